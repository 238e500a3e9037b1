//! The TypeScript type for one of ours, on its way in or out.

use rustc_hash::FxHashSet;
use swc_ecma_ast::{BindingIdent, TsKeywordTypeKind as Keyword, TsType, TsTypeOperatorOp};

use super::syntax::{self, annotated, keyword, reference, union};
use super::{Context, Declarations};
use crate::deep::deep;
use crate::js::boundary::crossing::{Crossing, View, uncurried};
use crate::js::names::Name;
use crate::types::{DataId, DataKind, Type, TypeKind};

/// Which way a value goes. What the program takes may be looser than what it gives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Way {
    In,
    Out,
}

/// A type's name starts with a capital, so these hide none.
pub fn variable_name(index: usize, is_second: bool) -> String {
    format!("t{}{}", index + 1, if is_second { "Given" } else { "" })
}

pub fn or_undefined(ty: TsType) -> TsType {
    union(vec![ty, keyword(Keyword::TsUndefinedKeyword)])
}

/// The program never changes what it is given.
fn readonly(ty: TsType, way: Way) -> TsType {
    if way == Way::In { syntax::operator(TsTypeOperatorOp::ReadOnly, ty) } else { ty }
}

impl Declarations<'_, '_> {
    /// Whether everything that the readers accept is to be spelled out.
    fn is_loose(&self, way: Way) -> bool {
        way == Way::In && self.context != Context::Exact
    }

    /// Whether the host may leave out a value of this type.
    pub(super) fn may_be_absent(&mut self, ty: Type, way: Way) -> bool {
        let view = Crossing::from(ty).view(&mut self.module.types);
        self.is_loose(way) && matches!(view, View::Unit | View::Option(_))
    }

    pub(super) fn ty(&mut self, crossing: Crossing, way: Way) -> TsType {
        let ty = crossing.ty;
        let inner = |this: &mut Self, part| deep(|| this.ty(part, way));
        match crossing.view(&mut self.module.types) {
            View::Unit if self.is_loose(way) => or_undefined(keyword(Keyword::TsNullKeyword)),
            View::Unit => keyword(Keyword::TsNullKeyword),
            View::Bool => keyword(Keyword::TsBooleanKeyword),
            View::Int if way == Way::In => {
                union([Keyword::TsNumberKeyword, Keyword::TsBigIntKeyword].map(keyword).into())
            }
            View::Int if self.module.options.bigint => keyword(Keyword::TsBigIntKeyword),
            View::Int | View::Float => keyword(Keyword::TsNumberKeyword),
            View::Scalar(scalar)
                if way == Way::In && !scalar.description().also_read.is_empty() =>
            {
                let others = scalar.description().also_read.iter().map(|name| host_type(name));
                union([keyword(Keyword::TsStringKeyword)].into_iter().chain(others).collect())
            }
            View::Str | View::IntText | View::Scalar(_) => keyword(Keyword::TsStringKeyword),
            View::Slot => keyword(Keyword::TsAnyKeyword),
            View::Regex => keyword(Keyword::TsNeverKeyword),
            View::Variable => self.variable(ty, way),
            View::Option(content) => {
                let choices = union(vec![inner(self, content), keyword(Keyword::TsNullKeyword)]);
                if way == Way::In { or_undefined(choices) } else { choices }
            }
            View::List(item) | View::Array(item) => readonly(syntax::array(inner(self, item)), way),
            View::Collection(list) => inner(self, list.into()),
            View::Object(value) => syntax::dictionary(inner(self, value)),
            View::Vector => self.tuple(&self.parts(ty), way),
            View::Function => self.function(ty, way),
            View::Record | View::Variant => self.named(ty, way),
            View::Handle => self.named(ty, Way::Out),
        }
    }

    fn parts(&self, ty: Type) -> Vec<Type> {
        self.module.types.kind(ty).parts().collect()
    }

    fn types(&mut self, types: &[Type], way: Way) -> Vec<TsType> {
        types.iter().map(|&ty| deep(|| self.ty(ty.into(), way))).collect()
    }

    pub(super) fn tuple(&mut self, parts: &[Type], way: Way) -> TsType {
        readonly(syntax::tuple(self.types(parts, way)), way)
    }

    fn variable(&mut self, ty: Type, way: Way) -> TsType {
        let &TypeKind::Variable(variable) = self.module.types.kind(ty) else {
            unreachable!("it is viewed as a variable")
        };
        let index =
            self.variables.iter().position(|&other| other == variable).unwrap_or_else(|| {
                self.variables.push(variable);
                self.variables.len() - 1
            });
        let is_second = self.context == Context::TwoWayCompanion && way == Way::Out;
        reference(&variable_name(index, is_second), Vec::new())
    }

