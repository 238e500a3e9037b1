//! `lambdascript fmt`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use transpile::diagnostic::Diagnostic;
use transpile::driver::Language;
use transpile::source::{FileId, MAX_FILE_BYTES, Sources, Span};

use crate::files::{Files, Unreadable, sources_under};
use crate::output::{self, Output};
use crate::report::{Outcome, Reporter, Stop, reason};
use crate::system;

/// Format LambdaScript files in place, or standard input to standard output
#[derive(Args, Debug)]
pub struct Fmt {
    /// Files, or folders to search for `.ls` files; none, or `-`, is standard input
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,

    /// Change nothing: show where each unformatted file first differs, and exit with 1
    #[arg(long)]
    check: bool,
}

impl Fmt {
    /// Goes on after a file that fails, so that one bad file does not hold up the rest.
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        if self.paths.is_empty() {
            return self.standard_input(reporter);
        }
        let mut outcome = Ok(());
        let mut note = |result: Outcome| match result {
            Ok(()) | Err(Stop::ClosedPipe) => {}
            Err(stop) => {
                if let Stop::Problem(message) = stop {
                    reporter.error(&message);
                }
                outcome = Err(Stop::Rejected);
            }
        };
        for path in &self.paths {
            if path == Path::new("-") {
                note(self.standard_input(reporter));
            } else if system::is_folder(path) {
                for found in sources_under(path) {
                    note(found.map_err(Stop::Problem).and_then(|file| self.file(&file, reporter)));
                }
            } else {
                note(self.file(path, reporter));
            }
        }
        outcome
    }

    fn standard_input(&self, reporter: &Reporter) -> Outcome {
        let (text, saved) = Files::default().read_standard_input_as_saved("<stdin>")?;
        let formatted = self.format("<stdin>", &text, reporter)?;
        if self.check { Ok(()) } else { output::print(&with_line_ends_of(&saved, formatted)) }
    }

    fn file(&self, path: &Path, reporter: &Reporter) -> Outcome {
        let name = path.to_string_lossy();
        if Language::of_file(&name) != Language::LambdaScript {
            return Err(Stop::Problem(format!("cannot format {name}: it is not LambdaScript")));
        }
        let text = Files::default().read_path(path)?;
        let formatted = self.format(&name, &text, reporter)?;
        if formatted == text {
            return Ok(());
        }
        let saved = system::read_file(path, MAX_FILE_BYTES).map_err(|error| {
            Unreadable::System { name: name.to_string(), reason: reason(&error) }
        })?;
        output::replace(
            &[Output::text(path, &with_line_ends_of(&saved, formatted))],
            &Files::default(),
        )
    }

    fn format(&self, name: &str, text: &str, reporter: &Reporter) -> Outcome<String> {
        let mut sources = Sources::default();
        let file = sources.add(name, text);
        let formatted = transpile::format::format(&sources, file)
            .map_err(|errors| reporter.reject(&errors, &sources))?;
        if self.check && formatted != text {
            return Err(reporter.reject(&[first_difference(file, text, &formatted)], &sources));
        }
        Ok(formatted)
    }
}

/// A checkout with Windows line ends stays one.
fn with_line_ends_of(saved: &[u8], formatted: String) -> String {
    let first_line = saved.split(|&byte| byte == b'\n').next().unwrap_or_default();
    if matches!(first_line, [.., b'\r'] | [.., b'\r', 0]) && first_line.len() < saved.len() {
        formatted.replace('\n', "\r\n")
    } else {
        formatted
    }
}

fn first_difference(file: FileId, text: &str, formatted: &str) -> Diagnostic {
    let same = text.chars().zip(formatted.chars()).take_while(|(old, new)| old == new);
    let start = same.map(|(character, _)| character.len_utf8() as u32).sum();
    let span = Span { file, start, end: start };
    Diagnostic::error(span, "this file is not formatted")
        .label(span, "the first difference")
        .help("run `lambdascript fmt` on it")
}
