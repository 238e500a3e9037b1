//! What the primitives on arrays compute.

use super::ill_typed;
use crate::eval::FailureKind;
use crate::eval::value::Value;
use crate::primitive::{ArrayPrimitive as P, Primitive};

pub fn apply<'p>(primitive: P, _: &mut [Value<'p>]) -> Result<Value<'p>, FailureKind> {
    ill_typed(Primitive::Array(primitive))
}
