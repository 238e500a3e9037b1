//! Asks the runtime's macros for a declared type's JSON. They do nothing without the feature `serde`.

use proc_macro2::TokenStream;
use quote::quote;

use super::declare::{field_name, variant};
use super::spell::Speller;
use super::{angled, identifier, numbered, support};
use crate::deep::deep;
use crate::types::{Data, DataId, DataKind, Field, HostMember, Tagging, Type, TypeKind, Types};

pub fn implement(speller: &Speller, id: DataId) -> TokenStream {
    let survey = speller.survey;
    let (data, facts) = (&survey.types.data[id], &survey.facts[id]);
    let parameters = survey.kept(id, &data.parameters).into_iter().map(|parameter| {
        let (name, ordered) = (&speller.variables[&parameter], speller.standard("core::cmp::Ord"));
        if facts.contents.keys.contains(&parameter) {
            quote!(#name: #ordered)
        } else {
            quote!(#name)
        }
    });
    let (name, generics) = (identifier(&facts.name), angled(&parameters.collect::<Vec<_>>()));
    let (call, members) = match data.kind {
        DataKind::Record => (support("json_record"), fields(survey.types, data)),
        _ => (support("json_variant"), cases(data)),
    };
    quote!(#call! { #name #generics #members })
}

fn fields(types: &Types, data: &Data) -> TokenStream {
    let fields = data.constructors[0].fields.iter().map(|field| {
        let (name, key) =
            (field_name(field), field.host.rename.as_deref().or(field.name.as_deref()));
        let form = field_form(types, field).into_iter();
        quote!(#name: #key #(as #form)*)
    });
    let denies = data.host.deny_unknown_fields.then(|| quote!(deny_unknown_fields = true));
    quote!({ #(#fields),* } #denies)
}

fn cases(data: &Data) -> TokenStream {
    let cases = data.constructors.iter().map(|constructor| {
        let case = variant(constructor, &numbered("part", constructor.fields.len()));
        let tag = constructor.host.rename.as_deref().unwrap_or(&constructor.name);
        quote!(#case: #tag)
    });
    let tagging = match &data.host.tagging {
        Tagging::Adjacent { tag, content } => {
            let (tag, content) = (&**tag, &**content);
            quote!(adjacent(#tag, #content))
        }
        Tagging::Internal { tag } => {
            let tag = &**tag;
            quote!(internal(#tag))
        }
        Tagging::External => quote!(external()),
    };
    quote!({ #(#cases),* } #tagging)
}

/// A type of the runtime's `json::forms`, if the field has any option.
fn field_form(types: &Types, field: &Field) -> Option<TokenStream> {
    let mut form = value_form(types, field.ty, &field.host);
    if field.host.skip_none {
        form = Some(around(quote!(SkipNone), form));
    }
    if field.host.default {
        form = Some(around(quote!(Defaulted), form));
    }
    form
}

/// `object` and `string` reach through `Option`s, lists, arrays and the values of an object.
fn value_form(types: &Types, ty: Type, options: &HostMember) -> Option<TokenStream> {
    let within = |part| deep(|| value_form(types, part, options));
    match types.kind(ty) {
        TypeKind::Int => options.string.then(|| quote!(Digits)),
        TypeKind::Array(item) => within(*item).map(|form| quote!(Each<#form>)),
        TypeKind::Data(DataId::LIST, item) => within(item[0]).map(|form| quote!(Each<#form>)),
        TypeKind::Data(DataId::OPTION, content) => {
            within(content[0]).map(|form| quote!(Optional<#form>))
        }
        TypeKind::Data(id, arguments) => {
            let is_object = options.object
                && types.data[*id].kind == DataKind::Map
                && arguments[0] == Type::STR;
            is_object.then(|| around(quote!(Object), within(arguments[1])))
        }
        TypeKind::Unit
        | TypeKind::Bool
        | TypeKind::Float
        | TypeKind::Str
        | TypeKind::Scalar(_)
        | TypeKind::Vector(_)
        | TypeKind::Function(..)
        | TypeKind::Slot(_)
        | TypeKind::Variable(_) => None,
    }
}

fn around(outer: TokenStream, inner: Option<TokenStream>) -> TokenStream {
    let inner = inner.unwrap_or_else(|| quote!(Plain));
    quote!(#outer<#inner>)
}
