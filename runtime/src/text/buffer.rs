//! The counted memory that strings share: a header, and then bytes that are written from the middle out.

use std::alloc::Layout;
use std::cell::Cell;
use std::ops::Range;
use std::ptr::NonNull;
use std::slice;

use super::index::Index;
use crate::pool;

/// Followed by `capacity` bytes, of which those from `first` up to `end` are written.
pub(super) struct Header {
    /// Once at its greatest it stays there, and the buffer is never freed.
    count: Cell<u32>,
    first: Cell<u32>,
    end: Cell<u32>,
    capacity: u32,
    /// Made when a character is first looked for deep inside text that is not ASCII.
    index: Cell<Option<Box<Index>>>,
}

/// One owner's share of a buffer.
pub(super) struct Buffer(NonNull<Header>);

fn layout(capacity: u32) -> Layout {
    let size = size_of::<Header>().saturating_add(capacity as usize);
    Layout::from_size_align(size, align_of::<Header>()).expect("a string fits in memory")
}

impl Buffer {
    /// Nothing is written, and writing starts at `origin`.
    #[inline]
    pub fn new(capacity: u32, origin: u32) -> Self {
        assert!(origin <= capacity);
        let capacity = capacity.checked_next_multiple_of(8).unwrap_or(capacity);
        let header = pool::allocate(layout(capacity)).cast::<Header>();
        let [count, first, end] = [1, origin, origin].map(Cell::new);
        // SAFETY: the memory is new, and has room for the header.
        unsafe { header.write(Header { count, first, end, capacity, index: Cell::new(None) }) };
        Buffer(header)
    }

    #[inline(always)]
    fn header(&self) -> &Header {
        // SAFETY: a buffer lives as long as it has an owner.
        unsafe { self.0.as_ref() }
    }

    /// The first byte after the header.
    #[inline(always)]
    pub fn bytes(&self) -> NonNull<u8> {
        // SAFETY: that is inside the allocation, or just at its end.
        unsafe { self.0.add(1).cast() }
    }

    /// The bytes that an owner whose range starts at `start` may write before it. There are some only
    /// if no other owner can see them.
    #[inline]
    pub fn room_before(&self, start: u32) -> Option<u32> {
        let header = self.header();
        (start == header.first.get() || header.count.get() == 1).then_some(start)
    }

    /// The same, after a range that stops at `end`.
    #[inline]
    pub fn room_after(&self, end: u32) -> Option<u32> {
        let header = self.header();
        (end == header.end.get() || header.count.get() == 1).then(|| header.capacity - end)
    }

    /// # Safety
    ///
    /// This owner's range starts at `start`, and [`Buffer::room_before`] has room for `text`.
    #[inline]
    pub unsafe fn write_before(&self, start: u32, text: &str) {
        let (header, first) = (self.header(), start - text.len() as u32);
        if header.first.replace(first) != start {
            self.keep_index_of(start..header.capacity);
        }
        // SAFETY: those bytes are inside the buffer, and in no owner's range.
        unsafe { self.write(first, text) };
    }

    /// # Safety
    ///
    /// This owner's range stops at `end`, and [`Buffer::room_after`] has room for `text`.
    #[inline]
    pub unsafe fn write_after(&self, end: u32, text: &str) {
        if self.header().end.replace(end + text.len() as u32) != end {
            self.keep_index_of(0..end);
        }
        // SAFETY: those bytes are inside the buffer, and in no owner's range.
        unsafe { self.write(end, text) };
    }

    /// # Safety
    ///
    /// The bytes for `text` at `at` are inside the buffer, and in no owner's range.
    #[inline]
    unsafe fn write(&self, at: u32, text: &str) {
        // SAFETY: the caller has seen to that.
        unsafe {
            let target = self.bytes().add(at as usize).as_ptr();
            let ends = |width| {
                let last = text.len() - width;
                target.copy_from_nonoverlapping(text.as_ptr(), width);
                target.add(last).copy_from_nonoverlapping(text.as_ptr().add(last), width);
            };
            // A call of `memcpy` would take most of the time for a character or a word.
            match text.len() {
                1 => ends(1),
                4..8 => ends(4),
                8..=16 => ends(8),
                length => target.copy_from_nonoverlapping(text.as_ptr(), length),
            }
        }
    }

    #[cold]
    fn keep_index_of(&self, unchanged: Range<u32>) {
        let mut index = self.header().index.take();
        if let Some(index) = &mut index {
            index.keep(unchanged.start as usize..unchanged.end as usize);
        }
        self.header().index.set(index);
    }

    /// Whether `text` is what has been written at `at`.
    pub fn holds(&self, at: u32, text: &str) -> bool {
        let (header, range) = (self.header(), at as usize..at as usize + text.len());
        let is_written = at >= header.first.get() && range.end <= header.end.get() as usize;
        is_written && self.read(range) == text.as_bytes()
    }

    /// How many bytes into `range` the scalar value with this number starts.
    pub fn offset_of(&self, scalar: usize, range: Range<usize>) -> usize {
        self.with_index(|index| index.offset_of(scalar, range, |bytes| self.read(bytes)))
    }

    /// How many scalar values start in `range`, which is at least a step of the index long.
    pub fn scalars_in(&self, range: Range<usize>) -> usize {
        self.with_index(|index| index.scalars_in(range, |bytes| self.read(bytes)))
    }

    fn with_index(&self, ask: impl FnOnce(&mut Index) -> usize) -> usize {
        let header = self.header();
        let new = || Box::new(Index::new(header.capacity as usize));
        let mut index = header.index.take().unwrap_or_else(new);
        let answer = ask(&mut index);
        header.index.set(Some(index));
        answer
    }

    /// Some of the written bytes. The caller writes nothing while it has them.
    fn read(&self, range: Range<usize>) -> &[u8] {
        let (first, end) = (self.header().first.get() as usize, self.header().end.get() as usize);
        // SAFETY: these bytes are written.
        let written =
            unsafe { slice::from_raw_parts(self.bytes().add(first).as_ptr(), end - first) };
        &written[range.start - first..range.end - first]
    }
}

impl Clone for Buffer {
    #[inline]
    fn clone(&self) -> Self {
        let count = &self.header().count;
        count.set(count.get().saturating_add(1));
        Buffer(self.0)
    }
}

impl Drop for Buffer {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        unsafe fn free(header: NonNull<Header>) {
            // SAFETY: the last owner has gone, and this is the layout that it was made with.
            unsafe { pool::release(header.cast(), layout(header.read().capacity)) };
        }

        let count = &self.header().count;
        match count.get() {
            // SAFETY: this was the last owner.
            1 => unsafe { free(self.0) },
            u32::MAX => {}
            owners => count.set(owners - 1),
        }
    }
}
