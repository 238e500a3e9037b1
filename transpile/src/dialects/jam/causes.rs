//! Why a program is stuck, in the words that both compiled code and `steps` use.

use super::tree::{OPERATORS, PREFIXES, Prefix, Primitive, spelling};
use crate::syntax::ast::BinaryOperator;

pub const TEST: &str = "`if` needs a boolean";
pub const TAIL: &str = "`cons` needs a list as its second argument";
pub const ZERO_DIVISOR: &str = "division by zero";

pub fn stuck(expression: &str, cause: &str) -> String {
    format!("stuck on `{expression}`: {cause}")
}

pub fn unfinished(name: &str) -> String {
    format!("the definition of `{name}` is not finished")
}

pub fn prefix(prefix: Prefix) -> String {
    let kind = if prefix == Prefix::Not { "a boolean" } else { "an integer" };
    format!("`{}` needs {kind}", spelling(PREFIXES, prefix))
}

pub fn operator(operator: BinaryOperator) -> String {
    let is_logical = matches!(operator, BinaryOperator::And | BinaryOperator::Or);
    let kind = if is_logical { "booleans" } else { "integers" };
    format!("`{}` needs {kind}", spelling(OPERATORS, operator))
}

/// For `first`, `rest` and `arity`.
pub fn primitive(primitive: Primitive) -> String {
    let kind = if primitive == Primitive::Arity { "a function" } else { "a cons" };
    format!("`{}` needs {kind}", primitive.name())
}
