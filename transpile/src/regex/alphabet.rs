//! Sorts all characters into the classes that a pattern cannot tell apart.
//!
//! The ends of the sets' ranges cut the code points into runs. All runs start in one class, and each
//! set then splits the classes that it has a part of. `[a-m]` and `[h-z]` give four: `a-g`, `h-m`,
//! `n-z` and the rest.

use std::ops::Range;

use regex_syntax::hir::Look;
use rustc_hash::FxHashMap;

use super::MOST_RUNS;
use super::instructions::{Code, Set};

pub const ALL_CHARACTERS: Range<u32> = 0..char::MAX as u32 + 1;

/// All that an assertion can ask of the character on one side. All but ASCII is `Other`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// There is none: the text starts or ends here.
    Edge,
    Other,
    Word,
    LineFeed,
    Return,
}

impl Kind {
    const ALL: [Kind; 5] = [Kind::Edge, Kind::Other, Kind::Word, Kind::LineFeed, Kind::Return];
}

/// The operand of `Assert`.
pub fn places_where(look: Look) -> u32 {
    let places = Kind::ALL.into_iter().flat_map(|before| Kind::ALL.map(|after| (before, after)));
    places
        .enumerate()
        .map(|(bit, (before, after))| u32::from(holds(look, before, after)) << bit)
        .sum()
}

/// The assertions on words are all ASCII, as `\w` is.
fn holds(look: Look, before: Kind, after: Kind) -> bool {
    use Kind::{Edge, LineFeed, Return, Word};
    let splits_line_end = (before, after) == (Return, LineFeed);
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | Return) && !splits_line_end,
        Look::EndCRLF => matches!(after, Edge | LineFeed | Return) && !splits_line_end,
        Look::WordAscii | Look::WordUnicode => (before == Word) != (after == Word),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => (before == Word) == (after == Word),
        Look::WordStartAscii | Look::WordStartUnicode => before != Word && after == Word,
        Look::WordEndAscii | Look::WordEndUnicode => before == Word && after != Word,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => before != Word,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => after != Word,
    }
}

/// The rows of the automaton, but for its instructions.
pub struct Alphabet {
    pub widths: Vec<u32>,
    pub classes: Vec<usize>,
    pub kinds: Vec<u8>,
    pub sets: Vec<Vec<usize>>,
}

impl Alphabet {
    /// `None` if the sets have more than [`MOST_RUNS`].
    pub fn new(code: &Code) -> Option<Self> {
        let kind_sets = kinds_that_matter(code);
        let all_sets = || code.sets.iter().chain(kind_sets.iter().map(|(_, set)| set));
        let ranges = all_sets().flatten().chain([&ALL_CHARACTERS]);
        let mut cuts = Vec::from_iter(ranges.flat_map(|range| [range.start, range.end]));
        cuts.sort_unstable();
        cuts.dedup();
        let run_at = |code: u32| cuts.partition_point(|&cut| cut < code);
        let runs_of =
            |set: &Set| Vec::from_iter(set.iter().map(|it| run_at(it.start)..run_at(it.end)));
        if all_sets().flat_map(runs_of).map(|runs| runs.len()).sum::<usize>() > MOST_RUNS {
            return None;
        }

        let (mut classes, mut made) = (vec![0; cuts.len() - 1], 0);
        for set in all_sets() {
            let mut inside = FxHashMap::default();
            for run in runs_of(set).into_iter().flatten() {
                classes[run] = *inside.entry(classes[run]).or_insert_with(|| {
                    made += 1;
                    made
                });
            }
        }
        let mut numbers = FxHashMap::default();
        for class in &mut classes {
            let next = numbers.len() + 1;
            *class = *numbers.entry(*class).or_insert(next);
        }

        let classes_of = |set: &Set| {
            let mut found =
                Vec::from_iter(runs_of(set).into_iter().flatten().map(|run| classes[run]));
            found.sort_unstable();
            found.dedup();
            found
        };
        let mut kinds = vec![Kind::Other as u8; numbers.len() + 1];
        kinds[0] = Kind::Edge as u8;
        for (kind, set) in &kind_sets {
            classes_of(set).into_iter().for_each(|class| kinds[class] = *kind as u8);
        }
        let sets = code.sets.iter().map(classes_of).collect();
        let widths = cuts.windows(2).map(|pair| pair[1] - pair[0]).collect();
        Some(Alphabet { widths, classes, kinds, sets })
    }
}

/// A kind that no assertion asks for counts as `Other`, which keeps the classes few.
fn kinds_that_matter(code: &Code) -> Vec<(Kind, Set)> {
    let set = |ranges: &[(char, char)]| {
        Set::from_iter(ranges.iter().map(|&(first, last)| first as u32..last as u32 + 1))
    };
    let asks_for = |kind| {
        let tells_apart = |look, side| {
            holds(look, kind, side) != holds(look, Kind::Other, side)
                || holds(look, side, kind) != holds(look, side, Kind::Other)
        };
        code.assertions.iter().any(|look| Kind::ALL.into_iter().any(|side| tells_apart(look, side)))
    };
    let kinds = [
        (Kind::Word, set(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')])),
        (Kind::LineFeed, set(&[('\n', '\n')])),
        (Kind::Return, set(&[('\r', '\r')])),
    ];
    kinds.into_iter().filter(|&(kind, _)| asks_for(kind)).collect()
}
