//! Our types work in serde wherever a derived type does.

use crate::rules::{Ask, Delivery, Parcel, Shape, Size};

/// More digits than a float has.
const PRICE: &str = "0.10000000000000000001";

fn ask() -> Ask {
    Ask {
        sku: "007".into(),
        kilos: 1.5,
        count: 2,
        gift: true,
        size: Size::Large,
        price: PRICE.parse().unwrap(),
        day: "2024-02-29".parse().unwrap(),
        limit: None,
        page: 0,
    }
}

/// axum's `Query` and `Form` read with this crate.
#[test]
fn a_query_string_is_read_and_written() {
    let query =
        format!("sku=007&kilos=1.5&count=2&gift=true&size=Large&price={PRICE}&day=2024-02-29");
    assert_eq!(serde_urlencoded::from_str(&query), Ok(ask()));
    assert_eq!(serde_urlencoded::to_string(ask()).unwrap(), query.clone() + "&page=0");
    let paged = serde_urlencoded::from_str(&(query + "&limit=-5&page=3&other=x"));
    assert_eq!(paged, Ok(Ask { limit: Some(-5), page: 3, ..ask() }));
    assert!(serde_urlencoded::from_str::<Parcel>("kilos=1&count=1.5").is_err());
}

#[test]
fn csv_is_read_and_written_with_a_header_and_without() {
    let row = format!("007,1.5,2,true,Large,{PRICE},2024-02-29,,0\n");
    let table = format!("sku,kilos,count,gift,size,price,day,limit,page\n{row}");
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.serialize(ask()).unwrap();
    assert_eq!(writer.into_inner().unwrap(), table.as_bytes());
    for (text, has_header) in [(table, true), (row, false)] {
        let reader = csv::ReaderBuilder::new().has_headers(has_header).from_reader(text.as_bytes());
        assert_eq!(reader.into_deserialize::<Ask>().next().unwrap().unwrap(), ask());
    }
}

#[test]
fn a_binary_format_that_names_no_types_gives_back_what_it_was_given() {
    let shapes = vec![Shape::Dot, Shape::Box(-1, PRICE.parse().unwrap())];
    let value = (ask(), shapes, Delivery::Pickup, Delivery::Post(Parcel { kilos: 0.5, count: 1 }));
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&value).unwrap()), Ok(value));
}

#[test]
fn json_is_the_same_with_arbitrary_precision_and_preserve_order() {
    let json = serde_json::to_string(&ask()).unwrap();
    assert_eq!(serde_json::from_str::<Ask>(&json).unwrap(), ask());
    assert_eq!(serde_json::to_value(ask()).unwrap().to_string(), json);
    assert_eq!(serde_json::from_value::<Ask>(json.parse().unwrap()).unwrap(), ask());

    let shape = |json| serde_json::from_str::<Shape>(json).ok();
    let boxed = Some(Shape::Box(2, "19.99".parse().unwrap()));
    assert_eq!(shape(r#"{"tag":"Box","value":[2.0,19.99]}"#), boxed);
    assert_eq!(shape(r#"{"value":[2e0,19.99],"tag":"Box"}"#), boxed);
    assert_eq!(
        shape(r#"{"value":0.9999999999999999,"tag":"Circle"}"#),
        Some(Shape::Circle(0.9999999999999999))
    );
    assert_eq!(shape(r#"{"tag":"Box","value":[2.5,1]}"#), None);
    assert_eq!(shape(r#"{"value":1e400,"tag":"Circle"}"#), None);
    assert_eq!(shape(r#"{"tag":"Box","value":[9223372036854775808,1]}"#), None);

    let delivery = serde_json::from_str(r#"{"kilos":2,"count":1,"type":"Post"}"#).ok();
    assert_eq!(delivery, Some(Delivery::Post(Parcel { kilos: 2.0, count: 1 })));
}
