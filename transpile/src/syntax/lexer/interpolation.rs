//! Strings with holes. Such a string ends where it would without its `$`, as Rust has it, and only
//! then are its holes read, as ordinary tokens.

use super::Lexer;
use super::literal::{escape, raw_closing, raw_opening, unescaped_position};
use crate::deep::deep;
use crate::syntax::token::Kind;
use crate::syntax::{Mode, messages};

impl Lexer<'_> {
    /// At a `$`: adds the tokens of the string that it opens, if it opens one.
    pub(super) fn interpolation(&mut self) -> bool {
        let (start, after) = (self.offset, &self.rest()[1..]);
        let hashes = raw_opening(after);
        if hashes.is_none() && !after.starts_with('"') {
            return false;
        }
        self.offset += hashes.map_or(2, |hashes| hashes + 3);
        let closing = raw_closing(hashes.unwrap_or(0));
        let ends_with_line = self.mode == Mode::GuessingQuotes;
        let length = match hashes {
            Some(_) => self.rest().find(&closing),
            None => unescaped_position(self.rest(), |next| {
                next == '"' || (ends_with_line && next == '\n')
            }),
        };
        let end = length.map_or(self.text.len(), |length| self.offset + length);
        if !self.text[end..].starts_with('"') {
            self.lexed.open_string = true;
            self.report(messages::unclosed_raw_string(self.span_from(start), &closing));
            self.offset = end;
            self.push(Kind::Invalid, start);
            return true;
        }
        self.push(Kind::OpenText, start);
        // More lines would not close what is open in a hole.
        let outer = (self.text, self.lexed.open_string, self.lexed.open_comment);
        self.text = &self.text[..end];
        deep(|| self.texts_and_holes(hashes.is_some()));
        (self.text, self.lexed.open_string, self.lexed.open_comment) = outer;
        self.offset = end + closing.len();
        self.push(Kind::CloseText, end);
        true
    }

    fn texts_and_holes(&mut self, is_raw: bool) {
        while self.next_character().is_some() {
            let start = self.offset;
            self.skip_text(is_raw);
            if self.offset > start {
                self.push(Kind::Text, start);
            } else {
                self.hole(is_raw);
            }
        }
    }

    /// Up to the next hole.
    fn skip_text(&mut self, is_raw: bool) {
        loop {
            self.skip_while(|next| !matches!(next, '{' | '}') && (is_raw || next != '\\'));
            let start = self.offset;
            match self.rest().as_bytes() {
                [b'{', b'{', ..] | [b'}', b'}', ..] => self.offset += 2,
                [b'}', ..] => {
                    self.offset += 1;
                    self.report(messages::lone_brace(self.span_from(start)));
                }
                [b'\\', brace @ (b'{' | b'}'), ..] => {
                    self.offset += 2;
                    self.report(messages::escaped_brace(self.span_from(start), *brace as char));
                }
                [b'\\', ..] => {
                    let (meant, length) = escape(&self.rest()[1..]);
                    self.offset += 1 + length;
                    if meant.is_none() {
                        let written = &self.text[start..self.offset];
                        self.report(messages::bad_escape(self.span_from(start), written));
                    }
                }
                _ => return,
            }
        }
    }

    /// Its braces are balanced even after a mistake.
    fn hole(&mut self, is_raw: bool) {
        let opening = self.span(self.offset, self.offset + 1);
        self.offset += 1;
        self.push(Kind::OpenBrace, self.offset - 1);
        let mut depth = 1_usize;
        while depth > 0
            && let Some(first) = self.next_character()
            && (is_raw || first != '\\')
        {
            if depth == 1 && first == ':' && !self.rest().starts_with("::") {
                // No expression has a colon here, and what follows it need not be tokens.
                let start = self.offset;
                self.skip_while(|next| next != '}');
                self.report(messages::format_in_hole(self.span_from(start)));
                self.push(Kind::Invalid, start);
                continue;
            }
            match self.read(first) {
                Some(Kind::OpenBrace) => depth += 1,
                Some(Kind::CloseBrace) => depth -= 1,
                _ => {}
            }
        }
        if depth > 0 {
            self.report(messages::unclosed_hole(opening, is_raw));
            let start = std::mem::replace(&mut self.offset, self.text.len());
            self.push(Kind::Invalid, start);
            (0..depth).for_each(|_| self.push(Kind::CloseBrace, self.offset));
        }
    }
}

/// The value of a `Text` token, whose mistakes have been reported.
pub(in crate::syntax) fn text_value(token: &str, is_raw: bool) -> String {
    let (mut value, mut rest) = (String::with_capacity(token.len()), token);
    while let Some(next) = rest.chars().next() {
        rest = &rest[next.len_utf8()..];
        let (meant, more) = match next {
            '\\' if !is_raw => escape(rest),
            '{' | '}' => (Some(next), usize::from(rest.starts_with(next))),
            plain => (Some(plain), 0),
        };
        value.extend(meant);
        rest = &rest[more..];
    }
    value
}
