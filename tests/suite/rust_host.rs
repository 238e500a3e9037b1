//! LambdaScript as a Rust user meets it. Most of the assertions are in the crate `tests/rust`.

use std::fs;
use std::path::Path;
use std::process::Command;

use transpile::optimise::Passes;

use crate::support::{
    Build, Finish, Folder, Program, Target, cargo, lambdascript, libraries, ls2js, root,
};

/// `compiler` as Cargo would run it on the crate at `main`, in the package at `package`.
fn compile(compiler: &str, edition: &str, package: &Path, main: &str, output: &Path) -> Command {
    let mut command = Command::new(compiler);
    command.args([main, "--edition", edition, "-o"]).arg(output).args(libraries(Build::WithMacros));
    command.env("CARGO_MANIFEST_DIR", package).current_dir(package);
    command
}

/// Builds the folder's `main.rs` with all of clippy's pedantic lints, and gives what it prints.
pub fn build_and_run(folder: &Folder) -> String {
    let program = folder.path().join("program");
    let mut clippy = compile("clippy-driver", "2024", folder.path(), "main.rs", &program);
    clippy.args(["-Dwarnings", "-Dclippy::pedantic", "-Funsafe_code"]).finish().success();
    Command::new(program).finish().success()
}

#[test]
fn the_users_crate_passes_clippy_and_its_tests_in_edition_2024() {
    let folder = Folder::new();
    let tests = folder.path().join("tests");
    let mut clippy = compile("clippy-driver", "2024", root(), "tests/rust/lib.rs", &tests);
    clippy.arg("--test").finish().success();
    let report = Command::new(tests).finish().success();
    assert!(report.contains("test hygiene::with_names_shadowed::the_definitions_work ... ok"));
}

#[test]
fn the_users_crate_compiles_in_edition_2021() {
    let folder = Folder::new();
    let output = folder.path().join("metadata");
    let mut rustc = compile("rustc", "2021", root(), "tests/rust/lib.rs", &output);
    rustc.args(["--test", "--emit=metadata"]).finish().success();
}

#[test]
fn a_crate_that_forbids_ordinary_lints_passes_clippy_and_rustdoc() {
    let folder = Folder::new();
    let run = |tool, output, arguments: &[&str]| {
        let output = folder.path().join(output);
        let mut command = compile(tool, "2024", root(), "tests/rust/strict.rs", &output);
        let end = command.arg("--crate-type=lib").args(arguments).finish();
        assert_eq!(end.stderr, "");
        end.success()
    };
    run("clippy-driver", "metadata", &["--emit=metadata"]);
    run("rustdoc", "pages", &[]);
    assert!(folder.read("pages/strict/enum.Tree.html").contains("as in Vec&lt;Tree&gt; or"));
    assert!(run("rustdoc", "pages", &["--test"]).contains("running 0 tests"));
}

#[test]
fn generated_code_works_with_other_formats_and_other_stacks() {
    let (folder, package) = (Folder::new(), root().join("tests/rust/ecosystem"));
    let source = package.join("rules.ls");
    folder.run(lambdascript(), &["rust", source.to_str().unwrap(), "-o", "rules.rs"]).success();
    let mut tests = cargo();
    tests
        .args(["test", "--locked"])
        .env("RULES", folder.path().join("rules.rs"))
        .current_dir(package);
    assert!(tests.finish().success().contains("test result: ok. 7 passed"));
}

#[test]
fn the_macros_find_a_dependency_that_has_another_name() {
    let main = "rules::lambdascript! { pub type Item = { count: int }  let main <- { count: 2 } }";
    let folder = Folder::with(&[("main.rs", main)]);
    let rename = |argument: &String| argument.replace("--extern=lambdascript=", "--extern=rules=");
    let mut rustc = Command::new("rustc");
    rustc.args(libraries(Build::WithMacros).iter().map(rename));
    folder.run(rustc, &["main.rs", "--edition=2024"]).success();
    assert_eq!(Command::new(folder.path().join("main")).finish().success(), "{ count: 2 }\n");
}

