//! The primitives on strings, with their operands in the source's order.

use std::fmt::Write;

use super::Str;
use crate::list::List;

#[inline]
pub fn concat(left: &Str, right: &Str) -> Str {
    match (left.is_empty(), right.is_empty()) {
        (_, true) => left.clone(),
        (true, _) => right.clone(),
        _ => left.concat(right),
    }
}

/// Below this many bytes a loop is done before `memcmp` has started.
const SHORT: usize = 12;

#[inline]
pub fn equal(left: &str, right: &str) -> bool {
    match left.len() {
        length if length != right.len() => false,
        ..SHORT => left.bytes().zip(right.bytes()).all(|(left, right)| left == right),
        _ => left == right,
    }
}

/// UTF-8 sorts by code point.
#[inline]
pub fn compare(left: &str, right: &str) -> i64 {
    let mut starts = left.bytes().zip(right.bytes()).take(SHORT);
    let order = match starts.find(|(left, right)| left != right) {
        Some((left, right)) => left.cmp(&right),
        None if left.len().min(right.len()) <= SHORT => left.len().cmp(&right.len()),
        None => left.cmp(right),
    };
    order as i64
}

#[inline]
pub fn length(text: &Str) -> i64 {
    text.scalars.into()
}

#[inline]
pub fn slice(from: i64, to: i64, text: &Str) -> Str {
    let [from, to] = [from, to].map(|end| end.max(0).min(length(text)) as u32);
    if to <= from {
        return Str::ascii("");
    }
    let range = if text.is_all_ascii() {
        from as usize..to as usize
    } else {
        text.byte_offset(from)..text.byte_offset(to)
    };
    text.part(range, (to - from) as usize)
}

pub fn codes(text: &str) -> List<i64> {
    text.chars().map(|scalar| u32::from(scalar).into()).collect()
}

pub fn from_codes(codes: &List<i64>) -> Str {
    let scalars = codes.iter().map(|&code| {
        u32::try_from(code).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    });
    let mut text = Str::with_capacity(super::narrow(scalars.clone().map(char::len_utf8).sum()));
    scalars.for_each(|scalar| text.push(scalar.encode_utf8(&mut [0; 4]), 1));
    text
}

pub fn split(separator: &str, text: &Str) -> List<Str> {
    let mut scalars = separator.chars();
    match (scalars.next(), scalars.next()) {
        (None, _) => (text.char_indices())
            .map(|(start, scalar)| text.part(start..start + scalar.len_utf8(), 1))
            .collect(),
        (Some(only), None) => text.split(only).map(|part| text.share(part)).collect(),
        _ => text.split(separator).map(|part| text.share(part)).collect(),
    }
}

#[inline]
pub fn contains(part: &str, text: &str) -> bool {
    text.contains(part)
}

#[inline]
pub fn starts_with(part: &str, text: &str) -> bool {
    text.starts_with(part)
}

#[inline]
pub fn ends_with(part: &str, text: &str) -> bool {
    text.ends_with(part)
}

/// Counts only what it removes, so that trimming the rest of a long text again and again is cheap.
pub fn trim(text: &Str) -> Str {
    let start = text.len() - text.trim_start().len();
    let end = start + text[start..].trim_end().len();
    let removed = text[..start].chars().count() + text[end..].chars().count();
    text.part(start..end, text.scalars as usize - removed)
}

pub fn to_upper(text: &str) -> Str {
    Str::from(&*text.to_uppercase())
}

pub fn to_lower(text: &str) -> Str {
    Str::from(&*text.to_lowercase())
}

pub fn to_float(text: &str) -> f64 {
    text.parse().unwrap_or(f64::NAN)
}

/// As a literal: quoted, with escapes.
pub fn show(text: &str) -> Str {
    let mut quoted = String::with_capacity(text.len() + 2);
    quoted.push('"');
    for scalar in text.chars() {
        match scalar {
            '"' | '\\' | '\n' | '\r' | '\t' => quoted.extend(scalar.escape_default()),
            _ if scalar.is_control() => {
                write!(quoted, "{}", scalar.escape_unicode()).expect("a string takes any text");
            }
            _ => quoted.push(scalar),
        }
    }
    quoted.push('"');
    Str::from(&*quoted)
}
