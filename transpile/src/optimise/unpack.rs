//! Passes and returns vectors and records in parts, and drops parameters that nothing reads.
//!
//! The callee takes the parts and builds the whole, the caller takes the whole apart, and likewise
//! for results. `simplify` then cancels each building against its taking apart.

use rustc_hash::FxHashMap;

use crate::index::Table;
use crate::ir::{
    Atom, CallGraph, Exit, Function, FunctionId, Local, LocalInfo, Program, Statement, Value,
};
use crate::types::{Type, TypeKind, Types};

const PARAMETER_WIDTH_LIMIT: usize = 8;
const RESULT_WIDTH_LIMIT: usize = 4;

/// Returns whether any signature changed.
pub fn run(program: &mut Program) -> bool {
    let graph = CallGraph::of(program);
    let plans = plan(program, &graph);
    if plans.is_empty() {
        return false;
    }
    for &id in &graph.bottom_up {
        rewrite_calls(&mut program.functions[id], id, &plans);
        if let Some(plan) = plans.get(&id) {
            rewrite_parameters(&mut program.functions[id], plan);
        }
    }
    // Functions that are no longer reached still call the old signatures.
    super::finish::run(program);
    true
}

#[derive(PartialEq)]
enum Passing {
    Whole,
    Dropped,
    Parts(Vec<LocalInfo>),
}

struct Plan {
    parameters: Vec<Passing>,
    result: Option<Vec<LocalInfo>>,
}

/// How a function uses one of its locals.
#[derive(Clone, Copy, Default)]
struct Usage {
    all: u32,
    taken_apart: u32,
    returned: u32,
    /// As a parameter that goes unchanged into the next round or the next call of the function.
    passed_on: u32,
    is_made: bool,
    result_of: Option<FunctionId>,
}

impl Usage {
    fn is_needed_whole(self) -> bool {
        self.all > self.taken_apart + self.returned + self.passed_on
    }
}

/// What a function's callers do.
#[derive(Default)]
struct Demand {
    /// For each parameter, whether a call, and whether a `Repeat`, gives it a value just made.
    is_given_new: FxHashMap<usize, bool>,
    needs_whole_result: bool,
}

fn usages(id: FunctionId, function: &Function) -> Table<Local, Usage> {
    let mut usages = function.use_counts().map(|&all| Usage { all, ..Usage::default() });
    let pass_on = |usages: &mut Table<Local, Usage>, arguments: &[Atom]| {
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            usages[parameter].passed_on += u32::from(argument.local() == Some(parameter));
        }
    };
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            match statement {
                Statement::Let(_, Value::Field { of, .. }) => usages[*of].taken_apart += 1,
                Statement::Let(local, Value::Make { .. }) => usages[*local].is_made = true,
                Statement::Call { results, function, arguments, .. } => {
                    usages[results[0]].result_of = (results.len() == 1).then_some(*function);
                    if *function == id {
                        pass_on(&mut usages, arguments);
                    }
                }
                _ => {}
            }
        }
        match &*block.exit {
            Exit::Return(_) => block.exit.for_each_use(|local| usages[local].returned += 1),
            Exit::Repeat { arguments, .. } => pass_on(&mut usages, arguments),
            _ => {}
        }
    });
    usages
}

fn plan(program: &mut Program, graph: &CallGraph) -> FxHashMap<FunctionId, Plan> {
    let usages: Vec<_> =
        graph.bottom_up.iter().map(|&id| usages(id, &program.functions[id])).collect();
    let mut demands = program.functions.map(|_| Demand::default());
    for (&id, usages) in graph.bottom_up.iter().zip(&usages) {
        note_demands(id, &program.functions[id], usages, graph.is_private[id], &mut demands);
    }
    let mut plans: FxHashMap<FunctionId, Plan> = FxHashMap::default();
    for (&id, usages) in
        graph.bottom_up.iter().zip(&usages).filter(|(id, _)| graph.is_private[**id])
    {
        let function = &program.functions[id];
        let passing = |(index, &parameter): (usize, &Local)| {
            let usage = usages[parameter];
            let pays = |&in_loop: &bool| in_loop || usage.returned == 0;
            if usage.all == usage.passed_on {
                Passing::Dropped
            } else if !usage.is_needed_whole()
                && demands[id].is_given_new.get(&index).is_some_and(pays)
            {
                let info = &function.locals[parameter];
                parts(&mut program.types, info.ty, PARAMETER_WIDTH_LIMIT)
                    .map_or(Passing::Whole, Passing::Parts)
            } else {
                Passing::Whole
            }
        };
        let parameters: Vec<_> = function.parameters.iter().enumerate().map(passing).collect();
        let comes_in_parts = |callee| {
            plans.get(&callee).is_some_and(|plan: &Plan| plan.result.is_some())
                || graph.cycles[id].is_some() && graph.cycles[callee] == graph.cycles[id]
        };
        let is_new = |local: Local| {
            usages[local].is_made || usages[local].result_of.is_some_and(comes_in_parts)
        };
        let result = (!demands[id].needs_whole_result && returns_only(function, is_new))
            .then(|| parts(&mut program.types, function.results[0], RESULT_WIDTH_LIMIT))
            .flatten();
        if result.is_some() || parameters.iter().any(|passing| *passing != Passing::Whole) {
            plans.insert(id, Plan { parameters, result });
        }
    }
    plans
}

