//! Decimals, dates and instants, and what their primitives compute.

use std::rc::Rc;

use super::ill_typed;
use crate::eval::decimal::{self, Rounding};
use crate::eval::value::Value::{self, Float, Int, Str};
use crate::eval::value::Variant;
use crate::eval::{FailureKind, calendar};
use crate::literal::Decimal;
use crate::primitive::{Primitive, ScalarPrimitive as P};
use crate::types::{DataId, Scalar};

#[derive(Clone, Copy)]
pub enum ScalarValue {
    Decimal(Decimal),
    /// Days since 1970-01-01.
    Date(i64),
    /// Milliseconds since then.
    Instant(i64),
}

impl ScalarValue {
    pub fn ty(&self) -> Scalar {
        match self {
            ScalarValue::Decimal(_) => Scalar::Decimal,
            ScalarValue::Date(_) => Scalar::Date,
            ScalarValue::Instant(_) => Scalar::Instant,
        }
    }

    fn value<'p>(self) -> Value<'p> {
        Value::Scalar(Rc::new(self))
    }
}

pub fn decimal<'p>(number: Decimal) -> Value<'p> {
    ScalarValue::Decimal(number).value()
}

fn option<'p>(scalar: Option<ScalarValue>) -> Value<'p> {
    let (constructor, payload) = (usize::from(scalar.is_some()), scalar.map(ScalarValue::value));
    Value::Variant(DataId::OPTION, Rc::new(Variant { constructor, payload }))
}

pub fn apply<'p>(primitive: P, operands: &[Value<'p>]) -> Result<Value<'p>, FailureKind> {
    use ScalarValue::{Date, Decimal, Instant};
    // In every signature the scalars come last.
    let scalars = Vec::from_iter(operands.iter().filter_map(|operand| match operand {
        Value::Scalar(scalar) => Some(**scalar),
        _ => None,
    }));
    let others = &operands[..operands.len() - scalars.len()];
    Ok(match (primitive, others, &scalars[..]) {
        (P::DecimalAdd, [], &[Decimal(a), Decimal(b)]) => decimal(decimal::add(a, b)?),
        (P::DecimalSubtract, [], &[Decimal(a), Decimal(b)]) => {
            decimal(decimal::add(a, b.negated())?)
        }
        (P::DecimalMultiply, [], &[Decimal(a), Decimal(b)]) => decimal(decimal::multiply(a, b)?),
        (P::DecimalDivide, [], &[Decimal(a), Decimal(b)]) => decimal(decimal::divide(a, b)?),
        (P::DecimalRemainder, [], &[Decimal(a), Decimal(b)]) => decimal(decimal::remainder(a, b)?),
        (P::DecimalNegate, [], &[Decimal(a)]) => decimal(a.negated()),
        (P::DecimalPower, &[Int(count)], &[Decimal(a)]) => decimal(decimal::power(count, a)?),
        (P::DecimalRound, &[Int(places), Int(mode)], &[Decimal(a)]) => {
            decimal(decimal::round(places, Rounding::numbered(mode), a)?)
        }
        (P::DecimalShift, &[Int(count)], &[Decimal(a)]) => decimal(decimal::shift(count, a)?),
        (P::DecimalFromInt, &[Int(number)], []) => decimal(decimal::from_int(number)?),
        (P::DecimalToInt, [], &[Decimal(a)]) => Int(decimal::to_int(a)?),
        (P::DecimalToFloat, [], [Decimal(a)]) => {
            Float(a.to_string().parse().expect("it is digits"))
        }
        (P::DecimalParse, [Str(text)], []) => option(decimal::parse(&text.as_str()).map(Decimal)),
        (P::DecimalPadded, &[Int(places)], [Decimal(a)]) => padded(a.to_string(), places)?,
        (P::DecimalCompare, [], &[Decimal(a), Decimal(b)]) => Int(decimal::compare(a, b) as i64),
        (P::DecimalShow, [], [Decimal(a)]) => Value::text(format!("{a}d")),
        (P::DecimalToStr, [], [Decimal(a)]) => Value::text(a.to_string()),

        (P::DayNumber, &[Int(year), Int(month), Int(day)], []) => {
            Int(calendar::day_number(year, month, day))
        }
        (P::DateFromDays, &[Int(days)], []) if calendar::DATES.contains(&days) => {
            Date(days).value()
        }
        (P::InstantFromMillis, &[Int(millis)], []) if calendar::INSTANTS.contains(&millis) => {
            Instant(millis).value()
        }
        (P::DateFromDays | P::InstantFromMillis, ..) => return Err(FailureKind::DateOutOfRange),
        (P::DateToDays | P::InstantToMillis, [], &[Date(count) | Instant(count)]) => Int(count),
        (P::DateCompare, [], [Date(a), Date(b)])
        | (P::InstantCompare, [], [Instant(a), Instant(b)]) => Int(a.cmp(b) as i64),
        (P::DateDigits, [], &[Date(date)]) => {
            let [year, month, day] = calendar::parts(date);
            Int(year * 10_000 + month * 100 + day)
        }
        (P::DateParse, [Str(text)], []) => option(calendar::parse_date(&text.as_str()).map(Date)),
        (P::DateShow, [], &[Date(date)]) => {
            let [year, month, day] = calendar::parts(date);
            Value::text(format!("Date.make {year} {month} {day}"))
        }
        (P::DateToStr, [], &[Date(date)]) => Value::text(calendar::write_date(date)),
        (P::InstantParse, [Str(text)], []) => {
            option(calendar::parse_instant(&text.as_str()).map(Instant))
        }
        (P::InstantShow, [], &[Instant(millis)]) => Value::text(match millis {
            0.. => format!("Instant.from_millis {millis}"),
            _ => format!("Instant.from_millis ({millis})"),
        }),
        (P::InstantToStr, [], &[Instant(millis)]) => Value::text(calendar::write_instant(millis)),
        _ => ill_typed(Primitive::Scalar(primitive)),
    })
}

/// The digits of a number, with zeros added up to so many places.
pub(super) fn padded<'p>(mut digits: String, places: i64) -> Result<Value<'p>, FailureKind> {
    /// The limit on any string.
    const LONGEST: i64 = 1 << 30;
    if places > LONGEST {
        return Err(FailureKind::OutOfMemory);
    }
    let written = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i64);
    if written < places {
        digits.extend((written == 0).then_some('.'));
        digits += &"0".repeat((places - written) as usize);
    }
    Ok(Value::text(digits))
}
