//! Blocks, branches, joins and jumps.
//!
//! Every branch of the IR ends in an exit. So where branches nest deeply the largest is printed after
//! the others, which leave by a jump, and a chain of any length stays flat.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::Printer;
use super::expression::{Expression, Form, Precedence, Sequence};
use super::moves::Spares;
use crate::ir::{Arm, Atom, Block, Exit, Failure, Label, Local, Statement};
use crate::literal::Literal;
use crate::rust::data::bundle;
use crate::rust::ownership::{Place, Point};
use crate::types::Type;

/// Branches nest no deeper than this before the largest is printed flat.
const MAX_HEIGHT: u32 = 7;

/// What happens when control reaches the end of the Rust block that is being printed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tail {
    Return,
    Break(Label),
    Repeat,
    /// It must not: every path ends in a jump.
    Never,
}

pub(super) struct OpenJoin<'a> {
    /// How many joins are around it, which makes its label unique.
    depth: usize,
    is_labelled: bool,
    /// Those that every `Break` so far has left unused.
    spares: Spares<'a>,
}

enum Ending<'a> {
    Done(Expression),
    /// This branch follows in the same Rust block.
    Follow(&'a Block),
}

impl OpenJoin<'_> {
    fn label(&self) -> Lifetime {
        let name =
            if self.depth == 0 { "'join".into() } else { format!("'join_{}", self.depth + 1) };
        Lifetime::new(&name, Span::call_site())
    }
}

