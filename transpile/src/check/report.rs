//! Collecting errors and warnings, up to a limit.

use super::{Checker, Origin};
use crate::diagnostic::Diagnostic;

/// The most errors, and the most warnings, that one run reports.
pub const MESSAGE_LIMIT: usize = 100;

#[derive(Debug)]
pub struct Report {
    pub diagnostics: Vec<Diagnostic>,
    /// Counts also those that were not worth a message.
    pub errors: usize,
    warnings: usize,
    lints: usize,
}

impl Report {
    /// Starts from what the earlier phases found.
    pub fn new(diagnostics: Vec<Diagnostic>) -> Report {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        Report { errors, warnings: diagnostics.len() - errors, lints: 0, diagnostics }
    }
}

impl Checker<'_> {
    /// Reports an error. It is worded only if it will be shown, as suggestions take time.
    pub fn error(&mut self, word: impl FnOnce(&Self) -> Diagnostic) {
        self.report.errors += 1;
        let shown = self.report.diagnostics.len() - self.report.warnings - self.report.lints;
        if !self.scope.muted && shown < MESSAGE_LIMIT {
            self.report.diagnostics.push(word(self));
        }
    }

    fn is_users_code(&self) -> bool {
        matches!(self.scope.origin, Origin::Root | Origin::Imported)
            && !self.scope.is_trusted
            && !self.scope.muted
    }

    pub fn wants_warnings(&self) -> bool {
        self.is_users_code() && self.report.warnings < MESSAGE_LIMIT
    }

    /// They have a limit of their own, so that they crowd out no other warning.
    pub fn wants_lints(&self) -> bool {
        self.is_users_code() && self.report.lints < MESSAGE_LIMIT
    }

    pub fn lint(&mut self, word: impl FnOnce(&Self) -> Diagnostic) {
        if self.wants_lints() {
            self.report.lints += 1;
            self.report.diagnostics.push(word(self));
        }
    }

    pub fn warn(&mut self, word: impl FnOnce(&Self) -> Diagnostic) {
        if self.wants_warnings() {
            self.report.warnings += 1;
            self.report.diagnostics.push(word(self));
        }
    }
}
