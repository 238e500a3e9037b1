//! Guesses at what text with a mistake means, from its layout.
//!
//! Nothing here decides whether text is accepted: the strict reading has already refused it.

use super::Parser;
use crate::syntax::token::{Kind, Token};

/// Pairs each `in` with the nearest open `let` or `bind`, and gives the positions of those.
pub(super) fn answered_bindings(tokens: &[Token]) -> Vec<usize> {
    let (mut open, mut answered) = (Vec::new(), Vec::new());
    for (position, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Let | Kind::Bind => open.push(position),
            Kind::In => answered.extend(open.pop()),
            Kind::Pub | Kind::Import | Kind::Extern => open.clear(),
            _ => {}
        }
    }
    answered.sort_unstable();
    answered
}

pub(super) fn lacks_end(tokens: &[Token]) -> bool {
    let count = |kind| tokens.iter().filter(|token| token.kind == kind).count();
    count(Kind::End) < count(Kind::Switch)
}

impl Parser<'_> {
    pub(super) fn starts_line(&self, position: usize) -> bool {
        let line = |position| self.source.locate(self.token(position).start).line;
        position == 0 || line(position - 1) != line(position)
    }

    fn column(&self, position: usize) -> u32 {
        self.source.locate(self.token(position).start).column
    }

    /// Whether the token starts a line, no further right than the token at `other`.
    pub(super) fn is_outdented(&self, position: usize, other: usize) -> bool {
        self.starts_line(position) && self.column(position) <= self.column(other)
    }

    /// At an arm or an `end` that is indented for a `switch` around the one with `first_arm`.
    pub(super) fn at_outer_switch(&self, first_arm: usize) -> bool {
        self.lacks_end
            && self.starts_line(first_arm)
            && self.starts_line(self.position)
            && self.column(self.position) < self.column(first_arm - 1).min(self.column(first_arm))
    }

    /// At a line that is only a pattern and `->`, which no expression could go on with.
    pub(super) fn at_arm_without_bar(&self) -> bool {
        self.guessing && !self.in_guard && self.starts_line(self.position) && {
            let in_pattern = |kind: Kind| {
                !kind.is_keyword() && !matches!(kind, Kind::Arrow | Kind::Bar | Kind::Backslash)
            };
            let end = self.find_ahead(|kind| !in_pattern(kind));
            end.is_some_and(|end| {
                self.tokens[end].kind == Kind::Arrow
                    && end > self.position
                    && !(self.position + 1..=end).any(|next| self.starts_line(next))
            })
        }
    }

    pub(super) fn is_answered(&self, position: usize) -> bool {
        self.answered.binary_search(&position).is_ok()
    }

    pub(super) fn starts_definition_at(&self, position: usize) -> bool {
        let kind = self.token(position).kind;
        if matches!(kind, Kind::Attribute | Kind::FileAttribute) {
            return true;
        }
        if !self.guessing || !kind.starts_definition() {
            return kind.starts_definition();
        }
        match kind {
            Kind::Let if self.is_answered(position) => {
                position > 0
                    && self.is_outdented(position, self.definition_start)
                    && self.token(position - 1).kind != Kind::In
            }
            Kind::Type => {
                matches!(self.token(position + 1).kind, Kind::Upper | Kind::Lower)
                    || self.starts_line(position)
            }
            _ => true,
        }
    }

    pub(super) fn next_definition(&self) -> usize {
        let starts =
            |&position: &usize| self.starts_definition_at(position) && self.starts_line(position);
        (self.position..self.tokens.len()).find(starts).unwrap_or(self.tokens.len())
    }

    /// At a `let` where an expression should start.
    pub(super) fn at_local_let(&self) -> bool {
        self.at(Kind::Let)
            && (!self.starts_definition_at(self.position)
                || (self.definition_start == 0 && self.tokens[0].kind == Kind::Bind)
                || !self.is_outdented(self.position, self.definition_start))
    }

    /// Whether the next token belongs to something after the application, and is no argument.
    pub(super) fn seems_to_end_application(&self) -> bool {
        let ends_subject =
            self.in_subject && (self.at_word("with") || self.at_word("of") || self.at_block());
        let needs_in =
            self.unanswered_bind.is_some_and(|bind| self.is_outdented(self.position, bind));
        let next_field = self.peek_at(1) == Kind::Colon && self.starts_line(self.position);
        ends_subject
            || needs_in
            || next_field
            || self.at_arm_without_bar()
            || self.at_else_if()
            || self.at_foreign_definition()
    }

    /// At `fn`, `if` or the like in the place of an argument, and not after a missing `in` or `->`.
    pub(super) fn at_bare_argument(&self) -> bool {
        let after_literal =
            self.previous().is_some_and(|last| last.is_number() || last == Kind::Str);
        let continues =
            !(self.starts_line(self.position) || after_literal || self.unanswered_bind.is_some());
        self.starts_open_form() && (self.at(Kind::Fn) || continues)
    }
}
