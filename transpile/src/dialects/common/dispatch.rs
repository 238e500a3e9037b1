//! Calls of functions that are values, by defunctionalisation (Reynolds, "Definitional interpreters
//! for higher-order programming languages").
//!
//! A function is `Function ({ arity, .. }, code)`, where `code` is data. For each arity a named
//! function, such as `call2 code argument1 argument2`, looks at the code and calls the compiled
//! function. So no call goes through a LambdaScript function value, whose depth JavaScript limits.

use std::collections::BTreeMap;

use super::build::At;
use super::dynamic::Kind;
use crate::literal::Literal;
use crate::syntax::ast::{Definition, Expr, Pattern};

/// The arms of the dispatcher for each arity that some call has.
#[derive(Default)]
pub struct Dispatchers(BTreeMap<usize, Vec<(Pattern, Expr)>>);

fn argument_names(arity: usize) -> impl Iterator<Item = String> {
    (1..=arity).map(|number| format!("argument{number}"))
}

impl Dispatchers {
    pub fn reserve(&mut self, arity: usize) {
        self.0.entry(arity).or_default();
    }

    /// Evaluates `callee` as the temporary of that name, then the arguments, and then calls it. If
    /// that cannot be done, it fails with `complaint` and what the runtime's `cannot_call` says.
    pub fn call(&mut self, at: At, callee: Expr, arguments: Vec<Expr>, complaint: &str) -> Expr {
        let arity = arguments.len();
        self.reserve(arity);
        let mut held = vec![at.value("callee", callee)];
        let mut passed = vec![at.variable("code")];
        for (name, argument) in argument_names(arity).zip(arguments) {
            passed.push(Kind::Any.of(argument).hold(&name, &mut held).expr);
        }
        let wanted = at.literal_pattern(Literal::Int(arity as i64));
        let function = at.case("Function", [at.field_pattern("arity", wanted), at.binder("code")]);
        let cause = at.call("cannot_call", [at.variable("other"), at.int(arity as i64)]);
        let arms = [
            (function, at.call(&format!("call{arity}"), passed)),
            (at.binder("other"), at.fail_with(complaint, cause)),
        ];
        at.after(held, at.switch(at.variable("callee"), arms))
    }

    /// Says how code that matches `code` runs on its arguments. It follows the last `call`.
    pub fn add(
        &mut self,
        at: At,
        arity: usize,
        code: Pattern,
        run: impl FnOnce(Vec<Expr>) -> Expr,
    ) {
        if let Some(arms) = self.0.get_mut(&arity) {
            arms.push((code, run(argument_names(arity).map(|name| at.variable(&name)).collect())));
        }
    }

    pub fn definitions(self, at: At) -> impl Iterator<Item = Definition> {
        self.0.into_iter().map(move |(arity, mut arms)| {
            // Every call has checked the arity, so this arm only completes the `switch`.
            arms.push((at.binder("_"), at.construct("Bool", [at.fail("no such function")])));
            let parameters: Vec<String> =
                ["code".into()].into_iter().chain(argument_names(arity)).collect();
            let body = at.switch(at.variable("code"), arms);
            at.define(at.recursive(&format!("call{arity}"), &parameters, body))
        })
    }
}
