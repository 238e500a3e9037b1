//! Runs the automaton of a `Regex` as Pike's machine does: all its threads in step, in the order of
//! preference. Unlike the back ends, it remembers nothing from one character to the next.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::regex::{Instruction, PATTERN_START, rows_of};

/// Where each group starts and ends.
pub type Slots = Vec<Option<usize>>;

pub fn matches(automaton: &str, text: &str) -> bool {
    Automaton::of(automaton).run(PATTERN_START, 0, text).is_some()
}

pub fn first_match(automaton: &str, from: usize, text: &str) -> Option<Slots> {
    Automaton::of(automaton).run(0, from, text)
}

/// The rows that `crate::regex` describes.
struct Automaton {
    run_ends: Vec<isize>,
    classes: Vec<isize>,
    kinds: Vec<isize>,
    instructions: Vec<Instruction>,
    sets: Vec<Vec<isize>>,
}

impl Automaton {
    /// A search may be far shorter than its automaton, so each is read only once.
    fn of(text: &str) -> Rc<Self> {
        thread_local!(static READ: RefCell<FxHashMap<String, Rc<Automaton>>> = RefCell::default());
        READ.with_borrow_mut(|read| match read.get(text) {
            Some(known) => known.clone(),
            None => read.entry(text.to_owned()).or_insert(Rc::new(Automaton::read(text))).clone(),
        })
    }

    fn read(text: &str) -> Self {
        let numbers = |row: &str| Vec::from_iter(row.split(',').flat_map(str::parse::<isize>));
        let mut rows = rows_of(text).unwrap_or_default().split(' ').map(numbers);
        let [mut run_ends, classes, kinds, code] =
            [(); 4].map(|()| rows.next().unwrap_or_default());
        (1..run_ends.len()).for_each(|run| run_ends[run] += run_ends[run - 1]);
        let instructions = code.chunks(2).map(|pair| Instruction::from_numbers([pair[0], pair[1]]));
        Automaton {
            run_ends,
            classes,
            kinds,
            instructions: instructions.collect(),
            sets: rows.collect(),
        }
    }

    fn class_of(&self, character: Option<char>) -> isize {
        let run = |character| self.run_ends.partition_point(|&end| end <= character as isize);
        character.map_or(0, |character| self.classes[run(character)])
    }

    /// From [`PATTERN_START`], only a match up to the end of the text counts.
    fn run(&self, start: usize, mut offset: usize, text: &str) -> Option<Slots> {
        let Some(&Instruction::Accept(slot_count)) = self.instructions.last() else {
            unreachable!("an automaton ends in `Accept`")
        };
        let mut threads = vec![(start, vec![None; slot_count])];
        let mut best = None;
        while !threads.is_empty() {
            let character = text[offset..].chars().next();
            let (before, class) = (text[..offset].chars().next_back(), self.class_of(character));
            let place = 5 * self.kinds[self.class_of(before) as usize] + self.kinds[class as usize];
            let mut pending = Vec::from_iter(threads.drain(..).rev());
            let mut visited = FxHashSet::default();
            while let Some((at, mut slots)) = pending.pop() {
                if !visited.insert(at) {
                    continue;
                }
                let target = |distance| at.wrapping_add_signed(distance);
                match self.instructions[at] {
                    Instruction::Consume(set) if self.sets[set].contains(&class) => {
                        threads.push((at + 1, slots));
                    }
                    Instruction::Assert(places) if places >> place & 1 == 1 => {
                        pending.push((at + 1, slots));
                    }
                    Instruction::Save(slot) => {
                        slots[slot] = Some(offset);
                        pending.push((at + 1, slots));
                    }
                    Instruction::Jump(distance) => pending.push((target(distance), slots)),
                    Instruction::PreferNext(distance) => {
                        pending.extend([(target(distance), slots.clone()), (at + 1, slots)]);
                    }
                    Instruction::PreferJump(distance) => {
                        pending.extend([(at + 1, slots.clone()), (target(distance), slots)]);
                    }
                    Instruction::Accept(_) if start != PATTERN_START || character.is_none() => {
                        best = Some(slots);
                        pending.clear();
                    }
                    Instruction::Consume(_) | Instruction::Assert(_) | Instruction::Accept(_) => {}
                }
            }
            offset += character.map_or(0, char::len_utf8);
        }
        best
    }
}
