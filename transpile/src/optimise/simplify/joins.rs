//! Labelled blocks, and inlined calls, which become labelled blocks.
//!
//! What follows a block moves to the place of its `Break` when there is only one, or when it is
//! hardly more than another jump. There it can use all that is known at that place.

use super::{Continuation, Flow, FrameId, Jump, Simplifier, Target};
use crate::deep::deep;
use crate::ir::{Atom, Block, Exit, Function, FunctionId, Label, Statement, Value, are_locals};

/// A continuation with more statements than this does not move into an inner labelled block, where
/// a chain of such moves would nest without end.
const NESTED_MOVE_LIMIT: usize = 6;
/// A single statement reads better written this often than behind a label.
const COPY_LIMIT: usize = 4;

/// For each label, whether its continuation moves.
pub fn plan(id: FunctionId, function: &Function) -> Vec<bool> {
    let mut planner = Planner { id, moving: Vec::new(), breaks: Vec::new() };
    planner.block(&function.body, 0);
    planner.moving
}

#[derive(Clone, Copy, Default)]
struct Breaks {
    /// How many will be written.
    count: usize,
    /// The most labelled blocks around one.
    depth: usize,
    /// Whether one carries the result of a call of the function itself.
    follows_recursion: bool,
}

struct Planner {
    id: FunctionId,
    moving: Vec<bool>,
    breaks: Vec<Breaks>,
}

impl Planner {
    fn block(&mut self, block: &Block, mut depth: usize) {
        let mut copies = 1;
        for (place, statement) in block.statements.iter().enumerate() {
            let Statement::Join { label, body, results } = statement else { continue };
            let index = label.0 as usize;
            if self.moving.len() <= index {
                self.moving.resize(index + 1, false);
                self.breaks.resize(index + 1, Breaks::default());
            }
            deep(|| self.block(body, depth + 1));
            let breaks = self.breaks[index];
            let later = &block.statements[place + 1..];
            let ends_in_jump =
                matches!(*block.exit, Exit::Return(_) | Exit::Break(..) | Exit::Fail(..));
            let is_copied = ends_in_jump
                && match later {
                    [] => true,
                    // `x :: (if c then f y else [])` becomes recursion directly under a cons.
                    [Statement::Let(_, Value::Make { .. })] if breaks.follows_recursion => true,
                    [Statement::Join { .. } | Statement::Let(_, Value::List { .. })] => false,
                    [_] => results.is_empty() && breaks.count <= COPY_LIMIT,
                    _ => false,
                };
            let fits = breaks.depth == depth + 1 || is_short(later, &block.exit);
            self.moving[index] = is_copied || breaks.count == 1 && fits;
            if self.moving[index] {
                depth = depth.max(breaks.depth.saturating_sub(1));
            }
            copies = if is_copied { breaks.count } else { 1 };
        }
        if let Exit::Break(label, _) = *block.exit {
            let breaks = &mut self.breaks[label.0 as usize];
            breaks.count += copies;
            breaks.depth = breaks.depth.max(depth);
            breaks.follows_recursion |= matches!(block.statements.last(), Some(Statement::Call { function, .. }) if *function == self.id);
        }
        for branch in block.exit.branches() {
            deep(|| self.block(branch, depth));
        }
    }
}

fn is_short(statements: &[Statement], exit: &Exit) -> bool {
    statements.len() <= NESTED_MOVE_LIMIT
        && !statements.iter().any(|statement| matches!(statement, Statement::Join { .. }))
        && exit.branches().is_empty()
}

