//! Strings: a range of UTF-8 bytes in a literal or in a counted buffer.
//!
//! Bytes never change while a string can see them, so slices share their buffer. A string at either
//! end of what its buffer holds grows there in place, even if the buffer has other owners: they see
//! only their own range. So does a buffer's only owner, wherever it stands.

mod buffer;
mod index;
mod literals;
pub(crate) mod operations;
pub mod regex;
#[cfg(test)]
mod tests;

use std::ops::{Deref, Range};
use std::ptr::{self, NonNull};
use std::{fmt, slice};

use self::buffer::Buffer;
use self::index::{NEAR, STEP, count, walk_back, walk_forward};
use self::literals::PerLiteral;
use crate::failure::fail;

/// The bytes of the longest string that a program can make. One that doubles for ever fails here,
/// while the machine still has memory.
const LONGEST: usize = 1 << 30;

/// Up to this many bytes, copying a string or counting it costs about as much as allocating one.
const SMALL: u32 = 64;

/// An immutable string that knows its length in scalar values. It holds less than 4 GiB.
#[derive(Clone)]
pub struct Str {
    start: NonNull<u8>,
    /// `None` for a literal.
    buffer: Option<Buffer>,
    bytes: u32,
    /// The same as `bytes` exactly if it is all ASCII.
    scalars: u32,
}

#[inline]
fn narrow(length: usize) -> u32 {
    u32::try_from(length).unwrap_or_else(|_| fail("out of memory", ""))
}

#[inline]
fn within_limit(bytes: usize) -> u32 {
    if bytes > LONGEST { fail("out of memory", "") } else { bytes as u32 }
}

