//! Which of the types that cross hold values of their own kind, and so can be of any depth.

use rustc_hash::FxHashMap;

use crate::graph::components;
use crate::index::{Table, id};
use crate::js::module::Module;
use crate::source::Span;
use crate::types::{Type, TypeKind};

id!(Node);

#[derive(Default)]
pub struct Conversions {
    /// For each type seen so far: one type of its cycle, if it is in one.
    cycles: FxHashMap<Type, Option<Type>>,
    /// The export or extern being written, which a function that crosses names in its failures.
    pub span: Option<Span>,
    pub function_spans: FxHashMap<Type, Span>,
}

impl Module<'_> {
    /// The types of what the host sees directly inside a value of `ty`.
    pub(super) fn parts(&mut self, ty: Type) -> Vec<Type> {
        if let Some(list) = self.list_of_collection(ty) {
            return vec![list];
        }
        match self.types.data_of(ty).map(|data| data.constructors.len()) {
            Some(_) if self.element(ty).is_some() => self.types.kind(ty).parts().collect(),
            Some(count) => {
                (0..count).flat_map(|constructor| self.types.fields(ty, constructor)).collect()
            }
            None => self.types.kind(ty).parts().collect(),
        }
    }

    /// For a `Map` or `Set`, the list as which it crosses.
    pub(super) fn list_of_collection(&self, ty: Type) -> Option<Type> {
        let collection = self.program.collections.get(&ty)?;
        Some(self.program.functions[collection.to_list].results[0])
    }

    pub(super) fn cycle_of_data(&mut self, root: Type) -> Option<Type> {
        if let Some(&cycle) = self.conversions.cycles.get(&root) {
            return cycle;
        }
        let mut types: Table<Node, Type> = [root].into_iter().collect();
        let mut nodes: FxHashMap<Type, Node> = [(root, Node(0))].into_iter().collect();
        let mut edges: Table<Node, Vec<Node>> = Table::default();
        while let Some(&ty) = types.get(edges.next_id()) {
            // A function is wrapped, not walked.
            let is_function = matches!(self.types.kind(ty), TypeKind::Function(..));
            let parts = if is_function { Vec::new() } else { self.parts(ty) };
            let unseen =
                parts.into_iter().filter(|part| !self.conversions.cycles.contains_key(part));
            edges.push(
                unseen.map(|part| *nodes.entry(part).or_insert_with(|| types.push(part))).collect(),
            );
        }
        for component in components(&edges, [Node(0)]) {
            let is_cycle = component.len() > 1 || edges[component[0]].contains(&component[0]);
            let cycle = is_cycle.then_some(types[component[0]]);
            self.conversions.cycles.extend(component.iter().map(|&node| (types[node], cycle)));
        }
        self.conversions.cycles[&root]
    }
}
