//! Runs many ES modules in one process of JavaScriptCore, the engine of Safari and Bun.

use std::process::Command;

use super::{Finished, node, root};

pub fn run(modules: &[&str]) -> Vec<Finished> {
    node::run_in(modules, || {
        let mut jsc = Command::new("jsc");
        jsc.arg("-m").arg(root().join("tests/suite/support/run-modules-jsc.mjs")).arg("--");
        jsc
    })
}
