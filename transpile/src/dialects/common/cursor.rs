//! A parser's place in the tokens, and the syntax errors that all the languages word alike.

use rustc_hash::FxHashSet;

use super::lexer::{self, Lexicon, Token, TokenKind};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};
use crate::syntax::MAX_NESTING;
use crate::syntax::ast::Name;

pub type Parse<T> = Result<T, Diagnostic>;

pub struct Cursor<'a> {
    lexicon: &'a Lexicon,
    tokens: Vec<Token<'a>>,
    position: usize,
    nesting: u32,
    errors: Vec<Diagnostic>,
    /// The words that [`Cursor::name`] has taken.
    pub names: FxHashSet<&'a str>,
}

impl<'a> Cursor<'a> {
    pub fn new(lexicon: &'a Lexicon, file: FileId, text: &'a str) -> Self {
        let tokens = lexer::tokens(lexicon, file, text);
        Cursor {
            lexicon,
            tokens,
            position: 0,
            nesting: 0,
            errors: Vec::new(),
            names: FxHashSet::default(),
        }
    }

    /// What was parsed, unless this or an earlier part had a mistake.
    pub fn finish<T>(mut self, parsed: Parse<T>) -> Result<T, Vec<Diagnostic>> {
        match parsed {
            Ok(tree) if self.errors.is_empty() => return Ok(tree),
            Ok(_) => {}
            Err(error) => self.report(error),
        }
        Err(self.errors)
    }

    pub fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub fn ahead(&self, count: usize) -> Token<'a> {
        self.tokens[(self.position + count).min(self.tokens.len() - 1)]
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.position += usize::from(token.kind != TokenKind::End);
        token
    }

    pub fn previous(&self) -> Token<'a> {
        self.tokens[self.position.saturating_sub(1)]
    }

    /// From `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    pub fn at(&self, fixed: &str) -> bool {
        self.peek().kind == TokenKind::Fixed && self.peek().text == fixed
    }

    pub fn at_end(&self) -> bool {
        self.peek().kind == TokenKind::End
    }

    pub fn eat(&mut self, fixed: &str) -> bool {
        let found = self.at(fixed);
        self.position += usize::from(found);
        found
    }

    /// Takes the next token if `table` has it.
    pub fn eat_from<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<(T, Span)> {
        let (_, meaning) = table.iter().find(|(fixed, _)| self.at(fixed))?;
        Some((*meaning, self.advance().span))
    }

    /// Takes `fixed`. `purpose` goes on from "expected `fixed`".
    pub fn expect(&mut self, fixed: &str, purpose: &str) -> Parse<()> {
        if self.eat(fixed) {
            return Ok(());
        }
        let mut error = self.expected(&format!("`{fixed}` {purpose}"));
        if fixed == ";" && error.help.is_none() && self.peek().kind != TokenKind::Unknown {
            // The next token is often on another line, and not at fault.
            let last = self.previous().span;
            let gap = Span { start: last.end, ..last };
            error = Diagnostic { span: gap, ..error }.fix("Add `;`", gap, ";");
        }
        Err(error)
    }

    /// Takes `closer`, which belongs to `opener`.
    pub fn close(&mut self, closer: &str, opener: Token) -> Parse<()> {
        if self.eat(closer) {
            return Ok(());
        }
        let label = format!("for this `{}`", opener.text);
        Err(self.expected(&format!("`{closer}`")).label(opener.span, label))
    }

    pub fn name(&mut self, what: &str) -> Parse<Name> {
        let token = self.peek();
        if token.kind == TokenKind::Name {
            self.advance();
            self.names.insert(token.text);
            return Ok(Name { text: token.text.into(), span: token.span });
        }
        let error = self.expected(what);
        let reserved = || format!("`{}` is a reserved word, so it cannot be a name", token.text);
        Err(if self.lexicon.keywords.contains(&token.text) {
            error.help(reserved())
        } else {
            error
        })
    }

    /// Items with commas between them, from the opening bracket at the cursor to `closer`.
    pub fn series<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let opener = self.advance();
        let mut items = Vec::new();
        while (items.is_empty() && !self.at(closer)) || self.eat(",") {
            items.push(self.nested(&mut item)?);
        }
        self.close(closer, opener)?;
        Ok(items)
    }

    /// Parses a part that counts as a level of nesting. The links of a chain use `deep` alone.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        if self.nesting == MAX_NESTING {
            let message = format!("this is nested more than {MAX_NESTING} levels deep");
            let error = Diagnostic::error(self.peek().span, message);
            self.position = self.tokens.len() - 1;
            return Err(error.help("give some of the inner parts names of their own"));
        }
        self.nesting += 1;
        let parsed = deep(|| parse(self));
        self.nesting -= 1;
        parsed
    }

    /// Notes `error` and skips to where `resumes` says that parsing can go on.
    pub fn recover(&mut self, error: Diagnostic, mut resumes: impl FnMut(&Self) -> bool) {
        self.report(error);
        while !self.at_end() && (self.errors.len() >= super::MOST_DIAGNOSTICS || !resumes(self)) {
            self.advance();
        }
    }

    /// An error at the end that follows another is its echo.
    fn report(&mut self, error: Diagnostic) {
        let echoes = |last: &Diagnostic| self.at_end() || last.span == error.span;
        if !self.errors.last().is_some_and(echoes) {
            self.errors.push(error);
        }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            TokenKind::Unclosed(message) => {
                return Diagnostic::error(
                    Span { end: token.span.start + 1, ..token.span },
                    message,
                );
            }
            TokenKind::End => "the end of the file".into(),
            TokenKind::Text => "a string".into(),
            _ => format!("`{}`", token.text.chars().take(40).map(visible).collect::<String>()),
        };
        let error = Diagnostic::error(token.span, format!("expected {what}, but found {found}"));
        // A foreign word is a name here, so the mistake shows only after it.
        let before = Some(self.previous()).filter(|before| before.kind == TokenKind::Name);
        let advice =
            |token: Token| self.lexicon.advice.iter().find(|(word, _)| *word == token.text);
        match before.and_then(advice).or_else(|| advice(token)) {
            Some((_, instead)) => error.help(*instead),
            None => error,
        }
    }
}

fn visible(character: char) -> String {
    if matches!(character, '"' | '\'' | '\\') {
        character.to_string()
    } else {
        character.escape_debug().to_string()
    }
}

/// The value of a run of digits.
pub fn integer(negative: bool, digits: &str, span: Span) -> Parse<i64> {
    let sign = if negative { "-" } else { "" };
    format!("{sign}{digits}").parse().map_err(|_| {
        Diagnostic::error(span, "this integer does not fit in 64 bits")
            .help(format!("the greatest is {}", i64::MAX))
    })
}
