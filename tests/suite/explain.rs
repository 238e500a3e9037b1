//! `lambdascript explain`.

use crate::support::{Finish, Finished, lambdascript, root};

fn explain(arguments: &[&str]) -> Finished {
    lambdascript().arg("explain").args(arguments).finish()
}

#[track_caller]
fn transcript(source: &str, status: i32) -> String {
    let Finished { status: actual, stdout, stderr } = explain(&["-e", source]);
    assert_eq!(actual, Some(status), "{stderr}");
    format!("{source}\n----\n{stdout}{stderr}")
}

#[test]
fn a_bind_generalises_and_each_use_instantiates() {
    insta::assert_snapshot!(transcript(
        "bind id x <- x in bind add a b <- a + b in (id true, add (id 1) 2)",
        0
    ));
}

#[test]
fn recursion_is_a_tree_of_judgements() {
    insta::assert_snapshot!(transcript(
        "bind rec sum n <- if n == 0 then 0 else n + sum (n - 1) in sum 1",
        0
    ));
}

#[test]
fn sugar_and_the_library_show_only_what_was_written() {
    let source = "[x | x <- [2 ... 3], x > 2 && true] ++ [4] |> List.map ((*) 2) |> List.map (fn n -> n + 1)";
    insta::assert_snapshot!(transcript(source, 0));
}

#[test]
fn an_ill_typed_expression_ends_with_the_equation_that_fails() {
    let sources = ["fn f -> (f 1, f true)", "fn x -> x x", "1 2"];
    let transcripts = sources.map(|source| transcript(source, 1));
    assert!(transcripts.iter().all(|text| text.matches("FAILS").count() == 1));
    insta::assert_snapshot!(transcripts.join("\n"));
}

#[test]
fn a_failure_is_the_result_of_every_open_judgement() {
    insta::assert_snapshot!(transcript("let zero <- 1 - 1\nlet main <- 2 + 1 / zero", 3));
}

#[test]
fn a_long_evaluation_is_cut_but_still_gives_its_value() {
    let source = "bind rec sum n <- if n == 0 then 0 else n + sum (n - 1) in sum 1000";
    let text = explain(&["--limit", "10", "-e", source]).success();
    assert_eq!(text.matches(") => ").count(), 10);
    assert!(text.ends_with("--limit shows more\n\nValue\n  500500\n"), "{text}");
}

#[test]
fn an_endless_evaluation_is_given_up() {
    let text = explain(&["--limit", "5", "-e", "bind rec f x <- f x in f 1"]).success();
    assert!(text.contains("f 1) => ?") && text.contains("there is no value yet"), "{text}");
}

#[test]
fn another_language_is_a_wrong_call() {
    assert!(explain(&["--lang", "jam", "-e", "1"]).failure(2).contains("steps"));
}

#[test]
fn the_manual_shows_what_the_command_prints() {
    let page = std::fs::read_to_string(root().join("docs/semantics.md")).unwrap();
    let examples: Vec<&str> = page.split("$ lambdascript explain -e '").skip(1).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let (source, rest) = example.split_once("'\n").unwrap();
        let shown = rest.split_once("```").unwrap().0;
        assert_eq!(explain(&["-e", source]).stdout.trim_end(), shown.trim_end());
    }
}
