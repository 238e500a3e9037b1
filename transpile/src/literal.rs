//! Literal values, which every tree in the compiler shares.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::types::Type;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Unit,
    Bool(bool),
    Int(i64),
    Float(Float),
    Decimal(Rc<Decimal>),
    Str(Rc<str>),
}

impl Literal {
    pub fn ty(&self) -> Type {
        match self {
            Literal::Unit => Type::UNIT,
            Literal::Bool(_) => Type::BOOL,
            Literal::Int(_) => Type::INT,
            Literal::Float(_) => Type::FLOAT,
            Literal::Decimal(_) => Type::DECIMAL,
            Literal::Str(_) => Type::STR,
        }
    }
}

/// A float that is equal only to one with the same bits, so that `0.0` never stands in for `-0.0`.
#[derive(Clone, Copy, Debug)]
pub struct Float(pub f64);

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Eq for Float {}

impl Hash for Float {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

/// `coefficient * 10^exponent`. The coefficient has no trailing zero, and zero's exponent is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    pub coefficient: i128,
    pub exponent: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalError {
    TooManyDigits,
    OutOfRange,
}

impl Decimal {
    pub const MOST_DIGITS: usize = 34;
    /// A magnitude is under 10 to this power and, unless it is zero, at least 10 to its negative.
    pub const RANGE: i64 = 1000;

    /// Reads `1[.2][e[+-]3]`, which the lexer has matched. Underscores are skipped.
    pub fn parse(text: &str) -> Result<Decimal, DecimalError> {
        let text = text.replace('_', "");
        let (digits, power) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let all = [whole, fraction].concat();
        let padded = all.trim_start_matches('0');
        let significant = padded.trim_end_matches('0');
        if significant.is_empty() {
            return Ok(Decimal { coefficient: 0, exponent: 0 });
        }
        if significant.len() > Self::MOST_DIGITS {
            return Err(DecimalError::TooManyDigits);
        }
        let power: i32 = power.parse().map_err(|_| DecimalError::OutOfRange)?;
        let whole_digits = i64::from(power) + padded.len() as i64 - fraction.len() as i64;
        if !(1 - Self::RANGE..=Self::RANGE).contains(&whole_digits) {
            return Err(DecimalError::OutOfRange);
        }
        let coefficient = significant.parse().expect("34 digits fit");
        Ok(Decimal { coefficient, exponent: (whole_digits - significant.len() as i64) as i32 })
    }

    pub fn negated(self) -> Decimal {
        Decimal { coefficient: -self.coefficient, ..self }
    }
}

/// Plain digits, with neither an exponent nor the `d`.
impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.coefficient < 0 { "-" } else { "" };
        let (size, places) = (self.coefficient.abs(), self.exponent.unsigned_abs() as usize);
        if self.exponent >= 0 {
            return write!(formatter, "{sign}{size}{}", "0".repeat(places));
        }
        let digits = format!("{size:0width$}", width = places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        write!(formatter, "{sign}{whole}.{fraction}")
    }
}
