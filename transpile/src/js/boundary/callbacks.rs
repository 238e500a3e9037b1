//! Which of a program's function values may be the host's own.

use rustc_hash::FxHashSet;

use super::converters::Direction;
use super::crossing::{Crossing, without_variables};
use crate::ir::Program;
use crate::types::{Type, TypeKind, Types};

pub struct Callbacks {
    types: Types,
    /// The function types that come in from the host, at any depth.
    incoming: FxHashSet<Type>,
}

impl Callbacks {
    pub fn of(program: &Program) -> Self {
        let mut to_visit: Vec<(Type, Direction)> = Vec::new();
        for export in &program.exports {
            let function = &program.functions[export.function];
            to_visit.extend(function.parameter_types().into_iter().map(|ty| (ty, Direction::Read)));
            to_visit.push((function.results[0], Direction::Write));
        }
        to_visit.extend(program.externs.values().map(|declared| (declared.ty, Direction::Read)));

        let mut types = program.types.clone();
        let (mut seen, mut incoming) = (FxHashSet::default(), FxHashSet::default());
        while let Some((ty, direction)) = to_visit.pop() {
            if !seen.insert((ty, direction)) {
                continue;
            }
            if let TypeKind::Function(parameters, result) = types.kind(ty) {
                to_visit.extend(parameters.iter().map(|&it| (it, direction.opposite())));
                to_visit.push((*result, direction));
                if direction == Direction::Read {
                    incoming.insert(without_variables(&mut types, ty));
                }
            } else {
                let parts = Crossing::from(ty).contents(&mut types);
                to_visit.extend(parts.into_iter().map(|part| (part, direction)));
            }
        }
        Callbacks { types, incoming }
    }

    pub fn can_have_type(&mut self, ty: Type) -> bool {
        self.incoming.contains(&without_variables(&mut self.types, ty))
    }
}
