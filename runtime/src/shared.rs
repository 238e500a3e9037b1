//! Counted cells, which hold all data that is recursive or large.
//!
//! A cell belongs to one thread, so its count is a plain number. One that has a single owner can be
//! taken apart and filled again in place (Reinking and others, "Perceus: Garbage Free Reference
//! Counting with Reuse", 2021).

use std::alloc::Layout;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::ptr::NonNull;

use crate::{pool, stack};

/// Like `Rc<T>`, from a pool and without weak references. It frees data of any depth.
pub struct Shared<T: 'static>(NonNull<Counted<T>>);

/// The count comes first, so that a function value can keep it without knowing `T`.
#[repr(C)]
pub(crate) struct Counted<T> {
    pub count: Cell<usize>,
    pub value: T,
}

/// The memory of a cell that has been taken apart, if it had no other owner.
pub struct Spare<T>(Option<NonNull<Counted<T>>>);

impl<T> Shared<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Spare::NONE.fill(value)
    }

    #[inline(always)]
    fn counted(&self) -> &Counted<T> {
        // SAFETY: a cell lives as long as it has an owner.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    pub(crate) fn is_unique(&self) -> bool {
        self.counted().count.get() == 1
    }

    /// The value of a cell that has just been made.
    ///
    /// # Panics
    ///
    /// If it has another owner.
    #[inline]
    pub fn unique(&mut self) -> &mut T {
        assert!(self.is_unique(), "a new cell has one owner");
        // SAFETY: the only owner is borrowed for as long as the result.
        unsafe { &mut self.0.as_mut().value }
    }

    /// Hands the caller this owner's part of the count.
    #[inline]
    pub(crate) fn into_raw(self) -> NonNull<Counted<T>> {
        ManuallyDrop::new(self).0
    }
}

impl<T: Clone> Shared<T> {
    /// The value: moved out of a cell with one owner, and cloned out of any other.
    #[inline]
    pub fn take(self) -> T {
        self.open().0
    }

    /// As [`Shared::take`], and keeps the memory for another value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(self) -> (T, Spare<T>) {
        if self.is_unique() {
            let cell = self.into_raw();
            // SAFETY: the last owner is gone, and a `Spare` never reads the value.
            (unsafe { (&raw const (*cell.as_ptr()).value).read() }, Spare(Some(cell)))
        } else {
            let value = T::clone(&self);
            // Another owner remains, so this need not test the count again.
            let this = ManuallyDrop::new(self);
            this.counted().count.set(this.counted().count.get().wrapping_sub(1));
            (value, Spare::NONE)
        }
    }
}

impl<T> Spare<T> {
    pub const NONE: Self = Spare(None);

    /// A cell for `value`: this one if there is one, or else a new one.
    #[inline]
    pub fn fill(self, value: T) -> Shared<T> {
        let cell = match ManuallyDrop::new(self).0 {
            Some(cell) => cell,
            None => pool::allocate(Layout::new::<Counted<T>>()).cast(),
        };
        // SAFETY: the memory fits a `Counted<T>`, holds no value, and is nobody else's.
        unsafe { cell.write(Counted { count: Cell::new(1), value }) };
        Shared(cell)
    }
}

impl<T> Drop for Spare<T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(cell) = self.0 {
            // SAFETY: the memory came from the pool, and holds no value.
            unsafe { pool::release(cell.cast(), Layout::new::<Counted<T>>()) };
        }
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref(&self) -> &T {
        &self.counted().value
    }
}

impl<T> Clone for Shared<T> {
    #[inline]
    fn clone(&self) -> Self {
        let count = &self.counted().count;
        count.set(one_more(count.get()));
        Shared(self.0)
    }
}

/// The count of a cell that has an owner, and gains another.
#[inline(always)]
pub(crate) fn one_more(count: usize) -> usize {
    if usize::BITS < 64 && count == usize::MAX {
        std::process::abort();
    }
    // SAFETY: each owner takes memory, so only centuries of `mem::forget` could overflow 64 bits.
    // Knowing this, the optimiser removes a clone together with the drop that follows it.
    #[cfg(not(debug_assertions))]
    unsafe {
        std::hint::assert_unchecked(count > 0 && count < usize::MAX);
    }
    count.wrapping_add(1)
}

impl<T> Drop for Shared<T> {
    #[inline]
    fn drop(&mut self) {
        match self.counted().count.get() {
            // SAFETY: this was the last owner.
            1 => unsafe { free::<T>(self.0.cast()) },
            count => self.counted().count.set(count.wrapping_sub(1)),
        }
    }
}

/// # Safety
///
/// `cell` is a `Counted<T>` whose last owner has gone.
#[inline(never)]
pub(crate) unsafe fn free<T: 'static>(cell: NonNull<()>) {
    if std::mem::needs_drop::<T>() && stack::is_past_limit() {
        // SAFETY: the same call, later. `T` borrows nothing that could have gone by then.
        return unsafe { stack::postpone(free::<T>, cell) };
    }
    let cell = cell.cast::<Counted<T>>();
    // SAFETY: nothing else reads the value. It is dropped last, which makes a loop of a list.
    let value = unsafe { cell.read() }.value;
    drop(Spare(Some(cell)));
    drop(value);
}
