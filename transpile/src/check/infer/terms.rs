//! Types under inference: a graph of terms, joined by union-find.
//!
//! Generalisation works by levels (Rémy, "Extension of ML type system with a sorted equational
//! theory on types", 1992), with the finest levels there are: a variable's *birth* is the moment at
//! which it was made. Solving `a := t` makes the variables of `t` as old as `a`, so a variable that
//! was born after a `bind` began cannot be in the environment, and is generalised.
//!
//! A structure's birth is an upper bound on those of its variables. Every walk stops at a term that
//! is too old to hold what it looks for, which keeps the occurs check from being quadratic.

use crate::deep::deep;
use crate::index::{Table, id};
use crate::literal::Literal;
use crate::types::{DataId, Scalar};

id!(Term);

/// The most nodes that a type may have.
pub const SIZE_LIMIT: u32 = 100_000;

/// When a variable was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Birth(u32);

impl Birth {
    /// Of a term without variables.
    const GROUND: Birth = Birth(0);
    /// Before every `bind`, so never generalised.
    pub const OUTERMOST: Birth = Birth(1);
    /// Of a generalised variable, and of a structure that holds one.
    const GENERIC: Birth = Birth(u32::MAX);
}

/// What a variable may stand for. Each class lies within the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Any,
    /// Holds no function.
    Comparable,
    /// The same, but `int` if nothing decides it.
    Ordered,
    /// `int`, `float` or `decimal`, and likewise `int` by default.
    Numeric,
}

impl Class {
    pub fn description(self) -> &'static str {
        match self {
            Class::Any => "any type",
            Class::Comparable => "a type without functions",
            Class::Ordered => "a type that can be ordered",
            Class::Numeric => "a number",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Unit,
    Bool,
    Int,
    Float,
    Str,
    Scalar(Scalar),
    Array,
    /// The type of something whose mistake has been reported. It agrees with every type.
    Error,
    Vector,
    Function,
    Slot,
    Data(DataId),
}

impl Head {
    pub const DECIMAL: Head = Head::Scalar(Scalar::Decimal);
}

/// A run of terms in the store.
#[derive(Clone, Copy, Debug)]
pub struct Parts {
    start: u32,
    count: u32,
}

impl Parts {
    pub fn len(self) -> usize {
        self.count as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Variable(Class),
    Structure(Head, Parts),
}

#[derive(Clone, Debug)]
pub struct Node {
    /// The node itself, unless it has been unified with another.
    pub link: Term,
    pub shape: Shape,
    pub birth: Birth,
    /// A lower bound on the printed size: exact when it was last computed.
    size: u32,
    /// Known to hold no function, and only variables that cannot become one.
    pub comparable: bool,
    /// The last walk that came here, and the copy that it made.
    visit: u32,
    copy: Term,
}

#[derive(Clone, Debug)]
pub struct Terms {
    pub nodes: Table<Term, Node>,
    parts: Vec<Term>,
    walk: u32,
    /// Steps of work that left nothing in the store.
    effort: usize,
}

impl Term {
    pub const UNIT: Term = Term(0);
    pub const BOOL: Term = Term(1);
    pub const INT: Term = Term(2);
    pub const FLOAT: Term = Term(3);
    pub const STR: Term = Term(4);
    pub const ERROR: Term = Term(Term::STR.0 + 1 + Scalar::ALL.len() as u32);

    pub fn scalar(scalar: Scalar) -> Term {
        Term(Term::STR.0 + 1 + scalar as u32)
    }

    /// The simple type with this name.
    pub fn simple(name: &str) -> Option<Term> {
        match name {
            "ng" => Some(Term::UNIT),
            "bool" => Some(Term::BOOL),
            "int" => Some(Term::INT),
            "float" => Some(Term::FLOAT),
            "decimal" => Some(Term::scalar(Scalar::Decimal)),
            "str" => Some(Term::STR),
            _ => None,
        }
    }

