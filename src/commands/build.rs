//! `lambdascript build`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use transpile::diagnostic::Diagnostic;

use crate::cargo::{self, Profile};
use crate::files::Files;
use crate::input::Input;
use crate::output::{self, Output};
use crate::report::{Outcome, Reporter};
use crate::system;

/// Build an optimised native executable, with Cargo
#[derive(Args, Debug)]
pub struct Build {
    #[command(flatten)]
    input: Input,

    /// The executable to write
    #[arg(short, long, value_name = "EXE", value_hint = ValueHint::FilePath)]
    output: PathBuf,
}

impl Build {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        build(&self.input, &self.output, reporter)
    }
}

pub fn build(input: &Input, path: &Path, reporter: &Reporter) -> Outcome {
    system::require_native("building an executable")?;
    let mut files = Files::default();
    let checked = input.check_program(&mut files, reporter)?;
    if let Some(external) = checked.program.externs.values().next() {
        let message = format!("an executable has no host to supply `{}`", external.name);
        let error = Diagnostic::error(external.span, message)
            .help("include this file in a Rust program with `include_lambdascript!`");
        return Err(reporter.reject(&[error], &checked.sources));
    }
    output::refuse_input(path, &files)?;
    let code = super::rust::generate(input, &checked, reporter)?;
    let contents = cargo::build(&code, Profile::Release)?;
    output::replace(&[Output { path, contents: &contents, executable: true }], &files)
}
