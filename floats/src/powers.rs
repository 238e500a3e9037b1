//! `exp`, the logarithms and `pow`.

use std::f64::consts::{FRAC_1_SQRT_2, LOG2_E};

use crate::pair::{Pair, nearest, two_to, whole};
use crate::tables::{INVERSE_LN_2, INVERSE_LN_10, LN_2, LOGARITHMS, POWERS_OF_TWO};

/// Past this, `e` to the power overflows, and to its negative it is zero.
const GREATEST_EXPONENT: f64 = 746.0;

/// `e` to a power.
#[must_use]
pub fn exp(x: f64) -> f64 {
    exponential(Pair(x, 0.0))
}

/// With `x = (64 e + j) ln 2 / 64 + r`, this is `2^e * 2^(j / 64) * exp r`.
#[inline]
fn exponential(x: Pair) -> f64 {
    let (steps, count) = whole(x.0 * (64.0 * LOG2_E));
    let r = x.0 - steps * (LN_2.0 / 64.0) + (x.1 - steps * (LN_2.1 / 64.0));
    let square = r * r;
    let series =
        0.5 + r * (1.0 / 6.0) + square * (1.0 / 24.0 + r * (1.0 / 120.0) + square * (1.0 / 720.0));
    let (power, error) = POWERS_OF_TWO[(count & 63) as usize];
    let growth = r + (error + square * series);
    // Up to here, the result is far from both ends of the normal floats.
    if x.0.abs() < 700.0 {
        return (power + power * growth) * two_to(count >> 6);
    }
    at_the_ends(x.0, power, growth, count >> 6)
}

#[cold]
fn at_the_ends(x: f64, power: f64, growth: f64, exponent: i32) -> f64 {
    if x.is_nan() || x.abs() > GREATEST_EXPONENT {
        return if x < 0.0 { 0.0 } else { x * f64::INFINITY };
    }
    if x > 0.0 {
        return (power + power * growth) * two_to(exponent - 64) * two_to(64);
    }
    // In units of the least normal float. Adding 1 rounds just where a subnormal ends, and so once.
    let power = power * two_to(exponent + 1022);
    let (rest, Pair(sum, error)) = (power * growth, Pair::sum(1.0, power));
    f64::MIN_POSITIVE * if power + rest < 1.0 { sum + (error + rest) - 1.0 } else { power + rest }
}

/// Takes a positive finite `x` apart, so that `ln x` is the pair plus `ln (1 + r)`.
///
/// With `x = 2^e * m`, and `n / 128` near `1 / m`, the pair is `e ln 2 + ln (128 / n)`. Its first part is
/// a multiple of 2^-36, and `r` is exact.
#[inline]
fn reduce(x: f64) -> (Pair, f64) {
    let (x, lift) = if x < f64::MIN_POSITIVE { lifted(x) } else { (x, 0) };
    // So that `m` lies around 1, and for a number near 1 the pair is zero.
    let exponent = ((x.to_bits() >> 32) as i32 - (FRAC_1_SQRT_2.to_bits() >> 32) as i32) >> 20;
    let m = f64::from_bits(x.to_bits().wrapping_sub((exponent as u64) << 52));
    let (n, index) = whole(128.0 / m);
    let (e, table) = (f64::from(exponent - lift), LOGARITHMS[index as usize - 91]);
    let m_head = nearest(m, two_to(-40));
    let r = m_head / 128.0 * n - 1.0 + (m - m_head) / 128.0 * n;
    (Pair(e * LN_2.0 + table.0, e * LN_2.1 + table.1), r)
}

#[cold]
fn lifted(subnormal: f64) -> (f64, i32) {
    (subnormal * two_to(64), 64)
}

/// To about 59 bits.
#[inline]
fn logarithm(x: f64) -> Pair {
    let (known, r) = reduce(x);
    let Pair(sum, error) = Pair::sum(known.0, r);
    let square = r * r;
    let far = r * 0.2 - 0.25 + square * (r * (1.0 / 7.0) - 1.0 / 6.0);
    Pair(sum, error + known.1 + square * (r * (1.0 / 3.0) - 0.5) + square * square * far)
}

/// To about 68 bits, as `pow` multiplies its error by up to 746.
#[inline]
fn precise_logarithm(x: f64) -> Pair {
    let (known, r) = reduce(x);
    // These terms are multiples of 2^-41, and so add up exactly.
    let r_head = nearest(r, two_to(-20));
    let Pair(sum, error) = Pair::sum(known.0 + r_head * (1.0 - 0.5 * r_head), r - r_head);
    let small = error + known.1 - 0.5 * (r - r_head) * (r + r_head);
    let square = r * r;
    let far = 1.0 / 7.0 - r * (1.0 / 8.0) + square * (1.0 / 9.0);
    let series = 1.0 / 3.0 - r * 0.25 + square * (0.2 - r * (1.0 / 6.0) + square * far);
    Pair::sum(sum, small + r * square * series)
}

#[inline]
fn has_logarithm(x: f64) -> bool {
    x > 0.0 && x < f64::INFINITY
}

/// Of zero, infinity, `nan` or a negative number.
#[cold]
fn special_logarithm(x: f64) -> f64 {
    if x == 0.0 { f64::NEG_INFINITY } else { x.sqrt() }
}

/// The natural logarithm.
#[must_use]
pub fn ln(x: f64) -> f64 {
    if has_logarithm(x) { logarithm(x).rounded() } else { special_logarithm(x) }
}

fn scaled_logarithm(x: f64, factor: Pair) -> f64 {
    if has_logarithm(x) { logarithm(x).times(factor).rounded() } else { special_logarithm(x) }
}

/// The logarithm to the base 2.
#[must_use]
pub fn log2(x: f64) -> f64 {
    scaled_logarithm(x, INVERSE_LN_2)
}

/// The logarithm to the base 10.
#[must_use]
pub fn log10(x: f64) -> f64 {
    scaled_logarithm(x, INVERSE_LN_10)
}

/// The special cases are those of JavaScript's `**`, in which 1 to an infinite or `nan` power is `nan`.
#[must_use]
#[inline]
pub fn pow(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 {
        base * base
    } else if has_logarithm(base) {
        if exponent == 0.5 { base.sqrt() } else { positive_power(base, exponent) }
    } else {
        other_power(base, exponent)
    }
}

/// `exp (exponent * ln base)`, for a positive finite base.
fn positive_power(base: f64, exponent: f64) -> f64 {
    let logarithm = precise_logarithm(base);
    // Splitting a huge exponent would overflow, and its low bits cannot matter.
    if exponent.abs() > two_to(64) {
        return exp(exponent * logarithm.0);
    }
    exponential(logarithm.times(Pair::split(exponent)))
}

fn other_power(base: f64, exponent: f64) -> f64 {
    if exponent == 0.0 {
        return 1.0;
    }
    let is_whole = |number: f64| number.floor() == number;
    let size = match base.abs() {
        size if !has_logarithm(size) => exp(exponent * special_logarithm(size)),
        size if is_whole(exponent) => positive_power(size, exponent),
        _ => f64::NAN,
    };
    let is_odd = is_whole(exponent) && !is_whole(exponent / 2.0);
    if is_odd && base.is_sign_negative() { -size } else { size }
}
