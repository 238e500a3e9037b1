//! Where the thread's own stack lies. Code that runs anywhere else, as in a coroutine, is on a stack
//! of unknown size.

use std::ops::Range;

/// The addresses of the stack that holds `here`, if they are known.
#[cfg(unix)]
#[inline]
pub(super) fn stack_around(here: usize) -> Option<Range<usize>> {
    /// A main thread without a limit claims addresses that later mappings may take.
    const MOST_TRUSTED: usize = 64 * 1024 * 1024;
    thread_local!(static BOUNDS: (usize, usize) = top_and_size().unwrap_or_default());
    let (top, size) = BOUNDS.with(|bounds| *bounds);
    Some(top - size.min(MOST_TRUSTED)..top).filter(|stack| stack.contains(&here))
}

#[cfg(not(unix))]
pub(super) fn stack_around(here: usize) -> Option<Range<usize>> {
    Some(here.saturating_sub(stacker::remaining_stack()?)..here + 1)
}

#[cfg(all(any(target_os = "linux", target_os = "android"), not(miri)))]
fn top_and_size() -> Option<(usize, usize)> {
    let mut attributes = std::mem::MaybeUninit::uninit();
    let (mut bottom, mut size) = (std::ptr::null_mut(), 0);
    // SAFETY: the attributes are read, and then destroyed, only if the first call has written them.
    unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        let status = libc::pthread_attr_getstack(attributes.as_ptr(), &mut bottom, &mut size);
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
        (status == 0).then(|| (bottom.addr() + size, size))
    }
}

#[cfg(all(target_os = "macos", not(miri)))]
fn top_and_size() -> Option<(usize, usize)> {
    // SAFETY: these only ask about the running thread.
    unsafe {
        let thread = libc::pthread_self();
        Some((
            libc::pthread_get_stackaddr_np(thread).addr(),
            libc::pthread_get_stacksize_np(thread),
        ))
    }
}

/// Every guarded call then runs on a segment.
#[cfg(all(
    unix,
    any(miri, not(any(target_os = "linux", target_os = "android", target_os = "macos")))
))]
fn top_and_size() -> Option<(usize, usize)> {
    None
}
