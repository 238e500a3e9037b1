//! Turns the guard on for a whole call from the host, where that takes only a few instructions.
//!
//! Otherwise each outermost check of the call, and each freeing of nested data, would take the slow way.

use super::{DEPTH, DETOUR, Depth, LIMIT, RESERVE, pointer};

/// Whether it has turned the guard on, and must turn it off.
pub(crate) struct Entry(bool);

impl Entry {
    #[inline]
    pub fn new() -> Self {
        let here = pointer();
        let is_outside = LIMIT.get() == usize::MAX && DEPTH.get().top == Depth::OUTSIDE.top;
        let depth = if is_outside { Depth::of_thread(here) } else { None };
        let depth = depth.filter(|depth| depth.room_below(here) > RESERVE + DETOUR);
        Entry(depth.map(Depth::install).is_some())
    }
}

impl Drop for Entry {
    #[inline]
    fn drop(&mut self) {
        if self.0 {
            LIMIT.set(usize::MAX);
            DEPTH.set(Depth::OUTSIDE);
            #[cfg(unix)]
            super::segment::trim();
        }
    }
}
