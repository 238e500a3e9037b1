//! Prefix and binary operators.

use crate::check::draft::{Expr, ExprKind};
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Class, Head, Term};
use crate::check::{Checker, draft};
use crate::literal::{Float, Literal};
use crate::primitive::Primitive;
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOperator as Operator, ExprKind as Form, UnaryOperator};
use crate::types::DataId;

impl Checker<'_> {
    pub fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: &ast::Expr,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let (primitive, ty) = match operator {
            UnaryOperator::Not => (Primitive::Not, Term::BOOL),
            _ => (Primitive::Negate, self.terms.fresh_in(Class::Numeric)),
        };
        let operand = self.check(operand, Reason::Prefix(operator).wants(ty));
        let kind = match *operand.kind {
            ExprKind::Literal(Literal::Int(number)) if number != i64::MIN => {
                ExprKind::Literal(Literal::Int(-number))
            }
            ExprKind::Literal(Literal::Float(Float(number))) => {
                ExprKind::Literal(Literal::Float(Float(-number)))
            }
            ExprKind::Literal(Literal::Decimal(ref number)) => {
                ExprKind::Literal(Literal::Decimal(number.negated().into()))
            }
            _ => {
                let at = Span { end: operand.span.start.max(span.start), ..span };
                ExprKind::Primitive { primitive, operands: vec![operand], at }
            }
        };
        self.agree(draft::expr(kind, ty, span), expected)
    }

    pub fn binary(&mut self, expr: &ast::Expr, expected: Expected) -> Expr {
        let Form::Binary { operator, operator_span, left, right } = &*expr.kind else {
            unreachable!("the caller has matched it");
        };
        let operator = *operator;
        let [left_type, right_type, result] = match operator {
            Operator::Pipe => return self.pipeline(expr, expected),
            Operator::Cons => return self.cons_chain(expr, expected),
            Operator::Append => {
                [self.shaped(Head::Data(DataId::LIST), 1, expected, expr.span).ty; 3]
            }
            _ => self.operator_type(operator),
        };
        let operands = [
            self.check(left, Reason::LeftOperand { operator }.wants(left_type)),
            self.check(right, Reason::RightOperand { operator, left: left.span }.wants(right_type)),
        ];
        let value = self.operate(operator, operands, result, *operator_span, expr.span);
        self.agree(value, expected)
    }

    fn cons_chain(&mut self, chain: &ast::Expr, expected: Expected) -> Expr {
        let (mut items, mut tail) = (Vec::new(), chain);
        while let Form::Binary { operator: Operator::Cons, left, right, .. } = &*tail.kind {
            items.push(left);
            tail = right;
        }
        self.list(&items, Some(tail), expected, chain.span)
    }

    /// `x |> f a |> g` is `bind t <- x in bind u <- f a t in g u`, without generalising.
    fn pipeline(&mut self, chain: &ast::Expr, expected: Expected) -> Expr {
        let (mut stages, mut source) = (Vec::new(), chain);
        while let Form::Binary { operator: Operator::Pipe, left, right, .. } = &*source.kind {
            stages.push(right);
            source = left;
        }
        let mut bindings = Vec::new();
        let mut value = self.infer(source);
        while let Some(stage) = stages.pop() {
            let piped = self.atom(value, &mut bindings);
            let expected = if stages.is_empty() { expected } else { self.anything() };
            value = self.application(stage, Some(piped), expected);
        }
        draft::scoped(bindings, value, chain.span)
    }

    /// The types of the left operand, the right operand and the result.
    pub fn operator_type(&mut self, operator: Operator) -> [Term; 3] {
        use Operator::*;
        let ordered = if self.rules.orders_data { Class::Ordered } else { Class::Numeric };
        let mut test = |class| {
            let operand = self.terms.fresh_in(class);
            [operand, operand, Term::BOOL]
        };
        match operator {
            Or | And => [Term::BOOL; 3],
            Concat => [Term::STR; 3],
            Equal | NotEqual => test(Class::Comparable),
            Less | LessEqual | Greater | GreaterEqual => test(ordered),
            Add | Subtract | Multiply | Divide | Remainder => {
                [self.terms.fresh_in(Class::Numeric); 3]
            }
            Cons | Append => {
                let element = self.terms.fresh();
                let list = self.terms.list(element);
                [if operator == Cons { element } else { list }, list, list]
            }
            Pipe => {
                let (argument, result) = (self.terms.fresh(), self.terms.fresh());
                [argument, self.terms.function(argument, result), result]
            }
        }
    }

    /// The Core for an operator, written at `at`, with operands that are already checked.
    pub fn operate(
        &mut self,
        operator: Operator,
        [left, right]: [Expr; 2],
        ty: Term,
        at: Span,
        span: Span,
    ) -> Expr {
        let truth = |value| draft::literal(Literal::Bool(value), at);
        let primitive = match operator {
            Operator::Or => return draft::branch(left, truth(true), right, span),
            Operator::And => return draft::branch(left, right, truth(false), span),
            Operator::Cons => return draft::list(vec![left], Some(right), ty, span),
            Operator::Append => {
                return self.call_list_function("append", vec![left, right], ty, span);
            }
            Operator::Pipe => {
                let mut bindings = Vec::new();
                let argument = self.atom(left, &mut bindings);
                return draft::scoped(
                    bindings,
                    draft::apply(right, vec![argument], ty, span),
                    span,
                );
            }
            Operator::Equal => Primitive::Equal,
            Operator::NotEqual => Primitive::NotEqual,
            Operator::Less => Primitive::Less,
            Operator::LessEqual => Primitive::LessEqual,
            Operator::Greater => Primitive::Greater,
            Operator::GreaterEqual => Primitive::GreaterEqual,
            Operator::Concat => Primitive::Concat,
            Operator::Add => Primitive::Add,
            Operator::Subtract => Primitive::Subtract,
            Operator::Multiply => Primitive::Multiply,
            Operator::Divide => Primitive::Divide,
            Operator::Remainder => Primitive::Remainder,
        };
        draft::expr(ExprKind::Primitive { primitive, operands: vec![left, right], at }, ty, span)
    }
}
