//! `bind`, `let` and `fn`: where names are introduced and types generalised.

use std::rc::Rc;

use crate::check::Checker;
use crate::check::definitions::defines_function;
use crate::check::definitions::dependencies::bound_name;
use crate::check::draft::{self, Temporary};
use crate::check::draft::{Binding, Expr, ExprKind, Pattern, PatternKind};
use crate::check::index::Target;
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Birth, Head, Term};
use crate::check::names::scope::Meaning;
use crate::core::VariableId;
use crate::deep::deep;
use crate::source::Span;
use crate::syntax::ast;

/// The moment at which a binding began. What is made after it may be generalised.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub birth: Birth,
    overloads: usize,
}

impl Checker<'_> {
    /// A chain of `bind ... in`, as one `Let`.
    pub fn bind_chain(&mut self, chain: &ast::Expr, expected: Expected) -> Expr {
        let mark = self.scope.locals.mark();
        let (mut bindings, mut rest) = (Vec::new(), chain);
        while let ast::ExprKind::Bind { binding, body } = &*rest.kind {
            bindings.push(self.local_binding(binding));
            rest = body;
        }
        let body = self.check(rest, expected);
        self.leave(mark, chain.span);
        draft::scoped(bindings, body, chain.span)
    }

    /// Checks a `bind`, and brings its names into scope.
    fn local_binding(&mut self, binding: &ast::Binding) -> Binding {
        let (checked, variables) = if binding.recursive {
            let (checked, variable) = self.recursive_bindings(&[binding]).remove(0);
            (checked, vec![variable])
        } else {
            self.plain_binding(binding)
        };
        self.enter(&variables, binding.value.span.end);
        checked
    }

    /// A binding without `rec`, and its variables: generalised, but not yet in scope.
    pub fn plain_binding(&mut self, binding: &ast::Binding) -> (Binding, Vec<VariableId>) {
        self.binding_with_result(binding, None)
    }

    /// As `plain_binding`, with what is expected of the value once it has all its parameters.
    pub fn binding_with_result(
        &mut self,
        binding: &ast::Binding,
        result: Option<Expected>,
    ) -> (Binding, Vec<VariableId>) {
        let start = self.start();
        let mark = self.scope.type_variables.mark();
        let mut expected = self.annotated(&binding.head);
        if let Some(result) = result {
            let ty = binding.parameters.iter().fold(result.ty, |rest, _| {
                let parameter = self.terms.fresh();
                self.terms.function(parameter, rest)
            });
            let whole = Expected { ty, ..result };
            if let Some(annotation) = &binding.head.annotation {
                self.expect(expected.ty, whole, annotation.span);
            }
            expected = whole;
        }
        let outer = self.scope.defining.len();
        let name = bound_name(binding).filter(|_| defines_function(binding));
        self.scope.defining.extend(name.map(|name| (name.text.clone(), name.span)));
        let value = self.bound_value(binding, expected);
        self.scope.defining.truncate(outer);
        self.scope.type_variables.forget(mark);
        let (pattern, variables) = self.bound_pattern(&binding.head.pattern, expected.ty, &value);
        self.generalise(&variables, start);
        (Binding { pattern, value }, variables)
    }

    fn bound_value(&mut self, binding: &ast::Binding, expected: Expected) -> Expr {
        let span = binding.head.pattern.span.to(binding.value.span);
        self.function(&binding.parameters, &binding.value, expected, span)
    }

    pub(super) fn bound_pattern(
        &mut self,
        pattern: &ast::Pattern,
        ty: Term,
        value: &Expr,
    ) -> (Pattern, Vec<VariableId>) {
        let (pattern, variables) =
            self.sole_pattern(pattern, Reason::Subject(value.span).wants(ty));
        if !matches!(*pattern.kind, PatternKind::Variable(_)) {
            self.note_dropped(&pattern);
        }
        (pattern, variables)
    }

    /// Bindings that see each other, each monomorphic until all are checked.
    pub fn recursive_bindings(&mut self, group: &[&ast::Binding]) -> Vec<(Binding, VariableId)> {
        let start = self.start();
        let locals = self.scope.locals.mark();
        let variables: Vec<VariableId> =
            group.iter().map(|binding| self.recursive_variable(binding)).collect();
        self.enter(&variables, group[0].head.pattern.span.end);
        let mut checked = Vec::new();
        for (binding, &variable) in group.iter().zip(&variables) {
            let (ty, span) = (self.known.variables[variable].ty, binding.head.pattern.span);
            let mark = self.scope.type_variables.mark();
            let mut expected = Reason::Recursion(span).wants(ty);
            if binding.head.annotation.is_some() {
                let annotated = self.annotated(&binding.head);
                self.expect(annotated.ty, expected, span);
                expected = annotated;
            }
            let value = self.bound_value(binding, expected);
            self.scope.type_variables.forget(mark);
            checked.push((Temporary { variable, ty, span }.bind(value), variable));
        }
        self.leave(locals, group[group.len() - 1].value.span);
        if let [only] = *variables {
            // To call itself is not to be used.
            self.known.variables[only].is_used = false;
        }
        variables
            .iter()
            .for_each(|&variable| self.known.variables[variable].meaning = Meaning::Local);
        self.generalise(&variables, start);
        checked
    }

    fn recursive_variable(&mut self, binding: &ast::Binding) -> VariableId {
        let name = bound_name(binding).map_or_else(|| "".into(), |name| name.text.clone());
        let (ty, span) = (self.terms.fresh(), binding.head.pattern.span);
        let variable = self.new_variable(name, ty, span);
        if !defines_function(binding) {
            self.known.variables[variable].meaning = Meaning::Unready;
        }
        self.note(span, Target::Value(variable));
        self.expect_use(variable);
        variable
    }

    pub(super) fn start(&self) -> Start {
        Start { birth: self.terms.now(), overloads: self.overloads.undecided.len() }
    }

    pub(super) fn generalise(&mut self, variables: &[VariableId], start: Start) {
        self.settle_overloads(start.overloads, start.birth);
        for &variable in variables {
            let (ty, span) =
                (self.known.variables[variable].ty, self.known.variables[variable].span);
            self.known.variables[variable].orders_ints_by_default =
                self.terms.generalise(ty, start.birth);
            self.known.variables[variable].ty = self.within_graph_limit(ty, span);
            self.trace_generalisation(variable);
        }
    }

    /// `fn p1 -> fn p2 -> body`, which is just `body` if there are no parameters.
    pub fn function(
        &mut self,
        parameters: &[ast::Parameter],
        body: &ast::Expr,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let Some((first, rest)) = parameters.split_first() else {
            return self.check(body, expected);
        };
        let function = self.shaped(Head::Function, 2, expected, span);
        let (mut argument, result) = (self.part(function, 0), self.part(function, 1));
        let (locals, type_variables) = (self.scope.locals.mark(), self.scope.type_variables.mark());
        if let Some(annotation) = &first.annotation {
            let annotated = self.annotated(first);
            self.expect(annotated.ty, argument, annotation.span);
            argument = annotated;
        }
        let (parameter, variables) = self.sole_pattern(&first.pattern, argument);
        self.enter(&variables, first.pattern.span.end);
        let rest_span = rest.first().map_or(body.span, |next| next.pattern.span.to(body.span));
        let body = deep(|| self.function(rest, body, result, rest_span));
        self.leave(locals, span);
        self.scope.type_variables.forget(type_variables);
        self.expect(function.ty, expected, span);
        draft::expr(ExprKind::Lambda { parameter, body }, function.ty, span)
    }

    /// `(fn p1 -> fn p2 -> body) a1 a2` is `bind p1 <- a1 in bind p2 <- a2 in body`, except that no
    /// argument sees a parameter. `parameters` are those of `function` that have an argument.
    pub fn applied_on_the_spot(
        &mut self,
        function: &ast::Expr,
        parameters: &[&ast::Parameter],
        arguments: &[&ast::Expr],
        expected: Expected,
        span: Span,
    ) -> Expr {
        let mut type_variables = Vec::new();
        let mut given = Vec::new();
        for (parameter, argument) in parameters.iter().zip(arguments) {
            given.push(self.give_argument(parameter, argument, &mut type_variables));
        }
        let (locals, outer) = (self.scope.locals.mark(), self.scope.type_variables.mark());
        type_variables.iter().for_each(|(name, ty)| self.scope.type_variables.add(name, *ty));

        let (mut bindings, mut rest) = (Vec::new(), function);
        for (binding, variables) in given {
            rest = loop {
                match &*rest.kind {
                    ast::ExprKind::Parenthesised(inner) => rest = inner,
                    ast::ExprKind::Bind { binding, body } => {
                        bindings.push(self.local_binding(binding));
                        rest = body;
                    }
                    ast::ExprKind::Function { body, .. } => break body,
                    _ => unreachable!("each parameter was found by this walk"),
                }
            };
            self.enter(&variables, binding.pattern.span.end);
            bindings.push(binding);
        }
        let body = self.check(rest, expected);
        self.leave(locals, function.span);
        self.scope.type_variables.forget(outer);
        draft::scoped(bindings, body, span)
    }

    /// `type_variables` are those of the earlier parameters, which the argument must not see.
    fn give_argument(
        &mut self,
        parameter: &ast::Parameter,
        argument: &ast::Expr,
        type_variables: &mut Vec<(Rc<str>, Term)>,
    ) -> (Binding, Vec<VariableId>) {
        let start = self.start();
        let mark = self.scope.type_variables.mark();
        type_variables.drain(..).for_each(|(name, ty)| self.scope.type_variables.add(&name, ty));
        let expected = self.annotated(parameter);
        self.scope.type_variables.leave(mark, |name, ty| type_variables.push((name, ty)));

        let value = self.check(argument, expected);
        let (pattern, variables) = self.bound_pattern(&parameter.pattern, expected.ty, &value);
        self.generalise(&variables, start);
        // The rest of the function can still name these, and there each means one instance.
        type_variables.iter().for_each(|&(_, ty)| _ = self.terms.generalise(ty, start.birth));
        self.terms.begin_walk();
        type_variables.iter_mut().for_each(|(_, ty)| *ty = self.terms.copy(*ty));
        (Binding { pattern, value }, variables)
    }
}

/// The first parameters of `function`, if it is written on the spot: at most `limit` of them.
/// A `bind` is itself a function applied on the spot, so it does not end the search.
pub fn parameters_on_the_spot(mut function: &ast::Expr, limit: usize) -> Vec<&ast::Parameter> {
    let mut parameters = Vec::new();
    while parameters.len() < limit {
        function = match &*function.kind {
            ast::ExprKind::Parenthesised(body) | ast::ExprKind::Bind { body, .. } => body,
            ast::ExprKind::Function { parameter, body } => {
                parameters.push(parameter);
                body
            }
            _ => break,
        };
    }
    parameters
}
