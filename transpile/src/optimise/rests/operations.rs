//! The primitives that can work on a rest as it is. Any other gets a string that is cut for it.

use rustc_hash::FxHashMap;

use crate::ir::{Atom, Local, Statement, Value};
use crate::literal::Literal;
use crate::primitive::{Primitive, TextPrimitive as P};

/// Walking over this many characters counts as constant time.
const NEAR: i64 = 64;

#[derive(Clone, Copy)]
pub enum Operation {
    /// `Rest`.
    FromOffset,
    DropPrefix,
    /// A `Slice` from a near index to the text's length.
    Drop(i64),
    /// A `Slice` between two near indices.
    Take(i64, i64),
    Size,
    StartsWith,
    /// `==` or `!=` with `""`.
    TestEmpty,
    /// Each `int` operand is an offset.
    AtOffsets {
        gives_offset: bool,
    },
}

/// The text that each `Length` so far has counted.
pub type Lengths = FxHashMap<Local, Atom>;

impl Operation {
    /// It must be asked about the statements of a function in order.
    pub fn of(statement: &Statement, lengths: &mut Lengths) -> Option<Operation> {
        use Atom::Literal as Given;
        use Literal::Int;
        let Statement::Let(local, Value::Primitive { primitive, operands, .. }) = statement else {
            return None;
        };
        let primitive = match (primitive, &operands[..]) {
            (Primitive::Text(primitive), _) => primitive,
            (
                Primitive::Equal | Primitive::NotEqual,
                [Atom::Local(_), Given(Literal::Str(text))],
            ) => {
                return text.is_empty().then_some(Operation::TestEmpty);
            }
            _ => return None,
        };
        Some(match (primitive, &operands[..]) {
            (P::Rest, _) => Operation::FromOffset,
            (P::DropPrefix, _) => Operation::DropPrefix,
            (P::Slice, [Given(Int(count @ 0..=NEAR)), Atom::Local(to), text])
                if lengths.get(to) == Some(text) =>
            {
                Operation::Drop(*count)
            }
            (P::Slice, [Given(Int(from @ 0..)), Given(Int(to @ ..=NEAR)), _]) if from <= to => {
                Operation::Take(*from, *to)
            }
            (P::Size, _) => Operation::Size,
            (P::StartsWith, _) => Operation::StartsWith,
            (P::CodeAt | P::CharAt | P::StandsAt | P::Cut, _) => {
                Operation::AtOffsets { gives_offset: false }
            }
            (P::Next | P::Previous | P::Find, _) => Operation::AtOffsets { gives_offset: true },
            (P::Length, [text]) => {
                lengths.insert(*local, text.clone());
                return None;
            }
            _ => return None,
        })
    }

    pub fn gives_rest(self) -> bool {
        matches!(self, Operation::FromOffset | Operation::DropPrefix | Operation::Drop(_))
    }

    /// Which of so many operands is the text.
    pub fn text_among(self, count: usize) -> usize {
        if matches!(self, Operation::TestEmpty) { 0 } else { count - 1 }
    }
}
