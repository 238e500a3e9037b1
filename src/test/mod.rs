//! Runs the tests of checked files on the back ends, for `lambdascript test`, the editor and the REPL.
//!
//! The crate `lambdascript-testing` chooses the inputs and judges the answers. The evaluator answers
//! in this process. Node and a native executable each stay up as a server for all the files.

mod evaluator;
mod progress;
mod server;
mod watch;

use std::convert::Infallible;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use lambdascript_testing::{Answer, Outcome, Report, Runner, Settings, Stage, Tape};
use transpile::core::Program;
use transpile::diagnostic::Diagnostic;
use transpile::source::Sources;
use transpile::testing::{self, Exported};

use self::evaluator::Evaluate;
pub use self::progress::Progress;
pub use self::server::{Module, Server};
use self::watch::Watch;
use crate::system;

/// A setting, as `lambdascript test` takes it.
pub fn as_flag(setting: &str, value: u64) -> String {
    format!("--{setting} {value}")
}

/// The tests of one file.
pub struct Suite {
    pub sources: Sources,
    pub program: Program,
    pub tests: Vec<Exported>,
}

impl Suite {
    /// If it is refused, the sources come back with the errors.
    pub fn new(
        mut program: Program,
        sources: Sources,
        compares_back_ends: bool,
    ) -> Result<Suite, (Vec<Diagnostic>, Sources)> {
        testing::isolate(&mut program);
        let options = testing::Options { prefix: "test_", shows_every_side: compares_back_ends };
        match testing::export(&mut program, &sources, options) {
            Ok(tests) => Ok(Suite { sources, program, tests }),
            Err(errors) => Err((errors, sources)),
        }
    }
}

/// For each test, whether it passes in the evaluator with the usual settings, and its report.
pub fn evaluate(suite: &Suite, interrupt: Option<&AtomicBool>) -> Vec<(bool, String)> {
    let settings =
        Settings { seed: new_seed(), runs: Settings::RUNS, time_limit: Settings::TIME_LIMIT };
    let (progress, total) = (&Progress::new(false), suite.tests.len());
    let mut run = Run {
        settings,
        uses_evaluator: true,
        servers: Vec::new(),
        progress,
        interrupt,
        finished: 0,
        total,
    };
    let mut results = Vec::new();
    let Ok(()) = run.suite::<Infallible>(suite, |test, report| {
        results.push(match report {
            Some(report) => (false, report.render(as_flag)),
            None => (true, format!("`{}` passed", test.test.name)),
        });
        Ok(())
    });
    results
}

pub fn new_seed() -> u64 {
    Settings::short_seed(system::random_seed())
}

/// The back ends that run the tests, and how far they have come.
pub struct Run<'a> {
    pub settings: Settings,
    pub uses_evaluator: bool,
    pub servers: Vec<Server>,
    pub progress: &'a Progress,
    /// Once set, it stops the tests.
    pub interrupt: Option<&'a AtomicBool>,
    /// How many tests have ended. A server knows a test by its position among all of them.
    pub finished: usize,
    pub total: usize,
}

impl Run<'_> {
    /// Tells `finish` of each test as it ends, with a report if it failed.
    pub fn suite<Error>(
        &mut self,
        suite: &Suite,
        mut finish: impl FnMut(&Exported, Option<Report>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let watch = Watch::new(self.settings.time_limit, self.progress, self.interrupt);
        evaluator::with_session(suite, &watch, |evaluate| {
            for test in &suite.tests {
                let settings = self.settings;
                let mut runner = OneTest { run: self, test, evaluate, watch: &watch };
                let report = lambdascript_testing::run(&test.test, settings, &mut runner);
                self.finished += 1;
                finish(test, report)?;
            }
            Ok(())
        })
    }
}

struct OneTest<'a, 'r, 'e> {
    run: &'a mut Run<'r>,
    test: &'a Exported,
    evaluate: &'a mut Evaluate<'e>,
    watch: &'a Watch<'a>,
}

impl Runner for OneTest<'_, '_, '_> {
    fn run(&mut self, input: &Tape, stage: Stage) -> Vec<Answer> {
        let Run { finished, total, .. } = *self.run;
        let stage = match stage {
            Stage::Searching { of: 1, .. } => String::new(),
            Stage::Searching { run, of } => format!(", input {run} of {of}"),
            Stage::Shrinking => ", shrinking".to_owned(),
        };
        let name = &self.test.test.name;
        self.run.progress.set(format!("test {} of {total}: {name}{stage}", finished + 1));

        let mut answers = Vec::new();
        if self.run.uses_evaluator {
            answers.push(Answer { back_end: "eval", outcome: (self.evaluate)(self.test, input) });
        }
        for server in &mut self.run.servers {
            // An endless test would take the time limit again in each back end.
            if !answers.iter().any(|answer| matches!(answer.outcome, Outcome::Stopped(_))) {
                answers.push(server.ask(finished, input, self.watch));
            }
        }
        answers
    }

    fn elapsed(&self) -> Duration {
        system::elapsed()
    }
}
