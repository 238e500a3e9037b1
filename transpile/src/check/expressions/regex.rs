//! `Regex.new`, whose pattern is a literal so that a mistake in it is found at compile time.

use crate::check::draft::{Expr, ExprKind};
use crate::check::infer::terms::{Head, Term};
use crate::check::{Checker, draft};
use crate::diagnostic::Diagnostic;
use crate::literal::Literal;
use crate::regex;
use crate::source::Span;
use crate::syntax::span_in_string;

impl Checker<'_> {
    /// The Core for `Regex.new pattern`, of the type `ty`: the pattern beside its automaton.
    pub fn new_regex(&mut self, pattern: Expr, ty: Term, span: Span) -> Expr {
        let ExprKind::Literal(Literal::Str(text)) = &*pattern.kind else {
            if self.terms.head(pattern.ty) == self.terms.head(Term::STR) {
                self.error(|_| not_a_literal(pattern.span));
            }
            return draft::error(span);
        };
        let automaton = match regex::compile(text) {
            Ok(automaton) => draft::literal(Literal::Str(automaton.into()), pattern.span),
            Err(error) => {
                self.error(|checker| {
                    bad_pattern(
                        span_in_string(checker.sources, pattern.span, error.range.clone()),
                        error,
                    )
                });
                return draft::error(span);
            }
        };
        let pair = self.terms.structure(Head::Vector, &[Term::STR; 2]);
        let payload = draft::expr(ExprKind::Vector(vec![pattern, automaton]), pair, span);
        draft::expr(ExprKind::Construct { constructor: 0, payload: Some(payload) }, ty, span)
    }
}

fn bad_pattern(span: Span, error: regex::Error) -> Diagnostic {
    let diagnostic =
        Diagnostic::error(span, format!("this pattern can't be used: {}", error.message));
    error.help.into_iter().fold(diagnostic, Diagnostic::help)
}

fn not_a_literal(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`Regex.new` needs its pattern as a string literal").help(
        "patterns are compiled with the program: write `Regex.new r#\"\\d+\"#`, and pass the `Regex` around",
    )
}
