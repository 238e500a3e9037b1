//! From Mini-ML's tree to LambdaScript's, with unbound names reported on the way.

use super::lacking;
use super::tree::{Binding, Expr, ExprKind};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::dialects::common::build::At;
use crate::dialects::common::scope::Scope;
use crate::dialects::common::{MOST_DIAGNOSTICS, repeated_names, with_suggestion};
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOperator, Name, PatternKind, UnaryOperator};

pub fn emit(program: &[Binding], start: Span) -> Result<Vec<ast::Definition>, Vec<Diagnostic>> {
    let mut emitter = Emitter::default();
    let mut definitions = Vec::new();
    for binding in program {
        definitions.push(At(binding.span).define(emitter.binding(binding)));
        definitions.push(report(&binding.name));
    }
    let at = At(start);
    definitions.push(at.define(at.value("main", at.unit())));
    if emitter.errors.is_empty() { Ok(definitions) } else { Err(emitter.errors) }
}

/// Prints `val name = value : type`. It also keeps one `fun` from seeing the next.
fn report(name: &Name) -> ast::Definition {
    let at = At(name.span);
    let of_it = |primitive| at.apply(at.library("Primitive", primitive), [at.variable(&name.text)]);
    at.define(at.effect(at.call("val", [at.text(&name.text), of_it("show"), of_it("type_of")])))
}

#[derive(Default)]
struct Emitter {
    scope: Scope<()>,
    /// The `val`s whose values are being translated.
    open_values: Vec<Name>,
    errors: Vec<Diagnostic>,
}

impl Emitter {
    /// Leaves the bound name in scope.
    fn binding(&mut self, Binding { name, parameters, value, .. }: &Binding) -> ast::Binding {
        let at = At(name.span);
        if parameters.is_empty() {
            self.open_values.push(name.clone());
            let value = self.expr(value);
            self.open_values.pop();
            self.scope.define(&name.text, ());
            return ast::Binding { head: parameter(name), ..at.value("_", value) };
        }
        let named = parameters.iter().filter(|parameter| &*parameter.text != "_");
        self.errors.extend(repeated_names(named, "parameter list"));
        self.scope.define(&name.text, ());
        let value = self.under(parameters, value);
        let parameters = parameters.iter().map(parameter).collect();
        ast::Binding { recursive: true, head: parameter(name), parameters, value }
    }

    fn under(&mut self, parameters: &[Name], body: &Expr) -> ast::Expr {
        let mark = self.scope.mark();
        parameters.iter().for_each(|parameter| self.scope.define(&parameter.text, ()));
        let body = self.expr(body);
        self.scope.leave(mark);
        body
    }

    fn expr(&mut self, expr: &Expr) -> ast::Expr {
        let at = At(expr.span);
        deep(|| match &*expr.kind {
            ExprKind::Literal(literal) => at.expr(ast::ExprKind::Literal(literal.clone())),
            ExprKind::Name(name) => self.name(name),
            ExprKind::List(items) => at.list(self.all(items)),
            ExprKind::Function { parameter: name, body } => {
                let body = self.under(std::slice::from_ref(name), body);
                at.expr(ast::ExprKind::Function { parameter: parameter(name), body })
            }
            ExprKind::Apply { function, arguments } => {
                at.apply(self.expr(function), self.all(arguments))
            }
            ExprKind::Binary { operator, at, left, right } => {
                let combined = binary(At(*at), *operator, self.expr(left), self.expr(right));
                ast::Expr { span: expr.span, ..combined }
            }
            ExprKind::If { test, then, otherwise } => {
                at.choose(self.expr(test), self.expr(then), self.expr(otherwise))
            }
            ExprKind::Let { bindings, body } => {
                let mark = self.scope.mark();
                let bindings: Vec<_> =
                    bindings.iter().map(|binding| self.binding(binding)).collect();
                let body = self.expr(body);
                self.scope.leave(mark);
                at.after(bindings, body)
            }
        })
    }

    fn all(&mut self, exprs: &[Expr]) -> Vec<ast::Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn name(&mut self, name: &Name) -> ast::Expr {
        let at = At(name.span);
        if self.scope.get(&name.text).is_some() {
            return at.variable(&name.text);
        }
        if let Some((_, standard)) = STANDARD_NAMES.iter().find(|(known, _)| **known == *name.text)
        {
            return standard(at);
        }
        if self.errors.len() < MOST_DIAGNOSTICS {
            self.errors.push(self.unbound(name));
        }
        at.unit()
    }

