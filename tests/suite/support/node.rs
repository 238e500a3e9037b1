//! Runs many ES modules in one Node process, with default flags.

use std::process::Command;
use std::time::Duration;

use super::{Finish, Finished, Folder, root};

pub fn run(modules: &[&str]) -> Vec<Finished> {
    run_in(modules, || {
        let mut node = Command::new("node");
        node.arg(root().join("tests/suite/support/run-modules.mjs"));
        node
    })
}

/// A module that ends the process, or hangs, costs one more process for those after it.
pub(super) fn run_in(modules: &[&str], runner: fn() -> Command) -> Vec<Finished> {
    let folder = Folder::new();
    let write = |(index, code)| folder.write(&format!("{index}.mjs"), code);
    let paths: Vec<_> = modules.iter().enumerate().map(write).collect();
    let mut ends = Vec::new();
    while ends.len() < paths.len() {
        let finished =
            runner().args(&paths[ends.len()..]).finish_within(Duration::from_secs(300), b"");
        let reported = finished.stdout.lines().map_while(|line| serde_json::from_str(line).ok());
        ends.extend(reported.map(|(status, stdout, stderr)| Finished { status, stdout, stderr }));
        if ends.len() < paths.len() {
            ends.push(Finished { status: None, stdout: String::new(), stderr: finished.stderr });
        }
    }
    ends
}
