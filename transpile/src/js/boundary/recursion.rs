//! Which of the types that cross hold values of their own kind, and so can be of any depth.

use rustc_hash::FxHashMap;

use super::crossing::{Crossing, View};
use crate::graph::components;
use crate::index::{Table, id};
use crate::js::module::Module;
use crate::source::Span;
use crate::types::Type;

id!(Node);

#[derive(Default)]
pub struct Conversions {
    /// For each one seen so far: one member of its cycle, if it is in one.
    cycles: FxHashMap<Crossing, Option<Crossing>>,
    /// The export or extern being written, which a function that crosses names in its failures.
    pub span: Option<Span>,
    pub function_spans: FxHashMap<Type, Span>,
}

impl Module<'_> {
    pub(super) fn cycle_of_data(&mut self, root: Crossing) -> Option<Crossing> {
        if let Some(&cycle) = self.conversions.cycles.get(&root) {
            return cycle;
        }
        let mut members: Table<Node, Crossing> = [root].into_iter().collect();
        let mut nodes: FxHashMap<Crossing, Node> = [(root, Node(0))].into_iter().collect();
        let mut edges: Table<Node, Vec<Node>> = Table::default();
        while let Some(&member) = members.get(edges.next_id()) {
            // A function is wrapped, not walked.
            let is_function = matches!(member.view(&mut self.types), View::Function);
            let parts = if is_function { Vec::new() } else { member.parts(&mut self.types) };
            let unseen =
                parts.into_iter().filter(|part| !self.conversions.cycles.contains_key(part));
            let node = |part| *nodes.entry(part).or_insert_with(|| members.push(part));
            edges.push(unseen.map(node).collect());
        }
        for component in components(&edges, [Node(0)]) {
            let is_cycle = component.len() > 1 || edges[component[0]].contains(&component[0]);
            let cycle = is_cycle.then_some(members[component[0]]);
            self.conversions.cycles.extend(component.iter().map(|&node| (members[node], cycle)));
        }
        self.conversions.cycles[&root]
    }
}
