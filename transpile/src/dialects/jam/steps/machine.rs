//! Finds the leftmost redex, and makes the moves that count as no step.
//!
//! The term is held as a zipper, so a step takes time for the redex alone.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::laws;
use super::term::{Form, Node, Term};
use crate::deep::deep;
use crate::dialects::jam::Mode;
use crate::dialects::jam::tree::{Constant, Prefix, Primitive};
use crate::source::Span;
use crate::syntax::ast::BinaryOperator;

pub enum Halt {
    Stuck { redex: Term, cause: String },
    Overflow(Span),
    OutOfSteps,
}

/// What lasts through a whole reduction: above all, the table of let-bound names.
pub struct Table {
    pub mode: Mode,
    /// Each has a name of its own, and a value once its definition is finished.
    pub entries: Vec<(Rc<str>, Option<Term>)>,
    /// How many entries come from each name of the source.
    copies: FxHashMap<Rc<str>, usize>,
    /// The names of the source and of the table.
    pub taken: FxHashSet<Rc<str>>,
    tags: usize,
    hidden_steps_left: usize,
}

impl Table {
    pub fn new(mode: Mode, program: &Term, hidden_steps_left: usize) -> Self {
        let (mut taken, mut pending) = (FxHashSet::default(), vec![program]);
        while let Some(term) = pending.pop() {
            taken.extend(term.binders().iter().cloned());
            pending.extend(&term.parts);
        }
        let copies = FxHashMap::default();
        Table { mode, entries: Vec::new(), copies, taken, tags: 0, hidden_steps_left }
    }

    fn add(&mut self, name: &Rc<str>) -> usize {
        let copies = self.copies.entry(name.clone()).or_default();
        let mut own_name = name.clone();
        *copies += 1;
        if *copies > 1 {
            own_name = format!("{name}_{copies}").into();
            while !self.taken.insert(own_name.clone()) {
                *copies += 1;
                own_name = format!("{name}_{copies}").into();
            }
        }
        self.entries.push((own_name, None));
        self.entries.len() - 1
    }

    /// The value of a closed term, with no step shown.
    pub fn force(&mut self, term: &Term) -> Result<Term, Halt> {
        let mut machine = Machine::new(term.clone());
        loop {
            self.hidden_steps_left =
                self.hidden_steps_left.checked_sub(1).ok_or(Halt::OutOfSteps)?;
            if machine.settle(self) {
                return Ok(machine.focus);
            }
            deep(|| machine.step(self))?;
        }
    }
}

pub struct Machine {
    focus: Term,
    /// The terms around the focus, outermost first, each with the index of the part that is open.
    context: Vec<(Node, usize)>,
}

impl Machine {
    pub fn new(program: Term) -> Self {
        Machine { focus: program, context: Vec::new() }
    }

    pub fn focus(&self) -> &Term {
        &self.focus
    }

    pub fn whole(&self, mark_focus: bool) -> Term {
        let mut term = self.focus.clone();
        if mark_focus {
            term = Term::new(Form::Marked, vec![term], self.focus.span);
        }
        self.context.iter().rev().fold(term, |term, (around, index)| {
            let mut around = around.clone();
            around.parts[*index] = term;
            around.into()
        })
    }

    /// Moves the focus to the next redex. If there is none, the focus is the program's value.
    pub fn settle(&mut self, table: &mut Table) -> bool {
        loop {
            if self.focus.is_value() {
                let Some((mut around, index)) = self.context.pop() else { return true };
                around.parts[index] = self.focus.clone();
                if let Form::Defining { first, finished } = &mut around.form {
                    table.entries[*first + index].1 = Some(self.focus.clone());
                    *finished += 1;
                }
                self.focus = around.into();
            } else if let Some(index) = open_part(&self.focus, table.mode) {
                let part = self.focus.parts[index].clone();
                self.context.push((std::mem::replace(&mut self.focus, part).into_node(), index));
            } else if let Some(moved) = silent_move(&self.focus, table) {
                self.focus = moved;
            } else {
                return false;
            }
        }
    }

    /// Rewrites the redex that `settle` found.
    pub fn step(&mut self, table: &mut Table) -> Result<(), Halt> {
        self.focus = laws::apply(&self.focus, table)?;
        Ok(())
    }
}

/// The part that must become a value next, if one must.
fn open_part(term: &Node, mode: Mode) -> Option<usize> {
    let parts = &term.parts;
    let strict_parts = match (&term.form, parts.first().map(|first| &first.form)) {
        (Form::Defining { finished, .. }, _) => {
            return (finished + 1 < parts.len()).then_some(*finished);
        }
        (Form::Binary(BinaryOperator::And, _), Some(Form::Constant(Constant::Bool(true))))
        | (Form::Binary(BinaryOperator::Or, _), Some(Form::Constant(Constant::Bool(false)))) => 2,
        (Form::Binary(BinaryOperator::And | BinaryOperator::Or, _) | Form::If, _) => 1,
        (Form::Call, Some(Form::Primitive(Primitive::Cons)))
            if mode.lazy_cons && parts.len() == 3 =>
        {
            1
        }
        (Form::Call, Some(Form::Primitive(callee))) if callee.arity() + 1 == parts.len() => {
            parts.len()
        }
        (Form::Call, _) if mode.by_name => 1,
        (Form::Call | Form::Binary(..) | Form::Prefix(_) | Form::Tail, _) => parts.len(),
        _ => 0,
    };
    parts[..strict_parts].iter().position(|part| !part.is_value())
}

/// What a term with no open part becomes without a step, if it does.
fn silent_move(term: &Term, table: &mut Table) -> Option<Term> {
    let with = |form, parts| Some(Term::new(form, parts, term.span));
    match (&term.form, &term.parts[..]) {
        (Form::Map { parameters, .. }, _) => {
            table.tags += 1;
            with(
                Form::Map { parameters: parameters.clone(), tag: Some(table.tags) },
                term.parts.clone(),
            )
        }
        (Form::Let(names), parts) => {
            let first = table.entries.len();
            let mut recorded =
                |name| Term::new(Form::Recorded(table.add(name)), Vec::new(), term.span);
            let mut names = names.iter().map(|name| (name.clone(), recorded(name))).collect();
            let parts = parts.iter().map(|part| part.substitute(&mut names)).collect();
            with(Form::Defining { first, finished: 0 }, parts)
        }
        (Form::Defining { .. }, [.., body]) => Some(body.clone()),
        (Form::Tail, [tail]) if tail.is_list() => Some(tail.clone()),
        (Form::Prefix(Prefix::Minus), [operand]) => match operand.form {
            Form::Constant(Constant::Int(number @ 0..)) => {
                with(Form::Constant(Constant::Int(-number)), Vec::new())
            }
            _ => None,
        },
        (Form::Call, [callee, head, tail])
            if matches!(callee.form, Form::Primitive(Primitive::Cons))
                && (table.mode.lazy_cons || tail.is_list()) =>
        {
            with(Form::Cons, vec![head.clone(), tail.clone()])
        }
        _ => None,
    }
}
