//! Pike's machine, with each step remembered: a deterministic automaton that is built as it is used.
//!
//! A state is the instructions at which the living threads wait, in the order of preference. A thread
//! that has matched waits at `Accept`, and ends all that are less preferred. Each thread has registers
//! for the offsets of its groups, and a step lists the *moves* that update them, as in Laurikari's
//! "NFAs with Tagged Transitions" (2000). Inside a word, a step of `\w+` has two: the thread that has
//! just matched takes its start from the thread that loops, and its end from the text.
//!
//! A new step takes time for the whole automaton at worst, so a search is linear in the text even if
//! the machine must forget its steps again and again. `helpers/regex.js` in the compiler is its twin.

use std::collections::HashMap;
use std::ops::Range;

use super::automaton::{Automaton, EDGE, END, Instruction, KINDS, PATTERN_START};

/// The machine starts afresh once its tables hold this many numbers, which is a few megabytes.
const MOST_REMEMBERED: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    MatchOfAll,
    AnyMatch,
    FirstMatch,
    FirstMatchWithGroups,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    threads: Vec<u32>,
    /// The kind of the last character.
    before: u8,
}

/// A state's place in the tables: its number times the number of classes.
type Row = u32;

/// In a table, for a step that is still to be worked out. The next two rows end a search: in the
/// first no thread is left, and in the second only one that has matched.
const UNKNOWN: Row = 0;

/// Sets the register `to`, from another or, without one, to the present offset.
#[derive(Clone, Copy)]
struct Move {
    to: u32,
    from: Option<u32>,
}

/// A thread on its way to the next state.
#[derive(Clone)]
struct Path {
    at: u32,
    /// The place in the old state of the thread that it comes from.
    parent: u32,
    saved: Vec<u32>,
}

pub struct Machine {
    automaton: Automaton,
    goal: Goal,
    /// The registers of each thread.
    slots: u32,
    /// The number of classes.
    stride: u32,
    states: Vec<State>,
    rows: HashMap<State, Row>,
    /// By the kind of the character before.
    starts: [Row; KINDS],
    /// By row and class, as is `step_moves`.
    steps: Vec<Row>,
    step_moves: Vec<Range<u32>>,
    moves: Vec<Move>,
    remembered: usize,
    registers: Vec<i64>,
    /// The moves of one step happen at once, so their values wait here.
    moving: Vec<i64>,
}

impl Machine {
    pub fn new(automaton: &str, goal: Goal) -> Self {
        let automaton = Automaton::read(automaton);
        let slots = match goal {
            Goal::MatchOfAll | Goal::AnyMatch => 0,
            Goal::FirstMatch => 2,
            Goal::FirstMatchWithGroups => automaton.slot_count(),
        };
        let mut machine = Machine {
            stride: automaton.kinds.len() as u32,
            automaton,
            goal,
            slots,
            states: Vec::new(),
            rows: HashMap::new(),
            starts: [UNKNOWN; KINDS],
            steps: Vec::new(),
            step_moves: Vec::new(),
            moves: Vec::new(),
            remembered: 0,
            registers: vec![-1; slots as usize],
            moving: Vec::new(),
        };
        machine.forget();
        machine
    }

    /// For a goal without registers.
    #[inline]
    pub fn test(&mut self, text: &str) -> bool {
        let (mut row, mut offset, matched) = (self.start(EDGE), 0, self.matched());
        loop {
            let (class, next_offset) = self.automaton.class_at(offset, text);
            let mut next = self.steps[row as usize + class];
            if next <= matched {
                if next == UNKNOWN {
                    next = self.learn(&mut row, class);
                }
                if next <= matched {
                    return next == matched;
                }
            }
            (row, offset) = (next, next_offset);
        }
    }

    /// The slots of the first match from `offset` on. One that is not set is -1.
    #[inline]
    pub fn search(&mut self, mut offset: usize, text: &str) -> &[i64] {
        let (slots, matched) = (self.slots as usize, self.matched());
        let mut row = self.start(self.automaton.kind_before(offset, text));
        self.registers[..slots].fill(-1);
        while row > matched {
            let (class, next_offset) = self.automaton.class_at(offset, text);
            let mut next = self.steps[row as usize + class];
            if next == UNKNOWN {
                next = self.learn(&mut row, class);
            }
            let moves = self.step_moves[row as usize + class].clone();
            if !moves.is_empty() {
                self.perform(moves, offset as i64);
            }
            (row, offset) = (next, next_offset);
        }
        &self.registers[..if row == matched { slots } else { 0 }]
    }

    #[inline(always)]
    fn perform(&mut self, moves: Range<u32>, offset: i64) {
        let moves = &self.moves[moves.start as usize..moves.end as usize];
        for (value, each) in self.moving.iter_mut().zip(moves) {
            *value = each.from.map_or(offset, |from| self.registers[from as usize]);
        }
        for (value, each) in self.moving.iter().zip(moves) {
            self.registers[each.to as usize] = *value;
        }
    }

