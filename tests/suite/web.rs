//! The JavaScript output as its hosts meet it. The tests are in tests/web, for Node's own runner.

use std::process::Command;

use crate::support::{Finish, root};

#[track_caller]
fn run(name: &str) {
    let mut node = Command::new("node");
    node.arg(format!("tests/web/{name}.test.mjs")).current_dir(root());
    let end = node.env("LS2JS", env!("CARGO_BIN_EXE_ls2js")).finish();
    assert!(end.status == Some(0) && end.stdout.contains("# fail 0"), "{}{}", end.stdout, end.stderr);
}

#[test]
fn values_cross_the_boundary() {
    run("boundary");
}

#[test]
fn recursion_outgrows_the_stack() {
    run("depth");
}

#[test]
fn integers_agree_with_bigint_arithmetic() {
    run("integers");
}

#[test]
fn formats_names_and_maps() {
    run("output");
}

#[test]
fn typescript_checks_calls() {
    run("declarations");
}

#[test]
fn pages_work_in_chromium() {
    run("browser");
}

#[test]
fn vite_imports_sources() {
    run("vite");
}
