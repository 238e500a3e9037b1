//! Makes a failing input smaller, one step at a time, for as long as it still fails.
//!
//! The steps on one node are those of Claessen and Hughes's QuickCheck. If every list with an item
//! over 9 fails, `[3, 57, 8]` loses items until it is `[57]`, and 57 is then tried as 0, 29, 15, 8,
//! 12 and so on, down to `[10]`. The steps on several nodes get past the places where those stop.
//! Each step makes the input smaller or an earlier leaf simpler, so shrinking ends.

use crate::shape::{ShapeId, Shapes};
use crate::value::Value;

/// Every pair of numbers is tried, so only the first few take part.
const MOST_PAIRED: usize = 8;
/// Halving can jump over the smallest number that fails, so all up to this are tried at the end.
const MOST_SCANNED: i64 = 128;

pub struct Shrinker<'a> {
    pub shapes: &'a Shapes<'a>,
    pub root: ShapeId,
    /// The smallest failing input so far.
    pub best: Value,
    /// Whether an input fails too. None gives up.
    pub fails: &'a mut dyn FnMut(&Value) -> Option<bool>,
}

/// A place in a value, as the position of each part on the way to it.
type Path = Vec<usize>;
/// Whether the input became smaller, or none to give up.
type Progress = Option<bool>;

