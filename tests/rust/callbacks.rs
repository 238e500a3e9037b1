//! Functions as values, in both directions, and externs.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use lambdascript::{catch, lambdascript};

lambdascript! {
    pub type Point = { x: int, y: int }
    pub type Counter = { step: int -> int -> int, label: str -> str }
    pub type Handler 'a 'b = { run: 'a -> 'b }

    pub let map convert list <- List.map convert list
    pub let fold step total list <- List.fold step total list
    pub let describe name [str -> [int] -> Point -> str] <-
      bind partly <- name "p" [1, 2] in
      partly { x: 1, y: 2 } ^ partly { x: 3, y: 4 }
    pub let counter by <- { step: fn times -> fn n -> n + times * by, label: fn text -> text ^ show by }
    pub let run counter <- counter.label (show (counter.step 2 1))
    pub let keep convert [int -> int] <- [convert, fn n -> convert (convert n)]
    pub let with_double use [(int -> int) -> int] <- use (fn n -> n * 2)
    pub let adder <- { run: fn text -> fn n -> Str.length text + n }
    pub let handle handler <- handler.run "abc" 1 + 0
    pub let ratio a b <- a / b
}

#[test]
fn a_callback_may_borrow() {
    let seen = RefCell::new(Vec::new());
    let note = |letter: char| {
        seen.borrow_mut().push(letter);
        letter.is_uppercase()
    };
    assert_eq!(map(note, &['a', 'B']), [false, true]);
    assert_eq!(seen.into_inner(), ['a', 'B']);
}

#[test]
fn a_callback_takes_all_its_arguments_at_once() {
    assert_eq!(fold(|total, digit| total * 10 + digit, 0, &[1, 2, 3]), 123);
    let name =
        |text: &str, numbers: &[i64], point: &Point| format!("{text}{numbers:?}{};", point.y);
    assert_eq!(describe(name), "p[1, 2]2;p[1, 2]4;");
}

#[test]
fn functions_cross_inside_data() {
    let fives = counter(5);
    assert_eq!(((fives.step)(2, 1), (fives.label)("by ")), (11, "by 5".into()));
    assert_eq!(run(&fives.clone()), "115");
    assert_eq!(
        run(&Counter { step: Rc::new(|a, b| a - b), label: Rc::new(|text| text.repeat(2)) }),
        "11"
    );
}

#[test]
fn a_callback_that_is_kept_outlives_the_call() {
    let offset = Rc::new(3);
    let held = Rc::clone(&offset);
    let kept = keep(move |n| n + *held);
    assert_eq!((kept[0](1), kept[1](1)), (4, 7));
    drop(kept);
    assert_eq!(Rc::strong_count(&offset), 1);
}

#[test]
fn a_callback_can_be_given_a_function() {
    assert_eq!(with_double(|double| double(double(5))), 20);
}

#[test]
fn a_generic_function_field_keeps_its_declared_arity() {
    assert_eq!((adder().run)("ab".to_owned())(1), 3);
    assert_eq!(handle(&adder()), 4);
}

mod generic_records {
    use super::{Rc, lambdascript};

    lambdascript! {
        pub type Visitor 'a = { visit: ('a -> int) -> int, choose: int -> Option ('a -> 'a) }

        pub let texts <- { visit: fn count -> count "abc", choose: fn _ -> Some (fn text -> text ^ "!") }
        pub let lengths visitor [Visitor str] <-
          (visitor.visit Str.length, Option.map (fn change -> change "a") (visitor.choose 1))
    }

    /// A `Visitor<String>` passes `String`s, where any other function of a `str` takes a `&str`.
    #[test]
    fn the_functions_inside_a_generic_field_have_the_declared_form() {
        assert_eq!((texts().visit)(Rc::new(|text: String| i64::from(text == "abc"))), 1);
        assert_eq!((texts().choose)(0).unwrap()("hi".to_owned()), "hi!");
        assert_eq!(lengths(&texts()), (3, Some("a!".into())));
    }
}

