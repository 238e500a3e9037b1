//! The built-in types that have no parts, and that cross to JavaScript and JSON as text.
//!
//! Every stage handles them alike, through the row that describes each.

use crate::primitive::{Primitive, ScalarPrimitive};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Decimal,
    Date,
    Instant,
}

#[derive(Debug)]
pub struct ScalarDescription {
    /// As source writes the type.
    pub name: &'static str,
    /// The library's module for it, and the runtime's `Copy` type that stands for it in Rust.
    pub module: &'static str,
    /// The size of that Rust type, in 8-byte words.
    pub rust_words: usize,
    /// Gives -1, 0 or 1.
    pub compare: ScalarPrimitive,
    pub show: ScalarPrimitive,
    pub to_str: ScalarPrimitive,
    /// The JavaScript helpers that take it from the host, and give it to the host as a string.
    pub js_reader: &'static str,
    pub js_writer: &'static str,
    /// The TypeScript types that the reader accepts besides `string`.
    pub also_read: &'static [&'static str],
}

impl Scalar {
    pub const ALL: [Scalar; 3] = [Scalar::Decimal, Scalar::Date, Scalar::Instant];

    pub fn description(self) -> &'static ScalarDescription {
        match self {
            Scalar::Decimal => &ScalarDescription {
                name: "decimal",
                module: "Decimal",
                rust_words: 2,
                compare: ScalarPrimitive::DecimalCompare,
                show: ScalarPrimitive::DecimalShow,
                to_str: ScalarPrimitive::DecimalToStr,
                js_reader: "$readDecimal",
                js_writer: "$writeDecimal",
                also_read: &["number"],
            },
            Scalar::Date => &ScalarDescription {
                name: "Date",
                module: "Date",
                rust_words: 1,
                compare: ScalarPrimitive::DateCompare,
                show: ScalarPrimitive::DateShow,
                to_str: ScalarPrimitive::DateToStr,
                js_reader: "$readDate",
                js_writer: "$writeDate",
                also_read: &[],
            },
            Scalar::Instant => &ScalarDescription {
                name: "Instant",
                module: "Instant",
                rust_words: 1,
                compare: ScalarPrimitive::InstantCompare,
                show: ScalarPrimitive::InstantShow,
                to_str: ScalarPrimitive::InstantToStr,
                js_reader: "$readInstant",
                js_writer: "$writeInstant",
                also_read: &["Date"],
            },
        }
    }

    /// What an arithmetic operator means on this type, if it is a number.
    pub fn arithmetic(self, operator: Primitive) -> Option<ScalarPrimitive> {
        Some(match (self, operator) {
            (Scalar::Decimal, Primitive::Add) => ScalarPrimitive::DecimalAdd,
            (Scalar::Decimal, Primitive::Subtract) => ScalarPrimitive::DecimalSubtract,
            (Scalar::Decimal, Primitive::Multiply) => ScalarPrimitive::DecimalMultiply,
            (Scalar::Decimal, Primitive::Divide) => ScalarPrimitive::DecimalDivide,
            (Scalar::Decimal, Primitive::Remainder) => ScalarPrimitive::DecimalRemainder,
            (Scalar::Decimal, Primitive::Negate) => ScalarPrimitive::DecimalNegate,
            _ => return None,
        })
    }
}
