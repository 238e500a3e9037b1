//! What the checker is given: parsed files in an order that works, and the rules of their language.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::infer::print::Notation;
use crate::index::id;
use crate::library::LibraryModule;
use crate::source::{FileId, Span};
use crate::syntax::ast;

id!(
    /// A module's place in the order of checking. It names only modules before it.
    ModuleId
);

#[derive(Debug)]
pub struct Module {
    pub file: FileId,
    pub origin: Origin,
    /// What its first importer or the library calls it. A root has none.
    pub name: Option<Rc<str>>,
    /// Whether it may use `Primitive` and `Slot`.
    pub is_trusted: bool,
    pub tree: ast::File,
    /// The `#![...]` at its top.
    pub attributes: Vec<ast::Attribute>,
    /// The offsets of its syntax errors, ascending.
    pub faults: Vec<u32>,
    /// About how many bytes `tree` takes as LambdaScript source, which limits the size of its types.
    pub size: usize,
    /// By the span of the path. An import that is not here has failed, and has been reported.
    pub imports: FxHashMap<Span, ModuleId>,
    pub inherits: Option<Inheritance>,
}

/// Why a module is in the program.
#[derive(Clone, Copy, Debug, Default)]
pub enum Origin {
    #[default]
    Root,
    Imported,
    /// An earlier input of the REPL, or a file that one imports. Its warnings have been seen.
    Earlier,
    Library(&'static LibraryModule),
}

/// The names with which a module starts.
#[derive(Clone, Copy, Debug)]
pub enum Inheritance {
    /// The `pub` ones of another language's prelude.
    Public(ModuleId),
    /// All that the REPL's previous input could name.
    Scope(ModuleId),
}

/// Where a language that is translated to LambdaScript needs other typing or other words.
#[derive(Debug)]
pub struct Rules {
    pub notation: Notation,
    /// Whether messages may suggest LambdaScript's forms and names.
    pub gives_hints: bool,
    /// Whether a function that is applied on the spot has polymorphic parameters, as a `bind` has.
    pub generalises_arguments: bool,
    /// Whether `<` takes every type without functions, or only numbers.
    pub orders_data: bool,
}

impl Rules {
    pub const LAMBDASCRIPT: Rules = Rules {
        notation: Notation::LAMBDASCRIPT,
        gives_hints: true,
        generalises_arguments: true,
        orders_data: true,
    };
}

/// What to make besides the program and its diagnostics.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    /// The root stands in `lambdascript!`.
    pub embedded: bool,
    /// More input will follow, so no name is unused yet.
    pub interactive: bool,
    pub signatures: bool,
    pub index: bool,
    pub trace: bool,
    pub tests: bool,
}
