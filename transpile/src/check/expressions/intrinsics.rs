//! The names under `Primitive` that inference itself gives a meaning, for translated programs.
//!
//! - `Primitive.type_of value` is the type of `value`, as text.
//! - `Primitive.overloaded "what it takes" special general` is one of two functions with the same
//!   result: `special` if the argument turns out to have the type that it takes, or else `general`.

use std::rc::Rc;

use crate::check::Checker;
use crate::check::draft::{self, Expr, ExprKind};
use crate::check::infer::expected::Reason;
use crate::check::infer::terms::{Birth, Term};
use crate::check::names::scope::Meaning;
use crate::core::VariableId;
use crate::index::{Table, id};
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::syntax::ast::{self, Path};

id!(OverloadId);

#[derive(Debug, Default)]
pub struct Overloads {
    pub uses: Table<OverloadId, Overload>,
    /// Those whose argument's type may still be a variable.
    pub undecided: Vec<OverloadId>,
}

#[derive(Debug)]
pub struct Overload {
    /// The general function, until the special one has been found to fit.
    pub chosen: VariableId,
    special: VariableId,
    argument: Term,
    pub takes: Rc<str>,
    pub span: Span,
}

impl Checker<'_> {
    /// The primitive that `path` names, in a file that may use them.
    pub fn primitive(&self, path: &Path) -> Option<Primitive> {
        Primitive::named(self.intrinsic(path)?)
    }

    /// The `name` of `Primitive.name`, in a file that may write that.
    fn intrinsic<'p>(&self, path: &'p Path) -> Option<&'p str> {
        let module = path.module.as_ref().filter(|_| self.scope.is_trusted)?;
        (&*module.text == "Primitive").then_some(&path.name.text)
    }

    /// The value of an intrinsic at the head of a call, and how many of `arguments` it has used.
    pub fn intrinsic_call(
        &mut self,
        head: &ast::Expr,
        arguments: &[&ast::Expr],
    ) -> Option<(Expr, usize)> {
        let ast::ExprKind::Variable(path) = &*head.kind else { return None };
        match (self.intrinsic(path)?, arguments) {
            ("type_of", [value, ..]) => Some((self.type_of(value, head.span), 1)),
            ("overloaded", [takes, special, general, ..]) => {
                Some((self.overloaded([takes, special, general], head.span)?, 3))
            }
            _ => None,
        }
    }

    fn type_of(&mut self, value: &ast::Expr, span: Span) -> Expr {
        let ty = self.infer(value).ty;
        let ty = self.within_written_limit(ty, span);
        if !self.has_room(span) {
            return draft::error(span);
        }
        let text = self.printer().full(ty);
        self.terms.spend(text.len());
        draft::literal(Literal::Str(text.into()), span)
    }

    fn overloaded(&mut self, arguments: [&ast::Expr; 3], span: Span) -> Option<Expr> {
        use ast::ExprKind::{Literal as Written, Variable};
        let [Written(Literal::Str(takes)), Variable(special), Variable(general)] =
            arguments.map(|it| &*it.kind)
        else {
            return None;
        };
        let (special, chosen) = (self.resolve_value(special)?, self.resolve_value(general)?);
        let (_, result) = self.terms.as_function(self.known.variables[special].ty)?;
        let argument = self.terms.fresh();
        let id = self.overloads.uses.push(Overload {
            chosen,
            special,
            argument,
            takes: takes.clone(),
            span,
        });
        self.overloads.undecided.push(id);
        let ty = self.terms.function(argument, result);
        let variable = self.new_variable("".into(), ty, span);
        self.known.variables[variable].meaning = Meaning::Overloaded(id);
        Some(draft::expr(ExprKind::Variable(variable), ty, span))
    }

    /// Before a binding is generalised: decides the overloads in it, from the one numbered `first`,
    /// but for those that the binding's surroundings may yet decide.
    pub fn settle_overloads(&mut self, first: usize, start: Birth) {
        for id in self.overloads.undecided.split_off(first) {
            let Overload { chosen, special, argument, span, .. } = self.overloads.uses[id];
            let takes = self.terms.parts(self.known.variables[special].ty)[0];
            match self.terms.head(argument) {
                None if !self.terms.is_variable_since(argument, start) => {
                    self.overloads.undecided.push(id)
                }
                head if head == self.terms.head(takes) => self.overloads.uses[id].chosen = special,
                _ => {
                    let general = self.terms.instantiate(self.known.variables[chosen].ty);
                    let takes = self.terms.parts(general)[0];
                    self.expect(argument, Reason::Overloaded(id).wants(takes), span);
                }
            }
        }
    }
}
