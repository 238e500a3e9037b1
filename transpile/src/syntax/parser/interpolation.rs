//! Strings with holes.

use super::Parser;
use crate::literal::Literal;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::lexer::text_value;
use crate::syntax::messages;
use crate::syntax::token::Kind;

impl Parser<'_> {
    pub(super) fn interpolation(&mut self) -> ExprKind {
        let is_raw = self.text().starts_with("$r");
        self.advance();
        let mut parts = Vec::new();
        loop {
            parts.push(match self.peek() {
                Kind::Text => {
                    let text = Literal::Str(text_value(self.text(), is_raw).into());
                    Expr { kind: ExprKind::Literal(text).into(), span: self.advance() }
                }
                Kind::OpenBrace => self.hole(),
                _ => break,
            });
        }
        self.eat(Kind::CloseText);
        ExprKind::Interpolation(parts)
    }

    fn hole(&mut self) -> Expr {
        let inside = self.position + 1;
        let opening = self.advance();
        if self.at(Kind::CloseBrace) {
            self.report(messages::empty_hole(opening.to(self.span())));
            return Expr { kind: ExprKind::Error.into(), span: self.advance() };
        }
        let errors = self.diagnostics.len();
        let value = self.expression();
        if self.diagnostics.len() == errors && self.eat(Kind::CloseBrace) {
            return value;
        }
        if !self.at(Kind::CloseBrace) {
            self.complain(self.expected("`}`").label(opening, "to close this hole"));
        }
        self.leave_hole(inside);
        value
    }

    /// Goes on after the hole that starts at `inside`, wherever a mistake in it has led.
    fn leave_hole(&mut self, inside: usize) {
        let mut depth = 1_usize;
        let closing = self.tokens[inside..].iter().position(|token| {
            depth += usize::from(token.kind == Kind::OpenBrace);
            depth -= usize::from(token.kind == Kind::CloseBrace);
            depth == 0
        });
        if let Some(closing) = closing.filter(|_| !self.gave_up) {
            self.position = inside + closing + 1;
        }
    }
}
