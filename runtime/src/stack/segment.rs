//! Running on another stack.
//!
//! Segments are kept until the outermost guarded call returns, so a loop that crosses the edge of one
//! makes no system calls. One is kept until the thread ends.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::{io, ptr};

/// Inaccessible, below each segment, so that a host function that overruns it is stopped. It is a
/// multiple of every page size in use.
const GUARD: usize = 64 * 1024;

struct Segment {
    mapping: *mut libc::c_void,
    size: usize,
}

thread_local! {
    /// The last was left most recently.
    static IDLE: RefCell<Vec<Segment>> = const { RefCell::new(Vec::new()) };
}

/// Runs `call` on a stack of at least `size` bytes.
pub(super) fn run(size: usize, call: &mut dyn FnMut()) -> io::Result<()> {
    let kept = IDLE.try_with(|idle| idle.borrow_mut().pop_if(|segment| segment.size >= size));
    let segment = match kept {
        Ok(Some(segment)) => segment,
        _ => Segment::new(size.next_multiple_of(GUARD))?,
    };
    // SAFETY: the memory is aligned, writable and ours alone, and no panic leaves the closure.
    let outcome = unsafe {
        psm::on_stack(segment.mapping.cast::<u8>().add(GUARD), segment.size, || {
            panic::catch_unwind(AssertUnwindSafe(call))
        })
    };
    // In a thread that is ending, the segment is dropped instead.
    let _ = IDLE.try_with(|idle| idle.borrow_mut().push(segment));
    outcome.map_err(|payload| panic::resume_unwind(payload))
}

/// Gives back all segments but one.
pub(super) fn trim() {
    let _ = IDLE.try_with(|idle| {
        let mut idle = idle.borrow_mut();
        if idle.len() > 1 {
            idle.reverse();
            idle.truncate(1);
        }
    });
}

impl Segment {
    fn new(size: usize) -> io::Result<Self> {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        #[cfg(target_os = "openbsd")]
        let flags = flags | libc::MAP_STACK;
        // SAFETY: a new anonymous mapping touches no memory that is in use.
        let mapping = unsafe { libc::mmap(ptr::null_mut(), GUARD + size, access, flags, -1, 0) };
        if mapping == libc::MAP_FAILED {
            return Err(io::Error::last_os_error());
        }
        let segment = Segment { mapping, size };
        // SAFETY: these are the first pages of that mapping.
        match unsafe { libc::mprotect(mapping, GUARD, libc::PROT_NONE) } {
            0 => Ok(segment),
            _ => Err(io::Error::last_os_error()),
        }
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        // SAFETY: nothing runs on a segment that is dropped.
        unsafe { libc::munmap(self.mapping, GUARD + self.size) };
    }
}
