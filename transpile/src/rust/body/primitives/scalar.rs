//! Decimals, dates and instants.

use quote::quote;

use super::{Expression, Printer};
use crate::ir::Atom;
use crate::literal::Decimal;
use crate::primitive::ScalarPrimitive as P;
use crate::source::Span;

pub fn decimal_literal(value: &Decimal) -> Expression {
    let coefficient = proc_macro2::Literal::i128_unsuffixed(value.coefficient);
    let exponent = proc_macro2::Literal::i32_unsuffixed(value.exponent);
    Expression::postfix(quote!(const { decimal::literal(#coefficient, #exponent) }))
}

impl Printer<'_, '_> {
    pub(super) fn scalar_primitive(
        &mut self,
        primitive: P,
        operands: &[Atom],
        checked: Option<Span>,
    ) -> Expression {
        let function = match primitive {
            P::DecimalAdd => quote!(decimal::add),
            P::DecimalSubtract => quote!(decimal::sub),
            P::DecimalMultiply => quote!(decimal::mul),
            P::DecimalDivide => quote!(decimal::div),
            P::DecimalRemainder => quote!(decimal::rem),
            P::DecimalNegate => quote!(decimal::neg),
            P::DecimalPower => quote!(decimal::pow),
            P::DecimalRound => quote!(decimal::round),
            P::DecimalShift => quote!(decimal::shift),
            P::DecimalFromInt => quote!(decimal::from_int),
            P::DecimalToInt => quote!(decimal::to_int),
            P::DecimalToFloat => quote!(decimal::to_float),
            P::DecimalParse => quote!(decimal::parse),
            P::DecimalPadded => quote!(decimal::padded),
            P::DecimalCompare => quote!(decimal::compare),
            P::DecimalShow => quote!(decimal::show),
            P::DecimalToStr => quote!(decimal::to_str),
            P::DayNumber => quote!(date::day_number),
            P::DateFromDays => quote!(date::from_days),
            P::DateToDays => quote!(date::to_days),
            P::DateDigits => quote!(date::digits),
            P::DateParse => quote!(date::parse),
            P::DateCompare => quote!(date::compare),
            P::DateShow => quote!(date::show),
            P::DateToStr => quote!(date::to_str),
            P::InstantFromMillis => quote!(instant::from_millis),
            P::InstantToMillis => quote!(instant::to_millis),
            P::InstantParse => quote!(instant::parse),
            P::InstantCompare => quote!(instant::compare),
            P::InstantShow => quote!(instant::show),
            P::InstantToStr => quote!(instant::to_str),
        };
        self.call_with_place(function, operands, true, checked)
    }
}
