//! The standard traits of a type that nests through `Vec`s, such as a JSON tree.
//!
//! Derived ones, and Rust's own dropping, would overflow the stack on deep data. These do what those
//! do, and let the stack grow at each level.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::declare::constructed;
use super::spell::Speller;
use super::{angled, numbered, support};
use crate::deep::deep;
use crate::types::{Data, DataId, DataKind, Type, TypeKind};

/// Each of `traits`, which are paths, and `Drop`.
pub fn implement(
    speller: &Speller,
    id: DataId,
    parameters: &[Ident],
    traits: &[&str],
) -> TokenStream {
    let subject = Subject { speller, id, data: &speller.survey.types.data[id] };
    let (name, generics) = (speller.data_name(id), angled(parameters));
    let implementations = traits.iter().map(|path| {
        let segments = path.split("::").map(|segment| format_ident!("{segment}"));
        let full = quote!(#(::#segments)*);
        let bounds =
            angled(&parameters.iter().map(|name| quote!(#name: #full)).collect::<Vec<_>>());
        let method = match path.rsplit("::").next() {
            Some("Clone") => subject.clone_method(),
            Some("Debug") => subject.debug_method(),
            Some("PartialEq") => subject.equal_method(),
            Some("PartialOrd") => subject.order_method(true),
            Some("Ord") => subject.order_method(false),
            Some("Hash") => subject.hash_method(),
            _ => TokenStream::new(),
        };
        quote!(impl #bounds #full for #name #generics { #method })
    });
    let drop = subject.drop_method();
    quote! {
        #(#implementations)*
        impl #generics ::core::ops::Drop for #name #generics { #drop }
    }
}

struct Subject<'a> {
    speller: &'a Speller<'a>,
    id: DataId,
    data: &'a Data,
}

/// A constructor as a pattern, with the names that the pattern gives its fields.
struct Case {
    index: usize,
    pattern: TokenStream,
    fields: Vec<Ident>,
}

impl Subject<'_> {
    fn cases(&self, prefix: &str) -> impl Iterator<Item = Case> {
        self.data.constructors.iter().enumerate().map(move |(index, constructor)| {
            let fields = numbered(prefix, constructor.fields.len());
            let pattern = constructed(&quote!(Self), self.data, index, &fields);
            Case { index, pattern, fields }
        })
    }

    /// A match on `self`, with room on the stack.
    fn on_self(&self, body: impl Fn(&Case) -> TokenStream) -> TokenStream {
        let arms = self.cases("__field").map(|case| {
            let (pattern, body) = (&case.pattern, body(&case));
            quote!(#pattern => #body,)
        });
        let deep = support("deep");
        quote!(#deep(|| match self { #(#arms)* }))
    }

    /// A match on `self` and `__other`, in which `body` is given the fields of one constructor.
    fn on_both(
        &self,
        body: impl Fn(&[Ident], &[Ident]) -> TokenStream,
        otherwise: &TokenStream,
    ) -> TokenStream {
        let arms = self.cases("__left").zip(self.cases("__right")).map(|(left, right)| {
            let body = body(&left.fields, &right.fields);
            let (left, right) = (left.pattern, right.pattern);
            quote!((#left, #right) => #body,)
        });
        let deep = support("deep");
        quote!(#deep(|| match (self, __other) { #(#arms)* _ => #otherwise }))
    }

    fn clone_method(&self) -> TokenStream {
        let body = self.on_self(|case| {
            let clones =
                case.fields.iter().map(|field| quote!(::core::clone::Clone::clone(#field)));
            constructed(&quote!(Self), self.data, case.index, &clones.collect::<Vec<_>>())
        });
        quote!(fn clone(&self) -> Self { #body })
    }

    fn debug_method(&self) -> TokenStream {
        let body = self.on_self(|Case { index, fields, .. }| {
            let constructor = &self.data.constructors[*index];
            let name = &*constructor.name;
            if self.data.kind == DataKind::Record {
                let keys = constructor.fields.iter().map(|field| field.name.as_deref());
                quote!(__formatter.debug_struct(#name) #(.field(#keys, #fields))* .finish())
            } else {
                quote!(__formatter.debug_tuple(#name) #(.field(#fields))* .finish())
            }
        });
        quote! {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #body
            }
        }
    }

    fn equal_method(&self) -> TokenStream {
        let equal = |left: &[Ident], right: &[Ident]| match left {
            [] => quote!(true),
            _ => quote!(#(#left == #right)&&*),
        };
        let body = self.on_both(equal, &quote!(false));
        quote!(fn eq(&self, __other: &Self) -> ::core::primitive::bool { #body })
    }

    fn order_method(&self, is_partial: bool) -> TokenStream {
        let ordering = quote!(::core::cmp::Ordering);
        let (name, compare, result, equal) = if is_partial {
            let option = quote!(::core::option::Option);
            let compare = quote!(::core::cmp::PartialOrd::partial_cmp);
            let equal = quote!(#option::Some(#ordering::Equal));
            (quote!(partial_cmp), compare, quote!(#option<#ordering>), equal)
        } else {
            (quote!(cmp), quote!(::core::cmp::Ord::cmp), ordering.clone(), quote!(#ordering::Equal))
        };
        let in_order = |left: &[Ident], right: &[Ident]| {
            quote!({
                #(match #compare(#left, #right) { #equal => {} __order => return __order })*
                #equal
            })
        };
        let ranks = self.cases("_").map(|Case { index, pattern, .. }| quote!(#pattern => #index,));
        let body = self.on_both(in_order, &quote!(#compare(&__rank(self), &__rank(__other))));
        quote! {
            fn #name(&self, __other: &Self) -> #result {
                let __rank = |__value: &Self| match __value { #(#ranks)* };
                #body
            }
        }
    }

    fn hash_method(&self) -> TokenStream {
        let body = self.on_self(|Case { index, fields, .. }| {
            let hash = quote!(::core::hash::Hash::hash);
            quote!({ #hash(&#index, __state); #(#hash(#fields, __state);)* })
        });
        quote!(fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) { #body })
    }

    fn drop_method(&self) -> TokenStream {
        let arms = self.cases("__field").map(|Case { index, pattern, fields }| {
            let declared = self.data.constructors[index].fields.iter().zip(fields);
            let releases = declared.map(|(field, name)| self.release(field.ty, &quote!(#name)));
            quote!(#pattern => { #(#releases)* })
        });
        quote!(fn drop(&mut self) { match self { #(#arms)* } })
    }

    /// Empties the collections in `place`, a `&mut`, that lead back to this type.
    fn release(&self, ty: Type, place: &TokenStream) -> TokenStream {
        let survey = self.speller.survey;
        deep(|| match survey.types.kind(ty) {
            _ if !survey.leads_back(ty, self.id) => TokenStream::new(),
            kind if survey.is_collection_type(kind)
                || matches!(kind, TypeKind::Data(DataId::OPTION, _)) =>
            {
                let release = support("release");
                quote!(#release(#place);)
            }
            TypeKind::Data(DataId::RESULT, parts) => {
                let [ok, err] = [0, 1].map(|index| self.release(parts[index], &quote!(__part)));
                let result = quote!(::core::result::Result);
                quote!(match #place { #result::Ok(__part) => { #ok } #result::Err(__part) => { #err } })
            }
            TypeKind::Vector(parts) => {
                let release = |(index, &part)| {
                    let index = Literal::usize_unsuffixed(index);
                    self.release(part, &quote!((&mut #place.#index)))
                };
                parts.iter().enumerate().map(release).collect()
            }
            // A `Boxed` minds the stack by itself.
            TypeKind::Data(..)
            | TypeKind::Array(_)
            | TypeKind::Function(..)
            | TypeKind::Slot(_) => TokenStream::new(),
            TypeKind::Unit
            | TypeKind::Bool
            | TypeKind::Int
            | TypeKind::Float
            | TypeKind::Str
            | TypeKind::Scalar(_)
            | TypeKind::Variable(_) => unreachable!("it leads nowhere"),
        })
    }
}
