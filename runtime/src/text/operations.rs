//! The primitives on strings, with their operands in the source's order.
//!
//! An offset counts bytes. The library passes only those at which a character starts, or the end.

use std::fmt::Write;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick, is_nfd_quick};

use super::index::{starts_scalar, walk_forward};
use super::{Str, within_limit};
use crate::list::List;

pub use super::regex;

#[inline]
pub fn concat(left: &Str, right: &Str) -> Str {
    match (left.is_empty(), right.is_empty()) {
        (_, true) => left.clone(),
        (true, _) => right.clone(),
        _ => left.concat(right),
    }
}

/// `concat`, where the left one is not needed again.
#[inline]
pub fn append(mut left: Str, right: &Str) -> Str {
    if right.is_empty() || left.push_in_place(right) { left } else { concat(&left, right) }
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
    let indices = from as usize..to as usize;
    let bytes = if text.is_all_ascii() { indices.clone() } else { text.bytes_of(indices.clone()) };
    if bytes.len() == 1 {
        char_at(bytes.start as i64, text)
    } else {
        text.clone().part(bytes, indices.len())
    }
}

/// `slice` of a string that is not needed again. The result may then be its buffer's only owner.
#[inline]
pub fn into_slice(from: i64, to: i64, text: Str) -> Str {
    slice(from, to, &text)
}

#[inline(always)]
pub fn size(text: &str) -> i64 {
    text.len() as i64
}

#[inline(always)]
pub fn code_at(offset: i64, text: &str) -> i64 {
    #[inline(never)]
    fn decode(text: &str, offset: usize) -> u32 {
        text[offset..].chars().next().map_or(0, u32::from)
    }

    match text.as_bytes()[offset as usize] {
        byte @ ..0x80 => byte.into(),
        _ => decode(text, offset as usize).into(),
    }
}

#[inline(always)]
pub fn char_at(offset: i64, text: &Str) -> Str {
    let ascii = Str::of_byte(text.as_bytes()[offset as usize]);
    ascii.unwrap_or_else(|| text.clone().part(offset as usize..next(offset, text) as usize, 1))
}

#[inline(always)]
pub fn next(offset: i64, text: &str) -> i64 {
    match text.as_bytes()[offset as usize] {
        ..0x80 => offset + 1,
        first => offset + i64::from(first.leading_ones()),
    }
}

#[inline]
pub fn previous(offset: i64, text: &str) -> i64 {
    let before = &text.as_bytes()[..offset as usize];
    before.iter().rposition(|&byte| starts_scalar(byte)).unwrap_or(0) as i64
}

#[inline]
pub fn skip(count: i64, offset: i64, text: &str) -> i64 {
    offset + walk_forward(&text.as_bytes()[offset as usize..], count as usize) as i64
}

#[inline]
pub fn cut(from: i64, to: i64, text: Str) -> Str {
    text.cut(from as usize..to as usize)
}

#[inline]
pub fn rest(offset: i64, text: Str) -> Str {
    cut(offset, size(&text), text)
}

#[inline]
pub fn drop_prefix(prefix: &Str, text: Str) -> Str {
    let (bytes, scalars) = (prefix.len()..text.len(), text.scalars - prefix.scalars);
    text.part(bytes, scalars as usize)
}

#[inline]
pub fn find(part: &str, offset: i64, text: &str) -> i64 {
    let rest = &text[offset as usize..];
    let found = match *part.as_bytes() {
        [byte] => find_ascii(byte, rest),
        _ => rest.find(part),
    };
    found.map_or(-1, |further| offset + further as i64)
}

/// What is sought is mostly near, where a loop finds it before `memchr` has started.
#[inline]
fn find_ascii(sought: u8, text: &str) -> Option<usize> {
    let near = text.bytes().take(2 * SHORT).position(|byte| byte == sought);
    near.or_else(|| text.find(char::from(sought)))
}

#[inline(always)]
pub fn stands_at(part: &str, offset: i64, text: &str) -> bool {
    let bytes = text.as_bytes().get(offset as usize..offset as usize + part.len());
    bytes == Some(part.as_bytes())
}

pub fn codes(text: &str) -> List<i64> {
    text.chars().map(|scalar| u32::from(scalar).into()).collect()
}

pub fn chars(text: &Str) -> List<Str> {
    text.char_indices().map(|(offset, _)| char_at(offset as i64, text)).collect()
}

#[inline]
fn scalar(code: i64) -> char {
    u32::try_from(code).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

pub fn from_codes(codes: &List<i64>) -> Str {
    let scalars = codes.iter().map(|&code| scalar(code));
    let bytes = within_limit(scalars.clone().map(char::len_utf8).sum());
    if bytes <= 1 {
        let only = scalars.clone().find_map(|only| Str::of_byte(only as u8));
        return only.unwrap_or(Str::ascii(""));
    }
    let mut text = Str::with_room(0, bytes);
    scalars.for_each(|scalar| text.push(scalar.encode_utf8(&mut [0; 4]), 1));
    text
}

pub fn split(separator: &Str, text: &Str) -> List<Str> {
    let &[byte] = separator.as_bytes() else {
        return text.split(separator.as_str()).map(|part| text.share(part)).collect();
    };
    let mut next = Some(0);
    let parts = std::iter::from_fn(|| {
        let start = next?;
        let end = find_ascii(byte, &text[start..]).map(|further| start + further);
        next = end.map(|end| end + 1);
        Some(text.clone().cut(start..end.unwrap_or(text.len())))
    });
    parts.collect()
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

/// A string that the program has made, as opposed to one of the host's, which may be longer.
fn made(text: &str) -> Str {
    within_limit(text.len());
    Str::from(text)
}

pub fn to_upper(text: &str) -> Str {
    made(&text.to_uppercase())
}

pub fn to_lower(text: &str) -> Str {
    made(&text.to_lowercase())
}

pub fn to_nfc(text: &Str) -> Str {
    let is_normal = text.is_all_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes;
    if is_normal { text.clone() } else { made(&String::from_iter(text.nfc())) }
}

pub fn to_nfd(text: &Str) -> Str {
    let is_normal = text.is_all_ascii() || is_nfd_quick(text.chars()) == IsNormalized::Yes;
    if is_normal { text.clone() } else { made(&String::from_iter(text.nfd())) }
}

#[inline]
pub fn is_alphabetic(code: i64) -> bool {
    scalar(code).is_alphabetic()
}

#[inline]
pub fn is_uppercase(code: i64) -> bool {
    scalar(code).is_uppercase()
}

#[inline]
pub fn is_lowercase(code: i64) -> bool {
    scalar(code).is_lowercase()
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
    made(&quoted)
}
