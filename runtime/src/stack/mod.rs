//! The stack guard. A recursive function starts with
//!
//! ```text
//! if stack::is_low() { return stack::grow("sum.ls:1:9", move || sum(n)); }
//! ```
//!
//! which compares the stack pointer with a limit. Past it, the call goes on in another segment.
//! Outside any guarded call the limit is the highest address, so the outermost one always comes here,
//! measures the stack that it finds itself on, and puts everything back as it returns.
//!
//! Recursion ends in `stack overflow` by its bytes or by its calls. Calls matter because unwinding
//! takes about a microsecond for each, and a gibibyte holds tens of millions. They are not counted as
//! they happen: the first few nested calls of a segment are made to come here, and their size is
//! taken for that of the rest.

mod freeing;
#[cfg(unix)]
mod segment;

/// Where a stack cannot simply be mapped, `stacker` makes a new one each time.
#[cfg(not(unix))]
mod segment {
    pub(super) fn run(size: usize, call: &mut dyn FnMut()) -> std::io::Result<()> {
        stacker::grow(size, call);
        Ok(())
    }

    pub(super) fn trim() {}
}

use std::cell::Cell;

pub(crate) use self::freeing::postpone;
use crate::failure::{Place, fail};

/// Kept free for what runs between two checks: plain calls, the host's functions, a panic.
const RESERVE: usize = 256 * 1024;
const SEGMENT: usize = 8 * 1024 * 1024;
/// With the thread's own stack, these stay under 1 GiB.
const MAX_SEGMENTS: usize = 124;
const MAX_CALLS: usize = 3_000_000;
const SAMPLE_CALLS: usize = 64;

thread_local! {
    static LIMIT: Cell<usize> = const { Cell::new(usize::MAX) };
    /// Where the last sampled call went on; `RESUMING` until its check has been let through.
    static RESUMED_AT: Cell<usize> = const { Cell::new(usize::MAX) };
    static DEPTH: Cell<Depth> = const { Cell::new(Depth::OUTSIDE) };
}

const RESUMING: usize = 0;

#[derive(Clone, Copy)]
struct Depth {
    /// Where the reserve of this segment starts. It is the limit, unless calls are being sampled.
    floor: usize,
    segments: usize,
    /// An estimate, for the segments that have been sampled.
    calls: usize,
    sample: Option<Sample>,
}

#[derive(Clone, Copy)]
struct Limit {
    place: Place,
    /// How many frames count as one towards `MAX_CALLS`.
    frames_per_count: usize,
}

#[derive(Clone, Copy, Default)]
struct Sample {
    calls: usize,
    bytes: usize,
}

impl Depth {
    const OUTSIDE: Depth = Depth { floor: usize::MAX, segments: 0, calls: 0, sample: None };
}

/// Whether the caller must call itself again through [`grow`].
#[inline(always)]
pub fn is_low() -> bool {
    is_past_limit() && !resume()
}

/// Runs `call` with room on the stack, or fails at `place`. The first thing that `call` does must
/// be to ask [`is_low`].
#[inline(always)]
pub fn grow<R>(place: Place, call: impl FnOnce() -> R) -> R {
    run_extended(Some(place), 1, pointer(), call)
}

/// As [`grow`], where tail calls make up to `frames` frames of what the language counts as one call.
#[inline(always)]
pub fn grow_with_tail_calls<R>(frames: usize, place: Place, call: impl FnOnce() -> R) -> R {
    run_extended(Some(place), frames, pointer(), call)
}

/// As [`grow`], for a walk over data, which only memory limits.
#[inline(always)]
pub fn grow_without_limit<R>(call: impl FnOnce() -> R) -> R {
    run_extended(None, 1, pointer(), call)
}

/// Runs one level of a walk over data, with room on the stack.
#[inline]
pub fn deep<R>(walk: impl FnOnce() -> R) -> R {
    if is_past_limit() { grow_without_limit(walk) } else { walk() }
}

/// Runs `body`, whose own frame may be too large for the reserve, with `bytes` more to spare.
#[inline(never)]
pub fn with_room<R>(bytes: usize, place: Place, body: impl FnOnce() -> R) -> R {
    let lowest = pointer().saturating_sub(bytes);
    let mut body = Some(body);
    let mut result = None;
    let run: &mut dyn FnMut() = &mut || {
        resume();
        result = body.take().map(|body| body());
    };
    if lowest < LIMIT.get() {
        extend(Some(Limit { place, frames_per_count: 1 }), pointer(), bytes, run);
    } else {
        std::hint::black_box(run)();
    }
    result.expect("the body has run")
}

