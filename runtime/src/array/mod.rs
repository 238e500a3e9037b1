//! Arrays: a counted buffer, which is written in place when it has one owner.
//!
//! A second owner is often about to go: the row of a table that is being replaced, or a closure that
//! has run. So a change to a shared array does not copy it either. The new version takes the buffer,
//! and the old one keeps a link to it and the item that was replaced (Baker, "Shallow binding makes
//! functional arrays fast", 1991). After `b = set 0 7 a` on `[1, 2]`:
//!
//! ```text
//! a: "b, with 1 at index 0"  ->  b: [7, 2]
//! ```
//!
//! Unlike in the paper, an old version that is used again gets a buffer of its own, so reading two
//! versions in turn costs one copy. A buffer is also copied once it has been handed on for an eighth
//! of its length, which bounds what an old version can keep alive. A short one is always copied.

mod items;

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::{iter, mem, ptr};

use self::items::Items;
use crate::failure::{Place, fail};
use crate::list::List;
use crate::shared::Shared;

/// The same in every back end.
const MOST_ITEMS: usize = 1 << 26;
/// A copy of the buffer is paid for by one change for each so many items.
const ITEMS_PER_CHANGE: usize = 8;

pub struct Array<T: 'static>(Shared<RefCell<Version<T>>>);

struct Version<T: 'static> {
    /// Empty while there is a `change`, so that one test of the index covers both.
    items: Items<T>,
    /// How many versions have handed this buffer on.
    handovers: usize,
    change: Option<Change<T>>,
    /// Between `take_out` and `put_back`, when the last item stands in for the one that is out.
    has_vacancy: bool,
}

/// How an old version differs from the next.
struct Change<T: 'static> {
    newer: Array<T>,
    length: usize,
    /// `None` if the next one is longer.
    replaced: Option<(usize, T)>,
}

impl<T> Array<T> {
    /// Up to this length a copy costs little more than a link, and spares the old version its repair.
    const SHORT: usize = if mem::needs_drop::<T>() || size_of::<T>() > 16 { 16 } else { 128 };

