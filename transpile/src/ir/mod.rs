//! The IR: what the optimiser rewrites and both back ends print.
//!
//! Every decision that the back ends share has been taken: functions are monomorphic, closed and
//! called with all their arguments; matches test one value at a time; tail calls are loops; `==`,
//! `compare` and `show` on data are ordinary functions. Control flow is structured, so each form
//! has a direct counterpart in Rust and in JavaScript.
//!
//! Invariants, checked by `verify`:
//! - A local is bound once in its function, and used only inside the scope of that binding.
//! - Every path through a block ends in an exit; nothing falls through.
//! - A `Break` stands inside the `Join` that it names, and every `Join` has a `Break`.
//!
//! A block nests as deeply as a source chain is long, in any branch. A printer must keep its
//! output flat: since every branch exits, the largest one can always follow the others.

pub(crate) mod build;
mod call_graph;
#[cfg(feature = "tools")]
mod print;
mod rename;
mod risk;
mod termination;
#[cfg(feature = "tools")]
mod verify;
mod walk;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use self::call_graph::{CallGraph, Node, ValueGraph};
pub use self::risk::Risk;
#[cfg(feature = "tools")]
pub use self::verify::verify;
pub use self::walk::{Reference, are_locals};
pub use crate::core::{ExportedType, Extern, ExternId, MOST_WAITING_CELLS};
use crate::deep::Deep;
use crate::index::{Table, id};
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::{FileId, Span};
use crate::types::{Type, Types};

id!(FunctionId);
id!(ConstantId);
id!(
    /// A variable of one function.
    Local
);
id!(
    /// Names a `Join`, uniquely in its function.
    Label
);

#[derive(Clone, Debug)]
pub struct Program {
    pub types: Types,
    /// After optimisation, all are reachable, and callees come before callers where they can.
    pub functions: Table<FunctionId, Function>,
    /// Each comes after those that it needs.
    pub constants: Table<ConstantId, Constant>,
    /// Those that are declared; a back end links only those that are called.
    pub externs: Table<ExternId, Extern>,
    pub exports: Vec<Export>,
    pub exported_types: Vec<ExportedType>,
    /// For each `Map` or `Set` type that an export or an extern mentions, at any depth.
    pub collections: FxHashMap<Type, Collection>,
    pub library_files: Vec<FileId>,
    /// A program's entry. It has no parameters, prints what there is to print, and returns `()`.
    pub main: Option<FunctionId>,
}

/// Something that the host calls or reads.
#[derive(Clone, Debug)]
pub struct Export {
    pub name: Rc<str>,
    pub kind: ExportKind,
    /// Has one result, and exactly the host's parameters, named as the source names them. It is
    /// called from nowhere else, and its parameters and result keep their source types: a function
    /// among them takes one argument at a time.
    pub function: FunctionId,
    pub doc: Option<Rc<str>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExportKind {
    /// It has a parameter for every arrow of its type.
    Function,
    /// It has no parameters.
    Constant,
    /// The expression form of the macro; the parameters are the `#name` variables.
    Expression,
}

/// Each takes one parameter and has one result. The list of a `Map` holds pairs.
#[derive(Clone, Copy, Debug)]
pub struct Collection {
    pub to_list: FunctionId,
    pub from_list: FunctionId,
}

/// A value that is computed at most once (on each thread), no later than its first `Value::Constant`.
/// Its type has no variables.
#[derive(Clone, Debug)]
pub struct Constant {
    pub name: Rc<str>,
    /// Has no parameters and one result, and is called from nowhere else.
    pub initialiser: FunctionId,
}

#[derive(Clone, Debug)]
pub struct Function {
    /// From the source, with its module (`list_map`). Not unique, and not yet escaped for a host.
    pub name: Rc<str>,
    pub origin: Origin,
    pub parameters: Vec<Local>,
    /// One, or several where a vector is returned unpacked.
    pub results: Vec<Type>,
    pub locals: Table<Local, LocalInfo>,
    pub body: Block,
    /// Set on functions that can call themselves again, directly or through other named functions.
    /// Those with the same number form one cycle.
    pub recursion: Option<u32>,
    /// Whether a call can end in a failure other than `stack overflow`, or has an effect.
    pub can_fail: bool,
    /// The most frames of its cycle that stand for one waiting call, where a tail call keeps its frame.
    pub frames_per_call: u32,
    /// Whether its own recursion is known to end, whatever its code shows.
    pub is_bounded: bool,
    /// Whether it could repeat under a constructor for ever, and so must stop at `MOST_WAITING_CELLS`.
    pub counts_cells: bool,
    /// Whether `simplify` has seen it since it last changed. A pass that changes it clears this.
    pub is_tidy: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Named,
    /// An `fn` or a partial application. It reads best printed in place, at its `Value::Closure`.
    Anonymous,
    /// Compares or shows data, whose depth has no limit: it never ends in `stack overflow`.
    Derived,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LocalInfo {
    /// `None` for an intermediate result, which reads best printed in place.
    pub name: Option<Rc<str>>,
    pub ty: Type,
    /// For an `int`: bounds that its value never leaves.
    pub range: Range,
}

/// Inclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub min: i64,
    pub max: i64,
}

impl Range {
    pub const ANY: Range = Range { min: i64::MIN, max: i64::MAX };
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Local(Local),
    Literal(Literal),
}

#[derive(Clone, Debug)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub exit: Deep<Exit>,
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// The local may be unused, if the value can fail.
    Let(Local, Value),
    Call {
        results: Vec<Local>,
        function: FunctionId,
        arguments: Vec<Atom>,
        span: Span,
    },
    /// A labelled block. A `Break` with this label sets `results` and goes on after it.
    Join {
        label: Label,
        results: Vec<Local>,
        body: Deep<Block>,
    },
}

