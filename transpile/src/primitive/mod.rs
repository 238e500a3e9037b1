//! The operations that the evaluator and every back end implement themselves, in one typed table.
//!
//! All else, the standard library included, is written in terms of these. Each family has a file
//! here, and one of the same name in the evaluator and in each back end.

mod array;
mod float;
mod scalar;
mod table;
mod text;

pub use self::array::{ArrayPrimitive, MOST_ARRAY_ITEMS};
pub use self::float::FloatPrimitive;
pub use self::scalar::ScalarPrimitive;
use self::table::Ty::{Bool, Float, Int, Slot, Str, Unit};
use self::table::{ANY, COMPARABLE, NUMERIC, ORDERED, primitives};
pub use self::table::{Behaviour, Bound, Description, Ty};
pub use self::text::{MeasuredPrimitive, TextPrimitive};
use crate::types::Type;

primitives! {
    Primitive with
        Text(TextPrimitive), Float(FloatPrimitive), Scalar(ScalarPrimitive), Array(ArrayPrimitive)
    {
        /// On `int`, this and the next five fail with `integer overflow` or `division by zero`.
        Add "add" [NUMERIC, NUMERIC] -> NUMERIC, FailsOnInts;
        Subtract "subtract" [NUMERIC, NUMERIC] -> NUMERIC, FailsOnInts;
        Multiply "multiply" [NUMERIC, NUMERIC] -> NUMERIC, FailsOnInts;
        Divide "divide" [NUMERIC, NUMERIC] -> NUMERIC, FailsOnInts;
        /// Takes the sign of its left operand. The least `int` modulo -1 is 0.
        Remainder "remainder" [NUMERIC, NUMERIC] -> NUMERIC, FailsOnInts;
        Negate "negate" [NUMERIC] -> NUMERIC, FailsOnInts;
        Not "not" [Bool] -> Bool, Total;
        /// IEEE on floats, also inside data. In the IR: only on `bool`, `int`, `float`, `str`.
        Equal "equal" [COMPARABLE, COMPARABLE] -> Bool, Total;
        NotEqual "not_equal" [COMPARABLE, COMPARABLE] -> Bool, Total;
        /// Part by part, IEEE on floats, by code point on strings. In the IR: only on `int`, `float`, `str`.
        Less "less" [ORDERED, ORDERED] -> Bool, Total;
        LessEqual "less_equal" [ORDERED, ORDERED] -> Bool, Total;
        Greater "greater" [ORDERED, ORDERED] -> Bool, Total;
        GreaterEqual "greater_equal" [ORDERED, ORDERED] -> Bool, Total;
        /// -1, 0 or 1. `nan` equals itself and is the greatest float; `-0.0` equals `0.0`.
        /// In the IR: only on `int`, `float`, `str`.
        Compare "compare" [COMPARABLE, COMPARABLE] -> Int, Total;
        /// In the IR: only on `int`, `float`, `str` (which it quotes and escapes).
        Show "show" [ANY] -> Str, Total;
        /// A `str` as it is, a scalar as its plain text, and all else as `Show`. Not in the IR.
        ToStr "to_str" [ANY] -> Str, Total;
        /// Its operand. The library puts it around arithmetic that a user's values can overflow, so
        /// that the failure is placed in the user's code. Not in the IR.
        CanOverflow "can_overflow" [Int] -> Int, Total;
        /// Not in the IR, where it is an exit.
        Fail "fail" [Str] -> ANY, Fails;
        IntToFloat "int_to_float" [Int] -> Float, Total;
        /// Truncates; out of range or `nan` fails with `integer overflow`.
        FloatToInt "float_to_int" [Float] -> Int, Fails;
        /// Adding to the end of a string that is not used again takes time for the new part only.
        Concat "concat" [Str, Str] -> Str, Total;
        BitAnd "bit_and" [Int, Int] -> Int, Total;
        BitOr "bit_or" [Int, Int] -> Int, Total;
        BitXor "bit_xor" [Int, Int] -> Int, Total;
        /// `value count`, with the count from 0 to 63. Bits that leave are lost; it never fails.
        ShiftLeft "shift_left" [Int, Int] -> Int, Total;
        /// `value count`, with the count from 0 to 63. The sign is kept.
        ShiftRight "shift_right" [Int, Int] -> Int, Total;
        /// The low 64 bits of the product, for hashing.
        WrappingMultiply "wrapping_multiply" [Int, Int] -> Int, Total;
        /// The low 64 bits of the sum.
        WrappingAdd "wrapping_add" [Int, Int] -> Int, Total;
        /// Whether `Add` would fail on these. Only `optimise::failure_order` adds this and the next three.
        AddFails "add_fails" [Int, Int] -> Bool, Total;
        SubtractFails "subtract_fails" [Int, Int] -> Bool, Total;
        MultiplyFails "multiply_fails" [Int, Int] -> Bool, Total;
        DivideFails "divide_fails" [Int, Int] -> Bool, Total;
        /// Writes a line to standard error.
        Trace "trace" [Str] -> Unit, Effect;
        /// Writes a line to standard output, at once.
        Print "print" [Str] -> Unit, Effect;
        SlotNew "slot_new" [ANY] -> Slot(&ANY), Effect;
        SlotGet "slot_get" [Slot(&ANY)] -> ANY, Effect;
        SlotSet "slot_set" [Slot(&ANY), ANY] -> Unit, Effect;
    }
}

impl Primitive {
    pub fn name(self) -> &'static str {
        self.description().name
    }

    pub fn arity(self) -> usize {
        self.description().operands.len()
    }

    pub fn has_effect(self) -> bool {
        self.description().behaviour == Behaviour::Effect
    }

    /// Whether it can fail when its first operand has this type.
    pub fn can_fail(self, operand: Type) -> bool {
        match self.description().behaviour {
            Behaviour::Total | Behaviour::Effect => false,
            Behaviour::FailsOnInts => operand == Type::INT,
            Behaviour::Fails => true,
        }
    }
}
