//! Moves what stands between a recursive call and its constructor to before the call.
//!
//! In `N (go (n - 1), n * 2)` the product comes after the call. Once it comes before, the call is
//! directly under `N`, and `tail_calls` makes a loop of it. `failure_order` keeps the failures in order.

use rustc_hash::FxHashSet;

use super::failure_order::{EarlierCall, forecast};
use super::fresh::Fresh;
use super::{rewrite_function, tail_calls};
use crate::ir::{Block, CallGraph, Exit, FunctionId, Program, Risk, Statement, Value};

pub fn run(program: &mut Program) {
    let mut candidates = Vec::new();
    for (id, function) in program.functions.iter() {
        let mut is_candidate = false;
        function.body.for_each_block(&mut |block| is_candidate |= works_after_call(block));
        candidates.extend(is_candidate.then_some(id));
    }
    if candidates.is_empty() {
        return;
    }
    let graph = CallGraph::of(program);
    for id in candidates.into_iter().filter(|&id| graph.cycles[id].is_some()) {
        rewrite_function(program, id, |function, program| {
            function.is_tidy = false;
            let (mut fresh, body) = Fresh::of(function);
            body.for_each_block_mut(&mut |block| {
                if works_after_call(block) {
                    hoist(block, id, program, &graph, &mut fresh);
                }
            });
        });
    }
}

/// Whether the block makes a call, then does something that may not be harmless, and returns new data.
fn works_after_call(block: &Block) -> bool {
    let is_made =
        |it: &Statement| matches!(it, Statement::Let(_, Value::Make { .. } | Value::List { .. }));
    let from_call = block.statements.iter().skip_while(|it| !matches!(it, Statement::Call { .. }));
    matches!(*block.exit, Exit::Return(_))
        && block.statements.last().is_some_and(is_made)
        && !from_call.skip(1).all(Statement::is_harmless)
}

fn hoist(
    block: &mut Block,
    id: FunctionId,
    program: &Program,
    graph: &CallGraph,
    fresh: &mut Fresh,
) -> Option<()> {
    let is_recursive = |statement: &Statement| match statement {
        Statement::Call { function, .. } => graph.cycles[*function] == graph.cycles[id],
        _ => false,
    };
    let place = block.statements.iter().rposition(is_recursive)?;
    let call @ Statement::Call { results, function, arguments, span } = &block.statements[place]
    else {
        return None;
    };
    let mut needs_result = FxHashSet::from_iter([results[0]]);
    let (mut before, mut after) = (Vec::new(), vec![call.clone()]);
    for statement in &block.statements[place + 1..] {
        let mut stays = false;
        statement.for_each_use(|local| stays |= needs_result.contains(&local));
        let is_harmless = statement.risk(program, &graph.risks) == Risk::None;
        if matches!(statement, Statement::Join { .. }) {
            return None;
        } else if stays {
            needs_result.extend(statement.results());
            after.push(statement.clone());
        } else {
            let test = if is_harmless { None } else { Some(forecast(statement)?) };
            before.push((test, statement.clone()));
        }
    }
    let end = Block::new(after, Exit::clone(&block.exit));
    tail_calls::find(&end, fresh.locals)
        .filter(|_| end.statements[1..].iter().all(Statement::is_harmless))?;

    let result = fresh.locals[results[0]].ty;
    let call =
        EarlierCall { function: *function, arguments: arguments.clone(), result, span: *span };
    block.statements.truncate(place);
    for (test, statement) in before {
        block.statements.extend(test.into_iter().flat_map(|test| call.on(test, fresh)));
        block.statements.push(statement);
    }
    block.statements.extend(end.statements);
    Some(())
}
