//! What the back ends need to know to put the limit on depth where the evaluator has it.

use crate::graph::components;
use crate::index::Table;
use crate::ir::{
    Block, Exit, Function, FunctionId, Local, Origin, Program, Statement, Value, are_locals,
};

pub fn mark(program: &mut Program) {
    let chains = longest_tail_chains(program);
    for function in program.functions.values_mut() {
        function.frames_per_call = function.recursion.map_or(1, |cycle| chains[cycle as usize]);
        let is_known_to_end = function.origin == Origin::Derived
            || program.library_files.contains(&function.span.file);
        function.counts_cells = !is_known_to_end && may_build_for_ever(function);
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

/// A loop such as `map` cannot: it makes a cell only as it steps into a parameter that never grows.
fn may_build_for_ever(function: &Function) -> bool {
    let mut rounds = Vec::new();
    function.body.for_each_block(&mut |block| {
        if let Exit::Repeat { arguments, around } = &*block.exit {
            rounds.push((arguments, !around.is_empty()));
        }
    });
    if !rounds.iter().any(|&(_, builds)| builds) {
        return false;
    }
    let wholes = wholes(function);
    let never_grows = |&(index, parameter): &(usize, &Local)| {
        rounds
            .iter()
            .all(|(next, _)| next[index].local().is_some_and(|it| wholes[it] == *parameter))
    };
    let bounded: Vec<_> = function.parameters.iter().enumerate().filter(never_grows).collect();
    rounds.iter().any(|&(next, builds)| {
        builds && bounded.iter().all(|&(index, &parameter)| next[index] == parameter.into())
    })
}

/// For each local, the outermost value that it is a part of, or itself.
fn wholes(function: &Function) -> Table<Local, Local> {
    let mut wholes: Table<Local, Local> = function.locals.ids().collect();
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Let(part, Value::Field { of, .. }) = statement {
                wholes[*part] = wholes[*of];
            }
        }
        if let Exit::Match { subject, arms, .. } = &*block.exit {
            for &part in arms.iter().flat_map(|arm| arm.fields.iter().flatten()) {
                wholes[part] = wholes[*subject];
            }
        }
    });
    wholes
}
