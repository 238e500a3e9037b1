//! List comprehensions, as local functions that loop in constant stack and make no closures.
//!
//! With one generator, `[e | p <- list, test]` builds its result from the front:
//!
//! ```text
//! bind rec each items <- switch items =>
//!   | [] -> []
//!   | p :: rest -> if test then e :: each rest else each rest
//!   | _ :: rest -> each rest
//! end in each list
//! ```
//!
//! With more, each loop adds to a reversed result, which is turned round at the end.

use crate::check::Checker;
use crate::check::draft::{self, Temporary};
use crate::check::draft::{Arm, Expr, ExprKind, Pattern, PatternKind};
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Head, Term};
use crate::check::patterns::is_irrefutable;
use crate::deep::deep;
use crate::source::Span;
use crate::syntax::ast;
use crate::types::DataId;

enum Qualifier {
    Generator(Pattern, Expr),
    Filter(Expr),
}

/// What is left of a comprehension to translate.
struct Remainder {
    qualifiers: std::vec::IntoIter<Qualifier>,
    element: Expr,
    is_reversed: bool,
    ty: Term,
    span: Span,
}

impl Checker<'_> {
    pub fn comprehension(
        &mut self,
        element: &ast::Expr,
        qualifiers: &[ast::Qualifier],
        expected: Expected,
        span: Span,
    ) -> Expr {
        let list = self.shaped(Head::Data(DataId::LIST), 1, expected, span);
        let mark = self.scope.locals.mark();
        let qualifiers: Vec<Qualifier> =
            qualifiers.iter().map(|qualifier| self.qualifier(qualifier, span)).collect();
        let element = self.check(element, self.part(list, 0));
        self.leave(mark, span);

        let generators = qualifiers.iter().filter(|it| matches!(it, Qualifier::Generator(..)));
        let is_reversed = generators.count() > 1;
        let (qualifiers, ty) = (qualifiers.into_iter(), list.ty);
        let remainder = Remainder { qualifiers, element, is_reversed, ty, span };
        let mut result = self.add_elements(remainder, draft::list(Vec::new(), None, ty, span));
        if is_reversed {
            result = self.call_list_function("reverse", vec![result], ty, span);
        }
        self.agree(result, expected)
    }

    fn qualifier(&mut self, qualifier: &ast::Qualifier, whole: Span) -> Qualifier {
        match qualifier {
            ast::Qualifier::Filter(test) => {
                Qualifier::Filter(self.check(test, Reason::Filter.wants(Term::BOOL)))
            }
            ast::Qualifier::Generator { pattern, list } => {
                let element = self.terms.fresh();
                let ty = self.terms.list(element);
                let list = self.check(list, Reason::Generator.wants(ty));
                let matched = Reason::Subject(list.span).wants(element);
                let (pattern, variables) = self.pattern(pattern, matched);
                self.enter(&variables, whole.start);
                Qualifier::Generator(pattern, list)
            }
        }
    }

    /// The elements that `remainder` yields, in front of `others`, which is small enough to copy.
    fn add_elements(&mut self, mut remainder: Remainder, others: Expr) -> Expr {
        let span = remainder.span;
        deep(|| match remainder.qualifiers.next() {
            None => draft::list(vec![remainder.element], Some(others), remainder.ty, span),
            Some(Qualifier::Filter(test)) => {
                draft::branch(test, self.add_elements(remainder, others.clone()), others, span)
            }
            Some(Qualifier::Generator(pattern, list)) => {
                self.generator(pattern, list, remainder, others)
            }
        })
    }

    fn generator(&mut self, pattern: Pattern, list: Expr, inner: Remainder, others: Expr) -> Expr {
        let (ty, span, list_type) = (inner.ty, inner.span, list.ty);
        let found = inner.is_reversed.then(|| self.temporary("found", ty, span));
        let items = self.temporary("items", list_type, span);
        let loop_type = self.terms.function(list_type, ty);
        let each_type =
            if found.is_some() { self.terms.function(ty, loop_type) } else { loop_type };
        let each = self.temporary("each", each_type, span);
        let again = |found: Option<Expr>, items: Expr| {
            draft::apply(each.read(), found.into_iter().chain([items]).collect(), ty, span)
        };
        let cons = |head, tail: Temporary| {
            draft::pattern(PatternKind::Cons { head, tail: tail.pattern() }, list_type, span)
        };

        let (start, end) = match found {
            Some(found) => (Some(others), found.read()),
            None => (None, others),
        };
        let mut arms: Vec<Arm> =
            vec![draft::arm(draft::pattern(PatternKind::Nil, list_type, span), end)];
        let rest = self.temporary("rest", list_type, span);
        let step = match found {
            Some(found) => again(Some(self.add_elements(inner, found.read())), rest.read()),
            None => self.add_elements(inner, again(None, rest.read())),
        };
        let skipped = draft::pattern(PatternKind::Wildcard, pattern.ty, span);
        let can_miss = !is_irrefutable(&pattern);
        arms.push(draft::arm(cons(pattern, rest), step));
        if can_miss {
            let rest = self.temporary("rest", list_type, span);
            let skip = again(found.map(Temporary::read), rest.read());
            arms.push(draft::arm(cons(skipped, rest), skip));
        }

        let lambda = |parameter: Temporary, body, ty| {
            draft::expr(ExprKind::Lambda { parameter: parameter.pattern(), body }, ty, span)
        };
        let body = draft::expr(ExprKind::Match { subject: items.read(), arms }, ty, span);
        let mut function = lambda(items, body, loop_type);
        if let Some(found) = found {
            function = lambda(found, function, each_type);
        }
        draft::scoped(vec![each.bind(function)], again(start, list), span)
    }
}
