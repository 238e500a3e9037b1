//! Types that do not agree: what was expected, why, and the likely fix.

use super::counted;
use super::hints::LOOSE_PIPE;
use crate::check::Checker;
use crate::check::expressions::passing::Carrier;
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::print::Printer;
use crate::check::infer::terms::{Class, Shape, Term};
use crate::check::infer::unify::Clash;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

impl Checker<'_> {
    pub fn mismatch(
        &self,
        found: Term,
        expected: Expected,
        clash: Clash,
        span: Span,
    ) -> Diagnostic {
        let mut printer = self.printer();
        let message = match clash {
            Clash::Infinite { variable, within } => {
                let (variable, within) = (printer.brief(variable), printer.brief(within));
                format!("this needs an infinite type: `{variable}` would have to be `{within}`")
            }
            Clash::Outside { class: Class::Comparable | Class::Ordered, ty, .. } => {
                let verb = if self.terms.as_function(ty).is_some() { "is" } else { "holds" };
                format!("`{}` {verb} a function, so it cannot be compared", printer.brief(ty))
            }
            Clash::Different(..) | Clash::Outside { .. } => {
                let [wanted, found] = [expected.ty, found].map(|ty| self.noun(ty, &mut printer));
                match expected.reason {
                    Reason::Subject(_) => format!("this pattern matches {found}, not {wanted}"),
                    Reason::Piped(_) => format!("this takes {wanted}, but `|>` gives it {found}"),
                    _ => format!("expected {wanted}, found {found}"),
                }
            }
        };
        let mut error = Diagnostic::error(span, message);
        error.labels.extend(self.why(expected, found, span, &mut printer));
        if self.rules.gives_hints {
            let function = match expected.reason {
                Reason::Argument { function, .. } => function,
                _ => span,
            };
            error.help = self
                .hidden_recursion(function)
                .or_else(|| self.advice(found, expected, clash, span));
        }
        match clash {
            Clash::Different(left, right) => self.blame_guess(error, &[left, right]),
            Clash::Infinite { .. } | Clash::Outside { .. } => self.blame_guess(error, &[found]),
        }
    }

    /// A type as a message names it.
    fn noun(&self, ty: Term, printer: &mut Printer<'_>) -> String {
        match self.terms.shape(ty) {
            Shape::Variable(Class::Numeric) => self.rules.notation.number.into(),
            Shape::Variable(Class::Ordered) => Class::Ordered.description().into(),
            _ => format!("`{}`", printer.brief(ty)),
        }
    }

    /// The label that says why the type is expected.
    fn why(
        &self,
        expected: Expected,
        found: Term,
        here: Span,
        printer: &mut Printer<'_>,
    ) -> Option<(Span, String)> {
        let agree = |earlier: &str, all: &str| format!("{earlier}, and {all} must have one type");
        Some(match expected.reason {
            Reason::None | Reason::Member(None) => return None,
            Reason::Annotation(at) => (at, "expected because of this annotation".into()),
            Reason::Argument { function, function_type, position } => {
                let (ty, nth) = (printer.brief(function_type), ordinal(position + 1));
                (function, format!("in the {nth} argument of this function, of type `{ty}`"))
            }
            Reason::Piped(at) => (at, format!("this is {}", self.noun(found, printer))),
            Reason::Recursion(at) => {
                (at, "a recursive function has one type throughout its definition".into())
            }
            Reason::EarlierBranch(at) => (at, agree("this is the other branch", "both")),
            Reason::EarlierArm(at) => (at, agree("this is an earlier arm", "all arms")),
            Reason::EarlierElement(at) => (at, agree("this is an earlier element", "all elements")),
            Reason::EarlierAlternative(at) => (at, agree("another alternative binds it", "both")),
            Reason::Subject(at) => (at, "this is the value that is matched".into()),
            Reason::Tail(at) => {
                (at, "`::` puts this element in front of a list of its kind".into())
            }
            Reason::Test(at) => {
                (at, "a test is a `bool`, unless it is marked `#[test(fails = \"...\")]`".into())
            }
            Reason::Member(Some(at)) => (at, "its type is declared here".into()),
            Reason::RightOperand { operator, left } if is_overloaded(operator) => {
                let ty = self.noun(expected.ty, printer);
                (left, format!("the other operand is {ty}, and both must have one type"))
            }
            Reason::BindOkBody(Carrier::Option, at) => {
                (at, "`bind?` passes on a `None` from here, so its body must be an `Option`".into())
            }
            Reason::BindOkBody(Carrier::Result | Carrier::Unknown, at) => {
                (at, "`bind?` passes on an `Err` from here, so its body must be a `Result`".into())
            }
            reason => (here, format!("this is {}", self.role(reason)?)),
        })
    }

    /// What the expression at hand is, in a few words.
    pub fn role(&self, reason: Reason) -> Option<String> {
        let fixed = match reason {
            Reason::None => return None,
            Reason::Argument { function, position, .. } => {
                let function = self.quoted(function).unwrap_or_else(|| "the function".into());
                return Some(format!("the {} argument of {function}", ordinal(position + 1)));
            }
            Reason::LeftOperand { operator, .. } | Reason::RightOperand { operator, .. }
                if self.rules.gives_hints =>
            {
                return Some(format!("an operand of `{}`", operator.spelling()));
            }
            Reason::LeftOperand { .. } | Reason::RightOperand { .. } => "an operand",
            Reason::Prefix(UnaryOperator::Not) => "the operand of `!`",
            Reason::Prefix(_) => "negated",
            Reason::Annotation(_) => "annotated",
            Reason::Applied => "applied to an argument",
            Reason::Piped(_) => "given a value by `|>`",
            Reason::Recursion(_) => "in a recursive definition",
            Reason::Condition => "the condition of an `if`",
            Reason::Guard => "a guard",
            Reason::Filter => "a condition of the comprehension",
            Reason::Generator => "what a generator takes its elements from",
            Reason::RangeBound => "a bound of a range",
            Reason::Indexed => "what `.[...]` reads from",
            Reason::Index => "an index",
            Reason::EarlierBranch(_) => "the other branch",
            Reason::EarlierArm(_) => "a later arm",
            Reason::EarlierElement(_) => "a later element",
            Reason::EarlierAlternative(_) => "bound by another alternative too",
            Reason::Subject(_) => "a pattern",
            Reason::Tail(_) => "the rest of the list",
            Reason::Member(_) => "a declared part",
            Reason::Overloaded(id) => {
                let overload = &self.overloads.uses[id];
                let name = self.quoted(overload.span).unwrap_or_else(|| "a function".into());
                return Some(format!("{name}, which takes {}", overload.takes));
            }
            Reason::Test(_) => "the result of a test",
            Reason::AfterPrefix => "the rest of a string",
            Reason::BindOkValue(Carrier::Option) => "the value of a `bind?` that gives an `Option`",
            Reason::BindOkValue(_) => "the value of a `bind?`, whose `Err` is passed on as it is",
            Reason::BindOkBody(..) => "the body of a `bind?`",
        };
        Some(fixed.to_owned())
    }

    /// `function` takes only `taken` arguments, and `extra` is one more.
    pub fn too_many_arguments(
        &self,
        (function, ty): (Span, Term),
        taken: usize,
        extra: Span,
    ) -> Diagnostic {
        let name = self.quoted(function).unwrap_or_else(|| "this".into());
        let is_bracketed = self.rules.gives_hints && self.sources.text(extra).starts_with('[');
        let index = self.how_to_index(ty).filter(|_| is_bracketed);
        let ty = self.noun(ty, &mut self.printer());
        if taken == 0 {
            return Diagnostic::error(function, format!("{name} is {ty}, not a function"))
                .label(extra, "but it is given this argument")
                .help(match self.follows_pipe(function) {
                    true => LOOSE_PIPE,
                    false => index.unwrap_or("is an operator or a comma missing between them?"),
                });
        }
        let takes = counted(taken, "argument");
        Diagnostic::error(extra, format!("too many arguments: {name} takes {takes}"))
            .label(function, format!("its type is {ty}"))
            .help(self.hidden_recursion(function).unwrap_or_else(|| {
                let before = self.sources.text(Span { start: 0, end: extra.start, ..extra });
                String::from(match is_bracketed && before.ends_with(char::is_alphanumeric) {
                    true => "`items[1]` is two arguments: an array has `items.[1]`, and a list `List.nth 1 items`",
                    false => "an argument that is itself a call needs parentheses, as in `f (g x)`",
                })
            }))
    }
}

fn is_overloaded(operator: BinaryOperator) -> bool {
    !matches!(operator, BinaryOperator::And | BinaryOperator::Or | BinaryOperator::Concat)
}

fn ordinal(number: usize) -> String {
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{suffix}")
}
