//! What the functions of floats compute.

use super::ill_typed;
use crate::eval::value::Value::{self, Float};
use crate::primitive::{FloatPrimitive as P, Primitive};

pub fn apply<'p>(primitive: P, operands: &[Value<'p>]) -> Value<'p> {
    Float(match (primitive, operands) {
        (P::Sqrt, [Float(value)]) => value.sqrt(),
        (P::Exp, [Float(value)]) => value.exp(),
        (P::Ln, [Float(value)]) => value.ln(),
        (P::Sin, [Float(value)]) => value.sin(),
        (P::Cos, [Float(value)]) => value.cos(),
        (P::Floor, [Float(value)]) => value.floor(),
        (P::Ceil, [Float(value)]) => value.ceil(),
        (P::Round, [Float(value)]) => value.round(),
        (P::Pow, [Float(base), Float(power)]) => {
            let is_nan = power.is_nan() || (base.abs() == 1.0 && power.is_infinite());
            if is_nan { f64::NAN } else { base.powf(*power) }
        }
        _ => ill_typed(Primitive::Float(primitive)),
    })
}
