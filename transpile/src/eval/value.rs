//! Run-time values. They are immutable but for slots, and are freed without recursion.

use std::cell::RefCell;
use std::mem::take;
use std::rc::Rc;

use super::environment::Environment;
use super::primitive::scalar::{self, ScalarValue};
use super::text::Text;
use crate::core::{Expr, ExternId, Pattern, VariableId};
use crate::literal::Literal;
use crate::types::DataId;

#[derive(Clone, Default)]
pub enum Value<'p> {
    #[default]
    Unit,
    Bool(bool),
    Int(i64),
    Float(f64),
    Str(Rc<Text>),
    Scalar(Rc<ScalarValue>),
    Nil,
    Cons(Rc<Cons<'p>>),
    Vector(Rc<Parts<'p>>),
    /// Its length, and the root of the tree that `array` describes.
    Array(u32, Rc<Parts<'p>>),
    /// The fields are in declared order.
    Record(DataId, Rc<Parts<'p>>),
    Variant(DataId, Rc<Variant<'p>>),
    Closure(Rc<Closure<'p>>),
    Extern(ExternId),
    Slot(Rc<Slot<'p>>),
}

pub struct Cons<'p> {
    pub head: Value<'p>,
    pub tail: Value<'p>,
}

pub struct Parts<'p>(pub Vec<Value<'p>>);

pub struct Variant<'p> {
    pub constructor: usize,
    pub payload: Option<Value<'p>>,
}

pub struct Closure<'p> {
    pub parameter: &'p Pattern,
    pub body: &'p Expr,
    pub environment: Environment<'p>,
    /// The name by which the body knows this closure. Binding it at each call avoids a cycle.
    pub itself: Option<VariableId>,
    /// For the library's code: where the user's code named the library function that led to it.
    pub site: Option<&'p Expr>,
}

pub struct Slot<'p>(pub RefCell<Value<'p>>);

impl<'p> Value<'p> {
    pub(super) fn literal(literal: &Literal) -> Self {
        match literal {
            Literal::Unit => Value::Unit,
            Literal::Bool(value) => Value::Bool(*value),
            Literal::Int(value) => Value::Int(*value),
            Literal::Float(value) => Value::Float(value.0),
            Literal::Decimal(value) => scalar::decimal(**value),
            Literal::Str(text) => Value::text(&**text),
        }
    }

    pub(super) fn text(text: impl Into<String>) -> Self {
        Value::Str(Rc::new(Text::new(text.into())))
    }

    pub(super) fn list(items: impl DoubleEndedIterator<Item = Self>, tail: Self) -> Self {
        items.rfold(tail, |tail, head| Value::Cons(Rc::new(Cons { head, tail })))
    }

    /// The elements of a list.
    pub(super) fn items(&self) -> impl Iterator<Item = &Self> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let Value::Cons(cell) = rest else { return None };
            rest = &cell.tail;
            Some(&cell.head)
        })
    }

    /// Whether dropping this would go on to drop other values.
    #[inline]
    pub(super) fn is_last_owner(&self) -> bool {
        1 == match self {
            Value::Cons(cell) => Rc::strong_count(cell),
            Value::Vector(parts) | Value::Record(_, parts) | Value::Array(_, parts) => {
                Rc::strong_count(parts)
            }
            Value::Variant(_, variant) => Rc::strong_count(variant),
            Value::Closure(closure) => Rc::strong_count(closure),
            Value::Slot(slot) => Rc::strong_count(slot),
            _ => 0,
        }
    }
}

/// Values that are about to be freed. Each is emptied first, so that its `drop` finds nothing.
#[derive(Default)]
pub(super) struct Garbage<'p>(Vec<Value<'p>>);

/// A heap cell that owns values.
pub(super) trait Owner<'p> {
    fn empty_into(&mut self, garbage: &mut Garbage<'p>);

    fn free(&mut self) {
        let mut garbage = Garbage::default();
        self.empty_into(&mut garbage);
        while let Some(value) = garbage.0.pop() {
            match value {
                Value::Cons(cell) => garbage.empty(cell),
                Value::Vector(parts) | Value::Record(_, parts) | Value::Array(_, parts) => {
                    garbage.empty(parts)
                }
                Value::Variant(_, variant) => garbage.empty(variant),
                Value::Closure(closure) => garbage.empty(closure),
                Value::Slot(slot) => garbage.empty(slot),
                _ => {}
            }
        }
    }
}

impl<'p> Garbage<'p> {
    pub(super) fn take(&mut self, place: &mut Value<'p>) {
        let value = take(place);
        if value.is_last_owner() {
            self.0.push(value);
        }
    }

    fn empty(&mut self, mut cell: Rc<impl Owner<'p>>) {
        if let Some(cell) = Rc::get_mut(&mut cell) {
            cell.empty_into(self);
        }
    }
}

impl<'p> Owner<'p> for Cons<'p> {
    fn empty_into(&mut self, garbage: &mut Garbage<'p>) {
        garbage.take(&mut self.tail);
        garbage.take(&mut self.head);
    }
}

impl<'p> Owner<'p> for Parts<'p> {
    fn empty_into(&mut self, garbage: &mut Garbage<'p>) {
        while let Some(mut part) = self.0.pop() {
            garbage.take(&mut part);
        }
    }
}

impl<'p> Owner<'p> for Variant<'p> {
    fn empty_into(&mut self, garbage: &mut Garbage<'p>) {
        if let Some(payload) = &mut self.payload {
            garbage.take(payload);
        }
    }
}

impl<'p> Owner<'p> for Closure<'p> {
    fn empty_into(&mut self, garbage: &mut Garbage<'p>) {
        self.environment.empty_into(garbage);
    }
}

impl<'p> Owner<'p> for Slot<'p> {
    fn empty_into(&mut self, garbage: &mut Garbage<'p>) {
        garbage.take(self.0.get_mut());
    }
}

macro_rules! free_on_drop {
    ($($owner:ident),*) => {$(
        impl Drop for $owner<'_> {
            fn drop(&mut self) {
                self.free();
            }
        }
    )*};
}

// A closure needs none: the bindings of its environment free themselves.
free_on_drop!(Cons, Parts, Variant, Slot);
