//! Recursion without a stack limit.
//!
//! A chain (`+`, `::`, `else if`) has no limit on its length, so every tree in the compiler can be
//! hundreds of thousands of levels deep. Each recursive walk goes through [`deep`], and each edge
//! on which a tree can grow is a [`Deep`].

use std::fmt;
use std::ops::{Deref, DerefMut};

const RED_ZONE: usize = 256 * 1024;
const SEGMENT: usize = 8 * 1024 * 1024;

/// Runs `walk`, on a new stack segment if this one is nearly used up.
#[inline]
pub fn deep<R>(walk: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(RED_ZONE, SEGMENT, walk)
}

/// A `Box` that can be cloned, compared, printed and dropped at any depth.
pub struct Deep<T>(Option<Box<T>>);

const PRESENT: &str = "a Deep is empty only while it is dropped";

impl<T> Deep<T> {
    pub fn new(value: T) -> Self {
        Deep(Some(Box::new(value)))
    }

    pub fn into_inner(mut self) -> T {
        *self.0.take().expect(PRESENT)
    }
}

impl<T> From<T> for Deep<T> {
    fn from(value: T) -> Self {
        Deep::new(value)
    }
}

impl<T> Deref for Deep<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_deref().expect(PRESENT)
    }
}

impl<T> DerefMut for Deep<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().expect(PRESENT)
    }
}

impl<T> Drop for Deep<T> {
    fn drop(&mut self) {
        if let Some(value) = self.0.take() {
            deep(|| drop(value));
        }
    }
}

impl<T: Clone> Clone for Deep<T> {
    fn clone(&self) -> Self {
        deep(|| Deep::new(T::clone(self)))
    }
}

impl<T: PartialEq> PartialEq for Deep<T> {
    fn eq(&self, other: &Self) -> bool {
        deep(|| **self == **other)
    }
}

impl<T: fmt::Debug> fmt::Debug for Deep<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        deep(|| T::fmt(self, formatter))
    }
}
