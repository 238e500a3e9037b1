//! Builds data that is made only of literals once, as a constant, and not at every call.
//!
//! That pays only for what lives on the heap in both back ends: lists, recursive types and closures
//! that capture something. The automata of patterns become constants too, to keep their long texts out
//! of the functions that people read.

use std::mem::{replace, take};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::deep::deep;
use crate::graph::components;
use crate::index::Table;
use crate::ir::build::Builder;
use crate::ir::{
    Atom, Block, Constant, ConstantId, Exit, Function, FunctionId, Local, Origin, Program,
    Statement, Value,
};
use crate::literal::Literal;
use crate::regex;
use crate::source::Span;
use crate::types::{DataId, Type, TypeKind, Types};

pub fn run(program: &mut Program) {
    name_automata(program);
    let recursive = recursive_data(&program.types);
    let mut run_once: FxHashSet<_> = program.constants.values().map(|it| it.initialiser).collect();
    run_once.extend(program.main);
    let mut shared = FxHashMap::default();
    for id in program.functions.ids().filter(|id| !run_once.contains(id)) {
        let (values, roots) = survey(&program.functions[id], &program.types, &recursive);
        if roots.is_empty() {
            continue;
        }
        let mut hoister = Hoister { program, id, values, hoisted: FxHashMap::default() };
        roots.into_iter().for_each(|root| hoister.hoist(root, &mut shared));
        let hoisted = hoister.hoisted;
        program.functions[id].body.for_each_statement_mut(|statement| {
            if let Statement::Let(local, value) = statement
                && let Some(&constant) = hoisted.get(local)
            {
                *value = Value::Constant(constant);
            }
        });
    }
}

fn name_automata(program: &mut Program) {
    let mut constants = FxHashMap::default();
    for id in program.functions.ids() {
        let function = &mut program.functions[id];
        let (mut body, span) = (
            replace(&mut function.body, Block::new(Vec::new(), Exit::Return(Vec::new()))),
            function.span,
        );
        let mut code = Builder::default();
        code.locals = take(&mut function.locals);
        body.for_each_block_mut(&mut |block| {
            for mut statement in take(&mut block.statements) {
                let operands: &mut [Atom] = match &mut statement {
                    Statement::Call { arguments, .. } => arguments,
                    Statement::Let(_, Value::Primitive { operands, .. }) => operands,
                    _ => &mut [],
                };
                for operand in operands.iter_mut().filter(|operand| is_automaton(operand)) {
                    let define = |text: &Atom| define_automaton(program, text.clone(), span);
                    let constant = *constants.entry(operand.clone()).or_insert_with_key(define);
                    *operand = code.bind(Type::STR, Value::Constant(constant)).into();
                }
                code.statements.push(statement);
            }
            block.statements = take(&mut code.statements);
        });
        (program.functions[id].body, program.functions[id].locals) = (body, code.locals);
    }
}

fn is_automaton(operand: &Atom) -> bool {
    matches!(operand, Atom::Literal(Literal::Str(text)) if regex::rows_of(text).is_some())
}

fn define_automaton(program: &mut Program, text: Atom, span: Span) -> ConstantId {
    let mut initialiser = Function::declare("pattern".into(), Origin::Named, vec![Type::STR], span);
    Builder::default().finish(&mut initialiser, Vec::new(), Exit::Return(vec![text]));
    let initialiser = program.functions.push(initialiser);
    program.constants.push(Constant { name: "pattern".into(), initialiser })
}

fn recursive_data(types: &Types) -> FxHashSet<DataId> {
    let mentions: Table<DataId, Vec<DataId>> = types.data.map(|data| {
        let mut pending: Vec<Type> = data.field_types().collect();
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        while let Some(ty) = pending.pop() {
            if let TypeKind::Data(id, _) = types.kind(ty) {
                found.push(*id);
            }
            pending.extend(types.kind(ty).parts().filter(|&part| seen.insert(part)));
        }
        found
    });
    let is_cycle = |ids: &Vec<DataId>| ids.len() > 1 || mentions[ids[0]].contains(&ids[0]);
    components(&mentions, types.data.ids()).into_iter().filter(is_cycle).flatten().collect()
}

