//! Whether something is needed after a point of a function.
//!
//! Statements and exits are numbered in order, so a block is a range. Something is needed if it is
//! used in the rest of the block, or after a join that the block can break to. That takes memory in
//! proportion to the function, where a set for each point would take its square.

use std::ptr;

use rustc_hash::FxHashMap;

use super::{
    Borrowing, CellKind, Place, SpareParameters, Use, exit_uses, filled_by_statement, made_by_exit,
    statement_uses,
};
use crate::deep::deep;
use crate::index::Table;
use crate::ir::{Atom, Block, Exit, Function, FunctionId, Label, Local, Statement, Value};
use crate::primitive::ArrayPrimitive::{At, Set};
use crate::primitive::Primitive;
use crate::rust::layout::Layouts;
use crate::types::Type;

/// Something whose occurrences are recorded.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Track<'a> {
    /// The place is used as a whole.
    Whole(Place),
    /// Some part of it is used.
    Part(Place),
    /// Some part of it is used in a way that needs an owner.
    OwnedPart(Place),
    /// A cell of this kind is filled.
    Made(CellKind<'a>),
}

/// Just after the step numbered `position`, which is in `block`.
#[derive(Clone, Copy)]
pub struct Point<'a> {
    pub block: &'a Block,
    pub position: u32,
}

pub struct Extent {
    /// The number before that of its first step.
    pub start: u32,
    pub end: u32,
    /// How deeply blocks nest inside it.
    pub height: u32,
    /// The joins around it that it can break to.
    targets: Vec<Label>,
}

#[derive(Default)]
pub struct Liveness<'a> {
    positions: FxHashMap<Track<'a>, Vec<u32>>,
    extents: FxHashMap<*const Block, Extent>,
    after_joins: FxHashMap<Label, Point<'a>>,
    answers: FxHashMap<(Track<'a>, Label), bool>,
    /// For an item that is read from an array: the array's next use, if that sets the same index.
    replacements: FxHashMap<Local, u32>,
}

impl<'a> Liveness<'a> {
    pub fn new(
        function: &'a Function,
        id: FunctionId,
        layouts: &'a Layouts,
        all: &'a Table<FunctionId, Borrowing>,
        spares: &'a SpareParameters,
    ) -> Self {
        let (liveness, last_reads) = Default::default();
        let this = &all[id];
        let mut numbering =
            Numbering { function, layouts, all, spares, this, liveness, last_reads, now: 0 };
        numbering.block(&function.body);
        numbering.liveness
    }

    pub fn extent(&self, block: &Block) -> &Extent {
        &self.extents[&ptr::from_ref(block)]
    }

    pub fn is_needed(&mut self, track: Track<'a>, point: Point<'a>) -> bool {
        let Some(positions) = self.positions.get(&track) else { return false };
        match positions.get(positions.partition_point(|&position| position <= point.position)) {
            None => false,
            Some(&next) if next <= self.extent(point.block).end => true,
            Some(_) => self.is_needed_after(track, point.block),
        }
    }

    /// Whether all that is left to do with `array`, once `item` has been read in `block`, is to replace it.
    pub fn is_only_replaced(&mut self, item: Local, array: Place, block: &'a Block) -> bool {
        self.replacements.get(&item).copied().is_some_and(|position| {
            position <= self.extent(block).end
                && !self.is_needed(Track::Whole(array), Point { block, position })
                && !self.is_needed_after(Track::Whole(array), block)
        })
    }

    /// Whether it is needed once `block` has been left by a `Break`.
    pub fn is_needed_after(&mut self, track: Track<'a>, block: &Block) -> bool {
        (0..self.extent(block).targets.len()).any(|index| {
            let label = self.extent(block).targets[index];
            if let Some(&answer) = self.answers.get(&(track, label)) {
                return answer;
            }
            let answer = deep(|| self.is_needed(track, self.after_joins[&label]));
            self.answers.insert((track, label), answer);
            answer
        })
    }
}

struct Numbering<'a> {
    function: &'a Function,
    layouts: &'a Layouts,
    all: &'a Table<FunctionId, Borrowing>,
    spares: &'a SpareParameters,
    this: &'a Borrowing,
    liveness: Liveness<'a>,
    /// The arrays whose latest use has read an item, each with that item and its index.
    last_reads: FxHashMap<Place, (Local, &'a Atom)>,
    now: u32,
}

impl<'a> Numbering<'a> {
    fn block(&mut self, block: &'a Block) {
        let mut extent = Extent { start: self.now, end: 0, height: 0, targets: Vec::new() };
        for statement in &block.statements {
            self.now += 1;
            self.statement(statement);
            if let Statement::Join { label, body, .. } = statement {
                self.inner(body, Some(*label), &mut extent);
                self.liveness.after_joins.insert(*label, Point { block, position: self.now });
            }
        }
        self.now += 1;
        self.exit(&block.exit);
        if let Exit::Break(label, _) = &*block.exit {
            extent.targets.push(*label);
        }
        for branch in block.exit.branches() {
            self.inner(branch, None, &mut extent);
        }
        extent.targets.sort_unstable();
        extent.targets.dedup();
        extent.end = self.now;
        self.liveness.extents.insert(block, extent);
    }

    fn inner(&mut self, block: &'a Block, join: Option<Label>, outer: &mut Extent) {
        deep(|| self.block(block));
        let extent = self.liveness.extent(block);
        outer.height = outer.height.max(extent.height + 1);
        outer.targets.extend(extent.targets.iter().filter(|&&label| Some(label) != join));
    }

    fn statement(&mut self, statement: &'a Statement) {
        let places = &self.this.places;
        let mut read = None;
        if let Statement::Let(result, Value::Primitive { primitive, operands, .. }) = statement {
            let place = |array: &Atom| places.of(array.local()?);
            match (primitive, &operands[..]) {
                (Primitive::Array(At), [array, index]) => {
                    read = place(array).zip(Some((*result, index)))
                }
                (Primitive::Array(Set), [index, _, array]) => {
                    let last = place(array).and_then(|array| self.last_reads.get(&array));
                    let same = last.filter(|(_, read_at)| *read_at == index);
                    self.liveness.replacements.extend(same.map(|&(item, _)| (item, self.now)));
                }
                _ => {}
            }
        }
        statement_uses(statement, |local, usage| self.used(places.of(local), usage));
        self.used(places.source(statement), Use::Read);
        self.made(filled_by_statement(self.function, statement, self.spares));
        self.last_reads.extend(read);
    }

    fn exit(&mut self, exit: &Exit) {
        exit_uses(exit, |local, usage| self.used(self.this.places.of(local), usage));
        self.made(made_by_exit(self.function, exit));
    }

    fn used(&mut self, place: Option<Place>, usage: Use) {
        let Some(place) = place else { return };
        self.last_reads.remove(&place);
        self.record(Track::Whole(place));
        let is_owned = self.this.takes(usage, self.all);
        for ancestor in self.this.places.ancestors(place) {
            self.record(Track::Part(ancestor));
            if is_owned {
                self.record(Track::OwnedPart(ancestor));
            }
        }
    }

    fn made(&mut self, values: impl IntoIterator<Item = (Type, usize)>) {
        for (ty, constructor) in values {
            if let Some(kind) = CellKind::of(self.layouts, ty, constructor) {
                self.record(Track::Made(kind));
            }
        }
    }

    fn record(&mut self, track: Track<'a>) {
        self.liveness.positions.entry(track).or_default().push(self.now);
    }
}
