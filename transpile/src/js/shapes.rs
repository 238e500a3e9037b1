//! How data is laid out. Engines are fastest where all the values of a type have one shape.
//!
//! | Type | Value |
//! | --- | --- |
//! | list | `null`, or `{ head, tail }` |
//! | vector, record | `{ _0, _1 }`, `{ name, price }` |
//! | variant with no fields at all | `0`, `1`, ... |
//! | variant with one constructor, or with two of which one is bare | `{ _0, _1 }`, and `null` |
//! | the same with just one field, which is never `null` | that field itself |
//! | any other variant | `{ tag, _0, _1 }`, padded with `null` |

use std::rc::Rc;

use swc_ecma_ast::{Expr, op};

use super::module::{Item, Module};
use super::names::Name;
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
        Some(match (self.types.kind(ty), self.types.data_of(ty)) {
            (TypeKind::Data(DataId::LIST, _), _) => ["head", "tail"][index].into(),
            (_, Some(data)) if data.kind == DataKind::Record => {
                data.constructors[0].fields[index].name.clone().unwrap_or_else(|| positional(index))
            }
            _ => positional(index),
        })
    }

    pub(super) fn field(&mut self, ty: Type, value: Expr, index: usize) -> Expr {
        match self.key(ty, index) {
            Some(key) => tree::member(value, &key),
            None => value,
        }
    }

    pub(super) fn make(&mut self, ty: Type, constructor: usize, mut fields: Vec<Expr>) -> Expr {
        match (self.shape(ty), self.types.kind(ty)) {
            (Shape::Enumeration, _) => self.tag(ty, constructor),
            (Shape::Untagged { bare, .. }, _) if bare == Some(constructor) => tree::null(),
            (Shape::Untagged { unboxed: true, .. }, _) => fields.remove(0),
            (Shape::Untagged { .. }, _) => {
                let keys: Vec<_> =
                    (0..fields.len()).filter_map(|index| self.key(ty, index)).collect();
                tree::object(keys.into_iter().zip(fields))
            }
            (Shape::Tagged { .. }, &TypeKind::Data(data, _)) if fields.is_empty() => {
                tree::name(&self.need(Item::Bare(data, constructor)))
            }
            (Shape::Tagged { .. }, _) => tagged(self.shape(ty), self.tag(ty, constructor), fields),
        }
    }

    /// The one object that stands for a tagged constructor without fields.
    pub(super) fn bare_object(&self, data: DataId, constructor: usize) -> Expr {
        tagged(boxed_shape(&self.types.data[data]), tree::index(constructor), Vec::new())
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

fn tagged(shape: Shape, tag: Expr, mut fields: Vec<Expr>) -> Expr {
    if let Shape::Tagged { narrow, wide } = shape {
        fields.resize_with(if fields.len() <= narrow { narrow } else { wide }, tree::null);
    }
    let fields = fields.into_iter().enumerate().map(|(index, field)| (positional(index), field));
    tree::object([(Rc::from("tag"), tag)].into_iter().chain(fields))
}
