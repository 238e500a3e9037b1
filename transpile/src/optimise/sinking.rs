//! Moves a harmless computation down into the one branch that uses it.
//!
//! Blocks are numbered in preorder, so a branch holds all the uses of a local exactly when the least
//! and the greatest of their blocks' numbers both lie in its span.

use crate::deep::deep;
use crate::index::Table;
use crate::ir::{Block, Local, Program, Statement, Value};
use crate::primitive::Primitive;

/// Statements go down only so many levels, which keeps the pass linear on a long `else if` chain.
const DESCENT_LIMIT: usize = 8;

pub fn run(program: &mut Program) {
    for function in program.functions.values_mut() {
        let mut sinker = Sinker { uses: function.locals.map(|_| UNUSED), ends: Vec::new() };
        sinker.survey(&function.body);
        sinker.sink(&mut function.body, 0, Vec::new());
    }
}

/// The least and the greatest number of a block.
type Span = (usize, usize);
const UNUSED: Span = (usize::MAX, 0);

/// A statement on its way down, with the number of levels that it has come.
type Sinking = (Statement, usize);

struct Sinker {
    uses: Table<Local, Span>,
    /// For each block, the number after those of all the blocks inside it.
    ends: Vec<usize>,
}

/// A field is read where it stands, since reading it later would keep its whole alive. So is
/// an array, which could by then have been changed, and would have to be copied.
fn can_sink(statement: &Statement) -> Option<Local> {
    match statement {
        Statement::Let(
            _,
            Value::Field { .. } | Value::Primitive { primitive: Primitive::Array(_), .. },
        ) => None,
        Statement::Let(local, value) if value.is_harmless() => Some(*local),
        _ => None,
    }
}

fn cover(span: &mut Span, (least, greatest): Span) {
    *span = (span.0.min(least), span.1.max(greatest));
}

impl Sinker {
    /// The uses of what can sink count as uses of its operands, which can then follow it down.
    fn survey(&mut self, block: &Block) {
        let number = self.ends.len();
        self.ends.push(0);
        for statement in &block.statements {
            if let Statement::Join { body, .. } = statement {
                deep(|| self.survey(body));
            }
        }
        block.exit.branches().into_iter().for_each(|branch| deep(|| self.survey(branch)));
        self.ends[number] = self.ends.len();
        block.exit.for_each_use(|local| cover(&mut self.uses[local], (number, number)));
        for statement in block.statements.iter().rev() {
            let span = can_sink(statement).map(|local| self.uses[local]).filter(|it| *it != UNUSED);
            let span = span.unwrap_or((number, number));
            statement.for_each_use(|local| cover(&mut self.uses[local], span));
        }
    }

    fn sink(&mut self, block: &mut Block, number: usize, mut arriving: Vec<Sinking>) {
        let mut next = number + 1;
        for statement in &mut block.statements {
            if let Statement::Join { body, .. } = statement {
                deep(|| self.sink(body, next, Vec::new()));
                next = self.ends[next];
            }
        }
        let branches = block.exit.branches_mut();
        let starts: Vec<usize> =
            std::iter::successors(Some(next), |&it| self.ends.get(it).copied())
                .take(branches.len())
                .collect();
        let mut descending: Vec<Vec<Sinking>> = starts.iter().map(|_| Vec::new()).collect();

        arriving.extend(std::mem::take(&mut block.statements).into_iter().map(|each| (each, 0)));
        for (statement, levels) in arriving.into_iter().rev() {
            let span = can_sink(&statement).map(|local| self.uses[local]);
            let branch = span.filter(|&it| it != UNUSED && levels < DESCENT_LIMIT).and_then(
                |(least, greatest)| {
                    let index = starts.partition_point(|&start| start <= least).checked_sub(1)?;
                    (greatest < self.ends[starts[index]]).then_some(index)
                },
            );
            if let Some(index) = branch {
                descending[index].push((statement, levels + 1));
            } else {
                statement.for_each_use(|local| cover(&mut self.uses[local], (number, number)));
                block.statements.push(statement);
            }
        }
        block.statements.reverse();
        for ((branch, start), mut statements) in branches.into_iter().zip(starts).zip(descending) {
            statements.reverse();
            deep(|| self.sink(branch, start, statements));
        }
    }
}
