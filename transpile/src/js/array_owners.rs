//! Marks each array as shared where it gets a second owner, so that all others can be written in place.
//!
//! JavaScript has no reference counts, so this keeps a count of one bit. A new array has one owner: the
//! local that holds it. Its ownership moves with its last use. `Share` is added before any other use
//! that could keep or change it:
//!
//! - one that gives it away while the local is still needed, as in `(Array.set 0 7 a, a.[0])`;
//! - one that stores it in data or a closure, so that whatever is read from there is already marked;
//! - a call that enters a recursion, which starts again from its arguments if the stack runs out.
//!
//! A table may own its rows (see `array_rows`), and the mark ends that too. So a row that is read from
//! such a table is marked before it is given away, and until its last use the table counts as needed.
//!
//! A needless mark costs only a constant factor; see `helpers/arrays.js`.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::array_rows::{self, Reads};
use super::calls::Calls;
use crate::deep::deep;
use crate::index::Table;
use crate::ir::{
    Atom, Block, CallGraph, Exit, FunctionId, Label, Local, LocalInfo, Program, Statement, Value,
};
use crate::primitive::{ArrayPrimitive, Primitive};
use crate::source::Span;
use crate::types::{Type, TypeKind};

pub fn mark_shared(program: &Program) -> Cow<'_, Program> {
    let has_arrays = |&id: &FunctionId| {
        program.functions[id].locals.values().any(|local| is_array(program, local.ty))
    };
    let users = Vec::from_iter(program.functions.ids().filter(has_arrays));
    if users.is_empty() {
        return Cow::Borrowed(program);
    }
    let mut program = program.clone();
    let tables = array_rows::write_in_rows(&mut program);
    let uses = Uses::of(&program, tables);
    let mut marked = program.clone();
    for id in users {
        let function = &mut marked.functions[id];
        let mut rows = array_rows::reads_of(function);
        rows.retain(|_, (table, _)| uses.tables.contains(&function.locals[*table].ty));
        let (locals, span) = (&mut function.locals, function.span);
        Marker { uses: &uses, id, locals, span, rows, after_joins: FxHashMap::default() }
            .block(&mut function.body);
    }
    Cow::Owned(marked)
}

fn is_array(program: &Program, ty: Type) -> bool {
    matches!(program.types.kind(ty), TypeKind::Array(_))
}

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Read,
    /// Hands it to the next owner, or changes it.
    Give,
    /// Puts it where it can be reached any number of times.
    Store,
}

/// What each statement and exit does with its arrays.
struct Uses<'a> {
    program: &'a Program,
    calls: Calls,
    /// The parameters that are more than read. Any other array is only lent to its function.
    owned: FxHashSet<(FunctionId, Local)>,
    /// The functions whose result is kept by the host or as a constant.
    result_is_kept: FxHashSet<FunctionId>,
    /// The types of the tables that may own their rows.
    tables: FxHashSet<Type>,
}

impl<'a> Uses<'a> {
    fn of(program: &'a Program, tables: FxHashSet<Type>) -> Self {
        let initialisers = program.constants.values().map(|constant| constant.initialiser);
        let result_is_kept = initialisers.chain(program.roots()).collect();
        let mut uses = Uses {
            program,
            calls: Calls::new(program),
            owned: FxHashSet::default(),
            result_is_kept,
            tables,
        };
        for group in CallGraph::of(program).call_groups {
            while group.iter().fold(false, |grew, &id| uses.find_owned(id) | grew) {}
        }
        uses
    }

    /// Returns whether it found any more.
    fn find_owned(&mut self, id: FunctionId) -> bool {
        let function = &self.program.functions[id];
        let mut found = Vec::new();
        function.body.for_each_block(&mut |block| {
            let statements = block.statements.iter().flat_map(|each| self.by_statement(id, each));
            let all = statements.chain(self.by_exit(id, &block.exit));
            found
                .extend(all.filter(|(_, usage)| *usage != Use::Read).map(|(local, _)| (id, local)));
        });
        let known = self.owned.len();
        self.owned
            .extend(found.into_iter().filter(|(_, local)| function.parameters.contains(local)));
        self.owned.len() > known
    }

