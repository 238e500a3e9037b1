//! Makes a Rust `#[test]` of each test in the source.
//!
//! A macro cannot ask whether its crate is being tested. So a call whose source has tests becomes two
//! calls of a hidden macro, under `cfg(test)` and `cfg(not(test))`, and rustc expands one of them. An
//! ordinary build thus compiles no test. In the other, the tests are further exports of the same
//! program, and so use its types and the user's externs.

use lambdascript_testing::{Constructor, Form, Shape, Test, Value};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use transpile::check::attributes::is_test;
use transpile::core::Program;
use transpile::diagnostic::Diagnostic;
use transpile::driver::Language;
use transpile::rust::{identifier, module_names};
use transpile::source::{FileId, Sources};
use transpile::syntax;
use transpile::testing::{self, Exported};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Build {
    /// The user's own call.
    Unknown,
    Ordinary,
    Tests,
}

pub fn any_in(sources: &Sources, file: FileId) -> bool {
    let source = &sources.files[file];
    Language::of_file(&source.name) == Language::LambdaScript
        && source.text.contains("test")
        && syntax::parse(sources, file).file.definitions().iter().any(is_test)
}

/// The two calls that stand for one of the macro `form`.
pub fn for_each_build(form: &str, input: &TokenStream) -> TokenStream {
    let form = format_ident!("{form}");
    quote! {
        #[cfg(not(test))]
        ::lambdascript::testing::for_build! { #form ordinary #input }
        #[cfg(test)]
        ::lambdascript::testing::for_build! { #form tests #input }
    }
}

/// The form, the build and the user's input, from one of those calls.
pub fn read_call(call: TokenStream) -> (String, Build, TokenStream) {
    let mut tokens = call.into_iter();
    let mut word = || tokens.next().as_ref().map(TokenTree::to_string).unwrap_or_default();
    let (form, build) = (word(), if word() == "tests" { Build::Tests } else { Build::Ordinary });
    (form, build, tokens.collect())
}

/// Makes exports of the program's tests, and gives for each root a module that runs them.
pub fn modules(
    program: &mut Program,
    sources: &Sources,
    is_inline: bool,
) -> Result<TokenStream, Vec<Diagnostic>> {
    let files = module_names(sources, program.roots.clone());
    let name_of = |file| match is_inline {
        true => format_ident!("lambdascript_line_{}", Span::call_site().start().line),
        false => format_ident!("{}_ls", files[&file]),
    };
    // Several macros may share a scope.
    let prefix = format!("__{}_test_", name_of(program.roots[0]));
    let options = testing::Options { prefix: &prefix, shows_every_side: false };
    let tests = testing::export(program, sources, options)?;
    let modules = program.roots.iter().filter_map(|&root| {
        let own = Vec::from_iter(tests.iter().filter(|test| test.span.file == root));
        let home = (program.roots.len() > 1).then(|| &files[&root]);
        (!own.is_empty()).then(|| module(&name_of(root), home, &own))
    });
    Ok(modules.collect())
}

/// A module cannot see the items of a function's body, where a macro may stand. So it reaches the
/// exports through a type of its own, which is given its function outside.
fn module(name: &Ident, home: Option<&Ident>, tests: &[&Exported]) -> TokenStream {
    let home = home.map(|home| quote!(#home::));
    let exports = tests.iter().map(|test| identifier(&test.export));
    let functions = tests.iter().enumerate().map(|(position, Exported { test, .. })| {
        let (name, description) = (identifier(&test.name), description(test));
        quote! {
            #[::core::prelude::v1::test]
            fn #name() {
                __testing::run(&#description, __Exports::ALL[#position]);
            }
        }
    });
    quote! {
        mod #name {
            use ::lambdascript::testing as __testing;
            pub(super) struct __Exports;
            #(#functions)*
        }
        impl #name::__Exports {
            const ALL: &'static [::lambdascript::testing::Export] = &[#(#home #exports),*];
        }
    }
}

fn description(Test { name, place, fails, shapes, literals }: &Test) -> TokenStream {
    let (name, place, fails) = (text(name), text(place), optional_text(fails.as_deref()));
    let (shapes, literals) = (shapes.iter().map(shape), literals.iter().map(literal));
    quote! {
        __testing::Test {
            name: #name,
            place: #place,
            fails: #fails,
            shapes: ::std::vec![#(#shapes),*],
            literals: ::std::vec![#(#literals),*],
        }
    }
}

fn shape(shape: &Shape) -> TokenStream {
    let variant = match shape {
        Shape::Int => quote!(Int),
        Shape::Float => quote!(Float),
        Shape::Text => quote!(Text),
        Shape::Decimal => quote!(Decimal),
        Shape::Date => quote!(Date),
        Shape::Instant => quote!(Instant),
        Shape::Items { from_list, item } => {
            let from_list = optional_text(from_list.as_deref());
            quote!(Items { from_list: #from_list, item: #item })
        }
        Shape::Choice(constructors) => {
            let constructors = constructors.iter().map(constructor);
            quote!(Choice(::std::vec![#(#constructors),*]))
        }
    };
    quote!(__testing::Shape::#variant)
}

fn constructor(Constructor { form, fields }: &Constructor) -> TokenStream {
    let form = match form {
        Form::Vector => quote!(Vector),
        Form::Named(name) => {
            let name = text(name);
            quote!(Named(#name))
        }
        Form::Record(names) => {
            let names = names.iter().map(|name| text(name));
            quote!(Record(::std::vec![#(#names),*]))
        }
    };
    quote!(__testing::Constructor { form: __testing::Form::#form, fields: ::std::vec![#(#fields),*] })
}

fn literal(value: &Value) -> TokenStream {
    let variant = match value {
        Value::Int(number) => quote!(Int(#number)),
        Value::Float(number) => {
            let bits = number.to_bits();
            quote!(Float(f64::from_bits(#bits)))
        }
        Value::Decimal(coefficient, exponent) => quote!(Decimal(#coefficient, #exponent)),
        Value::Text(value) => {
            let value = text(value);
            quote!(Text(#value))
        }
        Value::Date(_) | Value::Instant(_) | Value::Items(_) | Value::Made(..) => {
            unreachable!("source has no such literal")
        }
    };
    quote!(__testing::Value::#variant)
}

fn text(text: &str) -> TokenStream {
    quote!(::core::convert::From::from(#text))
}

fn optional_text(value: Option<&str>) -> TokenStream {
    match value.map(text) {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
