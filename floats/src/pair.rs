//! Numbers with more bits than a float, as the sum of two (Dekker, "A floating-point technique for
//! extending the available precision").
//!
//! A float's *head* is its leading 26 bits, so the product of two heads is exact. In decimal, with
//! four digits: 1.234 is 1.2 + 0.034, and its square is exactly 1.44, plus a part that is small enough
//! to be rounded.

/// `.0 + .1`, where `.1` is a small correction.
#[derive(Clone, Copy)]
pub struct Pair(pub f64, pub f64);

/// For exponents from -1022 to 1023.
#[inline]
pub const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// Floats from 2^52 to 2^53 are whole, so adding this rounds a smaller one of either sign.
const ROUNDER: f64 = 1.5 * two_to(52);

/// The nearest multiple of `unit`, which is a power of two.
#[inline]
pub fn nearest(number: f64, unit: f64) -> f64 {
    number + ROUNDER * unit - ROUNDER * unit
}

/// The nearest whole number, and its low 32 bits.
#[inline]
pub fn whole(number: f64) -> (f64, i32) {
    let shifted = number + ROUNDER;
    (shifted - ROUNDER, shifted.to_bits() as i32)
}

/// The nearest number with so many bits.
#[inline]
pub fn leading(number: f64, bits: i32) -> f64 {
    let spread = number * (two_to(53 - bits) + 1.0);
    spread - (spread - number)
}

#[inline]
pub fn head(number: f64) -> f64 {
    leading(number, 26)
}

impl Pair {
    /// The head, and the rest.
    #[inline]
    pub fn split(number: f64) -> Pair {
        let head = head(number);
        Pair(head, number - head)
    }

    /// The exact sum. `large` is zero, or no smaller in magnitude.
    #[inline]
    pub fn sum(large: f64, small: f64) -> Pair {
        let sum = large + small;
        Pair(sum, large - sum + small)
    }

    #[inline]
    pub fn rounded(self) -> f64 {
        self.0 + self.1
    }

    /// `factor.0` has no more bits than a head.
    #[inline]
    pub fn times(self, factor: Pair) -> Pair {
        let Pair(head, rest) = Pair::split(self.0);
        Pair(head * factor.0, (rest + self.1) * factor.rounded() + head * factor.1)
    }

    /// A head of the quotient, corrected by what it leaves over.
    #[inline]
    pub fn over(self, divisor: Pair) -> Pair {
        let inverse = 1.0 / divisor.rounded();
        let quotient = head(self.rounded() * inverse);
        let Pair(head, rest) = Pair::split(divisor.0);
        let left_over = self.0 - quotient * head + self.1 - quotient * (rest + divisor.1);
        Pair(quotient, left_over * inverse)
    }
}
