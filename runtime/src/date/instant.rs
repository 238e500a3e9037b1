//! The type `Instant`, and its text in RFC 3339.

use std::time::{Duration, SystemTime};

use super::{Date, read_day_number, read_digits, write_digits};
use crate::ValueError;

const MINUTE: i64 = 60_000;
const DAY: i64 = 24 * 60 * MINUTE;

/// LambdaScript's `Instant`: a millisecond in the years 1 to 9999, in UTC and without leap seconds.
///
/// It reads RFC 3339 with any offset, and is written as by JavaScript's `toISOString`. A finer time is
/// read or converted as the millisecond in which it falls. Its default is the start of 1970.
///
/// ```
/// use lambdascript::Instant;
///
/// let at: Instant = "2024-03-01T00:30:00.5+01:00".parse()?;
/// assert_eq!(at.to_string(), "2024-02-29T23:30:00.500Z");
/// assert!(Instant::try_from(std::time::SystemTime::now())? > at);
/// # Ok::<(), lambdascript::ValueError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant {
    pub(super) millis: i64,
}

impl Instant {
    /// 0001-01-01T00:00:00.000Z.
    pub const MIN: Instant = Instant { millis: Date::MIN.to_days() * DAY };

    /// 9999-12-31T23:59:59.999Z.
    pub const MAX: Instant = Instant { millis: (Date::MAX.to_days() + 1) * DAY - 1 };

    pub(crate) const EXPECTED: &str = "an instant such as \"2024-02-29T12:00:00Z\"";

    /// The instant that is `millis` after the start of 1970, if it is in range.
    #[must_use]
    pub const fn from_millis(millis: i64) -> Option<Instant> {
        let is_in_range = Instant::MIN.millis <= millis && millis <= Instant::MAX.millis;
        if is_in_range { Some(Instant { millis }) } else { None }
    }

    /// The number of milliseconds since the start of 1970.
    #[must_use]
    pub const fn to_millis(self) -> i64 {
        self.millis
    }

    /// Its day in UTC.
    #[must_use]
    pub const fn date(self) -> Date {
        Date { days: self.millis.div_euclid(DAY) as i32 }
    }

    /// For a time of another type, which is `nanos` after the start of 1970.
    pub(super) fn containing(nanos: i128, time: impl std::fmt::Debug) -> Result<Self, ValueError> {
        (i64::try_from(nanos.div_euclid(1_000_000)).ok().and_then(Instant::from_millis))
            .ok_or_else(|| ValueError::new("a time in the years 1 to 9999", time))
    }

    pub(super) fn text(self) -> [u8; 24] {
        let millis = self.millis.rem_euclid(DAY) as u32;
        let mut text = *b"0000-00-00T00:00:00.000Z";
        text[..10].copy_from_slice(&self.date().text());
        write_digits(&mut text[11..13], millis / 3_600_000);
        write_digits(&mut text[14..16], millis / 60_000 % 60);
        write_digits(&mut text[17..19], millis / 1000 % 60);
        write_digits(&mut text[20..23], millis % 1000);
        text
    }

    pub(super) fn parse(text: &str) -> Option<Instant> {
        let (start, rest) = text.as_bytes().split_at_checked(19)?;
        let [.., b'T' | b't' | b' ', _, _, _, _, _, b':', _, _] = start else { return None };
        // A leap second is read as the second before it.
        let second = read_digits(&start[17..]).filter(|second| *second <= 60)?.min(59);
        let (fraction, offset) = read_fraction(rest)?;
        let offset = match offset {
            [b'Z' | b'z'] => 0,
            [b'+', clock @ ..] => read_minutes(clock)?,
            [b'-', clock @ ..] => -read_minutes(clock)?,
            _ => return None,
        };
        let (days, minutes) = (read_day_number(&start[..10])?, read_minutes(&start[11..16])?);
        Instant::from_millis(days * DAY + (minutes - offset) * MINUTE + second * 1000 + fraction)
    }
}

/// Reads `HH:MM`.
fn read_minutes(text: &[u8]) -> Option<i64> {
    let [_, _, b':', _, _] = text else { return None };
    let (hour, minute) = (read_digits(&text[..2])?, read_digits(&text[3..])?);
    (hour < 24 && minute < 60).then_some(hour * 60 + minute)
}

/// The milliseconds of an optional `.123456`, and what follows it.
fn read_fraction(text: &[u8]) -> Option<(i64, &[u8])> {
    let [b'.', text @ ..] = text else { return Some((0, text)) };
    let (digits, rest) = text.split_at(text.iter().take_while(|it| it.is_ascii_digit()).count());
    let millis = digits.iter().zip([100, 10, 1]).map(|(it, unit)| i64::from(it - b'0') * unit);
    (!digits.is_empty()).then(|| (millis.sum(), rest))
}

impl TryFrom<SystemTime> for Instant {
    type Error = ValueError;

    fn try_from(time: SystemTime) -> Result<Instant, ValueError> {
        let nanos = match time.duration_since(SystemTime::UNIX_EPOCH) {
            Ok(after) => after.as_nanos() as i128,
            Err(before) => -(before.duration().as_nanos() as i128),
        };
        Instant::containing(nanos, time)
    }
}

/// Not every system's clock reaches back to the year 1.
impl TryFrom<Instant> for SystemTime {
    type Error = ValueError;

    fn try_from(instant: Instant) -> Result<SystemTime, ValueError> {
        let distance = Duration::from_millis(instant.millis.unsigned_abs());
        let time = match instant.millis {
            0.. => SystemTime::UNIX_EPOCH.checked_add(distance),
            _ => SystemTime::UNIX_EPOCH.checked_sub(distance),
        };
        time.ok_or_else(|| ValueError::new("a time that the system's clock can hold", instant))
    }
}
