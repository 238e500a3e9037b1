//! New locals and labels for a function that a pass is changing.

use crate::index::Table;
use crate::ir::{Atom, Block, Exit, Function, Label, Local, LocalInfo, Statement};
use crate::types::Type;

pub struct Fresh<'a> {
    pub locals: &'a mut Table<Local, LocalInfo>,
    next_label: Label,
}

impl<'a> Fresh<'a> {
    /// Returns the body too, so that it can be changed at the same time.
    pub fn of(function: &'a mut Function) -> (Self, &'a mut Block) {
        let next_label = function.next_label();
        (Fresh { locals: &mut function.locals, next_label }, &mut function.body)
    }

    pub fn local(&mut self, ty: Type) -> Local {
        self.locals.push(LocalInfo::new(None, ty))
    }

    /// The first of so many labels in a row.
    pub fn labels(&mut self, count: u32) -> Label {
        self.next_label.0 += count;
        Label(self.next_label.0 - count)
    }

    /// Binds locals to plain values. The IR has only a labelled block for that, which `simplify` removes.
    pub fn binding(&mut self, results: Vec<Local>, values: Vec<Atom>) -> Statement {
        let label = self.labels(1);
        let body = Block::new(Vec::new(), Exit::Break(label, values)).into();
        Statement::Join { label, results, body }
    }
}
