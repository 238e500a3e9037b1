//! Sets of integers between two bounds, and what the primitives do to them.

use crate::ir::Range;
use crate::primitive::{ArrayPrimitive, Primitive, TextPrimitive};

/// No address space holds a longer array.
pub const MOST_LENGTH: i128 = 1 << 48;

/// Inclusive, and wide enough for any sum or product of two `int`s. Empty if `min > max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub min: i128,
    pub max: i128,
}

impl Interval {
    /// Of the `int` that the primitive gives, or of each one in its list.
    pub fn of_text(primitive: TextPrimitive) -> Interval {
        primitive.bounds().map_or(Interval::ANY, |(min, max)| Interval::new(min.into(), max.into()))
    }

    pub const EMPTY: Interval = Interval { min: 1, max: 0 };
    pub const ANY: Interval = Interval { min: i64::MIN as i128, max: i64::MAX as i128 };

    pub fn new(min: i128, max: i128) -> Self {
        if min > max { Interval::EMPTY } else { Interval { min, max } }
    }

    pub fn exactly(value: i64) -> Self {
        Interval::new(value.into(), value.into())
    }

    pub fn is_empty(self) -> bool {
        self.min > self.max
    }

    fn contains(self, value: i128) -> bool {
        (self.min..=self.max).contains(&value)
    }

    pub fn hull(self, other: Interval) -> Interval {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Interval::new(self.min.min(other.min), self.max.max(other.max)),
        }
    }

    pub fn meet(self, other: Interval) -> Interval {
        Interval::new(self.min.max(other.min), self.max.min(other.max))
    }

    /// Only an end can be taken off.
    pub fn without(self, value: i128) -> Interval {
        Interval::new(
            self.min + i128::from(self.min == value),
            self.max - i128::from(self.max == value),
        )
    }

    /// An empty interval belongs to code that never runs, of which nothing need be claimed.
    pub fn to_range(self) -> Range {
        match (i64::try_from(self.min), i64::try_from(self.max)) {
            (Ok(min), Ok(max)) if min <= max => Range { min, max },
            _ => Range::ANY,
        }
    }

    fn magnitude(self) -> i128 {
        self.min.abs().max(self.max.abs())
    }

    /// For an operation that takes its extremes where its operands take theirs.
    fn corners(self, other: Interval, operation: impl Fn(i128, i128) -> i128) -> Interval {
        if self.is_empty() || other.is_empty() {
            return Interval::EMPTY;
        }
        let values = [self.min, self.max].map(|a| [other.min, other.max].map(|b| operation(a, b)));
        let points = values.into_iter().flatten().map(|value| Interval::new(value, value));
        points.fold(Interval::EMPTY, Interval::hull)
    }

    /// The values of `self` for which `self test other` can hold.
    pub fn satisfying(self, test: Primitive, other: Interval) -> Interval {
        match test {
            Primitive::Equal => self.meet(other),
            Primitive::NotEqual if other.min == other.max => self.without(other.min),
            Primitive::Less => self.meet(Interval::new(self.min, other.max - 1)),
            Primitive::LessEqual => self.meet(Interval::new(self.min, other.max)),
            Primitive::Greater => self.meet(Interval::new(other.min + 1, self.max)),
            Primitive::GreaterEqual => self.meet(Interval::new(other.min, self.max)),
            _ => self,
        }
    }
}

