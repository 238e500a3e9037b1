//! Lets a table, which is an array of arrays, write in its rows in place.
//!
//! Every stored array counts as shared, so each write to a row would make a new version of it. Here
//!
//! ```text
//! row = table.[y]; changed = set(x, item, row); next = set(y, changed, table)
//! ```
//!
//! becomes `next = set_in_row(y, x, item, table)`. When that has to copy a row, it notes the table as the
//! copy's owner, and writes in place from then on, for as long as the table itself has one owner.
//! `array_owners` sees to it that no other code then has the row.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{Atom, Function, Local, Program, Statement, Value};
use crate::primitive::{ArrayPrimitive as P, Primitive};
use crate::types::Type;

/// The table and the index from which each item was read.
pub type Reads = FxHashMap<Local, (Local, Atom)>;

pub fn reads_of(function: &Function) -> Reads {
    let mut reads = Reads::default();
    function.body.for_each_statement(|statement| {
        if let Some((item, P::At | P::Item, [Atom::Local(array), index])) = on_array(statement) {
            reads.insert(item, (*array, index.clone()));
        }
    });
    reads
}

/// Returns the types of the tables that may now own rows.
pub fn write_in_rows(program: &mut Program) -> FxHashSet<Type> {
    let mut tables = FxHashSet::default();
    for function in program.functions.values_mut() {
        let reads = reads_of(function);
        if reads.is_empty() {
            continue;
        }
        let uses = function.use_counts();
        function.body.for_each_block_mut(&mut |block| {
            block.statements.dedup_by(|second, first| {
                let is_used_once = first.results().iter().all(|&changed| uses[changed] == 1);
                let Some(both) = joined(first, second, &reads).filter(|_| is_used_once) else {
                    return false;
                };
                tables.insert(function.locals[both.results()[0]].ty);
                *first = both;
                true
            });
        });
    }
    tables
}

/// Only the first of the two can fail, since the table has been read at the second's index.
fn joined(first: &Statement, second: &Statement, reads: &Reads) -> Option<Statement> {
    let (changed, P::Set, [x, item, Atom::Local(row)]) = on_array(first)? else { return None };
    let (next, P::Set, [y, stored, Atom::Local(table)]) = on_array(second)? else { return None };
    if *stored != changed.into() || *reads.get(row)? != (*table, y.clone()) {
        return None;
    }
    let Statement::Let(_, Value::Primitive { span, .. }) = first else { return None };
    let operands = vec![y.clone(), x.clone(), item.clone(), (*table).into()];
    Some(Statement::Let(
        next,
        Value::primitive(Primitive::Array(P::SetInRow), operands, Type::INT, *span),
    ))
}

fn on_array(statement: &Statement) -> Option<(Local, P, &[Atom])> {
    match statement {
        Statement::Let(
            result,
            Value::Primitive { primitive: Primitive::Array(it), operands, .. },
        ) => Some((*result, *it, operands)),
        _ => None,
    }
}
