//! Everything that generated code names. It is no part of the public interface.
//!
//! `open`, `fill` and a cell's `deref` force inlining only outside debug builds. There their variables
//! would add to the frame of every caller, and so take from the depth that fits in the stack.

pub use std::clone::Clone;
pub use std::marker::Copy;

pub use std::mem;
pub use std::option::Option::{self, None, Some};
pub use std::result::Result::{self, Err, Ok};

pub use crate::array::Array;
pub use crate::constant::Constant;
pub use crate::date::operations::{date, instant};
pub use crate::failure::run_main;
pub use crate::function::Func;
pub use crate::list::List;
pub use crate::shared::{Shared, Spare};
pub use crate::slot::Slot;
pub use crate::text::Str;
pub use crate::{Date, Decimal, Instant};

pub mod decimal {
    pub use crate::decimal::operations::*;
}

pub mod failure {
    pub use crate::failure::{no_match, raise, unreachable};
}

pub mod float {
    pub use floats::{acos, asin, atan, atan2, cos, exp, ln, log2, log10, pow, sin, tan};

    pub use crate::float::{compare, show, to_fixed, to_int};
}

pub mod hole {
    pub use crate::list::{count_down, fill};
}

pub mod int {
    pub use crate::int::{add, compare, div, mul, neg, rem, show, sub};
}

pub mod output {
    pub use crate::output::{print, trace};
}

pub mod stack {
    pub use crate::stack::{
        deep, grow, grow_with_tail_calls, grow_without_limit, is_low, with_room,
    };
}

pub mod text {
    pub use crate::text::operations::*;
}
