//! The variables that a piece of Core binds and uses.

use rustc_hash::FxHashSet;

use crate::core::{Expr, ExprKind, Pattern, PatternKind, VariableId};

pub fn as_variable(pattern: &Pattern) -> Option<VariableId> {
    match *pattern.kind {
        PatternKind::Variable(variable) => Some(variable),
        _ => None,
    }
}

pub fn pattern_variables(pattern: &Pattern) -> Vec<VariableId> {
    pattern.variables()
}

/// The variables that `expr` uses and does not bind, in order of their ids.
pub fn free_variables(expr: &Expr) -> Vec<VariableId> {
    let mut used = Vec::new();
    let mut bound = FxHashSet::default();
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        match &*expr.kind {
            ExprKind::Literal(_) | ExprKind::Extern(_) => {}
            ExprKind::Variable(variable) => used.push(*variable),
            ExprKind::Lambda { parameter, body } => {
                bound.extend(pattern_variables(parameter));
                pending.push(body);
            }
            ExprKind::Apply { function, arguments } => {
                pending.push(function);
                pending.extend(arguments);
            }
            ExprKind::Primitive { operands: parts, .. } | ExprKind::Vector(parts) => {
                pending.extend(parts);
            }
            ExprKind::Let { bindings, body } => {
                for binding in bindings {
                    bound.extend(pattern_variables(&binding.pattern));
                    pending.push(&binding.value);
                }
                pending.push(body);
            }
            ExprKind::If { condition, then, otherwise } => {
                pending.extend([condition, then, otherwise]);
            }
            ExprKind::Match { subject, arms } => {
                pending.push(subject);
                for arm in arms {
                    bound.extend(pattern_variables(&arm.alternatives[0]));
                    pending.extend(arm.guard.iter().chain([&arm.body]));
                }
            }
            ExprKind::List { items, tail } => pending.extend(items.iter().chain(tail)),
            ExprKind::Construct { payload, .. } => pending.extend(payload),
            ExprKind::Record { base, fields } => {
                pending.extend(base.iter().chain(fields.iter().map(|(_, value)| value)));
            }
            ExprKind::Field { record, .. } => pending.push(record),
        }
    }
    used.retain(|variable| !bound.contains(variable));
    used.sort_unstable();
    used.dedup();
    used
}
