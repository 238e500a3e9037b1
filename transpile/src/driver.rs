//! The front end's entry point: from a root file to Core, through its imports and the library.

use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use crate::check::{self, Index, Step};
use crate::core;
use crate::diagnostic::Diagnostic;
pub use crate::dialects::Language;
use crate::source::{FileId, Sources, Span};

/// Checks `root` and all that it imports, adding the files that it reads to `sources`.
pub fn check(
    sources: &mut Sources,
    root: FileId,
    loader: &mut dyn Loader,
    options: &Options,
) -> Checked {
    let mut checked = check::check(sources, root, loader, options);
    if options.language == Language::LambdaScript {
        crate::syntax::explain_run_on_lines(sources, root, &mut checked.diagnostics);
    }
    checked
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub language: Language,
    /// The source stands in `lambdascript!`: an expression is handed to the host, not printed, and
    /// may use `#name`. Definitions are checked as in a file.
    pub embedded: bool,
    /// Fill [`Checked::signatures`].
    pub signatures: bool,
    /// Fill [`Checked::index`].
    pub index: bool,
    /// Fill [`Checked::steps`].
    pub trace: bool,
    /// Fill [`core::Program::tests`].
    pub tests: bool,
    /// The root is a file of the standard library, and so may use `Primitive`.
    pub library: bool,
    /// Files whose definitions the root sees as its own, oldest first: the REPL's earlier inputs.
    pub earlier: Vec<FileId>,
}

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

/// One line of what `lambdascript check` prints.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// An expression has none.
    pub name: Option<Rc<str>>,
    pub ty: String,
    pub span: Span,
}

impl std::fmt::Display for Signature {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.name {
            Some(name) => write!(formatter, "{name} : {}", self.ty),
            None => formatter.write_str(&self.ty),
        }
    }
}

/// Finds and reads imported files, which the compiler cannot do itself.
pub trait Loader {
    /// The clean text of the file with this name, or why it cannot be had.
    fn read(&mut self, name: &str) -> Result<String, String>;

    /// The name of the file that `path` means, when it is written in the file named `importer`.
    fn resolve(&mut self, importer: &str, path: &str) -> String {
        let mut resolved = PathBuf::new();
        let joined = Path::new(importer).parent().unwrap_or(Path::new("")).join(path);
        for component in joined.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir if resolved.file_name().is_some() => drop(resolved.pop()),
                other => resolved.push(other),
            }
        }
        resolved.to_string_lossy().into_owned()
    }

    /// Equal for all names of one file, so that it is checked once however it is reached.
    fn identity(&mut self, name: &str) -> String {
        self.resolve("", name)
    }
}

/// Files held in memory, as pairs of a name and a text.
#[derive(Clone, Copy, Debug, Default)]
pub struct MemoryLoader<'a>(pub &'a [(&'a str, &'a str)]);

impl Loader for MemoryLoader<'_> {
    fn read(&mut self, name: &str) -> Result<String, String> {
        let file = self.0.iter().find(|(known, _)| *known == name);
        file.map(|(_, text)| text.to_string()).ok_or_else(|| "there is no such file".into())
    }
}
