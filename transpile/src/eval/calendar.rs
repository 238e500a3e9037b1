//! The Gregorian calendar, by counting years and months. A date is its number of days since
//! 1970-01-01, and an instant its number of milliseconds.

use std::ops::Range;

const MINUTE: i64 = 60_000;
const DAY: i64 = 24 * 60 * MINUTE;

pub const DATES: Range<i64> = start_of_year(1)..start_of_year(10_000);
pub const INSTANTS: Range<i64> = DATES.start * DAY..DATES.end * DAY;

const fn start_of_year(year: i64) -> i64 {
    const fn leap_years_before(year: i64) -> i64 {
        (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400
    }
    (year - 1970) * 365 + leap_years_before(year) - leap_years_before(1970)
}

fn days_in_month(year: i64, month: i64) -> i64 {
    match month {
        2 => start_of_year(year + 1) - start_of_year(year) - 365 + 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

pub fn day_number(year: i64, month: i64, day: i64) -> i64 {
    let earlier_months: i64 = (1..month).map(|month| days_in_month(year, month)).sum();
    start_of_year(year) + earlier_months + day - 1
}

/// The year, the month and the day.
pub fn parts(date: i64) -> [i64; 3] {
    let earliest = (date - DATES.start) / 366;
    let year =
        (earliest..10_000).find(|year| date < start_of_year(year + 1)).expect("it is a date");
    let month = (1..12).find(|month| date < day_number(year, month + 1, 1)).unwrap_or(12);
    [year, month, date - day_number(year, month, 1) + 1]
}

pub fn write_date(date: i64) -> String {
    let [year, month, day] = parts(date);
    format!("{year:04}-{month:02}-{day:02}")
}

pub fn write_instant(instant: i64) -> String {
    let (date, time) = (write_date(instant.div_euclid(DAY)), instant.rem_euclid(DAY));
    let (hour, minute, second) = (time / MINUTE / 60, time / MINUTE % 60, time / 1000 % 60);
    format!("{date}T{hour:02}:{minute:02}:{second:02}.{:03}Z", time % 1000)
}

/// The numbers of a text that is just like `shape`, in which `0` stands for any digit.
fn numbers<const N: usize>(text: &str, shape: &str) -> Option<[i64; N]> {
    if text.replace(|it: char| it.is_ascii_digit(), "0") != shape {
        return None;
    }
    Vec::from_iter(text.split(['-', ':']).flat_map(str::parse)).try_into().ok()
}

fn read_day(text: &str) -> Option<i64> {
    let [year, month, day] = numbers(text, "0000-00-00")?;
    let exists = (1..=12).contains(&month) && (1..=days_in_month(year, month)).contains(&day);
    exists.then(|| day_number(year, month, day))
}

pub fn parse_date(text: &str) -> Option<i64> {
    read_day(text).filter(|date| DATES.contains(date))
}

/// Reads RFC 3339. A leap second is read as the second before it.
pub fn parse_instant(text: &str) -> Option<i64> {
    let (date, time) = text.split_once(['T', 't', ' '])?;
    let (time, zone) = time.split_at(time.find(['Z', 'z', '+', '-'])?);
    let (clock, fraction) = time.split_once('.').unwrap_or((time, "0"));
    let [hour, minute, second] = numbers(clock, "00:00:00")?;
    let minutes =
        |[hour, minute]: [i64; 2]| (hour < 24 && minute < 60).then_some(hour * 60 + minute);
    let offset = match zone.split_at(1) {
        ("Z" | "z", "") => 0,
        ("+", clock) => minutes(numbers(clock, "00:00")?)?,
        ("-", clock) => -minutes(numbers(clock, "00:00")?)?,
        _ => return None,
    };
    if second > 60 || fraction.is_empty() || !fraction.bytes().all(|it| it.is_ascii_digit()) {
        return None;
    }
    let millis = second.min(59) * 1000 + format!("{fraction:0<3.3}").parse::<i64>().ok()?;
    let instant = read_day(date)? * DAY + (minutes([hour, minute])? - offset) * MINUTE + millis;
    INSTANTS.contains(&instant).then_some(instant)
}
