//! The type `decimal`, and its arithmetic on the short numbers that most programs hold.
//!
//! A value keeps its trailing zeros, as removing them would cost a division in each operation. So
//! `1.5` has several forms, and only comparing, hashing and printing need to know that they are one.

#[cfg(feature = "rust_decimal")]
mod conversions;
pub(crate) mod operations;
mod power;
mod text;
mod wide;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::{iter, ops};

#[cfg(feature = "serde")]
pub(crate) use self::text::EXPECTED;
use self::wide::{Parts, power_of_ten};
use crate::ValueError;

/// LambdaScript's `decimal`: a number of up to 34 significant digits.
///
/// It has no `nan`, infinity, negative zero or trailing zeros. Its operators are the language's: they
/// round half to even, and fail with `division by zero` or `decimal out of range`, which
/// [`catch`](crate::catch) can catch. The `checked_` methods give `None` instead.
///
/// ```
/// use lambdascript::Decimal;
///
/// let price: Decimal = "19.90".parse()?;
/// assert_eq!((price * Decimal::from(3)).to_string(), "59.7");
/// assert_eq!(format!("{price:.2}"), "19.90");
/// assert_eq!(Decimal::from_parts(199, -1), Some(price));
/// # Ok::<(), lambdascript::ValueError>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct Decimal {
    /// In the short form the number is `units / 10^scale`, with a scale up to `SHORT_SCALE`. With a
    /// greater one, the two fields hold the bits of a `Parts`.
    units: i64,
    scale: u64,
}

/// Ten to this power is the greatest in an `i64`.
const SHORT_SCALE: u64 = 18;

/// The library's `Decimal.Rounding`, in its order.
#[derive(Clone, Copy)]
pub(crate) enum Rounding {
    HalfEven,
    HalfUp,
    HalfDown,
    Up,
    Down,
    Floor,
    Ceiling,
}

impl Rounding {
    /// Whether an inexact number goes away from zero. `half` compares what is dropped with one half.
    #[inline]
    fn goes_away(self, half: Ordering, is_odd: bool, is_negative: bool) -> bool {
        match self {
            Rounding::HalfEven => half.is_gt() || (half.is_eq() && is_odd),
            Rounding::HalfUp => half.is_ge(),
            Rounding::HalfDown => half.is_gt(),
            Rounding::Up => true,
            Rounding::Down => false,
            Rounding::Floor => is_negative,
            Rounding::Ceiling => !is_negative,
        }
    }
}

impl Decimal {
    /// The number 0.
    pub const ZERO: Decimal = Decimal { units: 0, scale: 0 };

    /// The number 1.
    pub const ONE: Decimal = Decimal { units: 1, scale: 0 };

    /// `coefficient` times ten to the `exponent`, or `None` if that does not fit. It is never rounded.
    #[must_use]
    #[inline]
    pub const fn from_parts(coefficient: i128, exponent: i32) -> Option<Decimal> {
        let magnitude = coefficient.unsigned_abs();
        Parts { is_negative: coefficient < 0, magnitude, exponent: exponent as i64 }.exactly()
    }

    /// The coefficient, which ends in no zero, and the exponent of ten. Zero is `(0, 0)`.
    #[must_use]
    pub fn to_parts(self) -> (i128, i32) {
        let parts = self.parts().trimmed();
        (parts.signed(parts.magnitude), parts.exponent as i32)
    }

    /// The nearest float, which past the range of floats is infinite or zero.
    #[must_use]
    pub fn to_f64(self) -> f64 {
        // A division of two floats that are exact is rounded just once.
        if self.is_short() && self.units.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS {
            return self.units as f64 / short_power(self.scale) as f64;
        }
        let (coefficient, exponent) = self.to_parts();
        format!("{coefficient}e{exponent}").parse().unwrap_or(f64::NAN)
    }

    /// The magnitude.
    #[must_use]
    #[inline]
    pub fn abs(self) -> Decimal {
        if self < Decimal::ZERO { -self } else { self }
    }

    /// The sum, or `None` if it is out of range.
    #[must_use]
    #[inline]
    pub fn checked_add(self, other: Decimal) -> Option<Decimal> {
        if let Some((left, right, scale)) = self.aligned(other)
            && let Some(units) = left.checked_add(right)
        {
            return Some(Decimal { units, scale });
        }
        wide::add(self, other)
    }

    /// The difference, or `None` if it is out of range.
    #[must_use]
    #[inline]
    pub fn checked_sub(self, other: Decimal) -> Option<Decimal> {
        self.checked_add(-other)
    }

    /// The product, or `None` if it is out of range.
    #[must_use]
    #[inline]
    pub fn checked_mul(self, other: Decimal) -> Option<Decimal> {
        // A scale has 63 bits, so the sum does not overflow, and it is small only if both are short.
        let scale = self.scale + other.scale;
        match self.units.checked_mul(other.units) {
            Some(units) if scale <= SHORT_SCALE => Some(Decimal { units, scale }),
            _ => wide::multiply(self, other),
        }
    }

    /// The quotient, or `None` if it is out of range or `other` is zero.
    #[must_use]
    #[inline]
    pub fn checked_div(self, other: Decimal) -> Option<Decimal> {
        self.short_quotient(other).or_else(|| wide::divide(self, other))
    }

