//! Finds the parameters that are better borrowed even though the function may keep them.
//!
//! To own a value saves one change of its count when it is kept. These would pay for that at every step.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Place, Places, Use, is_recursive_call, statement_uses};
use crate::ir::{Exit, Function, Program};
use crate::rust::layout::Layouts;

pub(super) fn better_borrowed(
    program: &Program,
    function: &Function,
    layouts: &Layouts,
    places: &Places,
) -> FxHashSet<Place> {
    let mut found = walked(function, places);
    found.extend(handed_down(program, function, layouts, places));
    found
}

/// Those that a loop only ever replaces by a part of themselves, as `List.drop` does.
fn walked(function: &Function, places: &Places) -> FxHashSet<Place> {
    let (mut descending, mut replaced) = (FxHashSet::default(), FxHashSet::default());
    function.body.for_each_block(&mut |block| {
        let Exit::Repeat { arguments, .. } = &*block.exit else { return };
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            let Some(parameter) = places.of(parameter) else { continue };
            match argument.local().and_then(|local| places.of(local)) {
                Some(place) if place == parameter => {}
                Some(place) if places.root(place) == parameter => _ = descending.insert(parameter),
                _ => _ = replaced.insert(parameter),
            }
        }
    });
    &descending - &replaced
}

/// Those that several recursive calls are given as they are, as an interpreter's scope is. What the
/// function may return is left out: an accumulator has one owner, and passes through for nothing.
fn handed_down(
    program: &Program,
    function: &Function,
    layouts: &Layouts,
    places: &Places,
) -> impl Iterator<Item = Place> {
    let mut calls = FxHashMap::default();
    function.body.for_each_statement(|statement| {
        if is_recursive_call(program, function, statement) {
            statement_uses(statement, |local, usage| {
                *calls.entry(local).or_insert(0) += usize::from(matches!(usage, Use::Argument(..)));
            });
        }
    });
    let is_returned = |ty| {
        let holds = |&result| result == ty || layouts.types.kind(result).parts().any(|it| it == ty);
        function.results.iter().any(holds)
    };
    (function.parameters.iter().copied())
        .filter(move |&local| {
            calls.get(&local) > Some(&1) && !is_returned(function.locals[local].ty)
        })
        .filter_map(|local| places.of(local))
}
