//! How each binary operator is spelt, and how tightly it binds.

use super::ast::BinaryOperator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
    None,
}

impl BinaryOperator {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Pipe => "|>",
            Self::Cons => "::",
            Self::Or => "||",
            Self::And => "&&",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
            Self::Append => "++",
            Self::Concat => "^",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
        }
    }

    /// A greater number binds more tightly.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Pipe => 1,
            Self::Cons => 2,
            Self::Or => 3,
            Self::And => 4,
            Self::Equal | Self::NotEqual => 5,
            Self::Less | Self::LessEqual | Self::Greater | Self::GreaterEqual => 6,
            Self::Append | Self::Concat => 7,
            Self::Add | Self::Subtract => 8,
            Self::Multiply | Self::Divide | Self::Remainder => 9,
        }
    }

    pub fn grouping(self) -> Grouping {
        match self {
            Self::Cons | Self::Or | Self::And | Self::Append | Self::Concat => Grouping::Right,
            Self::Pipe | Self::Add | Self::Subtract => Grouping::Left,
            Self::Multiply | Self::Divide | Self::Remainder => Grouping::Left,
            Self::Equal | Self::NotEqual => Grouping::None,
            Self::Less | Self::LessEqual | Self::Greater | Self::GreaterEqual => Grouping::None,
        }
    }
}
