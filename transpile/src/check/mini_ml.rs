//! The two things that Mini-ML needs from inference, and its translation cannot say by itself.

use super::expected::Reason;
use super::print::{Notation, Printer};
use super::terms::{Birth, Head, Term};
use super::{Checker, build};
use crate::core::{Expr, ExprKind, VariableId};
use crate::literal::Literal;
use crate::source::Span;
use crate::syntax::ast;

/// The uses of `length`, which takes a string or a list.
#[derive(Debug, Default)]
pub struct Lengths {
    /// The argument types that may still be variables.
    pub undecided: Vec<(Term, Span)>,
    /// `List.length`, which each use is until `finish`, and `Str.length`.
    pub functions: Option<(VariableId, VariableId)>,
}

impl Checker<'_> {
    /// `Primitive.ml_type x` is the type of `x`, as text.
    pub(super) fn ml_type(&mut self, head: &ast::Expr, arguments: &[&ast::Expr]) -> Option<Expr> {
        let (ast::ExprKind::Variable(path), [argument]) = (&*head.kind, arguments) else {
            return None;
        };
        self.intrinsic(path).filter(|&name| name == "ml_type")?;
        let ty = Term::of(self.infer(argument).ty);
        if !self.has_room(head.span) {
            return Some(build::error(head.span));
        }
        let text = Printer::new(&self.terms, &self.types, Notation::Ml).full(ty);
        self.terms.spend(text.len());
        Some(build::literal(Literal::Str(text.into()), head.span))
    }

    /// `Primitive.ml_length`.
    pub(super) fn ml_length(&mut self, span: Span) -> Expr {
        let of_list = self.library_value("List", "length");
        self.lengths.functions = Some((of_list, self.library_value("Str", "length")));
        let argument = self.terms.fresh();
        self.lengths.undecided.push((argument, span));
        build::expr(ExprKind::Variable(of_list), self.terms.function(argument, Term::INT), span)
    }

    /// Before a binding is generalised: each `length` in it, from the one numbered `first`, takes a
    /// list, unless it is given a string or the binding's surroundings may yet decide.
    pub(super) fn settle_lengths(&mut self, first: usize, start: Birth) {
        for (argument, span) in self.lengths.undecided.split_off(first) {
            match self.terms.head(argument) {
                Some(Head::Str) => {}
                None if !self.terms.is_variable_since(argument, start) => {
                    self.lengths.undecided.push((argument, span));
                }
                _ => {
                    let element = self.terms.fresh();
                    let list = self.terms.list(element);
                    self.expect(argument, Reason::Length.wants(list), span);
                }
            }
        }
    }
}
