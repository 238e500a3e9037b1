//! The JavaScript back end.

mod options;

pub use self::options::{Format, Options, Output, SourceMapOptions};
use crate::diagnostic::Diagnostic;
use crate::ir;
use crate::source::Sources;

/// One self-contained JavaScript file, or the reasons why the program cannot be one.
pub fn generate(
    _program: &ir::Program,
    _sources: &Sources,
    _options: &Options,
) -> Result<Output, Vec<Diagnostic>> {
    Err(Vec::new())
}
