//! The layout of files, definitions and bindings.

use super::layout::Margin;
use super::writer::{Gap, Writer};
use crate::syntax::ast::{Binding, Definition, DefinitionKind, File, Member, Type, TypeBody};

impl Writer<'_> {
    pub fn file(&mut self, file: &File) {
        match file {
            File::Expression(expression) => {
                self.gap(Gap::HARD.paragraph());
                self.expression(expression);
            }
            File::Definitions(definitions) => {
                for definition in definitions {
                    self.gap(Gap::HARD.paragraph());
                    self.group(Margin::Line, |writer| writer.definition(definition));
                }
            }
        }
    }

    fn definition(&mut self, definition: &Definition) {
        if definition.public {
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

    fn type_body(&mut self, body: &TypeBody) {
        match body {
            TypeBody::Alias(ty) => {
                self.gap(Gap::LINE.indented());
                self.ty(ty);
            }
            TypeBody::Variants(variants) => {
                for (index, variant) in variants.iter().enumerate() {
                    self.gap(if index == 0 { Gap::LINE } else { Gap::LINE.paragraph() }.indented());
                    self.group(Margin::Line, |writer| writer.variant(variant));
                }
            }
            TypeBody::Record(fields) => {
                self.gap(Gap::SPACE);
                self.bracketed(fields.len(), Gap::LINE.paragraph(), |writer, index| {
                    writer.group(Margin::Line, |writer| {
                        writer.token();
                        writer.keyword();
                        writer.ty(&fields[index].ty);
                    });
                });
            }
        }
    }

    fn variant(&mut self, variant: &Member<Option<Type>>) {
        self.bar();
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
