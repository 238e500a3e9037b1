//! A mutable place, for the languages that have assignment or laziness.
//!
//! A slot can come to hold itself, and counting never frees such a cycle. So each slot that is set goes
//! on a list, and those still alive are emptied when the program ends.

use std::cell::{Cell, RefCell};
use std::mem;

use crate::shared::Shared;

#[derive(Clone)]
pub struct Slot<T: 'static>(Shared<Content<T>>);

struct Content<T> {
    /// `None` from the end of one run until the next run sets it.
    value: RefCell<Option<T>>,
    is_listed: Cell<bool>,
}

impl<T: Clone> Slot<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Slot(Shared::new(Content { value: RefCell::new(Some(value)), is_listed: Cell::new(false) }))
    }

    #[inline]
    pub fn get(&self) -> T {
        self.0.value.borrow().clone().expect("each run sets the slots that the one before it set")
    }

    #[inline]
    pub fn set(&self, value: T) {
        if mem::needs_drop::<T>() && !self.0.is_listed.replace(true) {
            list(Box::new(self.0.clone()));
        }
        drop(self.0.value.replace(Some(value)));
    }
}

trait Listed {
    fn is_in_use(&self) -> bool;
    fn empty(&self);
}

impl<T> Listed for Shared<Content<T>> {
    fn is_in_use(&self) -> bool {
        !self.is_unique()
    }

    fn empty(&self) {
        self.is_listed.set(false);
        drop(self.value.take());
    }
}

thread_local! {
    static CHANGED: RefCell<Vec<Box<dyn Listed>>> = const { RefCell::new(Vec::new()) };
}

#[inline(never)]
fn list(slot: Box<dyn Listed>) {
    // A thread that is ending has no list, and keeps its cycles.
    let _ = CHANGED.try_with(|changed| {
        let mut changed = changed.borrow_mut();
        if changed.len() == changed.capacity() {
            // Oldest first, so that one sweep frees a whole lazy list.
            changed.retain(|slot| slot.is_in_use());
            let room = 2 * changed.len() + 16;
            changed.shrink_to(room);
            let missing = room - changed.len();
            changed.reserve_exact(missing);
        }
        changed.push(slot);
    });
}

/// Empties the listed slots when it is dropped.
pub(crate) struct EmptyAtEnd;

impl Drop for EmptyAtEnd {
    fn drop(&mut self) {
        let changed = CHANGED.try_with(RefCell::take).unwrap_or_default();
        changed.iter().for_each(|slot| slot.empty());
    }
}
