//! The expressions that evaluate all their parts in order, and then combine them.

use std::rc::Rc;

use super::{Machine, Next, State};
use crate::core::{Expr, ExprKind};
use crate::eval::Failure;
use crate::eval::environment::Environment;
use crate::eval::stack::{Awaits, operand};
use crate::eval::value::{Parts, Value, Variant};
use crate::types::TypeKind;

impl<'p> Machine<'_, 'p> {
    pub(super) fn next_operand(
        &mut self,
        expr: &'p Expr,
        mut index: u32,
        environment: Environment<'p>,
    ) -> Next<'p> {
        while let Some(part) = operand(expr, index as usize) {
            let Some(value) = self.at_once(part, &environment) else {
                let is_last = operand(expr, index as usize + 1).is_none();
                let kept = if is_last { Environment::default() } else { environment.clone() };
                self.stack.push(expr, Awaits::Operand(index), kept);
                return Ok(State::Evaluate(part, environment));
            };
            self.stack.operands.push(value);
            index += 1;
        }
        Ok(State::Return(self.combine(expr, index as usize)?))
    }

    /// The value of `expr`, whose `count` operands are on the stack.
    fn combine(&mut self, expr: &Expr, count: usize) -> Result<Value<'p>, Failure> {
        let operands = &mut self.stack.operands;
        let first = operands.len() - count;
        let data = || match self.program.types.kind(expr.ty) {
            TypeKind::Data(data, _) => *data,
            _ => unreachable!("a constructor has its declared type"),
        };
        Ok(match &*expr.kind {
            ExprKind::Primitive { primitive, at, .. } => self.primitive(*primitive, count, *at)?,
            ExprKind::Vector(_) => Value::Vector(Rc::new(Parts(operands.drain(first..).collect()))),
            ExprKind::List { tail, .. } => {
                let tail = tail.as_ref().and_then(|_| operands.pop()).unwrap_or(Value::Nil);
                Value::list(operands.drain(first..), tail)
            }
            ExprKind::Construct { constructor, payload } => {
                let payload = payload.as_ref().and_then(|_| operands.pop());
                Value::Variant(data(), Rc::new(Variant { constructor: *constructor, payload }))
            }
            ExprKind::Record { base, fields } => {
                let mut values = operands.drain(first..);
                let mut parts = match base.as_ref().and_then(|_| values.next()) {
                    Some(Value::Record(_, base)) => base.0.clone(),
                    _ => vec![Value::Unit; fields.len()],
                };
                for ((index, _), value) in fields.iter().zip(values) {
                    parts[*index] = value;
                }
                Value::Record(data(), Rc::new(Parts(parts)))
            }
            ExprKind::Field { index, .. } => match operands.pop() {
                Some(Value::Record(_, fields) | Value::Vector(fields)) => fields.0[*index].clone(),
                _ => unreachable!("only a record has fields"),
            },
            _ => unreachable!("the other expressions have no operands"),
        })
    }
}
