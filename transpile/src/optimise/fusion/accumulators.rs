//! Joins a consumer to loops that collect a list backwards, as a comprehension with several generators does.
//!
//! Such loops only ever put items in front of one list, the *accumulator*, which is reversed at the end.
//! So the consumer's state can take its place, and a round of the consumer that of each `::`, as in
//! foldr/build fusion (Gill, Launchbury and Peyton Jones, 1993):
//!
//! ```text
//! found = each([], xs);           sum(0, reverse(found))
//! (n, late) = each((0, []), xs);  sum(n, reverse(late))
//! ```
//!
//! The source runs the consumer last, so only its harmless rounds may run early. From the first round
//! that would fail or stop, the items are collected in `late`, and the consumer takes them at the end.

use rustc_hash::{FxHashMap, FxHashSet};

use super::roles::{CONS, is_consumer, is_reversal};
use super::stepping::{State, step};
use crate::deep::deep;
use crate::ir::{
    Atom, Block, CallGraph, Exit, Function, FunctionId, Label, Local, LocalInfo, Program,
    Statement, Value,
};
use crate::types::Type;

/// How many loops may be nested.
const DEPTH_LIMIT: usize = 6;
const SIZE_LIMIT: usize = 400;
/// With the late items, the state must be narrow enough for `unpack` to return it in parts.
const STATE_LIMIT: usize = 3;
/// How many statements may stand between the calls. It keeps the pass linear on a long block.
const DISTANCE_LIMIT: usize = 32;

/// Returns whether any loops were fused.
pub(super) fn run(program: &mut Program, callers: &[FunctionId]) -> bool {
    let mut has_fused = false;
    let CallGraph { risks, .. } = CallGraph::of(program);
    for &id in callers {
        let function = &program.functions[id];
        let (mut body, uses) = (function.body.clone(), function.use_counts());
        let mut is_nil = FxHashSet::default();
        body.for_each_statement(|statement| {
            if let Statement::Let(local, Value::Make { fields, .. }) = statement {
                is_nil.extend(fields.is_empty().then_some(*local));
            }
        });
        let context = Context { is_nil, is_used_once: &|local| uses.get(local) == Some(&1) };
        body.for_each_block_mut(&mut |block| {
            for statement in std::mem::take(&mut block.statements) {
                block.statements.push(statement);
                if let Some(chain) = context.chain(program, &block.statements)
                    && let Some(step) = step(program, &risks, chain.consumer, chain.index)
                {
                    fuse(program, id, &mut block.statements, chain, step);
                    has_fused = true;
                    program.functions[id].is_tidy = false;
                }
            }
        });
        program.functions[id].body = body;
    }
    has_fused
}

/// A function, and the position of its accumulator.
type Collector = (FunctionId, usize);

/// The three calls, of which the consumer's is the last statement so far.
struct Chain {
    consumer: FunctionId,
    /// The consumer's parameter that takes the list.
    index: usize,
    /// The position of the call that collects.
    place: usize,
    collector: Collector,
    /// That loop and those inside it, each with the locals that hold its accumulator.
    loops: FxHashMap<Collector, FxHashSet<Local>>,
}

struct Context<'a> {
    is_nil: FxHashSet<Local>,
    is_used_once: &'a dyn Fn(Local) -> bool,
}

impl Context<'_> {
    fn is_nil(&self, atom: &Atom) -> bool {
        atom.local().is_some_and(|local| self.is_nil.contains(&local))
    }

    /// The position, the callee and the arguments of the call that makes `list`, which has one use.
    fn maker<'s>(
        &self,
        statements: &'s [Statement],
        list: &Atom,
    ) -> Option<(usize, FunctionId, &'s [Atom])> {
        let list = list.local().filter(|&it| (self.is_used_once)(it))?;
        let mut near = statements.iter().enumerate().rev().take(DISTANCE_LIMIT);
        match near.find(|(_, statement)| statement.results() == [list])? {
            (place, Statement::Call { function, arguments, .. }) => {
                Some((place, *function, arguments))
            }
            _ => None,
        }
    }

    fn chain(&self, program: &Program, statements: &[Statement]) -> Option<Chain> {
        let Statement::Call { function: consumer, arguments, .. } = statements.last()? else {
            return None;
        };
        if arguments.len() > STATE_LIMIT + 1 {
            return None;
        }
        arguments.iter().enumerate().find_map(|(index, list)| {
            let (_, reversal, [onto, found]) = self.maker(statements, list)? else { return None };
            let (place, collector, given) = self.maker(statements, found)?;
            let mut made_later = statements[place..].iter().flat_map(Statement::results);
            let fits = self.is_nil(onto)
                && is_reversal(&program.functions[reversal])
                && is_consumer(&program.functions[*consumer], index)
                && !made_later.any(|&it| Atom::from(it) != *list && arguments.contains(&it.into()));
            let ty = program.functions[collector].results[0];
            let types = program.functions[collector].parameter_types();
            let mut starts = (0..given.len()).filter(|&at| fits && types[at] == ty);
            starts.find_map(|at| {
                let (collector, mut loops) = ((collector, at), FxHashMap::default());
                (self.is_nil(&given[at]) && trace(program, collector, 0, &mut loops))
                    .then_some(Chain { consumer: *consumer, index, place, collector, loops })
            })
        })
    }
}

/// Whether the function only adds to its accumulator and returns it. If so, it is added to `loops`.
fn trace(
    program: &Program,
    collector @ (id, index): Collector,
    depth: usize,
    loops: &mut FxHashMap<Collector, FxHashSet<Local>>,
) -> bool {
    let function = &program.functions[id];
    if loops.contains_key(&collector) {
        return true;
    }
    if depth > DEPTH_LIMIT || function.body.size() > SIZE_LIMIT {
        return false;
    }
    let lists = FxHashSet::from_iter([function.parameters[index]]);
    let mut tracer =
        Tracer { program, function, index, depth, loops, lists, breaks: FxHashMap::default() };
    let fits = tracer.block(&function.body).is_some();
    let lists = tracer.lists;
    loops.extend(fits.then_some((collector, lists)));
    fits
}

