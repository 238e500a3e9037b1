//! `#[test]` definitions. Each is checked like a `let`, but its name never comes into scope.

use super::Let;
use super::dependencies::bound_name;
use crate::check::attributes::Site;
use crate::check::draft::Test;
use crate::check::errors::attributes as messages;
use crate::check::infer::expected::Reason;
use crate::check::infer::terms::Term;
use crate::check::{Checker, Origin, errors};
use crate::syntax::ast::Binding;

impl Checker<'_> {
    pub(super) fn name_test(&mut self, binding: &Binding) {
        if let Some(name) = bound_name(binding)
            && let Some(earlier) = self.scope.tests.insert(name.text.clone(), name.span)
        {
            self.error(|_| errors::defined_twice("test", name, earlier));
        }
    }

    pub(super) fn test(&mut self, Let { binding, definition, has_syntax_error }: Let<'_>) {
        self.scope.muted = has_syntax_error;
        let given = self.read_attributes(&definition.attributes, Site::Let);
        let fails = given.text("fails").map(|failure| failure.text.clone());
        let span = binding.head.pattern.span;
        let Some(name) = bound_name(binding) else {
            return self.error(|_| messages::unnamed_test(span));
        };
        if definition.public {
            self.error(|_| messages::public_test(name));
        }
        if binding.recursive {
            return self.error(|_| messages::recursive_test(name));
        }

        let is_condition = given.get("fails").is_none();
        let (checked, variables) = self.binding_with_result(
            binding,
            is_condition.then(|| Reason::Test(span).wants(Term::BOOL)),
        );
        variables.into_iter().for_each(|test| self.known.variables[test].is_used = true);
        self.within_written_limit(checked.value.ty, span);
        let parameters = binding.parameters.len();
        let mut rest = checked.value.ty;
        self.terms.begin_walk();
        for _ in 0..parameters {
            let Some((parameter, result)) = self.terms.as_function(rest) else { return };
            self.choose_input_type(parameter);
            rest = result;
        }
        if !is_condition && self.terms.as_function(rest).is_some() {
            self.error(|_| messages::test_is_function(binding.value.span));
        }
        if self.request.tests && matches!(self.scope.origin, Origin::Root) {
            let (name, value) = (name.text.clone(), checked.value);
            self.output.tests.push(Test { name, span, fails, parameters, value });
        }
    }

    /// Inputs have to be of some type, so what the test leaves open in `parameter` is `int`.
    fn choose_input_type(&mut self, parameter: Term) {
        let mut pending = vec![parameter];
        while let Some(term) = pending.pop() {
            let term = self.terms.find(term);
            if self.terms.head(term).is_none() {
                self.terms.nodes[term].link = Term::INT;
            } else if self.terms.first_visit(term) {
                pending.extend(self.terms.parts(term));
            }
        }
    }
}
