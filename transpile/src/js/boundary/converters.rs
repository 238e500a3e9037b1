//! A reader and a writer for each type that crosses; `helpers/boundary.js` has those of the scalars.
//!
//! Recursive data has a generator as well, for values too deep for the engine's stack, and an entry
//! that tries one and then the other.

use swc_ecma_ast::{Expr, Stmt};

use super::definition::Definition;
use crate::js::module::{Item, Module};
use crate::js::names::Scope;
use crate::js::tree;
use crate::types::{DataId, Type, TypeKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Converter {
    pub(super) direction: Direction,
    pub(super) ty: Type,
    pub(super) form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    Read,
    Write,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Form {
    AnyDepth,
    Plain,
    Deep,
}

impl<'a> Module<'a> {
    /// Checks and converts a value of the host's. `place` is a string that says where it stands.
    pub(super) fn read(&mut self, ty: Type, value: Expr, place: Expr) -> Expr {
        match self.converter(Direction::Read, ty, None) {
            Some(reader) => tree::call(reader, [value, place]),
            None => value,
        }
    }

    /// Converts a value for the host.
    pub(in crate::js) fn write(&mut self, ty: Type, value: Expr) -> Expr {
        match self.converter(Direction::Write, ty, None) {
            Some(_)
                if ty == Type::INT
                    && value.as_lit().is_some_and(|literal| literal.is_num())
                    && !self.options.bigint =>
            {
                value
            }
            Some(writer) => tree::call(writer, [value]),
            None => value,
        }
    }

    /// The function for code in the given cycle of types to call, or `None` if it would do nothing.
    pub(super) fn converter(
        &mut self,
        direction: Direction,
        ty: Type,
        cycle: Option<Type>,
    ) -> Option<Expr> {
        let helper = match (self.types.kind(ty), direction) {
            (TypeKind::Variable(_), _) => return None,
            (TypeKind::Int, Direction::Write) if self.options.bigint => {
                return Some(tree::name("BigInt"));
            }
            (TypeKind::Int, Direction::Write) => "$writeInt",
            (
                TypeKind::Unit | TypeKind::Bool | TypeKind::Float | TypeKind::Str,
                Direction::Write,
            ) => return None,
            (TypeKind::Unit, _) => "$readUnit",
            (TypeKind::Bool, _) => "$readBool",
            (TypeKind::Int, _) => "$readInt",
            (TypeKind::Float, _) => "$readFloat",
            (TypeKind::Str, _) => "$readString",
            _ => {
                if let Some(span) = self.conversions.span {
                    self.conversions.function_spans.entry(ty).or_insert(span);
                }
                let enters_cycle = self.cycle_of_data(ty).is_some_and(|own| Some(own) != cycle);
                let form = if enters_cycle { Form::AnyDepth } else { Form::Plain };
                return Some(self.converter_function(Converter { direction, ty, form }));
            }
        };
        Some(self.helper(helper))
    }

    pub(super) fn converter_function(&mut self, converter: Converter) -> Expr {
        tree::name(&self.need(Item::Converter(converter)))
    }

    pub(super) fn element(&self, ty: Type) -> Option<Type> {
        match self.types.kind(ty) {
            TypeKind::Data(DataId::LIST, arguments) => Some(arguments[0]),
            _ => None,
        }
    }

    pub(in crate::js) fn converter_name(
        &self,
        Converter { direction, ty, form }: Converter,
    ) -> String {
        let verb = if direction == Direction::Read { "read" } else { "write" };
        let suffix = match form {
            Form::AnyDepth => "$guarded",
            Form::Plain => "",
            Form::Deep => "$deep",
        };
        format!("${verb}{}{suffix}", self.type_name(ty, 2))
    }

    /// `ItemList` for `[Item]`.
    fn type_name(&self, ty: Type, levels: usize) -> String {
        match self.types.kind(ty) {
            TypeKind::Data(data, arguments) => {
                let inner = arguments
                    .first()
                    .filter(|_| levels > 0)
                    .map(|&first| self.type_name(first, levels - 1));
                inner.unwrap_or_default() + &self.types.data[*data].name
            }
            TypeKind::Unit => "Unit".into(),
            TypeKind::Bool => "Bool".into(),
            TypeKind::Int => "Int".into(),
            TypeKind::Float => "Float".into(),
            TypeKind::Str => "String".into(),
            TypeKind::Scalar(scalar) => scalar.description().module.into(),
            TypeKind::Array(_) => "Array".into(),
            TypeKind::Vector(_) => "Vector".into(),
            TypeKind::Function(..) => "Function".into(),
            TypeKind::Slot(_) | TypeKind::Variable(_) => "Any".into(),
        }
    }

    pub(in crate::js) fn define_converter(&mut self, converter: Converter, name: &str) -> Stmt {
        self.conversions.span = self.conversions.function_spans.get(&converter.ty).copied();
        let mut scope = self.scope_for_collection(converter.ty);
        let (value, place) = (scope.named("value"), scope.named("place"));
        let cycle = self.cycle_of_data(converter.ty);
        let mut parameters = vec![value.clone(), place.clone()];
        parameters.truncate(if converter.direction == Direction::Read { 2 } else { 1 });
        let body = Definition { module: self, scope, converter, cycle, value, place }.body();
        tree::function(name, &parameters, body, converter.form == Form::Deep).into()
    }

    fn scope_for_collection(&mut self, ty: Type) -> Scope {
        let functions = self
            .program
            .collections
            .get(&ty)
            .into_iter()
            .flat_map(|both| [both.to_list, both.from_list]);
        let names: Vec<_> =
            functions.map(|function| self.name(&Item::Function(function))).collect();
        self.scope_without(names)
    }
}
