//! Types, as annotations and declarations write them.

use super::Parser;
use crate::syntax::ast::{BinaryOperator, Path, Type, TypeKind};
use crate::syntax::messages;
use crate::syntax::token::Kind;

impl Parser<'_> {
    pub(in crate::syntax) fn lone_type(&mut self) -> Type {
        let ty = self.ty();
        if !self.at(Kind::EndOfFile) {
            self.complain(self.expected("the end of the type"));
        }
        ty
    }

    pub(super) fn ty(&mut self) -> Type {
        let mut parameters = Vec::new();
        loop {
            let (start, last) = (self.span(), self.applied_type());
            if !self.eat(Kind::Arrow) {
                return parameters.into_iter().rev().fold(last, |result, (start, parameter)| {
                    Type {
                        kind: TypeKind::Function { parameter, result }.into(),
                        span: self.since(start),
                    }
                });
            }
            parameters.push((start, last));
        }
    }

    pub(super) fn applied_type(&mut self) -> Type {
        let start = self.span();
        let ty = if self.at(Kind::Upper) {
            let (path, mut arguments) = (self.path(), Vec::new());
            while self.starts_type() {
                arguments.push(self.type_atom());
            }
            Type { kind: TypeKind::Named { path, arguments }.into(), span: self.since(start) }
        } else {
            self.type_atom()
        };
        if self.foreign_type_suffix() {
            Type { span: self.since(start), ..self.error_type() }
        } else {
            ty
        }
    }

    /// Reads the rest of `int * str`, `int list` or `Option<int>`.
    fn foreign_type_suffix(&mut self) -> bool {
        const STAR: Kind = Kind::Operator(BinaryOperator::Multiply);
        let (what, ours) = match self.peek() {
            STAR => ("a vector type", "(int, str)"),
            Kind::Operator(BinaryOperator::Less) => ("a type with arguments", "Result int str"),
            Kind::Lower if self.text() == "list" => ("a list type", "[int]"),
            Kind::Lower if self.text() == "option" => ("an optional type", "Option int"),
            Kind::OpenBracket if self.peek_at(1) == Kind::CloseBracket => ("a list type", "[int]"),
            _ => return false,
        };
        self.complain(messages::foreign_type(self.span(), what, ours));
        if self.at(STAR) {
            while self.eat(STAR) {
                self.type_atom();
            }
        } else if self.eat(Kind::OpenBracket) {
            self.advance();
        } else if !self.eat(Kind::Lower) {
            self.skip_past(Kind::Operator(BinaryOperator::Greater));
        }
        true
    }

    pub(super) fn starts_type(&self) -> bool {
        let starts = matches!(self.peek(), Kind::Lower | Kind::Upper | Kind::TypeVariable)
            || self.peek().is_opening();
        starts && !self.at_foreign_definition()
    }

    pub(super) fn at_type_variable(&self) -> bool {
        let numbered =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        self.at(Kind::TypeVariable)
            || (self.at(Kind::Lower) && self.text().strip_prefix('t').is_some_and(numbered))
    }

    /// Whether the token `ahead` names one of the basic types.
    pub(super) fn at_type_name(&self, ahead: usize) -> bool {
        matches!(
            self.text_of(self.span_at(self.position + ahead)),
            "int" | "float" | "bool" | "str" | "ng"
        )
    }

    fn type_atom(&mut self) -> Type {
        let start = self.span();
        let named = |path| TypeKind::Named { path, arguments: Vec::new() };
        let kind = match self.peek() {
            _ if self.at_type_variable() => TypeKind::Variable(self.take_name()),
            Kind::Lower => named(Path { module: None, name: self.take_name() }),
            Kind::Upper => named(self.path()),
            Kind::OpenBracket => self.nested(|parser| {
                let (opening, element) = (parser.advance(), parser.ty());
                parser.close(opening, Kind::CloseBracket);
                TypeKind::List(element)
            }),
            Kind::OpenParenthesis if self.peek_at(1) == Kind::CloseParenthesis => {
                self.position += 2;
                self.report(messages::unit_type(self.since(start)));
                TypeKind::Error
            }
            Kind::OpenParenthesis => {
                let items = self.nested(|parser| {
                    let opening = parser.advance();
                    parser.series(opening, Kind::CloseParenthesis, Self::ty)
                });
                match <[Type; 1]>::try_from(items) {
                    Ok([only]) => return only,
                    Err(items) => TypeKind::Vector(items),
                }
            }
            Kind::OpenBrace => {
                self.report(messages::anonymous_record(start));
                self.record_type();
                TypeKind::Error
            }
            _ => {
                self.complain(self.expected("a type"));
                return self.error_type();
            }
        };
        Type { kind: kind.into(), span: self.since(start) }
    }

    pub(super) fn error_type(&self) -> Type {
        Type { kind: TypeKind::Error.into(), span: self.gap() }
    }
}
