//! Files, definitions, and the binding that `let` and `bind` share.

use super::Parser;
use super::attribute::Preamble;
use crate::source::Span;
use crate::syntax::ast::{
    Binding, Definition, DefinitionKind, File, Member, Name, Parameter, Pattern, PatternKind, Type,
    TypeBody,
};
use crate::syntax::lexer::string_value;
use crate::syntax::messages::{self, Form};
use crate::syntax::token::Kind;

impl Parser<'_> {
    pub(in crate::syntax) fn file(&mut self) -> File {
        if self.at(Kind::EndOfFile)
            || self.starts_definition_at(self.position)
            || self.at_foreign_definition()
        {
            return File::Definitions(self.definitions());
        }
        let expression = self.expression();
        self.skip_leftovers();
        if self.at(Kind::EndOfFile) {
            return File::Expression(expression);
        }
        self.complain(messages::definition_after_expression(self.span(), expression.span));
        File::Definitions(self.definitions())
    }

    fn definitions(&mut self) -> Vec<Definition> {
        let mut definitions = Vec::new();
        while !self.at(Kind::EndOfFile) {
            self.definition_start = self.position;
            definitions.extend(self.definition());
            self.skip_leftovers();
        }
        definitions
    }

    /// Reports what stands between a whole expression or definition and the next definition.
    fn skip_leftovers(&mut self) {
        if self.at(Kind::Semicolon) {
            let first = self.span();
            while self.eat(Kind::Semicolon) {}
            self.report(messages::semicolon(self.since(first)));
            self.quiet_before = self.position + 1;
        }
        let at_next = |parser: &Self| {
            parser.at(Kind::EndOfFile)
                || parser.starts_definition_at(parser.position)
                || parser.at_foreign_definition()
        };
        if at_next(self) {
            return;
        }
        let unmatched = |opener| messages::unmatched(self.span(), self.text(), opener);
        self.complain(match self.peek() {
            Kind::CloseParenthesis => unmatched("("),
            Kind::CloseBracket => unmatched("["),
            Kind::CloseBrace => unmatched("{"),
            Kind::Bar if !self.starts_line(self.position) => {
                messages::bit_operator(self.span(), "|")
            }
            Kind::End | Kind::Bar => unmatched("switch"),
            Kind::In => unmatched("bind"),
            Kind::Then | Kind::Else => unmatched("if"),
            Kind::Arrow => unmatched("fn"),
            Kind::FatArrow => self.expected("an operator").help(Form::Function.help()),
            Kind::LeftArrow if self.previous() == Some(Kind::CloseBracket) => {
                messages::arrow_for_assignment(self.span())
            }
            Kind::LeftArrow => messages::arrow_for_comparison(self.span()),
            Kind::Comma => {
                self.expected("an operator").help("a vector needs parentheses: `(a, b)`")
            }
            Kind::Question => self.expected("an operator").help(Form::If.help()),
            Kind::Let => messages::local_let(self.span()),
            _ => self.expected("an operator or the next definition"),
        });
        while !at_next(self) {
            self.advance();
        }
    }

    fn definition(&mut self) -> Option<Definition> {
        let start = self.span();
        let Preamble { doc, attributes } = self.preamble();
        let visibility = self.span();
        let public = self.eat(Kind::Pub);
        if public {
            self.refuse_attributes();
        }
        let opaque = self.opaque(public);
        let keyword = self.span();
        let kind = if self.eat(Kind::Let) {
            DefinitionKind::Let(self.binding(Form::Let, keyword))
        } else if self.eat(Kind::Type) {
            self.type_definition(keyword)
        } else if self.eat(Kind::Extern) {
            self.extern_definition(keyword)
        } else if self.eat(Kind::Import) {
            if public {
                self.report(messages::public_import(visibility));
            }
            self.import(keyword)?
        } else {
            self.foreign_definition()?
        };
        Some(Definition { kind, public, opaque, attributes, doc, span: self.since(start) })
    }

    /// `opaque` is no keyword: it has its meaning only between `pub` and `type`.
    fn opaque(&mut self, public: bool) -> bool {
        if !self.at_word("opaque") || !self.peek_at(1).starts_definition() {
            return false;
        }
        let word = self.advance();
        if !self.at(Kind::Type) {
            self.report(messages::opaque_value(word));
        } else if !public {
            self.report(messages::private_opaque(word));
        }
        public && self.at(Kind::Type)
    }

    fn import(&mut self, keyword: Span) -> Option<DefinitionKind> {
        if !matches!(self.peek(), Kind::Upper | Kind::Lower) {
            self.complain(self.expected("a name for the module").help(Form::Import.help()));
            return None;
        }
        let name = self.declared_name("a module", Kind::Upper, Form::Import);
        self.expect(Kind::LeftArrow, Form::Import, keyword);
        if !self.at(Kind::Str) {
            self.complain(self.expected("a path in quotes").help(Form::Import.help()));
            return None;
        }
        let path = string_value(self.text()).into();
        Some(DefinitionKind::Import { name, path, path_span: self.advance() })
    }

    fn extern_definition(&mut self, keyword: Span) -> DefinitionKind {
        let name = self.declared_name("a function", Kind::Lower, Form::Extern);
        let ty = self.annotation().unwrap_or_else(|| {
            let error = self.expected("a type in square brackets");
            self.complain(error.label(keyword, "for this `extern`").help(Form::Extern.help()));
            self.error_type()
        });
        DefinitionKind::Extern { name, ty }
    }

    pub(super) fn type_definition(&mut self, keyword: Span) -> DefinitionKind {
        let name = self.declared_name("a type", Kind::Upper, Form::Type);
        let mut parameters = Vec::new();
        while self.at_type_variable() || self.at(Kind::Lower) {
            if !self.at_type_variable() {
                self.report(messages::respell(
                    self.span(),
                    self.text(),
                    &format!("'{}", self.text()),
                ));
            }
            parameters.push(self.take_name());
        }
        self.expect(Kind::Equals, Form::Type, keyword);
        let body = if self.at(Kind::OpenBrace) {
            TypeBody::Record(self.record_type())
        } else if self.at_next_variant() || self.at_bare_variants() {
            TypeBody::Variants(self.variants())
        } else {
            TypeBody::Alias(self.ty())
        };
        DefinitionKind::Type { name, parameters, body }
    }

    /// `First | Second`, where only the later `|` tells it from an alias.
    fn at_bare_variants(&self) -> bool {
        let decides = |kind: Kind| {
            matches!(kind, Kind::Bar | Kind::Equals | Kind::Attribute | Kind::EndOfFile)
                || kind.starts_definition()
        };
        let decider = (self.position..).find(|&position| decides(self.token(position).kind));
        let has_bar = decider
            .is_some_and(|decider| self.token(self.after_attributes(decider)).kind == Kind::Bar);
        let has_attribute = self.at(Kind::Attribute)
            && self.token(self.after_attributes(self.position)).kind == Kind::Upper;
        (self.at(Kind::Upper) && has_bar) || has_attribute
    }

    /// Attributes with no `|` after them belong to the next definition.
    fn at_next_variant(&self) -> bool {
        self.token(self.after_attributes(self.position)).kind == Kind::Bar
    }

    fn variants(&mut self) -> Vec<Member<Option<Type>>> {
        let mut variants = Vec::new();
        while variants.is_empty() || self.at_next_variant() {
            let Preamble { doc, mut attributes } = self.preamble();
            let after_bar = if self.eat(Kind::Bar) { self.preamble() } else { Preamble::default() };
            let doc = doc.or(after_bar.doc);
            attributes.extend(after_bar.attributes);
            let name = self.declared_name("a constructor", Kind::Upper, Form::Type);
            if self.guessing && self.at_word("of") {
                self.report(messages::foreign_type(
                    self.span(),
                    "a constructor with a value",
                    "Name int",
                ));
                self.advance();
            }
            let ty = self.starts_type().then(|| self.ty());
            if self.starts_type() {
                self.complain(messages::several_payloads(self.span()));
                while self.starts_type() {
                    self.ty();
                }
            }
            variants.push(Member { name, ty, attributes, doc });
        }
        variants
    }

    pub(super) fn record_type(&mut self) -> Vec<Member<Type>> {
        self.nested(|parser| {
            let opening = parser.open_record();
            parser.series(opening, Kind::CloseBrace, |parser| {
                let Preamble { doc, attributes } = parser.preamble();
                let name = parser.field_name(Form::RecordType);
                parser.expect(Kind::Colon, Form::RecordType, name.span);
                Member { name, ty: parser.ty(), attributes, doc }
            })
        })
    }

    fn declared_name(&mut self, what: &str, case: Kind, form: Form) -> Name {
        match self.peek() {
            kind if kind == case => self.take_name(),
            Kind::Lower | Kind::Upper => {
                let name = self.take_name();
                self.report(messages::wrong_case(name.span, what, &name.text, case == Kind::Upper));
                name
            }
            _ => {
                self.complain(self.expected(&format!("the name of {what}")).help(form.help()));
                self.missing_name()
            }
        }
    }

    /// What follows the `let` or `bind` at `keyword`, up to the end of the value.
    pub(super) fn binding(&mut self, form: Form, keyword: Span) -> Binding {
        let mut recursive = self.eat(Kind::Rec);
        let head = self.head();
        let named = matches!(*head.pattern.kind, PatternKind::Variable(_));
        if recursive && !named {
            self.complain(messages::recursive_pattern(head.pattern.span));
            recursive = false;
        }
        let mut parameters = Vec::new();
        while named && self.starts_parameter() {
            parameters.push(self.later_parameter());
        }
        self.expect(Kind::LeftArrow, form, keyword);
        Binding { recursive, head, parameters, value: self.expression() }
    }

    fn head(&mut self) -> Parameter {
        let capitalised_function = self.at(Kind::Upper)
            && self.guessing
            && matches!((self.peek_at(1), self.peek_at(2)), (Kind::Lower, Kind::Lower));
        if !capitalised_function {
            return self.parameter();
        }
        let name = self.declared_name("a function", Kind::Lower, Form::Let);
        let pattern = Pattern { span: name.span, kind: PatternKind::Variable(name).into() };
        Parameter { pattern, annotation: None }
    }
}
