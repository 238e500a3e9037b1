//! The wording of every syntax error.

mod literals;

pub(super) use self::literals::*;
use super::{MAX_ERRORS, MAX_NESTING};
use crate::diagnostic::{Diagnostic, abridge};
use crate::source::{DecodeError, Span};

/// A form of the language, shown in full when a part of it is missing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Function,
    Bind,
    Let,
    If,
    Switch,
    Type,
    Import,
    Extern,
    Record,
    RecordType,
    Annotation,
    Attribute,
}

impl Form {
    pub fn help(self) -> &'static str {
        match self {
            Form::Function => "a function is written `fn x -> body`",
            Form::Bind => "a local name is written `bind name <- value in body`",
            Form::Let => "a definition is written `let name parameters <- value`",
            Form::If => "write `if condition then a else b`; it always has both branches",
            Form::Switch => "write `switch value => | pattern -> result | pattern -> result end`",
            Form::Type => "a type is declared as `type Name = | First | Second int`",
            Form::Import => "an import is written `import Name <- \"./file.ls\"`",
            Form::Extern => "a function of the host is declared as `extern name [int -> int]`",
            Form::Record => "a record is written `{ name: value }`, or `{ ..other, name: value }`",
            Form::RecordType => "a record type is written `{ name: str, count: int }`",
            Form::Attribute => {
                "an attribute is `#[name]` or `#[name(key, key = \"text\")]`; Rust's own go in `#[rust(...)]`"
            }
            Form::Annotation => {
                "after a parameter `[` opens its type; a list pattern there needs parentheses: `([a, b])`"
            }
        }
    }
}

// Limits

pub(super) fn file_too_large(span: Span) -> Diagnostic {
    Diagnostic::error(span, DecodeError::TOO_LARGE)
        .help("split it into files that `import` each other")
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("the nesting here is over the limit of {MAX_NESTING} levels"))
        .help("give the inner parts names with `bind` or `let`")
}

pub(super) fn too_many_errors(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("stopped reading here, after {MAX_ERRORS} errors"))
}

// Missing and misplaced tokens

pub(super) fn expected(span: Span, wanted: &str, found: Option<&str>) -> Diagnostic {
    let found = match found {
        Some(text) => format!("found `{}`", abridge(text)),
        None => "the text ends here".to_owned(),
    };
    Diagnostic::error(span, format!("expected {wanted}, but {found}"))
}

pub(super) fn expected_before_definition(span: Span, wanted: &str) -> Diagnostic {
    Diagnostic::error(span, format!("expected {wanted} before the next definition"))
}

pub(super) fn wrong_token(span: Span, theirs: &str, ours: &str, form: Form) -> Diagnostic {
    expected(span, &format!("`{ours}`"), Some(theirs))
        .label(span, format!("write `{ours}` here"))
        .help(form.help())
        .fix(format!("Write `{ours}`"), span, ours)
}

pub(super) fn unmatched(span: Span, text: &str, opener: &str) -> Diagnostic {
    Diagnostic::error(span, format!("this `{text}` has no `{opener}` before it"))
        .help(format!("delete it, or add the `{opener}`"))
}

pub(super) fn inner_switch_not_ended(span: Span, switch: Span) -> Diagnostic {
    Diagnostic::error(span, "expected `end` before the outer `switch` goes on")
        .label(switch, "for this `switch`")
        .help("each `switch` has its own `end`, however it is indented")
        .fix("Add `end`", span, " end")
}

pub(super) fn keyword_as_name(span: Span, word: &str) -> Diagnostic {
    Diagnostic::error(span, format!("`{word}` is a keyword, so it cannot be a name"))
        .help(format!("choose another, such as `{word}_`"))
}

pub(super) fn wrong_case(span: Span, what: &str, name: &str, capital: bool) -> Diagnostic {
    let mut rest = name.chars();
    let first = rest.next().unwrap_or_default();
    let (rule, first) = match capital {
        true => ("starts", first.to_uppercase().to_string()),
        false => ("does not start", first.to_lowercase().to_string()),
    };
    let error = Diagnostic::error(span, format!("the name of {what} {rule} with a capital"));
    write(error, &(first + rest.as_str()))
}

pub(super) fn needs_parentheses(span: Span, keyword: &str) -> Diagnostic {
    Diagnostic::error(span, format!("as an argument, `{keyword}` needs parentheses"))
        .help(format!("write `f ({keyword} ...)`"))
}

pub(super) fn chained_comparison(span: Span, first: Span) -> Diagnostic {
    Diagnostic::error(span, "comparisons cannot be chained")
        .label(first, "the first comparison")
        .help("write `a < b && b < c`, or put one of them in parentheses")
}

pub(super) fn arrow_for_comparison(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`<-` gives a value to a name, after `bind` or `let`")
        .help("to compare with a negative number, write a space: `x < -1`")
}

pub(super) fn arrow_for_assignment(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`<-` cannot change an array")
        .help("`Array.set index value array` gives a new array with that item")
}

pub(super) fn equals_for_comparison(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`=` is not an operator")
        .help("compare with `==`, or name a value with `bind name <- value in ...`")
        .fix("Write `==`", span, "==")
}

pub(super) fn operator_section(span: Span, operator: &str) -> Diagnostic {
    Diagnostic::error(span, format!("`{operator}` needs an operand on each side"))
        .help(format!("for a function, write `({operator})` or `(fn x -> x {operator} 1)`"))
}

