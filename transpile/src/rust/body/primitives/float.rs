//! The functions of floats.

use quote::quote;

use super::{Expression, Printer};
use crate::ir::Atom;
use crate::primitive::FloatPrimitive as P;

impl Printer<'_, '_> {
    pub(super) fn float_primitive(&mut self, primitive: P, operands: &[Atom]) -> Expression {
        let function = match primitive {
            P::Sqrt => quote!(f64::sqrt),
            P::Pow => quote!(float::pow),
            P::Exp => quote!(f64::exp),
            P::Ln => quote!(f64::ln),
            P::Sin => quote!(f64::sin),
            P::Cos => quote!(f64::cos),
            P::Floor => quote!(f64::floor),
            P::Ceil => quote!(f64::ceil),
            P::Round => quote!(f64::round),
        };
        self.call_runtime(function, operands, false)
    }
}
