//! Comparing and showing values of any depth. A `Map` or `Set` stands for its ascending list.

use std::cmp::Ordering;
use std::fmt::Write;

use super::array::Array;
use super::machine::Machine;
use super::primitive::scalar;
use super::value::Value;
use super::{Failure, Printer};
use crate::primitive::ScalarPrimitive;
use crate::types::{DataId, DataKind};

#[derive(Clone, Copy)]
pub(super) enum Floats {
    /// `nan` is neither less than, equal to nor greater than anything.
    Ieee,
    /// `nan` equals itself and is the greatest.
    Total,
}

/// What is still to be written.
enum Piece<'p> {
    Text(&'p str),
    Value(Value<'p>),
    /// A constructor's payload, which may need parentheses.
    Payload(Value<'p>),
    /// A list after its first element.
    Rest(Value<'p>),
}

impl<'p> Machine<'_, 'p> {
    /// The order of the first parts that are not equal.
    pub fn order(
        &mut self,
        left: &Value<'p>,
        right: &Value<'p>,
        floats: Floats,
    ) -> Result<Option<Ordering>, Failure> {
        let mut pending = Vec::new();
        let mut order = self.order_outermost(left, right, floats, &mut pending)?;
        while let Some(Ordering::Equal) = order
            && let Some((left, right)) = pending.pop()
        {
            order = self.order_outermost(&left, &right, floats, &mut pending)?;
        }
        Ok(order)
    }

    /// Leaves the pairs of parts in `pending`, the first on top.
    fn order_outermost(
        &mut self,
        left: &Value<'p>,
        right: &Value<'p>,
        floats: Floats,
        pending: &mut Vec<(Value<'p>, Value<'p>)>,
    ) -> Result<Option<Ordering>, Failure> {
        Ok(Some(match (left, right) {
            (Value::Int(left), Value::Int(right)) => left.cmp(right),
            (Value::Bool(left), Value::Bool(right)) => left.cmp(right),
            (Value::Float(left), Value::Float(right)) => match (left.partial_cmp(right), floats) {
                (None, Floats::Total) => left.is_nan().cmp(&right.is_nan()),
                (order, _) => return Ok(order),
            },
            // The order of UTF-8 bytes is that of the code points.
            (Value::Str(left), Value::Str(right)) => str::cmp(&left.as_str(), &right.as_str()),
            (Value::Scalar(scalar), _) => {
                let pair = [left.clone(), right.clone()];
                match scalar::apply(scalar.ty().description().compare, &pair) {
                    Ok(Value::Int(order)) => order.cmp(&0),
                    _ => unreachable!("comparing gives an integer"),
                }
            }
            (Value::Array(..), _) => {
                let [left, right] = [left, right].map(Array::of);
                pending.push((Value::Int(left.length as i64), Value::Int(right.length as i64)));
                let shared = (0..left.length.min(right.length)).rev();
                pending.extend(
                    shared.map(|index| (left.item(index).clone(), right.item(index).clone())),
                );
                Ordering::Equal
            }
            (Value::Unit, Value::Unit) | (Value::Nil, Value::Nil) => Ordering::Equal,
            (Value::Nil, _) => Ordering::Less,
            (_, Value::Nil) => Ordering::Greater,
            (Value::Cons(left), Value::Cons(right)) => {
                pending.push((left.tail.clone(), right.tail.clone()));
                pending.push((left.head.clone(), right.head.clone()));
                Ordering::Equal
            }
            (Value::Variant(data, _), _) if self.is_collection(*data) => {
                pending.push((self.list_of(*data, left)?, self.list_of(*data, right)?));
                Ordering::Equal
            }
            (Value::Vector(left), Value::Vector(right))
            | (Value::Record(_, left), Value::Record(_, right)) => {
                pending.extend(left.0.iter().cloned().zip(right.0.iter().cloned()).rev());
                Ordering::Equal
            }
            (Value::Variant(_, left), Value::Variant(_, right)) => {
                pending.extend(left.payload.clone().zip(right.payload.clone()));
                left.constructor.cmp(&right.constructor)
            }
            _ => unreachable!("the checker lets no function be compared"),
        }))
    }

    fn is_collection(&self, data: DataId) -> bool {
        matches!(self.program.types.data[data].kind, DataKind::Map | DataKind::Set)
    }

    /// What `to_str` gives.
    pub fn plain_text(&mut self, value: Value<'p>) -> Result<Value<'p>, Failure> {
        Ok(match &value {
            Value::Str(_) => value,
            Value::Scalar(scalar) => {
                Value::text(scalar_text(scalar.ty().description().to_str, &value))
            }
            _ => Value::text(self.show(&value)?),
        })
    }

    pub fn show(&mut self, value: &Value<'p>) -> Result<String, Failure> {
        let mut text = String::new();
        let mut pending = vec![Piece::Value(value.clone())];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(piece) => text.push_str(piece),
                Piece::Payload(value) if self.needs_parentheses(&value) => {
                    text.push('(');
                    pending.extend([Piece::Text(")"), Piece::Value(value)]);
                }
                Piece::Value(value) | Piece::Payload(value) => {
                    self.show_outermost(&value, &mut text, &mut pending)?;
                }
                Piece::Rest(Value::Cons(cell)) => {
                    text.push_str(", ");
                    pending.push(Piece::Rest(cell.tail.clone()));
                    pending.push(Piece::Value(cell.head.clone()));
                }
                Piece::Rest(_) => text.push(']'),
            }
        }
        Ok(text)
    }

    fn needs_parentheses(&self, payload: &Value) -> bool {
        match payload {
            Value::Int(value) => *value < 0,
            Value::Float(value) => value.is_sign_negative() && !value.is_nan(),
            Value::Scalar(scalar) => {
                let shown = scalar_text(scalar.ty().description().show, payload);
                shown.starts_with('-') || shown.contains(' ')
            }
            Value::Array(..) => true,
            Value::Variant(data, variant) => variant.payload.is_some() || self.is_collection(*data),
            _ => false,
        }
    }

    /// Writes how `value` starts, and leaves the rest in `pending`, the next piece on top.
    fn show_outermost(
        &mut self,
        value: &Value<'p>,
        text: &mut String,
        pending: &mut Vec<Piece<'p>>,
    ) -> Result<(), Failure> {
        let declarations = &self.program.types.data;
        match value {
            Value::Unit => text.push_str("()"),
            Value::Bool(value) => text.push_str(if *value { "true" } else { "false" }),
            Value::Int(value) => text.push_str(&value.to_string()),
            Value::Float(value) => text.push_str(&show_float(*value)),
            Value::Str(value) => quote(&value.as_str(), text),
            Value::Closure(_) | Value::Extern(_) => text.push_str("function"),
            Value::Scalar(scalar) => {
                text.push_str(&scalar_text(scalar.ty().description().show, value));
            }
            Value::Slot(_) => text.push_str("slot"),
            Value::Nil => text.push_str("[]"),
            Value::Cons(cell) => {
                text.push('[');
                pending.extend([Piece::Rest(cell.tail.clone()), Piece::Value(cell.head.clone())]);
            }
            Value::Vector(parts) => {
                pending.push(Piece::Text(")"));
                for (index, part) in parts.0.iter().enumerate().rev() {
                    let before = if index == 0 { "(" } else { ", " };
                    pending.extend([Piece::Value(part.clone()), Piece::Text(before)]);
                }
            }
            Value::Record(data, values) => {
                pending.push(Piece::Text(" }"));
                let fields = &declarations[*data].constructors[0].fields;
                for (index, (field, value)) in fields.iter().zip(&values.0).enumerate().rev() {
                    let name = field.name.as_deref().expect("a record's fields have names");
                    pending.push(Piece::Value(value.clone()));
                    pending.extend(
                        [": ", name, if index == 0 { "{ " } else { ", " }].map(Piece::Text),
                    );
                }
            }
            Value::Variant(data, _) if self.is_collection(*data) => {
                let is_map = declarations[*data].kind == DataKind::Map;
                text.push_str(if is_map { "Map.from_list " } else { "Set.from_list " });
                pending.push(Piece::Value(self.list_of(*data, value)?));
            }
            Value::Array(..) => {
                text.push_str("Array.from_list ");
                pending.push(Piece::Value(Array::of(value).to_list()));
            }
            Value::Variant(data, variant) if declarations[*data].kind == DataKind::Regex => {
                let Some(Value::Vector(parts)) = &variant.payload else {
                    unreachable!("a `Regex` holds its source and its automaton")
                };
                text.push_str("Regex.new ");
                pending.push(Piece::Value(parts.0[0].clone()));
            }
            Value::Variant(data, variant) => {
                text.push_str(&declarations[*data].constructors[variant.constructor].name);
                if let Some(payload) = &variant.payload {
                    text.push(' ');
                    pending.push(Piece::Payload(payload.clone()));
                }
            }
        }
        Ok(())
    }
}

impl<'p> Printer<'p> for Machine<'_, 'p> {
    fn print(&mut self, value: &Value<'p>) -> String {
        // Only an interrupt makes `show` fail, and the run itself ends at its next call.
        self.show(value).unwrap_or_else(|_| "...".to_owned())
    }
}

fn scalar_text(primitive: ScalarPrimitive, value: &Value) -> String {
    match scalar::apply(primitive, std::slice::from_ref(value)) {
        Ok(Value::Str(text)) => text.as_str().to_owned(),
        _ => unreachable!("showing gives a string"),
    }
}

fn quote(value: &str, text: &mut String) {
    text.push('"');
    for scalar in value.chars() {
        match scalar {
            '"' => text.push_str("\\\""),
            '\\' => text.push_str("\\\\"),
            '\n' => text.push_str("\\n"),
            '\r' => text.push_str("\\r"),
            '\t' => text.push_str("\\t"),
            _ if scalar.is_control() => _ = write!(text, "{}", scalar.escape_unicode()),
            _ => text.push(scalar),
        }
    }
    text.push('"');
}

/// ECMAScript's `Number::toString`, with `.0` after bare digits.
fn show_float(value: f64) -> String {
    if value.is_nan() {
        return "nan".to_owned();
    }
    if value.is_sign_negative() {
        return format!("-{}", show_float(-value));
    }
    if value.is_infinite() {
        return "inf".to_owned();
    }
    let (digits, exponent) = shortest_digits(value);
    let (count, whole) = (digits.len(), exponent.unsigned_abs() as usize + 1);
    match exponent {
        0..21 if count <= whole => format!("{digits:0<whole$}.0"),
        0..21 => format!("{}.{}", &digits[..whole], &digits[whole..]),
        -6..0 => format!("0.{}{digits}", "0".repeat(whole - 2)),
        _ if count == 1 => format!("{digits}e{exponent:+}"),
        _ => format!("{}.{}e{exponent:+}", &digits[..1], &digits[1..]),
    }
}

/// The fewest digits that read back as `value`, and the power of ten of the first.
fn shortest_digits(value: f64) -> (String, i32) {
    let split = |scientific: &str| {
        let (mantissa, exponent) = scientific.split_once('e').expect("`{:e}` writes an exponent");
        (mantissa.replace('.', ""), exponent.parse().expect("an exponent is a number"))
    };
    let shortest = split(&format!("{value:e}"));
    // Halfway between two candidates, Rust takes the greater and JavaScript the even one.
    let even = format!("{value:.*e}", shortest.0.len() - 1);
    if even.parse() == Ok(value) { split(&even) } else { shortest }
}
