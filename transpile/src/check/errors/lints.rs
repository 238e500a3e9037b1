//! The wording of the lints, and the labels that lead from an error to the guess behind it.

use super::code;
use crate::check::Checker;
use crate::check::infer::terms::{Head, Term};
use crate::check::lints::Guess;
use crate::core::VariableId;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::Name;
use crate::syntax::with_our_holes;
use crate::types::DataId;

pub fn hole_in_plain_string(written: &str, span: Span) -> Diagnostic {
    Diagnostic::lint(span, "`${...}` is not filled in: this is a plain string")
        .help("a string with holes is `$\"a {name}\"`; to keep this text as it is, write `r#\"...\"#`")
        .fix("Make it a string with holes", span, format!("${}", with_our_holes(written)))
}

pub fn dropped_result(span: Span) -> Diagnostic {
    Diagnostic::lint(span, "this `Result` is dropped, so an `Err` would go unnoticed")
        .help("pass it on with `bind?`, or match it; to drop it on purpose, name it `_ignored`")
}

pub fn unused_import(name: &Name) -> Diagnostic {
    Diagnostic::lint(name.span, format!("the module {} is never used", code(&name.text)))
        .help("remove the `import`")
}

impl Checker<'_> {
    pub fn unused_name(&self, variable: VariableId) -> Diagnostic {
        let bound = &self.known.variables[variable];
        let (name, span) = (code(&bound.name), bound.span);
        let lint = Diagnostic::lint(span, format!("{name} is never used"));
        let quiet = code(&format!("_{}", bound.name));
        if !bound.is_local() {
            return lint.help(format!("remove it, make it `pub`, or name it {quiet}"));
        }
        if self.terms.head(bound.ty) == Some(Head::Data(DataId::RESULT)) {
            return lint.help(format!(
                "an `Err` would go unnoticed: pass it on with `bind?`, or name it {quiet} to drop it"
            ));
        }
        lint.help("if that is meant, write `_` in its place, or start its name with `_`")
    }

    pub fn guessed_record(&self, guess: &Guess) -> Diagnostic {
        let [chosen, other] = [guess.chosen, guess.other].map(|it| &self.known.types.data[it]);
        let message = format!(
            "this is taken for {}, but could as well be {}",
            code(&chosen.name),
            code(&other.name)
        );
        let mut lint = Diagnostic::lint(guess.span, message);
        lint.labels
            .extend(chosen.span.map(|it| (it, "of those that fit, the last one wins".into())));
        lint.labels.extend(other.span.map(|it| (it, "this one fits too".into())));
        lint.help(format!(
            "say which with an annotation after the parameter or the bound name, such as `[{}]`",
            self.written_record(guess.chosen)
        ))
    }

    /// As an annotation in this file names it.
    fn written_record(&self, record: DataId) -> String {
        let owners = self.scope.imports.iter().filter(|(_, import)| {
            let module = self.known.imports[**import].module;
            module.is_some_and(|it| self.known.modules[it].public.records.contains(&record))
        });
        let module = owners.map(|(name, _)| format!("{name}.")).min().unwrap_or_default();
        let arguments = (1..=self.known.declared[record].held.len()).map(|it| format!(" 't{it}"));
        format!("{module}{}{}", self.known.types.data[record].name, String::from_iter(arguments))
    }

    /// Points at the guess that may have caused `error`, which is about these `types`.
    pub fn blame_guess(&self, mut error: Diagnostic, types: &[Term]) -> Diagnostic {
        let places: Vec<Span> = error.labels.iter().map(|it| it.0).chain([error.span]).collect();
        let has_head = |data| types.iter().any(|&ty| self.terms.head(ty) == Some(Head::Data(data)));
        let is_same = |guess: &Guess| {
            types.iter().any(|&ty| self.terms.find(ty) == self.terms.find(guess.ty))
        };
        let is_between = |guess: &Guess| has_head(guess.chosen) && has_head(guess.other);
        let ends_a_place = |guess: &Guess| {
            places.iter().any(|it| it.file == guess.span.file && it.end == guess.span.end)
        };
        let likelihood = |guess: &&Guess| (is_same(guess), is_between(guess), ends_a_place(guess));
        let best = self.lints.guesses.iter().max_by_key(likelihood);
        if let Some(guess) = best.filter(|it| likelihood(it) != (false, false, false)) {
            let [chosen, other] =
                [guess.chosen, guess.other].map(|it| code(&self.known.types.data[it].name));
            let label = format!(
                "{chosen} is only a guess here: {other} fits too, and an annotation would decide"
            );
            error.labels.push((guess.span, label));
        }
        error
    }
}
