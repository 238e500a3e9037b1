//! Decimals, dates and instants. `helpers/decimals.js` and `helpers/dates.js` say how they are held.

use swc_ecma_ast::{Expr, op};

use super::{Body, Operation};
use crate::js::tree;
use crate::literal::Decimal;
use crate::primitive::ScalarPrimitive as P;

/// In the short form if it has one.
pub fn decimal_literal(&Decimal { coefficient, exponent }: &Decimal) -> Expr {
    const SHORT_SCALES: i32 = 100;
    const SHORT_UNITS: u128 = 1 << f64::MANTISSA_DIGITS;
    let zeros = 10_i128.checked_pow(exponent.max(0).unsigned_abs());
    let (units, scale) = match zeros.and_then(|zeros| coefficient.checked_mul(zeros)) {
        Some(units) if units.unsigned_abs() < SHORT_UNITS && -exponent < SHORT_SCALES => {
            (tree::number(units as f64), (-exponent).max(0))
        }
        _ => (tree::bigint(coefficient), -exponent),
    };
    tree::object([("units", units), ("scale", tree::number(scale.into()))])
}

impl Body<'_, '_> {
    pub(super) fn scalar_primitive(
        &mut self,
        primitive: P,
        operation: Operation,
        mut values: Vec<Expr>,
    ) -> Expr {
        let helper = match primitive {
            P::DateToDays | P::InstantToMillis => return values.remove(0),
            P::DateCompare | P::InstantCompare => {
                let difference = tree::binary(values.remove(0), op!(bin, "-"), values.remove(0));
                return tree::method(tree::name("Math"), "sign", [difference]);
            }
            P::DecimalAdd => "$addDecimals",
            P::DecimalSubtract => "$subtractDecimals",
            P::DecimalMultiply => "$multiplyDecimals",
            P::DecimalDivide => "$divideDecimals",
            P::DecimalRemainder => "$remainderOfDecimals",
            P::DecimalNegate => "$negateDecimal",
            P::DecimalPower => "$powerOfDecimal",
            P::DecimalRound => "$roundDecimal",
            P::DecimalShift => "$shiftDecimal",
            P::DecimalFromInt => "$intToDecimal",
            P::DecimalToInt => "$decimalToInt",
            P::DecimalToFloat => "$decimalToFloat",
            P::DecimalParse => "$parseDecimal",
            P::DecimalPadded => "$padDecimal",
            P::DecimalCompare => "$compareDecimals",
            P::DecimalShow => "$showDecimal",
            P::DecimalToStr => "$writeDecimal",
            P::DayNumber => "$dayNumber",
            P::DateFromDays => "$dateFromDays",
            P::DateDigits => "$dateDigits",
            P::DateParse => "$parseDate",
            P::DateShow => "$showDate",
            P::DateToStr => "$writeDate",
            P::InstantFromMillis => "$instantFromMillis",
            P::InstantParse => "$parseInstant",
            P::InstantShow => "$showInstant",
            P::InstantToStr => "$writeInstant",
        };
        self.call_for(operation, helper, values)
    }
}
