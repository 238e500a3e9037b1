//! Constants, each computed at most once on each thread, because cells never leave their thread.
//!
//! All share one thread-local table: rustc spends milliseconds on each `thread_local!`, and a program
//! may have thousands of constants.

use std::any::Any;
use std::cell::RefCell;
use std::ptr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::pool;

pub struct Constant<T> {
    /// Its place in every thread's table, which no other constant has.
    index: AtomicUsize,
    compute: fn() -> T,
}

const UNNUMBERED: usize = usize::MAX;

static COUNT: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static VALUES: RefCell<Vec<Option<Box<dyn Any>>>> = {
        // Destructors run in reverse, and the pool must outlast these cells.
        pool::start();
        RefCell::default()
    };
}

impl<T: Clone + 'static> Constant<T> {
    pub const fn new(compute: fn() -> T) -> Self {
        Constant { index: AtomicUsize::new(UNNUMBERED), compute }
    }

    #[inline]
    pub fn get(&'static self) -> T {
        let known = VALUES.try_with(|values| {
            let values = values.borrow();
            let value = values.get(self.index.load(Relaxed))?.as_deref()?;
            // SAFETY: only `initialise` of this constant writes at its index.
            Some(unsafe { &*ptr::from_ref(value).cast::<T>() }.clone())
        });
        known.ok().flatten().unwrap_or_else(|| self.initialise())
    }

    #[cold]
    #[inline(never)]
    fn initialise(&'static self) -> T {
        let value = (self.compute)();
        store(&self.index, Box::new(value.clone()));
        value
    }
}

fn store(index: &AtomicUsize, value: Box<dyn Any>) {
    if index.load(Relaxed) == UNNUMBERED {
        // If another thread numbers it first, that number stands.
        let _ = index.compare_exchange(UNNUMBERED, COUNT.fetch_add(1, Relaxed), Relaxed, Relaxed);
    }
    let index = index.load(Relaxed);
    // A thread that is ending has no table, and computes a constant at each use.
    let _ = VALUES.try_with(|values| {
        let mut values = values.borrow_mut();
        if values.len() <= index {
            values.resize_with(index + 1, || None);
        }
        values[index].replace(value)
    });
}
