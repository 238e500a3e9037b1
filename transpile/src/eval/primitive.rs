//! What each primitive computes.

use std::cmp::Ordering;
use std::rc::Rc;

use super::inspect::Floats;
use super::machine::Machine;
use super::value::Slot;
use super::value::Value::{self, Bool, Float, Int, Str, Unit};
use super::{Failure, FailureKind, Stream};
use crate::primitive::Primitive as P;
use crate::source::Span;

impl<'p> Machine<'_, 'p> {
    /// Takes its `count` operands from the stack.
    pub fn primitive(
        &mut self,
        primitive: P,
        count: usize,
        at: Span,
    ) -> Result<Value<'p>, Failure> {
        let last = self.stack.pop_operand();
        if count == 1 {
            return self.unary(primitive, last, at);
        }
        let before = self.stack.pop_operand();
        if count == 2 {
            return self.binary(primitive, before, last, at);
        }
        match (primitive, self.stack.pop_operand(), before, last) {
            (P::StrSlice, Int(from), Int(to), Str(text)) => Ok(Value::text(text.slice(from, to))),
            _ => ill_typed(primitive),
        }
    }

    fn unary(&mut self, primitive: P, operand: Value<'p>, at: Span) -> Result<Value<'p>, Failure> {
        const TWO_TO_THE_63: f64 = -(i64::MIN as f64);
        let overflow = || FailureKind::IntegerOverflow.at(at);
        Ok(match (primitive, operand) {
            (P::Show, value) => Value::text(self.show(&value)?),
            (P::SlotNew, value) => Value::Slot(Rc::new(Slot(value.into()))),
            (P::SlotGet, Value::Slot(slot)) => slot.0.borrow().clone(),
            (P::Not, Bool(value)) => Bool(!value),
            (P::Negate, Int(value)) => Int(value.checked_neg().ok_or_else(overflow)?),
            (P::IntToFloat, Int(value)) => Float(value as f64),
            (P::FloatToInt, Float(value)) if (-TWO_TO_THE_63..TWO_TO_THE_63).contains(&value) => {
                Int(value as i64)
            }
            (P::FloatToInt, _) => return Err(overflow()),
            (_, Float(value)) => Float(of_float(primitive, value)),
            (P::Fail, Str(text)) => {
                return Err(FailureKind::Message(text.as_str().to_owned()).at(at));
            }
            (P::Print | P::Trace, Str(text)) => {
                let stream = if primitive == P::Print { Stream::Output } else { Stream::Trace };
                (self.output)(stream, &text.as_str());
                Unit
            }
            (P::StrLength, Str(text)) => Int(text.scalars() as i64),
            (_, Str(text)) => of_text(primitive, &text.as_str()),
            (P::StrFromCodes, codes) => Value::text(codes.items().map(scalar).collect::<String>()),
            _ => ill_typed(primitive),
        })
    }

    fn binary(
        &mut self,
        primitive: P,
        left: Value<'p>,
        right: Value<'p>,
        at: Span,
    ) -> Result<Value<'p>, Failure> {
        let mut order = |floats| self.order(&left, &right, floats);
        Ok(match primitive {
            P::Equal => Bool(order(Floats::Ieee)? == Some(Ordering::Equal)),
            P::NotEqual => Bool(order(Floats::Ieee)? != Some(Ordering::Equal)),
            P::Less => Bool(order(Floats::Ieee)?.is_some_and(Ordering::is_lt)),
            P::LessEqual => Bool(order(Floats::Ieee)?.is_some_and(Ordering::is_le)),
            P::Greater => Bool(order(Floats::Ieee)?.is_some_and(Ordering::is_gt)),
            P::GreaterEqual => Bool(order(Floats::Ieee)?.is_some_and(Ordering::is_ge)),
            P::Compare => Int(order(Floats::Total)?.expect("the order is total") as i64),
            _ => match (primitive, &left, &right) {
                (P::SlotSet, Value::Slot(slot), _) => {
                    slot.0.replace(right);
                    Unit
                }
                (_, Int(left), Int(right)) => {
                    Int(of_ints(primitive, *left, *right).map_err(|kind| kind.at(at))?)
                }
                (_, Float(left), Float(right)) => Float(of_floats(primitive, *left, *right)),
                (P::Concat, Str(left), Str(right)) => {
                    Str(Rc::new(left.concat(right).ok_or_else(|| FailureKind::OutOfMemory.at(at))?))
                }
                (_, Str(part), Str(text)) => of_texts(primitive, &part.as_str(), &text.as_str()),
                _ => ill_typed(primitive),
            },
        })
    }
}