    /// The last row that ends a search.
    #[inline]
    fn matched(&self) -> Row {
        2 * self.stride
    }

    #[inline]
    fn start(&mut self, before: u8) -> Row {
        match self.starts[usize::from(before)] {
            UNKNOWN => self.learn_start(before),
            row => row,
        }
    }

    #[cold]
    fn learn_start(&mut self, before: u8) -> Row {
        let first = if self.goal == Goal::MatchOfAll { PATTERN_START } else { 0 };
        let row = self.row_of(State { threads: vec![first], before });
        self.starts[usize::from(before)] = row;
        row
    }

    fn forget(&mut self) {
        self.states.clear();
        self.rows.clear();
        self.steps.clear();
        self.step_moves.clear();
        self.moves.clear();
        (self.starts, self.remembered) = ([UNKNOWN; KINDS], 0);
        for _ in 0..3 {
            self.add_row(State::default());
        }
    }

    fn add_row(&mut self, state: State) -> Row {
        let (row, stride) = (self.steps.len(), self.stride as usize);
        self.remembered += stride + state.threads.len();
        self.states.push(state);
        self.steps.resize(row + stride, UNKNOWN);
        self.step_moves.resize(row + stride, 0..0);
        row as Row
    }

    fn row_of(&mut self, state: State) -> Row {
        match state.threads.first() {
            None => self.stride,
            Some(&at) if at == self.automaton.accept() => self.matched(),
            Some(_) => self.rows.get(&state).copied().unwrap_or_else(|| {
                let row = self.add_row(state.clone());
                self.rows.insert(state, row);
                row
            }),
        }
    }

    /// Works out a step. To make room it may forget all others, which gives the state a new `row`.
    #[cold]
    #[inline(never)]
    fn learn(&mut self, row: &mut Row, class: usize) -> Row {
        let state = self.states[(*row / self.stride) as usize].clone();
        let paths = self.follow(&state, class);
        if self.remembered > MOST_REMEMBERED {
            self.forget();
            *row = self.row_of(state);
        }
        let threads = paths.iter().map(|path| path.at).collect();
        let next = self.row_of(State { threads, before: self.automaton.kinds[class] });
        self.steps[*row as usize + class] = next;
        self.step_moves[*row as usize + class] = self.add_moves(&paths);
        next
    }

    /// The threads that are left after a character of `class`.
    fn follow(&self, state: &State, class: usize) -> Vec<Path> {
        let Automaton { instructions, sets, kinds, .. } = &self.automaton;
        let place = KINDS as u8 * state.before + kinds[class];
        let start =
            |(parent, &at): (usize, _)| Path { at, parent: parent as u32, saved: Vec::new() };
        let mut pending = Vec::from_iter(state.threads.iter().enumerate().rev().map(start));
        let (mut visited, mut left) = (vec![false; instructions.len()], Vec::new());
        while let Some(mut path) = pending.pop() {
            if std::mem::replace(&mut visited[path.at as usize], true) {
                continue;
            }
            let next = path.at + 1;
            match instructions[path.at as usize] {
                Instruction::Consume(set) if sets[set].binary_search(&(class as u32)).is_ok() => {
                    left.push(Path { at: next, ..path });
                }
                Instruction::Assert(places) if places >> place & 1 == 1 => {
                    pending.push(Path { at: next, ..path });
                }
                Instruction::Save(slot) => {
                    let is_new = slot < self.slots && !path.saved.contains(&slot);
                    path.saved.extend(is_new.then_some(slot));
                    pending.push(Path { at: next, ..path });
                }
                Instruction::Jump(at) => pending.push(Path { at, ..path }),
                Instruction::Fork { preferred, other } => {
                    pending.push(Path { at: other, ..path.clone() });
                    pending.push(Path { at: preferred, ..path });
                }
                Instruction::Accept { .. } if self.goal != Goal::MatchOfAll || class == END => {
                    if self.goal == Goal::AnyMatch {
                        left.clear();
                    }
                    left.push(path);
                    break;
                }
                Instruction::Consume(_) | Instruction::Assert(_) | Instruction::Accept { .. } => {}
            }
        }
        left
    }

    fn add_moves(&mut self, paths: &[Path]) -> Range<u32> {
        let first = self.moves.len();
        for (thread, path) in (0..).zip(paths) {
            for slot in 0..self.slots {
                let to = thread * self.slots + slot;
                let from = (!path.saved.contains(&slot)).then_some(path.parent * self.slots + slot);
                self.moves.extend((from != Some(to)).then_some(Move { to, from }));
            }
        }
        self.remembered += self.moves.len() - first;
        let registers = self.registers.len().max(paths.len() * self.slots as usize);
        self.registers.resize(registers, -1);
        self.moving.resize(registers, -1);
        first as u32..self.moves.len() as u32
    }
}
