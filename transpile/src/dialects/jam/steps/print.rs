//! Terms as source text.
//!
//! A binder is renamed if its scope holds a recorded name of the same spelling. That shows only
//! after the binder is passed, so a term is printed twice: the first time finds such binders.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Line;
use super::machine::Table;
use super::term::{Form, Term};
use crate::deep::deep;
use crate::dialects::jam::tree::{Constant, OPERATORS, PREFIXES, spelling};
use crate::source::Span;

/// Copies of an argument can double a term at every step, so a line is cut after this many bytes.
const LONGEST_LINE: usize = 10_000;
const LONGEST_IN_MESSAGE: usize = 200;

/// The whole program. Its redex is the `Marked` part, or the part that stands at `redex`.
pub fn line(term: &Term, table: &Table, redex: Option<Span>) -> Line {
    let Printer { mut line, mentions_table, .. } = print(term, table, redex, LONGEST_LINE);
    if mentions_table {
        const TABLE: &str = "let ... in ";
        line.text.insert_str(0, TABLE);
        line.redex = line.redex.map(|redex| redex.start + TABLE.len()..redex.end + TABLE.len());
    }
    line
}

/// A stuck expression, for a message.
pub fn brief(term: &Term, table: &Table) -> String {
    print(term, table, None, LONGEST_IN_MESSAGE).line.text
}

fn print<'a>(term: &Term, table: &'a Table, redex: Option<Span>, room: usize) -> Printer<'a> {
    let pass = |renamed| {
        let mut printer = Printer {
            table,
            redex,
            room,
            line: Line { text: String::new(), redex: None },
            mentions_table: false,
            binders: FxHashMap::default(),
            binder_count: 0,
            renamed,
        };
        printer.term(term, Place::Open);
        printer
    };
    let first = pass(FxHashSet::default());
    let mut printer = if first.renamed.is_empty() { first } else { pass(first.renamed) };
    if printer.is_full() {
        printer.line.text.push_str(" ...");
    }
    printer
}

/// What may stand without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Open,
    Operand,
    Callee,
}

struct Printer<'a> {
    table: &'a Table,
    redex: Option<Span>,
    room: usize,
    line: Line,
    mentions_table: bool,
    /// For each name, the numbers of the binders in scope, outermost first.
    binders: FxHashMap<Rc<str>, Vec<usize>>,
    binder_count: usize,
    renamed: FxHashSet<usize>,
}

impl Printer<'_> {
    fn is_full(&self) -> bool {
        self.line.text.len() > self.room
    }

    fn put(&mut self, text: &str) {
        if !self.is_full() {
            self.line.text.push_str(text);
        }
    }

    fn term(&mut self, term: &Term, place: Place) {
        if self.is_full() {
            return;
        }
        let tightest = match term.form {
            Form::Binary(..)
            | Form::If
            | Form::Let(_)
            | Form::Defining { .. }
            | Form::Map { .. } => Place::Open,
            Form::Prefix(_) | Form::Constant(Constant::Int(..0)) => Place::Operand,
            _ => Place::Callee,
        };
        let start = self.line.text.len();
        self.put(if place > tightest { "(" } else { "" });
        deep(|| self.form(term, place));
        self.put(if place > tightest { ")" } else { "" });
        if matches!(term.form, Form::Marked) || self.redex == Some(term.span) {
            self.line.redex = Some(start..self.line.text.len());
        }
    }

    fn form(&mut self, term: &Term, place: Place) {
        let parts = &term.parts[..];
        match &term.form {
            Form::Constant(Constant::Int(number)) => self.put(&number.to_string()),
            Form::Constant(Constant::Bool(truth)) => self.put(&truth.to_string()),
            Form::Constant(Constant::Empty) => self.put("empty"),
            Form::Primitive(primitive) => self.put(&primitive.name()),
            Form::Variable(name) => self.variable(name),
            Form::Recorded(entry) => self.recorded(*entry),
            Form::Prefix(prefix) => {
                self.put(spelling(PREFIXES, *prefix));
                self.term(&parts[0], Place::Callee);
            }
            Form::Binary(operator, _) => {
                self.term(&parts[0], Place::Operand);
                self.put(&format!(" {} ", spelling(OPERATORS, *operator)));
                self.term(&parts[1], Place::Operand);
            }
            Form::Call => {
                self.term(&parts[0], Place::Callee);
                self.arguments(&parts[1..]);
            }
            Form::Cons => {
                self.put("cons");
                self.arguments(parts);
            }
            Form::If => {
                for (word, part) in ["if ", " then ", " else "].into_iter().zip(parts) {
                    self.put(word);
                    self.term(part, Place::Open);
                }
            }
            Form::Let(names) => self.binding(names, |printer| {
                printer.definitions(parts, 0, |printer, index| printer.variable(&names[index]));
            }),
            Form::Defining { first, finished } => {
                self.definitions(parts, *finished, |printer, index| {
                    printer.put(&printer.table.entries[first + index].0);
                })
            }
            Form::Map { parameters, .. } => self.binding(parameters, |printer| {
                printer.put("map");
                for (index, parameter) in parameters.iter().enumerate() {
                    printer.put(if index == 0 { " " } else { ", " });
                    printer.variable(parameter);
                }
                printer.put(" to ");
                printer.term(&parts[0], Place::Open);
            }),
            Form::Tail | Form::Marked => self.term(&parts[0], place),
        }
    }

    fn arguments(&mut self, arguments: &[Term]) {
        self.put("(");
        for (index, argument) in arguments.iter().enumerate() {
            self.put(if index == 0 { "" } else { ", " });
            self.term(argument, Place::Open);
        }
        self.put(")");
    }

    /// A `let` without its first `skipped` definitions.
    fn definitions(&mut self, parts: &[Term], skipped: usize, name: impl Fn(&mut Self, usize)) {
        let Some((body, values)) = parts.split_last() else { return };
        self.put("let ");
        for (index, value) in values.iter().enumerate().skip(skipped) {
            name(self, index);
            self.put(" := ");
            self.term(value, Place::Open);
            self.put("; ");
        }
        self.put("in ");
        self.term(body, Place::Open);
    }

    fn binding(&mut self, names: &[Rc<str>], scope: impl FnOnce(&mut Self)) {
        for name in names {
            self.binder_count += 1;
            self.binders.entry(name.clone()).or_default().push(self.binder_count);
        }
        scope(self);
        for name in names {
            self.binders.get_mut(name).and_then(Vec::pop);
        }
    }

    fn variable(&mut self, name: &str) {
        let binder = self.binders.get(name).and_then(|binders| binders.last());
        let mut text = name.to_string();
        if binder.is_some_and(|binder| self.renamed.contains(binder)) {
            text.push_str("_0");
            while self.table.taken.contains(&*text) {
                text.push('0');
            }
        }
        self.put(&text);
    }

    fn recorded(&mut self, entry: usize) {
        let (name, _) = &self.table.entries[entry];
        self.mentions_table = true;
        self.renamed.extend(self.binders.get(name).into_iter().flatten());
        self.put(name);
    }
}
