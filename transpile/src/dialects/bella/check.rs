//! The typed extension's checker. It reads the program in order, with lexical scope.

use std::rc::Rc;

use super::tree::{
    BUILT_IN_FUNCTIONS, Declared, Expr, ExprKind, Operator, PI, SPELT_PI, Statement,
};
use super::types::{BOOL, NUM, Shape, Type, Types};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::dialects::common::scope::Scope;
use crate::dialects::common::{MOST_DIAGNOSTICS, arguments, with_suggestion};
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, Name};

pub fn check(program: &[Statement], first_annotation: Span) -> Result<(), Vec<Diagnostic>> {
    let mut checker = Checker {
        types: Types::default(),
        scope: Scope::default(),
        first_annotation,
        undecided: Vec::new(),
        errors: Vec::new(),
    };
    for &(name, arity) in BUILT_IN_FUNCTIONS {
        let meaning = Meaning::Function(vec![NUM; arity].into(), NUM);
        checker.scope.define(&name.into(), (meaning, None));
    }
    for name in [PI, SPELT_PI] {
        checker.scope.define(&name.into(), (Meaning::Value(NUM), None));
    }
    checker.statements(program);
    checker.errors.truncate(MOST_DIAGNOSTICS);
    if checker.errors.is_empty() { Ok(()) } else { Err(checker.errors) }
}

#[derive(Clone)]
enum Meaning {
    Value(Type),
    Function(Rc<[Type]>, Type),
}

/// `subject[index]`, whose result has the type `element`.
struct Subscript<'a> {
    subject: (Type, Span),
    index: &'a Expr,
    element: Type,
}

struct Checker<'a> {
    types: Types,
    /// With the place of the declaration, which a built-in lacks.
    scope: Scope<(Meaning, Option<Span>)>,
    first_annotation: Span,
    /// Subscripts of a recursive call, whose type is not known until the whole body is checked.
    undecided: Vec<Subscript<'a>>,
    errors: Vec<Diagnostic>,
}

impl<'a> Checker<'a> {
    fn statements(&mut self, statements: &'a [Statement]) {
        for statement in statements {
            match statement {
                Statement::Let { variable, value } => {
                    let ty = self.declared_type(variable);
                    self.expect(value, ty, &format!("`{}` is declared so", variable.name.text));
                    self.declare(&variable.name, Meaning::Value(ty));
                }
                Statement::Function { name, parameters, body } => {
                    self.function(name, parameters, body)
                }
                Statement::Assign { name, value } => self.assignment(name, value),
                Statement::Print(value) => _ = self.infer(value),
                Statement::While { test, body } => {
                    self.expect(test, BOOL, "it is the test of a loop");
                    deep(|| self.statements(body));
                }
            }
            for subscript in std::mem::take(&mut self.undecided) {
                self.decide(&subscript);
            }
        }
    }

    fn unknown(&mut self) -> Type {
        self.types.add(Shape::Unknown)
    }

    fn declared_type(&mut self, Declared { name, annotation }: &Declared) -> Type {
        if let Some((annotation, _)) = annotation {
            return self.types.written(annotation);
        }
        self.errors.push(
            Diagnostic::error(name.span, format!("`{}` needs a type", name.text))
                .label(self.first_annotation, "this annotation makes the whole program typed")
                .help(format!("write it after the name, as in `{}: num`", name.text)),
        );
        self.unknown()
    }

    fn declare(&mut self, name: &Name, meaning: Meaning) {
        let error = || Diagnostic::error(name.span, format!("`{}` is already declared", name.text));
        match self.scope.get(&name.text) {
            Some((_, Some(first))) => {
                self.errors.push(error().label(*first, "it is declared here"))
            }
            Some((_, None)) if &*name.text != SPELT_PI => {
                self.errors.push(error().label(name.span, "it is built in"));
            }
            _ => {}
        }
        self.scope.define(&name.text, (meaning, Some(name.span)));
    }

    fn function(&mut self, name: &Name, parameters: &[Declared], body: &'a Expr) {
        let types: Rc<[Type]> = parameters.iter().map(|it| self.declared_type(it)).collect();
        let result = self.unknown();
        self.declare(name, Meaning::Function(types.clone(), result));
        let mark = self.scope.mark();
        for (Declared { name, .. }, &ty) in parameters.iter().zip(&*types) {
            self.scope.define(&name.text, (Meaning::Value(ty), Some(name.span)));
        }
        self.expect(body, result, &format!("`{}` uses its own result so", name.text));
        self.scope.leave(mark);
    }

    fn assignment(&mut self, name: &Name, value: &'a Expr) {
        match self.look_up(name) {
            Some((Meaning::Value(ty), Some(_))) => {
                return self.expect(value, ty, &format!("`{}` is declared so", name.text));
            }
            Some(_) => self.errors.push(
                Diagnostic::error(name.span, format!("`{}` is read-only", name.text))
                    .help("only a name that `let` declares can be assigned"),
            ),
            None => {}
        }
        self.infer(value);
    }

    fn look_up(&mut self, name: &Name) -> Option<(Meaning, Option<Span>)> {
        let found = self.scope.get(&name.text).cloned();
        if found.is_none() && self.errors.len() < MOST_DIAGNOSTICS {
            let error = Diagnostic::error(name.span, format!("`{}` is not declared", name.text))
                .label(name.span, "a typed program sees only what is declared before");
            self.errors.push(with_suggestion(error, name, self.scope.names()));
        }
        found
    }

