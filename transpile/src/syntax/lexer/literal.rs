//! Numbers and strings.

use std::ops::Range;

use super::Lexer;
use crate::syntax::token::Kind;
use crate::syntax::{Mode, messages};

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Kind {
        let start = self.offset;
        let mut kind = Kind::Int;
        self.digits(0);
        match self.rest().as_bytes() {
            [b'.', b'0'..=b'9', ..] => {
                self.digits(1);
                kind = Kind::Float;
            }
            [b'.'] | [b'.', b' ' | b'\n' | b')' | b']' | b',', ..] => {
                self.offset += 1;
                let fixed = format!("{}0", &self.text[start..self.offset]);
                self.report(messages::bare_point(self.span_from(start), &fixed));
                return Kind::Invalid;
            }
            _ => {}
        }
        if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] =
            self.rest().as_bytes()
        {
            self.digits(2);
            kind = Kind::Float;
        }
        if self.word().is_empty() {
            return kind;
        }
        self.report(messages::bad_number(self.span_from(start), &self.text[start..self.offset]));
        Kind::Invalid
    }

    pub(super) fn digits(&mut self, bytes_before: usize) {
        self.offset += bytes_before;
        self.skip_while(|next| next.is_ascii_digit() || next == '_');
    }

    pub(super) fn string(&mut self) -> Kind {
        let start = self.offset;
        let mut characters = self.rest().char_indices().skip(1);
        let mut end = self.text.len();
        while let Some((index, character)) = characters.next() {
            match character {
                '\\' => _ = characters.next(),
                '"' => {
                    self.offset = start + index + 1;
                    self.check_escapes(start + 1..start + index);
                    return Kind::Str;
                }
                '\n' if self.mode == Mode::GuessingQuotes => {
                    end = start + index;
                    break;
                }
                _ => {}
            }
        }
        self.offset = end;
        self.lexed.open_string = true;
        self.report(messages::unclosed_string(self.span(start, start + 1)));
        Kind::Invalid
    }

    fn check_escapes(&mut self, contents: Range<usize>) {
        let text = self.text;
        unescape(&text[contents.clone()], |escape| {
            let (start, end) = (contents.start + escape.start, contents.start + escape.end);
            self.report(messages::bad_escape(self.span(start, end), &text[start..end]));
        });
    }
}

/// The value of a `Str` token, whose bad escapes have been reported.
pub(in crate::syntax) fn string_value(token: &str) -> String {
    unescape(&token[1..token.len() - 1], |_| {})
}

fn unescape(contents: &str, mut on_bad_escape: impl FnMut(Range<usize>)) -> String {
    let mut value = String::with_capacity(contents.len());
    let mut done = 0;
    while let Some(plain) = contents[done..].find('\\') {
        let start = done + plain;
        value.push_str(&contents[done..start]);
        let (character, length) = escape(&contents[start + 1..]);
        done = start + 1 + length;
        match character {
            Some(character) => value.push(character),
            None => on_bad_escape(start..done),
        }
    }
    value + &contents[done..]
}

/// What the text after a backslash means, and how many bytes of it belong to the escape.
fn escape(text: &str) -> (Option<char>, usize) {
    let character = match text.chars().next() {
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('0') => '\0',
        Some(same @ ('"' | '\'' | '\\')) => same,
        Some('u') if text.starts_with("u{") => {
            let length = text[2..].bytes().take_while(u8::is_ascii_hexdigit).count();
            if !text[2 + length..].starts_with('}') {
                return (None, 2 + length);
            }
            let code = u32::from_str_radix(&text[2..2 + length], 16).ok().filter(|_| length <= 6);
            return (code.and_then(char::from_u32), 3 + length);
        }
        other => return (None, other.map_or(0, char::len_utf8)),
    };
    (Some(character), 1)
}
