//! Resolves names, reports the static errors, and lifts maps and delayed expressions into units.

use std::rc::Rc;

use super::Mode;
use super::captures::{self, Uses};
use super::term::{MAIN, Part, Program, Term, TermKind, Unit, UnitId, Variable, VariableId};
use super::tree::{Constant, Expr, ExprKind, PRIMITIVES, Primitive};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::dialects::common::scope::Scope;
use crate::dialects::common::{MOST_DIAGNOSTICS, repeated_names, with_suggestion};
use crate::index::Table;
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, Name};

pub fn lift(source: &Expr, mode: Mode) -> Result<Program, Vec<Diagnostic>> {
    let program = Program {
        mode,
        units: Table::default(),
        variables: Table::default(),
        compares_maps: false,
        cons_escapes: mentions_cons_as_value(source),
    };
    let mut lifter = Lifter {
        program,
        unit: MAIN,
        scope: Scope::default(),
        is_finished: Table::default(),
        uses: Uses::default(),
        errors: Vec::new(),
    };
    lifter.declare_unit("program", source.span);
    lifter.program.units[MAIN].body = lifter.term(source);
    if !lifter.errors.is_empty() {
        lifter.errors.sort_by_key(|error| error.span);
        lifter.errors.truncate(MOST_DIAGNOSTICS);
        return Err(lifter.errors);
    }
    captures::fill(&mut lifter.program, lifter.uses);
    Ok(lifter.program)
}

struct Lifter {
    program: Program,
    unit: UnitId,
    scope: Scope<VariableId>,
    /// Whether code at this point can only run after the variable's definition is finished.
    is_finished: Table<VariableId, bool>,
    uses: Uses,
    errors: Vec<Diagnostic>,
}

fn term(span: Span, kind: TermKind) -> Term {
    Term { kind: kind.into(), span }
}

impl Lifter {
    fn term(&mut self, expr: &Expr) -> Term {
        let kind = deep(|| match &*expr.kind {
            ExprKind::Constant(constant) => TermKind::Constant(*constant),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Primitive(primitive) => self.primitive_value(*primitive, expr.span),
            ExprKind::Prefix(prefix, operand) => TermKind::Prefix(*prefix, self.term(operand)),
            ExprKind::Binary { operator, at, left, right } => {
                let operands = [self.term(left), self.term(right)];
                self.binary(*operator, *at, operands)
            }
            ExprKind::Call { callee, arguments } => self.call(callee, arguments, expr.span),
            ExprKind::If { test, then, otherwise } => TermKind::If {
                test: self.term(test),
                then: self.term(then),
                otherwise: self.term(otherwise),
            },
            ExprKind::Let { definitions, body } => self.definitions(definitions, body),
            ExprKind::Map { parameters, body } => {
                let unit = self.declare_map("map", parameters, expr.span);
                self.map_body(unit, parameters, body);
                self.escape(unit);
                TermKind::Function(unit)
            }
        });
        term(expr.span, kind)
    }

    fn name(&mut self, name: &Name) -> TermKind {
        let Some(&id) = self.scope.get(&name.text) else {
            self.report_free(name);
            return TermKind::Constant(Constant::Empty);
        };
        let function = self.program.variables[id].function;
        if let Some(unit) = function {
            self.program.units[unit].escapes = true;
        }
        if !self.is_finished[id] {
            self.uses.variables.push((self.unit, (id, Part::Cell)));
            if function.is_some() {
                self.uses.variables.push((self.program.variables[id].owner, (id, Part::Tag)));
            }
            return TermKind::Early(id);
        }
        let part = function.map_or(Part::Value, |unit| {
            self.refer(unit);
            Part::Tag
        });
        self.uses.variables.push((self.unit, (id, part)));
        TermKind::Variable(id)
    }

    fn report_free(&mut self, name: &Name) {
        if self.errors.len() < MOST_DIAGNOSTICS {
            let error = Diagnostic::error(name.span, format!("`{}` is not defined", name.text))
                .label(name.span, "no `let` or `map` around it binds this name");
            let primitives = PRIMITIVES.iter().map(|(name, _)| *name);
            let known = self.scope.names().chain(primitives).chain(["true", "false", "empty"]);
            self.errors.push(with_suggestion(error, name, known));
        }
    }

    fn binary(&mut self, operator: BinaryOperator, at: Span, [left, right]: [Term; 2]) -> TermKind {
        let is_equality = matches!(operator, BinaryOperator::Equal | BinaryOperator::NotEqual);
        self.program.compares_maps |= is_equality && may_hold_map(&left) && may_hold_map(&right);
        TermKind::Binary { operator, at, left, right }
    }

