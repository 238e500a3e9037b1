//! Recursive descent over the tokens. This file is the cursor, and the ways to recover.
//!
//! No rule fails: after a mistake it reports, leaves an `Error` node and goes on. Every loop
//! consumes a token or ends, and to give up is to jump to the end of the file.

mod atom;
mod attribute;
mod definition;
mod expression;
mod foreign;
mod interpolation;
mod layout;
mod pattern;
mod types;

use std::rc::Rc;

use super::ast::Name;
use super::lexer::Lexed;
use super::messages::{self, Form};
use super::token::{Kind, Token};
use super::{MAX_ERRORS, MAX_NESTING, Mode};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::source::{File, FileId, Sources, Span};

/// How many tokens a guess or a recovery may look at, which keeps parsing linear.
const REACH: usize = 100;

pub(super) struct Parser<'a> {
    source: &'a File,
    file: FileId,
    tokens: &'a [Token],
    comments: &'a [Span],
    position: usize,
    depth: u32,
    guessing: bool,
    /// In a guard `->` may follow an expression, so it is no sign of a foreign function.
    in_guard: bool,
    /// In the subject of a `switch`, while guessing.
    in_subject: bool,
    /// The `bind` whose value is being read, if it seems to have no `in`.
    unanswered_bind: Option<usize>,
    /// The `let` and `bind` tokens that an `in` seems to answer, ascending. Empty unless guessing.
    answered: Vec<usize>,
    /// The text has fewer `end`s than `switch`es. False unless guessing.
    lacks_end: bool,
    /// The first token of the definition being read.
    definition_start: usize,
    /// A complaint about a token before this one would only echo the last mistake.
    quiet_before: usize,
    gave_up: bool,
    /// The text ends in an open string or comment, which explains whatever else is missing there.
    cut_short: bool,
    pub diagnostics: Vec<Diagnostic>,
    /// The first mistake was found at the end of the file.
    pub stopped_early: bool,
}

impl<'a> Parser<'a> {
    pub fn new(sources: &'a Sources, file: FileId, lexed: &'a Lexed, mode: Mode) -> Self {
        let guessing = mode != Mode::Strict;
        Parser {
            source: &sources.files[file],
            file,
            tokens: &lexed.tokens,
            comments: &lexed.comments,
            position: 0,
            depth: 0,
            guessing,
            in_guard: false,
            in_subject: false,
            unanswered_bind: None,
            answered: if guessing { layout::answered_bindings(&lexed.tokens) } else { Vec::new() },
            lacks_end: guessing && layout::lacks_end(&lexed.tokens),
            definition_start: 0,
            quiet_before: 0,
            gave_up: false,
            cut_short: guessing && (lexed.open_comment || lexed.diagnostics.len() > MAX_ERRORS),
            diagnostics: Vec::new(),
            stopped_early: false,
        }
    }

    fn token(&self, position: usize) -> Token {
        self.tokens[position.min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Kind {
        self.tokens[self.position].kind
    }

    fn peek_at(&self, ahead: usize) -> Kind {
        self.token(self.position + ahead).kind
    }

    fn previous(&self) -> Option<Kind> {
        self.position.checked_sub(1).map(|position| self.tokens[position].kind)
    }

    fn at(&self, kind: Kind) -> bool {
        self.peek() == kind
    }

    fn at_word(&self, word: &str) -> bool {
        self.at(Kind::Lower) && self.text() == word
    }

    fn span_at(&self, position: usize) -> Span {
        let Token { start, end, .. } = self.token(position);
        Span { file: self.file, start, end }
    }

    fn span(&self) -> Span {
        self.span_at(self.position)
    }

    /// The empty span right after the last token read.
    fn gap(&self) -> Span {
        let end = self.position.checked_sub(1).map_or(0, |last| self.tokens[last].end);
        Span { file: self.file, start: end, end }
    }

    /// From `first` to the last token read.
    fn since(&self, first: Span) -> Span {
        first.to(self.gap())
    }

    fn text_of(&self, span: Span) -> &'a str {
        &self.source.text[span.start as usize..span.end as usize]
    }

    fn text(&self) -> &'a str {
        self.text_of(self.span())
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        if self.at(Kind::Invalid) {
            self.quiet_before = self.quiet_before.max(self.position + 3);
        }
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        span
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    fn take_name(&mut self) -> Name {
        Name { text: self.text().into(), span: self.advance() }
    }

    fn missing_name(&self) -> Name {
        Name { text: "".into(), span: self.gap() }
    }

    /// The `///` lines right before the next token.
    fn doc(&self) -> Option<Rc<str>> {
        let first = self.comments.partition_point(|comment| comment.start < self.gap().end);
        let last = self.comments.partition_point(|comment| comment.start < self.span().start);
        let lines: Vec<&str> = self.comments[first..last]
            .iter()
            .filter_map(|&comment| self.text_of(comment).strip_prefix("///"))
            .filter(|line| !line.starts_with('/'))
            .map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end())
            .collect();
        (!lines.is_empty()).then(|| lines.join("\n").into())
    }

