//! Core: the whole program, typed and with unique names, as every front end delivers it.
//!
//! It is still polymorphic and still has nested patterns, so the evaluator that runs it shares no
//! clever step with the back ends. Parts are evaluated in the order in which they are stored.
//!
//! There are no type schemes. A variable's declared type has the generalised type variables, and
//! each use has the type at that use. A type variable that nothing decides may stay.
//!
//! The trees are generic over what stands for a type, only so that the checker can build them while
//! it still infers. Everywhere else that is a finished [`Type`].

#[cfg(feature = "tools")]
mod verify;
mod walk;

use std::rc::Rc;

use rustc_hash::FxHashMap;

#[cfg(feature = "tools")]
pub use self::verify::{Fault, verify};
use crate::deep::{Deep, deep};
use crate::index::{Table, id};
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::{FileId, Span};
use crate::types::{DataId, Type, Types};

id!(VariableId);
id!(ExternId);

/// Recursion under a constructor uses no stack, but is `stack overflow` all the same once it has this
/// many cells waiting. That is about 1 GiB, and so a missing base case cannot take all memory.
pub const MOST_WAITING_CELLS: usize = 25_000_000;

#[derive(Debug)]
pub struct Program {
    pub types: Types,
    pub variables: Table<VariableId, Variable>,
    /// The definitions of all files, each file after those it imports. Those of the library and of
    /// imported files are here only if something uses them. A function may name a later function.
    pub definitions: Vec<Binding>,
    pub externs: Table<ExternId, Extern>,
    /// The files that were asked for, as opposed to imported. With several, the entry is `Library`.
    pub roots: Vec<FileId>,
    /// Every `import` of every file.
    pub imports: Vec<Import>,
    /// The roots' `pub let` names, but for a program's `main`. Two roots may export one name.
    pub exports: Vec<Export>,
    /// The roots' `pub type` definitions.
    pub exported_types: Vec<ExportedType>,
    /// One for `Map` and one for `Set`, if the program mentions them.
    pub collections: Vec<Collection>,
    /// The standard library's. Its recursion under a constructor ends, and so is not limited.
    pub library_files: Vec<FileId>,
    pub entry: Entry,
    /// The roots' `#[test]` definitions, if they were asked for. No variable names them.
    pub tests: Vec<Test>,
    /// The `pub` values of the library's `testing.ls`, if there are tests.
    pub test_support: FxHashMap<Rc<str>, VariableId>,
}

impl Program {
    pub fn is_library(&self, file: FileId) -> bool {
        self.library_files.contains(&file)
    }
}

/// The file `importer` knows the file `imported` as `name`.
#[derive(Clone, Debug)]
pub struct Import {
    pub importer: FileId,
    pub name: Rc<str>,
    pub imported: FileId,
}

#[derive(Clone, Debug)]
pub struct Test<T = Type> {
    pub name: Rc<str>,
    /// Of the name.
    pub span: Span,
    /// The failure that it must end in. Without one, its result is a `bool`.
    pub fails: Option<Rc<str>>,
    /// How many were written. `value` starts with a `Lambda` for each, of a type without variables.
    pub parameters: usize,
    pub value: Expr<T>,
}

#[derive(Debug)]
pub enum Entry<T = Type> {
    Library,
    /// After the definitions, this is evaluated and its value is printed.
    Value(Expr<T>),
    /// The same, but the program does its own printing and the value is `()`.
    Script(Expr<T>),
    /// The expression form of the macro: `body` is given to the host, and sees its `#name` variables.
    Embedded {
        host_variables: Vec<VariableId>,
        body: Expr<T>,
    },
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Rc<str>,
    /// The module that defines it at its top level (`List`, `Tax`), unless that is the root file.
    pub module: Option<Rc<str>>,
    pub ty: Type,
    pub span: Span,
}

impl Variable {
    /// The file that defines it.
    pub fn file(&self) -> FileId {
        self.span.file
    }
}

