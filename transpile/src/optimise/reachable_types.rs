//! The types that can be found inside others.

use rustc_hash::FxHashSet;

use crate::ir::Program;
use crate::types::{Data, Type, TypeKind, Types};

/// The types of the values that the host holds, at any depth.
pub fn seen_by_host(program: &mut Program) -> FxHashSet<Type> {
    let outer = at_the_boundary(program);
    within(&mut program.types, outer)
}

/// Of those, the types of the values that the host can make or call: not what a handle hides.
///
/// A generic opaque type does not count as a handle, since exports can know one value by different types.
pub fn open_to_host(program: &mut Program) -> FxHashSet<Type> {
    let outer = at_the_boundary(program);
    search(&mut program.types, outer, |data| data.host.opaque && data.parameters.is_empty())
}

fn at_the_boundary(program: &Program) -> Vec<Type> {
    let mut seen: Vec<Type> = program.externs.values().map(|declared| declared.ty).collect();
    for root in program.roots() {
        seen.extend(program.functions[root].parameter_types());
        seen.extend(&program.functions[root].results);
    }
    seen
}

/// `outer`, and the types of their parts and fields at any depth.
pub fn within(types: &mut Types, outer: Vec<Type>) -> FxHashSet<Type> {
    search(types, outer, |_| false)
}

fn search(
    types: &mut Types,
    mut outer: Vec<Type>,
    is_hidden: fn(&Data) -> bool,
) -> FxHashSet<Type> {
    let mut found = FxHashSet::default();
    while let Some(ty) = outer.pop() {
        if !types.data_of(ty).is_some_and(is_hidden) && found.insert(ty) {
            outer.extend(types.kind(ty).parts());
            if let TypeKind::Data(id, _) = *types.kind(ty) {
                let constructors = 0..types.data[id].constructors.len();
                outer.extend(constructors.flat_map(|each| types.fields(ty, each)));
            }
        }
    }
    found
}