    pub fn of(literal: &Literal) -> Term {
        match literal {
            Literal::Unit => Term::UNIT,
            Literal::Bool(_) => Term::BOOL,
            Literal::Int(_) => Term::INT,
            Literal::Float(_) => Term::FLOAT,
            Literal::Decimal(_) => Term::scalar(Scalar::Decimal),
            Literal::Str(_) => Term::STR,
        }
    }
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Terms { nodes: Table::default(), parts: Vec::new(), walk: 0, effort: 0 };
        let simple = [Head::Unit, Head::Bool, Head::Int, Head::Float, Head::Str];
        for head in simple.into_iter().chain(Scalar::ALL.map(Head::Scalar)).chain([Head::Error]) {
            terms.structure(head, &[]);
        }
        terms
    }
}

impl Terms {
    /// What the store has cost, in nodes and edges. Time is cheaper than memory.
    pub fn weight(&self) -> usize {
        self.nodes.len() + self.parts.len() + self.effort / 8
    }

    pub fn spend(&mut self, steps: usize) {
        self.effort += steps;
    }

    /// The birth of the next variable.
    pub fn now(&self) -> Birth {
        Birth(self.nodes.next_id().0)
    }

    pub fn fresh(&mut self) -> Term {
        self.variable(Class::Any, self.now())
    }

    pub fn fresh_in(&mut self, class: Class) -> Term {
        self.variable(class, self.now())
    }

    /// A variable of a type that is polymorphic from the start.
    pub fn generic(&mut self) -> Term {
        self.variable(Class::Any, Birth::GENERIC)
    }

    pub fn variable(&mut self, class: Class, birth: Birth) -> Term {
        self.add(Shape::Variable(class), birth)
    }

    /// Sets the class of a variable that nothing has met yet.
    pub fn restrict(&mut self, variable: Term, class: Class) -> Term {
        self.nodes[variable].shape = Shape::Variable(class);
        variable
    }

    pub fn structure(&mut self, head: Head, parts: &[Term]) -> Term {
        let run = Parts { start: self.parts.len() as u32, count: parts.len() as u32 };
        self.parts.extend_from_slice(parts);
        let term = self.add(Shape::Structure(head, run), Birth::GROUND);
        self.refresh(term, run);
        term
    }

    pub fn list(&mut self, element: Term) -> Term {
        self.structure(Head::Data(DataId::LIST), &[element])
    }

    pub fn function(&mut self, parameter: Term, result: Term) -> Term {
        self.structure(Head::Function, &[parameter, result])
    }

    fn add(&mut self, shape: Shape, birth: Birth) -> Term {
        let link = self.nodes.next_id();
        let node = Node { link, shape, birth, size: 1, comparable: false, visit: 0, copy: link };
        self.nodes.push(node)
    }

    /// The term that stands for all those that `term` has been unified with.
    pub fn find(&self, mut term: Term) -> Term {
        while self.nodes[term].link != term {
            term = self.nodes[term].link;
        }
        term
    }

    /// As `find`, and shortens the path for next time.
    pub fn compress(&mut self, mut term: Term) -> Term {
        let root = self.find(term);
        while term != root {
            term = std::mem::replace(&mut self.nodes[term].link, root);
        }
        root
    }

    /// Makes every `find` one step, for those who can only read the store.
    pub fn compress_all(&mut self) {
        for term in self.nodes.ids() {
            self.compress(term);
        }
    }

    pub fn shape(&self, term: Term) -> Shape {
        self.nodes[self.find(term)].shape
    }

    /// The outermost constructor, unless `term` is a variable.
    pub fn head(&self, term: Term) -> Option<Head> {
        match self.shape(term) {
            Shape::Variable(_) => None,
            Shape::Structure(head, _) => Some(head),
        }
    }

    pub fn part(&self, parts: Parts, position: usize) -> Term {
        self.parts[parts.start as usize + position]
    }

    /// The terms directly inside `term`.
    pub fn parts(&self, term: Term) -> &[Term] {
        match self.shape(term) {
            Shape::Variable(_) => &[],
            Shape::Structure(_, run) => &self.parts[run.start as usize..][..run.len()],
        }
    }

    /// The parameter and the result, if `term` is already known to be a function.
    pub fn as_function(&self, term: Term) -> Option<(Term, Term)> {
        match self.shape(term) {
            Shape::Structure(Head::Function, run) => Some((self.part(run, 0), self.part(run, 1))),
            _ => None,
        }
    }

    pub fn is_unconstrained(&self, term: Term) -> bool {
        matches!(self.shape(term), Shape::Variable(Class::Any))
    }

