//! Types as text. Variables are numbered as they first appear, across all that one printer prints.

use rustc_hash::FxHashMap;

use crate::check::infer::terms::{Class, Head, SIZE_LIMIT, Shape, Term, Terms};
use crate::deep::deep;
use crate::types::{DataId, Types};

/// The most nodes of one type that a message shows.
const BRIEF: u32 = 60;

/// How a language writes types.
#[derive(Debug)]
pub struct Notation {
    pub unit: &'static str,
    pub str: &'static str,
    /// The word that follows a list's element, if that does not stand in brackets.
    pub list_suffix: Option<&'static str>,
    /// The name of the variable with this number, from 1, given whether it must be comparable.
    pub variable: fn(usize, bool) -> String,
    /// How a message names an operand of arithmetic whose type is still open.
    pub number: &'static str,
}

impl Notation {
    pub const LAMBDASCRIPT: Notation = Notation {
        unit: "ng",
        str: "str",
        list_suffix: None,
        variable: |number, _| format!("t{number}"),
        number: "a number",
    };
}

/// The names given to variables so far.
#[derive(Clone, Debug, Default)]
pub struct Numbering {
    numbers: FxHashMap<Term, usize>,
    in_order: Vec<Term>,
}

impl Numbering {
    /// Counts from 1.
    pub fn number(&mut self, variable: Term) -> usize {
        *self.numbers.entry(variable).or_insert_with(|| {
            self.in_order.push(variable);
            self.in_order.len()
        })
    }

    pub fn variables(&self) -> &[Term] {
        &self.in_order
    }
}

pub struct Printer<'a> {
    terms: &'a Terms,
    types: &'a Types,
    notation: &'a Notation,
    pub numbering: Numbering,
    /// Whether an undecided operand is shown as the `int` that it will be by default.
    pub defaults: bool,
    nodes_left: u32,
    text: String,
}

/// Where a type stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Free,
    Parameter,
    Argument,
}

impl<'a> Printer<'a> {
    pub fn new(terms: &'a Terms, types: &'a Types, notation: &'a Notation) -> Self {
        let (numbering, text) = Default::default();
        Printer { terms, types, notation, numbering, defaults: true, nodes_left: 0, text }
    }

    pub fn full(&mut self, term: Term) -> String {
        self.within(term, SIZE_LIMIT)
    }

    /// With `...` for the end of a long type.
    pub fn brief(&mut self, term: Term) -> String {
        self.within(term, BRIEF)
    }

    /// The type of a function, where there is no term for it.
    pub fn function(&mut self, parameter: Term, result: Term) -> String {
        self.nodes_left = BRIEF;
        self.structure(Head::Function, &[parameter, result], Place::Free);
        std::mem::take(&mut self.text)
    }

    fn within(&mut self, term: Term, nodes: u32) -> String {
        self.nodes_left = nodes;
        self.write(term, Place::Free);
        std::mem::take(&mut self.text)
    }

    fn write(&mut self, term: Term, place: Place) {
        if self.nodes_left == 0 {
            return self.text.push_str("...");
        }
        self.nodes_left -= 1;
        match self.terms.shape(term) {
            Shape::Variable(class) if class >= Class::Ordered && self.defaults => {
                self.text.push_str("int");
            }
            Shape::Variable(class) => self.variable(self.terms.find(term), class),
            Shape::Structure(head, _) => {
                deep(|| self.structure(head, self.terms.parts(term), place));
            }
        }
    }

    fn variable(&mut self, variable: Term, class: Class) {
        let number = self.numbering.number(variable);
        self.text.push_str(&(self.notation.variable)(number, class != Class::Any));
    }

    fn structure(&mut self, head: Head, parts: &[Term], place: Place) {
        match head {
            Head::Unit => self.text.push_str(self.notation.unit),
            Head::Bool => self.text.push_str("bool"),
            Head::Int => self.text.push_str("int"),
            Head::Float => self.text.push_str("float"),
            Head::Str => self.text.push_str(self.notation.str),
            Head::Error => self.text.push('_'),
            Head::Vector => self.enclosed(true, |printer| printer.series(parts, ", ", Place::Free)),
            Head::Function => self.enclosed(place > Place::Free, |printer| {
                printer.write(parts[0], Place::Parameter);
                printer.text.push_str(" -> ");
                printer.write(parts[1], Place::Free);
            }),
            Head::Data(DataId::LIST) => match self.notation.list_suffix {
                Some(word) => {
                    self.write(parts[0], Place::Argument);
                    self.text.extend([" ", word]);
                }
                None => {
                    self.text.push('[');
                    self.write(parts[0], Place::Free);
                    self.text.push(']');
                }
            },
            Head::Scalar(scalar) => self.text.push_str(scalar.description().name),
            Head::Array => self.applied("Array", parts, place),
            Head::Slot => self.applied("Slot", parts, place),
            Head::Data(data) => self.applied(&self.types.data[data].name, parts, place),
        }
    }

    fn applied(&mut self, name: &str, arguments: &[Term], place: Place) {
        self.enclosed(place == Place::Argument && !arguments.is_empty(), |printer| {
            printer.text.push_str(name);
            if !arguments.is_empty() {
                printer.text.push(' ');
                printer.series(arguments, " ", Place::Argument);
            }
        });
    }

    fn series(&mut self, parts: &[Term], separator: &str, place: Place) {
        for (position, &part) in parts.iter().enumerate() {
            if position > 0 {
                self.text.push_str(separator);
            }
            let is_cut = self.nodes_left == 0;
            self.write(part, place);
            if is_cut {
                break;
            }
        }
    }

    fn enclosed(&mut self, needed: bool, inside: impl FnOnce(&mut Self)) {
        self.text.push_str(if needed { "(" } else { "" });
        inside(self);
        self.text.push_str(if needed { ")" } else { "" });
    }
}
