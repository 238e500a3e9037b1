//! Mini-ML, a subset of Standard ML.
//!
//! It maps onto LambdaScript form by form and keeps its names, so LambdaScript's checker infers its
//! types and reports their errors. Translated code names only what no Mini-ML binding can hide:
//! members of modules, and the prelude's functions, which are spelt as Mini-ML's reserved words.

mod emit;
mod lacking;
mod lexicon;
mod parse;
mod tree;

use super::Translation;
use crate::check::{Notation, Rules};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources, Span};

pub const PRELUDE: &str = include_str!("prelude.ls");

/// As in Standard ML, only a binding generalises, and types read `'a list -> string`.
pub const RULES: Rules = Rules {
    notation: Notation {
        unit: "unit",
        str: "string",
        list_suffix: Some("list"),
        variable: type_variable,
        number: "`int`",
    },
    gives_hints: false,
    generalises_arguments: false,
    orders_data: false,
};

/// `'a` to `'z`, then `'a1`. An equality type has two quotes.
fn type_variable(number: usize, is_comparable: bool) -> String {
    let quotes = if is_comparable { "''" } else { "'" };
    let letter = char::from(b'a' + ((number - 1) % 26) as u8);
    match (number - 1) / 26 {
        0 => format!("{quotes}{letter}"),
        round => format!("{quotes}{letter}{round}"),
    }
}

pub fn translate(sources: &Sources, file: FileId) -> Result<Translation, Vec<Diagnostic>> {
    let definitions = emit::emit(&parse::parse(sources, file)?, Span { file, start: 0, end: 0 })?;
    Ok(Translation { definitions, ..Translation::default() })
}
