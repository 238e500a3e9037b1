//! Who calls whom, for the optimiser and both back ends.
//!
//! [`CallGraph`] follows the functions that code names. [`ValueGraph`] also follows function values,
//! whose code is known only by its type.

use rustc_hash::FxHashMap;

use super::{FunctionId, Program, Reference, Risk, Statement, Value};
use crate::graph::components;
use crate::index::{Table, id};
use crate::types::Type;

pub struct CallGraph {
    /// The functions that each one calls, makes a closure of, or runs to get a constant.
    pub mentioned: Table<FunctionId, Vec<FunctionId>>,
    /// The same without the closures: those that run while it waits.
    pub callees: Table<FunctionId, Vec<FunctionId>>,
    /// The functions that the roots reach, in groups that mention each other. A group comes after
    /// those that it mentions.
    pub mention_groups: Vec<Vec<FunctionId>>,
    /// The same functions, grouped and ordered by `callees`.
    pub call_groups: Vec<Vec<FunctionId>>,
    /// The members of `mention_groups`, one after the other.
    pub bottom_up: Vec<FunctionId>,
    /// A number shared by functions that can call each other, or by one that calls itself.
    pub cycles: Table<FunctionId, Option<u32>>,
    /// How often reachable code mentions each function; a root has one mention more.
    pub mentions: Table<FunctionId, u32>,
    /// How many of those mentions make a closure of it.
    pub closures: Table<FunctionId, u32>,
    /// Whether it is only ever called by name, so that its signature is ours to change.
    pub is_private: Table<FunctionId, bool>,
    pub risks: Table<FunctionId, Risk>,
}

impl CallGraph {
    pub fn of(program: &Program) -> Self {
        let references = program.functions.map(|function| {
            let mut references = Vec::new();
            function.for_each_reference(|reference| references.push(reference));
            references
        });
        let targets = |keep: fn(&Reference) -> bool| -> Table<_, Vec<_>> {
            references.map(|all| {
                all.iter().filter(|each| keep(each)).map(|&each| program.target(each)).collect()
            })
        };
        let mentioned = targets(|_| true);
        let callees = targets(|each| !matches!(each, Reference::Closure(_)));
        let roots = program.roots();
        let mention_groups = components(&mentioned, roots.iter().copied());
        let bottom_up = mention_groups.concat();
        let call_groups = components(&callees, bottom_up.iter().copied());

        let (mut mentions, mut closures) = (callees.map(|_| 0), callees.map(|_| 0));
        let mut is_private = callees.map(|_| true);
        for root in roots {
            mentions[root] += 1;
            is_private[root] = false;
        }
        for &reference in bottom_up.iter().flat_map(|&function| &references[function]) {
            let target = program.target(reference);
            mentions[target] += 1;
            closures[target] += u32::from(matches!(reference, Reference::Closure(_)));
            is_private[target] &= matches!(reference, Reference::Call(_));
        }

        let (mut cycles, mut risks) = (callees.map(|_| None), callees.map(|_| Risk::None));
        for (number, members) in (0..).zip(&call_groups) {
            let is_cycle = members.len() > 1 || callees[members[0]].contains(&members[0]);
            let least = if is_cycle { Risk::Diverges } else { Risk::None };
            let own = members.iter().map(|&each| program.functions[each].risk(program, &risks));
            let shared = own.fold(least, Risk::max);
            for &member in members {
                cycles[member] = is_cycle.then_some(number);
                risks[member] = shared;
            }
        }
        CallGraph {
            mentioned,
            callees,
            mention_groups,
            call_groups,
            bottom_up,
            cycles,
            mentions,
            closures,
            is_private,
            risks,
        }
    }

    /// Whether all that the program does with `function` is to make a closure of it, at one place.
    pub fn is_single_closure(&self, function: FunctionId) -> bool {
        self.mentions[function] == 1 && self.closures[function] == 1
    }

    /// The calls by name, and those that can happen through function values.
    pub fn through_values(&self, program: &Program) -> ValueGraph {
        let nodes = |callees: &Vec<FunctionId>| callees.iter().copied().map(Node::from).collect();
        let mut edges: Table<Node, Vec<Node>> = self.callees.values().map(nodes).collect();
        let (mut type_nodes, mut erased_nodes) = (FxHashMap::default(), FxHashMap::default());
        let (mut types, mut erased) = (program.types.clone(), FxHashMap::default());
        for (id, function) in program.functions.iter() {
            function.body.for_each_statement(|statement| {
                let mut type_of = |local| {
                    let ty = function.locals[local].ty;
                    *type_nodes.entry(ty).or_insert_with(|| {
                        let key = types.substitute(ty, &|_| Some(Type::UNIT), &mut erased);
                        *erased_nodes.entry(key).or_insert_with(|| edges.push(Vec::new()))
                    })
                };
                let (from, to) = match statement {
                    Statement::Let(_, Value::Apply { function, .. }) => {
                        (id.into(), type_of(*function))
                    }
                    Statement::Let(local, Value::Closure { function, .. }) => {
                        (type_of(*local), Node::from(*function))
                    }
                    _ => return,
                };
                edges[from].push(to);
            });
        }
        ValueGraph { edges, type_nodes }
    }
}

id!(
    /// A function or a function type. The functions come first, with the numbers of their ids.
    Node
);

impl From<FunctionId> for Node {
    fn from(function: FunctionId) -> Self {
        Node(function.0)
    }
}

/// Applying a value is an edge to its type, and a type has an edge to every function that is made
/// into a value of that type.
///
/// Types that differ only in their variables share a node: a closure that one generic export puts in
/// an opaque value is applied by another, which has other variables.
pub struct ValueGraph {
    pub edges: Table<Node, Vec<Node>>,
    pub type_nodes: FxHashMap<Type, Node>,
}
