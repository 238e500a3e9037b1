//! `==`, `<` and `compare`, part by part. The last part is a tail call, so a list takes no stack.

use super::{Operation, returning};
use crate::ir::{Atom, Exit};
use crate::literal::Literal;
use crate::lower::Lowerer;
use crate::primitive::{ArrayPrimitive, Primitive};
use crate::source::Span;
use crate::types::{Data, Type, TypeKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::lower) enum Comparison {
    /// `==`, which gives a `bool`.
    Equal,
    /// `compare`: -1, 0 or 1.
    Total,
    /// The same, or `UNORDERED` if the first parts that are not equal are a `nan` and a float.
    Partial,
}

/// Neither below 0 nor 0, so `<` and `<=` are both false.
const UNORDERED: i64 = 2;

fn int(value: i64) -> Atom {
    Atom::Literal(Literal::Int(value))
}

fn boolean(value: bool) -> Atom {
    Atom::Literal(Literal::Bool(value))
}

impl Comparison {
    /// What it answers for equal values.
    fn same(self) -> Atom {
        if self == Comparison::Equal { boolean(true) } else { int(0) }
    }
}

impl Lowerer<'_> {
    pub(in crate::lower) fn equal(&mut self, pair: Vec<Atom>, span: Span) -> Atom {
        self.comparison(Comparison::Equal, pair, span)
    }

    pub(in crate::lower) fn compare(&mut self, pair: Vec<Atom>, span: Span) -> Atom {
        self.comparison(Comparison::Total, pair, span)
    }

    /// `test` is one of `<`, `<=`, `>` and `>=`.
    pub(in crate::lower) fn ordered(
        &mut self,
        test: Primitive,
        mut pair: Vec<Atom>,
        span: Span,
    ) -> Atom {
        if matches!(self.code.type_of(&pair[0]), Type::INT | Type::FLOAT | Type::STR) {
            return self.holds(test, pair, span);
        }
        if matches!(test, Primitive::Greater | Primitive::GreaterEqual) {
            pair.reverse();
        }
        let is_strict = matches!(test, Primitive::Less | Primitive::Greater);
        let test = if is_strict { Primitive::Less } else { Primitive::LessEqual };
        let order = self.comparison(Comparison::Partial, pair, span);
        self.holds(test, vec![order, int(0)], span)
    }

    fn holds(&mut self, test: Primitive, pair: Vec<Atom>, span: Span) -> Atom {
        self.code.primitive(test, pair, Type::BOOL, span).into()
    }

    fn comparison(&mut self, comparison: Comparison, pair: Vec<Atom>, span: Span) -> Atom {
        use Comparison::{Equal, Partial, Total};
        use TypeKind::{Array, Bool, Data, Float, Int, Scalar, Str, Unit, Vector};
        match (self.program.types.kind(self.code.type_of(&pair[0])), comparison) {
            (Unit, _) => comparison.same(),
            (Bool | Int | Float | Str, Equal) => self.holds(Primitive::Equal, pair, span),
            (Int | Str, Total | Partial) | (Float, Total) => {
                self.code.primitive(Primitive::Compare, pair, Type::INT, span).into()
            }
            (Scalar(scalar), _) => {
                let compare = Primitive::Scalar(scalar.description().compare);
                let order = self.code.primitive(compare, pair, Type::INT, span).into();
                if comparison == Equal { self.equal(vec![order, int(0)], span) } else { order }
            }
            (Bool, Total | Partial) | (Float, Partial) | (Array(_) | Vector(_) | Data(..), _) => {
                self.call_derived(Operation::Compare(comparison), pair, span)
            }
            (TypeKind::Function(..) | TypeKind::Slot(_) | TypeKind::Variable(_), _) => {
                unreachable!("a comparison of these has been refused")
            }
        }
    }

    pub(super) fn comparison_body(
        &mut self,
        comparison: Comparison,
        a: &Atom,
        b: &Atom,
        span: Span,
    ) -> Exit {
        let ty = self.code.type_of(a);
        if ty == Type::FLOAT {
            return self.partial_order_of_floats(a, b, span);
        }
        if let TypeKind::Array(_) = self.program.types.kind(ty) {
            return self.arrays(comparison, a, b, span);
        }
        if self.is_collection(ty) {
            let lists = [a, b].map(|collection| self.collection_list(collection, span));
            return returning(self.comparison(comparison, lists.into(), span));
        }
        let is_plain = |data: &Data| data.field_types().next().is_none();
        if ty == Type::BOOL || self.program.types.data_of(ty).is_some_and(is_plain) {
            return self.by_rank(comparison, a, b, span);
        }
        self.on_each_constructor(a, |this, constructor, left| {
            let parts = |this: &mut Self, _, right| {
                this.part_by_part(comparison, &mut left.iter().cloned().zip(right), span)
            };
            let differ = |this: &mut Self| match comparison {
                Comparison::Equal => returning(boolean(false)),
                _ if constructor == 0 => returning(int(-1)),
                _ if constructor + 1 == this.constructor_count(ty) => returning(int(1)),
                _ => this.by_rank(comparison, a, b, span),
            };
            this.on_constructors(b, constructor..constructor + 1, parts, differ)
        })
    }

    fn partial_order_of_floats(&mut self, a: &Atom, b: &Atom, span: Span) -> Exit {
        let [is_equal, is_less, is_greater] =
            [Primitive::Equal, Primitive::Less, Primitive::Greater]
                .map(|test| self.holds(test, vec![a.clone(), b.clone()], span));
        let answer = |order| move |_: &mut Self| returning(int(order));
        self.branch(is_equal, answer(0), |this| {
            this.branch(is_less, answer(-1), |this| {
                this.branch(is_greater, answer(1), answer(UNORDERED))
            })
        })
    }

    fn lengths(&mut self, arrays: [&Atom; 2], span: Span) -> [Atom; 2] {
        let length = Primitive::Array(ArrayPrimitive::Length);
        arrays.map(|array| self.code.primitive(length, vec![array.clone()], Type::INT, span).into())
    }

    fn arrays(&mut self, comparison: Comparison, a: &Atom, b: &Atom, span: Span) -> Exit {
        let may_be_same = if comparison == Comparison::Equal {
            let lengths = self.lengths([a, b], span);
            self.equal(lengths.into(), span)
        } else {
            boolean(true)
        };
        let items = |this: &mut Self| this.items_from(comparison, int(0), [a, b], span);
        self.branch(may_be_same, items, |_| returning(boolean(false)))
    }

    fn items_from(
        &mut self,
        comparison: Comparison,
        index: Atom,
        [a, b]: [&Atom; 2],
        span: Span,
    ) -> Exit {
        let arguments = vec![index, a.clone(), b.clone()];
        returning(self.call_derived(Operation::CompareItems(comparison), arguments, span))
    }

    /// Once either array has no more items, their lengths decide.
    pub(super) fn items_body(
        &mut self,
        comparison: Comparison,
        index: &Atom,
        arrays: [&Atom; 2],
        span: Span,
    ) -> Exit {
        let TypeKind::Array(element) = *self.program.types.kind(self.code.type_of(arrays[0]))
        else {
            unreachable!("only arrays have items")
        };
        let lengths = self.lengths(arrays, span);
        let [in_first, in_second] = lengths
            .clone()
            .map(|length| self.holds(Primitive::Less, vec![index.clone(), length], span));
        let by_length =
            |this: &mut Self| returning(this.comparison(comparison, lengths.to_vec(), span));
        let by_item = |this: &mut Self| {
            let items = arrays.map(|array| {
                let operands = vec![array.clone(), index.clone()];
                this.code
                    .primitive(Primitive::Array(ArrayPrimitive::Item), operands, element, span)
                    .into()
            });
            let answer = this.comparison(comparison, items.into(), span);
            this.unless_decided(comparison, answer, span, |this| {
                let operands = vec![index.clone(), int(1)];
                let next = this.code.primitive(Primitive::WrappingAdd, operands, Type::INT, span);
                this.items_from(comparison, next.into(), arrays, span)
            })
        };
        self.branch(in_first, |this| this.branch(in_second, by_item, by_length), by_length)
    }

    fn by_rank(&mut self, comparison: Comparison, a: &Atom, b: &Atom, span: Span) -> Exit {
        let ranks = [a, b].map(|each| self.call_derived(Operation::Rank, vec![each.clone()], span));
        returning(self.comparison(comparison, ranks.into(), span))
    }

    pub(super) fn rank_body(&mut self, value: &Atom) -> Exit {
        if self.code.type_of(value) == Type::BOOL {
            return self.branch(value.clone(), |_| returning(int(1)), |_| returning(int(0)));
        }
        self.on_each_constructor(value, |_, constructor, _| returning(int(constructor as i64)))
    }

    fn part_by_part(
        &mut self,
        comparison: Comparison,
        pairs: &mut dyn ExactSizeIterator<Item = (Atom, Atom)>,
        span: Span,
    ) -> Exit {
        let Some(pair) = pairs.next() else { return returning(comparison.same()) };
        let answer = self.comparison(comparison, <[Atom; 2]>::from(pair).into(), span);
        if pairs.len() == 0 {
            return returning(answer);
        }
        self.unless_decided(comparison, answer, span, |this| {
            this.part_by_part(comparison, pairs, span)
        })
    }

    /// Goes on with `rest` if `answer` says that two parts are equal, and returns it otherwise.
    fn unless_decided(
        &mut self,
        comparison: Comparison,
        answer: Atom,
        span: Span,
        rest: impl FnOnce(&mut Self) -> Exit,
    ) -> Exit {
        let (goes_on, verdict) = match comparison {
            Comparison::Equal => (answer, boolean(false)),
            Comparison::Total | Comparison::Partial => {
                (self.equal(vec![answer.clone(), int(0)], span), answer)
            }
        };
        self.branch(goes_on, rest, |_| returning(verdict))
    }
}
