//! Runs the `.cases` files under tests/, whose format is in docs/testing.md, on every target.
//!
//! `CASES=text` keeps only those whose `file/name` holds that text.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use transpile::optimise::Passes;

use crate::support::{Checked, Finished, Program, Target, assert_no_faults, files_under};

#[test]
fn have_their_types_errors_and_warnings() {
    let fault = |case: &Case| {
        let checked = case.program.check();
        let fault = || format!("{}:\n{}{}", case.name, checked.types, checked.messages());
        (!case.accepts_check(&checked)).then(fault)
    };
    assert_no_faults(&Vec::from_iter(cases().iter().filter_map(fault)));
}

#[test]
fn run_in_the_evaluator() {
    run(Target::Eval, |_| true);
}

#[test]
fn run_in_node() {
    run(Target::Node(Passes::ALL), |_| true);
}

#[test]
fn run_in_node_unoptimised() {
    run(Target::Node(Passes::NONE), |_| true);
}

#[test]
fn run_in_javascriptcore() {
    run(Target::JavaScriptCore, |_| true);
}

#[test]
fn run_as_rust() {
    run(Target::Rust(Passes::ALL), |_| true);
}

#[test]
fn run_as_rust_in_a_release_build() {
    let is_chosen = env::var_os("CASES").is_some();
    run(Target::RustRelease, |case| is_chosen || case.name.starts_with("depth"));
}

#[test]
fn run_through_the_macros() {
    run(Target::Macro, |case| case.program.flags.is_empty());
}

fn run(target: Target, is_wanted: impl Fn(&Case) -> bool) {
    let mut cases = cases();
    cases.retain(|case| is_wanted(case) && (case.has("value") || case.has("fails")));
    let checked: Vec<_> = cases.iter().map(|case| case.program.check()).collect();
    let ends = target.run(&Vec::from_iter(&checked));
    let wrong = cases.iter().zip(ends).filter(|(case, end)| !case.accepts_run(end));
    let describe =
        |(case, end): (&Case, _)| format!("{}: {end}\n  not: {:?}", case.name, case.expected);
    assert_no_faults(&Vec::from_iter(wrong.map(describe)));
}

/// Each case that has a value or a failure, with its name.
pub fn runnable_programs() -> Vec<(String, Program)> {
    let runnable = cases().into_iter().filter(|case| case.has("value") || case.has("fails"));
    runnable.map(|case| (case.name, case.program)).collect()
}

struct Case {
    name: String,
    program: Program,
    /// The text of each `--- key` part.
    expected: BTreeMap<String, String>,
}

impl Case {
    fn has(&self, key: &str) -> bool {
        self.expected.contains_key(key)
    }

    fn get(&self, key: &str) -> &str {
        self.expected.get(key).map_or("", |text| text.trim())
    }

    fn accepts_check(&self, checked: &Checked) -> bool {
        let points_at_its_line = |key, is_error| {
            let of_kind = checked.diagnostics.iter().filter(|it| it.is_error() == is_error);
            let mut lines = of_kind.map(|it| checked.sources.locate(it.span).line.to_string());
            !self.has(key) || lines.any(|line| [&*line, ""].contains(&self.get(key)))
        };
        checked.core.is_none() == self.has("rejected")
            && points_at_its_line("rejected", true)
            && points_at_its_line("warns", false)
            && (!self.has("type") || checked.types.trim() == self.get("type"))
    }

    fn accepts_run(&self, end: &Finished) -> bool {
        let place = format!(" at {}:{}\n", self.program.file, self.get("at"));
        end.status == Some(if self.has("fails") { 3 } else { 0 })
            && end.stdout.trim() == self.get("value")
            && end.stderr.contains(self.get("fails"))
            && (!self.has("at") || end.stderr.ends_with(&place))
    }
}

fn cases() -> Vec<Case> {
    let wanted = env::var("CASES").unwrap_or_default();
    let mut cases: Vec<_> =
        files_under("tests", &["cases"]).iter().flat_map(|it| read(it)).collect();
    cases.retain(|case| case.name.contains(&wanted));
    assert!(!cases.is_empty(), "no case has `{wanted}` in its name");
    cases
}

fn read(path: &Path) -> Vec<Case> {
    const KEYS: [&str; 6] = ["type", "value", "fails", "at", "rejected", "warns"];
    let text = format!("\n{}", fs::read_to_string(path).unwrap());
    let case = |block: &str| {
        let (header, body) = block.split_once('\n').unwrap();
        let mut words = header.split_whitespace();
        let name = format!("{}/{}", path.file_stem().unwrap().display(), words.next().unwrap());
        let (flags, extension): (Vec<_>, Vec<_>) = words.partition(|word| word.starts_with('-'));
        let mut parts = body.split("\n--- ");
        let file = format!("case{}", extension.first().unwrap_or(&".ls"));
        let mut program = Program::new(&file, &format!("{}\n", parts.next().unwrap()));
        program.flags = flags.into_iter().map(str::to_owned).collect();
        let mut expected = BTreeMap::new();
        for part in parts {
            let (key, text) = part.split_once([' ', '\n']).unwrap_or((part, ""));
            assert!(KEYS.contains(&key), "{name}: `--- {key}` is none of {KEYS:?}");
            expected.insert(key.to_owned(), text.to_owned());
        }
        assert!(!expected.is_empty(), "{name} expects nothing");
        Case { name, program, expected }
    };
    text.split("\n=== ").skip(1).map(case).collect()
}
