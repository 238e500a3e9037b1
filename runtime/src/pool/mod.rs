//! Memory for small cells, from pages that belong to one thread and hold cells of one size.
//!
//! A freed cell goes back to its own page, and new cells come from one page at a time (Leijen and
//! others, "Mimalloc: Free List Sharding in Action", 2019). With one list for all pages, data that is
//! built and freed many times ends up scattered, and is several times slower to walk.
//!
//! With the feature `unpooled` every cell comes from the global allocator, where valgrind can see it.

mod blocks;

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr::NonNull;

pub(crate) use self::blocks::{Call, start};

const GRAIN: usize = 8;
const LARGEST: usize = 1024;
/// Cells over this size come in coarser steps, since each size that is in use takes a page.
const LARGEST_FINE: usize = 256;
const COARSE_GRAIN: usize = 64;
const CLASSES: usize = LARGEST / GRAIN + 1;
/// Also a page's alignment, so that a cell's address leads to its page.
const PAGE: usize = 32 * 1024;
/// Cells start a cache line into their page.
const HEADER: usize = 64;
/// A page is used again once this share of it is free, so that changing pages stays rare.
const REUSE_SHARE: usize = 8;

/// The first word of a cell that is not in use.
struct Free(Option<NonNull<Free>>);

/// The start of a page.
struct Header {
    /// The cells that have been freed since the page was last handed out.
    freed: Cell<Option<NonNull<Free>>>,
    /// Counts them down. As it reaches zero, the page joins its class's queue.
    countdown: Cell<isize>,
    /// 0 for a page that holds no cells.
    class: Cell<usize>,
    next: Cell<Option<Page>>,
}

/// A page whose header is written. It stays valid while it has a cell in use, or is in a queue.
#[derive(Clone, Copy)]
struct Page(NonNull<Header>);

thread_local! {
    // With no destructors, these are one load away, and are still there while the thread ends.
    static READY: [Cell<Option<NonNull<Free>>>; CLASSES] =
        const { [const { Cell::new(None) }; CLASSES] };
    /// For each class, the pages with cells to spare. Class 0 has the empty pages.
    static QUEUES: [Cell<Option<Page>>; CLASSES] = const { [const { Cell::new(None) }; CLASSES] };
}

#[inline(always)]
fn class_of(layout: Layout) -> Option<usize> {
    match layout.size() {
        _ if layout.align() > GRAIN || cfg!(feature = "unpooled") => None,
        size @ ..=LARGEST_FINE => Some(size.div_ceil(GRAIN)),
        size @ ..=LARGEST => Some(size.next_multiple_of(COARSE_GRAIN) / GRAIN),
        _ => None,
    }
}

/// Uninitialised memory for `layout`, which is at least a word long.
#[inline]
pub(crate) fn allocate(layout: Layout) -> NonNull<u8> {
    assert!(layout.size() >= size_of::<Free>());
    let Some(class) = class_of(layout) else { return allocate_from_system(layout) };
    READY.with(|ready| {
        let cell = ready[class].get().unwrap_or_else(|| refill(class));
        // SAFETY: a cell on a list starts with its link.
        ready[class].set(unsafe { cell.read() }.0);
        cell.cast()
    })
}

/// # Safety
///
/// `memory` came from [`allocate`] with this layout, on this thread, and is not used again.
#[inline]
pub(crate) unsafe fn release(memory: NonNull<u8>, layout: Layout) {
    // SAFETY: the class tells where the memory came from.
    unsafe {
        match class_of(layout) {
            Some(_) => return_to_page(memory.cast()),
            None => alloc::dealloc(memory.as_ptr(), layout),
        }
    }
}

/// Memory for `new` that starts with the bytes of `memory`.
///
/// # Safety
///
/// As for [`release`] with `old`. `new` is at least as large, and has the same alignment.
pub(crate) unsafe fn enlarge(memory: NonNull<u8>, old: Layout, new: Layout) -> NonNull<u8> {
    // SAFETY: the class tells where the memory came from, and what is larger has none either.
    unsafe {
        if class_of(old).is_none() {
            let larger = NonNull::new(alloc::realloc(memory.as_ptr(), old, new.size()));
            return larger.unwrap_or_else(|| alloc::handle_alloc_error(new));
        }
        let larger = allocate(new);
        larger.copy_from_nonoverlapping(memory, old.size());
        release(memory, old);
        larger
    }
}

/// # Safety
///
/// `cell` is in a page of this thread, and is neither in use nor on a list.
#[inline(always)]
unsafe fn return_to_page(cell: NonNull<Free>) {
    // SAFETY: pages are aligned to their size, and a cell has room for a link.
    let page = unsafe {
        let page = Page(cell.byte_sub(cell.addr().get() % PAGE).cast());
        cell.write(Free(page.header().freed.replace(Some(cell))));
        page
    };
    let countdown = page.header().countdown.get().wrapping_sub(1);
    page.header().countdown.set(countdown);
    if countdown == 0 {
        page.enqueue();
    }
}

fn allocate_from_system(layout: Layout) -> NonNull<u8> {
    // SAFETY: no caller passes an empty layout.
    NonNull::new(unsafe { alloc::alloc(layout) })
        .unwrap_or_else(|| alloc::handle_alloc_error(layout))
}

/// All the free cells of one page.
#[cold]
#[inline(never)]
fn refill(class: usize) -> NonNull<Free> {
    let page = dequeue(class).or_else(|| dequeue(0)).unwrap_or_else(blocks::find_empty_page);
    let is_empty = page.is_empty();
    let header = page.header();
    header.class.set(class);
    header.countdown.set(threshold(class));
    match header.freed.take() {
        Some(cells) if !is_empty => cells,
        _ => page.link_all(class),
    }
}

fn capacity(class: usize) -> usize {
    (PAGE - HEADER) / (class * GRAIN)
}

fn threshold(class: usize) -> isize {
    (capacity(class) / REUSE_SHARE) as isize
}

fn dequeue(class: usize) -> Option<Page> {
    QUEUES.with(|queues| {
        let page = queues[class].get()?;
        queues[class].set(page.header().next.get());
        blocks::note_dequeued();
        Some(page)
    })
}

impl Page {
    #[inline(always)]
    fn header(&self) -> &Header {
        // SAFETY: see the type.
        unsafe { self.0.as_ref() }
    }

    #[cold]
    #[inline(never)]
    fn enqueue(self) {
        let header = self.header();
        QUEUES.with(|queues| header.next.set(queues[header.class.get()].replace(Some(self))));
        blocks::note_enqueued();
    }

    fn is_empty(self) -> bool {
        let (class, countdown) = (self.header().class.get(), self.header().countdown.get());
        class == 0 || threshold(class) - countdown == capacity(class) as isize
    }

    /// Links the cells of an empty page in the order of their addresses.
    fn link_all(self, class: usize) -> NonNull<Free> {
        let size = class * GRAIN;
        // SAFETY: each cell lies inside the page, at a multiple of `GRAIN`, and none is in use.
        unsafe {
            let first = self.0.byte_add(HEADER).cast::<Free>();
            let mut cell = first;
            for _ in 1..capacity(class) {
                cell.write(Free(Some(cell.byte_add(size))));
                cell = cell.byte_add(size);
            }
            cell.write(Free(None));
            first
        }
    }
}
