//! The code for each form of expression. Every check is written where its expression stands, so
//! that a failure has that position.

use super::{Emitter, Function};
use crate::deep::deep;
use crate::dialects::bella::tree::{Expr, ExprKind, Operator, PI, SPELT_PI, built_in_arity};
use crate::dialects::common::build::At;
use crate::dialects::common::dynamic::{self, Kind, Operand, refusal};
use crate::syntax::ast::{self, BinaryOperator, Name, UnaryOperator};

impl Emitter<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Operand {
        let at = At(expr.span);
        deep(|| match &*expr.kind {
            ExprKind::Number(number) if number.is_infinite() => {
                Kind::Number.of(at.library("Math", "inf"))
            }
            ExprKind::Number(number) => Kind::Number.of(at.float(*number)),
            ExprKind::Bool(truth) => Kind::Bool.of(at.bool(*truth)),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Array(elements) => {
                Kind::Any.of(at.call("array_of", [at.list(self.values(elements))]))
            }
            ExprKind::Pair(parts) => Kind::Any.of(at.construct("Pair", self.values(parts))),
            ExprKind::Call { callee, arguments } => self.call(callee, arguments),
            ExprKind::Subscript { subject, index } => {
                Kind::Any.of(subscript(At(index.span), self.expr(subject), self.expr(index)))
            }
            ExprKind::Negate(operand) => {
                let number = self.expr(operand).expect(Kind::Number, at, "`-` needs a number");
                Kind::Number.of(at.unary(UnaryOperator::Minus, number))
            }
            ExprKind::Not(operand) => {
                let truth = self.expr(operand).expect(Kind::Bool, at, "`!` needs a boolean");
                Kind::Bool.of(at.unary(UnaryOperator::Not, truth))
            }
            ExprKind::Binary { operator, at, operands: [left, right] } => {
                binary(At(*at), *operator, [self.expr(left), self.expr(right)])
            }
            ExprKind::Conditional { test, then, otherwise } => {
                dynamic::choose(at, self.test(test, "`? :`"), self.expr(then), self.expr(otherwise))
            }
        })
    }

    fn values(&mut self, exprs: &[Expr]) -> Vec<ast::Expr> {
        exprs.iter().map(|expr| self.expr(expr).value()).collect()
    }

    /// The test of `form`, as a bare boolean.
    pub(super) fn test(&mut self, test: &Expr, form: &str) -> ast::Expr {
        let (at, test) = (At(test.span), self.expr(test));
        if self.survey.first_annotation.is_some() || test.kind == Kind::Bool {
            return test.expect(Kind::Bool, at, &format!("the test of {form} needs a boolean"));
        }
        let found = || [at.binder("found")];
        let is_not_zero = at.binary(BinaryOperator::NotEqual, at.variable("found"), at.float(0.0));
        let arms = [
            (at.case("Bool", found()), at.variable("found")),
            (at.case("Number", found()), is_not_zero),
            refusal(at, &format!("the test of {form} needs a boolean or a number")),
        ];
        at.switch(test.value(), arms)
    }

    /// Whether the name means here what it means outside all calls.
    fn is_global(&self, name: &Name) -> bool {
        let Some(parameters) = &self.parameters else { return true };
        !parameters.contains_key(&name.text) && !self.survey.usage(&name.text).is_dynamic()
    }

    fn name(&mut self, name: &Name) -> Operand {
        let at = At(name.span);
        if let Some(local) = self.parameters.as_ref().and_then(|own| own.get(&name.text)) {
            return Kind::Any.of(at.variable(local));
        }
        let is_pi = &*name.text == PI
            || (&*name.text == SPELT_PI && self.survey.usage(SPELT_PI).declarations == 0);
        if is_pi && self.is_global(name) {
            return pi(at);
        }
        let content = at.call("read", [self.cell(name)]);
        if self.declared.get(&name.text).is_some() {
            return Kind::Any.of(content);
        }
        let found = (at.binder("found"), at.variable("found"));
        Kind::Any.of(at.switch(content, [undeclared(name), found]))
    }

    /// Fails unless the name is in the memory; none is needed if it surely is.
    pub(super) fn check_declared(&mut self, name: &Name) -> Option<ast::Expr> {
        let at = At(name.span);
        self.declared.get(&name.text).is_none().then(|| {
            let content = at.call("read", [self.cell(name)]);
            at.switch(content, [undeclared(name), (at.binder("_"), at.unit())])
        })
    }

    fn call(&mut self, callee: &Name, arguments: &[Expr]) -> Operand {
        let at = At(callee.span);
        let arity = built_in_arity(&callee.text).or(self.survey.usage(&callee.text).arity);
        let is_direct = self.is_global(callee) && arity == Some(arguments.len());
        match self.globals[&*callee.text].function.clone().filter(|_| is_direct) {
            Some(Function::BuiltIn(name)) => {
                call_built_in(at, &name, arguments.iter().map(|it| self.expr(it)).collect())
            }
            Some(Function::Declared(name)) => {
                let check = Vec::from_iter(self.check_declared(callee).map(|it| at.effect(it)));
                Kind::Any.of(at.after(check, at.call(&name, self.values(arguments))))
            }
            None => {
                let (function, arguments) = (self.name(callee).value(), self.values(arguments));
                Kind::Any.of(self.dispatchers.call(at, function, arguments, ""))
            }
        }
    }
}

