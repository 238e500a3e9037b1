//! The primitives on strings.

use quote::quote;

use super::{Expression, Printer};
use crate::ir::Atom;
use crate::primitive::TextPrimitive as P;
use crate::source::Span;

impl Printer<'_, '_> {
    pub(super) fn text_primitive(
        &mut self,
        primitive: P,
        operands: &[Atom],
        checked: Option<Span>,
    ) -> Expression {
        let function = match primitive {
            P::Length => quote!(text::length),
            P::Slice => quote!(text::slice),
            P::Codes => quote!(text::codes),
            P::FromCodes => quote!(text::from_codes),
            P::Split => quote!(text::split),
            P::Contains => quote!(text::contains),
            P::StartsWith => quote!(text::starts_with),
            P::EndsWith => quote!(text::ends_with),
            P::Trim => quote!(text::trim),
            P::ToUpper => quote!(text::to_upper),
            P::ToLower => quote!(text::to_lower),
            P::ToFloat => quote!(text::to_float),
        };
        // These share their operand's buffer, or need its length in scalar values.
        let is_plain = !matches!(primitive, P::Length | P::Slice | P::Split | P::Trim);
        self.call_with_place(function, operands, is_plain, checked)
    }
}
