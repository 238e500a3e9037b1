//! Drops unreachable code, puts the rest in order, and records what the back ends need to know.

use crate::index::Table;
use crate::ir::{CallGraph, ConstantId, Function, FunctionId, Program, Risk, Statement, Value};
use crate::types::Types;

pub fn run(program: &mut Program) {
    let graph = CallGraph::of(program);
    let mut new_ids: Table<FunctionId, Option<FunctionId>> = program.functions.map(|_| None);
    let mut old: Table<FunctionId, _> =
        std::mem::take(&mut program.functions).into_values().map(Some).collect();
    for &id in &graph.bottom_up {
        let mut function = old[id].take().expect("each function is listed once");
        function.recursion = graph.cycles[id];
        function.can_fail = graph.risks[id] == Risk::Fails;
        name_shared_fields(&mut function, &program.types);
        new_ids[id] = Some(program.functions.push(function));
    }
    let renumber = |id: &mut FunctionId| *id = new_ids[*id].expect("it is reachable");

    let old = std::mem::take(&mut program.constants);
    let mut kept: Vec<_> = old.iter().filter(|(_, it)| new_ids[it.initialiser].is_some()).collect();
    let mut levels = new_ids.map(|_| 0);
    for (level, group) in graph.mention_groups.iter().enumerate() {
        group.iter().for_each(|&function| levels[function] = level);
    }
    kept.sort_by_key(|(_, constant)| levels[constant.initialiser]);
    let mut new_constants: Table<ConstantId, ConstantId> = old.ids().collect();
    for (id, constant) in kept {
        new_constants[id] = program.constants.push(constant.clone());
        renumber(&mut program.constants[new_constants[id]].initialiser);
    }

    for function in program.functions.values_mut() {
        function.body.for_each_statement_mut(|statement| match statement {
            Statement::Call { function, .. }
            | Statement::Let(_, Value::Closure { function, .. }) => {
                renumber(function);
            }
            Statement::Let(_, Value::Constant(id)) => *id = new_constants[*id],
            _ => {}
        });
    }
    let conversions =
        program.collections.values_mut().flat_map(|pair| [&mut pair.to_list, &mut pair.from_list]);
    let exports = program.exports.iter_mut().map(|export| &mut export.function);
    exports.chain(conversions).chain(&mut program.main).for_each(renumber);
}

/// A field that is read once and used twice needs a variable, and its own name is the best one.
fn name_shared_fields(function: &mut Function, types: &Types) {
    let uses = function.use_counts();
    function.body.for_each_statement(|statement| {
        if let Statement::Let(local, Value::Field { of, index }) = statement
            && uses[*local] > 1
            && function.locals[*local].name.is_none()
            && let Some(data) = types.data_of(function.locals[*of].ty)
        {
            function.locals[*local].name = data.constructors[0].fields[*index].name.clone();
        }
    });
}
