//! Prints questions for dates.ls, each with a tab and the answer by `jiff`.
//!
//! usage: dates FIRST_SEED END_SEED

use std::ops::RangeInclusive;

use jiff::civil::{Date, DateTime, Time, date};
use jiff::{SignedDuration, Span, Unit};

const EPOCH: DateTime = date(1970, 1, 1).at(0, 0, 0, 0);
const OUT_OF_RANGE: &str = "fails date out of range";

/// SplitMix64.
struct Random(u64);

impl Random {
    fn within(&mut self, range: RangeInclusive<i64>) -> i64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        range.start() + ((bits ^ bits >> 31) % (range.end() - range.start() + 1) as u64) as i64
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.within(0..=choices.len() as i64 - 1) as usize].clone()
    }

    fn within_one_of(&mut self, ranges: &[RangeInclusive<i64>]) -> i64 {
        let range = self.pick(ranges);
        self.within(range)
    }

    /// These need not make a date. The ends of months, years and centuries are likely.
    fn parts(&mut self) -> [i64; 3] {
        let century = self.within(0..=100) * 100;
        [
            self.within_one_of(&[1..=9999, 1960..=2040, century..=century, 0..=1, 9999..=9999]),
            self.within_one_of(&[0..=13, 1..=12, 1..=2, 12..=12]),
            self.within_one_of(&[0..=32, 28..=31, 1..=3]),
        ]
    }

    fn date(&mut self) -> Date {
        std::iter::repeat_with(|| from_parts(self.parts())).flatten().next().unwrap()
    }

    fn time(&mut self) -> DateTime {
        let millis = self.within_one_of(&[0..=86_399_999, 0..=1, 86_399_998..=86_399_999]);
        self.date().to_datetime(Time::MIN + SignedDuration::from_millis(millis))
    }

    fn count(&mut self, far: i64) -> i64 {
        let (least, most) = (i64::MIN..=i64::MIN + 1, i64::MAX - 1..=i64::MAX);
        let edge = self.pick(&[least, most, -1..=1, -far / 99..=far / 99]);
        self.within_one_of(&[-40..=40, -1500..=1500, -far..=far, edge])
    }

    fn mistyped(&mut self, mut text: String) -> String {
        let at = self.within(0..=text.len() as i64) as usize;
        let end = text.len().min(at + self.within(0..=1) as usize);
        if self.within(0..=1) == 0 {
            let typed = ["", "0", "1", "3", "6", "9", "-", "+", ":", ".", " ", "T", "Z", "١"];
            text.replace_range(at..end, self.pick(&typed));
        }
        text
    }
}

fn from_parts([year, month, day]: [i64; 3]) -> Option<Date> {
    Date::new(year as i16, month as i8, day as i8).ok().filter(|date| date.year() > 0)
}

fn millis(time: DateTime) -> i64 {
    time.duration_since(EPOCH).as_nanos().div_euclid(1_000_000) as i64
}

fn later(time: DateTime, millis: i64) -> Option<DateTime> {
    time.checked_add(SignedDuration::from_millis(millis)).ok().filter(|time| time.year() > 0)
}

/// jiff reads more forms than RFC 3339 has, so this says which are ours.
fn shape(text: &str) -> String {
    text.to_uppercase().replace(|it: char| it.is_ascii_digit(), "0").replace(' ', "T")
}

fn parse_instant(text: &str) -> Option<i64> {
    let shape = shape(text);
    let rest = shape.strip_prefix("0000-00-00T00:00:00")?;
    let zone = rest.strip_prefix(".0").map_or(rest, |rest| rest.trim_start_matches('0'));
    let (local, offset) = text.split_at(text.len() - zone.len());
    let ahead = match zone {
        "Z" => 0,
        "+00:00" | "-00:00" => {
            let size =
                format!("{}:00", &offset[1..]).parse::<Time>().ok()?.duration_since(Time::MIN);
            size.as_millis() as i64 * if offset.starts_with('-') { -1 } else { 1 }
        }
        _ => return None,
    };
    // jiff takes at most nine digits after the point.
    later(local[..local.len().min(29)].parse().ok()?, -ahead).map(millis)
}

