//! `sin`, `cos` and `tan`. An angle is taken apart into *steps*, of which a turn has 128, and a rest.

use std::f64::consts::PI;

use crate::pair::{Pair, head, nearest, two_to, whole};
use crate::tables::{SINES, STEP, TANGENTS, TURN, TURNS_IN_A_RADIAN};

const QUARTER_TURN: i32 = 32;

/// Under this, a cube is too small to change the sine, the tangent or their inverses.
pub const TINY: f64 = two_to(-27);

/// The sine of an angle in radians.
#[must_use]
pub fn sin(x: f64) -> f64 {
    if x.abs() < TINY {
        return x;
    }
    let (steps, rest) = reduce(x);
    sine(steps, rest)
}

/// The cosine of an angle in radians.
#[must_use]
pub fn cos(x: f64) -> f64 {
    let (steps, rest) = reduce(x);
    sine(steps + QUARTER_TURN, rest)
}

/// The tangent of an angle in radians.
#[must_use]
pub fn tan(x: f64) -> f64 {
    if x.abs() < TINY {
        return x;
    }
    let (steps, rest) = reduce(x);
    // A quarter turn further on, the tangent is its own negative inverse.
    let from_diagonal = steps + QUARTER_TURN / 2;
    let tangent = tangent(TANGENTS[(from_diagonal & (QUARTER_TURN - 1)) as usize], rest);
    if from_diagonal & QUARTER_TURN == 0 { tangent } else { Pair(-1.0, 0.0).over(tangent) }
        .rounded()
}

/// With `t = tan r`, `tan (a + r)` is `tan a + slope * t / (1 - t tan a)`, where the slope is
/// `1 + (tan a)^2`. The square of `known.0` is a head.
#[inline]
fn tangent(known: Pair, rest: Pair) -> Pair {
    let slope = Pair(1.0 + known.0 * known.0, known.1 * (known.0 + known.rounded()));
    let (r, r_head) = (rest.rounded(), head(rest.0));
    let Pair(sum, error) = Pair::sum(known.0, slope.0 * r_head);
    let small = error + (known.1 + slope.0 * (rest.0 - r_head + rest.1) + slope.1 * r);
    let square = r * r;
    let far = 17.0 / 315.0 + square * (62.0 / 2835.0);
    let past_r = r * square * (1.0 / 3.0 + square * (2.0 / 15.0) + square * square * far);
    let product = known.rounded() * (r + past_r);
    Pair(sum, small + slope.rounded() * (past_r + r * product) / (1.0 - product))
}

/// `sin (a + r)` is `sin a + r cos a + sin a (cos r - 1) + cos a (sin r - r)`.
#[inline]
fn sine(steps: i32, rest: Pair) -> f64 {
    let (sine, cosine) =
        (SINES[(steps & 127) as usize], SINES[((steps + QUARTER_TURN) & 127) as usize]);
    let (r, r_head) = (rest.rounded(), head(rest.0));
    let Pair(sum, error) = Pair::sum(sine.0, cosine.0 * r_head);
    let small = error + (sine.1 + cosine.0 * (rest.0 - r_head + rest.1) + cosine.1 * r);
    let square = r * r;
    let fourth = square * square;
    let even = square * (1.0 / 24.0) - 0.5 + fourth * (square * (1.0 / 40_320.0) - 1.0 / 720.0);
    let odd = square * (1.0 / 120.0) - 1.0 / 6.0 - fourth * (1.0 / 5040.0);
    sum + (small + square * (sine.rounded() * even + cosine.rounded() * r * odd))
}

/// The nearest number of steps, and the rest. As Cody and Waite do, it subtracts the steps in three
/// parts, the first two exactly.
#[inline]
fn reduce(x: f64) -> (i32, Pair) {
    let (steps, count) = whole(x * (64.0 / PI));
    let rest = x - steps * STEP[0] - steps * STEP[1];
    // Right beside a zero of the sine or cosine, the third part's error would be all that is left.
    let is_precise = rest.abs() >= x.abs() * two_to(-44) || count % QUARTER_TURN != 0;
    if x.abs() < two_to(21) && is_precise {
        return (count, Pair(rest, steps * -STEP[2]));
    }
    reduce_exactly(x)
}

/// Payne and Hanek's method: long multiplication of `x` by `1 / 2π`, in digits of 24 bits, of which only
/// the columns just after the point are computed. Those before it are whole turns.
///
/// No float is within 2^-64 turns of a quarter turn, so seven columns leave over 70 good bits.
#[inline(never)]
fn reduce_exactly(x: f64) -> (i32, Pair) {
    const BASE: f64 = two_to(24);
    if !x.is_finite() {
        return (0, Pair(f64::NAN, 0.0));
    }
    // `x` is `a.bcd` times `BASE^place`, where a digit may have either sign.
    let place = ((x.abs().to_bits() >> 52) as usize - 1003) / 24;
    let scaled = x * two_to(-12 * place as i32) * two_to(-12 * place as i32);
    let a = nearest(scaled, 1.0);
    let fraction = (scaled - a) * BASE;
    let (b, bc) = (nearest(fraction, 1.0), nearest(fraction, 1.0 / BASE));
    let (c, d) = ((bc - b) * BASE, (fraction - bc) * (BASE * BASE));

    let digits = &TURNS_IN_A_RADIAN[place..place + 10];
    let (mut steps, mut turns, mut weight) = (0, Pair(0.0, 0.0), 1.0);
    for column in 0..7 {
        let total = d * digits[column]
            + c * digits[column + 1]
            + (b * digits[column + 2] + a * digits[column + 3]);
        weight /= BASE;
        let Pair(sum, error) = Pair::sum(turns.0, total * weight);
        turns = Pair(sum, turns.1 + error);
        // Only the first two columns are large enough to hold whole steps.
        if column < 2 {
            let (taken, count) = whole(sum * 128.0);
            turns.0 -= taken / 128.0;
            steps += count & 127;
        }
    }
    (steps, turns.times(TURN))
}
