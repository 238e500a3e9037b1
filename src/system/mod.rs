//! All that the commands ask of the machine: files, standard streams, other programs and time.
//!
//! The native commands get it from the operating system. As wasm they get it from a JavaScript
//! host, which is Node for the npm package and memory for the playground. Both files below offer
//! the same items, so no command is written twice. Outside this module only the REPL and the Cargo
//! build, which need the native command, use `std::fs`, `std::env`, `std::process` or threads.

#[cfg_attr(target_family = "wasm", path = "wasm.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "native.rs")]
mod platform;

use std::path::Path;
use std::time::Duration;

pub use platform::*;

use crate::report::{Outcome, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    /// A device or a pipe; in the list of a folder, also a symbolic link.
    Other,
}

/// Of the file itself, if the path names a symbolic link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metadata {
    pub kind: Kind,
    pub len: u64,
    /// Since 1970.
    pub modified: Duration,
    pub is_read_only: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
}

impl Stream {
    /// Whether it is a terminal that has colours, and the user has not turned them off.
    pub fn shows_colour(self) -> bool {
        self.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
    }
}

/// Who may read, write and run a new file.
#[derive(Clone, Copy, Debug)]
pub enum Access<'a> {
    Ordinary,
    Executable,
    /// The same as for this file.
    Like(&'a Path),
}

/// How another program ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exit {
    Status(i32),
    /// By a signal, which this describes.
    Stopped(String),
}

/// What came of waiting for a line from a [`Child`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Received {
    Line(String),
    Silent,
    /// It has ended, as this describes.
    Ended(String),
}

pub fn is_file(path: &Path) -> bool {
    metadata(path).is_ok_and(|found| found.kind == Kind::File)
}

pub fn is_folder(path: &Path) -> bool {
    metadata(path).is_ok_and(|found| found.kind == Kind::Folder)
}

/// Refuses `what` in the wasm build.
pub fn require_native(what: &str) -> Outcome {
    if cfg!(target_family = "wasm") {
        return Err(Stop::Problem(format!(
            "{what} needs the native `lambdascript` command, and this is its WebAssembly build; \
             install Rust, and run `cargo install --path .` in LambdaScript's source folder"
        )));
    }
    Ok(())
}
