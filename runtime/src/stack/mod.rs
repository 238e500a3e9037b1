//! The stack guard. A recursive function starts with
//!
//! ```text
//! if stack::is_low() { return stack::grow("sum.ls:1:9", move || sum(n)); }
//! ```
//!
//! which compares the stack pointer with a limit. Past it, the call goes on in another segment.
//! Outside any guarded call, and while the host's code runs, the limit is the highest address. So the
//! outermost call always comes here, finds out which stack it is on, and puts everything back as it
//! returns. It leaves a stack of unknown size, such as a coroutine's, at once.
//!
//! Recursion ends in `stack overflow` by its bytes or by its calls. Calls matter because unwinding
//! takes about a microsecond for each, and a gibibyte holds tens of millions. They are not counted as
//! they happen: the first few nested calls of a segment are made to come here, and their size is
//! taken for that of the rest.

mod entry;
mod freeing;
mod host;
#[cfg(unix)]
mod segment;
mod thread;

/// Where a stack cannot simply be mapped, `stacker` makes a new one each time.
#[cfg(not(unix))]
mod segment {
    pub(super) fn run(size: usize, _: bool, call: &mut dyn FnMut()) -> std::io::Result<()> {
        stacker::grow(size, call);
        Ok(())
    }
}

use std::cell::Cell;

pub(crate) use self::entry::Entry;
pub(crate) use self::freeing::postpone;
pub use self::host::{call_host, deep_with_host};
use crate::failure::{Place, fail};

/// Kept free for what runs between two checks: plain calls, dropping, a panic.
const RESERVE: usize = 256 * 1024;
const SEGMENT: usize = 8 * 1024 * 1024;
/// With the thread's own stack, these stay under 1 GiB.
const MAX_SEGMENTS: usize = 124;
const MAX_CALLS: usize = 3_000_000;
const SAMPLE_CALLS: usize = 64;
const SMALLEST_FRAME: usize = 16;
/// The way back to the caller's check passes through a few frames of this module.
const DETOUR: usize = 16 * 1024;

thread_local! {
    static LIMIT: Cell<usize> = const { Cell::new(usize::MAX) };
    /// Where the last sampled call went on; `RESUMING` until its check has been let through.
    static RESUMED_AT: Cell<usize> = const { Cell::new(usize::MAX) };
    static DEPTH: Cell<Depth> = const { Cell::new(Depth::OUTSIDE) };
}

const RESUMING: usize = 0;

#[derive(Clone, Copy)]
struct Depth {
    /// The stack in use. The limit is `RESERVE` above its bottom, unless calls are being sampled.
    bottom: usize,
    top: usize,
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
    const OUTSIDE: Depth = Depth { bottom: 0, top: 0, segments: 0, calls: 0, sample: None };

    /// The state on the thread's own stack, if `here` is on it.
    #[inline]
    fn of_thread(here: usize) -> Option<Depth> {
        let own = thread::stack_around(here)?;
        let bottom = own.start.max(here.saturating_sub(SEGMENT));
        Some(Depth { bottom, top: own.end, ..Depth::OUTSIDE })
    }

    #[inline]
    fn holds(self, here: usize) -> bool {
        (self.bottom..self.top).contains(&here)
    }

    #[inline]
    fn room_below(self, here: usize) -> usize {
        if self.holds(here) { here - self.bottom } else { 0 }
    }

    /// Whether recursion has reached its limit, and gone this many segments beyond.
    fn is_spent(self, beyond: usize) -> bool {
        self.segments >= MAX_SEGMENTS + beyond
            || self.calls >= MAX_CALLS + beyond * (SEGMENT / SMALLEST_FRAME)
    }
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
    let place = limit.map(|limit| limit.place);
    let outer = Saved::at(here);
    let mut depth = outer.depth;
    let has_room = depth.room_below(here) > RESERVE + DETOUR + bytes;
    // With room left, only calls of the host's code can have added segments past the limit.
    if let Some(place) = place
        && depth.is_spent(if has_room { 2 } else { 0 })
    {
        fail("stack overflow", place);
    }
    if has_room {
        depth.sample = depth.sample.filter(|_| place.is_some());
        let frames = limit.map_or(1, |limit| limit.frames_per_count);
        depth.count_call(outer.resumed_at.saturating_sub(here).saturating_mul(frames));
        depth.install();
        return call();
    }
    outer.on_segment(SEGMENT.max(2 * bytes), place, &mut |depth| {
        depth.install();
        call();
    });
}

impl Depth {
    fn count_call(&mut self, bytes: usize) {
        let Some(sample) = &mut self.sample else { return };
        sample.calls += 1;
        sample.bytes += bytes;
        if sample.calls == SAMPLE_CALLS {
            self.calls += SEGMENT / (sample.bytes / SAMPLE_CALLS).max(SMALLEST_FRAME);
            self.sample = None;
        }
    }

    #[inline]
    fn install(self) {
        DEPTH.set(self);
        if self.sample.is_some() {
            LIMIT.set(usize::MAX);
            RESUMED_AT.set(RESUMING);
        } else {
            LIMIT.set(self.bottom + RESERVE);
        }
    }
}

/// The guard's state, put back when this is dropped.
///
/// Coroutines return in any order, so only a state that describes the running stack is ever put back.
/// Another stack may be gone by then.
struct Saved {
    limit: usize,
    resumed_at: usize,
    depth: Depth,
    /// `depth` was found just now, and no call further out on this stack relies on it.
    is_outermost: bool,
}

impl Saved {
    #[inline]
    fn at(here: usize) -> Self {
        let (last, resumed_at) = (DEPTH.get(), RESUMED_AT.get());
        if last.holds(here) {
            return Saved { limit: LIMIT.get(), resumed_at, depth: last, is_outermost: false };
        }
        let unknown = Depth { segments: last.segments, calls: last.calls, ..Depth::OUTSIDE };
        let depth = Depth::of_thread(here).unwrap_or(unknown);
        Saved { limit: usize::MAX, resumed_at, depth, is_outermost: true }
    }

    /// Runs `call` on a new segment, whose state it is given. Without a place there is no limit.
    fn on_segment(&self, size: usize, place: Option<Place>, call: &mut dyn FnMut(Depth)) {
        let mut depth = self.depth;
        // The host has moved from one of our segments, which it has not filled, to a stack of its own.
        let host_grows = self.is_outermost && depth.segments > 0;
        depth.segments += usize::from(!host_grows);
        // A thread with a small stack runs even its shallow calls on the first segment.
        depth.sample = (place.is_some() && depth.segments > 1).then(Sample::default);
        let outcome = segment::run(size, host_grows, &mut || {
            let top = pointer();
            call(Depth { bottom: top - size + DETOUR, top, ..depth });
        });
        match (outcome, place) {
            (Ok(()), _) => {}
            (Err(_), Some(place)) => fail("stack overflow", place),
            (Err(error), None) => panic!("no memory for a stack segment: {error}"),
        }
    }
}

impl Drop for Saved {
    #[inline]
    fn drop(&mut self) {
        LIMIT.set(self.limit);
        RESUMED_AT.set(self.resumed_at);
        DEPTH.set(if self.is_outermost { Depth::OUTSIDE } else { self.depth });
        #[cfg(unix)]
        if self.is_outermost && self.depth.segments == 0 {
            segment::trim();
        }
    }
}
