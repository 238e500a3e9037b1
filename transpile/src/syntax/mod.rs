//! From text to the syntax tree.
//!
//! Text is read strictly first, and that alone decides whether it is accepted: layout has no
//! meaning and no word but a keyword is special. Only text with a mistake is read a second time,
//! guessing from indentation and from the habits of other languages, to say what was meant and to
//! leave a tree that an editor can use.

pub mod ast;
mod lexer;
mod messages;
mod operator;
mod parser;
mod run_on;
pub mod token;
pub mod walk;

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, MAX_FILE_BYTES, Sources, Span};
use lexer::Lexed;
pub use operator::Grouping;
use parser::Parser;
pub(crate) use run_on::explain_run_on_lines;
use token::Token;

/// How deep brackets, functions and branches may stand inside each other.
pub const MAX_NESTING: u32 = 500;

/// How many mistakes are reported before the rest of a file is given up.
const MAX_ERRORS: usize = 50;

#[derive(Debug)]
pub struct Parsed {
    /// Whole even after a mistake. A name that is missing (`item.`, `List.`) has empty text.
    pub file: ast::File,
    /// The `#![...]` at the file's top.
    pub attributes: Vec<ast::Attribute>,
    /// Errors only, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// The first mistake is that the text stops early, so more lines could mend it.
    pub incomplete: bool,
    /// Every token, the last being `EndOfFile`.
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// Stops at the first mistake.
    Strict,
    /// Goes on after mistakes. Every guess is reported as one.
    Guessing,
    /// As `Guessing`, when a quote is known to be missing: a string ends with its line.
    GuessingQuotes,
}

pub fn parse(sources: &Sources, file: FileId) -> Parsed {
    if sources.files[file].text.len() > MAX_FILE_BYTES {
        return Parsed {
            file: ast::File::Definitions(Vec::new()),
            attributes: Vec::new(),
            diagnostics: vec![messages::file_too_large(Span { file, start: 0, end: 0 })],
            incomplete: false,
            tokens: Vec::new(),
            comments: Vec::new(),
        };
    }
    let lexed = lexer::lex(sources, file, Mode::Strict);
    let next_mode = if lexed.open_string { Mode::GuessingQuotes } else { Mode::Guessing };
    let strict = parse_tokens(sources, file, lexed, Mode::Strict);
    if strict.diagnostics.is_empty() {
        return strict;
    }
    let Parsed { incomplete, diagnostics, .. } = { strict };
    let lexed = lexer::lex(sources, file, next_mode);
    let mut guessed = Parsed { incomplete, ..parse_tokens(sources, file, lexed, next_mode) };
    // No guess may talk the parser out of a refusal.
    if guessed.diagnostics.is_empty() {
        guessed.diagnostics = diagnostics;
    }
    guessed
}

/// Parses a file that holds one type and nothing else, such as a primitive's signature.
pub fn parse_type(sources: &Sources, file: FileId) -> Result<ast::Type, Diagnostic> {
    let lexed = lexer::lex(sources, file, Mode::Strict);
    let mut parser = Parser::new(sources, file, &lexed, Mode::Strict);
    let ty = parser.lone_type();
    match lexed.diagnostics.iter().chain(&parser.diagnostics).next() {
        Some(diagnostic) => Err(diagnostic.clone()),
        None => Ok(ty),
    }
}

/// Where the bytes `part` of a string's value are written, given the span of its `literal`.
pub fn span_in_string(sources: &Sources, literal: Span, part: Range<usize>) -> Span {
    let token = &sources.files[literal.file].text[literal.start as usize..literal.end as usize];
    // A literal that a dialect made up is not written at its span.
    if !token.starts_with('"') && !token.starts_with("r#") {
        return literal;
    }
    let place = |offset| literal.start + lexer::offset_in_string(token, offset) as u32;
    Span { start: place(part.start), end: place(part.end), ..literal }
}

/// `text`, with each `${hole}` of other languages as `{hole}`, and its other braces doubled.
pub(crate) fn with_our_holes(text: &str) -> String {
    let (mut ours, mut rest, mut closings_to_keep) = (String::new(), text, 0_usize);
    while let Some(next) = rest.chars().next() {
        let opening = ["${", "\\u{"].into_iter().find(|opening| rest.starts_with(opening));
        rest = &rest[opening.map_or(next.len_utf8(), str::len)..];
        match (opening, next) {
            (Some(opening), _) => {
                closings_to_keep += 1;
                ours.push_str(opening.trim_start_matches('$'));
            }
            (None, '{' | '}') if closings_to_keep == 0 => ours.extend([next, next]),
            (None, _) => {
                closings_to_keep += usize::from(next == '{');
                closings_to_keep -= usize::from(next == '}');
                ours.push(next);
            }
        }
    }
    ours
}

/// Whether `text` can name a value: one identifier that is neither a keyword nor capitalised.
pub fn is_value_name(text: &str) -> bool {
    lexer::is_word(text) && lexer::word_kind(text) == token::Kind::Lower
}

/// Whether `text` can name a constructor, a type or a module.
pub fn is_capital_name(text: &str) -> bool {
    lexer::is_word(text) && lexer::word_kind(text) == token::Kind::Upper
}

fn parse_tokens(sources: &Sources, file: FileId, lexed: Lexed, mode: Mode) -> Parsed {
    let mut parser = Parser::new(sources, file, &lexed, mode);
    let attributes = parser.file_attributes();
    let tree = parser.file();
    let Parser { diagnostics: parser_diagnostics, stopped_early, .. } = parser;
    let Lexed { tokens, comments, mut diagnostics, open_string, open_comment } = lexed;
    let open = open_string || open_comment;
    let incomplete = diagnostics.len() == usize::from(open)
        && if parser_diagnostics.is_empty() { open } else { stopped_early };
    diagnostics.extend(parser_diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics.dedup_by_key(|diagnostic| diagnostic.span.start);
    if diagnostics.len() > MAX_ERRORS {
        diagnostics[MAX_ERRORS] = messages::too_many_errors(diagnostics[MAX_ERRORS].span);
        diagnostics.truncate(MAX_ERRORS + 1);
    }
    Parsed { file: tree, attributes, diagnostics, incomplete, tokens, comments }
}
