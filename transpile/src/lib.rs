//! The LambdaScript compiler. It does no I/O: its callers bring the text and take the results.
//!
//! ```text
//! text -> syntax -> check -> core -+-> lower -> ir -> optimise -+-> rust
//!      dialects -^                 +-> eval                     +-> js
//! ```

pub mod core;
pub mod deep;
pub mod diagnostic;
#[cfg(feature = "tools")]
pub mod eval;
pub mod dialects;
pub mod driver;
pub mod graph;
pub mod index;
pub mod ir;
#[cfg(feature = "js")]
pub mod js;
pub mod literal;
pub mod primitive;
pub mod source;
pub mod syntax;
pub mod types;
