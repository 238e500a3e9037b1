//! The other languages have LambdaScript's limits: a chain has none, and nesting stops at 500.

use transpile::optimise::Passes;

use crate::support::{Program, Target, assert_no_faults};

/// A file name, the start, a link that is repeated, and the end. In a link `#` is its number and `$`
/// the one before; at the end `#` is the last number, which the program then prints.
#[rustfmt::skip]
const CHAINS: &[(&str, &str, &str, &str)] = &[
    ("sum.jam", "let one := first(cons(1, empty)); in 0", " + one", ""),
    ("else_if.jam", "(map x to ", "if x = # then # else ", "0)(#)"),
    ("lets.jam", "let x0 := 0; in ", "let x# := x$ + 1; in ", "x#"),
    ("maps.jam", "let f0 := map x to x; ", "f# := map x to f$(x + 1); ", "in f#(0)"),
    ("statements.bella", "let x = 0;", "x = x + 1;", "print x;"),
    ("choices.bella", "function f(x) = ", "x == # ? # : ", "0; print f(#);"),
    ("array.bella", "print [0", ", #", "][#];"),
    ("functions.bella", "function f0(x: num) = x;", "function f#(x: num) = f$(x + 1);", "print f#(0);"),
    ("cons.sml", "val n = length (", "# :: ", "nil)"),
    ("bindings.sml", "val n = let val x = 0 ", "val x = x div 1 + 1 ", "in x end"),
];

/// `DIALECT_CHAIN=20000` sets the length.
#[test]
fn long_chains_run() {
    let length: usize = std::env::var("DIALECT_CHAIN").map_or(1500, |text| text.parse().unwrap());
    let check = |&(file, start, link, end): &(&str, &str, &str, &str)| {
        let numbered = |text: &str, number: usize| {
            text.replace('#', &number.to_string()).replace('$', &(number - 1).to_string())
        };
        let links = String::from_iter((1..=length).map(|number| numbered(link, number)));
        Program::new(file, &format!("{start}{links}{}", numbered(end, length))).check()
    };
    let programs = Vec::from_iter(CHAINS.iter().map(check));
    let mut faults = Vec::new();
    for target in [Target::Eval, Target::Node(Passes::ALL)] {
        for ((file, ..), end) in CHAINS.iter().zip(target.run(&Vec::from_iter(&programs))) {
            if !end.stdout.split_whitespace().any(|word| word == length.to_string()) {
                faults.push(format!("{file} on {target:?}: {end}"));
            }
        }
    }
    assert_no_faults(&faults);
}

/// A file name, the start, what stands before and after each level, the core, and the end.
const NESTINGS: &[[&str; 6]] = &[
    ["a.jam", "", "cons(1, ", ")", "empty", ""],
    ["a.jam", "", "map x to ", "", "x", ""],
    ["a.jam", "", "~", "", "true", ""],
    ["a.jam", "", "let x := ", "; in x", "1", ""],
    ["a.bella", "print ", "[", "]", "1", ";"],
    ["a.bella", "", "while false { ", " }", "", ""],
    ["a.bella", "let x: ", "list ", "", "num", " = [];"],
    ["a.sml", "val x = ", "(", ")", "1", ""],
    ["a.sml", "val x = ", "let in ", " end", "1", ""],
];

#[test]
fn nesting_stops_at_500() {
    for [file, start, before, after, core, end] in NESTINGS {
        let nested = |levels| {
            let source =
                format!("{start}{}{core}{}{end}", before.repeat(levels), after.repeat(levels));
            Program::new(file, &source).check()
        };
        nested(495).evaluate(Default::default()).success();
        for refused in [nested(505), nested(50_000)] {
            assert_eq!(refused.diagnostics.len(), 1, "{before}");
            assert!(refused.diagnostics[0].message.contains("500"), "{}", refused.messages());
        }
    }
}
