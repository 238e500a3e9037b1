//! Strings with holes.

use crate::check::Checker;
use crate::check::draft::{self, Expr, ExprKind};
use crate::check::infer::expected::Expected;
use crate::check::infer::terms::{Head, Term};
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::syntax::ast;

impl Checker<'_> {
    /// `$"a {b}"` is `"a " ^ to_str b`, whatever the file itself calls `to_str`.
    pub fn interpolation(&mut self, parts: &[ast::Expr], expected: Expected, span: Span) -> Expr {
        let texts: Vec<Expr> = parts.iter().map(|part| self.as_text(part)).collect();
        let join = |rest, first| text_of(Primitive::Concat, vec![first, rest], span);
        let text = texts.into_iter().rev().reduce(join);
        let text = text.unwrap_or_else(|| draft::literal(Literal::Str("".into()), span));
        self.agree(Expr { span, ..text }, expected)
    }

    fn as_text(&mut self, part: &ast::Expr) -> Expr {
        if let ast::ExprKind::Literal(text @ Literal::Str(_)) = &*part.kind {
            return draft::literal(text.clone(), part.span);
        }
        let value = self.infer(part);
        match self.terms.head(value.ty) {
            Some(Head::Str) => value,
            _ => text_of(Primitive::ToStr, vec![value], part.span),
        }
    }
}

fn text_of(primitive: Primitive, operands: Vec<Expr>, span: Span) -> Expr {
    draft::expr(ExprKind::Primitive { primitive, operands, at: span }, Term::STR, span)
}
