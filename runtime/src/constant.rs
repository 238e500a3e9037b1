//! Constants, each computed at most once on each thread, because cells never leave their thread.

use std::thread::LocalKey;

/// The value of `key`. While the thread is ending the key may be gone, and `compute` stands in.
#[inline]
pub fn get<T: Clone>(key: &'static LocalKey<T>, compute: fn() -> T) -> T {
    key.try_with(T::clone).unwrap_or_else(|_| compute())
}
