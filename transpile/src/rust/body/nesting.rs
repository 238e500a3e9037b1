//! Finds the intermediate results that can be printed where they are used.
//!
//! A block's statements are read as code for a stack machine: a result can move into the statement
//! that uses it only if it is on top when that operand's turn comes. Rust evaluates operands from left
//! to right, so everything still runs in the IR's order.

use rustc_hash::FxHashMap;

use crate::index::Table;
use crate::ir::{Block, Exit, FunctionId, Local, Statement, Value};
use crate::rust::Backend;
use crate::rust::ownership::is_recursive_call;

/// A deeper expression is split by a `let`, for the sake of its readers and of rustc's stack.
const MAX_DEPTH: usize = 8;

/// The statement that computes each such result.
pub(super) fn nested<'a>(
    backend: &'a Backend,
    id: FunctionId,
    uses: &Table<Local, u32>,
) -> FxHashMap<Local, &'a Statement> {
    let mut machine = Machine { stack: Vec::new(), nested: FxHashMap::default() };
    backend.program.functions[id]
        .body
        .for_each_block(&mut |block| machine.run(block, backend, id, uses));
    machine.nested
}

struct Machine<'a> {
    stack: Vec<(Local, &'a Statement, usize)>,
    nested: FxHashMap<Local, &'a Statement>,
}

impl<'a> Machine<'a> {
    fn run(
        &mut self,
        block: &'a Block,
        backend: &Backend,
        id: FunctionId,
        uses: &Table<Local, u32>,
    ) {
        let (function, places) = (&backend.program.functions[id], &backend.borrowing[id].places);
        let is_unnamed = |local: Local| function.locals[local].name.is_none();
        let is_copied_sequence = |&(local, statement, _): &(Local, &Statement, usize)| {
            matches!(
                statement,
                Statement::Call { .. }
                    | Statement::Let(_, Value::Apply { .. } | Value::Primitive { .. })
            ) && backend.layouts.is_sequence(function.locals[local].ty)
        };
        for statement in &block.statements {
            let is_alias = places.is_alias(statement);
            let mut operands = Vec::new();
            statement.for_each_use(|operand| operands.push(operand));
            let depth = match statement {
                // These name their operands.
                Statement::Let(_, Value::Field { .. } | Value::Closure { .. }) => 0,
                Statement::Let(_, Value::Apply { function, .. }) => {
                    self.pop(&operands, Some(*function))
                }
                // What a sequence was made from is released between that statement and this.
                _ if is_recursive_call(backend.program, function, statement)
                    && self
                        .stack
                        .iter()
                        .rev()
                        .take(operands.len())
                        .filter(|(local, ..)| operands.contains(local))
                        .any(is_copied_sequence) =>
                {
                    0
                }
                _ => self.pop(&operands, None),
            };
            match (statement, statement.results()) {
                (_, &[result]) if is_alias && is_unnamed(result) => {}
                (Statement::Let(..) | Statement::Call { .. }, &[result])
                    if is_unnamed(result) && uses[result] == 1 && depth < MAX_DEPTH =>
                {
                    self.stack.push((result, statement, depth + 1));
                }
                _ => self.stack.clear(),
            }
        }
        let mut operands = Vec::new();
        block.exit.for_each_use(|operand| operands.push(operand));
        let subject = match &*block.exit {
            Exit::Match { subject, .. } => Some(*subject),
            _ => None,
        };
        // A nested subject is taken apart, which copies the fields of a cell that has another owner.
        if let Some(&(top, Statement::Call { function: callee, .. }, _)) = self.stack.last()
            && subject == Some(top)
            && backend.borrowing[*callee].may_share_result()
            && backend.layouts.of(function.locals[top].ty).variants.iter().any(|it| it.in_cell)
        {
            self.stack.clear();
        }
        self.pop(&operands, subject);
        self.stack.clear();
    }

    /// Returns the depth of the deepest operand that it nests. Nothing tells rustc the type of
    /// `inspected`, so that must be a call.
    fn pop(&mut self, operands: &[Local], inspected: Option<Local>) -> usize {
        let mut deepest = 0;
        for &operand in operands.iter().rev() {
            let Some(&(top, statement, depth)) = self.stack.last() else { break };
            if top != operand {
                continue;
            }
            let is_built = matches!(
                statement,
                Statement::Let(_, Value::Make { .. } | Value::List { .. } | Value::Closure { .. })
            );
            if is_built && inspected == Some(operand) {
                break;
            }
            self.stack.pop();
            self.nested.insert(operand, statement);
            deepest = deepest.max(depth);
        }
        deepest
    }
}
