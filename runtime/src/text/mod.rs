//! Strings: a range of UTF-8 bytes in a literal or in a counted buffer.
//!
//! Bytes never change once written, so slices share their buffer. A string that ends where its buffer
//! does grows in place, even if it has other owners: they see only their own range.

pub(crate) mod operations;

use std::alloc::Layout;
use std::cell::Cell;
use std::ops::{Deref, Range};
use std::ptr::NonNull;
use std::{fmt, slice};

use crate::failure::fail;
use crate::pool;

/// A string that doubles fails here, while the machine still has memory.
const LONGEST_CONCATENATION: usize = 1 << 30;

/// An immutable string that knows its length in scalar values. It holds less than 4 GiB.
pub struct Str {
    start: NonNull<u8>,
    /// `None` for a literal.
    buffer: Option<NonNull<Buffer>>,
    bytes: u32,
    /// The same as `bytes` exactly if it is all ASCII.
    scalars: u32,
}

/// Followed by `capacity` bytes, of which `used` are written.
struct Buffer {
    /// Once at its greatest it stays there, and the buffer is never freed.
    count: Cell<u32>,
    used: Cell<u32>,
    capacity: u32,
    cursor: Cell<Cursor>,
}

/// The last place that was looked for, so that a walk through a string does not start again each step.
#[derive(Clone, Copy, Default)]
struct Cursor {
    /// Where in the buffer that string starts. The other two count from there.
    origin: u32,
    scalar: u32,
    byte: u32,
}

fn narrow(length: usize) -> u32 {
    u32::try_from(length).expect("a LambdaScript string holds less than 4 GiB")
}

