//! The expressions whose value is at hand, with no trip through the stack.

use super::{Machine, Place};
use crate::core::{Expr, ExprKind};
use crate::eval::closure::named_at;
use crate::eval::environment::Environment;
use crate::eval::primitive::on_ints;
use crate::eval::value::{Closure, Value};
use crate::literal::Literal;
use std::rc::Rc;

impl<'p> Machine<'_, 'p> {
    /// The value of an expression with no parts to evaluate.
    #[inline(always)]
    pub(super) fn leaf(
        &mut self,
        expr: &'p Expr,
        environment: &Environment<'p>,
    ) -> Option<Value<'p>> {
        match &*expr.kind {
            ExprKind::Literal(literal) => Some(Value::literal(literal)),
            ExprKind::Variable(variable) => match &mut self.places[*variable] {
                Place::Local(level) => Some(environment.at(*level).clone()),
                Place::Global(Value::Closure(closure)) => {
                    Some(Value::Closure(named_at(closure, expr, self.stack.site, self.program)))
                }
                Place::Global(value) => Some(value.clone()),
                Place::Unbound => None,
            },
            ExprKind::Lambda { parameter, body } => {
                let environment = environment.clone();
                let closure =
                    Closure { parameter, body, environment, itself: None, site: self.stack.site };
                Some(Value::Closure(Rc::new(closure)))
            }
            _ => None,
        }
    }

    /// Saves a leaf, or an operator between two that are `int`s, its trip through the stack. What an
    /// observer is to see takes that trip, and so does an operator that fails.
    #[inline(always)]
    pub(super) fn at_once(
        &mut self,
        expr: &'p Expr,
        environment: &Environment<'p>,
    ) -> Option<Value<'p>> {
        match &*expr.kind {
            _ if self.observer.is_some() => None,
            ExprKind::Primitive { primitive, operands, .. } => {
                let [left, right] = &operands[..] else { return None };
                on_ints(*primitive, self.int(left, environment)?, self.int(right, environment)?)
            }
            _ => self.leaf(expr, environment),
        }
    }

    /// The value of an operator between two `int`s, if `operand`, at `index`, is the second.
    #[inline(always)]
    pub(super) fn with_last_int(
        &mut self,
        expr: &Expr,
        index: u32,
        operand: &Value,
    ) -> Option<Value<'p>> {
        let ExprKind::Primitive { primitive, operands, .. } = &*expr.kind else { return None };
        let (1, 2, &Value::Int(right)) = (index, operands.len(), operand) else { return None };
        let &Value::Int(left) = self.stack.operands.last()? else { return None };
        let result = on_ints(*primitive, left, right)?;
        self.stack.pop_operand();
        Some(result)
    }

    /// The value of an `int` literal, or of a local variable that holds one.
    #[inline(always)]
    fn int(&self, expr: &Expr, environment: &Environment<'p>) -> Option<i64> {
        let level = match *expr.kind {
            ExprKind::Literal(Literal::Int(value)) => return Some(value),
            ExprKind::Variable(variable) => match self.places[variable] {
                Place::Local(level) => level,
                Place::Global(_) | Place::Unbound => return None,
            },
            _ => return None,
        };
        if let Value::Int(value) = environment.at(level) { Some(*value) } else { None }
    }
}
