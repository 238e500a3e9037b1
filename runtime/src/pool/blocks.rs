//! Takes pages from the system, and gives them back: after a large call, and when the thread ends.
//!
//! Nothing goes back during a call, which may well build and free as much again.

use std::alloc::{self, Layout};
use std::cell::{Cell, RefCell};
use std::iter;
use std::ptr::NonNull;

use super::{
    CLASSES, Header, PAGE, Page, QUEUES, READY, allocate_from_system, dequeue, return_to_page,
};

/// The empty pages that a thread may keep between calls: 16 MiB.
const KEPT_PAGES: usize = 512;

thread_local! {
    static BLOCKS: Blocks = const { Blocks(RefCell::new(Vec::new())) };
    /// The pages in all queues, and the number past which enough may be empty to go and look.
    static QUEUED: Cell<usize> = const { Cell::new(0) };
    static TRIM_ABOVE: Cell<usize> = const { Cell::new(KEPT_PAGES) };
    /// How many calls must end before the pool is trimmed; 0 if there is no need.
    static CALLS_TO_TRIM: Cell<usize> = const { Cell::new(0) };
}

/// A call from the host. As it ends, the pages that a large one has emptied go back.
pub(crate) struct Call;

impl Drop for Call {
    #[inline]
    fn drop(&mut self) {
        if CALLS_TO_TRIM.get() != 0 {
            count_call();
        }
    }
}

#[cold]
#[inline(never)]
fn count_call() {
    CALLS_TO_TRIM.set(CALLS_TO_TRIM.get() - 1);
    if CALLS_TO_TRIM.get() == 0 {
        let _ = BLOCKS.try_with(|blocks| trim(&mut blocks.0.borrow_mut(), KEPT_PAGES / 2));
    }
}

pub(super) fn note_enqueued() {
    QUEUED.set(QUEUED.get() + 1);
    if QUEUED.get() > TRIM_ABOVE.get() {
        CALLS_TO_TRIM.set(1);
    }
}

pub(super) fn note_dequeued() {
    QUEUED.set(QUEUED.get() - 1);
}

/// Registers the pool's destructor now, so that it runs after any that is registered later.
pub(crate) fn start() {
    let _ = BLOCKS.try_with(|_| ());
}

/// Pages that come from the system together.
struct Block {
    start: NonNull<u8>,
    /// For each page. One without a header is untouched, or has been given back.
    has_header: Vec<bool>,
    /// All pages before this one have a header.
    next: usize,
}

struct Blocks(RefCell<Vec<Block>>);

impl Block {
    fn new(pages: usize) -> Self {
        let start = allocate_from_system(Block::layout(pages));
        Block { start, has_header: vec![false; pages], next: 0 }
    }

    fn layout(pages: usize) -> Layout {
        Layout::from_size_align(pages * PAGE, PAGE).expect("a block is smaller than the heap")
    }

    fn page(&self, index: usize) -> Option<Page> {
        // SAFETY: the page is inside the block.
        self.has_header[index].then(|| Page(unsafe { self.start.add(index * PAGE).cast() }))
    }

    fn next_page(&mut self) -> Option<Page> {
        while *self.has_header.get(self.next)? {
            self.next += 1;
        }
        self.has_header[self.next] = true;
        let page = self.page(self.next)?;
        let (freed, countdown, class, next) = Default::default();
        // SAFETY: nothing else has the page yet.
        unsafe { page.0.write(Header { freed, countdown, class, next }) };
        Some(page)
    }

    /// Queues its pages again, but for the empty ones beyond `to_keep`. No page may be in a queue.
    fn sort_pages(&mut self, to_keep: &mut usize) {
        for index in 0..self.has_header.len() {
            let Some(page) = self.page(index) else { continue };
            if !page.is_empty() {
                if page.header().countdown.get() <= 0 {
                    page.enqueue();
                }
            } else if *to_keep > 0 {
                *to_keep -= 1;
                page.header().class.set(0);
                page.enqueue();
            } else {
                (self.has_header[index], self.next) = (false, 0);
            }
        }
    }

