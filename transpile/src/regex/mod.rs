//! Turns the pattern of `Regex.new` into an automaton, which the evaluator and each back end run.
//!
//! `regex-syntax` parses it, so the syntax and the Unicode tables are those of the `regex` crate. The
//! automaton is Thompson's, written as instructions (Cox, "Regular Expression Matching: the Virtual
//! Machine Approach", 2009). It reads *classes*: characters that the pattern cannot tell apart are one.
//!
//! # The automaton as text
//!
//! A program carries it as an ASCII string. The start of the pattern comes first, between slashes, for
//! whoever reads the output. Then come rows apart by spaces, of numbers apart by commas.
//!
//! | Row | Holds | For `^[0-9]+` |
//! | --- | --- | --- |
//! | 0 | The widths of runs of code points, from U+0000 on | `48,10,1114054` |
//! | 1 | The class of each run. Class 0 stands for the end of the text. | `1,2,1` |
//! | 2 | The [`Kind`] of each class | `0,1,1` |
//! | 3 | For each [`Instruction`], its number and its operand | `3,3,3,0,3,0,2,0,1,31,0,0,5,-1,2,1,6,2` |
//! | 4 and on | The classes of each set | `2` |
//!
//! A search starts at instruction 0, and a match of the whole text at [`PATTERN_START`]. The last
//! instruction is the only `Accept`.

mod alphabet;
mod ascii;
mod instructions;

use std::ops::Range;

use regex_syntax::ast::{self, parse::Parser};
use regex_syntax::hir::translate::Translator;

use self::alphabet::Alphabet;
#[cfg(doc)]
use self::alphabet::Kind;
#[cfg(any(feature = "tools", doc))]
pub use self::instructions::{Instruction, PATTERN_START};

/// One step of a search may take time for each instruction, and the output holds them all.
const MOST_INSTRUCTIONS: usize = 50_000;

/// Of all sets together. Sorting characters into classes takes time for each.
const MOST_RUNS: usize = 1_000_000;

/// The number of groups times that of the instructions: one step may copy each group for each thread.
const MOST_REGISTERS: usize = 1_000_000;

/// Of the pattern, in the automaton's text.
const CHARACTERS_SHOWN: usize = 60;

pub struct Error {
    /// In bytes of the pattern.
    pub range: Range<usize>,
    pub message: String,
    pub help: Option<&'static str>,
}

/// The automaton as text.
pub fn compile(pattern: &str) -> Result<String, Error> {
    let mut tree = Parser::new().parse(pattern).map_err(|error| {
        let help = syntax_help(error.kind());
        Error::at(error.span(), error.kind(), help)
    })?;
    ascii::narrow_classes(&mut tree);
    let meaning = (Translator::new().translate(pattern, &tree))
        .map_err(|error| Error::at(error.span(), error.kind(), None))?;
    let too_large = |limit: String, help| {
        Error::at(tree.span(), format!("its automaton would have more than {limit}"), Some(help))
    };
    let code = instructions::generate(&meaning).ok_or_else(|| {
        let help =
            "`x{1000}` counts as 1000 copies of `x`: write `x+`, and test `Str.length` apart";
        too_large(format!("{MOST_INSTRUCTIONS} states"), help)
    })?;
    if code.groups * code.instructions.len() > MOST_REGISTERS {
        let help = "write `(?:...)` for a group whose text is not needed";
        return Err(too_large(format!("{MOST_REGISTERS} states times groups"), help));
    }
    let alphabet = Alphabet::new(&code).ok_or_else(|| {
        too_large(format!("{MOST_RUNS} ranges of characters"), "split it into smaller patterns")
    })?;
    let numbers = code.instructions.iter().flat_map(|instruction| instruction.to_numbers());
    let mut rows = vec![row(alphabet.widths), row(alphabet.classes), row(alphabet.kinds)];
    rows.push(row(numbers));
    rows.extend(alphabet.sets.into_iter().map(row));
    Ok(format!("/{}/ {}", title(pattern), rows.join(" ")))
}

fn title(pattern: &str) -> String {
    let mut characters = pattern.chars().map(|character| match character {
        ' '..='~' => character.to_string(),
        _ => character.escape_unicode().to_string(),
    });
    let start = String::from_iter(characters.by_ref().take(CHARACTERS_SHOWN));
    if characters.next().is_some() { start + "..." } else { start }
}

/// The rows of an automaton, or `None` for a text that has not its form.
pub fn rows_of(text: &str) -> Option<&str> {
    let (_, rows) = text.strip_prefix('/')?.rsplit_once("/ ")?;
    let is_numbers = rows.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b',' | b'-' | b' '));
    (is_numbers && rows.split(' ').count() >= 4).then_some(rows)
}

fn row(numbers: impl IntoIterator<Item: ToString>) -> String {
    Vec::from_iter(numbers.into_iter().map(|number| number.to_string())).join(",")
}

impl Error {
    fn at(span: &ast::Span, reason: impl ToString, help: Option<&'static str>) -> Self {
        Error { range: span.start.offset..span.end.offset, message: reason.to_string(), help }
    }
}

fn syntax_help(kind: &ast::ErrorKind) -> Option<&'static str> {
    use ast::ErrorKind::*;
    Some(match kind {
        UnsupportedBackreference => {
            "a search must take linear time: take the groups with `Regex.captures`, and compare them"
        }
        UnsupportedLookAround => {
            "a search must take linear time: test each condition with a pattern of its own, and join them with `&&`"
        }
        RepetitionMissing
        | RepetitionCountUnclosed
        | RepetitionCountDecimalEmpty
        | GroupUnclosed
        | GroupUnopened
        | ClassUnclosed => "to match such a character itself, put `\\` before it",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_example_at_the_top_is_true() {
        let rows =
            ["48,10,1114054", "1,2,1", "0,1,1", "3,3,3,0,3,0,2,0,1,31,0,0,5,-1,2,1,6,2", "2"];
        assert_eq!(super::compile("^[0-9]+").ok(), Some(format!("/^[0-9]+/ {}", rows.join(" "))));
    }
}
