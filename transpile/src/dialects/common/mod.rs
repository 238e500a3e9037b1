//! What the front ends share: scanning, parsing helpers, and ways to build LambdaScript.

pub mod build;
pub mod cursor;
pub mod dispatch;
pub mod dynamic;
pub mod lexer;
pub mod names;
pub mod scope;

use crate::diagnostic::Diagnostic;
use crate::source::{Sources, Span};
use crate::syntax::{self, ast};

pub const PRELUDE: &str = include_str!("prelude.ls");

/// The definitions of a language's `runtime.ls`. They go into the translated file itself, so that
/// they and the program's own functions can call each other by name.
pub fn runtime(sources: &mut Sources, name: &str, text: &str) -> Vec<ast::Definition> {
    let file = sources.add(name, text);
    let parsed = syntax::parse(sources, file);
    match parsed.file {
        ast::File::Definitions(definitions) if parsed.diagnostics.is_empty() => definitions,
        _ => unreachable!("{name} is well formed, yet: {:?}", parsed.diagnostics),
    }
}

/// The start of the source at `span`, on one line, for a message.
pub fn excerpt(sources: &Sources, span: Span) -> String {
    const LENGTH: usize = 48;
    let mut characters = sources.text(span).chars();
    let start: String = characters.by_ref().take(LENGTH).collect();
    let line = start.split_whitespace().collect::<Vec<_>>().join(" ");
    if characters.next().is_some() { line + " ..." } else { line }
}

/// `1 argument`, `2 arguments`.
pub fn arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}

/// An error for each name that `names` has already had. `place` is what holds them.
pub fn repeated_names<'a>(
    names: impl IntoIterator<Item = &'a ast::Name>,
    place: &str,
) -> Vec<Diagnostic> {
    let mut seen = rustc_hash::FxHashMap::default();
    let repeated = |name: &'a ast::Name| {
        let first = *seen.entry(&name.text).or_insert(name.span);
        (first != name.span).then(|| {
            Diagnostic::error(name.span, format!("`{}` stands twice in one {place}", name.text))
                .label(first, "the first is here")
                .help("rename one of them")
        })
    };
    names.into_iter().filter_map(repeated).collect()
}

/// Adds the nearest of `candidates` to a diagnostic about the unknown `name`.
pub fn with_suggestion<'a>(
    diagnostic: Diagnostic,
    name: &ast::Name,
    candidates: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    let mut candidates: Vec<&str> = candidates.collect();
    candidates.sort_unstable();
    match crate::diagnostic::suggest(&name.text, candidates) {
        Some(near) => diagnostic.help(format!("did you mean `{near}`?")).fix(
            format!("Write `{near}`"),
            name.span,
            near,
        ),
        None => diagnostic,
    }
}

/// A front end reports no more than this, which also keeps the search for suggestions linear.
pub const MOST_DIAGNOSTICS: usize = 50;
