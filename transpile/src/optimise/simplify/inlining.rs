//! Which calls are inlined.
//!
//! Rust and JavaScript engines inline for speed themselves, and a reader wants to find the source's
//! functions in the output. So a call is inlined only if it is tiny, or if that lets a constructor,
//! a closure or a tail cycle disappear, which no later compiler would do.

use rustc_hash::FxHashMap;

use super::characters::CODE_AT;
use super::folding::is_test;
use super::knowledge::Fact;
use super::{Continuation, FrameId, Jump, Simplifier};
use crate::index::Table;
use crate::ir::{
    Atom, CallGraph, Exit, Function, FunctionId, Local, Origin, Program, Statement, Value,
};
use crate::literal::Literal;
use crate::types::{Type, TypeKind};

type Functions = Table<FunctionId, Function>;

/// Limits on the callee's size, by the reason for inlining it.
const FORWARDING: usize = 4;
const TINY: usize = 7;
const UNCOVERS: usize = 48;
const ANONYMOUS: usize = 64;
const STEP_OF_LOOP: usize = 160;
const IN_TAIL_CYCLE: usize = 240;
const SIMPLE_CONSTANT: usize = 24;

/// How far a function may grow, beyond four times its size.
const GROWTH: usize = 600;
const DEPTH: usize = 24;

pub struct Inliner<'g> {
    pub(super) graph: &'g CallGraph,
    summaries: FxHashMap<FunctionId, Summary>,
    /// The function that each new one was copied from.
    originals: FxHashMap<FunctionId, FunctionId>,
    is_root: Table<FunctionId, bool>,
    /// How much more may be inlined into the function at hand.
    budget: usize,
}

struct Summary {
    size: usize,
    /// The same without the reads of fields, which vanish when small builders are inlined together.
    work: usize,
    /// It has a `Repeat`, or calls itself.
    repeats: bool,
    /// How often each local is tested, taken apart or applied, and how often used in any way.
    examinations: Table<Local, u32>,
    uses: Table<Local, u32>,
    /// Whether each local is compared with a string literal, or has its first code read.
    is_spelled: Table<Local, bool>,
    /// Whether most of what it returns is a constructor or a closure that it has just made.
    builds_result: bool,
    is_simple_constant: bool,
}

impl Summary {
    fn of(id: FunctionId, function: &Function) -> Self {
        let mut examinations = function.locals.map(|_| 0);
        let mut is_built = function.locals.map(|_| false);
        let mut is_spelled = is_built.clone();
        let (mut repeats, mut built, mut other, mut reads) = (false, 0, 0, 0);
        function.body.for_each_block(&mut |block| {
            for statement in &block.statements {
                reads += usize::from(matches!(statement, Statement::Let(_, Value::Field { .. })));
                match statement {
                    Statement::Let(
                        _,
                        Value::Field { of, .. } | Value::Apply { function: of, .. },
                    ) => {
                        examinations[*of] += 1;
                    }
                    Statement::Let(local, Value::Make { .. } | Value::Closure { .. }) => {
                        is_built[*local] = true;
                    }
                    Statement::Let(_, Value::Primitive { primitive, operands, .. }) => {
                        if let [Atom::Local(text), Atom::Literal(literal)]
                        | [Atom::Literal(literal), Atom::Local(text)] = &operands[..]
                        {
                            is_spelled[*text] |= *primitive == CODE_AT
                                || is_test(*primitive) && literal.ty() == Type::STR;
                        }
                    }
                    Statement::Call { function, .. } => repeats |= *function == id,
                    _ => {}
                }
            }
            match &*block.exit {
                Exit::If { condition: subject, .. }
                | Exit::Match { subject, .. }
                | Exit::Switch { subject, .. } => examinations[*subject] += 1,
                Exit::Repeat { .. } => repeats = true,
                Exit::Return(values)
                    if values.iter().any(|it| it.local().is_some_and(|l| is_built[l])) =>
                {
                    built += 1;
                }
                Exit::Return(_) => other += 1,
                Exit::Break(..) | Exit::Fail(..) => {}
            }
        });
        let size = function.body.size();
        Summary {
            size,
            work: size - reads,
            repeats,
            examinations,
            is_spelled,
            uses: function.use_counts(),
            builds_result: built > 0 && built >= other,
            is_simple_constant: size <= SIMPLE_CONSTANT && is_simple_constant(function),
        }
    }
}

/// A literal, a bare constructor or a closure, which is more use seen than shared.
fn is_simple_constant(function: &Function) -> bool {
    let Exit::Return(values) = &*function.body.exit else { return false };
    let statements = &function.body.statements;
    let is_plain = |statement: &Statement| match statement {
        Statement::Let(_, Value::List { .. } | Value::Primitive { .. }) => false,
        Statement::Let(_, value) => value.is_harmless(),
        _ => false,
    };
    let holds_closure = |it: &Statement| matches!(it, Statement::Let(_, Value::Closure { .. }));
    let is_bare = match &statements[..] {
        [] => !matches!(&values[..], [Atom::Literal(Literal::Str(_))]),
        [Statement::Let(_, Value::Make { fields, .. })] => fields.is_empty(),
        _ => false,
    };
    function.parameters.is_empty()
        && statements.iter().all(is_plain)
        && (is_bare || statements.iter().any(holds_closure))
}

