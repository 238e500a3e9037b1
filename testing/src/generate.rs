//! Random inputs, which start small and grow.
//!
//! Faults gather at a few places, so those are drawn far more often than chance would have it: small
//! values, the edges of each type, the literals of the code under test and their neighbours, and
//! values that the same input holds already.

use crate::random::Random;
use crate::shape::{Constructor, Shape, ShapeId, Shapes};
use crate::value::Value;

/// The length of the longest list, and about the most nodes in a tree.
const LARGEST: usize = 40;
/// Inputs grow by one after this many, and past the largest they start small again.
const RUNS_OF_ONE_SIZE: usize = 3;

/// Where `int`, JavaScript's numbers and their 32-bit operations end, and where a square overflows.
const INT_EDGES: &[i64] = &[i64::MAX, i64::MIN, 1 << 53, 1 << 31, 1 << 32, 3_037_000_500, 1 << 62];
const FLOAT_EDGES: &[f64] = &[
    0.0,
    f64::NAN,
    f64::INFINITY,
    f64::MAX,
    f64::MIN_POSITIVE,
    f64::EPSILON,
    5e-324,
    1e-7,
    1e21,
    9_007_199_254_740_992.0,
    9_223_372_036_854_775_808.0,
];
const YEARS: &[i64] = &[1900, 1970, 1999, 2000, 2023, 2024, 2100];
const DAY_MILLISECONDS: i64 = 86_400_000;

/// Characters that need an escape, change length with their case, combine, take two UTF-16 units or
/// sort differently in UTF-16. All are old enough for every host's Unicode tables.
const ODD_CHARACTERS: &[char] = &[
    '\0',
    '\t',
    '\n',
    '\r',
    '"',
    '\\',
    '\u{7f}',
    '\u{85}',
    '\u{a0}',
    'é',
    'ß',
    'İ',
    'Σ',
    '\u{301}',
    '٣',
    '\u{2028}',
    '€',
    '中',
    '\u{feff}',
    '\u{ffff}',
    '😀',
    '\u{10ffff}',
];

pub struct Generator<'a> {
    shapes: &'a Shapes<'a>,
    literals: &'a [Value],
    random: Random,
    size: usize,
    /// Whether this input may hold huge numbers. Half do not, so that a property that passes over
    /// such numbers still gets inputs in which every number is in range.
    is_extreme: bool,
    /// For each shape, its values in this input so far.
    earlier: Vec<Vec<Value>>,
}

impl<'a> Generator<'a> {
    pub fn new(shapes: &'a Shapes<'a>, literals: &'a [Value], random: Random) -> Self {
        Generator { shapes, literals, random, size: 0, is_extreme: false, earlier: Vec::new() }
    }

    /// The input of run number `run`. It does not depend on how many runs there are to be.
    pub fn input(&mut self, shape: ShapeId, run: usize) -> Value {
        if run == 0 {
            return self.shapes.smallest(shape);
        }
        self.size = 1 + run / RUNS_OF_ONE_SIZE % LARGEST;
        self.is_extreme = self.random.one_in(2);
        self.earlier = vec![Vec::new(); self.shapes.all.len()];
        self.value(shape, self.size)
    }

    /// `room` bounds a collection's length, and is shared out among the parts of a recursive value.
    fn value(&mut self, shape: ShapeId, room: usize) -> Value {
        if self.random.one_in(8)
            && let Some(again) = self.random.pick_any(&self.earlier[shape])
        {
            return again.clone();
        }
        let value = match &self.shapes.all[shape] {
            Shape::Int => Value::Int(self.int()),
            Shape::Float => Value::Float(self.float()),
            Shape::Text => Value::Text(self.text()),
            Shape::Decimal => self.decimal(),
            Shape::Date => self.date(),
            Shape::Instant => Value::Instant(self.instant()),
            Shape::Items { item, .. } => self.items(*item, room),
            Shape::Choice(constructors) => return self.choice(shape, constructors, room),
        };
        if !self.shapes.is_recursive[shape] {
            self.earlier[shape].push(value.clone());
        }
        value
    }

