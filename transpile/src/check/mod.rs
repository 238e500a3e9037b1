//! From syntax trees to Core: names are resolved, types inferred and sugar removed, in one walk.
//! The checker reads no file and parses nothing: the driver hands it every module, in order.
//!
//! Inference is Hindley-Milner. Each expression is checked against an expected type that says why
//! it is expected, so a mismatch is found at the smallest part that is wrong, with its reason.
//! What is wrong gets the type `Error`, which agrees with everything: one mistake, one message.
//!
//! The walk builds a `draft` of Core, whose types are terms, and `finish` makes Core of it.

mod declarations;
mod definitions;
mod draft;
mod errors;
mod expressions;
mod finish;
mod index;
mod infer;
mod input;
mod lints;
mod names;
mod patterns;
mod report;
mod signature;
mod trace;

pub use self::declarations::attributes;
use self::expressions::intrinsics::Overloads;
use self::finish::Output;
use self::index::Recorder;
pub use self::index::{Index, Occurrence, Symbol, SymbolId, SymbolKind};
use self::infer::expected::Limits;
pub(crate) use self::infer::print::Notation;
use self::infer::print::Printer;
use self::infer::terms::Terms;
pub(crate) use self::input::{Inheritance, Module, ModuleId, Origin, Request, Rules};
use self::lints::Lints;
use self::names::environment::Environment;
pub(crate) use self::names::library::library_needs;
use self::names::scope::Scope;
pub(crate) use self::report::MESSAGE_LIMIT;
use self::report::Report;
pub use self::signature::Signature;
pub use self::trace::Step;
use self::trace::Trace;
use crate::core;
use crate::diagnostic::Diagnostic;
use crate::index::Table;
use crate::source::Sources;

#[derive(Debug)]
pub struct Checked {
    /// Present unless a diagnostic is an error.
    pub program: Option<core::Program>,
    pub diagnostics: Vec<Diagnostic>,
    /// The type of the root file's expression, or of each name that it defines, also after an error.
    pub signatures: Vec<Signature>,
    pub index: Option<Index>,
    /// How the root file's types were inferred, up to the first error.
    pub steps: Vec<Step>,
}

/// Checks `modules`, of which at least one is a root. `diagnostics` are those of the earlier phases.
pub(crate) fn check(
    sources: &Sources,
    modules: Table<ModuleId, Module>,
    diagnostics: Vec<Diagnostic>,
    rules: &'static Rules,
    request: Request,
) -> Checked {
    let roots = modules.iter().filter(|(_, module)| matches!(module.origin, Origin::Root));
    let roots: Vec<ModuleId> = roots.map(|(id, _)| id).collect();
    let last_root = roots[roots.len() - 1];
    let mut checker = Checker {
        sources,
        rules,
        request,
        terms: Terms::default(),
        limits: Limits::for_source(modules.values().map(|module| module.size).sum()),
        overloads: Overloads::default(),
        known: Environment::default(),
        scope: Scope::default(),
        output: Output::new(roots),
        report: Report::new(diagnostics),
        lints: Lints::default(),
        recorder: request.index.then(Recorder::default),
        trace: request.trace.then(Trace::default),
    };
    checker.declare_built_in_types();
    modules.into_values().for_each(|module| checker.module(&module));
    checker.terms.compress_all();

    let recorder = checker.recorder.take();
    let root = &checker.known.modules[last_root];
    let signatures = if request.signatures { checker.signatures(root) } else { Vec::new() };
    let index = recorder.map(|recorder| checker.index(recorder, root));
    let program = if checker.report.errors == 0 { checker.finish() } else { None };
    let steps = checker.trace.map(|trace| trace.steps).unwrap_or_default();
    Checked { program, diagnostics: checker.report.diagnostics, signatures, index, steps }
}

/// The state of the walk. Each folder here adds the methods for its part of the language.
struct Checker<'a> {
    sources: &'a Sources,
    rules: &'static Rules,
    request: Request,

    terms: Terms,
    limits: Limits,
    overloads: Overloads,

    known: Environment,
    /// Of the file being checked.
    scope: Scope,

    output: Output,
    report: Report,
    lints: Lints,
    recorder: Option<Recorder>,
    trace: Option<Trace>,
}

impl Checker<'_> {
    fn printer(&self) -> Printer<'_> {
        Printer::new(&self.terms, &self.known.types, &self.rules.notation)
    }
}
