//! `lambdascript repl` in the wasm build, which cannot edit a line or be interrupted.

use std::path::PathBuf;

use clap::Args;

use crate::report::{Outcome, Reporter};
use crate::system;

/// Evaluate expressions and definitions as you type them (needs the native command)
#[derive(Args, Debug)]
pub struct Repl {
    /// Files to load first
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl Repl {
    pub fn run(&self, _reporter: &Reporter) -> Outcome {
        system::require_native("`repl`")
    }
}
