//! The LambdaScript compiler. It does no I/O: its callers bring the text and take the results.
//!
//! ```text
//! text -> syntax -> check -> core -+-> lower -> ir -> optimise -+-> rust
//!      dialects -^                 +-> eval                     +-> js
//! ```

pub mod check;
pub mod core;
pub mod deep;
pub mod diagnostic;
pub mod dialects;
pub mod driver;
#[cfg(feature = "tools")]
pub mod eval;
#[cfg(feature = "tools")]
pub mod explain;
#[cfg(feature = "tools")]
pub mod format;
pub mod graph;
pub mod index;
pub mod ir;
#[cfg(feature = "js")]
pub mod js;
mod library;
pub mod literal;
mod lower;
pub mod optimise;
pub mod primitive;
mod regex;
pub mod rust;
pub mod source;
pub mod syntax;
pub mod testing;
pub mod types;

/// Turns a checked program into the IR that both back ends print.
pub fn compile(
    program: &core::Program,
    passes: optimise::Passes,
) -> Result<ir::Program, diagnostic::Diagnostic> {
    let mut program = lower::lower(program)?;
    optimise::optimise(&mut program, passes);
    Ok(program)
}
