//! A Rust host of release f61c4f7.
#![deny(warnings)]
#![forbid(unsafe_code)]

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::hash::Hash;
use std::rc::Rc;

use lambdascript::{Boxed, Failure, JsShape, catch, lambdascript};

pub mod api {
    fn stock(sku: &str) -> Option<i64> {
        (sku == "pen").then_some(5)
    }
    lambdascript::include_lambdascript!("api.ls");
}

pub mod shop {
    lambdascript::include_lambdascript!("shop/shop.ls");
}

/// A glob import must not make the file's own names ambiguous.
pub mod own {
    use lambdascript::*;
    include_lambdascript!("names/own.ls");
}

pub mod lazy {
    lambdascript::include_lambdascript!("lazy.jam", by_name, lazy_cons);
}

lambdascript! {
    pub type Date = { day: int }
    pub type Order = { day: int, paid: bool }

    // None of these three had a warning.
    let unused <- 1
    pub let day_of dated <- dated.day
    pub let test ignored [int] <- bind _ <- Ok 1 in bind spare <- Err 2 in 3

    pub let first date [Date] <- date.day
}

fn main() {
    signatures();
    functions();
    expressions();
    failures();
    stored_json();
    own_names();
    lazy::main();
}

fn signatures() {
    fn is_data<T: Clone + Debug + PartialEq + Send + Sync + 'static>() {}
    fn is_key<T: Eq + Hash + Ord>() {}
    fn is_copy<T: Copy>() {}
    is_data::<api::Account>();
    is_key::<api::Payment>();
    is_key::<api::Tree<String>>();
    is_copy::<api::Size>();

    let free_from: fn() -> api::Cents = api::free_from;
    let sizes: fn() -> Vec<api::Size> = api::sizes;
    let credit: fn(&api::Payment) -> Result<i64, String> = api::credit;
    let halve: fn(f64) -> f64 = api::halve;
    let shout: fn(&str) -> String = api::shout;
    let or_zero: fn(Option<i64>) -> i64 = api::or_zero;
    assert_eq!((free_from(), halve(3.0), or_zero(None), api::r#match(1)), (5000, 1.5, 0, 2));
    assert_eq!(sizes(), [api::Size::Small, api::Size::Large]);
    assert_eq!(credit(&api::Payment::Voucher("A".into(), 5)), Ok(5));
    assert_eq!(shout("straße"), "STRASSE!");
    assert_eq!(api::swap(('x', 1u8)), (1u8, 'x'));
    assert_eq!(api::seed(()), 9_007_199_254_740_993);

    let table = BTreeMap::from([("a".to_owned(), 1)]);
    assert_eq!(api::keys(&table), BTreeSet::from(["a".to_owned()]));
    assert_eq!(api::keys(table).len(), 1);

    let one: Boxed<api::Sum> = api::Sum::Number(1).into();
    assert_eq!(*one, api::Sum::Number(1));
    let two = api::Sum::Add(one.clone(), one);
    assert_eq!(api::value(&api::Sum::All(vec![two.clone(), two])), 4);
    assert_eq!(format!("{:?}", api::single('x')), "Node(Leaf, 'x', Leaf)");
}

fn functions() {
    let borrowed = BTreeMap::from([("pen", 150)]);
    let prices = borrowed.clone();
    assert_eq!(api::worth(move |sku| prices[sku], &["pen".into(), "ink".into()]), 750);
    let api::Rule { name, applies } = api::from_count(3);
    assert_eq!((name.as_str(), applies(2), applies(3)), ("from 3", false, true));
    assert!(api::passes(&api::Rule { name, applies: Rc::new(|count| count == 1) }, 1));
}

fn expressions() {
    let (n, words) = (10, vec!["a".to_owned(), "b".to_owned()]);
    assert_eq!(lambdascript!(List.sum [1 ... #n]), 55);
    assert_eq!(lambdascript!(Str.join "-" #words), "a-b");
    assert_eq!(lambdascript!(fn a -> fn b -> a + b)(1, 2), 3);
    assert_eq!(lambdascript!(Ok 1), Ok::<i64, ()>(1));
    macro_rules! doubled {
        ($value:expr) => {
            lambdascript!(2 * #$value)
        };
    }
    assert_eq!(doubled!(n + 1), 22);
}

fn failures() {
    let failure: Failure = catch(|| api::divide(1, 0)).unwrap_err();
    assert_eq!((failure.kind(), failure.file()), ("division by zero", "api.ls"));
    assert_eq!((failure.line(), failure.column()), (51, 25));
    let error: Box<dyn std::error::Error + Send + Sync> = Box::new(failure);
    assert_eq!(error.to_string(), "division by zero at api.ls:51:25");
}

fn stored_json() {
    let stored = include_str!("stored/account.json").trim_end();
    let account: api::Account = serde_json::from_str(stored).unwrap();
    assert_eq!(serde_json::to_string(&api::renew(&account)).unwrap(), stored);
    let loose: api::Account =
        serde_json::from_str(include_str!("stored/account-loose.json")).unwrap();
    assert_eq!(loose, account);
    assert_eq!(api::describe(&account), include_str!("stored/account.txt").trim_end());

    let credit = serde_json::to_string(&JsShape(api::credit(&account.payments[1]))).unwrap();
    assert_eq!(credit, r#"{"tag":"Ok","value":500}"#);
    let JsShape(read): JsShape<Result<i64, String>> = serde_json::from_str(&credit).unwrap();
    assert_eq!(read, Ok(500));

    let order: shop::Order = serde_json::from_str(include_str!("stored/order.json")).unwrap();
    assert_eq!(order.method, shop::Method::Express);
    let review = serde_json::to_string(&shop::review(&order)).unwrap();
    assert_eq!(review, include_str!("stored/review.json").trim_end());
}

fn own_names() {
    let trial: own::Trial = serde_json::from_str(include_str!("stored/trial.json")).unwrap();
    assert_eq!(own::trial(1999), trial);
    assert_eq!(own::to_str(&own::Decimal { units: 5, scale: 1 }), "5e-1");
    assert_eq!(own::due(&own::Date { year: 1, month: 2, day: 30 }).day, 44);
    assert_eq!(own::size(&own::Array::Array(vec![1, 2])), 2);
    assert_eq!(own::longest(&own::Regex::Letter("ab".into())), 2);
    assert_eq!(own::later(1 as own::Instant), 1001);
    assert!(own::opaque(&own::Rounding::HalfUp));
    assert_eq!((first(&Date { day: 1 }), day_of(&Order { day: 2, paid: true }), test(0)), (1, 2, 3));
}