impl Shrinker<'_> {
    pub fn shrink(mut self) -> Value {
        while self.round() == Some(true) {}
        self.best
    }

    fn round(&mut self) -> Progress {
        Some(
            self.each_node(&mut Path::new(), self.root)?
                || self.equal_leaves()?
                || self.pairs_of_ints()?
                || self.small_ints()?,
        )
    }

    fn each_node(&mut self, path: &mut Path, shape: ShapeId) -> Progress {
        let mut has_shrunk = false;
        while self.replace(std::slice::from_ref(path), self.simpler(self.at(path), shape))? {
            has_shrunk = true;
        }
        for index in 0..self.at(path).parts().len() {
            let part = self.shapes.all[shape].of_part(self.at(path), index);
            path.push(index);
            has_shrunk |= self.each_node(path, part)?;
            path.pop();
        }
        Some(has_shrunk)
    }

    /// For a failure that needs two parts to be equal.
    fn equal_leaves(&mut self) -> Progress {
        let leaves = self.leaves();
        for (path, shape) in &leaves {
            let is_equal =
                |other: &&(Path, ShapeId)| other.1 == *shape && self.at(&other.0) == self.at(path);
            let equal: Vec<_> = leaves.iter().filter(is_equal).map(|it| it.0.clone()).collect();
            if equal.len() > 1
                && equal[0] == *path
                && self.replace(&equal, self.simpler(self.at(path), *shape))?
            {
                return Some(true);
            }
        }
        Some(false)
    }

    /// For a failure that depends on the sum or the difference of two numbers.
    fn pairs_of_ints(&mut self) -> Progress {
        let ints = self.ints();
        let ints = &ints[..ints.len().min(MOST_PAIRED)];
        for (position, (first, old)) in ints.iter().enumerate() {
            for (second, other) in &ints[position + 1..] {
                for new in towards(0, (*old).into()) {
                    let step = new - i128::from(*old);
                    for moved in [i128::from(*other) + step, i128::from(*other) - step] {
                        let Ok(moved) = i64::try_from(moved) else { continue };
                        let changes =
                            [(first, Value::Int(new as i64)), (second, Value::Int(moved))];
                        if self.attempt(changes)? {
                            return Some(true);
                        }
                    }
                }
            }
        }
        Some(false)
    }

    fn small_ints(&mut self) -> Progress {
        for (path, old) in self.ints().into_iter().take(MOST_PAIRED) {
            let sizes = 1..old.saturating_abs().min(MOST_SCANNED);
            let smaller = sizes.flat_map(|size| [size, -size]).map(Value::Int);
            if self.replace(&[path], smaller.collect())? {
                return Some(true);
            }
        }
        Some(false)
    }

    /// Puts the first of `candidates` that fails at all of `paths`.
    fn replace(&mut self, paths: &[Path], candidates: Vec<Value>) -> Progress {
        for candidate in candidates {
            if self.attempt(paths.iter().map(|path| (path, candidate.clone())))? {
                return Some(true);
            }
        }
        Some(false)
    }

    fn attempt<'p>(&mut self, changes: impl IntoIterator<Item = (&'p Path, Value)>) -> Progress {
        let mut changed = self.best.clone();
        for (path, new) in changes {
            *path.iter().fold(&mut changed, |value, &index| &mut value.parts_mut()[index]) = new;
        }
        let fails = (self.fails)(&changed)?;
        if fails {
            self.best = changed;
        }
        Some(fails)
    }

    fn at(&self, path: &Path) -> &Value {
        path.iter().fold(&self.best, |value, &index| &value.parts()[index])
    }

    fn leaves(&self) -> Vec<(Path, ShapeId)> {
        let (mut leaves, mut pending) = (Vec::new(), vec![(Path::new(), self.root)]);
        while let Some((path, shape)) = pending.pop() {
            let value = self.at(&path);
            pending.extend((0..value.parts().len()).rev().map(|index| {
                ([&path[..], &[index]].concat(), self.shapes.all[shape].of_part(value, index))
            }));
            if value.parts().is_empty() {
                leaves.push((path, shape));
            }
        }
        leaves
    }

    fn ints(&self) -> Vec<(Path, i64)> {
        let int = |(path, _)| match *self.at(&path) {
            Value::Int(number) => Some((path, number)),
            _ => None,
        };
        self.leaves().into_iter().filter_map(int).collect()
    }

    /// What to try in place of `value`, the boldest first.
    fn simpler(&self, value: &Value, shape: ShapeId) -> Vec<Value> {
        let mut simpler = Vec::new();
        self.nearest_of_shape(shape, value, shape, &mut simpler);
        match value {
            Value::Int(number) => {
                let smaller = signed_towards_zero((*number).into());
                simpler.extend(smaller.filter_map(|it| it.try_into().ok()).map(Value::Int));
            }
            Value::Instant(time) => {
                simpler.extend(towards(0, (*time).into()).map(|it| Value::Instant(it as i64)));
            }
            Value::Float(number) => simpler.extend(simpler_floats(*number).map(Value::Float)),
            Value::Decimal(coefficient, exponent) => {
                let smaller = simpler_decimals(*coefficient, *exponent);
                simpler.extend(smaller.filter_map(|(digits, power)| Value::decimal(digits, power)));
            }
            Value::Date(parts) => simpler.extend(simpler_dates(*parts)),
            Value::Text(text) => simpler.extend(simpler_texts(text).map(Value::Text)),
            Value::Items(items) => simpler.extend(shorter(items).map(Value::Items)),
            Value::Made(made, fields) => simpler.extend(self.remade(shape, *made, fields)),
        }
        simpler
    }

    /// The outermost parts of `value` that have the shape `wanted`: the subtrees of a tree.
    fn nearest_of_shape(
        &self,
        wanted: ShapeId,
        value: &Value,
        shape: ShapeId,
        found: &mut Vec<Value>,
    ) {
        for (index, part) in value.parts().iter().enumerate() {
            match self.shapes.all[shape].of_part(value, index) {
                inner if inner == wanted => found.push(part.clone()),
                inner if self.shapes.is_recursive[inner] => {
                    self.nearest_of_shape(wanted, part, inner, found);
                }
                _ => {}
            }
        }
    }

    /// With a constructor that is smaller, or that is declared earlier and is no larger.
    fn remade(&self, shape: ShapeId, made: usize, fields: &[Value]) -> Vec<Value> {
        let constructors = self.shapes.all[shape].constructors();
        let size = 1 + fields.iter().map(Value::size).sum::<usize>();
        let mut remade = Vec::new();
        for (other, constructor) in constructors.iter().enumerate() {
            if other == made || !self.shapes.can_make(constructor) {
                continue;
            }
            let smallest = self.shapes.smallest_made_by(shape, other);
            if (smallest.size(), other) < (size, made) {
                remade.push(smallest);
            }
            if other < made && !fields.is_empty() && constructor.fields == constructors[made].fields
            {
                remade.push(Value::Made(other, fields.to_vec()));
            }
        }
        remade
    }
}

