//! Who calls whom, and what a call can do.

use crate::graph::components;
use crate::index::Table;
use crate::ir::{Exit, Function, FunctionId, Program, Reference, Statement, Value};

/// What running some code can do besides giving its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Risk {
    /// Nothing, so it may be dropped or moved.
    None,
    /// Go on for ever, or end in `stack overflow`.
    Diverges,
    /// Also fail in any other way, or have an effect.
    Fails,
}

pub struct CallGraph {
    /// The functions that the roots reach, each after those that it mentions unless they mention it.
    pub bottom_up: Vec<FunctionId>,
    /// A function's level is above that of all it mentions, unless they mention it.
    pub levels: Table<FunctionId, usize>,
    /// A number shared by functions that can call each other, or by one that calls itself.
    pub cycles: Table<FunctionId, Option<u32>>,
    /// How often reachable code mentions each function; a root has one mention more.
    pub mentions: Table<FunctionId, u32>,
    /// Whether it is only ever called by name, so that its signature is ours to change.
    pub is_private: Table<FunctionId, bool>,
    pub risks: Table<FunctionId, Risk>,
}

impl CallGraph {
    pub fn of(program: &Program) -> Self {
        let references = program.functions.map(|function| {
            let mut references = Vec::new();
            function.for_each_reference(|reference| references.push(reference));
            references
        });
        let targets = |keep: fn(&Reference) -> bool| {
            references.map(|all| {
                all.iter().filter(|each| keep(each)).map(|&each| program.target(each)).collect()
            })
        };
        let roots = program.roots();
        let groups = components(&targets(|_| true), roots.clone());
        let mut levels = program.functions.map(|_| 0);
        for (level, group) in groups.iter().enumerate() {
            group.iter().for_each(|&function| levels[function] = level);
        }
        let bottom_up = groups.concat();

        let mut mentions = program.functions.map(|_| 0);
        let mut is_private = program.functions.map(|_| true);
        let all = bottom_up.iter().flat_map(|&function| references[function].iter().copied());
        for reference in all.chain(roots.into_iter().map(Reference::Closure)) {
            mentions[program.target(reference)] += 1;
            is_private[program.target(reference)] &= matches!(reference, Reference::Call(_));
        }

        let calls: Table<_, Vec<_>> = targets(|each| !matches!(each, Reference::Closure(_)));
        let mut cycles = program.functions.map(|_| None);
        let mut risks = program.functions.map(|_| Risk::None);
        for (number, members) in (0..).zip(components(&calls, bottom_up.iter().copied())) {
            let is_cycle = members.len() > 1 || calls[members[0]].contains(&members[0]);
            let least = if is_cycle { Risk::Diverges } else { Risk::None };
            let own = members.iter().map(|&each| risk(&program.functions[each], program, &risks));
            let shared = own.fold(least, Risk::max);
            for member in members {
                cycles[member] = is_cycle.then_some(number);
                risks[member] = shared;
            }
        }
        CallGraph { bottom_up, levels, cycles, mentions, is_private, risks }
    }
}

fn risk(function: &Function, program: &Program, risks: &Table<FunctionId, Risk>) -> Risk {
    let mut worst = Risk::None;
    function.body.for_each_block(&mut |block| {
        let own = match *block.exit {
            Exit::Fail(..) => Risk::Fails,
            Exit::Repeat { .. } => Risk::Diverges,
            _ => Risk::None,
        };
        let statements = block.statements.iter().map(|each| statement_risk(each, program, risks));
        worst = statements.fold(worst.max(own), Risk::max);
    });
    worst
}

/// That of a `Join` is `None`: its body's statements answer for themselves.
pub fn statement_risk(
    statement: &Statement,
    program: &Program,
    risks: &Table<FunctionId, Risk>,
) -> Risk {
    let calling = |function| risks.get(function).copied().unwrap_or(Risk::Fails);
    match statement {
        Statement::Call { function, .. } => calling(*function),
        Statement::Let(_, Value::Constant(id)) => calling(program.constants[*id].initialiser),
        Statement::Let(_, value) if !is_harmless(value) => Risk::Fails,
        Statement::Let(..) | Statement::Join { .. } => Risk::None,
    }
}

/// Whether the value, by itself, is known to have no risk.
pub fn is_harmless(value: &Value) -> bool {
    match value {
        Value::Primitive { primitive, checked, .. } => !checked && !primitive.has_effect(),
        Value::Make { .. } | Value::List { .. } | Value::Field { .. } | Value::Closure { .. } => {
            true
        }
        Value::Apply { .. } | Value::Extern { .. } | Value::Constant(_) => false,
    }
}
