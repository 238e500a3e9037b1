//! Matching one value against one pattern.

use super::value::Value;
use crate::core::{Pattern, PatternKind, VariableId};
use crate::deep::deep;
use crate::literal::Literal;

pub(super) type Bound<'p> = Vec<(VariableId, Value<'p>)>;

/// Adds what `pattern` binds to `bound`, which is of no use if the answer is false.
pub(super) fn matches<'p>(pattern: &Pattern, value: &Value<'p>, bound: &mut Bound<'p>) -> bool {
    match (&*pattern.kind, value) {
        (PatternKind::Wildcard, _) | (PatternKind::Nil, Value::Nil) => true,
        (PatternKind::Variable(variable), _) => {
            bound.push((*variable, value.clone()));
            true
        }
        (PatternKind::Literal(literal), _) => is_literal(literal, value),
        (PatternKind::Cons { head, tail }, Value::Cons(cell)) => {
            deep(|| matches(head, &cell.head, bound) && matches(tail, &cell.tail, bound))
        }
        (PatternKind::Nil | PatternKind::Cons { .. }, _) => false,
        (PatternKind::Vector(patterns), Value::Vector(parts)) => deep(|| {
            patterns.iter().zip(&parts.0).all(|(pattern, part)| matches(pattern, part, bound))
        }),
        (PatternKind::Record(patterns), Value::Record(_, fields)) => deep(|| {
            patterns.iter().all(|(index, pattern)| matches(pattern, &fields.0[*index], bound))
        }),
        (PatternKind::Construct { constructor, payload }, Value::Variant(_, variant)) => {
            *constructor == variant.constructor
                && match (payload, &variant.payload) {
                    (Some(pattern), Some(payload)) => deep(|| matches(pattern, payload, bound)),
                    _ => true,
                }
        }
        _ => unreachable!("a pattern has the type of its subject"),
    }
}

fn is_literal(literal: &Literal, value: &Value) -> bool {
    match (literal, value) {
        (Literal::Unit, Value::Unit) => true,
        (Literal::Bool(literal), Value::Bool(value)) => literal == value,
        (Literal::Int(literal), Value::Int(value)) => literal == value,
        (Literal::Str(literal), Value::Str(text)) => **literal == *text.as_str(),
        _ => unreachable!("a pattern has the type of its subject, and is never a float"),
    }
}
