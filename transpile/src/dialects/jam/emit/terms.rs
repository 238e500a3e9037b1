//! The code for each form of term. Every check is written where its expression stands, so that a
//! stuck program's message has that position.

use super::{Emitter, new_cell};
use crate::deep::deep;
use crate::dialects::common::build::At;
use crate::dialects::common::dynamic::{self, Kind, Operand, refusal};
use crate::dialects::common::excerpt;
use crate::dialects::jam::causes;
use crate::dialects::jam::term::{MAIN, Part, Term, TermKind, UnitId, VariableId};
use crate::dialects::jam::tree::{Constant, Prefix, Primitive};
use crate::literal::Literal;
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, Binding, Expr, ExprKind, UnaryOperator};

impl Emitter<'_> {
    pub(super) fn term(&mut self, term: &Term) -> Operand {
        let (span, at) = (term.span, At(term.span));
        deep(|| match &*term.kind {
            TermKind::Constant(Constant::Int(number)) => Kind::Number.of(at.int(*number)),
            TermKind::Constant(Constant::Bool(truth)) => Kind::Bool.of(at.bool(*truth)),
            TermKind::Constant(Constant::Empty) => Kind::Any.of(at.construct("Empty", [])),
            TermKind::Variable(id) if self.program.variables[*id].is_lazy => {
                Kind::Any.of(at.call("force", [self.variable(at, *id)]))
            }
            TermKind::Variable(id) | TermKind::Unforced(id) => Kind::Any.of(self.variable(at, *id)),
            TermKind::Early(id) => Kind::Any.of(self.early(span, *id)),
            TermKind::Function(unit) => {
                let is_tagged =
                    self.program.compares_maps && self.program.units[*unit].primitive.is_none();
                let tag = if is_tagged { at.call("new_tag", []) } else { at.int(0) };
                Kind::Any.of(self.function(at, *unit, tag))
            }
            TermKind::Delay(unit) => Kind::Any.of(at.call("delay", [self.code(at, *unit)])),
            TermKind::Prefix(prefix, operand) => self.prefix(span, *prefix, operand),
            TermKind::Binary { operator, at, left, right } => {
                let operands = [self.term(left), self.term(right)];
                Kind::of_result(*operator).of(self.binary(span, At(*at), *operator, operands))
            }
            TermKind::Tail(tail) => Kind::Any.of(self.tail(span, tail)),
            TermKind::CallPrimitive(primitive, arguments) => {
                self.primitive(span, *primitive, arguments)
            }
            TermKind::CallUnit(unit, arguments) => {
                let arguments = self.captured(at, *unit).into_iter().chain(self.values(arguments));
                Kind::Any.of(at.call(&self.unit_names[unit], arguments))
            }
            TermKind::CallValue { callee, arguments, maybe_cons } => {
                Kind::Any.of(self.call_value(span, callee, arguments, *maybe_cons))
            }
            TermKind::If { test, then, otherwise } => {
                let test = self.term(test).expect(Kind::Bool, at, &self.stuck(span, causes::TEST));
                dynamic::choose(at, test, self.term(then), self.term(otherwise))
            }
            TermKind::Let { definitions, body } => {
                let bindings = self.definitions(at, definitions);
                let body = self.term(body);
                body.kind.of(at.after(bindings, body.expr))
            }
        })
    }

    fn values(&mut self, terms: &[Term]) -> Vec<Expr> {
        terms.iter().map(|term| self.term(term).value()).collect()
    }

    fn stuck(&self, span: Span, cause: &str) -> String {
        causes::stuck(&excerpt(self.sources, span), cause)
    }

    fn variable(&self, at: At, id: VariableId) -> Expr {
        let variable = &self.program.variables[id];
        let part = |part| at.variable(&self.bound[&(id, part)]);
        match variable.function {
            Some(unit) if variable.has_tag => self.function(at, unit, part(Part::Tag)),
            // A map of the main unit is reached once, so it can have a tag that is never handed out.
            Some(unit) => self.function(at, unit, at.int(-i64::from(unit.0))),
            None if variable.owner == MAIN && variable.has_cell => {
                at.call("read", [part(Part::Cell)])
            }
            None => part(Part::Value),
        }
    }

    fn early(&self, span: Span, id: VariableId) -> Expr {
        let at = At(span);
        let message = self.stuck(span, &causes::unfinished(&self.program.variables[id].name));
        let content = at.call("read", [at.variable(&self.bound[&(id, Part::Cell)])]);
        let unfinished = (at.case("Unfinished", []), at.fail(&message));
        at.switch(content, [unfinished, (at.binder("found"), at.variable("found"))])
    }

    fn code(&self, at: At, unit: UnitId) -> Expr {
        at.construct(&self.constructor(unit), self.captured(at, unit))
    }

    fn function(&self, at: At, id: UnitId, tag: Expr) -> Expr {
        let unit = &self.program.units[id];
        let name = unit.primitive.map_or("<function>".into(), Primitive::name);
        let arity = at.int(unit.parameters.len() as i64);
        let header = at.record([("name", at.text(&name)), ("arity", arity), ("tag", tag)]);
        at.construct("Function", [header, self.code(at, id)])
    }

    fn prefix(&mut self, span: Span, prefix: Prefix, operand: &Term) -> Operand {
        let at = At(span);
        let kind = if prefix == Prefix::Not { Kind::Bool } else { Kind::Number };
        let operand =
            self.term(operand).expect(kind, at, &self.stuck(span, &causes::prefix(prefix)));
        kind.of(match prefix {
            Prefix::Plus => operand,
            Prefix::Minus => at.unary(UnaryOperator::Minus, operand),
            Prefix::Not => at.unary(UnaryOperator::Not, operand),
        })
    }

    fn binary(&self, span: Span, at: At, operator: BinaryOperator, operands: [Operand; 2]) -> Expr {
        let complaint = self.stuck(span, &causes::operator(operator));
        match operator {
            BinaryOperator::And | BinaryOperator::Or => {
                let [left, right] = operands.map(|side| side.expect(Kind::Bool, at, &complaint));
                at.binary(operator, left, right)
            }
            BinaryOperator::Equal => equal(at, operands),
            BinaryOperator::NotEqual => at.unary(UnaryOperator::Not, equal(at, operands)),
            BinaryOperator::Divide => {
                dynamic::on_numbers(at, operands, &complaint, |left, right| {
                    divide(at, left, right, &self.stuck(span, causes::ZERO_DIVISOR))
                })
            }
            _ => dynamic::on_numbers(at, operands, &complaint, |left, right| {
                at.binary(operator, left, right)
            }),
        }
    }

    fn tail(&mut self, span: Span, tail: &Term) -> Expr {
        let at = At(span);
        let (_, failure) = refusal(at, &self.stuck(span, causes::TAIL));
        let is_list = at.call("is_list", [at.variable("other")]);
        let held = at.value("other", self.term(tail).value());
        at.after([held], at.choose(is_list, at.variable("other"), failure))
    }

    fn primitive(&mut self, span: Span, primitive: Primitive, arguments: &[Term]) -> Operand {
        let at = At(span);
        let mut arguments = self.values(arguments);
        let (found, skipped) = (at.binder("found"), at.binder("_"));
        let wanted = match primitive {
            Primitive::IsNumber => return Kind::Bool.of(at.call("is_number", arguments)),
            Primitive::IsFunction => return Kind::Bool.of(at.call("is_function", arguments)),
            Primitive::IsList => return Kind::Bool.of(at.call("is_list", arguments)),
            Primitive::IsEmpty => return Kind::Bool.of(at.call("is_empty", arguments)),
            Primitive::IsCons => return Kind::Bool.of(at.call("is_cons", arguments)),
            Primitive::Cons => return Kind::Any.of(at.construct("Cons", arguments)),
            Primitive::First => at.case("Cons", [found, skipped]),
            Primitive::Rest => at.case("Cons", [skipped, found]),
            Primitive::Arity => at.case("Function", [at.field_pattern("arity", found), skipped]),
            Primitive::Operator(_) => unreachable!("a call of an operator is lifted as `Binary`"),
        };

        let other = refusal(at, &self.stuck(span, &causes::primitive(primitive)));
        let part = at.switch(arguments.remove(0), [(wanted, at.variable("found")), other]);
        match primitive {
            Primitive::Arity => Kind::Number.of(part),
            _ if self.program.mode.lazy_cons => Kind::Any.of(at.call("force", [part])),
            _ => Kind::Any.of(part),
        }
    }

    fn call_value(
        &mut self,
        span: Span,
        callee: &Term,
        arguments: &[Term],
        maybe_cons: bool,
    ) -> Expr {
        let at = At(span);
        let callee = self.term(callee).value();
        let mut arguments = self.values(arguments);
        if maybe_cons {
            let as_needed = |argument| at.call("argument_for", [at.variable("callee"), argument]);
            arguments = arguments.into_iter().map(as_needed).collect();
        }
        let complaint = self.stuck(span, "");
        self.dispatchers.call(at, callee, arguments, &complaint)
    }

    fn definitions(&mut self, at: At, definitions: &[(VariableId, Option<Term>)]) -> Vec<Binding> {
        let mut bindings = Vec::new();
        for &(id, _) in definitions {
            let variable = &self.program.variables[id];
            if variable.has_cell && variable.owner != MAIN {
                bindings.push(at.value(&self.bind((id, Part::Cell)), new_cell(at)));
            }
            if variable.has_tag {
                bindings.push(at.value(&self.bind((id, Part::Tag)), at.call("new_tag", [])));
            }
        }
        for (id, value) in definitions {
            let has_cell = self.program.variables[*id].has_cell;
            let finished = match value {
                Some(value) => {
                    let value = self.term(value).value();
                    let name = self.bind((*id, Part::Value));
                    bindings.push(at.value(&name, value));
                    has_cell.then(|| at.variable(&name))
                }
                None => has_cell.then(|| self.variable(at, *id)),
            };
            if let Some(finished) = finished {
                let cell = at.variable(&self.bound[&(*id, Part::Cell)]);
                bindings.push(at.effect(at.call("write", [cell, finished])));
            }
        }
        bindings
    }
}