#[test]
fn the_command_gives_each_of_several_files_a_module() {
    let folder = Folder::new();
    let [price, tax] = ["price", "tax"].map(|name| format!("tests/rust/files/{name}.ls"));
    let write =
        |files: [&str; 2]| lambdascript().arg("rust").args(files).current_dir(root()).finish();
    folder.write("rules.rs", write([&price, &tax]).success());
    folder.write(
        "main.rs",
        r#"mod rules { fn unit_price<T>(_: &T) -> i64 { 150 } include!("rules.rs"); }
        use rules::{money, price, tax};
        fn main() {
            let amount: money::Money = price::price(&price::Kind::Pen, 2);
            println!("{} {}", tax::tax(&tax::Kind::Full, &amount), tax::owed(&price::sold(&price::Kind::Pen)));
        }"#,
    );
    assert_eq!(build_and_run(&folder), "60 30\n");
    assert!(write([&tax, &format!("./{tax}")]).failure(1).contains("this file is named twice"));
}

#[test]
fn the_file_that_the_command_writes_has_the_same_items() {
    let folder = Folder::with(&[(
        "rules.ls",
        "pub type Vec = | Empty | Items [Vec]
         pub type Action = { run: str -> Option int }
         pub type Camel_case = { firstName: str }
         extern base [int]

         /// Wraps it.
         pub let wrap vec <- Items [vec]
         pub let action convert <- { run: fn text -> Option.map convert (Str.to_int text) }
         pub let keys table [Map str 'a] <- (base, Map.keys table)",
    )]);
    folder.run(lambdascript(), &["rust", "rules.ls", "-o", "rules.rs"]).success();
    let code = folder.read("rules.rs");
    assert!(code.contains("/// Wraps it.") && code.contains("pub fn wrap(vec: &Vec) -> Vec {"));
    folder.write(
        "main.rs",
        r#"mod rules { fn base() -> i64 { 7 } include!("rules.rs"); }
        fn main() {
            let json = serde_json::to_string(&rules::wrap(&rules::Vec::Empty)).unwrap();
            let keys = rules::keys(std::collections::BTreeMap::from([("k".into(), 'v')]));
            println!("{json} {:?} {keys:?}", (rules::action(|n| n + 1).run)("1"));
        }"#,
    );
    let expected = r#"{"tag":"Items","value":[{"tag":"Empty"}]} Some(2) (7, ["k"])"#;
    assert_eq!(build_and_run(&folder).trim_end(), expected);
}

#[test]
fn the_extension_of_an_included_file_picks_its_language() {
    let folder = Folder::with(&[
        ("a.ls", "[1 + 1]"),
        ("b.sml", "val n = 3 div 2"),
        ("c.jam", "(map x to 4)(first(empty))"),
        ("d.bella", "print 5;"),
    ]);
    folder.write(
        "main.rs",
        r#"mod a { lambdascript::include_lambdascript!("a.ls"); }
        mod b { lambdascript::include_lambdascript!("b.sml"); }
        mod c { lambdascript::include_lambdascript!("c.jam", by_name); }
        mod d { lambdascript::include_lambdascript!("d.bella"); }
        fn main() { a::main(); b::main(); c::main(); d::main(); }"#,
    );
    let calls = [&["a.ls"][..], &["b.sml"], &["c.jam", "--by-name"], &["d.bella"]];
    let evaluate = |call: &[&str]| folder.run(lambdascript(), &[&["run"], call].concat()).success();
    assert_eq!(build_and_run(&folder), calls.map(evaluate).concat());
}

#[test]
fn an_error_in_a_file_quotes_that_file() {
    let folder = Folder::with(&[
        ("rules.ls", "import Tax <- \"./tax.ls\"\npub let rate <- Tax.rate"),
        ("tax.ls", "// The rate.\npub let rate <-\t1 + true"),
        (
            "main.rs",
            "lambdascript::include_lambdascript!(\"rules.ls\");
             mod other { lambdascript::include_lambdascript!(\"absent.ls\"); }
             mod both { lambdascript::include_lambdascript!(\"rules.ls\", \"tax.ls\"); }
             fn main() { rate(); other::anything(); both::rules::rate(); both::tax::rate(); }",
        ),
    ]);
    let mut rustc = compile("rustc", "2024", folder.path(), "main.rs", Path::new("program"));
    let messages = rustc.finish().failure(1);
    for part in [
        "--> tax.ls:2:21",
        "| pub let rate <- 1 + true\n",
        "|                     ^^^^\n",
        "can't read `absent.ls`",
        "due to 3 previous errors",
    ] {
        assert!(messages.contains(part), "no {part:?} in:\n{messages}");
    }
}

#[test]
fn editing_an_included_or_imported_file_rebuilds_the_crate() {
    let folder = Folder::with(&[
        ("Cargo.toml", "[package]\nname = \"rebuilt\"\nedition = \"2024\""),
        ("src/main.rs", "lambdascript::include_lambdascript!(\"outer.ls\");"),
        ("outer.ls", "import Inner <- \"./inner.ls\" let main <- Inner.n"),
        ("inner.ls", "pub let n <- 1"),
    ]);
    // Linking the runtime by flags spares a second build of the compiler.
    let flags = libraries(Build::WithMacros).join("\x1f");
    let run = || {
        let mut cargo = cargo();
        cargo.env("CARGO_ENCODED_RUSTFLAGS", &flags).env("CARGO_TARGET_DIR", "target");
        folder.run(cargo, &["run", "--quiet"]).success()
    };
    assert_eq!(run(), "1\n");
    folder.write("inner.ls", "pub let n <- 2");
    assert_eq!(run(), "2\n");
    folder.write("outer.ls", "import Inner <- \"./inner.ls\" let main <- Inner.n * 10");
    assert_eq!(run(), "20\n");
}

/// `tests/rust/json.rs` holds serde to the same two fixtures.
#[test]
fn javascript_writes_and_reads_the_same_json_as_serde() {
    let fixture = |name| fs::read_to_string(root().join("tests/rust/json").join(name)).unwrap();
    let folder = Folder::with(&[
        ("shapes.ls", &fixture("shapes.ls")),
        ("readings.txt", &fixture("readings.txt")),
        (
            "main.mjs",
            r#"import { readFileSync } from "node:fs";
            import { describe, sample } from "./shapes.mjs";
            const read = (json) => {
              try { return describe(JSON.parse(json)); }
              catch (error) { if (error instanceof TypeError) return "refused"; throw error; }
            };
            const readings = readFileSync("readings.txt", "utf8").split("\n\n").map((reading) => {
              const [title, json] = reading.split("\n");
              return [title, json, read(json)].join("\n");
            });
            console.log(JSON.stringify(sample));
            console.log(readings.join("\n\n"));"#,
        ),
    ]);
    folder.run(ls2js(), &["shapes.ls", "-o", "shapes.mjs"]).success();
    let printed = folder.run(Command::new("node"), &["main.mjs"]).success();
    assert_eq!(printed, fixture("sample.json") + &fixture("readings.txt"));
}

/// Each `rust` fence is a whole program, and may include the page's `file=` fences.
#[test]
fn the_examples_of_the_guide_and_the_readme_run() {
    let read = |page| fs::read_to_string(root().join(page)).unwrap();
    let page = read("docs/rust.md") + &read("README.md");
    let folder = Folder::new();
    let (mut modules, mut calls) = (String::new(), String::new());
    for (index, fence) in page.split("```").skip(1).step_by(2).enumerate() {
        let (language, code) = fence.split_once('\n').unwrap();
        if let Some(name) = language.strip_prefix("lambdascript file=") {
            folder.write(name, code);
        } else if language == "rust" {
            modules += &format!("mod m{index} {{\n{code}\npub const MAIN: fn() = main; }}\n");
            calls += &format!("m{index}::MAIN();");
        }
    }
    folder
        .write("main.rs", format!("#![allow(clippy::float_cmp)]{modules} fn main() {{ {calls} }}"));
    assert!(build_and_run(&folder).starts_with("division by zero at main.rs:"));
}

#[test]
fn the_loan_example_runs() {
    let folder = Folder::new();
    folder.write("main.rs", fs::read(root().join("examples/loan.rs")).unwrap());
    assert_eq!(
        build_and_run(&folder),
        "10000 at 6%, paying 500 a month: 22 months, 562.52 in interest\n\
         10000 at 6%, paying 200 a month: 58 months, 1536.16 in interest\n\
         10000 at 6%, paying  40 a month: the payment does not cover the interest at main.rs:16:35\n"
    );
}

#[test]
fn a_user_of_the_macros_builds_no_javascript_tools() {
    let arguments = ["tree", "--package=lambdascript-runtime", "--edges=no-dev", "--prefix=none"];
    let packages = cargo().args(arguments).current_dir(root()).finish().success();
    assert!(packages.contains("lambdascript-transpile") && !packages.contains("swc"), "{packages}");
}

#[test]
fn a_doc_comment_may_hold_marks_of_text_direction() {
    let source = "/// \u{202b}\u{5de}\u{202c}\npub let f x <- x + 1\nlet main <- Str.length \"\u{2066}\" + f 1";
    let checked = Program::new("marks.ls", source).check();
    assert_eq!(Target::Rust(Passes::ALL).run(&[&checked]).remove(0).success(), "3\n");
}
