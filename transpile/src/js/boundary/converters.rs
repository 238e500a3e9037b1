//! A reader and a writer for each type that crosses; `helpers/boundary.js` has those of the scalars.
//!
//! Recursive data has a generator as well, which takes over below a certain depth. So a getter of the
//! host's never runs near the end of the engine's stack.

use swc_ecma_ast::{Expr, Stmt};

use super::crossing::{Crossing, View, without_variables};
use super::definition::Definition;
use crate::ir::Collection;
use crate::js::module::{Item, Module};
use crate::js::tree;
use crate::types::{DataKind, Type, TypeKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Converter {
    pub(super) direction: Direction,
    pub(super) crossing: Crossing,
    pub(super) form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    Read,
    Write,
}

impl Direction {
    pub fn opposite(self) -> Direction {
        self.choose(Direction::Write, Direction::Read)
    }

    pub fn choose<T>(self, to_read: T, to_write: T) -> T {
        if self == Direction::Read { to_read } else { to_write }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Form {
    Plain,
    Deep,
    /// For a `Map` that is an object: between the object and the list of its pairs.
    Entries,
    /// Inside a handle, where it has this declared type: see `definition/handles.rs`.
    Loose(Type),
}

impl Module<'_> {
    /// Checks and converts a value of the host's. `place` is a string that says where it stands.
    pub(super) fn read(&mut self, ty: Type, value: Expr, place: Expr) -> Expr {
        match self.converter(Direction::Read, ty.into()) {
            Some(reader) => tree::call(reader, [value, place]),
            None => value,
        }
    }

    /// Converts a value for the host.
    pub(in crate::js) fn write(&mut self, ty: Type, value: Expr) -> Expr {
        let is_number = value.as_lit().is_some_and(|literal| literal.is_num());
        if ty == Type::INT && is_number && !self.options.bigint {
            return value;
        }
        match self.converter(Direction::Write, ty.into()) {
            Some(writer) => tree::call(writer, [value]),
            None => value,
        }
    }

    /// The name of the function to call, or `None` if it would do nothing.
    pub(super) fn converter(&mut self, direction: Direction, crossing: Crossing) -> Option<Expr> {
        let writes = direction == Direction::Write;
        let helper = match crossing.view(&mut self.types) {
            View::Variable | View::Slot => return None,
            View::Str if writes && self.host_strings.make_plain => "$plain",
            View::Unit | View::Bool | View::Float | View::Str if writes => return None,
            View::Int if writes && self.options.bigint => return Some(tree::name("BigInt")),
            View::IntText if writes => return Some(tree::name("String")),
            View::Unit => "$readUnit",
            View::Bool => "$readBool",
            View::Int => direction.choose("$readInt", "$writeInt"),
            View::IntText => "$readIntText",
            View::Float => "$readFloat",
            View::Str => self.host_strings.reader(),
            View::Scalar(scalar) => {
                direction.choose(scalar.description().js_reader, scalar.description().js_writer)
            }
            View::Handle => {
                let crossing = without_variables(&mut self.types, crossing.ty).into();
                return Some(self.converter_function(direction, crossing, Form::Plain));
            }
            _ => return Some(self.converter_function(direction, crossing, Form::Plain)),
        };
        Some(self.helper(helper))
    }

    pub(super) fn converter_function(
        &mut self,
        direction: Direction,
        crossing: Crossing,
        form: Form,
    ) -> Expr {
        if let Some(span) = self.conversions.span {
            self.conversions.function_spans.entry(crossing.ty).or_insert(span);
        }
        tree::name(&self.need(Item::Converter(Converter { direction, crossing, form })))
    }

    /// The functions of a `Map` or `Set`. In a handle's type, its variables have been replaced.
    pub(super) fn collection(&mut self, ty: Type) -> Option<Collection> {
        self.types.data_of(ty).filter(|data| matches!(data.kind, DataKind::Map | DataKind::Set))?;
        let all = &self.program.collections;
        let alike = all.keys().filter(|&&it| without_variables(&mut self.types, it) == ty);
        all.get(&ty).or_else(|| all.get(alike.min()?)).copied()
    }

    pub(in crate::js) fn converter_name(&self, converter: Converter) -> String {
        let verb = converter.direction.choose("read", "write");
        let name = self.type_name(converter.crossing.ty, 2);
        match converter.form {
            Form::Plain => format!("${verb}{name}"),
            Form::Deep => format!("${verb}{name}$deep"),
            Form::Entries => format!("${verb}{name}Entries"),
            Form::Loose(_) => format!("${}{name}", converter.direction.choose("tighten", "loosen")),
        }
    }

    /// `ItemList` for `[Item]`.
    fn type_name(&self, ty: Type, levels: usize) -> String {
        let kind = self.types.kind(ty);
        let inner = || {
            let first = kind.parts().next().filter(|_| levels > 0);
            first.map(|first| self.type_name(first, levels - 1)).unwrap_or_default()
        };
        match kind {
            TypeKind::Data(data, _) => inner() + &self.types.data[*data].name,
            TypeKind::Array(_) => inner() + "Array",
            TypeKind::Unit => "Unit".into(),
            TypeKind::Bool => "Bool".into(),
            TypeKind::Int => "Int".into(),
            TypeKind::Float => "Float".into(),
            TypeKind::Str => "String".into(),
            TypeKind::Scalar(scalar) => scalar.description().module.into(),
            TypeKind::Vector(_) => "Vector".into(),
            TypeKind::Function(..) => "Function".into(),
            TypeKind::Slot(_) | TypeKind::Variable(_) => "Any".into(),
        }
    }

    pub(in crate::js) fn define_converter(&mut self, converter: Converter, name: &str) -> Stmt {
        let ty = converter.crossing.ty;
        self.conversions.span = self.conversions.function_spans.get(&ty).copied();
        let both = self.collection(ty).into_iter();
        let functions = both.flat_map(|both| [both.to_list, both.from_list]);
        let mentioned: Vec<_> = functions.map(|it| self.name(&Item::Function(it))).collect();
        let scope = self.scope_without(mentioned);
        Definition::new(self, scope, converter).declaration(name)
    }
}
