//! Finished types and data declarations, shared by Core and the IR.
//!
//! Types are interned: equal types have equal ids, and a type is a graph that can be far smaller
//! than its printed form. A walk over one should remember the ids that it has seen.

mod host;
mod scalar;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use self::host::{HostData, HostMember, Tagging};
pub use self::scalar::{Scalar, ScalarDescription};
use crate::deep::deep;
use crate::index::{Table, id};
use crate::source::Span;

id!(Type);
id!(
    /// A type variable, unique in the whole program.
    TypeVariable
);
id!(DataId);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    Unit,
    Bool,
    Int,
    Float,
    Str,
    Scalar(Scalar),
    Array(Type),
    Vector(Rc<[Type]>),
    /// In Core a function has exactly one parameter. In the IR it has one or more, passed at once.
    Function(Rc<[Type]>, Type),
    /// A list, variant or record.
    Data(DataId, Rc<[Type]>),
    /// A mutable place, which only the other languages' preludes can make.
    Slot(Type),
    /// In the IR, only a variable of an export's signature: a value of the host's, never inspected.
    Variable(TypeVariable),
}

impl Type {
    pub const UNIT: Type = Type(0);
    pub const BOOL: Type = Type(1);
    pub const INT: Type = Type(2);
    pub const FLOAT: Type = Type(3);
    pub const STR: Type = Type(4);
    pub const DECIMAL: Type = Type(5);
    pub const DATE: Type = Type(6);
    pub const INSTANT: Type = Type(7);
}

impl DataId {
    /// `[]` is constructor 0, and `::` is constructor 1, with two fields.
    pub const LIST: DataId = DataId(0);
    /// `None` is 0 and `Some` is 1.
    pub const OPTION: DataId = DataId(1);
    /// `Ok` is 0 and `Err` is 1.
    pub const RESULT: DataId = DataId(2);
}

#[derive(Clone, Debug)]
pub struct Data {
    pub name: Rc<str>,
    pub kind: DataKind,
    pub parameters: Vec<TypeVariable>,
    /// In declared order. A record has exactly one, named as the type is.
    pub constructors: Vec<Constructor>,
    pub doc: Option<Rc<str>>,
    /// The declared name; the three built-in types have none.
    pub span: Option<Span>,
    pub host: HostData,
}

impl Data {
    /// The declared types of the fields of all its constructors.
    pub fn field_types(&self) -> impl Iterator<Item = Type> + '_ {
        self.constructors.iter().flat_map(|constructor| &constructor.fields).map(|field| field.ty)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataKind {
    Variant,
    Record,
    /// The library's `Map 'k 'v`: a variant inside, but compared, shown and converted as its list.
    Map,
    /// The library's `Set 'a`, likewise.
    Set,
    /// The library's `Regex`, which cannot cross to the host.
    Regex,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Rc<str>,
    /// A payload that is declared as a vector is spread: `Node (Tree, int, Tree)` has three fields.
    /// `Some 'a` has one, whatever `'a` turns out to be.
    pub fields: Vec<Field>,
    pub host: HostMember,
    pub doc: Option<Rc<str>>,
}

#[derive(Clone, Debug)]
pub struct Field {
    /// Only a record's fields have names.
    pub name: Option<Rc<str>>,
    /// In terms of the data type's parameters.
    pub ty: Type,
    pub host: HostMember,
    pub doc: Option<Rc<str>>,
}

impl Field {
    /// A part of a constructor's payload.
    pub fn unnamed(ty: Type) -> Field {
        Field { name: None, ty, host: HostMember::default(), doc: None }
    }
}

#[derive(Clone, Debug)]
pub struct Types {
    pub data: Table<DataId, Data>,
    kinds: Table<Type, TypeKind>,
    has_variables: Table<Type, bool>,
    ids: FxHashMap<TypeKind, Type>,
    variable_count: u32,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Types {
            data: Table::default(),
            kinds: Table::default(),
            has_variables: Table::default(),
            ids: FxHashMap::default(),
            variable_count: 0,
        };
        for kind in [TypeKind::Unit, TypeKind::Bool, TypeKind::Int, TypeKind::Float, TypeKind::Str]
        {
            types.intern(kind);
        }
        for scalar in Scalar::ALL {
            types.intern(TypeKind::Scalar(scalar));
        }
        let [element, some, ok, err] = [(); 4].map(|()| types.fresh_variable());
        let [element_ty, some_ty, ok_ty, err_ty] =
            [element, some, ok, err].map(|variable| types.intern(TypeKind::Variable(variable)));
        let list = types.list(element_ty);
        types.built_in("List", &[element], [("Nil", &[]), ("Cons", &[element_ty, list])]);
        types.built_in("Option", &[some], [("None", &[]), ("Some", &[some_ty])]);
        types.built_in("Result", &[ok, err], [("Ok", &[ok_ty]), ("Err", &[err_ty])]);
        types
    }
}

impl Types {
    fn built_in(
        &mut self,
        name: &str,
        parameters: &[TypeVariable],
        constructors: [(&str, &[Type]); 2],
    ) {
        let constructor = |(name, fields): (&str, &[Type])| Constructor {
            name: name.into(),
            fields: fields.iter().copied().map(Field::unnamed).collect(),
            host: HostMember::default(),
            doc: None,
        };
        self.data.push(Data {
            name: name.into(),
            kind: DataKind::Variant,
            parameters: parameters.to_vec(),
            constructors: constructors.map(constructor).into(),
            doc: None,
            span: None,
            host: HostData::default(),
        });
    }

