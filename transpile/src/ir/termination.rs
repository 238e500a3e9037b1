//! Which loops are known to end.
//!
//! Data is finite, so a loop ends if each round steps into a parameter that no round makes larger.
//! Moving an offset on in a text counts as such a step.

use super::{Atom, Exit, Function, Local, Program, Statement, Value};
use crate::index::Table;
use crate::primitive::{Primitive, TextPrimitive};
use crate::types::TypeKind;

const NEXT: Primitive = Primitive::Text(TextPrimitive::Next);

impl Program {
    /// Sets `is_bounded` on the library's functions that handle no function value: no user's code has
    /// a say in how long they run.
    pub fn mark_bounded(&mut self) {
        for function in self.functions.values_mut() {
            let mut kinds = function.locals.values().map(|local| self.types.kind(local.ty));
            function.is_bounded = self.library_files.contains(&function.span.file)
                && !kinds.any(|kind| matches!(kind, TypeKind::Function(..)));
        }
    }
}

impl Function {
    /// Whether it cannot repeat for ever, if every round ends.
    pub fn loop_ends(&self) -> bool {
        self.is_bounded || self.steps_inward(false).is_some()
    }

    /// A loop such as `map` cannot: it makes a cell only as it steps into a parameter.
    pub fn may_build_for_ever(&self) -> bool {
        self.steps_inward(true).is_none()
    }

    /// If it is a loop whose every round steps into a parameter, how many parameters it so walks down.
    /// Otherwise 0.
    pub fn walked_parameters(&self) -> usize {
        self.steps_inward(false).unwrap_or(0)
    }

    /// How many parameters the rounds step into, unless a round steps into none.
    fn steps_inward(&self, only_when_building: bool) -> Option<usize> {
        let mut rounds = Vec::new();
        self.body.for_each_block(&mut |block| {
            if let Exit::Repeat { arguments, around } = &*block.exit {
                rounds.push((arguments, !only_when_building || !around.is_empty()));
            }
        });
        if !rounds.iter().any(|&(_, must_step)| must_step) {
            return Some(0);
        }
        let wholes = self.wholes();
        let never_grows = |&(index, parameter): &(usize, &Local)| {
            rounds
                .iter()
                .all(|(next, _)| next[index].local().is_some_and(|it| wholes[it] == *parameter))
        };
        let bounded: Vec<_> = self.parameters.iter().enumerate().filter(never_grows).collect();
        let steps =
            |next: &[Atom], &(index, &parameter): &(usize, &Local)| next[index] != parameter.into();
        let all_step = rounds
            .iter()
            .all(|(next, must_step)| !must_step || bounded.iter().any(|it| steps(next, it)));
        all_step.then(|| {
            bounded.iter().filter(|it| rounds.iter().any(|(next, _)| steps(next, it))).count()
        })
    }

    /// For each local, the outermost value that it is a part of, or itself.
    fn wholes(&self) -> Table<Local, Local> {
        let mut wholes: Table<Local, Local> = self.locals.ids().collect();
        self.body.for_each_block(&mut |block| {
            for statement in &block.statements {
                match statement {
                    Statement::Let(part, Value::Field { of, .. }) => wholes[*part] = wholes[*of],
                    Statement::Let(next, Value::Primitive { primitive: NEXT, operands, .. }) => {
                        wholes[*next] = operands[0].local().map_or(*next, |at| wholes[at]);
                    }
                    _ => {}
                }
            }
            if let Exit::Match { subject, arms, .. } = &*block.exit {
                for &part in arms.iter().flat_map(|arm| arm.fields.iter().flatten()) {
                    wholes[part] = wholes[*subject];
                }
            }
        });
        wholes
    }
}
