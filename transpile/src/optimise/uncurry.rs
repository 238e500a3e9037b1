//! Lets a function value take two arguments at once, so that `f a b` makes no closure for `f a`.
//!
//! All values of a type must agree on how they are called, so a whole type changes or none of it:
//! `a -> b -> c` becomes `(a, b) -> c`. That puts off the first application until the second. It is
//! safe if no closure of the type does anything with its first argument but keep it, or else if
//! nothing that can fail ever stands between the two applications.

use rustc_hash::{FxHashMap, FxHashSet};

use super::retyping::{fixed_types, retype};
use crate::ir::build::Builder;
use crate::ir::{
    Atom, CallGraph, Exit, Function, FunctionId, Local, Origin, Program, Statement, Value,
};
use crate::source::Span;
use crate::types::{Type, TypeKind, Types};

/// Returns whether any type changed.
pub fn run(program: &mut Program) -> bool {
    let functions = CallGraph::of(program).bottom_up;
    let chosen = choose(program, &functions);
    if chosen.is_empty() {
        return false;
    }
    // Unreachable functions would keep the old way of calling.
    super::finish::run(program);
    let mut rewriter = Rewriter { program, chosen: &chosen, helpers: FxHashMap::default() };
    rewriter.program.functions.ids().for_each(|id| rewriter.function(id));
    retype(program, &|types, ty| {
        let (first, inner) = arrow(types, *chosen.get(&ty)?)?;
        let (second, result) = arrow(types, inner)?;
        Some(TypeKind::Function([first, second].concat().into(), result))
    });
    true
}

#[derive(Default)]
struct Habits {
    /// Applications whose result is applied once and not used otherwise, and the others.
    paired: usize,
    single: usize,
    has_risk_between: bool,
    has_eager_closure: bool,
}

fn arrow(types: &Types, ty: Type) -> Option<(Vec<Type>, Type)> {
    match types.kind(ty) {
        TypeKind::Function(parameters, result) => Some((parameters.to_vec(), *result)),
        _ => None,
    }
}

fn choose(program: &mut Program, functions: &[FunctionId]) -> FxHashSet<Type> {
    let mut habits: FxHashMap<Type, Habits> = FxHashMap::default();
    functions.iter().for_each(|&id| observe(program, &program.functions[id], &mut habits));
    habits.retain(|_, it| {
        let is_safe = !it.has_eager_closure || it.single == 0 && !it.has_risk_between;
        is_safe && it.paired > 0 && it.paired >= it.single
    });
    if habits.is_empty() {
        return FxHashSet::default();
    }
    let fixed = fixed_types(program);
    let all: FxHashSet<Type> = habits.into_keys().filter(|ty| !fixed.contains(ty)).collect();
    // Of `a -> b -> c -> d` and `b -> c -> d`, the second waits for the next run.
    let inner: FxHashSet<Type> =
        all.iter().filter_map(|&ty| Some(arrow(&program.types, ty)?.1)).collect();
    &all - &inner
}

fn observe(program: &Program, function: &Function, habits: &mut FxHashMap<Type, Habits>) {
    let is_curried =
        |ty| arrow(&program.types, ty).and_then(|it| arrow(&program.types, it.1)).is_some();
    if !function.locals.values().any(|local| is_curried(local.ty)) {
        return;
    }
    let paired = paired_results(function);
    function.body.for_each_block(&mut |block| {
        for (place, statement) in block.statements.iter().enumerate() {
            match statement {
                Statement::Let(local, Value::Closure { function: code, .. })
                    if is_curried(function.locals[*local].ty) =>
                {
                    let habits = habits.entry(function.locals[*local].ty).or_default();
                    habits.has_eager_closure |= !only_keeps_argument(&program.functions[*code]);
                }
                Statement::Let(local, Value::Apply { function: applied, .. })
                    if is_curried(function.locals[*applied].ty) =>
                {
                    let habits = habits.entry(function.locals[*applied].ty).or_default();
                    *if paired.contains(local) {
                        &mut habits.paired
                    } else {
                        &mut habits.single
                    } += 1;
                    let next = block.statements[place + 1..].iter().find(|it| !it.is_harmless());
                    habits.has_risk_between |= next.and_then(applied_by) != Some(*local);
                }
                _ => {}
            }
        }
    });
}

