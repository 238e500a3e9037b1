//! `lambdascript rust`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use transpile::driver::{self, Language};
use transpile::rust;

use crate::files::Files;
use crate::input::{Checked, Input, Source};
use crate::output::{self, Output};
use crate::report::{Outcome, Reporter, Stop};

/// Write Rust source, to use as a module or as a `main.rs`
#[derive(Args, Debug)]
pub struct Rust {
    #[command(flatten)]
    input: Input,

    /// Further files. Each file then becomes a module, and they share their types
    #[arg(value_name = "MORE", value_hint = ValueHint::FilePath)]
    more: Vec<PathBuf>,

    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
}

impl Rust {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        let mut files = Files::default();
        let source = generate(&self.input, &self.check(&mut files, reporter)?, reporter)?;
        match output::named_file(&self.output) {
            Some(path) => output::replace(&[Output::text(path, &source)], &files),
            None => output::print(&source),
        }
    }

    fn check(&self, files: &mut Files, reporter: &Reporter) -> Outcome<Checked> {
        let Source { mut sources, root, language } =
            self.input.read(files, Language::LambdaScript)?;
        let mut roots = vec![root];
        for path in &self.more {
            roots.push(sources.add(&path.to_string_lossy(), &files.read_path(path)?));
        }
        // Of several files, the driver refuses those in another language.
        let language = if self.more.is_empty() { language } else { Language::LambdaScript };
        let options = driver::Options { language, ..Default::default() };
        let checked = driver::check_all(&mut sources, &roots, files, &options);
        reporter.diagnostics(&checked.diagnostics, &sources);
        let program = checked.program.ok_or(Stop::Rejected)?;
        Ok(Checked { sources, program, signatures: checked.signatures })
    }
}

pub fn generate(input: &Input, checked: &Checked, reporter: &Reporter) -> Outcome<String> {
    let program = input.compile(checked, reporter)?;
    let options = rust::Options { roots: checked.program.roots.clone(), ..Default::default() };
    rust::generate(&program, &checked.sources, &options)
        .map(rust::pretty)
        .map_err(|errors| reporter.reject(&errors, &checked.sources))
}
