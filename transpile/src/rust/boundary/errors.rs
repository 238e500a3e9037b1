//! Signatures and types that Rust cannot have.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// The standard library implements its traits for tuples up to this length.
pub const LONGEST_TUPLE: usize = 12;

pub fn unordered_key(span: Span, name: &str) -> Diagnostic {
    let message = format!(
        "`{name}` can't cross into Rust: the keys of a `BTreeMap` or `BTreeSet` need a total \
         order, which floats and functions lack"
    );
    Diagnostic::error(span, message)
        .help("pass a list instead, with `Map.to_list` and `Map.from_list` or their `Set` twins")
}

pub fn long_vector(span: Span, name: &str, length: usize) -> Diagnostic {
    let message = format!(
        "`{name}` can't cross into Rust: it holds a vector of {length} values, and Rust compares \
         and prints tuples of at most {LONGEST_TUPLE}"
    );
    Diagnostic::error(span, message).help("declare a record for these values")
}

pub fn same_rust_name(span: Span, first: &str, second: &str, rust: &str) -> Diagnostic {
    Diagnostic::error(span, format!("`{first}` and `{second}` would both be `{rust}` in Rust"))
        .help("rename one of them")
}
