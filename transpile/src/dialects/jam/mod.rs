//! Core Jam: one dynamically typed expression, in four modes of evaluation.

mod captures;
mod causes;
mod emit;
mod lift;
mod parse;
#[cfg(feature = "tools")]
pub mod steps;
mod term;
mod tree;

use super::{Translation, common};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources};

/// A lazy list may have no end, so printing stops after this many elements.
const PRINTED_ELEMENTS: usize = 1000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mode {
    /// A map's arguments are evaluated at each use, not before the call.
    pub by_name: bool,
    /// The parts of a `cons` are evaluated when they are read.
    pub lazy_cons: bool,
}

pub(super) fn translate(
    sources: &mut Sources,
    file: FileId,
    mode: Mode,
) -> Result<Translation, Vec<Diagnostic>> {
    let program = lift::lift(&parse::parse(sources, file)?, mode)?;
    let runtime = common::runtime(sources, "<jam>/runtime.ls", include_str!("runtime.ls"));
    Ok(Translation {
        definitions: emit::emit(&program, runtime, sources),
        ..Translation::default()
    })
}
