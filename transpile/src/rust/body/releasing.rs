//! Drops lists and strings that are finished with before a recursive call.
//!
//! Rust would drop them when the call returns. A function that makes a shorter copy of its list for
//! each level would then hold all the copies at once, where a garbage collector holds one.

use quote::quote;

use super::Printer;
use super::moves::Binding;
use crate::ir::{Exit, Local, Statement};
use crate::rust::ownership::{Place, Track, is_recursive_call};

/// Only this many of the latest sequences are looked at, so that a long chain takes linear time.
const WINDOW: usize = 16;

impl Printer<'_, '_> {
    /// Whether a statement, or one nested in it, is a recursive call.
    pub(super) fn statement_recurses(&self, statement: &Statement) -> bool {
        let mut found = is_recursive_call(self.backend.program, self.function, statement);
        statement.for_each_use(|local| found |= self.operand_recurses(local));
        found
    }

    pub(super) fn exit_recurses(&self, exit: &Exit) -> bool {
        let mut found = false;
        exit.for_each_use(|local| found |= self.operand_recurses(local));
        found
    }

    fn operand_recurses(&self, local: Local) -> bool {
        self.nested.get(&local).is_some_and(|statement| self.statement_recurses(statement))
    }

    /// For a step that has begun.
    pub(super) fn release_sequences(&mut self) {
        let sequences = &self.holdings.sequences;
        let latest = sequences[sequences.len().saturating_sub(WINDOW)..].to_vec();
        for place in latest {
            let state = &self.holdings.states[place];
            if matches!(state.binding, Binding::Owned(_))
                && !state.may_have_moved
                && !self.is_needed(Track::Whole(place))
                && !self.is_needed(Track::Part(place))
            {
                let name = self.path(place);
                self.emit(quote!(mem::drop(#name);));
                self.note_move(place);
            }
        }
    }

    pub(super) fn note_move(&mut self, place: Place) {
        self.holdings.edit(place).may_have_moved = true;
        self.holdings.moved.push(place);
    }

    /// What any path through a join has moved cannot be dropped after it. `since` is the length that
    /// `moved` had at its start.
    pub(super) fn note_moves_of_join(&mut self, since: usize) {
        let mut moved = self.holdings.moved.split_off(since);
        moved.retain(|&place| matches!(self.holdings.states[place].binding, Binding::Owned(_)));
        moved.sort_unstable();
        moved.dedup();
        moved.into_iter().for_each(|place| self.note_move(place));
    }
}
