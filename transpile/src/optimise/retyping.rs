//! Changing a function type wherever the program has it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::reachable_types::{seen_by_host, within};
use crate::deep::deep;
use crate::ir::{ExportedType, Program};
use crate::types::{Type, TypeKind, Types};

/// The types that must stay: those of the host's values, and those that come from a declaration
/// such as `Op ('a -> 'a -> 'a)`, which cannot change for one of its instances alone.
pub fn fixed_types(program: &mut Program) -> FxHashSet<Type> {
    let mut fixed = seen_by_host(program);
    let types = &mut program.types;
    let exported = program.exported_types.iter().flat_map(|exported| match exported {
        ExportedType::Alias { ty, .. } => vec![*ty],
        ExportedType::Data(id) => types.data[*id].field_types().collect(),
    });
    let exported = exported.collect();
    fixed.extend(within(types, exported));

    let used = program.functions.values().flat_map(|it| it.locals.values().map(|local| local.ty));
    for ty in within(types, used.collect()) {
        let TypeKind::Data(id, _) = *types.kind(ty) else { continue };
        let declared: Vec<Type> = types.data[id].field_types().collect();
        let constructors = 0..types.data[id].constructors.len();
        let actual = constructors.flat_map(|each| types.fields(ty, each));
        let mut pending: Vec<(Type, Type)> = declared.into_iter().zip(actual).collect();
        let mut seen = FxHashSet::default();
        while let Some((declared, actual)) = pending.pop() {
            if types.has_variables(declared) && seen.insert(declared) {
                fixed.extend(
                    matches!(types.kind(declared), TypeKind::Function(..)).then_some(actual),
                );
                pending.extend(types.kind(declared).parts().zip(types.kind(actual).parts()));
            }
        }
    }
    fixed
}

/// What a type becomes, if it changes. The parts of the answer are then changed in turn.
type Change<'a> = &'a dyn Fn(&Types, Type) -> Option<TypeKind>;

pub fn retype(program: &mut Program, change: Change) {
    let mut data = program.types.data.clone();
    let mut done = FxHashMap::default();
    let mut convert = |ty: &mut Type| *ty = converted(&mut program.types, *ty, change, &mut done);
    for function in program.functions.values_mut() {
        function.is_tidy = false;
        function.locals.values_mut().for_each(|local| convert(&mut local.ty));
        function.results.iter_mut().for_each(&mut convert);
    }
    let constructors = data.values_mut().flat_map(|data| &mut data.constructors);
    constructors.flat_map(|it| &mut it.fields).for_each(|field| convert(&mut field.ty));
    program.types.data = data;
}

fn converted(
    types: &mut Types,
    ty: Type,
    change: Change,
    done: &mut FxHashMap<Type, Type>,
) -> Type {
    if let Some(&result) = done.get(&ty) {
        return result;
    }
    let kind = change(types, ty).unwrap_or_else(|| types.kind(ty).clone());
    let kind = deep(|| kind.map_parts(|part| converted(types, part, change, done)));
    let result = types.intern(kind);
    done.insert(ty, result);
    result
}
