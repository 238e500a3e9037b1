//! Text to tokens, by a language's [`Lexicon`].
//!
//! Scanning never fails: what fits no rule becomes a token that no parser expects.

use crate::source::{FileId, Span};

pub struct Lexicon {
    pub keywords: &'static [&'static str],
    pub symbols: &'static [&'static str],
    /// Words and symbols of other languages, each with what to write instead.
    pub advice: &'static [(&'static str, &'static str)],
    pub starts_name: fn(char) -> bool,
    pub continues_name: fn(char) -> bool,
    /// The kind and the length in bytes of the comment or literal that starts the text, if one does.
    pub comment_or_literal: fn(&str) -> Option<(TokenKind, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Number,
    Text,
    /// A keyword or a symbol.
    Fixed,
    Comment,
    /// A comment or string with no end; it holds the message.
    Unclosed(&'static str),
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

/// The tokens of `text`, without comments. The last is `End`, right after the one before it.
pub fn tokens<'a>(lexicon: &Lexicon, file: FileId, text: &'a str) -> Vec<Token<'a>> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let (kind, length) = scan(lexicon, first, rest);
        let start = (text.len() - rest.len()) as u32;
        if kind != TokenKind::Comment {
            let span = Span { file, start, end: start + length as u32 };
            tokens.push(Token { kind, text: &rest[..length], span });
        }
        rest = rest[length..].trim_start();
    }
    let end = tokens.last().map_or(0, |last| last.span.end);
    tokens.push(Token { kind: TokenKind::End, text: "", span: Span { file, start: end, end } });
    tokens
}

fn scan(lexicon: &Lexicon, first: char, text: &str) -> (TokenKind, usize) {
    if let Some(found) = (lexicon.comment_or_literal)(text) {
        return found;
    }
    if (lexicon.starts_name)(first) {
        let length = length_while(text, lexicon.continues_name);
        let is_keyword = lexicon.keywords.contains(&&text[..length]);
        return (if is_keyword { TokenKind::Fixed } else { TokenKind::Name }, length);
    }
    let own = lexicon.symbols.iter().map(|symbol| (TokenKind::Fixed, *symbol));
    let foreign = lexicon.advice.iter().map(|(symbol, _)| (TokenKind::Unknown, *symbol));
    // Of two that are as long the later wins, so the language's own symbols come last.
    let matching = foreign.chain(own).filter(|(_, symbol)| text.starts_with(symbol));
    matching
        .max_by_key(|(_, symbol)| symbol.len())
        .map_or((TokenKind::Unknown, first.len_utf8()), |(kind, symbol)| (kind, symbol.len()))
}

/// The length in bytes of the characters at the start of `text` that pass `test`.
pub fn length_while(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|character| !test(character)).unwrap_or(text.len())
}

pub fn digits(text: &str) -> usize {
    length_while(text, |character| character.is_ascii_digit())
}

pub fn line_comment(text: &str) -> Option<(TokenKind, usize)> {
    text.starts_with("//").then(|| (TokenKind::Comment, length_while(text, |next| next != '\n')))
}