/// The results of a primitive that gives an `int`, and whether it can fail.
pub fn apply(primitive: Primitive, [a, b]: [Interval; 2]) -> (Interval, bool) {
    let exact = |all: Interval| (all.meet(Interval::ANY), all.meet(Interval::ANY) != all);
    let wrapping = |all| (if exact(all).1 { Interval::ANY } else { all }, false);
    let division_fails = b.contains(0) || b.contains(-1) && a.contains(Interval::ANY.min);
    let shift = b.meet(Interval::new(0, 63));
    match primitive {
        Primitive::Add => exact(a.corners(b, |a, b| a + b)),
        Primitive::Subtract => exact(a.corners(b, |a, b| a - b)),
        Primitive::Multiply => exact(a.corners(b, |a, b| a * b)),
        Primitive::Negate => exact(Interval::new(-a.max, -a.min)),
        Primitive::Divide => {
            let halves = [Interval::new(b.min, -1), Interval::new(1, b.max)];
            let [low, high] = halves.map(|half| a.corners(b.meet(half), |a, b| a / b));
            (low.hull(high).meet(Interval::ANY), division_fails)
        }
        Primitive::Remainder => {
            let limit = b.magnitude() - 1;
            (Interval::new(a.min.min(0).max(-limit), a.max.max(0).min(limit)), division_fails)
        }
        Primitive::WrappingAdd => wrapping(a.corners(b, |a, b| a + b)),
        Primitive::WrappingMultiply => wrapping(a.corners(b, |a, b| a * b)),
        Primitive::ShiftLeft => wrapping(a.corners(shift, |a, b| a << b)),
        Primitive::ShiftRight => (a.corners(shift, |a, b| a >> b), false),
        Primitive::BitAnd if a.min >= 0 || b.min >= 0 => {
            let limit = |side: Interval| if side.min >= 0 { side.max } else { i128::MAX };
            (Interval::new(0, limit(a).min(limit(b))), false)
        }
        Primitive::BitAnd | Primitive::BitOr | Primitive::BitXor => {
            let both = a.hull(b);
            let span = (both.max.max(!both.min).max(0) as u128 + 1).next_power_of_two() as i128;
            (Interval::new(if both.min < 0 { -span } else { 0 }, span - 1), false)
        }
        Primitive::Compare => (Interval::new(-1, 1), false),
        Primitive::Array(ArrayPrimitive::Length) => (Interval::new(0, MOST_LENGTH), false),
        Primitive::Text(primitive) => (Interval::of_text(primitive), false),
        Primitive::Scalar(primitive) => match primitive.result_bound().map(i128::from) {
            Some(bound) => (Interval::new(-bound, bound), false),
            None => (Interval::ANY, true),
        },
        _ => (Interval::ANY, true),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What the primitive gives, or `None` if it fails.
    fn run(primitive: Primitive, a: i64, b: i64) -> Option<i64> {
        match primitive {
            Primitive::Add => a.checked_add(b),
            Primitive::Subtract => a.checked_sub(b),
            Primitive::Multiply => a.checked_mul(b),
            Primitive::Negate => a.checked_neg(),
            Primitive::Divide => a.checked_div(b),
            Primitive::Remainder => (b != 0).then(|| a.wrapping_rem(b)),
            Primitive::WrappingAdd => Some(a.wrapping_add(b)),
            Primitive::WrappingMultiply => Some(a.wrapping_mul(b)),
            Primitive::ShiftLeft => Some(a << b),
            Primitive::ShiftRight => Some(a >> b),
            Primitive::BitAnd => Some(a & b),
            Primitive::BitOr => Some(a | b),
            _ => Some(a ^ b),
        }
    }

    #[test]
    fn every_result_lies_in_its_interval_and_every_failure_is_foreseen() {
        use Primitive::*;
        let points = [i64::MIN, i64::MIN + 1, -(1 << 32), -8, -1, 0, 1, 7, 63, 1 << 32, i64::MAX];
        let spans: Vec<&[i64]> = (0..points.len())
            .flat_map(|i| (i..points.len()).map(move |j| i..=j))
            .map(|it| &points[it])
            .collect();
        let around = |span: &[i64]| Interval::new(span[0].into(), span[span.len() - 1].into());
        let all = [
            Add,
            Subtract,
            Multiply,
            Negate,
            Divide,
            Remainder,
            WrappingAdd,
            WrappingMultiply,
            ShiftLeft,
            ShiftRight,
            BitAnd,
            BitOr,
            BitXor,
        ];
        for primitive in all {
            let is_allowed =
                |b: &&i64| !matches!(primitive, ShiftLeft | ShiftRight) || (0..64).contains(*b);
            for (left, right) in
                spans.iter().flat_map(|left| spans.iter().map(move |right| (left, right)))
            {
                let (interval, can_fail) = apply(primitive, [around(left), around(right)]);
                for (&a, &b) in
                    left.iter().flat_map(|a| right.iter().filter(is_allowed).map(move |b| (a, b)))
                {
                    let holds =
                        run(primitive, a, b).map_or(can_fail, |it| interval.contains(it.into()));
                    assert!(holds, "{primitive:?} {a} {b} against {interval:?}");
                }
            }
        }
    }
}
