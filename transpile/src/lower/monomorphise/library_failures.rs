//! Finds the library functions that can fail.
//!
//! A failure inside the library is placed where the user's code names the library function. To have
//! that at no cost at run time, such a function is copied for each of those places, as it is for each
//! type, and its copy has the place in every operation that can fail.
//!
//! Most of the library's `int` arithmetic counts cells and cannot overflow, and copying a balanced
//! tree for each `Map.insert` would be a waste. So it counts only inside `Primitive.can_overflow`.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::{Expr, ExprKind, Program, VariableId};
use crate::lower::mentions::as_variable;
use crate::primitive::{Behaviour, Primitive};
use crate::types::{TypeKind, Types};

pub(super) fn functions_that_can_fail(program: &Program) -> FxHashSet<VariableId> {
    let mut users: FxHashMap<VariableId, Vec<VariableId>> = FxHashMap::default();
    let mut failing = Vec::new();
    for definition in &program.definitions {
        let is_function =
            matches!(*definition.value.kind, ExprKind::Lambda { .. } | ExprKind::Variable(_));
        let is_wanted = is_function && program.is_library(definition.pattern.span.file);
        let Some(function) = as_variable(&definition.pattern).filter(|_| is_wanted) else {
            continue;
        };
        let mut pending = vec![&definition.value];
        while let Some(expr) = pending.pop() {
            if let ExprKind::Variable(used) = *expr.kind {
                users.entry(used).or_default().push(function);
            } else if can_fail(expr, &program.types) {
                failing.push(function);
            }
            expr.for_each_part(|part| pending.push(part));
        }
    }
    let mut found = FxHashSet::default();
    while let Some(function) = failing.pop() {
        found.insert(function);
        failing.extend(users.remove(&function).unwrap_or_default());
    }
    found
}

fn can_fail(expr: &Expr, types: &Types) -> bool {
    let ExprKind::Primitive { primitive, .. } = *expr.kind else { return false };
    match primitive.description().behaviour {
        Behaviour::Fails => true,
        Behaviour::FailsOnInts => matches!(types.kind(expr.ty), TypeKind::Scalar(_)),
        Behaviour::Total | Behaviour::Effect => primitive == Primitive::CanOverflow,
    }
}
