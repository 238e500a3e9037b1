//! Where each string can go, as a graph over the whole program.
//!
//! All the strings that are directly inside the values of one type share a node, be they fields, items,
//! or the arguments and results of function values.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::components;
use crate::index::{Table, id};
use crate::ir::{Atom, Block, Exit, FunctionId, Label, Local, Program, Statement, Value};
use crate::literal::Literal;
use crate::primitive::{MeasuredPrimitive as M, Primitive, TextPrimitive as P};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Node {
    Local(FunctionId, Local),
    Result(FunctionId, usize),
    Inside(Type),
}

/// What becomes of a string along an edge, from the least change to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    None,
    /// It is sliced or joined, which must not take time for all of it.
    Part,
    /// It is read whole, and another is made from it.
    Remade,
}

id!(NodeId);

pub type Nodes = FxHashSet<Node>;

#[derive(Default)]
pub struct Graph {
    successors: FxHashMap<Node, Vec<(Node, Change)>>,
    predecessors: FxHashMap<Node, Vec<(Node, Change)>>,
}

impl Graph {
    pub fn add(&mut self, from: Node, to: Node, change: Change) {
        self.successors.entry(from).or_default().push((to, change));
        self.predecessors.entry(to).or_default().push((from, change));
    }

    /// The nodes for data that strings are read from.
    pub fn insides(&self) -> impl Iterator<Item = Node> {
        self.successors.keys().copied().filter(|node| matches!(node, Node::Inside(_)))
    }

    /// `starts`, and where their strings can go with at most this change at each step.
    pub fn after(&self, starts: impl IntoIterator<Item = Node>, most: Change) -> Nodes {
        reach(&self.successors, starts, |(_, change)| change <= most)
    }

    /// `ends`, and where their strings can come from.
    pub fn before(&self, ends: impl IntoIterator<Item = Node>, most: Change) -> Nodes {
        reach(&self.predecessors, ends, |(_, change)| change <= most)
    }

    /// The nodes that can hold a string while it grows: those on a cycle through a node of each of
    /// `steps`, and the variables that they reach. A string that has left by a result or in data is finished.
    pub fn growing_by(&self, steps: &[&Nodes]) -> Nodes {
        let nodes: Table<NodeId, Node> = self.successors.keys().copied().collect();
        let ids = FxHashMap::from_iter(nodes.iter().map(|(id, &node)| (node, id)));
        let edges = nodes.map(|node| {
            let shared = self.successors[node].iter().filter(|(_, change)| *change <= Change::Part);
            Vec::from_iter(shared.filter_map(|(next, _)| ids.get(next).copied()))
        });
        let cycles = components(&edges, nodes.ids())
            .into_iter()
            .filter(|cycle| cycle.len() > 1)
            .filter(|cycle| steps.iter().all(|it| cycle.iter().any(|&id| it.contains(&nodes[id]))));
        reach(&self.successors, cycles.flatten().map(|id| nodes[id]), |(node, change)| {
            change <= Change::Part && matches!(node, Node::Local(..))
        })
    }
}

fn reach(
    edges: &FxHashMap<Node, Vec<(Node, Change)>>,
    starts: impl IntoIterator<Item = Node>,
    follows: impl Fn((Node, Change)) -> bool,
) -> Nodes {
    let (mut reached, mut pending) = (Nodes::default(), Vec::from_iter(starts));
    while let Some(node) = pending.pop() {
        if reached.insert(node) {
            let next = edges.get(&node).into_iter().flatten();
            pending.extend(next.filter(|&&edge| follows(edge)).map(|(node, _)| *node));
        }
    }
    reached
}

/// Whether its result is made of parts of its operands.
pub fn shares_parts(primitive: Primitive) -> bool {
    matches!(
        primitive,
        Primitive::Concat | Primitive::Text(P::Slice | P::Cut | P::Rest | P::DropPrefix)
    )
}

/// Whether it reads only one end of its last operand.
pub fn reads_an_end(primitive: Primitive, operands: &[Atom]) -> bool {
    let is_at_start = matches!(operands[0], Atom::Literal(Literal::Int(0)));
    end_compared_by(primitive).is_some() || is_at_start && read_at_offset(primitive).is_some()
}

pub fn end_compared_by(primitive: Primitive) -> Option<M> {
    match primitive {
        Primitive::Text(P::StartsWith) => Some(M::Front),
        Primitive::Text(P::EndsWith) => Some(M::Back),
        _ => None,
    }
}

/// If it reads one character of its last operand, its form for a string that is growing.
pub fn read_at_offset(primitive: Primitive) -> Option<M> {
    match primitive {
        Primitive::Text(P::CodeAt) => Some(M::CodeAt),
        Primitive::Text(P::CharAt) => Some(M::CharAt),
        Primitive::Text(P::Next) => Some(M::Next),
        Primitive::Text(P::Previous) => Some(M::Previous),
        _ => None,
    }
}

/// Whether it only puts values in an array or a slot, or takes them out.
pub fn only_stores(primitive: Primitive) -> bool {
    use Primitive::{Array, SlotGet, SlotNew, SlotSet};
    matches!(primitive, Array(_) | SlotNew | SlotGet | SlotSet)
}

/// Says where the strings of one function go. It reads the original program, and so serves to change a
/// copy of it as well.
pub struct Routes<'a> {
    pub program: &'a Program,
    pub id: FunctionId,
    joins: FxHashMap<Label, &'a [Local]>,
}

/// A string's next node, and what is done to it on the way.
pub type Route = Option<(Node, Change)>;

