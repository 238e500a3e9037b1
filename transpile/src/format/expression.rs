//! The layout of expressions.
//!
//! A `switch`, a `bind` and an `else if` chain always take several lines. Everything else takes one
//! if it fits.

use super::layout::Margin;
use super::writer::{Gap, Writer};
use crate::literal::Literal;
use crate::syntax::Grouping;
use crate::syntax::ast::{
    Arm, BinaryOperator, Binding, Expr, ExprKind, Name, Qualifier, UnaryOperator,
};
use crate::syntax::token::Kind;

impl Writer<'_> {
    pub fn expression(&mut self, expression: &Expr) {
        match &*expression.kind {
            ExprKind::Interpolation(_) => self.verbatim_until(expression.span.end),
            ExprKind::Parenthesised(inner) => self.parenthesised(inner),
            ExprKind::Vector(items) | ExprKind::List(items) => {
                let between =
                    if items.iter().all(is_short_literal) { Gap::FILL } else { Gap::LINE };
                self.bracketed(items.len(), between.paragraph(), |writer, index| {
                    writer.expression(&items[index])
                });
            }
            ExprKind::Range { from, to } => self.enclosed(|writer| {
                writer.expression(from);
                writer.gap(Gap::LINE.indented());
                writer.keyword();
                writer.expression(to);
            }),
            ExprKind::Comprehension { element, qualifiers } => {
                self.enclosed(|writer| writer.comprehension(element, qualifiers));
            }
            ExprKind::Record { base, fields } => self.record(base.as_ref(), fields),
            ExprKind::Field { record, .. } => self.group(Margin::Line, |writer| {
                writer.expression(record);
                writer.tokens_until(expression.span.end);
            }),
            ExprKind::Index { array, index } => self.group(Margin::Line, |writer| {
                writer.expression(array);
                writer.token();
                writer.enclosed(|writer| writer.expression(index));
            }),
            ExprKind::Function { .. } => {
                self.group(Margin::Line, |writer| writer.function(expression))
            }
            ExprKind::Apply { function, arguments } => self.application(function, arguments),
            ExprKind::Unary { operator, operand } => self.group(Margin::Line, |writer| {
                writer.token();
                if *operator != UnaryOperator::Not && writer.next().kind == Kind::MINUS {
                    writer.gap(Gap::SPACE);
                }
                writer.expression(operand);
            }),
            ExprKind::Binary { operator, .. } => self.chain(expression, *operator, Gap::LINE),
            ExprKind::If { .. } => {
                self.group(Margin::Hanging, |writer| writer.branches(expression))
            }
            ExprKind::Bind { .. } | ExprKind::BindOk { .. } => {
                self.group(Margin::Hanging, |writer| writer.bindings(expression));
            }
            ExprKind::Switch { subject, arms } => {
                self.group(Margin::Hanging, |writer| writer.switch(subject, arms))
            }
            ExprKind::Literal(_)
            | ExprKind::Variable(_)
            | ExprKind::Constructor(_)
            | ExprKind::HostVariable(_)
            | ExprKind::Operator(_)
            | ExprKind::Selector(_)
            | ExprKind::Error => self.tokens_until(expression.span.end),
        }
    }

    /// What follows `<-`, `->` or `:`. It moves to the next line whole, but brackets that will be
    /// broken anyway open where they are.
    pub fn value(&mut self, value: &Expr) {
        self.gap(if has_brackets(value) { Gap::BEFORE_BRACKET } else { Gap::LINE }.indented());
        self.expression(value);
    }

    /// As `value`, but it may stay on the line even if what came before it was broken.
    fn branch(&mut self, value: &Expr) {
        self.continuation(Margin::Outer, |writer| writer.value(value));
    }

    /// One thing between the next token and its closing bracket.
    pub fn enclosed(&mut self, contents: impl FnOnce(&mut Self)) {
        self.group(Margin::Line, |writer| {
            writer.token();
            writer.gap(Gap::SOFT.indented());
            contents(writer);
            writer.close_bracket();
        });
    }

    fn close_bracket(&mut self) {
        self.skip(Kind::Comma);
        self.gap(Gap::SOFT.closing());
        self.token();
    }

    fn parenthesised(&mut self, inner: &Expr) {
        if !matches!(*inner.kind, ExprKind::Function { .. }) {
            return self.enclosed(|writer| writer.expression(inner));
        }
        self.group(Margin::Line, |writer| {
            writer.token();
            let body = writer.function_heads(inner);
            writer.gap(Gap::LINE.indented());
            writer.expression(body);
            writer.close_bracket();
        });
    }

    fn function(&mut self, function: &Expr) {
        let body = self.function_heads(function);
        self.value(body);
    }

    /// Writes `fn a b -> fn c ->`, and gives what follows.
    fn function_heads<'e>(&mut self, mut function: &'e Expr) -> &'e Expr {
        while let ExprKind::Function { parameter, body } = &*function.kind {
            if self.next().kind == Kind::Fn {
                self.keyword();
            }
            self.parameter(parameter);
            self.gap(Gap::SPACE);
            if self.next().kind == Kind::Arrow {
                self.keyword();
            }
            function = body;
        }
        function
    }

    /// A last argument with brackets may open on the line of the call, and break on its own.
    fn application(&mut self, function: &Expr, arguments: &[Expr]) {
        let hugged = arguments.last().filter(|last| match &*last.kind {
            ExprKind::Parenthesised(inner) => {
                arguments.len() == 1 || matches!(*inner.kind, ExprKind::Function { .. })
            }
            _ => has_brackets(last),
        });
        self.group(Margin::Line, |writer| {
            writer.expression(function);
            for argument in &arguments[..arguments.len() - usize::from(hugged.is_some())] {
                writer.gap(Gap::LINE.indented());
                writer.expression(argument);
            }
            if hugged.is_some() {
                writer.gap(if arguments.len() == 1 { Gap::SPACE } else { Gap::LINE.indented() });
                writer.settle();
            }
        });
        if let Some(last) = hugged {
            self.expression(last);
        }
    }

    /// Operands joined by operators as tight as `operator`, with a `gap` before each of those.
    fn chain(&mut self, chain: &Expr, operator: BinaryOperator, gap: Gap) {
        let groups_right = operator.grouping() == Grouping::Right;
        let (mut operands, mut rest) = (Vec::new(), chain);
        while let ExprKind::Binary { operator: next, left, right, .. } = &*rest.kind
            && next.precedence() == operator.precedence()
        {
            operands.push(if groups_right { left } else { right });
            rest = if groups_right { right } else { left };
        }
        operands.push(rest);
        if !groups_right {
            operands.reverse();
        }
        self.group(Margin::Hanging, |writer| {
            for (index, operand) in operands.into_iter().enumerate() {
                if index > 0 {
                    writer.gap(gap);
                    writer.keyword();
                }
                match *operand.kind {
                    ExprKind::Binary { operator, .. } if index == 0 => {
                        writer.chain(operand, operator, Gap::LINE.indented())
                    }
                    _ => writer.expression(operand),
                }
            }
        });
    }

    fn branches(&mut self, mut rest: &Expr) {
        let mut gap = Gap::LINE;
        while let ExprKind::If { condition, then, otherwise } = &*rest.kind {
            self.group(Margin::Outer, |writer| {
                writer.keyword();
                writer.expression(condition);
                writer.gap(Gap::LINE);
                writer.token();
            });
            self.branch(then);
            if matches!(*otherwise.kind, ExprKind::If { .. }) {
                gap = Gap::HARD;
            }
            self.gap(gap);
            self.keyword();
            rest = otherwise;
        }
        self.branch(rest);
    }

    fn bindings(&mut self, mut rest: &Expr) {
        while let ExprKind::Bind { binding: Binding { value, .. }, body }
        | ExprKind::BindOk { value, body, .. } = &*rest.kind
        {
            self.group(Margin::Outer, |writer| {
                writer.bind_head_and_value(rest);
                writer.gap(if has_brackets(value) { Gap::SPACE } else { Gap::LINE.closing() });
                writer.token();
            });
            self.gap(Gap::HARD.paragraph());
            rest = body;
        }
        self.expression(rest);
    }

    fn bind_head_and_value(&mut self, bind: &Expr) {
        self.token();
        match &*bind.kind {
            ExprKind::Bind { binding, .. } => {
                self.gap(Gap::SPACE);
                self.binding(binding);
            }
            ExprKind::BindOk { parameter, value, .. } => {
                self.keyword();
                self.parameter(parameter);
                self.spaced_token();
                self.value(value);
            }
            _ => unreachable!("only bindings come here"),
        }
    }

    fn switch(&mut self, subject: &Expr, arms: &[Arm]) {
        self.keyword();
        self.expression(subject);
        self.spaced_token();
        for (index, arm) in arms.iter().enumerate() {
            self.gap(if index == 0 { Gap::HARD } else { Gap::HARD.paragraph() });
            self.group(Margin::Outer, |writer| writer.arm(arm));
        }
        self.gap(Gap::HARD);
        self.token();
    }

    fn arm(&mut self, arm: &Arm) {
        self.group(Margin::Outer, |writer| {
            for (index, pattern) in arm.alternatives.iter().enumerate() {
                if index > 0 {
                    writer.gap(Gap::LINE);
                }
                writer.bar();
                writer.pattern(pattern);
            }
        });
        if let Some(guard) = &arm.guard {
            self.continuation(Margin::Outer, |writer| {
                writer.gap(Gap::LINE.indented().indented());
                writer.keyword();
                writer.expression(guard);
            });
        }
        self.spaced_token();
        self.value(&arm.body);
    }

    fn comprehension(&mut self, element: &Expr, qualifiers: &[Qualifier]) {
        self.expression(element);
        self.gap(Gap::LINE.indented());
        self.group(Margin::Line, |writer| {
            writer.keyword();
            for (index, qualifier) in qualifiers.iter().enumerate() {
                if index > 0 {
                    writer.comma();
                    writer.gap(Gap::LINE.indented());
                }
                match qualifier {
                    Qualifier::Generator { pattern, list } => {
                        writer.pattern(pattern);
                        writer.spaced_token();
                        writer.expression(list);
                    }
                    Qualifier::Filter(filter) => writer.expression(filter),
                }
            }
        });
    }

    fn record(&mut self, base: Option<&Expr>, fields: &[(Name, Option<Expr>)]) {
        let before_fields = usize::from(base.is_some());
        self.bracketed(before_fields + fields.len(), Gap::LINE.paragraph(), |writer, index| {
            writer.group(Margin::Line, |writer| {
                writer.token();
                if let Some(base) = base.filter(|_| index == 0) {
                    writer.expression(base);
                } else if let Some(value) = &fields[index - before_fields].1 {
                    writer.token();
                    writer.value(value);
                }
            });
        });
    }
}

fn has_brackets(expression: &Expr) -> bool {
    match &*expression.kind {
        ExprKind::Vector(items) | ExprKind::List(items) => !items.is_empty(),
        ExprKind::Record { .. } | ExprKind::Comprehension { .. } => true,
        _ => false,
    }
}

/// A series of these fills its lines.
fn is_short_literal(expression: &Expr) -> bool {
    let unsigned = match &*expression.kind {
        ExprKind::Unary { operand, .. } => operand,
        _ => expression,
    };
    match &*unsigned.kind {
        ExprKind::Literal(Literal::Str(text)) => text.len() <= 12,
        kind => matches!(kind, ExprKind::Literal(_)),
    }
}
