//! The primitives on arrays.

use quote::quote;

use super::{Expression, Printer};
use crate::ir::Atom;
use crate::primitive::ArrayPrimitive as P;
use crate::source::Span;

impl Printer<'_, '_> {
    pub(super) fn array_primitive(
        &mut self,
        primitive: P,
        operands: &[Atom],
        checked: Option<Span>,
    ) -> Expression {
        let function = match primitive {
            P::Length => quote!(array::length),
        };
        self.call_with_place(function, operands, false, checked)
    }
}
