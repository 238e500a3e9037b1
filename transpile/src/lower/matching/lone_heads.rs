//! The tests that are no `switch`: a prefix, a literal that needs `==`, and alternatives that are matched apart.

use super::{Goal, Matcher, Miss, Subject};
use crate::core::Pattern;
use crate::ir::{Atom, Exit};
use crate::literal::Literal;
use crate::lower::Lowerer;
use crate::lower::decision::Alternative;
use crate::lower::decision_graph::{Branch, Head, Node};
use crate::primitive::{Primitive, TextPrimitive};
use crate::source::Span;
use crate::types::Type;
use std::rc::Rc;

impl<'a> Lowerer<'a> {
    /// The test for a head that stands alone.
    pub(super) fn ask(
        &mut self,
        matcher: &mut Matcher<'a, '_>,
        subject: Atom,
        branch: &Branch,
        default: Node,
    ) -> Exit {
        let span = matcher.span;
        let answer = match &branch.heads[0] {
            Head::Nested(nested) => {
                return self.nested_match(
                    matcher,
                    subject,
                    matcher.nested[*nested],
                    branch,
                    default,
                );
            }
            Head::Prefix(prefix) => {
                self.with_prefix(TextPrimitive::StartsWith, prefix, &subject, Type::BOOL, span)
            }
            Head::Literal(literal) => {
                self.equal(vec![subject.clone(), Atom::Literal(literal.clone())], span)
            }
            Head::Constructor(_) => unreachable!("a constructor does not stand alone"),
        };
        let Atom::Local(condition) = answer else { unreachable!("a primitive gives a local") };
        let then = self.block(|this| {
            if let Head::Prefix(prefix) = &branch.heads[0] {
                let rest =
                    this.with_prefix(TextPrimitive::DropPrefix, prefix, &subject, Type::STR, span);
                matcher.given.insert(branch.fields[0], rest);
            }
            this.go_to(matcher, branch.next)
        });
        Exit::If { condition, then, otherwise: self.block(|this| this.go_to(matcher, default)) }
    }

    fn with_prefix(
        &mut self,
        primitive: TextPrimitive,
        prefix: &Rc<str>,
        text: &Atom,
        ty: Type,
        span: Span,
    ) -> Atom {
        let operands = vec![Atom::Literal(Literal::Str(prefix.clone())), text.clone()];
        self.code.primitive(Primitive::Text(primitive), operands, ty, span).into()
    }

    fn nested_match(
        &mut self,
        matcher: &mut Matcher<'a, '_>,
        subject: Atom,
        pattern: &'a Pattern,
        branch: &Branch,
        default: Node,
    ) -> Exit {
        let (hit, miss, span) = (self.code.label(), self.code.label(), matcher.span);
        let goal =
            if branch.fields.is_empty() { Goal::Check(hit) } else { Goal::Bind(hit, pattern) };
        let alternative = |pattern| Alternative { pattern, arm: 0, is_guarded: false };
        let alternatives: Vec<_> = pattern.parts().into_iter().map(alternative).collect();
        let matched = self.block(|this| {
            let subject = Subject::Whole(subject);
            let body = this
                .block(|it| it.run_match(subject, &alternatives, goal, Miss::Break(miss), span));
            let results = this.give(matcher, &branch.fields);
            match this.code.join(hit, results, body) {
                Ok(()) => this.go_to(matcher, branch.next),
                Err(exit) => exit,
            }
        });
        match self.code.join(miss, Vec::new(), matched) {
            Ok(()) => self.go_to(matcher, default),
            Err(exit) => exit,
        }
    }
}
