//! Through the macros, each test is a Rust `#[test]`.

use std::process::Command;

use super::inputs::false_properties;
use super::{PRICE, report};
use crate::support::{Build, Finish, Finished, Folder, libraries};

const MAIN: &str = r#"//! A user's crate.
#![forbid(unsafe_code, missing_docs, unused, non_snake_case)]

/// One file.
pub mod one { lambdascript::include_lambdascript!("price.ls"); }
/// Several files.
pub mod several { lambdascript::include_lambdascript!("price.ls", "tax.ls"); }
mod wrong { lambdascript::include_lambdascript!("rules.ls"); }

fn stock(item: &Item) -> i64 { assert!(item.id != 13, "unlucky"); item.id }
lambdascript::lambdascript! {
    /// For sale.
    pub type Item = {
        /// Its number.
        id: int
    }
    extern stock [Item -> int]
    /// Whether any is left.
    pub let is_left item <- stock item > 0
    let rec spin n <- if n == 0 then true else spin (n % 5 + 1)
    #[test] let is_left <- is_left { id: 1 }
    #[test] let panics <- is_left { id: 13 }
    #[test] let endless <- spin 1
}
lambdascript::lambdascript! { #[test] let match <- "a marker of tests" != "" }

fn main() { println!("{}", one::share(2, 8)); }
"#;

#[test]
fn cargo_test_runs_them_and_an_ordinary_build_leaves_them_out() {
    let rules = false_properties();
    let tax = "import P <- \"price.ls\"\n#[test] let halves <- P.share 2 8 == 4";
    let folder = Folder::with(&[
        ("main.rs", MAIN),
        ("price.ls", PRICE),
        ("tax.ls", tax),
        ("rules.ls", &rules),
    ]);
    let build = |flags: &[&str]| {
        let mut clippy = Command::new("clippy-driver");
        clippy.args(["main.rs", "--edition=2024", "-Dwarnings", "-Dclippy::pedantic"]);
        clippy.args(libraries(Build::WithMacros)).env("CARGO_MANIFEST_DIR", folder.path());
        folder.run(clippy, flags).success();
    };
    let run = |filter: &str| -> Finished {
        let mut tests = Command::new(folder.path().join("main"));
        tests.env("LAMBDASCRIPT_SEED", "1").env("LAMBDASCRIPT_TIMEOUT", "2").arg(filter).finish()
    };

    build(&[]);
    assert_eq!(run("").success(), "4\n");
    let executable = std::fs::read(folder.path().join("main")).unwrap();
    assert!(!String::from_utf8_lossy(&executable).contains("a marker of tests"));

    build(&["--test"]);
    let output = run("").stdout;
    for expected in [
        "test one::price_ls::three_for_two ... ok",
        "test one::price_ls::no_empty_split ... ok",
        "test several::price_ls::never_dearer ... ok",
        "test several::tax_ls::halves ... ok",
        "test lambdascript_line_11::is_left ... ok",
        "test lambdascript_line_25::r#match ... ok",
        "FAILED panics at main.rs:22:17\n  it fails with `a panic: unlucky`",
        "FAILED endless at main.rs:23:17\n  it was stopped after 2 s",
    ] {
        assert!(output.contains(expected), "{expected}: {output}");
    }
    let evaluated = report(&rules, &[]).replace("--seed 1", "LAMBDASCRIPT_SEED=1");
    for report in evaluated.split("\n\n").filter(|part| part.starts_with("FAILED")) {
        assert!(output.contains(report), "{report}: {output}");
    }
}
