//! Arrays, as trees in which a change copies one path and shares the rest.
//!
//! The back ends write in place when they can tell that it is safe. Nothing here is ever written, so
//! this is a fair check of them, at the price of logarithmic time. With two children to a node, the
//! item at index 6 (binary 110) would lie right, right, left of the root; here a node has eight.

use std::rc::Rc;

use super::value::{Parts, Value};

const BITS: u32 = 3;
const WIDTH: usize = 1 << BITS;

/// A view of a `Value::Array`. An inner node holds a `Value::Vector` for each child.
#[derive(Clone, Copy)]
pub(super) struct Array<'a, 'p> {
    pub length: usize,
    root: &'a Rc<Parts<'p>>,
}

impl<'a, 'p> Array<'a, 'p> {
    pub fn of(value: &'a Value<'p>) -> Self {
        let Value::Array(length, root) = value else { unreachable!("not an array") };
        Array { length: *length as usize, root }
    }

    pub fn from_items(mut level: Vec<Value<'p>>) -> Value<'p> {
        let length = level.len();
        while level.len() > WIDTH {
            level = level.chunks(WIDTH).map(|node| Value::Vector(parts(node.to_vec()))).collect();
        }
        array(length, parts(level))
    }

    pub fn item(self, index: usize) -> &'a Value<'p> {
        let levels = (1..=height(self.length)).rev();
        let leaf = levels.fold(self.root, |node, level| child(&node.0[digit(index, level)]));
        &leaf.0[digit(index, 0)]
    }

    pub fn items(self) -> impl DoubleEndedIterator<Item = Value<'p>> {
        (0..self.length).map(move |index| self.item(index).clone())
    }

    pub fn to_list(self) -> Value<'p> {
        Value::list(self.items(), Value::Nil)
    }

    /// With `item` at `index`, which may be the first one past the end.
    pub fn with(self, index: usize, item: Value<'p>) -> Value<'p> {
        let length = self.length.max(index + 1);
        let root = match height(length) {
            taller if taller > height(self.length) => {
                written(&[Value::Vector(self.root.clone())], taller, index, item)
            }
            same => written(&self.root.0, same, index, item),
        };
        array(length, root)
    }
}

fn written<'p>(node: &[Value<'p>], level: u32, index: usize, item: Value<'p>) -> Rc<Parts<'p>> {
    let place = digit(index, level);
    let new = if level == 0 {
        item
    } else {
        let below = node.get(place).map_or(&[][..], |below| &child(below).0);
        Value::Vector(written(below, level - 1, index, item))
    };
    let mut copy = node.to_vec();
    match copy.get_mut(place) {
        Some(old) => *old = new,
        None => copy.push(new),
    }
    parts(copy)
}

/// How many levels stand above the leaves.
fn height(length: usize) -> u32 {
    length.saturating_sub(1).checked_ilog2().unwrap_or(0) / BITS
}

fn digit(index: usize, level: u32) -> usize {
    (index >> (level * BITS)) % WIDTH
}

fn child<'a, 'p>(node: &'a Value<'p>) -> &'a Rc<Parts<'p>> {
    let Value::Vector(parts) = node else { unreachable!("an inner node holds nodes") };
    parts
}

fn parts(values: Vec<Value<'_>>) -> Rc<Parts<'_>> {
    Rc::new(Parts(values))
}

fn array(length: usize, root: Rc<Parts<'_>>) -> Value<'_> {
    Value::Array(length.try_into().expect("no list in memory is longer"), root)
}
