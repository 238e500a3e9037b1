//! A pattern's automaton, read from the text that the compiler writes. Its `regex` module describes
//! that text.

/// The class that stands for the end of the text.
pub const END: usize = 0;

/// The kinds of character that an assertion can tell apart.
pub const KINDS: usize = 5;

/// The kind before the start of the text.
pub const EDGE: u8 = 0;

/// The kind of all but ASCII.
pub const OTHER: u8 = 1;

/// Where a match of the whole text starts. A search starts at 0.
pub const PATTERN_START: u32 = 3;

/// Targets are absolute here.
#[derive(Clone, Copy)]
pub enum Instruction {
    Consume(usize),
    Assert(u32),
    Save(u32),
    Jump(u32),
    Fork { preferred: u32, other: u32 },
    Accept { slots: u32 },
}

pub struct Automaton {
    pub instructions: Vec<Instruction>,
    /// Of each class.
    pub kinds: Vec<u8>,
    /// Each in ascending order.
    pub sets: Vec<Vec<u32>>,
    pub ascii_classes: [u32; 128],
    run_ends: Vec<u32>,
    classes: Vec<u32>,
}

impl Automaton {
    pub fn read(text: &str) -> Self {
        // A negative distance wraps round, as does the sum that it is for.
        let number = |digits: &str| digits.parse().ok().map(|number: i32| number as u32);
        let (_pattern, text) = text.rsplit_once("/ ").unwrap_or_default();
        let mut rows = text.split(' ').map(|row| Vec::from_iter(row.split(',').filter_map(number)));
        let [mut run_ends, classes, kinds, code] =
            [(); 4].map(|()| rows.next().unwrap_or_default());
        (1..run_ends.len()).for_each(|run| run_ends[run] += run_ends[run - 1]);
        let instruction = |(at, pair): (u32, &[u32])| {
            let (operand, next, target) = (pair[1], at + 1, at.wrapping_add(pair[1]));
            match pair[0] {
                0 => Instruction::Consume(operand as usize),
                1 => Instruction::Assert(operand),
                2 => Instruction::Save(operand),
                3 => Instruction::Jump(target),
                4 => Instruction::Fork { preferred: next, other: target },
                5 => Instruction::Fork { preferred: target, other: next },
                _ => Instruction::Accept { slots: operand },
            }
        };
        let mut automaton = Automaton {
            instructions: (0..).zip(code.chunks(2)).map(instruction).collect(),
            kinds: kinds.into_iter().map(|kind| kind as u8).collect(),
            sets: rows.collect(),
            ascii_classes: [0; 128],
            run_ends,
            classes,
        };
        automaton.ascii_classes = std::array::from_fn(|code| automaton.class_of(code as u32));
        automaton
    }

    fn class_of(&self, code: u32) -> u32 {
        self.classes[self.run_ends.partition_point(|&end| end <= code)]
    }

    /// The class of the character at `offset`, and the offset after it.
    #[inline(always)]
    pub fn class_at(&self, offset: usize, text: &str) -> (usize, usize) {
        match text.as_bytes().get(offset) {
            None => (END, offset),
            Some(&byte @ ..0x80) => (self.ascii_classes[usize::from(byte)] as usize, offset + 1),
            Some(_) => self.wide_class_at(offset, text),
        }
    }

    #[inline(never)]
    fn wide_class_at(&self, offset: usize, text: &str) -> (usize, usize) {
        let character = text[offset..].chars().next().unwrap_or_default();
        (self.class_of(character.into()) as usize, offset + character.len_utf8())
    }

    pub fn kind_before(&self, offset: usize, text: &str) -> u8 {
        let Some(&byte) = text.as_bytes()[..offset].last() else { return EDGE };
        self.ascii_classes.get(usize::from(byte)).map_or(OTHER, |&class| self.kinds[class as usize])
    }

    /// The number of the `Accept` instruction.
    pub fn accept(&self) -> u32 {
        self.instructions.len() as u32 - 1
    }

    pub fn slot_count(&self) -> u32 {
        match self.instructions.last() {
            Some(&Instruction::Accept { slots }) => slots,
            _ => unreachable!("an automaton ends in `Accept`"),
        }
    }
}