impl<'g> Inliner<'g> {
    pub fn new(program: &Program, graph: &'g CallGraph) -> Self {
        let mut is_root = program.functions.map(|_| false);
        program.roots().into_iter().for_each(|root| is_root[root] = true);
        Inliner {
            graph,
            summaries: FxHashMap::default(),
            originals: FxHashMap::default(),
            is_root,
            budget: 0,
        }
    }

    /// A copy of a recursive function is recursive too, though the call graph has not seen it.
    pub fn note_copy(&mut self, copy: FunctionId, original: FunctionId) {
        self.originals.insert(copy, original);
    }

    pub(super) fn begin(&mut self, functions: &Functions, id: FunctionId) {
        self.budget = GROWTH + 4 * self.summary(functions, id).size;
    }

    pub(super) fn review(&mut self, functions: &Functions, id: FunctionId) {
        self.summaries.insert(id, Summary::of(id, &functions[id]));
    }

    fn summary(&mut self, functions: &Functions, id: FunctionId) -> &Summary {
        self.summaries.entry(id).or_insert_with(|| Summary::of(id, &functions[id]))
    }

    pub(super) fn is_simple_constant(&mut self, functions: &Functions, id: FunctionId) -> bool {
        functions[id].is_tidy && self.summary(functions, id).is_simple_constant
    }

    pub(super) fn is_reused(&self, callee: FunctionId, parameter: Local) -> bool {
        self.summaries[&callee].uses[parameter] > 1
    }

    fn cycle(&self, function: FunctionId) -> Option<u32> {
        let original = self.originals.get(&function).unwrap_or(&function);
        self.graph.cycles.get(*original).copied().flatten()
    }
}

impl Simplifier<'_, '_> {
    /// Whether `function` is not being copied already, and one more level is allowed.
    pub(super) fn is_new(&self, frame: FrameId, function: FunctionId) -> bool {
        let open = || std::iter::successors(Some(frame), |&inner| self.frames[inner].caller);
        open().count() < DEPTH && open().all(|each| self.frames[each].id != function)
    }

    pub(super) fn should_inline(
        &mut self,
        frame: FrameId,
        callee: FunctionId,
        arguments: &[Atom],
        rest: Continuation,
    ) -> bool {
        let Summary { size, repeats, .. } = *self.inliner.summary(self.functions, callee);
        if repeats || !self.is_new(frame, callee) {
            return false;
        }
        if self.is_sole_task(frame, callee, rest) {
            return true;
        }
        let fits = size <= self.size_limit(frame, callee, arguments, rest);
        let fits = fits && size <= self.inliner.budget;
        if fits {
            self.inliner.budget -= size;
        }
        fits
    }

    /// An export or a closure that only passes its arguments to a function that nothing else uses.
    fn is_sole_task(&self, frame: FrameId, callee: FunctionId, rest: Continuation) -> bool {
        let caller = &self.frames[frame];
        caller.caller.is_none()
            && (self.inliner.is_root.get(caller.id) == Some(&true)
                || caller.function.origin == Origin::Anonymous)
            && caller.function.body.statements.len() == 1
            && self.tail_jump(frame, rest).is_some()
            && self.inliner.graph.mentions.get(callee) == Some(&1)
            && self.inliner.cycle(callee).is_none()
    }

    fn size_limit(
        &self,
        frame: FrameId,
        callee: FunctionId,
        arguments: &[Atom],
        rest: Continuation,
    ) -> usize {
        let inliner = &*self.inliner;
        let (function, summary) = (&self.functions[callee], &inliner.summaries[&callee]);
        let is_only_use = inliner.graph.mentions.get(callee) == Some(&1);
        if let Some(cycle) = inliner.cycle(callee) {
            let closes_cycle = is_only_use
                && inliner.cycle(self.frames[FrameId(0)].id) == Some(cycle)
                && matches!(self.tail_jump(frame, rest), Some(Jump::Return));
            // Under a constructor, a branch would come between the recursive call and its cell.
            let forwards = function.body.exit.branches().is_empty();
            return match (closes_cycle, forwards) {
                (true, _) => IN_TAIL_CYCLE,
                (false, true) => FORWARDING,
                (false, false) => 0,
            };
        }
        if function.origin == Origin::Anonymous {
            return ANONYMOUS;
        }
        let caller = inliner.summaries.get(&self.frames[frame].id);
        // JavaScript would make an object for the results in each round.
        if is_only_use && function.results.len() > 1 && caller.is_some_and(|it| it.repeats) {
            return STEP_OF_LOOP;
        }
        let is_dissolved = |(&parameter, argument): (&Local, &Atom)| {
            let examinations = summary.examinations[parameter];
            if self.is_character(argument) {
                return examinations > 0 || summary.is_spelled[parameter];
            }
            examinations > 0
                && match self.knowledge.fact(argument) {
                    Some(Fact::Made(..)) => examinations == summary.uses[parameter],
                    Some(Fact::Closure(..)) => true,
                    _ => argument.local().is_none(),
                }
        };
        let uncovers_argument = function.parameters.iter().zip(arguments).any(is_dissolved);
        let is_examined = |&result: &Local| caller.is_some_and(|it| it.examinations[result] > 0);
        let is_function = |ty| matches!(self.types.kind(ty), TypeKind::Function(..));
        let uncovers_result = summary.builds_result
            && (rest.results.iter().any(is_examined)
                || is_function(function.results[0])
                || summary.work <= TINY);
        if uncovers_argument || uncovers_result { UNCOVERS } else { TINY }
    }
}
