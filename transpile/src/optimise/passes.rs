//! The choice of optional passes, by which a test or a person can find the one at fault.

use std::fmt;
use std::str::FromStr;

/// Tail calls become loops whatever is chosen, since the language promises it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Passes([bool; Passes::NAMES.len()]);

#[derive(Clone, Copy)]
pub(super) enum Pass {
    Simplify,
    Specialise,
    Uncurry,
    Continuations,
    Cursors,
    Fusion,
    Rests,
    Unpack,
    BaseCases,
    Sinking,
    Ranges,
    ConstantData,
}

impl Passes {
    pub const NAMES: [&str; 12] = [
        "simplify",
        "specialise",
        "uncurry",
        "continuations",
        "cursors",
        "fusion",
        "rests",
        "unpack",
        "base-cases",
        "sinking",
        "ranges",
        "constant-data",
    ];
    pub const ALL: Passes = Passes([true; Passes::NAMES.len()]);
    pub const NONE: Passes = Passes([false; Passes::NAMES.len()]);

    pub(super) fn has(self, pass: Pass) -> bool {
        self.0[pass as usize]
    }
}

impl fmt::Debug for Passes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chosen = Passes::NAMES.iter().zip(self.0).filter(|(_, is_on)| *is_on);
        formatter.debug_list().entries(chosen.map(|(name, _)| name)).finish()
    }
}

/// `all`, `none`, `simplify,ranges` or `all,-unpack`.
impl FromStr for Passes {
    type Err = String;

    fn from_str(list: &str) -> Result<Self, String> {
        list.split(',').try_fold(Passes::NONE, |mut passes, word| {
            let name = word.trim_start_matches('-');
            match (word, Passes::NAMES.iter().position(|known| *known == name)) {
                ("all", _) => passes = Passes::ALL,
                ("none", _) => passes = Passes::NONE,
                (_, Some(index)) => passes.0[index] = word == name,
                (_, None) => {
                    return Err(format!("`{name}` is not one of {}", Passes::NAMES.join(", ")));
                }
            }
            Ok(passes)
        })
    }
}
