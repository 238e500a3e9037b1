//! Runs a `#[test]` of LambdaScript: generates its inputs, shrinks a failing one and words the report.
//!
//! `lambdascript test` and the Rust tests that the macros write both use this crate, so one seed gives
//! the same inputs everywhere. It knows no back end. An input is a [`Value`] of some [`Shape`], and
//! reaches the compiled test as a [`Tape`], from which code that the compiler generates rebuilds it.
//!
//! It is no public interface: its version must be the compiler's own.

#![forbid(unsafe_code)]

mod cargo_test;
mod difference;
mod generate;
mod random;
mod report;
mod search;
mod shape;
mod shrink;
mod source;
mod value;

pub use self::cargo_test::run_under_cargo;
pub use self::report::Report;
pub use self::search::{Answer, Outcome, Runner, Settings, Stage, Test, run};
pub use self::shape::{Constructor, Form, Shape, ShapeId, smallest_sizes};
pub use self::value::{Tape, Value};