    fn named(&mut self, ty: Type, way: Way) -> TsType {
        let TypeKind::Data(data, arguments) = self.module.types.kind(ty).clone() else {
            unreachable!("only declared types have names")
        };
        let way = if self.is_loose(way) { way } else { Way::Out };
        let is_companion = way == Way::In && self.needs_companion(data);
        let name = self.data_name(data, if is_companion { Way::In } else { Way::Out });
        let mut given = self.types(&arguments, way);
        if is_companion && self.is_two_way(data) {
            given.extend(self.types(&arguments, Way::Out));
        }
        reference(&name, given)
    }

    /// Those at the end may be left out, if their values may.
    pub(super) fn parameters(&mut self, all: Vec<(Name, Type)>, way: Way) -> Vec<BindingIdent> {
        let optional = all.iter().rev().take_while(|(_, ty)| self.may_be_absent(*ty, way)).count();
        let required = all.len() - optional;
        let parameter = |(index, (name, ty)): (usize, (Name, Type))| {
            let mut parameter = annotated(&name, deep(|| self.ty(ty.into(), way)));
            parameter.id.optional = index >= required;
            parameter
        };
        all.into_iter().enumerate().map(parameter).collect()
    }

    fn function(&mut self, ty: Type, way: Way) -> TsType {
        let (parameters, result) = uncurried(&self.module.types, ty);
        let name = |(index, ty): (usize, Type)| (format!("argument{}", index + 1).into(), ty);
        let named = parameters.into_iter().enumerate().map(name).collect();
        let parameters = self.parameters(named, if way == Way::In { Way::Out } else { Way::In });
        let mut returned = self.ty(result.into(), way);
        if self.may_be_absent(result, way) {
            returned = union(vec![returned, keyword(Keyword::TsVoidKeyword)]);
        }
        syntax::function(parameters, returned)
    }

    /// Whether its reader accepts more than its writer makes, apart from its type arguments.
    fn needs_companion(&mut self, id: DataId) -> bool {
        if let Some(&known) = self.looseness.get(&id) {
            return known;
        }
        // A type that holds itself is taken to need one, which does no harm.
        self.looseness.insert(id, true);
        let constructors = self.module.types.data[id].constructors.clone();
        let is_record = self.module.types.data[id].kind == DataKind::Record;
        let needs = constructors.iter().any(|constructor| {
            let is_tuple = !is_record && constructor.fields.len() > 1;
            is_tuple
                || constructor.fields.iter().any(|field| {
                    field.host.default || self.differs(Crossing::of_field(field.ty, field))
                })
        });
        self.looseness.insert(id, needs);
        needs
    }

    /// Whether it has one type on its way in and another on its way out.
    fn differs(&mut self, crossing: Crossing) -> bool {
        match (crossing.view(&mut self.module.types), self.module.types.kind(crossing.ty).clone()) {
            (View::Record | View::Variant, TypeKind::Data(data, arguments)) => deep(|| {
                self.needs_companion(data) || arguments.iter().any(|&it| self.differs(it.into()))
            }),
            (View::Scalar(scalar), _) => !scalar.description().also_read.is_empty(),
            (View::Object(value), _) => self.differs(value),
            (View::Bool | View::Float | View::Str | View::IntText, _) => false,
            (View::Variable | View::Handle | View::Regex | View::Slot, _) => false,
            _ => true,
        }
    }

    /// Whether it is generic and can hand values of its parameters back: to a function, or in a handle.
    pub(super) fn is_two_way(&self, id: DataId) -> bool {
        let types = &self.module.types;
        let mut to_visit: Vec<_> = types.data[id].field_types().collect();
        let mut seen = FxHashSet::default();
        while let Some(ty) = to_visit.pop() {
            if !types.has_variables(ty) || !seen.insert(ty) {
                continue;
            }
            let data = types.data_of(ty);
            if matches!(types.kind(ty), TypeKind::Function(..))
                || data.is_some_and(|it| it.host.opaque)
            {
                return true;
            }
            to_visit.extend(types.kind(ty).parts());
            to_visit.extend(data.into_iter().flat_map(|data| data.field_types()));
        }
        false
    }
}

/// One of JavaScript's own types. A program's own type of that name would hide a class.
fn host_type(name: &str) -> TsType {
    let is_class = name.starts_with(char::is_uppercase);
    reference(&if is_class { format!("globalThis.{name}") } else { name.to_owned() }, Vec::new())
}
