//! The commands `ls2js` and `lambdascript`: arguments, files, the terminal and other processes.
//!
//! This library exists for the two executables to share. The compiler is `lambdascript-transpile`.

mod cargo;
mod commands;
mod files;
mod input;
mod lsp;
mod output;
mod repl;
mod report;

use std::process::ExitCode;

use clap::Parser;

/// The compiler makes and frees many small nodes: with the system's allocator it takes twice as long.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[doc(hidden)]
pub fn lambdascript() -> ExitCode {
    let arguments = commands::Lambdascript::parse();
    arguments.reporter.finish(arguments.command.run(&arguments.reporter))
}

#[doc(hidden)]
pub fn ls2js() -> ExitCode {
    let arguments = commands::Ls2js::parse();
    arguments.reporter.finish(arguments.run())
}
