//! The expression form, its `#name` variables, and how Rust's tokens are read.

use std::collections::BTreeMap;

use lambdascript::{catch, lambdascript};

#[test]
fn variables_are_read_and_not_moved() {
    let n = 10;
    let (owned, borrowed) = (String::from("a"), "b");
    let (vector, array) = (vec![1, 2], [3]);
    assert_eq!(lambdascript!(List.sum [1 ... #n] + #n), 65);
    assert_eq!(lambdascript!(#owned ^ #borrowed), "ab");
    assert_eq!(lambdascript!(0 :: #vector ++ #array), [0, 1, 2, 3]);
    assert_eq!((owned.len(), vector.len()), (1, 2));

    let (table, pair, ratio) = (BTreeMap::from([(1, true)]), (1, Some(2)), 0.5);
    assert_eq!(lambdascript!(Map.get (fst #pair + 0) #table), Some(true));
    assert_eq!(lambdascript!(show (#ratio * 3.0)), "1.5");
}

#[test]
fn a_variable_may_have_any_rust_name() {
    let (r#type, end, expression, x) = (1, 2, 3, 4);
    assert_eq!(lambdascript!(bind x <- 100 in #r#type + #end + #expression + #x + x), 110);
}

#[test]
fn a_function_becomes_a_closure() {
    let add = lambdascript!(fn a -> fn b -> a + b);
    assert_eq!((add(1, 2), add(3, 4)), (3, 7));
    let twice = lambdascript!(fn f -> fn x -> f (f x));
    assert_eq!(twice(|n: u8| n * 3, 2), 18);
    assert_eq!(prefixed("a")("b"), "ab");
}

fn prefixed(prefix: &str) -> impl Fn(&str) -> String + 'static {
    let prefix = prefix.to_owned();
    lambdascript!(fn text -> #prefix ^ text)
}

#[test]
fn a_variable_may_be_a_closure() {
    let factor = 3;
    let scale = |n: i64| n * factor;
    assert_eq!(lambdascript!(List.sum (List.map #scale [1, 2])), 9);
    assert_eq!(scale(1), 3);
    let shift = move |a: i64, b: i64| a * factor + b;
    assert_eq!(lambdascript!(fn n -> #shift (n + 1) 1 + 1)(1), 8);
}

#[test]
fn an_open_type_is_that_of_a_variable_or_else_ng() {
    let letters = ['a', 'b'];
    let result: Result<Vec<char>, ()> = lambdascript!(Ok (List.reverse #letters));
    assert_eq!(result, Ok(vec!['b', 'a']));
}

#[test]
fn a_failure_names_the_place_in_this_file() {
    let n = 1;
    let (line, failure) = (line!(), catch(|| lambdascript!(#n / 0)).unwrap_err());
    assert_eq!(failure.to_string(), format!("division by zero at {}:{line}:63", file!()));
}

#[test]
#[rustfmt::skip]
fn tokens_read_as_they_do_in_a_file() {
    assert_eq!(lambdascript!(bind x<-1 in x), 1);
    assert!(!lambdascript!(1< -1));
    assert_eq!(lambdascript!([1...3]|>List.map(fn x->x*~-1)), [-1, -2, -3]);
    assert_eq!(lambdascript!(abs ~-1-1), 0);
    assert_eq!(lambdascript!(List.fold (*) 1 (2::[3]++[4])), 24);
    assert_eq!(lambdascript!((fn x ['a]->x) 1_000), 1000);
    assert_eq!(lambdascript!(show (2.0e-3, -9223372036854775808)), "(0.002, -9223372036854775808)");
    assert_eq!(lambdascript!("a\"\u{1F600}\n// b" /* c /* d */ */), "a\"😀\n// b");
    assert_eq!(lambdascript!(bind? r#match <- Ok 1 in if !false then Ok match else Err ""), Ok(1));
    assert_eq!(lambdascript!(switch 1 =>|0|1->2|_->3 end), 2);
}
