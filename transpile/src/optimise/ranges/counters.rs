//! Finds the parameters that only count the rounds of a loop over data.
//!
//! Intervals alone let `n` in `length (n + 1) rest` grow without bound. But the loop steps into a list,
//! and so has no more rounds than memory has cells.

use rustc_hash::FxHashMap;

use super::interval::Interval;
use crate::deep::deep;
use crate::index::Table;
use crate::ir::{Atom, Block, Exit, Function, Label, Local, Statement, Value};
use crate::literal::Literal;
use crate::primitive::Primitive;

/// No address space holds more cells: 2^48 bytes, at 16 bytes or more to a cell.
pub const MOST_CELLS: i128 = 1 << 44;

/// A local's distance from the value that a parameter had at the start of the round.
type Offset = Option<(Local, Interval)>;

/// For each parameter that is a counter, how far it can move from its first value.
pub fn drifts(function: &Function) -> Vec<Option<Interval>> {
    let walked = function.walked_parameters();
    if walked == 0 {
        return Vec::new();
    }
    let mut finder = Finder {
        offsets: function.locals.map(|_| None),
        broken_with: FxHashMap::default(),
        rounds: Vec::new(),
    };
    for &parameter in &function.parameters {
        finder.offsets[parameter] = Some((parameter, Interval::exactly(0)));
    }
    finder.block(&function.body);
    let drift = |(index, &parameter): (usize, &Local)| {
        let steps = finder.rounds.iter().map(|round| round[index]);
        let (_, step) = steps.fold(Some((parameter, Interval::exactly(0))), either)?;
        let rounds = MOST_CELLS * walked as i128;
        (step.min < step.max).then(|| Interval::new(step.min * rounds, step.max * rounds))
    };
    function.parameters.iter().enumerate().map(drift).collect()
}

fn either(one: Offset, other: Offset) -> Offset {
    let ((parameter, one), (same, other)) = (one?, other?);
    (parameter == same).then(|| (parameter, one.hull(other)))
}

struct Finder {
    offsets: Table<Local, Offset>,
    broken_with: FxHashMap<Label, Vec<Offset>>,
    /// The arguments of each `Repeat`.
    rounds: Vec<Vec<Offset>>,
}

impl Finder {
    fn block(&mut self, block: &Block) {
        for statement in &block.statements {
            match statement {
                Statement::Let(local, Value::Primitive { primitive, operands, .. }) => {
                    self.offsets[*local] = self.sum(*primitive, operands);
                }
                Statement::Join { label, results, body } => {
                    deep(|| self.block(body));
                    for (&result, &offset) in results.iter().zip(&self.broken_with[label]) {
                        self.offsets[result] = offset;
                    }
                }
                _ => {}
            }
        }
        let offsets =
            |atoms: &[Atom]| Vec::from_iter(atoms.iter().map(|it| self.offsets[it.local()?]));
        match &*block.exit {
            Exit::Repeat { arguments, .. } => self.rounds.push(offsets(arguments)),
            Exit::Break(label, values) => {
                let new = offsets(values);
                let known = self.broken_with.entry(*label).or_insert_with(|| new.clone());
                known.iter_mut().zip(new).for_each(|(known, new)| *known = either(*known, new));
            }
            exit => exit.branches().into_iter().for_each(|branch| deep(|| self.block(branch))),
        }
    }

    fn sum(&self, primitive: Primitive, operands: &[Atom]) -> Offset {
        use Atom::{Literal as Given, Local as Variable};
        use Primitive::{Add, Subtract, WrappingAdd};
        let (local, step) = match (primitive, operands) {
            (
                Add | WrappingAdd,
                [Variable(local), Given(Literal::Int(step))]
                | [Given(Literal::Int(step)), Variable(local)],
            ) => (local, i128::from(*step)),
            (Subtract, [Variable(local), Given(Literal::Int(step))]) => (local, -i128::from(*step)),
            _ => return None,
        };
        let (parameter, offset) = self.offsets[*local]?;
        let offset = Interval::new(offset.min + step, offset.max + step);
        (offset.meet(Interval::ANY) == offset).then_some((parameter, offset))
    }
}
