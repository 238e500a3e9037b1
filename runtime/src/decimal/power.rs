//! Whole powers of a decimal, by repeated squaring.
//!
//! Rounding each product to 34 digits would spoil the last few. So the work is done with 93 digits or
//! more, which absorb the errors of even 2^63 factors, and only the result is rounded.

use super::Decimal;
use super::wide::Parts;

/// A limb holds four digits, as a decimal's 34 and four more fit in 128 bits.
const LIMB_DIGITS: i128 = 4;
const BASE: u32 = 10_u32.pow(LIMB_DIGITS as u32);
const LIMBS: usize = 24;

/// The magnitude `limbs` times ten to the `exponent`. The lowest limb is first, and the last is not 0.
#[derive(Clone)]
struct Long {
    limbs: Vec<u32>,
    exponent: i128,
}

impl Long {
    fn new(mut magnitude: u128, exponent: i64) -> Long {
        let mut limbs = Vec::new();
        while magnitude > 0 {
            limbs.push((magnitude % u128::from(BASE)) as u32);
            magnitude /= u128::from(BASE);
        }
        Long { limbs, exponent: exponent.into() }
    }

    /// One over `magnitude` times ten to the `exponent`, by long division.
    fn reciprocal(magnitude: u128, exponent: i64) -> Long {
        let (mut limbs, mut exponent, mut rest) = (Vec::new(), -i128::from(exponent), 1);
        loop {
            if rest >= magnitude || !limbs.is_empty() {
                limbs.insert(0, (rest / magnitude) as u32);
                rest %= magnitude;
            }
            if rest == 0 || limbs.len() == LIMBS {
                return Long { limbs, exponent };
            }
            rest *= u128::from(BASE);
            exponent -= LIMB_DIGITS;
        }
    }

    fn times(&self, other: &Long) -> Long {
        // A column adds at most `LIMBS` products under 10^8, which fits.
        let mut limbs = vec![0; self.limbs.len() + other.limbs.len()];
        for (start, left) in self.limbs.iter().enumerate() {
            for (column, right) in limbs[start..].iter_mut().zip(&other.limbs) {
                *column += left * right;
            }
        }
        let mut carry = 0;
        for limb in &mut limbs {
            (carry, *limb) = ((*limb + carry) / BASE, (*limb + carry) % BASE);
        }
        limbs.pop_if(|limb| *limb == 0);
        let excess = limbs.len().saturating_sub(LIMBS);
        limbs.drain(..excess);
        Long { limbs, exponent: self.exponent + other.exponent + excess as i128 * LIMB_DIGITS }
    }

    /// The leading 36 digits, and a sticky digit for the rest.
    fn parts(&self, is_negative: bool) -> Option<Parts> {
        const FULL: u128 = 10_u128.pow(35);
        let digits = |limb: &u32| [limb / 1000, limb / 100 % 10, limb / 10 % 10, limb % 10];
        let (mut magnitude, mut exponent, mut is_cut) = (0, self.exponent - 1, false);
        for digit in self.limbs.iter().rev().flat_map(digits) {
            if magnitude < FULL {
                magnitude = magnitude * 10 + u128::from(digit);
            } else {
                exponent += 1;
                is_cut |= digit != 0;
            }
        }
        let exponent = i32::try_from(exponent).ok()?.into();
        Some(Parts { is_negative, magnitude: magnitude * 10 + u128::from(is_cut), exponent })
    }
}

/// `None` if the result is out of range, or needs a division by zero.
pub fn power(base: Decimal, count: i64) -> Option<Decimal> {
    let Parts { is_negative, magnitude, exponent } = base.parts().trimmed();
    let factor = match (count, magnitude) {
        (0, _) => return Some(Decimal::ONE),
        (_, 0) => return (count > 0).then_some(Decimal::ZERO),
        (1.., _) => Long::new(magnitude, exponent),
        _ => Long::reciprocal(magnitude, exponent),
    };
    let mut result = factor.clone();
    for bit in (0..count.unsigned_abs().ilog2()).rev() {
        result = result.times(&result);
        if count.unsigned_abs() >> bit & 1 == 1 {
            result = result.times(&factor);
        }
    }
    result.parts(is_negative && count % 2 != 0)?.rounded()
}
