//! How data is laid out. Engines are fastest where all the values of a type have one shape.
//!
//! | Type | Value |
//! | --- | --- |
//! | list | `null`, or `{ head, tail }` |
//! | vector, record | `{ _0, _1 }`, `{ name, price }` |
//! | variant with no fields at all | `0`, `1`, ... |
//! | variant with one constructor, or with two of which one is bare | `{ _0, _1 }`, and `null` |
//! | the same with just one field, which is never `null` | that field itself |
//! | any other variant | `{ tag, _0, _1 }`, padded to one size |
//!
//! A declared variant's objects are made by a class. V8 watches each object literal, and once some
//! of its objects have lived long it puts them all in the old generation, which makes a program that
//! keeps one tree and drops others much slower.

use swc_common::source_map::PURE_SP;
use swc_ecma_ast::{Expr, Stmt, op};

use super::module::{Item, Module};
use super::names::{Name, short};
use super::tree;
use crate::types::{Data, DataId, DataKind, Type, TypeKind};

/// Constructors with at most this many fields are not padded to the size of wider ones.
const NARROW: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Enumeration,
    /// `bare` is the constructor that is `null`, if there is one.
    Untagged {
        bare: Option<usize>,
        unboxed: bool,
    },
    /// The number of fields in each narrow object, and in each wide one.
    Tagged {
        narrow: usize,
        wide: usize,
    },
}

const PLAIN: Shape = Shape::Untagged { bare: None, unboxed: false };

/// The shape before any unboxing, which depends on the type's arguments.
fn boxed_shape(data: &Data) -> Shape {
    let widths: Vec<usize> = data.constructors.iter().map(|each| each.fields.len()).collect();
    let wide = widths.iter().copied().max().unwrap_or(0);
    match widths[..] {
        _ if data.kind == DataKind::Record => PLAIN,
        _ if wide == 0 => Shape::Enumeration,
        [_] => PLAIN,
        [0, _] => Shape::Untagged { bare: Some(0), unboxed: false },
        [_, 0] => Shape::Untagged { bare: Some(1), unboxed: false },
        _ => {
            let narrow = widths.iter().copied().filter(|&width| width <= NARROW).max();
            Shape::Tagged { narrow: narrow.unwrap_or(0), wide }
        }
    }
}

pub fn positional(index: usize) -> Name {
    format!("_{index}").into()
}

