//! Mini-ML's words, comments and literals.

use crate::diagnostic::Diagnostic;
use crate::dialects::common::cursor::Parse;
use crate::dialects::common::lexer::{Lexicon, Token, TokenKind, digits};
use crate::source::Span;

const WRITE_FN: &str = "a function is written `fn x => body`";

#[rustfmt::skip]
pub static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "val", "fun", "fn", "let", "in", "end", "if", "then", "else", "andalso", "orelse", "div",
        "mod", "true", "false",
    ],
    symbols: &[
        "=", "<>", "<", "<=", ">", ">=", "::", "@", "+", "-", "^", "*", "/", "~", "=>", "(", ")",
        "[", "]", ",", ";",
    ],
    advice: &[
        ("==", "equality is written `=`"),
        ("!=", "inequality is written `<>`"),
        ("&&", "write `andalso`"),
        ("||", "write `orelse`"),
        ("!", "write `not`"),
        ("%", "write `mod`"),
        ("++", "`@` joins lists, and `^` joins strings"),
        ("-", "negation is written `~`, as in `~1`"),
        ("//", "a comment is written `(* so *)`"),
        ("'", "a string is written in double quotes"),
        ("“", "a string is written in straight double quotes"),
        ("->", WRITE_FN), ("\\", WRITE_FN),
    ],
    starts_name: |next| next.is_ascii_alphabetic() || next == '_',
    continues_name: |next| next.is_ascii_alphanumeric() || next == '_' || next == '\'',
    comment_or_literal: |text| comment(text).or_else(|| string(text)).or_else(|| number(text)),
};

fn comment(text: &str) -> Option<(TokenKind, usize)> {
    let mut rest = text.as_bytes().strip_prefix(b"(*")?;
    let mut depth = 1_usize;
    while depth > 0 {
        (rest, depth) = match rest {
            [b'(', b'*', after @ ..] => (after, depth + 1),
            [b'*', b')', after @ ..] => (after, depth - 1),
            [_, after @ ..] => (after, depth),
            [] => {
                return Some((TokenKind::Unclosed("this comment has no closing `*)`"), text.len()));
            }
        };
    }
    Some((TokenKind::Comment, text.len() - rest.len()))
}

fn string(text: &str) -> Option<(TokenKind, usize)> {
    let mut rest = text.as_bytes().strip_prefix(b"\"")?;
    loop {
        rest = match rest {
            [b'"', after @ ..] => return Some((TokenKind::Text, text.len() - after.len())),
            [] | [b'\n', ..] => {
                let kind = TokenKind::Unclosed("this string has no closing quote on its line");
                return Some((kind, text.len() - rest.len()));
            }
            [b'\\', b'"' | b'\\', after @ ..] | [_, after @ ..] => after,
        };
    }
}

fn number(text: &str) -> Option<(TokenKind, usize)> {
    let sign = usize::from(text.starts_with('~'));
    let count = digits(&text[sign..]);
    (count > 0).then_some((TokenKind::Number, sign + count))
}

/// What a string token stands for.
pub fn unescape(token: Token) -> Parse<String> {
    let mut value = String::new();
    let mut rest = &token.text[1..token.text.len() - 1];
    while let Some((before, escape)) = rest.split_once('\\') {
        value.push_str(before);
        let decimal = escape.get(..3).filter(|code| digits(code) == 3);
        let (character, length) = match (escape.chars().next(), decimal.map(str::parse::<u8>)) {
            (Some('n'), _) => ('\n', 1),
            (Some('t'), _) => ('\t', 1),
            (Some(itself @ ('"' | '\\')), _) => (itself, 1),
            (_, Some(Ok(code))) => (char::from(code), 3),
            _ => {
                let start = token.span.end - escape.len() as u32 - 2;
                let span = Span { start, end: start + 1, ..token.span };
                return Err(Diagnostic::error(span, "this is not an escape that Mini-ML knows")
                    .help(r#"the escapes are \n, \t, \\, \" and three digits, \000 to \255"#));
            }
        };
        value.push(character);
        rest = &escape[length..];
    }
    Ok(value + rest)
}
