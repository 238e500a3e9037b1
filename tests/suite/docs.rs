//! The examples in README.md and docs/ do what their pages say. docs/testing.md has the convention.

use std::fs;
use std::path::Path;
use std::process::Command;

use transpile::driver::Language;

use crate::support::{
    Checked, Folder, Program, Target, assert_no_faults, files_under, lambdascript, ls2js, root,
};

#[test]
fn examples_check_as_their_pages_say() {
    let fault = |example: &Example| {
        let checked = example.program.check();
        let fault = || format!("{}:\n{}{}", example.place, checked.types, checked.messages());
        (!example.accepts_check(&checked)).then(fault)
    };
    assert_no_faults(&Vec::from_iter(examples().iter().filter_map(fault)));
}

#[test]
fn examples_print_what_their_pages_say_on_every_target() {
    let (examples, checked): (Vec<_>, Vec<_>) = (examples().into_iter())
        .map(|example| (example.program.check(), example))
        .filter(|(checked, example)| example.runs(checked))
        .map(|(checked, example)| (example, checked))
        .unzip();
    let programs = Vec::from_iter(&checked);
    let mut faults = Vec::new();
    let mut reference = None;
    for target in Target::USUAL {
        let ends = target.run(&programs);
        let reference = reference.get_or_insert_with(|| ends.clone());
        for ((example, end), evaluated) in examples.iter().zip(&ends).zip(reference) {
            let is_as_said = match example.following("output") {
                Some(output) => output.trim() == format!("{}{}", end.stdout, end.stderr).trim(),
                None => end.status == Some(0) && end == evaluated,
            };
            // Where the stack overflows is not defined.
            let overflows = |text: &str| text.starts_with("stack overflow");
            if !(is_as_said
                || example.following("output").is_some_and(overflows) && overflows(&end.stderr))
            {
                faults.push(format!("{} on {target:?}: {end}", example.place));
            }
        }
    }
    assert_no_faults(&faults);
}

pub struct Fence {
    line: usize,
    /// What follows the backticks.
    pub words: Vec<String>,
    pub text: String,
}

struct Example {
    place: String,
    program: Program,
    /// The `output`, `types` and `error` fences that follow it.
    claims: Vec<Fence>,
}

impl Example {
    fn following(&self, kind: &str) -> Option<&str> {
        self.claims.iter().find(|fence| fence.words[0] == kind).map(|fence| &*fence.text)
    }

    fn accepts_check(&self, checked: &Checked) -> bool {
        let messages = checked.messages();
        let has_its_messages = match self.following("error") {
            Some(error) => {
                !messages.is_empty() && error.lines().all(|it| messages.contains(it.trim()))
            }
            None => messages.is_empty(),
        };
        has_its_messages
            && self.following("types").is_none_or(|types| types.trim() == checked.types.trim())
    }

    fn runs(&self, checked: &Checked) -> bool {
        let has_externs = checked.core.as_ref().is_some_and(|core| !core.externs.is_empty());
        self.following("output").is_some()
            || (checked.can_run() && !has_externs && self.following("error").is_none())
    }
}

#[test]
fn the_readme_shows_what_the_compiler_writes() {
    let fences = fences(&fs::read_to_string(root().join("README.md")).unwrap());
    let text = |info: &str| &fences.iter().find(|it| it.words.join(" ") == info).unwrap().text;
    let squeezed = |code: &str| code.split_whitespace().collect::<String>();
    let folder =
        Folder::with(&[("offer.ls", text("lambdascript file=offer.ls")), ("main.mjs", text("js"))]);
    let rust = folder.run(lambdascript(), &["rust", "offer.ls"]).success();
    assert!(squeezed(&rust).contains(&squeezed(text("rust fragment"))), "{rust}");
    folder.run(ls2js(), &["offer.ls", "-o", "offer.mjs"]).success();
    let javascript = folder.read("offer.mjs");
    assert!(javascript.contains(text("js fragment")), "{javascript}");
    assert_eq!(folder.run(Command::new("node"), &["main.mjs"]).success(), "390\n");
}

fn examples() -> Vec<Example> {
    let pages = [root().join("README.md")].into_iter().chain(files_under("docs", &["md"]));
    let examples: Vec<_> = pages.flat_map(|page| examples_of(&page)).collect();
    assert!(!examples.is_empty());
    examples
}

fn examples_of(page: &Path) -> Vec<Example> {
    let (mut examples, mut imports) = (Vec::new(), Vec::new());
    let mut fences = fences(&fs::read_to_string(page).unwrap()).into_iter().peekable();
    while let Some(Fence { line, words, text }) = fences.next() {
        let extension = if words[0] == "lambdascript" { "ls" } else { &words[0] };
        let mut program = Program::new(&format!("example.{extension}"), &text);
        let is_source =
            extension == "ls" || Language::of_file(&program.file) != Language::LambdaScript;
        if !is_source || words.iter().any(|word| word == "fragment") {
            continue;
        }
        program.imports.clone_from(&imports);
        if let Some(name) = words.iter().find_map(|word| word.strip_prefix("file=")) {
            program.file = name.to_owned();
            imports.retain(|(earlier, _)| earlier != name);
            imports.push((name.to_owned(), text));
        }
        program.flags = words.into_iter().filter(|word| word.starts_with("--")).collect();
        let is_claim = |fence: &Fence| ["output", "types", "error"].contains(&&*fence.words[0]);
        let claims = std::iter::from_fn(|| fences.next_if(is_claim)).collect();
        let place = format!("{}:{line}", page.strip_prefix(root()).unwrap().display());
        examples.push(Example { place, program, claims });
    }
    examples
}

pub fn fences(page: &str) -> Vec<Fence> {
    let (mut fences, mut lines) = (Vec::new(), page.lines().enumerate());
    while let Some((index, opening)) = lines.next() {
        let Some(info) = opening.trim_start().strip_prefix("```") else { continue };
        let indent = &opening[..opening.len() - opening.trim_start().len()];
        let inside = lines.by_ref().map(|(_, line)| line).take_while(|line| line.trim() != "```");
        let text =
            inside.flat_map(|line| [line.strip_prefix(indent).unwrap_or(line), "\n"]).collect();
        fences.push(Fence {
            line: index + 1,
            words: info.split(' ').map(str::to_owned).collect(),
            text,
        });
    }
    fences
}
