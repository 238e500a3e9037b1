//! Reading text: encodings, the grammar, mistakes, limits, and how diagnostics are drawn.

mod encodings;
mod grammar;
mod limits;
mod mistakes;
mod recovery;
mod rendering;

use transpile::diagnostic::render_all;
use transpile::source::{FileId, Sources};
use transpile::syntax::token::Kind;
use transpile::syntax::{self, Parsed};

pub fn sources_of(text: &str) -> (Sources, FileId) {
    let mut sources = Sources::default();
    let file = sources.add("test.ls", text);
    (sources, file)
}

pub fn parse(text: &str) -> Parsed {
    let (sources, file) = sources_of(text);
    syntax::parse(&sources, file)
}

/// The syntax errors, as the commands write them.
fn messages(text: &str) -> String {
    let (sources, file) = sources_of(text);
    render_all(&syntax::parse(&sources, file).diagnostics, &sources, false)
}

/// The tree of text that must parse, without its positions.
#[track_caller]
pub fn tree(text: &str) -> String {
    let parsed = parse(text);
    assert!(parsed.diagnostics.is_empty(), "{text}\n{}", messages(text));
    let printed = format!("{:?}", parsed.file);
    let mut parts = printed.split("Span { file: ");
    let first = parts.next().unwrap();
    parts.fold(first.to_owned(), |tree, part| tree + part.split_once('}').unwrap().1)
}

/// The text of each token. A string with holes counts as one.
pub fn tokens(text: &str) -> Vec<&str> {
    let (mut tokens, mut start, mut depth) = (Vec::new(), 0, 0);
    for token in parse(text).tokens.iter().filter(|token| token.kind != Kind::EndOfFile) {
        if depth == 0 {
            start = token.start;
        }
        depth += i32::from(token.kind == Kind::OpenText) - i32::from(token.kind == Kind::CloseText);
        tokens.extend((depth == 0).then(|| &text[start as usize..token.end as usize]));
    }
    tokens
}
