//! Calls the exports that `testing` makes of a program's tests, one after another.

use lambdascript_testing::Tape;

use super::machine::Machine;
use super::{Failure, Observer, Options, Stream, Value};
use crate::core::Program;
use crate::testing::Exported;

/// A constant is computed when the first test needs it, so one that fails spoils no other test.
pub struct Session<'a, 'p> {
    machine: Machine<'a, 'p>,
    /// By the position of the definition.
    is_defined: Vec<bool>,
    /// The functions and the library's constants, which every test may use.
    shared: Vec<usize>,
}

impl<'a, 'p> Session<'a, 'p> {
    pub fn new(
        program: &'p Program,
        output: &'a mut dyn FnMut(Stream, &str),
        options: Options<'a, 'p>,
    ) -> Self {
        let observer = options.observer.map(|observer| observer as &mut dyn Observer<'p>);
        let definitions = &program.definitions;
        let (mut shared, constants): (Vec<_>, Vec<_>) =
            (0..definitions.len()).partition(|&at| definitions[at].function_name().is_some());
        let is_library = |&at: &usize| program.is_library(definitions[at].pattern.span.file);
        shared.extend(constants.into_iter().filter(is_library));
        let machine = Machine::new(program, output, options.interrupt, observer);
        Session { machine, is_defined: vec![false; definitions.len()], shared }
    }

    /// The verdict of `test` on the input that `tape` holds.
    pub fn run(&mut self, test: &Exported, tape: &Tape) -> Result<(bool, Vec<String>), Failure> {
        let verdict = self.call(test, tape);
        // A failure leaves its frames behind.
        self.machine.stack = Default::default();
        let Value::Vector(verdict) = verdict? else { unreachable!("a verdict is a pair") };
        let notes = verdict.0[1].items().map(|note| match note {
            Value::Str(text) => text.as_str().to_owned(),
            _ => unreachable!("a note is a text"),
        });
        Ok((matches!(verdict.0[0], Value::Bool(true)), notes.collect()))
    }

    fn call(&mut self, test: &Exported, tape: &Tape) -> Result<Value<'p>, Failure> {
        for &position in self.shared.iter().chain(&test.constants) {
            if !self.is_defined[position] {
                self.machine.define(&self.machine.program.definitions[position], None)?;
                self.is_defined[position] = true;
            }
        }
        let ints = Value::list(tape.ints.iter().map(|&int| Value::Int(int)), Value::Nil);
        let texts = Value::list(tape.texts.iter().map(Value::text), Value::Nil);
        self.machine.call(test.variable, [ints, texts])
    }
}
