//! Random programs must end the same way on every target: with the evaluator's value, or with its
//! failure at its place. A program that does not is shrunk before it is reported.
//!
//! `SEEDS=1000..101000` replaces the seeds of a quick run; see docs/testing.md.

mod budget;
pub mod overflow;
mod shrink;

use std::ops::Range;

use transpile::optimise::Passes;

use crate::generator;
use crate::support::{Checked, Finished, Program, Target, assert_no_faults};

const BATCH: u64 = 250;
/// Shrinking is slow, and further faults are mostly the same ones again.
const MOST_FAULTS: usize = 5;

#[test]
fn node_agrees_with_the_evaluator() {
    assert_agreement(Comparison::of(Target::Node(Passes::ALL)), 0..250);
}

#[test]
fn rust_agrees_with_the_evaluator() {
    assert_agreement(Comparison::of(Target::Rust(Passes::ALL)), 250..330);
}

#[test]
fn unoptimised_node_agrees() {
    assert_agreement(Comparison::of(Target::Node(Passes::NONE)), 400..500);
}

#[test]
fn unoptimised_rust_agrees() {
    assert_agreement(Comparison::of(Target::Rust(Passes::NONE)), 500..520);
}

#[test]
fn minified_javascript_agrees() {
    assert_agreement(Comparison::of(Target::NodeMinified), 600..660);
}

#[test]
fn a_release_build_agrees() {
    assert_agreement(Comparison::of(Target::RustRelease), 700..715);
}

#[test]
fn the_macro_agrees() {
    assert_agreement(Comparison::of(Target::Macro), 800..820);
}

/// No export is called, but whatever the boundary accepts must load.
#[test]
fn exports_load_in_node() {
    let comparison = Comparison { exports: true, ..Comparison::of(Target::Node(Passes::ALL)) };
    assert_agreement(comparison, 900..960);
}

#[test]
fn exports_build_in_rust() {
    let comparison = Comparison { exports: true, ..Comparison::of(Target::Rust(Passes::ALL)) };
    assert_agreement(comparison, 1000..1030);
}

/// JavaScript has a second form of each recursive function, for when the engine's stack runs out.
#[test]
fn recursion_on_the_heap_agrees() {
    let target = Target::Node(Passes::ALL);
    let recursive = check("let rec f n <- if n == 0 then 0 else 1 + f (n - 1) let main <- f 99");
    let (code, change) = (target.generate(&recursive).unwrap(), overflow::before_each_recursion);
    assert_ne!(change(code.clone()), code);
    assert_agreement(Comparison { change, ..Comparison::of(target) }, 1100..1200);
}

#[test]
fn every_pass_changes_some_random_programs() {
    let programs = Vec::from_iter((0..250).map(|seed| check(&generator::program(seed))));
    for name in Passes::NAMES {
        let targets = [Passes::ALL, format!("all,-{name}").parse().unwrap()].map(Target::Node);
        let changes = |it: &&Checked| targets[0].generate(it) != targets[1].generate(it);
        assert!(programs.iter().filter(changes).nth(1).is_some(), "no two programs meet `{name}`");
    }
}

#[test]
fn a_bug_planted_in_javascript_is_caught_and_shrunk() {
    let rounds_an_edge = |code: String| code.replace("4294967296", "4294967295");
    let (comparison, sample, end) = catch_planted_bug(Target::Node(Passes::ALL), rounds_an_edge);
    let (small, _) = shrink::shrink(&comparison, sample.source(), end);
    assert!(small.source().len() < sample.source().len() / 2, "{}", small.source());
    assert!(Comparison::of(comparison.target).disagreements(&[small]).is_empty());
}

#[test]
fn a_row_that_is_wrongly_written_in_place_is_caught() {
    catch_planted_bug(Target::Node(Passes::ALL), |code| code.replace("array.owner = null;", ""));
}

#[test]
fn a_bug_planted_in_rust_is_caught() {
    catch_planted_bug(Target::Rust(Passes::ALL), |code| code.replace(" <= ", " < "));
}

/// It must show as a wrong value, not as a crash.
fn catch_planted_bug(
    target: Target,
    change: fn(String) -> String,
) -> (Comparison, Sample, Finished) {
    let comparison = Comparison { change, ..Comparison::of(target) };
    let caught = (0..40).find_map(|batch| {
        let (_, mut samples) = comparison.samples(batch * 15..(batch + 1) * 15);
        let wrong = comparison.disagreements(&samples);
        let (index, end) = wrong.into_iter().find(|(_, end)| end.status == Some(0))?;
        Some((samples.swap_remove(index), end))
    });
    let (sample, end) = caught.expect("the bug is caught");
    (comparison, sample, end)
}

