//! Gives many questions to a file's `answer`, on one target.

use std::fs;
use std::process::Command;

use transpile::optimise::Passes;

use crate::support::{Build, Finish, Folder, Program, Target, libraries, root};

pub const TARGETS: [Target; 4] =
    [Target::Node(Passes::ALL), Target::NodeMinified, Target::Rust(Passes::ALL), Target::Eval];

pub struct Question {
    pub text: String,
    /// Any of these will do. A failure is written `fails KIND`.
    pub right: Vec<String>,
}

const NODE_HOST: &str = r#"
    import { readFileSync } from "node:fs";
    import { answer } from "./rules.mjs";
    const attempt = (question) => {
      try { return answer(question); } catch (error) { return `fails ${error.kind ?? error}`; }
    };
    console.log(readFileSync(0, "utf8").split("\n").map(attempt).join("\n"));"#;

const RUST_HOST: &str = r#"
    mod rules;
    fn main() {
        for question in std::io::stdin().lines().map(Result::unwrap) {
            match lambdascript::catch(|| rules::answer(&question)) {
                Ok(answer) => println!("{answer}"),
                Err(failure) => println!("fails {}", failure.kind()),
            }
        }
    }"#;

/// `None` for a question that was not asked.
pub fn answers(target: Target, file: &str, questions: &[Question]) -> Vec<Option<String>> {
    let source = fs::read_to_string(root().join("tests/numbers").join(file)).unwrap();
    if target == Target::Eval {
        return evaluated(&source, questions);
    }
    let checked = Program::new(file, &source).check();
    let code = target.generate(&checked).unwrap_or_else(|errors| panic!("{errors}"));
    let folder = Folder::new();
    let mut host = if let Target::Rust(_) = target {
        folder.write("rules.rs", code);
        let mut rustc = Command::new("rustc");
        rustc.args(libraries(Build::Debug)).arg(folder.write("host.rs", RUST_HOST));
        folder.run(rustc, &["--edition=2024"]).success();
        Command::new(folder.path().join("host"))
    } else {
        folder.write("rules.mjs", code);
        let mut node = Command::new("node");
        node.arg(folder.write("host.mjs", NODE_HOST));
        node
    };
    let input = Vec::from_iter(questions.iter().map(|question| &*question.text)).join("\n");
    let printed = host.finish_with_input(input).success();
    assert_eq!(printed.lines().count(), questions.len(), "on {target:?}");
    printed.lines().map(|line| Some(line.to_owned())).collect()
}

/// The evaluator has no host to catch a failure. So one program asks all that should not fail, and
/// a sample of the rest get a program each.
fn evaluated(source: &str, questions: &[Question]) -> Vec<Option<String>> {
    const ONE_FAILURE_IN: usize = 16;
    let run = |asked: &[&str]| {
        let main = format!("let main <- List.map answer (Str.split \";\" \"{}\")", asked.join(";"));
        Program::new("questions.ls", &format!("{source}{main}"))
            .check()
            .evaluate(Default::default())
    };
    let fails = |question: &Question| question.right[0].starts_with("fails ");
    let passing = Vec::from_iter(questions.iter().filter(|it| !fails(it)).map(|it| &*it.text));
    let given: Vec<String> = serde_json::from_str(&run(&passing).success()).unwrap();
    assert_eq!(given.len(), passing.len());
    let (mut given, mut failures) = (given.into_iter(), 0);
    let answer = |question: &Question| {
        if !fails(question) {
            return given.next();
        }
        failures += 1;
        let end = (failures % ONE_FAILURE_IN == 0).then(|| run(&[&question.text]))?;
        let kind = end.stderr.split_once(" at questions.ls:").map(|(kind, _)| kind);
        Some(kind.map_or_else(|| end.to_string(), |kind| format!("fails {kind}")))
    };
    questions.iter().map(answer).collect()
}
