//! Chooses how each use gets its value: by moving it, by borrowing it, or by cloning it.
//!
//! A place is moved when it is owned and nothing that overlaps it is needed again: not later in the
//! function, not later in the same statement, and not by a reference that an unfinished call holds.

use proc_macro2::Ident;
use quote::quote;

use super::Printer;
use super::expression::Expression;
use crate::index::Table;
use crate::ir::{Atom, Exit, Local, Statement, Value};
use crate::rust::ownership::{CellKind, Place, Places, Track};

/// How a place is reached from the current point.
#[derive(Clone, Default)]
pub(super) enum Binding {
    /// As a field of its parent, which has one constructor.
    #[default]
    Field,
    Owned(Ident),
    /// The variable is a reference.
    Borrowed(Ident),
    /// The variable belongs to the closure that is running, so cannot be moved.
    Captured(Ident),
    /// It has been taken apart, and the parts that are needed have bindings of their own.
    Opened,
}

#[derive(Clone, Default)]
pub(super) struct State {
    pub binding: Binding,
    /// Known inside an arm of a match on it.
    pub constructor: Option<usize>,
    pub may_have_moved: bool,
}

/// The memory of an opened cell, waiting to be filled.
pub(super) type Spares<'a> = Vec<(CellKind<'a>, Ident)>;

pub(super) struct Holdings<'a> {
    pub states: Table<Place, State>,
    undo: Vec<(Place, State)>,
    /// The places that may come to be worth opening, innermost last.
    pub unopened: Vec<Place>,
    pub spares: Spares<'a>,
    /// The lists and strings that have been owned, latest last.
    pub sequences: Vec<Place>,
    /// The places that have been moved, on any path so far.
    pub moved: Vec<Place>,
    /// How often the current statement has yet to finish with each place, and with parts of it.
    pending: Table<Place, (u32, u32)>,
    /// The places that unfinished calls have borrowed.
    lent: Vec<Place>,
}

pub(super) struct Mark<'a> {
    undo: usize,
    unopened: usize,
    sequences: usize,
    spares: Spares<'a>,
}

impl<'a> Holdings<'a> {
    pub fn new(places: &Places) -> Self {
        Holdings {
            states: places.all.map(|_| State::default()),
            undo: Vec::new(),
            unopened: Vec::new(),
            spares: Vec::new(),
            sequences: Vec::new(),
            moved: Vec::new(),
            pending: places.all.map(|_| (0, 0)),
            lent: Vec::new(),
        }
    }

    pub fn mark(&self) -> Mark<'a> {
        Mark {
            undo: self.undo.len(),
            unopened: self.unopened.len(),
            sequences: self.sequences.len(),
            spares: self.spares.clone(),
        }
    }

    pub fn restore(&mut self, mark: Mark<'a>) {
        for (place, state) in self.undo.drain(mark.undo..).rev() {
            self.states[place] = state;
        }
        self.unopened.truncate(mark.unopened);
        self.sequences.truncate(mark.sequences);
        self.spares = mark.spares;
    }

    /// A state to change until the end of the current scope.
    pub fn edit(&mut self, place: Place) -> &mut State {
        self.undo.push((place, self.states[place].clone()));
        &mut self.states[place]
    }
}

