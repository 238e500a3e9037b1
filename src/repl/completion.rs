//! What Tab offers: commands, files after `:load`, and the names that the checker finds in scope.

use std::cell::RefCell;
use std::rc::Rc;

use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};
use transpile::driver::Options;
use transpile::syntax::{is_capital_name, token::KEYWORDS};

use super::session::{Piece, Session};
use super::{COMMANDS, command_named, split_command};

pub struct Completion {
    session: Rc<RefCell<Session>>,
    /// The lines of this input that are above the one being edited.
    pub earlier_lines: String,
}

impl Completion {
    pub fn new(session: Rc<RefCell<Session>>) -> Self {
        Completion { session, earlier_lines: String::new() }
    }

    /// The names that can stand at the end of `source`, where `word` has been begun.
    fn names(&self, source: &str, word: &str) -> Vec<String> {
        let before = &source[..source.len() - word.len()];
        // Some name must stand here, or an unfinished `fn x ->` would have no body to see `x` in.
        let piece = Piece { name: String::new(), text: format!("{before}a") };
        let options = Options { index: true, ..Default::default() };
        let Some(index) = self.session.borrow_mut().check(&piece, options).1.index else {
            return Vec::new();
        };
        let (symbols, keywords) = match before.strip_suffix('.').filter(|it| !it.ends_with('.')) {
            Some(owner) if is_capital_name(last_word(owner)) => {
                (index.members_of(last_word(owner)), &[][..])
            }
            Some(owner) => (index.fields_after(owner.len() as u32), &[][..]),
            None => (index.names_in_scope(before.len() as u32), &KEYWORDS[..]),
        };
        let names = symbols.into_iter().map(|symbol| index.symbols[symbol].name.to_string());
        names.chain(keywords.iter().map(|(keyword, _)| keyword.to_string())).collect()
    }
}

impl Completer for Completion {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = format!("{}\n{}", self.earlier_lines, &line[..cursor]);
        let typed = typed.trim_start();
        let (word, mut names) = match split_command(typed) {
            Some((word, _)) if word == typed => (word, COMMANDS.map(str::to_owned).into()),
            Some((word, _)) if command_named(word) == Some(":load") => {
                let (start, files) = FilenameCompleter::new().complete_path(line, cursor)?;
                return Ok((start, files.into_iter().map(|file| file.replacement).collect()));
            }
            command => {
                let source = &typed[command.map_or(0, |(word, _)| word.len())..];
                (last_word(source), self.names(source, last_word(source)))
            }
        };
        names.retain(|name| name.starts_with(word));
        names.sort_unstable();
        names.dedup();
        Ok((cursor - word.len(), names))
    }
}

fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_').len()..]
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}

impl Validator for Completion {}

impl Helper for Completion {}
