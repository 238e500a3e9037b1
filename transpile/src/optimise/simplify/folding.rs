//! Single operations whose result is plain from their operands. One that would fail is left to fail.

use std::cmp::Ordering;

use crate::ir::Atom;
use crate::literal::{Float, Literal};
use crate::primitive::{FloatPrimitive, Primitive, ScalarPrimitive, TextPrimitive};

/// Joining longer literals would copy text that the program holds only once.
const CONCAT_LIMIT: usize = 80;

pub fn fold(primitive: Primitive, operands: &[Atom]) -> Option<Atom> {
    use Literal::{Bool, Int, Str};
    use {Primitive as P, TextPrimitive as T};
    let literal = match (primitive, operands) {
        (P::Float(function), _) => float_function(function, operands)?,
        (P::Text(T::Shift | T::Distance), [same, Atom::Literal(Int(0))])
        | (P::Text(T::Shift | T::Rest), [Atom::Literal(Int(0)), same])
        | (P::Text(T::Skip), [Atom::Literal(Int(0)), same, _]) => return Some(same.clone()),
        (_, [Atom::Literal(left), Atom::Literal(right)]) => binary(primitive, left, right)?,
        (_, [Atom::Literal(operand)]) => unary(primitive, operand)?,
        (P::Add | P::Subtract | P::ShiftLeft | P::ShiftRight, [same, Atom::Literal(Int(0))])
        | (P::Add, [Atom::Literal(Int(0)), same])
        | (P::Multiply | P::Divide, [same, Atom::Literal(Int(1))])
        | (P::Multiply, [Atom::Literal(Int(1)), same])
        | (P::Equal, [same, Atom::Literal(Bool(true))] | [Atom::Literal(Bool(true)), same]) => {
            return Some(same.clone());
        }
        (P::Concat, [same, Atom::Literal(Str(text))] | [Atom::Literal(Str(text)), same])
            if text.is_empty() =>
        {
            return Some(same.clone());
        }
        _ => return None,
    };
    Some(Atom::Literal(literal))
}

/// No literal spells `nan` or an infinity, so those results are left to be computed.
fn float_function(function: FloatPrimitive, operands: &[Atom]) -> Option<Literal> {
    let known = operands.iter().map(|operand| match operand {
        Atom::Literal(Literal::Float(Float(number))) => Some(*number),
        _ => None,
    });
    let result = function.compute(&known.collect::<Option<Vec<_>>>()?)?;
    result.is_finite().then_some(Literal::Float(Float(result)))
}

fn unary(primitive: Primitive, operand: &Literal) -> Option<Literal> {
    Some(match (primitive, operand) {
        (Primitive::Not, Literal::Bool(value)) => Literal::Bool(!value),
        (Primitive::Negate, Literal::Int(value)) => Literal::Int(value.checked_neg()?),
        (Primitive::Negate, Literal::Float(value)) => Literal::Float(Float(-value.0)),
        (Primitive::Scalar(ScalarPrimitive::DecimalNegate), Literal::Decimal(value)) => {
            Literal::Decimal(value.negated().into())
        }
        (Primitive::IntToFloat, Literal::Int(value)) => Literal::Float(Float(*value as f64)),
        (Primitive::Show, Literal::Int(value)) => Literal::Str(value.to_string().into()),
        (Primitive::Show, Literal::Str(text)) if text.chars().all(needs_no_escape) => {
            Literal::Str(format!("\"{text}\"").into())
        }
        (Primitive::Text(TextPrimitive::Length), Literal::Str(text)) => {
            Literal::Int(text.chars().count() as i64)
        }
        // The back ends agree on the size of ASCII alone.
        (Primitive::Text(TextPrimitive::Size), Literal::Str(text)) if text.is_ascii() => {
            Literal::Int(text.len() as i64)
        }
        _ => return None,
    })
}

fn needs_no_escape(letter: char) -> bool {
    !letter.is_control() && letter != '"' && letter != '\\'
}

fn binary(primitive: Primitive, left: &Literal, right: &Literal) -> Option<Literal> {
    match (left, right) {
        (Literal::Int(left), Literal::Int(right)) => arithmetic(primitive, *left, *right)
            .map(Literal::Int)
            .or_else(|| comparison(primitive, left.cmp(right))),
        (Literal::Bool(left), Literal::Bool(right)) => comparison(primitive, left.cmp(right)),
        (Literal::Str(left), Literal::Str(right)) if primitive == Primitive::Concat => {
            let is_short = left.len() + right.len() <= CONCAT_LIMIT;
            is_short.then(|| Literal::Str(format!("{left}{right}").into()))
        }
        // The order of UTF-8 bytes is the order of code points.
        (Literal::Str(left), Literal::Str(right)) => comparison(primitive, left.cmp(right)),
        _ => None,
    }
}

fn arithmetic(primitive: Primitive, left: i64, right: i64) -> Option<i64> {
    match primitive {
        Primitive::Add => left.checked_add(right),
        Primitive::Subtract => left.checked_sub(right),
        Primitive::Multiply => left.checked_mul(right),
        Primitive::Divide => left.checked_div(right),
        Primitive::Remainder => left.checked_rem(right),
        Primitive::BitAnd => Some(left & right),
        Primitive::BitOr => Some(left | right),
        Primitive::BitXor => Some(left ^ right),
        Primitive::ShiftLeft => left.checked_shl(right.try_into().ok()?),
        Primitive::ShiftRight => left.checked_shr(right.try_into().ok()?),
        _ => None,
    }
}

fn comparison(primitive: Primitive, order: Ordering) -> Option<Literal> {
    Some(Literal::Bool(match primitive {
        Primitive::Compare => return Some(Literal::Int(order as i64)),
        Primitive::Equal => order.is_eq(),
        Primitive::NotEqual => order.is_ne(),
        Primitive::Less => order.is_lt(),
        Primitive::LessEqual => order.is_le(),
        Primitive::Greater => order.is_gt(),
        Primitive::GreaterEqual => order.is_ge(),
        _ => return None,
    }))
}

pub fn is_test(primitive: Primitive) -> bool {
    matches!(comparison(primitive, Ordering::Equal), Some(Literal::Bool(_)))
}
