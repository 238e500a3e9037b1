//! Copies a function for the closures that are passed to it, so that it can call them directly.
//!
//! `List.map (fn x -> x * k) xs` becomes `list_map_scale(k, xs)`: the closure's captures take its
//! place among the parameters. The copy starts by making the closure again, and `simplify` does the
//! rest. A closure that captures a known closure is copied in the same way.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::simplify::{Inliner, simplify};
use crate::ir::{
    Atom, CallGraph, Exit, Function, FunctionId, Local, LocalInfo, Program, Statement, Value,
};

const SIZE_LIMIT: usize = 500;
const PARAMETER_LIMIT: usize = 14;

/// Returns whether any function was copied.
pub fn run(program: &mut Program) -> bool {
    let graph = CallGraph::of(program);
    let size: usize = graph.bottom_up.iter().map(|&id| program.functions[id].body.size()).sum();
    let mut inliner = Inliner::new(program, &graph);
    let mut specialiser = Specialiser { budget: 3_000 + 4 * size, ..Specialiser::default() };
    for &id in &graph.bottom_up {
        specialiser.visit(program, id);
        while let Some(copy) = specialiser.fresh.pop_front() {
            inliner.note_copy(copy, specialiser.original(copy));
            simplify(program, copy, &mut inliner);
            specialiser.visit(program, copy);
        }
    }
    !specialiser.copies.is_empty()
}

/// What is known about an argument.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Unknown,
    /// A closure with so many captures.
    Closure(FunctionId, usize),
    /// A constructor that wraps one, as in `Parser (fn input -> ...)`.
    Made(usize, Vec<Shape>),
}

/// A shape, and the values that fill its gaps.
type Described = (Shape, Vec<Atom>);

#[derive(Default)]
struct Specialiser {
    copies: FxHashMap<(FunctionId, Vec<Shape>), FunctionId>,
    /// For a copy: the originals of the copies that led to it, and last its own. Refusing to copy one
    /// of them again ends the chain that a function starts when it passes itself a bigger closure.
    lineages: FxHashMap<FunctionId, Vec<FunctionId>>,
    fresh: VecDeque<FunctionId>,
    /// The size of each callee, and for each parameter whether a copy pays: it is more than
    /// stored, and it stays the same when the function calls itself.
    profiles: FxHashMap<FunctionId, (usize, Vec<bool>)>,
    budget: usize,
}

impl Specialiser {
    fn visit(&mut self, program: &mut Program, id: FunctionId) {
        let mut has_closure = false;
        program.functions[id].body.for_each_statement(|statement| {
            has_closure |= matches!(statement, Statement::Let(_, Value::Closure { .. }));
        });
        if !has_closure {
            return;
        }
        let mut body = program.functions[id].body.clone();
        let mut known: FxHashMap<Local, Described> = FxHashMap::default();
        body.for_each_statement_mut(|statement| match statement {
            Statement::Call { function, arguments, .. } => {
                self.redirect(program, id, &known, function, arguments);
            }
            Statement::Let(local, Value::Closure { function, captures }) => {
                self.redirect(program, id, &known, function, captures);
                known.insert(*local, (Shape::Closure(*function, captures.len()), captures.clone()));
            }
            Statement::Let(local, Value::Make { constructor, fields }) => {
                let ty = program.functions[id].locals[*local].ty;
                let is_product =
                    program.types.data_of(ty).is_none_or(|it| it.constructors.len() == 1);
                if is_product && let Some((shapes, gaps)) = describe(&known, fields, |_| true) {
                    known.insert(*local, (Shape::Made(*constructor, shapes), gaps));
                }
            }
            _ => {}
        });
        program.functions[id].body = body;
    }

    /// Makes a call or a closure in `caller` use a copy of `callee`, if that pays.
    fn redirect(
        &mut self,
        program: &mut Program,
        caller: FunctionId,
        known: &FxHashMap<Local, Described>,
        callee: &mut FunctionId,
        arguments: &mut Vec<Atom>,
    ) {
        if !arguments.iter().filter_map(Atom::local).any(|local| known.contains_key(&local)) {
            return;
        }
        let (size, is_active) = self
            .profiles
            .entry(*callee)
            .or_insert_with(|| profile(*callee, &program.functions[*callee]));
        let size = *size;
        let Some((shapes, gaps)) = describe(known, arguments, |index| is_active[index]) else {
            return;
        };
        let key = (*callee, shapes);
        if !self.copies.contains_key(&key) {
            let (mut lineage, original) = (self.lineage(caller), self.original(*callee));
            if lineage.contains(&original) || size > SIZE_LIMIT.min(self.budget) {
                return;
            }
            self.budget -= size;
            let mut copy = specialised(program, *callee, &key.1);
            copy.name = self.name(program, original, &key.1).into();
            let copy = program.functions.push(copy);
            lineage.push(original);
            self.lineages.insert(copy, lineage);
            self.copies.insert(key.clone(), copy);
            self.fresh.push_back(copy);
        }
        program.functions[caller].is_tidy = false;
        (*callee, *arguments) = (self.copies[&key], gaps);
    }

