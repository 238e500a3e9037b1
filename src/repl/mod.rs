//! `lambdascript repl`: reads inputs, from a terminal or a pipe, and answers each.

mod answer;
mod completion;
mod imports;
mod lines;
mod session;

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use clap::{Args, ValueHint};
use transpile::source::Sources;
use transpile::syntax;

use self::answer::Answerer;
use self::lines::{Line, Lines};
use self::session::Session;
use crate::back_end::BackEnd;
use crate::output::print;
use crate::report::{Outcome, Reporter, Stop};

const COMMANDS: [&str; 6] = [":help", ":js", ":load", ":quit", ":rust", ":type"];

const HELP: &str = "\
Type an expression to see its type and value, or a definition (let, type, import, extern).
A #[test] runs at once.
An unfinished input goes on over more lines, and a line that starts with | or |> extends the last.

  :type EXPRESSION     its type, without evaluating it
  :load FILE           the file's definitions, the private ones too
  :js [EXPRESSION]     the JavaScript for it, or for every function defined so far
  :rust [EXPRESSION]   the same in Rust
  :{  ...  :}          the lines between these two are one input
  :help                this text
  :quit                leave, as Ctrl-D does

Tab completes a name. Ctrl-C drops the input or stops the evaluation, and keeps the definitions.
";

/// Evaluate expressions and definitions as you type them
#[derive(Args, Debug)]
pub struct Repl {
    /// Files to load first
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
}

impl Repl {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        let session = Rc::new(RefCell::new(Session::default()));
        let lines = Lines::open(session.clone())?;
        let answerer = Answerer::new(session, reporter, lines.is_terminal())?;
        if lines.is_terminal() {
            let version = env!("CARGO_PKG_VERSION");
            print(&format!("LambdaScript {version}. :help lists the commands; Ctrl-D leaves.\n"))?;
        }
        let mut dialogue = Dialogue { lines, answerer, reporter, held: None };
        for file in &self.files {
            let outcome = dialogue.answerer.load(file);
            dialogue.survive(outcome)?;
        }
        dialogue.converse()
    }
}

struct Dialogue<'a> {
    lines: Lines,
    answerer: Answerer<'a>,
    reporter: &'a Reporter,
    /// A line that was read to finish one input, and turned out to start the next.
    held: Option<String>,
}

impl Dialogue<'_> {
    fn converse(&mut self) -> Outcome {
        while let Some(input) = self.next_input()? {
            self.lines.remember(&input);
            let outcome = match split_command(&input) {
                None => self.answerer.input(&input),
                Some((word, argument)) => match command_named(word) {
                    Some(":quit") => break,
                    Some(command) => self.command(command, argument),
                    None => {
                        Err(Stop::Problem(format!("unknown command `{word}`; :help lists them")))
                    }
                },
            };
            self.survive(outcome)?;
        }
        Ok(())
    }

    /// Reports what went wrong with one input. Only a closed output ends the session.
    fn survive(&self, outcome: Outcome) -> Outcome {
        match outcome {
            Err(Stop::ClosedPipe) => return outcome,
            Err(Stop::Problem(message) | Stop::Usage(message)) => self.reporter.error(&message),
            Ok(()) | Err(Stop::Rejected | Stop::Failed) => {}
        }
        Ok(())
    }

    fn command(&mut self, command: &str, argument: &str) -> Outcome {
        let needs = |what| Err(Stop::Problem(format!("{command} needs {what}")));
        match command {
            ":type" if argument.is_empty() => needs("an expression"),
            ":type" => self.answerer.type_of(argument),
            ":load" if argument.is_empty() => needs("a file"),
            ":load" => self.answerer.load(argument.trim_matches('"').as_ref()),
            ":js" => self.answerer.generate(BackEnd::JavaScript, argument),
            ":rust" => self.answerer.generate(BackEnd::Rust, argument),
            _ => print(HELP),
        }
    }

    /// The lines of one input, joined. None at the end.
    fn next_input(&mut self) -> Outcome<Option<String>> {
        let (mut input, mut is_block) = (String::new(), false);
        loop {
            let line = match self.held.take() {
                Some(line) => Line::Text(line),
                None => self.lines.read(&input, is_block)?,
            };
            let line = match line {
                Line::Text(line) => line,
                Line::End => return Ok(Some(input).filter(|input| !input.is_empty())),
                Line::Cancelled => return Ok(Some(String::new())),
                Line::Unreadable(reason) => {
                    self.reporter.error(&reason);
                    return Ok(Some(String::new()));
                }
            };
            match line.trim() {
                ":{" if input.is_empty() => is_block = true,
                ":}" if is_block => return Ok(Some(input)),
                _ if !is_block && !input.is_empty() && starts_afresh(&input, &line) => {
                    self.held = Some(line);
                    return Ok(Some(input));
                }
                _ => {
                    input.extend([if input.is_empty() { "" } else { "\n" }, &line]);
                    if !is_block && !is_unfinished(&input) {
                        return Ok(Some(input));
                    }
                }
            }
        }
    }
}

/// `:word argument`, unless the input is source.
fn split_command(input: &str) -> Option<(&str, &str)> {
    let input = input.trim();
    let (word, argument) = input.split_once(char::is_whitespace).unwrap_or((input, ""));
    (word.starts_with(':') && !word.starts_with("::")).then_some((word, argument.trim()))
}

/// A command may be shortened, down to its first letter.
fn command_named(word: &str) -> Option<&'static str> {
    COMMANDS.into_iter().find(|command| word.len() > 1 && command.starts_with(word))
}

fn parse(text: &str) -> syntax::Parsed {
    let mut sources = Sources::default();
    let file = sources.add("", text);
    syntax::parse(&sources, file)
}

fn is_unfinished(input: &str) -> bool {
    match split_command(input) {
        Some((word, argument)) => {
            matches!(command_named(word), Some(":type" | ":js" | ":rust"))
                && parse(argument).incomplete
        }
        // Doc comments wait for their definition.
        None => {
            input.lines().all(|line| line.trim_start().starts_with("///")) && !input.is_empty()
                || parse(input).incomplete
        }
    }
}

/// Whether `line` is a command or a definition that cannot go on from the unfinished `input`.
fn starts_afresh(input: &str, line: &str) -> bool {
    let is_definition =
        parse(line).tokens.first().is_some_and(|token| token.kind.starts_definition());
    if !is_definition && split_command(line).is_none() {
        return false;
    }
    let joined = parse(&format!("{input}\n{line}"));
    !joined.incomplete && !joined.diagnostics.is_empty()
}
