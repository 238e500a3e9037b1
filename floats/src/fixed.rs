//! A float's digits, to a given number of places.

use crate::pair::two_to;

/// The least float has so many places, and no float has more.
pub const MOST_PLACES: usize = 1074;

/// As JavaScript's `toFixed`, but never with an exponent or with a sign on zero.
#[must_use]
pub fn to_fixed(places: usize, number: f64) -> String {
    if !number.is_finite() {
        return number.to_string().replace("inf", "Infinity");
    }
    let size = if places == 0 { number.abs().round() } else { number.abs() };
    let computed = places.min(MOST_PLACES);
    let mut text = format!("{size:.computed$}");
    // Rust takes a half to the even digit, and JavaScript takes it up. A half is an odd multiple of
    // 2^-(places + 1), and so ends in 25 or 75, of which Rust takes only the first down.
    let halves = size * two_to(computed as i32 / 2 + 1) * two_to((computed as i32 + 1) / 2);
    if halves % 2.0 == 1.0 && text.ends_with('2') {
        text.replace_range(text.len() - 1.., "3");
    }
    if number < 0.0 && text.bytes().any(|digit| digit > b'0') {
        text.insert(0, '-');
    }
    text + &"0".repeat(places - computed)
}
