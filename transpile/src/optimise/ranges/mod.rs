//! Finds bounds for every `int`, and removes the overflow checks that they make needless.
//!
//! This is interval analysis (Cousot and Cousot, 1976) over the whole program. Each parameter, result
//! and field is a `Place` whose interval only grows, and a function is walked again when a place that
//! it read has grown. In `count (n - 1)` under `n != 0`, from `count 100`, `n` grows from 100 to
//! 99..100 and 98..100, is widened to the next threshold, and rests at 0..100. A few more walks then
//! take back what the widening overshot.

mod counters;
mod interval;
mod walk;

use rustc_hash::{FxHashMap, FxHashSet};

use self::interval::Interval;
use self::walk::{Finding, Walk, follows_result};
use super::failure_order::tested_by;
use super::reachable_types::{open_to_host, within};
use crate::deep::deep;
use crate::index::Table;
use crate::ir::{Atom, Function, FunctionId, Local, Program, Statement, Value};
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::types::{DataKind, Type};

pub fn run(program: &mut Program) {
    let mut open = open_to_host(program);
    open.extend(made_by_primitives(program));
    let mut analysis = Analysis::new(program, open);
    analysis.enter();
    while let Some(function) = analysis.pending.pop() {
        analysis.reach(function);
    }
    // Bounds that have not come to rest prove nothing.
    if analysis.budget > 0 {
        analysis.narrow();
        let findings = analysis.findings;
        for (function, findings) in program.functions.values_mut().zip(findings.into_values()) {
            findings.into_iter().for_each(|findings| record(function, &findings));
        }
    }
}

/// The types of the data that primitives fill with numbers of their own.
fn made_by_primitives(program: &mut Program) -> FxHashSet<Type> {
    let mut made = Vec::new();
    for function in program.functions.values() {
        function.body.for_each_statement(|statement| {
            if let Statement::Let(local, Value::Primitive { primitive, .. }) = statement
                && !follows_result(*primitive)
            {
                made.push(function.locals[*local].ty);
            }
        });
    }
    within(&mut program.types, made)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Parameter(FunctionId, usize),
    /// What calls give to a parameter that is a counter, without what later rounds make of it.
    Entry(FunctionId, usize),
    Result(FunctionId, usize),
    /// One field of one constructor, in all values of a type; also what a `Slot` or an array holds.
    Field(Type, usize, usize),
    /// An argument, and the result, of all function values of a type.
    Argument(Type, usize),
    Answer(Type),
}

struct Contents {
    interval: Interval,
    growths: u32,
    /// All that this round of narrowing has written.
    written: Interval,
    readers: FxHashSet<FunctionId>,
}

#[derive(Clone, Copy, Default)]
struct Progress {
    is_current: bool,
    is_being_walked: bool,
}

struct Analysis<'a> {
    program: &'a Program,
    /// The types of values that the host or a primitive can make or call.
    open: FxHashSet<Type>,
    places: FxHashMap<Place, Contents>,
    /// See `counters`.
    drifts: Table<FunctionId, Vec<Option<Interval>>>,
    progress: Table<FunctionId, Progress>,
    pending: Vec<FunctionId>,
    findings: Table<FunctionId, Option<Table<Local, Finding>>>,
    /// Likely upper bounds, ascending: the divisors' limits, and `WIDTHS`.
    thresholds: Vec<i128>,
    budget: usize,
    /// Whether some place may hold more than is written to it.
    has_slack: bool,
}

const NARROWINGS: usize = 3;

/// The bounds that matter to a back end.
const WIDTHS: [i128; 6] =
    [0, (1 << 15) - 1, (1 << 30) - 1, (1 << 31) - 1, (1 << 52) - 1, i64::MAX as i128];

impl<'a> Analysis<'a> {
    fn new(program: &'a Program, open: FxHashSet<Type>) -> Self {
        let mut thresholds = WIDTHS.to_vec();
        let mut size = 0;
        for function in program.functions.values() {
            size += function.locals.len() + 1;
            function.body.for_each_statement(|statement| {
                if let Statement::Let(_, Value::Primitive { primitive, operands, .. }) = statement
                    && let [_, Atom::Literal(Literal::Int(divisor))] = operands[..]
                    && *primitive == Primitive::Remainder
                {
                    thresholds.push(i128::from(divisor).abs() - 1);
                }
            });
        }
        thresholds.sort_unstable();
        Analysis {
            program,
            open,
            places: FxHashMap::default(),
            drifts: program.functions.map(counters::drifts),
            progress: program.functions.map(|_| Progress::default()),
            pending: Vec::new(),
            findings: program.functions.map(|_| None),
            thresholds,
            budget: 200_000 + 40 * size,
            has_slack: false,
        }
    }

    fn enter(&mut self) {
        for root in self.program.roots() {
            for index in 0..self.program.functions[root].parameters.len() {
                self.give(root, index, Interval::ANY);
            }
            self.reach(root);
        }
    }

