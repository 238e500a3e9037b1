//! One mistake that parses: an expression below a definition.
//!
//! ```text
//! let double x <- x * 2
//! double 21
//! ```
//!
//! Layout has no meaning, so this is `x * (2 double 21)`, and the checker's errors about it would
//! send the reader the wrong way.

use super::token::{Kind, Token};
use super::{ast, messages, parse};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources, Span};

/// Replaces the errors that such a line of `file` caused by one that explains it.
pub(crate) fn explain_run_on_lines(
    sources: &Sources,
    file: FileId,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut errors = diagnostics
        .iter_mut()
        .filter(|found| found.is_error() && found.span.file == file)
        .peekable();
    if errors.peek().is_none() {
        return;
    }
    let parsed = parse(sources, file);
    let (ast::File::Definitions(definitions), []) = (&parsed.file, &parsed.diagnostics[..]) else {
        return;
    };
    let run_on =
        |definition: &ast::Definition| run_on_part(sources, &parsed.tokens, definition.span);
    let parts: Vec<Span> = definitions.iter().filter_map(run_on).collect();
    for error in errors {
        let labels = error.labels.iter().map(|(span, _)| *span).filter(|span| span.file == file);
        let cause = labels.chain([error.span]).find_map(|span| {
            let part = parts.get(parts.partition_point(|part| part.end < span.end))?;
            (part.start < span.end).then_some(*part)
        });
        if let Some(part) = cause {
            let opaque =
                &sources.files[file].text[part.start as usize..part.end as usize] == "opaque";
            *error =
                if opaque { messages::private_opaque(part) } else { messages::run_on_line(part) };
        }
    }
    diagnostics.dedup();
}

/// The rest of a definition from its first argument that starts a line and is not indented.
fn run_on_part(sources: &Sources, tokens: &[Token], definition: Span) -> Option<Span> {
    let locate = |offset| sources.files[definition.file].locate(offset);
    let index = |offset| tokens.partition_point(|token| token.start < offset);
    let margin = locate(definition.start).column;
    let is_word_or_literal =
        |kind: Kind| matches!(kind, Kind::Lower | Kind::Upper) || kind.is_literal();
    let first = tokens[index(definition.start)..index(definition.end)].windows(2).find(|pair| {
        let (last, next) = (pair[0], pair[1]);
        (is_word_or_literal(last.kind) || last.kind.is_closing() || last.kind == Kind::CloseText)
            && (is_word_or_literal(next.kind)
                || next.kind.is_opening()
                || next.kind == Kind::OpenText)
            && locate(next.start).column <= margin
            && locate(last.start).line < locate(next.start).line
    })?;
    Some(Span { start: first[1].start, ..definition })
}
