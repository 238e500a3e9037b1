//! Application, and the names that can stand at its head.
//!
//! Core has primitives, constructors and operators only with all their operands. Given fewer, they
//! become a function of the rest, after the given ones have been evaluated.

use crate::check::draft::{Binding, Expr, ExprKind};
use crate::check::expressions::bindings::parameters_on_the_spot;
use crate::check::expressions::{is_function, without_parentheses};
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Class, Head, Shape, Term};
use crate::check::names::scope::Meaning;
use crate::check::{Checker, draft};
use crate::primitive::Primitive;
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOperator, ExprKind as Form};

/// What is applied.
struct Callee {
    kind: CalleeKind,
    ty: Term,
    span: Span,
}

enum CalleeKind {
    Value(Expr),
    Operation(Operation),
}

#[derive(Clone, Copy)]
enum Operation {
    Primitive(Primitive),
    /// One that carries a value.
    Constructor(usize),
    Operator(BinaryOperator),
    /// The library's `Regex.new`.
    NewRegex,
}

impl Operation {
    fn parameter_names(self) -> &'static [&'static str] {
        match self {
            Operation::Constructor(_) | Operation::NewRegex => &["value"],
            Operation::Operator(_) => &["left", "right"],
            Operation::Primitive(primitive) if primitive.arity() == 1 => &["value"],
            Operation::Primitive(primitive) => {
                &["first", "second", "third", "fourth", "fifth", "sixth"][..primitive.arity()]
            }
        }
    }
}

impl From<Expr> for Callee {
    fn from(value: Expr) -> Self {
        Callee { ty: value.ty, span: value.span, kind: CalleeKind::Value(value) }
    }
}

