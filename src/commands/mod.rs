//! The two command lines. Each subcommand is a file with its arguments and a `run` method.

mod build;
mod check;
mod completions;
mod explain;
mod fmt;
mod javascript;
mod run;
mod rust;
mod steps;
mod test;

use clap::{Parser, Subcommand};

pub use self::javascript::Ls2js;
use crate::report::{Outcome, Reporter};

/// Runs, checks, tests and builds LambdaScript, Mini-ML, Core Jam and Bella. For JavaScript, see `ls2js`.
#[derive(Parser, Debug)]
#[command(name = "lambdascript", version)]
pub struct Lambdascript {
    #[command(subcommand)]
    pub command: Command,

    #[command(flatten)]
    pub reporter: Reporter,
}

#[derive(Subcommand, Debug)]
pub enum Command {
    Run(run::Run),
    Check(check::Check),
    Test(test::Test),
    Rust(rust::Rust),
    Build(build::Build),
    Repl(crate::repl::Repl),
    Explain(explain::Explain),
    Fmt(fmt::Fmt),
    Steps(steps::Steps),
    Lsp(crate::lsp::Lsp),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        match self {
            Command::Run(command) => command.run(reporter),
            Command::Check(command) => command.run(reporter),
            Command::Test(command) => command.run(reporter),
            Command::Rust(command) => command.run(reporter),
            Command::Build(command) => command.run(reporter),
            Command::Repl(command) => command.run(reporter),
            Command::Explain(command) => command.run(reporter),
            Command::Fmt(command) => command.run(reporter),
            Command::Steps(command) => command.run(reporter),
            Command::Lsp(command) => command.run(),
            Command::Completions(command) => command.run(),
        }
    }
}
