//! How diagnostics are drawn, and the suggestions in them.

use serde_json::json;
use transpile::diagnostic::{Diagnostic, render, render_all, suggest, to_json};
use transpile::source::Span;

use super::{messages, sources_of};

#[test]
fn marks_line_up_after_tabs_and_wide_characters() {
    let expected = " --> test.ls:1:8\n  |\n1 |     \"日本😀\" )\n  |              ^\n";
    assert!(messages("\t\"日本😀\" )").contains(expected), "{}", messages("\t\"日本😀\" )"));
}

#[test]
fn labels_are_drawn_in_their_own_files() {
    let (mut sources, file) = sources_of("let a <- 1\n\nlet b <- Other.f\n  a\n");
    let other = sources.add("other.ls", "pub let f s <- s ^ \"\"");
    let call = Span { file, start: 21, end: 32 };
    let warning = Diagnostic::warning(call, "the message")
        .label(Span { file: other, start: 8, end: 9 }, "elsewhere")
        .label(call, "over two lines")
        .label(Span { file, start: 16, end: 17 }, "on the same line")
        .label(Span { file, start: 4, end: 5 }, "further up")
        .help("one line\nand another");
    insta::assert_snapshot!(render(&warning, &sources, false));
    assert!(render(&warning, &sources, true).starts_with("\x1b[1;33mwarning\x1b[0m"));
}

#[test]
fn a_huge_line_is_cut_to_a_window() {
    let half = "\"é\", ".repeat(20_000);
    let message = messages(&format!("[{half}, {half}]"));
    assert!(message.contains("test.ls:1:100002\n") && message.len() < 400, "{message}");
}

#[test]
fn source_text_cannot_steer_the_terminal() {
    assert!(!messages("1 \"\x1b[2J\" \x1b )").contains('\x1b'));
}

#[test]
fn of_many_diagnostics_the_errors_are_shown_and_the_rest_counted() {
    let (sources, file) = sources_of("1");
    let span = Span { file, start: 0, end: 1 };
    let mut diagnostics = vec![Diagnostic::warning(span, "minor"); 99];
    diagnostics.push(Diagnostic::error(span, "major"));
    let text = render_all(&diagnostics, &sources, false);
    assert!(text.starts_with("error: major") && text.ends_with("... and 75 more\n"), "{text}");
}

#[test]
fn json_has_the_place_the_help_and_the_fix() {
    let (sources, file) = sources_of("\n\"😀\" <> x");
    let error = &transpile::syntax::parse(&sources, file).diagnostics[0];
    let expected = json!({
        "severity": "error", "message": "`<>` is written `!=` in LambdaScript", "help": "write `!=`",
        "file": "test.ls", "line": 2, "column": 5, "end_line": 2, "end_column": 7, "labels": [],
        "fix": {
            "title": "Write `!=`", "replacement": "!=",
            "file": "test.ls", "line": 2, "column": 5, "end_line": 2, "end_column": 7,
        },
        "rendered": render(error, &sources, false),
    });
    assert_eq!(to_json(error, &sources), expected);
}

#[test]
fn only_near_names_are_suggested() {
    let names = ["length", "flat_map", "map", "max", "x"];
    assert_eq!(suggest("lenght", names), Some("length"));
    assert_eq!(suggest("flatMap", names), Some("flat_map"));
    assert_eq!(suggest("mat", names), Some("map"));
    assert_eq!(suggest("y", names), None);
    assert_eq!(suggest("width", names), None);
}
