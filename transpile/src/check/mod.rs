//! From syntax trees to Core: names are resolved, types inferred and sugar removed, in one walk.
//!
//! Inference is Hindley-Milner. Each expression is checked against an expected type that says why
//! it is expected, so a mismatch is found at the smallest part that is wrong, with its reason.
//! What is wrong gets the type `Error`, which agrees with everything: one mistake, one message.
//!
//! The walk builds Core with drafts for types (`Term::draft`), and `finish` replaces them.

mod annotations;
mod bindings;
mod build;
mod calls;
mod comprehension;
mod coverage;
mod declarations;
mod definitions;
mod dependencies;
mod errors;
mod expected;
mod expressions;
mod finish;
mod index;
mod library;
mod mini_ml;
mod modules;
mod names;
mod operators;
mod patterns;
mod print;
mod records;
mod recursive_types;
mod regex;
mod scope;
mod terms;
mod trace;
mod unify;

use rustc_hash::FxHashMap;

use self::declarations::{Declared, NamedType, TypeId};
use self::index::Recorder;
pub use self::index::{Index, Occurrence, Symbol, SymbolId, SymbolKind};
use self::mini_ml::Lengths;
use self::modules::{Import, ImportId, Module, ModuleId};
use self::print::{Notation, Printer};
use self::scope::{Bound, Names, Namespace, Role, Scope};
use self::terms::Terms;
pub use self::trace::Step;
use self::trace::Trace;
use crate::core::{self, ExternId, VariableId};
use crate::diagnostic::Diagnostic;
use crate::driver::{Checked, Language, Loader, Options};
use crate::index::Table;
use crate::source::{FileId, Sources};
use crate::types::{DataId, Types};

/// The most errors, and the most warnings, that one run reports.
const MESSAGE_LIMIT: usize = 100;

pub(crate) fn check(
    sources: &mut Sources,
    root: FileId,
    loader: &mut dyn Loader,
    options: &Options,
) -> Checked {
    let mut checker = Checker::new(sources, loader, options);
    checker.declare_built_in_types();
    let entry = checker.root(root);
    checker.terms.compress_all();
    let signatures = if options.signatures { checker.signatures(&entry) } else { Vec::new() };
    let index = checker.recorder.take().map(|recorder| checker.index(recorder));
    let program = if checker.errors == 0 { checker.finish(entry) } else { None };

    let mut diagnostics = checker.diagnostics;
    diagnostics.sort_by_key(|found| (found.span.file == root, found.span.file, found.span.start));
    let steps = checker.trace.map(|trace| trace.steps).unwrap_or_default();
    Checked { program, diagnostics, signatures, index, steps }
}

struct Checker<'a> {
    sources: &'a mut Sources,
    loader: &'a mut dyn Loader,
    options: &'a Options,

    terms: Terms,
    /// The size of all source read so far, which bounds that of `terms`.
    source_bytes: usize,
    is_full: bool,
    has_met_large_type: bool,
    /// The names and kinds of the data types. Their constructors are filled in by `finish`.
    types: Types,
    declared: Table<DataId, Declared>,
    named_types: Table<TypeId, NamedType>,
    variables: Table<VariableId, Bound>,
    externs: Table<ExternId, core::Extern>,
    extern_names: Names<ExternId>,
    host_variables: Vec<VariableId>,
    lengths: Lengths,

    /// The file being checked. Those that wait for it keep theirs on the call stack.
    scope: Scope,
    built_in: Namespace,
    modules: Table<ModuleId, Module>,
    /// Files by their loader's identity, and the library's modules by their path.
    loaded: FxHashMap<String, ModuleId>,
    /// The chain of files from the root to the one being checked.
    importing: Vec<ModuleId>,
    imports: Table<ImportId, Import>,
    /// Those of every file but the root.
    definitions: Vec<core::Binding>,

    diagnostics: Vec<Diagnostic>,
    /// Counts also those that were not worth a message.
    errors: usize,
    warnings: usize,
    recorder: Option<Recorder>,
    trace: Option<Trace>,
}

impl<'a> Checker<'a> {
    fn new(sources: &'a mut Sources, loader: &'a mut dyn Loader, options: &'a Options) -> Self {
        Checker {
            sources,
            loader,
            options,
            terms: Terms::default(),
            source_bytes: 0,
            is_full: false,
            has_met_large_type: false,
            types: Types::default(),
            declared: Table::default(),
            named_types: Table::default(),
            variables: Table::default(),
            externs: Table::default(),
            extern_names: Names::default(),
            host_variables: Vec::new(),
            lengths: Lengths::default(),
            scope: Scope::default(),
            built_in: Namespace::default(),
            modules: Table::default(),
            loaded: FxHashMap::default(),
            importing: Vec::new(),
            imports: Table::default(),
            definitions: Vec::new(),
            diagnostics: Vec::new(),
            errors: 0,
            warnings: 0,
            recorder: options.index.then(Recorder::default),
            trace: options.trace.then(Trace::default),
        }
    }

    /// Reports an error. It is worded only if it will be shown, as suggestions take time.
    fn error(&mut self, word: impl FnOnce(&Self) -> Diagnostic) {
        self.errors += 1;
        if !self.scope.muted && self.diagnostics.len() - self.warnings < MESSAGE_LIMIT {
            self.diagnostics.push(word(self));
        }
    }

    fn wants_warnings(&self) -> bool {
        self.scope.role == Role::User && !self.scope.muted && self.warnings < MESSAGE_LIMIT
    }

    fn warn(&mut self, word: impl FnOnce(&Self) -> Diagnostic) {
        if self.wants_warnings() {
            self.warnings += 1;
            self.diagnostics.push(word(self));
        }
    }

    /// Takes over what a parser found, and answers whether any of it is an error.
    fn adopt(&mut self, found: Vec<Diagnostic>) -> bool {
        let errors = found.iter().filter(|diagnostic| diagnostic.is_error()).count();
        self.errors += errors;
        self.warnings += found.len() - errors;
        self.diagnostics.extend(found);
        errors > 0
    }

    fn notation(&self) -> Notation {
        if self.options.language == Language::MiniMl {
            Notation::Ml
        } else {
            Notation::LambdaScript
        }
    }

    fn printer(&self) -> Printer<'_> {
        Printer::new(&self.terms, &self.types, self.notation())
    }
}
