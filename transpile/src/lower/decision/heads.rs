//! What a single pattern tests for.

use crate::core::{Pattern, PatternKind};
use crate::literal::Literal;
use crate::lower::decision_graph::Head;
use crate::types::Types;

/// How many ways a row may have to bind its variables, each of which is a leaf of its own.
const WAYS_LIMIT: usize = 16;

/// Whether some value of its type does not match.
pub fn is_refutable(pattern: &Pattern, types: &Types) -> bool {
    pattern.subpatterns().any(|part| head(part, types).is_some())
}

/// What the outermost layer of `pattern` tests for, if anything.
pub(super) fn head(pattern: &Pattern, types: &Types) -> Option<Head> {
    match &*pattern.kind {
        PatternKind::Literal(Literal::Unit) => None,
        PatternKind::Literal(literal) => Some(Head::Literal(literal.clone())),
        PatternKind::Prefix { prefix, .. } => Some(Head::Prefix(prefix.clone())),
        PatternKind::Nil => Some(Head::Constructor(0)),
        PatternKind::Cons { .. } => Some(Head::Constructor(1)),
        PatternKind::Construct { constructor, .. } => {
            let has_others = types.data_of(pattern.ty)?.constructors.len() > 1;
            has_others.then_some(Head::Constructor(*constructor))
        }
        _ => None,
    }
}

pub(super) fn has_alternatives(pattern: &Pattern) -> bool {
    matches!(*pattern.kind, PatternKind::Alternatives(_))
}

/// Whether the choices among its alternatives that bind variables multiply past `WAYS_LIMIT`.
pub(super) fn has_many_ways(pattern: &Pattern) -> bool {
    let binding =
        pattern.subpatterns().filter(|it| has_alternatives(it) && !it.variables().is_empty());
    let counts: Vec<usize> = binding.map(|it| it.parts().len()).collect();
    counts.len() > 1 && counts.into_iter().fold(1, usize::saturating_mul) > WAYS_LIMIT
}

/// Whether a value may match `pattern` if it has the head `tested`, and if it does not.
pub(super) fn may_match(pattern: &Pattern, tested: &Head) -> (bool, bool) {
    match (&*pattern.kind, tested) {
        (PatternKind::Literal(Literal::Str(text)), Head::Prefix(tested)) => {
            (text.starts_with(&**tested), !text.starts_with(&**tested))
        }
        (PatternKind::Prefix { prefix, .. }, Head::Prefix(tested)) => {
            let is_longer = prefix.starts_with(&**tested);
            (is_longer || tested.starts_with(&**prefix), !is_longer)
        }
        (PatternKind::Literal(own), Head::Literal(tested)) => (own == tested, own != tested),
        _ => (true, true),
    }
}