pub(super) fn pi(at: At) -> Operand {
    Kind::Number.of(at.float(std::f64::consts::PI))
}

fn undeclared(name: &Name) -> (ast::Pattern, ast::Expr) {
    let at = At(name.span);
    (at.case("Undeclared", []), at.fail(&format!("`{}` is not declared", name.text)))
}

pub(super) fn call_built_in(at: At, name: &str, operands: Vec<Operand>) -> Operand {
    let function = at.library("Math", name);
    Kind::Number.of(match <[Operand; 2]>::try_from(operands) {
        Ok(both) => dynamic::on_numbers(at, both, &format!("`{name}` needs numbers"), |x, y| {
            at.apply(function, [x, y])
        }),
        Err(only) => {
            let complaint = format!("`{name}` needs a number");
            at.apply(function, only.into_iter().map(|it| it.expect(Kind::Number, at, &complaint)))
        }
    })
}

fn subscript(at: At, subject: Operand, index: Operand) -> ast::Expr {
    let held = [at.value("left", subject.value()), at.value("right", index.value())];
    let on_both = |function| at.call(function, [at.variable("left"), at.variable("right")]);
    let missing = (at.case("Undeclared", []), at.call("fail", [on_both("no_element")]));
    let found = (at.binder("found"), at.variable("found"));
    at.after(held, at.switch(on_both("element"), [missing, found]))
}

fn binary(at: At, operator: Operator, operands: [Operand; 2]) -> Operand {
    let spelling = operator.spelling();
    let complaint = format!("`{spelling}` needs numbers");
    match operator {
        Operator::Power => {
            Kind::Number.of(dynamic::on_numbers(at, operands, &complaint, |x, y| {
                at.apply(at.library("Math", "pow"), [x, y])
            }))
        }
        Operator::Shared(logical @ (BinaryOperator::And | BinaryOperator::Or)) => {
            let [left, right] = operands;
            let left = left.expect(Kind::Bool, at, &format!("`{spelling}` needs a boolean"));
            if logical == BinaryOperator::And {
                dynamic::choose(at, left, right, Kind::Bool.of(at.bool(false)))
            } else {
                dynamic::choose(at, left, Kind::Bool.of(at.bool(true)), right)
            }
        }
        Operator::Shared(equality @ (BinaryOperator::Equal | BinaryOperator::NotEqual)) => {
            Kind::Bool.of(compare(at, equality, operands))
        }
        Operator::Shared(operator) => {
            let combine = |left, right| at.binary(operator, left, right);
            Kind::of_result(operator).of(dynamic::on_numbers(at, operands, &complaint, combine))
        }
    }
}

fn compare(at: At, equality: BinaryOperator, [left, right]: [Operand; 2]) -> ast::Expr {
    if left.kind == right.kind && left.kind != Kind::Any {
        return at.binary(equality, left.expr, right.expr);
    }
    if right.kind == Kind::Number {
        let complaint = format!("`{}` compares a number only with a number", equality.spelling());
        return dynamic::on_numbers(at, [left, right], &complaint, |x, y| {
            at.binary(equality, x, y)
        });
    }
    let arms = [
        (at.case("Same", []), at.bool(equality == BinaryOperator::Equal)),
        (at.case("Different", []), at.bool(equality != BinaryOperator::Equal)),
        (at.case("Incomparable", [at.binder("other")]), at.call("fail", [at.variable("other")])),
    ];
    at.switch(at.call("likeness", [left.value(), right.value()]), arms)
}
