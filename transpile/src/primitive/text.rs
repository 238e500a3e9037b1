//! The primitives on strings.

use super::table::Ty::{Bool, Float, Int, List, Str};
use super::table::primitives;

primitives! {
    TextPrimitive {
        /// In scalar values.
        Length "str_length" [Str] -> Int, Total;
        /// `from to text`, in scalar values, each clamped to the text; empty if `to <= from`.
        Slice "str_slice" [Int, Int, Str] -> Str, Total;
        Codes "str_codes" [Str] -> List(&Int), Total;
        /// A number that is no scalar value becomes U+FFFD.
        FromCodes "str_from_codes" [List(&Int)] -> Str, Total;
        /// `separator text`: one part or more. An empty separator gives each scalar value, so none for `""`.
        Split "str_split" [Str, Str] -> List(&Str), Total;
        /// `part text`, as the next two.
        Contains "str_contains" [Str, Str] -> Bool, Total;
        StartsWith "str_starts_with" [Str, Str] -> Bool, Total;
        EndsWith "str_ends_with" [Str, Str] -> Bool, Total;
        /// Removes Unicode White_Space, which has U+0085 and lacks U+FEFF.
        Trim "str_trim" [Str] -> Str, Total;
        ToUpper "str_to_upper" [Str] -> Str, Total;
        ToLower "str_to_lower" [Str] -> Str, Total;
        /// The nearest float. The library passes only text of the form `[+-]1[.2][e[+-]3]`.
        ToFloat "str_to_float" [Str] -> Float, Total;
    }
}
