//! The front end from start to finish: from root files to Core.
//!
//! Only the driver knows where source comes from, which language it is in, and when two names mean
//! one file. The phases that it calls know nothing of it.

mod loader;
mod messages;
mod modules;

pub use self::loader::{Loader, MemoryLoader};
use self::modules::Modules;
use crate::check::{self, Request};
pub use crate::check::{Checked, Signature};
use crate::core::Entry;
pub use crate::dialects::Language;
use crate::source::{FileId, Sources};
use crate::syntax;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub language: Language,
    /// The source stands in `lambdascript!`: an expression is handed to the host, not printed, and
    /// may use `#name`. Definitions are checked as in a file.
    pub embedded: bool,
    /// The source is an input of the REPL, where an unused name is no mistake.
    pub interactive: bool,
    /// Fill [`Checked::signatures`].
    pub signatures: bool,
    /// Fill [`Checked::index`].
    pub index: bool,
    /// Fill [`Checked::steps`].
    pub trace: bool,
    /// Fill [`crate::core::Program::tests`].
    pub tests: bool,
    /// Files whose definitions the root sees as its own, oldest first: the REPL's earlier inputs.
    pub earlier: Vec<FileId>,
}

/// Checks `root` and all that it imports, adding the files that it reads to `sources`.
pub fn check(
    sources: &mut Sources,
    root: FileId,
    loader: &mut dyn Loader,
    options: &Options,
) -> Checked {
    check_all(sources, &[root], loader, options)
}

/// As [`check`], for one root or more. Several are LambdaScript files of definitions, which may
/// import each other, and they make a library.
pub fn check_all(
    sources: &mut Sources,
    roots: &[FileId],
    loader: &mut dyn Loader,
    options: &Options,
) -> Checked {
    let Modules { in_order, diagnostics } = modules::load(sources, roots, loader, options);
    let written = in_order.values().filter(|module| !module.is_trusted);
    let written: Vec<FileId> = written.map(|module| module.file).collect();

    let Options { language, embedded, interactive, signatures, index, trace, tests, .. } = *options;
    let request = Request { embedded, interactive, signatures, index, trace, tests };
    let mut checked = check::check(sources, in_order, diagnostics, language.rules(), request);
    if language != Language::LambdaScript {
        as_script(&mut checked, language);
    }

    let order = |file| (roots.contains(&file), file);
    checked.diagnostics.sort_by_key(|found| (order(found.span.file), found.span.start));
    for file in written {
        syntax::explain_run_on_lines(sources, file, &mut checked.diagnostics);
    }
    checked
}

/// A translated program does its own printing, and ends in a `main` that its author did not write.
fn as_script(checked: &mut Checked, language: Language) {
    if let Some(program) = &mut checked.program
        && let Entry::Value(main) = std::mem::replace(&mut program.entry, Entry::Library)
    {
        program.entry = Entry::Script(main);
    }
    if let Some(main) = checked.signatures.pop()
        && (checked.signatures.is_empty() || !language.keeps_definitions())
    {
        checked.signatures = vec![Signature { name: None, ..main }];
    }
}
