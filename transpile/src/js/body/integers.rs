//! Integer operations, joined into formulas where the function's [`Style`] asks for that.

use super::formula::{Bounds, Formula, Style, Term};
use super::primitives::Operation;
use super::{Binding, Body, Code, Traits};
use crate::ir::{Atom, Local, Range};
use crate::js::tree;
use crate::literal::Literal;

/// The test of a formula grows with the square of this.
const MOST_OPERATIONS: usize = 3;

impl Body<'_, '_> {
    pub(super) fn bounds(&self, operation: Operation, index: usize) -> Bounds {
        match operation.operands[index] {
            Atom::Literal(Literal::Int(value)) => Bounds(value.into(), value.into()),
            Atom::Local(local) => {
                Bounds::from(operation.ranges[index]).meet(self.function.locals[local].range.into())
            }
            Atom::Literal(_) => Range::ANY.into(),
        }
    }

    pub(super) fn arithmetic(&mut self, result: Local, operation: Operation) {
        let zero = Atom::Literal(Literal::Int(0));
        let (atoms, bounds) = match operation.operands {
            [left, right] => ([left, right], [0, 1].map(|index| self.bounds(operation, index))),
            negated => ([&zero, &negated[0]], [Bounds(0, 0), self.bounds(operation, 0)]),
        };
        let formula = |[left, right]: [Term; 2]| Formula {
            primitive: operation.primitive,
            operands: Box::new([(left, bounds[0]), (right, bounds[1])]),
            failure: operation.checked.then_some(operation.span),
        };
        let needs_test = formula([(); 2].map(|()| Term::Leaf(tree::null()))).needs_test();
        let locals = || atoms.into_iter().filter_map(Atom::local);
        let inner = |body: &Self, local| match &body.bindings[local] {
            Binding::Formula(formula, _) => formula.operations(),
            _ => 0,
        };
        let inner_operations: usize = locals().map(|local| inner(self, local)).sum();

        let joins = needs_test.is_some_and(|needs_test| needs_test || inner_operations > 0);
        if !(self.arithmetic == Style::Inline && joins) {
            let (right, left) = (self.take(atoms[1], false), self.take(atoms[0], false));
            let traits = left.traits.and(right.traits).wrapped(operation.checked);
            let formula = formula([Term::Leaf(left.expr), Term::Leaf(right.expr)]);
            let expr = formula.write(self.module, self.arithmetic, false);
            return self.bind(result, Code { expr, traits });
        }

        // A formula writes its leaves several times, so they must be paths.
        for local in locals() {
            if inner(self, local) == 0 || inner_operations >= MOST_OPERATIONS {
                self.settle(local);
            }
        }
        let ((right, right_traits), (left, left_traits)) =
            (self.term(atoms[1]), self.term(atoms[0]));
        let traits = left_traits.and(right_traits).wrapped(operation.checked);
        let formula = formula([left, right]);
        if self.can_wait(result, traits) {
            return self.wait(result, Binding::Formula(formula, traits), traits);
        }
        let expr = formula.write(self.module, self.arithmetic, false);
        self.bind(result, Code { expr, traits });
    }

    fn term(&mut self, atom: &Atom) -> (Term, Traits) {
        if let Some(local) = atom.local() {
            self.claim(local);
            match std::mem::take(&mut self.bindings[local]) {
                Binding::Formula(formula, traits) => return (Term::Formula(formula), traits),
                other => self.bindings[local] = other,
            }
        }
        let code = self.take(atom, false);
        (Term::Leaf(code.expr), code.traits)
    }
}