#[inline(always)]
pub(crate) fn is_past_limit() -> bool {
    pointer() < LIMIT.get()
}

/// Lets through the one check that [`grow`] has just answered, if it could not move the limit.
#[inline(always)]
pub(crate) fn resume() -> bool {
    rarely();
    let is_resuming = RESUMED_AT.get() == RESUMING;
    if is_resuming {
        RESUMED_AT.set(pointer());
    }
    is_resuming
}

/// Tells the optimiser to keep the path that calls it out of the way.
#[cold]
#[inline]
fn rarely() {}

#[inline(always)]
fn pointer() -> usize {
    let address: usize;
    // SAFETY: these only read a register. The address of a local would cost every caller a slot.
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
    unsafe {
        std::arch::asm!("mov {}, rsp", out(reg) address, options(nomem, nostack, preserves_flags));
    }
    // SAFETY: as above.
    #[cfg(all(target_arch = "aarch64", target_pointer_width = "64", not(miri)))]
    unsafe {
        std::arch::asm!("mov {}, sp", out(reg) address, options(nomem, nostack, preserves_flags));
    }
    #[cfg(not(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64",
        not(miri)
    )))]
    {
        let marker = 0_u8;
        address = std::hint::black_box(&raw const marker).addr();
    }
    address
}

#[cold]
#[inline(never)]
fn run_extended<R>(
    place: Option<Place>,
    frames: usize,
    here: usize,
    call: impl FnOnce() -> R,
) -> R {
    let limit = place.map(|place| Limit { place, frames_per_count: frames.div_ceil(2) });
    let (mut call, mut result) = (Some(call), None);
    extend(limit, here, 0, &mut || result = call.take().map(|call| call()));
    result.expect("the call has run")
}

/// Runs `call` on this stack if `bytes` are left above the reserve, and otherwise on a new segment.
fn extend(limit: Option<Limit>, here: usize, bytes: usize, call: &mut dyn FnMut()) {
    /// The way back to the caller's check passes through a few frames of this module.
    const DETOUR: usize = 16 * 1024;
    let place = limit.map(|limit| limit.place);
    let outer = Saved::now();
    let mut depth = outer.depth;
    if depth.floor == usize::MAX {
        let room = stacker::remaining_stack().unwrap_or(0).min(SEGMENT);
        depth.floor = here.saturating_sub(room) + RESERVE;
    }
    if here > depth.floor + DETOUR + bytes {
        depth.sample = depth.sample.filter(|_| place.is_some());
        let frames = limit.map_or(1, |limit| limit.frames_per_count);
        depth.count_call(outer.resumed_at.saturating_sub(here) * frames);
        depth.install();
        return call();
    }
    if let Some(place) = place
        && (depth.segments >= MAX_SEGMENTS || depth.calls >= MAX_CALLS)
    {
        fail("stack overflow", place);
    }
    depth.segments += 1;
    // A thread with a small stack runs even its shallow calls on the first segment.
    depth.sample = (place.is_some() && depth.segments > 1).then(Sample::default);
    let size = SEGMENT.max(2 * bytes);
    let outcome = segment::run(size, &mut || {
        depth.floor = pointer() - size + RESERVE;
        depth.install();
        call();
    });
    match (outcome, place) {
        (Ok(()), _) => {}
        (Err(_), Some(place)) => fail("stack overflow", place),
        (Err(error), None) => panic!("no memory for a stack segment: {error}"),
    }
}

impl Depth {
    fn count_call(&mut self, bytes: usize) {
        let Some(sample) = &mut self.sample else { return };
        sample.calls += 1;
        sample.bytes += bytes;
        if sample.calls == SAMPLE_CALLS {
            const SMALLEST_FRAME: usize = 16;
            self.calls += SEGMENT / (sample.bytes / SAMPLE_CALLS).max(SMALLEST_FRAME);
            self.sample = None;
        }
    }

    fn install(self) {
        DEPTH.set(self);
        if self.sample.is_some() {
            LIMIT.set(usize::MAX);
            RESUMED_AT.set(RESUMING);
        } else {
            LIMIT.set(self.floor);
        }
    }
}

/// The guard's state, put back when this is dropped.
struct Saved {
    limit: usize,
    resumed_at: usize,
    depth: Depth,
}

impl Saved {
    fn now() -> Self {
        Saved { limit: LIMIT.get(), resumed_at: RESUMED_AT.get(), depth: DEPTH.get() }
    }
}

impl Drop for Saved {
    fn drop(&mut self) {
        if self.depth.floor == usize::MAX {
            segment::trim();
        }
        LIMIT.set(self.limit);
        RESUMED_AT.set(self.resumed_at);
        DEPTH.set(self.depth);
    }
}
