//! Spells types, their declarations, constructors and patterns, as `layout` has arranged them.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::layout::{Layouts, Variant};
use crate::types::{DataId, Type, TypeKind, TypeVariable};

#[derive(Clone, Copy)]
pub(super) struct Spelling<'a> {
    pub layouts: &'a Layouts,
    /// The generated module, for code that stands outside it and can trust no name in its scope.
    pub module: Option<&'a Ident>,
}

impl Spelling<'_> {
    /// An item of the generated module.
    pub fn item(self, name: &Ident) -> TokenStream {
        let module = self.module.into_iter();
        quote!(#(#module::)* #name)
    }

    fn runtime(self, path: TokenStream) -> TokenStream {
        if self.module.is_some() { quote!(::lambdascript::internal::#path) } else { path }
    }

    fn scalar(self, name: TokenStream) -> TokenStream {
        if self.module.is_some() { quote!(::core::primitive::#name) } else { name }
    }

    pub fn ty(self, ty: Type) -> TokenStream {
        let (layout, bare) = (self.layouts.of(ty), self.without_cell(ty));
        if layout.is_product() && layout.variants[0].in_cell { self.shared(&bare) } else { bare }
    }

    /// The type of what a constructor's cell holds.
    pub fn cell_content(self, ty: Type, constructor: usize) -> TokenStream {
        if self.layouts.of(ty).is_product() {
            return self.without_cell(ty);
        }
        let fields = &self.layouts.variant(ty, constructor).fields;
        bundle(&fields.iter().map(|&field| self.ty(field)).collect::<Vec<_>>())
    }

    fn without_cell(self, ty: Type) -> TokenStream {
        let layout = self.layouts.of(ty);
        match &layout.name {
            Some(name) => {
                let (name, arguments) = (self.item(name), self.arguments(&layout.variables));
                quote!(#name #arguments)
            }
            None => self.structure(ty),
        }
    }

    fn shared(self, content: &TokenStream) -> TokenStream {
        self.runtime(quote!(Shared<#content>))
    }

    fn structure(self, ty: Type) -> TokenStream {
        let kind = self.layouts.types.kind(ty);
        let mut parts: Vec<_> = kind.parts().map(|part| self.ty(part)).collect();
        match kind {
            TypeKind::Unit => quote!(()),
            TypeKind::Bool => self.scalar(quote!(bool)),
            TypeKind::Int => self.scalar(quote!(i64)),
            TypeKind::Float => self.scalar(quote!(f64)),
            TypeKind::Str => self.runtime(quote!(Str)),
            TypeKind::Vector(_) => quote!((#(#parts,)*)),
            TypeKind::Function(..) => {
                let result = parts.pop();
                let arguments = bundle(&parts);
                self.runtime(quote!(Func<#arguments, #result>))
            }
            TypeKind::Data(DataId::LIST, _) => self.runtime(quote!(List<#(#parts),*>)),
            TypeKind::Data(DataId::OPTION, _) => self.runtime(quote!(Option<#(#parts),*>)),
            TypeKind::Data(..) => self.runtime(quote!(Result<#(#parts),*>)),
            TypeKind::Scalar(scalar) => self
                .runtime(quote::format_ident!("{}", scalar.description().module).to_token_stream()),
            TypeKind::Array(_) => self.runtime(quote!(Array<#(#parts),*>)),
            TypeKind::Slot(_) => self.runtime(quote!(Slot<#(#parts),*>)),
            TypeKind::Variable(variable) => self.layouts.variable(*variable).to_token_stream(),
        }
    }

    /// `<T, U>`, or nothing.
    fn arguments(self, variables: &[TypeVariable]) -> Option<TokenStream> {
        let names = variables.iter().map(|&variable| self.layouts.variable(variable));
        (!variables.is_empty()).then(|| quote!(<#(#names),*>))
    }

    /// `T: Clone + 'static` for each variable.
    pub fn parameters(self, variables: &[TypeVariable]) -> Vec<TokenStream> {
        let names = variables.iter().map(|&variable| self.layouts.variable(variable));
        names.map(|name| quote!(#name: Clone + 'static)).collect()
    }

    /// The struct, enum or alias for a type that has a name.
    pub fn declare(self, ty: Type) -> TokenStream {
        let layout = self.layouts.of(ty);
        let name = &layout.name;
        if self.layouts.declaration(ty).is_none() && !layout.is_nominal {
            let (arguments, structure) = (self.arguments(&layout.variables), self.structure(ty));
            return quote!(pub type #name #arguments = #structure;);
        }
        let variables = layout.variables.iter().map(|&variable| self.layouts.variable(variable));
        let generics = (!layout.variables.is_empty()).then(|| quote!(<#(#variables: 'static),*>));
        let derive =
            if layout.is_copy { quote!(#[derive(Clone, Copy)]) } else { quote!(#[derive(Clone)]) };
        if layout.variants.is_empty() {
            let function = self.structure(ty);
            return quote!(#derive pub struct #name #generics (pub #function););
        }
        let types = |variant: &Variant| -> Vec<_> {
            variant.fields.iter().map(|&field| self.ty(field)).collect()
        };
        if let [only] = &layout.variants[..] {
            let (names, types) = (&only.field_names, types(only));
            return match (names.is_empty(), types.is_empty()) {
                (_, true) => quote!(#derive pub struct #name;),
                (true, _) => quote!(#derive pub struct #name #generics (#(pub #types),*);),
                _ => quote!(#derive pub struct #name #generics { #(pub #names: #types),* }),
            };
        }
        let variants = layout.variants.iter().map(|variant| {
            let (name, mut types) = (&variant.name, types(variant));
            if variant.in_cell {
                types = vec![self.shared(&bundle(&types))];
            }
            applied(name.to_token_stream(), &types)
        });
        let pending = &layout.pending;
        quote!(#derive pub enum #name #generics { #(#variants,)* #pending })
    }

    /// The path of a constructor of a type that has several.
    pub fn constructor(self, ty: Type, constructor: usize) -> TokenStream {
        if let Some(name) = &self.layouts.variant(ty, constructor).name {
            return self.variant_path(ty, Some(name));
        }
        let built_in = match (self.layouts.types.kind(ty), constructor) {
            (TypeKind::Data(DataId::LIST, _), 0) => quote!(List::Nil),
            (TypeKind::Data(DataId::LIST, _), _) => quote!(List::Cons),
            (TypeKind::Data(DataId::OPTION, _), 0) => quote!(None),
            (TypeKind::Data(DataId::OPTION, _), _) => quote!(Some),
            (_, 0) => quote!(Ok),
            _ => quote!(Err),
        };
        self.runtime(built_in)
    }

    /// The path of the variant that only ever stands in a hole, if the type has one.
    pub fn pending(self, ty: Type) -> Option<TokenStream> {
        self.layouts.of(ty).pending.as_ref().map(|name| self.variant_path(ty, Some(name)))
    }

    fn variant_path(self, ty: Type, variant: Option<&Ident>) -> TokenStream {
        let name = self.layouts.of(ty).name.as_ref().map(|name| self.item(name));
        quote!(#name::#variant)
    }

    /// What a constructor's cell holds, or the whole value if it has no cell. With expressions for
    /// `fields` this is an expression, and with patterns a pattern.
    pub fn content(self, ty: Type, constructor: usize, fields: &[TokenStream]) -> TokenStream {
        let (layout, variant) = (self.layouts.of(ty), self.layouts.variant(ty, constructor));
        if !layout.is_product() {
            return if variant.in_cell {
                bundle(fields)
            } else {
                applied(self.constructor(ty, constructor), fields)
            };
        }
        let is_struct = layout.is_nominal || self.layouts.declaration(ty).is_some();
        let Some(name) = layout.name.as_ref().filter(|_| is_struct) else {
            return quote!((#(#fields,)*));
        };
        let name = self.item(name);
        if variant.field_names.is_empty() {
            return applied(name, fields);
        }
        let fields = variant.field_names.iter().zip(fields).map(|(name, field)| {
            let mut tokens = field.clone().into_iter();
            let is_short = matches!(
                (tokens.next(), tokens.next()),
                (Some(proc_macro2::TokenTree::Ident(only)), None) if only == *name
            );
            if is_short { quote!(#name) } else { quote!(#name: #field) }
        });
        quote!(#name { #(#fields),* })
    }

    /// The value, or pattern, of a constructor whose cell is `cell`.
    pub fn around_cell(self, ty: Type, constructor: usize, cell: TokenStream) -> TokenStream {
        if self.layouts.of(ty).is_product() {
            cell
        } else {
            applied(self.constructor(ty, constructor), &[cell])
        }
    }

    /// Builds a value from owned fields, in a new cell if it needs one.
    pub fn make(self, ty: Type, constructor: usize, fields: &[TokenStream]) -> TokenStream {
        let content = self.content(ty, constructor, fields);
        match self.layouts.types.kind(ty) {
            _ if !self.layouts.variant(ty, constructor).in_cell => content,
            TypeKind::Data(DataId::LIST, _) => self.runtime(quote!(List::cons(#(#fields),*))),
            _ => self.around_cell(ty, constructor, self.runtime(quote!(Shared::new(#content)))),
        }
    }

    /// The value of the function type `ty` that holds this `Func`.
    pub fn function(self, ty: Type, func: TokenStream) -> TokenStream {
        let layout = self.layouts.of(ty);
        match layout.name.as_ref().filter(|_| layout.is_nominal) {
            Some(name) => applied(self.item(name), &[func]),
            None => func,
        }
    }

    /// What follows the dot, to read a field of a type with one constructor.
    pub fn member(self, ty: Type, index: usize) -> TokenStream {
        match self.layouts.variant(ty, 0).field_names.get(index) {
            Some(name) => name.to_token_stream(),
            None => Literal::usize_unsuffixed(index).to_token_stream(),
        }
    }
}

/// One part as it is, and any other number as a tuple.
pub(super) fn bundle(parts: &[impl ToTokens]) -> TokenStream {
    match parts {
        [only] => only.to_token_stream(),
        _ => quote!((#(#parts),*)),
    }
}

fn applied(path: TokenStream, fields: &[TokenStream]) -> TokenStream {
    if fields.is_empty() { path } else { quote!(#path(#(#fields),*)) }
}
