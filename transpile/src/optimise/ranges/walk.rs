//! One walk through one function. Inside a branch, what the test showed narrows its operands.

use rustc_hash::FxHashMap;

use super::interval::{Interval, MOST_LENGTH, apply};
use super::{Analysis, Place};
use crate::deep::deep;
use crate::index::Table;
use crate::ir::{Atom, Block, Exit, Function, FunctionId, Label, Local, Range, Statement, Value};
use crate::literal::Literal;
use crate::optimise::failure_order::forecast_operation;
use crate::primitive::{ArrayPrimitive, Primitive};
use crate::types::Type;

/// What holds for a local wherever it is in scope, and for the primitive that makes it.
#[derive(Clone, Copy)]
pub struct Finding {
    pub interval: Interval,
    pub operands: [Range; 2],
    pub can_fail: bool,
    /// For a `bool`: whether it is never true.
    pub is_false: bool,
}

type Narrowing = Vec<(Local, Interval)>;

struct OpenJoin<'a> {
    results: &'a [Local],
    /// The length of the log where it starts.
    start: usize,
}

pub(super) struct Walk<'w, 'a> {
    analysis: &'w mut Analysis<'a>,
    id: FunctionId,
    function: &'a Function,
    findings: Table<Local, Finding>,
    /// The interval of each local here, and how to undo each narrowing.
    current: Table<Local, Interval>,
    log: Narrowing,
    definitions: Table<Local, Option<(Primitive, &'a [Atom])>>,
    joins: FxHashMap<Label, OpenJoin<'a>>,
    /// For a `bool` from a `Join`: what held at the break that can give it this value, if only one can.
    implications: FxHashMap<(Local, bool), Narrowing>,
}

/// How many narrowings an `&&` or `||` passes on.
const IMPLICATION_LIMIT: usize = 12;

impl<'w, 'a> Walk<'w, 'a> {
    pub fn run(analysis: &'w mut Analysis<'a>, id: FunctionId) -> Table<Local, Finding> {
        let function = &analysis.program.functions[id];
        let unreached = Finding {
            interval: Interval::EMPTY,
            operands: [Range::ANY; 2],
            can_fail: true,
            is_false: false,
        };
        let mut walk = Walk {
            analysis,
            id,
            function,
            findings: function.locals.map(|_| unreached),
            current: function.locals.map(|_| Interval::EMPTY),
            log: Vec::new(),
            definitions: function.locals.map(|_| None),
            joins: FxHashMap::default(),
            implications: FxHashMap::default(),
        };
        for (index, &parameter) in function.parameters.iter().enumerate() {
            if walk.type_of(parameter) == Type::INT {
                let interval = walk.analysis.parameter(id, index);
                walk.set(parameter, interval);
            }
        }
        walk.block(&function.body);
        walk.findings
    }

    fn type_of(&self, local: Local) -> Type {
        self.function.locals[local].ty
    }

    /// `None` if it is not an `int`.
    fn interval(&self, atom: &Atom) -> Option<Interval> {
        match atom {
            Atom::Literal(Literal::Int(value)) => Some(Interval::exactly(*value)),
            Atom::Local(local) if self.type_of(*local) == Type::INT => Some(self.current[*local]),
            _ => None,
        }
    }

    fn set(&mut self, local: Local, interval: Interval) {
        self.current[local] = interval;
        self.findings[local].interval = interval;
    }

    fn load(&mut self, local: Local, place: Place) {
        if self.type_of(local) == Type::INT {
            let interval = self.analysis.read(place, self.id);
            self.set(local, interval);
        }
    }

    fn store(&mut self, atom: &Atom, place: Place) {
        if let Some(interval) = self.interval(atom) {
            self.analysis.write(place, interval);
        }
    }

    fn store_all(&mut self, atoms: &[Atom], place: impl Fn(usize) -> Place) {
        atoms.iter().enumerate().for_each(|(index, atom)| self.store(atom, place(index)));
    }

    /// A parameter that is passed to itself adds nothing, and would keep its place from narrowing.
    fn repeat(&mut self, arguments: &[Atom]) {
        for (index, argument) in arguments.iter().enumerate() {
            if argument.local() != Some(self.function.parameters[index]) {
                self.store(argument, Place::Parameter(self.id, index));
            }
        }
    }

