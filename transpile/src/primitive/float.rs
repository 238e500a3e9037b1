//! The functions of floats.

use super::table::Ty::Float;
use super::table::primitives;

primitives! {
    FloatPrimitive {
        Sqrt "sqrt" [Float] -> Float, Total;
        /// As JavaScript's `**`: a `nan` exponent, or 1 or -1 to an infinite one, gives `nan`.
        Pow "pow" [Float, Float] -> Float, Total;
        Exp "exp" [Float] -> Float, Total;
        Ln "ln" [Float] -> Float, Total;
        Sin "sin" [Float] -> Float, Total;
        Cos "cos" [Float] -> Float, Total;
        Floor "floor" [Float] -> Float, Total;
        Ceil "ceil" [Float] -> Float, Total;
        /// Halves go away from zero; the sign is kept.
        Round "round" [Float] -> Float, Total;
    }
}
