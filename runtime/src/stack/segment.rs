//! Running on another stack.
//!
//! Segments are kept until the outermost guarded call returns, so a loop that crosses the edge of one
//! makes no system calls. After a call that needed only one, that one stays for the next.
//!
//! The host may use `stacker`, which knows the bottom of one stack and takes all that lies above it
//! for free room. So a segment must lie below that address, where `stacker` sees no room at all.
//! Otherwise `stacker` makes the segment itself, which costs system calls each time.

use std::cell::{Cell, RefCell};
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
    /// Whether more than one is idle. It is quicker to read than `IDLE`.
    static HAS_MANY: Cell<bool> = const { Cell::new(false) };
}

/// Runs `call` on a stack of at least `size` bytes. If the host is growing stacks too, it would leave
/// a segment of ours at once, so it gets one that `stacker` knows.
pub(super) fn run(size: usize, host_grows: bool, call: &mut dyn FnMut()) -> io::Result<()> {
    let found = if host_grows { None } else { find(size.next_multiple_of(GUARD))? };
    let Some(segment) = found else {
        stacker::grow(size, call);
        return Ok(());
    };
    // SAFETY: the memory is aligned, writable and ours alone, and no panic leaves the closure.
    let outcome = unsafe {
        psm::on_stack(segment.mapping.cast::<u8>().add(GUARD), segment.size, || {
            panic::catch_unwind(AssertUnwindSafe(call))
        })
    };
    // In a thread that is ending, the segment is dropped instead.
    let _ = IDLE.try_with(|idle| {
        let mut idle = idle.borrow_mut();
        idle.push(segment);
        HAS_MANY.set(idle.len() > 1);
    });
    outcome.map_err(|payload| panic::resume_unwind(payload))
}

/// A segment that lies below the stack that `stacker` knows, if the system gives one.
fn find(size: usize) -> io::Result<Option<Segment>> {
    let ceiling = super::pointer().saturating_sub(stacker::remaining_stack().unwrap_or(0));
    let fits = |segment: &Segment| {
        segment.size >= size && segment.mapping.addr() + GUARD + segment.size <= ceiling
    };
    if let Ok(Some(kept)) = IDLE.try_with(|idle| idle.borrow_mut().pop().filter(fits)) {
        return Ok(Some(kept));
    }
    // First wherever the system likes, and then ever further below.
    let distances = (1..=4).filter_map(|step| size.checked_mul(16_usize.pow(step)));
    let wishes = distances.filter_map(|distance| ceiling.checked_sub(distance));
    for wish in std::iter::once(0).chain(wishes) {
        let segment = Segment::new(size, wish - wish % GUARD)?;
        if fits(&segment) {
            return Ok(Some(segment));
        }
    }
    Ok(None)
}

/// Gives the segments back, unless there is only one.
#[inline]
pub(super) fn trim() {
    #[cold]
    fn free_all() {
        HAS_MANY.set(false);
        let _ = IDLE.try_with(RefCell::take);
    }

    if HAS_MANY.get() {
        free_all();
    }
}

impl Segment {
    fn new(size: usize, wish: usize) -> io::Result<Self> {
        let wish = ptr::without_provenance_mut(wish);
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        #[cfg(target_os = "openbsd")]
        let flags = flags | libc::MAP_STACK;
        // SAFETY: without `MAP_FIXED`, a new anonymous mapping touches no memory that is in use.
        let mapping = unsafe { libc::mmap(wish, GUARD + size, access, flags, -1, 0) };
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
