//! Removes what is computed and never used, unless it could fail.
//!
//! One walk from the last statement to the first is enough, since a use comes after its binding.

use rustc_hash::FxHashMap;

use super::rewrite_function;
use crate::deep::deep;
use crate::index::Table;
use crate::ir::{
    Atom, Block, CallGraph, Exit, Function, FunctionId, Label, Local, Program, Risk, Statement,
};

pub fn run(program: &mut Program) {
    let graph = CallGraph::of(program);
    for &id in &graph.bottom_up {
        rewrite_function(program, id, |function, program| sweep(function, program, &graph.risks));
    }
}

pub fn sweep(function: &mut Function, program: &Program, risks: &Table<FunctionId, Risk>) {
    let is_used = function.locals.map(|_| false);
    Sweeper { program, risks, is_used, kept_results: FxHashMap::default() }
        .block(&mut function.body);
}

struct Sweeper<'a> {
    program: &'a Program,
    risks: &'a Table<FunctionId, Risk>,
    is_used: Table<Local, bool>,
    kept_results: FxHashMap<Label, Vec<bool>>,
}

impl Sweeper<'_> {
    fn block(&mut self, block: &mut Block) {
        deep(|| self.exit(&mut block.exit));
        let mut kept = Vec::with_capacity(block.statements.len());
        while let Some(mut statement) = block.statements.pop() {
            if self.statement(&mut statement) {
                kept.push(statement);
            }
        }
        kept.reverse();
        block.statements = kept;
    }

    /// Returns whether the statement stays.
    fn statement(&mut self, statement: &mut Statement) -> bool {
        if let Statement::Join { label, results, body } = statement {
            self.kept_results.insert(*label, results.iter().map(|&it| self.is_used[it]).collect());
            results.retain(|&result| self.is_used[result]);
            deep(|| self.block(body));
            return !matches!(bare_jump(body), Some((Some(target), [])) if target == *label);
        }
        let stays = statement.results().iter().any(|&result| self.is_used[result])
            || statement.risk(self.program, self.risks) != Risk::None;
        if stays {
            statement.for_each_use(|local| self.is_used[local] = true);
        }
        stays
    }

    fn exit(&mut self, exit: &mut Exit) {
        exit.branches_mut().into_iter().for_each(|branch| self.block(branch));
        match exit {
            Exit::Break(label, values) => {
                let mut kept = self.kept_results[label].iter();
                values.retain(|_| kept.next() == Some(&true));
            }
            Exit::Match { arms, .. } => {
                for field in arms.iter_mut().flat_map(|arm| &mut arm.fields) {
                    field.take_if(|local| !self.is_used[*local]);
                }
            }
            _ => {}
        }
        if let Some(common) = common_jump(exit) {
            *exit = common;
        }
        exit.for_each_use(|local| self.is_used[local] = true);
    }
}

/// Where a block that does nothing else goes (`None` for the caller), and with what.
pub fn bare_jump(block: &Block) -> Option<(Option<Label>, &[Atom])> {
    match (&block.statements[..], &*block.exit) {
        ([], Exit::Break(label, values)) => Some((Some(*label), values)),
        ([], Exit::Return(values)) => Some((None, values)),
        _ => None,
    }
}

/// The jump that every branch makes, if the test changes nothing.
fn common_jump(exit: &Exit) -> Option<Exit> {
    let branches = exit.branches();
    let first = bare_jump(branches.first()?)?;
    let all_same = branches.iter().all(|branch| bare_jump(branch) == Some(first));
    all_same.then(|| Exit::clone(&branches[0].exit))
}
