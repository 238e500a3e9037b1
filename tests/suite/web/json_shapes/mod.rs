//! Random types with random `#[json]` options must have one shape everywhere.
//!
//! A seed gives a file of types and values, and a twin of each in Rust under serde's own derive. The
//! twin is the judge: it writes each value, and reads some damaged copies of that JSON. Our Rust
//! (`judge.rs`), our JavaScript and our declarations (`compare.mjs`) must all agree with it.
//! `SEEDS=0..200` replaces the seeds of a quick run.

mod declarations;
mod values;

use std::fs;
use std::process::Command;

use self::declarations::File;
use crate::support::{Finish, Folder, cargo, lambdascript, ls2js, root};

#[test]
fn serde_javascript_and_typescript_agree_with_a_derived_twin() {
    let seeds = std::env::var("SEEDS").map_or(0..12, |text| {
        let (start, end) = text.split_once("..").expect("SEEDS is written START..END");
        start.parse().unwrap()..end.parse().unwrap()
    });
    let (folder, here) = (Folder::new(), root().join("tests/suite/web/json_shapes"));
    let (mut modules, mut calls) = (String::new(), String::new());
    for seed in seeds {
        let (file, name) = (File::new(seed), format!("seed{seed}"));
        let source = format!("{name}.ls");
        folder.write(&source, &file.source);
        folder.run(lambdascript(), &["rust", &source, "-o", &format!("src/{name}.rs")]).success();
        let flags = [&source, "--dts", "-o", &format!("{name}.mjs"), "--minify"];
        folder.run(ls2js(), &flags[..if seed % 2 == 0 { 4 } else { 5 }]).success();
        modules += &format!(
            "mod {name} {{ use crate::judge::*; mod ours {{ include!(\"{name}.rs\"); }} {} }}\n",
            file.twin
        );
        calls += &format!("{name}::run(\"{name}\");\n");
    }
    let main = format!("#![allow(warnings)] mod judge;\n{modules} fn main() {{ {calls} }}");
    folder.write("src/main.rs", main);
    folder.write("src/judge.rs", fs::read(here.join("judge.rs")).unwrap());
    folder.write("Cargo.lock", fs::read(root().join("Cargo.lock")).unwrap());
    folder.write("Cargo.toml", manifest());
    folder.write(
        "verdicts.jsonl",
        folder.run(cargo(), &["run", "--offline", "--message-format=short"]).success(),
    );

    let mut node = Command::new("node");
    node.arg(here.join("compare.mjs")).current_dir(folder.path()).finish().success();
    let tsc = Command::new(root().join("node_modules/.bin/tsc"));
    let strict = ["--strict", "--exactOptionalPropertyTypes", "--noEmit", "--lib", "es2020"];
    let end = folder.run(tsc, &[&strict[..], &["--module", "nodenext", "calls.mts"]].concat());
    let lines = folder.read("calls.mts");
    let quoted = |error: &str| {
        let line: usize = error.strip_prefix("calls.mts(")?.split(',').next()?.parse().ok()?;
        Some(lines.lines().skip(line - 1).take(2).collect::<Vec<_>>().join("\n"))
    };
    assert!(end.status == Some(0), "{end:#}\n{:?}", end.stdout.lines().find_map(quoted));
}

fn manifest() -> String {
    let runtime = root().join("runtime");
    format!(
        r#"package = {{ name = "json-shapes", edition = "2024" }}
        workspace = {{}}
        [dependencies]
        lambdascript-runtime = {{ path = {runtime:?}, default-features = false, features = ["serde"] }}
        serde = {{ version = "1", features = ["derive"] }}
        serde_json = "1""#
    )
}
