//! `Decimal`, `Date` and `Instant` as a Rust user meets them, with the runtime's optional conversions.

use std::collections::HashSet;
use std::time::{Duration, SystemTime};

use lambdascript::{Date, Decimal, Instant, catch};

fn parsed<T: std::str::FromStr<Err: std::fmt::Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

#[test]
fn equal_decimals_are_alike_however_they_were_made() {
    let wide = parsed::<Decimal>("1e30");
    let forms = [
        parsed("1.5"),
        parsed("1.500"),
        parsed::<Decimal>("1.5e-30") * wide,
        (wide + parsed("1.5")) - wide,
    ];
    assert_eq!(HashSet::from(forms).len(), 1);
    assert!(forms.iter().all(|form| form.to_parts() == (15, -1) && form.to_string() == "1.5"));
    assert_eq!(forms.iter().sum::<Decimal>(), Decimal::from(6));
}

#[test]
fn a_decimal_follows_the_format_string() {
    let price: Decimal = parsed("-2.665");
    assert_eq!(
        format!("{price:.2} {price:8.1} {price:<7}|{:+07.2} {price:.0}", -price),
        "-2.67     -2.7 -2.665 |+002.67 -3"
    );
    assert_eq!(format!("{:.2}", parsed::<Decimal>("-0.004")), "0.00");
}

#[test]
fn decimal_operators_fail_as_the_languages_do() {
    let huge: Decimal = parsed("9e999");
    assert_eq!(catch(|| huge + huge).unwrap_err().kind(), "decimal out of range");
    assert_eq!(catch(|| huge % Decimal::ZERO).unwrap_err().kind(), "division by zero");
    assert_eq!((huge.checked_mul(huge), huge.checked_div(Decimal::ZERO)), (None, None));
    assert_eq!((-Decimal::from(i64::MIN)).to_string(), "9223372036854775808");
    assert_eq!(Decimal::from(u64::MAX).to_string(), u64::MAX.to_string());
}

#[test]
fn bad_text_says_what_was_expected() {
    assert_eq!(
        "19,99".parse::<Decimal>().unwrap_err().to_string(),
        r#"expected a decimal of up to 34 digits such as "19.99", got "19,99""#
    );
    assert_eq!(
        "2023-02-29".parse::<Date>().unwrap_err().to_string(),
        r#"expected a date such as "2024-02-29", got "2023-02-29""#
    );
    assert!("2024-02-29T12:00:00".parse::<Instant>().is_err());
    assert!(Decimal::try_from(f64::NAN).is_err());
    assert_eq!(Decimal::try_from(0.1), Ok(parsed("0.1")));
}

#[test]
fn a_system_time_falls_in_its_millisecond() {
    let time = SystemTime::UNIX_EPOCH - Duration::from_nanos(1);
    let instant = Instant::try_from(time).unwrap();
    assert_eq!(instant.to_string(), "1969-12-31T23:59:59.999Z");
    assert_eq!(instant.try_into(), Ok(SystemTime::UNIX_EPOCH - Duration::from_millis(1)));
}

#[test]
fn rust_decimal_converts() {
    use rust_decimal::Decimal as Theirs;
    for theirs in
        [Theirs::MAX, Theirs::MIN, Theirs::new(-1, 28), Theirs::new(19_900, 3), -Theirs::ZERO]
    {
        let ours = Decimal::from(theirs);
        assert_eq!(ours.to_string(), theirs.normalize().to_string());
        assert_eq!(Theirs::try_from(ours), Ok(theirs));
    }
    for unfit in
        ["1e-29", "79228162514264337593543950336", "1e40", "0.3333333333333333333333333333333333"]
    {
        assert!(Theirs::try_from(parsed::<Decimal>(unfit)).is_err(), "{unfit}");
    }
}

#[test]
fn jiff_converts() {
    use jiff::{Timestamp, civil};
    for ours in [Date::MIN, parsed("2024-02-29"), Date::MAX] {
        let theirs = civil::Date::from(ours);
        assert_eq!((theirs.to_string(), theirs.try_into()), (ours.to_string(), Ok(ours)));
    }
    assert!(Date::try_from(civil::date(0, 12, 31)).is_err());

    let ours = Instant::try_from(parsed::<Timestamp>("1969-12-31T23:59:59.9999Z")).unwrap();
    assert_eq!(Timestamp::try_from(ours), Ok(parsed("1969-12-31T23:59:59.999Z")));
    assert!(
        Timestamp::try_from(Instant::MAX).is_err() && Instant::try_from(Timestamp::MIN).is_err()
    );
}

#[test]
fn chrono_converts() {
    use chrono::{DateTime, FixedOffset, NaiveDate, Utc};
    for ours in [Date::MIN, parsed("2024-02-29"), Date::MAX] {
        let theirs = NaiveDate::from(ours);
        assert_eq!((theirs.to_string(), theirs.try_into()), (ours.to_string(), Ok(ours)));
    }
    assert!(Date::try_from(NaiveDate::MAX).is_err());

    for text in ["1969-12-31T23:59:59.9999Z", "2024-03-01T00:30:00+01:00", "2016-12-31T23:59:60.5Z"]
    {
        assert_eq!(parsed::<DateTime<FixedOffset>>(text).try_into(), Ok(parsed::<Instant>(text)));
    }
    for ours in [Instant::MIN, Instant::MAX] {
        assert_eq!(DateTime::<Utc>::from(ours).try_into(), Ok(ours));
    }
    assert!(Instant::try_from(DateTime::<Utc>::MAX_UTC).is_err());
}
