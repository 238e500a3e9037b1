//! Spells the host's types: owned, as results and fields have them, and as arguments.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rustc_hash::FxHashMap;

use super::survey::Survey;
use super::{MacroCall, angled, documentation, identifier};
use crate::deep::deep;
use crate::source::{FileId, Span};
use crate::types::{DataId, DataKind, Type, TypeKind, TypeVariable};

#[derive(Clone)]
pub struct Speller<'a> {
    pub survey: &'a Survey<'a>,
    pub macro_call: Option<&'a MacroCall>,
    /// The file in whose module the code stands, if files have modules.
    pub home: Option<FileId>,
    /// What each variable in scope stands for: mostly a generic parameter.
    pub variables: FxHashMap<TypeVariable, TokenStream>,
}

impl<'a> Speller<'a> {
    pub fn new(survey: &'a Survey<'a>, macro_call: Option<&'a MacroCall>) -> Self {
        Speller { survey, macro_call, home: None, variables: FxHashMap::default() }
    }

    /// A speller in which these variables are `A`, `B` and so on, and those names.
    pub fn generic(&self, variables: &[TypeVariable]) -> (Self, Vec<Ident>) {
        let letters = ('A'..='Z').map(String::from).chain((27..).map(|index| format!("T{index}")));
        let free = letters.filter(|letter| !self.survey.names.contains(letter));
        let names: Vec<_> = free.take(variables.len()).map(|name| identifier(&name)).collect();
        (self.naming(variables.iter().copied(), &names), names)
    }

    pub fn naming(
        &self,
        variables: impl IntoIterator<Item = TypeVariable>,
        names: &[Ident],
    ) -> Self {
        let variables = variables.into_iter().zip(names.iter().map(ToTokens::to_token_stream));
        Speller { variables: variables.collect(), ..*self }
    }

    pub fn in_file(&self, file: FileId) -> Self {
        Speller { home: Some(file), ..self.clone() }
    }

    /// The user cannot mend what a lint finds in generated code. But an `allow` is an error under a
    /// `forbid`, so a macro's output names none of rustc's lints, which pass over it anyway.
    pub fn allow_lints(&self) -> TokenStream {
        let deprecated = self.survey.has_deprecations.then(|| quote!(deprecated,));
        let of_rustc = self.macro_call.is_none().then(|| quote!(nonstandard_style, unused,));
        quote!(#[allow(#deprecated #of_rustc clippy::all, clippy::pedantic)])
    }

    /// The attributes for a doc comment, or an empty one, which keeps `missing_docs` quiet.
    pub fn documentation(&self, comment: Option<&str>) -> TokenStream {
        let lines = comment.map(documentation::lines).filter(|lines| !lines.is_empty());
        let lines = lines.unwrap_or_else(|| vec![String::new()]);
        let lines = lines.iter().map(|line| format!(" {line}").trim_end().to_owned());
        quote!(#(#[doc = #lines])*)
    }

    /// A name of the source, placed at its token if it has one.
    pub fn name_at(&self, name: &str, span: Option<Span>) -> Ident {
        let mut name = identifier(name);
        if let Some(token) = self.macro_call.and_then(|call| call.tokens.get(&span?)) {
            name.set_span(name.span().located_at(*token));
        }
        name
    }

    /// The path of a declared type.
    pub fn data_name(&self, id: DataId) -> TokenStream {
        let (name, file) = (identifier(&self.survey.facts[id].name), self.survey.file_of(id));
        let module = self.survey.modules.get(&file).filter(|_| self.home != Some(file)).into_iter();
        quote!(#(#module::)* #name)
    }

    /// Something of Rust's prelude: by its bare name in a file of our own, unless a type hides it.
    pub fn standard(&self, path: &str) -> TokenStream {
        let segments: Vec<_> = path.split("::").map(|name| format_ident!("{name}")).collect();
        // The prelude has `Option` and `None` alike, but a method only through its trait.
        let is_method = path.ends_with("::clone");
        let short = &segments[segments.len() - 1 - usize::from(is_method)..];
        if self.macro_call.is_none() && !self.survey.names.contains(&short[0].to_string()) {
            quote!(#(#short)::*)
        } else {
            quote!(#(::#segments)*)
        }
    }

    pub fn owned(&self, ty: Type) -> TokenStream {
        self.field(ty, None)
    }

    /// Whether `ty`, standing inline in a field of `owner`, is a `Boxed`.
    pub fn is_boxed(&self, ty: Type, owner: Option<DataId>) -> bool {
        let survey = self.survey;
        let is_inline = |id| survey.is_declared(id) && !survey.is_opaque(id);
        matches!(survey.types.kind(ty), TypeKind::Data(id, _) if is_inline(*id))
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
            TypeKind::Variable(variable) => self.variables[variable].clone(),
            TypeKind::Scalar(scalar) => {
                let name = format_ident!("{}", scalar.description().module);
                quote!(::lambdascript::#name)
            }
            TypeKind::Array(element) => {
                let (vec, element) = (self.standard("std::vec::Vec"), self.owned(*element));
                quote!(#vec<#element>)
            }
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
                        (self.data_name(*id), all(&kept, None))
                    }
                };
                let parts = angled(&parts);
                quote!(#name #parts)
            }
        }
    }

    /// Whether an argument of this type is a reference.
    pub fn is_lent(&self, ty: Type) -> bool {
        let is_declared = matches!(self.survey.types.kind(ty), TypeKind::Data(id, _) if self.survey.is_declared(*id));
        ty == Type::STR || is_declared || self.element(ty).is_some()
    }

    /// The type of the elements of a list or an array.
    fn element(&self, ty: Type) -> Option<Type> {
        let kind = self.survey.types.kind(ty);
        kind.parts()
            .next()
            .filter(|_| matches!(kind, TypeKind::Array(_) | TypeKind::Data(DataId::LIST, _)))
    }

    pub fn argument(&self, ty: Type) -> TokenStream {
        if self.is_lent(ty) { self.reference(ty) } else { self.owned(ty) }
    }

    /// The most general reference to the type: `&str`, `&[T]` or `&T`.
    pub fn reference(&self, ty: Type) -> TokenStream {
        let target = match self.element(ty).map(|element| self.owned(element)) {
            Some(element) => quote!([#element]),
            None if ty == Type::STR => self.standard("core::primitive::str"),
            None => self.owned(ty),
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
