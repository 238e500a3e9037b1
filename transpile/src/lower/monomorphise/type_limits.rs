//! Limits on types that show only once they are concrete, and their declarations unfolded.
//!
//! With `type T2 'a = | A (T1 ['a]) | B (T1 (Option 'a))` and so on down, each line doubles the number
//! of types that the back ends must declare, though no type in the source is large.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Copied, Copier};
use crate::deep::deep;
use crate::lower::errors;
use crate::source::Span;
use crate::types::{Type, TypeKind, Types};

const TYPE_SIZE_LIMIT: usize = 100_000;
/// The host's compiler has limits of its own.
const HOST_NESTING_LIMIT: usize = 500;

#[derive(Default)]
pub(super) struct TypeMeasures {
    unfolded: FxHashSet<Type>,
    /// How many types were first met in a field.
    made_by_unfolding: usize,
    sizes: FxHashMap<Type, usize>,
    nestings: FxHashMap<Type, usize>,
}

impl Copier<'_> {
    pub(super) fn unfold(&mut self, ty: Type, span: Span) -> Copied<()> {
        if self.measures.unfolded.contains(&ty) {
            return Ok(());
        }
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            if !self.measures.unfolded.insert(ty) {
                continue;
            }
            pending.extend(self.types.kind(ty).parts());
            let TypeKind::Data(data, _) = *self.types.kind(ty) else { continue };
            let known = self.types.count();
            for constructor in 0..self.types.data[data].constructors.len() {
                pending.extend(self.types.fields(ty, constructor));
            }
            self.measures.made_by_unfolding += self.types.count() - known;
            if self.measures.made_by_unfolding > TYPE_SIZE_LIMIT {
                return Err(errors::type_too_large(span));
            }
        }
        Ok(())
    }

    /// Inside the program a type is a graph with shared parts, and its written size does not matter.
    /// The host's types are spelled out in full.
    pub(super) fn limit_for_host(&mut self, ty: Type, span: Span) -> Copied<()> {
        if size(&self.types, ty, &mut self.measures.sizes) > TYPE_SIZE_LIMIT {
            return Err(errors::type_too_large(span));
        }
        match nesting(&self.types, ty, &mut self.measures.nestings) > HOST_NESTING_LIMIT {
            true => Err(errors::too_deep_for_host(span, HOST_NESTING_LIMIT)),
            false => Ok(()),
        }
    }
}

fn size(types: &Types, ty: Type, known: &mut FxHashMap<Type, usize>) -> usize {
    if let Some(&nodes) = known.get(&ty) {
        return nodes;
    }
    let parts = types.kind(ty).parts().map(|part| deep(|| size(types, part, known)));
    let nodes = parts.fold(1, usize::saturating_add);
    known.insert(ty, nodes);
    nodes
}

fn nesting(types: &Types, ty: Type, known: &mut FxHashMap<Type, usize>) -> usize {
    if let Some(&levels) = known.get(&ty) {
        return levels;
    }
    let inner = types.kind(ty).parts().map(|part| 1 + deep(|| nesting(types, part, known)));
    let levels = inner.max().unwrap_or(0);
    known.insert(ty, levels);
    levels
}
