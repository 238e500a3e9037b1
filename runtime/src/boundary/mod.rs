//! What the code around a generated module calls, to convert the host's values and to give the
//! host's types their traits. It is no part of the public interface.

pub(crate) mod boxed;
mod handle;
#[cfg(feature = "serde")]
pub mod json;

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

pub use self::handle::{Handle, Loose};
use crate::internal::{Array, List, Str};
pub use crate::stack::{call_host, deep, deep_with_host};
#[cfg(feature = "serde")]
pub use crate::{__json_record as json_record, __json_variant as json_variant};
#[cfg(not(feature = "serde"))]
pub use crate::{__no_json as json_record, __no_json as json_variant};
use crate::{pool, stack};

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __no_json {
    ($($type:tt)*) => {};
}

/// Runs a call from the host. As it ends, the pages that a large one has emptied go back.
#[inline(always)]
pub fn enter<R>(call: impl FnOnce() -> R) -> R {
    let _call = (stack::Entry::new(), pool::Call);
    call()
}

#[inline]
pub fn import_str(text: &str) -> Str {
    text.into()
}

#[inline]
pub fn export_str(text: &str) -> String {
    text.into()
}

#[inline]
pub fn import_list<I, T>(items: I, mut convert: impl FnMut(I::Item) -> T) -> List<T>
where
    I: IntoIterator<IntoIter: DoubleEndedIterator>,
{
    items.into_iter().rfold(List::Nil, |rest, item| List::cons(convert(item), rest))
}

#[inline]
pub fn export_list<T, U>(list: &List<T>, convert: impl FnMut(&T) -> U) -> Vec<U> {
    let mut items = Vec::with_capacity(list.iter().count());
    items.extend(list.iter().map(convert));
    items
}

#[inline]
pub fn import_array<H, T>(items: &[H], convert: impl FnMut(&H) -> T) -> Array<T> {
    items.iter().map(convert).collect()
}

#[inline]
pub fn export_array<T: Clone, U>(array: &Array<T>, mut convert: impl FnMut(&T) -> U) -> Vec<U> {
    array.iter().map(|item| convert(&item)).collect()
}

pub fn export_set<T, U: Ord>(list: &List<T>, convert: impl FnMut(&T) -> U) -> BTreeSet<U> {
    list.iter().map(convert).collect()
}

pub fn export_map<T, K: Ord, V>(
    entries: &List<T>,
    convert: impl FnMut(&T) -> (K, V),
) -> BTreeMap<K, V> {
    entries.iter().map(convert).collect()
}

/// Drops the contents of `place` with room on the stack, ahead of Rust's own dropping.
#[inline]
pub fn release<T: Default>(place: &mut T) {
    let contents = mem::take(place);
    deep(|| drop(contents));
}
