//! The Rust types of `pub` types, and of the private ones that signatures mention.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fmt::Debug;

use lambdascript::{Boxed, lambdascript};

lambdascript! {
    /// An amount.
    ///
    /// ```
    /// this is not Rust
    /// ```
    pub type Cents = int
    pub type Pair 'a = ('a, 'a)
    pub type Ignoring 'a = str
    pub type Suit = | Clubs | Hearts
    pub type Tree 'a = | Leaf | Node (Tree 'a, 'a, Tree 'a)
    pub type Id 'a = | Id int
    pub type Link = { next: Option Link, both: Result (int, Link) Suit }
    pub type Twice 'a = { left: 'a, right: 'a }
    pub type Fork = | Tip | Fork (Twice Fork)
    pub type Rose 'a = { label: 'a, children: [Rose 'a] }
    pub type Json = | Null | Number float | Array [Json] | Object (Map str Json)
    pub type Word = | Atom str | Group (int, [Word]) | Maybe (Result [Word] (int, Set Word))
    pub type Index 'k 'v = { entries: Map 'k 'v }
    pub type A = | A
    pub type T = | T
    pub type Odd = { type: int, match: int, self: int, crate: int, fn: int }
    pub type Self = | Self | Box
    type Secret = { code: int }

    pub let rec mirror tree <-
      switch tree => | Leaf -> Leaf | Node (l, v, r) -> Node (mirror r, v, mirror l) end
    pub let number (Id n) <- n
    pub let same_link link [Link] <- link
    pub let split fork <- Fork { left: fork, right: Tip }
    pub let rec labels rose <- rose.label :: List.flat_map labels rose.children
    pub let in_order words [[Word]] <- List.sort words
    pub let word_set words [[Word]] <- Set.from_list words
    pub let same_json json [Json] <- json
    pub let index_size index [Index str float] <- Map.size index.entries
    pub let tagged value <- (A, T, value)
    pub let reveal code <- { code }
    pub let loop move [Odd] self <- (move.type + move.match + move.self + move.crate + move.fn + self, Self)
    pub let super <- 1
}

fn is_plain_data<T: Clone + Debug + PartialEq + Send + Sync>(value: &T) {
    assert_eq!(value, &value.clone());
}

#[test]
fn aliases_keep_the_parameters_that_they_use() {
    let pair: Pair<Cents> = (1_i64, 2_i64);
    let text: Ignoring = String::new();
    is_plain_data(&(pair, text));
    assert_eq!(number(&Id::Id(7)), 7);
}

#[test]
fn a_field_that_leads_back_is_boxed() {
    let leaf = || Boxed::new(Tree::Leaf);
    let one = Tree::Node(leaf(), 'a', leaf());
    let Tree::Node(left, 'b', right) = mirror(&Tree::Node(one.clone().into(), 'b', leaf())) else {
        panic!("the root has changed");
    };
    assert_eq!((&*left, right.into_inner()), (&Tree::Leaf, one));

    let end = Link { next: None, both: Err(Suit::Hearts) };
    let link = Link { next: Some(end.clone().into()), both: Ok((1, end.into())) };
    assert_eq!(same_link(&link), link);
    is_plain_data(&link);
    let tips = Twice { left: Fork::Tip, right: Fork::Tip };
    assert_eq!(split(&Fork::Tip), Fork::Fork(tips.into()));
}

