//! How a program uses each name, which tells where dynamic scope can make a difference.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Declared, Expr, ExprKind, Statement, built_in_names};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::dialects::common::{MOST_DIAGNOSTICS, repeated_names, with_suggestion};
use crate::source::Span;
use crate::syntax::ast::Name;

#[derive(Default)]
pub struct Survey {
    /// In the order in which they are first written.
    pub names: Vec<(Name, Usage)>,
    positions: FxHashMap<Rc<str>, usize>,
    /// Any annotation makes the program typed.
    pub first_annotation: Option<Span>,
    pub warnings: Vec<Diagnostic>,
    errors: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub declarations: usize,
    /// The number of parameters, if the last declaration is a function.
    pub arity: Option<usize>,
    is_parameter: bool,
    /// Whether the body of a function that has no such parameter reads it.
    is_free_in_body: bool,
}

impl Usage {
    /// Whether a body may find a caller's parameter under this name.
    pub fn is_dynamic(self) -> bool {
        self.is_parameter && self.is_free_in_body
    }
}

pub fn survey(program: &[Statement]) -> Result<Survey, Vec<Diagnostic>> {
    let mut survey = Survey::default();
    survey.statements(program);
    if !survey.errors.is_empty() {
        return Err(survey.errors);
    }
    survey.warnings = survey.never_declared();
    Ok(survey)
}

impl Survey {
    pub fn usage(&self, name: &str) -> Usage {
        self.names[self.positions[name]].1
    }

    fn note(&mut self, name: &Name) -> &mut Usage {
        let position = *self.positions.entry(name.text.clone()).or_insert_with(|| {
            self.names.push((name.clone(), Usage::default()));
            self.names.len() - 1
        });
        &mut self.names[position].1
    }

    fn note_declared(&mut self, Declared { name, annotation }: &Declared) -> &mut Usage {
        self.first_annotation =
            self.first_annotation.or(annotation.as_ref().map(|(_, span)| *span));
        self.note(name)
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            match statement {
                Statement::Let { variable, value } => {
                    self.expr(value, None);
                    let usage = self.note_declared(variable);
                    (usage.declarations, usage.arity) = (usage.declarations + 1, None);
                }
                Statement::Function { name, parameters, body } => {
                    let usage = self.note(name);
                    (usage.declarations, usage.arity) =
                        (usage.declarations + 1, Some(parameters.len()));
                    self.function(parameters, body);
                }
                Statement::Assign { name, value } => {
                    self.note(name);
                    self.expr(value, None);
                }
                Statement::Print(value) => self.expr(value, None),
                Statement::While { test, body } => {
                    self.expr(test, None);
                    deep(|| self.statements(body));
                }
            }
        }
    }

    fn function(&mut self, parameters: &[Declared], body: &Expr) {
        let names = parameters.iter().map(|parameter| &parameter.name);
        self.errors.extend(repeated_names(names.clone(), "parameter list"));
        parameters.iter().for_each(|parameter| self.note_declared(parameter).is_parameter = true);
        self.expr(body, Some(&names.map(|name| &*name.text).collect()));
    }

    /// `parameters` are those of the function whose body this is part of.
    fn expr(&mut self, expr: &Expr, parameters: Option<&FxHashSet<&str>>) {
        if let ExprKind::Name(name) | ExprKind::Call { callee: name, .. } = &*expr.kind {
            self.note(name).is_free_in_body |=
                parameters.is_some_and(|own| !own.contains(&*name.text));
        }
        deep(|| expr.parts().into_iter().for_each(|part| self.expr(part, parameters)));
    }

    /// Such a name is an error only when it is reached, but it is surely a mistake.
    fn never_declared(&self) -> Vec<Diagnostic> {
        let is_known = |(name, usage): &&(Name, Usage)| {
            usage.declarations > 0
                || usage.is_parameter
                || built_in_names().any(|it| *it == *name.text)
        };
        let warn = |(name, _): &(Name, Usage)| {
            let warning =
                Diagnostic::warning(name.span, format!("`{}` is never declared", name.text))
                    .label(name.span, "the program fails if it gets here");
            let known = self.names.iter().filter(is_known).map(|(known, _)| &*known.text);
            with_suggestion(warning, name, known.chain(built_in_names()))
        };
        self.names
            .iter()
            .filter(|entry| !is_known(entry))
            .take(MOST_DIAGNOSTICS)
            .map(warn)
            .collect()
    }
}
