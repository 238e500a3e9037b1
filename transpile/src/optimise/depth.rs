//! What the back ends need to know to put the limit on depth where the evaluator has it.

use crate::graph::components;
use crate::index::Table;
use crate::ir::{Block, Exit, FunctionId, Origin, Program, Statement, are_locals};

pub fn mark(program: &mut Program) {
    let chains = longest_tail_chains(program);
    for function in program.functions.values_mut() {
        function.frames_per_call = function.recursion.map_or(1, |cycle| chains[cycle as usize]);
        let is_known_to_end = function.is_bounded
            || function.origin == Origin::Derived
            || program.library_files.contains(&function.span.file);
        function.counts_cells = !is_known_to_end && function.may_build_for_ever();
    }
}

/// For each cycle, the most of its functions that can follow each other by tail calls.
fn longest_tail_chains(program: &Program) -> Vec<u32> {
    let tail_calls: Table<FunctionId, Vec<FunctionId>> = program.functions.map(|function| {
        let mut callees = Vec::new();
        if function.recursion.is_some() {
            function.body.for_each_block(&mut |block| callees.extend(tail_callee(block)));
        }
        callees.retain(|&callee| program.functions[callee].recursion == function.recursion);
        callees
    });
    let mut lengths = tail_calls.map(|_| 0);
    let cycles = program.functions.values().filter_map(|function| function.recursion).max();
    let mut longest = vec![1; cycles.map_or(0, |last| last as usize + 1)];
    for id in components(&tail_calls, tail_calls.ids()).concat() {
        lengths[id] = 1 + tail_calls[id].iter().map(|&callee| lengths[callee]).max().unwrap_or(0);
        if let Some(cycle) = program.functions[id].recursion {
            longest[cycle as usize] = longest[cycle as usize].max(lengths[id]);
        }
    }
    longest
}

fn tail_callee(block: &Block) -> Option<FunctionId> {
    match (block.statements.last()?, &*block.exit) {
        (Statement::Call { results, function, .. }, Exit::Return(returned))
            if are_locals(returned, results) =>
        {
            Some(*function)
        }
        _ => None,
    }
}
