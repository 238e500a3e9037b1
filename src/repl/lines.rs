//! Where lines come from: an editor with history on a terminal, or else plain standard input.

use std::cell::RefCell;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;
use std::rc::Rc;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use transpile::source;

use super::completion::Completion;
use super::session::Session;
use crate::report::{Outcome, Stop, reason};

const HISTORY_LENGTH: usize = 1000;

pub enum Lines {
    Terminal { editor: Box<Editor<Completion, FileHistory>>, history: Option<PathBuf> },
    Pipe,
}

pub enum Line {
    Text(String),
    /// Not text, for this reason.
    Unreadable(String),
    /// Ctrl-C.
    Cancelled,
    End,
}

impl Lines {
    pub fn open(session: Rc<RefCell<Session>>) -> Outcome<Lines> {
        if !io::stdin().is_terminal() {
            return Ok(Lines::Pipe);
        }
        let config = Config::builder().completion_type(CompletionType::List);
        let config = config.max_history_size(HISTORY_LENGTH).map_err(terminal_problem)?.build();
        let mut editor = Box::new(Editor::with_config(config).map_err(terminal_problem)?);
        editor.set_helper(Some(Completion::new(session)));
        let history = history_file();
        if let Some(history) = &history {
            // There is none the first time.
            _ = editor.load_history(history);
        }
        Ok(Lines::Terminal { editor, history })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Lines::Terminal { .. })
    }

    /// `earlier` is the input so far.
    pub fn read(&mut self, earlier: &str, is_block: bool) -> Outcome<Line> {
        let Lines::Terminal { editor, .. } = self else { return read_from_pipe() };
        if let Some(completion) = editor.helper_mut() {
            completion.earlier_lines = earlier.to_owned();
        }
        match editor.readline(if earlier.is_empty() && !is_block { "> " } else { ". " }) {
            Ok(line) => Ok(Line::Text(source::clean(&line))),
            Err(ReadlineError::Interrupted) => Ok(Line::Cancelled),
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Ok(Line::Unreadable("the terminal sent text that is not UTF-8".to_owned()))
            }
            Err(error) => Err(terminal_problem(error)),
        }
    }

    /// Saves at once, so that a session that is killed loses nothing. History is a convenience, and
    /// a file that cannot be written is no reason to stop.
    pub fn remember(&mut self, input: &str) {
        let Lines::Terminal { editor, history } = self else { return };
        if let (Ok(true), Some(history)) = (editor.add_history_entry(input), history) {
            _ = history.parent().map(std::fs::create_dir_all);
            _ = editor.append_history(history);
        }
    }
}

fn read_from_pipe() -> Outcome<Line> {
    let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
    let cannot_read =
        |error| Stop::Problem(format!("cannot read standard input: {}", reason(&error)));
    let mut limited = input.by_ref().take(source::MAX_FILE_BYTES as u64 + 1);
    if limited.read_until(b'\n', &mut bytes).map_err(cannot_read)? == 0 {
        return Ok(Line::End);
    }
    Ok(match source::decode("<stdin>", &bytes) {
        Ok(line) => Line::Text(line.trim_end_matches('\n').to_owned()),
        // What follows a line that never ends cannot be trusted to start an input.
        Err(error) if bytes.len() > source::MAX_FILE_BYTES => {
            return Err(Stop::Problem(error.to_string()));
        }
        Err(error) => Line::Unreadable(error.to_string()),
    })
}

fn history_file() -> Option<PathBuf> {
    let folder = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let state = folder("XDG_STATE_HOME").or_else(|| folder("LOCALAPPDATA"));
    Some(state.or_else(|| Some(folder("HOME")?.join(".local/state")))?.join("lambdascript/history"))
}

fn terminal_problem(error: ReadlineError) -> Stop {
    Stop::Problem(format!("cannot use the terminal: {error}"))
}
