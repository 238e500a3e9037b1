//! Finds the declared types that the host sees, and what each can be in Rust.
//!
//! They are the `pub` types, and all that those, the exports and the externs mention. The fields of
//! an opaque type are not looked at.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::Ident;
use rustc_hash::FxHashSet;

use crate::graph::components;
use crate::index::Table;
use crate::ir::{ExportedType, Function, Program};
use crate::source::{FileId, Span};
use crate::types::{Data, DataId, DataKind, Type, TypeKind, TypeVariable, Types};

pub struct Survey<'a> {
    pub types: &'a Types,
    /// In declared order.
    pub visible: Vec<DataId>,
    /// The Rust name of every visible type and alias.
    pub names: FxHashSet<String>,
    pub facts: Table<DataId, Facts>,
    /// The module of each file. With one root there are none, and all items stand together.
    pub modules: BTreeMap<FileId, Ident>,
    /// Whether `#[rust(...)]` deprecates anything, which generated code must use all the same.
    pub has_deprecations: bool,
}

#[derive(Clone, Default)]
pub struct Facts {
    pub name: String,
    /// What its values can hold; the variables are its own parameters.
    pub contents: Contents,
    /// Shared by the types that lead back to each other, if it leads back to itself.
    pub cycle: Option<usize>,
    /// It leads back to itself through lists, maps and sets alone, where no `Boxed` minds the stack.
    pub nests_in_collections: bool,
}

#[derive(Clone, Default, PartialEq)]
pub struct Contents {
    pub floats: bool,
    pub functions: bool,
    /// Values of a type that leads back to itself.
    pub recursion: bool,
    /// Values of opaque types.
    pub handles: bool,
    /// Rust refuses a parameter that is not among these, so the host's type has only these.
    pub variables: BTreeSet<TypeVariable>,
    /// The variables within the keys of a map or set.
    pub keys: BTreeSet<TypeVariable>,
}

/// A type at the boundary, with the definition to blame for it.
pub struct Mention<'a> {
    pub ty: Type,
    pub name: &'a str,
    pub span: Span,
}

/// The types of a function's parameters, and of its result.
pub fn signature(function: &Function) -> (Vec<Type>, Type) {
    let parameters = function.parameters.iter().map(|&local| function.locals[local].ty);
    (parameters.collect(), function.results[0])
}

/// The contents of each `#[rust(...)]` on a type or on its members.
pub fn rust_attributes(data: &Data) -> impl Iterator<Item = &str> {
    let fields = data.constructors.iter().flat_map(|each| &each.fields).map(|field| &field.host);
    let members = data.constructors.iter().map(|constructor| &constructor.host).chain(fields);
    let all = data.host.rust_attributes.iter().chain(members.flat_map(|it| &it.rust_attributes));
    all.map(|text| &**text)
}

impl<'a> Survey<'a> {
    /// Nothing has a name yet.
    pub fn new(program: &'a Program) -> Self {
        let types = &program.types;
        let (visible, names, modules) = Default::default();
        let facts = types.data.map(|_| Facts::default());
        let mut attributes = types.data.values().flat_map(rust_attributes);
        let has_deprecations = attributes.any(|text| text.contains("deprecated"));
        let mut survey = Survey { types, visible, names, facts, modules, has_deprecations };
        let public = program.exported_types.iter().filter_map(|exported| match exported {
            ExportedType::Data(data) => Some(*data),
            ExportedType::Alias { .. } => None,
        });
        let mentioned = survey.declared_in(mentions(program).iter().map(|mention| mention.ty));
        survey.explore(public.chain(mentioned).collect());
        survey
    }

    /// Whether this is a record or variant of the user's, and so a struct or enum of the host's.
    pub fn is_declared(&self, id: DataId) -> bool {
        let is_built_in = matches!(id, DataId::LIST | DataId::OPTION | DataId::RESULT);
        !is_built_in && matches!(self.types.data[id].kind, DataKind::Record | DataKind::Variant)
    }

    pub fn is_opaque(&self, id: DataId) -> bool {
        self.is_declared(id) && self.types.data[id].host.opaque
    }

