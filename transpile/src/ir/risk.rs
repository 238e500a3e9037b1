//! What running some code can do besides giving its value.
//!
//! Code is *harmless* if it can do nothing else, and so may be dropped or moved. Running out of
//! memory does not count, since almost anything can.

use super::{Block, Exit, Function, FunctionId, Program, Statement, Value};
use crate::index::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Risk {
    /// It is harmless.
    None,
    /// It can go on for ever, or end in `stack overflow`.
    Diverges,
    /// It can also fail in any other way, or have an effect.
    Fails,
}

impl Value {
    /// Whether it is known to be harmless without a look at any other function.
    pub fn is_harmless(&self) -> bool {
        match self {
            Value::Primitive { primitive, checked, .. } => !checked && !primitive.has_effect(),
            Value::Make { .. }
            | Value::List { .. }
            | Value::Field { .. }
            | Value::Closure { .. } => true,
            Value::Apply { .. } | Value::Extern { .. } | Value::Constant(_) => false,
        }
    }
}

impl Statement {
    /// Whether it only binds a harmless value.
    pub fn is_harmless(&self) -> bool {
        matches!(self, Statement::Let(_, value) if value.is_harmless())
    }

    /// `risks` has that of each function. That of a `Join` is `None`: the statements of its body
    /// answer for themselves.
    pub fn risk(&self, program: &Program, risks: &Table<FunctionId, Risk>) -> Risk {
        let calling = |function| risks.get(function).copied().unwrap_or(Risk::Fails);
        match self {
            Statement::Call { function, .. } => calling(*function),
            Statement::Let(_, Value::Constant(id)) => calling(program.constants[*id].initialiser),
            Statement::Let(_, value) if !value.is_harmless() => Risk::Fails,
            Statement::Let(..) | Statement::Join { .. } => Risk::None,
        }
    }
}

impl Block {
    /// That of running it once.
    pub fn risk(&self, program: &Program, risks: &Table<FunctionId, Risk>) -> Risk {
        let mut worst = Risk::None;
        self.for_each_block(&mut |block| {
            let own = if let Exit::Fail(..) = *block.exit { Risk::Fails } else { Risk::None };
            let statements = block.statements.iter().map(|each| each.risk(program, risks));
            worst = statements.fold(worst.max(own), Risk::max);
        });
        worst
    }
}

impl Function {
    pub(super) fn risk(&self, program: &Program, risks: &Table<FunctionId, Risk>) -> Risk {
        match self.body.risk(program, risks) {
            Risk::None if !self.loop_ends() => Risk::Diverges,
            risk => risk,
        }
    }
}