/// `goal`, and then ever nearer to `from` by halves: towards 0 from 10 gives 0, 5, 8, 9.
fn towards(goal: i128, from: i128) -> impl Iterator<Item = i128> {
    let gaps = std::iter::successors(Some(from - goal), |gap| Some(gap / 2));
    gaps.take_while(|&gap| gap != 0).map(move |gap| from - gap)
}

/// A positive number counts as simpler than its negative.
fn signed_towards_zero(from: i128) -> impl Iterator<Item = i128> {
    (from < 0).then_some(-from).into_iter().chain(towards(0, from))
}

/// Those with fewer digits after the point, a smaller power of ten, or smaller digits.
fn simpler_decimals(coefficient: i128, exponent: i32) -> impl Iterator<Item = (i128, i32)> {
    let sign = coefficient.signum();
    let digits = coefficient.unsigned_abs().checked_ilog10().map_or(0, |log| log + 1);
    let rounded = (1..=digits).rev().filter(move |_| exponent < 0).flat_map(move |dropped| {
        let (kept, power) = (coefficient / 10_i128.pow(dropped), exponent + dropped as i32);
        [(kept, power), (kept + sign, power)].into_iter().filter(move |_| power <= 0)
    });
    let scaled = towards(0, exponent.into()).map(move |power| (coefficient, power as i32));
    // A whole number is written out, so that 100 can become 99.
    let whole =
        u32::try_from(exponent).ok().filter(|zeros| digits + zeros <= Value::DECIMAL_DIGITS);
    let (all_digits, power) =
        whole.map_or((coefficient, exponent), |zeros| (coefficient * 10_i128.pow(zeros), 0));
    let smaller = signed_towards_zero(all_digits).map(move |digits| (digits, power));
    (sign != 0).then_some((0, 0)).into_iter().chain(rounded).chain(scaled).chain(smaller)
}

/// A finite float shrinks as the decimal of its shortest digits.
fn simpler_floats(number: f64) -> impl Iterator<Item = f64> {
    let shortest = format!("{number:e}");
    let decimal = shortest.split_once('e').and_then(|(digits, power)| {
        let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
        Some((digits.replace('.', "").parse().ok()?, power.parse::<i32>().ok()? - places))
    });
    let candidates: Vec<f64> = match decimal {
        Some((0, _)) => vec![0.0],
        Some((coefficient, exponent)) => simpler_decimals(coefficient, exponent)
            .filter_map(|(digits, power)| format!("{digits}e{power}").parse().ok())
            .collect(),
        None if number.is_nan() => vec![0.0, 1.0, f64::MAX, f64::INFINITY],
        None => vec![0.0, f64::MAX.copysign(number), f64::INFINITY],
    };
    candidates.into_iter().filter(move |candidate| candidate.to_bits() != number.to_bits())
}

fn simpler_dates(parts: [i64; 3]) -> impl Iterator<Item = Value> {
    (0..3).flat_map(move |at| {
        towards(Value::PLAIN_DATE[at].into(), parts[at].into()).map(move |part| {
            let mut parts = parts;
            parts[at] = part as i64;
            Value::date(parts)
        })
    })
}

fn simpler_texts(text: &str) -> impl Iterator<Item = String> {
    const PLAINEST: [char; 8] = ['a', 'b', 'A', '0', '1', ' ', 'é', '😀'];
    let characters: Vec<char> = text.chars().collect();
    let mut simpler: Vec<Vec<char>> = shorter(&characters).collect();
    for (at, old) in characters.iter().enumerate() {
        let plainer = PLAINEST.iter().take_while(|&plain| plain != old);
        // A text stays ASCII if it is.
        for &new in plainer.filter(|plain| plain.len_utf8() <= old.len_utf8()) {
            simpler.push([&characters[..at], &[new], &characters[at + 1..]].concat());
        }
    }
    simpler.into_iter().map(String::from_iter)
}

/// Without all of the items, then without each half, each quarter, and so on to each item.
fn shorter<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    let lengths = std::iter::successors(Some(items.len()), |length| Some(length / 2));
    lengths.take_while(|&length| length > 0).flat_map(move |length| {
        let starts = (0..=items.len() - length).step_by(length);
        starts.map(move |start| [&items[..start], &items[start + length..]].concat())
    })
}
