//! The layout of files, definitions and bindings.

use super::layout::Margin;
use super::writer::{Gap, Writer};
use crate::syntax::Parsed;
use crate::syntax::ast::{
    Attribute, Binding, Definition, DefinitionKind, File, Member, Type, TypeBody,
};
use crate::syntax::token::Kind;

impl Writer<'_> {
    pub fn file(&mut self, parsed: &Parsed) {
        for attribute in &parsed.attributes {
            self.gap(Gap::HARD.paragraph());
            self.attribute(attribute);
        }
        match &parsed.file {
            File::Expression(expression) => {
                self.gap(Gap::HARD.paragraph());
                self.expression(expression);
            }
            File::Definitions(definitions) => {
                for definition in definitions {
                    self.gap(Gap::HARD.paragraph());
                    self.attributes(&definition.attributes, Gap::HARD);
                    self.group(Margin::Line, |writer| {
                        writer.definition(definition);
                        writer.last_comments(definition.span);
                    });
                }
            }
        }
    }

    fn definition(&mut self, definition: &Definition) {
        for _ in 0..usize::from(definition.public) + usize::from(definition.opaque) {
            self.keyword();
        }
        self.keyword();
        match &definition.kind {
            DefinitionKind::Import { .. } => {
                self.token();
                self.spaced_token();
                self.token();
            }
            DefinitionKind::Extern { ty, .. } => {
                self.token();
                self.annotation(ty);
            }
            DefinitionKind::Type { parameters, body, .. } => {
                for _ in 0..=parameters.len() {
                    self.keyword();
                }
                self.token();
                self.type_body(body);
            }
            DefinitionKind::Let(binding) => self.binding(binding),
        }
    }

    /// Writes those of `attributes` that come next, and gives the rest. One that ended its line is
    /// followed by `new_line`.
    fn attributes<'t>(
        &mut self,
        mut attributes: &'t [Attribute],
        new_line: Gap,
    ) -> &'t [Attribute] {
        while let [attribute, rest @ ..] = attributes
            && self.next().kind == Kind::Attribute
        {
            self.attribute(attribute);
            self.gap(if self.next_starts_line_after(attribute.span) {
                new_line
            } else {
                Gap::SPACE
            });
            attributes = rest;
        }
        attributes
    }

    fn attribute(&mut self, attribute: &Attribute) {
        self.group(Margin::Line, |writer| {
            writer.tokens_until(attribute.name.span.end);
            if writer.next().kind == Kind::OpenParenthesis {
                writer.unbroken_if_short(|writer| {
                    writer.bracketed(attribute.options.len(), Gap::LINE, |writer, index| {
                        writer.token();
                        if attribute.options[index].value.is_some() {
                            writer.spaced_token();
                            writer.token();
                        }
                    });
                });
            }
            writer.tokens_until(attribute.span.end);
        });
    }

    fn type_body(&mut self, body: &TypeBody) {
        match body {
            TypeBody::Alias(ty) => {
                self.gap(Gap::LINE.indented());
                self.ty(ty);
            }
            TypeBody::Variants(variants) => {
                for (index, variant) in variants.iter().enumerate() {
                    self.gap(if index == 0 { Gap::LINE } else { Gap::LINE.paragraph() }.indented());
                    let after_bar = self.attributes(&variant.attributes, Gap::HARD.indented());
                    self.group(Margin::Line, |writer| writer.variant(after_bar, variant));
                }
            }
            TypeBody::Record(fields) => {
                self.gap(Gap::SPACE);
                self.bracketed(fields.len(), Gap::LINE.paragraph(), |writer, index| {
                    writer.attributes(&fields[index].attributes, Gap::HARD.indented());
                    writer.group(Margin::Line, |writer| {
                        writer.token();
                        writer.keyword();
                        writer.ty(&fields[index].ty);
                    });
                });
            }
        }
    }

    fn variant(&mut self, attributes: &[Attribute], variant: &Member<Option<Type>>) {
        self.bar();
        self.attributes(attributes, Gap::SPACE);
        self.token();
        if let Some(payload) = &variant.ty {
            self.gap(Gap::SPACE);
            self.ty(payload);
        }
    }

    /// From after `let` or `bind` to the end of the value.
    pub fn binding(&mut self, binding: &Binding) {
        if binding.recursive {
            self.keyword();
        }
        self.group(Margin::Outer, |writer| {
            writer.parameter(&binding.head);
            for parameter in &binding.parameters {
                writer.gap(Gap::FILL.indented().indented());
                writer.parameter(parameter);
            }
        });
        self.gap(Gap::SPACE);
        self.token();
        self.value(&binding.value);
    }
}
