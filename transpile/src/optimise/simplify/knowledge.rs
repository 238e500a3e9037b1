//! What is known about the new function's locals at the point being built.

use rustc_hash::FxHashMap;

use crate::index::Id;
use crate::ir::{Atom, ConstantId, FunctionId, Local};
use crate::literal::Literal;
use crate::primitive::Primitive;

#[derive(Clone)]
pub enum Fact {
    Is(Literal),
    Made(usize, Vec<Atom>),
    Closure(FunctionId, Vec<Atom>),
    /// It is the result of `Not`, `Compare`, `CharAt` or `Distance` on these.
    From(Primitive, Vec<Atom>),
}

/// Something that gives the same value each time.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Computation {
    Field(Local, usize),
    Primitive(Primitive, Vec<Atom>),
    Constant(ConstantId),
}

enum Entry {
    Fact(Local, Option<Fact>),
    Computed(Computation),
}

#[derive(Default)]
pub struct Knowledge {
    /// By local, and only as long as needed.
    facts: Vec<Option<Fact>>,
    computed: FxHashMap<Computation, Local>,
    /// How to undo each addition, for when its block ends.
    log: Vec<Entry>,
}

pub struct Mark(usize);

impl Knowledge {
    pub fn fact(&self, atom: &Atom) -> Option<&Fact> {
        self.facts.get(atom.local()?.index())?.as_ref()
    }

    /// The literal that `atom` is known to be, or else itself.
    pub fn resolve(&self, atom: &Atom) -> Atom {
        match self.fact(atom) {
            Some(Fact::Is(literal)) => Atom::Literal(literal.clone()),
            _ => atom.clone(),
        }
    }

    pub fn learn(&mut self, local: Local, fact: Fact) {
        if self.facts.len() <= local.index() {
            self.facts.resize(local.index() + 1, None);
        }
        let before = self.facts[local.index()].replace(fact);
        self.log.push(Entry::Fact(local, before));
    }

    pub fn recall(&self, computation: &Computation) -> Option<Local> {
        self.computed.get(computation).copied()
    }

    pub fn remember(&mut self, computation: Computation, local: Local) {
        self.computed.insert(computation.clone(), local);
        self.log.push(Entry::Computed(computation));
    }

    pub fn mark(&self) -> Mark {
        Mark(self.log.len())
    }

    pub fn forget_since(&mut self, mark: Mark) {
        for entry in self.log.drain(mark.0..).rev() {
            match entry {
                Entry::Fact(local, before) => self.facts[local.index()] = before,
                Entry::Computed(computation) => drop(self.computed.remove(&computation)),
            }
        }
    }
}
