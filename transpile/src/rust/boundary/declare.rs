//! The host's structs, enums and aliases, with their traits and their JSON.

use std::rc::Rc;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Meta, Path, Token};

use super::spell::Speller;
use super::{angled, deep_traits, identifier, json, support};
use crate::ir::ExportedType;
use crate::rust::inside::Inside;
use crate::source::FileId;
use crate::types::{Constructor, Data, DataId, DataKind, Field, TypeKind};

/// Those of the speller's file, or without one, all.
pub fn types(speller: &Speller, exported: &[ExportedType], inside: Option<Inside>) -> TokenStream {
    let aliases = exported.iter().filter_map(|exported| alias(speller, exported));
    let declared = declared_here(speller).map(|id| data(speller, id, inside));
    aliases.chain(declared).collect()
}

fn is_here(speller: &Speller, file: FileId) -> bool {
    speller.home.is_none_or(|home| home == file)
}

fn declared_here(speller: &Speller) -> impl Iterator<Item = DataId> {
    speller
        .survey
        .visible
        .iter()
        .copied()
        .filter(|&id| is_here(speller, speller.survey.file_of(id)))
}

/// The traits that are not derived. They stand in one block, which a reader can skip.
pub fn implementations(speller: &Speller) -> Option<TokenStream> {
    let survey = speller.survey;
    let implement = |id: DataId| {
        let (data, facts) = (&survey.types.data[id], &survey.facts[id]);
        let (speller, parameters) = &speller.generic(&survey.kept(id, &data.parameters));
        if data.host.opaque {
            return handle_traits(speller, id, parameters);
        }
        let by_hand = || deep_traits::implement(speller, id, parameters, &traits(speller, id));
        let by_hand = facts.nests_in_collections.then(by_hand);
        let has_json = !facts.contents.functions && !facts.contents.handles;
        let json = has_json.then(|| json::implement(speller, id));
        quote!(#by_hand #json)
    };
    let all: TokenStream = declared_here(speller).map(implement).collect();
    let allow = speller.allow_lints();
    (!all.is_empty()).then(|| quote!(#allow const _: () = { #all };))
}

/// `Clone` whatever the parameters are, and a `Debug` that tells nothing of what is inside.
fn handle_traits(speller: &Speller, id: DataId, parameters: &[Ident]) -> TokenStream {
    let (name, generics) = (speller.data_name(id), angled(parameters));
    let shown = &*speller.survey.types.data[id].name;
    quote! {
        impl #generics ::core::clone::Clone for #name #generics {
            fn clone(&self) -> Self {
                Self(::core::clone::Clone::clone(&self.0))
            }
        }
        impl #generics ::core::fmt::Debug for #name #generics {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __formatter.debug_struct(#shown).finish_non_exhaustive()
            }
        }
    }
}