    /// Goes one level deeper for the construct that starts at the next token. One that stands
    /// directly in parentheses shares their level, so `f (fn x -> ...)` counts once.
    fn descend(&mut self) {
        if self.peek().is_opening() || self.previous() != Some(Kind::OpenParenthesis) {
            self.depth += 1;
        }
        if self.depth > MAX_NESTING {
            self.report(messages::too_deep(self.span()));
            self.give_up();
        }
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.depth;
        self.descend();
        let result = deep(|| rule(self));
        self.depth = outer;
        result
    }

    /// Items with commas between them, and the bracket that closes `opening`.
    fn series<T>(
        &mut self,
        opening: Span,
        closing: Kind,
        mut item: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        let mut items = Vec::new();
        while !self.at(closing) {
            items.push(item(self));
            if !self.comma(closing) {
                break;
            }
        }
        self.close(opening, closing);
        items
    }

    /// The rest of a series whose `first` item has been read.
    fn series_from<T>(
        &mut self,
        first: T,
        opening: Span,
        closing: Kind,
        item: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        let mut items = vec![first];
        if self.comma(closing) {
            items.extend(self.series(opening, closing, item));
        } else {
            self.close(opening, closing);
        }
        items
    }

    fn comma(&mut self, closing: Kind) -> bool {
        if self.at(Kind::Semicolon) {
            self.report(messages::respell(self.span(), ";", ","));
            self.advance();
            return true;
        }
        if closing == Kind::CloseBrace && self.at(Kind::Lower) && self.peek_at(1) == Kind::Colon {
            self.complain(self.expected("`,`").fix("Add `,`", self.gap(), ","));
            return true;
        }
        self.eat(Kind::Comma)
    }

    fn close(&mut self, opening: Span, closing: Kind) {
        if self.eat(closing) {
            return;
        }
        let spelling = closing.spelling().unwrap_or_default();
        let error = self.expected(&format!("`{spelling}`"));
        let label = format!("to close this `{}`", self.text_of(opening));
        let is_bit_or = self.at(Kind::Bar) && !self.starts_line(self.position);
        self.complain(match is_bit_or && closing == Kind::CloseParenthesis {
            true => messages::bit_operator(self.span(), "|"),
            false => error.label(opening, label),
        });
        if !self.skip_past(closing) && self.peek().is_closing() && self.depth == 1 {
            self.advance();
        }
    }

    /// Reads `kind`, a part of the `form` that starts at `start`.
    fn expect(&mut self, kind: Kind, form: Form, start: Span) {
        if self.eat(kind) {
            return;
        }
        let ours = kind.spelling().unwrap_or_default();
        if self.stands_for(kind) {
            self.report(messages::wrong_token(self.span(), self.text(), ours, form));
            self.advance();
            return;
        }
        let label = format!("for this `{}`", self.text_of(start));
        let error = self.expected(&format!("`{ours}`")).label(start, label).help(form.help());
        self.complain(error);
        let operand_follows = self.starts_atom() || self.starts_open_form();
        if !operand_follows {
            self.skip_past(kind);
        }
    }

    /// Skips to after the next `kind` that belongs to the construct being read, if one is near.
    fn skip_past(&mut self, kind: Kind) -> bool {
        let Some(found) = self.find_ahead(|next| next == kind) else { return false };
        self.position = found;
        self.advance();
        true
    }

    /// The first `wanted` token ahead, outside inner brackets and within this definition.
    fn find_ahead(&self, wanted: impl Fn(Kind) -> bool) -> Option<usize> {
        let mut depth = 0_usize;
        for (position, token) in self.tokens.iter().enumerate().skip(self.position).take(REACH) {
            match token.kind {
                kind if depth == 0 && wanted(kind) => return Some(position),
                kind if kind.is_opening() => depth += 1,
                kind if kind.is_closing() => depth = depth.checked_sub(1)?,
                _ if self.starts_definition_at(position) => return None,
                _ => {}
            }
        }
        None
    }

    /// Where the next token is far from the mistake, the mark goes after the last one read.
    fn expected(&self, wanted: &str) -> Diagnostic {
        if self.at(Kind::EndOfFile) {
            return messages::expected(self.gap(), wanted, None);
        }
        let next_definition = self.position > 0
            && self.starts_definition_at(self.position)
            && self.starts_line(self.position);
        if next_definition {
            return messages::expected_before_definition(self.gap(), wanted);
        }
        messages::expected(self.span(), wanted, Some(self.text()))
    }

    /// Reports a mistake at the next token, unless the last mistake may have caused it.
    fn complain(&mut self, diagnostic: Diagnostic) {
        let explained = self.at(Kind::Invalid) || (self.cut_short && self.at(Kind::EndOfFile));
        if !explained && (!self.guessing || self.position >= self.quiet_before) {
            self.report(diagnostic);
        }
        self.quiet_before = self.quiet_before.max(self.position + 3);
    }

    /// Reports a mistake that is certain.
    fn report(&mut self, diagnostic: Diagnostic) {
        if self.gave_up {
            return;
        }
        if self.diagnostics.is_empty() {
            self.stopped_early = self.at(Kind::EndOfFile);
        }
        self.diagnostics.push(diagnostic);
        if !self.guessing || self.diagnostics.len() > MAX_ERRORS {
            self.give_up();
        }
    }

    fn give_up(&mut self) {
        self.gave_up = true;
        self.position = self.tokens.len() - 1;
    }
}
