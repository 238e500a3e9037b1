//! `lambdascript explain`.

use clap::Args;
use transpile::core::Entry;
use transpile::driver::{self, Language};
use transpile::explain;

use crate::files::Files;
use crate::input::{Input, Source};
use crate::output::print;
use crate::report::{Outcome, Reporter, Stop};

/// Show how a LambdaScript program gets its type and its value
#[derive(Args, Debug)]
pub struct Explain {
    #[command(flatten)]
    input: Input,

    /// The most judgements of the evaluation to show
    #[arg(long, value_name = "COUNT", default_value_t = 200)]
    limit: usize,
}

impl Explain {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        let mut files = Files::default();
        let Source { mut sources, root, language } =
            self.input.read(&mut files, Language::LambdaScript)?;
        if language != Language::LambdaScript {
            let usage = "`explain` is for LambdaScript; `steps` shows how Core Jam reduces";
            return Err(Stop::Usage(usage.to_owned()));
        }
        let options = driver::Options { signatures: true, trace: true, ..Default::default() };
        let checked = driver::check(&mut sources, root, &mut files, &options);
        if !checked.steps.is_empty() {
            print(&format!("Inference\n{}\n", explain::inference(&checked.steps, &sources)))?;
        }
        reporter.diagnostics(&checked.diagnostics, &sources);
        let program = checked.program.ok_or(Stop::Rejected)?;
        let types: String = checked.signatures.iter().map(|line| format!("  {line}\n")).collect();
        print(&format!("Type\n{types}"))?;
        if matches!(program.entry, Entry::Library) {
            return Ok(());
        }

        let derivation = explain::derive(&program, &sources, root, self.limit);
        print(&format!("\nEvaluation\n{}", derivation.tree))?;
        if let Some(value) = derivation.value {
            print(&format!("\nValue\n  {value}\n"))?;
        }
        derivation.failure.map_or(Ok(()), |failure| Err(reporter.failure(&failure, &sources)))
    }
}