/// The function's values that are made only of literals, and in order, those worth a constant.
fn survey(
    function: &Function,
    types: &Types,
    recursive: &FxHashSet<DataId>,
) -> (FxHashMap<Local, Value>, Vec<Local>) {
    let mut values: FxHashMap<Local, Value> = FxHashMap::default();
    let mut on_heap = Vec::new();
    let mut is_on_heap = FxHashSet::default();
    let mut is_part = FxHashSet::default();
    function.body.for_each_statement(|statement| {
        let Statement::Let(local, value) = statement else { return };
        let ty = function.locals[*local].ty;
        let mut allocates = match value {
            Value::List { .. } => true,
            Value::Closure { captures, .. } => !captures.is_empty(),
            Value::Make { fields, .. } => {
                !fields.is_empty()
                    && matches!(types.kind(ty), TypeKind::Data(id, _) if recursive.contains(id))
            }
            _ => return,
        };
        let mut is_constant = !types.has_variables(ty);
        value.for_each_use(|part| {
            is_constant &= values.contains_key(&part);
            allocates |= is_on_heap.contains(&part);
        });
        if is_constant {
            value.for_each_use(|part| is_part.extend([part]));
            values.insert(*local, value.clone());
            if allocates {
                on_heap.push(*local);
                is_on_heap.insert(*local);
            }
        }
    });
    if !on_heap.is_empty() {
        let uses = function.use_counts();
        on_heap.retain(|local| uses[*local] > 1 || !is_part.contains(local));
    }
    (values, on_heap)
}

struct Hoister<'a> {
    program: &'a mut Program,
    id: FunctionId,
    values: FxHashMap<Local, Value>,
    hoisted: FxHashMap<Local, ConstantId>,
}

/// Constants for one constructor around literals, such as `Const 0`, which is often written again.
type Shared = FxHashMap<(Type, usize, Vec<Atom>), ConstantId>;

impl Hoister<'_> {
    fn hoist(&mut self, root: Local, shared: &mut Shared) {
        let ty = self.program.functions[self.id].locals[root].ty;
        let constant = match &self.values[&root] {
            Value::Make { constructor, fields } if fields.iter().all(|it| it.local().is_none()) => {
                *shared
                    .entry((ty, *constructor, fields.clone()))
                    .or_insert_with(|| self.define(root))
            }
            _ => self.define(root),
        };
        self.hoisted.insert(root, constant);
    }

    fn define(&mut self, root: Local) -> ConstantId {
        let function = &self.program.functions[self.id];
        let info = &function.locals[root];
        let name = info.name.clone().unwrap_or_else(|| self.name(root).into());
        let mut initialiser =
            Function::declare(name.clone(), Origin::Named, vec![info.ty], function.span);
        let mut code = Builder::default();
        let result = self.build(root, &mut code, &mut FxHashMap::default());
        code.finish(&mut initialiser, Vec::new(), Exit::Return(vec![result.into()]));
        let initialiser = self.program.functions.push(initialiser);
        self.program.constants.push(Constant { name, initialiser })
    }

    /// `const_0` for `Const 0`; otherwise after the function.
    fn name(&self, root: Local) -> String {
        let function = &self.program.functions[self.id];
        if let Value::Make { constructor, fields } = &self.values[&root]
            && let [Atom::Literal(Literal::Int(number))] = fields[..]
            && let Some(data) = self.program.types.data_of(function.locals[root].ty)
        {
            let sign = if number < 0 { "minus_" } else { "" };
            let name = data.constructors[*constructor].name.to_lowercase();
            return format!("{name}_{sign}{}", number.unsigned_abs());
        }
        format!("{}_data", function.name)
    }

    fn build(
        &self,
        local: Local,
        code: &mut Builder,
        built: &mut FxHashMap<Local, Local>,
    ) -> Local {
        if let Some(&copy) = built.get(&local) {
            return copy;
        }
        let mut value = match self.hoisted.get(&local) {
            Some(&constant) => Value::Constant(constant),
            None => self.values[&local].clone(),
        };
        value.for_each_use_mut(&mut |part| *part = deep(|| self.build(*part, code, built)));
        let copy = code.bind(self.program.functions[self.id].locals[local].ty, value);
        built.insert(local, copy);
        copy
    }
}
