//! Imported files as they were when each input was accepted.
//!
//! The checker asks the same questions in the same order whenever it goes over the earlier inputs,
//! and gets the recorded answers. So editing a file breaks no definition, and a new `import` or
//! `:load` sees the new text.

use transpile::driver::Loader;

use crate::files::Files;

#[derive(Default)]
pub struct Imports {
    files: Files,
    /// Counts the changes on disk. A file is a new module after each.
    generation: usize,
    answers: Vec<Result<String, String>>,
    /// None until the checker has asked about its root, which is a new one each time.
    next: Option<usize>,
}

/// A number of recorded answers.
#[derive(Clone, Copy, Default)]
pub struct Position(usize);

impl Imports {
    /// Prepares for a check that repeats the questions up to `accepted`.
    pub fn rewind(&mut self, accepted: Position) {
        self.answers.truncate(accepted.0);
        self.next = None;
        if self.files.have_changed() {
            self.files = Files::default();
            self.generation += 1;
        }
    }

    pub fn end(&self) -> Position {
        Position(self.answers.len())
    }

    fn answer(
        &mut self,
        ask: impl FnOnce(&mut Files) -> Result<String, String>,
    ) -> Result<String, String> {
        // An earlier input may have imported the very file that is now loaded, which is no cycle.
        let Some(position) = self.next.replace(self.next.map_or(0, |next| next + 1)) else {
            return ask(&mut self.files).map(|identity| format!("root {identity}"));
        };
        if position == self.answers.len() {
            self.answers.push(ask(&mut self.files));
        }
        self.answers[position].clone()
    }
}

impl Loader for Imports {
    fn read(&mut self, name: &str) -> Result<String, String> {
        self.answer(|files| files.read(name))
    }

    fn identity(&mut self, name: &str) -> String {
        let generation = self.generation;
        self.answer(|files| Ok(format!("{generation} {}", files.identity(name))))
            .unwrap_or_default()
    }
}
