//! What the REPL remembers: the definitions accepted so far, as text.
//!
//! Every input is checked after all of them, by the ordinary checker. That is deterministic, so the
//! earlier variables get the same ids each time, and the values of constants can be carried over.

use transpile::driver::{self, Checked, Options};
use transpile::eval::Constants;
use transpile::source::Sources;

use super::imports::{Imports, Position};

#[derive(Default)]
pub struct Session {
    accepted: Vec<Accepted>,
    imports: Imports,
    /// They borrow from the programs that made them, which are therefore never freed.
    pub constants: Constants<'static>,
}

/// A piece of source, with the name that messages give it.
#[derive(Clone)]
pub struct Piece {
    pub name: String,
    pub text: String,
}

pub struct Accepted {
    piece: Piece,
    /// The functions that it defines.
    functions: Vec<String>,
    /// How many variables the program has, and how far imports have been read, at its end.
    variables: usize,
    imports: Position,
}

impl Session {
    /// Checks `piece` after the accepted definitions.
    pub fn check(&mut self, piece: &Piece, options: Options) -> (Sources, Checked) {
        let last = self.accepted.last();
        self.constants.truncate(last.map_or(0, |last| last.variables));
        self.imports.rewind(last.map(|last| last.imports).unwrap_or_default());
        let mut sources = Sources::default();
        let earlier = self.accepted.iter().map(|it| sources.add(&it.piece.name, &it.piece.text));
        let options = Options { earlier: earlier.collect(), interactive: true, ..options };
        let root = sources.add(&piece.name, &piece.text);
        let checked = driver::check(&mut sources, root, &mut self.imports, &options);
        (sources, checked)
    }

    /// Keeps the definitions that were checked last.
    pub fn accept(&mut self, piece: Piece, functions: Vec<String>, variables: usize) {
        self.accepted.push(Accepted { piece, functions, variables, imports: self.imports.end() });
    }

    /// Takes back the last definitions, so that a longer version can take their place.
    pub fn retract(&mut self) -> Option<Piece> {
        self.accepted.pop().map(|accepted| accepted.piece)
    }

    /// The names that were last defined as functions, oldest first.
    pub fn functions(&self) -> Vec<&str> {
        let all: Vec<&str> =
            self.accepted.iter().flat_map(|it| &it.functions).map(|it| &**it).collect();
        let is_last = |&(position, name): &(usize, &&str)| !all[position + 1..].contains(name);
        all.iter().enumerate().filter(is_last).map(|(_, &name)| name).collect()
    }
}
