//! Core Jam's syntax tree.

use crate::deep::Deep;
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, Name};

pub struct Expr {
    pub kind: Deep<ExprKind>,
    pub span: Span,
}

pub enum ExprKind {
    Constant(Constant),
    Name(Name),
    Primitive(Primitive),
    Prefix(Prefix, Expr),
    Binary { operator: BinaryOperator, at: Span, left: Expr, right: Expr },
    Call { callee: Expr, arguments: Vec<Expr> },
    If { test: Expr, then: Expr, otherwise: Expr },
    Let { definitions: Vec<(Name, Expr)>, body: Expr },
    Map { parameters: Vec<Name>, body: Expr },
}

impl Expr {
    /// The expressions directly inside this one, as they are written.
    pub fn parts(&self) -> Vec<&Expr> {
        match &*self.kind {
            ExprKind::Constant(_) | ExprKind::Name(_) | ExprKind::Primitive(_) => Vec::new(),
            ExprKind::Prefix(_, only) | ExprKind::Map { body: only, .. } => vec![only],
            ExprKind::Binary { left, right, .. } => vec![left, right],
            ExprKind::Call { callee, arguments } => [callee].into_iter().chain(arguments).collect(),
            ExprKind::If { test, then, otherwise } => vec![test, then, otherwise],
            ExprKind::Let { definitions, body } => {
                definitions.iter().map(|(_, value)| value).chain([body]).collect()
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    Int(i64),
    Bool(bool),
    Empty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    IsNumber,
    IsFunction,
    IsList,
    IsEmpty,
    IsCons,
    Cons,
    First,
    Rest,
    Arity,
    /// `(+)`; never `&` or `|`.
    Operator(BinaryOperator),
}

pub const PREFIXES: &[(&str, Prefix)] =
    &[("+", Prefix::Plus), ("-", Prefix::Minus), ("~", Prefix::Not)];

pub const OPERATORS: &[(&str, BinaryOperator)] = &[
    ("+", BinaryOperator::Add),
    ("-", BinaryOperator::Subtract),
    ("*", BinaryOperator::Multiply),
    ("/", BinaryOperator::Divide),
    ("=", BinaryOperator::Equal),
    ("!=", BinaryOperator::NotEqual),
    ("<", BinaryOperator::Less),
    ("<=", BinaryOperator::LessEqual),
    (">", BinaryOperator::Greater),
    (">=", BinaryOperator::GreaterEqual),
    ("&", BinaryOperator::And),
    ("|", BinaryOperator::Or),
];

pub const PRIMITIVES: &[(&str, Primitive)] = &[
    ("number?", Primitive::IsNumber),
    ("function?", Primitive::IsFunction),
    ("list?", Primitive::IsList),
    ("empty?", Primitive::IsEmpty),
    ("null?", Primitive::IsEmpty),
    ("cons?", Primitive::IsCons),
    ("cons", Primitive::Cons),
    ("first", Primitive::First),
    ("rest", Primitive::Rest),
    ("arity", Primitive::Arity),
];

/// The first spelling that `table` has for `meaning`.
pub fn spelling<T: PartialEq>(table: &[(&'static str, T)], meaning: T) -> &'static str {
    table.iter().find(|(_, known)| *known == meaning).map_or("", |(text, _)| text)
}

impl Primitive {
    pub fn arity(self) -> usize {
        if matches!(self, Primitive::Cons | Primitive::Operator(_)) { 2 } else { 1 }
    }

    /// As it is written and printed.
    pub fn name(self) -> String {
        match self {
            Primitive::Operator(operator) => format!("({})", spelling(OPERATORS, operator)),
            named => spelling(PRIMITIVES, named).into(),
        }
    }
}
