//! Which loops can be fused.

use crate::deep::deep;
use crate::ir::{Block, Exit, Function, Local, Origin, Statement, Value, are_locals};
use crate::types::{DataId, TypeKind, Types};

/// The constructor `::`, whose fields are the head and the tail.
pub const CONS: usize = 1;

/// Whether it is a loop that ends, adds at most one cell in a round, and closes its list with `[]`.
pub fn is_producer(function: &Function, types: &Types) -> bool {
    let mut is_nil = function.locals.map(|_| false);
    let (mut fits, mut builds, mut closes) = (true, false, false);
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Let(local, Value::Make { fields, .. }) = statement {
                is_nil[*local] = fields.is_empty();
            }
        }
        match &*block.exit {
            Exit::Return(values) => {
                closes = true;
                fits &= values[0].local().is_some_and(|list| is_nil[list]);
            }
            Exit::Repeat { around, .. } => {
                builds |= !around.is_empty();
                fits &= around.len() <= 1;
            }
            _ => {}
        }
    });
    let gives_list = matches!(types.kind(function.results[0]), TypeKind::Data(DataId::LIST, _));
    gives_list && fits && builds && closes && function.loop_ends()
}

/// Whether all that it does with that parameter is to match on it once, and to repeat with its tail.
pub fn is_consumer(function: &Function, index: usize) -> bool {
    let (list, uses) = (function.parameters[index], function.use_counts());
    let Some(Exit::Match { arms, .. }) = early_match(&function.body, list) else { return false };
    let Some(tail) = arms.iter().find(|arm| arm.constructor == CONS).and_then(|arm| arm.fields[1])
    else {
        return false;
    };
    let (mut rounds, mut all_step) = (0, true);
    function.body.for_each_block(&mut |block| {
        if let Exit::Repeat { arguments, .. } = &*block.exit {
            rounds += 1;
            all_step &= arguments[index].local() == Some(tail);
        }
    });
    function.origin != Origin::Derived && all_step && uses[list] == 1 && uses[tail] == rounds
}

/// Whether it puts the items of its second parameter in front of its first, one by one.
pub fn is_reversal(function: &Function) -> bool {
    let (&[onto, list], []) = (&function.parameters[..], &function.body.statements[..]) else {
        return false;
    };
    let Exit::Match { subject, arms, default } = &*function.body.exit else { return false };
    let Some(cell) = arms.iter().find(|arm| arm.constructor == CONS) else { return false };
    let on_end = arms.iter().find(|arm| arm.constructor != CONS).map(|arm| &arm.body);
    let ends = on_end.or(default.as_ref()).is_some_and(|block| {
        block.statements.is_empty()
            && matches!(&*block.exit, Exit::Return(values) if are_locals(values, &[onto]))
    });
    let moves = match (&cell.fields[..], &cell.body.statements[..], &*cell.body.exit) {
        (
            &[Some(head), Some(tail)],
            [Statement::Let(longer, Value::Make { fields, .. })],
            Exit::Repeat { arguments, around },
        ) => {
            are_locals(fields, &[head, onto])
                && are_locals(arguments, &[*longer, tail])
                && around.is_empty()
        }
        _ => false,
    };
    *subject == list && function.locals[onto].ty == function.locals[list].ty && ends && moves
}

/// The match on `list`, if all before it is harmless and cheap: it runs again when the producer has a
/// round without a cell.
fn early_match(block: &Block, list: Local) -> Option<&Exit> {
    match block.statements.iter().find(|statement| !statement.is_harmless()) {
        Some(Statement::Join { body, .. }) => deep(|| early_match(body, list)),
        Some(_) => None,
        None if is_match_on(&block.exit, list) => Some(&block.exit),
        None => block.exit.branches().into_iter().find_map(|it| deep(|| early_match(it, list))),
    }
}

pub fn is_match_on(exit: &Exit, list: Local) -> bool {
    matches!(exit, Exit::Match { subject, .. } if *subject == list)
}