fn count_scalars(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

impl Buffer {
    fn layout(capacity: u32) -> Layout {
        let size = size_of::<Buffer>().saturating_add(capacity as usize);
        Layout::from_size_align(size, align_of::<Buffer>()).expect("a string fits in memory")
    }
}

impl Str {
    /// A literal that is all ASCII. Any other would get a wrong length, and panic when it is sliced.
    #[inline]
    pub fn ascii(text: &'static str) -> Self {
        let bytes = narrow(text.len());
        Str { start: NonNull::from(text).cast(), buffer: None, bytes, scalars: bytes }
    }

    #[inline]
    pub fn literal(text: &'static str) -> Self {
        let mut literal = Str::ascii(text);
        literal.scalars = narrow(text.chars().count());
        literal
    }

    #[inline(always)]
    pub fn as_str(&self) -> &str {
        // SAFETY: the range is made of whole strings, and lives and stays the same while `self` does.
        unsafe {
            str::from_utf8_unchecked(slice::from_raw_parts(
                self.start.as_ptr(),
                self.bytes as usize,
            ))
        }
    }

    #[inline(always)]
    fn is_all_ascii(&self) -> bool {
        self.bytes == self.scalars
    }

    /// The buffer, and where in it this string starts.
    #[inline(always)]
    fn place(&self) -> Option<(&Buffer, u32)> {
        self.buffer.map(|buffer| {
            let origin = self.start.addr().get() - buffer.addr().get() - size_of::<Buffer>();
            // SAFETY: a buffer lives as long as it has an owner.
            (unsafe { buffer.as_ref() }, origin as u32)
        })
    }

    /// An empty string at the start of a new buffer.
    fn with_capacity(capacity: u32) -> Self {
        let capacity = capacity.checked_next_multiple_of(8).unwrap_or(capacity);
        let buffer = pool::allocate(Buffer::layout(capacity)).cast::<Buffer>();
        let (count, used, cursor) = (Cell::new(1), Cell::new(0), Cell::default());
        // SAFETY: the memory is new, and has room for the header and the bytes after it.
        let start = unsafe {
            buffer.write(Buffer { count, used, capacity, cursor });
            buffer.add(1).cast()
        };
        Str { start, buffer: Some(buffer), bytes: 0, scalars: 0 }
    }

    /// The bytes that are free after this string, if it is the last in its buffer.
    #[inline]
    fn room(&self) -> Option<u32> {
        let (buffer, origin) = self.place()?;
        let used = buffer.used.get();
        (origin + self.bytes == used).then(|| buffer.capacity - used)
    }

    #[inline]
    fn push(&mut self, text: &str, scalars: u32) {
        let bytes = narrow(text.len());
        assert!(self.room() >= Some(bytes), "there is room for the text");
        let Some((buffer, _)) = self.place() else { return };
        buffer.used.set(buffer.used.get() + bytes);
        // SAFETY: those bytes are inside the buffer, and were in no string's range.
        unsafe {
            let end = self.start.add(self.bytes as usize);
            end.as_ptr().copy_from_nonoverlapping(text.as_ptr(), text.len());
        }
        self.bytes += bytes;
        self.scalars += scalars;
    }

    /// Room is doubled only for a string that has outgrown a buffer, so may be growing in a loop.
    fn concat(&self, other: &Str) -> Str {
        let room = self.room();
        let mut result = if room >= Some(other.bytes) {
            self.clone()
        } else {
            let total = self.len().saturating_add(other.len());
            if total > LONGEST_CONCATENATION {
                fail("out of memory", "");
            }
            let total = narrow(total);
            let spare = if room.is_some() { total } else { 8 };
            let mut copy = Str::with_capacity(total.saturating_add(spare));
            copy.push(self, self.scalars);
            copy
        };
        result.push(other, other.scalars);
        result
    }

    /// The part in a range of bytes, which has `scalars` scalar values.
    #[inline]
    fn part(&self, range: Range<usize>, scalars: usize) -> Str {
        let bytes = self.as_str()[range.clone()].len() as u32;
        let mut part = self.clone();
        // SAFETY: the range has just been checked.
        part.start = unsafe { self.start.add(range.start) };
        (part.bytes, part.scalars) = (bytes, scalars as u32);
        part
    }

    /// `inner`, which a method of `str` has found inside this string.
    fn share(&self, inner: &str) -> Str {
        let start = inner.as_ptr().addr() - self.start.addr().get();
        let scalars = if self.is_all_ascii() { inner.len() } else { count_scalars(inner) };
        self.part(start..start + inner.len(), scalars)
    }

    /// Where a scalar value starts, found from the start, the end or the cursor, whichever is nearest.
    fn byte_offset(&self, scalar: u32) -> usize {
        if scalar == 0 || scalar == self.scalars {
            return if scalar == 0 { 0 } else { self.len() };
        }
        let place = self.place();
        let cursor = place.and_then(|(buffer, origin)| {
            let cursor = buffer.cursor.get();
            (cursor.origin == origin && cursor.byte <= self.bytes)
                .then_some((cursor.scalar, cursor.byte))
        });
        let (known, byte) = [(0, 0), (self.scalars, self.bytes), cursor.unwrap_or((0, 0))]
            .into_iter()
            .min_by_key(|(known, _)| known.abs_diff(scalar))
            .unwrap_or((0, 0));
        let (before, after) = self.split_at(byte as usize);
        let distance = known.abs_diff(scalar) as usize;
        let offset = if scalar >= known {
            before.len() + after.chars().take(distance).map(char::len_utf8).sum::<usize>()
        } else {
            before.len() - before.chars().rev().take(distance).map(char::len_utf8).sum::<usize>()
        };
        if let Some((buffer, origin)) = place {
            buffer.cursor.set(Cursor { origin, scalar, byte: offset as u32 });
        }
        offset
    }
}

impl From<&str> for Str {
    fn from(text: &str) -> Self {
        if text.is_empty() {
            return Str::ascii("");
        }
        let mut copy = Str::with_capacity(narrow(text.len()));
        copy.push(text, count_scalars(text) as u32);
        copy
    }
}

impl Deref for Str {
    type Target = str;

    #[inline(always)]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl Clone for Str {
    #[inline]
    fn clone(&self) -> Self {
        if let Some((buffer, _)) = self.place() {
            buffer.count.set(buffer.count.get().saturating_add(1));
        }
        Str { ..*self }
    }
}

impl Drop for Str {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        unsafe fn free(buffer: NonNull<Buffer>) {
            // SAFETY: the last owner has gone, and this is the layout that it was made with.
            unsafe { pool::release(buffer.cast(), Buffer::layout(buffer.as_ref().capacity)) };
        }

        let (Some(pointer), Some((buffer, _))) = (self.buffer, self.place()) else { return };
        match buffer.count.get() {
            // SAFETY: this was the last owner.
            1 => unsafe { free(pointer) },
            u32::MAX => {}
            count => buffer.count.set(count - 1),
        }
    }
}

impl fmt::Debug for Str {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(formatter)
    }
}
