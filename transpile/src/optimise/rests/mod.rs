//! Passes the rest of a text as the whole text and an offset, where a loop takes a text apart.
//!
//! A parser cuts a little off the front at each step, and every cut would make a new string. With
//! `Rest { text, start }` in place of that string, a cut only adds to `start`:
//!
//! ```text
//! count(text)        = if starts_with("a", text) then 1 + count(drop_prefix("a", text)) else 0
//! count(text, start) = if stands_at("a", start, text) then 1 + count(text, start + 1) else 0
//! ```
//!
//! The record can stand wherever a `str` did, as in the `Ok (value, rest)` that a parser returns.
//! `unpack` then takes it apart in parameters and results.
//!
//! | Part | Job |
//! | --- | --- |
//! | `places` | gives each `str` in each type a place, and says where operands go |
//! | `choice` | finds the places that hold a rest |
//! | `operations` | what each primitive does with a text |
//! | `rewrite` | changes the types, and the code that reads them |

mod choice;
mod operations;
mod places;
mod rewrite;

use self::operations::{Lengths, Operation};
use self::places::Places;
use crate::ir::Program;

/// Returns whether anything changed. If so, `simplify` should follow.
pub fn run(program: &mut Program) -> bool {
    let mut takes_a_rest = false;
    for function in program.functions.values() {
        let mut lengths = Lengths::default();
        function.body.for_each_statement(|statement| {
            takes_a_rest |=
                Operation::of(statement, &mut lengths).is_some_and(Operation::gives_rest);
        });
    }
    if !takes_a_rest {
        return false;
    }
    // Functions that are no longer reached would join places that have nothing to do with each other.
    super::finish::run(program);
    let Some(places) = Places::of(program) else { return false };
    let rests = choice::choose(program, &places);
    if !rests.values().any(|&is_rest| is_rest) {
        return false;
    }
    rewrite::run(program, &places, &rests);
    true
}
