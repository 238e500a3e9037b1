//! Joins a loop that builds a list to the loop that reads it, so that the list is never built.
//!
//! This is stream fusion (Coutts, Leshchinskiy and Stewart, 2007), done on loops. It knows no function
//! by name, so it serves the library, comprehensions and a user's own loops alike. A *producer* puts at
//! most one cell on its result in each round, and a *consumer* takes one cell off its argument. The fused
//! loop is the consumer, with the producer's parameters in place of the list, and the producer's round
//! in place of the match on it. For `sum 0 (map f xs)`:
//!
//! ```text
//! map(xs)     = match xs { [] => [],    x :: rest => f(x) :: map(rest) }
//! sum(n, ys)  = match ys { [] => n,     y :: rest => sum(n + y, rest) }
//! both(n, xs) = match xs { [] => n,     x :: rest => both(n + f(x), rest) }
//! ```
//!
//! The source runs the whole producer first. Where that can fail, the consumer lets it run to its end
//! before it stops early or fails itself; see `weaving`. Nested loops are the job of `accumulators`.

mod accumulators;
mod roles;
mod stepping;
mod weaving;

use rustc_hash::FxHashMap;

use self::roles::{is_consumer, is_producer};
use crate::index::Table;
use crate::ir::{Atom, Block, CallGraph, FunctionId, Local, Program, Risk, Statement};
use crate::types::{DataId, TypeKind};

/// A long pipeline is cut into loops of this size, so that fusing takes time linear in its length.
const SIZE_LIMIT: usize = 400;
const PARAMETER_LIMIT: usize = 16;
/// How many statements may stand between the two calls. It keeps the pass linear on a long block.
const DISTANCE_LIMIT: usize = 32;

/// Returns whether any loops were fused. If so, `simplify` should follow.
pub fn run(program: &mut Program) -> bool {
    let candidates =
        Vec::from_iter(program.functions.ids().filter(|&id| passes_on_a_list(program, id)));
    if candidates.is_empty() {
        return false;
    }
    let CallGraph { bottom_up, risks, .. } = CallGraph::of(program);
    let mut fuser = Fuser { program, risks, fused: FxHashMap::default(), has_fused: false };
    let callers = bottom_up.into_iter().filter(|id| candidates.binary_search(id).is_ok());
    let (callers, mut has_fused) = (Vec::from_iter(callers), false);
    for &id in &callers {
        let function = &fuser.program.functions[id];
        let (mut body, uses) = (function.body.clone(), function.use_counts());
        body.for_each_block_mut(&mut |block| fuser.block(block, &uses));
        fuser.program.functions[id].body = body;
        if std::mem::take(&mut fuser.has_fused) {
            (fuser.program.functions[id].is_tidy, has_fused) = (false, true);
        }
    }
    // That needs tidy loops, so it waits for the next run.
    has_fused || accumulators::run(program, &callers)
}

/// Whether the function gives the list from one call to another.
fn passes_on_a_list(program: &Program, id: FunctionId) -> bool {
    let function = &program.functions[id];
    let mut is_result = function.locals.map(|_| false);
    let mut found = false;
    function.body.for_each_statement(|statement| {
        if let Statement::Call { results, .. } = statement {
            statement.for_each_use(|local| found |= is_result[local]);
            let kind = program.types.kind(function.locals[results[0]].ty);
            is_result[results[0]] = matches!(kind, TypeKind::Data(DataId::LIST, _));
        }
    });
    found
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    producer: FunctionId,
    consumer: FunctionId,
    /// The consumer's parameter that takes the list.
    index: usize,
}

struct Fuser<'a> {
    program: &'a mut Program,
    risks: Table<FunctionId, Risk>,
    /// `None` for a pair that cannot be fused.
    fused: FxHashMap<Pair, Option<FunctionId>>,
    has_fused: bool,
}

impl Fuser<'_> {
    fn block(&mut self, block: &mut Block, uses: &Table<Local, u32>) {
        for mut statement in std::mem::take(&mut block.statements) {
            if let Statement::Call { function, arguments, .. } = &mut statement {
                // From the last, which was made last, and whose change moves no other.
                for index in (0..arguments.len()).rev() {
                    let Some(list) = arguments[index].local().filter(|&it| uses[it] == 1) else {
                        continue;
                    };
                    let earlier = &mut block.statements;
                    if let Some((both, given)) = self.take_producer(earlier, list, *function, index)
                    {
                        *function = both;
                        arguments.splice(index..=index, given);
                        self.has_fused = true;
                    }
                }
            }
            block.statements.push(statement);
        }
    }

    /// Removes the call that makes `list`, if it fuses. Returns the fused loop and that call's arguments.
    fn take_producer(
        &mut self,
        earlier: &mut Vec<Statement>,
        list: Local,
        consumer: FunctionId,
        index: usize,
    ) -> Option<(FunctionId, Vec<Atom>)> {
        let distance =
            earlier.iter().rev().take(DISTANCE_LIMIT).position(|it| it.results() == [list])?;
        let place = earlier.len() - 1 - distance;
        let Statement::Call { function: producer, arguments, .. } = &earlier[place] else {
            return None;
        };
        let can_wait = self.risks[*producer] == Risk::None
            || earlier[place + 1..].iter().all(|between| self.is_harmless(between));
        let both =
            self.fuse(can_wait.then_some(Pair { producer: *producer, consumer, index })?)?;
        let arguments = arguments.clone();
        earlier.remove(place);
        Some((both, arguments))
    }

    fn is_harmless(&self, statement: &Statement) -> bool {
        let risk = match statement {
            Statement::Join { body, .. } => body.risk(self.program, &self.risks),
            _ => statement.risk(self.program, &self.risks),
        };
        risk == Risk::None
    }

    fn fuse(&mut self, pair: Pair) -> Option<FunctionId> {
        if let Some(&known) = self.fused.get(&pair) {
            return known;
        }
        let [producer, consumer] =
            [pair.producer, pair.consumer].map(|id| &self.program.functions[id]);
        let fits = producer.parameters.len() + consumer.parameters.len() <= PARAMETER_LIMIT
            && producer.body.size() + consumer.body.size() <= SIZE_LIMIT
            && is_producer(producer, &self.program.types)
            && is_consumer(consumer, pair.index);
        let both = fits.then(|| weaving::weave(self.program, &self.risks, pair)).flatten();
        let id = both.map(|both| {
            self.risks.push(self.risks[pair.producer].max(self.risks[pair.consumer]));
            self.program.functions.push(both)
        });
        self.fused.insert(pair, id);
        id
    }
}