    /// The same for a call, except that it starts a counter afresh.
    fn pass(&mut self, callee: FunctionId, arguments: &[Atom]) {
        for (index, argument) in arguments.iter().enumerate() {
            let is_same =
                callee == self.id && argument.local() == Some(self.function.parameters[index]);
            let is_counter = self.analysis.drift(callee, index).is_some();
            if let Some(values) = self.interval(argument).filter(|_| !is_same || is_counter) {
                self.analysis.give(callee, index, values);
            }
        }
    }

    fn block(&mut self, block: &'a Block) {
        let start = self.log.len();
        block.statements.iter().for_each(|statement| self.statement(statement));
        deep(|| self.exit(&block.exit));
        self.undo_since(start);
    }

    fn statement(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Let(local, value) => self.value(*local, value),
            Statement::Call { results, function, arguments, .. } => {
                self.call(*function, arguments, results);
            }
            Statement::Join { label, results, body } => {
                self.joins.insert(*label, OpenJoin { results, start: self.log.len() });
                deep(|| self.block(body));
            }
        }
    }

    fn call(&mut self, callee: FunctionId, arguments: &[Atom], results: &[Local]) {
        self.pass(callee, arguments);
        self.analysis.reach(callee);
        for (index, &result) in results.iter().enumerate() {
            self.load(result, Place::Result(callee, index));
        }
    }

    fn value(&mut self, local: Local, value: &'a Value) {
        let ty = self.type_of(local);
        match value {
            Value::Primitive { primitive, operands, .. } => {
                self.primitive(local, *primitive, operands)
            }
            Value::Make { constructor, fields } => {
                self.store_all(fields, |index| Place::Field(ty, *constructor, index));
            }
            Value::List { items, .. } => {
                let all = items.iter().filter_map(|item| self.interval(item));
                let all = all.fold(Interval::EMPTY, Interval::hull);
                self.analysis.write(Place::Field(ty, 1, 0), all);
            }
            Value::Field { of, index } => {
                self.load(local, Place::Field(self.type_of(*of), 0, *index))
            }
            Value::Closure { function, captures } => self.closure(ty, *function, captures),
            Value::Apply { function, arguments, .. } => {
                let signature = self.type_of(*function);
                self.store_all(arguments, |index| Place::Argument(signature, index));
                self.load(local, Place::Answer(signature));
            }
            Value::Extern { .. } => self.set(local, Interval::ANY),
            Value::Constant(constant) => {
                self.call(self.analysis.program.constants[*constant].initialiser, &[], &[local]);
            }
        }
    }

    /// Whoever makes a closure links its code to all applications of its type.
    fn closure(&mut self, signature: Type, code: FunctionId, captures: &[Atom]) {
        let function = &self.analysis.program.functions[code];
        for index in captures.len()..function.parameters.len() {
            let given =
                self.analysis.read(Place::Argument(signature, index - captures.len()), self.id);
            self.analysis.give(code, index, given);
        }
        self.call(code, captures, &[]);
        self.copy(Place::Result(code, 0), Place::Answer(signature));
    }

    fn primitive(&mut self, local: Local, primitive: Primitive, operands: &'a [Atom]) {
        self.definitions[local] = Some((primitive, operands));
        let operand =
            |index| operands.get(index).and_then(|it| self.interval(it)).unwrap_or(Interval::ANY);
        let given = [operand(0), operand(1)];
        self.findings[local].operands = given.map(Interval::to_range);
        let ty = self.type_of(local);
        let slot =
            |this: &Self| Place::Field(operands[0].local().map_or(ty, |it| this.type_of(it)), 0, 0);
        match primitive {
            Primitive::SlotNew => self.store(&operands[0], Place::Field(ty, 0, 0)),
            Primitive::SlotSet => self.store(&operands[1], slot(self)),
            Primitive::SlotGet => self.load(local, slot(self)),
            Primitive::Text(primitive) if ty != Type::INT && primitive.bounds().is_some() => {
                self.analysis.write(Place::Field(ty, 1, 0), Interval::of_text(primitive));
            }
            Primitive::Array(primitive) if primitive != ArrayPrimitive::Length => {
                self.array(local, primitive, operands);
            }
            _ if ty == Type::BOOL && self.interval(&operands[0]).is_some() => {
                self.findings[local].is_false = match forecast_operation(primitive) {
                    Some(operation) => {
                        given.iter().any(|it| it.is_empty()) || !apply(operation, given).1
                    }
                    None => given[0].satisfying(primitive, given[1]).is_empty(),
                };
            }
            _ if ty == Type::INT && !given.iter().any(|each| each.is_empty()) => {
                let (mut result, can_fail) = apply(primitive, given);
                if is_square(primitive, operands) {
                    result = result.meet(Interval::new(0, result.max));
                }
                self.set(local, result);
                self.findings[local].can_fail = can_fail;
            }
            _ => {}
        }
    }

