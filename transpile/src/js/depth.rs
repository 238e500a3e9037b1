//! Recursion deeper than the engine's stack, at no cost to shallow calls.
//!
//! Each function `f` of a cycle (see `calls`) has two companions:
//! - `f$deep`, a generator with the same body, which yields each call inside the cycle to a loop that
//!   keeps the stack on the heap.
//! - `f$guarded`, through which calls enter the cycle. It calls `f`, and if the engine's stack runs
//!   out, starts again with `f$deep`. The language is pure, so nobody can tell.
//!
//! A cycle with effects cannot start again, and one that calls the host must leave it room: a callback
//! that met the end of the stack might catch that error and give a wrong answer. In these every call is
//! guarded, and the guard counts the stack in use and changes to `f$deep` in good time.
//!
//! A function value of a cycle takes a last argument, `defer`, which is `null` unless a generator
//! calls. Given it, the value hands over its generator and does not run.

use swc_ecma_ast::{Expr, Stmt, op};

use super::calls::CycleId;
use super::module::{Item, Module};
use super::tree;
use crate::ir::FunctionId;
use crate::source::Span;
use crate::types::Type;

/// What the suspended calls of one cycle may take, which leaves room for their data within 1 GiB.
const HEAP_BYTES: usize = 768 << 20;
/// More would only make endless recursion slow to fail.
const MOST_CALLS: usize = 3_000_000;
/// A suspended generator, without its variables.
const GENERATOR_BYTES: usize = 200;
/// The frames of a function and of its counting guard, without their variables.
const FRAME_BYTES: usize = 320;
const VARIABLE_BYTES: usize = 8;

/// Where a call is written.
#[derive(Clone, Copy, Default)]
pub struct Caller {
    pub cycle: Option<CycleId>,
    /// Whether this is the generator.
    pub is_deep: bool,
}

enum Route {
    Direct,
    Yield,
    Guarded(CycleId),
}

impl Module<'_> {
    fn route(&self, caller: Caller, callee: Option<CycleId>) -> Route {
        match callee {
            None => Route::Direct,
            Some(_) if callee == caller.cycle && caller.is_deep => Route::Yield,
            Some(cycle) if callee == caller.cycle && !self.calls.cycles[cycle].is_counted => {
                Route::Direct
            }
            Some(cycle) => Route::Guarded(cycle),
        }
    }

    /// The form of `function` that `caller` is to call.
    pub(super) fn callee(&mut self, caller: Caller, function: FunctionId) -> Expr {
        tree::name(&self.need(match self.route(caller, self.calls.cycle_of(function)) {
            Route::Direct => Item::Function(function),
            Route::Yield => Item::Deep(function),
            Route::Guarded(_) => Item::Guarded(function),
        }))
    }

    pub(super) fn call(
        &mut self,
        caller: Caller,
        function: FunctionId,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let call = tree::call_at(self.marks.at(span), self.callee(caller, function), arguments);
        match self.route(caller, self.calls.cycle_of(function)) {
            Route::Yield => tree::yielding(call, false),
            _ => call,
        }
    }

    /// `operands` are a function value of the type `ty`, and then its arguments.
    pub(super) fn apply(
        &mut self,
        caller: Caller,
        ty: Type,
        mut operands: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let mark = self.marks.at(span);
        match self.route(caller, self.calls.cycle_of_type(ty)) {
            Route::Direct => {
                // Engines are slow to call a function with fewer arguments than it has.
                operands.extend(self.calls.cycle_of_type(ty).map(|_| tree::null()));
                tree::call_at(mark, operands.remove(0), operands)
            }
            Route::Yield => {
                tree::yielding(tree::call_at(mark, self.helper("$frame"), operands), false)
            }
            Route::Guarded(cycle) => {
                let bytes = self.counted_bytes(cycle);
                let helper = self.helper(if bytes.is_some() { "$applyCounted" } else { "$apply" });
                tree::call_at(
                    mark,
                    helper,
                    bytes.into_iter().chain(self.limit(cycle)).chain(operands),
                )
            }
        }
    }

    pub(super) fn define_guarded(&mut self, id: FunctionId, name: &str) -> Stmt {
        let function = &self.program.functions[id];
        let cycle = self.calls.cycle_of(id).expect("only a cycle is guarded");
        let (plain, deep) = (self.need(Item::Function(id)), self.need(Item::Deep(id)));
        let mut scope = self.scope_without([plain.clone()]);
        let parameters: Vec<_> = (function.parameters.iter())
            .map(|&local| scope.fresh(function.locals[local].name.as_deref()))
            .collect();
        let mark = self.marks.at(function.span);
        let call = |callee: &str| {
            tree::call_at(mark, tree::name(callee), parameters.iter().map(|name| tree::name(name)))
        };
        let attempt = tree::returning(call(&plain));
        let on_heap = [call(&deep)].into_iter().chain(self.limit(cycle));
        let body = if let Some(bytes) = self.counted_bytes(cycle) {
            let room = tree::member(self.helper("$stack"), "room");
            let change = |op| tree::statement(tree::update(room.clone(), op, bytes.clone()));
            let run = tree::returning(tree::call_at(mark, self.helper("$run"), on_heap));
            vec![
                tree::branch(
                    tree::binary(room.clone(), op!("<"), bytes.clone()),
                    vec![run],
                    Vec::new(),
                ),
                change(op!("-=")),
                tree::try_finally(attempt, change(op!("+="))),
            ]
        } else {
            let error = scope.named("error");
            let arguments = [tree::name(&error)].into_iter().chain(on_heap);
            let retry = tree::call_at(mark, self.helper("$retry"), arguments);
            vec![tree::try_catch(vec![attempt], &error, tree::returning(retry))]
        };
        tree::function(name, &parameters, body, false).into()
    }

    /// The stack that one call takes, if the cycle has to count it.
    fn counted_bytes(&self, cycle: CycleId) -> Option<Expr> {
        let cycle = &self.calls.cycles[cycle];
        cycle.is_counted.then(|| tree::index(FRAME_BYTES + VARIABLE_BYTES * cycle.variables))
    }

    /// How many calls deep the cycle may go, and the position of the failure past that.
    fn limit(&self, cycle: CycleId) -> [Expr; 2] {
        let cycle = &self.calls.cycles[cycle];
        let bytes = GENERATOR_BYTES + VARIABLE_BYTES * cycle.generator_variables();
        let calls = (HEAP_BYTES / bytes).min(MOST_CALLS);
        let round = calls - calls % 10_usize.pow(calls.max(10).ilog10() - 1);
        [
            tree::number(if cycle.is_derived { f64::INFINITY } else { round as f64 }),
            self.position(cycle.span),
        ]
    }
}
