//! Runs many ES modules in one Node process, with default flags.

use std::process::Command;
use std::time::Duration;

use super::{Finish, Finished, Folder, root};

/// A module that ends the process, or hangs, costs one more process for those after it.
pub fn run(modules: &[&str]) -> Vec<Finished> {
    let folder = Folder::new();
    let write = |(index, code)| folder.write(&format!("{index}.mjs"), code);
    let paths: Vec<_> = modules.iter().enumerate().map(write).collect();
    let mut ends = Vec::new();
    while ends.len() < paths.len() {
        let mut node = Command::new("node");
        node.arg(root().join("tests/suite/support/run-modules.mjs")).args(&paths[ends.len()..]);
        let finished = node.finish_within(Duration::from_secs(300), b"");
        let reported = finished.stdout.lines().map_while(|line| serde_json::from_str(line).ok());
        ends.extend(reported.map(|(status, stdout, stderr)| Finished { status, stdout, stderr }));
        if ends.len() < paths.len() {
            ends.push(Finished { status: None, stdout: String::new(), stderr: finished.stderr });
        }
    }
    ends
}
