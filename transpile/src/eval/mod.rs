//! The reference evaluator: the language's rules, applied plainly to unoptimised Core.
//!
//! Both back ends are tested against it, so it shares none of their code: patterns are tried one
//! by one, functions take one argument at a time, and values carry their own shapes. Its stack is
//! on the heap, and nothing here recurses on the depth of a value.

mod array;
mod calendar;
mod closure;
mod constants;
mod decimal;
mod environment;
mod inspect;
mod machine;
mod pattern;
mod primitive;
mod session;
mod stack;
mod text;
mod value;

use std::fmt;
use std::rc::Rc;
use std::sync::atomic::AtomicBool;

pub use self::constants::Constants;
pub use self::environment::Environment;
use self::machine::Machine;
pub use self::session::Session;
pub use self::value::Value;
use crate::core::{Entry, Expr, Program};
use crate::source::{Sources, Span};

/// Evaluates the definitions and then the entry. `output` gets each line, without its line end.
pub fn run<'p>(
    program: &'p Program,
    output: &mut dyn FnMut(Stream, &str),
    options: Options<'_, 'p>,
) -> Result<(), Failure> {
    resume(program, output, options, None)
}

/// As [`run`], for a REPL: the `constants` that are known are not computed again, and new ones are
/// added.
pub fn resume<'p>(
    program: &'p Program,
    output: &mut dyn FnMut(Stream, &str),
    options: Options<'_, 'p>,
    constants: Option<&mut Constants<'p>>,
) -> Result<(), Failure> {
    let observer = options.observer.map(|observer| observer as &mut dyn Observer<'p>);
    let mut machine = Machine::new(program, output, options.interrupt, observer);
    machine.define_all(constants)?;
    match &program.entry {
        Entry::Library => {}
        Entry::Script(body) => drop(machine.evaluate(body)?),
        Entry::Value(body) | Entry::Embedded { body, .. } => {
            let value = machine.evaluate(body)?;
            let shown = machine.show(&value)?;
            (machine.output)(Stream::Output, &shown);
        }
    }
    Ok(())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    /// The program's value, and what a script prints.
    Output,
    /// What `trace` writes.
    Trace,
}

#[derive(Default)]
pub struct Options<'a, 'p> {
    /// Once set, the next call ends the run with [`FailureKind::Interrupted`].
    pub interrupt: Option<&'a AtomicBool>,
    pub observer: Option<&'a mut dyn Observer<'p>>,
}

/// Watches a run. Calls to `enter` and `leave` nest as the derivation does.
pub trait Observer<'p> {
    /// `expr` is about to be evaluated. If the answer is true, `leave` gets its value, unless the
    /// run fails first; waiting for it takes stack, also in a tail call.
    fn enter(
        &mut self,
        expr: &'p Expr,
        environment: &Environment<'p>,
        printer: &mut dyn Printer<'p>,
    ) -> bool;

    fn leave(&mut self, expr: &'p Expr, value: &Value<'p>, printer: &mut dyn Printer<'p>);
}

/// Shows values for an [`Observer`], which cannot do it alone: a `Map` is shown by running code.
pub trait Printer<'p> {
    fn print(&mut self, value: &Value<'p>) -> String;
}

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub kind: FailureKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FailureKind {
    DivisionByZero,
    IntegerOverflow,
    DecimalOutOfRange,
    DateOutOfRange,
    NoMatch,
    StackOverflow,
    OutOfMemory,
    /// The text given to `fail`.
    Message(String),
    /// The program needs this `extern` or `#name`, and there is no host to supply it.
    NoHost(Rc<str>),
    Interrupted,
}

impl Failure {
    /// `KIND at FILE:LINE:COLUMN`, as a compiled program words it.
    pub fn describe(&self, sources: &Sources) -> String {
        format!("{} at {}", self.kind, sources.locate(self.span))
    }
}

impl FailureKind {
    fn at(self, span: Span) -> Failure {
        Failure { kind: self, span }
    }
}

impl fmt::Display for FailureKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FailureKind::DivisionByZero => formatter.write_str("division by zero"),
            FailureKind::IntegerOverflow => formatter.write_str("integer overflow"),
            FailureKind::DecimalOutOfRange => formatter.write_str("decimal out of range"),
            FailureKind::DateOutOfRange => formatter.write_str("date out of range"),
            FailureKind::NoMatch => formatter.write_str("no match"),
            FailureKind::StackOverflow => formatter.write_str("stack overflow"),
            FailureKind::OutOfMemory => formatter.write_str("out of memory"),
            FailureKind::Message(text) => formatter.write_str(text),
            FailureKind::NoHost(name) => write!(
                formatter,
                "the evaluator has no host to supply the extern `{name}` \
                 (use `ls2js --externs` or the Rust macro); it is needed"
            ),
            FailureKind::Interrupted => formatter.write_str("interrupted"),
        }
    }
}
