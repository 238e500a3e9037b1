//! The laws of reduction: what a redex becomes, or why it is stuck.

use super::machine::{Halt, Table};
use super::term::{Form, Term};
use super::values::{self, describe};
use crate::dialects::common::arguments;
use crate::dialects::jam::causes;
use crate::dialects::jam::tree::{Constant, Prefix, Primitive};
use crate::syntax::ast::BinaryOperator;

pub fn apply(redex: &Term, table: &mut Table) -> Result<Term, Halt> {
    let law = Law { redex };
    match (&redex.form, &redex.parts[..]) {
        (Form::Recorded(place), _) => {
            let (name, value) = &table.entries[*place];
            value.clone().ok_or_else(|| law.stuck(causes::unfinished(name)))
        }
        (Form::If, [test, then, otherwise]) => {
            Ok(if law.boolean(test, causes::TEST)? { then } else { otherwise }.clone())
        }
        (Form::Prefix(prefix), [operand]) => law.prefix(*prefix, operand),
        (Form::Binary(operator, _), [left, right]) => law.binary(*operator, left, right, table),
        (Form::Call, [callee, given @ ..]) => law.call(callee, given, table),
        (Form::Tail, [tail]) => {
            Err(Halt::Stuck { redex: redex.clone(), cause: but_got(causes::TAIL, tail) })
        }
        _ => unreachable!("no other form is left as a redex"),
    }
}

fn but_got(need: &str, value: &Term) -> String {
    format!("{need}, but got {}", describe(value))
}

struct Law<'a> {
    redex: &'a Term,
}

impl Law<'_> {
    fn stuck(&self, cause: String) -> Halt {
        Halt::Stuck { redex: self.redex.clone(), cause }
    }

    fn boolean(&self, value: &Term, need: &str) -> Result<bool, Halt> {
        match value.form {
            Form::Constant(Constant::Bool(truth)) => Ok(truth),
            _ => Err(self.stuck(but_got(need, value))),
        }
    }

    fn integer(&self, value: &Term, need: &str) -> Result<i64, Halt> {
        match value.form {
            Form::Constant(Constant::Int(number)) => Ok(number),
            _ => Err(self.stuck(but_got(need, value))),
        }
    }

    fn truth(&self, truth: bool) -> Term {
        Term::new(Form::Constant(Constant::Bool(truth)), Vec::new(), self.redex.span)
    }

    fn number(&self, number: Option<i64>) -> Result<Term, Halt> {
        let number = number.ok_or(Halt::Overflow(self.redex.place()))?;
        Ok(Term::new(Form::Constant(Constant::Int(number)), Vec::new(), self.redex.span))
    }

    fn prefix(&self, prefix: Prefix, operand: &Term) -> Result<Term, Halt> {
        let need = causes::prefix(prefix);
        match prefix {
            Prefix::Plus => self.number(Some(self.integer(operand, &need)?)),
            Prefix::Minus => self.number(self.integer(operand, &need)?.checked_neg()),
            Prefix::Not => Ok(self.truth(!self.boolean(operand, &need)?)),
        }
    }

    fn binary(
        &self,
        operator: BinaryOperator,
        left: &Term,
        right: &Term,
        table: &mut Table,
    ) -> Result<Term, Halt> {
        let need = causes::operator(operator);
        let integers = || Ok((self.integer(left, &need)?, self.integer(right, &need)?));
        let arithmetic = |compute: fn(i64, i64) -> Option<i64>| {
            integers().and_then(|(left, right)| self.number(compute(left, right)))
        };
        let order = || integers().map(|(left, right)| left.cmp(&right));
        Ok(self.truth(match operator {
            BinaryOperator::And => self.boolean(left, &need)? && self.boolean(right, &need)?,
            BinaryOperator::Or => self.boolean(left, &need)? || self.boolean(right, &need)?,
            BinaryOperator::Equal => values::same(left, right, table)?,
            BinaryOperator::NotEqual => !values::same(left, right, table)?,
            BinaryOperator::Less => order()?.is_lt(),
            BinaryOperator::LessEqual => order()?.is_le(),
            BinaryOperator::Greater => order()?.is_gt(),
            BinaryOperator::GreaterEqual => order()?.is_ge(),
            BinaryOperator::Add => return arithmetic(i64::checked_add),
            BinaryOperator::Subtract => return arithmetic(i64::checked_sub),
            BinaryOperator::Multiply => return arithmetic(i64::checked_mul),
            _ if integers()?.1 == 0 => return Err(self.stuck(causes::ZERO_DIVISOR.into())),
            _ => return arithmetic(i64::checked_div),
        }))
    }

    fn call(&self, callee: &Term, given: &[Term], table: &mut Table) -> Result<Term, Halt> {
        let arity =
            callee.arity().ok_or_else(|| self.stuck(but_got("a call needs a function", callee)))?;
        if arity != given.len() {
            let takes = format!("{} takes {}", describe(callee), arguments(arity));
            return Err(self.stuck(format!("{takes}, but got {}", given.len())));
        }
        if let Form::Primitive(primitive) = callee.form {
            return self.primitive(primitive, given, table);
        }
        let mut replacements =
            callee.binders().iter().cloned().zip(given.iter().cloned()).collect();
        Ok(callee.parts[0].substitute(&mut replacements))
    }

    fn primitive(
        &self,
        primitive: Primitive,
        given: &[Term],
        table: &mut Table,
    ) -> Result<Term, Halt> {
        let value = &given[0];
        let is_cons = matches!(value.form, Form::Cons);
        let wrong_kind = || self.stuck(but_got(&causes::primitive(primitive), value));
        Ok(match primitive {
            Primitive::IsNumber => {
                self.truth(matches!(value.form, Form::Constant(Constant::Int(_))))
            }
            Primitive::IsFunction => self.truth(value.arity().is_some()),
            Primitive::IsList => self.truth(value.is_list()),
            Primitive::IsEmpty => self.truth(value.is_list() && !is_cons),
            Primitive::IsCons => self.truth(is_cons),
            Primitive::First if is_cons => value.parts[0].clone(),
            Primitive::Rest if is_cons => values::tail(value),
            Primitive::First | Primitive::Rest => return Err(wrong_kind()),
            Primitive::Arity => self.number(Some(value.arity().ok_or_else(wrong_kind)? as i64))?,
            // With a list it is a value already.
            Primitive::Cons => return Err(self.stuck(but_got(causes::TAIL, &given[1]))),
            Primitive::Operator(operator) => self.binary(operator, value, &given[1], table)?,
        })
    }
}
