//! `#[test]` definitions, as `lambdascript test` and `cargo test` run them.

mod back_ends;
mod inputs;
mod macros;

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Finish, Finished, Folder, lambdascript, ls2js};

const PRICE: &str = r#"type Offer = | Plain | ThreeForTwo
let price offer each count <- if offer == Plain then each * count else each * (count - count / 3)
pub let share people total <- total / people
#[test] let three_for_two <- price ThreeForTwo 100 3 == 200
#[test] let never_dearer offer count <- count < 0 || count > 999 || price offer 10 count <= 10 * count
#[test(fails = "division by zero")] let no_empty_split <- share 0 100
"#;

/// Tests `source` as `rules.ls`, always with the same inputs.
#[track_caller]
fn test(source: &str, flags: &[&str]) -> Finished {
    Folder::with(&[("rules.ls", source)])
        .run(lambdascript(), &[&["test", "--seed=1"], flags].concat())
}

/// Standard output, of a run in which some test failed.
#[track_caller]
fn report(source: &str, flags: &[&str]) -> String {
    let finished = test(source, flags);
    assert_eq!(finished.status, Some(3), "{finished:#}");
    finished.stdout
}

/// The JSON message of each test.
fn results(finished: &Finished) -> Vec<Value> {
    let messages = finished.stderr.lines().map(|line| serde_json::from_str(line).expect(line));
    messages.filter(|message: &Value| message["test"].is_string()).collect()
}

#[test]
fn folders_are_searched_and_each_test_runs_once() {
    let wrong = "#[test] let wrong <- false";
    let folder = Folder::with(&[
        ("rules/price.ls", PRICE),
        ("user.ls", "import P <- \"rules/price.ls\"\n#[test] let halves <- P.share 2 8 == 4"),
        ("node_modules/a/a.ls", wrong),
        ("rules/target/a.ls", wrong),
    ]);
    let run = |arguments: &[&str]| folder.run(lambdascript(), &[&["test"], arguments].concat());
    assert_eq!(run(&[]).success(), "4 passed, 0 failed\n");
    assert_eq!(run(&["rules", "./rules/price.ls"]).success(), "3 passed, 0 failed\n");
    assert_eq!(run(&["user.ls"]).success(), "1 passed, 0 failed\n");
    assert_eq!(run(&["--filter", "_for_"]).success(), "1 passed, 0 failed\n");
    let none = run(&["--filter", "_for_", "--exact"]);
    assert_eq!(none.stderr, "note: no test's name matches `_for_`\n");
    assert!(run(&["absent.ls"]).failure(1).contains("cannot read absent.ls"));
    for wrong in ["--runs=0", "--seed=-1", "--timeout=0", "--timeout=inf", "--target=c"] {
        run(&[wrong]).failure(2);
    }
    folder.write("broken.ls", "let a <- b");
    let broken = run(&[]);
    assert_eq!((broken.status, &*broken.stdout), (Some(1), "4 passed, 0 failed\n"));
}

#[test]
fn no_output_holds_a_test() {
    let folder = Folder::with(&[("price.ls", PRICE)]);
    let javascript = folder.run(ls2js(), &["price.ls"]).success();
    let rust = folder.run(lambdascript(), &["rust", "price.ls"]).success();
    for code in [javascript, rust] {
        assert!(code.contains("share") && !code.contains("never_dearer"), "{code}");
        assert!(!code.contains("999") && !code.contains("ThreeForTwo"), "{code}");
    }
}

#[test]
fn a_failure_says_where_and_why() {
    let source = r#"let broken <- 1 / 0
let is_even n <- n % 2 == 0
#[test] let sum <- 1 + 1 == 3
#[test] let same <- "a" != "a"
#[test] let second <- 1 < 2 && is_even 3 && 2 < 3
#[test] let long <- [0 ... 30] == [0 ... 19] ++ [0] ++ [21 ... 30]
#[test] let constant <- broken == 0
#[test] let unharmed <- is_even 2
#[test(fails = "no match")] let no_failure <- [1]
#[test(fails = "no match")] let other_failure <- fail "sold out"
#[test] let small count <- count < 50
extern rate [int -> int]
#[test] let hosted <- rate 1 == 1
"#;
    insta::assert_snapshot!(report(source, &[]));
}

#[test]
fn the_seed_in_a_report_repeats_it() {
    let folder = Folder::with(&[("a.ls", "#[test] let a n <- trace (show n) (n % 50 != 17)")]);
    let first = folder.run(lambdascript(), &["test", "--runs=5000"]);
    let (_, rest) = first.stdout.split_once("repeat with ").expect(&first.stdout);
    let flags = rest.lines().next().unwrap().split(' ');
    let again = folder.run(lambdascript(), &Vec::from_iter(["test"].into_iter().chain(flags)));
    assert_eq!(first, again);
    assert_ne!(first.stderr, folder.run(lambdascript(), &["test", "--runs=5000"]).stderr);
}

#[test]
fn json_has_one_message_for_each_test() {
    let source = "#[test] let fine <- true\n#[test] let small count <- count < 50";
    let finished = test(source, &["--message-format=json"]);
    assert_eq!((finished.status, &*finished.stdout), (Some(3), "1 passed, 1 failed\n"));
    let [fine, small] = &results(&finished)[..] else { panic!("{finished:#}") };
    assert_eq!((&fine["test"], &fine["passed"]), (&json!("fine"), &json!(true)));
    assert_eq!((&small["file"], &small["line"]), (&json!("rules.ls"), &json!(2)));
    assert_eq!(small["input"], json!([{ "name": "count", "value": "50" }]));
    assert_eq!((&small["seed"], &small["results"][0]["left"]), (&json!(1), &json!("50")));
}

#[test]
fn a_long_run_shows_progress_only_on_a_terminal() {
    let source = "let rec spin n <- spin n\n#[test] let endless <- spin 1";
    let folder = Folder::with(&[("a.ls", source)]);
    let command = format!("'{}' test --timeout 1", env!("CARGO_BIN_EXE_lambdascript"));
    let mut script = Command::new("script");
    script.args(["-qec", &command, "/dev/null"]).env("TERM", "xterm").current_dir(folder.path());
    let shown = script.finish().stdout;
    assert!(shown.contains("\r\x1b[Ktest 1 of 1: endless\r\x1b[K"), "{shown:?}");
    assert_eq!(test(source, &["--timeout=0.6"]).stderr, "");
}

#[test]
fn check_reports_what_a_back_end_would_refuse_only_when_asked() {
    let folder = Folder::with(&[
        ("js.ls", "pub let nested x [Option (Option int)] <- x"),
        ("rust.ls", "pub let count m [Map float int] <- Map.size m"),
        ("derive.ls", "#[rust(derive(Default))] pub opaque type Id = { id: int }"),
    ]);
    let refusals =
        [("js.ls", 9, "js", "rust"), ("rust.ls", 9, "rust", "js"), ("derive.ls", 42, "rust", "js")];
    for (file, column, refusing, other) in refusals {
        folder.run(lambdascript(), &["check", file]).success();
        folder.run(lambdascript(), &["check", file, "--target", other]).success();
        for target in [refusing, "js,rust"] {
            let error = folder.run(lambdascript(), &["check", file, "--target", target]).failure(1);
            assert!(error.contains(&format!("{file}:1:{column}")), "{error}");
        }
    }
}
