//! Opaque types, of which the host holds only a handle.

use std::rc::Rc;

lambdascript::lambdascript! {
    pub opaque type Prices = { rows: Array int, pattern: float -> bool }
    pub opaque type Stack 'a = | Stack [('a, str)]
    pub type Shop = { name: str, prices: Option Prices }

    pub let load count <- { rows: Array.init count identity, pattern: fn x -> x > 0.5 }
    pub let price index prices <- prices.rows.[index]
    pub let change index value prices <- { ..prices, rows: Array.set index value prices.rows }
    pub let open name prices <- { name, prices: Some prices }
    pub let first_price shop <- Option.map (price 0) shop.prices
    pub let choosing test <- { ..load 0, pattern: test }
    pub let accepts x prices <- prices.pattern x

    pub let empty () <- Stack []
    pub let push item (Stack items) <- Stack ((item, "pushed") :: items)
    pub let top (Stack items) <- Option.map fst (List.head items)
    pub let total (Stack items) <- List.sum (List.map fst items)
    pub let counting count <- List.fold (fn stack -> fn n -> push n stack) (empty ()) [1 ... count]
}

#[test]
fn a_handle_never_changes() {
    let first = load(1000);
    let second = change(1, 77, &first);
    let third = change(1, 88, &first.clone());
    assert_eq!([&first, &second, &third].map(|prices| price(1, prices)), [1, 77, 88]);
    assert_eq!(format!("{first:?}"), "Prices { .. }");
}

#[test]
fn a_handle_crosses_inside_data() {
    let shop = open("corner", &change(0, 5, &load(1)));
    assert_eq!((first_price(&shop), price(0, shop.prices.as_ref().unwrap())), (Some(5), 5));
}

#[test]
fn a_handle_keeps_the_callback_that_it_was_given() {
    let limit = Rc::new(2.0);
    let held = Rc::clone(&limit);
    let prices = choosing(move |x| x > *held);
    assert!(accepts(3.0, &prices) && !accepts(1.0, &prices));
    drop(prices);
    assert_eq!(Rc::strong_count(&limit), 1);
}

#[test]
fn a_generic_handle_passes_between_generic_and_plain_functions() {
    assert_eq!(top(&push('x', &empty(()))), Some('x'));
    assert_eq!(total(&push(10, &counting(3))), 16);
    assert_eq!(top(&counting(100_000)), Some(100_000));
}