    fn unbound(&self, name: &Name) -> Diagnostic {
        let mut error = Diagnostic::error(name.span, format!("`{}` is not defined", name.text));
        if let Some(open) = self.open_values.iter().rfind(|open| open.text == name.text) {
            return error
                .label(open.span, "a `val` does not see its own name")
                .help(format!("for recursion, write `fun {} x = ...`", name.text));
        }
        // It starts an expression that stands alone, where `it` is bound without being written.
        if self.open_values.first().is_some_and(|it| it.span.start == name.span.start) {
            let help = format!("to bind it, write `val {0} = ...` or `fun {0} x = ...`", name.text);
            error = error.help(help);
        }
        if let Some(lack) = lacking::library_name(&name.text) {
            let Diagnostic { message, help, .. } = lack.at(name.span);
            return Diagnostic { help, ..error.label(name.span, message) };
        }
        let standard = STANDARD_NAMES.iter().map(|(known, _)| *known);
        with_suggestion(error, name, self.scope.names().chain(standard).chain(["true", "false"]))
    }
}

fn parameter(name: &Name) -> ast::Parameter {
    let pattern = At(name.span).pattern(PatternKind::Variable(name.clone()));
    ast::Parameter { pattern, annotation: None }
}

type Standard = fn(At) -> ast::Expr;

/// Those that can fail are written out at each use, where the failure then points.
const STANDARD_NAMES: &[(&str, Standard)] = &[
    ("~", |at| closed(at, "negate", &["n"], at.unary(UnaryOperator::Minus, at.variable("n")))),
    ("abs", |at| {
        let is_negative = at.binary(BinaryOperator::Less, at.variable("n"), at.int(0));
        let negated = at.unary(UnaryOperator::Minus, at.variable("n"));
        closed(at, "abs", &["n"], at.choose(is_negative, negated, at.variable("n")))
    }),
    ("not", |at| at.library("Primitive", "not")),
    ("nil", |at| at.list(Vec::new())),
    ("null", |at| at.library("List", "is_empty")),
    ("hd", |at| part_of_list(at, "hd", ["part", "_"])),
    ("tl", |at| part_of_list(at, "tl", ["_", "part"])),
    ("length", |at| {
        let [of_string, of_list] = ["Str", "List"].map(|module| at.library(module, "length"));
        let takes = at.text("a list or a string");
        at.apply(at.library("Primitive", "overloaded"), [takes, of_string, of_list])
    }),
    ("size", |at| at.library("Str", "length")),
    ("append", |at| at.library("List", "append")),
];

fn part_of_list(at: At, name: &str, [head, tail]: [&str; 2]) -> ast::Expr {
    let cons = at.pattern(PatternKind::Cons { head: at.binder(head), tail: at.binder(tail) });
    let message = at.text(&format!("{name} of an empty list"));
    let failure = at.apply(at.library("Primitive", "fail"), [message]);
    let arms = [(cons, at.variable("part")), (at.binder("_"), failure)];
    closed(at, name, &["list"], at.switch(at.variable("list"), arms))
}

/// `bind name parameters <- body in name`. Its type is settled before it meets its arguments, so a
/// wrong one is reported as an argument, and not as a fault inside `body`.
fn closed(at: At, name: &str, parameters: &[&str], body: ast::Expr) -> ast::Expr {
    let binding = ast::Binding { recursive: false, ..at.recursive(name, parameters, body) };
    at.after([binding], at.variable(name))
}

fn binary(at: At, operator: BinaryOperator, left: ast::Expr, right: ast::Expr) -> ast::Expr {
    let [dividend, divisor] = ["dividend", "divisor"].map(|name| move || at.variable(name));
    let truncated = || at.binary(operator, dividend(), divisor());
    let (name, body) = match operator {
        BinaryOperator::Divide => ("div", at.call("div", [truncated(), dividend(), divisor()])),
        BinaryOperator::Remainder => ("mod", at.call("mod", [truncated(), divisor()])),
        _ => return at.binary(operator, left, right),
    };
    at.apply(closed(at, name, &["dividend", "divisor"], body), [left, right])
}
