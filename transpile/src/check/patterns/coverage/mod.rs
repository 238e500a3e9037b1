//! Which values no pattern matches, and which patterns no value reaches.
//!
//! The patterns are the rows of a matrix, which is split by the constructors in its first column
//! (Maranget, "Warnings for pattern matching", 2007). A row that comes first once no column is left
//! is reached; where no row is left, a value is missing. For `(true, _)` and `(_, false)`, the
//! `true` part keeps both rows and is covered; the other keeps `false` alone, and lacks
//! `(false, true)`.
//!
//! One search answers both questions. As in rustc, when a column lacks some constructor, its
//! wildcard rows are studied only under that one, which keeps wide vectors from being exponential.
//! The problem is still NP-hard, so the search has a budget, past which it claims nothing more.

mod search;

use std::rc::Rc;

use crate::check::Checker;
use crate::check::declarations::MemberId;
use crate::check::draft::{Arm, Pattern};
use crate::deep::Deep;
use crate::literal::Literal;
use crate::source::Span;
use crate::syntax::ast;
use crate::types::DataId;

/// The most missing values that are collected.
pub const MISSING_LIMIT: usize = 64;

/// The outermost form of some values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    Any,
    Literal(Literal),
    /// Any number or string that no pattern names, such as this one.
    Other(Literal),
    /// The strings that start so. Its part is the rest.
    Prefix(Rc<str>),
    Vector(usize),
    /// With the positions of the fields that some row names, ascending. Only those become columns.
    Record(DataId, Rc<[usize]>),
    Nil,
    Cons,
    Constructor(MemberId),
}

/// Some values that no pattern matches.
#[derive(Clone, Debug)]
pub struct Missing {
    pub form: Form,
    pub parts: Deep<Vec<Missing>>,
}

impl Missing {
    fn of(form: Form, parts: Vec<Missing>) -> Missing {
        Missing { form, parts: parts.into() }
    }

    fn any() -> Missing {
        Missing::of(Form::Any, Vec::new())
    }
}

impl Checker<'_> {
    pub fn cover_switch(&mut self, arms: &[Arm], subject: Span, last: &ast::Arm, span: Span) {
        let rows = arms
            .iter()
            .flat_map(|arm| arm.alternatives.iter().map(|pattern| (pattern, arm.guard.is_some())));
        let Some(Coverage { missing, reached, needless }) = self.search(&rows.collect::<Vec<_>>())
        else {
            return;
        };
        self.warn_of_needless(needless);
        if !missing.is_empty() {
            let has_guards = arms.iter().any(|arm| arm.guard.is_some());
            self.warn(|checker| checker.missing_arms(&missing, has_guards, subject, last, span));
        }
        let mut reached = reached.into_iter();
        for arm in arms {
            let unreached = arm.alternatives.iter().filter(|_| reached.next() == Some(false));
            let unreached: Vec<Span> = unreached.map(|pattern| pattern.span).collect();
            if unreached.len() == arm.alternatives.len() {
                let span = unreached[0].to(unreached[unreached.len() - 1]);
                self.warn(|checker| checker.unreachable("arm", span));
            } else {
                for span in unreached {
                    self.warn(|checker| checker.unreachable("alternative", span));
                }
            }
        }
    }

    pub fn cover_pattern(&mut self, pattern: &Pattern) {
        let Some(coverage) = self.search(&[(pattern, false)]) else { return };
        if let Some(missing) = coverage.missing.first() {
            self.warn(|checker| checker.refutable_pattern(missing, pattern.span));
        }
        self.warn_of_needless(coverage.needless);
    }

    fn warn_of_needless(&mut self, alternatives: Vec<Span>) {
        for span in alternatives {
            self.warn(|checker| checker.unreachable("alternative", span));
        }
    }
}

struct Coverage {
    missing: Vec<Missing>,
    /// Whether each pattern may be reached.
    reached: Vec<bool>,
    /// The alternatives that are never reached, inside the patterns that are.
    needless: Vec<Span>,
}
