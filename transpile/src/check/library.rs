//! The standard library and the primitives under it. A module is parsed and checked when a name
//! first leads to it, so a program pays only for those that it uses.

use std::slice::from_ref;

use super::declarations::TypeId;
use super::modules::ModuleId;
use super::scope::Role;
use super::terms::{Class, Head, Term};
use super::{Checker, build};
use crate::core::{Expr, VariableId};
use crate::primitive::{Bound, Primitive, Ty};
use crate::source::{FileId, Span};
use crate::types::{DataId, DataKind};

pub struct LibraryModule {
    /// Empty for the prelude, whose names are written without one.
    pub name: &'static str,
    path: &'static str,
    text: &'static str,
}

macro_rules! module {
    ($name:literal, $file:literal) => {
        LibraryModule {
            name: $name,
            path: concat!("<library>/", $file),
            text: include_str!(concat!("../../library/", $file)),
        }
    };
}

pub const PRELUDE: LibraryModule = module!("", "prelude.ls");

pub const MODULES: &[LibraryModule] = &[
    module!("List", "list.ls"),
    module!("Str", "str.ls"),
    module!("Option", "option.ls"),
    module!("Result", "result.ls"),
    module!("Map", "map.ls"),
    module!("Set", "set.ls"),
    module!("Array", "array.ls"),
    module!("Math", "math.ls"),
    module!("Bits", "bits.ls"),
    module!("Decimal", "decimal.ls"),
    module!("Date", "date.ls"),
    module!("Instant", "instant.ls"),
];

impl LibraryModule {
    /// Whether it has a `pub let` of this name, without the cost of checking it.
    pub fn defines(&self, name: &str) -> bool {
        let mut definitions = self.text.lines().filter_map(|line| line.strip_prefix("pub let "));
        definitions.any(|rest| rest.trim_start_matches("rec ").split(' ').next() == Some(name))
    }
}

/// The kind of a type that the library's module of the same name declares.
pub fn special_kind(name: &str) -> Option<DataKind> {
    match name {
        "Map" => Some(DataKind::Map),
        "Set" => Some(DataKind::Set),
        "Regex" => Some(DataKind::Regex),
        _ => None,
    }
}

impl Checker<'_> {
    /// Whether the file being checked is the library's module of this name.
    pub(super) fn is_library_module(&self, name: &str) -> bool {
        self.scope.role == Role::Trusted && self.scope.module.as_deref() == Some(name)
    }

    pub(super) fn prelude(&mut self) -> ModuleId {
        self.trusted_module(PRELUDE.path, PRELUDE.name, PRELUDE.text)
    }

    pub(super) fn prelude_value(&mut self, name: &str) -> Option<VariableId> {
        let prelude = self.prelude();
        self.modules[prelude].public.values.get(name).copied()
    }

    pub(super) fn prelude_names(&self) -> impl Iterator<Item = &str> {
        let prelude = self.loaded_library_module(&PRELUDE).map(|module| &self.modules[module]);
        prelude.into_iter().flat_map(|module| module.public.values.keys()).map(|name| &**name)
    }

    pub(super) fn loaded_library_module(&self, module: &LibraryModule) -> Option<ModuleId> {
        self.loaded.get(module.path).copied()
    }

    pub(super) fn library_files(&self) -> Vec<FileId> {
        let is_library = |name: &str| MODULES.iter().any(|module| module.path == name);
        self.sources
            .files
            .iter()
            .filter(|(_, file)| is_library(&file.name))
            .map(|(id, _)| id)
            .collect()
    }

    pub(super) fn library_module(&mut self, name: &str) -> Option<ModuleId> {
        let module = MODULES.iter().find(|module| module.name == name)?;
        Some(self.trusted_module(module.path, module.name, module.text))
    }

    /// `Map`, `Set` and `Regex`, which need no module name before them.
    pub(super) fn library_type(&mut self, name: &str) -> Option<TypeId> {
        special_kind(name)?;
        let module = self.library_module(name)?;
        self.modules[module].public.types.get(name).copied()
    }

    /// A definition that sugar stands for, whatever the file itself calls `List`.
    pub(super) fn library_value(&mut self, module: &str, name: &str) -> VariableId {
        let module = self.library_module(module).expect("the library has this module");
        self.modules[module].all.values[name]
    }

    /// `List.name arguments`, where the types are already known to fit.
    pub(super) fn call_list_function(
        &mut self,
        name: &str,
        arguments: Vec<Expr>,
        result: Term,
        span: Span,
    ) -> Expr {
        let variable = self.library_value("List", name);
        let parameters = arguments.iter().rev().map(|argument| Term::of(argument.ty));
        let ty = parameters.fold(result, |ty, parameter| self.terms.function(parameter, ty));
        let function = build::Temporary { variable, ty, span }.read();
        build::apply(function, arguments, result, span)
    }

    /// With a fresh variable, if it has one.
    pub(super) fn primitive_type(&mut self, primitive: Primitive) -> Term {
        let (description, variable) = (primitive.description(), self.terms.fresh());
        let mut ty = self.signature_part(description.result, variable);
        for &operand in description.operands.iter().rev() {
            let operand = self.signature_part(operand, variable);
            ty = self.terms.function(operand, ty);
        }
        ty
    }

    fn signature_part(&mut self, ty: Ty, variable: Term) -> Term {
        let (head, parts) = match ty {
            Ty::Unit => return Term::UNIT,
            Ty::Bool => return Term::BOOL,
            Ty::Int => return Term::INT,
            Ty::Float => return Term::FLOAT,
            Ty::Str => return Term::STR,
            Ty::Scalar(scalar) => return Term::scalar(scalar),
            Ty::Variable(Bound::Any) => return variable,
            Ty::Variable(Bound::Comparable) => {
                return self.terms.restrict(variable, Class::Comparable);
            }
            Ty::Variable(Bound::Ordered) => return self.terms.restrict(variable, Class::Ordered),
            Ty::Variable(Bound::Numeric) => return self.terms.restrict(variable, Class::Numeric),
            Ty::List(element) => (Head::Data(DataId::LIST), from_ref(element)),
            Ty::Option(content) => (Head::Data(DataId::OPTION), from_ref(content)),
            Ty::Vector(parts) => (Head::Vector, parts),
            Ty::Array(element) => (Head::Array, from_ref(element)),
            Ty::Slot(content) => (Head::Slot, from_ref(content)),
        };
        let parts = Vec::from_iter(parts.iter().map(|&part| self.signature_part(part, variable)));
        self.terms.structure(head, &parts)
    }
}
