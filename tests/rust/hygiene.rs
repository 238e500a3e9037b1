//! The output compiles, and means the same, wherever the macro stands.

/// Definitions that make the boundary spell everything that it can.
macro_rules! everything {
    () => {
        fn outside(text: &::core::primitive::str) -> ::core::option::Option<::core::primitive::i64> {
            ::core::primitive::str::parse(text).ok()
        }

        ::lambdascript::lambdascript! {
            pub type Entry 'a = { key: str, value: 'a, ratio: float, flag: bool }
            pub type Tree = | Leaf | Pair (Tree, Tree) | Many (Result [Tree] (Set int))
            pub type Action = { run: int -> str -> Option int }
            extern outside [str -> Option int]

            pub let entries table [Map str 'a] <-
              [{ key, value, ratio: 0.5, flag: true } | (key, value) <- Map.to_list table]
            pub let wrap tree <- Many (Ok [Pair (tree, Leaf), Many (Err (Set.singleton 1))])
            pub let action convert <- { run: fn n -> fn text -> Option.map (convert n) (outside text) }
            pub let perform action <- Option.with_default 0 (action.run 40 "2") + 0
        }

        #[test]
        fn the_definitions_work() {
            ::core::assert_eq!(perform(&action(|a, b| a + b)), 42);
            let mut table = ::std::collections::BTreeMap::new();
            table.insert(::std::string::String::new(), 'v');
            ::core::assert_eq!(entries(table)[0].value, 'v');
            ::core::assert!(wrap(&Tree::Leaf) > Tree::Leaf);
            let text = "a";
            let twice = ::lambdascript::lambdascript!(fn n -> Some (List.repeat n #text));
            ::core::assert_eq!(twice(2).unwrap(), ["a", "a"]);
        }
    };
}

#[allow(dead_code, non_camel_case_types, unused_macros, clippy::builtin_type_shadow)]
mod with_names_shadowed {
    macro_rules! shadow {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    shadow!(Option Some None Result Ok Err Vec String Box Rc BTreeMap Boxed Fn Clone Copy Drop);
    shadow!(Debug PartialEq Eq PartialOrd Ord Hash Default Into From Iterator Send Sized List Str);
    shadow!(i64 f64 bool str usize Host Boundary);
    mod std {}
    mod core {}
    mod serde {}
    mod lambdascript {}
    macro_rules! vec {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    macro_rules! stringify {
        () => {};
    }

    everything!();
}

mod with_no_prelude {
    #![no_implicit_prelude]

    everything!();
}

mod with_types_named_like_rusts {
    lambdascript::lambdascript! {
        pub type Option = | Some str | None
        pub type Vec = { items: [int] }
        pub type String = | Ok | Err
        pub let measure vec <- if List.is_empty vec.items then (None, Err, List.head vec.items) else (Some "full", Ok, List.head vec.items)
    }

    #[test]
    fn the_users_types_win() {
        assert_eq!(
            measure(&Vec { items: vec![7] }),
            (Option::Some("full".into()), String::Ok, Some(7))
        );
    }
}

mod twice_in_one_module {
    lambdascript::lambdascript! {
        type Private = { n: int }
        let helper n <- { n }.n + 1
        pub let next n <- helper n
    }
    lambdascript::lambdascript! {
        type Private = | Private int
        let helper (Private n) <- n - 1
        pub let previous n <- helper (Private n)
    }
    lambdascript::lambdascript! { pub type OnlyAType = | OnlyAType }
    lambdascript::lambdascript! {}

    #[test]
    fn each_has_its_own_private_names() {
        assert_eq!((next(1), previous(1)), (2, 0));
    }
}

#[test]
fn definitions_stand_inside_a_function() {
    fn bonus(item: &Item) -> i64 {
        item.count
    }
    lambdascript::lambdascript! {
        pub type Item = { count: int }
        extern bonus [Item -> int]
        pub let score item <- item.count + bonus item
    }
    assert_eq!(score(&Item { count: 2 }), 4);
}

mod inside_macro_rules {
    use lambdascript::lambdascript;

    macro_rules! scaler {
        ($(#[$doc:meta])* $visibility:vis $name:ident, $ty:ty, $factor:literal) => {
            lambdascript! { $(#[$doc])* $visibility let $name n [$ty] <- n * $factor }
        };
    }
    scaler!(
        /// Three times as much.
        pub triple, int, 3
    );
    scaler!(pub negate, int, -1);

    #[test]
    fn fragments_are_single_operands() {
        macro_rules! doubled {
            ($value:expr) => {
                lambdascript!($value * 2)
            };
        }
        assert_eq!((doubled!(1 + 2), triple(2), negate(2)), (6, 6, -2));
    }

    #[test]
    fn variables_keep_their_hygiene() {
        macro_rules! combine {
            ($theirs:ident, $value:expr) => {{
                let n = 1;
                lambdascript!([#n, #$theirs, #n, #$value])
            }};
        }
        let n = 2;
        let all: Vec<i64> = combine!(n, n + 1);
        assert_eq!(all, [1, 2, 1, 3]);
    }
}
