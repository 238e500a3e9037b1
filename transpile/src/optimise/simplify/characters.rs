//! A character that has just been read from a text is compared by its code, and so is never made.
//!
//! With `c = char_at(at, text)`, the test `c >= "0"` becomes `code_at(at, text) >= 48`.

use super::Simplifier;
use super::folding::is_test;
use super::knowledge::{Computation, Fact};
use crate::ir::{Atom, Local, Statement, Value};
use crate::literal::Literal;
use crate::primitive::{Primitive, TextPrimitive};
use crate::source::Span;
use crate::types::Type;

pub const CHAR_AT: Primitive = Primitive::Text(TextPrimitive::CharAt);
pub const CODE_AT: Primitive = Primitive::Text(TextPrimitive::CodeAt);

/// The code of a string that has exactly one character.
pub fn only_code(literal: &Literal) -> Option<Literal> {
    let Literal::Str(text) = literal else { return None };
    let mut characters = text.chars();
    let first = characters.next().filter(|_| characters.next().is_none())?;
    Some(Literal::Int(u32::from(first).into()))
}

impl Simplifier<'_, '_> {
    pub(super) fn is_character(&self, atom: &Atom) -> bool {
        matches!(self.knowledge.fact(atom), Some(Fact::From(CHAR_AT, _)))
    }

    /// The result of a primitive on a character, if it is known. Otherwise the operands may change.
    pub(super) fn on_characters(
        &mut self,
        primitive: Primitive,
        operands: &mut [Atom],
        span: Span,
    ) -> Option<Atom> {
        if !operands.iter().any(|operand| self.is_character(operand)) {
            return None;
        }
        let has_code = |atom: &Atom| match atom {
            Atom::Literal(literal) => only_code(literal).is_some(),
            Atom::Local(_) => self.is_character(atom),
        };
        let known = |literal| Some(Atom::Literal(literal));
        match (primitive, &*operands) {
            (Primitive::Text(TextPrimitive::Length), _) => known(Literal::Int(1)),
            (CODE_AT, [Atom::Literal(Literal::Int(0)), character]) => {
                Some(self.code_of(character, span).into())
            }
            (_, [left, right]) if has_code(left) && has_code(right) => {
                if is_test(primitive) || primitive == Primitive::Compare {
                    for operand in operands {
                        *operand = match &*operand {
                            Atom::Literal(literal) => Atom::Literal(only_code(literal)?),
                            character => self.code_of(character, span).into(),
                        };
                    }
                }
                None
            }
            (
                Primitive::Equal | Primitive::NotEqual,
                [Atom::Literal(_), _] | [_, Atom::Literal(_)],
            ) => known(Literal::Bool(primitive == Primitive::NotEqual)),
            _ => None,
        }
    }

    pub(super) fn code_of(&mut self, character: &Atom, span: Span) -> Local {
        let Some(Fact::From(_, place)) = self.knowledge.fact(character).cloned() else {
            unreachable!("only a character has a code")
        };
        let computation = Computation::Primitive(CODE_AT, place.clone());
        self.knowledge.recall(&computation).unwrap_or_else(|| {
            let code = self.code.local(Some("code".into()), Type::INT);
            let value = Value::primitive(CODE_AT, place, Type::INT, span);
            self.code.statements.push(Statement::Let(code, value));
            self.knowledge.remember(computation, code);
            code
        })
    }
}
