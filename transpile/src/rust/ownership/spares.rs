//! Finds the functions that take a spare cell from their callers.
//!
//! An insertion opens a node and leaves it to a helper such as `balance` to build the next. Given the
//! old node's memory, the helper updates the tree in place.

use rustc_hash::FxHashSet;

use super::{CellKind, made_by_statement};
use crate::index::Table;
use crate::ir::{CallGraph, Exit, Function, FunctionId, Program, Statement, Value};
use crate::rust::layout::Layouts;
use crate::types::Type;

/// For each function, the constructor whose cell it takes as an extra, last parameter.
pub type SpareParameters = Table<FunctionId, Option<(Type, usize)>>;

pub fn spare_parameters(
    program: &Program,
    graph: &CallGraph,
    layouts: &Layouts,
) -> SpareParameters {
    let may_take: Table<FunctionId, bool> = (program.functions.iter())
        .map(|(id, it)| graph.is_private[id] && it.recursion.is_none() && !it.is_loop())
        .collect();
    let (calls, callees_first) = (&graph.callees, graph.call_groups.concat());

    // The cell that each function builds for its result, itself or through another.
    let mut builds: SpareParameters = program.functions.map(|_| None);
    for &id in callees_first.iter().filter(|&&id| may_take[id]) {
        let function = &program.functions[id];
        let mut made: Vec<_> = calls[id].iter().filter_map(|&callee| builds[callee]).collect();
        function.body.for_each_statement(|each| made.extend(made_by_statement(function, each)));
        builds[id] = made.into_iter().rfind(|&(ty, constructor)| {
            function.results == [ty] && layouts.variant(ty, constructor).in_cell
        });
    }

    let kind = |(ty, constructor)| CellKind::of(layouts, ty, constructor);
    let mut taken: SpareParameters = program.functions.map(|_| None);
    for &id in callees_first.iter().rev() {
        let at_hand = inspected(&program.functions[id]).into_iter().chain(taken[id]);
        let at_hand: FxHashSet<_> = at_hand.filter_map(kind).collect();
        for &callee in &calls[id] {
            if builds[callee].and_then(kind).is_some_and(|kind| at_hand.contains(&kind)) {
                taken[callee] = builds[callee];
            }
        }
    }
    taken
}

/// The constructors whose fields a function reads.
fn inspected(function: &Function) -> Vec<(Type, usize)> {
    let mut found = Vec::new();
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Let(_, Value::Field { of, .. }) = statement {
                found.push((function.locals[*of].ty, 0));
            }
        }
        if let Exit::Match { subject, arms, .. } = &*block.exit {
            let reading = arms.iter().filter(|arm| arm.fields.iter().any(Option::is_some));
            found.extend(reading.map(|arm| (function.locals[*subject].ty, arm.constructor)));
        }
    });
    found
}