    /// Lets the system take the memory of the pages without a header. One cell can hold a whole block,
    /// and the global allocator may keep a block that is freed.
    fn discard_unused(&self) {
        // SAFETY: this only asks. Were the system's pages larger than ours, it would round up.
        #[cfg(unix)]
        if usize::try_from(unsafe { libc::sysconf(libc::_SC_PAGESIZE) }).is_ok_and(|it| it <= PAGE)
        {
            let mut start = self.start.as_ptr();
            for run in self.has_header.chunk_by(bool::eq) {
                if !run[0] {
                    // SAFETY: the pages are ours, and nothing reads them before it writes them.
                    unsafe { libc::madvise(start.cast(), run.len() * PAGE, libc::MADV_DONTNEED) };
                }
                start = start.wrapping_add(run.len() * PAGE);
            }
        }
    }
}

/// Each block adds an eighth to the pool. Before that, pages that other classes have emptied are
/// gathered, at a cost that this growth pays for.
pub(super) fn find_empty_page() -> Page {
    const SMALLEST_BLOCK: usize = 4;
    let found = BLOCKS.try_with(|blocks| {
        let mut blocks = blocks.0.borrow_mut();
        blocks.iter_mut().find_map(Block::next_page).or_else(gather_empty_pages).or_else(|| {
            let total: usize = blocks.iter().map(|block| block.has_header.len()).sum();
            blocks.push(Block::new((total / 8).max(SMALLEST_BLOCK)));
            blocks.last_mut()?.next_page()
        })
    });
    // A destructor that runs after ours gets a page that is never given back.
    found.unwrap_or_else(|_| Block::new(1).next_page()).expect("a new block has a page")
}

fn gather_empty_pages() -> Option<Page> {
    for class in 1..CLASSES {
        let mut next = QUEUES.with(|queues| queues[class].take());
        while let Some(page) = next {
            next = page.header().next.get();
            if page.is_empty() {
                page.header().class.set(0);
            }
            note_dequeued();
            page.enqueue();
        }
    }
    dequeue(0)
}

/// Gives back the empty pages, but for `to_keep` of them.
fn trim(blocks: &mut Vec<Block>, mut to_keep: usize) {
    for class in 0..CLASSES {
        let first = READY.with(|ready| ready[class].take());
        // SAFETY: the cells are off their list, and `successors` reads a link before it yields.
        iter::successors(first, |cell| unsafe { cell.read() }.0)
            .for_each(|cell| unsafe { return_to_page(cell) });
        QUEUES.with(|queues| queues[class].set(None));
    }
    QUEUED.set(0);
    let mut left = 0;
    blocks.retain_mut(|block| {
        let count = |block: &Block| block.has_header.iter().filter(|&&has| has).count();
        let before = count(block);
        block.sort_pages(&mut to_keep);
        let after = count(block);
        left += after;
        if after < before {
            block.discard_unused();
        }
        if after == 0 {
            // SAFETY: none of its cells is in use, and none of its pages is in a queue.
            unsafe { alloc::dealloc(block.start.as_ptr(), Block::layout(block.has_header.len())) };
        }
        after > 0
    });
    // A trim visits every page, so the next waits until freeing or calls have paid for it. Calls
    // count because a page that is queued already empties without a sign.
    const CALLS_PER_PAGE: usize = 16;
    TRIM_ABOVE.set(KEPT_PAGES.max(QUEUED.get() + left / 8 + KEPT_PAGES / 4));
    CALLS_TO_TRIM.set(if QUEUED.get() > KEPT_PAGES { left * CALLS_PER_PAGE } else { 0 });
}

impl Drop for Blocks {
    /// Another thread-local may still hold cells, whose blocks then stay.
    fn drop(&mut self) {
        trim(self.0.get_mut(), 0);
    }
}