fn ask(question: String, answer: Option<impl ToString>, otherwise: &str) {
    println!("{question}\t{}", answer.map_or(otherwise.to_owned(), |it| it.to_string()));
}

fn ask_of_dates(random: &mut Random) {
    let parts @ [y, m, d] = random.parts();
    ask(format!("make {y} {m} {d}"), from_parts(parts), "fails no such date");
    ask(format!("from_parts {y} {m} {d}"), from_parts(parts), "None");
    let text = random.mistyped(format!("{y:04}-{m:02}-{d:02}"));
    let parsed =
        text.parse::<Date>().ok().filter(|it| shape(&text) == "0000-00-00" && it.year() > 0);
    ask(format!("parse_date {text}"), parsed, "None");

    let day = random.date();
    let (y, m, d, week) = (day.year(), day.month(), day.day(), day.iso_week_date());
    let numbers =
        [y, m.into(), d.into(), day.weekday().to_monday_one_offset().into(), day.day_of_year()];
    let (week, length, is_leap) =
        ((week.year(), week.week()), day.days_in_month(), day.in_leap_year());
    println!("describe {day}\t(Date.make {y} {m} {d}, {numbers:?}, {week:?}, {length}, {is_leap})");

    let (days, months, years) = (random.count(3_000_000), random.count(99_999), random.count(9999));
    for (unit, count, span) in [
        ("days", days, Span::new().try_days(days)),
        ("months", months, Span::new().try_months(months)),
        ("years", years, Span::new().try_years(years)),
    ] {
        let sum = span.and_then(|span| day.checked_add(span)).ok().filter(|it| it.year() > 0);
        ask(format!("add_{unit} {count} {day}"), sum, OUT_OF_RANGE);
    }

    let other = random.date();
    let to = random.pick(&[other, other.with().year(y).build().unwrap_or(day)]);
    let until = |unit| day.until((unit, to)).unwrap();
    let (days, months) = (until(Unit::Day).get_days(), until(Unit::Month).get_months());
    let years = until(Unit::Year).get_years().into();
    println!("between {day} {to}\t{:?}", [day.cmp(&to) as i32, days, months, years]);
}

fn ask_of_instants(random: &mut Random) {
    let written = |time: Option<DateTime>| time.map(|time| format!("{time:.3}Z"));
    let (time, count, offset) = (random.time(), random.count(1 << 48), random.count(9999));
    let (at, day, ahead) = (millis(time), time.date(), offset.saturating_mul(60_000));
    ask(format!("add_millis {count} {at}"), written(later(time, count)), OUT_OF_RANGE);
    ask(format!("date {offset} {at}"), later(time, ahead).map(|it| it.date()), OUT_OF_RANGE);
    let start = later(day.at(0, 0, 0, 0), ahead.saturating_neg());
    ask(format!("start_of_day {offset} {day}"), written(start), OUT_OF_RANGE);

    let [y, m, d] = random.parts();
    let [hour, minute, second] = [24, 60, 61].map(|last| random.within(0..=last));
    let between = random.pick(&["T", "T", "t", " "]);
    let fraction = random.pick(&["", "", ".5", ".07", ".999", ".123999", ".0019999999999", "."]);
    let zone = random.pick(&["Z", "z", "+00:00", "-00:00", "+05:45", "-23:59", "+23:59", "+01:00"]);
    let clock = format!("{hour:02}:{minute:02}:{second:02}{fraction}{zone}");
    let text = random.mistyped(format!("{y:04}-{m:02}-{d:02}{between}{clock}"));
    ask(format!("parse_instant {text}"), parse_instant(&text), "None");
}

fn main() {
    let seed = |index| std::env::args().nth(index).unwrap().parse::<u64>().unwrap();
    for seed in seed(1)..seed(2) {
        ask_of_dates(&mut Random(seed));
        ask_of_instants(&mut Random(!seed));
    }
}
