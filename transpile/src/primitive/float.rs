//! The functions of floats.

use super::table::Ty::{Float, Int, Str};
use super::table::primitives;

primitives! {
    FloatPrimitive {
        Sqrt "sqrt" [Float] -> Float, Total;
        /// As JavaScript's `**`: a `nan` exponent, or 1 or -1 to an infinite one, gives `nan`.
        Pow "pow" [Float, Float] -> Float, Total;
        Exp "exp" [Float] -> Float, Total;
        Ln "ln" [Float] -> Float, Total;
        Log2 "log2" [Float] -> Float, Total;
        Log10 "log10" [Float] -> Float, Total;
        Sin "sin" [Float] -> Float, Total;
        Cos "cos" [Float] -> Float, Total;
        Tan "tan" [Float] -> Float, Total;
        Asin "asin" [Float] -> Float, Total;
        Acos "acos" [Float] -> Float, Total;
        Atan "atan" [Float] -> Float, Total;
        /// `y x`.
        Atan2 "atan2" [Float, Float] -> Float, Total;
        Floor "floor" [Float] -> Float, Total;
        Ceil "ceil" [Float] -> Float, Total;
        /// Halves go away from zero; the sign is kept.
        Round "round" [Float] -> Float, Total;
        /// `places number`. Fewer places than none count as none.
        ToFixed "float_to_fixed" [Int, Float] -> Str, Total;
    }
}

impl FloatPrimitive {
    /// What it gives in every back end, or `None` if it is no function of just these floats.
    pub fn compute(self, operands: &[f64]) -> Option<f64> {
        Some(match (self, operands) {
            (Self::Sqrt, &[x]) => x.sqrt(),
            (Self::Pow, &[base, exponent]) => floats::pow(base, exponent),
            (Self::Exp, &[x]) => floats::exp(x),
            (Self::Ln, &[x]) => floats::ln(x),
            (Self::Log2, &[x]) => floats::log2(x),
            (Self::Log10, &[x]) => floats::log10(x),
            (Self::Sin, &[x]) => floats::sin(x),
            (Self::Cos, &[x]) => floats::cos(x),
            (Self::Tan, &[x]) => floats::tan(x),
            (Self::Asin, &[x]) => floats::asin(x),
            (Self::Acos, &[x]) => floats::acos(x),
            (Self::Atan, &[x]) => floats::atan(x),
            (Self::Atan2, &[y, x]) => floats::atan2(y, x),
            (Self::Floor, &[x]) => x.floor(),
            (Self::Ceil, &[x]) => x.ceil(),
            (Self::Round, &[x]) => x.round(),
            _ => return None,
        })
    }
}
