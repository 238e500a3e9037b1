//! Source maps, as ECMA-426 defines them. Every call has an entry, so every frame of a stack trace
//! in the program's own code names its line.
//!
//! Columns count UTF-16 code units. Only `\n` ends a line of the output, since strings escape U+2028
//! and U+2029, and comments drop them.

use std::path::Path;

use serde_json::json;

use super::Printed;
use crate::index::Table;
use crate::source::{File, FileId, Sources, Span};

/// `root` leads from the map's folder to where relative file names start.
pub fn source_map(printed: &Printed, sources: &Sources, library: &[FileId], root: &str) -> String {
    let files = || sources.files.values();
    let map = json!({
        "version": 3,
        "sources": files().map(|file| url(&file.name, root)).collect::<Vec<_>>(),
        "sourcesContent": files().map(|file| &*file.text).collect::<Vec<_>>(),
        "ignoreList": library.iter().map(|file| file.0).collect::<Vec<_>>(),
        "names": [],
        "mappings": mappings(printed, sources),
    });
    map.to_string() + "\n"
}

/// A name such as `<library>/list.ls` is of no file, and so has no way from the root.
fn url(name: &str, root: &str) -> String {
    let path = name.replace(std::path::MAIN_SEPARATOR, "/");
    if Path::new(name).has_root() {
        // A drive's colon stays as it is.
        let path = percent_encode(path.trim_start_matches('/')).replace("%3A", ":");
        return format!("file:///{path}");
    }
    match root.trim_end_matches('/') {
        root if matches!(root, "" | ".") || name.starts_with('<') => percent_encode(&path),
        root => percent_encode(&format!("{root}/{path}")),
    }
}

/// A relative path as a URL.
pub fn percent_encode(path: &str) -> String {
    let encode = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() || b"/.-_~".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    path.bytes().map(encode).collect()
}

fn mappings(printed: &Printed, sources: &Sources) -> String {
    let pairs = sources.files.map(surrogate_pairs);
    let mut mappings = String::new();
    let (mut done, mut column) = (0, 0);
    // Each number is written as its difference from the one before.
    let mut previous = [0_i64; 4];
    for &(offset, origin) in &printed.origins {
        for character in printed.text[done..offset].chars() {
            column += character.len_utf16() as i64;
            if character == '\n' {
                mappings.push(';');
                (column, previous[0]) = (0, 0);
            }
        }
        done = offset;
        if !mappings.is_empty() && !mappings.ends_with(';') {
            mappings.push(',');
        }
        let place = origin.map(|span| place(span, sources, &pairs));
        for (number, previous) in
            [column].into_iter().chain(place.into_iter().flatten()).zip(&mut previous)
        {
            write_number(number - std::mem::replace(previous, number), &mut mappings);
        }
    }
    mappings
}

/// The offset of each character that takes two code units.
fn surrogate_pairs(file: &File) -> Vec<u32> {
    let pairs = file.text.char_indices().filter(|(_, character)| character.len_utf16() == 2);
    pairs.map(|(offset, _)| offset as u32).collect()
}

/// The file, line and column, from 0.
fn place(span: Span, sources: &Sources, pairs: &Table<FileId, Vec<u32>>) -> [i64; 3] {
    let location = sources.locate(span);
    let line_start = sources.files[span.file].line_starts()[location.line as usize - 1];
    let pairs_before = |end| pairs[span.file].partition_point(|&offset| offset < end) as u32;
    let column = location.column - 1 + pairs_before(span.start) - pairs_before(line_start);
    [span.file.0, location.line - 1, column].map(i64::from)
}

/// Base 64, five bits at a time from the low end, after the sign.
fn write_number(number: i64, out: &mut String) {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut bits = (number.unsigned_abs() << 1 | u64::from(number < 0)) as usize;
    while bits >= 32 {
        out.push(char::from(DIGITS[32 + bits % 32]));
        bits /= 32;
    }
    out.push(char::from(DIGITS[bits]));
}
