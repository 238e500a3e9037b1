//! Matching one value against one pattern.

use super::primitive::scalar::ScalarValue;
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
        (PatternKind::Named { variable, pattern }, _) => {
            bound.push((*variable, value.clone()));
            deep(|| matches(pattern, value, bound))
        }
        (PatternKind::Alternatives(alternatives), _) => {
            let before = bound.len();
            let is_matched = alternatives.iter().any(|alternative| {
                bound.truncate(before);
                deep(|| matches(alternative, value, bound))
            });
            // A variable has one level in the environment, whichever alternative binds it.
            bound[before..].sort_unstable_by_key(|(variable, _)| *variable);
            is_matched
        }
        (PatternKind::Prefix { prefix, rest }, Value::Str(text)) => {
            let text = text.strip_prefix(prefix).map(|text| Value::Str(text.into()));
            text.is_some_and(|text| deep(|| matches(rest, &text, bound)))
        }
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
        (Literal::Decimal(literal), Value::Scalar(value)) => {
            matches!(**value, ScalarValue::Decimal(value) if value == **literal)
        }
        (Literal::Str(literal), Value::Str(text)) => **literal == *text.as_str(),
        _ => unreachable!("a pattern has the type of its subject, and is never a float"),
    }
}
