//! Strings and patterns on every back end, beside implementations that share nothing with ours.
//!
//! `TEXT_SEEDS=0..5000` replaces the seeds of a quick run.

mod functions;
mod limits;
mod patterns;

use std::env;
use std::ops::Range;

use crate::support::{Program, Target, assert_no_faults};

/// A program that traces one line for each question, and the right lines.
struct Trial {
    source: String,
    /// Each question, for the message, with its answer.
    answers: Vec<(String, String)>,
}

fn seeds(quick: Range<u64>) -> Range<u64> {
    let Ok(chosen) = env::var("TEXT_SEEDS") else { return quick };
    let (start, end) = chosen.split_once("..").expect("TEXT_SEEDS is a range, such as 0..100");
    start.parse().unwrap()..end.parse().unwrap()
}

fn assert_answers(trials: &[Trial], targets: &[Target]) {
    let check = |trial: &Trial| Program::new("trial.ls", &trial.source).check();
    let programs = Vec::from_iter(trials.iter().map(check));
    let mut faults = Vec::new();
    for target in targets {
        for (end, trial) in target.run(&Vec::from_iter(&programs)).iter().zip(trials) {
            let mut lines = end.stderr.split('\n');
            let mut pairs =
                trial.answers.iter().map(|answer| (answer, lines.next().unwrap_or_default()));
            if end.status != Some(0) {
                faults.push(format!("on {target:?}: {end}"));
            } else if let Some(((question, right), given)) =
                pairs.find(|((_, right), given)| right != given)
            {
                faults.push(format!("on {target:?}: {question}\n  gives {given}\n  not   {right}"));
            }
        }
    }
    assert_no_faults(&faults);
}

/// A value as `show` writes it, which is also its source.
trait Show {
    fn show(&self) -> String;
}

impl Show for str {
    fn show(&self) -> String {
        let escaped = self.chars().map(|character| match character {
            '"' | '\\' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
            _ if character.is_control() => character.escape_unicode().to_string(),
            _ => character.to_string(),
        });
        format!("\"{}\"", String::from_iter(escaped))
    }
}

impl Show for String {
    fn show(&self) -> String {
        self.as_str().show()
    }
}

impl Show for usize {
    fn show(&self) -> String {
        self.to_string()
    }
}

impl Show for bool {
    fn show(&self) -> String {
        self.to_string()
    }
}

impl<T: Show + ?Sized> Show for &T {
    fn show(&self) -> String {
        (**self).show()
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self) -> String {
        self.as_ref().map_or("None".into(), |content| format!("Some {}", content.show()))
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> String {
        format!("[{}]", Vec::from_iter(self.iter().map(T::show)).join(", "))
    }
}

impl<A: Show, B: Show> Show for (A, B) {
    fn show(&self) -> String {
        format!("({}, {})", self.0.show(), self.1.show())
    }
}
