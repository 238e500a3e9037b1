//! What is worked out from a literal once on each thread, and found again by the literal's address.

use std::cell::RefCell;
use std::thread::LocalKey;

use crate::pool;

/// In the order of their addresses and lengths.
pub(super) struct PerLiteral<T>(RefCell<Vec<((usize, usize), T)>>);

impl<T> PerLiteral<T> {
    pub fn new() -> Self {
        // Destructors run in reverse, and the pool must outlast what is kept here.
        pool::start();
        PerLiteral(RefCell::default())
    }

    /// Calls `work` on what `make` gives for the literal. Neither may use the same table.
    #[inline]
    pub fn with<R>(
        table: &'static LocalKey<Self>,
        literal: &'static str,
        make: impl Fn() -> T,
        work: impl Fn(&mut T) -> R,
    ) -> R {
        let key = (literal.as_ptr().addr(), literal.len());
        let with_kept = table.try_with(|table| {
            let mut entries = table.0.borrow_mut();
            let at = entries.binary_search_by_key(&key, |entry| entry.0).unwrap_or_else(|at| {
                entries.insert(at, (key, make()));
                at
            });
            work(&mut entries[at].1)
        });
        // A thread that is ending has no table.
        with_kept.unwrap_or_else(|_| work(&mut make()))
    }
}
