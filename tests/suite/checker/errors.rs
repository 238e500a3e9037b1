//! What each mistake is told. A source with one mistake gets exactly one message.

use transpile::diagnostic::Severity;

use super::{check, fixed, report};

#[track_caller]
fn errors(sources: &[&str]) -> String {
    report(Severity::Error, sources.iter().map(|source| check(source)))
}

#[test]
fn an_expected_type_comes_with_its_reason() {
    insta::assert_snapshot!(errors(&[
        "if 1 then 2 else 3",
        "if true then 1\nelse if false then 2\nelse \"three\"",
        "switch 1 =>\n| 0 -> \"zero\"\n| _ -> 1 end",
        "switch 1 => | n if n -> 0 | _ -> 1 end",
        "switch (1, 2) => | (a, b, c) -> a end",
        "switch Ok 1 => | Ok n | Err \"\" -> n | _ -> 0 end",
        "switch (1, \"a\") => | (n, \"\") | (_, n) -> n end",
        "[1, 2, true]",
        "1 :: 2",
        "[1 ... 2.5]",
        "[x | x <- 3]",
        "let total [int -> str] n <- n + 1",
        "type Item = { price: int }\nlet pen <- { price: \"free\" }",
        "List.map not [1]",
        "[\"a\"]\n|> List.reverse\n|> List.sum",
        "bind? n <- Str.to_int \"1\" in Ok n",
        "bind? n <- Ok 1 in n + 1",
        "bind rec f x <- f in f",
        "(1, not) == (1, not)",
    ]));
}

#[test]
fn a_mismatch_names_the_likely_fix() {
    insta::assert_snapshot!(errors(&[
        "2.5 * 2",
        "fn n [int] -> 2.5 * n",
        "\"a\" + \"b\"",
        "\"total: \" ^ 3",
        "[1] + [2]",
        "abs -1",
        "max (1, 2) + 1",
        "let add a b <- a + b\nlet main <- add (1, 2)",
        "let add a b <- a + b\nlet main <- add 1 2 3",
        "let add a b <- a + b\nlet main <- add 1 * 2",
        "[1 2]",
        "let max xs <- switch xs => | [] -> 0 | x :: rest -> x + max rest end",
        "List.head [1] + 1",
        "abs (-1.5)",
        "List.map not (fn x -> x)",
        "1 |> 2 + 3",
        "let later a b <- a > b\nlet main <- later \"b\" 1",
        "type Date = { year: int }\nlet main <- (fn d [Date] -> d.year) (Date.make 2024 1 1)",
        "Decimal.round 2 1.234d",
        "Math.pow 1.05d 2.0",
    ]));
}

#[test]
fn an_unknown_name_gets_a_suggestion() {
    insta::assert_snapshot!(errors(&[
        "bind length <- 3 in lenght",
        "let fact n <- if n == 0 then 1 else n * fact (n - 1)",
        "let main <- helper 1\nlet helper x <- x",
        "sqrt 2.0",
        "map not []",
        "List.fliter",
        "Lsit.map",
        "Tax.rate",
        "Option.Some 1",
        "type Light = | Red | Green\nlet x <- Gren",
        "type Item = { price: int }\nlet x <- Item",
        "type Item = { price: int }\nlet f x [Itme] <- x",
    ]));
}

#[test]
fn a_name_from_another_language_is_translated() {
    insta::assert_snapshot!(errors(&[
        "List.fold_left (+) 0 [1]",
        "String.length \"a\"",
        "print 1",
        "string_of_int 1",
        "True",
        "Just 1",
        "null",
        "fn s [string] -> s",
        "fn xs [List int] -> xs",
        "fn x [a] -> x",
        "[1].length",
    ]));
}

#[test]
fn a_record_or_constructor_is_used_as_declared() {
    let item = "type Item = { name: str, price: int, count: int }\nlet x <- ";
    let shape = "type Shape = | Dot | Box (int, int)\nlet f s <- switch s => ";
    insta::assert_snapshot!(errors(&[
        &format!("{item}{{ name: \"pen\" }}"),
        &format!("{item}{{ name: \"pen\", prise: 1, count: 2 }}"),
        &format!("{item}fn i -> {{ ..i, count: 1, count: 2 }}"),
        &format!("{item}fn i [Item] -> i.weight"),
        &format!("{item}fn i -> i.nmae"),
        &format!("{item}(1, 2).name"),
        "{ x: 1 }",
        "type Shape = | Box (int, int)\nlet x <- Box 1 2",
        &format!("{shape}| Box -> 1 | _ -> 0 end"),
        &format!("{shape}| Dot n -> n | _ -> 0 end"),
        &format!("{shape}| Box (w, h, d) -> w | _ -> 0 end"),
    ]));
}

#[test]
fn a_declaration_is_well_formed() {
    insta::assert_snapshot!(errors(&[
        "type A = int\ntype A = str",
        "type A = | X | Y\ntype B = | X",
        "type A = { x: int, x: int }",
        "type A 'a 'a = | X 'a",
        "type A = | X 'a",
        "type A = [A]",
        "type Nest 'a = | Stop | Deeper (Nest ('a, 'a))",
        "fn x [Result int] -> x",
        "extern first [['a] -> 'a]",
        "bind rec ones <- 1 :: ones in ones",
        "#n + 1",
    ]));
}

fn lines_with_errors(source: &str) -> Vec<u32> {
    let checked = check(source);
    checked.diagnostics.iter().map(|found| checked.sources.locate(found.span).line).collect()
}

#[test]
fn independent_mistakes_are_all_reported_and_their_uses_are_not() {
    let source = "let a <- unknown 1
        let b <- (a + 1, a ^ \"\", a.field, a 1 2)
        let c <- 1 + true
        let d x <- switch x => | Missing (p, q) -> p + q | _ -> c end
        let e r [Absent] <- (r.x, { ..r, y: 1 }, r + 1)
        let f <- (d 1, d \"a\", e 1, b)
        let g <- not 1";
    assert_eq!(lines_with_errors(source), [1, 3, 4, 5, 7]);
}

#[test]
fn a_syntax_error_hides_no_other_definition_and_has_no_echo() {
    let source = "let a x <- (x + ) 1 \n let b <- a 1 2 ^ a \n let c <- not 1 \n let d <- nowhere";
    assert_eq!(lines_with_errors(source), [1, 3, 4]);
}

#[test]
fn a_fix_mends_the_source() {
    for source in [
        "let fact n <- if n == 0 then 1 else n * fact (n - 1)",
        "bind length <- 3 in lenght",
        "List.fold_left (+) 0 [1]",
        "sqrt 2.0",
        "True && false",
        "fn s [string] -> s",
        "Decimal.round 2 HalfUp 1d",
        "fn mode [Rounding] -> mode",
        "Decimal.from_str \"1\"",
        "fn mode -> switch mode => | Decimal.Up -> 1 end",
    ] {
        assert_eq!(check(&fixed(source)).messages(), "", "{source}");
    }
}