#[derive(Clone, Debug)]
pub struct Extern<T = Type> {
    pub name: Rc<str>,
    /// Has no variables.
    pub ty: T,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Export {
    pub variable: VariableId,
    pub doc: Option<Rc<str>>,
}

#[derive(Clone, Debug)]
pub enum ExportedType {
    Data(DataId),
    /// `parameters` are the type variables that `ty` may mention.
    Alias {
        name: Rc<str>,
        parameters: Vec<Type>,
        ty: Type,
        doc: Option<Rc<str>>,
        span: Span,
    },
}

/// How a `Map` or `Set` turns into its ascending list, and back from any list.
#[derive(Clone, Copy, Debug)]
pub struct Collection {
    pub data: DataId,
    pub to_list: VariableId,
    pub from_list: VariableId,
}

/// `pattern <- value`. If the pattern is a variable and the value a `Lambda`, the value may name
/// that variable. A pattern that does not match fails with `no match`, at the pattern.
#[derive(Clone, Debug)]
pub struct Binding<T = Type> {
    pub pattern: Pattern<T>,
    pub value: Expr<T>,
}

impl Binding {
    /// The variable, if this defines a function that may name itself.
    pub fn function_name(&self) -> Option<VariableId> {
        match (&*self.pattern.kind, &*self.value.kind) {
            (PatternKind::Variable(name), ExprKind::Lambda { .. }) => Some(*name),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Expr<T = Type> {
    pub kind: Deep<ExprKind<T>>,
    pub ty: T,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind<T = Type> {
    Literal(Literal),
    Variable(VariableId),
    Extern(ExternId),
    /// The pattern is matched as soon as the argument is given, and fails at its own span.
    Lambda {
        parameter: Pattern<T>,
        body: Expr<T>,
    },
    /// `function a b`: the function, `a`, the first application, `b`, the second.
    Apply {
        function: Expr<T>,
        arguments: Vec<Expr<T>>,
    },
    /// With all its operands. A failure is placed at `at`: the operator, or the function's name.
    Primitive {
        primitive: Primitive,
        operands: Vec<Expr<T>>,
        at: Span,
    },
    /// Each binding sees those before it.
    Let {
        bindings: Vec<Binding<T>>,
        body: Expr<T>,
    },
    /// Also `&&` and `||`.
    If {
        condition: Expr<T>,
        then: Expr<T>,
        otherwise: Expr<T>,
    },
    /// With no arm left it fails with `no match`, at this expression's span.
    Match {
        subject: Expr<T>,
        arms: Vec<Arm<T>>,
    },
    Vector(Vec<Expr<T>>),
    /// `[a, b]`, or with a tail `a :: b :: tail`. Lists are never built by `Construct`.
    List {
        items: Vec<Expr<T>>,
        tail: Option<Expr<T>>,
    },
    /// A constructor of this expression's type, with its payload as written: one value, or none.
    Construct {
        constructor: usize,
        payload: Option<Expr<T>>,
    },
    /// The base, then the fields in written order, each with its declared position.
    Record {
        base: Option<Expr<T>>,
        fields: Vec<(usize, Expr<T>)>,
    },
    Field {
        record: Expr<T>,
        index: usize,
    },
}

#[derive(Clone, Debug)]
pub struct Arm<T = Type> {
    /// They bind the same variables. Each is like an arm of its own: when one matches and the guard
    /// is false, the next is tried.
    pub alternatives: Vec<Pattern<T>>,
    pub guard: Option<Expr<T>>,
    pub body: Expr<T>,
}

#[derive(Clone, Debug)]
pub struct Pattern<T = Type> {
    pub kind: Deep<PatternKind<T>>,
    pub ty: T,
    pub span: Span,
}

impl<T> Pattern<T> {
    /// The patterns directly inside it, left to right.
    pub fn parts(&self) -> Vec<&Pattern<T>> {
        match &*self.kind {
            PatternKind::Wildcard
            | PatternKind::Variable(_)
            | PatternKind::Literal(_)
            | PatternKind::Nil => Vec::new(),
            PatternKind::Vector(parts) | PatternKind::Alternatives(parts) => parts.iter().collect(),
            PatternKind::Cons { head, tail } => vec![head, tail],
            PatternKind::Construct { payload, .. } => payload.iter().collect(),
            PatternKind::Record(fields) => fields.iter().map(|(_, field)| field).collect(),
            PatternKind::Named { pattern: part, .. } | PatternKind::Prefix { rest: part, .. } => {
                vec![part]
            }
        }
    }

    /// It and all the patterns inside it, left to right.
    pub fn subpatterns(&self) -> impl Iterator<Item = &Pattern<T>> {
        let (mut first, mut pending) = (Some(self), Vec::new());
        std::iter::from_fn(move || {
            let next = first.take().or_else(|| pending.pop())?;
            pending.extend(next.parts().into_iter().rev());
            Some(next)
        })
    }

    pub fn variables(&self) -> Vec<VariableId> {
        let mut variables = Vec::new();
        self.each_variable(&mut |variable| variables.push(variable));
        variables
    }

    /// Calls `visit` on each variable that it binds, left to right and once.
    pub fn each_variable(&self, visit: &mut impl FnMut(VariableId)) {
        deep(|| match &*self.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Nil => {}
            PatternKind::Variable(variable) => visit(*variable),
            PatternKind::Vector(parts) => parts.iter().for_each(|part| part.each_variable(visit)),
            PatternKind::Cons { head, tail } => {
                head.each_variable(visit);
                tail.each_variable(visit);
            }
            PatternKind::Construct { payload, .. } => {
                payload.iter().for_each(|payload| payload.each_variable(visit));
            }
            PatternKind::Record(fields) => {
                fields.iter().for_each(|(_, field)| field.each_variable(visit));
            }
            PatternKind::Alternatives(alternatives) => alternatives[0].each_variable(visit),
            PatternKind::Named { variable, pattern } => {
                visit(*variable);
                pattern.each_variable(visit);
            }
            PatternKind::Prefix { rest, .. } => rest.each_variable(visit),
        });
    }
}

#[derive(Clone, Debug)]
pub enum PatternKind<T = Type> {
    Wildcard,
    /// No variable stands twice in one pattern.
    Variable(VariableId),
    /// Never a float.
    Literal(Literal),
    Vector(Vec<Pattern<T>>),
    Nil,
    Cons {
        head: Pattern<T>,
        tail: Pattern<T>,
    },
    Construct {
        constructor: usize,
        payload: Option<Pattern<T>>,
    },
    /// Some of the fields, each with its declared position.
    Record(Vec<(usize, Pattern<T>)>),
    /// Two or more, which bind the same variables. The first that matches decides, and no guard
    /// undoes that.
    Alternatives(Vec<Pattern<T>>),
    /// `variable @ pattern`.
    Named {
        variable: VariableId,
        pattern: Pattern<T>,
    },
    /// `"prefix" ^ rest`.
    Prefix {
        prefix: Rc<str>,
        rest: Pattern<T>,
    },
}
