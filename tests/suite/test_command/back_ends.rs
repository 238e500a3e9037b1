//! Tests in Node and in Rust, and differences between the back ends.

use std::env;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use super::inputs::false_properties;
use super::{PRICE, report, results, test};
use crate::support::{Folder, lambdascript};

#[test]
fn every_back_end_gets_the_same_inputs_and_gives_the_same_reports() {
    let source = false_properties()
        + "#[test] let overflows n <- n + n >= n + n\n\
           #[test] let echoes x [(str, float, decimal, Date, Instant)] <- show x == show x\n";
    let evaluated = report(&source, &[]);
    assert!(evaluated.contains("integer overflow") && !evaluated.contains("echoes"), "{evaluated}");
    assert_eq!(report(&source, &["--target=all"]), evaluated);
}

#[test]
fn an_endless_test_is_stopped_and_the_others_still_run() {
    let source = "let rec spin n <- if n == 0 then true else spin (n % 5 + 1)\n\
                  #[test] let endless n <- spin n\n#[test] let next <- spin 0";
    for target in ["--target=eval", "--target=js", "--target=rust"] {
        let report = report(source, &[target, "--timeout=2"]);
        assert!(report.starts_with("FAILED endless at rules.ls:2:13\n"), "{target}: {report}");
        assert!(report.contains("it was stopped after 2 s"), "{target}: {report}");
        assert!(report.ends_with("\n1 passed, 1 failed\n"), "{target}: {report}");
    }
}

#[test]
fn a_missing_tool_is_named() {
    let folder = Folder::with(&[("price.ls", PRICE)]);
    for (target, tool) in [("js", "`node`"), ("rust", "`cargo`")] {
        let mut command = lambdascript();
        command.env("PATH", "");
        let error = folder.run(command, &["test", "--target", target]).failure(1);
        assert!(error.contains(&format!("cannot start {tool}")), "{error}");
    }
    assert_eq!(test("let a <- 1", &["--target=all"]).success(), "0 passed, 0 failed\n");
}

/// The compiler has no switch for this. A script that stands before `node` or `cargo` on the `PATH`
/// changes one number in the generated code, and then starts the real program.
#[test]
fn a_bug_that_is_planted_in_each_back_end_is_caught_and_shrunk() {
    let source = "let charge cents <- if cents > 500 then cents % 7077 else cents\n\
        #[test] let bounded prices <- List.map charge prices == List.map charge prices";
    for (back_end, tool, generated) in
        [("js", "node", "\"${1%/*}\"/file_*.mjs"), ("rust", "cargo", "main.rs")]
    {
        let folder = Folder::with(&[("rules.ls", source), ("price.ls", PRICE)]);
        let script = format!(
            "#!/bin/sh\necho run >> '{}/log'\nsed -i s/7077/7078/g {generated}\n\
             PATH=${{PATH#*:}} exec {tool} \"$@\"",
            folder.path().display()
        );
        let script = folder.write(&format!("bin/{tool}"), script);
        fs::set_permissions(&script, Permissions::from_mode(0o755)).unwrap();
        let mut command = lambdascript();
        let path = format!("{}/bin:{}", folder.path().display(), env::var("PATH").unwrap());
        command.env("PATH", path);
        let flags = ["test", "--target=all", "--seed=1", "--message-format=json"];
        let finished = folder.run(command, &flags);
        assert_eq!(finished.stdout, "3 passed, 1 failed\n", "{finished:#}");
        assert_eq!(folder.read("log"), "run\n", "`{tool}` runs once for both files");

        let result = results(&finished).pop().unwrap();
        assert_eq!(result["message"], "`bounded` failed: the back ends disagree");
        assert_eq!(result["input"][0]["value"], "[7077]");
        let answers = result["results"].as_array().unwrap();
        assert_eq!(answers.len(), 3);
        for answer in answers {
            assert_eq!(answer["left"], if answer["target"] == back_end { "[7077]" } else { "[0]" });
        }
        insta::assert_snapshot!(back_end, result["rendered"].as_str().unwrap());
    }
}
