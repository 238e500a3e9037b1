//! Lets `Str.length` and `Str.slice` take constant time on JavaScript's own strings.
//!
//! Those count code units, where we count scalar values. The two agree unless a string has an astral
//! character, and finding that out takes time for all of it. So a string that a loop may count is
//! *measured* where it is made: it stays as it is if the two agree, and otherwise becomes an object that
//! knows its count (`helpers/measured.js`). Slicing and joining keep a string measured without reading it.
//!
//! The same object serves a long string whose start or end is read while it grows. The engine would
//! copy the whole string at each such read, so the object also keeps it in parts.
//!
//! A flow analysis keeps all this from the strings that do not need it. In
//! `if Str.length name > 9 then "long: " ^ name else greeting ^ "!"`, inside a loop, `name` is measured,
//! the first `^` takes `$plain(name)`, and the second is left alone.
//!
//! | Part | Job |
//! | --- | --- |
//! | `flow` | where each string can go |
//! | `plan` | which strings are measured, and which may be objects |
//! | `rewrite` | puts the `Measured` primitives in |

mod flow;
mod plan;
mod rewrite;

use std::borrow::Cow;

use self::plan::Plan;
use crate::ir::{Program, Statement, Value};
use crate::primitive::{Primitive, TextPrimitive as P};

/// What the boundary must do with strings.
#[derive(Clone, Copy, Default)]
pub struct HostStrings {
    /// Each that is read must go through `$measure`.
    pub measure: bool,
    /// Each that is written must go through `$plain`.
    pub make_plain: bool,
}

impl HostStrings {
    pub fn reader(self) -> &'static str {
        if self.measure { "$readMeasured" } else { "$readString" }
    }
}

pub fn measure_strings(program: &Program) -> (Cow<'_, Program>, HostStrings) {
    let mut is_needed = false;
    for function in program.functions.values() {
        function.body.for_each_statement(|statement| {
            if let Statement::Let(_, Value::Primitive { primitive, operands, .. }) = statement {
                is_needed |=
                    matches!(primitive, Primitive::Text(P::Length | P::Slice | P::Cut | P::Rest))
                        || flow::reads_an_end(*primitive, operands);
            }
        });
    }
    if !is_needed {
        return (Cow::Borrowed(program), HostStrings::default());
    }
    let mut copy = program.clone();
    let plan = Plan::new(program, &mut copy);
    rewrite::run(program, &mut copy, &plan);
    (Cow::Owned(copy), plan.host_strings)
}
