//! LambdaScript in Rust: the macros, [`catch`], and what generated code calls.
//!
//! All of the project's `unsafe` is in this crate, behind safe interfaces. Values are counted without
//! atomics and live in a pool of their thread, so none of the hidden types is `Send` or `Sync`.

mod array;
#[doc(hidden)]
pub mod boundary;
mod constant;
mod date;
mod decimal;
mod failure;
mod float;
mod function;
mod int;
#[doc(hidden)]
pub mod internal;
mod list;
mod output;
mod pool;
mod shared;
mod slot;
mod stack;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub mod testing;
mod text;
mod value_error;

#[doc(hidden)]
pub use floats::SOURCE_FOLDER as FLOATS_SOURCE_FOLDER;
#[cfg(feature = "macros")]
pub use lambdascript_macro::{include_lambdascript, lambdascript};

pub use self::boundary::boxed::Boxed;
#[cfg(feature = "serde")]
pub use self::boundary::json::JsShape;
pub use self::date::{Date, Instant};
pub use self::decimal::Decimal;
pub use self::failure::{Failure, catch};
pub use self::value_error::ValueError;

/// Where the commands' build script finds these sources, which `lambdascript build` carries along.
#[doc(hidden)]
pub const SOURCE_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");
