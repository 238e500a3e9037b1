//! The terms that are rewritten: a form and its parts, shared among copies.

use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::deep::{Deep, deep};
use crate::dialects::jam::tree::{Constant, Expr, ExprKind, Prefix, Primitive};
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, Name};

#[derive(Clone)]
pub struct Term {
    node: Rc<Deep<Node>>,
    /// Known to have no free variables, so that substitution need not enter it.
    is_closed: bool,
}

#[derive(Clone)]
pub struct Node {
    pub form: Form,
    /// In the order in which they are written.
    pub parts: Vec<Term>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Form {
    Constant(Constant),
    Primitive(Primitive),
    Variable(Rc<str>),
    /// A let-bound name, by its place in the table.
    Recorded(usize),
    Prefix(Prefix),
    Binary(BinaryOperator, Span),
    Call,
    If,
    Let(Rc<[Rc<str>]>),
    /// A `let` that was reached. Its names have the places from `first` on, and the values of the
    /// first `finished` definitions are recorded.
    Defining {
        first: usize,
        finished: usize,
    },
    /// It gets its tag, and becomes a value, when it is reached.
    Map {
        parameters: Rc<[Rc<str>]>,
        tag: Option<usize>,
    },
    /// A list that is a value.
    Cons,
    /// The tail of a lazy list, which must reduce to a list. It is not written.
    Tail,
    /// The next redex, in a term that is to be printed.
    Marked,
}

impl Deref for Term {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.node
    }
}

impl From<Node> for Term {
    fn from(node: Node) -> Self {
        Term { node: Rc::new(node.into()), is_closed: false }
    }
}

impl Term {
    pub fn new(form: Form, parts: Vec<Term>, span: Span) -> Term {
        Node { form, parts, span }.into()
    }

    pub fn of(expr: &Expr) -> Term {
        let texts =
            |names: &mut dyn Iterator<Item = &Name>| names.map(|it| it.text.clone()).collect();
        let form = match &*expr.kind {
            ExprKind::Constant(constant) => Form::Constant(*constant),
            ExprKind::Name(name) => Form::Variable(name.text.clone()),
            ExprKind::Primitive(primitive) => Form::Primitive(*primitive),
            ExprKind::Prefix(prefix, _) => Form::Prefix(*prefix),
            ExprKind::Binary { operator, at, .. } => Form::Binary(*operator, *at),
            ExprKind::Call { .. } => Form::Call,
            ExprKind::If { .. } => Form::If,
            ExprKind::Let { definitions, .. } => {
                Form::Let(texts(&mut definitions.iter().map(|(name, _)| name)))
            }
            ExprKind::Map { parameters, .. } => {
                Form::Map { parameters: texts(&mut parameters.iter()), tag: None }
            }
        };
        Term::new(form, deep(|| expr.parts().into_iter().map(Term::of).collect()), expr.span)
    }

    /// Its node, copied only if it is shared.
    pub fn into_node(self) -> Node {
        Rc::try_unwrap(self.node).map_or_else(|shared| Node::clone(&shared), Deep::into_inner)
    }

    /// This term with each name replaced. No replacement has a free variable, so none is captured;
    /// that a binder does not seem to capture a recorded name is the printer's care.
    pub fn substitute(&self, replacements: &mut FxHashMap<Rc<str>, Term>) -> Term {
        if let Form::Variable(name) = &self.form
            && let Some(replacement) = replacements.get(name)
        {
            return match replacement.form {
                // A failure points at the use of an unfinished name.
                Form::Recorded(place) if !replacement.is_closed => {
                    Term { is_closed: true, ..Term::new(Form::Recorded(place), vec![], self.span) }
                }
                _ => Term { is_closed: true, ..replacement.clone() },
            };
        }
        if self.is_closed || self.parts.is_empty() {
            return self.clone();
        }
        let hidden: Vec<_> =
            self.binders().iter().filter_map(|name| replacements.remove_entry(name)).collect();
        let parts = deep(|| self.parts.iter().map(|part| part.substitute(replacements)).collect());
        replacements.extend(hidden);
        Term::new(self.form.clone(), parts, self.span)
    }
}

impl Node {
    /// The names that it binds in all its parts.
    pub fn binders(&self) -> &[Rc<str>] {
        match &self.form {
            Form::Let(names) | Form::Map { parameters: names, .. } => names,
            _ => &[],
        }
    }

    pub fn is_value(&self) -> bool {
        matches!(
            self.form,
            Form::Constant(_) | Form::Primitive(_) | Form::Cons | Form::Map { tag: Some(_), .. }
        )
    }

    pub fn is_list(&self) -> bool {
        matches!(self.form, Form::Constant(Constant::Empty) | Form::Cons)
    }

    /// The number of parameters, if it is a function.
    pub fn arity(&self) -> Option<usize> {
        match &self.form {
            Form::Primitive(primitive) => Some(primitive.arity()),
            Form::Map { parameters, .. } => Some(parameters.len()),
            _ => None,
        }
    }

    /// Where a failure of this term points.
    pub fn place(&self) -> Span {
        if let Form::Binary(_, at) = self.form { at } else { self.span }
    }
}
