//! Matches that can fail, and patterns that are never reached.

use super::{code, listed};
use crate::check::Checker;
use crate::check::declarations::MemberId;
use crate::check::patterns::coverage::{Form, MISSING_LIMIT, Missing};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::literal::Literal;
use crate::source::Span;
use crate::syntax::ast;

/// What a missing value is written for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// "Any other number" is one such number.
    Example,
    /// It is `_`.
    Arm,
}

/// Where a pattern stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Free,
    BeforeCons,
    Payload,
}

impl Checker<'_> {
    pub fn missing_arms(
        &self,
        missing: &[Missing],
        has_guards: bool,
        subject: Span,
        last: &ast::Arm,
        span: Span,
    ) -> Diagnostic {
        let examples = missing.iter().map(|value| self.missing_text(value, Purpose::Example));
        let message = format!("this `switch` has no arm for {}", listed(examples));
        let help = if has_guards {
            "add the missing arms; one with a guard does not count, as the guard may be false"
        } else {
            "add the missing arms, or a last arm `| _ -> ...`; such a value fails with `no match`"
        };
        let mut patterns: Vec<String> =
            missing.iter().map(|value| self.missing_text(value, Purpose::Arm)).collect();
        patterns.extend((missing.len() >= MISSING_LIMIT).then(|| "_".to_owned()));
        let separator = self.arm_separator(last, span);
        let arm = |pattern: &String| format!("{separator}| {pattern} -> fail \"to do\"");
        let after_last = Span { start: last.body.span.end, ..last.body.span };
        Diagnostic::warning(span.to(subject), message).help(help).fix(
            "Add the missing arms",
            after_last,
            patterns.iter().map(arm).collect::<String>(),
        )
    }

    /// A new line with the last arm's indentation, unless that arm shares its line with `switch`.
    fn arm_separator(&self, last: &ast::Arm, switch: Span) -> String {
        let start = last.alternatives.first().map_or(switch.start, |first| first.span.start);
        let before = self.sources.text(Span { end: start, ..switch });
        match before.rsplit_once('\n') {
            Some((_, line)) => format!("\n{}", &line[..line.len() - line.trim_start().len()]),
            None => " ".to_owned(),
        }
    }

    pub fn refutable_pattern(&self, missing: &Missing, span: Span) -> Diagnostic {
        let example = code(&self.missing_text(missing, Purpose::Example));
        Diagnostic::warning(span, format!("this pattern does not match {example}"))
            .help("such a value fails with `no match`; a `switch` can handle every case")
    }

    pub fn unreachable(&self, noun: &str, span: Span) -> Diagnostic {
        let message = match self.quoted(span) {
            Some(pattern) => format!("the {noun} {pattern} is never reached"),
            None => format!("this {noun} is never reached"),
        };
        Diagnostic::warning(span, message)
            .help("the patterns before it match all that it does: remove it, or move it up")
    }

    fn missing_text(&self, value: &Missing, purpose: Purpose) -> String {
        let mut writer = Writer { checker: self, purpose, text: String::new() };
        writer.value(value, Place::Free);
        writer.text
    }
}

struct Writer<'a, 'c> {
    checker: &'a Checker<'c>,
    purpose: Purpose,
    text: String,
}

impl Writer<'_, '_> {
    fn value(&mut self, value: &Missing, place: Place) {
        deep(|| match &value.form {
            Form::Any | Form::Prefix(_) => self.text.push('_'),
            Form::Other(_) if self.purpose == Purpose::Arm => self.text.push('_'),
            Form::Literal(literal) | Form::Other(literal) => self.literal(literal, place),
            Form::Vector(_) => self.series(["(", ", ", ")"], value.parts.iter(), Place::Free),
            Form::Nil | Form::Cons => self.list(value, place),
            Form::Constructor(member) => self.constructor(*member, value.parts.first(), place),
            Form::Record(data, named) => {
                let members = &self.checker.known.declared[*data].members;
                let fields =
                    named.iter().map(|&position| &members[position]).zip(value.parts.iter());
                let mut opening = "{ ";
                for (field, part) in fields.filter(|(_, part)| part.form != Form::Any) {
                    self.text.extend([std::mem::replace(&mut opening, ", "), &field.name, ": "]);
                    self.value(part, Place::Free);
                }
                self.text.push_str(if opening == ", " { " }" } else { "_" });
            }
        });
    }

    fn literal(&mut self, literal: &Literal, place: Place) {
        self.text.push_str(&match literal {
            Literal::Unit => "()".to_owned(),
            Literal::Bool(truth) => truth.to_string(),
            Literal::Int(number) if *number < 0 && place == Place::Payload => format!("({number})"),
            Literal::Int(number) => number.to_string(),
            Literal::Decimal(number) => format!("{number}d"),
            Literal::Float(number) => number.0.to_string(),
            // Rust's escapes are also ours.
            Literal::Str(text) => format!("{text:?}"),
        });
    }

    fn series<'m>(
        &mut self,
        [open, separator, close]: [&str; 3],
        parts: impl Iterator<Item = &'m Missing>,
        place: Place,
    ) {
        self.text.push_str(open);
        for (position, part) in parts.enumerate() {
            self.text.push_str(if position > 0 { separator } else { "" });
            self.value(part, place);
        }
        self.text.push_str(close);
    }

    fn list(&mut self, mut rest: &Missing, place: Place) {
        let mut items = Vec::new();
        while rest.form == Form::Cons {
            items.push(&rest.parts[0]);
            rest = &rest.parts[1];
        }
        if rest.form == Form::Nil {
            return self.series(["[", ", ", "]"], items.into_iter(), Place::Free);
        }
        let marks = if place > Place::Free { ["(", " :: ", ")"] } else { ["", " :: ", ""] };
        self.series(marks, items.into_iter().chain([rest]), Place::BeforeCons);
    }

    fn constructor(&mut self, member: MemberId, payload: Option<&Missing>, place: Place) {
        let checker = self.checker;
        let name = &checker.member_of(member).name;
        let is_enclosed = payload.is_some() && place == Place::Payload;
        self.text.push_str(if is_enclosed { "(" } else { "" });
        let imports = checker.scope.imports.iter();
        let imports =
            imports.filter_map(|(it, id)| Some((&**it, checker.known.imports[*id].module?)));
        let modules =
            imports.chain(checker.known.library.iter().map(|(&it, &module)| (it, module)));
        let exporters = modules.filter(|&(_, module)| {
            checker.known.modules[module].public.constructors.get(name) == Some(&member)
        });
        if let Some(module) = exporters.map(|(module, _)| module).min() {
            self.text.extend([module, "."]);
        }
        self.text.push_str(name);
        if let Some(payload) = payload {
            self.text.push(' ');
            self.value(payload, Place::Payload);
        }
        self.text.push_str(if is_enclosed { ")" } else { "" });
    }
}
