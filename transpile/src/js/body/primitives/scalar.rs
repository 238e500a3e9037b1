//! Decimals, dates and instants.

use swc_ecma_ast::Expr;

use super::{Body, Operation};
use crate::js::tree;
use crate::literal::Decimal;
use crate::primitive::ScalarPrimitive as P;

pub fn decimal_literal(value: &Decimal) -> Expr {
    tree::string(&value.to_string())
}

impl Body<'_, '_> {
    pub(super) fn scalar_primitive(
        &mut self,
        primitive: P,
        operation: Operation,
        values: Vec<Expr>,
    ) -> Expr {
        let helper = match primitive {
            P::DecimalAdd => "$decimalAdd",
            P::DecimalSubtract => "$decimalSubtract",
            P::DecimalMultiply => "$decimalMultiply",
            P::DecimalDivide => "$decimalDivide",
            P::DecimalRemainder => "$decimalRemainder",
            P::DecimalNegate => "$decimalNegate",
            P::DecimalCompare => "$decimalCompare",
            P::DecimalShow => "$decimalShow",
            P::DecimalToStr => "$decimalToStr",
            P::DateCompare => "$dateCompare",
            P::DateShow => "$dateShow",
            P::DateToStr => "$dateToStr",
            P::InstantCompare => "$instantCompare",
            P::InstantShow => "$instantShow",
            P::InstantToStr => "$instantToStr",
        };
        self.call_for(operation, helper, values)
    }
}
