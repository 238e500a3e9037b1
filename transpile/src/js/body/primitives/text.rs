//! The primitives on strings. Offsets count code units.
//!
//! Where an index could differ from an offset, `js/measuring` has put a `Measured` primitive in the
//! place of `Length` or `Slice`.

use swc_ecma_ast::{Expr, op};

use super::{Body, Operation};
use crate::js::tree;
use crate::primitive::{MeasuredPrimitive as M, TextPrimitive as P};

impl Body<'_, '_> {
    pub(super) fn text_primitive(
        &mut self,
        primitive: P,
        operation: Operation,
        mut values: Vec<Expr>,
    ) -> Expr {
        if let Some(method) = method(primitive) {
            let subject = values.remove(0);
            if primitive == P::DropPrefix {
                values = vec![size(values.remove(0))];
            }
            return tree::method(subject, method, values);
        }
        let helper = match primitive {
            P::Length | P::Size => return size(values.remove(0)),
            P::ToFloat => return tree::call(tree::name("Number"), values),
            P::Shift => return tree::binary(values.remove(0), op!(bin, "+"), values.remove(0)),
            P::Distance => return tree::binary(values.remove(0), op!(bin, "-"), values.remove(0)),
            P::Slice => "$slice",
            P::CharAt => "$charAt",
            P::Next => "$next",
            P::Previous => "$previous",
            P::Skip => "$skip",
            P::Codes => "$codes",
            P::Chars => "$chars",
            P::FromCodes => "$fromCodes",
            P::Split => "$split",
            P::ToNfc => "$toNfc",
            P::ToNfd => "$toNfd",
            P::IsAlphabetic => "$isAlphabetic",
            P::IsUppercase => "$isUppercase",
            P::IsLowercase => "$isLowercase",
            P::RegexMatches => "$regexMatches",
            P::RegexContains => "$regexContains",
            P::RegexFind => "$regexFind",
            P::RegexCaptures => "$regexCaptures",
            P::Measured(M::Measure) => "$measure",
            P::Measured(M::MeasureEach) => "$measureEach",
            P::Measured(M::Plain) => "$plain",
            P::Measured(M::Flat) => "$flat",
            P::Measured(M::CodeAt) => "$codeAtGrown",
            P::Measured(M::CharAt) => "$charAtGrown",
            P::Measured(M::Next) => "$nextGrown",
            P::Measured(M::Previous) => "$previousGrown",
            P::Measured(M::Length) => "$length",
            P::Measured(M::Slice) => "$sliceMeasured",
            P::Measured(M::Cut) => "$cut",
            P::Measured(M::Front) => "$front",
            P::Measured(M::Back) => "$back",
            P::Measured(M::Concat) => "$concat",
            P::Measured(M::Grow) => "$grow",
            _ => unreachable!("{primitive:?} is a method"),
        };
        self.call_for(operation, helper, values)
    }
}

/// The method of the last operand, which takes the others. That operand comes first in `values`.
pub fn method(primitive: P) -> Option<&'static str> {
    Some(match primitive {
        P::CodeAt => "codePointAt",
        P::Cut | P::Rest | P::DropPrefix => "slice",
        P::Find => "indexOf",
        P::Contains => "includes",
        P::StartsWith | P::StandsAt => "startsWith",
        P::EndsWith => "endsWith",
        P::ToUpper => "toUpperCase",
        P::ToLower => "toLowerCase",
        _ => return None,
    })
}

fn size(text: Expr) -> Expr {
    match text.as_lit().and_then(|literal| literal.as_str()?.value.as_str()) {
        Some(literal) => tree::index(literal.encode_utf16().count()),
        None => tree::member(text, "length"),
    }
}
