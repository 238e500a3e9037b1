//! How a command ends, and everything that it writes to standard error.

use clap::{Args, ColorChoice, ValueEnum};
use serde_json::json;
use transpile::diagnostic::{self, Diagnostic};
use transpile::eval::Failure;
use transpile::source::Sources;

use crate::system::Stream;

/// Why a command ended early.
#[derive(Debug)]
pub enum Stop {
    /// The source has errors, or the program could not write; either has been reported.
    Rejected,
    /// A file or another program let us down.
    Problem(String),
    /// The arguments do not fit together.
    Usage(String),
    /// The program failed at run time, which has been reported.
    Failed,
    /// Whoever read standard output has all that they want.
    ClosedPipe,
}

pub type Outcome<T = ()> = Result<T, Stop>;

#[derive(Args, Clone, Copy, Debug)]
#[command(next_help_heading = "Messages")]
pub struct Reporter {
    /// How errors and warnings are written to standard error
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,

    /// When messages have colour; `auto` follows the terminal and NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
enum MessageFormat {
    Human,
    Json,
}

impl Reporter {
    /// Reports what has not been reported yet, and gives the exit status.
    pub fn finish(&self, outcome: Outcome) -> u8 {
        if let Err(Stop::Problem(message) | Stop::Usage(message)) = &outcome {
            self.error(message);
        }
        match outcome {
            Ok(()) | Err(Stop::ClosedPipe) => 0,
            Err(Stop::Rejected | Stop::Problem(_)) => 1,
            Err(Stop::Usage(_)) => 2,
            Err(Stop::Failed) => 3,
        }
    }

    pub fn writes_json(&self) -> bool {
        self.message_format == MessageFormat::Json
    }

    pub fn diagnostics(&self, diagnostics: &[Diagnostic], sources: &Sources) {
        match self.message_format {
            MessageFormat::Json => diagnostics.iter().for_each(|diagnostic| {
                write_line(&diagnostic::to_json(diagnostic, sources).to_string());
            }),
            MessageFormat::Human if diagnostics.is_empty() => {}
            MessageFormat::Human => {
                let colour = self.has_colour(Stream::Error);
                write_line(diagnostic::render_all(diagnostics, sources, colour).trim_end());
            }
        }
    }

    /// Reports `errors`, for which the command stops.
    pub fn reject(&self, errors: &[Diagnostic], sources: &Sources) -> Stop {
        self.diagnostics(errors, sources);
        Stop::Rejected
    }

    /// Reports a failure at run time, in the words of a compiled program.
    pub fn failure(&self, failure: &Failure, sources: &Sources) -> Stop {
        match self.message_format {
            MessageFormat::Human => write_line(&failure.describe(sources)),
            MessageFormat::Json => {
                let error = Diagnostic::error(failure.span, failure.kind.to_string());
                self.diagnostics(&[error], sources);
            }
        }
        Stop::Failed
    }

    /// An error that has no place in the source.
    pub fn error(&self, message: &str) {
        self.unplaced("error", "\x1b[1;91m", message);
    }

    pub fn note(&self, message: &str) {
        self.unplaced("note", "\x1b[1;92m", message);
    }

    fn unplaced(&self, severity: &str, style: &str, message: &str) {
        write_line(&match self.message_format {
            MessageFormat::Json => json!({ "severity": severity, "message": message }).to_string(),
            _ if self.has_colour(Stream::Error) => {
                format!("{style}{severity}\x1b[0m: {message}")
            }
            _ => format!("{severity}: {message}"),
        });
    }

    /// Whether what is written to `stream` should have colour.
    pub fn has_colour(&self, stream: Stream) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => stream.shows_colour(),
        }
    }
}

/// Unlike `eprintln!`, does not panic: if standard error is gone there is nobody to tell.
pub fn write_line(line: &str) {
    _ = Stream::Error.write(&format!("{line}\n"));
}

/// The system's words for `error`, without its number.
pub fn reason(error: &std::io::Error) -> String {
    let text = error.to_string();
    let mut letters = text.split(" (os error").next().unwrap_or_default().chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}
