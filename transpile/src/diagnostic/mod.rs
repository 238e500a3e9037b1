//! Errors and warnings, as data that the terminal, the macro and the editor each present.

#[cfg(feature = "tools")]
mod json;
#[cfg(feature = "tools")]
mod render;
mod wording;

use crate::source::Span;
#[cfg(feature = "tools")]
pub use json::to_json;
#[cfg(feature = "tools")]
pub use render::{render, render_all};
pub use wording::{abridge, suggest};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// A warning that the commands and the editor show, but the macros do not: there it would stop
    /// a crate that denies warnings from building.
    pub is_lint: bool,
    /// What is wrong, in one line that can stand alone.
    pub message: String,
    pub span: Span,
    /// Other places that explain it; one whose span is `span` is written under the mark.
    pub labels: Vec<(Span, String)>,
    /// What to write instead.
    pub help: Option<String>,
    pub fix: Option<Box<Fix>>,
}

/// An edit that an editor can apply.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub title: String,
    pub span: Span,
    pub replacement: String,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Diagnostic {
            severity: Severity::Error,
            is_lint: false,
            message,
            span,
            labels: Vec::new(),
            help: None,
            fix: None,
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message) }
    }

    /// A warning that the macros do not show.
    pub fn lint(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { is_lint: true, ..Diagnostic::warning(span, message) }
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    pub fn fix(
        mut self,
        title: impl Into<String>,
        span: Span,
        replacement: impl Into<String>,
    ) -> Self {
        self.fix =
            Some(Box::new(Fix { title: title.into(), span, replacement: replacement.into() }));
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
