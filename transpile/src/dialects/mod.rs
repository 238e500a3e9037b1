//! The other source languages: Mini-ML, Core Jam and Bella.
//!
//! Each is parsed by its own front end and translated to a LambdaScript syntax tree whose spans lie
//! in the original file. The tree is then checked and compiled like any other, over a prelude that
//! is written in LambdaScript, so no later stage knows of these languages.

mod bella;
mod common;
pub mod jam;
mod ml;

use crate::check::Rules;
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources};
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

    pub(crate) fn rules(self) -> &'static Rules {
        match self {
            Language::LambdaScript => &Rules::LAMBDASCRIPT,
            Language::MiniMl => &ml::RULES,
            Language::Jam { .. } | Language::Bella => {
                &Rules { gives_hints: false, ..Rules::LAMBDASCRIPT }
            }
        }
    }

    /// Whether a translation's definitions are the program's own, with types that mean something
    /// to its author.
    pub(crate) fn keeps_definitions(self) -> bool {
        matches!(self, Language::LambdaScript | Language::MiniMl)
    }
}

/// A program in LambdaScript's terms. If a diagnostic is an error, `file` is empty.
#[derive(Debug)]
pub struct Translated {
    pub file: ast::File,
    /// LambdaScript source whose `pub` names, types and constructors are in scope in `file`.
    pub prelude: &'static str,
    pub diagnostics: Vec<Diagnostic>,
}

/// Translates a file in any language but LambdaScript itself.
///
/// # Panics
///
/// If `language` is LambdaScript.
pub fn translate(language: Language, sources: &mut Sources, file: FileId) -> Translated {
    let (translation, prelude) = match language {
        Language::MiniMl => (ml::translate(sources, file), ml::PRELUDE),
        Language::Jam { by_name, lazy_cons } => {
            (jam::translate(sources, file, jam::Mode { by_name, lazy_cons }), common::PRELUDE)
        }
        Language::Bella => (bella::translate(sources, file), common::PRELUDE),
        Language::LambdaScript => panic!("LambdaScript needs no translation"),
    };
    let (definitions, diagnostics) = match translation {
        Ok(Translation { definitions, warnings }) => (definitions, warnings),
        Err(errors) => (Vec::new(), errors),
    };
    let file = ast::File::Definitions(definitions);
    Translated { file, prelude, diagnostics }
}

#[derive(Default)]
struct Translation {
    /// The last is `main`.
    definitions: Vec<ast::Definition>,
    warnings: Vec<Diagnostic>,
}
