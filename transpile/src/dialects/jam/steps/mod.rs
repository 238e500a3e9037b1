//! A program's reduction, one law at a time, as `lambdascript steps` shows it.
//!
//! This rewrites terms by substitution and shares only the parser with the compiler, so each checks
//! the other.

mod laws;
mod machine;
mod print;
mod term;
mod values;

use std::ops::{ControlFlow, Range};

use self::machine::{Halt, Machine, Table};
use self::term::Term;
use super::{Mode, causes, lift, parse};
use crate::diagnostic::Diagnostic;
use crate::eval::{Failure, FailureKind};
use crate::source::{FileId, Sources};

/// The whole program at one moment, as source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub text: String,
    /// The bytes of the expression that is reduced next, or that is stuck.
    pub redex: Option<Range<usize>>,
}

#[derive(Clone, Debug)]
pub enum Ending {
    /// The last line was the value, as the compiled program prints it.
    Value,
    /// What the compiled program fails with, and where.
    Failure(Failure),
    /// There are more steps than the limit.
    Unfinished,
}

/// Printing and `=` force lazy lists without showing steps. They may take this many for each step
/// of the limit.
const HIDDEN_STEPS: usize = 1000;

/// Gives `show` the program and then a line for each step, up to `limit` steps or until it
/// breaks.
///
/// # Errors
///
/// The program's syntax errors and free names; nothing is shown then.
pub fn steps(
    sources: &Sources,
    file: FileId,
    mode: Mode,
    limit: usize,
    show: &mut dyn FnMut(&Line) -> ControlFlow<()>,
) -> Result<Ending, Vec<Diagnostic>> {
    let source = parse::parse(sources, file)?;
    lift::lift(&source, mode)?;
    let program = Term::of(&source);
    let mut table = Table::new(mode, &program, limit.saturating_mul(HIDDEN_STEPS));
    let ending = match reduce(program, &mut table, limit, show) {
        Ok(()) => Ending::Value,
        Err(Halt::Stuck { redex, cause }) => {
            let expression = print::brief(&redex, &table);
            let kind = FailureKind::Message(causes::stuck(&expression, &cause));
            Ending::Failure(Failure { kind, span: redex.place() })
        }
        Err(Halt::Overflow(span)) => {
            Ending::Failure(Failure { kind: FailureKind::IntegerOverflow, span })
        }
        Err(Halt::OutOfSteps) => Ending::Unfinished,
    };
    Ok(ending)
}

fn reduce(
    program: Term,
    table: &mut Table,
    limit: usize,
    show: &mut dyn FnMut(&Line) -> ControlFlow<()>,
) -> Result<(), Halt> {
    let mut machine = Machine::new(program.clone());
    let mut taken = 0;
    loop {
        let is_done = machine.settle(table);
        // The first line is the program as written, before any `let` has gone into the table.
        let line = match taken {
            0 => print::line(&program, table, (!is_done).then(|| machine.focus().span)),
            _ => print::line(&machine.whole(!is_done), table, None),
        };
        if show(&line).is_break() {
            return Err(Halt::OutOfSteps);
        }
        if is_done {
            let text = values::printed(machine.focus(), table)?;
            if text != line.text {
                _ = show(&Line { text, redex: None });
            }
            return Ok(());
        }
        machine.step(table)?;
        if taken == limit {
            return Err(Halt::OutOfSteps);
        }
        taken += 1;
    }
}
