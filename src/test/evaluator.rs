//! Runs tests in the evaluator. It looks at the clock itself, so it needs no thread.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};

use lambdascript_testing::{Outcome, Tape};
use transpile::core::Expr;
use transpile::eval::{Environment, Observer, Options, Printer, Session, Value};
use transpile::testing::Exported;

use super::{Suite, Watch};
use crate::report::write_line;
use crate::system;

/// Few enough to stop soon when each step is slow, and enough that the clock costs nothing.
const STEPS_BETWEEN_LOOKS: u32 = 1024;

pub type Evaluate<'a> = dyn FnMut(&Exported, &Tape) -> Outcome + 'a;

pub fn with_session<T>(suite: &Suite, watch: &Watch, work: impl FnOnce(&mut Evaluate) -> T) -> T {
    let (interrupt, stopped) = (AtomicBool::new(false), RefCell::new(None));
    let mut stopper = Stopper { watch, steps: 0, interrupt: &interrupt, stopped: &stopped };
    let mut trace = |_, line: &str| write_line(line);
    let options = Options { interrupt: Some(&interrupt), observer: Some(&mut stopper) };
    let mut session = Session::new(&suite.program, &mut trace, options);
    work(&mut |test, input| {
        watch.restart();
        interrupt.store(false, Ordering::Relaxed);
        let result = session.run(test, input);
        stopped.take().unwrap_or_else(|| match result {
            Ok((holds, notes)) => Outcome::Gave { holds, notes },
            Err(failure) => Outcome::Failed {
                kind: failure.kind.to_string(),
                place: suite.sources.locate(failure.span).to_string(),
            },
        })
    })
}

struct Stopper<'a> {
    watch: &'a Watch<'a>,
    steps: u32,
    interrupt: &'a AtomicBool,
    stopped: &'a RefCell<Option<Outcome>>,
}

impl<'p> Observer<'p> for Stopper<'_> {
    fn enter(&mut self, _: &'p Expr, _: &Environment<'p>, _: &mut dyn Printer<'p>) -> bool {
        self.steps = (self.steps + 1) % STEPS_BETWEEN_LOOKS;
        if self.steps == 0
            && let Some(outcome) = self.watch.verdict(system::resident_bytes)
        {
            self.stopped.replace(Some(outcome));
            self.interrupt.store(true, Ordering::Relaxed);
        }
        false
    }

    fn leave(&mut self, _: &'p Expr, _: &Value<'p>, _: &mut dyn Printer<'p>) {}
}