fn applied_by(statement: &Statement) -> Option<Local> {
    match statement {
        Statement::Let(_, Value::Apply { function, .. }) => Some(*function),
        _ => None,
    }
}

/// The locals whose only use is to be applied.
fn paired_results(function: &Function) -> FxHashSet<Local> {
    let uses = function.use_counts();
    let mut paired = FxHashSet::default();
    function.body.for_each_statement(|it| paired.extend(applied_by(it).filter(|&f| uses[f] == 1)));
    paired
}

fn only_keeps_argument(code: &Function) -> bool {
    let is_cheap = |statement: &Statement| {
        matches!(statement, Statement::Let(_, Value::Closure { .. } | Value::Field { .. }))
    };
    code.body.statements.iter().all(is_cheap) && matches!(*code.body.exit, Exit::Return(_))
}

/// New code that the rewriting needs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Helper {
    /// Runs this closure code, and applies its result.
    Both(FunctionId),
    /// Applies a value of this type, once the second argument has come.
    Deferred(Type),
}

struct Rewriter<'a> {
    program: &'a mut Program,
    chosen: &'a FxHashSet<Type>,
    helpers: FxHashMap<Helper, FunctionId>,
}

impl Rewriter<'_> {
    fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        if !function.locals.values().any(|local| self.chosen.contains(&local.ty)) {
            return;
        }
        let (paired, types) = (paired_results(function), function.locals.map(|local| local.ty));
        let mut body = function.body.clone();
        let mut put_off: FxHashMap<Local, (Local, Vec<Atom>)> = FxHashMap::default();
        body.for_each_statement_mut(|statement| {
            let Statement::Let(local, value) = statement else { return };
            match value {
                Value::Closure { function, .. } if self.chosen.contains(&types[*local]) => {
                    *function = self
                        .helper(Helper::Both(*function), self.program.functions[*function].span);
                }
                Value::Apply { function, arguments, span }
                    if self.chosen.contains(&types[*function]) =>
                {
                    // If it is paired, the closure is never used, and goes away.
                    if paired.contains(local) {
                        put_off.insert(*local, (*function, arguments.clone()));
                    }
                    let captures = [&[Atom::Local(*function)], &arguments[..]].concat();
                    let function = self.helper(Helper::Deferred(types[*function]), *span);
                    *value = Value::Closure { function, captures };
                }
                Value::Apply { function, arguments, .. } => {
                    if let Some((whole, first)) = put_off.remove(function) {
                        *function = whole;
                        arguments.splice(0..0, first);
                    }
                }
                _ => {}
            }
        });
        self.program.functions[id].body = body;
    }

    fn helper(&mut self, helper: Helper, span: Span) -> FunctionId {
        if let Some(&known) = self.helpers.get(&helper) {
            return known;
        }
        let types = &self.program.types;
        let mut code = Builder::default();
        let (name, mut parameters, inner) = match helper {
            Helper::Both(first) => {
                let first = &self.program.functions[first];
                let copies =
                    first.parameters.iter().map(|&it| code.locals.push(first.locals[it].clone()));
                (first.name.clone(), copies.collect::<Vec<_>>(), first.results[0])
            }
            Helper::Deferred(ty) => {
                let (given, inner) = arrow(types, ty).expect("a chosen type is a function");
                let all = std::iter::once(ty).chain(given).map(|ty| code.local(None, ty));
                ("partial".into(), all.collect(), inner)
            }
        };
        let (later, result) = arrow(types, inner).expect("a chosen type is curried");
        let first_count = parameters.len();
        parameters.extend(later.into_iter().map(|ty| code.local(None, ty)));
        let mut atoms: Vec<Atom> = parameters.iter().copied().map(Atom::from).collect();
        let (function, arguments) = match helper {
            Helper::Both(first) => {
                let arguments = atoms.split_off(first_count);
                (code.call(first, atoms, inner, span), arguments)
            }
            Helper::Deferred(_) => (parameters[0], atoms.split_off(1)),
        };
        let value = code.bind(result, Value::Apply { function, arguments, span });
        let mut function = Function::declare(name, Origin::Anonymous, vec![result], span);
        code.finish(&mut function, parameters, Exit::Return(vec![value.into()]));
        let id = self.program.functions.push(function);
        self.helpers.insert(helper, id);
        id
    }
}
