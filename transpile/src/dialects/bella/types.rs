//! The types of the typed extension, and their unification. No type is generalised.

use rustc_hash::FxHashSet;

use super::tree::Annotation;
use crate::deep::deep;
use crate::index::{Table, id};

id!(Type);

pub const NUM: Type = Type(0);
pub const BOOL: Type = Type(1);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Num,
    Bool,
    List(Type),
    Tuple(Type, Type),
    Unknown,
    Same(Type),
}

pub struct Types(Table<Type, Shape>);

impl Default for Types {
    fn default() -> Self {
        let mut types = Types(Table::default());
        types.add(Shape::Num);
        types.add(Shape::Bool);
        types
    }
}

impl Types {
    pub fn add(&mut self, shape: Shape) -> Type {
        self.0.push(shape)
    }

    pub fn written(&mut self, annotation: &Annotation) -> Type {
        let shape = deep(|| match annotation {
            Annotation::Num => Shape::Num,
            Annotation::Bool => Shape::Bool,
            Annotation::List(element) => Shape::List(self.written(element)),
            Annotation::Tuple(parts) => {
                Shape::Tuple(self.written(&parts[0]), self.written(&parts[1]))
            }
        });
        self.add(shape)
    }

    fn root(&mut self, mut ty: Type) -> Type {
        while let Shape::Same(next) = self.0[ty] {
            if let shortcut @ Shape::Same(_) = self.0[next] {
                self.0[ty] = shortcut;
            }
            ty = next;
        }
        ty
    }

    /// Never `Same`.
    pub fn shape(&mut self, ty: Type) -> Shape {
        let root = self.root(ty);
        self.0[root]
    }

    /// Makes two types one, if they can be.
    pub fn unify(&mut self, left: Type, right: Type) -> bool {
        let (left, right) = (self.root(left), self.root(right));
        if left == right {
            return true;
        }
        let agree = deep(|| match (self.0[left], self.0[right]) {
            (Shape::Unknown, _) => !self.occurs(left, right),
            (_, Shape::Unknown) => self.unify(right, left),
            (Shape::List(left), Shape::List(right)) => self.unify(left, right),
            (Shape::Tuple(a, b), Shape::Tuple(c, d)) => self.unify(a, c) && self.unify(b, d),
            (left, right) => left == right,
        });
        // Joining them keeps the work linear where parts are shared.
        let (left, right) = (self.root(left), self.root(right));
        if agree && left != right {
            self.0[left] = Shape::Same(right);
        }
        agree
    }

    fn occurs(&mut self, unknown: Type, within: Type) -> bool {
        let (mut pending, mut seen) = (vec![within], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let ty = self.root(ty);
            match self.0[ty] {
                _ if ty == unknown => return true,
                _ if !seen.insert(ty) => {}
                Shape::List(element) => pending.push(element),
                Shape::Tuple(first, second) => pending.extend([first, second]),
                _ => {}
            }
        }
        false
    }

    /// As it is written, with `_` for what is not known and `...` for what is too deep to show.
    pub fn show(&mut self, ty: Type) -> String {
        self.show_at(ty, 0)
    }

    fn show_at(&mut self, ty: Type, depth: usize) -> String {
        const DEEPEST: usize = 5;
        let text = match self.shape(ty) {
            Shape::Num => return "num".into(),
            Shape::Bool => return "bool".into(),
            Shape::Unknown | Shape::Same(_) => return "_".into(),
            _ if depth == DEEPEST => return "...".into(),
            Shape::List(element) => format!("list {}", self.show_at(element, depth + 1)),
            Shape::Tuple(first, second) => {
                format!(
                    "tuple {} {}",
                    self.show_at(first, depth + 1),
                    self.show_at(second, depth + 1)
                )
            }
        };
        if depth == 0 { text } else { format!("({text})") }
    }
}
