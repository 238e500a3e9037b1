//! Types that do not agree: what was expected, why, and the likely fix.

use super::counted;
use crate::check::Checker;
use crate::check::expressions::passing::Carrier;
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::print::Printer;
use crate::check::infer::terms::{Class, Head, Shape, Term};
use crate::check::infer::unify::Clash;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};
use crate::types::{DataId, Scalar};

const LOOSE_PIPE: &str =
    "`|>` takes all that follows as its function: to go on with its result, write `(x |> f) + 1`";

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
        error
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

    /// For a function without `rec` that means to call itself, and reaches an older one instead.
    fn hidden_recursion(&self, call: Span) -> Option<String> {
        let name = self.sources.text(call).split([' ', '(']).next()?;
        let is_own_name = self.scope.defining.iter().any(|(own, _)| &**own == name);
        is_own_name.then(|| {
            format!("this `{name}` is an earlier one; to call itself, a function needs `rec`")
        })
    }

    fn advice(&self, found: Term, expected: Expected, clash: Clash, span: Span) -> Option<String> {
        let (wanted, given) = match clash {
            Clash::Infinite { .. } => {
                return Some(
                    "look for a missing or extra argument, or `::` in place of `++`".into(),
                );
            }
            Clash::Outside { class: Class::Comparable | Class::Ordered, .. } => {
                let general = "`==`, `<` and `compare` need data without functions";
                return self.missing_arguments(found, expected).or(Some(general.into()));
            }
            Clash::Different(wanted, given) => (wanted, given),
            Clash::Outside { .. } => (expected.ty, found),
        };
        if matches!(expected.reason, Reason::LeftOperand { .. })
            && self.arity(found) > 0
            && self.follows_pipe(span)
        {
            return Some(LOOSE_PIPE.into());
        }
        (self.operator_advice(found, expected.reason).map(str::to_owned))
            .or_else(|| self.version_for_other_numbers(wanted, given, expected))
            .or_else(|| self.function_out_of_place(found, expected))
            .or_else(|| self.missing_arguments(found, expected))
            .or_else(|| self.vector_for_arguments(found, expected))
            .or_else(|| self.mixed_numbers(wanted, given, span))
            .or_else(|| self.beside_decimal(wanted, given, expected, span))
            .or_else(|| self.conversion(wanted, given, found, expected).map(str::to_owned))
    }

    fn follows_pipe(&self, span: Span) -> bool {
        self.sources.text(Span { start: 0, end: span.start, ..span }).trim_end().ends_with("|>")
    }

    fn operator_advice(&self, found: Term, reason: Reason) -> Option<&'static str> {
        use BinaryOperator::*;
        let (Reason::LeftOperand { operator, .. } | Reason::RightOperand { operator, .. }) = reason
        else {
            let is_element = matches!(reason, Reason::Tail(_))
                && self.terms.head(found) != Some(Head::Data(DataId::LIST));
            return is_element.then_some("a chain of `::` ends in a list, as in `a :: b :: []`");
        };
        let is_left = matches!(reason, Reason::LeftOperand { .. });
        Some(match (operator, self.terms.head(found)?) {
            (Add | Append, Head::Str) => {
                "strings are joined with `^`; `show` gives any value as text"
            }
            (Add | Concat, Head::Data(DataId::LIST)) => "lists are joined with `++`",
            (Subtract, Head::Function) if is_left => {
                "`f -1` is a subtraction: to pass a negative number, write `f (-1)`"
            }
            (Concat, Head::Scalar(_)) => "`^` joins strings: `to_str` gives this as text",
            (Concat, Head::Int | Head::Float) => {
                "`^` joins strings: `show` gives a number as text, and `Math.pow` raises to a power"
            }
            (Add | Subtract, Head::Scalar(Scalar::Date)) => {
                "count with `Date.add_days` and `Date.days_between`"
            }
            (Add | Subtract, Head::Scalar(Scalar::Instant)) => {
                "count with `Instant.add_millis` and `Instant.to_millis`"
            }
            (Add | Append | Concat, Head::Array) => "arrays are joined with `Array.append`",
            _ => return None,
        })
    }

    /// For `abs 1.5`.
    fn version_for_other_numbers(
        &self,
        wanted: Term,
        given: Term,
        expected: Expected,
    ) -> Option<String> {
        let Reason::Argument { function, .. } = expected.reason else { return None };
        let heads = (self.terms.head(wanted)?, self.terms.head(given)?);
        let (numbers, instead) = match (self.sources.text(function), heads) {
            ("abs", (Head::Int, Head::Float)) => ("floats", "Math.abs"),
            ("List.sum", (Head::Int, Head::Float)) => ("floats", "List.sum_floats"),
            ("abs" | "Math.abs", (_, Head::DECIMAL)) => ("decimals", "Decimal.abs"),
            ("List.sum" | "List.sum_floats", (_, Head::DECIMAL)) => ("decimals", "Decimal.sum"),
            ("Math.round", (_, Head::DECIMAL)) => ("decimals", "Decimal.round"),
            ("Math.to_fixed", (_, Head::DECIMAL)) => ("decimals", "Decimal.to_fixed"),
            _ => return None,
        };
        Some(format!("on {numbers}, this is `{instead}`"))
    }

    /// For `List.map list (fn ...)`.
    fn function_out_of_place(&self, found: Term, expected: Expected) -> Option<String> {
        let Reason::Argument { function_type, position: 1.., .. } = expected.reason else {
            return None;
        };
        let (first, _) = self.terms.as_function(function_type)?;
        let is_swapped = self.arity(found) > 0 && self.arity(first) == self.arity(found);
        (is_swapped && self.arity(expected.ty) == 0).then(|| {
            "the function comes first and the data last; or this one needs more arguments".into()
        })
    }

    /// For a function where its result would do.
    fn missing_arguments(&self, found: Term, expected: Expected) -> Option<String> {
        let extra = self.arity(found).checked_sub(self.arity(expected.ty)).filter(|&it| it > 0)?;
        let is_value = !matches!(expected.reason, Reason::Subject(_) | Reason::Piped(_));
        let noun = if extra == 1 { "argument" } else { "arguments" };
        is_value.then(|| format!("this function may need {extra} more {noun}"))
    }

    /// For `f (a, b)` where `f a b` is meant.
    fn vector_for_arguments(&self, found: Term, expected: Expected) -> Option<String> {
        let Reason::Argument { function_type, position: 0, .. } = expected.reason else {
            return None;
        };
        let is_vector = self.terms.head(found) == Some(Head::Vector);
        (is_vector && self.terms.parts(found).len() == self.arity(function_type))
            .then(|| "arguments are separated by spaces: write `f a b`, not `f (a, b)`".into())
    }

    fn mixed_numbers(&self, wanted: Term, given: Term, span: Span) -> Option<String> {
        let text = self.sources.text(span);
        let fix = match (self.terms.head(wanted)?, self.terms.head(given)?) {
            (Head::Float, Head::Int) if text.parse::<i64>().is_ok() => format!("write `{text}.0`"),
            (Head::Float, Head::Int) => "convert with `int_to_float`".to_owned(),
            (Head::Int, Head::Float) => {
                "convert with `int_to_float` or `float_to_int`, or annotate \
                 a parameter with `[float]`"
                    .to_owned()
            }
            _ => return None,
        };
        Some(format!("`int` and `float` do not mix: {fix}"))
    }

    /// For an `int` or a `float` where a `decimal` is, or the other way round.
    fn beside_decimal(
        &self,
        wanted: Term,
        given: Term,
        expected: Expected,
        span: Span,
    ) -> Option<String> {
        let (other, place) =
            match (self.terms.head(wanted)?, self.terms.head(given)?, expected.reason) {
                (Head::DECIMAL, other, _) => (other, Some(span)),
                (other, Head::DECIMAL, Reason::RightOperand { left, .. }) => (other, Some(left)),
                (other, Head::DECIMAL, _) => (other, None),
                _ => return None,
            };
        let name = match other {
            Head::Int => "int",
            Head::Float => "float",
            _ => return None,
        };
        let is_number = |text: &&str| {
            text.trim_start_matches('-').starts_with(|it: char| it.is_ascii_digit())
                && text.replace('_', "").parse::<f64>().is_ok()
        };
        let fix = match place.map(|place| self.sources.text(place)).filter(is_number) {
            Some(number) => format!("write `{number}d`"),
            None if place.is_some() => format!("convert with `Decimal.from_{name}`"),
            None => format!(
                "convert with `Decimal.to_{name}`, or annotate a parameter with `[decimal]`"
            ),
        };
        Some(format!("`decimal` and `{name}` do not mix: {fix}"))
    }

    fn conversion(
        &self,
        wanted: Term,
        given: Term,
        found: Term,
        expected: Expected,
    ) -> Option<&'static str> {
        let is_number = matches!(self.terms.shape(wanted), Shape::Variable(Class::Numeric));
        let wanted = self.terms.head(wanted).or(is_number.then_some(Head::Int))?;
        let is_whole_value = self.terms.find(given) == self.terms.find(found)
            && !matches!(expected.reason, Reason::Subject(_));
        Some(match (wanted, self.terms.head(given)?) {
            (Head::Data(left), Head::Data(right))
                if left != right
                    && self.known.types.data[left].name == self.known.types.data[right].name =>
            {
                "these are two types with one name, declared in different places"
            }
            _ if !is_whole_value => return None,
            (Head::Str, Head::Int | Head::Float | Head::Bool) => "`show` gives a value as text",
            (Head::Str, Head::Scalar(_)) => "`to_str` gives a value as plain text",
            (Head::DECIMAL, Head::Str) => "`Decimal.parse` reads a decimal",
            (Head::Scalar(_), Head::Str) => "`Date.parse` and `Instant.parse` read one from text",
            (Head::Array, Head::Data(DataId::LIST)) => {
                "convert with `Array.from_list`; `List.nth` reads one element of a list"
            }
            (Head::Array, Head::Str) => "`Str.slice` reads a part of a string",
            (Head::Data(DataId::LIST), Head::Array) => "convert with `Array.to_list`",
            (Head::Int | Head::Float, Head::Str) => "`Str.to_int` and `Str.to_float` read a number",
            (Head::Bool, Head::Int) => "a number is not a truth value: compare it, as in `n != 0`",
            (Head::Data(DataId::OPTION), Head::Data(DataId::RESULT)) => "use `Result.to_option`",
            (_, Head::Data(DataId::OPTION))
                if matches!(expected.reason, Reason::BindOkBody(Carrier::Unknown, _)) =>
            {
                "`bind?` takes a value of unknown type for a `Result`: annotate the parameter, as in `x [Option 'a]`"
            }
            (Head::Data(DataId::RESULT), Head::Data(DataId::OPTION)) => {
                "use `Option.to_result error`"
            }
            (Head::Data(DataId::OPTION), _) => "a value that is present is written `Some value`",
            (Head::Data(DataId::RESULT), _) => "a success is written `Ok value`",
            (_, Head::Data(DataId::OPTION)) => {
                "it may be `None`: use a `switch`, or `Option.with_default`"
            }
            (_, Head::Data(DataId::RESULT)) => "it may be an `Err`: use `bind?`, or a `switch`",
            _ => return None,
        })
    }

    /// How many arguments a value of this type is known to take.
    fn arity(&self, ty: Term) -> usize {
        std::iter::successors(self.terms.as_function(ty), |&(_, it)| self.terms.as_function(it))
            .count()
    }

    /// `function` takes only `taken` arguments, and `extra` is one more.
    pub fn too_many_arguments(
        &self,
        (function, ty): (Span, Term),
        taken: usize,
        extra: Span,
    ) -> Diagnostic {
        let name = self.quoted(function).unwrap_or_else(|| "this".into());
        let ty = self.noun(ty, &mut self.printer());
        if taken == 0 {
            return Diagnostic::error(function, format!("{name} is {ty}, not a function"))
                .label(extra, "but it is given this argument")
                .help(match self.follows_pipe(function) {
                    true => LOOSE_PIPE,
                    false => "is an operator or a comma missing between them?",
                });
        }
        let takes = counted(taken, "argument");
        Diagnostic::error(extra, format!("too many arguments: {name} takes {takes}"))
            .label(function, format!("its type is {ty}"))
            .help(self.hidden_recursion(function).unwrap_or_else(|| {
                "an argument that is itself a call needs parentheses, as in `f (g x)`".to_owned()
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