struct Tracer<'a> {
    program: &'a Program,
    function: &'a Function,
    index: usize,
    depth: usize,
    loops: &'a mut FxHashMap<Collector, FxHashSet<Local>>,
    /// The accumulator, as it is at each place.
    lists: FxHashSet<Local>,
    /// Where the breaks to each label have it.
    breaks: FxHashMap<Label, Vec<usize>>,
}

fn positions(lists: &FxHashSet<Local>, atoms: &[Atom]) -> Vec<usize> {
    (0..atoms.len()).filter(|&at| atoms[at].local().is_some_and(|it| lists.contains(&it))).collect()
}

impl Tracer<'_> {
    fn block(&mut self, block: &Block) -> Option<()> {
        block.statements.iter().try_for_each(|statement| self.statement(statement))?;
        let fits = match &*block.exit {
            Exit::Return(values) => values.len() == 1 && positions(&self.lists, values) == [0],
            Exit::Repeat { arguments, around } => {
                around.is_empty() && positions(&self.lists, arguments) == [self.index]
            }
            Exit::Break(label, values) => {
                let here = positions(&self.lists, values);
                *self.breaks.entry(*label).or_insert_with(|| here.clone()) == here
            }
            Exit::Match { subject, .. } => !self.lists.contains(subject),
            Exit::If { .. } | Exit::Switch { .. } | Exit::Fail(..) => true,
        };
        fits.then_some(())?;
        block.exit.branches().into_iter().try_for_each(|branch| deep(|| self.block(branch)))
    }

    fn statement(&mut self, statement: &Statement) -> Option<()> {
        let mut uses = 0;
        statement.for_each_use(|local| uses += usize::from(self.lists.contains(&local)));
        match statement {
            Statement::Join { label, results, body } => {
                deep(|| self.block(body))?;
                self.lists.extend(self.breaks[label].iter().map(|&at| results[at]));
                return Some(());
            }
            _ if uses == 0 => return Some(()),
            Statement::Let(made, Value::Make { constructor: CONS, fields })
                if self.function.locals[*made].ty == self.function.results[0]
                    && positions(&self.lists, fields) == [1] => {}
            Statement::Call { function, arguments, .. } if uses == 1 => {
                let inner = (*function, positions(&self.lists, arguments)[0]);
                trace(self.program, inner, self.depth + 1, self.loops).then_some(())?;
            }
            _ => return None,
        }
        self.lists.extend(statement.results());
        Some(())
    }
}

fn fuse(
    program: &mut Program,
    caller: FunctionId,
    statements: &mut Vec<Statement>,
    chain: Chain,
    (step, state): (Function, State),
) {
    let step = program.functions.push(step);
    let mut loops = Vec::from_iter(chain.loops);
    loops.sort_unstable_by_key(|(collector, _)| *collector);
    let first = program.functions.next_id().0;
    let copies: FxHashMap<Collector, FunctionId> =
        loops.iter().zip(first..).map(|((it, _), number)| (*it, FunctionId(number))).collect();
    for ((id, _), lists) in &loops {
        let copy = with_state(&program.functions[*id], lists, step, state.ty, &copies);
        program.functions.push(copy);
    }

    let locals = &mut program.functions[caller].locals;
    let mut fresh = |ty| locals.push(LocalInfo::new(None, ty));
    let (before, after) = (fresh(state.ty), fresh(state.ty));
    let mut parts = Vec::from_iter(state.parts.iter().map(|&ty| fresh(ty)));
    let Some(Statement::Call { arguments: given, .. }) = statements.last_mut() else {
        unreachable!("a chain ends in a call")
    };
    let mut fields = std::mem::replace(given, parts.iter().copied().map(Atom::from).collect());
    given[chain.index] = fields[chain.index].clone();
    let Statement::Call { results, function, arguments, .. } = &mut statements[chain.place] else {
        unreachable!("a chain starts with a call")
    };
    fields[chain.index] = std::mem::replace(&mut arguments[chain.collector.1], before.into());
    parts[chain.index] = std::mem::replace(&mut results[0], after);
    *function = copies[&chain.collector];
    let read = |(index, part)| Statement::Let(part, Value::Field { of: after, index });
    statements.splice(chain.place + 1..chain.place + 1, parts.into_iter().enumerate().map(read));
    statements.insert(chain.place, Statement::Let(before, Value::Make { constructor: 0, fields }));
}

/// A copy of a loop that carries the consumer's state in place of its accumulator.
fn with_state(
    original: &Function,
    lists: &FxHashSet<Local>,
    step: FunctionId,
    state: Type,
    copies: &FxHashMap<Collector, FunctionId>,
) -> Function {
    let mut copy = Function { results: vec![state], is_tidy: false, ..original.clone() };
    let span = copy.span;
    copy.body.for_each_statement_mut(|statement| match statement {
        Statement::Let(list, Value::Make { fields, .. }) if lists.contains(list) => {
            let (results, arguments) = (vec![*list], std::mem::take(fields));
            *statement = Statement::Call { results, function: step, arguments, span };
        }
        Statement::Call { function, arguments, .. } => {
            if let [index] = positions(lists, arguments)[..] {
                *function = copies[&(*function, index)];
            }
        }
        _ => {}
    });
    for &list in lists {
        copy.locals[list] = LocalInfo::new(None, state);
    }
    copy
}
