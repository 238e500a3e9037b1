//! The inputs of properties: which types have them, and how small a failing one becomes.

use super::{results, test};
use crate::support::{Folder, lambdascript};

pub const TYPES: &str = "type Offer = | Plain | Percent int | Bundle (int, int)
type Line = { sku: str, price: decimal }
type Tree 'a = | Leaf | Node (Tree 'a, 'a, Tree 'a)
type Json = | Null | Items [Json] | Fields (Map str Json)
let rec size tree <- switch tree => | Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r end
let is_flat json <- switch json => | Items (Items _ :: _) -> false | _ -> true end
let is_fair offer <- switch offer => | Percent off -> off <= 100 | _ -> true end
";

/// The type of `x`, a property that is false, and the smallest `x` that shows it.
pub const FALSE: &[(&str, &str, &str)] = &[
    ("int", "x < 1234", "1234"),
    ("int", "x > -3", "-3"),
    ("int", "x < 9_007_199_254_740_993", "9007199254740993"),
    ("float", "x == x", "Math.nan"),
    ("float", "x != x || x < 2.5", "3.0"),
    ("bool", "not x", "true"),
    ("str", "Str.length x < 3", "\"aaa\""),
    ("str", "x != \"FREE\\n\"", "\"FREE\\n\""),
    ("decimal", "x < 100d", "100d"),
    ("decimal", "Decimal.round 0 Decimal.Down x == x", "0.1d"),
    ("Date", "Date.year x < 2024", "Date.make 2024 1 1"),
    ("Instant", "Instant.to_millis x >= 0", "Instant.from_millis (-1)"),
    ("[int]", "List.reverse x == x", "[0, 1]"),
    ("(int, int)", "fst x != snd x || fst x < 7", "(7, 7)"),
    ("Option (Option int)", "x != Some (Some 0)", "Some (Some 0)"),
    ("Result int str", "x != Err \"\"", "Err \"\""),
    ("Array bool", "Array.length x < 2", "Array.from_list [false, false]"),
    ("Set int", "Set.size x < 2", "Set.from_list [0, 1]"),
    ("Map str bool", "Map.size x < 1", "Map.from_list [(\"\", false)]"),
    ("Offer", "is_fair x", "Percent 101"),
    ("[Line]", "List.all (fn l -> l.price >= 0d) x", "[{ sku: \"\", price: -1d }]"),
    ("Tree bool", "size x < 1", "Node (Leaf, false, Leaf)"),
    ("Json", "is_flat x", "Items [Items []]"),
    ("Decimal.Rounding", "x != Decimal.Floor", "Decimal.Floor"),
];

pub fn false_properties() -> String {
    let tests = FALSE.iter().enumerate();
    let tests = tests.map(|(at, (ty, body, _))| format!("#[test] let t{at} x [{ty}] <- {body}\n"));
    TYPES.to_owned() + &tests.collect::<String>()
}

#[test]
fn an_input_of_each_type_is_found_shrunk_and_written_as_source() {
    let finished = test(&false_properties(), &["--message-format=json"]);
    let results = results(&finished);
    let found = results.iter().map(|it| it["input"][0]["value"].as_str().unwrap_or("none"));
    let wanted = Vec::from_iter(FALSE.iter().map(|(.., smallest)| *smallest));
    assert_eq!(Vec::from_iter(found), wanted, "{finished}");

    let pasted = FALSE.iter().enumerate().map(|(at, (ty, body, smallest))| {
        format!("#[test] let t{at} <- bind x [{ty}] <- {smallest} in not ({body})\n")
    });
    let summary = test(&(TYPES.to_owned() + &pasted.collect::<String>()), &[]).success();
    assert_eq!(summary, format!("{} passed, 0 failed\n", FALSE.len()));
}

#[test]
fn a_parameter_that_cannot_be_generated_is_an_error_that_says_what_to_do() {
    let cart = "pub opaque type Cart = { count: int }\n#[test] let own c [Cart] <- c == c";
    let folder = Folder::with(&[("cart.ls", cart)]);
    assert_eq!(folder.run(lambdascript(), &["test"]).success(), "1 passed, 0 failed\n");
    for (ty, reason, help) in [
        ("int -> int", "holds a function", "make the function from it"),
        ("[Option (int -> int)]", "holds a function", "make the function from it"),
        ("[C.Cart]", "`Cart` is an opaque type of another file", "move the test into that file"),
        ("Loop", "no finite value", "give the type a constructor"),
    ] {
        let test = format!("#[test] let t _x [{ty}] <- true");
        folder.write("a.ls", format!("import C <- \"cart.ls\"\ntype Loop = | Next Loop\n{test}"));
        for command in ["test", "check"] {
            let error = folder.run(lambdascript(), &[command, "a.ls"]).failure(1);
            assert!([reason, help, "a.ls:3:15"].iter().all(|it| error.contains(it)), "{error}");
        }
    }
}
