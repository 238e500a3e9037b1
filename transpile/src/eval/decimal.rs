//! Decimal arithmetic, as it is defined: each result is found exactly, and then rounded.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

use super::FailureKind;
use crate::literal::Decimal;

type Outcome = Result<Decimal, FailureKind>;

/// The library's `Decimal.Rounding`.
#[derive(Clone, Copy)]
pub enum Rounding {
    HalfEven,
    HalfUp,
    HalfDown,
    Up,
    Down,
    Floor,
    Ceiling,
}

impl Rounding {
    pub fn numbered(mode: i64) -> Rounding {
        use Rounding::{Ceiling, Down, Floor, HalfDown, HalfEven, HalfUp, Up};
        [HalfEven, HalfUp, HalfDown, Up, Down, Floor, Ceiling][mode as usize]
    }

    fn divide(self, dividend: &BigInt, divisor: &BigInt) -> BigInt {
        let (toward_zero, rest) = (dividend / divisor, dividend % divisor);
        let sign = dividend.sign() * divisor.sign();
        let half = (rest.magnitude() * 2_u8).cmp(divisor.magnitude());
        let goes_away = match self {
            _ if rest == BigInt::ZERO => false,
            Rounding::HalfEven if half.is_eq() => toward_zero.bit(0),
            Rounding::HalfEven | Rounding::HalfDown => half.is_gt(),
            Rounding::HalfUp => half.is_ge(),
            Rounding::Up => true,
            Rounding::Down => false,
            Rounding::Floor => sign == Sign::Minus,
            Rounding::Ceiling => sign == Sign::Plus,
        };
        toward_zero + BigInt::from_biguint(sign, u8::from(goes_away).into())
    }
}

/// `units` times ten to the `exponent`, of any length and size.
struct Exact {
    units: BigInt,
    exponent: i128,
}

impl Exact {
    fn of(number: Decimal) -> Exact {
        Exact { units: number.coefficient.into(), exponent: number.exponent.into() }
    }

    fn digits(&self) -> i128 {
        self.units.magnitude().to_string().len() as i128
    }

    fn times(&self, other: &Exact) -> Exact {
        Exact { units: &self.units * &other.units, exponent: self.exponent + other.exponent }
    }

    /// To `digits` digits or more, and then one that is not zero if anything is left over.
    fn over(&self, other: &Exact, digits: i128) -> Result<Exact, FailureKind> {
        if other.units == BigInt::ZERO {
            return Err(FailureKind::DivisionByZero);
        }
        let zeros = digits + other.digits();
        let dividend = &self.units * power_of_ten(zeros);
        let [down, up] =
            [Rounding::Down, Rounding::Up].map(|it| it.divide(&dividend, &other.units));
        Ok(Exact { units: (down + up) * 5, exponent: self.exponent - other.exponent - zeros - 1 })
    }

    fn without_last(self, count: i128, rounding: Rounding) -> Exact {
        let count = count.max(0);
        // Past all the digits, it only matters that they are less than half a unit.
        let unit = power_of_ten(count.min(self.digits() + 1));
        Exact { units: rounding.divide(&self.units, &unit), exponent: self.exponent + count }
    }

    fn with_digits(self, digits: i128) -> Exact {
        let excess = self.digits() - digits;
        self.without_last(excess, Rounding::HalfEven)
    }

    fn rounded(self) -> Outcome {
        let Exact { units, exponent } = self.with_digits(Decimal::MOST_DIGITS as i128);
        let size = Decimal::parse(&format!("{}e{exponent}", units.magnitude()))
            .map_err(|_| FailureKind::DecimalOutOfRange)?;
        Ok(if units.sign() == Sign::Minus { size.negated() } else { size })
    }
}

fn power_of_ten(exponent: i128) -> BigInt {
    BigInt::from(10).pow(exponent as u32)
}

/// The units of both at one exponent, and that exponent.
fn aligned(left: Decimal, right: Decimal) -> (BigInt, BigInt, i128) {
    let exponent = left.exponent.min(right.exponent);
    let units = |it: Decimal| it.coefficient * power_of_ten((it.exponent - exponent).into());
    (units(left), units(right), exponent.into())
}

pub fn compare(left: Decimal, right: Decimal) -> Ordering {
    let (left, right, _) = aligned(left, right);
    left.cmp(&right)
}

pub fn add(left: Decimal, right: Decimal) -> Outcome {
    let (left, right, exponent) = aligned(left, right);
    Exact { units: left + right, exponent }.rounded()
}

pub fn multiply(left: Decimal, right: Decimal) -> Outcome {
    Exact::of(left).times(&Exact::of(right)).rounded()
}

pub fn divide(left: Decimal, right: Decimal) -> Outcome {
    Exact::of(left).over(&Exact::of(right), Decimal::MOST_DIGITS as i128 + 1)?.rounded()
}

pub fn remainder(left: Decimal, right: Decimal) -> Outcome {
    let (left, right, exponent) = aligned(left, right);
    if right == BigInt::ZERO {
        return Err(FailureKind::DivisionByZero);
    }
    Exact { units: left % right, exponent }.rounded()
}

pub fn power(count: i64, base: Decimal) -> Outcome {
    const WORKING_DIGITS: i128 = 90;
    let mut result = Exact { units: 1.into(), exponent: 0 };
    let mut square = Exact::of(base);
    if count < 0 {
        square = result.over(&square, WORKING_DIGITS)?;
    }
    let mut bits = count.unsigned_abs();
    while bits > 0 {
        if bits % 2 == 1 {
            result = result.times(&square).with_digits(WORKING_DIGITS);
        }
        square = square.times(&square).with_digits(WORKING_DIGITS);
        bits /= 2;
    }
    result.rounded()
}

pub fn round(places: i64, rounding: Rounding, number: Decimal) -> Outcome {
    let count = -i128::from(places) - i128::from(number.exponent);
    Exact::of(number).without_last(count, rounding).rounded()
}

pub fn shift(count: i64, number: Decimal) -> Outcome {
    Exact::of(number).times(&Exact { units: 1.into(), exponent: count.into() }).rounded()
}

pub fn from_int(number: i64) -> Outcome {
    Exact { units: number.into(), exponent: 0 }.rounded()
}

pub fn to_int(number: Decimal) -> Result<i64, FailureKind> {
    round(0, Rounding::Down, number)?.to_string().parse().map_err(|_| FailureKind::IntegerOverflow)
}

/// Reads `[+-]1[.2][e[+-]3]`, if it fits.
pub fn parse(text: &str) -> Option<Decimal> {
    fn unsigned(text: &str) -> &str {
        text.strip_prefix(['+', '-']).unwrap_or(text)
    }
    let (digits, power) = unsigned(text).split_once(['e', 'E']).unwrap_or((unsigned(text), "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, "0"));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    if ![whole, fraction, unsigned(power)].into_iter().all(is_digits) {
        return None;
    }
    let size = Decimal::parse(unsigned(text)).ok()?;
    Some(if text.starts_with('-') { size.negated() } else { size })
}
