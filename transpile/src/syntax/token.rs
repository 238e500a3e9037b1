//! The tokens of the language, and how each is spelt.

use super::ast::BinaryOperator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name that does not start with a capital.
    Lower,
    Upper,
    TypeVariable,
    Int,
    Float,
    Decimal,
    /// Plain or raw.
    Str,
    /// `$"` or `$r#"`. Up to its `CloseText` come `Text`s, and holes between braces.
    OpenText,
    Text,
    CloseText,
    /// The parentheses of `#[rust(...)]`, with all that they hold.
    RustTokens,
    /// Stands for a value that could not be read, which has been reported.
    Invalid,
    Fn,
    Bind,
    Rec,
    In,
    If,
    Then,
    Else,
    Switch,
    End,
    True,
    False,
    Let,
    Pub,
    Type,
    Import,
    Extern,
    /// A binary operator; `-` is also the prefix one.
    Operator(BinaryOperator),
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Colon,
    Dot,
    TwoDots,
    ThreeDots,
    Bar,
    Arrow,
    LeftArrow,
    FatArrow,
    Equals,
    Bang,
    TightMinus,
    Underscore,
    Question,
    At,
    Hash,
    /// The `#` before the `[` of an attribute.
    Attribute,
    /// Likewise `#!`.
    FileAttribute,
    /// No part of the language, but the parser can tell what was meant.
    Semicolon,
    /// As `Semicolon`.
    Backslash,
    EndOfFile,
}

pub const KEYWORDS: [(&str, Kind); 16] = [
    ("fn", Kind::Fn),
    ("bind", Kind::Bind),
    ("rec", Kind::Rec),
    ("in", Kind::In),
    ("if", Kind::If),
    ("then", Kind::Then),
    ("else", Kind::Else),
    ("switch", Kind::Switch),
    ("end", Kind::End),
    ("true", Kind::True),
    ("false", Kind::False),
    ("let", Kind::Let),
    ("pub", Kind::Pub),
    ("type", Kind::Type),
    ("import", Kind::Import),
    ("extern", Kind::Extern),
];

impl Kind {
    pub const MINUS: Kind = Kind::Operator(BinaryOperator::Subtract);
    pub const CONS: Kind = Kind::Operator(BinaryOperator::Cons);

    /// The token's text, if that is always the same.
    pub fn spelling(self) -> Option<&'static str> {
        Some(match self {
            Kind::Operator(operator) => operator.spelling(),
            Kind::OpenParenthesis => "(",
            Kind::CloseParenthesis => ")",
            Kind::OpenBracket => "[",
            Kind::CloseBracket => "]",
            Kind::OpenBrace => "{",
            Kind::CloseBrace => "}",
            Kind::Comma => ",",
            Kind::Colon => ":",
            Kind::Dot => ".",
            Kind::TwoDots => "..",
            Kind::ThreeDots => "...",
            Kind::Bar => "|",
            Kind::Arrow => "->",
            Kind::LeftArrow => "<-",
            Kind::FatArrow => "=>",
            Kind::Equals => "=",
            Kind::Bang => "!",
            Kind::TightMinus => "~-",
            Kind::Underscore => "_",
            Kind::Question => "?",
            Kind::At => "@",
            Kind::Hash | Kind::Attribute => "#",
            Kind::FileAttribute => "#!",
            Kind::Semicolon => ";",
            Kind::Backslash => "\\",
            _ => return KEYWORDS.iter().find(|(_, kind)| *kind == self).map(|(text, _)| *text),
        })
    }

    pub fn is_keyword(self) -> bool {
        KEYWORDS.iter().any(|(_, kind)| *kind == self)
    }

    pub fn starts_definition(self) -> bool {
        matches!(self, Kind::Let | Kind::Pub | Kind::Type | Kind::Import | Kind::Extern)
    }

    pub fn is_word(self) -> bool {
        matches!(self, Kind::Lower | Kind::Upper) || self.is_keyword()
    }

    pub fn is_number(self) -> bool {
        matches!(self, Kind::Int | Kind::Float | Kind::Decimal)
    }

    /// Whether the token is a whole literal.
    pub fn is_literal(self) -> bool {
        self.is_number() || matches!(self, Kind::Str | Kind::True | Kind::False)
    }

    pub fn is_opening(self) -> bool {
        matches!(self, Kind::OpenParenthesis | Kind::OpenBracket | Kind::OpenBrace)
    }

    pub fn is_closing(self) -> bool {
        matches!(self, Kind::CloseParenthesis | Kind::CloseBracket | Kind::CloseBrace)
    }
}