    fn lineage(&self, function: FunctionId) -> Vec<FunctionId> {
        self.lineages.get(&function).cloned().unwrap_or_else(|| vec![function])
    }

    fn original(&self, function: FunctionId) -> FunctionId {
        self.lineages.get(&function).and_then(|all| all.last().copied()).unwrap_or(function)
    }

    /// `list_map_total`, for `List.map` given a closure that was written in `total`.
    fn name(&self, program: &Program, original: FunctionId, shapes: &[Shape]) -> String {
        let stem = |function: FunctionId| {
            let name = &*program.functions[function].name;
            name.trim_end_matches("_partial").trim_end_matches("_fn")
        };
        let closure = shapes.iter().find_map(Shape::first_closure).unwrap_or(original);
        let (callee, closure) = (stem(original), stem(self.original(closure)));
        // `list_sum` says more than `list_fold_list_sum`.
        match callee.split('_').next() == closure.split('_').next() {
            true => closure.to_string(),
            false => format!("{callee}_{closure}"),
        }
    }
}

impl Shape {
    fn first_closure(&self) -> Option<FunctionId> {
        match self {
            Shape::Unknown => None,
            Shape::Closure(function, _) => Some(*function),
            Shape::Made(_, parts) => parts.iter().find_map(Shape::first_closure),
        }
    }

    fn size(&self) -> usize {
        match self {
            Shape::Made(_, parts) => 1 + parts.iter().map(Shape::size).sum::<usize>(),
            _ => 1,
        }
    }
}

/// The shapes of `values` and what fills their gaps, if there is a closure among those wanted.
fn describe(
    known: &FxHashMap<Local, Described>,
    values: &[Atom],
    is_wanted: impl Fn(usize) -> bool,
) -> Option<(Vec<Shape>, Vec<Atom>)> {
    let (mut shapes, mut gaps) = (Vec::new(), Vec::new());
    for (index, value) in values.iter().enumerate() {
        let fits = |(shape, inner): &&Described| {
            let left = values.len() - index - 1;
            inner.len() <= 1 && shape.size() == 1
                || shape.size().max(gaps.len() + inner.len() + left) <= PARAMETER_LIMIT
        };
        match value.local().and_then(|it| known.get(&it)).filter(|_| is_wanted(index)).filter(fits)
        {
            Some((shape, inner)) => {
                shapes.push(shape.clone());
                gaps.extend_from_slice(inner);
            }
            None => {
                shapes.push(Shape::Unknown);
                gaps.push(value.clone());
            }
        }
    }
    shapes.iter().any(|shape| *shape != Shape::Unknown).then_some((shapes, gaps))
}

fn profile(id: FunctionId, function: &Function) -> (usize, Vec<bool>) {
    let mut is_active = function.locals.map(|_| false);
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if !matches!(statement, Statement::Let(_, Value::Make { .. } | Value::List { .. })) {
                statement.for_each_use(|local| is_active[local] = true);
            }
        }
        if let Exit::Break(..) = *block.exit {
            block.exit.for_each_use(|local| is_active[local] = true);
        }
    });
    function.body.for_each_statement(|statement| {
        if let Statement::Call { function: callee, arguments, .. } = statement
            && *callee == id
        {
            for (&parameter, argument) in function.parameters.iter().zip(arguments) {
                is_active[parameter] &= argument.local() == Some(parameter);
            }
        }
    });
    (function.body.size(), function.parameters.iter().map(|&each| is_active[each]).collect())
}

fn specialised(program: &mut Program, callee: FunctionId, shapes: &[Shape]) -> Function {
    let mut copy = program.functions[callee].clone();
    let mut prologue = Vec::new();
    let parameters = std::mem::take(&mut copy.parameters);
    for (index, &parameter) in parameters.iter().enumerate() {
        let shape = shapes.get(index).unwrap_or(&Shape::Unknown);
        rebuild(program, &mut copy, &mut prologue, parameter, shape);
    }
    copy.body.statements.splice(0..0, prologue);
    copy
}

/// Makes `local` from new parameters, one for each gap in its shape.
fn rebuild(
    program: &mut Program,
    copy: &mut Function,
    prologue: &mut Vec<Statement>,
    local: Local,
    shape: &Shape,
) {
    let value = match *shape {
        Shape::Unknown => return copy.parameters.push(local),
        Shape::Closure(function, count) => {
            let code = &program.functions[function];
            let captures = code.parameters[..count].iter().map(|&capture| {
                let parameter = copy.locals.push(code.locals[capture].clone());
                copy.parameters.push(parameter);
                parameter.into()
            });
            Value::Closure { function, captures: captures.collect() }
        }
        Shape::Made(constructor, ref shapes) => {
            let types = program.types.fields(copy.locals[local].ty, constructor);
            let fields = types.into_iter().zip(shapes).map(|(ty, shape)| {
                let field = copy.locals.push(LocalInfo::new(None, ty));
                rebuild(program, copy, prologue, field, shape);
                field.into()
            });
            Value::Make { constructor, fields: fields.collect() }
        }
    };
    prologue.push(Statement::Let(local, value));
}
