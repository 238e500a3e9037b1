//! Operators, and the forms that start with a keyword.
//!
//! Whatever waits for the expression on its right (`a +`, `-`, `bind x <- 1 in`, `if c then a else`)
//! goes on an explicit stack, as in the shunting-yard algorithm, so a chain of any length is a loop.

use super::Parser;
use crate::source::Span;
use crate::syntax::Grouping;
use crate::syntax::ast::{Arm, BinaryOperator, Binding, Expr, ExprKind, Parameter, UnaryOperator};
use crate::syntax::messages::{self, Form};
use crate::syntax::token::Kind;

/// An expression that lacks only its last part.
pub(super) enum Pending {
    Binary { left: Expr, operator: BinaryOperator, operator_span: Span },
    Unary(UnaryOperator),
    Function(Parameter),
    If { condition: Expr, then: Expr },
    Bind(Binding),
    BindOk { parameter: Parameter, value: Expr },
}

/// Each pending expression, with the span at which it starts.
pub(super) type Stack = Vec<(Span, Pending)>;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Expr {
        let outer = self.depth;
        let mut stack = Stack::new();
        let mut operand = self.operand(&mut stack);
        while let Some(operator) = self.binary_operator() {
            let operator_span = self.advance();
            while let Some(top) =
                stack.pop_if(|(_, top)| self.completes_before(top, operator, operator_span))
            {
                operand = complete(top, operand);
            }
            stack.push((operand.span, Pending::Binary { left: operand, operator, operator_span }));
            operand = self.operand(&mut stack);
        }
        self.depth = outer;
        stack.into_iter().rev().fold(operand, |last, pending| complete(pending, last))
    }

    fn binary_operator(&mut self) -> Option<BinaryOperator> {
        match self.peek() {
            Kind::Operator(operator) => Some(operator),
            Kind::At if self.guessing => {
                self.report(messages::respell(self.span(), "@", "++"));
                Some(BinaryOperator::Append)
            }
            Kind::Equals if self.guessing => {
                self.complain(messages::equals_for_comparison(self.span()));
                Some(BinaryOperator::Equal)
            }
            Kind::LeftArrow if self.guessing && self.at_tight_comparison() => {
                self.complain(messages::arrow_for_comparison(self.span()));
                Some(BinaryOperator::Less)
            }
            _ => None,
        }
    }

    /// Whether `pending` takes the operand that stands between it and `next`.
    fn completes_before(
        &mut self,
        pending: &Pending,
        next: BinaryOperator,
        next_span: Span,
    ) -> bool {
        match *pending {
            Pending::Unary(_) => true,
            Pending::Binary { operator, operator_span, .. }
                if operator.precedence() == next.precedence() =>
            {
                if next.grouping() == Grouping::None {
                    self.report(messages::chained_comparison(next_span, operator_span));
                }
                next.grouping() != Grouping::Right
            }
            Pending::Binary { operator, .. } => operator.precedence() > next.precedence(),
            _ => false,
        }
    }

    /// Pushes every prefix, and reads the application or `switch` after them.
    fn operand(&mut self, stack: &mut Stack) -> Expr {
        loop {
            let start = self.span();
            let pending = match self.peek() {
                Kind::MINUS if !self.at_least_integer() => self.unary(UnaryOperator::Minus),
                Kind::Bang => self.unary(UnaryOperator::Not),
                Kind::Fn => {
                    self.descend();
                    self.advance();
                    self.function(start, stack);
                    continue;
                }
                Kind::If => self.nested(Self::if_then_else),
                Kind::Bind => self.nested(Self::bind),
                Kind::Switch => return self.nested(Self::switch),
                _ if !self.guessing => return self.application(),
                _ if self.at_local_let() => {
                    self.report(messages::local_let(start));
                    self.nested(Self::bind)
                }
                _ if self.foreign_function(stack) => continue,
                _ => return self.foreign_operand().unwrap_or_else(|| self.application()),
            };
            stack.push((start, pending));
        }
    }

    fn unary(&mut self, operator: UnaryOperator) -> Pending {
        if matches!(self.peek_at(1), Kind::MINUS | Kind::Bang) {
            self.descend();
        }
        self.advance();
        Pending::Unary(operator)
    }

    /// The parameters and the arrow after the `fn` at `start`.
    fn function(&mut self, start: Span, stack: &mut Stack) {
        stack.push((start, Pending::Function(self.parameter())));
        let lacks_arrow = self.guessing && !self.parameters_reach_arrow();
        while !lacks_arrow && self.starts_parameter() {
            stack.push((self.span(), Pending::Function(self.later_parameter())));
        }
        if self.at(Kind::Comma) && self.parameters_end_in(Kind::Arrow) {
            self.complain(messages::comma_between_parameters(self.span()));
            self.more_parameters(stack);
        }
        self.expect(Kind::Arrow, Form::Function, start);
    }

    /// If not, as in `fn x x + 1`, the arrow belongs after the first parameter.
    fn parameters_reach_arrow(&self) -> bool {
        let is_parameter = |kind: Kind| {
            matches!(kind, Kind::Lower | Kind::Upper | Kind::Underscore | Kind::At | Kind::Dot)
                || matches!(kind, Kind::Comma | Kind::MINUS | Kind::TightMinus)
                || kind.is_literal()
                || kind.is_opening()
        };
        self.find_ahead(|kind| !is_parameter(kind)).is_none_or(|end| {
            matches!(self.tokens[end].kind, Kind::Arrow | Kind::FatArrow | Kind::Equals)
        })
    }

    pub(super) fn more_parameters(&mut self, stack: &mut Stack) {
        while self.eat(Kind::Comma) || self.starts_parameter() {
            stack.push((self.span(), Pending::Function(self.parameter())));
        }
    }

    fn if_then_else(&mut self) -> Pending {
        let start = self.advance();
        let condition = self.expression();
        self.expect(Kind::Then, Form::If, start);
        let then = self.expression();
        if self.guessing && self.at_else_if() {
            self.report(messages::respell(self.span(), self.text(), "else if"));
            self.nested(Self::if_then_else);
        } else {
            self.expect(Kind::Else, Form::If, start);
        }
        Pending::If { condition, then }
    }

    fn bind(&mut self) -> Pending {
        let outer = self.unanswered_bind;
        self.unanswered_bind =
            (self.guessing && !self.is_answered(self.position)).then_some(self.position);
        let start = self.advance();
        let pending = if self.eat(Kind::Question) {
            let parameter = self.parameter();
            self.expect(Kind::LeftArrow, Form::Bind, start);
            Pending::BindOk { parameter, value: self.expression() }
        } else {
            Pending::Bind(self.binding(Form::Bind, start))
        };
        self.unanswered_bind = outer;
        self.expect(Kind::In, Form::Bind, start);
        pending
    }

    fn switch(&mut self) -> Expr {
        let start = self.advance();
        let subject = self.subject();
        if self.at(Kind::OpenBrace) {
            self.complain(self.expected("`=>`").help(Form::Switch.help()));
            return self.skip_block(start);
        }
        self.expect(Kind::FatArrow, Form::Switch, start);
        let first_arm = self.position;
        let arms = self.arms();
        if matches!(self.peek(), Kind::Bar | Kind::End) && self.at_outer_switch(first_arm) {
            self.complain(messages::inner_switch_not_ended(self.gap(), start));
        } else {
            self.expect(Kind::End, Form::Switch, start);
        }
        Expr { kind: ExprKind::Switch { subject, arms }.into(), span: self.since(start) }
    }

    /// The expression after `switch`, which other languages end with a word.
    pub(super) fn subject(&mut self) -> Expr {
        let outer = std::mem::replace(&mut self.in_subject, self.guessing);
        let subject = self.expression();
        self.in_subject = outer;
        subject
    }

    pub(super) fn arms(&mut self) -> Vec<Arm> {
        let (mut arms, first_arm) = (Vec::new(), self.position);
        self.eat(Kind::Bar);
        loop {
            arms.push(self.arm());
            if matches!(self.peek(), Kind::Comma | Kind::Semicolon) && self.peek_at(1) == Kind::Bar
            {
                self.complain(self.expected("`|` or `end`").help(Form::Switch.help()));
                self.advance();
            }
            if !self.at(Kind::Bar) && self.at_arm_without_bar() {
                self.complain(self.expected("`|` before this arm").fix(
                    "Add `|`",
                    Span { end: self.span().start, ..self.span() },
                    "| ",
                ));
            } else if self.at_outer_switch(first_arm) || !self.eat(Kind::Bar) {
                return arms;
            }
        }
    }

    fn arm(&mut self) -> Arm {
        let start = self.span_at(self.position.saturating_sub(1));
        let mut alternatives = vec![self.pattern()];
        while self.eat(Kind::Bar) {
            alternatives.push(self.pattern());
        }
        if self.guessing && self.at_word("when") {
            self.report(messages::respell(self.span(), "when", "if"));
        }
        let guard = (self.at(Kind::If) || (self.guessing && self.at_word("when"))).then(|| {
            self.advance();
            let outer = std::mem::replace(&mut self.in_guard, true);
            let guard = self.expression();
            self.in_guard = outer;
            guard
        });
        self.expect(Kind::Arrow, Form::Switch, start);
        Arm { alternatives, guard, body: self.expression() }
    }

    pub(super) fn starts_open_form(&self) -> bool {
        matches!(self.peek(), Kind::Fn | Kind::If | Kind::Bind | Kind::Switch)
    }

    fn application(&mut self) -> Expr {
        let function = self.atom();
        let mut arguments = Vec::new();
        while !(self.guessing && self.seems_to_end_application()) {
            if self.starts_atom() {
                arguments.push(self.atom());
            } else if self.guessing && self.at_bare_argument() {
                self.complain(messages::needs_parentheses(self.span(), self.text()));
                arguments.push(self.nested(Self::expression));
            } else {
                break;
            }
        }
        if arguments.is_empty() {
            return function;
        }
        let span = self.since(function.span);
        Expr { kind: ExprKind::Apply { function, arguments }.into(), span }
    }
}

fn complete((start, pending): (Span, Pending), last: Expr) -> Expr {
    let span = start.to(last.span);
    let kind = match pending {
        Pending::Binary { left, operator, operator_span } => {
            ExprKind::Binary { operator, operator_span, left, right: last }
        }
        Pending::Unary(operator) => ExprKind::Unary { operator, operand: last },
        Pending::Function(parameter) => ExprKind::Function { parameter, body: last },
        Pending::If { condition, then } => ExprKind::If { condition, then, otherwise: last },
        Pending::Bind(binding) => ExprKind::Bind { binding, body: last },
        Pending::BindOk { parameter, value } => ExprKind::BindOk { parameter, value, body: last },
    };
    Expr { kind: kind.into(), span }
}