pub(super) fn comma_between_parameters(span: Span) -> Diagnostic {
    Diagnostic::error(span, "parameters are separated by spaces")
        .help("write `fn a b -> body`, or `fn (a, b) -> body` for a vector")
}

pub(super) fn name_before_cons(span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        "`@` binds more tightly than `::`, so this names only the first element",
    )
    .help("to name the whole list, write `all @ (first :: rest)`")
}

pub(super) fn misplaced_prefix(span: Span) -> Diagnostic {
    Diagnostic::error(span, "in a pattern, `^` follows a string literal").help(
        "write `\"0x\" ^ rest`, in parentheses after a constructor; `Str.strip_suffix` takes off an ending",
    )
}

pub(super) fn as_pattern(span: Span) -> Diagnostic {
    Diagnostic::error(span, "the name of a whole pattern stands before it")
        .help("write `all @ (first :: rest)`")
}

pub(super) fn recursive_pattern(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`rec` needs a plain name").help("delete `rec` to bind a pattern")
}

pub(super) fn float_pattern(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a float cannot be a pattern")
        .help("use a guard: `| x if x == 1.5 -> ...`")
}

pub(super) fn several_payloads(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a constructor carries one value")
        .help("put several in a vector: `Node (left, value, right)`")
}

pub(super) fn empty_record(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a record has at least one field").help("the empty value is `()`")
}

pub(super) fn anonymous_record(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a record type needs a name")
        .help("declare it with `type Name = { ... }`, and write `Name` here")
}

pub(super) fn public_import(span: Span) -> Diagnostic {
    Diagnostic::error(span, "an `import` cannot be `pub`")
        .help("to pass a name on, define it: `pub let rate <- Tax.rate`")
}

pub(super) fn private_opaque(span: Span) -> Diagnostic {
    let error = Diagnostic::error(span, "only a `pub` type can be `opaque`");
    write(error.label(span, "a private type is hidden already"), "pub opaque")
}

pub(super) fn opaque_value(span: Span) -> Diagnostic {
    Diagnostic::error(span, "only a type can be `opaque`")
        .help("write `pub opaque type Name = ...`")
}

pub(super) fn misplaced_attribute(span: Span) -> Diagnostic {
    Diagnostic::error(span, "an attribute cannot stand here")
        .help("put it before a definition (and its `pub`), a declared field or a constructor")
}

pub(super) fn late_file_attribute(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`#![...]` stands at the top of the file")
        .help("move it above the first definition, or write `#[...]` for the next one alone")
}

pub(super) fn definition_after_expression(span: Span, expression: Span) -> Diagnostic {
    Diagnostic::error(span, "a file is either one expression or a series of definitions")
        .label(expression, "this makes it an expression")
        .help("name the expression, as in `let main <- ...`")
}

pub(super) fn run_on_line(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this is read as a part of the definition above it")
        .label(span, "a line break does not end a definition")
        .help("for the program's result, write `let main <- ...`; for an argument, indent it")
        .fix("Write `let main <-`", Span { end: span.start, ..span }, "let main <- ")
}

pub(super) fn missing_let(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a definition starts with `let`").help(Form::Let.help())
}

// Forms of other languages

pub(super) fn local_let(span: Span) -> Diagnostic {
    Diagnostic::error(span, "inside an expression, a name is introduced by `bind`, not `let`")
        .help(Form::Bind.help())
        .fix("Write `bind`", span, "bind")
}

pub(super) fn foreign_form(span: Span, theirs: &str, ours: &str, form: Form) -> Diagnostic {
    Diagnostic::error(span, format!("LambdaScript has `{ours}` in place of `{theirs}`"))
        .help(form.help())
}

pub(super) fn semicolon(span: Span) -> Diagnostic {
    Diagnostic::error(span, "LambdaScript has no `;`")
        .help("delete it: a definition ends where the next begins, and `bind ... in` makes a sequence")
        .fix("Delete it", span, "")
}

pub(super) fn block(span: Span) -> Diagnostic {
    Diagnostic::error(span, "braces make a record, not a block")
        .help("group with parentheses, and name values with `bind name <- value in ...`")
}

pub(super) fn record_update(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a changed copy of a record starts with `..`")
        .help("write `{ ..record, name: value }`")
}

pub(super) fn colon_annotation(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a type follows its name in square brackets")
        .help("write `n [int]`, or `let add [int -> int -> int] a b <- ...` for a whole function")
}

pub(super) fn inner_annotation(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a type follows the whole pattern, outside its brackets")
        .help("write `n [int]` or `(a, b) [(int, str)]`")
}

pub(super) fn unit_type(span: Span) -> Diagnostic {
    write(Diagnostic::error(span, "the type of `()` is `ng`"), "ng")
}

pub(super) fn foreign_type(span: Span, what: &str, ours: &str) -> Diagnostic {
    Diagnostic::error(span, format!("{what} is written `{ours}`"))
}

pub(super) fn list_rest(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a list pattern in brackets names every element")
        .help("match the rest with `first :: rest`")
}

fn write(error: Diagnostic, ours: &str) -> Diagnostic {
    let (span, shown) = (error.span, abridge(ours));
    error.help(format!("write `{shown}`")).fix(format!("Write `{shown}`"), span, ours)
}
