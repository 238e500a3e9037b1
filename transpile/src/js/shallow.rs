//! Finds the recursion that only descends a `Map` or a `Set`.
//!
//! Their trees are balanced, so it goes about a hundred calls deep at most. It needs neither a guard nor
//! a generator (see `depth`), and those would be a third of the code of a program that uses maps.

use rustc_hash::FxHashSet;

use crate::ir::{Atom, Exit, FunctionId, Local, Program, Statement};
use crate::types::DataKind;

/// For a function that is in no cycle but its own.
pub fn only_descends_a_map(program: &Program, id: FunctionId) -> bool {
    let function = &program.functions[id];
    let is_map = |local: Local| {
        let data = program.types.data_of(function.locals[local].ty);
        data.is_some_and(|data| data.kind == DataKind::Map)
    };
    let mut maps = function.parameters.iter().enumerate().filter(|(_, it)| is_map(**it));
    maps.any(|(index, _)| descends_at(program, id, index))
}

/// Whether each call of itself gives the parameter a subtree of its value, and no round a larger tree.
fn descends_at(program: &Program, id: FunctionId, index: usize) -> bool {
    let function = &program.functions[id];
    let tree = function.parameters[index];
    let mut subtrees = FxHashSet::default();
    let (mut calls, mut rounds) = (Vec::new(), Vec::new());
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Call { function, arguments, .. } = statement
                && *function == id
            {
                calls.push(&arguments[index]);
            }
        }
        match &*block.exit {
            Exit::Match { subject, arms, .. } if *subject == tree || subtrees.contains(subject) => {
                let fields = arms.iter().flat_map(|arm| arm.fields.iter().flatten().copied());
                subtrees.extend(
                    fields.filter(|&it| function.locals[it].ty == function.locals[tree].ty),
                );
            }
            Exit::Repeat { arguments, .. } => rounds.push(&arguments[index]),
            _ => {}
        }
    });
    let is_subtree = |atom: &Atom| atom.local().is_some_and(|it| subtrees.contains(&it));
    // The library's own functions may also descend two trees in turn.
    let is_library_only = function.is_bounded && calls.iter().any(|it| is_subtree(it));
    is_library_only
        || calls.into_iter().all(is_subtree)
            && rounds.into_iter().all(|it| is_subtree(it) || it.local() == Some(tree))
}