    pub fn intern(&mut self, kind: TypeKind) -> Type {
        if let Some(&ty) = self.ids.get(&kind) {
            return ty;
        }
        let is_variable = matches!(kind, TypeKind::Variable(_));
        self.has_variables.push(is_variable || kind.parts().any(|part| self.has_variables[part]));
        let ty = self.kinds.push(kind.clone());
        self.ids.insert(kind, ty);
        ty
    }

    /// How many have been interned.
    pub fn count(&self) -> usize {
        self.kinds.len()
    }

    pub fn fresh_variable(&mut self) -> TypeVariable {
        self.variable_count += 1;
        TypeVariable(self.variable_count - 1)
    }

    pub fn list(&mut self, element: Type) -> Type {
        self.intern(TypeKind::Data(DataId::LIST, [element].into()))
    }

    pub fn vector(&mut self, parts: &[Type]) -> Type {
        self.intern(TypeKind::Vector(parts.into()))
    }

    pub fn function(&mut self, parameters: &[Type], result: Type) -> Type {
        self.intern(TypeKind::Function(parameters.into(), result))
    }

    pub fn kind(&self, ty: Type) -> &TypeKind {
        &self.kinds[ty]
    }

    pub fn has_variables(&self, ty: Type) -> bool {
        self.has_variables[ty]
    }

    /// The declaration of a list, variant or record type.
    pub fn data_of(&self, ty: Type) -> Option<&Data> {
        match self.kind(ty) {
            TypeKind::Data(data, _) => Some(&self.data[*data]),
            _ => None,
        }
    }

    /// The types of the parts of a vector (whose only constructor is 0), or of one constructor.
    pub fn fields(&mut self, ty: Type, constructor: usize) -> Vec<Type> {
        match self.kind(ty).clone() {
            TypeKind::Vector(parts) => parts.to_vec(),
            TypeKind::Data(data, arguments) => {
                let data = &self.data[data];
                let declared: Vec<Type> =
                    data.constructors[constructor].fields.iter().map(|field| field.ty).collect();
                let given: FxHashMap<_, _> =
                    data.parameters.iter().copied().zip(arguments.iter().copied()).collect();
                let mut seen = FxHashMap::default();
                let replace = |variable| given.get(&variable).copied();
                declared
                    .into_iter()
                    .map(|field| self.substitute(field, &replace, &mut seen))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// `ty` with its variables replaced where `replace` answers. `seen` holds the results so far.
    pub fn substitute(
        &mut self,
        ty: Type,
        replace: &impl Fn(TypeVariable) -> Option<Type>,
        seen: &mut FxHashMap<Type, Type>,
    ) -> Type {
        if !self.has_variables(ty) {
            return ty;
        }
        if let Some(&result) = seen.get(&ty) {
            return result;
        }
        let result = match self.kind(ty).clone() {
            TypeKind::Variable(variable) => replace(variable).unwrap_or(ty),
            kind => {
                let kind = deep(|| kind.map_parts(|part| self.substitute(part, replace, seen)));
                self.intern(kind)
            }
        };
        seen.insert(ty, result);
        result
    }

    /// `ty` with the one type `stand_in` in place of every variable.
    pub fn substitute_all(&mut self, ty: Type, stand_in: TypeKind) -> Type {
        let stand_in = self.intern(stand_in);
        self.substitute(ty, &|_| Some(stand_in), &mut FxHashMap::default())
    }
}

impl TypeKind {
    /// The types written directly inside this one, left to right.
    pub fn parts(&self) -> impl Iterator<Item = Type> + '_ {
        let (many, last): (&[Type], _) = match self {
            TypeKind::Vector(parts) | TypeKind::Data(_, parts) => (parts, None),
            TypeKind::Function(parameters, result) => (parameters, Some(*result)),
            TypeKind::Array(content) | TypeKind::Slot(content) => (&[], Some(*content)),
            TypeKind::Unit
            | TypeKind::Bool
            | TypeKind::Int
            | TypeKind::Float
            | TypeKind::Str
            | TypeKind::Scalar(_)
            | TypeKind::Variable(_) => (&[], None),
        };
        many.iter().copied().chain(last)
    }

    pub fn map_parts(&self, mut convert: impl FnMut(Type) -> Type) -> TypeKind {
        let mut all = |parts: &[Type]| parts.iter().map(|&part| convert(part)).collect();
        match self {
            TypeKind::Vector(parts) => TypeKind::Vector(all(parts)),
            TypeKind::Data(data, arguments) => TypeKind::Data(*data, all(arguments)),
            TypeKind::Function(parameters, result) => {
                TypeKind::Function(all(parameters), convert(*result))
            }
            TypeKind::Slot(content) => TypeKind::Slot(convert(*content)),
            TypeKind::Array(element) => TypeKind::Array(convert(*element)),
            TypeKind::Unit
            | TypeKind::Bool
            | TypeKind::Int
            | TypeKind::Float
            | TypeKind::Str
            | TypeKind::Scalar(_)
            | TypeKind::Variable(_) => self.clone(),
        }
    }
}
