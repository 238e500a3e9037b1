//! Sources that are large compile and run, and those past a limit are refused in plain words.
//!
//! The large ones come from tests/cases/large.json, which docs/testing.md explains.

use std::fs;
use std::process::Command;

use serde_json::Value;
use transpile::optimise::Passes;

use crate::support::{Finished, Folder, Program, Target, assert_no_faults, root};

#[test]
fn large_sources_run_in_the_evaluator_and_in_node() {
    run_large_sources(&[Target::Eval, Target::Node(Passes::ALL)], 1);
}

#[test]
fn a_tenth_of_each_builds_through_the_macro() {
    run_large_sources(&[Target::Macro], 10);
}

fn run_large_sources(targets: &[Target], divisor: u64) {
    let shapes = fs::read(root().join("tests/cases/large.json")).unwrap();
    let mut shapes: Vec<Value> = serde_json::from_slice(&shapes).unwrap();
    let wanted = std::env::var("CASES").unwrap_or_default();
    shapes.retain(|shape| shape["name"].as_str().unwrap().contains(&wanted));
    assert!(!shapes.is_empty());
    let size = |shape: &Value| shape["size"].as_u64().unwrap() / divisor;
    let check = |shape: &Value| Program::new("large.ls", &expand(shape, size(shape))).check();
    let programs: Vec<_> = shapes.iter().map(check).collect();
    let mut faults = Vec::new();
    for target in targets {
        for (shape, end) in shapes.iter().zip(target.run(&Vec::from_iter(&programs))) {
            if end.stdout != format!("{}\n", size(shape)) {
                faults.push(format!("{} on {target:?}: {end}", shape["name"]));
            }
        }
    }
    assert_no_faults(&faults);
}

fn expand(shape: &Value, size: u64) -> String {
    let repeated = |line: &str, number: u64| {
        let line = line.replace("#0", &(number - 1).to_string()).replace("#1", &number.to_string());
        let column = |column| if column == number { "true" } else { "_" };
        match line.contains("#w") {
            true => line.replace("#w", &Vec::from_iter((1..=size).map(column)).join(", ")),
            false => line,
        }
    };
    let part = |part: &Value| match part.as_str() {
        Some(text) => text.to_owned(),
        None => (1..=size).map(|number| repeated(part[0].as_str().unwrap(), number)).collect(),
    };
    let text: String = shape["parts"].as_array().unwrap().iter().map(part).collect();
    text.replace("#n", &size.to_string()) + "\nlet main <- f 0\n"
}

/// Compiles with 1 GiB of address space and a minute of processor time.
fn compile_under_a_cap(source: &str) -> Finished {
    let capped = "ulimit -v 1048576 && ulimit -t 60 && exec \"$0\" big.ls";
    let folder = Folder::with(&[("big.ls", source)]);
    folder.run(Command::new("sh"), &["-c", capped, env!("CARGO_BIN_EXE_ls2js")])
}

#[track_caller]
fn assert_refused(source: &str, limit: &str) {
    let message = compile_under_a_cap(source).failure(1);
    assert!(message.contains(limit) && message.len() < 10_000, "{message:.2000}");
}

#[test]
fn a_file_may_have_16_mib() {
    let padded = |bytes: usize| format!("1 //{}", "x".repeat(bytes - 4));
    compile_under_a_cap(&padded(16 << 20)).success();
    assert_refused(&padded((16 << 20) + 1), "16 MiB");
}

/// What stands before and after the next level.
const NESTINGS: [(&str, &str); 8] = [
    ("(", ")"),
    ("[", "]"),
    ("(0, ", ")"),
    ("Some (", ")"),
    ("abs (", ")"),
    ("fn x -> ", ""),
    ("if Str.length (show 0) == 1 then ", " else 0"),
    ("switch show 0 => | \"0\" -> ", " | _ -> 0 end"),
];

fn nested((before, after): (&str, &str), levels: usize) -> String {
    format!("{}1{}", before.repeat(levels), after.repeat(levels))
}

