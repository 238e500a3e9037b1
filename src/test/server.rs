//! Runs tests in Node or natively, in a process that answers one line with another.
//!
//! A line is words. A text is `t` and then its UTF-8 in hexadecimal. A question is the position of a
//! test, and then the ints and the texts of a tape. An answer is `true` or `false` and the notes, or
//! `failed`, the kind and the place. The process first says `ready`. One that is stopped or that
//! crashes is started again for the next question.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::fmt::Write;
use std::path::Path;
use std::time::Duration;

use lambdascript_testing::{Answer, Outcome, Tape};
use transpile::diagnostic::Diagnostic;
use transpile::{ir, js, rust};

use super::{Suite, Watch};
use crate::back_end::BackEnd;
use crate::cargo::{self, Profile};
use crate::files::Files;
use crate::output::{self, Output, temporary_folder};
use crate::report::{self, Stop, reason};
use crate::system::{self, Child, Received, TemporaryFolder};

/// Starting is no part of a test's time. This is enough for a large module on a busy machine.
const TIME_TO_START: Duration = Duration::from_secs(120);

/// One suite, as one back end compiles it.
pub struct Module {
    code: String,
    exports: Vec<String>,
}

impl Module {
    pub fn new(
        suite: &Suite,
        program: &ir::Program,
        back_end: BackEnd,
    ) -> Result<Module, Vec<Diagnostic>> {
        let code = match back_end {
            BackEnd::JavaScript => {
                let options = js::Options { bigint: true, ..Default::default() };
                js::generate(program, &suite.sources, &options)?.code
            }
            BackEnd::Rust => {
                rust::pretty(rust::generate(program, &suite.sources, &rust::Options::default())?)
            }
        };
        Ok(Module { code, exports: suite.tests.iter().map(|it| it.export.to_string()).collect() })
    }
}

pub struct Server {
    name: &'static str,
    /// The program, and then its arguments.
    command: Vec<OsString>,
    child: Option<Child>,
    /// Holds what the command runs.
    _folder: TemporaryFolder,
}

impl Server {
    pub fn start(back_end: BackEnd, modules: &[&Module]) -> report::Outcome<Server> {
        let folder = temporary_folder()?;
        let (name, command) = match back_end {
            BackEnd::JavaScript => ("js", write_javascript(folder.path(), modules)?),
            BackEnd::Rust => ("rust", build_rust(folder.path(), modules)?),
        };
        let child = Some(launch(&command).map_err(Stop::Problem)?);
        Ok(Server { name, command, child, _folder: folder })
    }

    pub(super) fn ask(&mut self, test: usize, input: &Tape, watch: &Watch) -> Answer {
        let outcome = match self.child.take().map_or_else(|| launch(&self.command), Ok) {
            Ok(child) => self.converse(child, &question(test, input), watch),
            Err(problem) => Outcome::Stopped(format!("before it began: {problem}")),
        };
        Answer { back_end: self.name, outcome }
    }

    fn converse(&mut self, mut child: Child, question: &str, watch: &Watch) -> Outcome {
        watch.restart();
        child.send(question);
        loop {
            match child.receive(Watch::INTERVAL) {
                Received::Line(line) => {
                    if let Some(outcome) = answer(&line) {
                        self.child = Some(child);
                        return outcome;
                    }
                }
                Received::Silent => {}
                Received::Ended(how) => {
                    return Outcome::Failed { kind: format!("a crash ({how})"), place: "".into() };
                }
            }
            if let Some(stopped) = watch.verdict(|| child.resident_bytes()) {
                return stopped;
            }
        }
    }
}

fn launch(command: &[OsString]) -> Result<Child, String> {
    let arguments: Vec<_> = command[1..].iter().map(OsString::as_os_str).collect();
    let problem = |why: String| format!("cannot start `{}`: {why}", command[0].display());
    let mut child = Child::start(&command[0], &arguments).map_err(|it| problem(reason(&it)))?;
    loop {
        match child.receive(TIME_TO_START) {
            Received::Line(line) if line == "ready" => return Ok(child),
            // A script that `NODE_OPTIONS` loads may print.
            Received::Line(_) => {}
            Received::Silent => return Err(problem("it does not answer".into())),
            Received::Ended(how) => return Err(problem(format!("it ended with {how}"))),
        }
    }
}

fn question(test: usize, input: &Tape) -> String {
    let mut line = test.to_string();
    input.ints.iter().for_each(|int| _ = write!(line, " {int}"));
    for text in &input.texts {
        line += " t";
        text.bytes().for_each(|byte| _ = write!(line, "{byte:02x}"));
    }
    line
}

/// None for a line that is no answer.
fn answer(line: &str) -> Option<Outcome> {
    let text = |word: &str| {
        let pairs = word.strip_prefix('t')?.as_bytes().chunks(2);
        let bytes = pairs.map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok());
        Some(String::from_utf8_lossy(&bytes.collect::<Option<Vec<_>>>()?).into_owned())
    };
    let mut words = line.split(' ');
    let (first, texts) = (words.next()?, words.map(text).collect::<Option<Vec<_>>>()?);
    if first == "failed" {
        let [kind, place] = texts.try_into().ok()?;
        return Some(Outcome::Failed { kind, place });
    }
    Some(Outcome::Gave { holds: first.parse().ok()?, notes: texts })
}

/// Every test in order, as `file_0`, `separator` and its export, with commas between.
fn all_tests(modules: &[&Module], separator: &str) -> String {
    let tests = modules.iter().enumerate().flat_map(|(index, module)| {
        module.exports.iter().map(move |export| format!("file_{index}{separator}{export}"))
    });
    tests.collect::<Vec<_>>().join(", ")
}

fn write_javascript(folder: &Path, modules: &[&Module]) -> report::Outcome<Vec<OsString>> {
    let write = |name: &str, text: &str| {
        output::replace(&[Output::text(&folder.join(name), text)], &Files::default())
    };
    let mut main = String::from("import { serve } from \"./serve.mjs\";\n");
    for (index, module) in modules.iter().enumerate() {
        write(&format!("file_{index}.mjs"), &module.code)?;
        main += &format!("import * as file_{index} from \"./file_{index}.mjs\";\n");
    }
    write("serve.mjs", include_str!("serve.mjs"))?;
    write("main.mjs", &format!("{main}await serve([{}]);\n", all_tests(modules, ".")))?;
    Ok(vec!["node".into(), folder.join("main.mjs").into()])
}

fn build_rust(folder: &Path, modules: &[&Module]) -> report::Outcome<Vec<OsString>> {
    system::require_native("testing in Rust")?;
    let mut main = include_str!("serve.rs.in").replace("ALL_TESTS", &all_tests(modules, "::"));
    for (index, module) in modules.iter().enumerate() {
        main += &format!("mod file_{index} {{\n{}}}\n", module.code);
    }
    let (contents, path) =
        (cargo::build(&main, Profile::Tests)?, folder.join(format!("tests{EXE_SUFFIX}")));
    let executable = Output { path: &path, contents: &contents, executable: true };
    output::replace(&[executable], &Files::default())?;
    Ok(vec![path.into()])
}
