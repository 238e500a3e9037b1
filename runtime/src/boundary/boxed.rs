//! The indirection in a recursive `pub type`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut};

use super::deep;

/// A `Box` that can be cloned, compared, printed and dropped at any depth.
///
/// It holds each field of a `pub type` that leads back to that type. Make one with [`Boxed::new`]
/// or `.into()`, and read it as you would a `Box`.
///
/// ```
/// lambdascript::lambdascript! {
///     pub type Chain = | End | Link (int, Chain)
/// }
///
/// let chain = (0..1_000_000).fold(Chain::End, |rest, n| Chain::Link(n, rest.into()));
/// assert_eq!(chain, chain.clone());
/// ```
pub struct Boxed<T>(Option<Box<T>>);

const PRESENT: &str = "a Boxed is empty only while it is dropped";

impl<T> Boxed<T> {
    /// Moves `value` to the heap.
    pub fn new(value: T) -> Self {
        Boxed(Some(Box::new(value)))
    }

    /// Moves the value out, as `*` does with a `Box`.
    pub fn into_inner(mut self) -> T {
        *self.0.take().expect(PRESENT)
    }
}

impl<T: Default> Default for Boxed<T> {
    fn default() -> Self {
        Boxed::new(T::default())
    }
}

impl<T> From<T> for Boxed<T> {
    fn from(value: T) -> Self {
        Boxed::new(value)
    }
}

impl<T> From<Box<T>> for Boxed<T> {
    fn from(value: Box<T>) -> Self {
        Boxed(Some(value))
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_deref().expect(PRESENT)
    }
}

impl<T> DerefMut for Boxed<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().expect(PRESENT)
    }
}

impl<T> AsRef<T> for Boxed<T> {
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T> Drop for Boxed<T> {
    fn drop(&mut self) {
        super::release(&mut self.0);
    }
}

impl<T: Clone> Clone for Boxed<T> {
    fn clone(&self) -> Self {
        deep(|| Boxed::new(T::clone(self)))
    }
}

impl<T: fmt::Debug> fmt::Debug for Boxed<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        deep(|| T::fmt(self, formatter))
    }
}

impl<T: PartialEq> PartialEq for Boxed<T> {
    fn eq(&self, other: &Self) -> bool {
        deep(|| T::eq(self, other))
    }
}

impl<T: Eq> Eq for Boxed<T> {}

impl<T: PartialOrd> PartialOrd for Boxed<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        deep(|| T::partial_cmp(self, other))
    }
}

impl<T: Ord> Ord for Boxed<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        deep(|| T::cmp(self, other))
    }
}

impl<T: Hash> Hash for Boxed<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        deep(|| T::hash(self, state));
    }
}
