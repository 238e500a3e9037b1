//! `show`. Each function adds to the text so far, so that the time is linear at any depth.

use super::{Operation, returning};
use crate::ir::{Atom, Exit};
use crate::literal::Literal;
use crate::lower::Lowerer;
use crate::primitive::{ArrayPrimitive, Primitive, TextPrimitive};
use crate::source::Span;
use crate::types::{DataId, DataKind, Scalar, Type, TypeKind};

fn string(text: &str) -> Atom {
    Atom::Literal(Literal::Str(text.into()))
}

/// When a value needs parentheses after a constructor's name.
#[derive(PartialEq)]
enum Parentheses {
    Never,
    IfNegative,
    IfItHasPayload,
    /// It is shown as a call, such as `Set.from_list [1]`.
    Always,
}

impl Lowerer<'_> {
    pub(in crate::lower) fn plain_text(&mut self, value: Atom, span: Span) -> Atom {
        let ty = self.code.type_of(&value);
        if let TypeKind::Scalar(scalar) = self.program.types.kind(ty) {
            let to_str = Primitive::Scalar(scalar.description().to_str);
            return self.code.primitive(to_str, vec![value], Type::STR, span).into();
        }
        if ty == Type::STR { value } else { self.show(value, span) }
    }

    pub(in crate::lower) fn show(&mut self, value: Atom, span: Span) -> Atom {
        self.show_after(string(""), value, span)
    }

    fn append(&mut self, text: Atom, more: Atom, span: Span) -> Atom {
        if text == string("") {
            return more;
        }
        self.code.primitive(Primitive::Concat, vec![text, more], Type::STR, span).into()
    }

    fn show_after(&mut self, text: Atom, value: Atom, span: Span) -> Atom {
        let shown = match self.program.types.kind(self.code.type_of(&value)) {
            TypeKind::Unit => string("()"),
            TypeKind::Function(..) => string("function"),
            TypeKind::Slot(_) | TypeKind::Variable(_) => string("opaque"),
            TypeKind::Int | TypeKind::Float | TypeKind::Str => {
                self.code.primitive(Primitive::Show, vec![value], Type::STR, span).into()
            }
            TypeKind::Scalar(scalar) => {
                let show = Primitive::Scalar(scalar.description().show);
                self.code.primitive(show, vec![value], Type::STR, span).into()
            }
            TypeKind::Bool | TypeKind::Array(_) | TypeKind::Vector(_) | TypeKind::Data(..) => {
                return self.call_derived(Operation::Show, vec![text, value], span);
            }
        };
        self.append(text, shown, span)
    }

    pub(super) fn show_body(&mut self, text: Atom, value: &Atom, span: Span) -> Exit {
        let ty = self.code.type_of(value);
        let id = match *self.program.types.kind(ty) {
            TypeKind::Bool => {
                let word = |word| {
                    let text = text.clone();
                    move |this: &mut Self| returning(this.append(text, string(word), span))
                };
                return self.branch(value.clone(), word("true"), word("false"));
            }
            TypeKind::Data(DataId::LIST, _) => {
                return self.show_list_body(&text, value, ["[]", "["], span);
            }
            TypeKind::Data(id, _) => id,
            TypeKind::Vector(_) => {
                let parts = self.spread(value);
                return self.show_vector(text, "(", parts, span);
            }
            TypeKind::Array(element) => {
                let (to_list, ty) =
                    (Primitive::Array(ArrayPrimitive::ToList), self.program.types.list(element));
                let list = self.code.primitive(to_list, vec![value.clone()], ty, span);
                return self.show_call(text, "Array.from_list ", list.into(), span);
            }
            TypeKind::Unit
            | TypeKind::Int
            | TypeKind::Float
            | TypeKind::Str
            | TypeKind::Scalar(_)
            | TypeKind::Function(..)
            | TypeKind::Slot(_)
            | TypeKind::Variable(_) => {
                unreachable!("these are shown in place")
            }
        };
        match self.program.types.data[id].kind {
            DataKind::Map | DataKind::Set => {
                let maker = format!("{}.from_list ", self.program.types.data[id].name);
                let list = self.collection_list(value, span);
                self.show_call(text, &maker, list, span)
            }
            DataKind::Regex => {
                let source = self.field(value, 0, Type::STR);
                self.show_call(text, "Regex.new ", source, span)
            }
            DataKind::Record => self.show_record(text, value, id, span),
            DataKind::Variant => self.on_each_constructor(value, |this, constructor, fields| {
                let name = this.program.types.data[id].constructors[constructor].name.clone();
                this.show_variant(text.clone(), &name, fields, span)
            }),
        }
    }

    fn show_call(&mut self, text: Atom, function: &str, argument: Atom, span: Span) -> Exit {
        let text = self.append(text, string(function), span);
        returning(self.show_after(text, argument, span))
    }

    /// `marks` are what stands for the empty list, and what comes before an item.
    pub(super) fn show_list_body(
        &mut self,
        text: &Atom,
        list: &Atom,
        marks: [&str; 2],
        span: Span,
    ) -> Exit {
        self.on_each_constructor(list, |this, constructor, fields| {
            let text = this.append(text.clone(), string(marks[constructor]), span);
            let Ok([item, rest]) = <[Atom; 2]>::try_from(fields) else { return returning(text) };
            let text = this.show_after(text, item, span);
            returning(this.call_derived(Operation::ShowRest, vec![text, rest], span))
        })
    }

    fn show_vector(&mut self, text: Atom, opening: &str, parts: Vec<Atom>, span: Span) -> Exit {
        let before = std::iter::once(opening).chain(std::iter::repeat(", ")).map(str::to_string);
        self.show_series(text, before.zip(parts).collect(), ")", span)
    }

    fn show_record(&mut self, text: Atom, record: &Atom, id: DataId, span: Span) -> Exit {
        let values = self.spread(record);
        let fields = self.program.types.data[id].constructors[0].fields.iter().enumerate();
        let before = fields.map(|(index, field)| {
            let name = field.name.as_deref().unwrap_or_default();
            format!("{} {name}: ", if index == 0 { "{" } else { "," })
        });
        let closing = if values.is_empty() { "{}" } else { " }" };
        self.show_series(text, before.zip(values).collect(), closing, span)
    }

    fn show_series(
        &mut self,
        mut text: Atom,
        parts: Vec<(String, Atom)>,
        closing: &str,
        span: Span,
    ) -> Exit {
        for (before, part) in parts {
            text = self.append(text, string(&before), span);
            text = self.show_after(text, part, span);
        }
        returning(self.append(text, string(closing), span))
    }

    fn show_variant(&mut self, text: Atom, name: &str, mut fields: Vec<Atom>, span: Span) -> Exit {
        if fields.len() > 1 {
            return self.show_vector(text, &format!("{name} ("), fields, span);
        }
        let Some(payload) = fields.pop() else {
            return returning(self.append(text, string(name), span));
        };
        let text = self.append(text, string(&format!("{name} ")), span);
        let may_need_parentheses =
            self.parentheses(self.code.type_of(&payload)) != Parentheses::Never;
        returning(match may_need_parentheses {
            true => self.call_derived(Operation::ShowPayload, vec![text, payload], span),
            false => self.show_after(text, payload, span),
        })
    }

    fn parentheses(&self, ty: Type) -> Parentheses {
        match self.program.types.kind(ty) {
            TypeKind::Int | TypeKind::Float | TypeKind::Scalar(Scalar::Decimal) => {
                Parentheses::IfNegative
            }
            TypeKind::Scalar(Scalar::Date | Scalar::Instant) | TypeKind::Array(_) => {
                Parentheses::Always
            }
            TypeKind::Unit
            | TypeKind::Bool
            | TypeKind::Str
            | TypeKind::Vector(_)
            | TypeKind::Data(DataId::LIST, _)
            | TypeKind::Function(..)
            | TypeKind::Slot(_)
            | TypeKind::Variable(_) => Parentheses::Never,
            TypeKind::Data(id, _) => match self.program.types.data[*id].kind {
                DataKind::Record => Parentheses::Never,
                DataKind::Variant => Parentheses::IfItHasPayload,
                DataKind::Map | DataKind::Set | DataKind::Regex => Parentheses::Always,
            },
        }
    }

    pub(super) fn show_payload_body(&mut self, text: &Atom, value: &Atom, span: Span) -> Exit {
        let ty = self.code.type_of(value);
        let bare = |this: &mut Self| returning(this.show_after(text.clone(), value.clone(), span));
        let enclosed =
            |this: &mut Self| this.show_vector(text.clone(), "(", vec![value.clone()], span);
        let parentheses = self.parentheses(ty);
        if parentheses == Parentheses::Always {
            return enclosed(self);
        }
        if parentheses == Parentheses::IfNegative {
            let operands = vec![string("-"), self.show(value.clone(), span)];
            let negative = self.code.primitive(
                Primitive::Text(TextPrimitive::StartsWith),
                operands,
                Type::BOOL,
                span,
            );
            return self.branch(negative.into(), enclosed, bare);
        }
        let has_payload = self.joined(Type::BOOL, |this, destination| {
            this.on_each_constructor(value, |this, _, fields| {
                this.deliver(Ok(Atom::Literal(Literal::Bool(!fields.is_empty()))), destination)
            })
        });
        has_payload.map_or_else(|exit| exit, |condition| self.branch(condition, enclosed, bare))
    }
}
