//! Bella's syntax tree, and its built-in names.

use crate::deep::Deep;
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, Name};

pub enum Statement {
    Let { variable: Declared, value: Expr },
    Function { name: Name, parameters: Vec<Declared>, body: Expr },
    Assign { name: Name, value: Expr },
    Print(Expr),
    While { test: Expr, body: Deep<Vec<Statement>> },
}

/// A variable or a parameter.
pub struct Declared {
    pub name: Name,
    pub annotation: Option<(Annotation, Span)>,
}

pub enum Annotation {
    Num,
    Bool,
    List(Deep<Annotation>),
    Tuple(Deep<[Annotation; 2]>),
}

pub struct Expr {
    pub kind: Deep<ExprKind>,
    pub span: Span,
}

pub enum ExprKind {
    Number(f64),
    Bool(bool),
    Name(Name),
    Array(Vec<Expr>),
    Pair([Expr; 2]),
    Call { callee: Name, arguments: Vec<Expr> },
    Subscript { subject: Expr, index: Expr },
    Negate(Expr),
    Not(Expr),
    Binary { operator: Operator, at: Span, operands: [Expr; 2] },
    Conditional { test: Expr, then: Expr, otherwise: Expr },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    /// One that LambdaScript spells the same way.
    Shared(BinaryOperator),
    Power,
}

impl Operator {
    pub fn spelling(self) -> &'static str {
        match self {
            Operator::Shared(operator) => operator.spelling(),
            Operator::Power => "**",
        }
    }
}

impl Expr {
    /// The expressions directly inside this one.
    pub fn parts(&self) -> Vec<&Expr> {
        match &*self.kind {
            ExprKind::Number(_) | ExprKind::Bool(_) | ExprKind::Name(_) => Vec::new(),
            ExprKind::Array(parts) | ExprKind::Call { arguments: parts, .. } => {
                parts.iter().collect()
            }
            ExprKind::Pair(parts) | ExprKind::Binary { operands: parts, .. } => {
                parts.iter().collect()
            }
            ExprKind::Subscript { subject, index } => vec![subject, index],
            ExprKind::Negate(operand) | ExprKind::Not(operand) => vec![operand],
            ExprKind::Conditional { test, then, otherwise } => vec![test, then, otherwise],
        }
    }
}

/// Each with its number of parameters. `Math` has them under the same names.
pub const BUILT_IN_FUNCTIONS: &[(&str, usize)] =
    &[("sqrt", 1), ("sin", 1), ("cos", 1), ("exp", 1), ("ln", 1), ("hypot", 2)];

pub const PI: &str = "π";

/// Like [`PI`], but a program may declare a name of its own in its place.
pub const SPELT_PI: &str = "pi";

pub fn built_in_arity(name: &str) -> Option<usize> {
    BUILT_IN_FUNCTIONS.iter().find(|(known, _)| *known == name).map(|(_, arity)| *arity)
}

/// Whether the name has a meaning that no declaration can replace.
pub fn is_built_in(name: &str) -> bool {
    name == PI || built_in_arity(name).is_some()
}

pub fn built_in_names<'a>() -> impl Iterator<Item = &'a str> {
    BUILT_IN_FUNCTIONS.iter().map(|(name, _)| *name).chain([PI, SPELT_PI])
}
