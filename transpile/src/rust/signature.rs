//! What a function's callers and its own header need to know: its name, its generic parameters, and
//! whether it checks the stack.

use std::collections::BTreeSet;

use proc_macro2::Ident;

use super::constants::is_trivial;
use super::layout::Layouts;
use super::names::{Case, Names};
use crate::index::Table;
use crate::ir::{CallGraph, Function, FunctionId, Origin, Program, Statement, Value};
use crate::types::TypeVariable;

/// The most statements whose frames may lie between two checks of the stack. A debug build spends
/// up to about 200 bytes on each, and the runtime keeps 256 KiB in reserve.
const UNCHECKED_SIZE: usize = 500;
/// What a frame costs beyond its statements, in the same measure.
const CALL_SIZE: usize = 4;

pub(super) struct Signature {
    pub name: Ident,
    pub variables: Vec<TypeVariable>,
    pub checks_stack: bool,
    /// Whether it, or anything that it mentions, has a value that is not `Copy`.
    pub allocates: bool,
    /// The number of its captures, if it is printed as a closure at the one place that mentions it.
    pub in_place: Option<usize>,
    /// Whether a closure calls it through a pointer; see `DIRECT_CLOSURES`.
    pub is_behind_pointer: bool,
}

/// Closures nest no deeper than this; a chain of continuations goes on in a function of its own.
const CLOSURE_DEPTH: usize = 6;

/// rustc refuses a path of calls that passes through `Func::new` 128 times, as one through a large
/// grammar does. Above this many, a closure gets a pointer to its code, so the path goes round `Func`.
const DIRECT_CLOSURES: usize = 100;

pub(super) fn signatures(
    program: &Program,
    graph: &CallGraph,
    layouts: &Layouts,
    names: &mut Names,
) -> Table<FunctionId, Signature> {
    let is_behind_pointer = closures_below(graph).map(|&count| count > DIRECT_CLOSURES);
    let in_place = closures_in_place(program, graph, &is_behind_pointer);
    let initialisers: BTreeSet<_> = (program.constants.values())
        .filter(|each| !is_trivial(program, layouts, each))
        .map(|each| each.initialiser)
        .collect();
    let wanted = |id: FunctionId, function: &Function| match in_place[id] {
        Some(_) => "closure".into(),
        None if initialisers.contains(&id) => format!("compute_{}", function.name),
        None => function.name.to_string(),
    };
    let mut signatures: Table<FunctionId, Signature> = (program.functions.iter())
        .map(|(id, function)| Signature {
            name: names.fresh(&wanted(id, function), Case::Lower),
            variables: Vec::new(),
            checks_stack: false,
            allocates: false,
            in_place: in_place[id],
            is_behind_pointer: is_behind_pointer[id],
        })
        .collect();
    for component in &graph.mention_groups {
        let mut variables = BTreeSet::<TypeVariable>::new();
        for &id in component {
            let function = &program.functions[id];
            let types = function.locals.values().map(|local| &local.ty).chain(&function.results);
            variables.extend(types.flat_map(|&ty| &layouts.of(ty).variables));
            variables
                .extend(graph.mentioned[id].iter().flat_map(|&other| &signatures[other].variables));
        }
        let allocates = component.iter().any(|&id| {
            program.functions[id].locals.values().any(|local| !layouts.is_copy(local.ty))
                || graph.mentioned[id].iter().any(|&other| signatures[other].allocates)
        });
        for &id in component {
            signatures[id].variables = variables.iter().copied().collect();
            signatures[id].allocates = allocates;
        }
    }
    place_stack_checks(program, graph, &mut signatures);
    signatures
}

/// For each function, the most closures that a path from it can pass through.
fn closures_below(graph: &CallGraph) -> Table<FunctionId, usize> {
    let mut counts = graph.mentioned.map(|_| 0);
    for group in &graph.mention_groups {
        let below =
            group.iter().flat_map(|&id| &graph.mentioned[id]).map(|&next| counts[next]).max();
        let count = below.unwrap_or(0) + group.iter().filter(|&&id| graph.closures[id] > 0).count();
        group.iter().for_each(|&id| counts[id] = count);
    }
    counts
}

fn closures_in_place(
    program: &Program,
    graph: &CallGraph,
    is_behind_pointer: &Table<FunctionId, bool>,
) -> Table<FunctionId, Option<usize>> {
    let mut maker = program.functions.map(|_| None);
    let mut captures = program.functions.map(|_| 0);
    for (id, function) in program.functions.iter() {
        function.body.for_each_statement(|statement| {
            if let Statement::Let(_, Value::Closure { function, captures: atoms }) = statement {
                (maker[*function], captures[*function]) = (Some(id), atoms.len());
            }
        });
    }
    let mut depths = program.functions.map(|_| None);
    for &id in graph.bottom_up.iter().rev() {
        let function = &program.functions[id];
        let fits = function.origin == Origin::Anonymous
            && graph.is_single_closure(id)
            && !is_behind_pointer[id]
            && function.recursion.is_none()
            && function.body.size() <= UNCHECKED_SIZE
            && !function.is_loop();
        // A maker with no depth yet is in a cycle that nothing else enters at a named function.
        let outer = maker[id].and_then(|maker| depths[maker]);
        depths[id] = Some(match outer {
            Some(outer) if fits && outer < CLOSURE_DEPTH => outer + 1,
            _ => 0,
        });
    }
    depths.iter().map(|(id, depth)| (*depth > Some(0)).then_some(captures[id])).collect()
}

/// Function values check the stack as they are called, so only direct calls matter here. A function
/// checks if it is in a cycle of calls, or at the top of a long chain of them. So does an entry that
/// leads to any check: the outermost check measures the stack, and those inside it only compare.
fn place_stack_checks(
    program: &Program,
    graph: &CallGraph,
    signatures: &mut Table<FunctionId, Signature>,
) {
    let calls = &graph.callees;
    let mut unchecked = program.functions.map(|_| 0);
    let mut leads_to_check = program.functions.map(applies_function_value);
    for group in &graph.call_groups {
        for &id in group {
            let below = calls[id].iter().map(|&callee| unchecked[callee]).max().unwrap_or(0);
            let size = program.functions[id].body.size() + CALL_SIZE + below;
            let is_recursive = graph.cycles[id].is_some();
            let checks =
                is_recursive || (size > UNCHECKED_SIZE && signatures[id].in_place.is_none());
            signatures[id].checks_stack = checks;
            unchecked[id] = if checks { 0 } else { size };
            leads_to_check[id] |= checks || calls[id].iter().any(|&callee| leads_to_check[callee]);
        }
    }
    for root in program.roots() {
        signatures[root].checks_stack = leads_to_check[root];
    }
}

fn applies_function_value(function: &Function) -> bool {
    let mut found = false;
    function.body.for_each_statement(|statement| {
        found |= matches!(statement, Statement::Let(_, Value::Apply { .. }));
    });
    found
}
