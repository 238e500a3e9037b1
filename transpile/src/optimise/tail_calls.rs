//! Turns tail calls into loops, also those directly under constructors ("tail recursion modulo
//! cons"): `x :: map f rest` makes the cell first, and the next round fills its hole.

use super::tail_cycles;
use crate::graph::components;
use crate::index::Table;
use crate::ir::{
    Atom, Block, Cell, Exit, FunctionId, Local, LocalInfo, Program, Statement, Value, are_locals,
};

/// Returns whether any functions were merged, which leaves calls to be inlined.
pub fn run(program: &mut Program) -> bool {
    let count = program.functions.len();
    let edges = program.functions.map(|function| {
        let mut callees = Vec::new();
        function.body.for_each_block(&mut |block| {
            callees.extend(find(block, &function.locals).map(|call| call.function));
        });
        callees
    });
    for mut members in components(&edges, edges.ids()) {
        if members.len() > 1 {
            members.sort_unstable_by_key(|&member| (program.functions[member].span, member));
            tail_cycles::merge(program, &members);
        } else if edges[members[0]].contains(&members[0]) {
            let function = &mut program.functions[members[0]];
            function.is_tidy = false;
            function.body.for_each_block_mut(&mut |block| {
                if let Some(call) = find(block, &function.locals)
                    && call.function == members[0]
                {
                    let (arguments, around) = call.remove_from(block);
                    *block.exit = Exit::Repeat { arguments, around };
                }
            });
        }
    }
    program.functions.len() > count
}

/// A call after which its block only builds cells around the result, and returns.
pub struct TailCall {
    pub function: FunctionId,
    /// The places of the cells in the block, outermost first, and then that of the call.
    places: Vec<usize>,
    around: Vec<Cell>,
}

pub fn find(block: &Block, locals: &Table<Local, LocalInfo>) -> Option<TailCall> {
    let Exit::Return(returned) = &*block.exit else { return None };
    let place = block.statements.iter().rposition(|statement| !statement.is_harmless())?;
    let Statement::Call { results, function, .. } = &block.statements[place] else { return None };

    let mut inner = results.clone();
    let (mut places, mut around) = (vec![place], Vec::new());
    let mut wrapped = Vec::new();
    for (place, statement) in block.statements.iter().enumerate().skip(place + 1) {
        let (mut uses, mut escapes) = (0, false);
        statement.for_each_use(|local| {
            uses += usize::from(inner.contains(&local));
            escapes |= wrapped.contains(&local);
        });
        match (statement, &inner[..], uses) {
            _ if escapes || wrapped.len() > 64 => return None,
            (_, _, 0) => {}
            (Statement::Let(cell, value), &[hole], 1) if locals[*cell].ty == locals[hole].ty => {
                around.extend(cells(value, hole)?.into_iter().rev());
                places.push(place);
                wrapped.push(hole);
                inner = vec![*cell];
            }
            _ => return None,
        }
    }
    places.reverse();
    around.reverse();
    are_locals(returned, &inner).then_some(TailCall { function: *function, places, around })
}

/// The cells that `value` builds around `hole`, outermost first.
fn cells(value: &Value, hole: Local) -> Option<Vec<Cell>> {
    match value {
        Value::Make { constructor, fields } => {
            let fields = fields.iter().map(|it| (it.local() != Some(hole)).then(|| it.clone()));
            Some(vec![Cell { constructor: *constructor, fields: fields.collect() }])
        }
        Value::List { items, tail: Some(tail) } if tail.local() == Some(hole) => {
            let cons =
                |item: &Atom| Cell { constructor: 1, fields: vec![Some(item.clone()), None] };
            Some(items.iter().map(cons).collect())
        }
        _ => None,
    }
}

impl TailCall {
    /// Takes the call and its cells out of `block`, and returns the arguments and the cells.
    pub fn remove_from(self, block: &mut Block) -> (Vec<Atom>, Vec<Cell>) {
        let removed = self.places.iter().map(|&place| block.statements.remove(place));
        match removed.collect::<Vec<_>>().pop() {
            Some(Statement::Call { arguments, .. }) => (arguments, self.around),
            _ => unreachable!("the last place is the call's"),
        }
    }
}
