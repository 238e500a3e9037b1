//! The feature `rust_decimal`.

use super::Decimal;
use super::wide::Parts;
use crate::ValueError;

impl From<rust_decimal::Decimal> for Decimal {
    fn from(number: rust_decimal::Decimal) -> Decimal {
        let (is_negative, magnitude) = (number.mantissa() < 0, number.mantissa().unsigned_abs());
        let parts = Parts { is_negative, magnitude, exponent: -i64::from(number.scale()) };
        parts.exactly().expect("96 bits are under 34 digits")
    }
}

/// A number that needs more than 96 bits or 28 places is an error, and is never rounded.
impl TryFrom<Decimal> for rust_decimal::Decimal {
    type Error = ValueError;

    fn try_from(number: Decimal) -> Result<Self, ValueError> {
        let (coefficient, exponent) = number.to_parts();
        let (zeros, scale) = (exponent.max(0).unsigned_abs(), exponent.min(0).unsigned_abs());
        (10_i128.checked_pow(zeros).and_then(|power| coefficient.checked_mul(power)))
            .and_then(|units| Self::try_from_i128_with_scale(units, scale).ok())
            .ok_or_else(|| ValueError::new("a decimal within 96 bits and 28 places", number))
    }
}
