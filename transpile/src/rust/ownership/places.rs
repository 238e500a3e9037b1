//! The values of one function as a forest: each field under the value that it is a part of.
//!
//! Reading `r.name` does not count as a use of `r`, so the field can be moved out once neither it nor
//! the whole is needed again. All reads of one field share one place.

use std::iter;

use rustc_hash::FxHashMap;

use crate::index::{Table, id};
use crate::ir::{Exit, Function, Local, Statement, Value};
use crate::rust::layout::Layouts;
use crate::types::Type;

id!(Place);

/// A field deeper than this is cloned and starts a tree of its own, which keeps walks to a root short.
const MAX_DEPTH: usize = 16;

pub struct Places {
    pub all: Table<Place, PlaceInfo>,
    /// `None` for a local that is `Copy`.
    of_local: Table<Local, Option<Place>>,
    sources: FxHashMap<Local, Place>,
}

pub struct PlaceInfo {
    pub ty: Type,
    /// A local to name it after.
    pub local: Local,
    pub part: Option<Part>,
    pub children: Vec<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Part {
    pub parent: Place,
    pub constructor: usize,
    pub index: usize,
}

impl Places {
    pub fn new(function: &Function, layouts: &Layouts) -> Self {
        let of_local = function.locals.map(|_| None);
        let places = Places { all: Table::default(), of_local, sources: FxHashMap::default() };
        let mut forest = Forest { function, layouts, places, parts: FxHashMap::default() };
        function.parameters.iter().for_each(|&parameter| forest.add_root(parameter));
        function.body.for_each_block(&mut |block| {
            block.statements.iter().for_each(|statement| forest.add_statement(statement));
            if let Exit::Match { subject, arms, .. } = &*block.exit {
                for arm in arms {
                    for (index, field) in arm.fields.iter().enumerate() {
                        if let Some(local) = field.filter(|&local| !forest.is_copy(local)) {
                            forest.add_part(local, *subject, arm.constructor, index);
                        }
                    }
                }
            }
        });
        forest.places
    }

    pub fn of(&self, local: Local) -> Option<Place> {
        self.of_local[local]
    }

    /// The place that a `Field` statement copies or clones its result from.
    pub fn source(&self, statement: &Statement) -> Option<Place> {
        match statement {
            Statement::Let(local, Value::Field { .. }) => self.sources.get(local).copied(),
            _ => None,
        }
    }

    /// Whether a statement only gives another name to a place.
    pub fn is_alias(&self, statement: &Statement) -> bool {
        matches!(statement, Statement::Let(local, Value::Field { .. })
            if self.of(*local).is_some() && !self.sources.contains_key(local))
    }

    /// Nearest first.
    pub fn ancestors(&self, place: Place) -> impl Iterator<Item = Place> {
        let parent = |place: Place| self.all[place].part.map(|part| part.parent);
        iter::successors(parent(place), move |&place| parent(place))
    }

    pub fn root(&self, place: Place) -> Place {
        self.ancestors(place).last().unwrap_or(place)
    }
}

struct Forest<'a> {
    function: &'a Function,
    layouts: &'a Layouts,
    places: Places,
    parts: FxHashMap<Part, Place>,
}

impl Forest<'_> {
    fn is_copy(&self, local: Local) -> bool {
        self.layouts.is_copy(self.function.locals[local].ty)
    }

    fn add(&mut self, local: Local, part: Option<Part>) -> Place {
        let ty = self.function.locals[local].ty;
        self.places.all.push(PlaceInfo { ty, local, part, children: Vec::new() })
    }

    fn add_root(&mut self, local: Local) {
        if !self.is_copy(local) {
            self.places.of_local[local] = Some(self.add(local, None));
        }
    }

    fn add_statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Let(local, Value::Field { of, index }) => {
                self.add_part(*local, *of, 0, *index);
            }
            _ => statement.results().iter().for_each(|&result| self.add_root(result)),
        }
    }

    fn add_part(&mut self, local: Local, of: Local, constructor: usize, index: usize) {
        let Some(parent) = self.places.of(of) else { return };
        let part = Part { parent, constructor, index };
        let place = self.parts.get(&part).copied().unwrap_or_else(|| {
            let place = self.add(local, Some(part));
            self.places.all[parent].children.push(place);
            self.parts.insert(part, place);
            place
        });
        if self.is_copy(local) || self.places.ancestors(place).count() > MAX_DEPTH {
            self.places.sources.insert(local, place);
            self.add_root(local);
        } else {
            self.places.of_local[local] = Some(place);
        }
    }
}
