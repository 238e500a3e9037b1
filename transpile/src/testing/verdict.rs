//! Rewrites a test's body so that it says why it is false.
//!
//! Only the conditions that decide the result are touched: those in tail position, and both sides of
//! `&&`. In `n < 0 || f n == 1 && g n` they are `f n == 1` and `g n`. The order of evaluation stays.

use super::build::{Builder, expr};
use crate::core::{Arm, Expr, ExprKind};
use crate::deep::deep;
use crate::diagnostic::abridge;
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::{Sources, Span};
use crate::types::Type;

impl Builder<'_> {
    pub fn verdict_type(&mut self) -> Type {
        let notes = self.program.types.list(Type::STR);
        self.program.types.vector(&[Type::BOOL, notes])
    }

    /// Calls a function of `library/testing.ls` that gives a verdict.
    pub fn verdict_of(&mut self, name: &str, arguments: Vec<Expr>) -> Expr {
        let ty = self.verdict_type();
        self.support(name, arguments, ty)
    }

    /// With `always`, a true comparison gives its sides too.
    pub fn verdict(&mut self, condition: Expr, sources: &Sources, always: bool) -> Expr {
        let (ty, span) = (self.verdict_type(), condition.span);
        let mut inner = |part| deep(|| self.verdict(part, sources, always));
        let kind = match condition.kind.into_inner() {
            ExprKind::Let { bindings, body } => ExprKind::Let { bindings, body: inner(body) },
            ExprKind::Match { subject, arms } => {
                let arms = arms.into_iter().map(|arm| Arm { body: inner(arm.body), ..arm });
                ExprKind::Match { subject, arms: arms.collect() }
            }
            ExprKind::If { condition, then, otherwise }
                if matches!(*otherwise.kind, ExprKind::Literal(Literal::Bool(false))) =>
            {
                let (left, right) = (inner(condition), inner(then));
                return self.both(left, right);
            }
            ExprKind::If { condition, then, otherwise } => {
                ExprKind::If { condition, then: inner(then), otherwise: inner(otherwise) }
            }
            ExprKind::Primitive { primitive, operands, at } if operator(primitive).is_some() => {
                return self.comparison(primitive, operands, at, sources, always);
            }
            other => {
                let label = match other {
                    ExprKind::Literal(_) => format!("the result at {}", sources.locate(span)),
                    _ => {
                        let written = Vec::from_iter(sources.text(span).split_whitespace());
                        format!("`{}` at {}", abridge(&written.join(" ")), sources.locate(span))
                    }
                };
                let label = self.literal(Literal::Str(label.into()));
                return self.verdict_of("checked", vec![label, expr(other, Type::BOOL, span)]);
            }
        };
        expr(kind, ty, span)
    }

    fn comparison(
        &mut self,
        primitive: Primitive,
        operands: Vec<Expr>,
        at: Span,
        sources: &Sources,
        always: bool,
    ) -> Expr {
        let names = ["left", "right"].map(|name| self.declare(name, operands[0].ty));
        let sides = names.map(|name| self.read(name));
        let operator = operator(primitive).unwrap_or_default();
        let mut arguments = vec![
            self.literal(Literal::Bool(always)),
            self.literal(Literal::Str(format!("`{operator}` at {}", sources.locate(at)).into())),
            expr(ExprKind::Primitive { primitive, operands: sides.to_vec(), at }, Type::BOOL, at),
        ];
        arguments.extend(sides);
        let (pair, body) = (self.vector(operands), self.verdict_of("compared", arguments));
        self.unpack(pair, names, body)
    }

    /// `left && right`, on verdicts.
    fn both(&mut self, left: Expr, right: Expr) -> Expr {
        let (ty, texts) = (left.ty, self.program.types.list(Type::STR));
        let [holds, notes] = [self.declare("holds", Type::BOOL), self.declare("notes", texts)];
        let then = self.verdict_of("after", vec![self.read(notes), right]);
        let otherwise = self.vector(vec![self.read(holds), self.read(notes)]);
        let choice = ExprKind::If { condition: self.read(holds), then, otherwise };
        self.unpack(left, [holds, notes], expr(choice, ty, self.span))
    }
}

fn operator(primitive: Primitive) -> Option<&'static str> {
    Some(match primitive {
        Primitive::Equal => "==",
        Primitive::NotEqual => "!=",
        Primitive::Less => "<",
        Primitive::LessEqual => "<=",
        Primitive::Greater => ">",
        Primitive::GreaterEqual => ">=",
        _ => return None,
    })
}
