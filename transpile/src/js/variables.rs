//! An estimate of how many variables a function has in JavaScript, which sets the size of its frames.

use crate::deep::deep;
use crate::index::Table;
use crate::ir::{Block, Exit, Function, Local, Statement};

pub struct Variables {
    pub in_all: usize,
    /// On the path that has the most.
    pub at_once: usize,
}

pub fn variables(function: &Function) -> Variables {
    let counts = function.use_counts();
    // Most intermediate results are written in place, and need no variable of their own.
    let quarters: Table<Local, usize> = (function.locals.iter())
        .map(|(local, info)| match counts[local] {
            0 => 0,
            1 if info.name.is_none() => 1,
            _ => 4,
        })
        .collect();
    let parameters = function.parameters.len();
    Variables {
        in_all: parameters + quarters.values().sum::<usize>() / 4,
        at_once: parameters + heaviest_path(&function.body, &quarters) / 4,
    }
}

fn heaviest_path(block: &Block, weights: &Table<Local, usize>) -> usize {
    let inside = |block| deep(|| heaviest_path(block, weights));
    let own = block.statements.iter().map(|statement| {
        let joined = if let Statement::Join { body, .. } = statement { inside(body) } else { 0 };
        joined + statement.results().iter().map(|&local| weights[local]).sum::<usize>()
    });
    let fields = match &*block.exit {
        Exit::Match { arms, .. } => {
            arms.iter().map(|arm| arm.fields.iter().flatten().map(|&it| weights[it]).sum()).max()
        }
        _ => None,
    };
    let branches = block.exit.branches().into_iter().map(inside).max();
    own.sum::<usize>() + fields.unwrap_or(0) + branches.unwrap_or(0)
}
