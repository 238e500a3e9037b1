//! What was probably meant, where types do not agree.

use crate::check::Checker;
use crate::check::expressions::passing::Carrier;
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Class, Head, Shape, Term};
use crate::check::infer::unify::Clash;
use crate::source::Span;
use crate::syntax::ast::BinaryOperator;
use crate::types::{DataId, DataKind, Scalar};

pub(super) const LOOSE_PIPE: &str =
    "`|>` takes all that follows as its function: to go on with its result, write `(x |> f) + 1`";

impl Checker<'_> {
    /// For a function without `rec` that means to call itself, and reaches an older one instead.
    pub(super) fn hidden_recursion(&self, call: Span) -> Option<String> {
        let name = self.sources.text(call).split([' ', '(']).next()?;
        let is_own_name = self.scope.defining.iter().any(|(own, _)| &**own == name);
        is_own_name.then(|| {
            format!("this `{name}` is an earlier one; to call itself, a function needs `rec`")
        })
    }

    pub(super) fn advice(
        &self,
        found: Term,
        expected: Expected,
        clash: Clash,
        span: Span,
    ) -> Option<String> {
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
            .or_else(|| self.index_as_argument(wanted, given, span))
            .or_else(|| self.ordered_by_default(wanted, given, expected))
            .or_else(|| self.version_for_other_numbers(wanted, given, expected))
            .or_else(|| self.function_out_of_place(found, expected))
            .or_else(|| self.missing_arguments(found, expected))
            .or_else(|| self.vector_for_arguments(found, expected))
            .or_else(|| self.mixed_numbers(wanted, given, span))
            .or_else(|| self.beside_decimal(wanted, given, expected, span))
            .or_else(|| self.conversion(wanted, given, found, expected).map(str::to_owned))
    }

    pub(super) fn follows_pipe(&self, span: Span) -> bool {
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
                "strings are joined with `^`, or written with holes: `$\"{count} items\"`"
            }
            (Add | Concat, Head::Data(DataId::LIST)) => "lists are joined with `++`",
            (Subtract, Head::Function) if is_left => {
                "`f -1` is a subtraction: to pass a negative number, write `f (-1)`"
            }
            (And | Or, Head::Int) => {
                "`&&` and `||` take truth values; for bits there are `Bits.and` and `Bits.or`"
            }
            (Concat, Head::Scalar(_)) => "`^` joins strings: write `$\"total {x}\"`, or `to_str x`",
            (Concat, Head::Int | Head::Float) => {
                "`^` joins strings: write `$\"total {n}\"` or `show n`; for numbers there are `Math.pow` and `Bits.xor`"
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

    /// For `later today due`, after `let later a b <- a > b`.
    fn ordered_by_default(&self, wanted: Term, given: Term, expected: Expected) -> Option<String> {
        let Reason::Argument { function, .. } = expected.reason else { return None };
        let name = self.sources.text(function);
        let is_default = self.known.variables[self.value_in_scope(name)?].orders_ints_by_default;
        (is_default && self.terms.head(wanted)? == Head::Int && self.arity(given) == 0).then(|| {
            let ty = self.printer().brief(given);
            format!(
                "`<` and `>` take `int`s unless something says otherwise: annotate a parameter of \
                 `{name}` with `[{ty}]`, or use `compare`, which takes any type"
            )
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
            ("Math.pow", (_, Head::DECIMAL)) => ("decimals", "Decimal.pow"),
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
            (Head::Data(own), Head::Scalar(scalar)) | (Head::Scalar(scalar), Head::Data(own))
                if *self.known.types.data[own].name == *scalar.description().module =>
            {
                "these are two types with one name: one is built in, and the other is declared"
            }
            (Head::Data(data), _) if self.is_rounding(data) => {
                "a mode comes before the number, as in `Decimal.round 2 Decimal.HalfUp x`"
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

    fn is_rounding(&self, data: DataId) -> bool {
        let modes = self.library_module("Decimal").map(|it| &self.known.modules[it].public);
        modes.is_some_and(|it| it.constructors.values().any(|mode| mode.data == data))
    }

    /// How many arguments a value of this type is known to take.
    fn arity(&self, ty: Term) -> usize {
        std::iter::successors(self.terms.as_function(ty), |&(_, it)| self.terms.as_function(it))
            .count()
    }

    /// For `items[1]`, where `items` has the type `ty`.
    pub(super) fn how_to_index(&self, ty: Term) -> Option<&'static str> {
        Some(match self.terms.head(ty)? {
            Head::Array => "an element of an array is read with a dot: `items.[1]`",
            Head::Data(DataId::LIST) => {
                "a list has no `[index]`: `List.nth 1 items` gives an `Option`, and an `Array` has `items.[1]`"
            }
            Head::Str => "a string has no `[index]`: `Str.slice 1 2 text` gives a part of it",
            Head::Vector => "take a vector apart with `bind (a, b) <- ...`, `fst` or `snd`",
            Head::Data(data) => match self.known.types.data[data].kind {
                DataKind::Map => "`Map.get key map` gives the value of a key, as an `Option`",
                DataKind::Record => "a field is read as `record.name`",
                DataKind::Variant | DataKind::Set | DataKind::Regex => return None,
            },
            _ => return None,
        })
    }

    /// For an `items[1]` that has made `items` a function of a list, or is an argument by itself.
    fn index_as_argument(&self, wanted: Term, given: Term, span: Span) -> Option<String> {
        let text = &self.sources.files[span.file].text;
        if text.get(span.end as usize..).is_some_and(|after| after.starts_with('[')) {
            return self.how_to_index(given).map(str::to_owned);
        }
        let takes_list = |ty| {
            let parameter = self.terms.as_function(ty).map(|(parameter, _)| parameter);
            parameter.and_then(|it| self.terms.head(it)) == Some(Head::Data(DataId::LIST))
        };
        let indexed = [(wanted, given), (given, wanted)].into_iter().find(|it| takes_list(it.0))?.1;
        let is_written = |(at, _): (usize, _)| text[..at].ends_with(char::is_alphanumeric);
        let help =
            self.how_to_index(indexed).filter(|_| text.match_indices('[').any(is_written))?;
        Some(format!("`items[1]` would apply `items` to a list; {help}"))
    }
}
