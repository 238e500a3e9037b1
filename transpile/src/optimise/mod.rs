//! The passes that rewrite the IR, for both back ends at once.
//!
//! No pass drops, adds or reorders a failure, and none runs the program: only single operations on
//! literals are folded.

mod base_cases;
mod constant_data;
mod continuations;
mod cursors;
mod dead_code;
mod depth;
mod failure_order;
mod finish;
mod fresh;
mod fusion;
mod hoisting;
mod passes;
mod ranges;
mod reachable_types;
mod rests;
mod retyping;
mod simplify;
mod sinking;
mod specialise;
mod tail_calls;
mod tail_cycles;
mod threading;
mod uncurry;
mod unpack;
mod variants;

use self::passes::Pass;
pub use self::passes::Passes;
use crate::ir::{Function, FunctionId, Origin, Program};
use crate::types::TypeKind;

pub fn optimise(program: &mut Program, passes: Passes) {
    let tidy = |program: &mut Program| match passes.has(Pass::Simplify) {
        true => checked(program, "simplify", simplify::run),
        false => checked(program, "dead code", dead_code::run),
    };
    // A pass that reshapes functions leaves the clearing up to `tidy`. Doing so can give it more work.
    let reshape = |program: &mut Program, pass, times, name, run: fn(&mut Program) -> bool| {
        for _ in 0..times {
            if !passes.has(pass) || !checked(program, name, run) {
                break;
            }
            tidy(program);
        }
    };
    checked(program, "lowering", Program::mark_bounded);
    tidy(program);
    // Before loops are made: a copy finds itself through its call, and gains direct tail calls.
    if has_function_values(program) {
        reshape(program, Pass::Specialise, 2, "specialise", specialise::run);
        reshape(program, Pass::Uncurry, 3, "uncurry", uncurry::run);
        reshape(program, Pass::Continuations, 1, "continuations", continuations::run);
    }
    reshape(program, Pass::Cursors, 1, "cursors", cursors::run);
    checked(program, "hoisting", hoisting::run);
    if checked(program, "tail calls", tail_calls::run) {
        tidy(program);
    }
    reshape(program, Pass::Fusion, 3, "fusion", fusion::run);
    reshape(program, Pass::Rests, 1, "rests", rests::run);
    // After loops are made, since a call whose result is repacked is no longer a tail call.
    reshape(program, Pass::Unpack, 3, "unpack", unpack::run);
    reshape(program, Pass::BaseCases, 1, "base cases", base_cases::run);
    if passes.has(Pass::Sinking) {
        checked(program, "sinking", sinking::run);
    }
    // These two come last: `simplify` forgets the ranges, and would put simple constants back.
    if passes.has(Pass::Ranges) {
        checked(program, "ranges", ranges::run);
    }
    if passes.has(Pass::ConstantData) {
        checked(program, "constant data", constant_data::run);
    }
    checked(program, "dead code", dead_code::run);
    checked(program, "finish", finish::run);
    depth::mark(program);
}

fn has_function_values(program: &Program) -> bool {
    let mut locals = program.functions.values().flat_map(|function| function.locals.values());
    locals.any(|local| matches!(program.types.kind(local.ty), TypeKind::Function(..)))
}

/// Runs a pass. Debug builds of the commands and of the tests then verify the IR; the macro never does.
#[cfg_attr(not(feature = "tools"), expect(unused_variables))]
fn checked<R>(program: &mut Program, name: &str, pass: fn(&mut Program) -> R) -> R {
    let result = pass(program);
    #[cfg(feature = "tools")]
    debug_assert_eq!(crate::ir::verify(program), Ok(()), "after {name}");
    result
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
