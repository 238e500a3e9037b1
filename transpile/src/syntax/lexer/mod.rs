//! From text to tokens.
//!
//! Text that is no token is reported, and replaced by the token that was most likely meant, so the
//! parser need not report it again.

mod foreign;
mod interpolation;
mod literal;
mod rust;

use super::ast::BinaryOperator;
use super::token::{KEYWORDS, Kind, Token};
use super::{MAX_ERRORS, Mode, messages};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources, Span};
pub(super) use interpolation::text_value;
pub(super) use literal::{offset_in_string, radix_and_digits, string_value};

#[derive(Default)]
pub(super) struct Lexed {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub diagnostics: Vec<Diagnostic>,
    /// The text ends inside a string.
    pub open_string: bool,
    /// The text ends inside a comment.
    pub open_comment: bool,
}

pub(super) fn lex(sources: &Sources, file: FileId, mode: Mode) -> Lexed {
    let text = &*sources.files[file].text;
    let mut lexer = Lexer { text, file, mode, offset: 0, lexed: Lexed::default() };
    while let Some(first) = lexer.next_character() {
        lexer.read(first);
    }
    lexer.push(Kind::EndOfFile, lexer.offset);
    lexer.lexed
}

struct Lexer<'a> {
    /// Inside a hole, it ends where that string does.
    text: &'a str,
    file: FileId,
    mode: Mode,
    offset: usize,
    lexed: Lexed,
}

impl<'a> Lexer<'a> {
    /// None also after too many errors.
    fn next_character(&self) -> Option<char> {
        self.rest().chars().next().filter(|_| self.lexed.diagnostics.len() <= MAX_ERRORS)
    }

    /// Adds the tokens that start with `first`, and tells the last of them.
    fn read(&mut self, first: char) -> Option<Kind> {
        if first == '$' && self.interpolation() {
            return Some(Kind::CloseText);
        }
        let start = self.offset;
        self.token(first).inspect(|&kind| self.push(kind, start))
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.lexed.tokens.push(Token { kind, start: start as u32, end: self.offset as u32 });
    }

    /// Reads at least `first`. White space and comments give no token.
    fn token(&mut self, first: char) -> Option<Kind> {
        let start = self.offset;
        if is_space(first) {
            self.skip_while(is_space);
            return None;
        }
        if let Some(hashes) = literal::raw_opening(self.rest()) {
            return Some(self.raw_string(hashes));
        }
        if starts_word(first) {
            return Some(word_kind(self.word()));
        }
        match self.rest().as_bytes() {
            [b'0'..=b'9', ..] => return Some(self.number()),
            [b'"', ..] => return Some(self.string()),
            [b'\'', ..] => return Some(self.type_variable()),
            [b'(', ..] if self.follows_rust_attribute() => return Some(self.rust_tokens()),
            [b'/', b'/', ..] => self.skip_line(),
            [b'/', b'*', ..] => self.block_comment(),
            _ if self.mode != Mode::Strict && self.foreign_comment() => {}
            _ => return self.punctuation(first),
        }
        self.lexed.comments.push(self.span_from(start));
        None
    }

    fn punctuation(&mut self, first: char) -> Option<Kind> {
        if let Some(kind) = self.foreign_operator() {
            return Some(kind);
        }
        let Some(kind) = punctuation(self.rest().as_bytes()) else { return self.stray(first) };
        self.offset += kind.spelling().map_or(1, str::len);
        Some(kind)
    }

