//! Integer arithmetic that fails rather than give a wrong number.

use crate::failure::{Place, fail};
use crate::text::Str;

#[cold]
#[inline(never)]
pub(crate) fn overflow(place: Place) -> ! {
    fail("integer overflow", place)
}

#[cold]
#[inline(never)]
fn division_by_zero(place: Place) -> ! {
    fail("division by zero", place)
}

#[inline]
pub fn add(left: i64, right: i64, place: Place) -> i64 {
    let Some(sum) = left.checked_add(right) else { overflow(place) };
    sum
}

#[inline]
pub fn sub(left: i64, right: i64, place: Place) -> i64 {
    let Some(difference) = left.checked_sub(right) else { overflow(place) };
    difference
}

#[inline]
pub fn mul(left: i64, right: i64, place: Place) -> i64 {
    let Some(product) = left.checked_mul(right) else { overflow(place) };
    product
}

#[inline]
pub fn neg(operand: i64, place: Place) -> i64 {
    sub(0, operand, place)
}

#[inline]
pub fn div(left: i64, right: i64, place: Place) -> i64 {
    match right {
        1.. => left / right,
        0 => division_by_zero(place),
        -1 => neg(left, place),
        _ => left / right,
    }
}

#[inline]
pub fn rem(left: i64, right: i64, place: Place) -> i64 {
    match right {
        1.. => left % right,
        0 => division_by_zero(place),
        _ => left.wrapping_rem(right),
    }
}

#[inline]
pub fn compare(left: i64, right: i64) -> i64 {
    left.cmp(&right) as i64
}

pub fn show(number: i64) -> Str {
    // Filled from the end: 19 digits and a sign.
    let mut digits = [b'-'; 20];
    let (mut rest, mut start) = (number.unsigned_abs(), digits.len());
    loop {
        start -= 1;
        digits[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    let written = &digits[start - usize::from(number < 0)..];
    Str::from(str::from_utf8(written).expect("digits are ASCII"))
}
