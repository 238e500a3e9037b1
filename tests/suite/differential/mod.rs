//! Random programs must end the same way on every target: with the evaluator's value, or with its
//! failure at its place. A program that does not is shrunk before it is reported.
//!
//! `SEEDS=1000..101000` replaces the seeds of a quick run; see docs/testing.md.

mod budget;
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
    assert_agreement(Target::Node(Passes::ALL), 0..400);
}

#[test]
fn unoptimised_node_agrees_with_the_evaluator() {
    assert_agreement(Target::Node(Passes::NONE), 400..600);
}

#[test]
fn rust_agrees_with_the_evaluator() {
    assert_agreement(Target::Rust(Passes::ALL), 600..720);
}

#[test]
fn unoptimised_rust_agrees_with_the_evaluator() {
    assert_agreement(Target::Rust(Passes::NONE), 720..760);
}

fn assert_agreement(target: Target, quick_seeds: Range<u64>) {
    let seeds = std::env::var("SEEDS").map_or(quick_seeds, |text| {
        let (start, end) = text.split_once("..").expect("SEEDS is written START..END");
        start.parse().unwrap()..end.parse().unwrap()
    });
    let comparison = Comparison { target, plant: |code| code };
    let (mut faults, mut compared, mut failing) = (Vec::new(), 0, 0);
    for start in seeds.clone().step_by(BATCH as usize) {
        let (seeds, samples) = samples(start..seeds.end.min(start + BATCH));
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
    assert!(compared > seeds.count() * 9 / 10, "too many programs are over the budget");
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

fn samples(seeds: Range<u64>) -> (Vec<u64>, Vec<Sample>) {
    let sample = |seed| {
        let source = generator::program(seed);
        let checked = check(&source);
        assert!(checked.can_run(), "seed {seed} is well typed:\n{source}{}", checked.messages());
        Some((seed, Sample::new(checked)?))
    };
    seeds.filter_map(sample).unzip()
}

struct Comparison {
    target: Target,
    /// Changes the generated code.
    plant: fn(String) -> String,
}

impl Comparison {
    /// The position of each sample that ends otherwise on the target, with that end.
    fn disagreements(&self, samples: &[Sample]) -> Vec<(usize, Finished)> {
        let programs: Vec<_> = samples.iter().map(|sample| &sample.checked).collect();
        let ends = self.target.run_changed(&programs, self.plant).into_iter().enumerate();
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
