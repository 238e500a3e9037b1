//! An evaluation as a tree of judgements `(environment, expression) => value`, each above its
//! premises.
//!
//! The evaluator runs Core, and the tree shows source. So it leaves out what the checker invented
//! for sugar, and the insides of other files; a function of this file that they call back is shown.

use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashSet;

use super::excerpt;
use crate::core::{Expr, ExprKind, Pattern, PatternKind, Program, VariableId};
use crate::eval::{self, Environment, Failure, FailureKind, Observer, Printer, Value};
use crate::literal::Literal;
use crate::source::{FileId, Sources, Span};

const EXPRESSION_WIDTH: usize = 60;
const VALUE_WIDTH: usize = 60;
const BOUND_VALUE_WIDTH: usize = 30;
/// The innermost variables that an environment shows.
const ENVIRONMENT_LENGTH: usize = 8;
/// An evaluation is given up after this many expressions, so that an endless one is explained too.
const STEP_LIMIT: usize = 5_000_000;

pub struct Derivation {
    pub tree: String,
    /// What a program prints, if it gets that far.
    pub value: Option<String>,
    pub failure: Option<Failure>,
}

/// Runs `program`, and shows the first `limit` judgements about the file `root`.
pub fn derive(program: &Program, sources: &Sources, root: FileId, limit: usize) -> Derivation {
    let interrupt = AtomicBool::new(false);
    let mut recorder = Recorder {
        program,
        sources,
        root,
        limit,
        judgements: Vec::new(),
        open: Vec::new(),
        is_cut: false,
        is_in_invented_body: false,
        steps: 0,
        interrupt: &interrupt,
    };
    let mut value = None;
    let mut output = |stream, line: &str| {
        if stream == eval::Stream::Output {
            value = Some(line.to_owned());
        }
    };
    let options = eval::Options { interrupt: Some(&interrupt), observer: Some(&mut recorder) };
    let failure = eval::run(program, &mut output, options).err();
    let unfinished = match failure.as_ref().map(|failure| &failure.kind) {
        Some(FailureKind::Interrupted) | None => "?".to_owned(),
        Some(kind) => format!("fails: {}", excerpt(&kind.to_string(), VALUE_WIDTH)),
    };
    let mut tree = draw(&recorder.judgements, &unfinished);
    if recorder.is_cut {
        tree += &format!("  -- only the first {limit} judgements are shown; --limit shows more\n");
    }
    if interrupt.load(Ordering::Relaxed) && failure.is_some() {
        tree += &format!("  -- there is no value yet after {STEP_LIMIT} steps\n");
        return Derivation { tree, value, failure: None };
    }
    Derivation { tree, value, failure }
}

/// Judgements are stored in the order in which they are printed.
struct Judgement {
    depth: usize,
    claim: String,
    value: Option<String>,
}

struct Recorder<'a, 'p> {
    program: &'p Program,
    sources: &'a Sources,
    root: FileId,
    limit: usize,
    judgements: Vec<Judgement>,
    /// The judgements that wait for their values, outermost first.
    open: Vec<(usize, &'p Expr)>,
    is_cut: bool,
    is_in_invented_body: bool,
    steps: usize,
    interrupt: &'a AtomicBool,
}

impl<'p> Observer<'p> for Recorder<'_, 'p> {
    fn enter(
        &mut self,
        expr: &'p Expr,
        environment: &Environment<'p>,
        printer: &mut dyn Printer<'p>,
    ) -> bool {
        self.steps += 1;
        if self.steps == STEP_LIMIT {
            self.interrupt.store(true, Ordering::Relaxed);
        }
        if self.is_cut || self.is_in_invented_body || !self.is_shown(expr) {
            return false;
        }
        if self.is_invented_body(expr) {
            self.is_in_invented_body = true;
            return true;
        }
        if self.judgements.len() == self.limit {
            self.is_cut = true;
            return false;
        }
        let claim = format!(
            "({}, {})",
            self.environment(environment, expr.span, printer),
            self.source(expr)
        );
        self.judgements.push(Judgement { depth: self.open.len(), claim, value: None });
        self.open.push((self.judgements.len() - 1, expr));
        true
    }

    fn leave(&mut self, _: &'p Expr, value: &Value<'p>, printer: &mut dyn Printer<'p>) {
        if std::mem::take(&mut self.is_in_invented_body) {
            return;
        }
        let text = match value {
            Value::Closure(closure) if self.is_written(closure.parameter) => {
                let environment =
                    self.environment(&closure.environment, closure.body.span, printer);
                format!("<{environment}, {}>", self.function(closure.parameter, closure.body))
            }
            _ => excerpt(&printer.print(value), VALUE_WIDTH),
        };
        let (judgement, _) = self.open.pop().expect("each `leave` follows an `enter`");
        self.judgements[judgement].value = Some(text);
    }
}

impl<'p> Recorder<'_, 'p> {
    fn is_shown(&self, expr: &Expr) -> bool {
        if expr.span.file != self.root {
            return false;
        }
        // The parts that sugar stands for have the span of the whole. A call that is the whole body
        // of its own function has it too, but is the same expression.
        let parent = self.open.last().map(|&(_, parent)| parent);
        if parent.is_some_and(|parent| parent.span == expr.span && !std::ptr::eq(parent, expr)) {
            return false;
        }
        match &*expr.kind {
            ExprKind::Variable(variable) => {
                let variable = &self.program.variables[*variable];
                // A function that sugar calls, such as `List.append`, stands at the operator.
                !variable.name.is_empty() && self.sources.text(expr.span).ends_with(&*variable.name)
            }
            ExprKind::Literal(Literal::Bool(_)) => {
                !self.sources.text(expr.span).starts_with(['&', '|'])
            }
            // A top-level function has nothing to evaluate.
            ExprKind::Lambda { .. } if parent.is_none() => {
                !self.program.definitions.iter().any(|it| std::ptr::eq(&it.value, expr))
            }
            _ => true,
        }
    }