#[test]
fn a_type_that_nests_through_collections_prints_as_if_derived() {
    let rose = Rose { label: 1, children: vec![Rose { label: 2, children: vec![] }] };
    assert_eq!(labels(&rose), [1, 2]);
    assert_eq!(
        format!("{rose:?}"),
        "Rose { label: 1, children: [Rose { label: 2, children: [] }] }"
    );
    let json =
        Json::Object([("a".into(), Json::Array(vec![Json::Null, Json::Number(0.5)]))].into());
    assert_eq!(format!("{:?}", same_json(&json)), r#"Object({"a": Array([Null, Number(0.5)])})"#);
    is_plain_data(&json);
    assert_ne!(json, Json::Null);
    assert_ne!(Json::Array(vec![Json::Null]), Json::Array(vec![]));
}

#[test]
fn rust_orders_values_as_compare_does() {
    let atom = |text: &str| Word::Atom(text.into());
    let words = vec![
        Word::Maybe(Err((0, [atom("a")].into()))),
        Word::Group(1, vec![atom("b")]),
        atom("\u{10000}"),
        Word::Maybe(Ok(vec![])),
        Word::Group(1, vec![atom("a"), atom("z")]),
        atom("\u{ffff}"),
        Word::Group(0, vec![atom("z")]),
    ];
    let set: BTreeSet<_> = words.iter().cloned().collect();
    assert_eq!(word_set(&words), set);
    assert_eq!(in_order(&words), Vec::from_iter(set));
    assert!(in_order(&words).is_sorted());
    assert_eq!(words.iter().chain(&words).collect::<HashSet<_>>().len(), words.len());
}

#[test]
fn a_variant_without_payloads_is_copy() {
    let suit = Suit::Clubs;
    assert_eq!([suit, suit].max([Suit::Hearts; 2]), [Suit::Hearts; 2]);
}

#[test]
fn generic_parameters_hide_no_type() {
    assert_eq!(tagged(1), (A::A, T::T, 1));
    assert_eq!(index_size(&Index { entries: BTreeMap::from([("a".into(), 0.5)]) }), 1);
}

#[test]
fn a_private_type_in_a_signature_is_visible() {
    assert_eq!(reveal(4), Secret { code: 4 });
}

#[test]
fn keywords_are_raw_or_gain_an_underscore() {
    let odd = Odd { r#type: 1, r#match: 2, self_: 3, crate_: 4, r#fn: 5 };
    assert_eq!(r#loop(&odd, super_()), (16, Self_::Self_));
}

mod unusual {
    use std::rc::Rc;

    lambdascript::lambdascript! {
        pub type Stream 'a = | Next ('a, ng -> Stream 'a)
        pub type Ghost 'a = | Gone | Again (Ghost 'a)
        pub type Document = | Text str | Members [Member]
        pub type Member = { key: str, object: Document }
        pub type Menu = { action: int -> int, entries: [Menu] }
        pub type Span = (int, int)
        pub type Mark = | Mark Span | Größe

        pub let rec from n <- Next (n, fn () -> from (n + 1))
        pub let second (Next (_, rest)) <- bind Next (value, _) <- rest () in value
        pub let haunt ghost <- Again ghost
        pub let nest key object <- Members [{ key, object }]
        pub let submenu menu <- { action: fn n -> menu.action n + 1, entries: [menu] }
        pub let ignore _ _ [str] (_, _) <- ()
        pub let three join <- [join 1 "a" 0.5, join 2 "b" 1.5]
        pub let handlers <- Map.singleton "twice" (Some (fn text -> text ^ text))
    }

    #[test]
    fn a_type_may_lead_back_through_a_function() {
        fn letters(letter: char) -> Stream<char> {
            Stream::Next(letter, Rc::new(|()| letters('z')))
        }
        assert_eq!(second(&from(1)), 2);
        assert_eq!(second(&letters('a')), 'z');
        let menu = submenu(&Menu { action: Rc::new(|n| n * 2), entries: vec![] }).clone();
        assert_eq!(((menu.action)(2), (menu.entries[0].action)(2)), (5, 4));
    }

    #[test]
    fn types_may_lead_back_through_each_other() {
        // The box on `object` minds the stack, so `Document` needs no `Drop` and can be moved from.
        let Document::Members(members) = nest("k", &Document::Text("t".into())) else { panic!() };
        assert_eq!(*members[0].object, Document::Text("t".into()));
        assert_eq!(haunt(&Ghost::Gone), Ghost::Again(Ghost::Gone.into()));
    }

    #[test]
    fn parameters_need_no_names_and_functions_stand_anywhere() {
        ignore(1, "", ('a', 2.0));
        assert_eq!(three(|n, text, x| format!("{n}{text}{x}")), ["1a0.5", "2b1.5"]);
        assert_eq!(handlers()["twice"].as_ref().unwrap()("ab"), "abab");
    }
}
