//! `atan2`, `atan`, `asin` and `acos`.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::pair::{Pair, leading, two_to, whole};
use crate::tables::{ARCSINE_SERIES, ARCTANGENTS, RIGHT_ANGLE};
use crate::waves::TINY;

/// A slope past this, or under its inverse, is too near an axis for the difference to show.
const STEEP: f64 = two_to(60);

/// The angle from the positive x axis to a point, from -π to π.
#[must_use]
pub fn atan2(y: f64, x: f64) -> f64 {
    let slope = y / x;
    if slope.abs() > 1.0 / STEEP && slope.abs() < STEEP {
        // Far enough from both ends of the floats that no product leaves them.
        let scale = if x.abs() > 1.0 { two_to(-200) } else { two_to(200) };
        angle(Pair::split(y * scale), Pair::split(x * scale))
    } else if x.is_nan() || y.is_nan() {
        f64::NAN
    } else if slope.abs() > 1.0 {
        FRAC_PI_2.copysign(y)
    } else if y.is_infinite() {
        atan2(y.signum(), x.signum())
    } else if x.is_sign_negative() {
        PI.copysign(y)
    } else if y == 0.0 {
        y
    } else {
        slope
    }
}

/// The angle from -π/2 to π/2 that has this tangent.
#[must_use]
pub fn atan(x: f64) -> f64 {
    if x.abs() < TINY || x.is_nan() {
        x
    } else if x.abs() < 1.0 / 32.0 {
        x + past_slope(x)
    } else if x.abs() < STEEP {
        angle(Pair::split(x), Pair(1.0, 0.0))
    } else {
        FRAC_PI_2.copysign(x)
    }
}

/// `atan z - z`, for a magnitude up to 1/32.
#[inline]
fn past_slope(z: f64) -> f64 {
    let square = z * z;
    let far = square * (1.0 / 9.0) - 1.0 / 7.0 - square * square * (1.0 / 11.0);
    z * square * (square * 0.2 - 1.0 / 3.0 + square * square * far)
}

/// Both start with a head. The point is turned by right angles until its slope is from -1 to 1, and then
/// by `atan c` for the nearest sixteenth `c`, which leaves the slope `(y - c x) / (x + c y)`.
#[inline]
fn angle(y: Pair, x: Pair) -> f64 {
    let (rise, run) = (y.rounded(), x.rounded());
    let (y, x, right_angles) = if rise.abs() > run.abs() {
        (Pair(-x.0, -x.1), y, 1.0_f64.copysign(rise))
    } else {
        (y, x, if run < 0.0 { 2.0_f64.copysign(rise) } else { 0.0 })
    };
    let (sixteenths, index) = whole(16.0 * y.rounded() / x.rounded());
    let (c, table) = (sixteenths / 16.0, ARCTANGENTS[(index + 16) as usize]);
    let slope = Pair(y.0 - c * x.0, y.1 - c * x.1).over(Pair(x.0 + c * y.0, x.1 + c * y.1));

    let Pair(sum, error) = Pair::sum(right_angles * RIGHT_ANGLE.0 + table.0, slope.0);
    sum + (error + (right_angles * RIGHT_ANGLE.1 + table.1) + slope.1 + past_slope(slope.rounded()))
}

/// The angle from -π/2 to π/2 that has this sine.
#[must_use]
pub fn asin(x: f64) -> f64 {
    if x.abs() < TINY {
        x
    } else if x.abs() <= 0.5 {
        Sine::of(x).angle(0.0, 1.0)
    } else {
        Sine::of_half_angle(x.abs()).angle(1.0, -2.0).copysign(x)
    }
}

/// The angle from 0 to π that has this cosine.
#[must_use]
pub fn acos(x: f64) -> f64 {
    if x.abs() <= 0.5 {
        Sine::of(x).angle(1.0, -1.0)
    } else if x > 0.0 {
        Sine::of_half_angle(x).angle(0.0, 2.0)
    } else {
        Sine::of_half_angle(-x).angle(2.0, -2.0)
    }
}

/// A number from -1/2 to 1/2. Its first part has 12 bits, so the cube of that times 17 more is exact.
struct Sine {
    parts: Pair,
    square: f64,
    /// The square, less that of the first part.
    square_rest: f64,
}

impl Sine {
    #[inline]
    fn of(x: f64) -> Sine {
        let first = leading(x, 12);
        Sine {
            parts: Pair(first, x - first),
            square: x * x,
            square_rest: (x - first) * (x + first),
        }
    }

    /// The sine of half the angle that has this cosine.
    #[inline]
    fn of_half_angle(cosine: f64) -> Sine {
        let square = 0.5 - 0.5 * cosine;
        let root = square.sqrt();
        let first = leading(root, 12);
        let square_rest = square - first * first;
        // The least float keeps 0 / 0 away, and changes no other sum.
        let rest = square_rest / (root + f64::MIN_POSITIVE + first);
        Sine { parts: Pair(first, rest), square, square_rest }
    }

    /// So many right angles, plus `factor` times `asin s`, which is `s + s^3 / 6 + s^5 * series`.
    #[inline]
    fn angle(self, right_angles: f64, factor: f64) -> f64 {
        const SIXTH_HEAD: f64 = 43_691.0 / 262_144.0;
        const SIXTH_REST: f64 = -1.0 / 786_432.0;
        let Sine { parts: Pair(first, rest), square, square_rest } = self;
        let (fourth, terms) = (square * square, ARCSINE_SERIES);
        let four_terms = |at: usize| {
            terms[at] + terms[at + 1] * square + fourth * (terms[at + 2] + terms[at + 3] * square)
        };
        let eighth = fourth * fourth;
        let series =
            terms[0] + square * (four_terms(1) + eighth * (four_terms(5) + eighth * four_terms(9)));
        let cube = first * first * first;
        let small =
            rest + (cube * SIXTH_REST + (rest * square + first * square_rest) * (1.0 / 6.0));
        let linear = Pair::sum(right_angles * RIGHT_ANGLE.0, factor * first);
        let Pair(sum, error) = Pair::sum(linear.0, factor * SIXTH_HEAD * cube);
        let lost = error + (linear.1 + right_angles * RIGHT_ANGLE.1);
        sum + (lost + factor * small + factor * (first + rest) * fourth * series)
    }
}
