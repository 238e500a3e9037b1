//! Solving one equation between types.
//!
//! Two structures are linked once their parts agree, so each pair of shared subgraphs is compared
//! once. After a failure the links made so far stay, which is why messages show solved parts.

use crate::check::declarations::Declared;
use crate::check::infer::terms::{Birth, Class, Head, Shape, Term, Terms};
use crate::deep::deep;
use crate::index::Table;
use crate::types::DataId;

/// Why an equation has no solution.
#[derive(Clone, Copy, Debug)]
pub enum Clash {
    /// These parts of the two sides differ.
    Different(Term, Term),
    /// A variable would have to hold itself.
    Infinite { variable: Term, within: Term },
    /// `ty` is outside the class of `variable`.
    Outside { class: Class, variable: Term, ty: Term },
}

pub struct Unifier<'a> {
    pub terms: &'a mut Terms,
    pub declared: &'a Table<DataId, Declared>,
    /// Where to note each variable that is solved, for `explain`.
    pub solved: Option<&'a mut Vec<Term>>,
}

impl Unifier<'_> {
    pub fn unify(&mut self, left: Term, right: Term) -> Result<(), Clash> {
        let (left, right) = (self.terms.compress(left), self.terms.compress(right));
        if left == right {
            return Ok(());
        }
        match (self.terms.nodes[left].shape, self.terms.nodes[right].shape) {
            (Shape::Variable(left_class), Shape::Variable(right_class)) => {
                let age = |term: Term| (self.terms.nodes[term].birth, term);
                let (older, younger) =
                    if age(left) < age(right) { (left, right) } else { (right, left) };
                self.terms.nodes[older].shape = Shape::Variable(left_class.max(right_class));
                self.link_variable(younger, older);
                Ok(())
            }
            (Shape::Variable(class), _) => self.solve(left, class, right),
            (_, Shape::Variable(class)) => self.solve(right, class, left),
            (Shape::Structure(Head::Error, _), _) | (_, Shape::Structure(Head::Error, _)) => {
                self.poison(left);
                self.poison(right);
                Ok(())
            }
            (Shape::Structure(left_head, lefts), Shape::Structure(right_head, rights)) => {
                if left_head != right_head || lefts.len() != rights.len() {
                    return Err(Clash::Different(left, right));
                }
                for position in 0..lefts.len() {
                    let parts =
                        (self.terms.part(lefts, position), self.terms.part(rights, position));
                    deep(|| self.unify(parts.0, parts.1))?;
                }
                self.link_structures(left, right);
                Ok(())
            }
        }
    }

    fn link_variable(&mut self, variable: Term, to: Term) {
        self.terms.nodes[variable].link = to;
        if let Some(solved) = &mut self.solved {
            solved.push(variable);
        }
    }

    /// The older one stays, so that a type that many others meet does not grow a long path.
    fn link_structures(&mut self, left: Term, right: Term) {
        // An `Error` agrees with a type without being equal to it, and a link could close a cycle.
        let mut pairs = self.terms.parts(left).iter().zip(self.terms.parts(right));
        if pairs.all(|(&left, &right)| self.terms.find(left) == self.terms.find(right)) {
            self.terms.nodes[left.max(right)].link = left.min(right);
        } else {
            self.terms.nodes[left.max(right)].link = Term::ERROR;
        }
    }

    /// What meets an `Error` cannot be decided, so its variables must cause no more messages.
    fn poison(&mut self, term: Term) {
        for position in 0..self.terms.parts(term).len() {
            let part = self.terms.find(self.terms.parts(term)[position]);
            if self.terms.head(part).is_none() {
                self.terms.nodes[part].link = Term::ERROR;
            }
        }
    }

    fn solve(&mut self, variable: Term, class: Class, ty: Term) -> Result<(), Clash> {
        let admitted = match (class, self.terms.head(ty)) {
            (Class::Any, _) | (_, Some(Head::Error | Head::Int | Head::Float | Head::DECIMAL)) => {
                true
            }
            (Class::Comparable | Class::Ordered, _) => self.make_comparable(ty),
            (Class::Numeric, _) => false,
        };
        if !admitted {
            return Err(Clash::Outside { class, variable, ty });
        }
        self.terms.begin_walk();
        if self.occurs(variable, self.terms.nodes[variable].birth, ty) {
            return Err(Clash::Infinite { variable, within: ty });
        }
        self.link_variable(variable, ty);
        Ok(())
    }

    /// Whether `variable` is in `term`. On the way, makes the other variables as old as it.
    fn occurs(&mut self, variable: Term, birth: Birth, term: Term) -> bool {
        let term = self.terms.compress(term);
        if self.terms.nodes[term].birth < birth || !self.terms.first_visit(term) {
            return false;
        }
        match self.terms.nodes[term].shape {
            Shape::Variable(_) => {
                self.terms.nodes[term].birth = birth;
                term == variable
            }
            Shape::Structure(_, run) => {
                let in_part =
                    |position| self.occurs(variable, birth, self.terms.part(run, position));
                let found = deep(|| (0..run.len()).any(in_part));
                self.terms.refresh(term, run);
                found
            }
        }
    }

    /// Keeps functions out of the variables of `term`, and answers whether it has none already.
    fn make_comparable(&mut self, term: Term) -> bool {
        let term = self.terms.compress(term);
        if self.terms.nodes[term].comparable {
            return true;
        }
        let comparable = match self.terms.nodes[term].shape {
            Shape::Variable(class) => {
                self.terms.nodes[term].shape = Shape::Variable(class.max(Class::Comparable));
                true
            }
            Shape::Structure(Head::Function | Head::Slot, _) => false,
            Shape::Structure(Head::Data(data), _) if self.declared[data].holds_function => false,
            Shape::Structure(head, run) => (0..run.len()).all(|position| {
                let is_phantom =
                    matches!(head, Head::Data(data) if !self.declared[data].held[position]);
                is_phantom || deep(|| self.make_comparable(self.terms.part(run, position)))
            }),
        };
        self.terms.nodes[term].comparable = comparable;
        comparable
    }
}
