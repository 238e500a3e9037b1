//! The values of top-level constants, carried from one program to another that extends it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Value;
use crate::core::{Binding, Program, VariableId};
use crate::types::{Type, TypeKind, Types};

/// Only plain data is kept, as a closure is code of its own program. The programs must give the
/// variables and data types that they share the same ids.
#[derive(Default)]
pub struct Constants<'p>(FxHashMap<VariableId, Value<'p>>);

impl<'p> Constants<'p> {
    /// Keeps only the first `count` variables, which the next program will share.
    pub fn truncate(&mut self, count: usize) {
        self.0.retain(|variable, _| (variable.0 as usize) < count);
    }

    /// The values of all that `definition` binds, if it binds something and they are known.
    pub(super) fn recall(&self, definition: &Binding) -> Option<Vec<(VariableId, Value<'p>)>> {
        let mut known = Vec::new();
        definition.pattern.each_variable(&mut |variable| {
            known.push(self.0.get(&variable).map(|value| (variable, value.clone())));
        });
        if known.is_empty() { None } else { known.into_iter().collect() }
    }

    pub(super) fn keep(&mut self, program: &Program, variable: VariableId, value: &Value<'p>) {
        if !may_hold_function(&program.types, program.variables[variable].ty) {
            self.0.insert(variable, value.clone());
        }
    }
}

fn may_hold_function(types: &Types, ty: Type) -> bool {
    let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
    while let Some(ty) = pending.pop() {
        if matches!(types.kind(ty), TypeKind::Function(..)) {
            return true;
        }
        let constructors = types.data_of(ty).into_iter().flat_map(|data| &data.constructors);
        let fields = constructors.flat_map(|constructor| &constructor.fields).map(|field| field.ty);
        pending.extend(types.kind(ty).parts().chain(fields).filter(|&part| seen.insert(part)));
    }
    false
}
