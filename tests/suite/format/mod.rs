//! The formatter: its style, its properties on generated programs, and the command.

mod command;
mod properties;
mod style;

use transpile::diagnostic::render_all;

use crate::syntax::{parse, sources_of, tree};

/// Formats `text`, and checks what must hold of every result.
#[track_caller]
fn format(text: &str) -> String {
    let once = |text: &str| {
        let (sources, file) = sources_of(text);
        transpile::format::format(&sources, file)
            .unwrap_or_else(|errors| panic!("{text}\n{}", render_all(&errors, &sources, false)))
    };
    let formatted = once(text);
    assert!(tree(text) == tree(&formatted), "the meaning changed:\n{text}\n---\n{formatted}");
    assert_eq!(comments(text), comments(&formatted));
    let again = once(&formatted);
    let changed = formatted.lines().zip(again.lines()).find(|(first, second)| first != second);
    assert!(again == formatted, "a second run changes {changed:?} in\n{formatted}");
    formatted
}

fn comments(text: &str) -> Vec<&str> {
    let spans = parse(text).comments.into_iter();
    spans.map(|span| text[span.start as usize..span.end as usize].trim_end()).collect()
}
