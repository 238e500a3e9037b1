//! Numbers and strings.

use std::ops::Range;

use super::Lexer;
use crate::syntax::token::Kind;
use crate::syntax::{Mode, messages};

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Kind {
        let start = self.offset;
        if let [b'0', b'x' | b'o' | b'b', ..] = self.rest().as_bytes() {
            return self.number_in_other_base();
        }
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
        match self.word() {
            "" => return kind,
            "d" => return Kind::Decimal,
            _ => {}
        }
        self.report(messages::bad_number(self.span_from(start), &self.text[start..self.offset]));
        Kind::Invalid
    }

    fn number_in_other_base(&mut self) -> Kind {
        let (start, text) = (self.offset, self.word());
        let (radix, digits) = radix_and_digits(text);
        let is_digit = |next: char| next.is_digit(radix);
        if digits.contains(is_digit) && digits.chars().all(|next| next == '_' || is_digit(next)) {
            return Kind::Int;
        }
        self.report(messages::bad_number(self.span_from(start), text));
        Kind::Invalid
    }

    pub(super) fn digits(&mut self, bytes_before: usize) {
        self.offset += bytes_before;
        self.skip_while(|next| next.is_ascii_digit() || next == '_');
    }

    pub(super) fn string(&mut self) -> Kind {
        let start = self.offset;
        let ends_with_line = self.mode == Mode::GuessingQuotes;
        let ends = |next| next == '"' || (ends_with_line && next == '\n');
        self.offset += 1;
        self.offset += unescaped_position(self.rest(), ends).unwrap_or(self.rest().len());
        if self.rest().starts_with('"') {
            self.check_escapes(start + 1..self.offset);
            self.offset += 1;
            return Kind::Str;
        }
        self.lexed.open_string = true;
        self.report(messages::unclosed_string(self.span(start, start + 1)));
        Kind::Invalid
    }

    /// Reads `r#"..."#`, which has that many `hashes`.
    pub(super) fn raw_string(&mut self, hashes: usize) -> Kind {
        let start = self.offset;
        self.offset += hashes + 2;
        let (opening, closing) = (self.span_from(start), raw_closing(hashes));
        if let Some(length) = self.rest().find(&closing) {
            self.offset += length + closing.len();
            return Kind::Str;
        }
        self.offset = self.text.len();
        self.lexed.open_string = true;
        self.report(messages::unclosed_raw_string(opening, &closing));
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

/// Takes an `Int` token apart.
pub(in crate::syntax) fn radix_and_digits(token: &str) -> (u32, &str) {
    match token.as_bytes() {
        [b'0', b'x', ..] => (16, &token[2..]),
        [b'0', b'o', ..] => (8, &token[2..]),
        [b'0', b'b', ..] => (2, &token[2..]),
        _ => (10, token),
    }
}

/// The offset of the first `wanted` character that has no backslash before it.
pub(super) fn unescaped_position(text: &str, wanted: impl Fn(char) -> bool) -> Option<usize> {
    let mut characters = text.char_indices();
    loop {
        match characters.next()? {
            (_, '\\') => _ = characters.next(),
            (offset, next) if wanted(next) => return Some(offset),
            _ => {}
        }
    }
}

/// How many `#` there are in the `r#"` with which `text` starts. `r"x"` is an application.
pub(super) fn raw_opening(text: &str) -> Option<usize> {
    let hashes = text.strip_prefix('r')?.bytes().take_while(|&byte| byte == b'#').count();
    (hashes > 0 && text[1 + hashes..].starts_with('"')).then_some(hashes)
}

pub(super) fn raw_closing(hashes: usize) -> String {
    format!("\"{}", "#".repeat(hashes))
}

/// The value of a `Str` token, whose bad escapes have been reported.
pub(in crate::syntax) fn string_value(token: &str) -> String {
    match raw_opening(token) {
        Some(hashes) => token[hashes + 2..token.len() - hashes - 1].to_owned(),
        None => unescape(&token[1..token.len() - 1], |_| {}),
    }
}

/// Where in a `Str` token the byte `offset` of its value is written.
pub(in crate::syntax) fn offset_in_string(token: &str, offset: usize) -> usize {
    if let Some(hashes) = raw_opening(token) {
        return (hashes + 2 + offset).min(token.len());
    }
    let (mut written, mut value) = (1, 0);
    while let Some(next) = token[written..].chars().next().filter(|_| value < offset) {
        let (meant, more) = match next {
            '\\' => escape(&token[written + 1..]),
            plain => (Some(plain), 0),
        };
        written += next.len_utf8() + more;
        value += meant.map_or(0, char::len_utf8);
    }
    written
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
pub(super) fn escape(text: &str) -> (Option<char>, usize) {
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
