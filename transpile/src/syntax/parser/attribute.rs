//! Attributes, and the doc comments among them.

use std::rc::Rc;

use super::Parser;
use crate::source::Span;
use crate::syntax::ast::{Attribute, AttributeOption, Name, Text};
use crate::syntax::lexer::string_value;
use crate::syntax::messages::{self, Form};
use crate::syntax::token::Kind;

/// What stands before a definition, a field or a constructor.
#[derive(Default)]
pub(super) struct Preamble {
    pub doc: Option<Rc<str>>,
    pub attributes: Vec<Attribute>,
}

impl Parser<'_> {
    pub(in crate::syntax) fn file_attributes(&mut self) -> Vec<Attribute> {
        std::iter::from_fn(|| self.at(Kind::FileAttribute).then(|| self.attribute())).collect()
    }

    pub(super) fn preamble(&mut self) -> Preamble {
        let (mut docs, mut attributes) = (Vec::from_iter(self.doc()), Vec::new());
        while self.at_attribute() {
            if self.at(Kind::FileAttribute) {
                self.report(messages::late_file_attribute(self.span()));
                self.attribute();
            } else {
                attributes.push(self.attribute());
            }
            docs.extend(self.doc());
        }
        Preamble { doc: (!docs.is_empty()).then(|| docs.join("\n").into()), attributes }
    }

    pub(super) fn at_attribute(&self) -> bool {
        matches!(self.peek(), Kind::Attribute | Kind::FileAttribute)
    }

    /// Reports and skips attributes where none can stand.
    pub(super) fn refuse_attributes(&mut self) {
        if self.at_attribute() {
            self.report(messages::misplaced_attribute(self.span()));
            self.preamble();
        }
    }

    /// The first token from `position` on that is no part of an attribute.
    pub(super) fn after_attributes(&self, mut position: usize) -> usize {
        while self.token(position).kind == Kind::Attribute {
            let rest = self.tokens[position..].iter();
            let length = rest.take_while(|token| token.kind != Kind::CloseBracket).count();
            position += length + 1;
        }
        position
    }

    fn attribute(&mut self) -> Attribute {
        let (start, opening) = (self.advance(), self.advance());
        let name = self.attribute_word("the name of an attribute");
        let (mut options, mut rust) = (Vec::new(), None);
        if self.at(Kind::RustTokens) {
            let whole = self.advance();
            let span = Span { start: whole.start + 1, end: whole.end - 1, ..whole };
            rust = Some(Text { text: self.text_of(span).into(), span });
        } else if self.at(Kind::OpenParenthesis) {
            let opening = self.advance();
            options = self.series(opening, Kind::CloseParenthesis, Self::attribute_option);
            options.retain(|option| !option.key.text.is_empty());
        } else if !self.at(Kind::CloseBracket) {
            self.complain(self.expected("`(` or `]`").help(Form::Attribute.help()));
        }
        self.close(opening, Kind::CloseBracket);
        Attribute { name, options, rust, span: self.since(start) }
    }

    fn attribute_option(&mut self) -> AttributeOption {
        let key = self.attribute_word("the name of an option");
        if self.stands_for(Kind::Equals) {
            self.expect(Kind::Equals, Form::Attribute, key.span);
        } else if !self.eat(Kind::Equals) {
            if matches!(self.peek(), Kind::OpenParenthesis | Kind::CONS | Kind::Str) {
                self.complain(self.expected("`=`, `,` or `)`").help(Form::Attribute.help()));
            }
            return AttributeOption { key, value: None };
        }
        if !self.at(Kind::Str) {
            self.complain(self.expected("text in quotes").help(Form::Attribute.help()));
            return AttributeOption { key, value: None };
        }
        let value = Text { text: string_value(self.text()).into(), span: self.advance() };
        AttributeOption { key, value: Some(value) }
    }

    fn attribute_word(&mut self, what: &str) -> Name {
        if self.peek().is_word() {
            return self.take_name();
        }
        self.complain(self.expected(what).help(Form::Attribute.help()));
        self.missing_name()
    }
}
