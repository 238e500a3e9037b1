//! A decision tree whose equal subtrees are one node, so that each is written once.

use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::core::VariableId;
use crate::index::{Table, id};
use crate::literal::Literal;

id!(
    /// A part of the value that is being matched.
    Occurrence
);
id!(
    /// A node's id is above those of its children.
    Node
);
id!(NestedId);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Decision {
    Arm(usize),
    NoMatch,
    /// Binds the variables of an `Arm`, and enters it. With `otherwise`, only if its guard holds.
    Leaf {
        bindings: Vec<(VariableId, Occurrence)>,
        arm: Node,
        otherwise: Option<Node>,
    },
    Test {
        subject: Occurrence,
        branches: Vec<Branch>,
        default: Option<Node>,
    },
    /// Just the first. It leads to the second, which is written after all of it.
    Sequence(Node, Node),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Branch {
    /// Several only if they are literals.
    pub heads: Vec<Head>,
    pub fields: Vec<Occurrence>,
    pub next: Node,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Head {
    Constructor(usize),
    Literal(Literal),
    /// Gives the rest of the text. Like the next, and a decimal, it is the only head of its test.
    Prefix(Rc<str>),
    /// These alternatives are a match of their own, which gives their variables.
    Nested(NestedId),
}

impl Head {
    /// Whether it needs a test to itself, which says yes or no.
    pub fn stands_alone(&self) -> bool {
        matches!(self, Head::Prefix(_) | Head::Nested(_) | Head::Literal(Literal::Decimal(_)))
    }
}

/// A node that needs more fields than this from the tests above it is not shared.
const INPUT_LIMIT: usize = 24;

impl Node {
    pub const NO_MATCH: Node = Node(0);
}

#[derive(Default)]
pub struct Graph {
    pub decisions: Table<Node, Decision>,
    /// The fields that each node needs from the tests above it, if they are few.
    pub inputs: Table<Node, Option<Vec<Occurrence>>>,
    nodes: FxHashMap<Decision, Node>,
}

impl Decision {
    fn children(&self) -> Vec<Node> {
        match self {
            Decision::Arm(_) | Decision::NoMatch => Vec::new(),
            Decision::Leaf { arm, otherwise, .. } => [*arm].into_iter().chain(*otherwise).collect(),
            Decision::Sequence(first, second) => vec![*first, *second],
            Decision::Test { branches, default, .. } => {
                branches.iter().map(|branch| branch.next).chain(*default).collect()
            }
        }
    }
}

impl Graph {
    /// `inputs` are the fields that the decision itself reads.
    pub fn add(&mut self, decision: Decision, inputs: Vec<Occurrence>) -> Node {
        if let Some(&same) = self.nodes.get(&decision) {
            return same;
        }
        let inputs = self.with_inherited(&decision, inputs);
        if inputs.is_some() {
            self.nodes.insert(decision.clone(), self.decisions.next_id());
        }
        self.inputs.push(inputs);
        self.decisions.push(decision)
    }

    fn with_inherited(
        &self,
        decision: &Decision,
        mut inputs: Vec<Occurrence>,
    ) -> Option<Vec<Occurrence>> {
        for (index, child) in decision.children().into_iter().enumerate() {
            let given = match decision {
                Decision::Test { branches, .. } => branches.get(index).map(|it| &it.fields[..]),
                _ => None,
            };
            let inherited = self.inputs[child].as_ref()?.iter();
            inputs.extend(inherited.filter(|input| !given.unwrap_or_default().contains(input)));
        }
        inputs.sort_unstable();
        inputs.dedup();
        (inputs.len() <= INPUT_LIMIT).then_some(inputs)
    }

    /// The nodes that several paths from `root` reach, each under the last node that is on all those
    /// paths (its immediate dominator), parents before children. Paths stop short of `end`.
    pub fn shared(&self, root: Node, end: Node) -> FxHashMap<Node, Vec<Node>> {
        let mut dominators: FxHashMap<Node, (Node, bool)> = FxHashMap::default();
        let mut pending = BinaryHeap::from([root]);
        let mut shared: FxHashMap<Node, Vec<Node>> = FxHashMap::default();
        while let Some(node) = pending.pop() {
            if let Some(&(dominator, true)) = dominators.get(&node) {
                shared.entry(dominator).or_default().push(node);
            }
            let children = self.decisions[node].children().into_iter();
            for child in children.filter(|&child| child != end) {
                let Some(&(mut other, _)) = dominators.get(&child) else {
                    dominators.insert(child, (node, false));
                    pending.push(child);
                    continue;
                };
                let mut own = node;
                while own != other && other != root {
                    (own, other) = (dominators[&own.min(other)].0, own.max(other));
                }
                dominators.insert(child, (other, true));
            }
        }
        shared
    }
}