impl Module<'_> {
    pub(super) fn shape(&mut self, ty: Type) -> Shape {
        if let Some(&shape) = self.shapes.get(&ty) {
            return shape;
        }
        let mut shape = self.types.data_of(ty).map_or(PLAIN, boxed_shape);
        let is_variant = self.types.data_of(ty).is_some_and(|data| data.kind != DataKind::Record);
        if let (Shape::Untagged { bare, unboxed }, true) = (&mut shape, is_variant) {
            let fields = self.types.fields(ty, usize::from(*bare == Some(0)));
            *unboxed = matches!(fields[..], [only] if self.is_never_null(only));
        }
        self.shapes.insert(ty, shape);
        shape
    }

    /// False for any type that could itself be unboxed, so that no type is laid out as itself.
    fn is_never_null(&self, ty: Type) -> bool {
        match (self.types.kind(ty), self.types.data_of(ty)) {
            (TypeKind::Unit | TypeKind::Variable(_), _) => false,
            (_, Some(data)) => match boxed_shape(data) {
                Shape::Untagged { bare: Some(_), .. } => false,
                PLAIN => data.kind == DataKind::Record || data.constructors[0].fields.len() > 1,
                _ => true,
            },
            _ => true,
        }
    }

    /// The property that holds a field, or `None` if the value is that field.
    pub(super) fn key(&mut self, ty: Type, index: usize) -> Option<Name> {
        if let Shape::Untagged { unboxed: true, .. } = self.shape(ty) {
            return None;
        }
        let name = match (self.types.kind(ty), self.types.data_of(ty)) {
            (TypeKind::Data(DataId::LIST, _), _) => ["head", "tail"][index].into(),
            (_, Some(data)) if data.kind == DataKind::Record => {
                data.constructors[0].fields[index].name.clone().unwrap_or_else(|| positional(index))
            }
            _ => positional(index),
        };
        Some(self.property(name))
    }

    /// What a property is called in the output. The host never sees one, so it may be shortened.
    pub(super) fn property(&mut self, name: Name) -> Name {
        if !self.options.minify {
            return name;
        }
        let next = self.short_properties.len();
        // With a small letter first it could be `tag`.
        self.short_properties.entry(name).or_insert_with(|| short(next, b'A')).clone()
    }

    pub(super) fn field(&mut self, ty: Type, value: Expr, index: usize) -> Expr {
        match self.key(ty, index) {
            Some(key) => tree::member(value, &key),
            None => value,
        }
    }

    pub(super) fn make(&mut self, ty: Type, constructor: usize, mut fields: Vec<Expr>) -> Expr {
        let is_declared = |data| ![DataId::LIST, DataId::OPTION, DataId::RESULT].contains(&data);
        let class = match *self.types.kind(ty) {
            TypeKind::Data(data, _) if self.types.data[data].kind != DataKind::Record => Some(data),
            _ => None,
        };
        match (self.shape(ty), class.filter(|&data| is_declared(data))) {
            (Shape::Enumeration, _) => self.tag(ty, constructor),
            (Shape::Untagged { bare, .. }, _) if bare == Some(constructor) => tree::null(),
            (Shape::Untagged { unboxed: true, .. }, _) => fields.remove(0),
            (Shape::Untagged { .. }, Some(data)) => self.instance(data, None, fields),
            (Shape::Untagged { .. }, None) => {
                let keys = (0..fields.len()).filter_map(|index| self.key(ty, index));
                tree::object(keys.zip(fields))
            }
            (Shape::Tagged { .. }, Some(data)) if fields.is_empty() => {
                tree::name(&self.need(Item::Bare(data, constructor)))
            }
            (Shape::Tagged { .. }, Some(data)) => {
                let tag = self.tag(ty, constructor);
                self.instance(data, Some(tag), fields)
            }
            (Shape::Tagged { .. }, None) => {
                let payload = (self.property(positional(0)), fields.remove(0));
                tree::object([("tag".into(), self.tag(ty, constructor)), payload])
            }
        }
    }

    fn instance(&mut self, data: DataId, tag: Option<Expr>, mut fields: Vec<Expr>) -> Expr {
        if let Shape::Tagged { narrow, wide } = boxed_shape(&self.types.data[data]) {
            fields.resize_with(if fields.len() <= narrow { narrow } else { wide }, tree::null);
        }
        tree::new(&self.need(Item::Class(data, fields.len())), tag.into_iter().chain(fields))
    }

    /// The one object that stands for a tagged constructor without fields.
    pub(super) fn bare_object(&mut self, data: DataId, constructor: usize) -> Expr {
        let mut object = self.instance(data, Some(tree::index(constructor)), Vec::new());
        object.set_span(PURE_SP);
        object
    }

    pub(super) fn define_class(&mut self, data: DataId, width: usize, name: &str) -> Stmt {
        let is_tagged = matches!(boxed_shape(&self.types.data[data]), Shape::Tagged { .. });
        let fields = (0..width).map(|index| self.property(positional(index)));
        let keys = is_tagged.then(|| "tag".into()).into_iter().chain(fields);
        tree::class(name, &keys.collect::<Vec<Name>>())
    }

    /// A constructor's number, with its name in a comment.
    pub(super) fn tag(&mut self, ty: Type, constructor: usize) -> Expr {
        let mut tag = tree::index(constructor);
        if let (Expr::Lit(literal), Some(data)) = (&mut tag, self.types.data_of(ty)) {
            literal.set_span(self.marks.comment(&data.constructors[constructor].name));
        }
        tag
    }

    /// What a `switch` compares with [`Module::tag`].
    pub(super) fn discriminant(&mut self, ty: Type, value: Expr) -> Expr {
        if self.shape(ty) == Shape::Enumeration { value } else { tree::member(value, "tag") }
    }

    pub(super) fn is_constructor(&mut self, ty: Type, value: Expr, constructor: usize) -> Expr {
        match self.shape(ty) {
            Shape::Untagged { bare, .. } => {
                let op = if bare == Some(constructor) { op!("===") } else { op!("!==") };
                tree::binary(value, op, tree::null())
            }
            _ => tree::binary(self.discriminant(ty, value), op!("==="), self.tag(ty, constructor)),
        }
    }
}
