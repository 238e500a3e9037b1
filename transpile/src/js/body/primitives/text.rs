//! The primitives on strings.

use swc_ecma_ast::Expr;

use super::{Body, Operation};
use crate::js::tree;
use crate::primitive::TextPrimitive as P;

/// The method of the last operand, which takes the others. Its operands come in reverse.
pub fn method(primitive: P) -> Option<&'static str> {
    Some(match primitive {
        P::Contains => "includes",
        P::StartsWith => "startsWith",
        P::EndsWith => "endsWith",
        P::ToUpper => "toUpperCase",
        P::ToLower => "toLowerCase",
        _ => return None,
    })
}

impl Body<'_, '_> {
    pub(super) fn text_primitive(
        &mut self,
        primitive: P,
        operation: Operation,
        mut values: Vec<Expr>,
    ) -> Expr {
        if let Some(method) = method(primitive) {
            return tree::method(values.remove(0), method, values);
        }
        let helper = match primitive {
            P::Length => "$length",
            P::Slice => "$slice",
            P::Codes => "$codes",
            P::FromCodes => "$fromCodes",
            P::Split => "$split",
            P::Trim => "$trim",
            P::ToFloat => return tree::call(tree::name("Number"), values),
            _ => unreachable!("{primitive:?} is a method"),
        };
        self.call_for(operation, helper, values)
    }
}
