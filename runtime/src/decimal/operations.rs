//! The primitives of `decimal`, as generated code calls them.

use super::{Decimal, Rounding, power, text, wide};
use crate::failure::{Place, fail};
use crate::float::checked_places;
use crate::int::overflow;
use crate::text::Str;

#[inline]
fn in_range(result: Option<Decimal>, place: Place) -> Decimal {
    let Some(number) = result else { fail("decimal out of range", place) };
    number
}

#[inline]
fn divided(result: Option<Decimal>, divisor: Decimal, place: Place) -> Decimal {
    if result.is_none() && divisor == Decimal::ZERO {
        fail("division by zero", place)
    }
    in_range(result, place)
}

/// `coefficient` times ten to the `exponent`.
#[inline]
pub const fn literal(coefficient: i128, exponent: i32) -> Decimal {
    Decimal::from_parts(coefficient, exponent).expect("the compiler has seen that a literal fits")
}

#[inline]
pub fn add(left: Decimal, right: Decimal, place: Place) -> Decimal {
    in_range(left.checked_add(right), place)
}

#[inline]
pub fn sub(left: Decimal, right: Decimal, place: Place) -> Decimal {
    in_range(left.checked_sub(right), place)
}

#[inline]
pub fn mul(left: Decimal, right: Decimal, place: Place) -> Decimal {
    in_range(left.checked_mul(right), place)
}

#[inline]
pub fn div(left: Decimal, right: Decimal, place: Place) -> Decimal {
    divided(left.checked_div(right), right, place)
}

#[inline]
pub fn rem(left: Decimal, right: Decimal, place: Place) -> Decimal {
    divided(left.checked_rem(right), right, place)
}

#[inline]
pub fn neg(number: Decimal) -> Decimal {
    -number
}

pub fn pow(count: i64, base: Decimal, place: Place) -> Decimal {
    divided(power::power(base, count), base, place)
}

#[inline]
pub fn compare(left: Decimal, right: Decimal) -> i64 {
    left.cmp(&right) as i64
}

/// `mode` counts the constructors of `Decimal.Rounding`.
#[inline]
pub fn round(places: i64, mode: i64, number: Decimal, place: Place) -> Decimal {
    use Rounding::{Ceiling, Down, Floor, HalfDown, HalfEven, HalfUp, Up};
    let rounding = [HalfEven, HalfUp, HalfDown, Up, Down, Floor, Ceiling][mode as usize];
    in_range(number.round(places, rounding), place)
}

#[inline]
pub fn shift(count: i64, number: Decimal, place: Place) -> Decimal {
    in_range(wide::shift(number, count), place)
}

#[inline]
pub fn from_int(number: i64) -> Decimal {
    number.into()
}

#[inline]
pub fn to_int(number: Decimal, place: Place) -> i64 {
    let Some(whole) = wide::to_integer(number) else { overflow(place) };
    whole
}

#[inline]
pub fn to_float(number: Decimal) -> f64 {
    number.to_f64()
}

pub fn parse(text: &str) -> Option<Decimal> {
    text::parse(text)
}

pub fn padded(places: i64, number: Decimal) -> Str {
    Str::from(&*text::plain(number, checked_places(places)))
}

pub fn to_str(number: Decimal) -> Str {
    padded(0, number)
}

pub fn show(number: Decimal) -> Str {
    Str::from(&*(text::plain(number, 0) + "d"))
}
