//! Alternatives inside a pattern that has a guard.
//!
//! When the guard is false, the next alternative is tried, as for those of a whole arm. That can
//! matter only where they bind variables and a value can match two of them. Those are moved out to
//! the arm, so Core never has to go back into a pattern.

use crate::check::draft::{Arm, Pattern, PatternKind};
use crate::check::{Checker, errors};
use crate::deep::deep;

/// The most alternatives that one pattern may become.
const LIMIT: usize = 64;

impl Checker<'_> {
    pub fn spread_for_guard(&mut self, arm: &mut Arm) {
        for pattern in std::mem::take(&mut arm.alternatives) {
            let (span, before) = (pattern.span, arm.alternatives.len());
            let mut pending = vec![pattern];
            while let Some(mut next) = pending.pop() {
                let count = first_ambiguous(&mut next).map_or(0, |it| it.parts().len());
                if count == 0 {
                    arm.alternatives.push(next);
                } else if arm.alternatives.len() - before + pending.len() + count > LIMIT {
                    arm.alternatives.push(next);
                    self.error(|_| errors::too_many_ways(span, LIMIT));
                    break;
                } else {
                    pending.extend((0..count).rev().map(|choice| chosen(next.clone(), choice)));
                }
            }
        }
    }
}

fn chosen(mut whole: Pattern, choice: usize) -> Pattern {
    if let Some(alternatives) = first_ambiguous(&mut whole) {
        *alternatives = alternatives.parts()[choice].clone();
    }
    whole
}

fn is_ambiguous(pattern: &Pattern) -> bool {
    let PatternKind::Alternatives(all) = &*pattern.kind else { return false };
    let overlaps = |(index, one)| all[..index].iter().any(|other| may_overlap(one, other));
    !pattern.variables().is_empty() && all.iter().enumerate().any(overlaps)
}

/// The leftmost alternatives that are ambiguous or hold some that are.
fn first_ambiguous(pattern: &mut Pattern) -> Option<&mut Pattern> {
    if matches!(*pattern.kind, PatternKind::Alternatives(_)) {
        let is_found = pattern.subpatterns().any(is_ambiguous);
        return is_found.then_some(pattern);
    }
    deep(|| match &mut *pattern.kind {
        PatternKind::Vector(parts) => parts.iter_mut().find_map(first_ambiguous),
        PatternKind::Cons { head, tail } => [head, tail].into_iter().find_map(first_ambiguous),
        PatternKind::Construct { payload, .. } => first_ambiguous(payload.as_mut()?),
        PatternKind::Record(fields) => fields.iter_mut().find_map(|(_, it)| first_ambiguous(it)),
        PatternKind::Named { pattern: part, .. } | PatternKind::Prefix { rest: part, .. } => {
            first_ambiguous(part)
        }
        _ => None,
    })
}

/// False only if no value matches both.
fn may_overlap(left: &Pattern, right: &Pattern) -> bool {
    use crate::core::PatternKind::*;
    let parts_may = || left.parts().into_iter().zip(right.parts()).all(|(a, b)| may_overlap(a, b));
    deep(|| match (&*left.kind, &*right.kind) {
        (Alternatives(_) | Named { .. }, _) => left.parts().iter().any(|it| may_overlap(it, right)),
        (_, Alternatives(_) | Named { .. }) => may_overlap(right, left),
        (Literal(left), Literal(right)) => left == right,
        (Nil, Cons { .. }) | (Cons { .. }, Nil) => false,
        (Vector(_), Vector(_)) | (Cons { .. }, Cons { .. }) => parts_may(),
        (Construct { constructor: left, .. }, Construct { constructor: right, .. }) => {
            left == right && parts_may()
        }
        (Prefix { prefix: left, .. }, Prefix { prefix: right, .. }) => {
            left.starts_with(&**right) || right.starts_with(&**left)
        }
        (Record(left), Record(right)) => left.iter().all(|(position, left)| {
            right.iter().all(|(other, right)| position != other || may_overlap(left, right))
        }),
        _ => true,
    })
}
