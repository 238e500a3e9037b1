//! Frees data of any depth in a fixed amount of stack: cells that lie too deep wait in a queue.

use std::cell::{Cell, RefCell};
use std::ptr::NonNull;

use super::{LIMIT, pointer};

/// The stack that one round of freeing may use. It comes out of the reserve.
const ROUND: usize = 16 * 1024;

type Queue = RefCell<Vec<(unsafe fn(NonNull<()>), NonNull<()>)>>;

thread_local! {
    /// In the frame of the outermost `postpone`, while there is one.
    static QUEUE: Cell<Option<NonNull<Queue>>> = const { Cell::new(None) };
}

/// Calls `free(cell)` before the outermost call of this function returns.
///
/// # Safety
///
/// That call must be safe to make, once, at any later time on this thread.
#[cold]
#[inline(never)]
pub(crate) unsafe fn postpone(free: unsafe fn(NonNull<()>), cell: NonNull<()>) {
    struct Finish(usize);
    impl Drop for Finish {
        fn drop(&mut self) {
            QUEUE.set(None);
            LIMIT.set(self.0);
        }
    }

    if let Some(queue) = QUEUE.get() {
        // SAFETY: `Finish` clears the pointer before the queue's frame ends.
        return unsafe { queue.as_ref() }.borrow_mut().push((free, cell));
    }
    let queue = Queue::default();
    QUEUE.set(Some(NonNull::from(&queue)));
    let _finish = Finish(LIMIT.replace(pointer().saturating_sub(ROUND)));
    let mut next = Some((free, cell));
    while let Some((free, cell)) = next {
        // SAFETY: promised by whoever queued it.
        unsafe { free(cell) };
        next = queue.borrow_mut().pop();
    }
}