#[inline]
fn count_scalars(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

/// Every string of one ASCII character is a part of this, and so needs no memory of its own.
static ASCII: [u8; 128] = {
    let (mut all, mut code) = ([0; 128], 0);
    while code < all.len() {
        all[code] = code as u8;
        code += 1;
    }
    all
};

impl Str {
    /// A literal that is all ASCII. Any other would get a wrong length, and panic when it is sliced.
    #[inline]
    pub fn ascii(text: &'static str) -> Self {
        let bytes = narrow(text.len());
        Str { start: NonNull::from(text).cast(), buffer: None, bytes, scalars: bytes }
    }

    /// The string of one character, if `byte` is ASCII.
    #[inline(always)]
    fn of_byte(byte: u8) -> Option<Self> {
        let start = NonNull::from(ASCII.get(usize::from(byte))?);
        Some(Str { start, buffer: None, bytes: 1, scalars: 1 })
    }

    /// The text itself, if it is a literal's.
    #[inline]
    fn as_literal(&self) -> Option<&'static str> {
        // SAFETY: a string without a buffer is a part of a `&'static str`.
        self.buffer.is_none().then(|| unsafe { &*ptr::from_ref(self.as_str()) })
    }

    /// A long one is copied to a buffer, once on each thread, where it is counted and can have an index.
    #[inline]
    pub fn literal(text: &'static str) -> Self {
        thread_local!(static COPIES: PerLiteral<Str> = PerLiteral::new());
        if text.len() > SMALL as usize {
            return PerLiteral::with(&COPIES, text, || Str::from(text), |copy| copy.clone());
        }
        Str { scalars: text.chars().count() as u32, ..Str::ascii(text) }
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
        let buffer = self.buffer.as_ref()?;
        Some((buffer, (self.start.addr().get() - buffer.bytes().addr().get()) as u32))
    }

    /// An empty string in a new buffer, with at least this many bytes free on each side.
    #[inline]
    fn with_room(before: u32, after: u32) -> Self {
        let buffer = Buffer::new(narrow(before as usize + after as usize), before);
        // SAFETY: the buffer has that many bytes.
        let start = unsafe { buffer.bytes().add(before as usize) };
        Str { start, buffer: Some(buffer), bytes: 0, scalars: 0 }
    }

    #[inline]
    fn room_before(&self) -> Option<u32> {
        self.place().and_then(|(buffer, origin)| buffer.room_before(origin))
    }

    #[inline]
    fn room_after(&self) -> Option<u32> {
        self.place().and_then(|(buffer, origin)| buffer.room_after(origin + self.bytes))
    }

    /// This string and then `text`, in the same buffer, if there is room.
    #[inline]
    fn extended(&self, text: &Str) -> Option<Str> {
        let (buffer, origin) = self.place().filter(|_| self.room_after() >= Some(text.bytes))?;
        // SAFETY: there is room.
        unsafe { buffer.write_after(origin + self.bytes, text) };
        Some(self.grown_by(text, self.start))
    }

    /// `text` and then this string, in the same buffer, if there is room.
    #[inline]
    fn preceded(&self, text: &Str) -> Option<Str> {
        let (buffer, origin) = self.place().filter(|_| self.room_before() >= Some(text.bytes))?;
        // SAFETY: there is room, so the new start is inside the buffer.
        let start = unsafe {
            buffer.write_before(origin, text);
            self.start.sub(text.len())
        };
        Some(self.grown_by(text, start))
    }

    #[inline]
    fn grown_by(&self, text: &Str, start: NonNull<u8>) -> Str {
        let (bytes, scalars) = (self.bytes + text.bytes, self.scalars + text.scalars);
        Str { start, buffer: self.buffer.clone(), bytes, scalars }
    }

    /// Adds to a string that [`Str::with_room`] has made.
    #[inline]
    fn push(&mut self, text: &str, scalars: u32) {
        let bytes = narrow(text.len());
        assert!(self.room_after() >= Some(bytes), "there is room for the text");
        let Some((buffer, origin)) = self.place() else { return };
        // SAFETY: there is room.
        unsafe { buffer.write_after(origin + self.bytes, text) };
        self.bytes += bytes;
        self.scalars += scalars;
    }

    /// Copies only the shorter of the two, if the longer has room for it.
    fn concat(&self, other: &Str) -> Str {
        let total = within_limit(self.len().saturating_add(other.len()));
        let grows_in_front = other.bytes > self.bytes.max(SMALL);
        let in_front = if grows_in_front { other.preceded(self) } else { None };
        let in_place = in_front.or_else(|| self.extended(other));
        let in_place = in_place.or_else(|| self.found_with(other, grows_in_front));
        in_place.unwrap_or_else(|| self.copy_with(other, total, grows_in_front))
    }

    /// Adds `other` to this very string, if that is what [`Str::concat`] would do with a clone.
    #[inline]
    fn push_in_place(&mut self, other: &Str) -> bool {
        let fits = other.bytes <= self.bytes.max(SMALL)
            && self.room_after() >= Some(other.bytes)
            && self.len() + other.len() <= LONGEST;
        if fits {
            self.push(other, other.scalars);
        }
        fits
    }

    /// The two, if the longer has the bytes of the shorter beside it already. That is so when a
    /// character is put back, or when the same part is added twice.
    fn found_with(&self, other: &Str, grows_in_front: bool) -> Option<Str> {
        let (long, short) = if grows_in_front { (other, self) } else { (self, other) };
        let (buffer, origin) = long.place()?;
        let start = if grows_in_front { origin.checked_sub(short.bytes)? } else { origin };
        let beside = if grows_in_front { start } else { origin + long.bytes };
        // SAFETY: the buffer holds the bytes from there on.
        let joined = || long.grown_by(short, unsafe { buffer.bytes().add(start as usize) });
        buffer.holds(beside, short).then(joined)
    }

    /// Room is doubled only where a string has outgrown a buffer, and so may be growing in a loop.
    #[inline(never)]
    fn copy_with(&self, other: &Str, total: u32, grows_in_front: bool) -> Str {
        /// Lets a string that is built from a few short parts stay in its first buffer.
        const LEAST_SPARE: u32 = 16;
        let longer = if grows_in_front { other } else { self };
        let spare = |room: Option<u32>, is_outgrown: bool| match room {
            Some(room) if !is_outgrown => room.min(total),
            Some(_) => total,
            None => 0,
        };
        let before = spare(longer.room_before(), grows_in_front);
        let after = spare(longer.room_after(), !grows_in_front).max(LEAST_SPARE);
        let mut copy = Str::with_room(before, total + after);
        copy.push(self, self.scalars);
        copy.push(other, other.scalars);
        copy
    }

    /// The part in a range of bytes, which has `scalars` scalar values.
    #[inline]
    fn part(self, range: Range<usize>, scalars: usize) -> Str {
        let bytes = self.as_str()[range.clone()].len() as u32;
        // SAFETY: the range has just been checked.
        let start = unsafe { self.start.add(range.start) };
        Str { start, buffer: self.buffer, bytes, scalars: scalars as u32 }
    }

    /// The part in a range of bytes.
    #[inline(always)]
    fn cut(self, range: Range<usize>) -> Str {
        let scalars = if self.is_all_ascii() { range.len() } else { self.scalars_in(&range) };
        self.part(range, scalars)
    }

    /// Counts that part or what is left out, or asks the index if both are long.
    #[inline(never)]
    fn scalars_in(&self, range: &Range<usize>) -> usize {
        let (bytes, left_out) = (self.as_bytes(), self.len() - range.len());
        match self.place() {
            Some((buffer, origin)) if range.len().min(left_out) > 2 * STEP => {
                buffer.scalars_in(origin as usize + range.start..origin as usize + range.end)
            }
            _ if range.len() <= left_out => count(&bytes[range.clone()]) as usize,
            _ => {
                (self.scalars - count(&bytes[..range.start]) - count(&bytes[range.end..])) as usize
            }
        }
    }

    /// `inner`, which a method of `str` has found inside this string.
    #[inline]
    fn share(&self, inner: &str) -> Str {
        let start = inner.as_ptr().addr() - self.start.addr().get();
        self.clone().cut(start..start + inner.len())
    }

    /// The bytes of a range of scalar values.
    fn bytes_of(&self, scalars: Range<usize>) -> Range<usize> {
        let start = self.offset_of(scalars.start);
        match scalars.len() {
            few @ ..=NEAR => start..start + walk_forward(&self.as_bytes()[start..], few),
            _ => start..self.offset_of(scalars.end),
        }
    }

    fn offset_of(&self, scalar: usize) -> usize {
        let after = self.scalars as usize - scalar;
        match self.place() {
            Some((buffer, origin)) if scalar.min(after) > NEAR => {
                buffer.offset_of(scalar, origin as usize..origin as usize + self.len())
            }
            _ if scalar <= after => walk_forward(self.as_bytes(), scalar),
            _ => walk_back(self.as_bytes(), after),
        }
    }
}

impl From<&str> for Str {
    #[inline]
    fn from(text: &str) -> Self {
        match *text.as_bytes() {
            [] => return Str::ascii(""),
            [byte] => return Str::of_byte(byte).expect("a character of one byte is ASCII"),
            _ => {}
        }
        let mut copy = Str::with_room(0, narrow(text.len()));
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

impl fmt::Debug for Str {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(formatter)
    }
}
