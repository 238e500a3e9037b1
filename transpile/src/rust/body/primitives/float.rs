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
            P::Exp => quote!(float::exp),
            P::Ln => quote!(float::ln),
            P::Log2 => quote!(float::log2),
            P::Log10 => quote!(float::log10),
            P::Sin => quote!(float::sin),
            P::Cos => quote!(float::cos),
            P::Tan => quote!(float::tan),
            P::Asin => quote!(float::asin),
            P::Acos => quote!(float::acos),
            P::Atan => quote!(float::atan),
            P::Atan2 => quote!(float::atan2),
            P::ToFixed => quote!(float::to_fixed),
            P::Floor => quote!(f64::floor),
            P::Ceil => quote!(f64::ceil),
            P::Round => quote!(f64::round),
        };
        self.call_runtime(function, operands, false)
    }
}
