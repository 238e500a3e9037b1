//! What a type looks like to the host. The converters and the declarations both follow this.

use std::rc::Rc;

use crate::types::{Constructor, DataId, DataKind, Field, Scalar, Type, TypeKind, Types};

/// Every object has these, so only the object's own property counts as the field.
pub const INHERITED: [&str; 12] = [
    "__proto__",
    "__defineGetter__",
    "__defineSetter__",
    "__lookupGetter__",
    "__lookupSetter__",
    "constructor",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
];

/// A type, with those `#[json]` options of its field that have yet to be applied.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Crossing {
    pub ty: Type,
    /// An `int` is decimal text.
    pub string: bool,
    /// A `Map` with `str` keys is an object.
    pub object: bool,
}

impl From<Type> for Crossing {
    fn from(ty: Type) -> Self {
        Crossing { ty, string: false, object: false }
    }
}

/// The outermost layer of a value, as the host sees it.
#[derive(Clone)]
pub enum View {
    Unit,
    Bool,
    Int,
    IntText,
    Float,
    Str,
    Scalar(Scalar),
    /// A value of the host's own.
    Variable,
    Option(Crossing),
    List(Crossing),
    Array(Crossing),
    /// A `Map` or `Set`, as this list of its pairs or elements.
    Collection(Type),
    /// A `Map` as an object with these values.
    Object(Crossing),
    Vector,
    Record,
    Variant,
    Function,
    Handle,
    /// It has no form for the host, and a signature that holds it is refused.
    Regex,
    /// Only the other languages have these, and they export none.
    Slot,
}

impl Crossing {
    /// `ty` is the field's type, with the record's arguments filled in.
    pub fn of_field(ty: Type, field: &Field) -> Crossing {
        Crossing { ty, string: field.host.string, object: field.host.object }
    }

    pub fn view(self, types: &mut Types) -> View {
        let inner = |ty| Crossing { ty, ..self };
        let (id, arguments) = match types.kind(self.ty) {
            TypeKind::Unit => return View::Unit,
            TypeKind::Bool => return View::Bool,
            TypeKind::Int => return if self.string { View::IntText } else { View::Int },
            TypeKind::Float => return View::Float,
            TypeKind::Str => return View::Str,
            TypeKind::Scalar(scalar) => return View::Scalar(*scalar),
            TypeKind::Array(element) => return View::Array(inner(*element)),
            TypeKind::Vector(_) => return View::Vector,
            TypeKind::Function(..) => return View::Function,
            TypeKind::Slot(_) => return View::Slot,
            TypeKind::Variable(_) => return View::Variable,
            TypeKind::Data(id, arguments) => (*id, arguments.clone()),
        };
        match types.data[id].kind {
            _ if id == DataId::LIST => View::List(inner(arguments[0])),
            _ if id == DataId::OPTION => View::Option(inner(arguments[0])),
            DataKind::Map if self.object && arguments[0] == Type::STR => {
                View::Object(inner(arguments[1]))
            }
            DataKind::Map => {
                let pair = types.vector(&arguments);
                View::Collection(types.list(pair))
            }
            DataKind::Set => View::Collection(types.list(arguments[0])),
            DataKind::Regex => View::Regex,
            DataKind::Record | DataKind::Variant if types.data[id].host.opaque => View::Handle,
            DataKind::Record => View::Record,
            DataKind::Variant => View::Variant,
        }
    }

    /// What can reach the host from inside: its parts, or a handle's type arguments.
    pub fn contents(self, types: &mut Types) -> Vec<Type> {
        match self.view(types) {
            View::Handle => types.kind(self.ty).parts().collect(),
            _ => self.parts(types).into_iter().map(|part| part.ty).collect(),
        }
    }

    /// What the host sees directly inside. For a function, that is its parameters and its result.
    pub fn parts(self, types: &mut Types) -> Vec<Crossing> {
        match self.view(types) {
            View::Option(part) | View::List(part) | View::Array(part) | View::Object(part) => {
                vec![part]
            }
            View::Collection(list) => vec![list.into()],
            View::Vector | View::Function => types.kind(self.ty).parts().map(Into::into).collect(),
            View::Record => fields(types, self.ty).into_iter().map(|(_, part)| part).collect(),
            View::Variant => {
                let count = types.data_of(self.ty).map_or(0, |data| data.constructors.len());
                (0..count).flat_map(|each| types.fields(self.ty, each)).map(Into::into).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// The fields of a record type.
pub fn fields(types: &mut Types, record: Type) -> Vec<(Field, Crossing)> {
    let field_types = types.fields(record, 0);
    let declared = types.data_of(record).into_iter().flat_map(|data| &data.constructors[0].fields);
    declared.zip(field_types).map(|(it, ty)| (it.clone(), Crossing::of_field(ty, it))).collect()
}

pub fn field_key(field: &Field) -> Rc<str> {
    field.host.rename.clone().or_else(|| field.name.clone()).unwrap_or_default()
}

pub fn constructor_key(constructor: &Constructor) -> &Rc<str> {
    constructor.host.rename.as_ref().unwrap_or(&constructor.name)
}

/// The host passes a function all its arguments at once.
pub fn uncurried(types: &Types, mut ty: Type) -> (Vec<Type>, Type) {
    let mut all = Vec::new();
    while let TypeKind::Function(parameters, result) = types.kind(ty) {
        all.extend(parameters.iter());
        ty = *result;
    }
    (all, ty)
}

/// `ty` with one type in place of all its variables. Each export has variables of its own, but a
/// handle that one of them makes is taken by another.
pub fn without_variables(types: &mut Types, ty: Type) -> Type {
    types.substitute_all(ty, TypeKind::Variable(types.data[DataId::LIST].parameters[0]))
}
