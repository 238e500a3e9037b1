//! What the table says of each primitive, and the macro that writes one family's part of it.

use crate::types::Scalar;

#[derive(Clone, Copy, Debug)]
pub struct Description {
    /// Library source reaches a primitive as `Primitive.name`.
    pub name: &'static str,
    pub operands: &'static [Ty],
    pub result: Ty,
    pub behaviour: Behaviour,
}

/// A type in a primitive's signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ty {
    Unit,
    Bool,
    Int,
    Float,
    Str,
    Scalar(Scalar),
    /// A signature has at most one variable, so all of these in it stand for the same type.
    Variable(Bound),
    List(&'static Ty),
    Option(&'static Ty),
    Vector(&'static [Ty]),
    Array(&'static Ty),
    Slot(&'static Ty),
}

/// What a signature's variable may stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Any,
    /// Holds no function.
    Comparable,
    /// The same, but `int` if nothing decides it.
    Ordered,
    Numeric,
}

pub const ANY: Ty = Ty::Variable(Bound::Any);
pub const COMPARABLE: Ty = Ty::Variable(Bound::Comparable);
pub const ORDERED: Ty = Ty::Variable(Bound::Ordered);
pub const NUMERIC: Ty = Ty::Variable(Bound::Numeric);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Behaviour {
    /// Always gives a value, so it may be moved or dropped.
    Total,
    /// Can fail on `int` operands, and is total on `float`.
    FailsOnInts,
    /// Can fail, so compiled code passes it its place.
    Fails,
    /// Reads or changes the world, and so keeps its place among others that do.
    Effect,
}

/// Declares an enum of primitives, each with its row, and optionally other such enums within it.
macro_rules! primitives {
    (
        $enum:ident $(with $($family:ident($inner:ident)),*)? {$(
            $(#[$doc:meta])*
            $variant:ident $name:literal [$($operand:expr),*] -> $result:expr, $behaviour:ident;
        )*}
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $enum {
            $($(#[$doc])* $variant,)*
            $($($family($inner),)*)?
        }

        impl $enum {
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None$($(.or_else(|| $inner::named(name).map(Self::$family)))*)?,
                }
            }

            pub fn description(self) -> &'static $crate::primitive::Description {
                use $crate::primitive::{Behaviour, Description};
                match self {
                    $(Self::$variant => &Description {
                        name: $name,
                        operands: &[$($operand),*],
                        result: $result,
                        behaviour: Behaviour::$behaviour,
                    },)*
                    $($(Self::$family(inner) => inner.description(),)*)?
                }
            }
        }
    };
}

pub(super) use primitives;
