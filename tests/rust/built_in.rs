//! Decimals, dates, instants and arrays at the boundary.

use std::collections::BTreeMap;

use lambdascript::{Date, Decimal, Instant, lambdascript};

lambdascript! {
    pub type Bill = { amount: decimal, due: Date, sent: Option Instant, parts: Array decimal }
    pub type Nest = | Nest (Array Nest)

    pub let later days bill <-
      { ..bill, due: Date.add_days days bill.due, parts: Array.push (bill.amount * 2d) bill.parts }
    pub let by_day bills <- Map.from_list [(bill.due, bill.amount) | bill <- bills]
    pub let mark index flags [Array bool] <- (Array.set index true flags, flags)
    pub let weigh scale [Array str -> decimal] <- scale (Array.from_list ["a", "b"]) + 0.5d
    pub let same_items items [Array 'a] <- items
    pub let same_nest nest [Nest] <- nest
}

const BILL: &str =
    r#"{"amount":"19.99","due":"2024-02-28","sent":"2024-02-01T12:00:00.000Z","parts":[]}"#;

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn they_are_the_runtimes_types_and_text_in_json() {
    let bill: Bill = serde_json::from_str(BILL).unwrap();
    assert_eq!(bill.sent, "2024-02-01T13:00:00+01:00".parse::<Instant>().ok());
    assert_eq!(serde_json::to_string(&bill).unwrap(), BILL);

    let leap_day: Date = "2024-02-29".parse().unwrap();
    let moved = later(1, &bill);
    assert_eq!((moved.due, &moved.parts[..]), (leap_day, &[decimal("39.98")][..]));
    assert_eq!(by_day(&[moved]), BTreeMap::from([(leap_day, decimal("19.99"))]));
    let price = decimal("0.1");
    assert_eq!(lambdascript!(#price + 0.2d), decimal("0.3"));
}

#[test]
fn an_array_crosses_as_a_list_does() {
    assert_eq!(mark(1, &[false, false]), (vec![false, true], vec![false, false]));
    assert_eq!(weigh(|names| Decimal::from(i64::from(names == ["a", "b"]))), decimal("1.5"));
    assert_eq!(same_items(&['x']), ['x']);
}

#[test]
fn a_type_that_nests_through_arrays_may_be_of_any_depth() {
    let nest = (0..100_000).fold(Nest::Nest(Vec::new()), |inner, _| Nest::Nest(vec![inner]));
    assert!(same_nest(&nest) == nest);
}
