//! The items that the host sees, around the generated module.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Backend;
use crate::diagnostic::Diagnostic;

pub(super) fn wrap(backend: &Backend, items: TokenStream) -> Result<TokenStream, Vec<Diagnostic>> {
    let name = format_ident!("program");
    let module = backend.module(&name, items);
    let main = backend.program.main.map(|main| {
        let call = backend.inside(&name).call(main, Vec::new());
        quote!(pub fn main() { ::lambdascript::internal::run_main(|| #call); })
    });
    Ok(quote!(#main #module))
}
