//! Source maps, as ECMA-426 defines them. Every call has an entry, so every frame of a stack trace
//! in the program's own code names its line.

use serde_json::json;

use super::Printed;
use crate::source::{Sources, Span};

/// `root` leads from the map's folder to where relative file names start.
pub fn source_map(printed: &Printed, sources: &Sources, root: &str) -> String {
    let path = |name: &str| match root.trim_end_matches('/') {
        "" | "." => name.to_owned(),
        _ if std::path::Path::new(name).is_absolute() || name.starts_with('<') => name.to_owned(),
        root => format!("{root}/{name}"),
    };
    let files = || sources.files.values();
    let map = json!({
        "version": 3,
        "sources": files().map(|file| path(&file.name)).collect::<Vec<_>>(),
        "sourcesContent": files().map(|file| &*file.text).collect::<Vec<_>>(),
        "names": [],
        "mappings": mappings(printed, sources),
    });
    map.to_string() + "\n"
}

fn mappings(printed: &Printed, sources: &Sources) -> String {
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
        let place = origin.map(|span| place(span, sources));
        for (number, previous) in
            [column].into_iter().chain(place.into_iter().flatten()).zip(&mut previous)
        {
            write_number(number - std::mem::replace(previous, number), &mut mappings);
        }
    }
    mappings
}

/// The file, line and column, from 0. The column is the one that messages give, so they agree.
fn place(span: Span, sources: &Sources) -> [i64; 3] {
    let location = sources.locate(span);
    [span.file.0, location.line - 1, location.column - 1].map(i64::from)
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
