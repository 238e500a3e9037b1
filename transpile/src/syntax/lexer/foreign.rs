//! Characters, operators, quotes and comments that come from other languages or word processors.

use super::{Lexer, punctuation};
use crate::syntax::token::Kind;
use crate::syntax::{Mode, messages};

/// How far to look for a closing quote, which keeps a line of stray quotes linear.
const QUOTE_REACH: usize = 400;

impl Lexer<'_> {
    /// Reads an operator of another language. None of them is valid as a series of our tokens.
    pub(super) fn foreign_operator(&mut self) -> Option<Kind> {
        let start = self.offset;
        let (length, ours) = match self.rest().as_bytes() {
            [b'=', b'=', b'=', ..] => (3, "=="),
            [b'!', b'=', b'=', ..] => (3, "!="),
            [b'<', b'>', ..] | [b'/' | b'~', b'=', ..] => (2, "!="),
            [b':', b'=', ..] => (2, "<-"),
            [b'=', b'<', ..] => (2, "<="),
            [b'+' | b'-' | b'*' | b'/', b'.', b' ', ..] => (2, &self.rest()[..1]),
            [b'*', b'*', ..] => {
                self.offset += 2;
                self.report(messages::power_operator(self.span_from(start)));
                return punctuation(b"*");
            }
            [b'>', b'>', b'>', ..] => return self.bit_operator(3, b"*"),
            [b'<', b'<', ..] | [b'>', b'>', ..] => return self.bit_operator(2, b"*"),
            [b'&', b'&', ..] | [b'~', b'-', ..] => return None,
            [b'&', ..] => return self.bit_operator(1, b"*"),
            [b'~', ..] => return self.bit_operator(1, b"~-"),
            [b'.', b'0'..=b'9', ..] => return Some(self.point_and_digits()),
            _ => return None,
        };
        self.offset += length;
        self.replace(start, ours)
    }

    /// It is read as the token `like`, which stands in the same places.
    fn bit_operator(&mut self, length: usize, like: &[u8]) -> Option<Kind> {
        let start = self.offset;
        self.offset += length;
        self.report(messages::bit_operator(self.span_from(start), &self.text[start..self.offset]));
        punctuation(like)
    }

    /// `.5`, or the `.0` of `pair.0`.
    fn point_and_digits(&mut self) -> Kind {
        let start = self.offset;
        self.digits(1);
        let span = self.span_from(start);
        let follows_value = self.lexed.tokens.last().is_some_and(|last| {
            last.end == span.start && matches!(last.kind, Kind::Lower | Kind::CloseParenthesis)
        });
        self.report(if follows_value {
            messages::numbered_field(span)
        } else {
            messages::bare_point(span, &format!("0{}", &self.text[start..self.offset]))
        });
        Kind::Invalid
    }

    /// Reads a character that starts no token.
    pub(super) fn stray(&mut self, character: char) -> Option<Kind> {
        let start = self.offset;
        if matches!(character, '“' | '”' | '„' | '‘' | '’' | '«' | '`') {
            return Some(self.foreign_string(character));
        }
        self.offset += character.len_utf8();
        if character == '\x1b' && self.rest().starts_with('[') {
            self.skip_while(|next| matches!(next, '[' | ';' | '0'..='9'));
            self.offset += usize::from(self.rest().starts_with('m'));
            self.report(messages::colour_code(self.span_from(start)));
            return None;
        }
        if let Some(ours) = look_alike(character) {
            return self.replace(start, &ours);
        }
        self.skip_while(|next| next == character);
        self.report(messages::stray_character(self.span_from(start), character));
        Some(Kind::Invalid)
    }

    fn replace(&mut self, start: usize, ours: &str) -> Option<Kind> {
        let theirs = &self.text[start..self.offset];
        self.report(messages::respell(self.span_from(start), theirs, ours));
        punctuation(ours.as_bytes())
    }

    /// After what looks like a type variable: whether it is the start of `'two words'` instead.
    pub(super) fn closes_quote_later(&self) -> bool {
        let line = self.rest().bytes().take(QUOTE_REACH).take_while(|&byte| byte != b'\n');
        let quote =
            line.take_while(|&byte| !matches!(byte, b'"' | b'/')).position(|byte| byte == b'\'');
        self.mode != Mode::Strict
            && quote.is_some_and(|quote| !self.rest()[quote + 1..].starts_with(super::starts_word))
    }

    /// Reads text between quotes that are not ours.
    pub(super) fn foreign_string(&mut self, opening: char) -> Kind {
        let start = self.offset;
        self.offset += opening.len_utf8();
        if opening == '\''
            && self
                .lexed
                .tokens
                .last()
                .is_some_and(|last| last.end as usize == start && last.kind == Kind::Lower)
        {
            self.report(messages::primed_name(self.span_from(start)));
            return Kind::Lower;
        }
        let closing: &[char] = match opening {
            '\'' | '‘' | '’' => &['\'', '’'],
            '`' => &['`'],
            _ => &['”', '“', '"', '»'],
        };
        let rest = self.rest();
        let line = rest.char_indices().take(QUOTE_REACH).take_while(|&(_, next)| next != '\n');
        let contents =
            line.into_iter().find(|(_, next)| closing.contains(next)).map(|(length, quote)| {
                self.offset += length + quote.len_utf8();
                &rest[..length]
            });
        self.report(messages::wrong_quotes(self.span_from(start), opening, contents));
        Kind::Invalid
    }

    /// Reads a comment of OCaml, Haskell or the shell, if one seems to start here.
    pub(super) fn foreign_comment(&mut self) -> bool {
        let (start, rest) = (self.offset, self.rest());
        let before = self.text[..start].trim_end_matches([' ', '\t']);
        let starts_line = before.is_empty() || before.ends_with('\n');
        let closing = match rest.as_bytes() {
            [b'(', b'*', ..] if !rest[2..].trim_start().starts_with(')') => Some("*)"),
            [b'{', b'-', ..] => Some("-}"),
            [b'-', b'-', b' ', ..] if starts_line || rest[3..].starts_with(char::is_alphabetic) => {
                None
            }
            [b'#', b'!', b'[', ..] => return false,
            [b'#', b' ' | b'!' | b'#', ..] if starts_line => None,
            _ => return false,
        };
        let Some(closing) = closing else {
            let mark = if rest.starts_with("--") { "--" } else { "#" };
            self.report(messages::foreign_comment(
                self.span(start, start + mark.len()),
                mark,
                "//",
            ));
            self.skip_line();
            return true;
        };
        let Some(length) = rest[2..].find(closing) else {
            self.offset += 2;
            self.report(messages::foreign_comment(self.span_from(start), &rest[..2], "/*"));
            self.skip_line();
            return true;
        };
        self.offset += length + 4;
        let ours = format!("/*{}*/", &rest[2..2 + length]);
        self.report(messages::foreign_comment(self.span_from(start), &rest[..2], &ours));
        true
    }
}

/// The token that a typographic or full-width character stands for.
fn look_alike(character: char) -> Option<String> {
    let ours = match character {
        '→' | '⟶' | '↦' | '➔' | '➜' => "->",
        '←' | '⟵' => "<-",
        '⇒' | '⟹' => "=>",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '≠' => "!=",
        '≡' => "==",
        '×' | '∗' | '⋅' | '·' => "*",
        '÷' | '∕' => "/",
        '−' | '–' | '—' | '‐' | '‑' => "-",
        '…' => "...",
        '∧' => "&&",
        '∨' => "||",
        '¬' => "!",
        '∷' => "::",
        '▷' => "|>",
        '\u{ff01}'..='\u{ff5e}' => {
            let narrow = (character as u32 - 0xfee0) as u8;
            return punctuation(&[narrow]).map(|_| char::from(narrow).to_string());
        }
        _ => return None,
    };
    Some(ours.to_owned())
}
