//! The primitives on arrays.

use super::table::Ty::{Array, Int};
use super::table::{ANY, primitives};

primitives! {
    ArrayPrimitive {
        Length "array_length" [Array(&ANY)] -> Int, Total;
    }
}
