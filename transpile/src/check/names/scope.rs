//! What is in scope at the place being checked.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::check::declarations::{MemberId, TypeId};
use crate::check::draft::Temporary;
use crate::check::expressions::intrinsics::OverloadId;
use crate::check::infer::terms::Term;
use crate::check::names::environment::ImportId;
use crate::check::{Checker, Origin};
use crate::core::{ExternId, VariableId};
use crate::primitive::Primitive;
use crate::source::{FileId, Span};
use crate::types::DataId;

pub type Names<T> = FxHashMap<Rc<str>, T>;

/// A variable, with its type or type scheme.
#[derive(Clone, Debug)]
pub struct Bound {
    pub name: Rc<str>,
    pub module: Option<Rc<str>>,
    pub ty: Term,
    pub span: Span,
    pub meaning: Meaning,
    pub doc: Option<Rc<str>>,
    pub is_used: bool,
    /// Whether its type has an `int` only because nothing said what `<` compares.
    pub orders_ints_by_default: bool,
}

impl Bound {
    pub fn is_local(&self) -> bool {
        self.meaning == Meaning::Local
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Local,
    TopLevel,
    /// The library's `let name <- Primitive.name`. A use becomes the primitive, and fails there.
    Primitive(Primitive),
    /// The library's `Regex.new`, whose argument is read at compile time.
    NewRegex,
    Extern(ExternId),
    /// Stands for one use of `Primitive.overloaded`, until `finish` puts its choice there.
    Overloaded(OverloadId),
    /// A `rec` value that is not a function, inside its own definition.
    Unready,
}

/// The top-level names of a file.
#[derive(Clone, Debug, Default)]
pub struct Namespace {
    pub values: Names<VariableId>,
    pub types: Names<TypeId>,
    pub constructors: Names<MemberId>,
    /// In declared order.
    pub records: Vec<DataId>,
}

/// The state of checking one file.
#[derive(Debug, Default)]
pub struct Scope {
    pub origin: Origin,
    /// None only before the first file.
    pub file: Option<FileId>,
    /// Whether it may use `Primitive` and `Slot`.
    pub is_trusted: bool,
    /// A root has none.
    pub module: Option<Rc<str>>,
    pub top: Namespace,
    pub public: Namespace,
    pub imports: Names<ImportId>,
    /// The visible records that have each field, the preferred one last.
    pub fields: Names<Vec<DataId>>,
    /// Whether two visible records have a field of the same name.
    pub shares_fields: bool,
    /// An import failed, so a field may belong to a record that was never seen.
    pub lacks_records: bool,
    /// Whether `#name` is allowed, and the variables that it has named.
    pub has_host: bool,
    pub host_variables: Vec<VariableId>,
    pub locals: Nested<VariableId>,
    pub type_variables: Nested<Term>,

    /// The top-level variables, in source order.
    pub defined: Vec<VariableId>,

    /// For hints: the functions without `rec` that are being defined, and all top-level names.
    pub defining: Vec<(Rc<str>, Span)>,
    pub all_definitions: Names<Span>,
    /// The names of its tests, which are not in scope.
    pub tests: Names<Span>,
    /// The file has a syntax error, so a definition may have been lost.
    pub damaged: bool,
    /// So has this definition, and its other errors are probably echoes of that.
    pub muted: bool,
}

/// Names that inner scopes add and hide. Every step takes constant time.
#[derive(Debug)]
pub struct Nested<T> {
    pub visible: Names<T>,
    hidden: Vec<(Rc<str>, Option<T>)>,
}

/// The state of a [`Nested`], to go back to.
#[derive(Clone, Copy, Debug)]
pub struct Mark(usize);

impl<T> Default for Nested<T> {
    fn default() -> Self {
        Nested { visible: Names::default(), hidden: Vec::new() }
    }
}

impl<T: Copy> Nested<T> {
    pub fn get(&self, name: &str) -> Option<T> {
        self.visible.get(name).copied()
    }

    pub fn add(&mut self, name: &Rc<str>, value: T) {
        self.hidden.push((name.clone(), self.visible.insert(name.clone(), value)));
    }

    pub fn mark(&self) -> Mark {
        Mark(self.hidden.len())
    }

    /// Removes the names added since `mark`, showing each to `removed`.
    pub fn leave(&mut self, mark: Mark, mut removed: impl FnMut(Rc<str>, T)) {
        for (name, outer) in self.hidden.drain(mark.0..).rev() {
            let inner = match outer {
                Some(outer) => self.visible.insert(name.clone(), outer),
                None => self.visible.remove(&name),
            };
            removed(name, inner.expect("a name is visible until its scope is left"));
        }
    }

    pub fn forget(&mut self, mark: Mark) {
        self.leave(mark, |_, _| {});
    }
}

impl Scope {
    pub fn add_record<'n>(&mut self, record: DataId, fields: impl Iterator<Item = &'n Rc<str>>) {
        for field in fields {
            let records = self.fields.entry(field.clone()).or_default();
            records.push(record);
            self.shares_fields |= records.len() > 1;
        }
    }
}

impl Checker<'_> {
    /// A variable that is not in scope yet.
    pub fn new_variable(&mut self, name: Rc<str>, ty: Term, span: Span) -> VariableId {
        let meaning = Meaning::Local;
        self.known.variables.push(Bound {
            name,
            module: None,
            ty,
            span,
            meaning,
            doc: None,
            is_used: false,
            orders_ints_by_default: false,
        })
    }

    /// With the empty name, later stages write its value in place where they can.
    pub fn temporary(&mut self, name: &str, ty: Term, span: Span) -> Temporary {
        Temporary { variable: self.new_variable(name.into(), ty, span), ty, span }
    }

    /// Brings local variables into scope, for the text that starts at the offset `from`.
    pub fn enter(&mut self, variables: &[VariableId], from: u32) {
        for &variable in variables {
            self.scope.locals.add(&self.known.variables[variable].name, variable);
            if let Some(recorder) = &mut self.recorder {
                recorder.open_scope(variable, from);
            }
        }
    }

    /// Takes out of scope all that entered since `mark`, at the end of `span`.
    pub fn leave(&mut self, mark: Mark, span: Span) {
        self.scope.locals.leave(mark, |_, variable| {
            if let Some(recorder) = &mut self.recorder {
                recorder.close_scope(variable, span.end);
            }
        });
    }
}
