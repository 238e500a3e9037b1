//! A diagnostic as JSON, for `--message-format json`.

use serde_json::{Value, json};

use super::{Diagnostic, Severity, render};
use crate::source::{Sources, Span};

/// Lines and columns start at 1, a column is a scalar value, and an end is exclusive.
pub fn to_json(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    let at = |span: Span, mut object: Value| {
        let (start, end) = (sources.locate(span), sources.files[span.file].locate(span.end));
        object["file"] = json!(*start.file);
        object["line"] = json!(start.line);
        object["column"] = json!(start.column);
        object["end_line"] = json!(end.line);
        object["end_column"] = json!(end.column);
        object
    };
    let labels = diagnostic.labels.iter().map(|(span, text)| at(*span, json!({ "message": text })));
    let fix = diagnostic.fix.as_ref();
    let object = json!({
        "severity": match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
        },
        "message": diagnostic.message,
        "labels": labels.collect::<Vec<_>>(),
        "help": diagnostic.help,
        "fix": fix.map(|fix| at(fix.span, json!({ "title": fix.title, "replacement": fix.replacement }))),
        "rendered": render(diagnostic, sources, false),
    });
    at(diagnostic.span, object)
}