/// Computes exactly, in 128 bits, and then asks whether the result fits.
fn of_ints(primitive: P, left: i64, right: i64) -> Result<i64, FailureKind> {
    let (wide_left, wide_right) = (i128::from(left), i128::from(right));
    let exact = match primitive {
        P::Add => wide_left + wide_right,
        P::Subtract => wide_left - wide_right,
        P::Multiply => wide_left * wide_right,
        P::Divide | P::Remainder if right == 0 => return Err(FailureKind::DivisionByZero),
        P::Divide => wide_left / wide_right,
        P::Remainder => wide_left % wide_right,
        P::BitAnd => return Ok(left & right),
        P::BitOr => return Ok(left | right),
        P::BitXor => return Ok(left ^ right),
        P::ShiftLeft => return Ok(left << (right & 63)),
        P::ShiftRight => return Ok(left >> (right & 63)),
        P::WrappingMultiply => return Ok(left.wrapping_mul(right)),
        P::WrappingAdd => return Ok(left.wrapping_add(right)),
        _ => ill_typed(primitive),
    };
    i64::try_from(exact).map_err(|_| FailureKind::IntegerOverflow)
}

fn of_float(primitive: P, value: f64) -> f64 {
    match primitive {
        P::Negate => -value,
        P::Sqrt => value.sqrt(),
        P::Exp => value.exp(),
        P::Ln => value.ln(),
        P::Sin => value.sin(),
        P::Cos => value.cos(),
        P::Floor => value.floor(),
        P::Ceil => value.ceil(),
        P::Round => value.round(),
        _ => ill_typed(primitive),
    }
}

fn of_floats(primitive: P, left: f64, right: f64) -> f64 {
    match primitive {
        P::Add => left + right,
        P::Subtract => left - right,
        P::Multiply => left * right,
        P::Divide => left / right,
        P::Remainder => left % right,
        P::Pow if right.is_nan() || (left.abs() == 1.0 && right.is_infinite()) => f64::NAN,
        P::Pow => left.powf(right),
        _ => ill_typed(primitive),
    }
}

fn of_text<'p>(primitive: P, text: &str) -> Value<'p> {
    match primitive {
        P::StrCodes => Value::list(text.chars().map(|scalar| Int(scalar as i64)), Value::Nil),
        P::StrTrim => Value::text(text.trim()),
        P::StrToUpper => Value::text(text.to_uppercase()),
        P::StrToLower => Value::text(text.to_lowercase()),
        P::StrToFloat => Float(text.parse().unwrap_or(f64::NAN)),
        _ => ill_typed(primitive),
    }
}

fn of_texts<'p>(primitive: P, part: &str, text: &str) -> Value<'p> {
    match primitive {
        P::StrSplit if part.is_empty() => Value::list(text.chars().map(Value::text), Value::Nil),
        P::StrSplit => {
            let parts: Vec<_> = text.split(part).map(Value::text).collect();
            Value::list(parts.into_iter(), Value::Nil)
        }
        P::StrContains => Bool(text.contains(part)),
        P::StrStartsWith => Bool(text.starts_with(part)),
        P::StrEndsWith => Bool(text.ends_with(part)),
        _ => ill_typed(primitive),
    }
}

fn scalar(code: &Value) -> char {
    let Int(code) = code else { ill_typed(P::StrFromCodes) };
    u32::try_from(*code).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn ill_typed(primitive: P) -> ! {
    unreachable!("the checker has seen that `{}` gets operands of its type", primitive.name())
}
