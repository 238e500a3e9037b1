//! Bella: statements over one flat memory, with dynamic scope, and an optional type system.

mod check;
mod emit;
mod parse;
mod survey;
mod tree;
mod types;

use super::{Translation, common};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources, Span};

pub fn translate(sources: &mut Sources, file: FileId) -> Result<Translation, Vec<Diagnostic>> {
    let program = parse::parse(sources, file)?;
    let survey = survey::survey(&program)?;
    if let Some(annotation) = survey.first_annotation {
        check::check(&program, annotation)?;
    }
    let runtime = common::runtime(sources, "<bella>/runtime.ls", include_str!("runtime.ls"));
    let definitions = emit::emit(&program, &survey, runtime, Span { file, start: 0, end: 0 });
    Ok(Translation { definitions, warnings: survey.warnings })
}
