//! A program's result, and `trace`.

use std::io::{self, ErrorKind, Write};
use std::process;

/// Writes a line to standard output. If that fails the program ends, quietly when its reader has
/// only stopped reading.
pub fn print(line: &str) {
    let mut out = io::stdout().lock();
    match writeln!(out, "{line}").and_then(|()| out.flush()) {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => process::exit(0),
        Err(error) => {
            trace(&format!("error: cannot write to standard output: {error}"));
            process::exit(1);
        }
    }
}

/// Writes a line to standard error, if it can be written to.
pub fn trace(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}
