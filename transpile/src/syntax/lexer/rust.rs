//! The Rust source in `#[rust(...)]`, of which only the end has to be found.

use super::Lexer;
use super::literal::raw_closing;
use crate::syntax::token::Kind;
use crate::syntax::{MAX_NESTING, messages};

impl Lexer<'_> {
    pub(super) fn follows_rust_attribute(&self) -> bool {
        let [.., hash, _, name] = self.lexed.tokens[..] else { return false };
        matches!(hash.kind, Kind::Attribute | Kind::FileAttribute)
            && &self.text[name.start as usize..name.end as usize] == "rust"
    }

    /// Reads from a `(` to its `)`. Brackets in Rust's strings, characters and comments do not count.
    pub(super) fn rust_tokens(&mut self) -> Kind {
        let mut open = Vec::new();
        while let Some(next) = self.rest().chars().next() {
            match self.rest().as_bytes() {
                [b'(' | b'[' | b'{', ..] => {
                    if open.len() == MAX_NESTING as usize {
                        self.report(messages::too_deep(self.span(self.offset, self.offset + 1)));
                    }
                    open.push(self.offset);
                    self.offset += 1;
                }
                [b')' | b']' | b'}', ..] => {
                    let opening = open.last().map(|&opening| self.text.as_bytes()[opening]);
                    if !matches!(
                        (opening, next),
                        (Some(b'('), ')') | (Some(b'['), ']') | (Some(b'{'), '}')
                    ) {
                        break;
                    }
                    open.pop();
                    self.offset += 1;
                    if open.is_empty() {
                        return Kind::RustTokens;
                    }
                }
                [b'/', b'/', ..] => self.skip_line(),
                [b'/', b'*', ..] => self.block_comment(),
                [b'"', ..] => self.skip_rust_quoted('"'),
                [b'\'', b'\\', ..] | [b'\'', _, b'\'', ..] => self.skip_rust_quoted('\''),
                _ if super::starts_word(next) => self.skip_rust_word(),
                _ => self.offset += next.len_utf8(),
            }
        }
        let opening = open.pop().expect("the last bracket to close ends the token");
        self.report(messages::unclosed_rust_bracket(self.span(opening, opening + 1)));
        Kind::Invalid
    }

    fn skip_rust_quoted(&mut self, quote: char) {
        self.offset += 1;
        self.offset += super::literal::unescaped_position(self.rest(), |next| next == quote)
            .map_or(self.rest().len(), |length| length + 1);
    }

    /// A word, with the raw string that it may open.
    fn skip_rust_word(&mut self) {
        if !matches!(self.word(), "r" | "br" | "cr") {
            return;
        }
        let start = self.offset;
        self.skip_while(|next| next == '#');
        if let Some(contents) = self.rest().strip_prefix('"') {
            let closing = raw_closing(self.offset - start);
            self.offset +=
                1 + contents.find(&closing).map_or(contents.len(), |at| at + closing.len());
        }
    }
}
