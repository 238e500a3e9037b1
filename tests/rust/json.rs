//! The feature `serde`. The suite holds the JavaScript back end to the same two fixtures.

use lambdascript::JsShape;

lambdascript::include_lambdascript!("tests/rust/json/shapes.ls");

const SAMPLE: &str = include_str!("json/sample.json");

#[test]
fn the_stored_sample_is_written_and_read() {
    assert_eq!(serde_json::to_string(&sample()).unwrap(), SAMPLE.trim_end());
    assert_eq!(serde_json::from_str::<Sample>(SAMPLE).unwrap(), sample());
    let tree = serde_json::to_value(sample()).unwrap();
    assert_eq!(serde_json::from_value::<Sample>(tree).unwrap(), sample());
}

/// Each reading is a title, some JSON, and the value that it gives or `refused`.
#[test]
fn unusual_json_is_read_or_refused() {
    for reading in include_str!("json/readings.txt").split("\n\n") {
        let [title, json, expected] = reading.lines().collect::<Vec<_>>()[..] else { panic!() };
        let read = serde_json::from_str(json).map_or("refused".into(), |value| describe(&value));
        assert_eq!(read, expected, "{title}");
    }
}

#[test]
fn a_refusal_says_what_is_wrong() {
    let refusal = |json| serde_json::from_str::<Tree<i64>>(json).unwrap_err().to_string();
    assert!(
        refusal(r#"{"tag":"Root"}"#)
            .starts_with("unknown variant `Root`, expected `Leaf` or `Node`")
    );
    assert!(refusal(r#"{"tag":"Node"}"#).starts_with("missing field `value`"));
    assert!(refusal(r#"{"tag":"Node","value":[]}"#).starts_with("expected an array of 3 values"));
    assert!(refusal(r#"{"tag":"Leaf","tag":"Node"}"#).starts_with("duplicate field `tag`"));
}

#[test]
fn all_64_bits_are_kept() {
    let json = serde_json::to_string(&JsShape((i64::MIN, i64::MAX))).unwrap();
    assert_eq!(json, "[-9223372036854775808,9223372036854775807]");
    assert_eq!(serde_json::from_str::<JsShape<_>>(&json).unwrap(), JsShape((i64::MIN, i64::MAX)));
}

#[test]
fn every_float_is_read_as_it_was_written() {
    let mut bits = 0x9e37_79b9_7f4a_7c15_u64;
    for _ in 0..10_000 {
        bits = bits.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        // Rust and JavaScript both print the shortest digits that tell a float from its neighbours.
        let float = f64::from_bits(bits >> 2);
        let JsShape(read): JsShape<f64> = serde_json::from_str(&format!("{float:e}")).unwrap();
        assert_eq!(read.to_bits(), float.to_bits());
    }
    let ten_tenths: JsShape<f64> = serde_json::from_str("0.9999999999999999").unwrap();
    assert!(ten_tenths.0 < 1.0);
}

#[test]
fn an_option_that_null_would_blur_has_no_json() {
    assert!(serde_json::to_string(&JsShape(Some(None::<i64>))).is_err());
    assert!(serde_json::from_str::<JsShape<Option<()>>>("null").is_err());
}