    fn items(&mut self, item: ShapeId, room: usize) -> Value {
        let most = if self.random.one_in(2) { room.min(4) } else { room };
        let length = if self.shapes.has_values(item) { self.random.up_to(most) } else { 0 };
        let share = match self.shapes.is_recursive[item] {
            true => room.saturating_sub(1) / length.max(1),
            false => room.div_ceil(3).max(2),
        };
        Value::Items((0..length).map(|_| self.value(item, share)).collect())
    }

    fn choice(&mut self, shape: ShapeId, constructors: &[Constructor], room: usize) -> Value {
        let shapes = self.shapes;
        let possible = (0..constructors.len()).filter(|&it| shapes.can_make(&constructors[it]));
        let (mut choices, growing): (Vec<_>, Vec<_>) =
            possible.partition(|&it| shapes.ends_recursion(shape, &constructors[it]));
        // With even odds most trees would end at their root.
        if room > 1 && !growing.is_empty() && self.random.one_in(2) {
            choices = growing;
        } else if room > 0 {
            choices.extend(growing);
        }
        let chosen = self.random.pick(&choices);
        let fields = &constructors[chosen].fields;
        let branches = fields.iter().filter(|&&field| shapes.is_recursive[field]).count();
        let spent = usize::from(constructors.len() > 1);
        let field = |&field: &ShapeId| match shapes.is_recursive[field] {
            true => self.value(field, room.saturating_sub(spent) / branches),
            false => self.value(field, room.max(2)),
        };
        Value::Made(chosen, fields.iter().map(field).collect())
    }

