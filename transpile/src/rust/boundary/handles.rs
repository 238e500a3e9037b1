//! Converts values of opaque types, in constant time.
//!
//! Without parameters, the host's struct simply holds the module's value. With them it holds the
//! runtime's `Handle`, which needs a way to *loosen* the value and to *tighten* it again. Both follow
//! the declared type, here called the template, down to its parameters.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::convert::{Converter, Direction, call};
use super::{angled, support};
use crate::deep::deep;
use crate::types::{DataId, Type, TypeKind};

impl Converter<'_> {
    /// The module's value for `handle`, a reference to the host's.
    pub fn import_handle(&mut self, ty: Type, id: DataId, handle: &TokenStream) -> TokenStream {
        if self.types().data[id].parameters.is_empty() {
            return call(
                self.speller.standard("core::clone::Clone::clone"),
                [quote!(&(#handle).0)],
            );
        }
        let template = self.template(id);
        let tighten = self.recaster(Direction::Tighten(template), ty);
        quote!((#handle).0.get(#tighten))
    }

    /// The host's handle to `value`, which is owned.
    pub fn export_handle(&mut self, ty: Type, id: DataId, value: &TokenStream) -> TokenStream {
        let name = self.speller.data_name(id);
        if self.types().data[id].parameters.is_empty() {
            return quote!(#name(#value));
        }
        let template = self.template(id);
        let (handle, loosen) = (support("Handle"), self.recaster(Direction::Loosen(template), ty));
        quote!(#name(#handle::new(#value, #loosen)))
    }

    /// The type applied to its own parameters.
    fn template(&mut self, id: DataId) -> Type {
        let types = self.templates.to_mut();
        let parameters = types.data[id].parameters.clone().into_iter();
        let arguments = parameters.map(|each| types.intern(TypeKind::Variable(each))).collect();
        types.intern(TypeKind::Data(id, arguments))
    }

    /// The path of a function that loosens or tightens, with its generic arguments: the module's type
    /// leaves out those that it does not use, so rustc could not infer them.
    fn recaster(&mut self, direction: Direction, ty: Type) -> TokenStream {
        let path = self.converter(direction, ty);
        let generics = angled(&self.generic(&[ty]).1).into_iter();
        quote!(#path #(::#generics)*)
    }

    /// `value` is a reference to the module's value of type `ty`.
    fn loosen(&mut self, template: Type, ty: Type, value: &TokenStream) -> TokenStream {
        let (loose, clone) = (support("Loose"), self.speller.standard("core::clone::Clone::clone"));
        let parts = self.paired_parts(template, ty);
        deep(|| match self.form(template) {
            Form::Same => quote!(#loose::leaf(#clone(#value))),
            Form::Parameter => {
                let (host, value) = (self.host_type(ty), self.export(ty.into(), value));
                quote!(#loose::leaf::<#host>(#value))
            }
            Form::Sequence { lends_items } => {
                let item = if lends_items { quote!(__item) } else { quote!(&__item) };
                let item = self.loosen(parts[0].0, parts[0].1, &item);
                quote!(#loose::node(0, ::core::iter::Iterator::map((#value).iter(), |__item| #item)))
            }
            Form::Function => {
                let argument = self.tighten(parts[0].0, parts[0].1, &quote!(__argument));
                let result =
                    self.loosen(parts[1].0, parts[1].1, &quote!(&__function.call(#argument)));
                quote!({ let __function = #clone(#value); #loose::function(move |__argument| #result) })
            }
            Form::Constructed => call(self.recaster(Direction::Loosen(template), ty), [value]),
        })
    }

    /// The module's value of type `ty` for `value`, an owned `Loose`.
    fn tighten(&mut self, template: Type, ty: Type, value: &TokenStream) -> TokenStream {
        let (parts, inner) = (self.paired_parts(template, ty), self.inside.ty(ty));
        deep(|| match self.form(template) {
            Form::Same => quote!(#value.into_leaf::<#inner>()),
            Form::Parameter => {
                let host = self.host_type(ty);
                self.import_owned(ty.into(), quote!(#value.into_leaf::<#host>()))
            }
            Form::Sequence { .. } => {
                let item = self.tighten(parts[0].0, parts[0].1, &quote!(__item));
                let items =
                    quote!(::core::iter::Iterator::map(#value.into_elements(), |__item| #item));
                quote!(<#inner as ::core::iter::FromIterator<_>>::from_iter(#items))
            }
            Form::Function => {
                let argument = self.loosen(parts[0].0, parts[0].1, &quote!(&__argument));
                let result = self.tighten(parts[1].0, parts[1].1, &quote!(__function(#argument)));
                let parameter = self.inside.ty(parts[0].1);
                quote!({
                    let __function = #value.into_function();
                    <#inner>::new(move |__argument: #parameter| #result)
                })
            }
            Form::Constructed => call(self.recaster(Direction::Tighten(template), ty), [value]),
        })
    }

    /// The body of the function that loosens `__value`, which has constructors.
    pub fn loosening(&mut self, template: Type, ty: Type) -> TokenStream {
        let (loose, inside) = (support("Loose"), self.inside);
        inside.inspect(ty, quote!(__value), |constructor, names| {
            let fields = self.paired_fields(template, ty, constructor).into_iter().zip(names);
            let parts =
                fields.map(|((template, ty), name)| self.loosen(template, ty, &quote!(#name)));
            let constructor = Literal::usize_unsuffixed(constructor);
            quote!(#loose::node(#constructor, [#(#parts),*]))
        })
    }

    /// The body of the function that tightens `__value` again.
    pub fn tightening(&mut self, template: Type, ty: Type) -> TokenStream {
        let arms = (0..self.constructor_count(ty)).map(|constructor| {
            let fields = self.paired_fields(template, ty, constructor).into_iter();
            let fields =
                fields.map(|(template, ty)| self.tighten(template, ty, &quote!(__parts.take())));
            let fields = fields.collect();
            let value = self.inside.make(ty, constructor, fields);
            let constructor = Literal::usize_unsuffixed(constructor);
            quote!(#constructor => #value,)
        });
        quote!({
            let (__constructor, mut __parts) = __value.into_node();
            match __constructor { #(#arms)* _ => ::lambdascript::internal::failure::unreachable() }
        })
    }

    fn form(&self, template: Type) -> Form {
        match self.templates.kind(template) {
            _ if !self.templates.has_variables(template) => Form::Same,
            TypeKind::Variable(_) => Form::Parameter,
            TypeKind::Data(DataId::LIST, _) => Form::Sequence { lends_items: true },
            TypeKind::Array(_) => Form::Sequence { lends_items: false },
            TypeKind::Function(..) => Form::Function,
            TypeKind::Vector(_) | TypeKind::Data(..) => Form::Constructed,
            TypeKind::Unit
            | TypeKind::Bool
            | TypeKind::Int
            | TypeKind::Float
            | TypeKind::Str
            | TypeKind::Scalar(_) => Form::Same,
            TypeKind::Slot(_) => unreachable!("a language that has slots exports only `main`"),
        }
    }

    fn paired_parts(&self, template: Type, ty: Type) -> Vec<(Type, Type)> {
        self.templates.kind(template).parts().zip(self.types().kind(ty).parts()).collect()
    }

    fn paired_fields(&mut self, template: Type, ty: Type, constructor: usize) -> Vec<(Type, Type)> {
        let templates = self.templates.to_mut().fields(template, constructor);
        templates.into_iter().zip(self.inside.fields(ty, constructor).iter().copied()).collect()
    }
}

enum Form {
    /// It has no parameters, and so is one Rust type in every instance.
    Same,
    Parameter,
    Sequence {
        lends_items: bool,
    },
    Function,
    Constructed,
}
