//! The type that a place expects, with the reason, and holding an expression to it.

use crate::check::expressions::intrinsics::OverloadId;
use crate::check::expressions::passing::Carrier;
use crate::check::infer::terms::{Head, Term};
use crate::check::infer::unify::{Clash, Unifier};
use crate::check::{Checker, errors};
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

/// The term store may reach this weight, and `WEIGHT_PER_BYTE` more for each byte of
/// source. Ordinary code takes about one for each byte.
const BASE_WEIGHT: usize = 4_000_000;
const WEIGHT_PER_BYTE: usize = 32;

/// What keeps inference from running out of time or memory.
#[derive(Debug)]
pub struct Limits {
    most_weight: usize,
    is_full: bool,
    has_met_large_type: bool,
}

impl Limits {
    pub fn for_source(bytes: usize) -> Limits {
        let most_weight = BASE_WEIGHT + WEIGHT_PER_BYTE * bytes;
        Limits { most_weight, is_full: false, has_met_large_type: false }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Expected {
    pub ty: Term,
    pub reason: Reason,
    /// Whether the reason is about a larger form, of which this is a part.
    pub is_part: bool,
}

/// Why a type is expected. A span is the place that decided it.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    /// The type was open when the check began.
    None,
    Annotation(Span),
    /// `position` counts from 0.
    Argument {
        function: Span,
        function_type: Term,
        position: usize,
    },
    /// It is given an argument.
    Applied,
    /// A `|>` gives this function its last argument.
    Piped(Span),
    /// A recursive function's type, as its uses have fixed it.
    Recursion(Span),
    Condition,
    Guard,
    Filter,
    Generator,
    RangeBound,
    /// The `array` of `array.[index]`.
    Indexed,
    Index,
    EarlierBranch(Span),
    EarlierArm(Span),
    EarlierElement(Span),
    EarlierAlternative(Span),
    /// A pattern must fit this value.
    Subject(Span),
    /// What follows `::`, after this first element.
    Tail(Span),
    Prefix(UnaryOperator),
    LeftOperand {
        operator: BinaryOperator,
    },
    RightOperand {
        operator: BinaryOperator,
        left: Span,
    },
    /// The declaration of a field, or of a constructor's payload.
    Member(Option<Span>),
    /// The argument of an overloaded function.
    Overloaded(OverloadId),
    /// The result of the test with this name.
    Test(Span),
    /// The `rest` of the pattern `"prefix" ^ rest`.
    AfterPrefix,
    BindOkValue(Carrier),
    /// The body of the `bind?` whose value this is.
    BindOkBody(Carrier, Span),
}

impl Reason {
    pub fn wants(self, ty: Term) -> Expected {
        Expected { ty, reason: self, is_part: false }
    }
}

impl Checker<'_> {
    pub fn anything(&mut self) -> Expected {
        Reason::None.wants(self.terms.fresh())
    }

    pub fn unify(&mut self, left: Term, right: Term) -> Result<(), Clash> {
        let solved = self.trace.as_mut().map(|trace| &mut trace.solved);
        Unifier { terms: &mut self.terms, declared: &self.known.declared, solved }
            .unify(left, right)
    }

    /// Requires `found`, the type of what stands at `span`, to be the expected one.
    pub fn expect(&mut self, found: Term, expected: Expected, span: Span) {
        if !self.has_room(span) {
            return;
        }
        let equation = self.trace_equation(found, expected, span);
        let outcome = self.unify(expected.ty, found);
        self.trace_solution(equation, outcome.is_ok());
        let Err(clash) = outcome else { return };
        self.error(|checker| checker.mismatch(found, expected, clash, span));
        if let Clash::Infinite { variable, .. } | Clash::Outside { variable, .. } = clash {
            self.terms.nodes[variable].link = Term::ERROR;
        }
    }

    /// As `expect`, for an equation that is set again later and reported then.
    pub fn try_to_expect(&mut self, found: Term, expected: Expected, span: Span) {
        let equation = self.trace_equation(found, expected, span);
        let is_solved = self.unify(expected.ty, found).is_ok();
        self.trace_solution(equation.filter(|_| is_solved), true);
    }

    /// The type for a form with this head: the expected one if it fits, so that the form's parts
    /// know what is expected of them, or else a fresh one. The caller still has to `expect` it,
    /// once the parts are checked and a message can show them.
    pub fn shaped(&mut self, head: Head, count: usize, expected: Expected, span: Span) -> Expected {
        if self.terms.head(expected.ty) == Some(head)
            && self.terms.parts(expected.ty).len() == count
        {
            return expected;
        }
        let is_error = self.terms.is_error(expected.ty);
        let parts: Vec<Term> =
            (0..count).map(|_| if is_error { Term::ERROR } else { self.terms.fresh() }).collect();
        let ty = self.terms.structure(head, &parts);
        if self.terms.is_unconstrained(expected.ty) {
            self.expect(ty, expected, span);
            return Expected { ty, ..expected };
        }
        Reason::None.wants(ty)
    }

    /// What is expected of one part of a `shaped` form.
    pub fn part(&self, whole: Expected, position: usize) -> Expected {
        let ty = self.terms.parts(whole.ty).get(position).copied().unwrap_or(Term::ERROR);
        Expected { ty, is_part: true, ..whole }
    }

    /// `ty`, unless it is past the size limit when a part that it shares counts once.
    pub fn within_graph_limit(&mut self, ty: Term, span: Span) -> Term {
        let is_large = self.terms.is_long(ty) && self.has_room(span) && self.terms.is_large(ty);
        if is_large { self.refuse_type(span) } else { ty }
    }

    /// For a type that gets spelt out: one in the source, or of what is printed or `pub`.
    pub fn within_written_limit(&mut self, ty: Term, span: Span) -> Term {
        if self.terms.is_long(ty) { self.refuse_type(span) } else { ty }
    }

    fn refuse_type(&mut self, span: Span) -> Term {
        // What is built on it soon passes the limit again, for the same cause.
        if !std::mem::replace(&mut self.limits.has_met_large_type, true) {
            self.error(|_| errors::type_too_large(span));
        }
        Term::ERROR
    }

    /// Whether inference may go on. Each type is limited, but a program can use one many times.
    pub fn has_room(&mut self, span: Span) -> bool {
        if self.terms.weight() <= self.limits.most_weight {
            return true;
        }
        if !std::mem::replace(&mut self.limits.is_full, true) {
            self.error(|_| errors::types_too_large(span));
        }
        false
    }
}
