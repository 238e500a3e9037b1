//! The checker: the types that it infers, what it refuses, and what it says.

mod attributes;
mod coverage;
mod errors;
mod index;
mod inference;
mod lints;
mod modules;
mod scale;
mod textbook;
mod verifier;

use transpile::diagnostic::Severity;

use crate::support::{Checked, Program};

fn check(source: &str) -> Checked {
    check_with(source, &[])
}

/// Without the lints, which small examples are full of.
fn check_with(source: &str, imports: &[(&str, &str)]) -> Checked {
    let mut checked = check_with_lints(source, imports);
    checked.diagnostics.retain(|found| !found.is_lint);
    checked
}

fn check_with_lints(source: &str, imports: &[(&str, &str)]) -> Checked {
    let imports = imports.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())).collect();
    Program { imports, ..Program::new("main.ls", source) }.check()
}

/// Each source is accepted without a word, and `check` prints the text beside it.
#[track_caller]
fn assert_types(cases: &[(&str, &str)]) {
    for (source, types) in cases {
        let checked = check(source);
        assert_eq!((&*checked.messages(), checked.types.trim_end()), ("", *types), "{source}");
    }
}

/// Each source has exactly one error, whose message has the text beside it.
#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (source, message) in cases {
        let checked = check(source);
        let errors: Vec<_> = checked.diagnostics.iter().filter(|found| found.is_error()).collect();
        let is_right = matches!(&*errors, [only] if only.message.contains(message));
        assert!(checked.core.is_none() && is_right, "{source:.200}\n{}", checked.messages());
    }
}

/// Each source above its messages. Each must have exactly one, and compile if that is a warning.
#[track_caller]
fn report(severity: Severity, programs: impl IntoIterator<Item = Checked>) -> String {
    let entry = |checked: Checked| {
        let (source, messages) = (&checked.program.source, checked.messages());
        let severities: Vec<Severity> = checked.diagnostics.iter().map(|it| it.severity).collect();
        assert_eq!(severities, [severity], "{source}\n{messages}");
        assert_eq!(checked.core.is_some(), severity == Severity::Warning, "{source}");
        format!("{source}\n----\n{}\n\n", messages.trim_end())
    };
    programs.into_iter().map(entry).collect()
}

/// `source` after the fix that its first message offers.
#[track_caller]
fn fixed(source: &str) -> String {
    let fix = check(source).diagnostics.remove(0).fix.expect("the message has a fix");
    let mut fixed = source.to_owned();
    fixed.replace_range(fix.span.start as usize..fix.span.end as usize, &fix.replacement);
    fixed
}