    /// All the items of the arrays of one type share a place, as the heads of lists do.
    fn array(&mut self, local: Local, primitive: ArrayPrimitive, operands: &[Atom]) {
        let ty = self.type_of(local);
        let given = operands[0].local().map_or(ty, |operand| self.type_of(operand));
        let (items, heads) = (|array| Place::Field(array, 0, 0), |list| Place::Field(list, 1, 0));
        match primitive {
            ArrayPrimitive::FromList => self.copy(heads(given), items(ty)),
            ArrayPrimitive::ToList => self.copy(items(given), heads(ty)),
            ArrayPrimitive::At | ArrayPrimitive::Item => self.load(local, items(given)),
            ArrayPrimitive::Repeat | ArrayPrimitive::Set => self.store(&operands[1], items(ty)),
            ArrayPrimitive::Push => self.store(&operands[0], items(ty)),
            ArrayPrimitive::Length => {}
            ArrayPrimitive::Share | ArrayPrimitive::SetInRow => unreachable!("a back end adds it"),
        }
        // From here on the index is known to be a good one.
        if let (ArrayPrimitive::At | ArrayPrimitive::Item, [_, Atom::Local(index)])
        | (ArrayPrimitive::Set, [Atom::Local(index), ..]) = (primitive, operands)
        {
            self.narrow(*index, Interval::new(0, MOST_LENGTH - 1));
        }
    }

    fn copy(&mut self, from: Place, to: Place) {
        let values = self.analysis.read(from, self.id);
        self.analysis.write(to, values);
    }

    fn exit(&mut self, exit: &'a Exit) {
        let id = self.id;
        match exit {
            Exit::Return(values) => self.store_all(values, |index| Place::Result(id, index)),
            Exit::Break(label, values) => self.leave(*label, values),
            Exit::Repeat { arguments, around } => {
                self.repeat(arguments);
                for cell in around {
                    for (index, field) in cell.fields.iter().enumerate() {
                        let place = Place::Field(self.function.results[0], cell.constructor, index);
                        field.iter().for_each(|field| self.store(field, place));
                    }
                }
            }
            Exit::If { condition, then, otherwise } => {
                self.narrowed(self.implied(*condition, true), then);
                self.narrowed(self.implied(*condition, false), otherwise);
            }
            Exit::Match { subject, arms, default } => {
                for arm in arms {
                    for (index, field) in arm.fields.iter().enumerate() {
                        let place = Place::Field(self.type_of(*subject), arm.constructor, index);
                        field.iter().for_each(|&field| self.load(field, place));
                    }
                    self.block(&arm.body);
                }
                default.iter().for_each(|default| self.block(default));
            }
            Exit::Switch { subject, cases, default } => self.switch(*subject, cases, default),
            Exit::Fail(..) => {}
        }
    }

    fn switch(&mut self, subject: Local, cases: &'a [(Vec<Literal>, Block)], default: &'a Block) {
        let only = |interval| {
            if self.type_of(subject) == Type::INT { vec![(subject, interval)] } else { Vec::new() }
        };
        let mut taken = Vec::new();
        let mut branches = Vec::new();
        for (literals, body) in cases {
            let points = literals.iter().filter_map(|it| self.interval(&Atom::Literal(it.clone())));
            let points: Vec<_> = points.collect();
            taken.extend(points.iter().map(|point| point.min));
            branches.push((only(points.into_iter().fold(Interval::EMPTY, Interval::hull)), body));
        }
        taken.sort_unstable();
        let from_both_ends = taken.iter().chain(taken.iter().rev());
        branches.push((
            only(from_both_ends.fold(self.current[subject], |rest, &it| rest.without(it))),
            default,
        ));
        branches.into_iter().for_each(|(narrowing, body)| self.narrowed(narrowing, body));
    }