impl<'a> Routes<'a> {
    pub fn new(program: &'a Program, id: FunctionId) -> Self {
        let mut joins = FxHashMap::default();
        program.functions[id].body.for_each_statement(|statement| {
            if let Statement::Join { label, results, .. } = statement {
                joins.insert(*label, &results[..]);
            }
        });
        Routes { program, id, joins }
    }

    pub fn node(&self, local: Local) -> Node {
        Node::Local(self.id, local)
    }

    pub fn ty(&self, local: Local) -> Type {
        self.program.functions[self.id].locals[local].ty
    }

    /// For a string, its node. For any other value, that of the strings inside it.
    pub fn holder(&self, local: Local) -> Node {
        if self.ty(local) == Type::STR { self.node(local) } else { Node::Inside(self.ty(local)) }
    }

    fn parameter(&self, function: FunctionId, index: usize) -> Route {
        copied_to(Node::Local(function, self.program.functions[function].parameters[index]))
    }

    /// Visits each operand with its route, which it lacks if it is only read.
    pub fn of_statement(&self, statement: &mut Statement, visit: impl FnMut(&mut Atom, Route)) {
        let (local, value) = match statement {
            Statement::Let(local, value) => (*local, value),
            Statement::Call { function, arguments, .. } => {
                return each(arguments, |index| self.parameter(*function, index), visit);
            }
            Statement::Join { .. } => return,
        };
        let inside = |local| copied_to(Node::Inside(self.ty(local)));
        match value {
            Value::Primitive { primitive, operands, .. } => {
                let route = if only_stores(*primitive) {
                    let mut others = operands.iter().filter_map(Atom::local);
                    let slot = others.next().filter(|_| *primitive == Primitive::SlotSet);
                    inside(slot.unwrap_or(local))
                } else if shares_parts(*primitive) {
                    Some((self.node(local), Change::Part))
                } else {
                    Some((self.holder(local), Change::Remade))
                };
                each(operands, |_| route, visit);
            }
            Value::Make { fields, .. } => each(fields, |_| inside(local), visit),
            Value::List { items, .. } => each(items, |_| inside(local), visit),
            Value::Closure { function, captures } => {
                each(captures, |index| self.parameter(*function, index), visit);
            }
            Value::Apply { function, arguments, .. } => {
                each(arguments, |_| inside(*function), visit)
            }
            Value::Extern { arguments, .. } => each(arguments, |_| None, visit),
            Value::Field { .. } | Value::Constant(_) => {}
        }
    }

    /// The same for an exit, but for the subject of a `Switch` and the message of a `Fail`.
    pub fn of_exit(&self, exit: &mut Exit, mut visit: impl FnMut(&mut Atom, Route)) {
        match exit {
            Exit::Return(values) => {
                each(values, |index| copied_to(Node::Result(self.id, index)), visit);
            }
            Exit::Break(label, values) => {
                each(values, |index| copied_to(self.node(self.joins[label][index])), visit);
            }
            Exit::Repeat { arguments, around } => {
                let inside = || Node::Inside(self.program.functions[self.id].results[0]);
                let fields = around.iter_mut().flat_map(|cell| cell.fields.iter_mut().flatten());
                fields.for_each(|field| visit(field, copied_to(inside())));
                each(arguments, |index| self.parameter(self.id, index), visit);
            }
            Exit::If { .. } | Exit::Match { .. } | Exit::Switch { .. } | Exit::Fail(..) => {}
        }
    }

    /// Visits the edges of `block` that start at no operand: out of data, results and function values.
    pub fn of_loads(&self, block: &Block, mut visit: impl FnMut(Node, Node)) {
        let mut load = |from, local| {
            if self.ty(local) == Type::STR {
                visit(from, self.node(local));
            }
        };
        if let Exit::Match { subject, arms, .. } = &*block.exit {
            let fields = arms.iter().flat_map(|arm| arm.fields.iter().flatten());
            fields.for_each(|&field| load(self.holder(*subject), field));
        }
        for statement in &block.statements {
            match statement {
                Statement::Call { results, function, .. } => (results.iter().enumerate())
                    .for_each(|(index, &local)| load(Node::Result(*function, index), local)),
                Statement::Let(
                    local,
                    Value::Field { of, .. } | Value::Apply { function: of, .. },
                ) => {
                    load(self.holder(*of), *local);
                }
                Statement::Let(local, Value::Constant(constant)) => {
                    load(Node::Result(self.program.constants[*constant].initialiser, 0), *local);
                }
                _ => {}
            }
        }
        for statement in &block.statements {
            match statement {
                Statement::Let(local, Value::Closure { function, captures }) => {
                    let (inside, callee) =
                        (self.holder(*local), &self.program.functions[*function]);
                    let own = callee.parameters[captures.len()..].iter();
                    own.filter(|&&parameter| callee.locals[parameter].ty == Type::STR)
                        .for_each(|&parameter| visit(inside, Node::Local(*function, parameter)));
                    visit(Node::Result(*function, 0), inside);
                }
                Statement::Let(local, Value::Primitive { primitive, operands, .. })
                    if only_stores(*primitive) =>
                {
                    let containers = operands.iter().filter_map(Atom::local);
                    (containers.filter(|&operand| self.ty(operand) != Type::STR))
                        .for_each(|operand| visit(self.holder(operand), self.holder(*local)));
                }
                _ => {}
            }
        }
    }
}

fn copied_to(node: Node) -> Route {
    Some((node, Change::None))
}

fn each(
    atoms: &mut [Atom],
    route: impl Fn(usize) -> Route,
    mut visit: impl FnMut(&mut Atom, Route),
) {
    atoms.iter_mut().enumerate().for_each(|(index, atom)| visit(atom, route(index)));
}
