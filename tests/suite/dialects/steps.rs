//! What `lambdascript steps` prints.

use crate::support::{Finish, Finished, lambdascript};

fn steps(source: &str, flags: &[&str]) -> Finished {
    lambdascript().args(["steps", "-e", source]).args(flags).finish()
}

#[track_caller]
fn assert_lines(flags: &[&str], lines: &[&str]) {
    assert_eq!(Vec::from_iter(steps(lines[0], flags).success().lines()), lines);
}

#[test]
fn by_value_reduces_an_argument_once_and_by_name_at_each_use() {
    let program = "(map x to x * x)(1 + 2)";
    assert_lines(&[], &[program, "(map x to x * x)(3)", "3 * 3", "9"]);
    assert_lines(&["--by-name"], &[program, "(1 + 2) * (1 + 2)", "3 * (1 + 2)", "3 * 3", "9"]);
}

#[test]
fn a_finished_let_goes_into_the_table_at_no_step() {
    assert_lines(
        &[],
        &[
            "let a := 1 + 1; b := a + 1; in -b",
            "let ... in let b := a + 1; in -b",
            "let ... in let b := 2 + 1; in -b",
            "let ... in -b",
            "-3",
        ],
    );
}

#[test]
fn a_binder_that_would_capture_a_recorded_name_is_renamed() {
    assert_lines(
        &[],
        &[
            "let y := 2; in (map f to map y to f(y))(map z to y)(3)",
            "let ... in (map y_0 to (map z to y)(y_0))(3)",
            "let ... in (map z to y)(3)",
            "let ... in y",
            "2",
        ],
    );
}

#[test]
fn a_name_that_is_recorded_twice_is_numbered() {
    assert_lines(
        &[],
        &[
            "let x := 1; in x + (let x := 2; in x + x)",
            "let ... in 1 + (x_2 + x_2)",
            "let ... in 1 + (2 + x_2)",
            "1 + (2 + 2)",
            "1 + 4",
            "5",
        ],
    );
}

#[test]
fn the_right_side_of_a_logical_operator_is_reduced_in_place() {
    assert_lines(&[], &["true & (1 < 2)", "true & true", "true"]);
}

#[test]
fn the_last_line_is_the_value_as_it_is_printed() {
    assert_lines(&[], &["cons(1 + 1, empty)", "cons(2, empty)", "(2)"]);
    assert_lines(&["--lazy-cons"], &["cons(1 + 1, empty)", "(2)"]);
}

#[test]
fn an_endless_list_is_cut_as_in_the_compiled_program() {
    let (source, value) =
        ("let ones := cons(1, ones); in ones", format!("({}...)\n", "1 ".repeat(1000)));
    assert!(steps(source, &["--lazy-cons"]).success().ends_with(&value));
    let run = lambdascript().args(["run", "--lang", "jam", "--lazy-cons", "-e", source]).finish();
    assert_eq!(run.success(), value);
}

#[test]
fn a_stuck_program_ends_with_the_stuck_expression() {
    let end = steps("1 + (2 / (1 - 1))", &[]);
    assert_eq!(end.stdout, "1 + (2 / (1 - 1))\n1 + (2 / 0)\n");
    assert_eq!(end.failure(3), "stuck on `2 / 0`: division by zero at <expression>:1:8\n");
}

#[test]
fn the_limit_counts_steps() {
    let endless = "(map x to x(x))(map x to x(x))";
    assert_eq!(steps(endless, &[]).stdout.lines().count(), 1001);
    let cut = steps("1 + 2 + 3", &["--limit", "1"]);
    assert_eq!(cut.stdout, "(1 + 2) + 3\n3 + 3\n");
    assert!(cut.stderr.contains("--limit 1"), "{cut}");
    assert_eq!(steps("1 + 2 + 3", &["--limit", "2"]).stderr, "");
}

#[test]
fn hidden_steps_and_doubling_terms_are_bounded_too() {
    let hidden =
        steps("cons((map x to x(x))(map x to x(x)), empty)", &["--lazy-cons", "--limit", "5"]);
    assert!(hidden.stderr.contains("--limit 5"), "{hidden}");
    let doubling = steps("let f := map x to f(x + x); in f(1)", &["--by-name", "--limit", "150"]);
    assert!(doubling.stdout.lines().all(|line| line.len() < 11_000));
    assert_eq!(doubling.stdout.lines().count(), 151);
}

#[test]
fn colour_marks_the_next_redex() {
    let marked = steps("1 + (2 * 3)", &["--color", "always"]).success();
    let marked = marked.replace("\x1b[1;4;36m", "[").replace("\x1b[0m", "]");
    assert_eq!(marked, "1 + [(2 * 3)]\n[1 + 6]\n7\n");
}

#[test]
fn a_static_error_or_another_language_gives_no_steps() {
    assert!(steps("map x to y", &[]).failure(1).contains("`y` is not defined"));
    assert!(steps("1", &["--lang", "bella"]).failure(2).contains("Core Jam"));
}
