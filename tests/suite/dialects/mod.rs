//! Mini-ML, Core Jam and Bella. Their fixed programs are in tests/cases.
//!
//! Random programs check each translation against a plain reading of its semantics, and the back
//! ends against the evaluator. `DIALECT_SEEDS=0..5000` replaces the seeds of a quick run.

mod bella;
mod jam;
mod limits;
mod messages;
mod ml;
mod steps;

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::time::Duration;

use fastrand::Rng;
use transpile::eval;
use transpile::optimise::Passes;

use crate::support::{Checked, Finished, Program, Target, assert_no_faults};

fn seeds(quick: Range<u64>) -> Range<u64> {
    std::env::var("DIALECT_SEEDS").map_or(quick, |text| {
        let (start, end) = text.split_once("..").expect("DIALECT_SEEDS is written START..END");
        start.parse().unwrap()..end.parse().unwrap()
    })
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// Evaluates a program that ought to end at once. A wrong translation may loop, which must not hang
/// the tests.
fn evaluate(program: &Program) -> Finished {
    let (checked, interrupt) = (program.check(), &AtomicBool::new(false));
    let (done, is_done) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            _ = is_done.recv_timeout(Duration::from_secs(30));
            interrupt.store(true, Ordering::Relaxed);
        });
        let end = checked.evaluate(eval::Options { interrupt: Some(interrupt), observer: None });
        drop(done);
        end
    })
}

#[test]
fn random_programs_agree_in_node() {
    assert_agreement(Target::Node(Passes::ALL), 0..40);
}

#[test]
fn random_programs_agree_as_rust() {
    assert_agreement(Target::Rust(Passes::ALL), 40..48);
}

fn assert_agreement(target: Target, quick: Range<u64>) {
    let of_seed = |seed| {
        let jam = jam::samples(seed).into_iter().map(|sample| sample.program);
        jam.chain(bella::sample(seed).map(|sample| sample.program)).chain([ml::program(seed)])
    };
    let programs: Vec<Program> = seeds(quick).flat_map(of_seed).collect();
    let mut faults = Vec::new();
    for batch in programs.chunks(250) {
        let checked: Vec<Checked> = batch.iter().map(Program::check).collect();
        let checked = Vec::from_iter(&checked);
        let ends = Target::Eval.run(&checked).into_iter().zip(target.run(&checked));
        for (Program { source, flags, .. }, (expected, end)) in batch.iter().zip(ends) {
            if end != expected || ![Some(0), Some(3)].contains(&end.status) {
                faults.push(format!("{source}\n{flags:?}\ngives {end}\nnot {expected}"));
            }
        }
    }
    faults.sort_by_key(String::len);
    assert_no_faults(&faults[..faults.len().min(5)]);
}
