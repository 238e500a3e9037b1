//! Strings that are sliced in constant time, and grow at either end in time for the new part.
//!
//! A text is a range of bytes in a shared buffer. One that reaches an end of what is written there
//! grows in place, and the other texts on that buffer do not notice. So does a buffer's only text,
//! wherever it stands.

pub(super) mod regex;

use std::cell::{Ref, RefCell};
use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;

/// In bytes. Generated Rust has the same limit.
pub(super) const LONGEST: usize = 1 << 30;

/// Up to this many bytes are counted or copied, since that costs no more than avoiding it.
const SHORT: usize = 64;

pub struct Text {
    buffer: Rc<RefCell<Buffer>>,
    bytes: Range<usize>,
    scalars: usize,
}

struct Buffer {
    /// Up to `first`, it is filler that leaves room to grow in front.
    text: String,
    first: usize,
    /// Where each scalar value starts, from some to some other. It is filled in when it is needed.
    starts: VecDeque<u32>,
}

impl Buffer {
    /// Forgets what is written outside `bytes`.
    fn keep(&mut self, bytes: Range<usize>) {
        self.text.truncate(bytes.end);
        let filler = "\0".repeat(bytes.start - self.first);
        self.text.replace_range(self.first..bytes.start, &filler);
        self.first = bytes.start;
        let before = |offset| self.starts.partition_point(|&start| (start as usize) < offset);
        let (first, end) = (before(bytes.start), before(bytes.end));
        self.starts.truncate(end);
        self.starts.drain(..first);
    }

    /// How many scalar values are written before an offset. It completes `starts` first.
    fn rank(&mut self, offset: usize) -> usize {
        let front = self.starts.front().map_or(self.text.len(), |&start| start as usize);
        for (at, _) in self.text[self.first..front].char_indices().rev() {
            self.starts.push_front((self.first + at) as u32);
        }
        let last = self.starts.back().map_or(self.text.len(), |&start| start as usize);
        let later = self.text[last..].char_indices().skip(1);
        self.starts.extend(later.map(|(at, _)| (last + at) as u32));
        self.starts.partition_point(|&start| (start as usize) < offset)
    }
}

impl Text {
    pub(super) fn new(text: String) -> Self {
        let scalars = text.chars().count();
        Text::after_filler(text, 0, scalars)
    }

    fn after_filler(text: String, first: usize, scalars: usize) -> Self {
        let bytes = first..text.len();
        let buffer = Buffer { text, first, starts: VecDeque::new() };
        Text { buffer: Rc::new(buffer.into()), bytes, scalars }
    }

    pub fn as_str(&self) -> Ref<'_, str> {
        Ref::map(self.buffer.borrow(), |buffer| &buffer.text[self.bytes.clone()])
    }

    pub(super) fn scalars(&self) -> usize {
        self.scalars
    }

    pub(super) fn size(&self) -> usize {
        self.bytes.len()
    }

    /// `None` if it would be longer than [`LONGEST`].
    pub(super) fn concat(&self, end: &Text) -> Option<Text> {
        let size = Some(self.size() + end.size()).filter(|&size| size <= LONGEST)?;
        let scalars = self.scalars + end.scalars;
        let grows_in_front = end.size() > self.size().max(SHORT);
        let (long, short) = if grows_in_front { (end, self) } else { (self, end) };
        let added = short.as_str().to_owned();
        let mut buffer = long.buffer.borrow_mut();
        if Rc::strong_count(&long.buffer) == 1 {
            buffer.keep(long.bytes.clone());
        }
        let Range { start, end: stop } = long.bytes;
        let bytes = if !grows_in_front && stop == buffer.text.len() {
            buffer.text.push_str(&added);
            start..start + size
        } else if grows_in_front && start == buffer.first && start >= added.len() {
            buffer.first -= added.len();
            buffer.text.replace_range(stop - size..start, &added);
            stop - size..stop
        } else if grows_in_front && buffer.text[buffer.first..start].ends_with(&added) {
            stop - size..stop
        } else if !grows_in_front && buffer.text[stop..].starts_with(&added) {
            start..start + size
        } else {
            let room = if grows_in_front { size } else { 0 };
            let kept = &buffer.text[start..stop];
            let mut text = "\0".repeat(room);
            text.extend(if grows_in_front { [&added, kept] } else { [kept, &added] });
            return Some(Text::after_filler(text, room, scalars));
        };
        Some(Text { buffer: long.buffer.clone(), bytes, scalars })
    }

    /// The part between two offsets.
    pub(super) fn cut(&self, from: usize, to: usize) -> Text {
        let bytes = self.bytes.start + from..self.bytes.start + to;
        let scalars = if self.scalars == self.size() {
            bytes.len()
        } else if bytes.len() <= SHORT {
            self.as_str()[from..to].chars().count()
        } else {
            let mut buffer = self.buffer.borrow_mut();
            buffer.rank(bytes.end) - buffer.rank(bytes.start)
        };
        Text { buffer: self.buffer.clone(), bytes, scalars }
    }

    pub(super) fn strip_prefix(&self, prefix: &str) -> Option<Text> {
        let has_prefix = self.as_str().starts_with(prefix);
        has_prefix.then(|| self.cut(prefix.len(), self.size()))
    }

    /// The part between two indices, which are clamped.
    pub(super) fn slice(&self, from: i64, to: i64) -> Text {
        let [from, to] = [from, to].map(|end| end.clamp(0, self.scalars as i64) as usize);
        self.cut(self.offset_of(from), self.offset_of(to.max(from)))
    }

    fn offset_of(&self, index: usize) -> usize {
        if index == self.scalars {
            return self.size();
        }
        if self.scalars == self.size() {
            return index;
        }
        let mut buffer = self.buffer.borrow_mut();
        let rank = buffer.rank(self.bytes.start) + index;
        buffer.starts[rank] as usize - self.bytes.start
    }
}
