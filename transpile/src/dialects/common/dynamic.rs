//! Code for dynamically typed values.
//!
//! A runtime declares `Value`, with the constructors `Number` and `Bool` among others, and
//! `describe`. Where the kind of a result is plain from the source, it is neither wrapped nor checked.

use super::build::At;
use crate::syntax::ast::{BinaryOperator, Binding, Expr, ExprKind, Pattern};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Bool,
    /// A `Value`.
    Any,
}

impl Kind {
    fn constructor(self) -> Option<&'static str> {
        match self {
            Kind::Number => Some("Number"),
            Kind::Bool => Some("Bool"),
            Kind::Any => None,
        }
    }

    pub fn of(self, expr: Expr) -> Operand {
        Operand { kind: self, expr }
    }

    /// What arithmetic or a comparison gives.
    pub fn of_result(operator: BinaryOperator) -> Kind {
        use BinaryOperator::{Add, Divide, Multiply, Remainder, Subtract};
        let is_arithmetic = matches!(operator, Add | Subtract | Multiply | Divide | Remainder);
        if is_arithmetic { Kind::Number } else { Kind::Bool }
    }
}

pub struct Operand {
    pub kind: Kind,
    pub expr: Expr,
}

impl Operand {
    /// The code for it as a `Value`.
    pub fn value(self) -> Expr {
        match self.kind.constructor() {
            Some(constructor) => At(self.expr.span).construct(constructor, [self.expr]),
            None => self.expr,
        }
    }

    /// The code for it as a bare number or boolean. Any other value fails with `complaint`.
    pub fn expect(self, kind: Kind, at: At, complaint: &str) -> Expr {
        match kind.constructor() {
            Some(constructor) if kind != self.kind => {
                let wanted = (at.case(constructor, [at.binder("found")]), at.variable("found"));
                at.switch(self.value(), [wanted, refusal(at, complaint)])
            }
            _ => self.value_or_bare(kind),
        }
    }

    fn value_or_bare(self, kind: Kind) -> Expr {
        if kind == Kind::Any { self.value() } else { self.expr }
    }

    /// Evaluates it as the temporary `name`, unless that would change nothing.
    pub fn hold(self, name: &str, held: &mut Vec<Binding>) -> Operand {
        if is_trivial(&self.expr) {
            return self;
        }
        let at = At(self.expr.span);
        held.push(at.value(name, self.expr));
        self.kind.of(at.variable(name))
    }
}

fn is_trivial(expr: &Expr) -> bool {
    matches!(*expr.kind, ExprKind::Literal(_) | ExprKind::Variable(_) | ExprKind::Constructor(_))
}

/// The last arm of a `switch` on a `Value`: it fails with `complaint` and what the value is.
pub fn refusal(at: At, complaint: &str) -> (Pattern, Expr) {
    let description = at.call("describe", [at.variable("other")]);
    (at.binder("other"), at.fail_with(&format!("{complaint}, but got "), description))
}

/// `combine` on two bare numbers. Both operands are evaluated before either is checked.
pub fn on_numbers(
    at: At,
    [mut left, mut right]: [Operand; 2],
    complaint: &str,
    combine: impl FnOnce(Expr, Expr) -> Expr,
) -> Expr {
    let mut held = Vec::new();
    if left.kind != Kind::Number && !is_trivial(&right.expr) {
        left = left.hold("left", &mut held);
        right = right.hold("right", &mut held);
    }
    let [left, right] = [left, right].map(|operand| operand.expect(Kind::Number, at, complaint));
    at.after(held, combine(left, right))
}

/// One of two branches, which stay bare if they are of one kind.
pub fn choose(at: At, condition: Expr, then: Operand, otherwise: Operand) -> Operand {
    let kind = if then.kind == otherwise.kind { then.kind } else { Kind::Any };
    kind.of(at.choose(condition, then.value_or_bare(kind), otherwise.value_or_bare(kind)))
}