    fn word(&mut self) -> &'a str {
        let start = self.offset;
        self.skip_while(unicode_ident::is_xid_continue);
        &self.text[start..self.offset]
    }

    fn type_variable(&mut self) -> Kind {
        let start = self.offset;
        self.offset += 1;
        let named = self.rest().starts_with(starts_word) && !self.word().is_empty();
        if named && !self.rest().starts_with('\'') && !self.closes_quote_later() {
            return Kind::TypeVariable;
        }
        self.offset = start;
        self.foreign_string('\'')
    }

    fn block_comment(&mut self) {
        let opening = self.span(self.offset, self.offset + 2);
        let mut depth = 0_usize;
        loop {
            match &self.text.as_bytes()[self.offset..] {
                [b'/', b'*', ..] => (depth, self.offset) = (depth + 1, self.offset + 2),
                [b'*', b'/', ..] => (depth, self.offset) = (depth - 1, self.offset + 2),
                [_, ..] => self.offset += 1,
                [] => {
                    self.lexed.open_comment = true;
                    return self.report(messages::unclosed_comment(opening));
                }
            }
            if depth == 0 {
                return;
            }
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        let rest = self.rest();
        self.offset += rest.find(|next| !wanted(next)).unwrap_or(rest.len());
    }

    fn skip_line(&mut self) {
        self.skip_while(|next| next != '\n');
    }

    fn span(&self, start: usize, end: usize) -> Span {
        Span { file: self.file, start: start as u32, end: end as u32 }
    }

    fn span_from(&self, start: usize) -> Span {
        self.span(start, self.offset)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if self.lexed.diagnostics.len() <= MAX_ERRORS {
            self.lexed.diagnostics.push(diagnostic);
        }
    }
}

/// Includes the invisible characters that come along with pasted text.
fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

fn starts_word(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_start(character)
}

pub(super) fn is_word(text: &str) -> bool {
    text.starts_with(starts_word) && text.chars().all(unicode_ident::is_xid_continue)
}

pub(super) fn word_kind(word: &str) -> Kind {
    match KEYWORDS.iter().find(|(text, _)| *text == word) {
        Some(&(_, keyword)) => keyword,
        None if word == "_" => Kind::Underscore,
        None if word.starts_with(char::is_uppercase) => Kind::Upper,
        None => Kind::Lower,
    }
}

/// The longest token at the start of `bytes`.
fn punctuation(bytes: &[u8]) -> Option<Kind> {
    use BinaryOperator::*;
    Some(match bytes {
        [b'.', b'.', b'.', ..] => Kind::ThreeDots,
        [b'.', b'.', ..] => Kind::TwoDots,
        [b'-', b'>', ..] => Kind::Arrow,
        [b'<', b'-', ..] => Kind::LeftArrow,
        [b'=', b'>', ..] => Kind::FatArrow,
        [b'~', b'-', ..] => Kind::TightMinus,
        [b'|', b'>', ..] => Kind::Operator(Pipe),
        [b':', b':', ..] => Kind::Operator(Cons),
        [b'|', b'|', ..] => Kind::Operator(Or),
        [b'&', b'&', ..] => Kind::Operator(And),
        [b'=', b'=', ..] => Kind::Operator(Equal),
        [b'!', b'=', ..] => Kind::Operator(NotEqual),
        [b'<', b'=', ..] => Kind::Operator(LessEqual),
        [b'>', b'=', ..] => Kind::Operator(GreaterEqual),
        [b'+', b'+', ..] => Kind::Operator(Append),
        [b'<', ..] => Kind::Operator(Less),
        [b'>', ..] => Kind::Operator(Greater),
        [b'^', ..] => Kind::Operator(Concat),
        [b'+', ..] => Kind::Operator(Add),
        [b'-', ..] => Kind::Operator(Subtract),
        [b'*', ..] => Kind::Operator(Multiply),
        [b'/', ..] => Kind::Operator(Divide),
        [b'%', ..] => Kind::Operator(Remainder),
        [b'(', ..] => Kind::OpenParenthesis,
        [b')', ..] => Kind::CloseParenthesis,
        [b'[', ..] => Kind::OpenBracket,
        [b']', ..] => Kind::CloseBracket,
        [b'{', ..] => Kind::OpenBrace,
        [b'}', ..] => Kind::CloseBrace,
        [b',', ..] => Kind::Comma,
        [b':', ..] => Kind::Colon,
        [b'.', ..] => Kind::Dot,
        [b'|', ..] => Kind::Bar,
        [b'=', ..] => Kind::Equals,
        [b'!', ..] => Kind::Bang,
        [b'?', ..] => Kind::Question,
        [b'@', ..] => Kind::At,
        [b'#', b'[', ..] => Kind::Attribute,
        [b'#', b'!', b'[', ..] => Kind::FileAttribute,
        [b'#', ..] => Kind::Hash,
        [b';', ..] => Kind::Semicolon,
        [b'\\', ..] => Kind::Backslash,
        _ => return None,
    })
}
