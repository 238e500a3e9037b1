//! The host's structs, enums and aliases, with their traits and their JSON.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::spell::Speller;
use super::{allow_lints, angled, deep_traits, documentation, identifier, numbered, support};
use crate::ir::ExportedType;
use crate::types::{Constructor, Data, DataId, DataKind, Field, TypeKind};

pub fn types(speller: &Speller, exported: &[ExportedType]) -> TokenStream {
    let aliases = exported.iter().filter_map(|exported| alias(speller, exported));
    let declared = speller.survey.visible.iter().map(|&id| data(speller, id));
    aliases.chain(declared).collect()
}

/// The traits that are not derived. They stand in one block, which a reader can skip.
pub fn implementations(speller: &Speller) -> Option<TokenStream> {
    let survey = speller.survey;
    let implement = |&id: &DataId| {
        let (data, facts) = (&survey.types.data[id], &survey.facts[id]);
        let (speller, parameters) = &speller.generic(&survey.kept(id, &data.parameters));
        let by_hand = || deep_traits::implement(speller, id, parameters, &traits(speller, id));
        let by_hand = facts.nests_in_collections.then(by_hand);
        let json = (!facts.contents.functions).then(|| json(speller, id));
        quote!(#by_hand #json)
    };
    let all: TokenStream = survey.visible.iter().map(implement).collect();
    let allow = allow_lints();
    (!all.is_empty()).then(|| quote!(#allow const _: () = { #all };))
}

fn alias(speller: &Speller, exported: &ExportedType) -> Option<TokenStream> {
    let ExportedType::Alias { name, parameters, ty, doc, span } = exported else { return None };
    let held = speller.survey.contents([*ty]).variables;
    let kept = parameters.iter().filter_map(|&ty| match speller.survey.types.kind(ty) {
        TypeKind::Variable(variable) => held.get(variable).copied(),
        _ => None,
    });
    let (speller, parameters) = speller.generic(&kept.collect::<Vec<_>>());
    let (doc, allow) = (documentation(doc.as_deref()), allow_lints());
    let (name, generics) = (speller.name_at(name, Some(*span)), angled(&parameters));
    let ty = speller.owned(*ty);
    Some(quote!(#doc #allow pub type #name #generics = #ty;))
}

fn data(speller: &Speller, id: DataId) -> TokenStream {
    let survey = speller.survey;
    let (data, facts) = (&survey.types.data[id], &survey.facts[id]);
    let (speller, parameters) = &speller.generic(&survey.kept(id, &data.parameters));
    let (name, generics) = (speller.name_at(&facts.name, data.span), angled(parameters));
    let item = if data.kind == DataKind::Record {
        let fields = data.constructors[0].fields.iter().map(|field| {
            let (doc, name) = (documentation(field.doc.as_deref()), field_name(field));
            let ty = speller.field(field.ty, Some(id));
            quote!(#doc pub #name: #ty)
        });
        quote!(pub struct #name #generics { #(#fields),* })
    } else {
        let variants = data.constructors.iter().map(|constructor| {
            let doc = documentation(constructor.doc.as_deref());
            let fields = constructor.fields.iter().map(|field| speller.field(field.ty, Some(id)));
            let variant = variant(constructor, &fields.collect::<Vec<_>>());
            quote!(#doc #variant)
        });
        quote!(pub enum #name #generics { #(#variants),* })
    };

    let traits = traits(speller, id).into_iter().map(|path| speller.standard(path));
    let derive = (!facts.nests_in_collections).then(|| quote!(#[derive(#(#traits),*)]));
    let (doc, allow) = (documentation(data.doc.as_deref()), allow_lints());
    quote!(#doc #derive #allow #item)
}

/// The derived order is that of `compare`, so these types can be the keys of a `BTreeMap`.
fn traits(speller: &Speller, id: DataId) -> Vec<&'static str> {
    let (data, contents) = (&speller.survey.types.data[id], &speller.survey.facts[id].contents);
    let mut traits = vec!["core::clone::Clone"];
    if data.constructors.iter().all(|constructor| constructor.fields.is_empty()) {
        traits.push("core::marker::Copy");
    }
    if !contents.functions {
        traits.extend(["core::fmt::Debug", "core::cmp::PartialEq"]);
    }
    if !contents.functions && !contents.floats {
        traits.extend(["core::cmp::Eq", "core::cmp::PartialOrd", "core::cmp::Ord"]);
        traits.push("core::hash::Hash");
    }
    traits
}

/// A macro call that does nothing unless the runtime has the feature `serde`.
fn json(speller: &Speller, id: DataId) -> TokenStream {
    let survey = speller.survey;
    let (data, name) = (&survey.types.data[id], speller.data_name(id));
    let parameters = survey.kept(id, &data.parameters).into_iter().map(|parameter| {
        let (name, ordered) = (&speller.variables[&parameter], speller.standard("core::cmp::Ord"));
        let is_key = survey.facts[id].contents.keys.contains(&parameter);
        if is_key { quote!(#name: #ordered) } else { quote!(#name) }
    });
    let generics = angled(&parameters.collect::<Vec<_>>());
    let (call, members): (_, Vec<_>) = if data.kind == DataKind::Record {
        let fields = data.constructors[0].fields.iter().map(|field| {
            let (name, key) = (field_name(field), field.name.as_deref());
            quote!(#name: #key)
        });
        (support("json_record"), fields.collect())
    } else {
        let cases = data.constructors.iter().map(|constructor| {
            let case = variant(constructor, &numbered("part", constructor.fields.len()));
            let tag = &*constructor.name;
            quote!(#case: #tag)
        });
        (support("json_variant"), cases.collect())
    };
    quote!(#call! { #name #generics { #(#members),* } })
}

/// A constructor of the type that `path` names, as an expression or as a pattern.
pub fn constructed(
    path: &Ident,
    data: &Data,
    constructor: usize,
    fields: &[impl quote::ToTokens],
) -> TokenStream {
    let constructor = &data.constructors[constructor];
    if data.kind == DataKind::Record {
        let names = constructor.fields.iter().map(field_name);
        return quote!(#path { #(#names: #fields),* });
    }
    let variant = variant(constructor, fields);
    quote!(#path::#variant)
}

fn variant(constructor: &Constructor, fields: &[impl quote::ToTokens]) -> TokenStream {
    let name = identifier(&constructor.name);
    if fields.is_empty() { quote!(#name) } else { quote!(#name(#(#fields),*)) }
}

fn field_name(field: &Field) -> Option<Ident> {
    field.name.as_deref().map(identifier)
}
