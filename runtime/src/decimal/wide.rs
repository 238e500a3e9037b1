//! Arithmetic on any two decimals, in 128 bits.
//!
//! Those hold 38 digits, four more than a decimal. A longer exact result is cut to 37 and gets a
//! *sticky digit*, which is 1 if anything was cut. Rounding that to 34 digits gives the same as
//! rounding the exact result: at 2 digits, 1.2500007 becomes 1.251, and both round to 1.3.

use std::cmp::Ordering;

use super::{Decimal, Rounding, SHORT_SCALE};

pub const PRECISION: i64 = 34;

/// Every number of this many digits fits in an `i128`.
const ROOM: i64 = 38;

/// A magnitude is under ten to this power, and zero or at least ten to its negative.
const RANGE: i64 = 1000;

/// The bits of a wide decimal's `scale` are, from the top: the magnitude's upper half, the sign, and
/// the exponent plus a bias that puts it past every short scale.
const SIGN_BIT: u32 = 13;
const EXPONENT_BIAS: i64 = 2048;

const POWERS_OF_TEN: [u128; ROOM as usize + 1] = {
    let (mut powers, mut exponent) = ([1; _], 1);
    while exponent <= ROOM as usize {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

#[inline]
pub const fn power_of_ten(exponent: i64) -> u128 {
    POWERS_OF_TEN[exponent as usize]
}

/// Zero has none. 1233 / 4096 is just under log10(2).
const fn count_digits(magnitude: u128) -> i64 {
    let at_least = ((u128::BITS - magnitude.leading_zeros()) as i64 * 1233) >> 12;
    at_least + (magnitude >= power_of_ten(at_least)) as i64
}

/// `magnitude` times ten to the `exponent`.
#[derive(Clone, Copy)]
pub struct Parts {
    pub is_negative: bool,
    pub magnitude: u128,
    pub exponent: i64,
}

impl Decimal {
    #[inline]
    pub(super) fn parts(self) -> Parts {
        if self.is_short() {
            let magnitude = self.units.unsigned_abs().into();
            return Parts {
                is_negative: self.units < 0,
                magnitude,
                exponent: -(self.scale as i64),
            };
        }
        Parts {
            is_negative: (self.scale >> SIGN_BIT) & 1 == 1,
            magnitude: u128::from(self.scale >> (SIGN_BIT + 1)) << 64 | self.units as u64 as u128,
            exponent: (self.scale % (1 << SIGN_BIT)) as i64 - EXPONENT_BIAS,
        }
    }
}

impl Parts {
    pub const fn signed(self, magnitude: u128) -> i128 {
        if self.is_negative { -(magnitude as i128) } else { magnitude as i128 }
    }

    const fn digits(self) -> i64 {
        count_digits(self.magnitude)
    }

    #[inline]
    const fn is_short(self) -> bool {
        self.magnitude <= i64::MAX as u128 && self.exponent.wrapping_neg() as u64 <= SHORT_SCALE
    }

    /// The same number with `count` more zeros, for which there must be room.
    const fn widened(self, count: i64) -> Parts {
        let magnitude = self.magnitude * power_of_ten(count);
        Parts { magnitude, exponent: self.exponent - count, ..self }
    }

    /// The same number without trailing zeros.
    pub const fn trimmed(mut self) -> Parts {
        if self.magnitude == 0 {
            return Parts { is_negative: false, magnitude: 0, exponent: 0 };
        }
        let mut count = if self.magnitude.is_multiple_of(10) { 32 } else { 0 };
        while count > 0 {
            // Each zero takes a factor of two, which is quicker to look for.
            if self.magnitude.trailing_zeros() as i64 >= count
                && self.magnitude.is_multiple_of(power_of_ten(count))
            {
                self.magnitude /= power_of_ten(count);
                self.exponent += count;
            }
            count /= 2;
        }
        self
    }

    /// For a number that is known to fit.
    #[inline]
    pub const fn packed(self) -> Decimal {
        if self.is_short() {
            let units = self.signed(self.magnitude) as i64;
            return Decimal { units, scale: self.exponent.unsigned_abs() };
        }
        let upper = ((self.magnitude >> 64) as u64) << 1 | self.is_negative as u64;
        let scale = upper << SIGN_BIT | (self.exponent + EXPONENT_BIAS) as u64;
        Decimal { units: self.magnitude as i64, scale }
    }

    /// In the short form if it has one, and `None` if it has too many digits or is out of range.
    #[inline]
    pub const fn exactly(self) -> Option<Decimal> {
        if self.is_short() { Some(self.packed()) } else { self.trimmed().checked() }
    }

    const fn checked(self) -> Option<Decimal> {
        let order = self.digits() + self.exponent;
        if self.digits() > PRECISION || order > RANGE || order <= -RANGE {
            return None;
        }
        let is_short_integer = self.exponent > 0 && order <= SHORT_SCALE as i64;
        Some(if is_short_integer { self.widened(self.exponent) } else { self }.packed())
    }

    /// Without its last `count` digits.
    fn shortened(self, count: i64, rounding: Rounding) -> Parts {
        // Past all the digits, it only matters that they are less than half a unit.
        let unit = power_of_ten(count.min(ROOM));
        let kept = self.magnitude / unit;
        let dropped = self.magnitude - kept * unit;
        let half = dropped.cmp(&(unit / 2));
        let goes_away = dropped != 0 && rounding.goes_away(half, kept & 1 == 1, self.is_negative);
        Parts { magnitude: kept + u128::from(goes_away), exponent: self.exponent + count, ..self }
    }

    pub fn rounded(self) -> Option<Decimal> {
        let excess = self.digits() - PRECISION;
        if excess > 0 { self.shortened(excess, Rounding::HalfEven) } else { self }.exactly()
    }
}

/// Replaces the last `count` digits with a sticky digit.
fn with_sticky_digit(magnitude: u128, count: i64) -> u128 {
    let unit = power_of_ten(count.min(ROOM));
    let kept = magnitude / unit;
    kept * 10 + u128::from(kept * unit != magnitude)
}

#[inline(never)]
pub fn negate(number: Decimal) -> Decimal {
    let parts = number.parts();
    Parts { is_negative: !parts.is_negative, ..parts }.packed()
}

#[inline(never)]
pub fn compare(left: Decimal, right: Decimal) -> Ordering {
    let key = |number: Parts| {
        let sign = number.signed(number.magnitude).signum() as i64;
        let leading = number.widened(PRECISION - number.digits());
        (sign, sign * leading.exponent, leading.signed(leading.magnitude))
    };
    key(left.parts()).cmp(&key(right.parts()))
}

#[inline(never)]
pub fn add(left: Decimal, right: Decimal) -> Option<Decimal> {
    let (mut coarse, mut fine) = (left.parts(), right.parts());
    if coarse.exponent < fine.exponent {
        (coarse, fine) = (fine, coarse);
    }
    if coarse.magnitude == 0 {
        return Some(fine.packed());
    }
    let (gap, room) = (coarse.exponent - fine.exponent, ROOM - coarse.digits());
    coarse = coarse.widened(gap.min(room));
    if gap > room {
        fine.magnitude = with_sticky_digit(fine.magnitude, gap - room + 1);
    }
    let sum = coarse.signed(coarse.magnitude) + fine.signed(fine.magnitude);
    Parts { is_negative: sum < 0, magnitude: sum.unsigned_abs(), ..coarse }.rounded()
}

#[inline(never)]
pub fn multiply(left: Decimal, right: Decimal) -> Option<Decimal> {
    let (left, right) = (left.parts(), right.parts());
    let is_negative = left.is_negative != right.is_negative;
    let exponent = left.exponent + right.exponent;
    if let Some(magnitude) = left.magnitude.checked_mul(right.magnitude) {
        return Parts { is_negative, magnitude, exponent }.rounded();
    }
    // Long multiplication, with two places of 17 digits in each factor.
    let (half, whole) = (power_of_ten(PRECISION / 2), power_of_ten(PRECISION));
    let [(a, b), (c, d)] = [left, right].map(|it| (it.magnitude / half, it.magnitude % half));
    let middle = a * d + b * c;
    let lower = middle % half * half + b * d;
    let (upper, lower) = (a * c + middle / half + lower / whole, lower % whole);
    let room = ROOM - count_digits(upper);
    let magnitude = upper * power_of_ten(room) + with_sticky_digit(lower, PRECISION - room + 1);
    Parts { is_negative, magnitude, exponent: exponent + PRECISION - room }.rounded()
}

/// Long division of `dividend` with `zeros` after it. The quotient wraps if it does not fit.
fn long_division(dividend: u128, mut zeros: i64, divisor: u128) -> (u128, u128) {
    let (mut quotient, mut rest) = (0_u128, dividend);
    loop {
        let count = zeros.min(ROOM - count_digits(rest));
        rest *= power_of_ten(count);
        let digits = rest / divisor;
        quotient = quotient.wrapping_mul(power_of_ten(count)).wrapping_add(digits);
        rest -= digits * divisor;
        zeros -= count;
        if zeros == 0 {
            return (quotient, rest);
        }
    }
}

#[inline(never)]
pub fn divide(left: Decimal, right: Decimal) -> Option<Decimal> {
    let (left, right) = (left.parts(), right.parts());
    if right.magnitude == 0 {
        return None;
    }
    // Just so many zeros give a quotient of 34 digits.
    let leading = |number: Parts| number.widened(PRECISION - number.digits()).magnitude;
    let starts_higher = leading(left) >= leading(right);
    let zeros = PRECISION + right.digits() - left.digits() - i64::from(starts_higher);
    let (quotient, rest) = long_division(left.magnitude, zeros, right.magnitude);
    let half = (2 * rest).cmp(&right.magnitude);
    let goes_away = Rounding::HalfEven.goes_away(half, quotient & 1 == 1, false);
    Parts {
        is_negative: left.is_negative != right.is_negative,
        magnitude: quotient + u128::from(goes_away),
        exponent: left.exponent - right.exponent - zeros,
    }
    .exactly()
}

#[inline(never)]
pub fn remainder(left: Decimal, right: Decimal) -> Option<Decimal> {
    if right == Decimal::ZERO {
        return None;
    }
    if left.abs() < right.abs() {
        return Some(left);
    }
    let (left, right) = (left.parts(), right.parts());
    let right = right.widened((right.exponent - left.exponent).max(0));
    let (_, magnitude) =
        long_division(left.magnitude, left.exponent - right.exponent, right.magnitude);
    Parts { magnitude, exponent: right.exponent, ..left }.exactly()
}

/// Counts of places beyond this all have the same effect.
const FAR: i64 = 3 * RANGE;

#[inline(never)]
pub fn round(number: Decimal, places: i64, rounding: Rounding) -> Option<Decimal> {
    let parts = number.parts();
    let excess = -places.clamp(-FAR, FAR) - parts.exponent;
    if excess > 0 { parts.shortened(excess, rounding).exactly() } else { Some(number) }
}

/// Times ten to the `count`.
pub fn shift(number: Decimal, count: i64) -> Option<Decimal> {
    let parts = number.parts();
    Parts { exponent: parts.exponent + count.clamp(-FAR, FAR), ..parts }.exactly()
}

/// The whole part, if it fits.
pub fn to_integer(number: Decimal) -> Option<i64> {
    let parts = number.round(0, Rounding::Down)?.parts();
    let fits = parts.digits() + parts.exponent <= ROOM;
    let whole = fits.then(|| parts.widened(parts.exponent))?;
    whole.signed(whole.magnitude).try_into().ok()
}
