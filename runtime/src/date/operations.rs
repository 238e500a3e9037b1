//! The primitives of `Date` and `Instant`, as generated code calls them.

pub mod date {
    use super::super::{Date, ascii};
    use crate::failure::{Place, fail};
    use crate::text::Str;

    #[inline]
    pub fn from_days(days: i64, place: Place) -> Date {
        let Some(date) = Date::from_days(days) else { fail("date out of range", place) };
        date
    }

    #[inline]
    pub fn to_days(date: Date) -> i64 {
        date.to_days()
    }

    #[inline]
    pub fn day_number(year: i64, month: i64, day: i64) -> i64 {
        super::super::day_number(year, month, day)
    }

    /// The number `YYYYMMDD`.
    #[inline]
    pub fn digits(date: Date) -> i64 {
        let (year, month, day) = date.parts();
        (year * 10_000 + month * 100 + day).into()
    }

    #[inline]
    pub fn compare(left: Date, right: Date) -> i64 {
        left.cmp(&right) as i64
    }

    pub fn parse(text: &str) -> Option<Date> {
        Date::parse(text)
    }

    pub fn to_str(date: Date) -> Str {
        Str::from(ascii(&date.text()))
    }

    pub fn show(date: Date) -> Str {
        let (year, month, day) = date.parts();
        Str::from(&*format!("Date.make {year} {month} {day}"))
    }
}

pub mod instant {
    use super::super::{Instant, ascii};
    use crate::failure::{Place, fail};
    use crate::text::Str;

    #[inline]
    pub fn from_millis(millis: i64, place: Place) -> Instant {
        let Some(instant) = Instant::from_millis(millis) else { fail("date out of range", place) };
        instant
    }

    #[inline]
    pub fn to_millis(instant: Instant) -> i64 {
        instant.millis
    }

    #[inline]
    pub fn compare(left: Instant, right: Instant) -> i64 {
        left.cmp(&right) as i64
    }

    pub fn parse(text: &str) -> Option<Instant> {
        Instant::parse(text)
    }

    pub fn to_str(instant: Instant) -> Str {
        Str::from(ascii(&instant.text()))
    }

    pub fn show(Instant { millis }: Instant) -> Str {
        let (open, close) = if millis < 0 { ("(", ")") } else { ("", "") };
        Str::from(&*format!("Instant.from_millis {open}{millis}{close}"))
    }
}
