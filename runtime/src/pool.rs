//! Memory for small cells: a free list for each size, on each thread.
//!
//! A list is refilled a chunk at a time. Chunks go back to the system when their thread ends. With
//! the feature `unpooled` every cell comes from the global allocator, where valgrind can see it.

use std::alloc::{self, Layout};
use std::cell::{Cell, RefCell};
use std::ptr::NonNull;
use std::thread;

const GRAIN: usize = 8;
const LARGEST: usize = 256;
const CHUNK: Layout = Layout::new::<[u64; 2048]>();

/// The first word of a cell that is not in use.
struct Free(Option<NonNull<Free>>);

const CLASSES: usize = LARGEST / GRAIN + 1;

thread_local! {
    // With no destructor, this is one load away, and is still there while the thread ends.
    static FREE: [Cell<Option<NonNull<Free>>>; CLASSES] =
        const { [const { Cell::new(None) }; CLASSES] };
    static CHUNKS: Chunks = Chunks::new();
}

#[inline(always)]
fn class_of(layout: Layout) -> Option<usize> {
    let fits = layout.size() <= LARGEST && layout.align() <= GRAIN;
    if fits && !cfg!(feature = "unpooled") { Some(layout.size().div_ceil(GRAIN)) } else { None }
}

/// Uninitialised memory for `layout`, which is at least a word long.
#[inline]
pub(crate) fn allocate(layout: Layout) -> NonNull<u8> {
    assert!(layout.size() >= size_of::<Free>());
    let Some(class) = class_of(layout) else { return allocate_from_system(layout) };
    FREE.with(|lists| {
        let cell = lists[class].get().unwrap_or_else(|| refill(class));
        // SAFETY: a cell on a list starts with its link.
        lists[class].set(unsafe { cell.read() }.0);
        cell.cast()
    })
}

/// # Safety
///
/// `memory` came from [`allocate`] with this layout, on this thread, and is not used again.
#[inline]
pub(crate) unsafe fn release(memory: NonNull<u8>, layout: Layout) {
    match class_of(layout) {
        // SAFETY: the cell is ours to overwrite, and is large and aligned enough for a link.
        Some(class) => FREE.with(|lists| unsafe {
            memory.cast().write(Free(lists[class].replace(Some(memory.cast()))));
        }),
        // SAFETY: memory with no class came from the global allocator.
        None => unsafe { alloc::dealloc(memory.as_ptr(), layout) },
    }
}

fn allocate_from_system(layout: Layout) -> NonNull<u8> {
    // SAFETY: no caller passes an empty layout.
    NonNull::new(unsafe { alloc::alloc(layout) })
        .unwrap_or_else(|| alloc::handle_alloc_error(layout))
}

/// The cells of a new chunk, linked in the order of their addresses.
#[cold]
#[inline(never)]
fn refill(class: usize) -> NonNull<Free> {
    let (start, size) = (allocate_from_system(CHUNK), class * GRAIN);
    let cells = CHUNK.size() / size;
    let mut next = None;
    for index in (0..cells).rev() {
        // SAFETY: the cell lies inside the chunk, at a multiple of `GRAIN`.
        unsafe {
            let cell = start.add(index * size).cast();
            cell.write(Free(next));
            next = Some(cell);
        }
    }
    // This fails only in a destructor that runs after ours, whose chunk is then lost.
    let _ = CHUNKS.try_with(|chunks| chunks.all.borrow_mut().push(Chunk { start, cells }));
    start.cast()
}

struct Chunk {
    start: NonNull<u8>,
    cells: usize,
}

struct Chunks {
    all: RefCell<Vec<Chunk>>,
    /// The main thread ends with the process, which need not wait for a walk over every cell.
    ends_with_process: bool,
}

impl Chunks {
    fn new() -> Self {
        let ends_with_process = thread::current().name() == Some("main");
        Chunks { all: RefCell::default(), ends_with_process }
    }
}

impl Drop for Chunks {
    /// Frees each chunk whose cells are all free. Another thread-local may still hold the others.
    fn drop(&mut self) {
        let chunks = self.all.get_mut();
        if self.ends_with_process {
            return;
        }
        chunks.sort_unstable_by_key(|chunk| chunk.start);
        for class in 0..CLASSES {
            let mut next = FREE.with(|lists| lists[class].take());
            while let Some(cell) = next {
                let after = chunks.partition_point(|chunk| chunk.start <= cell.cast());
                chunks[after - 1].cells -= 1;
                // SAFETY: a cell on a list starts with its link.
                next = unsafe { cell.read() }.0;
            }
        }
        for chunk in chunks.iter().filter(|chunk| chunk.cells == 0) {
            // SAFETY: none of its cells is in use, or on a list any more.
            unsafe { alloc::dealloc(chunk.start.as_ptr(), CHUNK) };
        }
    }
}
