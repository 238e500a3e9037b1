//! The operations that the evaluator and every back end implement themselves.
//!
//! All else, the standard library included, is written in terms of these.

macro_rules! primitives {
    ($($(#[$doc:meta])* $variant:ident $name:literal $ty:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive {
            $($(#[$doc])* $variant,)*
        }

        impl Primitive {
            pub const ALL: &[Primitive] = &[$(Primitive::$variant),*];

            /// Library source reaches a primitive as `Primitive.name`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Primitive::$variant => $name,)*
                }
            }

            /// Its type as source text, with one arrow for each operand. `'n` is `int` or `float`,
            /// `'o` is one of those or `str`, and `'e` holds no function.
            pub fn signature(self) -> &'static str {
                match self {
                    $(Primitive::$variant => $ty,)*
                }
            }
        }
    };
}

primitives! {
    /// On `int`, this and the next five fail with `integer overflow` or `division by zero`.
    Add "add" "'n -> 'n -> 'n",
    Subtract "subtract" "'n -> 'n -> 'n",
    Multiply "multiply" "'n -> 'n -> 'n",
    Divide "divide" "'n -> 'n -> 'n",
    /// Takes the sign of its left operand. The least `int` modulo -1 is 0.
    Remainder "remainder" "'n -> 'n -> 'n",
    Negate "negate" "'n -> 'n",
    Not "not" "bool -> bool",
    /// IEEE on floats, also inside data. In the IR: only on `bool`, `int`, `float`, `str`.
    Equal "equal" "'e -> 'e -> bool",
    NotEqual "not_equal" "'e -> 'e -> bool",
    /// IEEE on floats; by code point on strings.
    Less "less" "'o -> 'o -> bool",
    LessEqual "less_equal" "'o -> 'o -> bool",
    Greater "greater" "'o -> 'o -> bool",
    GreaterEqual "greater_equal" "'o -> 'o -> bool",
    /// -1, 0 or 1. `nan` equals itself and is the greatest float; `-0.0` equals `0.0`.
    /// In the IR: only on `int`, `float`, `str`.
    Compare "compare" "'e -> 'e -> int",
    /// In the IR: only on `int`, `float`, `str` (which it quotes and escapes).
    Show "show" "'a -> str",
    /// Not in the IR, where it is an exit.
    Fail "fail" "str -> 'a",
    IntToFloat "int_to_float" "int -> float",
    /// Truncates; out of range or `nan` fails with `integer overflow`.
    FloatToInt "float_to_int" "float -> int",
    /// Adding to the end of a string that is not used again takes time for the new part only.
    Concat "concat" "str -> str -> str",
    /// In scalar values.
    StrLength "str_length" "str -> int",
    /// `from to text`, in scalar values, each clamped to the text; empty if `to <= from`.
    StrSlice "str_slice" "int -> int -> str -> str",
    StrCodes "str_codes" "str -> [int]",
    /// A number that is no scalar value becomes U+FFFD.
    StrFromCodes "str_from_codes" "[int] -> str",
    /// `separator text`: one part or more. An empty separator gives each scalar value, so none for `""`.
    StrSplit "str_split" "str -> str -> [str]",
    /// `part text`, as the next two.
    StrContains "str_contains" "str -> str -> bool",
    StrStartsWith "str_starts_with" "str -> str -> bool",
    StrEndsWith "str_ends_with" "str -> str -> bool",
    /// Removes Unicode White_Space, which has U+0085 and lacks U+FEFF.
    StrTrim "str_trim" "str -> str",
    StrToUpper "str_to_upper" "str -> str",
    StrToLower "str_to_lower" "str -> str",
    /// The nearest float. The library passes only text of the form `[+-]1[.2][e[+-]3]`.
    StrToFloat "str_to_float" "str -> float",
    Sqrt "sqrt" "float -> float",
    /// As JavaScript's `**`: a `nan` exponent, or 1 or -1 to an infinite one, gives `nan`.
    Pow "pow" "float -> float -> float",
    Exp "exp" "float -> float",
    Ln "ln" "float -> float",
    Sin "sin" "float -> float",
    Cos "cos" "float -> float",
    Floor "floor" "float -> float",
    Ceil "ceil" "float -> float",
    /// Halves go away from zero; the sign is kept.
    Round "round" "float -> float",
    BitAnd "bit_and" "int -> int -> int",
    BitOr "bit_or" "int -> int -> int",
    BitXor "bit_xor" "int -> int -> int",
    /// `value count`, with the count from 0 to 63. Bits that leave are lost; it never fails.
    ShiftLeft "shift_left" "int -> int -> int",
    /// `value count`, with the count from 0 to 63. The sign is kept.
    ShiftRight "shift_right" "int -> int -> int",
    /// The low 64 bits of the product, for hashing.
    WrappingMultiply "wrapping_multiply" "int -> int -> int",
    /// The low 64 bits of the sum.
    WrappingAdd "wrapping_add" "int -> int -> int",
    /// Writes a line to standard error.
    Trace "trace" "str -> ng",
    /// Writes a line to standard output, at once.
    Print "print" "str -> ng",
    SlotNew "slot_new" "'a -> Slot 'a",
    SlotGet "slot_get" "Slot 'a -> 'a",
    SlotSet "slot_set" "Slot 'a -> 'a -> ng",
}

impl Primitive {
    pub fn arity(self) -> usize {
        self.signature().matches("->").count()
    }

    /// Whether it reads or changes the world, and so keeps its place among others that do.
    pub fn has_effect(self) -> bool {
        use Primitive::{Print, SlotGet, SlotNew, SlotSet, Trace};
        matches!(self, Trace | Print | SlotNew | SlotGet | SlotSet)
    }
}
