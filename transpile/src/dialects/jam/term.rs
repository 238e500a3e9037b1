//! A Core Jam program with its names resolved and its functions lifted to the top.
//!
//! LambdaScript has mutual recursion only at the top of a file, and only calls by name go deep in
//! every back end. So each map and each delayed expression becomes a [`Unit`]: a named function that
//! takes what it captures as its first parameters. What the main unit defines is never captured:
//! it is evaluated once, so other units read it from a global cell.

use std::rc::Rc;

use super::Mode;
use super::tree::{Constant, Prefix, Primitive};
use crate::deep::Deep;
use crate::index::{Table, id};
use crate::source::Span;
use crate::syntax::ast::BinaryOperator;

id!(UnitId);
id!(VariableId);

pub const MAIN: UnitId = UnitId(0);

pub struct Program {
    pub mode: Mode,
    pub units: Table<UnitId, Unit>,
    pub variables: Table<VariableId, Variable>,
    /// Whether `=` may meet two maps. If not, maps need no tags.
    pub compares_maps: bool,
    /// Whether `cons` is a value somewhere, so that a callee might turn out to be it.
    pub cons_escapes: bool,
}

pub struct Unit {
    pub name: Rc<str>,
    /// The primitive that this unit stands for where that is a value.
    pub primitive: Option<Primitive>,
    pub captures: Vec<Capture>,
    pub parameters: Vec<VariableId>,
    pub body: Term,
    /// Whether it is ever a value, and not only called by name.
    pub escapes: bool,
    /// Whether another unit defines it, calls it or makes a value of it.
    pub is_used: bool,
}

pub struct Variable {
    pub name: Rc<str>,
    pub owner: UnitId,
    /// Whether it may hold a delayed expression.
    pub is_lazy: bool,
    /// The map that it is defined as, if that is how its definition reads.
    pub function: Option<UnitId>,
    /// Whether a use needs [`Part::Cell`].
    pub has_cell: bool,
    /// Whether a use needs [`Part::Tag`].
    pub has_tag: bool,
}

pub type Capture = (VariableId, Part);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Part {
    Value,
    /// A cell that is filled when the definition is finished.
    Cell,
    /// The identity of the map that a `let` defines.
    Tag,
}

pub struct Term {
    pub kind: Deep<TermKind>,
    pub span: Span,
}

pub enum TermKind {
    Constant(Constant),
    /// The value of a variable that is certain to have one.
    Variable(VariableId),
    /// The same, but a delayed expression is passed on as it is.
    Unforced(VariableId),
    /// A name whose definition may not be finished.
    Early(VariableId),
    /// A map that no `let` names, or a primitive as a value.
    Function(UnitId),
    Delay(UnitId),
    Prefix(Prefix, Term),
    Binary {
        operator: BinaryOperator,
        at: Span,
        left: Term,
        right: Term,
    },
    /// A value that must be a list, as the tail of a `cons`.
    Tail(Term),
    /// With the right number of arguments; never an operator.
    CallPrimitive(Primitive, Vec<Term>),
    /// With the right number of arguments.
    CallUnit(UnitId, Vec<Term>),
    /// If `maybe_cons`, the arguments are delayed until the callee is known not to be `cons`.
    CallValue {
        callee: Term,
        arguments: Vec<Term>,
        maybe_cons: bool,
    },
    If {
        test: Term,
        then: Term,
        otherwise: Term,
    },
    /// A definition that is a map has no term.
    Let {
        definitions: Vec<(VariableId, Option<Term>)>,
        body: Term,
    },
}