    fn call(&mut self, callee: &Expr, arguments: &[Expr], span: Span) -> TermKind {
        let Mode { by_name, lazy_cons } = self.program.mode;
        if let ExprKind::Primitive(primitive) = *callee.kind
            && primitive.arity() == arguments.len()
        {
            let argument = |lifter: &mut Self, index: usize| lifter.term(&arguments[index]);
            return self.primitive_call(primitive, span, argument);
        }
        if let ExprKind::Name(name) = &*callee.kind
            && let Some(&id) = self.scope.get(&name.text)
            && let Some(unit) = self.program.variables[id].function
            && self.is_finished[id]
            && self.program.units[unit].parameters.len() == arguments.len()
        {
            self.refer(unit);
            return TermKind::CallUnit(unit, self.arguments(arguments, by_name));
        }
        let maybe_cons = lazy_cons && !by_name && self.program.cons_escapes && arguments.len() == 2;
        let callee = self.term(callee);
        let arguments = self.arguments(arguments, by_name || maybe_cons);
        TermKind::CallValue { callee, arguments, maybe_cons }
    }

    fn arguments(&mut self, arguments: &[Expr], delayed: bool) -> Vec<Term> {
        let argument = |argument: &Expr| {
            if delayed {
                self.delay(argument.span, |lifter| lifter.term(argument))
            } else {
                self.term(argument)
            }
        };
        arguments.iter().map(argument).collect()
    }

    fn primitive_call(
        &mut self,
        primitive: Primitive,
        span: Span,
        argument: impl Fn(&mut Self, usize) -> Term,
    ) -> TermKind {
        let arguments = match primitive {
            Primitive::Operator(operator) => {
                let operands = [argument(self, 0), argument(self, 1)];
                return self.binary(operator, span, operands);
            }
            Primitive::Cons if self.program.mode.lazy_cons => vec![
                self.delay(span, |lifter| argument(lifter, 0)),
                self.delay(span, |lifter| as_tail(argument(lifter, 1), span)),
            ],
            Primitive::Cons => vec![argument(self, 0), as_tail(argument(self, 1), span)],
            _ => vec![argument(self, 0)],
        };
        TermKind::CallPrimitive(primitive, arguments)
    }

    /// `first` as `map operand to first(operand)`, so that a failure points where it is named.
    fn primitive_value(&mut self, primitive: Primitive, span: Span) -> TermKind {
        let Mode { by_name, lazy_cons } = self.program.mode;
        let is_lazy = by_name || (lazy_cons && primitive == Primitive::Cons);
        let unit = self.declare_unit("primitive", span);
        let parameters: Vec<VariableId> = (0..primitive.arity())
            .map(|_| self.variable("operand".into(), unit, is_lazy))
            .collect();
        self.fill_unit(unit, |lifter| {
            let call = lifter.primitive_call(primitive, span, |lifter, index| {
                lifter.uses.variables.push((lifter.unit, (parameters[index], Part::Value)));
                term(span, TermKind::Variable(parameters[index]))
            });
            term(span, call)
        });
        self.program.units[unit].parameters = parameters;
        self.program.units[unit].primitive = Some(primitive);
        self.escape(unit);
        TermKind::Function(unit)
    }

    /// The term that `lift` gives, to be evaluated only when it is needed.
    fn delay(&mut self, span: Span, lift: impl FnOnce(&mut Self) -> Term) -> Term {
        let unit = self.declare_unit("delayed", span);
        let uses_before = self.uses.variables.len();
        self.fill_unit(unit, lift);
        let kind = match *self.program.units[unit].body.kind {
            TermKind::Constant(constant) => TermKind::Constant(constant),
            TermKind::Variable(id) => TermKind::Unforced(id),
            _ => {
                self.escape(unit);
                return term(span, TermKind::Delay(unit));
            }
        };
        // There is nothing to put off, so the unit stays unused and its use becomes this unit's.
        self.uses.variables[uses_before..].iter_mut().for_each(|(user, _)| *user = self.unit);
        if let TermKind::Unforced(id) = kind
            && let Some(function) = self.program.variables[id].function
        {
            self.refer(function);
        }
        term(span, kind)
    }

