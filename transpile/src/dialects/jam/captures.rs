//! What each unit captures: the outer variables that it uses, itself or through units that it names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::term::{Capture, MAIN, Part, Program, UnitId};

#[derive(Default)]
pub struct Uses {
    pub variables: Vec<(UnitId, Capture)>,
    /// For each unit, those that call it or make a value of it.
    pub referrers: FxHashMap<UnitId, FxHashSet<UnitId>>,
}

/// Carries each use outward along the referrers, as far as the unit that owns the variable.
pub fn fill(program: &mut Program, Uses { variables: mut pending, referrers }: Uses) {
    let mut seen = FxHashSet::default();
    while let Some((unit, capture @ (id, part))) = pending.pop() {
        let variable = &mut program.variables[id];
        let is_global = variable.owner == MAIN;
        match part {
            Part::Tag if is_global || !program.compares_maps => continue,
            Part::Tag => variable.has_tag = true,
            Part::Cell => variable.has_cell = true,
            Part::Value => variable.has_cell |= is_global && unit != MAIN,
        }
        if !is_global && variable.owner != unit && seen.insert((unit, capture)) {
            let outer = referrers.get(&unit).into_iter().flatten();
            pending.extend(outer.map(|&referrer| (referrer, capture)));
        }
    }
    let mut found: Vec<(UnitId, Capture)> = seen.into_iter().collect();
    found.sort_unstable();
    for (unit, capture) in found {
        program.units[unit].captures.push(capture);
    }
}
