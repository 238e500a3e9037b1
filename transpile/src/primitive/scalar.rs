//! The primitives on decimals, dates and instants.

use super::table::Ty::{self, Int, Str};
use super::table::primitives;
use crate::types::Scalar;

const DECIMAL: Ty = Ty::Scalar(Scalar::Decimal);
const DATE: Ty = Ty::Scalar(Scalar::Date);
const INSTANT: Ty = Ty::Scalar(Scalar::Instant);

primitives! {
    ScalarPrimitive {
        DecimalAdd "decimal_add" [DECIMAL, DECIMAL] -> DECIMAL, Fails;
        DecimalSubtract "decimal_subtract" [DECIMAL, DECIMAL] -> DECIMAL, Fails;
        DecimalMultiply "decimal_multiply" [DECIMAL, DECIMAL] -> DECIMAL, Fails;
        DecimalDivide "decimal_divide" [DECIMAL, DECIMAL] -> DECIMAL, Fails;
        DecimalRemainder "decimal_remainder" [DECIMAL, DECIMAL] -> DECIMAL, Fails;
        DecimalNegate "decimal_negate" [DECIMAL] -> DECIMAL, Total;
        DecimalCompare "decimal_compare" [DECIMAL, DECIMAL] -> Int, Total;
        DecimalShow "decimal_show" [DECIMAL] -> Str, Total;
        DecimalToStr "decimal_to_str" [DECIMAL] -> Str, Total;
        DateCompare "date_compare" [DATE, DATE] -> Int, Total;
        DateShow "date_show" [DATE] -> Str, Total;
        DateToStr "date_to_str" [DATE] -> Str, Total;
        InstantCompare "instant_compare" [INSTANT, INSTANT] -> Int, Total;
        InstantShow "instant_show" [INSTANT] -> Str, Total;
        InstantToStr "instant_to_str" [INSTANT] -> Str, Total;
    }
}