    /// The exact remainder with the sign of `self`, or `None` if it is out of range or `other` is zero.
    #[must_use]
    #[inline]
    pub fn checked_rem(self, other: Decimal) -> Option<Decimal> {
        if let Some((left, right, scale)) = self.aligned(other)
            && let Some(units) = left.checked_rem(right)
        {
            return Some(Decimal { units, scale });
        }
        wide::remainder(self, other)
    }

    #[inline]
    fn round(self, places: i64, rounding: Rounding) -> Option<Decimal> {
        let (true, Ok(scale)) = (self.is_short(), u64::try_from(places)) else {
            return wide::round(self, places, rounding);
        };
        if scale >= self.scale {
            return Some(self);
        }
        let unit = short_power(self.scale - scale);
        let (kept, dropped) = (self.units / unit, (self.units % unit).abs());
        let goes_away = dropped != 0
            && rounding.goes_away((2 * dropped).cmp(&unit), kept & 1 == 1, self.units < 0);
        Some(Decimal { units: kept + i64::from(goes_away) * self.units.signum(), scale })
    }

    #[inline]
    const fn is_short(self) -> bool {
        self.scale <= SHORT_SCALE
    }

    /// The units of both at one scale, if they are short there.
    #[inline]
    fn aligned(self, other: Decimal) -> Option<(i64, i64, u64)> {
        let scale = self.scale.max(other.scale);
        if scale > SHORT_SCALE {
            return None;
        }
        if self.scale == other.scale {
            return Some((self.units, other.units, scale));
        }
        let widened = |number: Decimal| number.units.checked_mul(short_power(scale - number.scale));
        Some((widened(self)?, widened(other)?, scale))
    }

    /// A quotient that ends within a few more places, as those by 100, 1000 and 8 do.
    #[inline]
    fn short_quotient(self, other: Decimal) -> Option<Decimal> {
        const MORE_PLACES: u64 = 4;
        if self.scale + other.scale > SHORT_SCALE - MORE_PLACES {
            return None;
        }
        let dividend = self.units.checked_mul(short_power(MORE_PLACES + other.scale))?;
        if dividend.checked_rem(other.units)? != 0 {
            return None;
        }
        let (mut units, mut scale) = (dividend / other.units, self.scale + MORE_PLACES);
        while scale > self.scale && units % 100 == 0 {
            (units, scale) = (units / 100, scale - 2);
        }
        Some(Decimal { units, scale })
    }
}

#[inline]
const fn short_power(exponent: u64) -> i64 {
    power_of_ten(exponent as i64) as i64
}

impl Ord for Decimal {
    #[inline]
    fn cmp(&self, other: &Decimal) -> Ordering {
        match self.aligned(*other) {
            Some((left, right, _)) => left.cmp(&right),
            None => wide::compare(*self, *other),
        }
    }
}

impl PartialOrd for Decimal {
    #[inline]
    fn partial_cmp(&self, other: &Decimal) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    #[inline]
    fn eq(&self, other: &Decimal) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl Hash for Decimal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_parts().hash(state);
    }
}

impl ops::Neg for Decimal {
    type Output = Decimal;

    #[inline]
    fn neg(self) -> Decimal {
        match self.units.checked_neg() {
            Some(units) if self.is_short() => Decimal { units, ..self },
            _ => wide::negate(self),
        }
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident, $assigning:ident $assign:ident;)*) => {$(
        impl ops::$operator for Decimal {
            type Output = Decimal;

            #[inline]
            fn $method(self, other: Decimal) -> Decimal {
                operations::$method(self, other, "")
            }
        }

        impl ops::$assigning for Decimal {
            #[inline]
            fn $assign(&mut self, other: Decimal) {
                *self = operations::$method(*self, other, "");
            }
        }
    )*};
}

operators! {
    Add add, AddAssign add_assign;
    Sub sub, SubAssign sub_assign;
    Mul mul, MulAssign mul_assign;
    Div div, DivAssign div_assign;
    Rem rem, RemAssign rem_assign;
}

impl iter::Sum for Decimal {
    fn sum<I: Iterator<Item = Decimal>>(numbers: I) -> Decimal {
        numbers.fold(Decimal::ZERO, ops::Add::add)
    }
}

impl<'a> iter::Sum<&'a Decimal> for Decimal {
    fn sum<I: Iterator<Item = &'a Decimal>>(numbers: I) -> Decimal {
        numbers.copied().sum()
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Decimal {
            #[inline]
            fn from(number: $integer) -> Decimal {
                Decimal { units: number.into(), scale: 0 }
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, u8, u16, u32);

impl From<u64> for Decimal {
    fn from(number: u64) -> Decimal {
        Parts { is_negative: false, magnitude: number.into(), exponent: 0 }.packed()
    }
}

/// By the shortest digits that read back as the float, so `0.1` gives 0.1.
impl TryFrom<f64> for Decimal {
    type Error = ValueError;

    fn try_from(number: f64) -> Result<Decimal, ValueError> {
        text::parse(&crate::float::show(number))
            .ok_or_else(|| ValueError::new("a finite number", number))
    }
}
