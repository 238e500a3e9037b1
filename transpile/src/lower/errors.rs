//! The errors that show only once each function is copied for its types.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

pub fn inspected_host_value(export: Span, inspection: Span) -> Diagnostic {
    let error = Diagnostic::error(
        export,
        "a value of the host's is compared or shown here, so its type can't be left open",
    );
    let error = if inspection.file == export.file {
        error.label(inspection, "this needs to know the type")
    } else {
        error
    };
    error.help(
        "replace the type variable with a type, by an annotation such as `x [int]` or `xs [[str]]`",
    )
}

pub fn type_too_large(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this is used at a type of over 100,000 nodes, the limit")
        .help("declare a `type` for the part that repeats")
}

pub fn too_deep_for_host(span: Span, limit: usize) -> Diagnostic {
    let message = format!("the host would see a type nested over {limit} levels deep, the limit");
    Diagnostic::error(span, message).help("declare a record or a variant for an inner part")
}

pub fn too_many_copies(span: Span, limit: usize) -> Diagnostic {
    let message = format!(
        "polymorphic functions are used at so many types that their copies pass the limit of \
         {limit} expressions"
    );
    Diagnostic::error(span, message).help("use them at fewer different types")
}
