//! Checking an expression: the dispatch over all forms, and the simple ones among them.

mod bindings;
mod calls;
mod comprehension;
pub mod intrinsics;
mod operators;
pub mod passing;
mod records;
mod regex;
mod text;

use crate::check::draft::{Arm, Expr, ExprKind};
use crate::check::index::Target;
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Birth, Class, Head, Term};
use crate::check::names::scope::Meaning;
use crate::check::{Checker, draft, errors};
use crate::core::VariableId;
use crate::deep::deep;
use crate::primitive::{ArrayPrimitive, Primitive};
use crate::source::Span;
use crate::syntax::ast::{self, ExprKind as Form};
use crate::types::DataId;

impl Checker<'_> {
    pub fn infer(&mut self, expr: &ast::Expr) -> Expr {
        let expected = self.anything();
        self.check(expr, expected)
    }

    /// The Core for `expr`. Afterwards its type is the expected one, or an error has been reported.
    pub fn check(&mut self, expr: &ast::Expr, expected: Expected) -> Expr {
        let checked = deep(|| self.form(expr, expected));
        self.note_type(expr.span, checked.ty);
        checked
    }

    fn form(&mut self, expr: &ast::Expr, expected: Expected) -> Expr {
        let span = expr.span;
        match &*expr.kind {
            Form::Literal(literal) => {
                self.lint_literal(literal, span);
                self.agree(draft::literal(literal.clone(), span), expected)
            }
            Form::Variable(_) | Form::Constructor(_) | Form::Operator(_) | Form::Apply { .. } => {
                self.application(expr, None, expected)
            }
            Form::Interpolation(parts) => self.interpolation(parts, expected, span),
            Form::Selector(names) => self.selector(names, expected, span),
            Form::HostVariable(name) => self.host_variable(name, expected, span),
            Form::Parenthesised(inner) => self.check(inner, expected),
            Form::Vector(parts) => self.vector(parts, expected, span),
            Form::List(items) => self.list(&items.iter().collect::<Vec<_>>(), None, expected, span),
            Form::Range { from, to } => self.range(from, to, expected, span),
            Form::Comprehension { element, qualifiers } => {
                self.comprehension(element, qualifiers, expected, span)
            }
            Form::Record { base, fields } => self.record(base.as_ref(), fields, expected, span),
            Form::Field { record, name } => self.field(record, name, expected, span),
            Form::Index { array, index } => self.element(array, index, expected, span),
            Form::Function { parameter, body } => {
                self.function(std::slice::from_ref(parameter), body, expected, span)
            }
            Form::Unary { operator, operand } => self.unary(*operator, operand, expected, span),
            Form::Binary { .. } => self.binary(expr, expected),
            Form::If { condition, then, otherwise } => {
                self.conditional([condition, then, otherwise], expected, span)
            }
            Form::Bind { .. } => self.bind_chain(expr, expected),
            Form::BindOk { parameter, value, body } => {
                self.bind_ok(parameter, value, body, expected, span)
            }
            Form::Switch { subject, arms } => self.switch(subject, arms, expected, span),
            Form::Error => self.agree(draft::error(span), expected),
        }
    }

    /// `expr`, once its type has been held to the expected one.
    pub fn agree(&mut self, expr: Expr, expected: Expected) -> Expr {
        self.expect(expr.ty, expected, expr.span);
        expr
    }

    /// A use of `variable`, at a fresh instance of its type.
    pub fn instance(&mut self, variable: VariableId, span: Span) -> Expr {
        if self.known.variables[variable].meaning == Meaning::Unready {
            self.error(|checker| {
                errors::value_uses_itself(&checker.known.variables[variable], span)
            });
            return draft::error(span);
        }
        if !self.has_room(span) {
            return draft::error(span);
        }
        let ty = self.terms.instantiate(self.known.variables[variable].ty);
        self.trace_instance(variable, ty, span);
        match self.known.variables[variable].meaning {
            Meaning::Extern(id) => draft::expr(ExprKind::Extern(id), ty, span),
            _ => draft::expr(ExprKind::Variable(variable), ty, span),
        }
    }

    /// All uses of one `#name` are one monomorphic variable.
    fn host_variable(&mut self, name: &ast::Name, expected: Expected, span: Span) -> Expr {
        if !self.scope.has_host {
            self.error(|checker| errors::no_host(name, checker.request.embedded, span));
            return self.agree(draft::error(span), expected);
        }
        let mut known = self.scope.host_variables.iter().copied();
        let variable = known.find(|&variable| self.known.variables[variable].name == name.text);
        let variable = variable.unwrap_or_else(|| {
            let ty = self.terms.variable(Class::Any, Birth::OUTERMOST);
            let variable = self.new_variable(name.text.clone(), ty, name.span);
            self.scope.host_variables.push(variable);
            variable
        });
        self.note(name.span, Target::Value(variable));
        let value = self.instance(variable, span);
        self.agree(value, expected)
    }

    fn vector(&mut self, parts: &[ast::Expr], expected: Expected, span: Span) -> Expr {
        let vector = self.shaped(Head::Vector, parts.len(), expected, span);
        let parts = parts.iter().enumerate();
        let parts = parts.map(|(position, part)| self.check(part, self.part(vector, position)));
        let parts = parts.collect();
        self.agree(draft::expr(ExprKind::Vector(parts), vector.ty, span), expected)
    }

    /// `[a, b]`, or with a tail `a :: b :: tail`.
    pub fn list(
        &mut self,
        items: &[&ast::Expr],
        tail: Option<&ast::Expr>,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let list = self.shaped(Head::Data(DataId::LIST), 1, expected, span);
        let mut element = self.part(list, 0);
        let is_open = self.terms.is_unconstrained(element.ty);
        let mut checked: Vec<Expr> = (items.iter())
            .map(|item| self.check_one_of(item, &mut element, Reason::EarlierElement))
            .collect();
        let reason = match items.first() {
            Some(first) if is_open || matches!(list.reason, Reason::None) => {
                Reason::Tail(first.span)
            }
            _ => list.reason,
        };
        let mut tail = tail.map(|tail| self.check(tail, reason.wants(list.ty)));
        if let Some(ExprKind::List { items, tail: rest }) =
            tail.as_mut().map(|tail| &mut *tail.kind)
        {
            checked.append(items);
            tail = rest.take();
        }
        self.agree(draft::list(checked, tail, list.ty, span), expected)
    }

    /// Checks one of several expressions of one type. The first to decide that type is the reason
    /// for the others.
    fn check_one_of(
        &mut self,
        expr: &ast::Expr,
        expected: &mut Expected,
        earlier: fn(Span) -> Reason,
    ) -> Expr {
        let decides = self.terms.head(expected.ty).is_none();
        let checked = self.check(expr, *expected);
        if decides {
            *expected = earlier(expr.span).wants(expected.ty);
        }
        checked
    }

    fn range(&mut self, from: &ast::Expr, to: &ast::Expr, expected: Expected, span: Span) -> Expr {
        let bounds = [from, to].map(|bound| self.check(bound, Reason::RangeBound.wants(Term::INT)));
        let ty = self.terms.list(Term::INT);
        let range = self.call_list_function("range", bounds.into(), ty, span);
        self.agree(range, expected)
    }

    /// `array.[index]`, which fails at its brackets.
    fn element(
        &mut self,
        array: &ast::Expr,
        index: &ast::Expr,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let element = self.terms.fresh();
        let ty = self.terms.structure(Head::Array, &[element]);
        let at = Span { start: array.span.end, ..span };
        let operands = vec![
            self.check(array, Reason::Indexed.wants(ty)),
            self.check(index, Reason::Index.wants(Term::INT)),
        ];
        let primitive = Primitive::Array(ArrayPrimitive::At);
        let read = draft::expr(ExprKind::Primitive { primitive, operands, at }, element, span);
        self.agree(read, expected)
    }

    fn conditional(&mut self, parts: [&ast::Expr; 3], mut expected: Expected, span: Span) -> Expr {
        let condition = self.check(parts[0], Reason::Condition.wants(Term::BOOL));
        let then = self.check_one_of(parts[1], &mut expected, Reason::EarlierBranch);
        let otherwise = self.check(parts[2], expected);
        draft::branch(condition, then, otherwise, span)
    }

    fn switch(
        &mut self,
        subject: &ast::Expr,
        arms: &[ast::Arm],
        mut expected: Expected,
        span: Span,
    ) -> Expr {
        let subject = self.infer(subject);
        let matched = Reason::Subject(subject.span).wants(subject.ty);
        let mut checked = Vec::with_capacity(arms.len());
        let mut are_patterns_sound = true;
        for arm in arms {
            let errors = self.report.errors;
            let (alternatives, variables) = self.alternatives(&arm.alternatives, matched);
            are_patterns_sound &= self.report.errors == errors;
            let mark = self.scope.locals.mark();
            self.enter(&variables, alternatives.last().map_or(span.start, |last| last.span.end));
            let guard = arm.guard.as_ref();
            let guard = guard.map(|guard| self.check(guard, Reason::Guard.wants(Term::BOOL)));
            let body = self.check_one_of(&arm.body, &mut expected, Reason::EarlierArm);
            self.leave(mark, arm.body.span);
            checked.push(Arm { alternatives, guard, body });
        }
        if let Some(last) = arms.last().filter(|_| are_patterns_sound) {
            self.cover_switch(&checked, subject.span, last, span);
            for arm in checked.iter_mut().filter(|arm| arm.guard.is_some()) {
                self.spread_for_guard(arm);
            }
        }
        draft::expr(ExprKind::Match { subject, arms: checked }, expected.ty, span)
    }
}

pub fn without_parentheses(mut expr: &ast::Expr) -> &ast::Expr {
    while let Form::Parenthesised(inner) = &*expr.kind {
        expr = inner;
    }
    expr
}

pub fn is_function(expr: &ast::Expr) -> bool {
    matches!(*without_parentheses(expr).kind, Form::Function { .. } | Form::Selector(_))
}
