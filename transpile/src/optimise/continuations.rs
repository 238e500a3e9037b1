//! Turns the continuations of a program in continuation-passing style into data.
//!
//! This is defunctionalisation (Reynolds, "Definitional interpreters for higher-order programming
//! languages", 1972). Each closure of the type becomes a constructor that holds its captures, and each
//! application a call of one function that matches on them:
//!
//! ```text
//! sum n k = if n == 0 then k 0 else sum (n - 1) (fn r -> k (r + n))
//!
//! sum n k    = if n == 0 then resume k 0 else sum (n - 1) (Sum (k, n))
//! resume k r = match k { Sum (k, n) => resume k (r + n), Main => r }
//! ```
//!
//! Every call is then to a named function, so `tail_calls` makes loops of them, and they take no stack.
//! Other function types are left alone, since a closure reads better and is as fast.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::retyping::{fixed_types, retype};
use super::variants::declare_variant;
use crate::ir::build::Builder;
use crate::ir::{
    Arm, Atom, Block, CallGraph, Exit, Function, FunctionId, Origin, Program, Statement, Value,
    are_locals,
};
use crate::types::{Field, Type, TypeKind};

/// The code of a closure, and how many of its parameters are captured.
type Code = (FunctionId, usize);

struct Plan {
    /// In the order of their constructors.
    codes: Vec<Code>,
    data: Type,
    resume: FunctionId,
}

/// Returns whether any type changed.
pub fn run(program: &mut Program) -> bool {
    if continuation_types(program).is_empty() {
        return false;
    }
    // Unreachable functions would keep their closures.
    super::finish::run(program);
    let fixed = fixed_types(program);
    let mut plans = FxHashMap::default();
    for (ty, codes) in closures_of(program, &(&continuation_types(program) - &fixed)) {
        let mut types =
            codes.iter().flat_map(|&(code, _)| program.functions[code].parameter_types());
        if codes.len() > 1
            && !types.any(|ty| program.types.has_variables(ty))
            && !program.types.has_variables(ty)
        {
            plans.insert(ty, plan(program, ty, codes));
        }
    }
    for function in program.functions.values_mut() {
        rewrite(function, &plans);
    }
    retype(program, &|types, ty| plans.get(&ty).map(|plan| types.kind(plan.data).clone()));
    !plans.is_empty()
}

/// The types of the closures that wrap one of their own type, and that a recursion passes to itself in
/// a tail call.
fn continuation_types(program: &Program) -> FxHashSet<Type> {
    let mut passings = Vec::new();
    for (id, function) in program.functions.iter() {
        let mut wrappers = FxHashSet::default();
        let type_of = |atom: &Atom| atom.local().map(|local| function.locals[local].ty);
        function.body.for_each_block(&mut |block| {
            for statement in &block.statements {
                if let Statement::Let(local, Value::Closure { captures, .. }) = statement
                    && captures.iter().any(|it| type_of(it) == Some(function.locals[*local].ty))
                {
                    wrappers.insert(*local);
                }
            }
            if let (
                Some(Statement::Call { results, function: callee, arguments, .. }),
                Exit::Return(values),
            ) = (block.statements.last(), &*block.exit)
                && are_locals(values, results)
            {
                let passed =
                    arguments.iter().filter_map(Atom::local).filter(|it| wrappers.contains(it));
                passings.extend(passed.map(|local| (id, *callee, function.locals[local].ty)));
            }
        });
    }
    if passings.is_empty() {
        return FxHashSet::default();
    }
    let mut groups = program.functions.map(|_| None);
    for (number, members) in CallGraph::of(program).mention_groups.iter().enumerate() {
        members.iter().for_each(|&member| groups[member] = Some(number));
    }
    passings.retain(|&(caller, callee, _)| {
        groups[caller].is_some() && groups[caller] == groups[callee]
    });
    passings.into_iter().map(|(.., ty)| ty).collect()
}

fn closures_of(program: &Program, types: &FxHashSet<Type>) -> BTreeMap<Type, Vec<Code>> {
    let mut closures: BTreeMap<Type, Vec<Code>> = BTreeMap::new();
    for maker in program.functions.values() {
        maker.body.for_each_statement(|statement| {
            if let Statement::Let(local, Value::Closure { function, captures }) = statement
                && types.contains(&maker.locals[*local].ty)
            {
                closures
                    .entry(maker.locals[*local].ty)
                    .or_default()
                    .push((*function, captures.len()));
            }
        });
    }
    for codes in closures.values_mut() {
        codes.sort_unstable();
        codes.dedup();
    }
    closures
}

/// Declares the data that stands for `ty`, and the function that applies it.
fn plan(program: &mut Program, ty: Type, codes: Vec<Code>) -> Plan {
    let TypeKind::Function(given, result) = program.types.kind(ty).clone() else {
        unreachable!("a closure has a function type")
    };
    let (first, first_count) = (&program.functions[codes[0].0], codes[0].1);
    let mut builder = Builder::default();
    let subject = builder.local(Some("continuation".into()), ty);
    let names = first.parameters[first_count..].iter().map(|&it| first.locals[it].name.clone());
    let arguments =
        Vec::from_iter(names.zip(given.iter()).map(|(name, &ty)| builder.local(name, ty)));

    let (mut arms, mut constructors) = (Vec::new(), Vec::new());
    for (constructor, &(id, count)) in codes.iter().enumerate() {
        let code = &program.functions[id];
        let captures = code.parameters[..count].iter().map(|&it| &code.locals[it]);
        constructors
            .push((code.name.clone(), captures.clone().map(|it| Field::unnamed(it.ty)).collect()));
        let fields = Vec::from_iter(captures.map(|it| builder.locals.push(it.clone())));
        let all = fields.iter().chain(&arguments).copied().map(Atom::from).collect();
        let value = builder.call(id, all, result, code.span);
        let body =
            Block::new(std::mem::take(&mut builder.statements), Exit::Return(vec![value.into()]));
        arms.push(Arm { constructor, fields: fields.into_iter().map(Some).collect(), body });
    }
    let mut resume = Function::declare("resume".into(), Origin::Named, vec![result], first.span);
    let parameters = [&[subject], &arguments[..]].concat();
    builder.finish(&mut resume, parameters, Exit::Match { subject, arms, default: None });
    let data = declare_variant(&mut program.types, "continuation", constructors);
    Plan { codes, data, resume: program.functions.push(resume) }
}

fn rewrite(function: &mut Function, plans: &FxHashMap<Type, Plan>) {
    let locals = &function.locals;
    function.body.for_each_statement_mut(|statement| {
        let Statement::Let(local, value) = statement else { return };
        match value {
            Value::Closure { function, captures } => {
                let Some(plan) = plans.get(&locals[*local].ty) else { return };
                let constructor =
                    plan.codes.partition_point(|&it| it < (*function, captures.len()));
                *value = Value::Make { constructor, fields: std::mem::take(captures) };
            }
            Value::Apply { function, arguments, span } => {
                let Some(plan) = plans.get(&locals[*function].ty) else { return };
                let arguments = [&[Atom::Local(*function)], &arguments[..]].concat();
                *statement = Statement::Call {
                    results: vec![*local],
                    function: plan.resume,
                    arguments,
                    span: *span,
                };
            }
            _ => {}
        }
    });
}
