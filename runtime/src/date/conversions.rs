//! The features `jiff` and `chrono`. A value outside the other type's range is an error.

use super::{Date, Instant};
use crate::ValueError;

fn date_in_range(date: Option<Date>, source: impl std::fmt::Debug) -> Result<Date, ValueError> {
    date.ok_or_else(|| ValueError::new("a date in the years 1 to 9999", source))
}

#[cfg(feature = "jiff")]
mod with_jiff {
    use jiff::{Timestamp, civil};

    use super::{Date, Instant, ValueError, date_in_range};

    impl From<Date> for civil::Date {
        fn from(date: Date) -> Self {
            civil::date(date.year() as i16, date.month() as i8, date.day() as i8)
        }
    }

    impl TryFrom<civil::Date> for Date {
        type Error = ValueError;

        fn try_from(date: civil::Date) -> Result<Self, ValueError> {
            let (year, month, day) = (date.year().into(), date.month() as u32, date.day() as u32);
            date_in_range(Date::from_parts(year, month, day), date)
        }
    }

    /// A `Timestamp` ends 26 hours before the year 10000, so that every time zone can show it.
    impl TryFrom<Instant> for Timestamp {
        type Error = ValueError;

        fn try_from(instant: Instant) -> Result<Self, ValueError> {
            let nanos = i128::from(instant.millis) * 1_000_000;
            (nanos <= Timestamp::MAX.as_nanosecond())
                .then(|| Timestamp::from_nanosecond(nanos).ok())
                .flatten()
                .ok_or_else(|| ValueError::new("an instant up to `jiff::Timestamp::MAX`", instant))
        }
    }

    impl TryFrom<Timestamp> for Instant {
        type Error = ValueError;

        fn try_from(time: Timestamp) -> Result<Self, ValueError> {
            Instant::containing(time.as_nanosecond(), time)
        }
    }
}

#[cfg(feature = "chrono")]
mod with_chrono {
    use chrono::{DateTime, Datelike, NaiveDate, TimeZone, Utc};

    use super::{Date, Instant, ValueError, date_in_range};

    impl From<Date> for NaiveDate {
        fn from(date: Date) -> Self {
            NaiveDate::from_ymd_opt(date.year(), date.month(), date.day())
                .expect("chrono has all of these years")
        }
    }

    impl TryFrom<NaiveDate> for Date {
        type Error = ValueError;

        fn try_from(date: NaiveDate) -> Result<Self, ValueError> {
            date_in_range(Date::from_parts(date.year(), date.month(), date.day()), date)
        }
    }

    impl From<Instant> for DateTime<Utc> {
        fn from(instant: Instant) -> Self {
            DateTime::from_timestamp_millis(instant.millis).expect("chrono has all of these years")
        }
    }

    impl<Zone: TimeZone> TryFrom<DateTime<Zone>> for Instant {
        type Error = ValueError;

        fn try_from(time: DateTime<Zone>) -> Result<Self, ValueError> {
            const SECOND: i128 = 1_000_000_000;
            // chrono counts a leap second as more nanoseconds of the second before it.
            let nanos = i128::from(time.timestamp_subsec_nanos()) % SECOND;
            Instant::containing(i128::from(time.timestamp()) * SECOND + nanos, time)
        }
    }
}