    pub fn is_error(&self, term: Term) -> bool {
        self.head(term) == Some(Head::Error)
    }

    pub fn is_generic(&self, term: Term) -> bool {
        self.nodes[self.find(term)].birth == Birth::GENERIC
    }

    /// Whether `term` is a variable that was born at `start` or later.
    pub fn is_variable_since(&self, term: Term, start: Birth) -> bool {
        self.head(term).is_none() && self.nodes[self.find(term)].birth >= start
    }

    /// Whether it is known to be over the limit when it is written out.
    pub fn is_long(&self, term: Term) -> bool {
        self.nodes[self.find(term)].size > SIZE_LIMIT
    }

    /// Whether it is over the limit as a graph.
    pub fn is_large(&mut self, term: Term) -> bool {
        self.begin_walk();
        let (mut pending, mut nodes) = (vec![term], 0);
        while let Some(term) = pending.pop().filter(|_| nodes <= SIZE_LIMIT) {
            let term = self.compress(term);
            if self.first_visit(term) {
                nodes += 1;
                self.spend(self.parts(term).len());
                pending.extend(self.parts(term));
            }
        }
        nodes > SIZE_LIMIT
    }

    /// Recomputes a structure's birth and size from those of its parts.
    pub fn refresh(&mut self, term: Term, run: Parts) {
        self.spend(run.len());
        let (mut birth, mut size) = (Birth::GROUND, 1u32);
        for position in 0..run.len() {
            let part = self.compress(self.part(run, position));
            birth = birth.max(self.nodes[part].birth);
            size = size.saturating_add(self.nodes[part].size);
        }
        let node = &mut self.nodes[term];
        (node.birth, node.size) = (birth, size);
    }

    pub fn begin_walk(&mut self) {
        self.walk += 1;
    }

    /// Whether this walk comes to `term` for the first time.
    pub fn first_visit(&mut self, term: Term) -> bool {
        std::mem::replace(&mut self.nodes[term].visit, self.walk) != self.walk
    }

    /// Makes generic the variables of `term` that were born since `start`. Those that arithmetic or
    /// ordering has left undecided become `int`.
    ///
    /// Returns whether it made an `int` of a type that is only ordered.
    pub fn generalise(&mut self, term: Term, start: Birth) -> bool {
        let term = self.compress(term);
        let node = &mut self.nodes[term];
        if node.birth < start || node.birth == Birth::GENERIC {
            return false;
        }
        let mut has_defaulted = matches!(node.shape, Shape::Variable(Class::Ordered));
        match node.shape {
            Shape::Variable(Class::Ordered | Class::Numeric) => node.link = Term::INT,
            Shape::Variable(_) => node.birth = Birth::GENERIC,
            Shape::Structure(_, run) => {
                for position in 0..run.len() {
                    has_defaulted |= deep(|| self.generalise(self.part(run, position), start));
                }
                self.refresh(term, run);
            }
        }
        has_defaulted
    }

    /// A copy of `scheme` with fresh variables for the generic ones. It shares all other parts.
    pub fn instantiate(&mut self, scheme: Term) -> Term {
        self.substitute(scheme, &[], &[])
    }

    /// As `instantiate`, with `arguments` for the generic variables `parameters`.
    pub fn substitute(&mut self, scheme: Term, parameters: &[Term], arguments: &[Term]) -> Term {
        self.begin_walk();
        for (&parameter, &argument) in parameters.iter().zip(arguments) {
            self.first_visit(parameter);
            self.nodes[parameter].copy = argument;
        }
        self.copy(scheme)
    }

    /// As `instantiate`, for a scheme that shares its variables with the one last instantiated.
    pub fn copy(&mut self, term: Term) -> Term {
        let term = self.compress(term);
        if self.nodes[term].birth != Birth::GENERIC {
            return term;
        }
        if self.first_visit(term) {
            self.nodes[term].copy = match self.nodes[term].shape {
                Shape::Variable(class) => self.fresh_in(class),
                Shape::Structure(head, run) => {
                    let copy_part = |position| self.copy(self.part(run, position));
                    let parts: Vec<Term> = deep(|| (0..run.len()).map(copy_part).collect());
                    self.structure(head, &parts)
                }
            };
        }
        self.nodes[term].copy
    }
}
