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
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources, Span};

pub const PRELUDE: &str = include_str!("prelude.ls");

pub fn translate(sources: &Sources, file: FileId) -> Result<Translation, Vec<Diagnostic>> {
    let definitions = emit::emit(&parse::parse(sources, file)?, Span { file, start: 0, end: 0 })?;
    Ok(Translation { definitions, ..Translation::default() })
}
