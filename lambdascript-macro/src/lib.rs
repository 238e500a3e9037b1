//! The macros of LambdaScript. Depend on `lambdascript-runtime`, which re-exports them.
//!
//! This is a thin shell around the compiler: `tokens` turns the input into text, `files` reads
//! what it names, and `report` turns diagnostics into rustc's.

mod expand;
mod files;
mod report;
mod runtime;
mod stubs;
mod tests;
mod tokens;

use proc_macro::TokenStream;

use self::tests::Build;

/// Compiles LambdaScript to Rust, in place.
///
/// An expression becomes a Rust expression, in which `#name` reads a Rust variable. Definitions
/// become items: a function for each `pub let`, and a struct, enum or alias for each `pub type`.
/// Each `#[test]` becomes a Rust test. The path of an `import` is relative to the package's `Cargo.toml`.
#[proc_macro]
pub fn lambdascript(input: TokenStream) -> TokenStream {
    expand::inline(input.into(), Build::Unknown).into()
}

/// Compiles a file to Rust items, as [`lambdascript!`] does with definitions.
///
/// The path is relative to the package's `Cargo.toml`, and its extension picks the language: `.ls`,
/// `.sml`, `.jam` or `.bella`. A Core Jam file's modes may follow the path: `by_name`, `lazy_cons`.
/// A program defines `pub fn main()`. Editing the file, or one that it imports, rebuilds the crate.
///
/// With several `.ls` files, each becomes a module that is named after it, as does each imported file
/// whose types they show. A type is then defined once, and passes from one module to another.
#[proc_macro]
pub fn include_lambdascript(input: TokenStream) -> TokenStream {
    expand::include(input.into(), Build::Unknown).into()
}

/// One of the two macros, once it is known whether the crate is being tested.
#[doc(hidden)]
#[proc_macro]
pub fn for_build(call: TokenStream) -> TokenStream {
    let (form, build, input) = tests::read_call(call.into());
    let expand = if form == "inline" { expand::inline } else { expand::include };
    expand(input, build).into()
}
