//! The primitives on arrays.

use super::table::Ty::{Array, Int, List, Unit};
use super::table::{ANY, primitives};

/// Making a longer array is `out of memory` in every target. V8 ends the whole process when one of
/// its arrays outgrows about twice this.
pub const MOST_ARRAY_ITEMS: usize = 1 << 26;

primitives! {
    ArrayPrimitive {
        FromList "array_from_list" [List(&ANY)] -> Array(&ANY), Total;
        ToList "array_to_list" [Array(&ANY)] -> List(&ANY), Total;
        /// `count value`; empty if the count is under 1.
        Repeat "array_repeat" [Int, ANY] -> Array(&ANY), Fails;
        Length "array_length" [Array(&ANY)] -> Int, Total;
        /// `array.[index]`. This and `Set` fail with `index out of range`.
        At "array_at" [Array(&ANY), Int] -> ANY, Fails;
        /// The same, where the index is known to be in range.
        Item "array_item" [Array(&ANY), Int] -> ANY, Total;
        Set "array_set" [Int, ANY, Array(&ANY)] -> Array(&ANY), Fails;
        /// `y x item table`. Only `js::array_rows` adds it.
        SetInRow "array_set_in_row" [Int, Int, ANY, Array(&Array(&ANY))] -> Array(&Array(&ANY)), Fails;
        Push "array_push" [ANY, Array(&ANY)] -> Array(&ANY), Fails;
        /// Notes that the array has a second owner. Only `js::array_owners` adds it.
        Share "array_share" [Array(&ANY)] -> Unit, Effect;
    }
}
