//! What each primitive computes.

mod array;
mod float;
pub(super) mod scalar;
mod text;

use std::cmp::Ordering;
use std::rc::Rc;

use super::inspect::Floats;
use super::machine::Machine;
use super::value::Slot;
use super::value::Value::{self, Bool, Float, Int, Str, Unit};
use super::{Failure, FailureKind, Stream};
use crate::primitive::Primitive as P;
use crate::source::Span;
use crate::types::Scalar;

impl<'p> Machine<'_, 'p> {
    /// Takes its `count` operands from the stack.
    pub fn primitive(
        &mut self,
        primitive: P,
        count: usize,
        at: Span,
    ) -> Result<Value<'p>, Failure> {
        match primitive {
            P::Text(primitive) => {
                self.with_operands(count, at, |given| text::apply(primitive, given))
            }
            P::Float(primitive) => {
                self.with_operands(count, at, |given| float::apply(primitive, given))
            }
            P::Scalar(primitive) => {
                self.with_operands(count, at, |given| scalar::apply(primitive, given))
            }
            P::Array(primitive) => {
                self.with_operands(count, at, |given| array::apply(primitive, given))
            }
            _ => {
                let last = self.stack.pop_operand();
                if count == 1 {
                    return self.unary(primitive, last, at);
                }
                let before = self.stack.pop_operand();
                self.binary(primitive, before, last, at)
            }
        }
    }

    fn with_operands(
        &mut self,
        count: usize,
        at: Span,
        apply: impl FnOnce(&mut [Value<'p>]) -> Result<Value<'p>, FailureKind>,
    ) -> Result<Value<'p>, Failure> {
        let mut operands: Vec<_> = (0..count).map(|_| self.stack.pop_operand()).collect();
        operands.reverse();
        apply(&mut operands).map_err(|kind| kind.at(at))
    }

    fn unary(&mut self, primitive: P, operand: Value<'p>, at: Span) -> Result<Value<'p>, Failure> {
        const TWO_TO_THE_63: f64 = -(i64::MIN as f64);
        let overflow = || FailureKind::IntegerOverflow.at(at);
        Ok(match (primitive, operand) {
            (P::Show, value) => Value::text(self.show(&value)?),
            (P::ToStr, value) => self.plain_text(value)?,
            (P::CanOverflow, value) => value,
            (P::Negate, Value::Scalar(value)) => {
                let ty = value.ty();
                of_scalars(primitive, ty, &[Value::Scalar(value)]).map_err(|kind| kind.at(at))?
            }
            (P::SlotNew, value) => Value::Slot(Rc::new(Slot(value.into()))),
            (P::SlotGet, Value::Slot(slot)) => slot.0.borrow().clone(),
            (P::Not, Bool(value)) => Bool(!value),
            (P::Negate, Int(value)) => Int(value.checked_neg().ok_or_else(overflow)?),
            (P::IntToFloat, Int(value)) => Float(value as f64),
            (P::FloatToInt, Float(value)) if (-TWO_TO_THE_63..TWO_TO_THE_63).contains(&value) => {
                Int(value as i64)
            }
            (P::FloatToInt, _) => return Err(overflow()),
            (P::Negate, Float(value)) => Float(-value),
            (P::Fail, Str(text)) => {
                return Err(FailureKind::Message(text.as_str().to_owned()).at(at));
            }
            (P::Print | P::Trace, Str(text)) => {
                let stream = if primitive == P::Print { Stream::Output } else { Stream::Trace };
                (self.output)(stream, &text.as_str());
                Unit
            }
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
        if let (Int(left), Int(right)) = (&left, &right)
            && let Some(value) = on_ints(primitive, *left, *right)
        {
            return Ok(value);
        }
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
                (_, Value::Scalar(scalar), _) => {
                    of_scalars(primitive, scalar.ty(), &[left.clone(), right])
                        .map_err(|kind| kind.at(at))?
                }
                (P::Concat, Str(left), Str(right)) => {
                    Str(Rc::new(left.concat(right).ok_or_else(|| FailureKind::OutOfMemory.at(at))?))
                }
                _ => ill_typed(primitive),
            },
        })
    }
}

/// The result of an operator that programs are full of, unless it fails.
#[inline(always)]
pub(super) fn on_ints<'p>(primitive: P, left: i64, right: i64) -> Option<Value<'p>> {
    Some(match primitive {
        P::Equal => Bool(left == right),
        P::NotEqual => Bool(left != right),
        P::Less => Bool(left < right),
        P::LessEqual => Bool(left <= right),
        P::Greater => Bool(left > right),
        P::GreaterEqual => Bool(left >= right),
        P::Add | P::Subtract | P::Multiply | P::Divide | P::Remainder | P::WrappingAdd => {
            Int(of_ints(primitive, left, right).ok()?)
        }
        _ => return None,
    })
}

/// Computes exactly, in 128 bits, and then asks whether the result fits.
#[inline(always)]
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

fn of_floats(primitive: P, left: f64, right: f64) -> f64 {
    match primitive {
        P::Add => left + right,
        P::Subtract => left - right,
        P::Multiply => left * right,
        P::Divide => left / right,
        P::Remainder => left % right,
        _ => ill_typed(primitive),
    }
}

fn of_scalars<'p>(
    operator: P,
    ty: Scalar,
    operands: &[Value<'p>],
) -> Result<Value<'p>, FailureKind> {
    scalar::apply(ty.arithmetic(operator).unwrap_or_else(|| ill_typed(operator)), operands)
}

fn ill_typed(primitive: P) -> ! {
    unreachable!("the checker has seen that `{}` gets operands of its type", primitive.name())
}