impl Checker<'_> {
    /// Any expression with its arguments, if it has some, and then the value that `|>` gives it.
    pub fn application(
        &mut self,
        expr: &ast::Expr,
        piped: Option<Expr>,
        expected: Expected,
    ) -> Expr {
        let (head, arguments) = spine(expr);
        let on_the_spot = if self.rules.generalises_arguments { arguments.len() } else { 0 };
        let parameters = parameters_on_the_spot(head, on_the_spot);
        let (given, mut arguments) = arguments.split_at(parameters.len());
        let mut callee = if let Some((value, used)) = self.intrinsic_call(head, arguments) {
            arguments = &arguments[used..];
            value.into()
        } else if let (Form::Selector(names), [record, rest @ ..]) = (&*head.kind, arguments) {
            arguments = rest;
            let (span, record) = (head.span.to(record.span), self.infer(record));
            self.read_fields(record, names, span).into()
        } else if parameters.is_empty() {
            self.callee(head, piped.as_ref().filter(|_| arguments.is_empty()))
        } else if arguments.is_empty() && piped.is_none() {
            return self.applied_on_the_spot(head, &parameters, given, expected, expr.span);
        } else {
            let (open, span) = (self.anything(), head.span.to(given[given.len() - 1].span));
            self.applied_on_the_spot(head, &parameters, given, open, span).into()
        };

        if self.is_curried_constructor(&callee, arguments.len()) {
            self.error(|checker| {
                checker.curried_constructor(callee.span, arguments.len(), expr.span)
            });
            callee = draft::error(callee.span).into();
        }
        self.foresee(&callee, arguments.len(), piped.as_ref(), expected);
        let (mut arguments, mut ty) = self.arguments(&callee, arguments);
        if let Some(piped) = piped {
            let (parameter, result) = self.split(ty, &callee, arguments.len(), piped.span);
            self.expect(piped.ty, Reason::Piped(piped.span).wants(parameter), expr.span);
            arguments.push(piped);
            ty = result;
        }
        let call = self.call(callee, arguments, ty, expr.span);
        self.agree(call, expected)
    }

    fn callee(&mut self, head: &ast::Expr, piped: Option<&Expr>) -> Callee {
        let span = head.span;
        let operation = |operation, ty| Callee { kind: CalleeKind::Operation(operation), ty, span };
        let callee = match &*head.kind {
            Form::Variable(path) => match self.primitive(path) {
                Some(primitive) => {
                    operation(Operation::Primitive(primitive), self.primitive_type(primitive))
                }
                None => self.named_callee(path, span),
            },
            Form::Constructor(path) => self.constructor_callee(path, span),
            Form::Operator(operator) => {
                let [left, right, result] = self.operator_type(*operator);
                let rest = self.terms.function(right, result);
                operation(Operation::Operator(*operator), self.terms.function(left, rest))
            }
            _ => {
                let mut expected = self.anything();
                if let Some(piped) = piped.filter(|_| is_function(head)) {
                    let ty = self.terms.function(piped.ty, expected.ty);
                    expected = Reason::Subject(piped.span).wants(ty);
                }
                self.check(head, expected).into()
            }
        };
        self.note_type(span, callee.ty);
        callee
    }

    fn named_callee(&mut self, path: &ast::Path, span: Span) -> Callee {
        let Some(variable) = self.resolve_value(path) else { return draft::error(span).into() };
        let mut callee = Callee::from(self.instance(variable, span));
        match self.known.variables[variable].meaning {
            Meaning::Primitive(primitive) => {
                callee.kind = CalleeKind::Operation(Operation::Primitive(primitive));
            }
            Meaning::NewRegex => callee.kind = CalleeKind::Operation(Operation::NewRegex),
            Meaning::Local
            | Meaning::TopLevel
            | Meaning::Extern(_)
            | Meaning::Overloaded(_)
            | Meaning::Unready => {}
        }
        callee
    }

    fn constructor_callee(&mut self, path: &ast::Path, span: Span) -> Callee {
        let Some(member) = self.resolve_constructor(path) else { return draft::error(span).into() };
        if !self.has_room(span) {
            return draft::error(span).into();
        }
        let ty = self.terms.instantiate(self.known.declared[member.data].ty);
        let constructor = member.position;
        match self.member_type(member, ty) {
            None => {
                draft::expr(ExprKind::Construct { constructor, payload: None }, ty, span).into()
            }
            Some(payload) => Callee {
                kind: CalleeKind::Operation(Operation::Constructor(constructor)),
                ty: self.terms.function(payload, ty),
                span,
            },
        }
    }

    /// Whether this is `Node l v r` for `Node (l, v, r)`, which is one mistake and not several.
    fn is_curried_constructor(&self, callee: &Callee, count: usize) -> bool {
        matches!(callee.kind, CalleeKind::Operation(Operation::Constructor(_)))
            && self.terms.as_function(callee.ty).is_some_and(|(payload, _)| {
                self.terms.head(payload) == Some(Head::Vector)
                    && self.terms.parts(payload).len() == count
            })
    }

    /// Uses what is already known of a call's last argument and result, so that the other arguments
    /// know their types: in `items |> List.map (fn i -> i.name)`, `i` has the type of an item.
    /// What does not fit is reported later, in its turn.
    fn foresee(&mut self, callee: &Callee, count: usize, piped: Option<&Expr>, expected: Expected) {
        let rest = (0..count).try_fold(callee.ty, |ty, _| Some(self.terms.as_function(ty)?.1));
        let Some(rest) = rest.filter(|_| count > 0) else { return };
        let is_constructor =
            matches!(callee.kind, CalleeKind::Operation(Operation::Constructor(_)));
        match (piped, self.terms.as_function(rest)) {
            (Some(piped), Some((parameter, _))) => {
                let expected = Reason::Piped(piped.span).wants(parameter);
                self.try_to_expect(piped.ty, expected, callee.span);
            }
            (None, _)
                if is_constructor && self.terms.head(rest) == self.terms.head(expected.ty) =>
            {
                self.try_to_expect(rest, expected, callee.span);
            }
            _ => {}
        }
    }

    /// The checked arguments, and the type of the result.
    fn arguments(&mut self, callee: &Callee, arguments: &[&ast::Expr]) -> (Vec<Expr>, Term) {
        let (mut checked, mut ty) = (Vec::with_capacity(arguments.len()), callee.ty);
        // Where a field's name does not settle its record, a `fn` waits for the other arguments.
        let mut waiting = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            let (parameter, result) = self.split(ty, callee, position, argument.span);
            let (function, function_type) = (callee.span, callee.ty);
            let expected = Reason::Argument { function, function_type, position }.wants(parameter);
            ty = result;
            if self.scope.shares_fields && is_function(argument) {
                waiting.push((position, expected));
                checked.push(draft::error(argument.span));
            } else {
                checked.push(self.check(argument, expected));
            }
            if position + 1 == arguments.len() || self.terms.as_function(ty).is_none() {
                for (position, expected) in waiting.drain(..) {
                    checked[position] = self.check(arguments[position], expected);
                }
            }
        }
        (checked, ty)
    }

    /// The parameter and result of `ty`, which is what `callee` gives after `given` arguments.
    fn split(&mut self, ty: Term, callee: &Callee, given: usize, argument: Span) -> (Term, Term) {
        if let Shape::Variable(Class::Any | Class::Comparable) = self.terms.shape(ty) {
            let (parameter, result) = (self.terms.fresh(), self.terms.fresh());
            let function = self.terms.function(parameter, result);
            self.expect(ty, Reason::Applied.wants(function), callee.span);
        }
        self.terms.as_function(ty).unwrap_or_else(|| {
            if self.terms.head(ty) != Some(Head::Error) {
                self.trace_not_a_function(ty, callee.span);
                self.error(|checker| {
                    checker.too_many_arguments((callee.span, callee.ty), given, argument)
                });
            }
            (Term::ERROR, Term::ERROR)
        })
    }

    fn call(&mut self, callee: Callee, mut arguments: Vec<Expr>, ty: Term, span: Span) -> Expr {
        let operation = match callee.kind {
            CalleeKind::Value(function) => return draft::apply(function, arguments, ty, span),
            CalleeKind::Operation(operation) => operation,
        };
        let names = operation.parameter_names();
        let extra = arguments.split_off(arguments.len().min(names.len()));
        let is_short_circuit =
            matches!(operation, Operation::Operator(BinaryOperator::And | BinaryOperator::Or));
        let mut bindings = Vec::new();
        if arguments.len() < names.len() || is_short_circuit {
            arguments =
                arguments.into_iter().map(|given| self.atom(given, &mut bindings)).collect();
        }

        let (mut missing, mut rest) = (Vec::new(), callee.ty);
        for (position, name) in names.iter().enumerate() {
            let Some((parameter, result)) = self.terms.as_function(rest) else {
                return draft::error(span);
            };
            if position >= arguments.len() {
                let parameter = self.temporary(name, parameter, callee.span);
                arguments.push(parameter.read());
                missing.push((parameter, rest));
            }
            rest = result;
        }
        let mut value = self.perform(operation, arguments, rest, callee.span, span);
        for (parameter, ty) in missing.into_iter().rev() {
            let function = ExprKind::Lambda { parameter: parameter.pattern(), body: value };
            value = draft::expr(function, ty, span);
        }
        draft::apply(draft::scoped(bindings, value, span), extra, ty, span)
    }

    fn perform(
        &mut self,
        operation: Operation,
        mut operands: Vec<Expr>,
        ty: Term,
        at: Span,
        span: Span,
    ) -> Expr {
        match operation {
            Operation::Primitive(primitive) => {
                draft::expr(ExprKind::Primitive { primitive, operands, at }, ty, span)
            }
            Operation::Constructor(constructor) => {
                draft::expr(ExprKind::Construct { constructor, payload: operands.pop() }, ty, span)
            }
            Operation::NewRegex => self.new_regex(operands.remove(0), ty, span),
            Operation::Operator(operator) => {
                let operands = operands.try_into().expect("an operator has two operands");
                self.operate(operator, operands, ty, at, span)
            }
        }
    }

    /// Something that stands for `value` and can be evaluated later, or never, to the same effect.
    pub fn atom(&mut self, value: Expr, bindings: &mut Vec<Binding>) -> Expr {
        let is_atom = match *value.kind {
            ExprKind::Literal(_) => true,
            // A constant may be evaluated at its first use, and fail then.
            ExprKind::Variable(variable) => {
                self.known.variables[variable].meaning == Meaning::Local
            }
            _ => false,
        };
        if is_atom {
            return value;
        }
        let temporary = self.temporary("", value.ty, value.span);
        bindings.push(temporary.bind(value));
        temporary.read()
    }
}

/// `(f a) b c` as `f` and `[a, b, c]`.
fn spine(expr: &ast::Expr) -> (&ast::Expr, Vec<&ast::Expr>) {
    let (mut head, mut reversed) = (without_parentheses(expr), Vec::new());
    while let Form::Apply { function, arguments } = &*head.kind {
        reversed.extend(arguments.iter().rev());
        head = without_parentheses(function);
    }
    reversed.reverse();
    (head, reversed)
}
