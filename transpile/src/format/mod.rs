//! The formatter: one canonical layout at 100 columns.
//!
//! It walks the tree and copies the source's own tokens in step, choosing only the white space
//! between them. So spellings, parentheses and comments survive by construction. The only tokens
//! that it adds or drops are a trailing comma and the `|` before a first arm or constructor. Of the
//! old layout it keeps single blank lines between definitions, bindings, arms and members, and
//! whether an attribute ends its line.

mod definition;
mod expression;
mod layout;
mod pattern;
mod writer;

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources, Span};
use crate::syntax::token::Kind;
use crate::syntax::{Parsed, parse};
use writer::Writer;

/// The file's canonical text, or its syntax errors.
pub fn format(sources: &Sources, file: FileId) -> Result<String, Vec<Diagnostic>> {
    let parsed = parse(sources, file);
    if !parsed.diagnostics.is_empty() {
        return Err(parsed.diagnostics);
    }
    let text = &sources.files[file].text;
    let mut writer = Writer::new(text, &parsed);
    writer.file(&parsed);
    let formatted = layout::print(&writer.finish());
    if formatted == **text || says_the_same(text, &parsed, &formatted) {
        return Ok(formatted);
    }
    let message =
        "formatting would make this file unreadable to the compiler, so it is left as it is";
    Err(vec![Diagnostic::error(Span { file, start: 0, end: 0 }, message)])
}

/// The result overwrites someone's source, so it is read back first. It can also be too large.
fn says_the_same(text: &str, parsed: &Parsed, formatted: &str) -> bool {
    let mut sources = Sources::default();
    let file = sources.add("", formatted);
    let again = parse(&sources, file);
    again.diagnostics.is_empty() && contents(text, parsed).eq(contents(formatted, &again))
}

fn contents<'a>(text: &'a str, parsed: &'a Parsed) -> impl Iterator<Item = &'a str> {
    let tokens =
        parsed.tokens.iter().filter(|token| !matches!(token.kind, Kind::Comma | Kind::Bar));
    let comments = parsed.comments.iter().map(|comment| (comment.start, comment.end));
    let ranges = tokens.map(|token| (token.start, token.end)).chain(comments);
    ranges.map(|(start, end)| text[start as usize..end as usize].trim_end())
}
