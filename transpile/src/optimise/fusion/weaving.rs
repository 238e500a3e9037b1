//! Builds the one loop that stands for a producer and its consumer.

use std::mem::{replace, take};

use rustc_hash::FxHashSet;

use super::Pair;
use super::roles::{CONS, is_match_on};
use crate::deep::deep;
use crate::index::Table;
use crate::ir::{
    Atom, Block, Exit, Function, FunctionId, Label, Local, Origin, Program, Risk, Statement,
};
use crate::optimise::failure_order::{EarlierCall, forecast};
use crate::optimise::fresh::Fresh;
use crate::types::TypeKind;

/// `None` if the order of failures cannot be kept.
pub(super) fn weave(
    program: &Program,
    risks: &Table<FunctionId, Risk>,
    pair: Pair,
) -> Option<Function> {
    let [producer, consumer] = [pair.producer, pair.consumer].map(|id| &program.functions[id]);
    let mut both = consumer.clone();
    let list = consumer.parameters[pair.index];
    let (mut fresh, body) = Fresh::of(&mut both);

    let moved = producer.locals.map(|info| fresh.locals.push(info.clone()));
    let first_label = fresh.labels(producer.next_label().0);
    let mut round = producer.body.clone();
    round.rename(|local| moved[local], |label| Label(first_label.0 + label.0));
    // The producer's parameters at the start of a round, and once it has given a cell.
    let state = Vec::from_iter(producer.parameters.iter().map(|&it| moved[it]));
    let next = Vec::from_iter(producer.parameter_types().into_iter().map(|ty| fresh.local(ty)));

    if risks[pair.producer] != Risk::None {
        let [whole, remainder] = [&state, &next].map(|given| EarlierCall {
            function: pair.producer,
            arguments: atoms(given),
            result: producer.results[0],
            span: producer.span,
        });
        let going_on = FxHashSet::default();
        Orderer { program, risks, list, remainder: &remainder, fresh: &mut fresh, going_on }
            .block(body, &whole)?;
    }

    let with_state =
        |arguments: &mut Vec<Atom>, state| drop(arguments.splice(pair.index..=pair.index, state));
    body.for_each_block_mut(&mut |block| {
        if let Exit::Repeat { arguments, .. } = &mut *block.exit {
            with_state(arguments, atoms(&next));
        }
    });
    let (gives, ends) = (fresh.labels(1), fresh.labels(1));
    round.for_each_block_mut(&mut |block| match &mut *block.exit {
        Exit::Return(_) => *block.exit = Exit::Break(ends, Vec::new()),
        Exit::Repeat { arguments, around } => match around.pop() {
            Some(cell) => {
                let values = cell.fields.into_iter().flatten().chain(take(arguments));
                *block.exit = Exit::Break(gives, values.collect());
            }
            None => {
                let given = replace(arguments, atoms(&consumer.parameters));
                with_state(arguments, given);
            }
        },
        _ => {}
    });

    let TypeKind::Data(_, element) = program.types.kind(producer.results[0]) else {
        unreachable!("a producer gives a list")
    };
    let mut round = Some(round);
    body.for_each_block_mut(&mut |block| {
        let Some(round) = round.take_if(|_| is_match_on(&block.exit, list)) else { return };
        let ([head, _], mut on_cell, on_end) = block.exit.take_list_arms();
        let results = [&[head.unwrap_or_else(|| fresh.local(element[0]))], &next[..]].concat();
        on_cell.statements.insert(0, Statement::Join { label: gives, results, body: round.into() });
        block.statements.push(Statement::Join {
            label: ends,
            results: Vec::new(),
            body: on_cell.into(),
        });
        block.statements.extend(on_end.statements);
        block.exit = on_end.exit;
    });

    both.parameters.splice(pair.index..=pair.index, state);
    both.name = name(producer, consumer).into();
    (both.origin, both.is_bounded, both.is_tidy) = (Origin::Named, true, false);
    if program.library_files.contains(&consumer.span.file) {
        both.span = producer.span;
    }
    Some(both)
}

fn atoms(locals: &[Local]) -> Vec<Atom> {
    locals.iter().copied().map(Atom::from).collect()
}

/// `list_sum_of_map_total`, for `list_sum` after `list_map_total`. Only the last two stages are named.
fn name(producer: &Function, consumer: &Function) -> String {
    let last_stage = |name: &str| name.split("_of_").next().unwrap_or(name).to_owned();
    format!(
        "{}_of_{}",
        last_stage(&consumer.name),
        last_stage(&producer.name).trim_start_matches("list_")
    )
}

/// Changes the consumer so that the rest of the producer runs before anything that can be observed.
///
/// Code that cannot lead to another round starts with that call. In other code, it is made on a
/// forecast of failure, and anything else that is not harmless rules the pair out.
struct Orderer<'a, 'f> {
    program: &'a Program,
    risks: &'a Table<FunctionId, Risk>,
    list: Local,
    /// What is left of the producer once it has given this round's cell.
    remainder: &'a EarlierCall,
    fresh: &'a mut Fresh<'f>,
    /// The labels after which another round can come.
    going_on: FxHashSet<Label>,
}

impl Orderer<'_, '_> {
    fn block(&mut self, block: &mut Block, producer: &EarlierCall) -> Option<()> {
        let mut statements = take(&mut block.statements).into_iter();
        loop {
            if !self.goes_on(statements.as_slice(), &block.exit) {
                block.statements.push(producer.now(self.fresh));
                block.statements.extend(statements);
                return Some(());
            }
            let Some(mut statement) = statements.next() else { break };
            if let Statement::Join { label, body, .. } = &mut statement {
                let is_last = !self.goes_on(statements.as_slice(), &block.exit);
                self.going_on.extend((!is_last).then_some(*label));
                deep(|| self.block(body, producer))?;
                // Then each break to the label has made the call.
                if is_last {
                    block.statements.push(statement);
                    block.statements.extend(statements);
                    return Some(());
                }
            } else if statement.risk(self.program, self.risks) != Risk::None {
                block.statements.extend(producer.on(forecast(&statement)?, self.fresh));
            }
            block.statements.push(statement);
        }
        match &mut *block.exit {
            Exit::Match { subject, arms, .. } if *subject == self.list => {
                let cell = arms.iter_mut().find(|arm| arm.constructor == CONS)?;
                self.block(&mut cell.body, self.remainder)
            }
            exit => {
                exit.branches_mut().into_iter().try_for_each(|it| deep(|| self.block(it, producer)))
            }
        }
    }

    fn goes_on(&self, statements: &[Statement], exit: &Exit) -> bool {
        let inside = |block: &Block| deep(|| self.goes_on(&block.statements, &block.exit));
        let by_exit = match exit {
            Exit::Repeat { .. } => true,
            Exit::Break(label, _) => self.going_on.contains(label),
            _ => exit.branches().into_iter().any(inside),
        };
        by_exit
            || statements
                .iter()
                .any(|it| matches!(it, Statement::Join { body, .. } if inside(body)))
    }
}
