//! A generated input, and the flat form in which it crosses to a back end.

use std::ops::RangeInclusive;

use crate::shape::{Shape, ShapeId};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Int(i64),
    Float(f64),
    Text(String),
    /// A coefficient, and the power of ten that multiplies it.
    Decimal(i128, i32),
    /// A year, a month and a day.
    Date([i64; 3]),
    /// Milliseconds since 1970.
    Instant(i64),
    Items(Vec<Value>),
    /// The position of a constructor, and its fields.
    Made(usize, Vec<Value>),
}

/// The leaves of a value from left to right, which `library/testing.ls` reads.
///
/// A choice of constructor is its position. Each item follows a 1, and a 0 ends the items. So
/// `[Some "a", None]` is the ints `1, 1, 1, 0, 0` and the text `"a"`. Reading takes no arithmetic,
/// so a back end that calculates wrongly still gets the right input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tape {
    pub ints: Vec<i64>,
    pub texts: Vec<String>,
}

impl Value {
    pub(crate) const PLAIN_DATE: [i64; 3] = [2000, 1, 1];
    /// The years 1 to 9999.
    pub(crate) const INSTANTS: RangeInclusive<i64> = -62_135_596_800_000..=253_402_300_799_999;
    pub(crate) const DECIMAL_DIGITS: u32 = 34;

    /// The nearest real date.
    pub(crate) fn date([year, month, day]: [i64; 3]) -> Value {
        let (year, month) = (year.clamp(1, 9999), month.clamp(1, 12));
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let days = match month {
            2 => 28 + i64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        Value::Date([year, month, day.clamp(1, days)])
    }

    /// Without trailing zeros. None if the language has no such decimal.
    pub(crate) fn decimal(mut coefficient: i128, mut exponent: i32) -> Option<Value> {
        if coefficient == 0 {
            return Some(Value::Decimal(0, 0));
        }
        while coefficient % 10 == 0 {
            (coefficient, exponent) = (coefficient / 10, exponent + 1);
        }
        let digits = coefficient.unsigned_abs().ilog10() + 1;
        let fits = (-999..=1000).contains(&(digits as i32 + exponent));
        (fits && digits <= Self::DECIMAL_DIGITS).then_some(Value::Decimal(coefficient, exponent))
    }

    pub(crate) fn parts(&self) -> &[Value] {
        if let Value::Items(parts) | Value::Made(_, parts) = self { parts } else { &[] }
    }

    pub(crate) fn parts_mut(&mut self) -> &mut [Value] {
        if let Value::Items(parts) | Value::Made(_, parts) = self { parts } else { &mut [] }
    }

    /// The number of its nodes.
    pub(crate) fn size(&self) -> usize {
        1 + self.parts().iter().map(Value::size).sum::<usize>()
    }
}

impl Tape {
    /// The fields of `value`, which are a test's arguments, one after another.
    pub(crate) fn of_fields(value: &Value, shape: ShapeId, shapes: &[Shape]) -> Tape {
        let mut tape = Tape::default();
        tape.write_fields(value, shape, shapes);
        tape
    }

    fn write_fields(&mut self, value: &Value, shape: ShapeId, shapes: &[Shape]) {
        for (index, field) in value.parts().iter().enumerate() {
            self.write(field, shapes[shape].of_part(value, index), shapes);
        }
    }

    fn write(&mut self, value: &Value, shape: ShapeId, shapes: &[Shape]) {
        match value {
            Value::Int(number) | Value::Instant(number) => self.ints.push(*number),
            Value::Float(number) => self.texts.push(format!("{number:?}")),
            Value::Text(text) => self.texts.push(text.clone()),
            Value::Decimal(digits, exponent) => self.texts.push(format!("{digits}e{exponent}")),
            Value::Date([year, month, day]) => {
                self.texts.push(format!("{year:04}-{month:02}-{day:02}"));
            }
            Value::Items(items) => {
                for (index, item) in items.iter().enumerate() {
                    self.ints.push(1);
                    self.write(item, shapes[shape].of_part(value, index), shapes);
                }
                self.ints.push(0);
            }
            Value::Made(constructor, _) => {
                self.ints.push(*constructor as i64);
                self.write_fields(value, shape, shapes);
            }
        }
    }
}
