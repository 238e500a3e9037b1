//! Random types must cross the boundary unchanged: as arguments, as results and through callbacks.
//!
//! A seed gives a library and a caller in each host. The caller sends each value along several routes,
//! which all end in a function that describes it, and must print what the evaluator describes.
//! `SEEDS=0..500` replaces the seeds of a quick run.

mod hosts;
mod library;
mod types;

use std::ops::Range;

use transpile::optimise::Passes;

use self::library::Library;
use crate::support::{Build, Finished, Program, Target, assert_no_faults, node, rustc};

const BATCH: usize = 40;

#[test]
fn rust_callers_agree_with_the_evaluator() {
    let run = |modules: &[&str]| rustc::run(modules, Build::Debug);
    assert_agreement(Target::Rust(Passes::ALL), hosts::with_rust_caller, run, 0..12);
}

#[test]
fn javascript_callers_agree_with_the_evaluator() {
    assert_agreement(Target::Node(Passes::ALL), hosts::with_javascript_caller, node::run, 100..130);
}

fn assert_agreement(
    target: Target,
    with_caller: fn(&Library, &str) -> String,
    run: fn(&[&str]) -> Vec<Finished>,
    quick_seeds: Range<u64>,
) {
    let seeds = std::env::var("SEEDS").map_or(quick_seeds, |text| {
        let (start, end) = text.split_once("..").expect("SEEDS is written START..END");
        start.parse().unwrap()..end.parse().unwrap()
    });
    let mut faults = Vec::new();
    for seeds in Vec::from_iter(seeds).chunks(BATCH) {
        let libraries = Vec::from_iter(seeds.iter().map(|&seed| Library::new(seed)));
        let module = |library: &Library| {
            let code = target.generate(&Program::new("random.ls", &library.source).check());
            with_caller(library, &code.unwrap_or_else(|error| panic!("{}{error}", library.source)))
        };
        let modules = Vec::from_iter(libraries.iter().map(module));
        let ends = run(&Vec::from_iter(modules.iter().map(String::as_str)));
        for ((seed, library), end) in seeds.iter().zip(&libraries).zip(ends) {
            let expected = expected(library);
            if end.status != Some(0) || end.stdout != expected {
                faults.push(format!("seed {seed}:\n{}\n{end:#}\nnot: {expected}", library.source));
            }
        }
    }
    assert_no_faults(&faults);
}

/// A line for each route: the description of its value, by the evaluator.
fn expected(library: &Library) -> String {
    let described =
        library.routes.iter().map(|route| format!("see_{0} (make_{0} ())", route.value));
    let main = format!("let main <- Str.join \"|\" [{}]", Vec::from_iter(described).join(", "));
    let checked = Program::new("random.ls", &(library.source.clone() + &main)).check();
    let shown = Target::Eval.run(&[&checked]).remove(0).success();
    serde_json::from_str::<String>(&shown).unwrap().replace('|', "\n") + "\n"
}