    fn leave(&mut self, label: Label, values: &[Atom]) {
        let OpenJoin { results, start } = self.joins[&label];
        for (&result, value) in results.iter().zip(values) {
            if let Some(interval) = self.interval(value) {
                self.set(result, self.current[result].hull(interval));
            }
        }
        let (&[result], [value]) = (results, values) else { return };
        if self.type_of(result) != Type::BOOL {
            return;
        }
        for holds in [true, false] {
            let mut known = match value {
                Atom::Local(local) => self.implied(*local, holds),
                Atom::Literal(literal) if *literal == Literal::Bool(holds) => Vec::new(),
                Atom::Literal(_) => continue,
            };
            known.extend(
                self.log[start..]
                    .iter()
                    .take(IMPLICATION_LIMIT)
                    .map(|&(it, _)| (it, self.current[it])),
            );
            known.truncate(IMPLICATION_LIMIT);
            self.implications.entry((result, holds)).and_modify(Vec::clear).or_insert(known);
        }
    }

    /// What follows from `condition` having the value `holds`.
    fn implied(&self, condition: Local, holds: bool) -> Narrowing {
        match self.definitions[condition] {
            None => self.implications.get(&(condition, holds)).cloned().unwrap_or_default(),
            Some((Primitive::Not, [Atom::Local(inner)])) => deep(|| self.implied(*inner, !holds)),
            Some((test, [left, right])) => {
                let test = if holds { Some(test) } else { opposite(test) };
                let (Some(test), Some(a), Some(b)) =
                    (test, self.interval(left), self.interval(right))
                else {
                    return Vec::new();
                };
                let sides =
                    [(left, a.satisfying(test, b)), (right, b.satisfying(mirrored(test), a))];
                let sides = sides.into_iter().filter_map(|(atom, it)| Some((atom.local()?, it)));
                sides.flat_map(|side| [Some(side), self.square_root(side)]).flatten().collect()
            }
            Some(_) => Vec::new(),
        }
    }

    /// `d * d <= n` bounds `d`.
    fn square_root(&self, (square, interval): (Local, Interval)) -> Option<(Local, Interval)> {
        let (_, operands) =
            self.definitions[square].filter(|(it, operands)| is_square(*it, operands))?;
        let root = interval.max.checked_isqrt()?;
        Some((operands[0].local()?, Interval::new(-root, root)))
    }

    /// Walks `block` knowing more, unless that shows that it is never reached.
    fn narrowed(&mut self, narrowing: Narrowing, block: &'a Block) {
        let start = self.log.len();
        let mut is_reached = true;
        for (local, interval) in narrowing {
            self.narrow(local, interval);
            is_reached &= !self.current[local].is_empty();
        }
        if is_reached {
            self.block(block);
        }
        self.undo_since(start);
    }

    fn narrow(&mut self, local: Local, interval: Interval) {
        self.log.push((local, self.current[local]));
        self.current[local] = self.current[local].meet(interval);
    }

    fn undo_since(&mut self, start: usize) {
        for (local, before) in self.log.drain(start..).rev() {
            self.current[local] = before;
        }
    }
}

fn is_square(primitive: Primitive, operands: &[Atom]) -> bool {
    primitive == Primitive::Multiply && operands[0] == operands[1]
}

fn opposite(test: Primitive) -> Option<Primitive> {
    use Primitive::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
    let pairs = [(Equal, NotEqual), (Less, GreaterEqual), (Greater, LessEqual)];
    pairs
        .into_iter()
        .flat_map(|(a, b)| [(a, b), (b, a)])
        .find(|pair| pair.0 == test)
        .map(|pair| pair.1)
}

/// The test with its operands swapped.
fn mirrored(test: Primitive) -> Primitive {
    match test {
        Primitive::Less => Primitive::Greater,
        Primitive::LessEqual => Primitive::GreaterEqual,
        Primitive::Greater => Primitive::Less,
        Primitive::GreaterEqual => Primitive::LessEqual,
        symmetric => symmetric,
    }
}

/// Whether the walk knows the bounds of every `int` inside the primitive's result.
pub fn follows_result(primitive: Primitive) -> bool {
    matches!(
        primitive,
        Primitive::SlotNew | Primitive::SlotGet | Primitive::Array(_) | Primitive::Text(_)
    )
}