fn note_demands(
    id: FunctionId,
    function: &Function,
    usages: &Table<Local, Usage>,
    is_private: bool,
    demands: &mut Table<FunctionId, Demand>,
) {
    let give = |demand: &mut Demand, arguments: &[Atom], in_loop: bool| {
        for (index, argument) in arguments.iter().enumerate() {
            if argument.local().is_some_and(|local| usages[local].is_made) {
                *demand.is_given_new.entry(index).or_default() |= in_loop;
            }
        }
    };
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Call { results, function, arguments, .. } = statement {
                give(&mut demands[*function], arguments, false);
                let usage = usages[results[0]];
                demands[*function].needs_whole_result |=
                    usage.is_needed_whole() || usage.returned > 0 && !is_private;
            }
        }
        if let Exit::Repeat { arguments, .. } = &*block.exit {
            give(&mut demands[id], arguments, true);
        }
    });
}

fn returns_only(function: &Function, is_new: impl Fn(Local) -> bool) -> bool {
    let mut holds = function.results.len() == 1;
    function.body.for_each_block(&mut |block| match &*block.exit {
        Exit::Return(values) => holds &= values[0].local().is_some_and(&is_new),
        Exit::Repeat { around, .. } => holds &= around.is_empty(),
        _ => {}
    });
    holds
}

/// The parts of a vector, a record or a variant with one constructor, if there are few enough.
fn parts(types: &mut Types, ty: Type, limit: usize) -> Option<Vec<LocalInfo>> {
    let names = match (types.kind(ty), types.data_of(ty).map(|data| &data.constructors[..])) {
        (TypeKind::Vector(parts), _) => vec![None; parts.len()],
        (_, Some([only])) => only.fields.iter().map(|field| field.name.clone()).collect(),
        _ => return None,
    };
    let parts =
        names.into_iter().zip(types.fields(ty, 0)).map(|(name, ty)| LocalInfo::new(name, ty));
    Some(parts.collect::<Vec<_>>()).filter(|parts| (1..=limit).contains(&parts.len()))
}

fn rewrite_calls(function: &mut Function, id: FunctionId, plans: &FxHashMap<FunctionId, Plan>) {
    let locals = &mut function.locals;
    function.body.for_each_block_mut(&mut |block| {
        let mut editor = Editor { locals, statements: Vec::new() };
        for mut statement in std::mem::take(&mut block.statements) {
            let mut after = None;
            if let Statement::Call { results, function, arguments, .. } = &mut statement
                && let Some(plan) = plans.get(function)
            {
                editor.pass(arguments, plan);
                if let Some(parts) = &plan.result {
                    let whole = results[0];
                    *results = parts.iter().map(|part| editor.locals.push(part.clone())).collect();
                    after = Some(assemble(whole, results));
                }
            }
            editor.statements.push(statement);
            editor.statements.extend(after);
        }
        match (&mut *block.exit, plans.get(&id)) {
            (Exit::Repeat { arguments, .. }, Some(plan)) => editor.pass(arguments, plan),
            (Exit::Return(values), Some(Plan { result: Some(parts), .. })) => {
                *values = editor.take_apart(&values[0], parts);
            }
            _ => {}
        }
        block.statements = editor.statements;
    });
}

struct Editor<'a> {
    locals: &'a mut Table<Local, LocalInfo>,
    statements: Vec<Statement>,
}

impl Editor<'_> {
    fn pass(&mut self, arguments: &mut Vec<Atom>, plan: &Plan) {
        for (argument, passing) in std::mem::take(arguments).into_iter().zip(&plan.parameters) {
            match passing {
                Passing::Whole => arguments.push(argument),
                Passing::Dropped => {}
                Passing::Parts(parts) => arguments.extend(self.take_apart(&argument, parts)),
            }
        }
    }

    fn take_apart(&mut self, whole: &Atom, parts: &[LocalInfo]) -> Vec<Atom> {
        let of = whole.local().expect("data is not a literal");
        let fields = parts.iter().enumerate().map(|(index, part)| {
            let field = self.locals.push(LocalInfo::new(None, part.ty));
            self.statements.push(Statement::Let(field, Value::Field { of, index }));
            field.into()
        });
        fields.collect()
    }
}

fn assemble(whole: Local, parts: &[Local]) -> Statement {
    let fields = parts.iter().copied().map(Atom::from).collect();
    Statement::Let(whole, Value::Make { constructor: 0, fields })
}

fn rewrite_parameters(function: &mut Function, plan: &Plan) {
    for (whole, passing) in
        std::mem::take(&mut function.parameters).into_iter().zip(&plan.parameters)
    {
        match passing {
            Passing::Whole => function.parameters.push(whole),
            Passing::Dropped => {}
            Passing::Parts(parts) => {
                let parts: Vec<_> =
                    parts.iter().map(|it| function.locals.push(it.clone())).collect();
                function.body.statements.insert(0, assemble(whole, &parts));
                // Each return builds its own, so that no round of a loop has to.
                function.body.for_each_block_mut(&mut |block| {
                    if let Exit::Return(values) = &mut *block.exit {
                        for value in values.iter_mut().filter(|it| it.local() == Some(whole)) {
                            let copy = function
                                .locals
                                .push(LocalInfo::new(None, function.locals[whole].ty));
                            block.statements.push(assemble(copy, &parts));
                            *value = copy.into();
                        }
                    }
                });
                function.parameters.extend(parts);
            }
        }
    }
    if let Some(parts) = &plan.result {
        function.results = parts.iter().map(|part| part.ty).collect();
    }
}
