//! Calls of the host's code.
//!
//! The host may change stacks, or suspend this one and run another, and then call us from there. So
//! the guard is off while it runs, and the first check that follows finds out where it stands.

use super::{LIMIT, RESERVE, Saved, fail, pointer};

/// The stack that a callback or an extern can count on.
const HOST_ROOM: usize = 1024 * 1024;

/// Calls a callback or an extern.
#[inline(always)]
pub fn call_host<R>(call: impl FnOnce() -> R) -> R {
    unguarded(HOST_ROOM, true, call)
}

/// Runs one level of a walk over data that also runs the host's code, as serde's do.
#[inline(always)]
pub fn deep_with_host<R>(walk: impl FnOnce() -> R) -> R {
    unguarded(RESERVE, false, walk)
}

#[inline]
fn unguarded<R>(bytes: usize, is_limited: bool, call: impl FnOnce() -> R) -> R {
    let here = pointer();
    let outer = Saved::at(here);
    LIMIT.set(usize::MAX);
    if outer.depth.room_below(here) > bytes + super::DETOUR {
        return in_own_frame(call);
    }
    let (mut call, mut result) = (Some(call), None);
    on_segment(&outer, is_limited, &mut || result = call.take().map(in_own_frame));
    result.expect("the call has run")
}

/// Inlined, a large frame would be taken before the room for it has been checked.
#[inline(never)]
fn in_own_frame<R>(call: impl FnOnce() -> R) -> R {
    call()
}

#[cold]
#[inline(never)]
fn on_segment(outer: &Saved, is_limited: bool, call: &mut dyn FnMut()) {
    // Recursion through the host in which none of our functions checks. Any other fails sooner.
    if is_limited && outer.depth.is_spent(4) {
        fail("stack overflow", "");
    }
    outer.on_segment(super::SEGMENT, is_limited.then_some(""), &mut |depth| {
        super::DEPTH.set(depth);
        super::RESUMED_AT.set(pointer());
        call();
    });
}
