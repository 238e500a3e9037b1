//! What a Rust user sees: plain types and functions around the generated module.
//!
//! The module has its own representation of values, which stays on one thread. The host's types are
//! separate and ordinary, and a value is converted as it crosses. All of this stands in the user's
//! scope, so in a macro it trusts no name there: paths are absolute, and locals start with `__`.

mod closures;
mod convert;
mod declare;
mod deep_traits;
mod documentation;
mod functions;
mod handles;
mod json;
mod naming;
mod refusals;
mod spell;
mod survey;

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use self::convert::Converter;
pub use self::naming::{module_names, module_of_file};
use self::spell::Speller;
use self::survey::Survey;
use super::Backend;
use crate::diagnostic::Diagnostic;
use crate::ir::{ExportKind, Program};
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

/// What Rust cannot have among the `pub` definitions. This generates no code, and needs no optimiser.
pub fn refusals(program: &Program) -> Vec<Diagnostic> {
    Survey::new(program).refusals(program)
}

/// The generated module, with everything that the host sees beside it.
pub(super) fn wrap(backend: &Backend) -> Result<TokenStream, Vec<Diagnostic>> {
    let (program, options) = (backend.program, backend.options);
    let mut survey = Survey::new(program);
    let refusals = survey.refusals(program);
    if !refusals.is_empty() {
        return Err(refusals);
    }
    survey.choose_names(program, backend.sources, &options.roots);
    let speller = Speller::new(&survey, options.macro_call.as_ref());
    let name = module_name(backend);
    let code = name.as_ref().map(|name| Code::new(backend, &speller, name)).unwrap_or_default();
    let declare = |speller: &Speller| {
        let inside = name.as_ref().map(|name| backend.inside(name));
        (
            declare::types(speller, &program.exported_types, inside),
            declare::implementations(speller),
        )
    };
    let Code { exports, main, module, externs, conversions } = code;
    if let [only] = &program.exports[..]
        && only.kind == ExportKind::Expression
    {
        return Ok(quote!({ #module #conversions #(#exports)* }));
    }
    let Some(first) = survey.modules.values().next() else {
        let (types, implementations) = declare(&speller);
        return Ok(
            quote!(#types #(#exports)* #main #module #externs #conversions #implementations),
        );
    };

    let modules = survey.modules.iter().map(|(&file, module)| {
        let (types, implementations) = declare(&speller.in_file(file));
        let exports = exports.iter().zip(&program.exports).filter(|(_, it)| it.span.file == file);
        let exports = exports.map(|(tokens, _)| tokens);
        let doc =
            speller.documentation(Some(&format!("From `{}`.", backend.sources.files[file].name)));
        let allow = speller.allow_lints();
        quote!(#doc #allow pub mod #module { use super::*; #types #(#exports)* #implementations })
    });
    if options.macro_call.is_none() {
        return Ok(quote!(#(#modules)* #module #externs #conversions));
    }
    // A module cannot see the items of a function's body, where a macro may stand, so the modules
    // meet in one more. Only the externs need the user's scope.
    let (outer, names) = (format_ident!("__lambdascript_files_{}", first), survey.modules.values());
    let allow = speller.allow_lints();
    let externs = externs.map(|externs| quote!(#allow const _: () = { use #outer::*; #externs };));
    Ok(quote! {
        mod #outer { #(#modules)* #module #conversions }
        pub use #outer::{#(#names),*};
        #externs
    })
}

/// All that is generated for functions, as opposed to types.
#[derive(Default)]
struct Code {
    /// One for each of the program's.
    exports: Vec<TokenStream>,
    main: Option<TokenStream>,
    module: TokenStream,
    externs: Option<TokenStream>,
    conversions: TokenStream,
}

impl Code {
    fn new(backend: &Backend, speller: &Speller, name: &Ident) -> Self {
        let (program, items) = (backend.program, backend.items());
        let mut converter = Converter::new(backend, speller, name);
        let externs = functions::externs(&mut converter);
        let exports =
            program.exports.iter().map(|it| functions::export(&mut converter, it)).collect();
        let main = program.main.map(|main| functions::main(&converter, main));
        let (declaration, conversions) = converter.finish();
        let module = backend.module(name, &quote!(#items #declaration));
        Code { exports, main, module, externs, conversions }
    }
}

/// Several macros may share a scope, but not the name of a function. With no function to call there
/// is no module.
fn module_name(backend: &Backend) -> Option<Ident> {
    let program = backend.program;
    let first = program.exports.first().map(|export| &*export.name);
    let first = first.or(program.main.map(|_| "main"))?;
    Some(match backend.options.macro_call {
        Some(_) => format_ident!("__lambdascript_{}", identifier(first)),
        None => identifier(naming::COMPILED),
    })
}

/// A path into the runtime's support for this folder.
fn support(name: &str) -> TokenStream {
    let name = format_ident!("{name}");
    quote!(::lambdascript::boundary::#name)
}

/// `prefix_0`, `prefix_1` and so on.
fn numbered(prefix: &str, count: usize) -> Vec<Ident> {
    (0..count).map(|index| format_ident!("{prefix}_{index}")).collect()
}

/// `<A, B>`, or nothing.
fn angled(parameters: &[impl quote::ToTokens]) -> Option<TokenStream> {
    (!parameters.is_empty()).then(|| quote!(<#(#parameters),*>))
}
