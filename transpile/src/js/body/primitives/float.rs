//! The functions of floats. `Math` serves for those that every engine must compute alike.

use swc_ecma_ast::Expr;

use super::Body;
use crate::js::tree;
use crate::primitive::FloatPrimitive as P;

impl Body<'_, '_> {
    pub(super) fn float_primitive(&mut self, primitive: P, values: Vec<Expr>) -> Expr {
        let helper = match primitive {
            P::Sqrt | P::Floor | P::Ceil => {
                return tree::method(tree::name("Math"), primitive.description().name, values);
            }
            P::Round => "$round",
            P::Pow => "$pow",
            P::Exp => "$exp",
            P::Ln => "$ln",
            P::Log2 => "$log2",
            P::Log10 => "$log10",
            P::Sin => "$sin",
            P::Cos => "$cos",
            P::Tan => "$tan",
            P::Asin => "$asin",
            P::Acos => "$acos",
            P::Atan => "$atan",
            P::Atan2 => "$atan2",
            P::ToFixed => "$floatToFixed",
        };
        self.module.call_helper(helper, values)
    }
}
