//! The JavaScript output as its hosts meet it. The tests are in tests/web, for Node's own runner.

mod json_shapes;

use std::process::Command;

use crate::support::{Finish, ls2js, root};

#[track_caller]
fn run(name: &str) {
    let mut node = Command::new("node");
    node.arg(format!("tests/web/{name}.test.mjs")).current_dir(root());
    let end = node.env("LS2JS", env!("CARGO_BIN_EXE_ls2js")).finish();
    assert!(
        end.status == Some(0) && end.stdout.contains("# fail 0"),
        "{}{}",
        end.stdout,
        end.stderr
    );
}

#[test]
fn values_cross_the_boundary() {
    run("boundary");
}

#[test]
fn host_code_has_room_and_keeps_its_errors() {
    run("callbacks");
}

#[test]
fn source_maps_follow_the_standard() {
    run("source-map");
}

#[test]
fn helpers_and_their_uses_match() {
    run("helpers");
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
fn generators_and_minified_code_agree_with_the_plain() {
    run("forms");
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

#[test]
fn output_reads_like_the_source() {
    let source = "\
type Shape = | Dot | Circle float | Box (float, float)

let area shape <-
  switch shape =>
  | Dot -> 0.0
  | Circle radius -> 3.14 * radius * radius
  | Box (width, height) -> width * height
  end

let rec keep test items <-
  switch items =>
  | [] -> []
  | item :: rest -> if test item then item :: keep test rest else keep test rest
  end

let rec gcd a b <- if b == 0 then a else gcd b (a % b)

let main <-
  bind limit <- int_to_float (gcd 12 18 + 1) in
  keep (fn shape -> area shape > limit && area shape < 50.0) [Dot, Circle 2.0] == []
";
    let code = ls2js().args(["-", "--passes", "none"]).finish_with_input(source).success();
    let own_code = code.split("\nfunction ").next().unwrap();
    insta::assert_snapshot!(format!("{source}\n-----\n\n{own_code}"));
}