    /// At rest, each place holds all that is written to it, and so need hold no more than that.
    fn narrow(&mut self) {
        for round in 0..=NARROWINGS {
            if !std::mem::take(&mut self.has_slack) {
                return;
            }
            for (place, contents) in &mut self.places {
                contents.written = initial(&self.open, *place);
            }
            self.enter();
            for function in self.program.functions.ids() {
                if self.findings[function].is_some() {
                    self.findings[function] = Some(Walk::run(self, function));
                }
            }
            for contents in self.places.values_mut().filter(|_| round < NARROWINGS) {
                self.has_slack |= contents.interval != contents.written;
                contents.interval = contents.written;
            }
        }
    }

    /// Brings `function` up to date, now if possible: its caller then needs no second walk.
    fn reach(&mut self, function: FunctionId) {
        while let Progress { is_current: false, is_being_walked: false } = self.progress[function] {
            let work = self.program.functions[function].locals.len() + 1;
            self.budget = self.budget.saturating_sub(work);
            if self.budget == 0 {
                return;
            }
            self.progress[function] = Progress { is_current: true, is_being_walked: true };
            self.findings[function] = Some(deep(|| Walk::run(self, function)));
            self.progress[function].is_being_walked = false;
        }
    }

    fn contents(&mut self, place: Place) -> &mut Contents {
        let interval = initial(&self.open, place);
        let readers = FxHashSet::default();
        self.places.entry(place).or_insert(Contents {
            interval,
            growths: 0,
            written: interval,
            readers,
        })
    }

    fn read(&mut self, place: Place, reader: FunctionId) -> Interval {
        if self.is_size_of_map(place) {
            return Interval::new(1, counters::MOST_CELLS);
        }
        let contents = self.contents(place);
        contents.readers.insert(reader);
        contents.interval
    }

    /// The last field of a node of the library's `Map` counts its entries, each of which has a cell.
    fn is_size_of_map(&self, place: Place) -> bool {
        let Place::Field(ty, constructor, index) = place else { return false };
        self.program.types.data_of(ty).is_some_and(|data| {
            data.kind == DataKind::Map && index + 1 == data.constructors[constructor].fields.len()
        })
    }

    fn drift(&self, function: FunctionId, index: usize) -> Option<Interval> {
        self.drifts[function].get(index).copied().flatten()
    }

    /// Notes an argument of a call.
    fn give(&mut self, callee: FunctionId, index: usize, values: Interval) {
        self.write(Place::Parameter(callee, index), values);
        if self.drift(callee, index).is_some() {
            self.write(Place::Entry(callee, index), values);
        }
    }

    fn parameter(&mut self, function: FunctionId, index: usize) -> Interval {
        let all = self.read(Place::Parameter(function, index), function);
        let Some(drift) = self.drift(function, index) else { return all };
        let first = self.read(Place::Entry(function, index), function);
        let reach = Interval::new(first.min + drift.min, first.max + drift.max);
        // Past the ends of `int`, a counter could wrap round.
        if reach.meet(Interval::ANY) == reach && !first.is_empty() { all.meet(reach) } else { all }
    }

    fn write(&mut self, place: Place, values: Interval) {
        let contents = self.contents(place);
        contents.written = contents.written.hull(values);
        let (old, growths) = (contents.interval, contents.growths);
        if old.hull(values) == old {
            return;
        }
        let widened = match growths {
            0..3 => old.hull(values),
            3..7 => widen(old, values, &self.thresholds),
            _ => widen(old, values, &WIDTHS),
        };
        self.has_slack |= widened != old.hull(values);
        let contents = self.contents(place);
        (contents.interval, contents.growths) = (widened, growths + 1);
        for reader in std::mem::take(&mut contents.readers) {
            if std::mem::take(&mut self.progress[reader].is_current) {
                self.pending.push(reader);
            }
        }
    }
}

fn initial(open: &FxHashSet<Type>, place: Place) -> Interval {
    match place {
        Place::Field(ty, ..) | Place::Argument(ty, _) | Place::Answer(ty) if open.contains(&ty) => {
            Interval::ANY
        }
        _ => Interval::EMPTY,
    }
}

/// Moves each bound of `old` that `new` passes out to the next threshold, or to its mirror image.
fn widen(old: Interval, new: Interval, thresholds: &[i128]) -> Interval {
    let above = |value: i128| thresholds[thresholds.partition_point(|&it| it < value)];
    let min = match new.min {
        min if min >= old.min => old.min,
        1.. => 1,
        0 => 0,
        -1 => -1,
        min => -above(-min - 1) - 1,
    };
    Interval::new(min, if new.max > old.max { above(new.max) } else { old.max })
}

fn record(function: &mut Function, findings: &Table<Local, Finding>) {
    for (info, finding) in function.locals.values_mut().zip(findings.values()) {
        info.range = finding.interval.to_range();
    }
    function.body.for_each_statement_mut(|statement| {
        if let Statement::Let(local, Value::Primitive { ranges, checked, .. }) = statement {
            *ranges = findings[*local].operands;
            *checked &= findings[*local].can_fail;
        }
    });
    function.body.for_each_block_mut(&mut |block| {
        block.statements.retain(|it| tested_by(it).is_none_or(|test| !findings[test].is_false));
    });
}
