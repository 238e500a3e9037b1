//! Makes a program smaller for as long as the target still disagrees about it.
//!
//! An edit removes a definition, an arm or an element, or replaces an expression by one of its parts
//! or by its value. Edits know nothing of types: the checker discards those that break the program.

use std::collections::HashMap;
use std::ops::Range;

use transpile::core;
use transpile::eval::{self, Environment, Observer, Printer, Value};
use transpile::source::{FileId, Span};
use transpile::syntax::ast::{DefinitionKind, Expr, ExprKind, File, Qualifier};
use transpile::syntax::parse;

use super::{Comparison, Sample, check};
use crate::support::Finished;

const EDITS_AT_ONCE: usize = 12;

struct Edit {
    range: Range<usize>,
    replacement: String,
}

pub fn shrink(comparison: &Comparison, source: &str, mut end: Finished) -> (Sample, Finished) {
    let mut best = Sample::new(check(source)).expect("it has been run before");
    // An edit is not tried again after one elsewhere has worked, until a round has found nothing.
    let (mut tried, mut has_shrunk) = (0, false);
    loop {
        let edits = edits(&best);
        let valid = edits.iter().enumerate().skip(tried).filter_map(|(index, edit)| {
            let mut source = best.source().to_owned();
            source.replace_range(edit.range.clone(), &edit.replacement);
            Some((index, Sample::new(check(&source))?))
        });
        let (indices, mut samples): (Vec<_>, Vec<_>) = valid.take(EDITS_AT_ONCE).unzip();
        let mut wrong = comparison.disagreements(&samples).into_iter();
        match (wrong.find(|(_, new)| new.status.is_some() == end.status.is_some()), indices.last())
        {
            (Some((index, new_end)), _) => {
                (best, end) = (samples.swap_remove(index), new_end);
                (tried, has_shrunk) = (indices[index].saturating_sub(EDITS_AT_ONCE), true);
            }
            (None, Some(last)) => tried = last + 1,
            (None, None) if has_shrunk => (tried, has_shrunk) = (0, false),
            (None, None) => return (best, end),
        }
    }
}

/// Those that save most come first.
fn edits(sample: &Sample) -> Vec<Edit> {
    let mut editor = Editor { source: sample.source(), values: HashMap::new(), edits: Vec::new() };
    sample.checked.evaluate(eval::Options { interrupt: None, observer: Some(&mut editor) });
    match parse(&sample.checked.sources, FileId(0)).file {
        File::Expression(expr) => editor.visit(&expr),
        File::Definitions(definitions) => {
            for definition in definitions {
                editor.replace(range(definition.span), "");
                if let DefinitionKind::Let(binding) = definition.kind {
                    editor.visit(&binding.value);
                }
            }
        }
    }
    editor.edits.sort_by_key(|edit| edit.replacement.len() as isize - edit.range.len() as isize);
    editor.edits
}

fn range(span: Span) -> Range<usize> {
    span.start as usize..span.end as usize
}

struct Editor<'a> {
    source: &'a str,
    /// The first value of each expression that has had one.
    values: HashMap<Span, String>,
    edits: Vec<Edit>,
}

impl<'p> Observer<'p> for Editor<'_> {
    fn enter(
        &mut self,
        expr: &'p core::Expr,
        _: &Environment<'p>,
        _: &mut dyn Printer<'p>,
    ) -> bool {
        expr.span.file == FileId(0) && !self.values.contains_key(&expr.span)
    }

    fn leave(&mut self, expr: &'p core::Expr, value: &Value<'p>, printer: &mut dyn Printer<'p>) {
        self.values.insert(expr.span, printer.print(value));
    }
}

impl Editor<'_> {
    fn replace(&mut self, range: Range<usize>, replacement: &str) {
        if replacement.len() < range.len() {
            self.edits.push(Edit { range, replacement: replacement.to_owned() });
        }
    }

    fn visit(&mut self, expr: &Expr) {
        let parts = parts(expr);
        if !matches!(*expr.kind, ExprKind::Parenthesised(_)) {
            let value = self.values.get(&expr.span).map_or("fail \"\"", |value| value).to_owned();
            self.replace(range(expr.span), &value);
        }
        for part in &parts {
            self.replace(range(expr.span), &self.source[range(part.span)]);
        }
        let series: Vec<Span> = match &*expr.kind {
            ExprKind::Vector(items) | ExprKind::List(items) => {
                items.iter().map(|it| it.span).collect()
            }
            ExprKind::Switch { arms, .. } => {
                arms.iter().map(|arm| arm.alternatives[0].span.to(arm.body.span)).collect()
            }
            _ => Vec::new(),
        };
        for pair in series.windows(2) {
            self.replace(range(pair[0]).start..range(pair[1]).start, "");
            self.replace(range(pair[0]).end..range(pair[1]).end, "");
        }
        parts.into_iter().for_each(|part| self.visit(part));
    }
}

fn parts(expr: &Expr) -> Vec<&Expr> {
    match &*expr.kind {
        ExprKind::Parenthesised(part)
        | ExprKind::Field { record: part, .. }
        | ExprKind::Function { body: part, .. }
        | ExprKind::Unary { operand: part, .. } => vec![part],
        ExprKind::Range { from: left, to: right }
        | ExprKind::Index { array: left, index: right }
        | ExprKind::Binary { left, right, .. }
        | ExprKind::BindOk { value: left, body: right, .. } => vec![left, right],
        ExprKind::Vector(items) | ExprKind::List(items) => items.iter().collect(),
        ExprKind::Comprehension { element, qualifiers } => {
            let parts = qualifiers.iter().map(|qualifier| match qualifier {
                Qualifier::Generator { list: part, .. } | Qualifier::Filter(part) => part,
            });
            parts.chain([element]).collect()
        }
        ExprKind::Record { base, fields } => {
            base.iter().chain(fields.iter().flat_map(|(_, value)| value)).collect()
        }
        ExprKind::Apply { function, arguments } => {
            [function].into_iter().chain(arguments).collect()
        }
        ExprKind::If { condition, then, otherwise } => vec![condition, then, otherwise],
        ExprKind::Bind { binding, body } => vec![&binding.value, body],
        ExprKind::Switch { subject, arms } => {
            let in_arms = arms.iter().flat_map(|arm| arm.guard.iter().chain([&arm.body]));
            in_arms.chain([subject]).collect()
        }
        _ => Vec::new(),
    }
}