    /// The file that declares a visible type.
    pub fn file_of(&self, id: DataId) -> FileId {
        self.types.data[id].span.expect("only the built-in types have no declaration").file
    }

    /// Whether it is a `Vec`, a `BTreeMap` or a `BTreeSet` to the host.
    pub fn is_collection_type(&self, kind: &TypeKind) -> bool {
        matches!(kind, TypeKind::Array(_))
            || matches!(kind, TypeKind::Data(id, _) if self.is_collection(*id))
    }

    /// Whether a value of any of these types can hold a function, even inside an opaque type.
    pub fn reaches_function(&self, types: impl IntoIterator<Item = Type>) -> bool {
        let (mut waiting, mut seen) = (Vec::from_iter(types), FxHashSet::default());
        while let Some(ty) = waiting.pop() {
            if matches!(self.types.kind(ty), TypeKind::Function(..)) {
                return true;
            }
            let fields = self.types.data_of(ty).into_iter().flat_map(|data| data.field_types());
            waiting.extend(
                self.types.kind(ty).parts().chain(fields).filter(|&part| seen.insert(part)),
            );
        }
        false
    }

    pub fn is_collection(&self, id: DataId) -> bool {
        id == DataId::LIST || matches!(self.types.data[id].kind, DataKind::Map | DataKind::Set)
    }

    /// Whether `ty` mentions a type that leads back to `owner`.
    pub fn leads_back(&self, ty: Type, owner: DataId) -> bool {
        let cycle = self.facts[owner].cycle;
        cycle.is_some() && self.declared_in([ty]).iter().any(|&id| self.facts[id].cycle == cycle)
    }

    /// Those of a type's arguments that its Rust type has.
    pub fn kept<T: Copy>(&self, id: DataId, arguments: &[T]) -> Vec<T> {
        let parameters = self.types.data[id].parameters.iter();
        let is_kept = |parameter| self.facts[id].contents.variables.contains(parameter);
        let kept = parameters.zip(arguments).filter(|(parameter, _)| is_kept(parameter));
        kept.map(|(_, &argument)| argument).collect()
    }

    pub fn contents(&self, types: impl IntoIterator<Item = Type>) -> Contents {
        let mut found = Contents::default();
        let mut waiting: Vec<_> = types.into_iter().map(|ty| (ty, false)).collect();
        let mut seen = FxHashSet::default();
        while let Some((ty, in_key)) = waiting.pop() {
            if !seen.insert((ty, in_key)) {
                continue;
            }
            match self.types.kind(ty) {
                TypeKind::Float => found.floats = true,
                TypeKind::Variable(variable) => {
                    found.variables.insert(*variable);
                    found.keys.extend(in_key.then_some(variable));
                }
                TypeKind::Data(id, arguments) => {
                    found.floats |= self.facts[*id].contents.floats;
                    found.functions |= self.facts[*id].contents.functions;
                    found.handles |= self.facts[*id].contents.handles;
                    found.recursion |= self.facts[*id].contents.recursion;
                    let held = self.held(*id, arguments).into_iter();
                    waiting.extend(held.map(|(argument, is_key)| (argument, in_key || is_key)));
                }
                kind @ (TypeKind::Function(..)
                | TypeKind::Vector(_)
                | TypeKind::Array(_)
                | TypeKind::Slot(_)) => {
                    found.functions |= matches!(kind, TypeKind::Function(..));
                    waiting.extend(kind.parts().map(|part| (part, in_key)));
                }
                TypeKind::Unit
                | TypeKind::Bool
                | TypeKind::Int
                | TypeKind::Str
                | TypeKind::Scalar(_) => {}
            }
        }
        found
    }

    /// The arguments that a value can hold, each with whether it stands within a key.
    pub fn held(&self, id: DataId, arguments: &[Type]) -> Vec<(Type, bool)> {
        let data = &self.types.data[id];
        if !self.is_declared(id) {
            let has_keys = matches!(data.kind, DataKind::Map | DataKind::Set);
            let numbered = arguments.iter().enumerate();
            return numbered.map(|(index, &ty)| (ty, has_keys && index == 0)).collect();
        }
        let is_key = |parameter| self.facts[id].contents.keys.contains(parameter);
        let all: Vec<_> =
            arguments.iter().copied().zip(data.parameters.iter().map(is_key)).collect();
        self.kept(id, &all)
    }