#[test]
fn nesting_near_the_limit_runs_on_every_target() {
    let programs = NESTINGS.map(|nesting| Program::new("deep.ls", &nested(nesting, 490)).check());
    let programs = Vec::from_iter(&programs);
    let [evaluated, in_node, in_rust] = Target::USUAL.map(|target| target.run(&programs));
    let mut faults = Vec::new();
    for (index, expected) in evaluated.into_iter().enumerate() {
        let wrong = [&in_node[index], &in_rust[index]].into_iter().filter(|end| **end != expected);
        faults.extend(wrong.map(|end| format!("{:?}: {end}", NESTINGS[index])));
        expected.success();
    }
    assert_no_faults(&faults);
}

#[test]
fn nesting_past_the_limit_is_refused() {
    for nesting in NESTINGS {
        assert_refused(&nested(nesting, 510), "500");
        assert_refused(&nested(nesting, 50_000), "500");
    }
    assert_refused(&format!("fn {} -> 1", nested(("(", ")"), 50_000)), "500");
    assert_refused(&format!("type T = {}", nested(("[", "]"), 50_000)), "500");
}

#[test]
fn a_type_that_doubles_at_every_line_is_refused() {
    let lines =
        |line: fn(usize, usize) -> String| (1..=60).map(|n| line(n, n - 1)).collect::<String>();
    let values = lines(|n, before| format!("let v{n} <- (v{before}, v{before})\n"));
    let functions = lines(|n, before| format!("let f{n} x <- f{before} (f{before} x)\n"));
    let aliases = lines(|n, before| format!("type T{n} = (T{before}, T{before})\n"));
    assert_refused(&format!("let v0 <- 1\n{values}let main <- v60"), "100,000");
    assert_refused(&format!("let f0 x <- (x, x)\n{functions}let main <- f60 1"), "100,000");
    assert_refused(&format!("type T0 = int\n{aliases}pub let same x [T60] <- x"), "100,000");
}

#[test]
fn declarations_that_double_when_unfolded_are_refused() {
    let line = |n: usize| {
        format!("type T{n} 'a = | A{n} (T{0} ['a]) | B{n} (T{0} (Option 'a)) | C{n}\n", n - 1)
    };
    let types: String = (1..=40).map(line).collect();
    for last in ["let main <- C40", "pub let same x [T40 int] <- x"] {
        assert_refused(&format!("type T0 'a = {{ v: 'a }}\n{types}{last}"), "100,000");
    }
}

#[test]
fn a_type_too_deep_for_the_host_is_refused() {
    assert_refused(&format!("pub let f x [{}int] <- 1", "int -> ".repeat(1000)), "500");
    let aliases: String = (1..=600).map(|n| format!("pub type T{n} = [T{}]\n", n - 1)).collect();
    assert_refused(&format!("pub type T0 = int\n{aliases}"), "500");
}

/// rustc has a limit of its own on the closures along one path of calls.
#[test]
fn a_grammar_of_many_rules_and_a_nest_of_many_closures_run_on_every_target() {
    let rule = |n: usize| {
        format!(
            "let rec r{n} d name <- P (fn x -> if d == 0 then x + Str.length name \
             else all [r{} (d - 1) name, r{} 0 \"a\"] x)\n",
            (n + 1) % 150,
            n * 7 % 150
        )
    };
    let grammar = format!(
        "type P = | P (int -> int)
        let rec all ps x <- switch ps => | [] -> x | P f :: rest -> all rest (f x) end
        {}let main <- all [r0 300 \"bc\"] 0",
        (0..150).map(rule).collect::<String>()
    );
    let nest = format!(
        "type K = | Stop | K (int -> K)
        let rec count n k <- switch k => | Stop -> n | K f -> count (n + 2) (f n) end
        let main <- count 0 ({}Stop{})",
        "K (fn x -> ".repeat(151),
        ")".repeat(151)
    );
    let programs = [grammar, nest].map(|source| Program::new("many.ls", &source).check());
    for target in Target::USUAL.into_iter().chain([Target::RustRelease]) {
        for end in target.run(&Vec::from_iter(&programs)) {
            assert_eq!(end.success(), "302\n");
        }
    }
}
