//! The operations on floats in which Rust's own answer is not the language's.

use crate::failure::{Place, fail};
use crate::int::overflow;
use crate::text::Str;

/// `nan` equals itself and is the greatest.
#[inline]
pub fn compare(left: f64, right: f64) -> i64 {
    left.partial_cmp(&right).unwrap_or_else(|| left.is_nan().cmp(&right.is_nan())) as i64
}

#[inline]
pub fn to_int(number: f64, place: Place) -> i64 {
    const BOUND: f64 = -(i64::MIN as f64);
    if (-BOUND..BOUND).contains(&number) { number as i64 } else { overflow(place) }
}

/// Fewer places than none count as none.
pub fn to_fixed(places: i64, number: f64) -> Str {
    let places = if number.is_finite() { checked_places(places) } else { 0 };
    Str::from(&*floats::to_fixed(places, number))
}

/// A count of places that a string has room for.
pub fn checked_places(places: i64) -> usize {
    const LONGEST_STRING: i64 = 1 << 30;
    if places > LONGEST_STRING {
        fail("out of memory", "")
    }
    places.max(0) as usize
}

/// As JavaScript prints it, with `.0` after bare digits.
pub fn show(number: f64) -> Str {
    if number.is_nan() {
        return Str::ascii("nan");
    }
    if number.is_infinite() {
        return Str::ascii(if number < 0.0 { "-inf" } else { "inf" });
    }
    let scientific = shortest(number.abs());
    let (mantissa, exponent) = scientific.split_once('e').expect("the notation has an exponent");
    let exponent: isize = exponent.parse().expect("an exponent is a number");
    let (digits, places) = (mantissa.replace('.', ""), exponent.unsigned_abs());
    let sign = if number.is_sign_negative() { "-" } else { "" };
    let text = match exponent {
        -6..0 => format!("{sign}0.{}{digits}", "0".repeat(places - 1)),
        0..21 => match digits.split_at_checked(places + 1) {
            Some((whole, fraction)) if !fraction.is_empty() => format!("{sign}{whole}.{fraction}"),
            _ => format!("{sign}{digits:0<width$}.0", width = places + 1),
        },
        _ => format!("{sign}{mantissa}e{exponent:+}"),
    };
    Str::from(&*text)
}

/// The fewest digits that read back as `number`. Where two are as near, Rust takes the greater and
/// JavaScript the even one, as Rust does when it is told the number of digits.
fn shortest(number: f64) -> String {
    const FEWEST_DIGITS_IN_A_TIE: usize = 16;
    let text = format!("{number:e}");
    let count = text.bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count();
    if count < FEWEST_DIGITS_IN_A_TIE {
        return text;
    }
    let even = format!("{number:.decimals$e}", decimals = count - 1);
    if even.parse() == Ok(number) { even } else { text }
}
