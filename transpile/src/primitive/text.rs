//! The primitives on strings.
//!
//! An *index* counts scalar values. An *offset* counts the units in which a back end stores text, bytes
//! of UTF-8 or code units of UTF-16, and so finds its place at once. Offsets differ between back ends:
//! the library gets them only from these primitives, or uses 0, and never lets a program see one.

use super::table::Ty::{Bool, Float, Int, List, Str};
use super::table::primitives;

primitives! {
    TextPrimitive with Measured(MeasuredPrimitive) {
        /// In scalar values.
        Length "str_length" [Str] -> Int, Total;
        /// `from to text`, as indices, each clamped to the text; empty if `to <= from`.
        Slice "str_slice" [Int, Int, Str] -> Str, Total;
        /// The offset of the end.
        Size "str_size" [Str] -> Int, Total;
        /// `offset text`, before the end, as the next two.
        CodeAt "str_code_at" [Int, Str] -> Int, Total;
        CharAt "str_char_at" [Int, Str] -> Str, Total;
        /// The offset of the next scalar value.
        Next "str_next" [Int, Str] -> Int, Total;
        /// `offset text`, after the start.
        Previous "str_previous" [Int, Str] -> Int, Total;
        /// `count offset text`: the offset so many scalar values later, or that of the end. Only
        /// `optimise::rests` adds it.
        Skip "str_skip" [Int, Int, Str] -> Int, Total;
        /// The sum of two offsets. Unlike `Add`, this and the next have bounds whatever their operands.
        Shift "str_shift" [Int, Int] -> Int, Total;
        /// The first offset less the second.
        Distance "str_distance" [Int, Int] -> Int, Total;
        /// `from to text`, as offsets in order.
        Cut "str_cut" [Int, Int, Str] -> Str, Total;
        /// `offset text`: all from there on.
        Rest "str_rest" [Int, Str] -> Str, Total;
        /// `prefix text`, where the text starts with that prefix.
        DropPrefix "str_drop_prefix" [Str, Str] -> Str, Total;
        /// `part offset text`: the first offset from there on at which `part` stands. It is negative
        /// if there is none.
        Find "str_find" [Str, Int, Str] -> Int, Total;
        /// `part offset text`: whether `part` stands there. The offset may be inside a character.
        StandsAt "str_stands_at" [Str, Int, Str] -> Bool, Total;
        Codes "str_codes" [Str] -> List(&Int), Total;
        Chars "str_chars" [Str] -> List(&Str), Total;
        /// A number that is no scalar value becomes U+FFFD.
        FromCodes "str_from_codes" [List(&Int)] -> Str, Total;
        /// `separator text`: one part or more. The separator is not empty.
        Split "str_split" [Str, Str] -> List(&Str), Total;
        /// `part text`, as the next two.
        Contains "str_contains" [Str, Str] -> Bool, Total;
        StartsWith "str_starts_with" [Str, Str] -> Bool, Total;
        EndsWith "str_ends_with" [Str, Str] -> Bool, Total;
        ToUpper "str_to_upper" [Str] -> Str, Total;
        ToLower "str_to_lower" [Str] -> Str, Total;
        ToNfc "str_to_nfc" [Str] -> Str, Total;
        ToNfd "str_to_nfd" [Str] -> Str, Total;
        /// The nearest float. The library passes only text of the form `[+-]1[.2][e[+-]3]`.
        ToFloat "str_to_float" [Str] -> Float, Total;
        /// Whether a code point has this property of Unicode's, as the next two.
        IsAlphabetic "code_is_alphabetic" [Int] -> Bool, Total;
        IsUppercase "code_is_uppercase" [Int] -> Bool, Total;
        IsLowercase "code_is_lowercase" [Int] -> Bool, Total;
        /// `automaton text`: whether all of the text matches. See `crate::regex` for the automaton.
        RegexMatches "regex_matches" [Str, Str] -> Bool, Total;
        /// `automaton text`: whether some part of it does.
        RegexContains "regex_contains" [Str, Str] -> Bool, Total;
        /// `automaton offset text`: where the first match from there on starts and ends, or `[]`.
        RegexFind "regex_find" [Str, Int, Str] -> List(&Int), Total;
        /// The same, and then those two offsets for each group: -1 if it took no part.
        RegexCaptures "regex_captures" [Str, Int, Str] -> List(&Int), Total;
    }
}

primitives! {
    MeasuredPrimitive {
        /// Counts a plain string. Only `js/measuring` adds these primitives, and says what they are for.
        Measure "measured_from" [Str] -> Str, Total;
        /// Counts each string of a list that nothing else has seen yet.
        MeasureEach "measured_from_each" [List(&Str)] -> List(&Str), Total;
        /// The plain string, whether or not this one is measured.
        Plain "measured_to_plain" [Str] -> Str, Total;
        /// The same, for a primitive that may read any of it.
        Flat "measured_to_flat" [Str] -> Str, Total;
        /// As the primitive of the same name, on measured strings. So are the next seven.
        Length "measured_length" [Str] -> Int, Total;
        Slice "measured_slice" [Int, Int, Str] -> Str, Total;
        Cut "measured_cut" [Int, Int, Str] -> Str, Total;
        CodeAt "measured_code_at" [Int, Str] -> Int, Total;
        CharAt "measured_char_at" [Int, Str] -> Str, Total;
        Next "measured_next" [Int, Str] -> Int, Total;
        Previous "measured_previous" [Int, Str] -> Int, Total;
        Concat "measured_concat" [Str, Str] -> Str, Total;
        /// `Concat`, with the parts of a long result kept apart.
        Grow "measured_grow" [Str, Str] -> Str, Total;
        /// `units text`: a plain string that starts as `text` does, for at least that many units.
        Front "measured_front" [Int, Str] -> Str, Total;
        /// The same for its end.
        Back "measured_back" [Int, Str] -> Str, Total;
    }
}

/// Every back end fails with `out of memory` before a string has this many units.
const MOST_UNITS: i64 = 1 << 32;

impl TextPrimitive {
    /// The least and the greatest of the `int` that it gives, or of each one in the list that it gives.
    pub fn bounds(self) -> Option<(i64, i64)> {
        match self {
            Self::Length | Self::Size | Self::Next | Self::Previous | Self::Skip | Self::Shift => {
                Some((0, MOST_UNITS))
            }
            Self::Distance => Some((-MOST_UNITS, MOST_UNITS)),
            Self::Find | Self::RegexFind | Self::RegexCaptures => Some((-1, MOST_UNITS)),
            Self::CodeAt | Self::Codes => Some((0, u32::from(char::MAX).into())),
            _ => None,
        }
    }
}
