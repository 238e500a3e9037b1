//! The body of the Rust `#[test]` that the macros write for each test.

use std::hash::{BuildHasher, RandomState};
use std::panic::RefUnwindSafe;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{env, panic, thread};

use crate::search::{self, Answer, Outcome, Runner, Settings, Stage, Test};
use crate::value::Tape;

/// Runs the compiled test on one input.
pub trait Call: Fn(&Tape) -> Outcome + Copy + Send + RefUnwindSafe + 'static {}

impl<C: Fn(&Tape) -> Outcome + Copy + Send + RefUnwindSafe + 'static> Call for C {}

/// Runs `test` through `call`, with the settings that the environment gives.
///
/// A thread cannot be stopped from outside, so an endless call is left behind, and ends with the
/// process once the other tests have run.
///
/// # Panics
///
/// With the report, if the test fails.
#[track_caller]
pub fn run_under_cargo(test: &Test, call: impl Call) {
    let random_seed = || Settings::short_seed(RandomState::new().hash_one(()));
    let settings = Settings {
        seed: setting("seed", |text| text.parse().ok()).unwrap_or_else(random_seed),
        runs: setting("runs", |text| text.parse().ok().filter(|&runs| runs > 0))
            .unwrap_or(Settings::RUNS),
        time_limit: setting("timeout", |text| Settings::parse_time_limit(text).ok())
            .unwrap_or(Settings::TIME_LIMIT),
    };
    let mut worker = Worker { call, channels: None, start: Instant::now(), settings };
    if let Some(report) = search::run(test, settings, &mut worker) {
        panic!("{}", report.render(|name, value| format!("{}={value}", variable(name))));
    }
}

fn variable(setting: &str) -> String {
    format!("LAMBDASCRIPT_{}", setting.to_uppercase())
}

fn setting<T>(name: &str, parse: impl Fn(&str) -> Option<T>) -> Option<T> {
    let text = env::var(variable(name)).ok().filter(|text| !text.is_empty())?;
    Some(parse(&text).unwrap_or_else(|| panic!("{} cannot be `{text}`", variable(name))))
}

/// Calls the test on a thread of its own, which keeps the test's constants from one input to the next.
struct Worker<C> {
    call: C,
    /// None until the first call, and after one that did not end.
    channels: Option<(Sender<Tape>, Receiver<Outcome>)>,
    start: Instant,
    settings: Settings,
}

impl<C: Call> Runner for Worker<C> {
    fn run(&mut self, input: &Tape, _: Stage) -> Vec<Answer> {
        let (inputs, outcomes) = self.channels.take().unwrap_or_else(|| spawn(self.call));
        _ = inputs.send(input.clone());
        let outcome = match outcomes.recv_timeout(self.settings.time_limit) {
            Ok(outcome) => {
                self.channels = Some((inputs, outcomes));
                outcome
            }
            Err(RecvTimeoutError::Timeout) => Outcome::out_of_time(self.settings.time_limit),
            Err(RecvTimeoutError::Disconnected) => unreachable!("the thread catches every panic"),
        };
        vec![Answer { back_end: "rust", outcome }]
    }

    fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }
}

fn spawn(call: impl Call) -> (Sender<Tape>, Receiver<Outcome>) {
    let ((inputs, asked), (answered, outcomes)) = (mpsc::channel::<Tape>(), mpsc::channel());
    thread::spawn(move || {
        for input in asked {
            // An `extern` is the user's own Rust, and may panic.
            let outcome = panic::catch_unwind(|| call(&input)).unwrap_or_else(|payload| {
                let text = payload.downcast_ref::<String>().map(String::as_str);
                let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default();
                Outcome::Failed { kind: format!("a panic: {text}"), place: String::new() }
            });
            _ = answered.send(outcome);
        }
    });
    (inputs, outcomes)
}
