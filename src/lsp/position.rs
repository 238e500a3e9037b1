//! Between byte offsets and the protocol's positions, whose columns are UTF-16 code units.

use lsp_types::{Position, Range};
use transpile::source::{File, Sources, Span};

pub fn range(sources: &Sources, span: Span) -> Range {
    let file = &sources.files[span.file];
    Range { start: position(file, span.start), end: position(file, span.end) }
}

fn position(file: &File, offset: u32) -> Position {
    let line = file.line_starts().partition_point(|&start| start <= offset) - 1;
    let before = file.text.get(file.line_starts()[line] as usize..offset as usize).unwrap_or("");
    let units = if before.is_ascii() { before.len() } else { before.encode_utf16().count() };
    Position { line: line as u32, character: units as u32 }
}

/// A position past the end of its line, or of the text, means that end.
pub fn offset(text: &str, position: Position) -> usize {
    let start: usize = text.split_inclusive('\n').take(position.line as usize).map(str::len).sum();
    let mut units = 0;
    let before = text[start..].chars().take_while(|&character| {
        units += character.len_utf16();
        character != '\n' && units <= position.character as usize
    });
    start + before.map(char::len_utf8).sum::<usize>()
}
