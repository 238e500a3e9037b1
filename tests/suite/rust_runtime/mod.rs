//! The runtime, and what generated Rust does with memory and with the stack.

mod memory;
mod stack;
mod values;

use std::process::Command;

use transpile::optimise::Passes;

use crate::support::{Build, Finish, Folder, Program, Target, libraries};

/// Builds `main.rs` of a folder into `host`, as a debug build.
fn build_host(folder: &Folder, build: Build) {
    Command::new("rustc")
        .args(["main.rs", "-o", "host", "--edition=2024"])
        .args(libraries(build))
        .current_dir(folder.path())
        .finish()
        .success();
}

/// The Rust for a source.
fn compile(file: &str, source: &str) -> String {
    Target::Rust(Passes::ALL).generate(&Program::new(file, source).check()).unwrap()
}
