//! What the primitives on arrays compute.

use super::ill_typed;
use crate::eval::FailureKind;
use crate::eval::array::Array;
use crate::eval::value::Value::{self, Int};
use crate::primitive::{ArrayPrimitive as P, MOST_ARRAY_ITEMS, Primitive};

pub fn apply<'p>(primitive: P, operands: &[Value<'p>]) -> Result<Value<'p>, FailureKind> {
    Ok(match (primitive, operands) {
        (P::FromList, [list]) => Array::from_items(list.items().cloned().collect()),
        (P::ToList, [array]) => Array::of(array).to_list(),
        (P::Repeat, [Int(count), item]) => Array::from_items(vec![item.clone(); length(*count)?]),
        (P::Length, [array]) => Int(Array::of(array).length as i64),
        (P::At | P::Item, [array, Int(index)]) => {
            let array = Array::of(array);
            array.item(position(*index, array)?).clone()
        }
        (P::Set, [Int(index), item, array]) => {
            let array = Array::of(array);
            array.with(position(*index, array)?, item.clone())
        }
        (P::Push, [item, array]) => {
            let array = Array::of(array);
            array.with(length(array.length as i64 + 1)? - 1, item.clone())
        }
        _ => ill_typed(Primitive::Array(primitive)),
    })
}

fn length(wanted: i64) -> Result<usize, FailureKind> {
    let length = usize::try_from(wanted.max(0)).ok();
    length.filter(|&length| length <= MOST_ARRAY_ITEMS).ok_or(FailureKind::OutOfMemory)
}

fn position(index: i64, array: Array) -> Result<usize, FailureKind> {
    let position = usize::try_from(index).ok().filter(|&index| index < array.length);
    position.ok_or_else(|| FailureKind::Message("index out of range".to_owned()))
}
