//! Core as inference builds it, with terms for types, and short ways to write it.

use crate::check::infer::terms::Term;
use crate::core::{self, VariableId};
use crate::literal::Literal;
use crate::source::Span;

pub type Arm = core::Arm<Term>;
pub type Binding = core::Binding<Term>;
pub type Entry = core::Entry<Term>;
pub type Expr = core::Expr<Term>;
pub type ExprKind = core::ExprKind<Term>;
pub type Extern = core::Extern<Term>;
pub type Pattern = core::Pattern<Term>;
pub type PatternKind = core::PatternKind<Term>;
pub type Test = core::Test<Term>;

pub fn expr(kind: ExprKind, ty: Term, span: Span) -> Expr {
    Expr { kind: kind.into(), ty, span }
}

pub fn pattern(kind: PatternKind, ty: Term, span: Span) -> Pattern {
    Pattern { kind: kind.into(), ty, span }
}

pub fn literal(literal: Literal, span: Span) -> Expr {
    let ty = Term::of(&literal);
    expr(ExprKind::Literal(literal), ty, span)
}

/// Stands for an expression whose mistake has been reported.
pub fn error(span: Span) -> Expr {
    expr(ExprKind::Literal(Literal::Unit), Term::ERROR, span)
}

pub fn branch(condition: Expr, then: Expr, otherwise: Expr, span: Span) -> Expr {
    let ty = then.ty;
    expr(ExprKind::If { condition, then, otherwise }, ty, span)
}

pub fn apply(function: Expr, arguments: Vec<Expr>, ty: Term, span: Span) -> Expr {
    if arguments.is_empty() {
        return function;
    }
    expr(ExprKind::Apply { function, arguments }, ty, span)
}

pub fn list(items: Vec<Expr>, tail: Option<Expr>, ty: Term, span: Span) -> Expr {
    expr(ExprKind::List { items, tail }, ty, span)
}

pub fn arm(pattern: Pattern, body: Expr) -> Arm {
    Arm { alternatives: vec![pattern], guard: None, body }
}

/// `body` after `bindings`, of which there may be none.
pub fn scoped(bindings: Vec<Binding>, body: Expr, span: Span) -> Expr {
    if bindings.is_empty() {
        return body;
    }
    let ty = body.ty;
    expr(ExprKind::Let { bindings, body }, ty, span)
}

/// A variable that the checker invents, used at one type.
#[derive(Clone, Copy, Debug)]
pub struct Temporary {
    pub variable: VariableId,
    pub ty: Term,
    pub span: Span,
}

impl Temporary {
    pub fn read(self) -> Expr {
        expr(ExprKind::Variable(self.variable), self.ty, self.span)
    }

    pub fn pattern(self) -> Pattern {
        pattern(PatternKind::Variable(self.variable), self.ty, self.span)
    }

    pub fn bind(self, value: Expr) -> Binding {
        Binding { pattern: self.pattern(), value }
    }
}
