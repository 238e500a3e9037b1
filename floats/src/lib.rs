//! `exp`, `pow`, the logarithms and trigonometry, with the same bits on every machine and within 0.55
//! of a unit in the last place.
//!
//! They use only `+ - * /` and `sqrt`, which IEEE 754 defines exactly. The compiler's
//! `js/helpers/floats/` does the same operations in the same order, so a change here needs the same
//! change there. No multiplication may be fused with an addition, as JavaScript cannot do that.
//!
//! Most follow Tang's table-driven method ("Table-lookup algorithms for elementary
//! functions and their error analysis"): a table gives the value at a point nearby, and a short Taylor
//! series the rest. The large terms are added without error, so only the last addition's rounding
//! counts in full, and all the others add under 0.05 units.

#![forbid(unsafe_code)]

mod angles;
mod fixed;
mod pair;
mod powers;
#[allow(clippy::approx_constant)]
#[rustfmt::skip]
mod tables;
mod waves;

pub use self::angles::{acos, asin, atan, atan2};
pub use self::fixed::{MOST_PLACES, to_fixed};
pub use self::powers::{exp, ln, log2, log10, pow};
pub use self::waves::{cos, sin, tan};

/// Where the commands' build script finds these sources, which `lambdascript build` carries along.
#[doc(hidden)]
pub const SOURCE_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");
