//! The cycles of calls, also through function values, and what `depth` needs to know of each.

use rustc_hash::FxHashMap;

use super::boundary::Callbacks;
use super::shallow::only_descends_a_map;
use super::variables::variables;
use crate::graph::components;
use crate::index::{Table, id};
use crate::ir::{
    CallGraph, Function, FunctionId, Node, Origin, Program, Statement, Value, ValueGraph,
};
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::Type;

id!(CycleId);

/// Functions that stand this many calls above a leaf count as one cycle, since a long enough chain
/// of plain calls fills the stack as recursion does.
const TALL: usize = 1000;

pub struct Calls {
    type_nodes: FxHashMap<Type, Node>,
    cycle_of: Table<Node, Option<CycleId>>,
    pub cycles: Table<CycleId, Cycle>,
    hot: Table<Node, bool>,
    /// Whether the program has a call of an extern, or of what may be a callback.
    pub calls_host: bool,
    /// Whether it is an `fn` that is made into a value at one place and never called by name.
    pub in_place: Table<FunctionId, bool>,
}

/// Functions and function types that can reach each other.
pub struct Cycle {
    /// Whether it must never fill the engine's stack: it can print, set a slot or call the host.
    pub is_counted: bool,
    /// Whether it only compares or shows data, and so has no limit on its depth.
    pub is_derived: bool,
    /// About how many variables its largest function has in JavaScript.
    pub variables: usize,
    /// The same, on any one path through a function.
    variables_at_once: usize,
    pub span: Span,
}

impl Cycle {
    /// Whether the branches of its generators share their variables, at the cost of their names.
    pub fn shares_variables(&self) -> bool {
        const MANY: usize = 24;
        self.variables > MANY
    }

    pub fn generator_variables(&self) -> usize {
        if self.shares_variables() { self.variables_at_once } else { self.variables }
    }
}

impl Calls {
    pub fn new(program: &Program) -> Self {
        let by_name = CallGraph::of(program);
        let graph = by_name.through_values(program);
        // A loop assigns to its parameters, and so would to the variables that it captures.
        let is_in_place = |(id, function): (FunctionId, &Function)| {
            function.origin == Origin::Anonymous
                && by_name.is_single_closure(id)
                && !function.is_loop()
        };
        let host_callers = host_callers(program, &graph);
        let mut calls = Calls {
            calls_host: host_callers.values().any(|&calls_host| calls_host),
            cycle_of: graph.edges.map(|_| None),
            cycles: Table::default(),
            hot: graph.edges.map(|_| false),
            in_place: program.functions.iter().map(is_in_place).collect(),
            type_nodes: FxHashMap::default(),
        };
        let components = components(&graph.edges, graph.edges.ids());
        calls.find_cycles(program, &graph, &components, host_callers);
        calls.find_hot(program, &graph, &components);
        Calls { type_nodes: graph.type_nodes, ..calls }
    }

    pub fn cycle_of(&self, function: FunctionId) -> Option<CycleId> {
        self.cycle_of[Node(function.0)]
    }

    pub fn cycle_of_type(&self, ty: Type) -> Option<CycleId> {
        self.type_nodes.get(&ty).and_then(|&node| self.cycle_of[node])
    }

    /// Whether one call from the host can run it any number of times.
    pub fn is_hot(&self, function: FunctionId) -> bool {
        self.hot[Node(function.0)]
    }

    /// `is_counted` starts as the nodes that call the host themselves.
    fn find_cycles(
        &mut self,
        program: &Program,
        graph: &ValueGraph,
        components: &[Vec<Node>],
        mut is_counted: Table<Node, bool>,
    ) {
        let mut heights = graph.edges.map(|_| 0);
        let mut tall = Vec::new();
        let mut is_called = graph.edges.map(|_| false);
        graph.edges.values().flatten().for_each(|&callee| is_called[callee] = true);
        for component in components {
            let callees = || component.iter().flat_map(|&node| &graph.edges[node]);
            let counted = functions(program, component).any(changes_the_world)
                || component.iter().chain(callees()).any(|&node| is_counted[node]);
            let height = 1 + callees().map(|&callee| heights[callee]).max().unwrap_or(0);
            for &node in component {
                (is_counted[node], heights[node]) = (counted, height);
            }
            if height > TALL {
                tall.extend(component.iter().filter(|&&node| is_called[node]));
            } else if callees().any(|&callee| callee == component[0]) {
                let is_shallow = matches!(component[..], [only] if only_descends_a_map(program, FunctionId(only.0)));
                if !is_shallow {
                    self.add_cycle(program, component, counted);
                }
            }
        }
        self.add_cycle(program, &tall, tall.iter().any(|&node| is_counted[node]));
    }

    fn add_cycle(&mut self, program: &Program, members: &[Node], is_counted: bool) {
        let functions = || functions(program, members);
        let Some(last) = functions().last() else { return };
        let counts: Vec<_> = functions().map(variables).collect();
        let cycle = self.cycles.push(Cycle {
            is_counted,
            is_derived: functions().all(|function| function.origin == Origin::Derived),
            variables: counts.iter().map(|count| count.in_all).max().unwrap_or(0),
            variables_at_once: counts.iter().map(|count| count.at_once).max().unwrap_or(0),
            span: last.span,
        });
        members.iter().for_each(|&node| self.cycle_of[node] = Some(cycle));
    }

    fn find_hot(&mut self, program: &Program, graph: &ValueGraph, components: &[Vec<Node>]) {
        for &node in components.iter().rev().flatten() {
            let repeats = |function: &Function| function.recursion.is_some() || function.is_loop();
            self.hot[node] |=
                self.cycle_of[node].is_some() || functions(program, &[node]).any(repeats);
            if self.hot[node] {
                graph.edges[node].iter().for_each(|&callee| self.hot[callee] = true);
            }
        }
    }
}

fn functions<'a>(program: &'a Program, nodes: &[Node]) -> impl Iterator<Item = &'a Function> {
    nodes.iter().filter_map(|node| program.functions.get(FunctionId(node.0)))
}

/// Which functions call an extern, and which function types can be a callback's.
fn host_callers(program: &Program, graph: &ValueGraph) -> Table<Node, bool> {
    let mut callers = graph.edges.map(|_| false);
    for (id, function) in program.functions.iter().filter(|_| !program.externs.is_empty()) {
        function.body.for_each_statement(|statement| {
            callers[Node::from(id)] |= matches!(statement, Statement::Let(_, Value::Extern { .. }));
        });
    }
    if !graph.type_nodes.is_empty() {
        let mut callbacks = Callbacks::of(program);
        for (&ty, &node) in &graph.type_nodes {
            callers[node] |= callbacks.can_have_type(ty);
        }
    }
    callers
}

fn changes_the_world(function: &Function) -> bool {
    let mut found = false;
    function.body.for_each_statement(|statement| {
        if let Statement::Let(_, Value::Primitive { primitive, .. }) = statement {
            found |= matches!(primitive, Primitive::Print | Primitive::Trace | Primitive::SlotSet);
        }
    });
    found
}
