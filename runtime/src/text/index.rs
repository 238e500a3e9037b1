//! Finds a scalar value by its number in UTF-8, without walking there from the start.
//!
//! A buffer has a mark every [`STEP`] bytes, and each mark has a rank: the scalar values before it,
//! counted from any fixed place. With the ranks 0, 40 and 90, number 50 is the tenth after the second mark.

use std::ops::Range;

pub(super) const STEP: usize = 64;

/// Walking over this many scalar values is no slower than a search among the marks.
pub(super) const NEAR: usize = 32;

pub(super) struct Index {
    /// They wrap, since text may be added in front: only their differences mean anything.
    ranks: Box<[u32]>,
    /// The marks whose ranks have been counted.
    known: Range<usize>,
    last: Option<Found>,
}

/// The last answer, from which a walk through a string goes on.
#[derive(Clone, Copy)]
struct Found {
    /// Where in the buffer that string starts. The other two count from there.
    origin: usize,
    scalar: usize,
    offset: usize,
}

#[inline]
pub(super) fn starts_scalar(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

#[inline]
pub(super) fn count(bytes: &[u8]) -> u32 {
    bytes.iter().map(|&byte| u32::from(starts_scalar(byte))).sum()
}

/// Where the scalar value with this number starts, among those that start in `bytes`.
#[inline]
pub(super) fn walk_forward(bytes: &[u8], scalars: usize) -> usize {
    let mut starts = (0..bytes.len()).filter(|&at| starts_scalar(bytes[at]));
    starts.nth(scalars).unwrap_or(bytes.len())
}

/// Where the last `scalars` scalar values start.
#[inline]
pub(super) fn walk_back(bytes: &[u8], scalars: usize) -> usize {
    let starts = (0..bytes.len()).rev().filter(|&at| starts_scalar(bytes[at]));
    starts.take(scalars).last().unwrap_or(bytes.len())
}

impl Index {
    pub fn new(capacity: usize) -> Self {
        Index { ranks: vec![0; capacity / STEP + 1].into(), known: 0..0, last: None }
    }

    /// Forgets all that it knows of other bytes than these.
    pub fn keep(&mut self, unchanged: Range<usize>) {
        let marks = marks_in(&unchanged);
        self.known = self.known.start.max(marks.start)..self.known.end.min(marks.end);
        self.last = None;
    }

    /// How many bytes into `string` the scalar value with this number starts. `read` gives the buffer's bytes.
    pub fn offset_of<'b>(
        &mut self,
        scalar: usize,
        string: Range<usize>,
        read: impl Fn(Range<usize>) -> &'b [u8],
    ) -> usize {
        let (origin, bytes) = (string.start, read(string.clone()));
        let is_near = |last: &Found| {
            last.origin == origin
                && last.offset <= bytes.len()
                && last.scalar.abs_diff(scalar) <= NEAR
        };
        let (before, from) = match self.last.filter(is_near) {
            Some(last) => (last.scalar, last.offset),
            None => self.last_mark_before(scalar, string, read),
        };
        let offset = match scalar.checked_sub(before) {
            Some(further) => from + walk_forward(&bytes[from..], further),
            None => walk_back(&bytes[..from], before - scalar),
        };
        self.last = Some(Found { origin, scalar, offset });
        offset
    }

    /// How many scalar values start in `bytes`, a range that holds a mark.
    pub fn scalars_in<'b>(
        &mut self,
        bytes: Range<usize>,
        read: impl Fn(Range<usize>) -> &'b [u8],
    ) -> usize {
        let marks = marks_in(&bytes);
        self.learn(&marks, &read);
        let (first, last) = (marks.start, marks.end - 1);
        let ends = count(read(bytes.start..first * STEP)) + count(read(last * STEP..bytes.end));
        (self.ranks[last].wrapping_sub(self.ranks[first]) + ends) as usize
    }

    /// How many scalar values and how many bytes of `string` come before that mark.
    fn last_mark_before<'b>(
        &mut self,
        scalar: usize,
        string: Range<usize>,
        read: impl Fn(Range<usize>) -> &'b [u8],
    ) -> (usize, usize) {
        let marks = marks_in(&string);
        if marks.is_empty() {
            return (0, 0);
        }
        self.learn(&marks, &read);
        let ranks = &self.ranks[marks.clone()];
        let rank_of_start = ranks[0].wrapping_sub(count(read(string.start..marks.start * STEP)));
        let before = |rank: u32| rank.wrapping_sub(rank_of_start) as usize;
        match ranks.partition_point(|&rank| before(rank) <= scalar).checked_sub(1) {
            Some(mark) => (before(ranks[mark]), (marks.start + mark) * STEP - string.start),
            None => (0, 0),
        }
    }

    fn learn<'b>(&mut self, marks: &Range<usize>, read: impl Fn(Range<usize>) -> &'b [u8]) {
        let count_after = |mark: usize| count(read(mark * STEP..(mark + 1) * STEP));
        if self.known.is_empty() {
            self.known = marks.start..marks.start + 1;
        }
        for mark in (marks.start..self.known.start).rev() {
            self.ranks[mark] = self.ranks[mark + 1].wrapping_sub(count_after(mark));
        }
        for mark in self.known.end..marks.end {
            self.ranks[mark] = self.ranks[mark - 1].wrapping_add(count_after(mark - 1));
        }
        self.known = self.known.start.min(marks.start)..self.known.end.max(marks.end);
    }
}

/// With those at both ends.
fn marks_in(bytes: &Range<usize>) -> Range<usize> {
    bytes.start.div_ceil(STEP)..bytes.end / STEP + 1
}
