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
    Expression::postfix(quote!(decimal::new(#coefficient, #exponent)))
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
            P::DecimalSubtract => quote!(decimal::subtract),
            P::DecimalMultiply => quote!(decimal::multiply),
            P::DecimalDivide => quote!(decimal::divide),
            P::DecimalRemainder => quote!(decimal::remainder),
            P::DecimalNegate => quote!(decimal::negate),
            P::DecimalCompare => quote!(decimal::compare),
            P::DecimalShow => quote!(decimal::show),
            P::DecimalToStr => quote!(decimal::to_str),
            P::DateCompare => quote!(date::compare),
            P::DateShow => quote!(date::show),
            P::DateToStr => quote!(date::to_str),
            P::InstantCompare => quote!(instant::compare),
            P::InstantShow => quote!(instant::show),
            P::InstantToStr => quote!(instant::to_str),
        };
        self.call_with_place(function, operands, true, checked)
    }
}
