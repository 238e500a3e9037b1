//! Finds the declared types that the host sees, and what each can be in Rust.
//!
//! They are the `pub` types, and all that those, the exports and the externs mention.

use std::collections::BTreeSet;
use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::errors::{self, LONGEST_TUPLE};
use super::identifier;
use crate::diagnostic::Diagnostic;
use crate::graph::components;
use crate::index::Table;
use crate::ir::{ExportedType, Function, Program};
use crate::source::{Sources, Span};
use crate::types::{DataId, DataKind, Type, TypeKind, TypeVariable, Types};

pub struct Survey<'a> {
    pub types: &'a Types,
    /// In declared order.
    pub visible: Vec<DataId>,
    /// The Rust name of every visible type and alias.
    pub names: FxHashSet<String>,
    pub facts: Table<DataId, Facts>,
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
    /// Rust refuses a parameter that is not among these, so the host's type has only these.
    pub variables: BTreeSet<TypeVariable>,
    /// The variables within the keys of a map or set.
    pub keys: BTreeSet<TypeVariable>,
}

/// A type at the boundary, with the definition to blame for it.
struct Root<'a> {
    ty: Type,
    name: &'a str,
    span: Span,
    /// Whether it is a field, and so needs the traits of its owner.
    is_field: bool,
}

/// The types of a function's parameters, and of its result.
pub fn signature(function: &Function) -> (Vec<Type>, Type) {
    let parameters = function.parameters.iter().map(|&local| function.locals[local].ty);
    (parameters.collect(), function.results[0])
}

impl<'a> Survey<'a> {
    pub fn new(program: &'a Program, sources: &Sources) -> Result<Self, Vec<Diagnostic>> {
        let types = &program.types;
        let facts = types.data.map(|_| Facts::default());
        let mut survey = Survey { types, visible: Vec::new(), names: FxHashSet::default(), facts };
        let mut roots = signature_roots(program);
        let mut public = Vec::new();
        for exported in &program.exported_types {
            match exported {
                ExportedType::Data(data) => public.push(*data),
                ExportedType::Alias { name, .. } => {
                    survey.names.insert(identifier(name).to_string());
                }
            }
        }
        let mentioned = survey.declared_in(roots.iter().map(|root| root.ty));
        survey.explore(public.iter().copied().chain(mentioned).collect());
        survey.choose_names(&public, sources);

        for &id in &survey.visible {
            let (name, Some(span)) = (&*types.data[id].name, types.data[id].span) else { continue };
            roots.extend(survey.fields(id).map(|ty| Root { ty, name, span, is_field: true }));
        }
        let mut problems: Vec<_> = roots.iter().filter_map(|root| survey.problem(root)).collect();
        problems.dedup();
        problems.extend(survey.name_clashes(program));
        if problems.is_empty() { Ok(survey) } else { Err(problems) }
    }

    /// Whether this is a record or variant of the user's, and so a struct or enum of the host's.
    pub fn is_declared(&self, id: DataId) -> bool {
        let is_built_in = matches!(id, DataId::LIST | DataId::OPTION | DataId::RESULT);
        !is_built_in && !self.is_collection(id)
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
                    let held = self.held(*id, arguments).into_iter();
                    waiting.extend(held.map(|(argument, is_key)| (argument, in_key || is_key)));
                }
                kind => {
                    found.functions |= matches!(kind, TypeKind::Function(..));
                    waiting.extend(kind.parts().map(|part| (part, in_key)));
                }
            }
        }
        found
    }

    /// The arguments that a value can hold, each with whether it stands within a key.
    fn held(&self, id: DataId, arguments: &[Type]) -> Vec<(Type, bool)> {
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

    fn fields(&self, id: DataId) -> impl Iterator<Item = Type> + use<'a> {
        let constructors = self.types.data[id].constructors.iter();
        constructors.flat_map(|constructor| &constructor.fields).map(|field| field.ty)
    }

    /// The kind of each type written in `types`, once, looking only inside those that `enter`.
    fn written(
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
                    let contents = self.contents(self.fields(id));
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
        let is_collection =
            |kind: &&TypeKind| matches!(kind, TypeKind::Data(id, _) if self.is_collection(*id));
        let collections =
            self.written(self.fields(id), is_inline).into_iter().filter(is_collection);
        self.declared_in(collections.flat_map(TypeKind::parts))
    }

    /// A type keeps its name. If another has taken it, its file's name goes in front: `TaxRegion`.
    fn choose_names(&mut self, public: &[DataId], sources: &Sources) {
        let mut named = FxHashSet::default();
        for &id in public.iter().chain(&self.visible).filter(|&&id| named.insert(id)) {
            let data = &self.types.data[id];
            let file = data.span.map_or("", |span| &sources.files[span.file].name);
            let stem = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
            let prefix: String = stem.split(['_', '-', '.', ' ']).flat_map(capitalise).collect();
            let qualified = format!("{prefix}{}", data.name);
            let numbered = (2..).map(|number| format!("{qualified}{number}"));
            let wanted = [data.name.to_string(), qualified.clone()].into_iter().chain(numbered);
            let mut wanted = wanted.map(|name| identifier(&name).to_string());
            let name = wanted.find(|name| self.names.insert(name.clone()));
            self.facts[id].name = name.expect("there is no end to the numbers");
        }
    }

    fn problem(&self, root: &Root) -> Option<Diagnostic> {
        let too_long = |kind: &TypeKind| match kind {
            TypeKind::Vector(parts) if parts.len() > LONGEST_TUPLE => {
                Some(errors::long_vector(root.span, root.name, parts.len()))
            }
            _ => None,
        };
        let mut keys = Vec::new();
        for kind in self.written([root.ty], |_| true) {
            if let TypeKind::Data(id, arguments) = kind {
                let held = self.held(*id, arguments).into_iter();
                keys.extend(held.filter_map(|(argument, is_key)| is_key.then_some(argument)));
            }
        }
        let in_keys = self.contents(keys.iter().copied());
        if in_keys.floats || in_keys.functions {
            return Some(errors::unordered_key(root.span, root.name));
        }
        let with_traits = keys.into_iter().chain(root.is_field.then_some(root.ty));
        self.written(with_traits, |_| true).into_iter().find_map(too_long)
    }

    /// `self` becomes `self_`, which the source may also have.
    fn name_clashes(&self, program: &Program) -> Vec<Diagnostic> {
        let mut scopes: Vec<Vec<(&str, Span)>> =
            vec![program.exports.iter().map(|export| (&*export.name, export.span)).collect()];
        for data in self.visible.iter().map(|&id| &self.types.data[id]) {
            let fields = data.constructors.iter().flat_map(|constructor| &constructor.fields);
            let members = data.constructors.iter().map(|constructor| &*constructor.name);
            let members = members.chain(fields.filter_map(|field| field.name.as_deref()));
            scopes.push(members.filter_map(|name| Some((name, data.span?))).collect());
        }
        let mut clashes = Vec::new();
        for scope in scopes {
            let mut taken = FxHashMap::default();
            for (name, span) in scope {
                let rust = identifier(name).to_string();
                if let Some(first) = taken.insert(rust.clone(), name) {
                    clashes.push(errors::same_rust_name(span, first, name, &rust));
                }
            }
        }
        clashes
    }
}

fn signature_roots(program: &Program) -> Vec<Root<'_>> {
    let mut roots = Vec::new();
    let mut add = |ty, name, span| roots.push(Root { ty, name, span, is_field: false });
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
    roots
}

fn capitalise(word: &str) -> impl Iterator<Item = char> {
    word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1))
}
