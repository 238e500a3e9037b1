//! The wording of the errors about files.

use crate::diagnostic::{Diagnostic, abridge};
use crate::source::Span;

pub fn unreadable_import(path: &str, file: &str, cause: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error(span, format!("cannot import `{}`: {cause}", abridge(file)));
    if path.ends_with(".ls") {
        error.help("the path is relative to the file that has the `import`")
    } else {
        error.help(format!("write the file's whole name, as in \"{}.ls\"", abridge(path)))
    }
}

pub fn import_of_other_language(path: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("cannot import `{}`: it is not LambdaScript", abridge(path)))
}

pub fn import_of_expression(file: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("cannot import `{}`: it is one expression", abridge(file)))
        .help("give its value a name there: `pub let value <- ...`")
}

pub fn import_cycle(files: &[&str], span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("import cycle: {}", files.join(" -> ")))
        .help("move what these files share into one that imports none of them")
}

pub fn expression_among_roots(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a file that is one expression cannot be compiled with other files")
        .help("give its value a name: `pub let value <- ...`")
}

pub fn other_language_among_roots(span: Span) -> Diagnostic {
    Diagnostic::error(span, "only LambdaScript files can be compiled together")
        .help("compile this one by itself")
}

pub fn root_named_twice(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this file is named twice").help("name each file once")
}