    fn by_statement(&self, id: FunctionId, statement: &Statement) -> Vec<(Local, Use)> {
        let entering = |cycle: Option<_>| {
            if cycle.is_some() && cycle != self.calls.cycle_of(id) { Use::Store } else { Use::Give }
        };
        match statement {
            Statement::Join { .. } => Vec::new(),
            Statement::Call { function, arguments, .. } => self.arrays(id, arguments, |index| {
                let parameter = self.program.functions[*function].parameters[index];
                let is_owned = self.owned.contains(&(*function, parameter));
                if is_owned { entering(self.calls.cycle_of(*function)) } else { Use::Read }
            }),
            Statement::Let(_, Value::Apply { function, arguments, .. }) => {
                let ty = self.program.functions[id].locals[*function].ty;
                self.arrays(id, arguments, |_| entering(self.calls.cycle_of_type(ty)))
            }
            Statement::Let(
                _,
                Value::Primitive { primitive: Primitive::Array(primitive), operands, .. },
            ) => {
                use ArrayPrimitive::{
                    At, FromList, Item, Length, Push, Repeat, Set, SetInRow, Share, ToList,
                };
                let is_table =
                    |it: Local| self.tables.contains(&self.program.functions[id].locals[it].ty);
                self.arrays(id, operands, |index| match (primitive, index) {
                    (Set, 2) | (SetInRow, 3) | (Push, 1) => Use::Give,
                    (Set | SetInRow | Push | Repeat, _) => Use::Store,
                    (ToList, _) if operands[0].local().is_some_and(is_table) => Use::Store,
                    (At | Item | Length | ToList | FromList | Share, _) => Use::Read,
                })
            }
            Statement::Let(_, value) => {
                let mut stored = Vec::new();
                value.for_each_use(|local| stored.push(Atom::Local(local)));
                self.arrays(id, &stored, |_| Use::Store)
            }
        }
    }

    fn by_exit(&self, id: FunctionId, exit: &Exit) -> Vec<(Local, Use)> {
        match exit {
            Exit::Return(values) if self.result_is_kept.contains(&id) => {
                self.arrays(id, values, |_| Use::Store)
            }
            Exit::Return(values) | Exit::Break(_, values) => self.arrays(id, values, |_| Use::Give),
            Exit::Repeat { arguments, around } => {
                let parameters = &self.program.functions[id].parameters;
                let stays = |index: usize| arguments[index].local() == Some(parameters[index]);
                let mut uses =
                    self.arrays(
                        id,
                        arguments,
                        |index| if stays(index) { Use::Read } else { Use::Give },
                    );
                let fields = around.iter().flat_map(|cell| cell.fields.iter().flatten());
                uses.extend(self.arrays(id, fields, |_| Use::Store));
                uses
            }
            Exit::If { .. } | Exit::Match { .. } | Exit::Switch { .. } | Exit::Fail(..) => {
                Vec::new()
            }
        }
    }

    /// The arrays among some operands, each with the use that its position means.
    fn arrays<'o>(
        &self,
        id: FunctionId,
        operands: impl IntoIterator<Item = &'o Atom>,
        usage: impl Fn(usize) -> Use,
    ) -> Vec<(Local, Use)> {
        let locals = &self.program.functions[id].locals;
        let operands =
            operands.into_iter().enumerate().filter_map(|(index, it)| Some((index, it.local()?)));
        let arrays = operands.filter(|&(_, local)| is_array(self.program, locals[local].ty));
        arrays.map(|(index, local)| (local, usage(index))).collect()
    }
}

/// The arrays that are still to be used.
type Needed = FxHashSet<Local>;

/// Walks one function from its end to its start.
struct Marker<'a> {
    uses: &'a Uses<'a>,
    id: FunctionId,
    locals: &'a mut Table<Local, LocalInfo>,
    span: Span,
    /// Those that a table may own.
    rows: Reads,
    after_joins: FxHashMap<Label, Needed>,
}

impl Marker<'_> {
    /// Returns what is needed at the start of `block`.
    fn block(&mut self, block: &mut Block) -> Needed {
        let mut needed = match &*block.exit {
            Exit::Break(label, _) => self.after_joins[label].clone(),
            _ => Needed::default(),
        };
        for branch in block.exit.branches_mut() {
            needed.extend(deep(|| self.block(branch)));
        }
        let mut reversed = self.marks(&self.uses.by_exit(self.id, &block.exit), &mut needed);
        while let Some(mut statement) = block.statements.pop() {
            for result in statement.results() {
                needed.remove(result);
            }
            if let Statement::Join { label, body, .. } = &mut statement {
                self.after_joins.insert(*label, needed);
                needed = deep(|| self.block(body));
            }
            let marks = self.marks(&self.uses.by_statement(self.id, &statement), &mut needed);
            reversed.push(statement);
            reversed.extend(marks);
        }
        reversed.reverse();
        block.statements = reversed;
        needed
    }

    /// The statements that must come before one step with these `uses`, which it adds to `needed`.
    fn marks(&mut self, uses: &[(Local, Use)], needed: &mut Needed) -> Vec<Statement> {
        let mut shared = Vec::new();
        for &(local, usage) in uses {
            needed.extend((usage == Use::Read).then_some(local));
            needed.extend(self.rows.get(&local).map(|(table, _)| table));
        }
        for &(local, usage) in uses.iter().filter(|(_, usage)| *usage != Use::Read) {
            if !needed.insert(local) || usage == Use::Store || self.rows.contains_key(&local) {
                shared.push(local);
            }
        }
        shared.sort_unstable();
        shared.dedup();
        let mark = |array: Local| {
            let (share, ty) = (Primitive::Array(ArrayPrimitive::Share), self.locals[array].ty);
            let value = Value::primitive(share, vec![array.into()], ty, self.span);
            Statement::Let(self.locals.push(LocalInfo::new(None, Type::UNIT)), value)
        };
        shared.into_iter().map(mark).collect()
    }
}
