//! The commands `ls2js` and `lambdascript`: arguments, files, the terminal and other processes.
//!
//! This library exists for the two executables to share, and is also their wasm build. The
//! compiler is `lambdascript-transpile`.

mod back_end;
mod cargo;
mod commands;
mod files;
mod input;
mod lsp;
mod output;
#[cfg_attr(target_family = "wasm", path = "repl/absent.rs")]
mod repl;
mod report;
mod system;
mod test;

/// Runs the command, and gives its exit status.
#[doc(hidden)]
pub fn lambdascript() -> u8 {
    match system::arguments::<commands::Lambdascript>() {
        Ok(arguments) => arguments.reporter.finish(arguments.command.run(&arguments.reporter)),
        Err(status) => status,
    }
}

/// Runs the command, and gives its exit status.
#[doc(hidden)]
pub fn ls2js() -> u8 {
    match system::arguments::<commands::Ls2js>() {
        Ok(arguments) => arguments.reporter.finish(arguments.run()),
        Err(status) => status,
    }
}