    fn expect(&mut self, expr: &'a Expr, expected: Type, reason: &str) {
        let found = self.infer(expr);
        self.agree(expr.span, expected, found, reason);
    }

    fn agree(&mut self, span: Span, expected: Type, found: Type, reason: &str) {
        if !self.types.unify(expected, found) {
            let (expected, found) = (self.types.show(expected), self.types.show(found));
            let error =
                Diagnostic::error(span, format!("expected `{expected}`, but found `{found}`"));
            self.errors.push(error.label(span, format!("this must be `{expected}`, as {reason}")));
        }
    }

    fn infer(&mut self, expr: &'a Expr) -> Type {
        deep(|| match &*expr.kind {
            ExprKind::Number(_) => NUM,
            ExprKind::Bool(_) => BOOL,
            ExprKind::Name(name) => self.name(name),
            ExprKind::Array(elements) => {
                let ty = match elements.first() {
                    Some(first) => self.infer(first),
                    None => self.unknown(),
                };
                for element in elements.iter().skip(1) {
                    self.expect(element, ty, "the elements before it are");
                }
                self.types.add(Shape::List(ty))
            }
            ExprKind::Pair([first, second]) => {
                let shape = Shape::Tuple(self.infer(first), self.infer(second));
                self.types.add(shape)
            }
            ExprKind::Call { callee, arguments } => self.call(expr.span, callee, arguments),
            ExprKind::Subscript { subject, index } => self.subscript(subject, index),
            ExprKind::Negate(operand) => self.operands([operand], "-", NUM, NUM),
            ExprKind::Not(operand) => self.operands([operand], "!", BOOL, BOOL),
            ExprKind::Binary { operator, operands: [left, right], .. } => {
                self.binary(*operator, left, right)
            }
            ExprKind::Conditional { test, then, otherwise } => {
                self.expect(test, BOOL, "it is the test of `? :`");
                let ty = self.infer(then);
                self.expect(otherwise, ty, "the other branch is");
                ty
            }
        })
    }

    fn name(&mut self, name: &Name) -> Type {
        match self.look_up(name) {
            Some((Meaning::Value(ty), _)) => return ty,
            Some((Meaning::Function(..), _)) => self.errors.push(
                Diagnostic::error(name.span, format!("`{}` is a function, not a value", name.text))
                    .help("in a typed program a function can only be called"),
            ),
            None => {}
        }
        self.unknown()
    }

    fn operands<const N: usize>(
        &mut self,
        operands: [&'a Expr; N],
        operator: &str,
        takes: Type,
        gives: Type,
    ) -> Type {
        for operand in operands {
            self.expect(operand, takes, &format!("it is an operand of `{operator}`"));
        }
        gives
    }

    fn binary(&mut self, operator: Operator, left: &'a Expr, right: &'a Expr) -> Type {
        use BinaryOperator::{And, Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual, Or};
        let (takes, gives) = match operator {
            Operator::Shared(Equal | NotEqual) => {
                let ty = self.infer(left);
                self.expect(right, ty, "the value that it is compared with is");
                return BOOL;
            }
            Operator::Shared(And | Or) => (BOOL, BOOL),
            Operator::Shared(Less | LessEqual | Greater | GreaterEqual) => (NUM, BOOL),
            _ => (NUM, NUM),
        };
        self.operands([left, right], operator.spelling(), takes, gives)
    }

    fn call(&mut self, span: Span, callee: &Name, given: &'a [Expr]) -> Type {
        let name = &callee.text;
        let problem = match self.look_up(callee) {
            Some((Meaning::Function(parameters, result), _)) if parameters.len() == given.len() => {
                for (argument, &ty) in given.iter().zip(&*parameters) {
                    self.expect(argument, ty, &format!("`{name}` declares its parameter so"));
                }
                return result;
            }
            Some((Meaning::Function(parameters, _), _)) => Some(format!(
                "`{name}` takes {}, but got {}",
                arguments(parameters.len()),
                given.len()
            )),
            Some((Meaning::Value(ty), _)) => {
                Some(format!("`{name}` is not a function, but a `{}`", self.types.show(ty)))
            }
            None => None,
        };
        self.errors.extend(problem.map(|message| Diagnostic::error(span, message)));
        given.iter().for_each(|argument| _ = self.infer(argument));
        self.unknown()
    }

    fn subscript(&mut self, subject: &'a Expr, index: &'a Expr) -> Type {
        let ty = self.infer(subject);
        self.expect(index, NUM, "it is an index");
        let subscript = Subscript { subject: (ty, subject.span), index, element: self.unknown() };
        let element = subscript.element;
        match self.types.shape(ty) {
            Shape::List(known) => return known,
            Shape::Unknown => self.undecided.push(subscript),
            _ => self.decide(&subscript),
        }
        element
    }

    fn decide(&mut self, &Subscript { subject: (ty, span), index, element }: &Subscript) {
        let Shape::Tuple(first, second) = self.types.shape(ty) else {
            let list = self.types.add(Shape::List(element));
            return self.agree(span, list, ty, "it has a subscript");
        };
        let part = match *index.kind {
            ExprKind::Number(0.0) => first,
            ExprKind::Number(1.0) => second,
            _ => {
                let error = Diagnostic::error(index.span, "a pair's index must be `0` or `1`");
                return self.errors.push(error.help("its parts may have different types"));
            }
        };
        self.agree(span.to(index.span), element, part, "it is used so");
    }
}
