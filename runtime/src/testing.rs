//! What the Rust tests that the macros write call. It is no public interface.

pub use lambdascript_macro::for_build;
pub use lambdascript_testing::{Constructor, Form, Shape, Test, Value};
use lambdascript_testing::{Outcome, Tape, run_under_cargo};

use crate::catch;

/// A compiled test. It takes a tape, and gives whether it holds and its notes.
pub type Export = fn(&[i64], &[String]) -> (bool, Vec<String>);

/// # Panics
///
/// With the report, if the test fails.
#[track_caller]
pub fn run(test: &Test, export: Export) {
    run_under_cargo(test, move |tape: &Tape| match catch(|| export(&tape.ints, &tape.texts)) {
        Ok((holds, notes)) => Outcome::Gave { holds, notes },
        Err(failure) => {
            let (kind, whole) = (failure.kind().to_owned(), failure.to_string());
            let place = whole[kind.len()..].trim_start_matches(" at ").to_owned();
            Outcome::Failed { kind, place }
        }
    });
}
