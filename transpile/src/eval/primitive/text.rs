//! What the primitives on strings compute.

use super::ill_typed;
use crate::eval::FailureKind;
use crate::eval::value::Value::{self, Bool, Float, Int, Str};
use crate::primitive::{Primitive, TextPrimitive as P};

pub fn apply<'p>(primitive: P, operands: &mut [Value<'p>]) -> Result<Value<'p>, FailureKind> {
    Ok(match (primitive, &*operands) {
        (P::Slice, [Int(from), Int(to), Str(text)]) => Value::text(text.slice(*from, *to)),
        (P::Length, [Str(text)]) => Int(text.scalars() as i64),
        (P::FromCodes, [codes]) => Value::text(codes.items().map(scalar).collect::<String>()),
        (_, [Str(text)]) => of_text(primitive, &text.as_str()),
        (_, [Str(part), Str(text)]) => of_texts(primitive, &part.as_str(), &text.as_str()),
        _ => ill_typed(Primitive::Text(primitive)),
    })
}

fn of_text<'p>(primitive: P, text: &str) -> Value<'p> {
    match primitive {
        P::Codes => Value::list(text.chars().map(|scalar| Int(scalar as i64)), Value::Nil),
        P::Trim => Value::text(text.trim()),
        P::ToUpper => Value::text(text.to_uppercase()),
        P::ToLower => Value::text(text.to_lowercase()),
        P::ToFloat => Float(text.parse().unwrap_or(f64::NAN)),
        _ => ill_typed(Primitive::Text(primitive)),
    }
}

fn of_texts<'p>(primitive: P, part: &str, text: &str) -> Value<'p> {
    match primitive {
        P::Split if part.is_empty() => Value::list(text.chars().map(Value::text), Value::Nil),
        P::Split => {
            let parts: Vec<_> = text.split(part).map(Value::text).collect();
            Value::list(parts.into_iter(), Value::Nil)
        }
        P::Contains => Bool(text.contains(part)),
        P::StartsWith => Bool(text.starts_with(part)),
        P::EndsWith => Bool(text.ends_with(part)),
        _ => ill_typed(Primitive::Text(primitive)),
    }
}

fn scalar(code: &Value) -> char {
    let Int(code) = code else { ill_typed(Primitive::Text(P::FromCodes)) };
    u32::try_from(*code).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}
