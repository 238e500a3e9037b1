//! Decimals, dates and instants, and what their primitives compute.

use std::rc::Rc;

use super::ill_typed;
use crate::eval::FailureKind;
use crate::eval::value::Value;
use crate::literal::Decimal;
use crate::primitive::{Primitive, ScalarPrimitive as P};
use crate::types::Scalar;

pub enum ScalarValue {
    Decimal(Decimal),
}

impl ScalarValue {
    pub fn ty(&self) -> Scalar {
        match self {
            ScalarValue::Decimal(_) => Scalar::Decimal,
        }
    }
}

pub fn decimal<'p>(value: Decimal) -> Value<'p> {
    Value::Scalar(Rc::new(ScalarValue::Decimal(value)))
}

pub fn apply<'p>(primitive: P, operands: &[Value<'p>]) -> Result<Value<'p>, FailureKind> {
    let Some(Value::Scalar(first)) = operands.first() else {
        ill_typed(Primitive::Scalar(primitive))
    };
    Ok(match (primitive, &**first) {
        (P::DecimalNegate, ScalarValue::Decimal(value)) => decimal(value.negated()),
        (P::DecimalShow, ScalarValue::Decimal(value)) => Value::text(format!("{value}d")),
        (P::DecimalToStr, ScalarValue::Decimal(value)) => Value::text(value.to_string()),
        _ => ill_typed(Primitive::Scalar(primitive)),
    })
}