    /// One time in five, what `convert` makes of some literal that it takes.
    fn literal<T: Copy>(&mut self, convert: impl Fn(&'a Value) -> Option<T>) -> Option<T> {
        if !self.random.one_in(5) {
            return None;
        }
        let fitting: Vec<T> = self.literals.iter().filter_map(convert).collect();
        self.random.pick_any(&fitting).copied()
    }

    /// A literal from `low` to `high`, or one of its neighbours.
    fn near_literal(&mut self, low: i64, high: i64) -> Option<i64> {
        let literal = self.literal(|literal| match *literal {
            Value::Int(number) => (low..=high).contains(&number).then_some(number),
            _ => None,
        });
        literal.map(|number| self.near(number).clamp(low, high))
    }

    fn near(&mut self, number: i64) -> i64 {
        number.saturating_add(self.random.pick(&[-1, 0, 0, 1]))
    }

    fn takes_extreme(&mut self) -> bool {
        self.is_extreme && self.random.one_in(3)
    }

    fn sign(&mut self) -> i64 {
        self.random.pick(&[-1, 1, 1, 1])
    }

    /// A number of the kind that people type.
    fn plain_int(&mut self) -> i64 {
        let most = match self.random.one_in(2) {
            true => self.size as i64,
            false => self.random.pick(&[10, 100, 100, 1000, 1000, 10_000, 1_000_000]),
        };
        self.sign() * self.random.between(0, most)
    }

    fn int(&mut self) -> i64 {
        if !self.takes_extreme() {
            return self.near_literal(i64::MIN, i64::MAX).unwrap_or_else(|| self.plain_int());
        }
        if self.random.one_in(3) {
            return self.random.bits() as i64 >> self.random.up_to(48);
        }
        let edge = self.random.pick(INT_EDGES).saturating_mul(self.sign());
        self.near(edge)
    }

    fn float(&mut self) -> f64 {
        if self.takes_extreme() {
            return match self.random.one_in(3) {
                true => f64::from_bits(self.random.bits()),
                false => self.random.pick(FLOAT_EDGES) * self.random.pick(&[-1.0, 1.0]),
            };
        }
        match self.literal(|it| if let Value::Float(number) = *it { Some(number) } else { None }) {
            Some(it) => self.random.pick(&[it.next_down(), it, it, it.next_up()]),
            None => self.plain_int() as f64 / self.random.pick(&[1.0, 2.0, 3.0, 10.0, 100.0]),
        }
    }

    fn decimal(&mut self) -> Value {
        let literal = self.literal(|literal| match *literal {
            Value::Decimal(coefficient, exponent) => Some((coefficient, exponent)),
            _ => None,
        });
        let (coefficient, exponent) = if self.takes_extreme() {
            let digits = self.random.pick(&[1, 16, 19, 20, Value::DECIMAL_DIGITS]);
            let all = 10_i128.pow(digits);
            let any = i128::from(self.random.bits() >> 1) << 64 | i128::from(self.random.bits());
            let coefficient = self.random.pick(&[all - 1, all / 10, any % all]);
            let whole_digits = self.random.pick(&[-999, -20, 0, 1, 17, 32, 34, 1000]);
            (coefficient * i128::from(self.sign()), whole_digits - digits as i32)
        } else if let Some((coefficient, exponent)) = literal {
            // The neighbours of 100 are 99 and 101, and also 99.99 and 100.01.
            let finer = self.random.pick(&[2, exponent.clamp(0, 2) + 2]);
            (coefficient * 10_i128.pow(finer as u32) + i128::from(self.near(0)), exponent - finer)
        } else {
            (self.plain_int().into(), self.random.pick(&[0, -1, -2, -2, -3]))
        };
        Value::decimal(coefficient, exponent).unwrap_or(Value::Decimal(0, 0))
    }

    fn date(&mut self) -> Value {
        if self.takes_extreme() {
            let any = self.random.between(1, 9999);
            return Value::date(self.random.pick(&[[1, 1, 1], [9999, 12, 31], [any, 2, 29]]));
        }
        let any =
            [(1950, 2050), (1, 12), (1, 31)].map(|(low, high)| self.random.between(low, high));
        let edge = [YEARS, &[1, 2, 2, 12], &[1, 28, 31, 31]].map(|edges| self.random.pick(edges));
        let literal =
            [(1000, 9999), (1, 12), (1, 31)].map(|(low, high)| self.near_literal(low, high));
        let part =
            |at: usize| literal[at].unwrap_or_else(|| self.random.pick(&[any[at], edge[at]]));
        Value::date(std::array::from_fn(part))
    }

    fn instant(&mut self) -> i64 {
        let (first, last) = Value::INSTANTS.into_inner();
        if self.takes_extreme() {
            let any = self.random.between(first, last);
            return self.random.pick(&[first, last, any]);
        }
        let midnight = self.random.between(-1000, 30_000) * DAY_MILLISECONDS;
        let times = [self.near(0), self.random.between(0, DAY_MILLISECONDS)];
        let recent =
            self.random.pick(&[0, midnight, midnight, midnight]) + self.random.pick(&times);
        self.near_literal(DAY_MILLISECONDS, last).unwrap_or(recent)
    }

    fn text(&mut self) -> String {
        let text_of = |literal: &'a Value| match literal {
            Value::Text(text) => Some(text.as_str()),
            _ => None,
        };
        if let Some(literal) = self.literal(text_of) {
            return literal.to_owned();
        }
        if self.random.one_in(10) {
            return self.int().to_string();
        }
        let most = self.random.pick(&[1, 4, self.size]);
        let piece = |generator: &mut Self| match generator.literal(text_of) {
            Some(literal) if generator.random.one_in(2) => literal.to_owned(),
            _ => generator.character().to_string(),
        };
        (0..self.random.up_to(most)).map(|_| piece(self)).collect()
    }

    fn character(&mut self) -> char {
        if self.takes_extreme() {
            return self.random.pick(ODD_CHARACTERS);
        }
        let ranges = [(b'a', b'c'), (b'a', b'z'), (b'A', b'Z'), (b'0', b'9'), (b' ', b'~')];
        let (low, high) = self.random.pick(&ranges);
        let any = char::from(self.random.between(low.into(), high.into()) as u8);
        if self.random.one_in(8) { self.random.pick(&[' ', ' ', ',', '.', '-']) } else { any }
    }
}
