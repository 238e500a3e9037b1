//! What stands in for the items of a source with errors, so that one mistake gives one message.
//!
//! The errors are raised inside a module, and each public name is imported from that module. rustc
//! knows that a module with a failed macro is incomplete, and accepts every use of such a name.

use std::collections::BTreeSet;
use std::path::Path;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use transpile::rust::{identifier, module_of_file};
use transpile::syntax::ast::{Definition, DefinitionKind};

/// `errors`, with a stub for each item that the definitions would have become.
pub fn around(errors: &TokenStream, definitions: &[Definition]) -> TokenStream {
    let mut names = BTreeSet::new();
    for definition in definitions {
        let mut defined = Vec::new();
        match &definition.kind {
            DefinitionKind::Type { name, .. } => defined.push(&*name.text),
            DefinitionKind::Let(binding) => {
                binding.head.pattern.each_name(&mut |name| defined.push(&name.text))
            }
            DefinitionKind::Import { .. } | DefinitionKind::Extern { .. } => {}
        }
        names.extend(defined.into_iter().filter(|&name| definition.public || name == "main"));
    }
    let main = names.remove("main").then(program);
    let stubs = imported(errors, &names.into_iter().map(identifier).collect());
    quote!(#stubs #main)
}

/// `errors`, with a stub for the module of each file.
pub fn modules<'a>(errors: &TokenStream, files: impl Iterator<Item = &'a Path>) -> TokenStream {
    imported(errors, &files.map(module_of_file).collect())
}

fn imported(errors: &TokenStream, names: &BTreeSet<Ident>) -> TokenStream {
    let Some(first) = names.first() else { return errors.clone() };
    let module = format_ident!("__lambdascript_{}", first);
    quote! {
        mod #module { #errors }
        #[allow(unused_imports)]
        pub use #module::{#(#names),*};
    }
}

/// The stub of a program, which may be the crate's entry.
pub fn program() -> TokenStream {
    quote!(
        #[allow(dead_code, missing_docs)]
        pub fn main() {}
    )
}