impl<'a> Printer<'a, '_> {
    /// Emits the statements of a block, and returns the expression that ends it.
    pub(super) fn block(&mut self, mut block: &'a Block, tail: Tail) -> Expression {
        loop {
            self.enter(block);
            let mut position = self.point.position;
            for statement in &block.statements {
                position += 1;
                self.statement(statement, position);
                position = position.max(self.point.position);
            }
            self.begin(position + 1, &self.exit_mentions(&block.exit));
            match self.exit(&block.exit, tail) {
                Ending::Done(last) => return last,
                Ending::Follow(next) => block = next,
            }
        }
    }

    fn enter(&mut self, block: &'a Block) {
        self.point = Point { block, position: self.liveness.extent(block).start };
    }

    fn branch(&mut self, block: &'a Block, tail: Tail) -> Sequence {
        self.scope(|printer| printer.block(block, tail))
    }

    fn statement(&mut self, statement: &'a Statement, position: u32) {
        match (statement, statement.results()) {
            (Statement::Join { label, body, .. }, results) => {
                self.begin(position, &[]);
                self.join(*label, results, body);
            }
            (_, [result]) if self.nested.contains_key(result) => {}
            (_, &[result]) if self.places.is_alias(statement) => {
                if self.function.locals[result].name.is_some() {
                    self.name_field(result, position);
                }
            }
            (_, results) => {
                let mut mentions = Vec::new();
                self.statement_mentions(statement, &mut mentions);
                self.begin(position, &mentions);
                let value = self.computation(statement);
                self.bind_results(results, value);
            }
        }
    }

    fn bind_results(&mut self, results: &[Local], value: Expression) {
        let is_used = results.iter().any(|&result| self.uses[result] > 0);
        if !is_used && (value.is_typed || results.is_empty()) {
            return self.emit(quote!(#value;));
        }
        let names: Vec<_> = results.iter().map(|&result| self.declare(result)).collect();
        let types = results.iter().map(|&result| {
            let reference = self.borrowing.is_borrowed(result).then(|| quote!(&));
            let ty = self.spelling.ty(self.ty(result));
            quote!(#reference #ty)
        });
        let ty = (!value.is_typed).then(|| bundle(&types.collect::<Vec<_>>())).into_iter();
        let pattern = bundle(&names);
        self.emit(quote!(let #pattern #(: #ty)* = #value;));
    }

    fn join(&mut self, label: Label, results: &[Local], body: &'a Block) {
        let (depth, spares) = (self.joins.len(), self.holdings.spares.clone());
        self.joins.insert(label, OpenJoin { depth, is_labelled: false, spares });
        let inside = self.branch(body, Tail::Break(label));
        let join = self.joins.remove(&label).expect("the join is still open");
        let value = if join.is_labelled {
            let label = join.label();
            Expression::new(Precedence::Open, quote!(#label: { #inside }))
        } else {
            inside.into_expression()
        };
        self.holdings.spares = join.spares;
        self.point.position = self.liveness.extent(body).end;
        self.bind_results(results, value.typed_if(false));
    }

    fn exit(&mut self, exit: &'a Exit, tail: Tail) -> Ending<'a> {
        let last = match exit {
            Exit::If { condition, then, otherwise } => {
                return self.condition(*condition, then, otherwise, tail);
            }
            Exit::Match { subject, arms, default } => {
                return self.match_constructor(*subject, arms, default.as_ref(), tail);
            }
            Exit::Switch { subject, cases, default } => {
                return self.match_literal(*subject, cases, default, tail);
            }
            Exit::Return(values) => {
                let value =
                    Expression::bundle(values.iter().map(|each| self.owned(each)).collect());
                let value = self.fill_last_hole(value);
                if tail == Tail::Return { value } else { jump(quote!(return), &value) }
            }
            Exit::Break(label, values) => self.break_to(*label, values, tail),
            Exit::Repeat { arguments, around } => self.repeat(arguments, around, tail),
            Exit::Fail(failure, span) => {
                let place = self.location(*span);
                Expression::jump(match failure {
                    Failure::NoMatch => quote!(failure::no_match(#place)),
                    Failure::Message(message) => {
                        let message = self.lending(|printer| printer.text(message));
                        quote!(failure::raise(#message, #place))
                    }
                })
            }
        };
        Ending::Done(last)
    }

    fn break_to(&mut self, label: Label, values: &[Atom], tail: Tail) -> Expression {
        let targets = self.borrowing.join_results(label);
        let value = Expression::bundle(self.lending(|printer| {
            let pass =
                |(value, &target)| printer.passed(value, printer.borrowing.is_borrowed(target));
            values.iter().zip(targets).map(pass).collect()
        }));
        let join = self.joins.get_mut(&label).expect("a break stands inside its join");
        join.spares.retain(|spare| self.holdings.spares.contains(spare));
        if tail == Tail::Break(label) {
            return value;
        }
        join.is_labelled = true;
        let label = join.label();
        jump(quote!(break #label), &value)
    }

    /// The branch to print after the others, if they nest too deeply.
    fn follower(&self, branches: &[&'a Block]) -> Option<&'a Block> {
        let extent = |block: &Block| self.liveness.extent(block);
        let is_deep = branches.iter().any(|branch| extent(branch).height >= MAX_HEIGHT);
        let largest =
            branches.iter().max_by_key(|branch| extent(branch).end - extent(branch).start);
        largest.copied().filter(|_| is_deep)
    }

    fn condition(
        &mut self,
        condition: Local,
        then: &'a Block,
        otherwise: &'a Block,
        tail: Tail,
    ) -> Ending<'a> {
        let test = self.owned(&condition.into());
        let leaves_at_once = |block: &Block| {
            self.liveness.extent(block).height == 0
                && match *block.exit {
                    Exit::Return(_) => tail != Tail::Return,
                    Exit::Break(label, _) => tail != Tail::Break(label),
                    Exit::Repeat { .. } => tail != Tail::Repeat,
                    _ => true,
                }
        };
        let follower = (self.follower(&[then, otherwise]))
            .or_else(|| leaves_at_once(then).then_some(otherwise))
            .or_else(|| leaves_at_once(otherwise).then_some(then));
        let Some(follower) = follower else {
            let (then, otherwise) = (self.branch(then, tail), self.branch(otherwise, tail));
            return Ending::Done(if_else(test, &then, &otherwise));
        };
        let (test, early) = match std::ptr::eq(follower, then) {
            true => (test.prefixed(quote!(!)), otherwise),
            false => (test, then),
        };
        let early = self.branch(early, Tail::Never);
        self.emit(quote!(if #test { #early }));
        Ending::Follow(follower)
    }

    fn match_literal(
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
        let cases = cases.iter().map(|(literals, body)| {
            let patterns = literals.iter().map(pattern);
            (quote!(#(#patterns)|*), body)
        });
        let cases: Vec<_> = cases.chain([(quote!(_), default)]).collect();
        let follower = self.follower(&cases.iter().map(|(_, body)| *body).collect::<Vec<_>>());
        let arms: Vec<_> = cases
            .iter()
            .map(|(pattern, body)| self.plain_arm(pattern, body, follower, tail))
            .collect();
        let whole = quote!(match #subject { #(#arms)* });
        match follower {
            Some(follower) => {
                self.emit(whole);
                Ending::Follow(follower)
            }
            None => Ending::Done(Expression::new(Precedence::Open, whole).typed_if(false)),
        }
    }

    /// An arm that binds nothing.
    fn plain_arm(
        &mut self,
        pattern: &TokenStream,
        body: &'a Block,
        follower: Option<&Block>,
        tail: Tail,
    ) -> TokenStream {
        let body = match follower {
            Some(follower) if std::ptr::eq(follower, body) => return quote!(#pattern => {}),
            Some(_) => self.branch(body, Tail::Never),
            None => self.branch(body, tail),
        };
        let body = body.into_expression();
        quote!(#pattern => #body,)
    }

    fn match_constructor(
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
        if let Some(known) = place.and_then(|place| self.holdings.states[place].constructor) {
            let Some(arm) = arms.iter().find(|arm| arm.constructor == known) else {
                return Ending::Follow(default.expect("a match covers every constructor"));
            };
            return self.follow_arm(
                arm,
                ty,
                place,
                |pattern, _| quote!(let #pattern = #value else { failure::unreachable() };),
            );
        }
        let branches: Vec<_> = arms.iter().map(|arm| &arm.body).chain(default).collect();
        let follower = self.follower(&branches);
        let following =
            arms.iter().find(|arm| follower.is_some_and(|f| std::ptr::eq(f, &arm.body)));
        let mut printed = Vec::new();
        for arm in arms {
            if following.is_none_or(|following| following.constructor != arm.constructor) {
                printed.push(self.arm(arm, ty, place, follower.map_or(tail, |_| Tail::Never)));
            }
        }
        printed.extend(match default {
            Some(default) => Some(self.plain_arm(&quote!(_), default, follower, tail)),
            None => self.spelling.pending(ty).map(|path| quote!(#path => failure::unreachable(),)),
        });
        match (following, follower) {
            (Some(arm), _) => self.follow_arm(arm, ty, place, |pattern, names| {
                quote!(let #names = match #value { #pattern => #names, #(#printed)* };)
            }),
            (None, Some(default)) => {
                self.emit(quote!(match #value { #(#printed)* }));
                Ending::Follow(default)
            }
            (None, None) => {
                let whole = quote!(match #value { #(#printed)* });
                Ending::Done(Expression::new(Precedence::Open, whole).typed_if(false))
            }
        }
    }

    fn arm(&mut self, arm: &'a Arm, ty: Type, place: Option<Place>, tail: Tail) -> TokenStream {
        let mut pattern = TokenStream::new();
        let body = self.scope(|printer| {
            printer.enter(&arm.body);
            pattern = printer.arm_pattern(arm, ty, place).tokens;
            printer.block(&arm.body, tail)
        });
        let body = body.into_expression();
        quote!(#pattern => #body,)
    }

    /// Binds an arm's fields in the current block, by the statement that `bind` makes of its pattern
    /// and the variables in it.
    fn follow_arm(
        &mut self,
        arm: &'a Arm,
        ty: Type,
        place: Option<Place>,
        bind: impl FnOnce(&TokenStream, &TokenStream) -> TokenStream,
    ) -> Ending<'a> {
        self.enter(&arm.body);
        let before = self.statements.len();
        let pattern = self.arm_pattern(arm, ty, place);
        self.statements.insert(before, bind(&pattern.tokens, &bundle(&pattern.names)));
        Ending::Follow(&arm.body)
    }
}

fn jump(keyword: TokenStream, value: &Expression) -> Expression {
    Expression::jump(if value.form == Form::Nothing { keyword } else { quote!(#keyword #value) })
}

/// `&&` or `||` where that says the same.
fn if_else(test: Expression, then: &Sequence, otherwise: &Sequence) -> Expression {
    let operand = |branch: &Sequence| {
        branch.as_expression().filter(|value| value.precedence >= Precedence::Or).cloned()
    };
    match (operand(then), operand(otherwise)) {
        (Some(then), Some(otherwise)) if otherwise.form == Form::Bool(false) => {
            return test.binary(quote!(&&), Precedence::And, then);
        }
        (Some(then), Some(otherwise)) if then.form == Form::Bool(true) => {
            return test.binary(quote!(||), Precedence::Or, otherwise);
        }
        _ => {}
    }
    let rest = match otherwise.as_expression() {
        Some(next) if next.precedence == Precedence::If => quote!(else #next),
        Some(next) if next.form == Form::Nothing => quote!(),
        _ => quote!(else { #otherwise }),
    };
    Expression::new(Precedence::If, quote!(if #test { #then } #rest)).typed_if(false)
}
