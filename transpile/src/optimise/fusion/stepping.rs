//! One round of a consumer, as a harmless function from an item and a state to the next state.
//!
//! The state holds the consumer's parameters. In place of its list stand the *late* items, last first:
//! the item whose round could not be finished harmlessly, and all that came after it.

use std::mem::take;

use super::roles::{CONS, is_match_on};
use crate::index::Table;
use crate::ir::{
    Arm, Atom, Block, Exit, Function, FunctionId, Label, Local, Origin, Program, Risk, Statement,
    Value,
};
use crate::optimise::failure_order::forecast;
use crate::optimise::fresh::Fresh;
use crate::types::{Type, TypeKind};

/// A larger step would not be inlined, and its state would be built for each item.
const SIZE_LIMIT: usize = 40;

pub(super) struct State {
    pub ty: Type,
    pub parts: Vec<Type>,
}

/// `None` if a round builds a cell, or can fail in a way that cannot be foreseen.
pub(super) fn step(
    program: &mut Program,
    risks: &Table<FunctionId, Risk>,
    consumer: FunctionId,
    index: usize,
) -> Option<(Function, State)> {
    let consumer = &program.functions[consumer];
    let list = consumer.parameters[index];
    let is_foreseen = |statement: &Statement| {
        statement.risk(program, risks) == Risk::None || forecast(statement).is_some()
    };
    let mut fits = consumer.body.size() <= SIZE_LIMIT
        && consumer.body.statements.is_empty()
        && is_match_on(&consumer.body.exit, list);
    consumer.body.for_each_block(&mut |block| {
        fits &= block.statements.iter().all(is_foreseen)
            && !matches!(&*block.exit, Exit::Repeat { around, .. } if !around.is_empty());
    });
    let mut step = fits.then(|| consumer.clone())?;
    let parts = step.parameter_types();
    let ty = program.types.vector(&parts);
    let TypeKind::Data(_, element) = program.types.kind(parts[index]) else {
        unreachable!("a consumer takes a list")
    };

    let parameters = take(&mut step.parameters);
    let (mut fresh, body) = Fresh::of(&mut step);
    let (fields, mut round, _) = body.exit.take_list_arms();
    let (item, state) = (fields[0].unwrap_or_else(|| fresh.local(element[0])), fresh.local(ty));
    let is_late = fresh.labels(1);
    round.for_each_block_mut(&mut |block| {
        for statement in take(&mut block.statements) {
            if let Some(test) = forecast(&statement) {
                block.statements.extend(leave_on(test, is_late, &mut fresh));
            }
            block.statements.push(statement);
        }
        match &mut *block.exit {
            Exit::Repeat { arguments, .. } => {
                arguments[index] = list.into();
                let fields = take(arguments);
                return_state(block, fields, fresh.local(ty));
            }
            Exit::Return(_) | Exit::Fail(..) => *block.exit = Exit::Break(is_late, Vec::new()),
            _ => {}
        }
    });

    let arms = vec![Arm { constructor: 1 - CONS, fields: Vec::new(), body: round }];
    let default = Some(Block::new(Vec::new(), Exit::Break(is_late, Vec::new())));
    let in_time = Block::new(Vec::new(), Exit::Match { subject: list, arms, default });
    let read = |(index, &part)| Statement::Let(part, Value::Field { of: state, index });
    body.statements.extend(parameters.iter().enumerate().map(read));
    let longer = fresh.local(parts[index]);
    body.statements.extend([
        Statement::Join { label: is_late, results: Vec::new(), body: in_time.into() },
        Statement::Let(
            longer,
            Value::Make { constructor: CONS, fields: vec![item.into(), list.into()] },
        ),
    ]);
    let mut fields = Vec::from_iter(parameters.iter().copied().map(Atom::from));
    fields[index] = longer.into();
    return_state(body, fields, fresh.local(ty));

    step.locals[list].name = Some("late".into());
    (step.parameters, step.results) = (vec![item, state], vec![ty]);
    (step.origin, step.is_tidy) = (Origin::Anonymous, false);
    Some((step, State { ty, parts }))
}

fn return_state(block: &mut Block, fields: Vec<Atom>, state: Local) {
    block.statements.push(Statement::Let(state, Value::Make { constructor: 0, fields }));
    *block.exit = Exit::Return(vec![state.into()]);
}

/// Breaks to `target` if `test` is true.
fn leave_on(test: Value, target: Label, fresh: &mut Fresh) -> [Statement; 2] {
    let (condition, label) = (fresh.local(Type::BOOL), fresh.labels(1));
    let [then, otherwise] =
        [target, label].map(|it| Block::new(Vec::new(), Exit::Break(it, Vec::new())));
    let body = Block::new(Vec::new(), Exit::If { condition, then, otherwise }).into();
    [Statement::Let(condition, test), Statement::Join { label, results: Vec::new(), body }]
}
