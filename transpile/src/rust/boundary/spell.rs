//! Spells the host's types: owned, as results and fields have them, and as arguments.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rustc_hash::FxHashMap;

use super::survey::Survey;
use super::{MacroCall, angled, identifier};
use crate::deep::deep;
use crate::source::Span;
use crate::types::{DataId, DataKind, Type, TypeKind, TypeVariable};

#[derive(Clone)]
pub struct Speller<'a> {
    pub survey: &'a Survey<'a>,
    pub macro_call: Option<&'a MacroCall>,
    /// The generic parameters in scope.
    pub variables: FxHashMap<TypeVariable, Ident>,
}

impl<'a> Speller<'a> {
    pub fn new(survey: &'a Survey<'a>, macro_call: Option<&'a MacroCall>) -> Self {
        Speller { survey, macro_call, variables: FxHashMap::default() }
    }

    /// A speller in which these variables are `A`, `B` and so on, and those names.
    pub fn generic(&self, variables: &[TypeVariable]) -> (Self, Vec<Ident>) {
        let letters = ('A'..='Z').map(String::from).chain((27..).map(|index| format!("T{index}")));
        let free = letters.filter(|letter| !self.survey.names.contains(letter));
        let names: Vec<_> = free.take(variables.len()).map(|name| identifier(&name)).collect();
        let variables = variables.iter().copied().zip(names.iter().cloned()).collect();
        (Speller { variables, ..*self }, names)
    }

    /// A name of the source, placed at its token if it has one.
    pub fn name_at(&self, name: &str, span: Option<Span>) -> Ident {
        let mut name = identifier(name);
        if let Some(token) = self.macro_call.and_then(|call| call.tokens.get(&span?)) {
            name.set_span(name.span().located_at(*token));
        }
        name
    }

    pub fn data_name(&self, id: DataId) -> Ident {
        identifier(&self.survey.facts[id].name)
    }

    /// Something of Rust's prelude: by its bare name in a file of our own, unless a type hides it.
    pub fn standard(&self, path: &str) -> TokenStream {
        let segments: Vec<_> = path.split("::").map(|name| format_ident!("{name}")).collect();
        match segments.last() {
            Some(name)
                if self.macro_call.is_none() && !self.survey.names.contains(&name.to_string()) =>
            {
                name.to_token_stream()
            }
            _ => quote!(#(::#segments)*),
        }
    }

    pub fn owned(&self, ty: Type) -> TokenStream {
        self.field(ty, None)
    }

    /// Whether `ty`, standing inline in a field of `owner`, is a `Boxed`.
    pub fn is_boxed(&self, ty: Type, owner: Option<DataId>) -> bool {
        let survey = self.survey;
        matches!(survey.types.kind(ty), TypeKind::Data(id, _) if survey.is_declared(*id))
            && owner.is_some_and(|owner| survey.leads_back(ty, owner))
    }

    /// The type as it stands inline in a field of `owner`, if it has one.
    pub fn field(&self, ty: Type, owner: Option<DataId>) -> TokenStream {
        let plain = deep(|| self.unboxed(ty, owner));
        if self.is_boxed(ty, owner) { quote!(::lambdascript::Boxed<#plain>) } else { plain }
    }

    fn unboxed(&self, ty: Type, owner: Option<DataId>) -> TokenStream {
        let all = |parts: &[Type], owner| -> Vec<_> {
            parts.iter().map(|&part| self.field(part, owner)).collect()
        };
        match self.survey.types.kind(ty) {
            TypeKind::Unit => quote!(()),
            TypeKind::Bool => self.standard("core::primitive::bool"),
            TypeKind::Int => self.standard("core::primitive::i64"),
            TypeKind::Float => self.standard("core::primitive::f64"),
            TypeKind::Str => self.standard("std::string::String"),
            TypeKind::Variable(variable) => self.variables[variable].to_token_stream(),
            TypeKind::Scalar(_) | TypeKind::Array(_) => unreachable!("no signature can name it"),
            TypeKind::Slot(_) => unreachable!("a language that has slots exports only `main`"),
            TypeKind::Vector(parts) => {
                let parts = all(parts, owner);
                quote!((#(#parts),*))
            }
            TypeKind::Function(..) => {
                let bound = self.function_bound(ty);
                quote!(::std::rc::Rc<dyn #bound>)
            }
            TypeKind::Data(id, parts) => {
                let (name, parts) = match (*id, self.survey.types.data[*id].kind) {
                    (DataId::LIST, _) => (self.standard("std::vec::Vec"), all(parts, None)),
                    (DataId::OPTION, _) => {
                        (self.standard("core::option::Option"), all(parts, owner))
                    }
                    (DataId::RESULT, _) => {
                        (self.standard("core::result::Result"), all(parts, owner))
                    }
                    (_, DataKind::Map) => (quote!(::std::collections::BTreeMap), all(parts, None)),
                    (_, DataKind::Set) => (quote!(::std::collections::BTreeSet), all(parts, None)),
                    _ => {
                        let kept = self.survey.kept(*id, parts);
                        (self.data_name(*id).to_token_stream(), all(&kept, None))
                    }
                };
                let parts = angled(&parts);
                quote!(#name #parts)
            }
        }
    }

    /// Whether an argument of this type is a reference.
    pub fn is_lent(&self, ty: Type) -> bool {
        match self.survey.types.kind(ty) {
            TypeKind::Str | TypeKind::Data(DataId::LIST, _) => true,
            TypeKind::Data(id, _) => self.survey.is_declared(*id),
            _ => false,
        }
    }

    pub fn argument(&self, ty: Type) -> TokenStream {
        if self.is_lent(ty) { self.reference(ty) } else { self.owned(ty) }
    }

    /// The most general reference to the type: `&str`, `&[T]` or `&T`.
    pub fn reference(&self, ty: Type) -> TokenStream {
        let target = match self.survey.types.kind(ty) {
            TypeKind::Str => self.standard("core::primitive::str"),
            TypeKind::Data(DataId::LIST, element) => {
                let element = self.owned(element[0]);
                quote!([#element])
            }
            _ => self.owned(ty),
        };
        quote!(&#target)
    }

    /// A parameter for every arrow, and the result after the last.
    pub fn arrows(&self, mut ty: Type) -> (Vec<Type>, Type) {
        let mut all = Vec::new();
        while let TypeKind::Function(parameters, result) = self.survey.types.kind(ty) {
            all.extend(parameters.iter());
            ty = *result;
        }
        (all, ty)
    }

    /// `Fn(A, B) -> R`.
    pub fn function_bound(&self, ty: Type) -> TokenStream {
        let (parameters, result) = self.arrows(ty);
        let parameters: Vec<_> = parameters.into_iter().map(|ty| self.argument(ty)).collect();
        self.bound_of(&parameters, result)
    }

    pub fn bound_of(&self, parameters: &[TokenStream], result: Type) -> TokenStream {
        let (name, result) = (self.standard("core::ops::Fn"), self.returns(result));
        quote!(#name(#(#parameters),*) #result)
    }

    /// `-> R`, or nothing for `ng`.
    pub fn returns(&self, result: Type) -> Option<TokenStream> {
        let owned = self.owned(result);
        (result != Type::UNIT).then(|| quote!(-> #owned))
    }

    /// `A: Clone + 'static` for each name.
    pub fn bounded(&self, names: &[Ident]) -> Vec<TokenStream> {
        let clone = self.standard("core::clone::Clone");
        names.iter().map(|name| quote!(#name: #clone + 'static)).collect()
    }
}
