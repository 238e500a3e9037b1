//! The layout of patterns and types. Their parentheses are not in the tree, only in the tokens.

use super::layout::Margin;
use super::writer::{Gap, Writer};
use crate::deep::deep;
use crate::source::Span;
use crate::syntax::ast::{Parameter, Pattern, PatternKind, Type, TypeKind};
use crate::syntax::token::Kind;

impl Writer<'_> {
    pub fn parameter(&mut self, parameter: &Parameter) {
        self.pattern(&parameter.pattern);
        if let Some(annotation) = &parameter.annotation {
            self.annotation(annotation);
        }
    }

    pub fn annotation(&mut self, ty: &Type) {
        self.gap(Gap::SPACE);
        self.unbroken_if_short(|writer| writer.enclosed(|writer| writer.ty(ty)));
    }

    pub fn pattern(&mut self, pattern: &Pattern) {
        self.in_its_parentheses(pattern.span, |writer| match &*pattern.kind {
            PatternKind::Vector(items) | PatternKind::List(items) => {
                writer.bracketed(items.len(), Gap::LINE, |writer, index| {
                    writer.pattern(&items[index])
                });
            }
            PatternKind::Cons { .. } => {
                writer.group(Margin::Hanging, |writer| writer.cons_pattern(pattern))
            }
            PatternKind::Constructor { path, payload: Some(payload) } => {
                writer.tokens_until(path.name.span.end);
                writer.gap(Gap::SPACE);
                writer.pattern(payload);
            }
            PatternKind::Record(fields) => {
                writer.bracketed(fields.len(), Gap::LINE, |writer, index| {
                    writer.token();
                    if let Some(pattern) = &fields[index].1 {
                        writer.keyword();
                        writer.pattern(pattern);
                    }
                })
            }
            PatternKind::Alternatives(alternatives) => writer.group(Margin::Hanging, |writer| {
                writer.pattern(&alternatives[0]);
                for alternative in &alternatives[1..] {
                    writer.gap(Gap::FILL.indented());
                    writer.keyword();
                    writer.pattern(alternative);
                }
            }),
            PatternKind::Named { pattern: rest, .. } | PatternKind::Prefix { rest, .. } => {
                writer.token();
                writer.spaced_token();
                deep(|| writer.pattern(rest));
            }
            PatternKind::Wildcard
            | PatternKind::Variable(_)
            | PatternKind::Literal(_)
            | PatternKind::Constructor { payload: None, .. }
            | PatternKind::Error => writer.tokens_until(pattern.span.end),
        });
    }

    fn cons_pattern(&mut self, mut pattern: &Pattern) {
        while let PatternKind::Cons { head, tail } = &*pattern.kind
            && self.next().start == pattern.span.start
        {
            self.pattern(head);
            self.gap(Gap::FILL);
            self.keyword();
            pattern = tail;
        }
        self.pattern(pattern);
    }

    pub fn ty(&mut self, ty: &Type) {
        self.in_its_parentheses(ty.span, |writer| match &*ty.kind {
            TypeKind::Named { path, arguments } => {
                writer.tokens_until(path.name.span.end);
                for argument in arguments {
                    writer.gap(Gap::SPACE);
                    writer.ty(argument);
                }
            }
            TypeKind::List(element) => writer.enclosed(|writer| writer.ty(element)),
            TypeKind::Vector(items) => {
                writer.bracketed(items.len(), Gap::LINE, |writer, index| writer.ty(&items[index]));
            }
            TypeKind::Function { .. } => {
                writer.group(Margin::Hanging, |writer| writer.function_type(ty))
            }
            TypeKind::Variable(_) | TypeKind::Error => writer.tokens_until(ty.span.end),
        });
    }

    fn function_type(&mut self, mut ty: &Type) {
        while let TypeKind::Function { parameter, result } = &*ty.kind
            && self.next().start == ty.span.start
        {
            self.ty(parameter);
            self.gap(Gap::LINE);
            self.keyword();
            ty = result;
        }
        self.ty(ty);
    }

    fn in_its_parentheses(&mut self, span: Span, contents: impl FnOnce(&mut Self)) {
        self.unbroken_if_short(|writer| {
            let mut parentheses = 0;
            while writer.next().start < span.start {
                writer.token();
                parentheses += 1;
            }
            contents(writer);
            for _ in 0..parentheses {
                writer.skip(Kind::Comma);
                writer.token();
            }
        });
    }
}
