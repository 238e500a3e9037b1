//! The generated module as `boundary` sees it: its types, values and functions, by paths that hold
//! beside the module whatever the host has shadowed.
//!
//! Every expression that goes in or comes out is owned, unless it is said to be a reference.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Backend;
use super::data::Spelling;
use crate::ir::{ExternId, FunctionId};
use crate::types::{DataId, Type, TypeKind, TypeVariable};

#[derive(Clone, Copy)]
pub(super) struct Inside<'a> {
    backend: &'a Backend<'a>,
    spelling: Spelling<'a>,
}

impl<'a> Backend<'a> {
    /// For code that stands beside the module of this name.
    pub(super) fn inside(&'a self, module: &'a Ident) -> Inside<'a> {
        let spelling = Spelling { layouts: &self.layouts, module: Some(module) };
        Inside { backend: self, spelling }
    }
}

impl<'a> Inside<'a> {
    /// Knows the types of all functions and externs, and all their parts.
    pub fn ty(self, ty: Type) -> TokenStream {
        self.spelling.ty(ty)
    }

    /// The module's type for a declared type without parameters, if any function has it.
    pub fn declared(self, id: DataId) -> Option<TokenStream> {
        let layouts = &self.backend.layouts;
        let is_it = |ty: &&Type| *layouts.types.kind(**ty) == TypeKind::Data(id, [].into());
        layouts.named.iter().find(is_it).map(|&ty| self.ty(ty))
    }

    /// The types of a constructor's fields. A vector or record has only constructor 0.
    pub fn fields(self, ty: Type, constructor: usize) -> &'a [Type] {
        &self.backend.layouts.variant(ty, constructor).fields
    }

    /// The generic parameter that stands for a variable. It must be `Clone + 'static`.
    pub fn variable(self, variable: TypeVariable) -> &'a Ident {
        self.backend.layouts.variable(variable)
    }

    /// The variables that a value of this type can hold.
    pub fn variables(self, ty: Type) -> &'a [TypeVariable] {
        &self.backend.layouts.of(ty).variables
    }

    pub fn make(self, ty: Type, constructor: usize, fields: Vec<TokenStream>) -> TokenStream {
        self.spelling.make(ty, constructor, &fields)
    }

    /// Matches on `reference`, a `&T`. `arm` is given each constructor and references to its fields.
    pub fn inspect(
        self,
        ty: Type,
        reference: TokenStream,
        mut arm: impl FnMut(usize, &[Ident]) -> TokenStream,
    ) -> TokenStream {
        let layout = self.backend.layouts.of(ty);
        let arms = layout.variants.iter().enumerate().map(|(constructor, variant)| {
            let names: Vec<_> =
                (0..variant.fields.len()).map(|index| format_ident!("__field_{index}")).collect();
            let patterns: Vec<_> = names.iter().map(ToTokens::to_token_stream).collect();
            let content = self.spelling.content(ty, constructor, &patterns);
            let body = arm(constructor, &names);
            if variant.in_cell {
                let pattern = self.spelling.around_cell(ty, constructor, quote!(__cell));
                quote!(#pattern => { let #content = &**__cell; #body })
            } else {
                quote!(#content => { #body })
            }
        });
        let pending = self.spelling.pending(ty).into_iter();
        quote!(match #reference {
            #(#arms)*
            #(#pending => ::lambdascript::internal::failure::unreachable(),)*
        })
    }

    /// Calls a function. The variables of its parameters and results must be in scope.
    pub fn call(self, id: FunctionId, arguments: Vec<TokenStream>) -> TokenStream {
        let (function, signature) =
            (&self.backend.program.functions[id], &self.backend.signatures[id]);
        let parameters = function.parameters.iter().map(|&local| function.locals[local].ty);
        let types: Vec<Type> = parameters.chain(function.results.iter().copied()).collect();
        let generics = signature.variables.iter().map(|variable| {
            if types.iter().any(|&ty| self.variables(ty).contains(variable)) {
                self.variable(*variable).to_token_stream()
            } else {
                quote!(())
            }
        });
        let generics = (!signature.variables.is_empty()).then(|| quote!(::<#(#generics),*>));
        let arguments = arguments.into_iter().enumerate().map(|(index, argument)| {
            if self.backend.borrows(id, index) { quote!(&#argument) } else { argument }
        });
        let name = self.spelling.item(&signature.name);
        quote!(#name #generics (#(#arguments),*))
    }

    /// The function of `Host` that the module calls for an extern.
    pub fn extern_name(self, id: ExternId) -> &'a Ident {
        &self.backend.extern_names[id]
    }
}