impl<'a> Simplifier<'a, '_> {
    pub(super) fn join(
        &mut self,
        frame: FrameId,
        old: Label,
        body: &'a Block,
        rest: Continuation<'a>,
    ) -> Flow {
        if self.frames[frame].moving[old.0 as usize] {
            self.frames[frame].targets.insert(old, Target::Continue(rest));
            return Err(self.run(frame, &body.statements, &body.exit));
        }
        self.labelled(frame, rest, |this, label| {
            this.frames[frame].targets.insert(old, Target::Jump(Jump::Break(label)));
            this.run(frame, &body.statements, &body.exit)
        })
    }

    pub(super) fn inline(
        &mut self,
        frame: FrameId,
        callee: FunctionId,
        arguments: Vec<Atom>,
        rest: Continuation<'a>,
    ) -> Flow {
        self.has_uncovered = true;
        let function = &self.functions[callee];
        let run = |this: &mut Self, on_return| {
            let inner = this.enter(callee, Some(frame), on_return);
            // A parameter's name means nothing to the caller's reader, unless its value is reused.
            for (&parameter, value) in function.parameters.iter().zip(arguments) {
                match this.inliner.is_reused(callee, parameter) {
                    true => this.assign(inner, parameter, value),
                    false => this.frames[inner].values[parameter] = Some(value),
                }
            }
            this.run(inner, &function.body.statements, &function.body.exit)
        };
        match self.tail_jump(frame, rest) {
            Some(jump) => Err(run(self, jump)),
            None => self.labelled(frame, rest, |this, label| run(this, Jump::Break(label))),
        }
    }

    /// Where the results go, if all that `rest` does is to pass them on.
    pub(super) fn tail_jump(&self, frame: FrameId, rest: Continuation) -> Option<Jump> {
        let (jump, values) = match rest.exit {
            Exit::Return(values) => (self.frames[frame].on_return, values),
            Exit::Break(label, values) => match self.frames[frame].targets[label] {
                Target::Jump(jump) => (jump, values),
                Target::Continue(_) => return None,
            },
            _ => return None,
        };
        (rest.statements.is_empty() && are_locals(values, rest.results)).then_some(jump)
    }

    /// Binds the results of `rest` to what the code from `build` breaks with.
    fn labelled(
        &mut self,
        frame: FrameId,
        rest: Continuation<'a>,
        build: impl FnOnce(&mut Self, Label) -> Exit,
    ) -> Flow {
        let label = self.code.label();
        let first_inner = self.code.locals.next_id();
        let (outer, mark) = (self.code.open(), self.knowledge.mark());
        let exit = build(self, label);
        let mut body = self.code.close(outer, exit);
        if let Exit::Break(target, values) = &mut *body.exit
            && *target == label
            && self.code.break_count(label) == 1
        {
            self.code.statements.append(&mut body.statements);
            self.assign_all(frame, rest.results, std::mem::take(values));
            return Ok(());
        }
        self.knowledge.forget_since(mark);
        let results = self.copy_locals(frame, rest.results);
        // A result that every break gives the same value from outside is that value.
        let common = self.common_values.remove(&label).unwrap_or_default();
        for (&result, value) in rest.results.iter().zip(common) {
            if let Some(value) =
                value.filter(|it| it.local().is_none_or(|local| local < first_inner))
            {
                self.assign(frame, result, value);
                self.has_uncovered = true;
            }
        }
        self.code.join(label, results, body)
    }

    pub(super) fn break_to(&mut self, frame: FrameId, label: Label, values: Vec<Atom>) -> Exit {
        match self.frames[frame].targets[&label] {
            Target::Jump(jump) => self.jump(jump, values),
            Target::Continue(rest) => {
                self.assign_all(frame, rest.results, values);
                self.run(frame, rest.statements, rest.exit)
            }
        }
    }

    pub(super) fn jump(&mut self, jump: Jump, values: Vec<Atom>) -> Exit {
        match jump {
            Jump::Return => Exit::Return(values),
            Jump::Break(label) => {
                let all = || values.iter().cloned().map(Some).collect();
                for (common, value) in
                    self.common_values.entry(label).or_insert_with(all).iter_mut().zip(&values)
                {
                    common.take_if(|common| common != value);
                }
                self.code.break_to(label, values)
            }
        }
    }
}
