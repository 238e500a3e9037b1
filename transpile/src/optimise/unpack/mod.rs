//! Passes and returns vectors and records in parts, and drops parameters that nothing reads.
//!
//! The callee takes the parts and builds the whole, the caller takes the whole apart, and likewise
//! for results. `simplify` then cancels each building against its taking apart.

mod choice;

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};

use self::choice::{Slot, is_last};
use crate::index::Table;
use crate::ir::{
    Atom, Block, CallGraph, Exit, Function, FunctionId, Local, LocalInfo, Program, Statement, Value,
};

/// The parts of each slot that changes. A parameter that is dropped has none.
type Plan = FxHashMap<Slot, Vec<LocalInfo>>;

/// Returns whether anything changed.
pub fn run(program: &mut Program) -> bool {
    let graph = CallGraph::of(program);
    let mut plan = choice::choose(program, &graph);
    for &id in graph.bottom_up.iter().filter(|&&id| graph.is_private[id]) {
        let unread = unread_parameters(id, &program.functions[id]);
        plan.extend(unread.map(|index| (Slot::Parameter(id, index), Vec::new())));
    }
    if plan.is_empty() {
        return false;
    }
    let changed: FxHashSet<FunctionId> = plan
        .keys()
        .map(|&(Slot::Parameter(id, _) | Slot::Result(id) | Slot::Joined(id, ..))| id)
        .collect();
    for &id in &graph.bottom_up {
        if changed.contains(&id) || graph.callees[id].iter().any(|it| changed.contains(it)) {
            rewrite(&mut program.functions[id], id, &plan);
        }
    }
    // Functions that are no longer reached still call the old signatures.
    super::finish::run(program);
    true
}

/// Those that at most go unchanged into the next round or the next call of the function.
fn unread_parameters(id: FunctionId, function: &Function) -> impl Iterator<Item = usize> {
    let mut uses = function.use_counts();
    let mut pass_on = |arguments: &[Atom]| {
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            uses[parameter] -= u32::from(argument.local() == Some(parameter));
        }
    };
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Call { function, arguments, .. } = statement
                && *function == id
            {
                pass_on(arguments);
            }
        }
        if let Exit::Repeat { arguments, .. } = &*block.exit {
            pass_on(arguments);
        }
    });
    (0..function.parameters.len()).filter(move |&index| uses[function.parameters[index]] == 0)
}

fn rewrite(function: &mut Function, id: FunctionId, plan: &Plan) {
    function.is_tidy = false;
    let mut editor = Editor { locals: &mut function.locals, plan, statements: Vec::new() };
    editor.receive(&mut function.parameters, |index| Slot::Parameter(id, index));
    let prologue = take(&mut editor.statements);
    function.body.for_each_block_mut(&mut |block| {
        editor.block(block, id);
        if is_last(block) {
            editor.build_again(block, &prologue);
        }
    });
    function.body.statements.splice(0..0, prologue);
    if let Some(parts) = plan.get(&Slot::Result(id)) {
        function.results = parts.iter().map(|part| part.ty).collect();
    }
}

struct Editor<'a> {
    locals: &'a mut Table<Local, LocalInfo>,
    plan: &'a Plan,
    statements: Vec<Statement>,
}

impl Editor<'_> {
    fn block(&mut self, block: &mut Block, id: FunctionId) {
        for mut statement in take(&mut block.statements) {
            if let Statement::Call { function, arguments, .. } = &mut statement {
                self.send(arguments, |index| Slot::Parameter(*function, index));
            }
            let place = self.statements.len();
            match &mut statement {
                Statement::Call { results, function, .. } => {
                    self.receive(results, |_| Slot::Result(*function));
                }
                Statement::Join { label, results, .. } => {
                    self.receive(results, |index| Slot::Joined(id, *label, index));
                }
                Statement::Let(..) => {}
            }
            self.statements.insert(place, statement);
        }
        match &mut *block.exit {
            Exit::Repeat { arguments, .. } => self.send(arguments, |at| Slot::Parameter(id, at)),
            Exit::Return(values) => self.send(values, |_| Slot::Result(id)),
            Exit::Break(label, values) => self.send(values, |at| Slot::Joined(id, *label, at)),
            _ => {}
        }
        block.statements = take(&mut self.statements);
    }

    /// Takes apart each of `values` whose slot is split.
    fn send(&mut self, values: &mut Vec<Atom>, slot: impl Fn(usize) -> Slot) {
        for (position, value) in take(values).into_iter().enumerate() {
            let Some(parts) = self.plan.get(&slot(position)) else {
                values.push(value);
                continue;
            };
            for (index, part) in parts.iter().enumerate() {
                let of = value.local().expect("data is not a literal");
                let field = self.locals.push(LocalInfo::new(None, part.ty));
                self.statements.push(Statement::Let(field, Value::Field { of, index }));
                values.push(field.into());
            }
        }
    }

    /// Binds the parts of each of `binders` whose slot is split, and builds the whole from them.
    fn receive(&mut self, binders: &mut Vec<Local>, slot: impl Fn(usize) -> Slot) {
        for (position, whole) in take(binders).into_iter().enumerate() {
            match self.plan.get(&slot(position)) {
                None => binders.push(whole),
                Some(parts) if parts.is_empty() => {}
                Some(parts) => {
                    let start = binders.len();
                    binders.extend(parts.iter().map(|part| self.locals.push(part.clone())));
                    let fields = binders[start..].iter().copied().map(Atom::from).collect();
                    let value = Value::Make { constructor: 0, fields };
                    self.statements.push(Statement::Let(whole, value));
                }
            }
        }
    }

    /// A block that ends the function builds its own wholes, so that no round of a loop has to.
    fn build_again(&mut self, block: &mut Block, prologue: &[Statement]) {
        for statement in prologue {
            let Statement::Let(whole, value) = statement else { continue };
            let copy = self.locals.push(LocalInfo::new(None, self.locals[*whole].ty));
            block.rename_own(|local| if local == *whole { copy } else { local });
            block.statements.insert(0, Statement::Let(copy, value.clone()));
        }
    }
}
