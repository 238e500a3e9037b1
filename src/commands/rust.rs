//! `lambdascript rust`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use transpile::rust;

use crate::files::Files;
use crate::input::{Checked, Input};
use crate::output::{self, Output};
use crate::report::{Outcome, Reporter};

/// Write Rust source, to use as a module or as a `main.rs`
#[derive(Args, Debug)]
pub struct Rust {
    #[command(flatten)]
    input: Input,

    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
}

impl Rust {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        let mut files = Files::default();
        let source = generate(&self.input, &self.input.check(&mut files, reporter)?, reporter)?;
        match output::named_file(&self.output) {
            Some(path) => output::replace(&[Output::text(path, &source)], &files),
            None => output::print(&source),
        }
    }
}

pub fn generate(input: &Input, checked: &Checked, reporter: &Reporter) -> Outcome<String> {
    let program = input.compile(checked, reporter)?;
    rust::generate(&program, &checked.sources, &rust::Options::default())
        .map(rust::pretty)
        .map_err(|errors| reporter.reject(&errors, &checked.sources))
}
