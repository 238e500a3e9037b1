//! The primitives on arrays.

use swc_ecma_ast::Expr;

use super::{Body, Operation};
use crate::primitive::ArrayPrimitive as P;

impl Body<'_, '_> {
    pub(super) fn array_primitive(
        &mut self,
        primitive: P,
        operation: Operation,
        values: Vec<Expr>,
    ) -> Expr {
        let helper = match primitive {
            P::Length => "$arrayLength",
        };
        self.call_for(operation, helper, values)
    }
}
