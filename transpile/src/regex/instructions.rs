//! Thompson's construction. Targets are relative, so a counted repetition is just copies of its body.
//!
//! Where the order of choices decides a match, as in a loop whose body can be empty, it is the order
//! of the `regex` crate.

use std::ops::Range;

use regex_syntax::hir::{Class, Hir, HirKind, Look, LookSet, Repetition};
use rustc_hash::FxHashMap;

use self::Instruction::{Accept, Assert, Consume, Jump, PreferJump, PreferNext, Save};
use super::MOST_INSTRUCTIONS;
use super::alphabet::{ALL_CHARACTERS, places_where};
use crate::deep::deep;

/// The instructions before this one let a match start further on.
pub const PATTERN_START: usize = 3;

/// Unless it says otherwise, a thread goes on with the next instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Takes one character of the set with this number.
    Consume(usize),
    /// Goes on only if bit `5 * before + after` is set, for the kinds of the characters on each side.
    Assert(u32),
    /// Notes the offset in this slot. Group `n` starts at slot `2 * n`, and ends at the next.
    Save(usize),
    Jump(isize),
    /// Goes both ways, and prefers a match by way of the next instruction.
    PreferNext(isize),
    /// Goes both ways, and prefers a match by way of the jump.
    PreferJump(isize),
    /// The end of a match, with the number of slots.
    Accept(usize),
}

impl Instruction {
    pub fn to_numbers(self) -> [isize; 2] {
        match self {
            Consume(set) => [0, set as isize],
            Assert(places) => [1, places as isize],
            Save(slot) => [2, slot as isize],
            Jump(distance) => [3, distance],
            PreferNext(distance) => [4, distance],
            PreferJump(distance) => [5, distance],
            Accept(slots) => [6, slots as isize],
        }
    }

    #[cfg(feature = "tools")]
    pub fn from_numbers([number, operand]: [isize; 2]) -> Self {
        match number {
            0 => Consume(operand as usize),
            1 => Assert(operand as u32),
            2 => Save(operand as usize),
            3 => Jump(operand),
            4 => PreferNext(operand),
            5 => PreferJump(operand),
            _ => Accept(operand as usize),
        }
    }
}

/// Ranges of code points, in order.
pub type Set = Vec<Range<u32>>;

#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    pub sets: Vec<Set>,
    pub assertions: LookSet,
    /// With the whole match.
    pub groups: usize,
}

/// `None` if there would be more than [`MOST_INSTRUCTIONS`].
pub fn generate(pattern: &Hir) -> Option<Code> {
    let mut generator = Generator::default();
    let body = generator.fragment(pattern)?;
    // A search for an anchored pattern ends as soon as its one try has failed.
    let search: [_; PATTERN_START] = if pattern.properties().look_set_prefix().contains(Look::Start)
    {
        [Jump(3), Jump(0), Jump(0)]
    } else {
        [PreferJump(3), generator.consume(vec![ALL_CHARACTERS]), Jump(-2)]
    };
    let groups = generator.last_group + 1;
    let end = [Save(1), Accept(2 * groups)];
    let instructions = [&search[..], &[Save(0)], &body, &end].concat();
    Some(Code {
        instructions,
        sets: generator.sets,
        assertions: pattern.properties().look_set(),
        groups,
    })
}

#[derive(Default)]
struct Generator {
    sets: Vec<Set>,
    set_numbers: FxHashMap<Set, usize>,
    last_group: usize,
}

type Fragment = Vec<Instruction>;

fn fits(length: usize) -> Option<()> {
    (length <= MOST_INSTRUCTIONS).then_some(())
}

impl Generator {
    fn consume(&mut self, set: Set) -> Instruction {
        Consume(*self.set_numbers.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() - 1
        }))
    }

    fn fragment(&mut self, pattern: &Hir) -> Option<Fragment> {
        let between = |first: u32, last: u32| first..last + 1;
        let code = deep(|| {
            Some(match pattern.kind() {
                HirKind::Empty => Vec::new(),
                HirKind::Literal(literal) => (String::from_utf8_lossy(&literal.0).chars())
                    .map(|only| self.consume(vec![between(only.into(), only.into())]))
                    .collect(),
                HirKind::Class(Class::Unicode(class)) => {
                    let ranges = class.iter().map(|it| between(it.start().into(), it.end().into()));
                    vec![self.consume(ranges.collect())]
                }
                // These are ASCII, as the translator refuses whatever could match half a character.
                HirKind::Class(Class::Bytes(class)) => {
                    let ranges = class.iter().map(|it| between(it.start().into(), it.end().into()));
                    vec![self.consume(ranges.collect())]
                }
                HirKind::Look(look) => vec![Assert(places_where(*look))],
                HirKind::Repetition(repetition) => self.repetition(repetition)?,
                HirKind::Capture(capture) => {
                    let group = capture.index as usize;
                    self.last_group = self.last_group.max(group);
                    let body = self.fragment(&capture.sub)?;
                    [&[Save(2 * group)], &body[..], &[Save(2 * group + 1)]].concat()
                }
                HirKind::Concat(parts) => self.each(parts)?.concat(),
                HirKind::Alternation(choices) => alternation(self.each(choices)?),
            })
        })?;
        fits(code.len()).map(|()| code)
    }

    fn each(&mut self, parts: &[Hir]) -> Option<Vec<Fragment>> {
        let mut total = 0;
        let fragments = parts.iter().map(|part| {
            let code = self.fragment(part)?;
            total += code.len();
            fits(total).map(|()| code)
        });
        fragments.collect()
    }

    fn repetition(&mut self, repetition: &Repetition) -> Option<Fragment> {
        let Repetition { min, max, greedy, sub } = repetition;
        let body = self.fragment(sub)?;
        fits(body.len().saturating_mul(max.unwrap_or(*min) as usize))?;
        let length = body.len() as isize;
        let enter = |skip| if *greedy { PreferNext(skip) } else { PreferJump(skip) };
        let again = if *greedy { PreferJump(-length) } else { PreferNext(-length) };
        let mut code = body.repeat(*min as usize);
        match max {
            Some(max) => {
                for left in (1..=(max - min) as isize).rev() {
                    code.push(enter(left * (length + 1)));
                    code.extend(&body);
                }
            }
            None if *min > 0 => code.push(again),
            None => {
                // After an empty round, a jump back would meet a fork that is visited already.
                let always_consumes = sub.properties().minimum_len().is_some_and(|it| it > 0);
                code.push(enter(length + 2));
                code.extend(&body);
                code.push(if always_consumes { Jump(-length - 1) } else { again });
            }
        }
        Some(code)
    }
}

fn alternation(mut choices: Vec<Fragment>) -> Fragment {
    let last = choices.pop().unwrap_or_default();
    let end = choices.iter().map(|choice| choice.len() + 2).sum::<usize>() + last.len();
    let mut code = Vec::with_capacity(end);
    for choice in choices {
        code.push(PreferNext(choice.len() as isize + 2));
        code.extend(choice);
        code.push(Jump((end - code.len()) as isize));
    }
    code.extend(last);
    code
}
