//! Lists, and the holes through which recursive data is built from the front.

use std::{iter, mem};

use crate::failure::{Place, fail};
use crate::shared::{Shared, Spare};

/// One word: `Nil` is the null pointer.
pub enum List<T: 'static> {
    Nil,
    Cons(Shared<(T, List<T>)>),
}

/// Puts `value` in a hole. What stood there is a constructor without fields, so needs no drop.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill<T>(hole: &mut T, value: T) -> &mut T {
    mem::forget(mem::replace(hole, value));
    hole
}

/// Takes one from the cells that a loop may still make, which keeps an endless one from filling memory.
#[inline]
pub fn count_down(room: usize, place: Place) -> usize {
    let Some(room) = room.checked_sub(1) else { fail("stack overflow", place) };
    room
}

impl<T> List<T> {
    #[inline]
    pub fn cons(head: T, tail: Self) -> Self {
        List::Cons(Shared::new((head, tail)))
    }

    pub fn of(items: impl IntoIterator<Item = T>) -> Self {
        List::chain(items, List::Nil)
    }

    /// `items`, in front of `tail`.
    pub fn chain(items: impl IntoIterator<Item = T>, tail: Self) -> Self {
        let mut list = List::Nil;
        fill(list.push_all(items), tail);
        list
    }

    /// Fills this hole with a cell for `item`, whose tail is the next hole.
    #[inline]
    pub fn push(&mut self, item: T) -> &mut Self {
        self.link(Shared::new((item, List::Nil)))
    }

    /// As [`List::push`], in the memory of `spare`.
    #[inline]
    pub fn push_in(&mut self, spare: Spare<(T, Self)>, item: T) -> &mut Self {
        self.link(spare.fill((item, List::Nil)))
    }

    /// A long literal comes in batches, so that no one function or frame holds all its items.
    #[inline(never)]
    pub fn push_batch<const N: usize>(&mut self, batch: impl FnOnce() -> [T; N]) -> &mut Self {
        self.push_all(batch())
    }

    fn push_all(&mut self, items: impl IntoIterator<Item = T>) -> &mut Self {
        items.into_iter().fold(self, List::push)
    }

    #[inline(always)]
    fn link(&mut self, cell: Shared<(T, Self)>) -> &mut Self {
        match fill(self, List::Cons(cell)) {
            List::Cons(cell) => &mut cell.unique().1,
            List::Nil => unreachable!("the hole has just been filled"),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> + Clone {
        let mut rest = self;
        iter::from_fn(move || {
            let List::Cons(cell) = rest else { return None };
            rest = &cell.1;
            Some(&cell.0)
        })
    }
}

// Derived, it would ask for `T: Clone`, and rustc would follow that through every nested type.
impl<T> Clone for List<T> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            List::Nil => List::Nil,
            List::Cons(cell) => List::Cons(cell.clone()),
        }
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        List::of(items)
    }
}