/// Against an operand of a known kind this is one test, and needs no `same`.
fn equal(at: At, [left, right]: [Operand; 2]) -> Expr {
    match (left.kind, right.kind) {
        (Kind::Number, Kind::Number) | (Kind::Bool, Kind::Bool) => {
            at.binary(BinaryOperator::Equal, left.expr, right.expr)
        }
        (Kind::Any, Kind::Number) => at.call("is_the_number", [left.expr, right.expr]),
        (Kind::Number, Kind::Any) => {
            let test = at.call("is_the_number", [right.expr, at.variable("left")]);
            at.after([at.value("left", left.expr)], test)
        }
        _ => at.call("same", [left.value(), right.value()]),
    }
}

fn divide(at: At, left: Expr, right: Expr, complaint: &str) -> Expr {
    if matches!(*right.kind, ExprKind::Literal(Literal::Int(divisor)) if divisor != 0) {
        return at.binary(BinaryOperator::Divide, left, right);
    }
    let is_zero = at.binary(BinaryOperator::Equal, at.variable("divisor"), at.int(0));
    let quotient =
        at.binary(BinaryOperator::Divide, at.variable("dividend"), at.variable("divisor"));
    let held = [at.value("dividend", left), at.value("divisor", right)];
    at.after(held, at.choose(is_zero, at.fail(complaint), quotient))
}
