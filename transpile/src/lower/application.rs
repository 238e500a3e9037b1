//! Applications. A known function takes all its arguments at once, a function value one at a time.

use super::function::Known;
use super::{Flow, Lowerer, Place, data_local};
use crate::core::{Expr, ExprKind, VariableId};
use crate::ir::{Atom, Value};
use crate::source::Span;

pub(super) enum Argument<'a> {
    Pending(&'a Expr),
    Ready(Atom),
}

impl Argument<'_> {
    /// Whether its evaluation could come before a failure that should have come first.
    fn can_fail(&self) -> bool {
        let Argument::Pending(expr) = self else { return false };
        !matches!(
            *expr.kind,
            ExprKind::Literal(_) | ExprKind::Variable(_) | ExprKind::Lambda { .. }
        )
    }
}

impl<'a> Lowerer<'a> {
    /// Also a function by itself, which is applied to nothing.
    pub(super) fn application(&mut self, expr: &'a Expr) -> Flow<Atom> {
        let mut function = expr;
        let mut arguments = Vec::new();
        while let ExprKind::Apply { function: inner, arguments: given } = &*function.kind {
            arguments.extend(given.iter().rev().map(Argument::Pending));
            function = inner;
        }
        arguments.reverse();
        let known = match &*function.kind {
            ExprKind::Variable(variable) => {
                return self.apply_variable(*variable, arguments, expr.span);
            }
            ExprKind::Lambda { .. } => self.anonymous(function),
            ExprKind::Extern(id) => self.known_extern(*id),
            _ => {
                let function = self.value(function)?;
                return self.apply_value(function, arguments, expr.span);
            }
        };
        self.apply_known(&known, arguments, expr.span)
    }

    pub(super) fn apply_variable(
        &mut self,
        variable: VariableId,
        arguments: Vec<Argument<'a>>,
        span: Span,
    ) -> Flow<Atom> {
        if !self.values.contains_key(&variable)
            && let Place::Function(known) = self.places[variable].clone()
        {
            return self.apply_known(&known, arguments, span);
        }
        let function = self.variable(variable);
        self.apply_value(function, arguments, span)
    }

    fn apply_known(
        &mut self,
        known: &Known<'a>,
        mut arguments: Vec<Argument<'a>>,
        span: Span,
    ) -> Flow<Atom> {
        let arity = known.patterns.len();
        let surplus = arguments.split_off(arity.min(arguments.len()));
        let is_complete = arguments.len() == arity;
        // A pattern is matched as soon as its argument is given. The call does that soon enough,
        // unless it is put off or a later argument can fail first.
        let matched_early = match is_complete {
            true => arguments.iter().rposition(Argument::can_fail).unwrap_or(0),
            false => arguments.len(),
        };
        let mut values = Vec::new();
        for (index, argument) in arguments.into_iter().enumerate() {
            let value = self.argument(argument)?;
            if index < matched_early {
                self.check_argument(known.patterns[index], &value)?;
            }
            values.push(value);
        }
        if !is_complete {
            return Ok(self.partial(known, values));
        }
        let mut all = self.captured(known);
        all.extend(values);
        let result = self.program.functions[known.function].results[0];
        let result = self.code.call(known.function, all, result, span);
        self.apply_value(result.into(), surplus, span)
    }

    fn apply_value(
        &mut self,
        function: Atom,
        arguments: Vec<Argument<'a>>,
        span: Span,
    ) -> Flow<Atom> {
        arguments.into_iter().try_fold(function, |function, argument| {
            let arguments = vec![self.argument(argument)?];
            let (_, result) = self.arrows(self.code.type_of(&function), 1);
            let function = data_local(&function);
            Ok(self.code.bind(result, Value::Apply { function, arguments, span }).into())
        })
    }

    fn argument(&mut self, argument: Argument<'a>) -> Flow<Atom> {
        match argument {
            Argument::Pending(expr) => self.value(expr),
            Argument::Ready(value) => Ok(value),
        }
    }
}