    /// Whether the root file has this variable, and the checker did not invent it.
    fn is_named(&self, variable: VariableId) -> bool {
        let variable = &self.program.variables[variable];
        variable.span.file == self.root && self.sources.text(variable.span) == &*variable.name
    }

    /// The evaluator lets every named function see itself, and the language only one with `rec`.
    fn is_outside_its_scope(&self, variable: VariableId, value: &Value<'p>, at: Span) -> bool {
        let Value::Closure(closure) = value else { return false };
        let (name, body) = (self.program.variables[variable].span, closure.body.span);
        closure.itself == Some(variable)
            && (body.start..body.end).contains(&at.start)
            && !self
                .sources
                .text(Span { start: 0, end: name.start, ..name })
                .trim_end()
                .ends_with("rec")
    }

    /// Whether `expr` is the body of the function that an operator or constructor has become.
    fn is_invented_body(&self, expr: &Expr) -> bool {
        let last = match &*expr.kind {
            ExprKind::Primitive { operands, .. } => operands.last(),
            ExprKind::Construct { payload, .. } => payload.as_ref(),
            _ => None,
        };
        last.is_some_and(|last| match *last.kind {
            ExprKind::Variable(id) => {
                let variable = &self.program.variables[id];
                variable.span == last.span && !variable.name.is_empty() && !self.is_named(id)
            }
            _ => false,
        })
    }

    fn is_written(&self, parameter: &Pattern) -> bool {
        match *parameter.kind {
            PatternKind::Variable(variable) => self.is_named(variable),
            _ => parameter.span.file == self.root,
        }
    }

    fn source(&self, expr: &Expr) -> String {
        match &*expr.kind {
            ExprKind::Lambda { parameter, body } if self.is_written(parameter) => {
                self.function(parameter, body)
            }
            _ => excerpt(self.sources.text(expr.span), EXPRESSION_WIDTH),
        }
    }

    /// With `fn`, also if it was written as `bind f x <- ...`.
    fn function<'e>(&self, mut parameter: &'e Pattern, mut body: &'e Expr) -> String {
        let mut text = String::new();
        loop {
            text += &format!("fn {} -> ", self.sources.text(parameter.span));
            match &*body.kind {
                ExprKind::Lambda { parameter: next, body: rest } if self.is_written(next) => {
                    (parameter, body) = (next, rest);
                }
                _ => return excerpt(&(text + self.sources.text(body.span)), EXPRESSION_WIDTH),
            }
        }
    }

    fn environment(
        &self,
        environment: &Environment<'p>,
        at: Span,
        printer: &mut dyn Printer<'p>,
    ) -> String {
        let mut seen = FxHashSet::default();
        let named = environment.bindings().filter(|&(variable, value)| {
            self.is_named(variable) && !self.is_outside_its_scope(variable, value, at)
        });
        let named = named.map(|(variable, value)| (&self.program.variables[variable].name, value));
        let mut visible = named.filter(|(name, _)| seen.insert(*name));
        let mut shown: Vec<String> = (visible.by_ref().take(ENVIRONMENT_LENGTH))
            .map(|(name, value)| {
                format!("{name} = {}", excerpt(&printer.print(value), BOUND_VALUE_WIDTH))
            })
            .collect();
        shown.extend(visible.next().map(|_| "...".to_owned()));
        shown.reverse();
        format!("{{{}}}", shown.join(", "))
    }
}

/// `unfinished` stands for the value of a judgement that never got one.
fn draw(judgements: &[Judgement], unfinished: &str) -> String {
    // From the end, so that each line knows at which depths a later premise follows.
    let mut continues: Vec<bool> = Vec::new();
    let mut lines = Vec::new();
    for Judgement { depth, claim, value } in judgements.iter().rev() {
        continues.resize(depth + 1, false);
        let mark = |level: usize| match (level == *depth, continues[level]) {
            (true, true) => "├─ ",
            (true, false) => "└─ ",
            (false, true) => "│  ",
            (false, false) => "   ",
        };
        let margin: String = (1..=*depth).map(mark).collect();
        lines.push(format!("  {margin}{claim} => {}\n", value.as_deref().unwrap_or(unfinished)));
        continues[*depth] = true;
    }
    lines.into_iter().rev().collect()
}
