//! The passes that rewrite the IR, for both back ends at once.
//!
//! No pass drops, adds or reorders a failure, and none runs the program: only single operations on
//! literals are folded.

mod call_graph;
mod dead_code;
mod finish;
mod tail_calls;
mod tail_cycles;

use crate::ir::{Function, FunctionId, Origin, Program, verify};

/// The optional passes. Tail calls become loops whatever is chosen, since the language promises it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Passes {
    pub simplify: bool,
    pub specialise: bool,
    pub unpack: bool,
    pub base_cases: bool,
    pub ranges: bool,
    pub constant_data: bool,
}

impl Passes {
    pub const ALL: Passes = Passes::every(true);
    pub const NONE: Passes = Passes::every(false);

    const fn every(on: bool) -> Passes {
        Passes {
            simplify: on,
            specialise: on,
            unpack: on,
            base_cases: on,
            ranges: on,
            constant_data: on,
        }
    }
}

pub fn optimise(program: &mut Program, _passes: Passes) {
    let mut run = |enabled: bool, name: &str, pass: fn(&mut Program)| {
        if enabled {
            pass(program);
            debug_assert_eq!(verify(program), Ok(()), "after {name}");
        }
    };
    run(true, "lowering", |_| {});
    run(true, "dead code", dead_code::run);
    run(true, "tail calls", tail_calls::run);
    run(true, "finishing", finish::run);
}

/// Lets `rewrite` change one function while it reads the others.
fn rewrite_function<R>(
    program: &mut Program,
    id: FunctionId,
    rewrite: impl FnOnce(&mut Function, &Program) -> R,
) -> R {
    let Function { name, span, .. } = &program.functions[id];
    let stand_in = Function::declare(name.clone(), Origin::Named, Vec::new(), *span);
    let mut function = std::mem::replace(&mut program.functions[id], stand_in);
    let result = rewrite(&mut function, program);
    program.functions[id] = function;
    result
}
