//! `#[json(...)]` and `#[rust(...)]`.

use std::collections::BTreeMap;

lambdascript::lambdascript! {
    #![json(rename_all_fields = "camelCase")]

    #[json(external, rename_all = "UPPERCASE")]
    #[rust(derive(Default, Clone), non_exhaustive)]
    pub type Currency = | Eur | #[rust(default)] Chf | #[json(rename = "other")] Other (str, int)

    pub type Card = { last_digits: str }

    #[json(tag = "type")]
    pub type Payment = | Cash | Card Card

    #[json(tag = "kind", content = "data")]
    pub type Discount = | Percent int | Free

    #[json(deny_unknown_fields)]
    #[rust(derive(Default))]
    pub type Order = {
      #[json(string)] order_id: int,
      #[json(rename = "content-type", default)] kind: str,
      #[json(skip_none)] note: Option str,
      #[json(object, string)] stock: Map str [int],
      currency: Currency,
    }

    #[rust(deprecated = "use `Order`")]
    pub type OldOrder = { #[rust(deprecated)] number: int }

    pub let upgrade old <- old.number + 1
    pub let same order [Order] <- order
}

fn read<T: for<'a> lambdascript::boundary::json::Deserialize<'a>>(json: &str) -> Result<T, String> {
    serde_json::from_str(json).map_err(|error| error.to_string())
}

macro_rules! assert_json {
    ($value:expr, $json:expr) => {
        assert_eq!(serde_json::to_string(&$value).unwrap(), $json);
        assert_eq!(read($json), Ok($value));
    };
}

#[test]
fn a_variant_has_three_forms() {
    assert_json!(Currency::Chf, r#""CHF""#);
    assert_json!(Currency::Other("x".into(), 2), r#"{"other":["x",2]}"#);
    assert_json!(Payment::Cash, r#"{"type":"Cash"}"#);
    let card = || Payment::Card(Card { last_digits: "42".into() });
    assert_json!(card(), r#"{"type":"Card","lastDigits":"42"}"#);
    assert_eq!(read(r#"{"lastDigits":"42","type":"Card"}"#), Ok(card()));
    assert_json!(Discount::Percent(5), r#"{"kind":"Percent","data":5}"#);
    assert_json!(Discount::Free, r#"{"kind":"Free"}"#);
}

#[test]
fn a_plain_variant_can_be_the_key_of_the_hosts_map() {
    assert_json!(BTreeMap::from([(Currency::Eur, 1)]), r#"{"EUR":1}"#);
}

#[test]
fn a_field_has_its_options() {
    let stock = BTreeMap::from([("__proto__".to_owned(), vec![i64::MIN])]);
    let order = Order { order_id: i64::MAX, stock, ..Order::default() };
    assert_json!(
        same(&order),
        r#"{"orderId":"9223372036854775807","content-type":"","stock":{"__proto__":["-9223372036854775808"]},"currency":"CHF"}"#
    );
    assert_eq!(read(r#"{"orderId":"0","stock":{},"currency":"CHF"}"#), Ok(Order::default()));
}

#[test]
fn a_refusal_names_the_key_as_json_has_it() {
    let refusal = |json| read::<Order>(json).unwrap_err();
    assert!(refusal(r#"{"order_id":"0"}"#).starts_with("unknown field `order_id`"));
    assert!(refusal("{}").starts_with("missing field `orderId`"));
    assert!(refusal(r#"{"orderId":1}"#).contains("expected a 64-bit integer as decimal text"));
}

#[test]
#[expect(deprecated)]
fn only_the_hosts_own_use_of_a_deprecated_type_warns() {
    assert_eq!(upgrade(&OldOrder { number: 1 }), 2);
}