#[derive(Clone, Debug)]
pub enum Value {
    /// Can fail only if `checked`, which is set on integer arithmetic and `FloatToInt` until the
    /// optimiser proves it safe. `ranges` bounds each `int` operand at this very place.
    Primitive {
        primitive: Primitive,
        operands: Vec<Atom>,
        ranges: [Range; 2],
        checked: bool,
        span: Span,
    },
    /// A vector or record (constructor 0), or a constructor of a variant or list, of the local's type.
    Make {
        constructor: usize,
        fields: Vec<Atom>,
    },
    /// `items` in front of `tail`, or of `[]`. There are two or more, and there can be very many.
    List {
        items: Vec<Atom>,
        tail: Option<Atom>,
    },
    /// A part of a vector, of a record, or of a variant that has one constructor.
    Field {
        of: Local,
        index: usize,
    },
    /// A function value. `captures` are the function's first parameters; the rest are the value's.
    /// The function has one result.
    Closure {
        function: FunctionId,
        captures: Vec<Atom>,
    },
    /// Calls a function value with exactly as many arguments as its type lists.
    Apply {
        function: Local,
        arguments: Vec<Atom>,
        span: Span,
    },
    /// Calls the host with an argument for every arrow of the extern's type, which may be none.
    Extern {
        function: ExternId,
        arguments: Vec<Atom>,
        span: Span,
    },
    Constant(ConstantId),
}

#[derive(Clone, Debug)]
pub enum Exit {
    Return(Vec<Atom>),
    Break(Label, Vec<Atom>),
    /// Starts this function again with new parameters, assigned all at once.
    ///
    /// With `around`, what it goes on to return belongs in the hole of the last of those cells, which
    /// belongs in the hole of the one before; the first is the result. So `x :: map f rest` needs no
    /// stack. Each cell has the function's one result type, as has each hole.
    Repeat {
        arguments: Vec<Atom>,
        around: Vec<Cell>,
    },
    If {
        condition: Local,
        then: Block,
        otherwise: Block,
    },
    /// On a list, or a variant with several constructors. `default` is there if an arm is missing.
    Match {
        subject: Local,
        arms: Vec<Arm>,
        default: Option<Block>,
    },
    /// On an `int` or a `str`. No literal stands twice.
    Switch {
        subject: Local,
        cases: Vec<(Vec<Literal>, Block)>,
        default: Block,
    },
    Fail(Failure, Span),
}

/// A constructor with one field still to come.
#[derive(Clone, Debug)]
pub struct Cell {
    pub constructor: usize,
    /// Exactly one is `None`: the hole.
    pub fields: Vec<Option<Atom>>,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub constructor: usize,
    /// One for each field; `None` where it is not used.
    pub fields: Vec<Option<Local>>,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub enum Failure {
    NoMatch,
    /// The text given to `fail`.
    Message(Atom),
}
