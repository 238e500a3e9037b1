//! Times each compiled pattern beside the `regex` crate, and prints the count of matches and their ratio.

use std::hint::black_box;
use std::time::{Duration, Instant};

use regex::Regex;

mod patterns;

/// `texts` has one on each line.
fn compare(ours: impl Fn(&str) -> bool, pattern: &str, texts: &str, rounds: usize) {
    let theirs = Regex::new(&format!("^(?:{})$", pattern.replace(r"\d", "[0-9]"))).unwrap();
    let texts = Vec::from_iter(texts.lines());
    let runs: [&dyn Fn() -> usize; 2] =
        [&|| texts.iter().filter(|text| ours(black_box(text))).count(), &|| {
            texts.iter().filter(|text| theirs.is_match(black_box(text))).count()
        }];
    let expected = runs[1]();
    let mut least = [Duration::MAX; 2];
    for _ in 0..rounds {
        for (run, least) in runs.iter().zip(&mut least) {
            let start = Instant::now();
            assert_eq!(run(), expected);
            *least = start.elapsed().min(*least);
        }
    }
    println!("{expected} {}", least[0].div_duration_f64(least[1]));
}

fn main() {
    include!("comparisons.rs");
}
