//! Mini-ML's syntax tree.

use crate::deep::Deep;
use crate::literal::Literal;
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, Name};

/// `val name = value`, or with parameters `fun name parameters = value`, which sees itself.
pub struct Binding {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub value: Expr,
    pub span: Span,
}

pub struct Expr {
    pub kind: Deep<ExprKind>,
    pub span: Span,
}

pub enum ExprKind {
    Literal(Literal),
    Name(Name),
    List(Vec<Expr>),
    Function {
        parameter: Name,
        body: Expr,
    },
    Apply {
        function: Expr,
        arguments: Vec<Expr>,
    },
    /// `Divide` and `Remainder` are `div` and `mod`.
    Binary {
        operator: BinaryOperator,
        at: Span,
        left: Expr,
        right: Expr,
    },
    If {
        test: Expr,
        then: Expr,
        otherwise: Expr,
    },
    Let {
        bindings: Vec<Binding>,
        body: Expr,
    },
}
