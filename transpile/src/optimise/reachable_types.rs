//! The types that can be found inside others.

use rustc_hash::FxHashSet;

use crate::ir::Program;
use crate::types::{Type, TypeKind, Types};

/// The types of the values that the host can make, read or call.
pub fn seen_by_host(program: &mut Program) -> FxHashSet<Type> {
    let mut seen: Vec<Type> = program.externs.values().map(|declared| declared.ty).collect();
    for root in program.roots() {
        seen.extend(program.functions[root].parameter_types());
        seen.extend(&program.functions[root].results);
    }
    within(&mut program.types, seen)
}

/// `outer`, and the types of their parts and fields at any depth.
pub fn within(types: &mut Types, mut outer: Vec<Type>) -> FxHashSet<Type> {
    let mut found = FxHashSet::default();
    while let Some(ty) = outer.pop() {
        if found.insert(ty) {
            outer.extend(types.kind(ty).parts());
            if let TypeKind::Data(id, _) = *types.kind(ty) {
                let constructors = 0..types.data[id].constructors.len();
                outer.extend(constructors.flat_map(|each| types.fields(ty, each)));
            }
        }
    }
    found
}