    fn definitions(&mut self, definitions: &[(Name, Expr)], body: &Expr) -> TermKind {
        self.errors.extend(repeated_names(definitions.iter().map(|(name, _)| name), "`let`"));
        let mark = self.scope.mark();
        let declared: Vec<(VariableId, &Expr)> =
            definitions.iter().map(|(name, value)| (self.declare(name, value), value)).collect();
        let is_map = |value: &Expr| matches!(*value.kind, ExprKind::Map { .. });
        let mut definitions = Vec::new();
        // Nothing runs between neighbouring maps, so each may count the others as finished.
        for run in declared.chunk_by(|(_, before), (_, after)| is_map(before) && is_map(after)) {
            run.iter().for_each(|&(id, value)| self.is_finished[id] = is_map(value));
            for &(id, value) in run {
                let lifted = match (&*value.kind, self.program.variables[id].function) {
                    (ExprKind::Map { parameters, body }, Some(unit)) => {
                        self.map_body(unit, parameters, body);
                        self.refer(unit);
                        None
                    }
                    _ => Some(self.term(value)),
                };
                self.is_finished[id] = true;
                definitions.push((id, lifted));
            }
        }
        let body = self.term(body);
        self.scope.leave(mark);
        TermKind::Let { definitions, body }
    }

    fn declare(&mut self, name: &Name, value: &Expr) -> VariableId {
        let id = self.variable(name.text.clone(), self.unit, false);
        self.is_finished[id] = false;
        self.scope.define(&name.text, id);
        if let ExprKind::Map { parameters, .. } = &*value.kind {
            let unit = self.declare_map(&name.text, parameters, value.span);
            self.program.variables[id].function = Some(unit);
        }
        id
    }

    fn declare_map(&mut self, name: &str, parameters: &[Name], span: Span) -> UnitId {
        self.errors.extend(repeated_names(parameters, "parameter list"));
        let unit = self.declare_unit(name, span);
        for parameter in parameters {
            let id = self.variable(parameter.text.clone(), unit, self.program.mode.by_name);
            self.program.units[unit].parameters.push(id);
        }
        unit
    }

    fn map_body(&mut self, unit: UnitId, parameters: &[Name], body: &Expr) {
        let mark = self.scope.mark();
        for (name, &id) in parameters.iter().zip(&self.program.units[unit].parameters) {
            self.scope.define(&name.text, id);
        }
        self.fill_unit(unit, |lifter| lifter.term(body));
        self.scope.leave(mark);
    }

    fn declare_unit(&mut self, name: &str, span: Span) -> UnitId {
        self.program.units.push(Unit {
            name: name.into(),
            primitive: None,
            captures: Vec::new(),
            parameters: Vec::new(),
            body: term(span, TermKind::Constant(Constant::Empty)),
            escapes: false,
            is_used: false,
        })
    }

    fn fill_unit(&mut self, unit: UnitId, lift: impl FnOnce(&mut Self) -> Term) {
        let outer = std::mem::replace(&mut self.unit, unit);
        self.program.units[unit].body = lift(self);
        self.unit = outer;
    }

    fn variable(&mut self, name: Rc<str>, owner: UnitId, is_lazy: bool) -> VariableId {
        self.is_finished.push(true);
        let (function, has_cell, has_tag) = (None, false, false);
        self.program.variables.push(Variable { name, owner, is_lazy, function, has_cell, has_tag })
    }

    fn refer(&mut self, unit: UnitId) {
        self.program.units[unit].is_used = true;
        self.uses.referrers.entry(unit).or_default().insert(self.unit);
    }

    fn escape(&mut self, unit: UnitId) {
        self.program.units[unit].escapes = true;
        self.refer(unit);
    }
}

fn as_tail(tail: Term, cons: Span) -> Term {
    match *tail.kind {
        TermKind::Constant(Constant::Empty) | TermKind::CallPrimitive(Primitive::Cons, _) => tail,
        _ => term(cons, TermKind::Tail(tail)),
    }
}

fn may_hold_map(term: &Term) -> bool {
    !matches!(*term.kind, TermKind::Constant(_) | TermKind::Prefix(..) | TermKind::Binary { .. })
}

fn mentions_cons_as_value(expr: &Expr) -> bool {
    let is_cons = |expr: &Expr| matches!(*expr.kind, ExprKind::Primitive(Primitive::Cons));
    deep(|| match &*expr.kind {
        ExprKind::Call { callee, arguments } if is_cons(callee) => {
            arguments.iter().any(mentions_cons_as_value)
        }
        _ => is_cons(expr) || expr.parts().into_iter().any(mentions_cons_as_value),
    })
}
