//! Writes an input as source that can be pasted into the test's file.

use crate::shape::{Form, Shape, ShapeId};
use crate::value::Value;

pub fn write(value: &Value, shape: ShapeId, shapes: &[Shape]) -> String {
    let parts = value.parts().iter().enumerate();
    let parts: Vec<String> =
        parts.map(|(at, part)| write(part, shapes[shape].of_part(value, at), shapes)).collect();
    match value {
        Value::Int(number) => number.to_string(),
        Value::Float(number) if number.is_nan() => "Math.nan".into(),
        Value::Float(number) => format!("{number:?}").replace("inf", "Math.inf"),
        // Rust escapes what cannot be seen, and its escapes are the language's too.
        Value::Text(text) => format!("{text:?}"),
        Value::Decimal(coefficient, exponent) => decimal(*coefficient, *exponent),
        Value::Date([year, month, day]) => format!("Date.make {year} {month} {day}"),
        Value::Instant(time) => apply("Instant.from_millis", &time.to_string()),
        Value::Items(_) => match &shapes[shape] {
            Shape::Items { from_list: Some(name), .. } => format!("{name} [{}]", parts.join(", ")),
            _ => format!("[{}]", parts.join(", ")),
        },
        Value::Made(made, _) => match (&shapes[shape].constructors()[*made].form, &parts[..]) {
            (Form::Vector, _) => format!("({})", parts.join(", ")),
            (Form::Named(name), []) => name.clone(),
            (Form::Named(name), [payload]) => apply(name, payload),
            (Form::Named(name), _) => format!("{name} ({})", parts.join(", ")),
            (Form::Record(names), _) => {
                let fields = names.iter().zip(&parts).map(|(name, part)| format!("{name}: {part}"));
                format!("{{ {} }}", fields.collect::<Vec<_>>().join(", "))
            }
        },
    }
}

fn apply(function: &str, argument: &str) -> String {
    let is_atom = argument.starts_with(['(', '[', '{', '"'])
        || !argument.starts_with('-') && !argument.contains(' ');
    if is_atom { format!("{function} {argument}") } else { format!("{function} ({argument})") }
}

fn decimal(coefficient: i128, exponent: i32) -> String {
    let (sign, digits) = (if coefficient < 0 { "-" } else { "" }, coefficient.unsigned_abs());
    let places = exponent.unsigned_abs() as usize;
    if places > Value::DECIMAL_DIGITS as usize {
        format!("{coefficient}e{exponent}d")
    } else if exponent >= 0 {
        format!("{coefficient}{}d", "0".repeat(places))
    } else {
        let padded = format!("{digits:0width$}", width = places + 1);
        let (whole, fraction) = padded.split_at(padded.len() - places);
        format!("{sign}{whole}.{fraction}d")
    }
}
