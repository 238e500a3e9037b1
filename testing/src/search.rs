//! Runs one test: on one input after another until it fails, and then on ever smaller ones.

use std::time::Duration;

use crate::generate::Generator;
use crate::random::Random;
use crate::report::Report;
use crate::shape::{Form, Shape, ShapeId, Shapes};
use crate::shrink::Shrinker;
use crate::source;
use crate::value::{Tape, Value};

/// What the compiler tells of a test.
#[derive(Clone, Debug)]
pub struct Test {
    pub name: String,
    /// `FILE:LINE:COLUMN`.
    pub place: String,
    /// The failure that it must end in. Without one, it must be true.
    pub fails: Option<String>,
    /// The first is the input as a whole: a record with a field for each parameter.
    pub shapes: Vec<Shape>,
    /// The numbers and texts that are written in the code under test.
    pub literals: Vec<Value>,
}

const INPUT: ShapeId = 0;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub seed: u64,
    /// How many inputs a property gets.
    pub runs: usize,
    /// For the run on one input. Shrinking gets as long again, in all.
    pub time_limit: Duration,
}

impl Settings {
    pub const RUNS: usize = 200;
    pub const TIME_LIMIT: Duration = Duration::from_secs(10);

    /// The time limit that `seconds` stands for.
    pub fn parse_time_limit(seconds: &str) -> Result<Duration, &'static str> {
        let positive = seconds.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
        let limit = positive.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        limit.ok_or("it must be a number of seconds, above zero and at most 1e19")
    }

    /// A seed that is short enough to type.
    pub fn short_seed(random_bits: u64) -> u64 {
        random_bits % 1_000_000_000
    }
}

/// Runs the compiled test.
pub trait Runner {
    /// The answer of each back end. None need follow one that is [`Outcome::Stopped`].
    fn run(&mut self, input: &Tape, stage: Stage) -> Vec<Answer>;

    /// The time since some fixed moment.
    fn elapsed(&self) -> Duration;
}

/// What a run is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Searching { run: usize, of: usize },
    Shrinking,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub back_end: &'static str,
    pub outcome: Outcome,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// `notes` are three texts for each condition on the way, the latest first: its name and place,
    /// and its two sides if it is a comparison. `library/testing.ls` writes them.
    Gave { holds: bool, notes: Vec<String> },
    /// The place is empty if there is none.
    Failed { kind: String, place: String },
    /// With the reason, as it follows "it was stopped".
    Stopped(String),
}

impl Outcome {
    pub fn out_of_time(limit: Duration) -> Outcome {
        Outcome::Stopped(format!("after {} s, as it may never end", limit.as_secs_f64()))
    }

    fn agrees_with(&self, other: &Outcome) -> bool {
        match (self, other) {
            // Each back end reaches these limits at a place of its own.
            (Outcome::Failed { kind, .. }, Outcome::Failed { kind: other, .. })
                if matches!(kind.as_str(), "stack overflow" | "out of memory") =>
            {
                kind == other
            }
            _ => self == other,
        }
    }
}

/// Ordered by how much it matters to keep while shrinking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Passes,
    Fails,
    Disagrees,
    Stopped,
}

impl Test {
    /// The names of its parameters, as they are written.
    pub fn parameters(&self) -> &[String] {
        match &self.shapes[INPUT].constructors()[0].form {
            Form::Record(names) => names,
            Form::Vector | Form::Named(_) => &[],
        }
    }

    pub(crate) fn judge(&self, answers: &[Answer]) -> Verdict {
        let first = &answers[0].outcome;
        if answers.iter().any(|answer| matches!(answer.outcome, Outcome::Stopped(_))) {
            return Verdict::Stopped;
        }
        match (first, &self.fails) {
            _ if !answers.iter().all(|it| it.outcome.agrees_with(first)) => Verdict::Disagrees,
            (Outcome::Gave { holds: true, .. }, None) => Verdict::Passes,
            (Outcome::Failed { kind, .. }, Some(wanted)) if kind == wanted => Verdict::Passes,
            _ => Verdict::Fails,
        }
    }

    fn written(&self, input: &Value) -> Vec<(String, String)> {
        let write = |(at, (name, value)): (usize, (&String, &Value))| {
            let shape = self.shapes[INPUT].of_part(input, at);
            (name.clone(), source::write(value, shape, &self.shapes))
        };
        self.parameters().iter().zip(input.parts()).enumerate().map(write).collect()
    }
}

/// Why `test` fails, if it does.
pub fn run<'t>(test: &'t Test, settings: Settings, runner: &mut dyn Runner) -> Option<Report<'t>> {
    let shapes = Shapes::new(&test.shapes);
    let tape = |input: &Value| Tape::of_fields(input, INPUT, &test.shapes);
    let random = Random::new(settings.seed, &test.name);
    let mut generator = Generator::new(&shapes, &test.literals, random);
    let runs = if test.parameters().is_empty() { 1 } else { settings.runs };
    let (run, input, mut answers) = (0..runs).find_map(|run| {
        let input = generator.input(INPUT, run);
        let answers = runner.run(&tape(&input), Stage::Searching { run: run + 1, of: runs });
        (test.judge(&answers) != Verdict::Passes).then_some((run + 1, input, answers))
    })?;

    let (start, mut is_shrunk) = (runner.elapsed(), true);
    let mut fails = |candidate: &Value| {
        // Every further try at an endless test might take the whole time limit.
        let is_late = runner.elapsed() - start > settings.time_limit;
        if is_late || test.judge(&answers) == Verdict::Stopped {
            is_shrunk = false;
            return None;
        }
        let new = runner.run(&tape(candidate), Stage::Shrinking);
        let fails = (test.judge(&answers)..Verdict::Stopped).contains(&test.judge(&new));
        if fails {
            answers = new;
        }
        Some(fails)
    };
    let input = Shrinker { shapes: &shapes, root: INPUT, best: input, fails: &mut fails }.shrink();
    Some(Report { test, input: test.written(&input), is_shrunk, answers, seed: settings.seed, run })
}