/// Uses most of the 1 MiB that the host's code can count on.
fn with_large_frame(n: i64) -> i64 {
    #[allow(clippy::large_stack_arrays)]
    let mut frame = [0_u8; 900_000];
    std::hint::black_box(&mut frame);
    n + 1
}

lambdascript! {
    extern with_large_frame [int -> int]

    pub let rec at_every_depth step n <- if n == 0 then 0 else step (at_every_depth step (n - 1))
    pub let rec extern_at_every_depth n <-
      if n == 0 then 0 else with_large_frame (extern_at_every_depth (n - 1))
}

#[test]
fn host_code_has_its_stack_at_any_depth_and_on_any_thread() {
    let calls = || {
        let seldom = |n| if n % 64 == 0 { with_large_frame(n) } else { n + 1 };
        assert_eq!(at_every_depth(seldom, 200_000), 200_000);
        assert_eq!(extern_at_every_depth(1000), 1000);
    };
    for size in [64 << 10, 1 << 20, 2 << 20] {
        std::thread::Builder::new().stack_size(size).spawn(calls).unwrap().join().unwrap();
    }
}

#[test]
fn a_panic_of_the_host_passes_through_untouched() {
    let panics = |_| std::panic::resume_unwind(Box::new("the host's"));
    let outcome = std::panic::catch_unwind(|| catch(|| at_every_depth(panics, 200_000)));
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"the host's"));
    assert_eq!(at_every_depth(|n| n + 1, 200_000), 200_000);
}

#[test]
fn endless_recursion_through_a_callback_is_a_failure() {
    fn again(_: i64) -> i64 {
        at_every_depth(again, 1)
    }
    assert_eq!(catch(|| again(0)).unwrap_err().kind(), "stack overflow");
}

#[test]
fn a_failure_poisons_only_a_mutex_that_was_locked_inside_catch() {
    let divisor = std::sync::Mutex::new(0);
    let guard = divisor.lock().unwrap();
    assert!(catch(|| ratio(1, *guard)).is_err());
    drop(guard);
    assert!(!divisor.is_poisoned());
    assert!(catch(|| divisor.lock().map(|guard| ratio(1, *guard)).is_ok()).is_err());
    assert!(divisor.is_poisoned());
}

#[test]
fn a_failure_passes_through_a_callback() {
    let failure = catch(|| map(|n| ratio(6, n), &[3, 0])).unwrap_err();
    assert_eq!(failure.kind(), "division by zero");
    assert_eq!(map(|n| catch(|| ratio(6, n)).ok(), &[3, 0]), [Some(2), None]);
}

mod externs {
    use super::{BTreeMap, lambdascript};

    fn price(name: &str) -> Option<i64> {
        (name == "pen").then_some(150)
    }

    fn limit() -> i64 {
        2
    }

    fn weigh(parcel: &Parcel, sizes: &[i64], mut extra: BTreeMap<String, i64>) -> Parcel {
        Parcel { grams: parcel.grams + sizes[0] + extra.remove("box").unwrap() }
    }

    fn r#try(attempt: impl Fn(i64, &str) -> String) -> String {
        attempt(1, "st")
    }

    lambdascript! {
        type Parcel = { grams: int }
        extern price [str -> Option int]
        extern limit [int]
        extern weigh [Parcel -> [int] -> Map str int -> Parcel]
        extern try [(int -> str -> str) -> str]
        extern never_called [int -> int]

        pub let prices names <- List.filter_map price (List.take limit names)
        pub let packed grams <- (weigh { grams } [10] (Map.singleton "box" 100)).grams
        pub let attempt <- try (fn n -> fn suffix -> show n ^ suffix)
    }

    #[test]
    fn an_extern_calls_the_function_in_scope() {
        assert_eq!(prices(&["ink".into(), "pen".into(), "pen".into()]), [150]);
        assert_eq!(packed(1), 111);
        assert_eq!(attempt(), "1st");
    }
}
