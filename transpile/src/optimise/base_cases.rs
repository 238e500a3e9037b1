//! In a function that calls itself more than once, half of all calls reach the base case. The caller
//! tests for it, and saves those calls: `fib (n - 1)` becomes `if n - 1 < 2 then n - 1 else fib (n - 1)`.

use rustc_hash::FxHashMap;

use crate::deep::deep;
use crate::index::Table;
use crate::ir::{
    Atom, Block, Exit, Function, FunctionId, Label, Local, LocalInfo, Origin, Program, Statement,
    Value,
};

/// Each call grows by a test, so a function with many, such as an interpreter, is left alone.
const CALL_LIMIT: usize = 4;

/// Returns whether any function changed. If so, `simplify` should follow.
pub fn run(program: &mut Program) -> bool {
    let mut has_changed = false;
    for id in program.functions.ids() {
        let function = &mut program.functions[id];
        if branches_out(id, function) && starts_with_base_case(&function.body) {
            test_before_calls(id, function);
            (function.is_tidy, has_changed) = (false, true);
        }
    }
    has_changed
}

fn is_self_call(id: FunctionId, statement: &Statement) -> bool {
    matches!(statement, Statement::Call { function, .. } if *function == id)
}

/// Whether one run of some block recurses twice.
fn branches_out(id: FunctionId, function: &Function) -> bool {
    let (mut total, mut most) = (0, 0);
    function.body.for_each_block(&mut |block| {
        let calls = block.statements.iter().filter(|each| is_self_call(id, each)).count();
        total += calls;
        most = most.max(calls + usize::from(matches!(*block.exit, Exit::Repeat { .. })));
    });
    function.origin == Origin::Named && most >= 2 && total <= CALL_LIMIT
}

fn starts_with_base_case(body: &Block) -> bool {
    let is_cheap = |statement: &Statement| match statement {
        Statement::Let(_, value @ Value::Primitive { .. }) => value.is_harmless(),
        _ => false,
    };
    let branches = body.exit.branches();
    // With a second base case, the first may be one that is hardly ever reached.
    let mut base_cases = 0;
    body.for_each_block(&mut |block| base_cases += usize::from(is_base_case(block)));
    body.statements.len() <= 1
        && body.statements.iter().all(is_cheap)
        && branches.len() == 2
        && base_cases == 1
        && branches.into_iter().any(is_base_case)
}

fn is_base_case(block: &Block) -> bool {
    let is_bare = |it: &Statement| matches!(it, Statement::Let(_, Value::Make { fields, .. }) if fields.is_empty());
    block.statements.iter().all(is_bare) && matches!(*block.exit, Exit::Return(_))
}

fn test_before_calls(id: FunctionId, function: &mut Function) {
    let mut test = function.body.clone();
    for branch in test.exit.branches_mut().into_iter().filter(|branch| !is_base_case(branch)) {
        *branch =
            Block::new(Vec::new(), Exit::Repeat { arguments: Vec::new(), around: Vec::new() });
    }
    let mut expander = Expander {
        test,
        next_label: function.next_label(),
        parameters: &function.parameters,
        locals: &mut function.locals,
    };
    expand_in(&mut function.body, id, &mut expander);
}

fn expand_in(block: &mut Block, id: FunctionId, expander: &mut Expander) {
    for statement in &mut block.statements {
        if is_self_call(id, statement) {
            *statement = expander.expand(statement);
        } else if let Statement::Join { body, .. } = statement {
            deep(|| expand_in(body, id, expander));
        }
    }
    for branch in block.exit.branches_mut() {
        deep(|| expand_in(branch, id, expander));
    }
}

struct Expander<'a> {
    /// The start of the function, with a `Repeat` where it does not reach the base case.
    test: Block,
    parameters: &'a [Local],
    locals: &'a mut Table<Local, LocalInfo>,
    next_label: Label,
}

impl Expander<'_> {
    fn unnamed_copy(&mut self, local: Local) -> Local {
        self.locals.push(LocalInfo::new(None, self.locals[local].ty))
    }

    fn expand(&mut self, call: &Statement) -> Statement {
        let Statement::Call { results, function, arguments, span } = call else {
            unreachable!("only calls are expanded")
        };
        let [given, done] = [0, 1].map(|offset| Label(self.next_label.0 + offset));
        self.next_label.0 += 2;

        let mut copies = FxHashMap::default();
        let mut body = self.test.clone();
        let parameters = self.parameters;
        let mut copy = |local| *copies.entry(local).or_insert_with(|| self.unnamed_copy(local));
        body.rename(&mut copy, |label| label);
        let parameters = parameters.iter().copied().map(copy).collect();
        let giving = Block::new(Vec::new(), Exit::Break(given, arguments.clone()));
        body.statements
            .insert(0, Statement::Join { label: given, results: parameters, body: giving.into() });

        for branch in body.exit.branches_mut() {
            let values = match &*branch.exit {
                Exit::Return(values) => values.clone(),
                _ => {
                    let results: Vec<_> = results.iter().map(|&it| self.unnamed_copy(it)).collect();
                    let values = results.iter().copied().map(Atom::from).collect();
                    let (function, arguments, span) = (*function, arguments.clone(), *span);
                    branch.statements.push(Statement::Call { results, function, arguments, span });
                    values
                }
            };
            *branch.exit = Exit::Break(done, values);
        }
        Statement::Join { label: done, results: results.clone(), body: body.into() }
    }
}
