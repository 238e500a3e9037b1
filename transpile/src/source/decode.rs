//! From the bytes of a file, as people save it, to clean text.
//!
//! Only what a file declares is believed: UTF-8, or UTF-16 with a byte-order mark. Anything else is
//! refused with its likely encoding, since a wrong guess would silently change the file's strings.

use std::borrow::Cow;
use std::fmt;

pub const MAX_FILE_BYTES: usize = 16 * 1024 * 1024;

/// Why a file is not text that we can read. It prints as one line that starts with the file's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    name: String,
    problem: Problem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Problem {
    TooLarge,
    Utf32,
    UnmarkedUtf16,
    BrokenUtf16,
    Binary,
    CodePage { line: usize, column: usize, byte: u8, likely: &'static str },
}

pub fn decode(name: &str, bytes: &[u8]) -> Result<String, DecodeError> {
    let text = match bytes {
        _ if bytes.len() > MAX_FILE_BYTES => Err(Problem::TooLarge),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(Problem::Utf32),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        [1..=0x7f, 0, _, 0, ..] | [0, 1..=0x7f, 0, _, ..] | [1..=0x7f, 0] => {
            Err(Problem::UnmarkedUtf16)
        }
        _ => str::from_utf8(bytes)
            .map(Cow::Borrowed)
            .map_err(|error| not_utf8(bytes, error.valid_up_to())),
    };
    text.map(|text| clean(&text)).map_err(|problem| DecodeError { name: name.to_owned(), problem })
}

/// Drops a byte-order mark and the end-of-file mark of DOS, and makes `\n` the only line end.
pub fn clean(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Problem> {
    let (pairs, []) = bytes.as_chunks() else { return Err(Problem::BrokenUtf16) };
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    characters.collect::<Result<_, _>>().map_err(|_| Problem::BrokenUtf16)
}

fn not_utf8(bytes: &[u8], offset: usize) -> Problem {
    if bytes.contains(&0) {
        return Problem::Binary;
    }
    let before = clean(&String::from_utf8_lossy(&bytes[..offset]));
    let line = before.matches('\n').count() + 1;
    let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
    // Western text has its accents one at a time; other scripts fill whole words with high bytes.
    let run = bytes[offset..].iter().take(3).filter(|byte| !byte.is_ascii()).count();
    let likely = if run < 3 { "Windows-1252 or Latin-1" } else { "Windows-1251, Shift-JIS or GBK" };
    Problem::CodePage { line, column, byte: bytes[offset], likely }
}

impl DecodeError {
    pub(crate) const TOO_LARGE: &str = "the file is over the size limit of 16 MiB";
}

impl fmt::Display for DecodeError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        let what = match self.problem {
            Problem::TooLarge => return write!(formatter, "{name}: {}", Self::TOO_LARGE),
            Problem::Binary => {
                return write!(formatter, "{name}: this is a binary file, not UTF-8 text");
            }
            Problem::CodePage { line, column, byte, likely } => {
                return write!(
                    formatter,
                    "{name}:{line}:{column}: the byte 0x{byte:02X} is not UTF-8; the file seems to be \
                     in a legacy encoding such as {likely}, so save it as UTF-8"
                );
            }
            Problem::Utf32 => "is in the encoding UTF-32",
            Problem::UnmarkedUtf16 => "seems to be UTF-16 without a byte-order mark",
            Problem::BrokenUtf16 => "is marked as UTF-16, but is damaged or cut short",
        };
        write!(formatter, "{name}: the file {what}; save it as UTF-8")
    }
}

impl std::error::Error for DecodeError {}
