//! `==` and `compare`, part by part. The last part is a tail call, so a list takes no stack.

use super::{Operation, returning};
use crate::ir::{Atom, Exit};
use crate::literal::Literal;
use crate::lower::Lowerer;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::{Type, TypeKind};

fn int(value: i64) -> Atom {
    Atom::Literal(Literal::Int(value))
}

fn boolean(value: bool) -> Atom {
    Atom::Literal(Literal::Bool(value))
}

/// What `operation` answers for equal values.
fn same(operation: Operation) -> Atom {
    if operation == Operation::Equal { boolean(true) } else { int(0) }
}

impl Lowerer<'_> {
    pub(in crate::lower) fn equal(&mut self, pair: Vec<Atom>, span: Span) -> Atom {
        self.comparison(Operation::Equal, pair, span)
    }

    pub(in crate::lower) fn compare(&mut self, pair: Vec<Atom>, span: Span) -> Atom {
        self.comparison(Operation::Compare, pair, span)
    }

    fn comparison(&mut self, operation: Operation, pair: Vec<Atom>, span: Span) -> Atom {
        let ty = self.code.type_of(&pair[0]);
        match (self.program.types.kind(ty), operation) {
            (TypeKind::Vector(_) | TypeKind::Data(..), _)
            | (TypeKind::Bool, Operation::Compare) => self.call_derived(operation, pair, span),
            _ if !self.is_scalar(ty) => same(operation),
            (_, Operation::Equal) => {
                self.code.primitive(Primitive::Equal, pair, Type::BOOL, span).into()
            }
            _ => self.code.primitive(Primitive::Compare, pair, Type::INT, span).into(),
        }
    }

    pub(super) fn comparison_body(
        &mut self,
        operation: Operation,
        a: &Atom,
        b: &Atom,
        span: Span,
    ) -> Exit {
        let ty = self.code.type_of(a);
        if self.is_collection(ty) {
            let lists = [a, b].map(|collection| self.collection_list(collection, span));
            return returning(self.comparison(operation, lists.into(), span));
        }
        let is_plain = |data: &crate::types::Data| {
            data.constructors.iter().all(|constructor| constructor.fields.is_empty())
        };
        if ty == Type::BOOL || self.program.types.data_of(ty).is_some_and(is_plain) {
            return self.by_rank(operation, a, b, span);
        }
        self.on_each_constructor(a, |this, constructor, left| {
            let parts = |this: &mut Self, _, right| {
                this.part_by_part(operation, &mut left.iter().cloned().zip(right), span)
            };
            let differ = |this: &mut Self| match operation {
                Operation::Equal => returning(boolean(false)),
                _ if constructor == 0 => returning(int(-1)),
                _ if constructor + 1 == this.constructor_count(ty) => returning(int(1)),
                _ => this.by_rank(operation, a, b, span),
            };
            this.on_constructors(b, constructor..constructor + 1, parts, differ)
        })
    }

    fn by_rank(&mut self, operation: Operation, a: &Atom, b: &Atom, span: Span) -> Exit {
        let ranks = [a, b].map(|each| self.call_derived(Operation::Rank, vec![each.clone()], span));
        returning(self.comparison(operation, ranks.into(), span))
    }

    pub(super) fn rank_body(&mut self, value: &Atom) -> Exit {
        if self.code.type_of(value) == Type::BOOL {
            return self.branch(value.clone(), |_| returning(int(1)), |_| returning(int(0)));
        }
        self.on_each_constructor(value, |_, constructor, _| returning(int(constructor as i64)))
    }

    fn part_by_part(
        &mut self,
        operation: Operation,
        pairs: &mut dyn ExactSizeIterator<Item = (Atom, Atom)>,
        span: Span,
    ) -> Exit {
        let Some(pair) = pairs.next() else { return returning(same(operation)) };
        let answer = self.comparison(operation, <[Atom; 2]>::from(pair).into(), span);
        if pairs.len() == 0 {
            return returning(answer);
        }
        let (goes_on, verdict) = match operation {
            Operation::Equal => (answer, boolean(false)),
            _ => (self.equal(vec![answer.clone(), int(0)], span), answer),
        };
        self.branch(goes_on, |it| it.part_by_part(operation, pairs, span), |_| returning(verdict))
    }
}
