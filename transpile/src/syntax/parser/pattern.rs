//! Patterns and parameters.

use super::Parser;
use crate::literal::Literal;
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, Parameter, Pattern, PatternKind, Text, Type};
use crate::syntax::lexer::string_value;
use crate::syntax::messages::{self, Form};
use crate::syntax::token::Kind;

const CARET: Kind = Kind::Operator(BinaryOperator::Concat);

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Pattern {
        self.cons_pattern(false)
    }

    /// The pattern after `fn`, `bind` or `let`, with its annotation.
    pub(super) fn parameter(&mut self) -> Parameter {
        Parameter { pattern: self.cons_pattern(true), annotation: self.annotation() }
    }

    /// One that follows a name or another parameter.
    pub(super) fn later_parameter(&mut self) -> Parameter {
        Parameter { pattern: self.pattern_atom(), annotation: self.annotation() }
    }

    /// A pattern inside brackets, where `|` cannot start an arm.
    fn alternatives(&mut self) -> Pattern {
        let (start, first) = (self.span(), self.pattern());
        if !self.at(Kind::Bar) {
            return first;
        }
        let mut alternatives = vec![first];
        while self.eat(Kind::Bar) {
            alternatives.push(self.pattern());
        }
        Pattern { kind: PatternKind::Alternatives(alternatives).into(), span: self.since(start) }
    }

    pub(super) fn annotation(&mut self) -> Option<Type> {
        if self.at(Kind::Colon) {
            self.report(messages::colon_annotation(self.span()));
            self.advance();
            return Some(self.applied_type());
        }
        self.at_annotation().then(|| {
            let opening = self.advance();
            let ty = self.ty();
            if self.at(Kind::Comma) {
                self.complain(self.expected("`]`").help(Form::Annotation.help()));
            }
            self.close(opening, Kind::CloseBracket);
            ty
        })
    }

    fn at_annotation(&self) -> bool {
        self.at(Kind::OpenBracket) && self.peek_at(1) != Kind::CloseBracket
    }

    fn cons_pattern(&mut self, annotated: bool) -> Pattern {
        let mut heads = Vec::new();
        loop {
            let start = self.span();
            let last = self.constructor_pattern(annotated);
            self.refuse_what_follows(&last, start, annotated);
            if self.at(Kind::Colon)
                && self.peek_at(1) == Kind::Lower
                && !annotated
                && !self.at_type_name(1)
            {
                self.report(messages::respell(self.span(), ":", "::"));
                self.advance();
            } else if !self.eat(Kind::CONS) {
                return heads.into_iter().rev().fold(last, |tail, (start, head)| Pattern {
                    kind: PatternKind::Cons { head, tail }.into(),
                    span: self.since(start),
                });
            }
            heads.push((start, last));
        }
    }

    /// Explains the mistakes that can follow `last`, a pattern that began at `start`.
    fn refuse_what_follows(&mut self, last: &Pattern, start: Span, annotated: bool) {
        if self.at(CARET) {
            self.report(messages::misplaced_prefix(self.span()));
            self.advance();
            self.pattern_atom();
        } else if self.guessing && !annotated && self.at_word("as") {
            self.report(messages::as_pattern(self.span()));
            self.advance();
            self.advance();
        } else if let PatternKind::Named { pattern, .. } = &*last.kind
            && matches!(*pattern.kind, PatternKind::Variable(_) | PatternKind::Wildcard)
            && last.span.start == start.start
            && self.at(Kind::CONS)
        {
            self.report(messages::name_before_cons(last.span));
        }
    }

    /// `name @`, and what `inner` reads.
    fn named_pattern(&mut self, inner: impl FnOnce(&mut Self) -> Pattern) -> Pattern {
        let (start, name) = (self.span(), self.take_name());
        let pattern = self.nested(|parser| {
            parser.advance();
            inner(parser)
        });
        Pattern { kind: PatternKind::Named { name, pattern }.into(), span: self.since(start) }
    }

    fn prefix_pattern(&mut self, annotated: bool) -> Pattern {
        let prefix = Text { text: string_value(self.text()).into(), span: self.advance() };
        let rest = self.nested(|parser| {
            parser.advance();
            parser.constructor_pattern(annotated)
        });
        let span = self.since(prefix.span);
        Pattern { kind: PatternKind::Prefix { prefix, rest }.into(), span }
    }

    /// If `annotated`, a `[` after the constructor opens an annotation and not its payload.
    fn constructor_pattern(&mut self, annotated: bool) -> Pattern {
        match (self.peek(), self.peek_at(1)) {
            (Kind::Upper, _) => {}
            (Kind::Lower, Kind::At) => {
                return self.named_pattern(|parser| parser.constructor_pattern(annotated));
            }
            (Kind::Str, CARET) => return self.prefix_pattern(annotated),
            _ => return self.pattern_atom(),
        }
        let (start, path) = (self.span(), self.path());
        let more = |parser: &Self| {
            parser.starts_pattern()
                && !(annotated && parser.at_annotation())
                && !(parser.guessing && parser.at_word("when"))
                && !(parser.guessing && parser.at_word("as") && parser.peek_at(1) == Kind::Lower)
        };
        let payload = more(self).then(|| self.pattern_atom());
        if !annotated && more(self) && self.parameters_end_in(Kind::Arrow) {
            self.complain(messages::several_payloads(self.span()));
            while more(self) {
                self.pattern_atom();
            }
            return Pattern { kind: PatternKind::Error.into(), span: self.since(start) };
        }
        Pattern { kind: PatternKind::Constructor { path, payload }.into(), span: self.since(start) }
    }

    fn starts_pattern(&self) -> bool {
        use Kind::*;
        matches!(self.peek(), Lower | Upper | Underscore | Invalid)
            || self.peek().is_literal()
            || (matches!(self.peek(), Kind::MINUS | TightMinus) && self.peek_at(1).is_number())
            || self.peek().is_opening()
    }

    pub(super) fn starts_parameter(&self) -> bool {
        (self.starts_pattern() && !(self.guessing && self.at_block())) || self.at_keyword_as_name()
    }

    pub(super) fn pattern_atom(&mut self) -> Pattern {
        let start = self.span();
        let kind = match self.peek() {
            Kind::Lower if self.peek_at(1) == Kind::At => {
                return self.named_pattern(Self::pattern_atom);
            }
            Kind::Lower => PatternKind::Variable(self.take_name()),
            Kind::Upper => PatternKind::Constructor { path: self.path(), payload: None },
            Kind::OpenParenthesis if self.peek_at(1) == Kind::CloseParenthesis => {
                self.position += 2;
                PatternKind::Literal(Literal::Unit)
            }
            Kind::OpenParenthesis => {
                match <[Pattern; 1]>::try_from(self.bracketed_patterns(Kind::CloseParenthesis)) {
                    Ok([only]) => return only,
                    Err(items) => PatternKind::Vector(items),
                }
            }
            Kind::OpenBracket => PatternKind::List(self.bracketed_patterns(Kind::CloseBracket)),
            Kind::OpenBrace => self.nested(|parser| {
                let opening = parser.open_record();
                let fields = parser.fields(opening, Self::alternatives);
                if fields.is_empty() { PatternKind::Error } else { PatternKind::Record(fields) }
            }),
            _ if self.eat(Kind::Underscore) => PatternKind::Wildcard,
            _ if self.eat(Kind::Invalid) => PatternKind::Error,
            _ if self.starts_pattern() => self.literal_pattern(),
            _ if self.at_keyword_as_name() => {
                let name = self.take_name();
                self.report(messages::keyword_as_name(name.span, &name.text));
                self.quiet_before = self.next_definition();
                PatternKind::Variable(name)
            }
            _ => {
                self.complain(self.expected("a name or a pattern"));
                return Pattern { kind: PatternKind::Error.into(), span: self.gap() };
            }
        };
        Pattern { kind: kind.into(), span: self.since(start) }
    }

    fn bracketed_patterns(&mut self, closing: Kind) -> Vec<Pattern> {
        self.nested(|parser| {
            let opening = parser.advance();
            parser.series(opening, closing, |parser| {
                if matches!(parser.peek(), Kind::TwoDots | Kind::ThreeDots) {
                    parser.complain(messages::list_rest(parser.span()));
                    parser.advance();
                }
                let pattern = parser.alternatives();
                if parser.at(Kind::Colon) {
                    parser.annotation();
                } else if parser.at_annotation() {
                    parser.complain(messages::inner_annotation(parser.span()));
                    parser.annotation();
                }
                pattern
            })
        })
    }

    fn literal_pattern(&mut self) -> PatternKind {
        let negative = self.eat(Kind::MINUS) || self.eat(Kind::TightMinus);
        if self.at(Kind::Float) {
            self.report(messages::float_pattern(self.span()));
            self.advance();
            return PatternKind::Error;
        }
        self.literal(negative).map_or(PatternKind::Error, PatternKind::Literal)
    }
}
