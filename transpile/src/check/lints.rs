//! Warnings about code that is valid but probably not what was meant.
//!
//! They are noted during the walk and judged at the end of the file, when its types are known. A file
//! with an error gets none, since most would be echoes of it.

use rustc_hash::FxHashSet;

use super::draft::{Pattern, PatternKind};
use super::errors::lints as messages;
use super::infer::terms::{Head, Term};
use super::names::environment::ImportId;
use super::{Checker, Origin};
use crate::core::VariableId;
use crate::literal::Literal;
use crate::source::Span;
use crate::types::DataId;

#[derive(Debug, Default)]
pub struct Lints {
    /// These are of the file being checked.
    names: Vec<VariableId>,
    imports: Vec<ImportId>,
    wildcards: Vec<(Span, Term)>,
    /// These are of all files, since an error can come from a guess in another.
    pub guesses: Vec<Guess>,
    pub used_imports: FxHashSet<ImportId>,
}

/// A place where only the order of the declarations told which record is meant.
#[derive(Debug)]
pub struct Guess {
    pub span: Span,
    pub chosen: DataId,
    /// The next best.
    pub other: DataId,
    pub ty: Term,
}

impl Checker<'_> {
    /// A name that the file gives, and so should use.
    pub fn expect_use(&mut self, variable: VariableId) {
        if self.wants_lints() && !self.known.variables[variable].name.starts_with('_') {
            self.lints.names.push(variable);
        }
    }

    pub fn expect_use_of_import(&mut self, import: ImportId) {
        self.lints.imports.push(import);
    }

    /// Notes each `_` of a binding's pattern, but for the payloads of its constructors.
    pub fn note_dropped(&mut self, pattern: &Pattern) {
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            match &*pattern.kind {
                PatternKind::Wildcard => self.lints.wildcards.push((pattern.span, pattern.ty)),
                PatternKind::Vector(parts) => pending.extend(parts),
                _ => {}
            }
        }
    }

    /// For `"${name}"`, which other languages fill in.
    pub fn lint_literal(&mut self, literal: &Literal, span: Span) {
        if !matches!(literal, Literal::Str(_)) || !self.wants_lints() {
            return;
        }
        let written = self.sources.text(span);
        let names = written.split("${").skip(1).filter(|after| after.contains('}')).map(|after| {
            after.split(|next| !unicode_ident::is_xid_continue(next)).next().unwrap_or_default()
        });
        let names: Vec<&str> = names.filter(|name| name.starts_with(char::is_alphabetic)).collect();
        if !written.starts_with('"') || names.is_empty() {
            return;
        }
        self.lint(|_| messages::hole_in_plain_string(written, span));
        // They are unused for the same reason.
        for name in names {
            if let Some(variable) = self.value_in_scope(name) {
                self.known.variables[variable].is_used = true;
            }
        }
    }

    /// At the end of a file, before which there were so many `errors`.
    pub fn judge_lints(&mut self, errors: usize) {
        let names = std::mem::take(&mut self.lints.names);
        let imports = std::mem::take(&mut self.lints.imports);
        let wildcards = std::mem::take(&mut self.lints.wildcards);
        if self.report.errors > errors || self.scope.damaged || !self.wants_lints() {
            return;
        }
        let file = self.scope.file;
        let own = self.lints.guesses.iter().rev().take_while(|it| Some(it.span.file) == file);
        for guess in self.lints.guesses.len() - own.count()..self.lints.guesses.len() {
            self.lint(|checker| checker.guessed_record(&checker.lints.guesses[guess]));
        }
        for (span, ty) in wildcards {
            if self.terms.head(ty) == Some(Head::Data(DataId::RESULT)) {
                self.lint(|_| messages::dropped_result(span));
            }
        }
        if !self.request.interactive {
            self.judge_uses(names, imports);
        }
    }

    fn judge_uses(&mut self, names: Vec<VariableId>, imports: Vec<ImportId>) {
        // A file with no `main` and nothing `pub` is a sketch, in which nothing could be used yet.
        let is_whole = self.scope.top.values.contains_key("main")
            || !self.scope.public.values.is_empty()
            || self.scope.all_definitions.is_empty()
            || matches!(self.scope.origin, Origin::Imported);
        for variable in names {
            let bound = &self.known.variables[variable];
            if !bound.is_used && (is_whole || bound.is_local()) {
                self.lint(|checker| checker.unused_name(variable));
            }
        }
        for import in imports {
            if is_whole && !self.is_import_used(import) {
                self.lint(|checker| messages::unused_import(&checker.known.imports[import].name));
            }
        }
    }

    /// The fields of a record are written without the name of its module, so one with records may be.
    fn is_import_used(&self, import: ImportId) -> bool {
        let module = self.known.imports[import].module.map(|it| &self.known.modules[it]);
        self.lints.used_imports.contains(&import)
            || module.is_none_or(|module| !module.public.records.is_empty())
    }
}
