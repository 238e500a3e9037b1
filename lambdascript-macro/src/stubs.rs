//! What stands in for the items of a source with errors, so that one mistake gives one message.
//!
//! The errors are raised inside a module, and each public name is imported from that module. rustc
//! knows that a module with a failed macro is incomplete, and accepts every use of such a name.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use transpile::deep::deep;
use transpile::rust::identifier;
use transpile::syntax::ast::{Definition, DefinitionKind, Pattern, PatternKind};

/// `errors`, with a stub for each item that the definitions would have become.
pub fn around(errors: &TokenStream, definitions: &[Definition]) -> TokenStream {
    let mut names = BTreeSet::new();
    for definition in definitions {
        let mut defined = Vec::new();
        match &definition.kind {
            DefinitionKind::Type { name, .. } => defined.push(&*name.text),
            DefinitionKind::Let(binding) => bound_names(&binding.head.pattern, &mut defined),
            DefinitionKind::Import { .. } | DefinitionKind::Extern { .. } => {}
        }
        names.extend(defined.into_iter().filter(|&name| definition.public || name == "main"));
    }
    let main = names.remove("main").then(program);
    let Some(first) = names.first() else { return quote!(#errors #main) };
    let module = format_ident!("__lambdascript_{}", identifier(first));
    let names = names.iter().map(|name| identifier(name));
    quote! {
        mod #module { #errors }
        #[allow(unused_imports)]
        pub use #module::{#(#names),*};
        #main
    }
}

/// The stub of a program, which may be the crate's entry.
pub fn program() -> TokenStream {
    quote!(
        #[allow(dead_code, missing_docs)]
        pub fn main() {}
    )
}

fn bound_names<'a>(pattern: &'a Pattern, names: &mut Vec<&'a str>) {
    deep(|| match &*pattern.kind {
        PatternKind::Variable(name) => names.push(&name.text),
        PatternKind::Vector(parts) | PatternKind::List(parts) => {
            parts.iter().for_each(|part| bound_names(part, names));
        }
        PatternKind::Cons { head, tail } => {
            bound_names(head, names);
            bound_names(tail, names);
        }
        PatternKind::Constructor { payload: Some(payload), .. } => bound_names(payload, names),
        PatternKind::Record(fields) => {
            for (name, part) in fields {
                match part {
                    Some(part) => bound_names(part, names),
                    None => names.push(&name.text),
                }
            }
        }
        _ => {}
    });
}
