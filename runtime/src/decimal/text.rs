//! Reading and writing a decimal.

use std::fmt;
use std::str::FromStr;

use super::wide::{PRECISION, Parts, power_of_ten};
use super::{Decimal, Rounding};
use crate::ValueError;

pub const EXPECTED: &str = "a decimal of up to 34 digits such as \"19.99\"";

/// Reads `[+-]1[.2][e[+-]3]`. What does not fit is an error, and is never rounded.
impl FromStr for Decimal {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Decimal, ValueError> {
        parse(text).ok_or_else(|| ValueError::new(EXPECTED, text))
    }
}

pub fn parse(text: &str) -> Option<Decimal> {
    let (is_negative, rest) = split_sign(text.as_bytes());
    let (whole, rest) = split_digits(rest)?;
    let (fraction, rest) = match rest {
        [b'.', rest @ ..] => split_digits(rest)?,
        _ => (&[][..], rest),
    };
    let exponent = match rest {
        [] => 0,
        [b'e' | b'E', rest @ ..] => parse_exponent(rest)?,
        _ => return None,
    };
    let (magnitude, zeros) = parse_magnitude(whole, fraction)?;
    Parts { is_negative, magnitude, exponent: exponent + zeros - fraction.len() as i64 }.exactly()
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

/// One digit or more, and the rest.
fn split_digits(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    (count > 0).then(|| text.split_at(count))
}

fn parse_exponent(text: &[u8]) -> Option<i64> {
    // No text has enough zeros to bring a greater one back into range.
    const LIMIT: i64 = 1 << 56;
    let (is_negative, rest) = split_sign(text);
    let (digits, []) = split_digits(rest)? else { return None };
    let size = digits.iter().fold(0, |size, digit| LIMIT.min(size * 10 + i64::from(digit - b'0')));
    Some(if is_negative { -size } else { size })
}

/// The digits as a number, and how many zeros at their end are left out of it.
fn parse_magnitude(whole: &[u8], fraction: &[u8]) -> Option<(u128, i64)> {
    let digits = whole.iter().chain(fraction).map(|digit| digit - b'0');
    if whole.len() + fraction.len() <= u64::MAX.ilog10() as usize {
        return Some((digits.fold(0, |units, digit| units * 10 + u64::from(digit)).into(), 0));
    }
    let (mut magnitude, mut zeros) = (0, 0);
    for digit in digits {
        if magnitude < power_of_ten(PRECISION) {
            magnitude = magnitude * 10 + u128::from(digit);
        } else if digit == 0 {
            zeros += 1;
        } else {
            return None;
        }
    }
    Some((magnitude, zeros))
}

/// The digits without an exponent, with zeros after them up to `places`.
pub fn plain(number: Decimal, places: usize) -> String {
    let Parts { is_negative, magnitude, exponent } = number.parts();
    let mut buffer = [b'0'; 2 * SHORT_DIGITS];
    let digits = write_digits(magnitude, &mut buffer);
    let scale = (-exponent).max(0) as usize;
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(scale));
    let leading_zeros = scale - fraction.len();
    let fraction = fraction.trim_end_matches('0');
    let written = if fraction.is_empty() { 0 } else { leading_zeros + fraction.len() };

    let mut text = String::with_capacity(whole.len() + written.max(places) + 3);
    let zeros = |count| std::iter::repeat_n('0', count);
    text.extend(is_negative.then_some('-'));
    text.push_str(if whole.is_empty() { "0" } else { whole });
    text.extend(zeros(exponent.max(0) as usize));
    if written.max(places) > 0 {
        text.push('.');
        text.extend(zeros(written - fraction.len()));
        text.push_str(fraction);
        text.extend(zeros(places.saturating_sub(written)));
    }
    text
}

/// So many digits fit in a `u64`, whose division is several times as fast.
const SHORT_DIGITS: usize = 19;

/// At the end of a buffer of zeros. Zero has no digits.
fn write_digits(magnitude: u128, buffer: &mut [u8; 2 * SHORT_DIGITS]) -> &str {
    let mut write = |mut rest: u64, mut start: usize| {
        while rest > 0 {
            start -= 1;
            buffer[start] += (rest % 10) as u8;
            rest /= 10;
        }
        start
    };
    let unit = power_of_ten(SHORT_DIGITS as i64);
    let start = if magnitude < unit {
        write(magnitude as u64, 2 * SHORT_DIGITS)
    } else {
        write((magnitude % unit) as u64, 2 * SHORT_DIGITS);
        write((magnitude / unit) as u64, SHORT_DIGITS)
    };
    str::from_utf8(&buffer[start..]).expect("digits are ASCII")
}

/// As `to_str`, and with a precision such as `{:.2}` as `Decimal.to_fixed`.
impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounded = |places| self.round(places as i64, Rounding::HalfUp);
        let number = formatter.precision().and_then(rounded).unwrap_or(*self);
        let text = plain(number, formatter.precision().unwrap_or(0));
        formatter.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
