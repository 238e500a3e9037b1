//! What a Rust user sees: plain types and functions around the generated module.
//!
//! The module has its own representation of values, which stays on one thread. The host's types are
//! separate and ordinary, and a value is converted as it crosses. All of this stands in the user's
//! scope, so in a macro it trusts no name there: paths are absolute, and locals start with `__`.

mod closures;
mod convert;
mod declare;
mod deep_traits;
mod errors;
mod functions;
mod spell;
mod survey;

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use self::convert::Converter;
use self::spell::Speller;
use self::survey::Survey;
use super::Backend;
use crate::diagnostic::Diagnostic;
use crate::ir::ExportKind;
use crate::source::Span;

/// The macro call that the output replaces.
#[derive(Clone, Debug, Default)]
pub struct MacroCall {
    /// The Rust expression behind each `#name`.
    pub host_variables: HashMap<String, TokenStream>,
    /// Where each token of the source stands, for rustc's messages and the editor.
    pub tokens: HashMap<Span, proc_macro2::Span>,
}

/// The Rust name of a `pub` function, type, constructor or field.
pub fn identifier(name: &str) -> Ident {
    super::names::escape(name)
}

/// `items` in their module, with everything that the host sees beside it.
pub(super) fn wrap(backend: &Backend, items: TokenStream) -> Result<TokenStream, Vec<Diagnostic>> {
    let program = backend.program;
    let survey = Survey::new(program, backend.sources)?;
    let speller = Speller::new(&survey, backend.options.macro_call.as_ref());
    let types = declare::types(&speller, &program.exported_types);
    let implementations = declare::implementations(&speller);
    let Some(name) = module_name(backend) else { return Ok(quote!(#types #implementations)) };

    let mut converter = Converter::new(backend, &speller, &name);
    let externs = functions::externs(&mut converter);
    let exports: Vec<_> =
        program.exports.iter().map(|export| functions::export(&mut converter, export)).collect();
    let main = program.main.map(|main| functions::main(&converter, main));
    let (declaration, conversions) = converter.finish();
    let module = backend.module(&name, quote!(#items #declaration));
    Ok(match &program.exports[..] {
        [only] if only.kind == ExportKind::Expression => {
            quote!({ #module #conversions #(#exports)* })
        }
        _ => quote!(#types #(#exports)* #main #module #externs #conversions #implementations),
    })
}

/// Several macros may share a scope, but not the name of a function. With no function to call there
/// is no module.
fn module_name(backend: &Backend) -> Option<Ident> {
    let program = backend.program;
    let first = program.exports.first().map(|export| &*export.name);
    let first = first.or(program.main.map(|_| "main"))?;
    Some(match backend.options.macro_call {
        Some(_) => format_ident!("__lambdascript_{}", identifier(first)),
        None => format_ident!("compiled"),
    })
}

/// A path into the runtime's support for this folder.
fn support(name: &str) -> TokenStream {
    let name = format_ident!("{name}");
    quote!(::lambdascript::boundary::#name)
}

/// The user cannot mend what a lint finds in generated code.
fn allow_lints() -> TokenStream {
    quote!(#[allow(missing_docs, nonstandard_style, unused, clippy::all, clippy::pedantic)])
}

/// Doc attributes. A fence with no language gets one, or rustdoc would run it as a Rust test.
fn documentation(doc: Option<&str>) -> TokenStream {
    let mut in_fence = false;
    let lines = doc.into_iter().flat_map(str::lines).map(|line| {
        in_fence ^= line.trim_start().starts_with("```");
        let language = if in_fence && line.trim() == "```" { "text" } else { "" };
        let line: String = line.chars().map(without_direction_mark).collect();
        format!(" {line}{language}").trim_end().to_owned()
    });
    quote!(#(#[doc = #lines])*)
}

/// rustc refuses these in a comment. As entities they do their work in rustdoc all the same.
fn without_direction_mark(character: char) -> String {
    match character {
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            format!("&#x{:x};", u32::from(character))
        }
        _ => character.into(),
    }
}

/// `prefix_0`, `prefix_1` and so on.
fn numbered(prefix: &str, count: usize) -> Vec<Ident> {
    (0..count).map(|index| format_ident!("{prefix}_{index}")).collect()
}

/// `<A, B>`, or nothing.
fn angled(parameters: &[impl quote::ToTokens]) -> Option<TokenStream> {
    (!parameters.is_empty()).then(|| quote!(<#(#parameters),*>))
}