impl<'a> Printer<'a, '_> {
    pub(super) fn bind(&mut self, place: Place, binding: Binding) {
        let layout = self.layouts.of(self.places.all[place].ty);
        let is_in_cell = layout.is_product() && layout.variants[0].in_cell;
        if is_in_cell && matches!(binding, Binding::Owned(_)) {
            self.holdings.unopened.push(place);
        }
        match binding {
            Binding::Opened => self.note_move(place),
            Binding::Owned(_) if self.layouts.is_sequence(self.places.all[place].ty) => {
                self.holdings.sequences.push(place)
            }
            _ => {}
        }
        self.holdings.edit(place).binding = binding;
    }

    pub(super) fn is_needed(&mut self, track: Track<'a>) -> bool {
        let is_pending = match track {
            Track::Whole(place) => self.holdings.pending[place].0 > 0,
            Track::Part(place) => self.holdings.pending[place].1 > 0,
            _ => false,
        };
        is_pending || self.liveness.is_needed(track, self.point)
    }

    /// The variable or field that holds a place, which may be a reference to it.
    pub(super) fn path(&self, place: Place) -> Expression {
        match (&self.holdings.states[place].binding, self.places.all[place].part) {
            (Binding::Owned(name) | Binding::Borrowed(name) | Binding::Captured(name), _) => {
                Expression::variable(name)
            }
            (Binding::Field, Some(part)) => {
                let member = self.spelling.member(self.places.all[part.parent].ty, part.index);
                self.path(part.parent).dot(member)
            }
            _ => unreachable!("a place that is needed has been bound, and has not been opened"),
        }
    }

    pub(super) fn is_reference(&self, place: Place) -> bool {
        matches!(self.holdings.states[place].binding, Binding::Borrowed(_))
    }

    /// Whether this function owns the place, in no cell and in nothing that is needed whole.
    pub(super) fn is_detachable(&mut self, place: Place) -> bool {
        match (&self.holdings.states[place].binding, self.places.all[place].part) {
            (Binding::Owned(_), _) => true,
            (Binding::Field, Some(part)) => {
                let parent = self.layouts.of(self.places.all[part.parent].ty);
                parent.is_product()
                    && !parent.variants[0].in_cell
                    && !self.is_needed(Track::Whole(part.parent))
                    && self.is_detachable(part.parent)
            }
            _ => false,
        }
    }

    /// Starts on the step numbered `position`, which uses these places.
    pub(super) fn begin(&mut self, position: u32, mentions: &[Place]) {
        self.open_what_is_free(mentions);
        self.point.position = position;
        for &place in mentions {
            self.count(place, 1);
        }
    }

    fn count(&mut self, place: Place, change: i32) {
        let pending = &mut self.holdings.pending;
        pending[place].0 = pending[place].0.wrapping_add_signed(change);
        for ancestor in self.places.ancestors(place) {
            pending[ancestor].1 = pending[ancestor].1.wrapping_add_signed(change);
        }
    }

    /// Adds the places that a statement uses, with the statements nested in it.
    pub(super) fn statement_mentions(&self, statement: &Statement, found: &mut Vec<Place>) {
        match statement {
            Statement::Let(_, Value::Field { .. }) => found.extend(self.places.source(statement)),
            _ => statement.for_each_use(|local| self.local_mentions(local, found)),
        }
    }

    pub(super) fn exit_mentions(&self, exit: &Exit) -> Vec<Place> {
        let mut found = Vec::new();
        exit.for_each_use(|local| self.local_mentions(local, &mut found));
        found
    }

    fn local_mentions(&self, local: Local, found: &mut Vec<Place>) {
        match self.nested.get(&local) {
            Some(statement) => self.statement_mentions(statement, found),
            None => found.extend(self.places.of(local)),
        }
    }

    /// Prints something that holds what it borrows until it is finished.
    pub(super) fn lending<T>(&mut self, print: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.holdings.lent.len();
        let result = print(self);
        for place in self.holdings.lent.split_off(before) {
            self.count(place, -1);
        }
        result
    }

    /// The place of an operand, or else the expression that computes it.
    fn resolve(&mut self, atom: &Atom) -> Result<Place, Expression> {
        match atom {
            Atom::Literal(literal) => Err(Expression::literal(literal)),
            Atom::Local(local) => match self.nested.get(local) {
                Some(statement) => Err(self.computation(statement)),
                None => self.places.of(*local).ok_or_else(|| self.variable(*local)),
            },
        }
    }

    pub(super) fn owned(&mut self, atom: &Atom) -> Expression {
        self.resolve(atom).map_or_else(|value| value, |place| self.take(place))
    }

    pub(super) fn take(&mut self, place: Place) -> Expression {
        self.count(place, -1);
        if !self.is_free(place) {
            return self.path(place).dot(quote!(clone()));
        }
        self.note_move(place);
        self.path(place)
    }

    fn is_free(&mut self, place: Place) -> bool {
        self.layouts.is_copy(self.places.all[place].ty)
            || (self.is_detachable(place)
                && !self.is_needed(Track::Whole(place))
                && !self.is_needed(Track::Part(place)))
    }

    /// Whether [`Self::owned`] would now give the operand without a clone.
    pub(super) fn can_move(&mut self, atom: &Atom) -> bool {
        let Some(local) = atom.local() else { return false };
        if self.nested.contains_key(&local) {
            return true;
        }
        self.places.of(local).is_some_and(|place| {
            self.count(place, -1);
            let is_free = self.is_free(place);
            self.count(place, 1);
            is_free
        })
    }

    /// The operand or a reference to it, whichever is at hand, to call a method on.
    pub(super) fn receiver(&mut self, atom: &Atom) -> Expression {
        self.lend(atom).0
    }

    pub(super) fn borrowed(&mut self, atom: &Atom) -> Expression {
        match self.lend(atom) {
            (reference, true) => reference,
            (value, false) => value.prefixed(quote!(&)),
        }
    }

    /// Also tells whether the expression is a reference.
    pub(super) fn lend(&mut self, atom: &Atom) -> (Expression, bool) {
        match self.resolve(atom) {
            Ok(place) => {
                self.holdings.lent.push(place);
                (self.path(place), self.is_reference(place))
            }
            Err(value) => (value, false),
        }
    }

    /// An operand as its target wants it.
    pub(super) fn passed(&mut self, atom: &Atom, is_borrowed: bool) -> Expression {
        if is_borrowed { self.borrowed(atom) } else { self.owned(atom) }
    }

    /// Gives a field the name that the source gave it, where that stands in the way of no later move.
    pub(super) fn name_field(&mut self, local: Local, position: u32) {
        let Some(place) = self.places.of(local) else { return };
        self.open_what_is_free(&[place]);
        self.point.position = position;
        let is_unbound = matches!(self.holdings.states[place].binding, Binding::Field);
        if !is_unbound || !self.is_needed(Track::Whole(place)) {
            return;
        }
        let is_lent = self.places.ancestors(place).any(|ancestor| {
            let binding = &self.holdings.states[ancestor].binding;
            matches!(binding, Binding::Borrowed(_) | Binding::Captured(_))
        });
        let path = self.path(place);
        if is_lent {
            let name = self.name_for(local);
            self.emit(quote!(let #name = &#path;));
            self.bind(place, Binding::Borrowed(name));
        } else if self.is_detachable(place)
            && !self.liveness.is_needed_after(Track::Whole(place), self.point.block)
            && !self.liveness.is_needed_after(Track::Part(place), self.point.block)
        {
            let name = self.name_for(local);
            self.emit(quote!(let #name = #path;));
            self.bind(place, Binding::Owned(name));
            self.rebind_parts(place);
        }
    }
}
