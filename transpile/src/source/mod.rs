//! The text of every file in a compilation, and places in it.
//!
//! Stored text is clean: UTF-8, with no byte-order mark and `\n` as the only line end.

mod decode;

use std::fmt;
use std::rc::Rc;

use crate::index::{Table, id};
pub use decode::{DecodeError, MAX_FILE_BYTES, clean, decode};

id!(FileId);

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.start), ..self }
    }
}

/// A place as people count it: lines and columns start at 1, and a column is a scalar value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub file: Rc<str>,
    pub line: u32,
    pub column: u32,
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.file, self.line, self.column)
    }
}

#[derive(Debug)]
pub struct File {
    /// The name that messages and failures show.
    pub name: Rc<str>,
    pub text: Rc<str>,
    /// For text made from macro tokens: where each token really stands, by its offset, ascending.
    pub origins: Vec<(u32, Location)>,
    line_starts: Vec<u32>,
    /// The number of scalar values before each `STRIDE` bytes, so that a long line is not rescanned.
    scalars_before: Vec<u32>,
}

const STRIDE: usize = 128;

fn count_scalars(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}

impl File {
    /// The offset at which each line starts.
    pub fn line_starts(&self) -> &[u32] {
        &self.line_starts
    }

    fn scalars_up_to(&self, offset: u32) -> u32 {
        let offset = (offset as usize).min(self.text.len());
        let block = offset / STRIDE;
        self.scalars_before[block] + count_scalars(&self.text.as_bytes()[block * STRIDE..offset])
    }

    pub fn locate(&self, offset: u32) -> Location {
        let tokens_before = self.origins.partition_point(|(start, _)| *start <= offset);
        let Some((start, origin)) = self.origins.get(tokens_before.saturating_sub(1)) else {
            return self.locate_in_text(offset);
        };
        // A string is one token of Rust's, but its holes have places of their own.
        let token = &self.text[*start as usize..];
        if offset < *start || !(token.starts_with('"') || token.starts_with("r#")) {
            return origin.clone();
        }
        let [first, inner] = [*start, offset].map(|offset| self.locate_in_text(offset));
        let column = match inner.line == first.line {
            true => origin.column + (inner.column - first.column),
            false => inner.column,
        };
        Location {
            file: origin.file.clone(),
            line: origin.line + (inner.line - first.line),
            column,
        }
    }

    fn locate_in_text(&self, offset: u32) -> Location {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = self.scalars_up_to(offset) - self.scalars_up_to(self.line_starts[line - 1]);
        Location { file: self.name.clone(), line: line as u32, column: column + 1 }
    }
}

#[derive(Debug, Default)]
pub struct Sources {
    pub files: Table<FileId, File>,
}

impl Sources {
    /// Adds text that is already clean.
    pub fn add(&mut self, name: &str, text: &str) -> FileId {
        let after_line_ends = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let running_counts = text.as_bytes().chunks(STRIDE).scan(0, |total, block| {
            *total += count_scalars(block);
            Some(*total)
        });
        self.files.push(File {
            name: name.into(),
            text: text.into(),
            origins: Vec::new(),
            line_starts: std::iter::once(0).chain(after_line_ends).collect(),
            scalars_before: std::iter::once(0).chain(running_counts).collect(),
        })
    }

    pub fn text(&self, span: Span) -> &str {
        &self.files[span.file].text[span.start as usize..span.end as usize]
    }

    /// Where `span` starts.
    pub fn locate(&self, span: Span) -> Location {
        self.files[span.file].locate(span.start)
    }
}
