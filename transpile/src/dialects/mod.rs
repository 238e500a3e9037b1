//! The other source languages: Mini-ML, Core Jam and Bella.
//!
//! Each is parsed by its own front end and translated to a LambdaScript syntax tree whose spans lie
//! in the original file. The tree is then checked and compiled like any other, over a prelude that
//! is written in LambdaScript, so no later stage knows of these languages.

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast;

/// The language of a source file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    LambdaScript,
    MiniMl,
    Jam {
        by_name: bool,
        lazy_cons: bool,
    },
    Bella,
}

impl Language {
    /// The language that a file name's extension stands for, with Core Jam in its default mode.
    pub fn of_file(name: &str) -> Language {
        let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase());
        match extension.as_deref() {
            Some("sml") => Language::MiniMl,
            Some("jam") => Language::Jam { by_name: false, lazy_cons: false },
            Some("bella") => Language::Bella,
            _ => Language::LambdaScript,
        }
    }
}

/// A program in LambdaScript's terms. If a diagnostic is an error, `file` is not to be checked.
#[derive(Debug)]
pub struct Translated {
    pub file: ast::File,
    /// LambdaScript source whose `pub` names, types and constructors are in scope in `file`.
    pub prelude: Option<&'static str>,
    /// Whether the program does its own printing, so that its value, `()`, is not printed.
    pub script: bool,
    pub diagnostics: Vec<Diagnostic>,
}

/// Translates a file in any language but LambdaScript itself.
pub fn translate(language: Language, _sources: &mut Sources, file: FileId) -> Translated {
    let start = Span { file, start: 0, end: 0 };
    Translated {
        file: ast::File::Definitions(Vec::new()),
        prelude: None,
        script: true,
        diagnostics: vec![Diagnostic::error(start, format!("{language:?} has no front end yet"))],
    }
}
