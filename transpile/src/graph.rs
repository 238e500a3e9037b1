//! Strongly connected components, by Tarjan's algorithm ("Depth-first search and linear graph
//! algorithms", 1972).

use crate::deep::deep;
use crate::index::{Id, Table};

/// The components that `roots` reach, each after all those that it points to.
///
/// With `a -> b`, `b -> a` and `b -> c`, they are `[c]` and `[b, a]`: inside a component, a node
/// comes before the one through which it was first reached.
pub fn components<I: Id>(
    edges: &Table<I, Vec<I>>,
    roots: impl IntoIterator<Item = I>,
) -> Vec<Vec<I>> {
    let mut search =
        Search { edges, marks: edges.map(|_| Mark::Unseen), stack: Vec::new(), found: Vec::new() };
    for root in roots {
        search.visit(root);
    }
    search.found
}

#[derive(Clone, Copy)]
enum Mark {
    Unseen,
    OnStack(usize),
    Done,
}

struct Search<'a, I> {
    edges: &'a Table<I, Vec<I>>,
    marks: Table<I, Mark>,
    stack: Vec<I>,
    found: Vec<Vec<I>>,
}

impl<I: Id> Search<'_, I> {
    /// Returns the lowest place on the stack that `node` reaches.
    fn visit(&mut self, node: I) -> usize {
        match self.marks[node] {
            Mark::Unseen => {}
            Mark::OnStack(place) => return place,
            Mark::Done => return usize::MAX,
        }
        let place = self.stack.len();
        self.marks[node] = Mark::OnStack(place);
        self.stack.push(node);
        let edges = self.edges;
        let lowest =
            deep(|| edges[node].iter().fold(place, |lowest, &next| lowest.min(self.visit(next))));
        if lowest == place {
            let component: Vec<I> = self.stack.drain(place..).rev().collect();
            component.iter().for_each(|&member| self.marks[member] = Mark::Done);
            self.found.push(component);
        }
        lowest
    }
}
