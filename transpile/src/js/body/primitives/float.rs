//! The functions of floats.

use swc_ecma_ast::Expr;

use super::Body;
use crate::js::tree;
use crate::primitive::FloatPrimitive as P;

impl Body<'_, '_> {
    pub(super) fn float_primitive(&mut self, primitive: P, values: Vec<Expr>) -> Expr {
        let function = match primitive {
            P::Round => return self.module.call_helper("$round", values),
            P::Ln => "log",
            P::Sqrt | P::Pow | P::Exp | P::Sin | P::Cos | P::Floor | P::Ceil => {
                primitive.description().name
            }
        };
        tree::method(tree::name("Math"), function, values)
    }
}