    #[inline]
    pub fn len(&self) -> usize {
        let version = self.0.borrow();
        match version.items.len() {
            0 => version.change.as_ref().map_or(0, |change| change.length),
            length => length,
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn length(&self) -> i64 {
        self.len() as i64
    }

    #[inline]
    fn holding(items: Items<T>, handovers: usize) -> Self {
        let version = Version { items, handovers, change: None, has_vacancy: false };
        Array(Shared::new(RefCell::new(version)))
    }

    #[inline(always)]
    fn if_unique(&mut self) -> Option<&mut Version<T>> {
        if self.0.is_unique() { Some(self.0.unique().get_mut()) } else { None }
    }
}

impl<T: Clone> Array<T> {
    pub fn repeat(count: i64, item: T, place: Place) -> Self {
        let count = within_limit(position(count.max(0)), place);
        Array::holding(Items::counted(count, iter::repeat(item)), 0)
    }

    pub fn from_list(list: &List<T>) -> Self {
        Array::holding(Items::counted(list.iter().count(), list.iter().cloned()), 0)
    }

    pub fn to_list(&self) -> List<T> {
        self.iter().collect()
    }

    /// Clones each item, since the buffer may move to a newer version between two of them.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = T> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.item(index as i64))
    }

    #[inline]
    pub fn at(&self, index: i64, place: Place) -> T {
        let item = match mem::needs_drop::<T>() {
            true => self.0.borrow().items.get(position(index)).cloned(),
            false => self.plain_item(position(index)),
        };
        item.unwrap_or_else(|| old_item(&self.0, position(index), place))
    }

    /// Spares a loop over numbers the two writes that counting a borrow takes.
    #[inline(always)]
    fn plain_item(&self, index: usize) -> Option<T> {
        // SAFETY: no other code runs while the reference lives. The item owns nothing, so its bits stay
        // valid while they are cloned, and they are not dropped.
        let bits = unsafe { ptr::read(self.0.try_borrow_unguarded().ok()?.items.get(index)?) };
        Some(T::clone(&ManuallyDrop::new(bits)))
    }

    /// For an index that is known to be in range.
    #[inline]
    pub fn item(&self, index: i64) -> T {
        self.at(index, "")
    }

    #[inline]
    pub fn set(index: i64, item: T, array: Self, place: Place) -> Self {
        array.with_item(position(index), item, true, place)
    }

    #[inline]
    pub fn push(item: T, array: Self, place: Place) -> Self {
        array.with_last(item, true, place)
    }

    /// As [`Array::set`], for items that could hold the old version. Were that linked to the new one,
    /// they would form a cycle, so a shared array is copied.
    #[inline]
    pub fn set_or_copy(index: i64, item: T, array: Self, place: Place) -> Self {
        array.with_item(position(index), item, false, place)
    }

    /// The same for [`Array::push`].
    #[inline]
    pub fn push_or_copy(item: T, array: Self, place: Place) -> Self {
        array.with_last(item, false, place)
    }

    /// As [`Array::at`], for an owner who then only drops the array or calls [`Array::put_back`].
    #[inline]
    pub fn take_out(&self, index: i64, place: Place) -> T {
        if self.0.is_unique() {
            let mut version = self.0.borrow_mut();
            if let Some(item) = version.items.swap_remove(position(index)) {
                version.has_vacancy = true;
                return item;
            }
        }
        self.at(index, place)
    }

    /// Follows [`Array::take_out`] of the same index. If that has left the item in, this calls `set`.
    #[inline]
    pub fn put_back(
        index: i64,
        item: T,
        array: Self,
        place: Place,
        set: impl FnOnce(i64, T, Self, Place) -> Self,
    ) -> Self {
        let mut version = array.0.borrow_mut();
        if !mem::take(&mut version.has_vacancy) {
            drop(version);
            return set(index, item, array, place);
        }
        let last = version.items.len();
        version.items.push(item);
        version.items.swap(position(index), last);
        drop(version);
        array
    }

    #[inline]
    fn with_item(mut self, index: usize, item: T, may_link: bool, place: Place) -> Self {
        match self.if_unique().and_then(|version| version.items.get_mut(index)) {
            Some(old) => *old = item,
            None => return self.changed_copy(index, item, may_link, place),
        }
        self
    }

    /// The usual case of [`Array::successor`] in a search, which tries many moves from one short board.
    #[inline(never)]
    fn changed_copy(self, index: usize, item: T, may_link: bool, place: Place) -> Self {
        let version = self.0.borrow();
        if index >= version.items.len() || version.items.len() > Self::SHORT {
            drop(version);
            return self.successor(Some(index), item, may_link, place);
        }
        let mut items = Items::from(&*version.items);
        items[index] = item;
        Array::holding(items, 0)
    }

    #[inline]
    fn with_last(mut self, item: T, may_link: bool, place: Place) -> Self {
        match self.if_unique() {
            Some(Version { items, change: None, .. }) if items.len() < MOST_ITEMS => {
                items.push(item)
            }
            _ => return self.successor(None, item, may_link, place),
        }
        self
    }

    /// A new version, with `item` at `index` or else at its end.
    #[inline(never)]
    fn successor(self, index: Option<usize>, item: T, may_link: bool, place: Place) -> Self {
        let length = self.len();
        match index {
            Some(index) => within_range(index, length, place),
            None => _ = within_limit(length + 1, place),
        }
        let mut old = self.0.borrow_mut();
        if old.change.is_some() {
            old.restore();
        }
        let links = may_link && length > Self::SHORT && old.handovers < length / ITEMS_PER_CHANGE;
        let mut items = if links { mem::take(&mut old.items) } else { Items::from(&*old.items) };
        let replaced = if let Some(index) = index {
            Some((index, mem::replace(&mut items[index], item)))
        } else {
            items.push(item);
            None
        };
        if !links {
            return Array::holding(items, 0);
        }
        let newer = Array::holding(items, old.handovers + 1);
        old.change = Some(Change { newer: newer.clone(), length, replaced });
        newer
    }
}

impl<T: Clone> Version<T> {
    /// Gives an old version its own buffer: the newest one, with the changes since then undone.
    #[cold]
    fn restore(&mut self) {
        let Some(Change { newer, length, replaced }) = &self.change else { return };
        let mut undone = Vec::from_iter(replaced.clone());
        let mut next = newer.clone();
        let mut items = loop {
            let version = next.0.borrow();
            let Some(change) = &version.change else {
                break Items::from(&version.items[..*length]);
            };
            undone.extend(change.replaced.clone().filter(|(index, _)| index < length));
            let newer = change.newer.clone();
            drop(version);
            next = newer;
        };
        for (index, item) in undone.into_iter().rev() {
            items[index] = item;
        }
        // Older versions may lead here. Their chain would grow if this buffer were handed on.
        *self = Version { items, handovers: usize::MAX, change: None, has_vacancy: false };
    }
}

#[cold]
#[inline(never)]
fn old_item<T: Clone>(version: &RefCell<Version<T>>, index: usize, place: Place) -> T {
    let mut version = version.borrow_mut();
    version.restore();
    within_range(index, version.items.len(), place);
    version.items[index].clone()
}

/// What is negative, or too large for a `usize`, lies past the end of any array.
#[inline(always)]
fn position(index: i64) -> usize {
    usize::try_from(index.cast_unsigned()).unwrap_or(usize::MAX)
}

fn within_range(index: usize, length: usize, place: Place) {
    if index >= length {
        fail("index out of range", place);
    }
}

fn within_limit(length: usize, place: Place) -> usize {
    if length > MOST_ITEMS { fail("out of memory", place) } else { length }
}

impl<T> Clone for Array<T> {
    #[inline]
    fn clone(&self) -> Self {
        Array(self.0.clone())
    }
}

impl<T> FromIterator<T> for Array<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Array::holding(Items::from_iter(items), 0)
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::Array;

    #[test]
    fn a_retained_version_keeps_few_changes_alive() {
        let token = Rc::new(());
        let first = Array::repeat(80, Rc::new(()), "");
        let mut last = first.clone();
        for index in 0..10_000 {
            // Reading the version before restores it, which must not start a new chain from it.
            let discarded = Array::set(0, token.clone(), last.clone(), "");
            last.item(0);
            drop(discarded);
            last = Array::set(index % 80, token.clone(), last, "");
        }
        drop(last);
        assert!(Rc::strong_count(&token) <= 2 * 80);
        assert!(first.iter().all(|item| !Rc::ptr_eq(&item, &token)));
    }

    #[test]
    fn changes_to_a_shared_array_copy_a_constant_number_of_items_each() {
        struct Counted(Rc<std::cell::Cell<usize>>);
        impl Clone for Counted {
            fn clone(&self) -> Self {
                self.0.set(self.0.get() + 1);
                Counted(self.0.clone())
            }
        }
        let clones = Rc::default();
        let item = || Counted(Rc::clone(&clones));
        let mut array: Array<_> = (0..1000).map(|_| item()).collect();
        for index in 0..10_000 {
            let second_owner = array.clone();
            array = Array::set(index % 1000, item(), array, "");
            drop(second_owner);
        }
        assert!(clones.get() <= 8 * 10_000);
    }
}
