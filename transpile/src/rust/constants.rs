//! Constants, as functions that give the value of the current thread.

use proc_macro2::TokenStream;
use quote::quote;

use super::Backend;
use super::layout::Layouts;
use crate::ir::{Constant, ConstantId, Exit, Program, Statement, Value};

/// A constant of up to this many constructors, none in a cell, is quicker to build than to fetch.
const TRIVIAL_SIZE: usize = 4;

/// Whether each use of a constant simply calls its initialiser.
pub(super) fn is_trivial(program: &Program, layouts: &Layouts, constant: &Constant) -> bool {
    let function = &program.functions[constant.initialiser];
    let is_free = |statement: &Statement| match statement {
        Statement::Let(local, Value::Make { constructor, .. }) => {
            !layouts.variant(function.locals[*local].ty, *constructor).in_cell
        }
        _ => false,
    };
    matches!(*function.body.exit, Exit::Return(_))
        && function.body.statements.len() <= TRIVIAL_SIZE
        && function.body.statements.iter().all(is_free)
}

impl Backend<'_> {
    /// The function that a use of the constant calls.
    pub(super) fn constant_callee(&self, id: ConstantId) -> TokenStream {
        match &self.constant_names[id] {
            Some(name) => quote!(#name),
            None => self.initialiser(id),
        }
    }

    /// A constant's type has no variables, but a value that is made on the way may have any.
    fn initialiser(&self, id: ConstantId) -> TokenStream {
        let signature = &self.signatures[self.program.constants[id].initialiser];
        let (name, units) = (&signature.name, signature.variables.iter().map(|_| quote!(())));
        if signature.variables.is_empty() { quote!(#name) } else { quote!(#name::<#(#units),*>) }
    }

    pub(super) fn constant(&self, id: ConstantId) -> Option<TokenStream> {
        let name = self.constant_names[id].as_ref()?;
        let function = &self.program.functions[self.program.constants[id].initialiser];
        let (ty, compute) = (self.spelling().ty(function.results[0]), self.initialiser(id));
        Some(quote! {
            fn #name() -> #ty {
                static VALUE: Constant<#ty> = Constant::new(#compute);
                VALUE.get()
            }
        })
    }
}
