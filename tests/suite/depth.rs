//! Depth in the back ends, where the unoptimised evaluator would take minutes over the same programs.

use transpile::optimise::Passes;

use crate::support::{Program, Target};

const NODE: Target = Target::Node(Passes::ALL);
const DEBUG: Target = Target::Rust(Passes::ALL);
const RELEASE: Target = Target::RustRelease;

/// Each source comes with what it prints, or with its failure.
#[track_caller]
fn assert_ends(targets: &[Target], programs: &[(&str, &str)]) {
    let check = |(source, _): &(&str, _)| Program::new("deep.ls", source).check();
    let checked: Vec<_> = programs.iter().map(check).collect();
    for target in targets {
        for ((source, expected), end) in programs.iter().zip(target.run(&Vec::from_iter(&checked)))
        {
            assert_eq!((end.stdout + &end.stderr).trim_end(), *expected, "{target:?}: {source}");
        }
    }
}

#[test]
fn endless_recursion_under_a_constructor_fails() {
    let overflow = "stack overflow at deep.ls:1:9";
    assert_ends(
        &[NODE, DEBUG, RELEASE],
        &[
            ("let rec from n <- n :: from (n + 1) let main <- List.head (from 0)", overflow),
            (
                "let rec upto a b <- if a == b then [] else bind rest <- upto (a + 1) b in a :: rest
                let main <- List.length (upto 2 1)",
                overflow,
            ),
            // It steps into its list, but only to start on it again.
            (
                "let rec again all xs <- switch xs => | [] -> again all all | x :: r -> x :: again all r end
                let main <- List.head (again [1, 2] [])",
                overflow,
            ),
        ],
    );
}

#[test]
fn recursion_under_a_constructor_that_must_end_has_no_limit() {
    let source = "let rec next xs <- switch xs => | [] -> [] | x :: rest -> x + 1 :: next rest end
        let main <- List.length (next (List.repeat 26000000 1))";
    assert_ends(&[RELEASE], &[(source, "26000000")]);
}

#[test]
fn recursion_under_a_constructor_goes_25_million_deep_with_work_after_the_call() {
    let source = "type T = | L | N (T, int)
        let rec go n <- if n == 0 then L else N (go (n - 1), n * 2)
        let rec count total t <- switch t => | L -> total | N (rest, _) -> count (total + 1) rest end
        let main <- count 0 (go 25000000)";
    assert_ends(&[NODE, RELEASE], &[(source, "25000000")]);
}

#[test]
fn tail_calls_between_recursive_calls_take_none_of_the_depth() {
    // Each is too large to be inlined, and all are in one cycle.
    let step = |(name, next): (char, char)| {
        format!(
            "let rec {name} n <- if n < -1 then 2 * {name} (n + 2) + a 0 else
            if n == -1 then {name} (n + 1) else {next} n\n"
        )
    };
    let steps: String = "bcdef".chars().zip("cdefa".chars()).map(step).collect();
    let source =
        format!("let rec a n <- if n == 0 then 0 else 1 + b (n - 1)\n{steps}let main <- a 1000000");
    assert_ends(&[NODE, DEBUG, RELEASE], &[(&source, "1000000")]);
}

#[test]
fn a_record_is_rebuilt_at_each_of_a_million_levels() {
    let source = "type S = { a: int, b: str, c: [int], d: float, e: Option str, f: int }
        let rec go n <-
          if n == 0 then { a: 0, b: \"x\", c: [], d: 0.0, e: None, f: 1 } else
          bind r <- go (n - 1) in
          if n % 2 == 0 then { ..r, a: r.a + 1, e: Some (show n) }
          else { ..r, d: r.d + 1.0, c: n :: List.take 1 r.c, b: Str.slice 0 3 (show n ^ r.b) }
        let main <- go 1000000";
    let shown =
        "{ a: 500000, b: \"999\", c: [999999, 999997], d: 500000.0, e: Some \"1000000\", f: 1 }";
    assert_ends(&[NODE, DEBUG], &[(source, shown)]);
}

#[test]
fn an_interpreter_with_many_arms_goes_a_million_deep() {
    let operators: String = (1..=40).map(|n| format!("| Op{n} (Expr, Expr)")).collect();
    let arm = |n| {
        format!(
            "| Op{n} (a{n}, b{n}) -> bind? x{n} <- eval a{n} in bind? y{n} <- eval b{n} in
            if y{n} == 0 then Err x{n} else Ok (x{n} + y{n} * {n})\n"
        )
    };
    let arms: String = (1..=40).map(arm).collect();
    let source = format!(
        "type Expr = | Number int {operators}
        let rec eval e <- switch e => | Number n -> Ok n {arms} end
        let rec grow n e <- if n == 0 then e else grow (n - 1) (Op7 (e, Number 1))
        let main <- eval (grow 1000000 (Number 0))"
    );
    assert_ends(&[NODE, RELEASE], &[(&source, "Ok 7000000")]);
}

/// In JavaScript the branches and the rounds of a large function share their variables on the heap.
#[test]
fn a_closure_keeps_its_value_when_the_variable_is_used_again() {
    let unused =
        |n| format!("| {n} -> bind x{n} <- List.length (go 0 0 []) in [fn y -> x{n} * x{n} + y]\n");
    let arms: String = (100..130).map(unused).collect();
    let source = format!(
        "let rec go depth round made <- switch round => {arms}
          | 0 -> if depth == 0 then made else List.take 3 (go (depth - 1) 3 [])
          | _ -> bind square <- round * round in go depth (round - 1) ((fn y -> square + y) :: made)
          end
        let main <- List.map (fn f -> f 10) (go 50000 0 [])"
    );
    assert_ends(&[NODE], &[(&source, "[11, 14, 19]")]);
}

#[test]
fn a_string_that_doubles_for_ever_fails() {
    let source = "let rec grow s <- if s == \"\" then 0 else grow (s ^ s) let main <- grow \"ab\"";
    let checked = Program::new("deep.ls", source).check();
    for target in [Target::Eval, NODE, DEBUG] {
        let message = target.run(&[&checked]).remove(0).failure(3);
        assert!(message.starts_with("out of memory"), "{target:?}: {message}");
    }
}
