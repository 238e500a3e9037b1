//! The items of an array: a `Vec` whose memory comes from the pool while it is small.

use std::alloc::Layout;
use std::ops::{Deref, DerefMut};
use std::ptr::{self, NonNull};
use std::slice;

use crate::pool;

pub(super) struct Items<T> {
    /// Dangling while `capacity` is 0.
    start: NonNull<T>,
    length: usize,
    capacity: usize,
}

#[inline]
fn layout<T>(capacity: usize) -> Layout {
    let size = size_of::<T>().saturating_mul(capacity).max(size_of::<usize>());
    Layout::from_size_align(size, align_of::<T>()).expect("an array fits in memory")
}

impl<T> Items<T> {
    /// Takes at most `count` of `source`.
    #[inline]
    pub fn counted(count: usize, source: impl IntoIterator<Item = T>) -> Self {
        if count == 0 {
            return Items::default();
        }
        let start = pool::allocate(layout::<T>(count)).cast();
        let mut items = Items { start, length: 0, capacity: count };
        // Counted apart, so that the loop becomes a `memcpy`. A panic then leaks what is written.
        let mut length = 0;
        for (index, item) in (0..count).zip(source) {
            // SAFETY: the index is below the capacity.
            unsafe { start.add(index).write(item) };
            length = index + 1;
        }
        items.length = length;
        items
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        if self.length == self.capacity {
            self.grow();
        }
        // SAFETY: the length is below the capacity.
        unsafe { self.start.add(self.length).write(item) };
        self.length += 1;
    }

    /// Moves the last item into the place of this one.
    #[inline]
    pub fn swap_remove(&mut self, index: usize) -> Option<T> {
        (index < self.length).then(|| {
            self.length -= 1;
            // SAFETY: both are written, and the last is no longer counted.
            unsafe {
                let item = self.start.add(index).read();
                self.start.add(index).copy_from(self.start.add(self.length), 1);
                item
            }
        })
    }

    #[inline(never)]
    fn grow(&mut self) {
        const LEAST: usize = 8;
        let capacity = self.capacity.saturating_mul(2).max(LEAST);
        let new = layout::<T>(capacity);
        let memory = match self.capacity {
            0 => pool::allocate(new),
            // SAFETY: the memory came from the pool with this layout, and is replaced at once.
            old => unsafe { pool::enlarge(self.start.cast(), layout::<T>(old), new) },
        };
        (self.start, self.capacity) = (memory.cast(), capacity);
    }
}

impl<T> Default for Items<T> {
    #[inline]
    fn default() -> Self {
        Items { start: NonNull::dangling(), length: 0, capacity: 0 }
    }
}

impl<T> Deref for Items<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: so many items are written.
        unsafe { slice::from_raw_parts(self.start.as_ptr(), self.length) }
    }
}

impl<T> DerefMut for Items<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: so many items are written, and `self` is their only owner.
        unsafe { slice::from_raw_parts_mut(self.start.as_ptr(), self.length) }
    }
}

impl<T: Clone> From<&[T]> for Items<T> {
    #[inline]
    fn from(items: &[T]) -> Self {
        Items::counted(items.len(), items.iter().cloned())
    }
}

impl<T> FromIterator<T> for Items<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(source: I) -> Self {
        let mut source = source.into_iter();
        let mut items = Items::counted(source.size_hint().0, &mut source);
        source.for_each(|item| items.push(item));
        items
    }
}

impl<T> Drop for Items<T> {
    #[inline]
    fn drop(&mut self) {
        if self.capacity > 0 {
            // SAFETY: nothing else has the items, whose memory came from the pool with this layout.
            unsafe {
                ptr::drop_in_place::<[T]>(&mut **self);
                pool::release(self.start.cast(), layout::<T>(self.capacity));
            }
        }
    }
}
