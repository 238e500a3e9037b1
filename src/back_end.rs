//! The two back ends, and what each would refuse to give its host.

use clap::ValueEnum;
use transpile::diagnostic::Diagnostic;
use transpile::optimise::Passes;
use transpile::{core, js, rust};

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum BackEnd {
    #[value(name = "js")]
    JavaScript,
    Rust,
}

impl BackEnd {
    pub const ALL: [BackEnd; 2] = [BackEnd::JavaScript, BackEnd::Rust];

    pub fn language(self) -> &'static str {
        match self {
            BackEnd::JavaScript => "JavaScript",
            BackEnd::Rust => "Rust",
        }
    }
}

/// Whether this build has them. The playground's first one has not.
pub const ARE_BUILT: bool = cfg!(feature = "back-ends");

/// Stands before lowering. Without the back ends it never returns, so the linker drops all that follows.
#[inline]
pub fn assume_built() {
    if !ARE_BUILT {
        unreachable!("this build has no back ends");
    }
}

/// The errors that `back_ends` would find, each with the one that finds it, unless all do.
pub fn refusals(
    program: &core::Program,
    back_ends: &[BackEnd],
) -> Vec<(Option<BackEnd>, Diagnostic)> {
    if back_ends.is_empty() || !ARE_BUILT {
        return Vec::new();
    }
    let lowered = match transpile::compile(program, Passes::NONE) {
        Ok(lowered) => lowered,
        Err(error) => return vec![(None, error)],
    };
    let of = |&back_end: &BackEnd| {
        let errors = match back_end {
            BackEnd::JavaScript => js::refusals(program),
            BackEnd::Rust => rust::refusals(&lowered),
        };
        errors.into_iter().map(move |error| (Some(back_end), error))
    };
    back_ends.iter().flat_map(of).collect()
}
