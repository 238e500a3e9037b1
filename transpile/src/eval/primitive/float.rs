//! What the functions of floats compute.
//!
//! One algorithm defines each, so here the evaluator shares its code with the Rust back end. The tests
//! check that code against a reference of higher precision instead.

use super::ill_typed;
use super::scalar::padded;
use crate::eval::FailureKind;
use crate::eval::value::Value::{self, Float, Int};
use crate::primitive::{FloatPrimitive as P, Primitive};

pub fn apply<'p>(primitive: P, operands: &[Value<'p>]) -> Result<Value<'p>, FailureKind> {
    let result = match (primitive, operands) {
        (P::ToFixed, &[Int(places), Float(number)]) => {
            let digits =
                floats::to_fixed(places.clamp(0, floats::MOST_PLACES as i64) as usize, number);
            return padded(digits, if number.is_finite() { places } else { 0 });
        }
        (_, &[Float(x)]) => primitive.compute(&[x]),
        (_, &[Float(x), Float(y)]) => primitive.compute(&[x, y]),
        _ => None,
    };
    Ok(Float(result.unwrap_or_else(|| ill_typed(Primitive::Float(primitive)))))
}
