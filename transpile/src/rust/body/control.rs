//! Blocks, joins and jumps.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::Printer;
use super::expression::{Expression, Form, Precedence, Sequence};
use super::moves::Spares;
use crate::ir::{Atom, Block, Exit, Failure, Label, Local, Statement};

use crate::rust::data::bundle;
use crate::rust::ownership::Point;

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

pub(super) enum Ending<'a> {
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
            if self.exit_recurses(&block.exit) {
                self.release_sequences();
            }
            match self.exit(&block.exit, tail) {
                Ending::Done(last) => return last,
                Ending::Follow(next) => block = next,
            }
        }
    }

    pub(super) fn enter(&mut self, block: &'a Block) {
        self.point = Point { block, position: self.liveness.extent(block).start };
    }

    pub(super) fn branch(&mut self, block: &'a Block, tail: Tail) -> Sequence {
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
                if self.statement_recurses(statement) {
                    self.release_sequences();
                }
                let value = self.computation(statement);
                self.bind_results(results, value);
            }
        }
    }

    fn bind_results(&mut self, results: &[Local], value: Expression) {
        let is_used = results.iter().any(|&result| self.uses[result] > 0);

        if !is_used && value.is_typed {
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
        let moved = self.holdings.moved.len();
        let inside = self.branch(body, Tail::Break(label));
        self.note_moves_of_join(moved);
        let join = self.joins.remove(&label).expect("the join is still open");
        let value = if join.is_labelled {
            let label = join.label();
            Expression::new(Precedence::Open, quote!(#label: { #inside }))
                .typed_if(inside.last.is_typed)
        } else {
            inside.into_expression()
        };
        self.holdings.spares = join.spares;
        self.point.position = self.liveness.extent(body).end;

        if results.is_empty()
            && !matches!(value.form, Form::Jump)
            && value.precedence <= Precedence::If
        {
            self.emit(quote!(#value));
        } else {
            self.bind_results(results, value);
        }
    }

    fn exit(&mut self, exit: &'a Exit, tail: Tail) -> Ending<'a> {
        let last = match exit {
            Exit::If { condition, then, otherwise } => {
                let test = self.owned(&(*condition).into());
                return self.condition(test, then, otherwise, tail);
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
        // rustc warns that a bare block here could be read as a labelled one.
        let value = match value.precedence {
            Precedence::Open => Expression::postfix(quote!((#value))),
            _ => value,
        };
        jump(quote!(break #label), &value)
    }
}

fn jump(keyword: TokenStream, value: &Expression) -> Expression {
    Expression::jump(if matches!(value.form, Form::Nothing) {
        keyword
    } else {
        quote!(#keyword #value)
    })
}
