//! `if` and `match`.
//!
//! Every branch of the IR ends in an exit. So one branch, the *follower*, can be printed after the
//! others, which leave by a jump. That gives early returns, and keeps a chain of any length flat.

use std::ptr;

use proc_macro2::TokenStream;
use quote::quote;

use super::Printer;
use super::control::{Ending, Tail};
use super::expression::{Expression, Precedence, Sequence};
use super::matching::Pattern;
use crate::ir::{Arm, Block, Exit, Local};
use crate::literal::Literal;
use crate::rust::data::bundle;
use crate::rust::ownership::Place;
use crate::types::Type;

/// A branch that nests more deeply than this is a follower, if it is most of the whole.
const MAX_HEIGHT: u32 = 6;

struct PrintedArm {
    pattern: TokenStream,
    /// Whether `_` would do for the pattern, once the other arms have been tried.
    binds_nothing: bool,
    body: Sequence,
}

impl<'a> Printer<'a, '_> {
    /// Whether a block has no branches, and ends in a jump wherever it is printed.
    fn only_jumps(&self, block: &Block, tail: Tail) -> bool {
        self.liveness.extent(block).height == 0
            && match *block.exit {
                Exit::Return(_) => tail != Tail::Return,
                Exit::Break(label, _) => tail != Tail::Break(label),
                Exit::Repeat { .. } => tail != Tail::Repeat,
                _ => true,
            }
    }

    /// Without one, each branch is at most three quarters of the whole, so nesting is logarithmic.
    fn follower(&self, branches: &[&'a Block], tail: Tail) -> Option<&'a Block> {
        let height = |block: &Block| self.liveness.extent(block).height;
        let size =
            |block: &Block| self.liveness.extent(block).end - self.liveness.extent(block).start;
        let leaves_early = |block: &Block, other: &Block| {
            self.only_jumps(block, tail)
                || (height(block) == 0 && tail == Tail::Return && height(other) > 1)
        };
        let largest = *branches.iter().max_by_key(|branch| size(branch))?;
        let total: u32 = branches.iter().map(|branch| size(branch)).sum();
        match *branches {
            [first, second] if leaves_early(first, second) => Some(second),
            [first, second] if leaves_early(second, first) => Some(first),
            _ => (height(largest) > MAX_HEIGHT && size(largest) > total / 4 * 3).then_some(largest),
        }
    }

    pub(super) fn condition(
        &mut self,
        test: Expression,
        then: &'a Block,
        otherwise: &'a Block,
        tail: Tail,
    ) -> Ending<'a> {
        let Some(follower) = self.follower(&[then, otherwise], tail) else {
            let (then, otherwise) = (self.branch(then, tail), self.branch(otherwise, tail));
            return Ending::Done(if_else(test, &then, &otherwise));
        };
        let (test, early) =
            if ptr::eq(follower, then) { (test.negated(), otherwise) } else { (test, then) };
        let early = self.branch(early, Tail::Never);
        self.emit(quote!(if #test { #early }));
        Ending::Follow(follower)
    }

    pub(super) fn match_literal(
        &mut self,
        subject: Local,
        cases: &'a [(Vec<Literal>, Block)],
        default: &'a Block,
        tail: Tail,
    ) -> Ending<'a> {
        let subject = match self.ty(subject) {
            Type::STR => self.lending(|printer| printer.plain_text(&subject.into())),
            _ => self.owned(&subject.into()),
        };
        let pattern = |literal: &Literal| match literal {
            Literal::Str(text) => Expression::plain_text(text),
            _ => Expression::literal(literal),
        };
        if let [(literals, then)] = cases
            && let [only] = &literals[..]
        {
            let test = subject.comparison(quote!(==), Some(quote!(!=)), pattern(only));
            return self.condition(test, then, default, tail);
        }
        let branches: Vec<_> = cases.iter().map(|(_, body)| body).chain([default]).collect();
        let follower = self.follower(&branches, tail);
        let patterns = cases.iter().map(|(literals, _)| {
            let patterns = literals.iter().map(pattern);
            quote!(#(#patterns)|*)
        });
        let arms = (patterns.chain([quote!(_)]).zip(branches))
            .map(|(pattern, body)| self.plain_arm(pattern, body, follower, tail))
            .collect();
        self.finish_match(&subject, arms, follower)
    }

    fn plain_arm(
        &mut self,
        pattern: TokenStream,
        body: &'a Block,
        follower: Option<&Block>,
        tail: Tail,
    ) -> PrintedArm {
        let body = match follower {
            Some(follower) if ptr::eq(follower, body) => Expression::nothing().into(),
            Some(_) => self.branch(body, Tail::Never),
            None => self.branch(body, tail),
        };
        PrintedArm { pattern, binds_nothing: true, body }
    }

    fn finish_match(
        &mut self,
        subject: &Expression,
        arms: Vec<PrintedArm>,
        follower: Option<&'a Block>,
    ) -> Ending<'a> {
        let is_typed = arms.iter().any(|arm| arm.body.last.is_typed);
        let whole = match &arms[..] {
            [arm, other] | [other, arm] if other.body.is_empty() && !arm.is_default() => {
                let PrintedArm { pattern, body, .. } = arm;
                quote!(if let #pattern = #subject { #body })
            }
            _ => {
                let arms = arms.into_iter().map(PrintedArm::into_tokens);
                quote!(match #subject { #(#arms)* })
            }
        };
        match follower {
            Some(follower) => {
                self.emit(whole);
                Ending::Follow(follower)
            }
            None => Ending::Done(Expression::new(Precedence::Open, whole).typed_if(is_typed)),
        }
    }

    pub(super) fn match_constructor(
        &mut self,
        subject: Local,
        arms: &'a [Arm],
        default: Option<&'a Block>,
        tail: Tail,
    ) -> Ending<'a> {
        let ty = self.ty(subject);
        let place = self.places.of(subject).filter(|_| !self.nested.contains_key(&subject));
        let (value, is_reference) = self.lending(|printer| printer.lend(&subject.into()));
        let value = if is_reference { value.prefixed(quote!(*)) } else { value };
        let unreachable = |pattern| PrintedArm {
            pattern,
            binds_nothing: true,
            body: Expression::jump(quote!(failure::unreachable())).into(),
        };
        // A second match on one value would bind fields of two constructors, if only in dead code.
        if let Some(known) = place.and_then(|place| self.holdings.states[place].constructor) {
            return match arms.iter().find(|arm| arm.constructor == known) {
                Some(arm) => self.follow_arm(arm, ty, place, &value, vec![unreachable(quote!(_))]),
                None => Ending::Follow(default.expect("a match covers every constructor")),
            };
        }
        let branches: Vec<_> = arms.iter().map(|arm| &arm.body).chain(default).collect();
        let follower = self.follower(&branches, tail).filter(|block| !self.only_jumps(block, tail));
        let follows = |arm: &&Arm| follower.is_some_and(|block| ptr::eq(block, &arm.body));
        let mut printed: Vec<_> = (arms.iter().filter(|arm| !follows(arm)))
            .map(|arm| self.arm(arm, ty, place, follower.map_or(tail, |_| Tail::Never)))
            .collect();
        printed.extend(match default {
            Some(default) => Some(self.plain_arm(quote!(_), default, follower, tail)),
            None => self.spelling.pending(ty).map(unreachable),
        });
        match arms.iter().find(follows) {
            Some(arm) => self.follow_arm(arm, ty, place, &value, printed),
            None => self.finish_match(&value, printed, follower),
        }
    }

    fn arm(&mut self, arm: &'a Arm, ty: Type, place: Option<Place>, tail: Tail) -> PrintedArm {
        let mut pattern = None;
        let body = self.scope(|printer| {
            printer.enter(&arm.body);
            pattern = Some(printer.arm_pattern(arm, ty, place));
            printer.block(&arm.body, tail)
        });
        let Pattern { tokens, names } = pattern.expect("the scope has run");
        PrintedArm { pattern: tokens, binds_nothing: names.is_empty(), body }
    }

    /// Binds an arm's fields in the current block. The other arms leave it.
    fn follow_arm(
        &mut self,
        arm: &'a Arm,
        ty: Type,
        place: Option<Place>,
        subject: &Expression,
        others: Vec<PrintedArm>,
    ) -> Ending<'a> {
        self.enter(&arm.body);
        let before = self.statements.len();
        let Pattern { tokens: pattern, names } = self.arm_pattern(arm, ty, place);
        let statement = if let [PrintedArm { binds_nothing: true, body, .. }] = &others[..] {
            quote!(let #pattern = #subject else { #body };)
        } else {
            let (bound, others) = (bundle(&names), others.into_iter().map(PrintedArm::into_tokens));
            match names.is_empty() {
                true => quote!(match #subject { #pattern => {} #(#others)* }),
                false => quote!(let #bound = match #subject { #pattern => #bound, #(#others)* };),
            }
        };
        self.statements.insert(before, statement);
        Ending::Follow(&arm.body)
    }
}

impl PrintedArm {
    fn is_default(&self) -> bool {
        self.pattern.to_string() == "_"
    }

    fn into_tokens(self) -> TokenStream {
        let pattern = self.pattern;
        if self.body.is_empty() {
            return quote!(#pattern => {});
        }
        let body = self.body.into_expression();
        quote!(#pattern => #body,)
    }
}

/// `&&` or `||` where that says the same.
fn if_else(test: Expression, then: &Sequence, otherwise: &Sequence) -> Expression {
    let operand = |branch: &Sequence| {
        branch.as_expression().filter(|value| value.precedence >= Precedence::Or).cloned()
    };
    match (operand(then), operand(otherwise)) {
        (Some(then), Some(otherwise)) if otherwise.is_bool(false) => {
            return test.binary(quote!(&&), Precedence::And, then);
        }
        (Some(then), Some(otherwise)) if then.is_bool(true) => {
            return test.binary(quote!(||), Precedence::Or, otherwise);
        }
        _ if then.is_empty() && !otherwise.is_empty() => {
            return if_else(test.negated(), otherwise, then);
        }
        _ => {}
    }
    let rest = match otherwise.as_expression() {
        Some(next) if next.precedence == Precedence::If => quote!(else #next),
        _ if otherwise.is_empty() => quote!(),
        _ => quote!(else { #otherwise }),
    };
    Expression::new(Precedence::If, quote!(if #test { #then } #rest))
        .typed_if(then.last.is_typed || otherwise.last.is_typed)
}
