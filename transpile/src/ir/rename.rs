//! Replacing the locals and labels of a block, in place.

use super::{Atom, Block, Exit, Failure, Label, Local, Statement, Value};

fn atoms<'a>(atoms: impl IntoIterator<Item = &'a mut Atom>, rename: &mut impl FnMut(&mut Local)) {
    for atom in atoms {
        if let Atom::Local(local) = atom {
            rename(local);
        }
    }
}

impl Statement {
    /// The locals that it reads itself, and those that it binds.
    fn for_each_local_mut(&mut self, visit: &mut impl FnMut(&mut Local)) {
        match self {
            Statement::Let(local, value) => {
                value.for_each_use_mut(visit);
                visit(local);
            }
            Statement::Call { results, arguments, .. } => {
                atoms(arguments, visit);
                results.iter_mut().for_each(visit);
            }
            Statement::Join { results, .. } => results.iter_mut().for_each(visit),
        }
    }
}

impl Value {
    pub(crate) fn for_each_use_mut(&mut self, visit: &mut impl FnMut(&mut Local)) {
        match self {
            Value::Primitive { operands: all, .. }
            | Value::Make { fields: all, .. }
            | Value::Closure { captures: all, .. }
            | Value::Extern { arguments: all, .. } => atoms(all, visit),
            Value::List { items, tail } => atoms(items.iter_mut().chain(tail), visit),
            Value::Field { of, .. } => visit(of),
            Value::Apply { function, arguments, .. } => {
                visit(function);
                atoms(arguments, visit);
            }
            Value::Constant(_) => {}
        }
    }
}

impl Exit {
    /// The locals that it reads or binds itself, without those of its branches.
    fn for_each_local_mut(&mut self, visit: &mut impl FnMut(&mut Local)) {
        match self {
            Exit::Return(values) | Exit::Break(_, values) => atoms(values, visit),
            Exit::Repeat { arguments, around } => {
                atoms(around.iter_mut().flat_map(|cell| cell.fields.iter_mut().flatten()), visit);
                atoms(arguments, visit);
            }
            Exit::If { condition: subject, .. } | Exit::Switch { subject, .. } => visit(subject),
            Exit::Match { subject, arms, .. } => {
                visit(subject);
                arms.iter_mut().flat_map(|arm| arm.fields.iter_mut().flatten()).for_each(visit);
            }
            Exit::Fail(Failure::Message(message), _) => atoms([message], visit),
            Exit::Fail(Failure::NoMatch, _) => {}
        }
    }
}

impl Block {
    /// Leaves the blocks inside it as they are.
    pub(crate) fn rename_own(&mut self, new_local: impl Fn(Local) -> Local) {
        let mut rename = |local: &mut Local| *local = new_local(*local);
        self.statements.iter_mut().for_each(|statement| statement.for_each_local_mut(&mut rename));
        self.exit.for_each_local_mut(&mut rename);
    }

    pub(crate) fn rename(
        &mut self,
        mut new_local: impl FnMut(Local) -> Local,
        mut new_label: impl FnMut(Label) -> Label,
    ) {
        let mut rename = |local: &mut Local| *local = new_local(*local);
        self.for_each_block_mut(&mut |block| {
            for statement in &mut block.statements {
                statement.for_each_local_mut(&mut rename);
                if let Statement::Join { label, .. } = statement {
                    *label = new_label(*label);
                }
            }
            block.exit.for_each_local_mut(&mut rename);
            if let Exit::Break(label, _) = &mut *block.exit {
                *label = new_label(*label);
            }
        });
    }
}
