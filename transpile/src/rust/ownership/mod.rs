//! Who owns each value, decided before any code is printed.
//!
//! A value is moved at its last use and cloned before that; what is only read is borrowed; and a cell
//! with one owner is taken apart and filled again. rustc checks the result, so a mistake here is a
//! compile error or a needless clone, and never a wrong answer.

mod borrowing;
mod liveness;
mod places;
mod sharing;
mod spares;

pub(super) use self::borrowing::{Borrowing, infer};
pub(super) use self::liveness::{Liveness, Point, Track};
pub(super) use self::places::{Place, Places};
pub(super) use self::spares::{SpareParameters, spare_parameters};
use super::layout::Layouts;
use crate::ir::{Atom, Exit, Function, FunctionId, Label, Local, Program, Statement, Value};
use crate::primitive::ArrayPrimitive::{Push, Repeat, Set};
use crate::primitive::Primitive;
use crate::types::Type;

/// What a statement or an exit does with an operand.
#[derive(Clone, Copy)]
enum Use {
    Read,
    /// Stores it, returns it, or gives it to code that is not known.
    Keep,
    /// Changes it, which is done in place if it has no other owner.
    Change,
    Argument(FunctionId, usize),
    /// The new value of a parameter of this function.
    Repeat(usize),
    Break(Label, usize),
}

/// Cells of the same kind hold the same Rust type, so one can be filled again as the other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum CellKind<'a> {
    Product(Type),
    Fields(&'a [Type]),
}

impl<'a> CellKind<'a> {
    pub fn of(layouts: &'a Layouts, ty: Type, constructor: usize) -> Option<Self> {
        let variant = layouts.variant(ty, constructor);
        let is_product = layouts.of(ty).is_product();
        let kind =
            if is_product { CellKind::Product(ty) } else { CellKind::Fields(&variant.fields) };
        variant.in_cell.then_some(kind)
    }
}

pub(super) fn is_recursive_call(
    program: &Program,
    caller: &Function,
    statement: &Statement,
) -> bool {
    matches!(statement, Statement::Call { function, .. }
        if caller.recursion.is_some() && program.functions[*function].recursion == caller.recursion)
}

fn each<'a>(
    atoms: impl IntoIterator<Item = &'a Atom>,
    usage: impl Fn(usize) -> Use,
    visit: &mut impl FnMut(Local, Use),
) {
    for (index, atom) in atoms.into_iter().enumerate() {
        if let Atom::Local(local) = atom {
            visit(*local, usage(index));
        }
    }
}

/// A `Field` reads only a part of its operand, so is left to [`Places::source`].
fn statement_uses(statement: &Statement, mut visit: impl FnMut(Local, Use)) {
    match statement {
        Statement::Join { .. } | Statement::Let(_, Value::Field { .. }) => {}
        Statement::Call { function, arguments, .. } => {
            each(arguments, |index| Use::Argument(*function, index), &mut visit);
        }
        Statement::Let(_, Value::Primitive { primitive, operands, .. }) => {
            let usage = |index| match (primitive, index) {
                (Primitive::SlotNew, 0) | (Primitive::SlotSet, 1) => Use::Keep,
                (Primitive::Array(Push), 0) | (Primitive::Array(Repeat | Set), 1) => Use::Keep,
                (Primitive::Array(Push), 1) | (Primitive::Array(Set), 2) => Use::Change,
                _ => Use::Read,
            };
            each(operands, usage, &mut visit);
        }
        Statement::Let(_, Value::Apply { function, arguments, .. }) => {
            visit(*function, Use::Read);
            each(arguments, |_| Use::Keep, &mut visit);
        }
        Statement::Let(_, value) => value.for_each_use(|local| visit(local, Use::Keep)),
    }
}

fn exit_uses(exit: &Exit, mut visit: impl FnMut(Local, Use)) {
    match exit {
        Exit::Return(atoms) => each(atoms, |_| Use::Keep, &mut visit),
        Exit::Break(label, atoms) => each(atoms, |index| Use::Break(*label, index), &mut visit),
        Exit::Repeat { arguments, around } => {
            let fields = around.iter().flat_map(|cell| cell.fields.iter().flatten());
            each(fields, |_| Use::Keep, &mut visit);
            each(arguments, Use::Repeat, &mut visit);
        }
        _ => exit.for_each_use(|local| visit(local, Use::Read)),
    }
}

/// The type and constructor of what a statement builds.
fn made_by_statement(function: &Function, statement: &Statement) -> Option<(Type, usize)> {
    match statement {
        Statement::Let(local, Value::Make { constructor, .. }) => {
            Some((function.locals[*local].ty, *constructor))
        }
        _ => None,
    }
}

/// The same, or what the function that it calls builds in a spare cell of the caller's.
fn filled_by_statement(
    function: &Function,
    statement: &Statement,
    spares: &SpareParameters,
) -> Option<(Type, usize)> {
    match statement {
        Statement::Call { function, .. } => spares[*function],
        _ => made_by_statement(function, statement),
    }
}

fn made_by_exit(function: &Function, exit: &Exit) -> Vec<(Type, usize)> {
    match exit {
        Exit::Repeat { around, .. } => {
            around.iter().map(|cell| (function.results[0], cell.constructor)).collect()
        }
        _ => Vec::new(),
    }
}
