//! The primitives on patterns. Each thread keeps what it has learnt about each pattern until it ends.

mod automaton;
mod machine;

use self::machine::{Goal, Machine};
use super::Str;
use super::literals::PerLiteral;
use crate::list::List;

pub fn matches(automaton: &Str, text: &Str) -> bool {
    with_machine(automaton, Goal::MatchOfAll, |machine| machine.test(text))
}

pub fn contains(automaton: &Str, text: &Str) -> bool {
    with_machine(automaton, Goal::AnyMatch, |machine| machine.test(text))
}

pub fn find(automaton: &Str, offset: i64, text: &Str) -> List<i64> {
    search(automaton, Goal::FirstMatch, offset, text)
}

pub fn captures(automaton: &Str, offset: i64, text: &Str) -> List<i64> {
    search(automaton, Goal::FirstMatchWithGroups, offset, text)
}

fn search(automaton: &Str, goal: Goal, offset: i64, text: &Str) -> List<i64> {
    with_machine(automaton, goal, |machine| {
        machine.search(offset as usize, text).iter().copied().collect()
    })
}

#[inline]
fn with_machine<R>(automaton: &Str, goal: Goal, work: impl Fn(&mut Machine) -> R) -> R {
    /// By goal.
    type Machines = [Option<Box<Machine>>; 4];
    thread_local!(static MACHINES: PerLiteral<Machines> = PerLiteral::new());
    let literal = automaton.as_literal().expect("the compiler writes an automaton as a literal");
    PerLiteral::with(&MACHINES, literal, Machines::default, |machines| {
        work(machines[goal as usize].get_or_insert_with(|| Box::new(Machine::new(literal, goal))))
    })
}
