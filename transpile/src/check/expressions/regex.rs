//! `Regex.new`, whose pattern is a literal so that a mistake in it is found at compile time.

use crate::check::draft::{Expr, ExprKind};
use crate::check::infer::terms::Term;
use crate::check::{Checker, draft};
use crate::core::VariableId;
use crate::diagnostic::Diagnostic;
use crate::literal::Literal;
use crate::source::Span;

impl Checker<'_> {
    /// The Core for `Regex.new pattern`, of the type `ty`. `new` is the library's definition.
    pub fn new_regex(&mut self, new: VariableId, pattern: Expr, ty: Term, span: Span) -> Expr {
        let ExprKind::Literal(Literal::Str(_)) = &*pattern.kind else {
            if self.terms.head(pattern.ty) == self.terms.head(Term::STR) {
                self.error(|_| not_a_literal(pattern.span));
            }
            return draft::error(span);
        };
        let function = self.terms.function(Term::STR, ty);
        let function = draft::Temporary { variable: new, ty: function, span }.read();
        draft::apply(function, vec![pattern], ty, span)
    }
}

fn not_a_literal(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`Regex.new` needs its pattern as a string literal").help(
        "patterns are compiled with the program: write `Regex.new r#\"\\d+\"#`, and pass the `Regex` around",
    )
}
