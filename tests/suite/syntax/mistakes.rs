//! What people are told about their mistakes. Each snapshot shows the inputs above their messages.

use super::{messages, parse, tree};
use crate::support::Program;

/// Every example must be refused, whatever the snapshot says.
fn assert_refusals(snapshot: &str, examples: &[&str]) {
    let refusal = |text: &&str| {
        assert!(!parse(text).diagnostics.is_empty(), "accepted: {text}");
        format!("=== input\n{text}\n--- output\n{}", messages(text))
    };
    let refusals: String = examples.iter().map(refusal).collect();
    insta::assert_snapshot!(snapshot, refusals);
}

#[test]
fn ocaml_habits() {
    assert_refusals(
        "ocaml_habits",
        &[
            "let x = 1 in x + 1",
            "List.map (fun x y -> x @ y) [a; b]",
            "let rec size list <-\n  match list with\n  | [] -> 0\n  | _ :: rest when true -> 1 + size rest",
            "(* differ *) 1 <> 2",
            "type shape = Dot | Box of int * int",
            "let moved p <- { p with x = 2 };;",
            "let rec even n <- odd n\nand odd n <- false",
            "bind x' <- 1. in 0",
        ],
    );
}

#[test]
fn haskell_habits() {
    assert_refusals(
        "haskell_habits",
        &[
            "List.map (\\x -> x /= 1) [1..10]",
            "-- doubles\ndouble :: Int -> Int\ndouble x = x * 2",
            "let size list <- case list of\n  [] -> 0\n  _ -> 1",
            "type Tree = | Node int int",
            "List.map (+ 1) []",
        ],
    );
}

#[test]
fn rust_javascript_and_python_habits() {
    assert_refusals(
        "rust_javascript_and_python_habits",
        &[
            "fn add(a: i64, b: i64) -> i64 {\n    let c = a + b;\n    c\n}",
            "let f x <- match x { Some(y) => y, None => 0 }",
            "List.map (|x| x.0) []",
            "let double (n: int) <- n * 0xFF",
            "const twice = (x) => x === 'two words';",
            "if (x > 1) { 2 } else { 3 }",
            "x > 1 ? 2 : 3",
            "# a comment\nif a then [x | x in xs] elif b then [] else []",
        ],
    );
}

#[test]
fn pasted_characters() {
    assert_refusals(
        "pasted_characters",
        &[
            "fn x → x ≤ 3",
            "λx -> x",
            "“Hello, ” ^ name",
            "f （1）",
            "1 + €",
            "\x1b[1;31m1",
            "1 \u{ad}+ 2",
        ],
    );
}

#[test]
fn missing_parts() {
    assert_refusals(
        "missing_parts",
        &[
            "let f x <-\n  switch x =>\n  | 0 -> 1\n  | _ -> 2\n\nlet g y <- if y then 1\n\nlet main <- (1 + 2",
            "switch x =>\n| A ->\n  switch y =>\n  | B -> 1\n| C -> 2\nend",
            "bind a <- z + 1\na * 2",
            "bind a <- 1\nbind b <- 2 in\na + b",
            "let s <- \"open\nlet t <- \"closed\"",
            "1 /* a /* b */",
            "import \"./tax.ls\"",
            "switch x =>\n| 0 -> a\n  Some 1 -> b\nend",
            "{\n  a: 1\n  b: 2\n}",
        ],
    );
}

#[test]
fn misplaced_parts() {
    assert_refusals(
        "misplaced_parts",
        &[
            "1 + 2 )",
            "1 < 2 < 3",
            "if x = 1 then 2 else 3",
            "if x<-1 then 2 else 3",
            "items.[0] <- 1",
            "List.map fn x -> x",
            "fn a, b -> a",
            "let f [a, b] <- a",
            "bind end <- 3 in end + 1",
            "bind rec (a, b) <- p in a",
            "1 + 1\nlet x <- 2",
            "switch x => | 1.5 -> {} end",
        ],
    );
}

#[test]
fn bad_literals() {
    assert_refusals(
        "bad_literals",
        &[
            "9223372036854775808",
            "1 -9223372036854775808",
            "(1e999, .5, 10px)",
            r#""\q \u{d800} \u00e9""#,
        ],
    );
}

#[test]
fn operators_that_are_functions_here() {
    assert_refusals(
        "operators_that_are_functions_here",
        &["6 & 3", "6 | 3", "f (6 | 3)", "~6", "1 << 3", "8 >> 1", "8 >>> 1", "2 ** 10"],
    );
}

#[test]
fn holes_and_patterns() {
    assert_refusals(
        "holes_and_patterns",
        &[
            r#"$"{a} {} {b +} {c:.2} \{ }""#,
            r#"$"{f "x"}""#,
            r#"$"open {a}"#,
            "(0b102, 0x, 0x1_0000_0000_0000_0000)",
            "fn { type } -> type",
            "switch x => | all @ first :: rest -> 1 | a :: b as all -> 2 | rest ^ \"x\" -> 3 end",
        ],
    );
}

#[test]
fn applying_the_fixes_gives_what_was_meant() {
    for (written, meant) in [
        ("let x = 1 in x <> 2", "bind x <- 1 in x != 2"),
        ("fn x → [x; 0X10; 1.] (* c *) @ ['a']", "fn x -> [x, 16, 1.0] ++ [\"a\"]"),
        ("`${a} {b} ${f { c }}`", "$\"{a} {{b}} {f { c }}\""),
        ("fn { type, end: _ } -> $\"}\"", "fn { type: type_, end: _ } -> $\"}}\""),
        ("switch “s” -> | _ => { a = [1..2] } end;", "switch \"s\" => | _ -> { a: [1 ... 2] } end"),
    ] {
        let mut text = written.to_owned();
        for fix in parse(written).diagnostics.iter().rev().map(|error| error.fix.as_ref().unwrap())
        {
            text.replace_range(fix.span.start as usize..fix.span.end as usize, &fix.replacement);
        }
        assert_eq!(tree(&text), tree(meant), "{text}");
    }
}

#[test]
fn an_expression_below_the_definitions_is_explained() {
    let check = |text| Program::new("test.ls", text).check().messages();
    for text in
        ["let double x <- x * 2\ndouble 21", "let f x <- x + 1\n(f 1, f 2)", "type T = | A | B\nA"]
    {
        let messages = check(text);
        assert_eq!(messages.matches("error").count(), 1, "{messages}");
        assert!(
            messages.contains("`let main <- ...`") && messages.contains("test.ls:2:1"),
            "{messages}"
        );
    }
    assert_eq!(check("let main <- not\ntrue"), "");
    assert!(check("let main <- nto\ntrue").contains("unknown name `nto`"));
    assert!(!check("let main <- not\n  1").contains("definition above"));
}
