//! Floats, decimals and dates against outside implementations, on random inputs.
//!
//! For each there is a reference in tests/numbers, which prints questions with their answers, and a
//! file that exports `answer`, which every target runs. `SEEDS=0..50000` asks more questions.

mod asking;

use std::process::Command;

use self::asking::{Question, TARGETS, answers};
use crate::support::{Build, Finish, Folder, assert_no_faults, libraries, root};

/// What `reference` prints, if it is told which seeds to use.
fn questions(reference: &mut Command, quick_seeds: &str) -> Vec<Question> {
    let seeds = std::env::var("SEEDS").unwrap_or(quick_seeds.to_owned());
    let printed = reference.args(seeds.split("..")).env("PYTHONUTF8", "1").finish().success();
    let question = |line: &str| {
        let (text, answers) = line.split_once('\t').unwrap();
        Question { text: text.to_owned(), right: answers.split(" | ").map(String::from).collect() }
    };
    let questions = Vec::from_iter(printed.lines().map(question));
    assert!(questions.len() > 1000, "the reference asked only {} questions", questions.len());
    questions
}

fn python(script: &str) -> Command {
    let mut command = Command::new("python3");
    command.arg(root().join("tests/numbers").join(script));
    command
}

/// Builds a file of tests/numbers with the runtime's conversions, and gives the command that runs it.
fn built(folder: &Folder, file: &str, flags: &[&str]) -> Command {
    let program = folder.path().join("program");
    let mut rustc = Command::new("rustc");
    rustc.arg(root().join("tests/numbers").join(file)).args(["--edition=2024", "-Dwarnings", "-o"]);
    rustc.arg(&program).args(flags).args(libraries(Build::WithConversions)).finish().success();
    Command::new(program)
}

/// Python and we print a float in different ways.
fn is_right(question: &Question, answer: &str) -> bool {
    let is_float = !["to_fixed", "format"].iter().any(|name| question.text.starts_with(name));
    let bits = |text: &str| text.parse().ok().filter(|_| is_float).map(f64::to_bits);
    question.right.iter().any(|right| {
        let is_python_float = right.contains('e') || right.ends_with(".0");
        let prints_float = is_python_float && bits(right).is_some() && bits(right) == bits(answer);
        right == answer || prints_float
    })
}

/// Each target must give a right answer, and where several are right, the same as the others.
fn assert_right(file: &str, questions: &[Question]) {
    let all = TARGETS.map(|target| answers(target, file, questions));
    let mut faults = Vec::new();
    for (index, question) in questions.iter().enumerate() {
        let given = Vec::from_iter(all.iter().filter_map(|answers| answers[index].as_deref()));
        if given.iter().any(|answer| *answer != given[0]) || !is_right(question, given[0]) {
            faults.push(format!("{}\n  is  {:?}\n  not {given:?}", question.text, question.right));
        }
    }
    println!("{} questions, {} wrong", questions.len(), faults.len());
    assert_no_faults(&faults[..faults.len().min(20)]);
}

#[test]
fn float_functions_are_within_their_bound_and_the_same_everywhere() {
    assert_right("floats.ls", &questions(&mut python("floats.py"), "0..600"));
}

#[test]
fn decimals_agree_with_pythons() {
    assert_right("decimals.ls", &questions(&mut python("decimals.py"), "0..500"));
}

#[test]
fn dates_agree_with_jiffs() {
    let folder = Folder::new();
    assert_right("dates.ls", &questions(&mut built(&folder, "dates.rs", &[]), "0..500"));
}

#[test]
fn the_rust_types_work_and_convert_to_those_of_other_crates() {
    let folder = Folder::new();
    let report = built(&folder, "rust_types.rs", &["--test"]).finish().success();
    assert!(report.contains("test chrono_converts ... ok"));
}