fn assert_agreement(comparison: Comparison, quick_seeds: Range<u64>) {
    let seeds = std::env::var("SEEDS").map_or(quick_seeds, |text| {
        let (start, end) = text.split_once("..").expect("SEEDS is written START..END");
        start.parse().unwrap()..end.parse().unwrap()
    });
    let (mut faults, mut compared, mut failing) = (Vec::new(), 0, 0);
    for start in seeds.clone().step_by(BATCH as usize) {
        let (seeds, samples) = comparison.samples(start..seeds.end.min(start + BATCH));
        compared += samples.len();
        failing += samples.iter().filter(|sample| sample.expected.status != Some(0)).count();
        let wrong = comparison.disagreements(&samples);
        println!(
            "from seed {start}: {} disagree; {compared} compared, {failing} of them fail",
            wrong.len()
        );
        for (index, end) in wrong.into_iter().take(MOST_FAULTS - faults.len()) {
            let fault =
                format!("seed {}: {}", seeds[index], comparison.report(&samples[index], end));
            println!("{fault}");
            faults.push(fault);
        }
        if faults.len() == MOST_FAULTS {
            break;
        }
    }
    assert_no_faults(&faults);
    assert!(compared > seeds.count() / 2, "too many programs were left out");
}

/// A program, with the evaluator's answer.
struct Sample {
    checked: Checked,
    expected: Finished,
}

impl Sample {
    /// `None` if it is rejected, or too costly to run.
    fn new(checked: Checked) -> Option<Sample> {
        let expected = checked.can_run().then(|| budget::evaluate(&checked))??;
        Some(Sample { checked, expected })
    }

    fn source(&self) -> &str {
        &self.checked.program.source
    }
}

fn check(source: &str) -> Checked {
    Program::new("random.ls", source).check()
}

/// Makes the types and the functions `pub`.
fn export_all(source: &str) -> String {
    let export = |line: &str| {
        let head = line.split_once(" <-").map_or(line, |(head, _)| head);
        let is_function = head.starts_with("let ") && head.split(' ').count() > 2;
        format!("{}{line}\n", if is_function || head.starts_with("type ") { "pub " } else { "" })
    };
    source.lines().map(export).collect()
}

struct Comparison {
    target: Target,
    /// Applied to the generated code.
    change: fn(String) -> String,
    /// Whether the programs have exports, which the compiler may refuse with an error.
    exports: bool,
}

impl Comparison {
    fn of(target: Target) -> Self {
        Comparison { target, change: |code| code, exports: false }
    }

    /// Those that are within the budget and not refused, and their seeds.
    fn samples(&self, seeds: Range<u64>) -> (Vec<u64>, Vec<Sample>) {
        let sample = |seed| {
            let source = generator::program(seed);
            let checked = check(&if self.exports { export_all(&source) } else { source.clone() });
            assert!(
                checked.can_run(),
                "seed {seed} is well typed:\n{source}{}",
                checked.messages()
            );
            let is_error = |message: String| message.starts_with("error: ");
            let is_refused = self.exports && self.target.generate(&checked).is_err_and(is_error);
            Some((seed, Sample::new(checked).filter(|_| !is_refused)?))
        };
        seeds.filter_map(sample).unzip()
    }

    /// The position of each sample that ends otherwise on the target, with that end.
    fn disagreements(&self, samples: &[Sample]) -> Vec<(usize, Finished)> {
        let programs: Vec<_> = samples.iter().map(|sample| &sample.checked).collect();
        let ends = self.target.run_changed(&programs, self.change).into_iter().enumerate();
        ends.filter(|(index, end)| *end != samples[*index].expected).collect()
    }

    fn report(&self, sample: &Sample, end: Finished) -> String {
        let (small, end) = shrink::shrink(self, sample.source(), end);
        let passes = self.passes_needed(&small);
        format!("\n{}\nevaluator: {}\ntarget: {end}\n{passes}", small.source(), small.expected)
    }

    /// Names the passes without which the fault goes away.
    fn passes_needed(&self, sample: &Sample) -> String {
        let is_needed = |name: &&str| {
            let passes = format!("all,-{name}").parse().unwrap();
            let target = match self.target {
                Target::Node(Passes::ALL) => Target::Node(passes),
                Target::Rust(Passes::ALL) => Target::Rust(passes),
                _ => return false,
            };
            Comparison { target, ..*self }.disagreements(std::slice::from_ref(sample)).is_empty()
        };
        format!("passes needed: {:?}", Vec::from_iter(Passes::NAMES.into_iter().filter(is_needed)))
    }
}

#[test]
fn a_waiting_value_keeps_its_variable_on_the_heap() {
    let checked = Program::new("shared.ls", include_str!("shared_variables.ls")).check();
    let target = Target::Node(Passes::ALL);
    let end = target.run_changed(&[&checked], overflow::before_each_recursion).remove(0);
    assert_eq!(end.success(), "\"(0, 0, 5)\"\n");
}
