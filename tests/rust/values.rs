//! Each row of the table of values, into a function and out of it.

use std::collections::{BTreeMap, BTreeSet};

use lambdascript::lambdascript;

lambdascript! {
    pub type Item = { name: str, price: int, count: int }
    pub type Shape = | Dot | Circle float | Box (int, int)

    pub let mix n x flag () <- if flag then int_to_float n * x else 0.0
    pub let greet name <- "héllo, " ^ name
    pub let total items <- items |> List.map (fn i -> i.price * i.count) |> List.sum
    pub let double item <- { ..item, count: item.count * 2 }
    pub let grow shape <-
      switch shape => | Dot -> Circle 1.0 | Circle _ -> Box (1, 2) | Box (a, b) -> Box (b, a + b) end
    pub let swap (text, numbers) [(str, [int])] <- (numbers, text)
    pub let or_else fallback [str] text <- Option.with_default fallback text
    pub let halve result [Result int str] <- Result.map (fn n -> n / 2) result
    pub let grid size <- [[(x, show y) | y <- [1 ... size]] | x <- [1 ... size]]
    pub let tally words [[str]] <-
      List.fold (fn counts -> fn word ->
        Map.insert word (Option.with_default 0 (Map.get word counts) + 1) counts) Map.empty words
    pub let shapes_of table [Map str (Set int)] <- Map.values table |> List.fold Set.union Set.empty
    pub let nested option [Option (Option ng)] <- [option, Some None]
    pub let primes <- [2, 3, 5]
    pub let (low, high) <- (1, "z")
    pub let divide a b <- a / b

    pub let first list <- List.head list
    pub let flip (a, b) <- (b, a)
    pub let same value <- value
    pub let lookup key [str] table <- Map.get key table
    pub let nothing <- []
}

#[test]
fn the_signatures_are_those_of_the_table() {
    type Pair = (String, Vec<i64>);
    let _: fn(i64, f64, bool, ()) -> f64 = mix;
    let _: fn(&str) -> String = greet;
    let _: fn(&[Item]) -> i64 = total;
    let _: fn(&Item) -> Item = double;
    let _: fn(&Shape) -> Shape = grow;
    let _: fn(Pair) -> (Vec<i64>, String) = swap;
    let _: fn(&str, Option<String>) -> String = or_else;
    let _: fn(Result<i64, String>) -> Result<i64, String> = halve;
    let constant: fn() -> Vec<i64> = primes;
    assert_eq!(constant(), [2, 3, 5]);
}

#[test]
fn scalars_and_text_cross() {
    assert_eq!(mix(3, 0.5, true, ()).to_bits(), 1.5_f64.to_bits());
    assert_eq!(greet("🌍"), "héllo, 🌍");
    assert_eq!((low(), high()), (1, "z".to_owned()));
}

#[test]
fn records_and_variants_cross() {
    let pens = Item { name: "pen".into(), price: 150, count: 2 };
    assert_eq!(total(&[pens.clone(), double(&pens)]), 900);
    assert_eq!(double(&pens), Item { count: 4, ..pens });
    assert_eq!(grow(&Shape::Dot), Shape::Circle(1.0));
    assert_eq!(grow(&Shape::Box(2, 3)), Shape::Box(3, 5));
}

#[test]
fn containers_cross_in_order() {
    assert_eq!(swap(("a".into(), vec![1, 2, 3])), (vec![1, 2, 3], "a".into()));
    assert_eq!(or_else("none", None), "none");
    assert_eq!(or_else("none", Some("some".into())), "some");
    assert_eq!(halve(Ok(9)), Ok(4));
    assert_eq!(halve(Err("no".into())), Err("no".into()));
    assert_eq!(grid(2)[1], [(2, "1".into()), (2, "2".into())]);
    assert_eq!(nested(Some(Some(()))), [Some(Some(())), Some(None)]);
}

#[test]
fn maps_and_sets_cross_by_value_or_by_reference() {
    let counts = tally(&["b".into(), "a".into(), "b".into()]);
    assert_eq!(counts, BTreeMap::from([("a".into(), 1), ("b".into(), 2)]));
    let table = BTreeMap::from([("x".into(), [3, 1].into()), ("y".into(), [2, 3].into())]);
    assert_eq!(shapes_of(&table), BTreeSet::from([1, 2, 3]));
    assert_eq!(shapes_of(table), BTreeSet::from([1, 2, 3]));
}

#[test]
fn a_type_variable_takes_any_rust_type() {
    use std::time::Duration;
    assert_eq!(first(&[Duration::MAX, Duration::ZERO]), Some(Duration::MAX));
    assert_eq!(flip((1_u8, 'x')), ('x', 1));
    assert_eq!(same("text"), "text");
    assert_eq!(lookup("k", BTreeMap::from([("k".into(), 'v')])), Some('v'));
    assert!(nothing::<u8>().is_empty());
}

#[test]
#[should_panic(expected = "division by zero at tests/rust/values.rs:28:29")]
fn a_failure_panics_with_its_place() {
    divide(1, 0);
}

#[test]
fn a_constant_is_the_same_on_every_thread() {
    let threads = [(); 4].map(|()| std::thread::spawn(primes));
    for thread in threads {
        assert_eq!(thread.join().unwrap(), [2, 3, 5]);
    }
}
