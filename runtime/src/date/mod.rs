//! The types `Date` and `Instant`, as far as reading and writing them needs. The rest of the calendar
//! is in the library.

#[cfg(any(feature = "chrono", feature = "jiff"))]
mod conversions;
mod instant;
pub(crate) mod operations;

use std::fmt;
use std::str::FromStr;

pub use self::instant::Instant;
use crate::ValueError;

/// LambdaScript's `Date`: a day of the Gregorian calendar in the years 1 to 9999.
///
/// Its text is `YYYY-MM-DD`, and its default is 1970-01-01.
///
/// ```
/// use lambdascript::Date;
///
/// let day: Date = "2024-02-29".parse()?;
/// assert_eq!((day.year(), day.month(), day.day()), (2024, 2, 29));
/// assert_eq!(Date::from_parts(2024, 2, 29), Some(day));
/// assert_eq!(Date::from_parts(2023, 2, 29), None);
/// # Ok::<(), lambdascript::ValueError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    /// Since 1970-01-01.
    days: i32,
}

impl Date {
    /// 0001-01-01.
    pub const MIN: Date = Date { days: -719_162 };

    /// 9999-12-31.
    pub const MAX: Date = Date { days: 2_932_896 };

    pub(crate) const EXPECTED: &str = "a date such as \"2024-02-29\"";

    /// That day, if there is one. Months and days count from 1.
    #[must_use]
    pub const fn from_parts(year: i32, month: u32, day: u32) -> Option<Date> {
        match checked_day_number(year as i64, month as i64, day as i64) {
            Some(days) => Date::from_days(days),
            None => None,
        }
    }

    /// The day that is `days` after 1970-01-01, if it is in range.
    #[must_use]
    pub const fn from_days(days: i64) -> Option<Date> {
        let is_in_range = Date::MIN.to_days() <= days && days <= Date::MAX.to_days();
        if is_in_range { Some(Date { days: days as i32 }) } else { None }
    }

    /// The number of days since 1970-01-01.
    #[must_use]
    pub const fn to_days(self) -> i64 {
        self.days as i64
    }

    /// From 1 to 9999.
    #[must_use]
    pub const fn year(self) -> i32 {
        self.parts().0 as i32
    }

    /// From 1 to 12.
    #[must_use]
    pub const fn month(self) -> u32 {
        self.parts().1
    }

    /// The day of the month, from 1 to 31.
    #[must_use]
    pub const fn day(self) -> u32 {
        self.parts().2
    }

    /// The inverse of `day_number`. A century has 146,097 quarters of a day, and a year 1,461.
    #[inline]
    const fn parts(self) -> (u32, u32, u32) {
        let quarters = 4 * (self.to_days() + DAYS_BEFORE_1970) as u32 + 3;
        let in_century = (quarters % 146_097) | 3;
        let year = quarters / 146_097 * 100 + in_century / 1461;
        let fifths = in_century % 1461 / 4 * 5 + 2;
        let (month, day) = (fifths / 153 + 3, fifths % 153 / 5 + 1);
        if month > 12 { (year + 1, month - 12, day) } else { (year, month, day) }
    }

    fn text(self) -> [u8; 10] {
        let (year, month, day) = self.parts();
        let mut text = *b"0000-00-00";
        write_digits(&mut text[..4], year);
        write_digits(&mut text[5..7], month);
        write_digits(&mut text[8..], day);
        text
    }

    fn parse(text: &str) -> Option<Date> {
        Date::from_days(read_day_number(text.as_bytes())?)
    }
}

/// From 1 March of the year 0.
const DAYS_BEFORE_1970: i64 = 719_468;

/// Days since 1970-01-01, for a month from 1 to 14. Years are counted from March, which puts the
/// leap day last, and from there every five months have 153 days.
#[inline]
const fn day_number(year: i64, month: i64, day: i64) -> i64 {
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (153 * month + 2) / 5 + day - 1 - DAYS_BEFORE_1970
}

const fn checked_day_number(year: i64, month: i64, day: i64) -> Option<i64> {
    let days = day_number(year, month, day);
    let exists = 1 <= month && month <= 12 && 1 <= day && days < day_number(year, month + 1, 1);
    if exists { Some(days) } else { None }
}

/// Reads `YYYY-MM-DD`, also in the year 0, from where an offset can bring an instant into range.
fn read_day_number(text: &[u8]) -> Option<i64> {
    let [_, _, _, _, b'-', _, _, b'-', _, _] = text else { return None };
    checked_day_number(
        read_digits(&text[..4])?,
        read_digits(&text[5..7])?,
        read_digits(&text[8..])?,
    )
}

fn read_digits(digits: &[u8]) -> Option<i64> {
    digits.iter().try_fold(0, |number, digit| {
        digit.is_ascii_digit().then(|| number * 10 + i64::from(digit - b'0'))
    })
}

fn write_digits(digits: &mut [u8], mut number: u32) {
    for digit in digits.iter_mut().rev() {
        *digit = b'0' + (number % 10) as u8;
        number /= 10;
    }
}

fn ascii(text: &[u8]) -> &str {
    str::from_utf8(text).expect("a date is written in ASCII")
}

macro_rules! as_text {
    ($($ty:ident),*) => {$(
        impl FromStr for $ty {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                Self::parse(text).ok_or_else(|| ValueError::new(Self::EXPECTED, text))
            }
        }

        impl fmt::Display for $ty {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(ascii(&self.text()))
            }
        }

        impl fmt::Debug for $ty {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                // A precision that is meant for the floats beside it would cut the text short.
                formatter.write_str(ascii(&self.text()))
            }
        }
    )*};
}

as_text!(Date, Instant);
