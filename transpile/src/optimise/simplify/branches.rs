//! Exits. A test whose answer is known disappears, and each branch learns what its test showed.

use super::characters::only_code;
use super::knowledge::Fact;
use super::{FrameId, Simplifier};
use crate::ir::{Arm, Atom, Block, Cell, Exit, Failure, Local};
use crate::literal::Literal;
use crate::primitive::Primitive;

impl<'a> Simplifier<'a, '_> {
    pub(super) fn exit(&mut self, frame: FrameId, exit: &'a Exit) -> Exit {
        match exit {
            Exit::Return(values) => {
                self.jump(self.frames[frame].on_return, self.atoms(frame, values))
            }
            Exit::Break(label, values) => self.break_to(frame, *label, self.atoms(frame, values)),
            Exit::Repeat { arguments, around } => {
                let field = |field: &Option<Atom>| field.as_ref().map(|it| self.atom(frame, it));
                let cell = |cell: &Cell| Cell {
                    constructor: cell.constructor,
                    fields: cell.fields.iter().map(field).collect(),
                };
                let around = around.iter().map(cell).collect();
                Exit::Repeat { arguments: self.atoms(frame, arguments), around }
            }
            Exit::Fail(Failure::NoMatch, span) => Exit::Fail(Failure::NoMatch, *span),
            Exit::Fail(Failure::Message(message), span) => {
                Exit::Fail(Failure::Message(self.atom(frame, message)), *span)
            }
            Exit::If { condition, then, otherwise } => {
                self.branch(frame, self.local(frame, *condition), then, otherwise)
            }
            Exit::Switch { subject, cases, default } => {
                self.switch(frame, self.local(frame, *subject), cases, default)
            }
            Exit::Match { subject, arms, default } => {
                self.matching(frame, self.local(frame, *subject), arms, default.as_ref())
            }
        }
    }

    /// Goes on with `chosen` in the open block. The branches left out may have held breaks.
    fn take(&mut self, frame: FrameId, chosen: &'a Block) -> Exit {
        self.has_uncovered = true;
        self.run(frame, &chosen.statements, &chosen.exit)
    }

    fn knowing(&mut self, frame: FrameId, fact: Option<(Local, Fact)>, body: &'a Block) -> Block {
        self.block(|this| {
            if let Some((local, fact)) = fact {
                this.knowledge.learn(local, fact);
            }
            this.run(frame, &body.statements, &body.exit)
        })
    }

    fn branch(
        &mut self,
        frame: FrameId,
        test: Atom,
        then: &'a Block,
        otherwise: &'a Block,
    ) -> Exit {
        let condition = match test {
            Atom::Local(condition) => condition,
            Atom::Literal(Literal::Bool(true)) => return self.take(frame, then),
            Atom::Literal(_) => return self.take(frame, otherwise),
        };
        if let Some(Fact::From(Primitive::Not, inner)) = self.knowledge.fact(&test) {
            return self.branch(frame, self.knowledge.resolve(&inner[0]), otherwise, then);
        }
        let is = |holds| Some((condition, Fact::Is(Literal::Bool(holds))));
        let then = self.knowing(frame, is(true), then);
        Exit::If { condition, then, otherwise: self.knowing(frame, is(false), otherwise) }
    }

    fn switch(
        &mut self,
        frame: FrameId,
        subject: Atom,
        cases: &'a [(Vec<Literal>, Block)],
        default: &'a Block,
    ) -> Exit {
        match subject {
            Atom::Literal(literal) => {
                let case = cases.iter().find(|(literals, _)| literals.contains(&literal));
                self.take(frame, case.map_or(default, |(_, body)| body))
            }
            Atom::Local(mut subject) => {
                let mut literals = cases.iter().flat_map(|(literals, _)| literals);
                let by_code = self.is_character(&subject.into())
                    && literals.all(|it| only_code(it).is_some());
                if by_code {
                    subject = self.code_of(&subject.into(), self.frames[frame].function.span);
                }
                let copy = |(literals, body): &'a (Vec<_>, _)| {
                    let codes = by_code.then(|| literals.iter().filter_map(only_code).collect());
                    (codes.unwrap_or_else(|| literals.clone()), self.knowing(frame, None, body))
                };
                let cases = cases.iter().map(copy).collect();
                Exit::Switch { subject, cases, default: self.knowing(frame, None, default) }
            }
        }
    }

    fn matching(
        &mut self,
        frame: FrameId,
        subject: Atom,
        arms: &'a [Arm],
        default: Option<&'a Block>,
    ) -> Exit {
        if let Some(Fact::Made(constructor, fields)) = self.knowledge.fact(&subject).cloned() {
            let Some(arm) = arms.iter().find(|arm| arm.constructor == constructor) else {
                return self.take(frame, default.expect("a missing arm has a default"));
            };
            for (old, value) in arm.fields.iter().zip(fields) {
                old.iter().for_each(|&old| self.assign(frame, old, value.clone()));
            }
            return self.take(frame, &arm.body);
        }
        let subject = subject.local().expect("data is not a literal");
        let left = self
            .only_constructor_left(subject, arms)
            .map(|it| (subject, Fact::Made(it, Vec::new())));
        let arms = arms.iter().map(|arm| self.arm(frame, subject, arm)).collect();
        Exit::Match { subject, arms, default: default.map(|body| self.knowing(frame, left, body)) }
    }

    /// The other constructor of a type such as a list or an `Option`, if it has no fields.
    fn only_constructor_left(&self, subject: Local, arms: &[Arm]) -> Option<usize> {
        let constructors = &self.types.data_of(self.code.locals[subject].ty)?.constructors;
        let ([arm], [_, _]) = (arms, &constructors[..]) else { return None };
        Some(1 - arm.constructor).filter(|&other| constructors[other].fields.is_empty())
    }

    /// Binds every field, since a later match on the same value may want one that this one ignores.
    fn arm(&mut self, frame: FrameId, subject: Local, arm: &'a Arm) -> Arm {
        let types = self.types.fields(self.code.locals[subject].ty, arm.constructor);
        let fields = arm.fields.iter().zip(types).map(|(field, ty)| match field {
            Some(old) => self.copy_local(frame, *old),
            None => self.code.local(None, ty),
        });
        let (atoms, fields) = fields.map(|field| (Atom::from(field), Some(field))).unzip();
        let fact = Some((subject, Fact::Made(arm.constructor, atoms)));
        Arm { constructor: arm.constructor, fields, body: self.knowing(frame, fact, &arm.body) }
    }
}