    /// The types of the fields that the host sees.
    pub fn fields(&self, id: DataId) -> impl Iterator<Item = Type> + use<'a> {
        let data = &self.types.data[id];
        data.field_types().filter(|_| !data.host.opaque)
    }

    /// The kind of each type written in `types`, once, looking only inside those that `enter`.
    pub fn written(
        &self,
        types: impl IntoIterator<Item = Type>,
        enter: impl Fn(&TypeKind) -> bool,
    ) -> Vec<&'a TypeKind> {
        let mut waiting: Vec<_> = types.into_iter().collect();
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        while let Some(ty) = waiting.pop() {
            let kind = self.types.kind(ty);
            if seen.insert(ty) {
                found.push(kind);
                waiting.extend(kind.parts().filter(|_| enter(kind)));
            }
        }
        found
    }

    fn declared_in(&self, types: impl IntoIterator<Item = Type>) -> Vec<DataId> {
        let declared = |kind: &TypeKind| match kind {
            TypeKind::Data(id, _) if self.is_declared(*id) => Some(*id),
            _ => None,
        };
        self.written(types, |_| true).into_iter().filter_map(declared).collect()
    }

    /// Works out the facts of `roots` and of all that they mention.
    fn explore(&mut self, roots: Vec<DataId>) {
        let ids = || self.types.data.ids();
        let mentions: Table<DataId, _> =
            ids().map(|id| self.declared_in(self.fields(id))).collect();
        let in_collections: Table<DataId, _> = ids().map(|id| self.in_collections(id)).collect();
        let is_cycle = |edges: &Table<DataId, Vec<DataId>>, component: &[DataId]| {
            component.len() > 1 || edges[component[0]].contains(&component[0])
        };
        for (number, component) in components(&mentions, roots).into_iter().enumerate() {
            let cycle = is_cycle(&mentions, &component).then_some(number);
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for &id in &component {
                    let mut contents = self.contents(self.fields(id));
                    contents.recursion |= cycle.is_some();
                    if self.is_opaque(id) {
                        contents.handles = true;
                        contents.variables.extend(&self.types.data[id].parameters);
                    }
                    changed |= cycle.is_some() && contents != self.facts[id].contents;
                    self.facts[id] = Facts { contents, cycle, ..Facts::default() };
                }
            }
            self.visible.extend(component);
        }
        self.visible.sort_unstable();
        for component in components(&in_collections, self.visible.iter().copied()) {
            let nests = is_cycle(&in_collections, &component);
            component.into_iter().for_each(|id| self.facts[id].nests_in_collections = nests);
        }
    }

    /// The declared types within the collections that a type's fields hold directly.
    fn in_collections(&self, id: DataId) -> Vec<DataId> {
        let is_inline = |kind: &TypeKind| {
            matches!(kind, TypeKind::Vector(_) | TypeKind::Data(DataId::OPTION | DataId::RESULT, _))
        };
        let is_collection = |kind: &&TypeKind| self.is_collection_type(kind);
        let collections =
            self.written(self.fields(id), is_inline).into_iter().filter(is_collection);
        self.declared_in(collections.flat_map(TypeKind::parts))
    }
}

/// The types in the signatures of exports and externs, and those that `pub` aliases stand for.
pub fn mentions(program: &Program) -> Vec<Mention<'_>> {
    let mut mentions = Vec::new();
    let mut add = |ty, name, span| mentions.push(Mention { ty, name, span });
    for export in &program.exports {
        let (parameters, result) = signature(&program.functions[export.function]);
        parameters.into_iter().chain([result]).for_each(|ty| add(ty, &*export.name, export.span));
    }
    for function in program.externs.values() {
        add(function.ty, &function.name, function.span);
    }
    for exported in &program.exported_types {
        if let ExportedType::Alias { name, ty, span, .. } = exported {
            add(*ty, name, *span);
        }
    }
    mentions
}
