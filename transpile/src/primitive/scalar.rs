//! The primitives on decimals, dates and instants.
//!
//! Those that compare give -1, 0 or 1. One that makes a value outside its type's range fails with
//! `decimal out of range` or `date out of range`.

use super::table::Ty::{self, Float, Int, Str};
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
        /// `count base`. It is computed with some 90 digits, and then rounded once.
        DecimalPower "decimal_power" [Int, DECIMAL] -> DECIMAL, Fails;
        /// `places mode number`, where the mode counts the constructors of `Decimal.Rounding`.
        DecimalRound "decimal_round" [Int, Int, DECIMAL] -> DECIMAL, Fails;
        /// `count number`: the number times ten to the count.
        DecimalShift "decimal_shift" [Int, DECIMAL] -> DECIMAL, Fails;
        DecimalFromInt "decimal_from_int" [Int] -> DECIMAL, Total;
        /// Truncates, and fails with `integer overflow`.
        DecimalToInt "decimal_to_int" [DECIMAL] -> Int, Fails;
        DecimalToFloat "decimal_to_float" [DECIMAL] -> Float, Total;
        DecimalParse "decimal_parse" [Str] -> Ty::Option(&DECIMAL), Total;
        /// `places number`: its plain text, with zeros added up to so many places.
        DecimalPadded "decimal_padded" [Int, DECIMAL] -> Str, Total;
        DecimalCompare "decimal_compare" [DECIMAL, DECIMAL] -> Int, Total;
        DecimalShow "decimal_show" [DECIMAL] -> Str, Total;
        DecimalToStr "decimal_to_str" [DECIMAL] -> Str, Total;

        /// `year month day`: the days since 1970-01-01. The year is from 0 to 10000, the month from
        /// 1 to 13, which is the next January, and the day from 1 to 31.
        DayNumber "day_number" [Int, Int, Int] -> Int, Total;
        DateFromDays "date_from_days" [Int] -> DATE, Fails;
        DateToDays "date_to_days" [DATE] -> Int, Total;
        /// The number `YYYYMMDD`.
        DateDigits "date_digits" [DATE] -> Int, Total;
        DateParse "date_parse" [Str] -> Ty::Option(&DATE), Total;
        DateCompare "date_compare" [DATE, DATE] -> Int, Total;
        DateShow "date_show" [DATE] -> Str, Total;
        DateToStr "date_to_str" [DATE] -> Str, Total;

        InstantFromMillis "instant_from_millis" [Int] -> INSTANT, Fails;
        InstantToMillis "instant_to_millis" [INSTANT] -> Int, Total;
        InstantParse "instant_parse" [Str] -> Ty::Option(&INSTANT), Total;
        InstantCompare "instant_compare" [INSTANT, INSTANT] -> Int, Total;
        InstantShow "instant_show" [INSTANT] -> Str, Total;
        InstantToStr "instant_to_str" [INSTANT] -> Str, Total;
    }
}

impl ScalarPrimitive {
    /// A bound on the magnitude of its `int` result, if that cannot be just any.
    pub fn result_bound(self) -> Option<i64> {
        /// From 1970 to the end of the year 10000.
        const DAYS: i64 = 3_000_000;
        Some(match self {
            Self::DecimalCompare | Self::DateCompare | Self::InstantCompare => 1,
            Self::DayNumber | Self::DateToDays => DAYS,
            Self::DateDigits => 99_991_231,
            Self::InstantToMillis => DAYS * 86_400_000,
            _ => return None,
        })
    }
}
