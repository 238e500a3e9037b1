//! `bind?`, which passes on an `Err` or a `None`.

use crate::check::Checker;
use crate::check::draft::{self, Binding, Expr, ExprKind, Pattern, PatternKind, Temporary};
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Head, Term};
use crate::deep::deep;
use crate::source::Span;
use crate::syntax::ast::{self, ExprKind as Form};
use crate::types::DataId;

/// The type that a `bind?` takes apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carrier {
    Result,
    Option,
    /// Nothing has told, so it is taken for a `Result`.
    Unknown,
}

impl Carrier {
    /// The constructor that goes on to the body, and the one that is passed on.
    fn constructors(self) -> (usize, usize) {
        if self == Carrier::Option { (1, 0) } else { (0, 1) }
    }

    /// With the number of its type's parameters.
    fn head(self) -> (Head, usize) {
        match self {
            Carrier::Option => (Head::Data(DataId::OPTION), 1),
            Carrier::Result | Carrier::Unknown => (Head::Data(DataId::RESULT), 2),
        }
    }
}

impl Checker<'_> {
    /// `bind? p <- value in body` is `switch value => | Ok p -> body | Err e -> Err e end`, or
    /// the same with `Some` and `None`.
    pub fn bind_ok(
        &mut self,
        parameter: &ast::Parameter,
        value: &ast::Expr,
        body: &ast::Expr,
        expected: Expected,
        span: Span,
    ) -> Expr {
        // The result's parts are not this binding's to generalise, so they are made before it starts.
        let parts = [self.terms.fresh(), self.terms.fresh()];
        let start = self.start();
        let mark = self.scope.type_variables.mark();
        let success = self.annotated(parameter).ty;
        let mut carrier = self.carrier_of(expected.ty);
        if carrier == Carrier::Unknown && builds_result(value) {
            carrier = Carrier::Result;
        }
        let inferred = (carrier == Carrier::Unknown).then(|| self.infer(value));
        if let Some(inferred) = &inferred {
            carrier = self.carrier_of(inferred.ty);
        }
        let (head, count) = carrier.head();
        let mut result = expected;
        if self.terms.head(expected.ty) != Some(head) {
            let is_error = self.terms.is_error(expected.ty)
                || inferred.as_ref().is_some_and(|it| self.terms.is_error(it.ty));
            let ty =
                if is_error { Term::ERROR } else { self.terms.structure(head, &parts[..count]) };
            result = Reason::None.wants(ty);
            if self.terms.is_unconstrained(expected.ty) {
                self.expect(ty, expected, span);
            }
        }
        let is_decided = !self.terms.is_unconstrained(self.part(result, 0).ty);
        let error = self.part(result, 1).ty;
        let subject_type = self.terms.structure(head, &[success, error][..count]);
        let wanted = Reason::BindOkValue(carrier).wants(subject_type);
        let subject = match inferred {
            Some(inferred) => self.agree(inferred, wanted),
            None => self.check(value, wanted),
        };
        self.scope.type_variables.forget(mark);
        let (payload, variables) = self.bound_pattern(&parameter.pattern, success, &subject);
        self.generalise(&variables, start);

        let locals = self.scope.locals.mark();
        self.enter(&variables, value.span.end);
        let reason =
            if is_decided { result.reason } else { Reason::BindOkBody(carrier, value.span) };
        let body = self.check(body, reason.wants(result.ty));
        self.leave(locals, span);
        self.expect(result.ty, expected, parameter.pattern.span.to(value.span));

        let (going_on, stopping) = carrier.constructors();
        let error = (count == 2).then(|| self.temporary("error", error, value.span));
        let passed =
            ExprKind::Construct { constructor: stopping, payload: error.map(Temporary::read) };
        let passed = draft::expr(passed, result.ty, value.span);
        let stopped =
            |ty| constructor_pattern(stopping, error.map(Temporary::pattern), ty, value.span);
        let payload_span = payload.span;
        let opened = constructor_pattern(going_on, Some(payload), subject_type, payload_span);
        if !variables.iter().any(|&it| self.terms.is_generic(self.known.variables[it].ty)) {
            let arms = vec![draft::arm(opened, body), draft::arm(stopped(subject_type), passed)];
            return draft::expr(ExprKind::Match { subject, arms }, result.ty, span);
        }

        // Only a `Let` binds polymorphic names, so the test and the binding are separate steps.
        self.terms.generalise(subject_type, start.birth);
        let whole = self.temporary("", subject_type, value.span);
        let tested = Temporary { ty: self.terms.instantiate(subject_type), ..whole };
        let opened = Binding { pattern: opened, value: whole.read() };
        let otherwise = draft::pattern(PatternKind::Wildcard, tested.ty, span);
        let arms = vec![
            draft::arm(stopped(tested.ty), passed),
            draft::arm(otherwise, draft::scoped(vec![opened], body, span)),
        ];
        let test = draft::expr(ExprKind::Match { subject: tested.read(), arms }, result.ty, span);
        draft::scoped(vec![whole.bind(subject)], test, span)
    }

    fn carrier_of(&self, ty: Term) -> Carrier {
        match self.terms.head(ty) {
            Some(Head::Data(DataId::OPTION)) => Carrier::Option,
            Some(Head::Data(DataId::RESULT)) => Carrier::Result,
            _ => Carrier::Unknown,
        }
    }
}

/// Whether `value` may end in a written `Ok` or `Err`. It is then checked as a `Result` from the
/// start, so that an annotation can tell which record stands in it.
fn builds_result(value: &ast::Expr) -> bool {
    deep(|| match &*value.kind {
        Form::Constructor(path) => matches!(&*path.name.text, "Ok" | "Err"),
        Form::Parenthesised(last)
        | Form::Apply { function: last, .. }
        | Form::Function { body: last, .. }
        | Form::Binary { right: last, .. }
        | Form::Bind { body: last, .. }
        | Form::BindOk { body: last, .. } => builds_result(last),
        Form::If { then, otherwise, .. } => builds_result(then) || builds_result(otherwise),
        Form::Switch { arms, .. } => arms.iter().any(|arm| builds_result(&arm.body)),
        _ => false,
    })
}

fn constructor_pattern(
    constructor: usize,
    payload: Option<Pattern>,
    ty: Term,
    span: Span,
) -> Pattern {
    draft::pattern(PatternKind::Construct { constructor, payload }, ty, span)
}