fn alias(speller: &Speller, exported: &ExportedType) -> Option<TokenStream> {
    let ExportedType::Alias { name, parameters, ty, doc, span } = exported else { return None };
    if !is_here(speller, span.file) {
        return None;
    }
    let held = speller.survey.contents([*ty]).variables;
    let kept = parameters.iter().filter_map(|&ty| match speller.survey.types.kind(ty) {
        TypeKind::Variable(variable) => held.get(variable).copied(),
        _ => None,
    });
    let (speller, parameters) = speller.generic(&kept.collect::<Vec<_>>());
    let (doc, allow) = (speller.documentation(doc.as_deref()), speller.allow_lints());
    let (name, generics) = (speller.name_at(name, Some(*span)), angled(&parameters));
    let ty = speller.owned(*ty);
    Some(quote!(#doc #allow pub type #name #generics = #ty;))
}

fn data(speller: &Speller, id: DataId, inside: Option<Inside>) -> TokenStream {
    let survey = speller.survey;
    let (data, facts) = (&survey.types.data[id], &survey.facts[id]);
    let (speller, parameters) = &speller.generic(&survey.kept(id, &data.parameters));
    let (name, generics) = (speller.name_at(&facts.name, data.span), angled(parameters));
    let item = if data.host.opaque {
        let handle = support("Handle");
        let content = match &parameters[..] {
            // If no function has the type, no value of it is ever made.
            [] => inside.and_then(|inside| inside.declared(id)).unwrap_or_else(|| quote!(())),
            _ => quote!(#handle<(#(#parameters,)*)>),
        };
        let visibility = speller.home.map(|_| quote!(pub(super)));
        quote!(pub struct #name #generics (#visibility #content);)
    } else if data.kind == DataKind::Record {
        let fields = data.constructors[0].fields.iter().map(|field| {
            let (doc, name) = (speller.documentation(field.doc.as_deref()), field_name(field));
            let (given, ty) =
                (attributes(&field.host.rust_attributes, &[]), speller.field(field.ty, Some(id)));
            quote!(#doc #given pub #name: #ty)
        });
        quote!(pub struct #name #generics { #(#fields),* })
    } else {
        let variants = data.constructors.iter().map(|constructor| {
            let doc = speller.documentation(constructor.doc.as_deref());
            let given = attributes(&constructor.host.rust_attributes, &[]);
            let fields = constructor.fields.iter().map(|field| speller.field(field.ty, Some(id)));
            let variant = variant(constructor, &fields.collect::<Vec<_>>());
            quote!(#doc #given #variant)
        });
        quote!(pub enum #name #generics { #(#variants),* })
    };

    let traits = traits(speller, id);
    let derived = traits.iter().map(|path| speller.standard(path));
    let is_derived = !facts.nests_in_collections && !data.host.opaque;
    let derive = is_derived.then(|| quote!(#[derive(#(#derived),*)]));
    let given = attributes(&data.host.rust_attributes, &traits);
    let (doc, allow) = (speller.documentation(data.doc.as_deref()), speller.allow_lints());
    quote!(#doc #derive #allow #given #item)
}

/// The contents of `#[rust(...)]`. A trait of `implemented` is not derived a second time.
fn attributes(contents: &[Rc<str>], implemented: &[&str]) -> TokenStream {
    let is_new = |path: &Path| {
        let name = path.segments.last().map(|last| format!("::{}", last.ident)).unwrap_or_default();
        implemented.iter().all(|known| !known.ends_with(&name))
    };
    let attribute = |text: &Rc<str>| {
        let meta: Meta = syn::parse_str(text).expect("what is no attribute has been refused");
        let derived = meta.require_list().ok().filter(|list| list.path.is_ident("derive"));
        let parse = Punctuated::<Path, Token![,]>::parse_terminated;
        match derived.and_then(|list| list.parse_args_with(parse).ok()) {
            Some(paths) => {
                let paths: Vec<_> = paths.into_iter().filter(is_new).collect();
                (!paths.is_empty()).then(|| quote!(#[derive(#(#paths),*)]))
            }
            None => Some(quote!(#[#meta])),
        }
    };
    contents.iter().filter_map(attribute).collect()
}

/// The derived order is that of `compare`, so these types can be the keys of a `BTreeMap`.
fn traits(speller: &Speller, id: DataId) -> Vec<&'static str> {
    let (data, contents) = (&speller.survey.types.data[id], &speller.survey.facts[id].contents);
    let mut traits = vec!["core::clone::Clone"];
    if !contents.handles
        && data.constructors.iter().all(|constructor| constructor.fields.is_empty())
    {
        traits.push("core::marker::Copy");
    }
    if contents.functions {
        return traits;
    }
    traits.push("core::fmt::Debug");
    if contents.handles {
        return traits;
    }
    traits.push("core::cmp::PartialEq");
    if !contents.floats {
        traits.extend(["core::cmp::Eq", "core::cmp::PartialOrd", "core::cmp::Ord"]);
        traits.push("core::hash::Hash");
    }
    traits
}

/// A constructor of the type that `path` names, as an expression or as a pattern.
pub fn constructed(
    path: &TokenStream,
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

pub fn variant(constructor: &Constructor, fields: &[impl quote::ToTokens]) -> TokenStream {
    let name = identifier(&constructor.name);
    if fields.is_empty() { quote!(#name) } else { quote!(#name(#(#fields),*)) }
}

pub fn field_name(field: &Field) -> Option<Ident> {
    field.name.as_deref().map(identifier)
}
