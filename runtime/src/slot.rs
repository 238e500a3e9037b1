//! A mutable place, for the languages that have assignment or laziness.

use std::cell::RefCell;

use crate::shared::Shared;

/// A slot that comes to hold itself is never freed.
#[derive(Clone)]
pub struct Slot<T: 'static>(Shared<RefCell<T>>);

impl<T: Clone> Slot<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Slot(Shared::new(RefCell::new(value)))
    }

    #[inline]
    pub fn get(&self) -> T {
        self.0.borrow().clone()
    }

    #[inline]
    pub fn set(&self, value: T) {
        drop(self.0.replace(value));
    }
}
