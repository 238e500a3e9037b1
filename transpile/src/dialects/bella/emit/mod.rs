//! From Bella's statements to LambdaScript definitions.
//!
//! The memory is one global cell for each name (shallow binding). A function's parameter is a plain
//! variable; only if some other body might read it, which the survey tells, is it also put into the
//! name's cell for the length of the call. A name whose declarations can clash has a second cell,
//! for the number of the statement that declared it: positive for `let`, negative for `function`.

mod expressions;

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::survey::Survey;
use super::tree::{Declared, Expr, PI, SPELT_PI, Statement, built_in_arity, is_built_in};
use crate::deep::deep;
use crate::dialects::common::build::At;
use crate::dialects::common::dispatch::Dispatchers;
use crate::dialects::common::dynamic::Kind;
use crate::dialects::common::names::Names;
use crate::dialects::common::scope::Scope;
use crate::literal::Literal;
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOperator, Binding, Definition, Name};

pub fn emit(
    program: &[Statement],
    survey: &Survey,
    runtime: Vec<Definition>,
    start: Span,
) -> Vec<Definition> {
    let at = At(start);
    let mut emitter = Emitter::new(survey, Names::beside(&runtime));
    let statements = emitter.statements(program);
    let (cells, mut effects) = emitter.memory();
    effects.extend(statements);
    for Callable { at, arity, code, function } in emitter.callables {
        let code = at.literal_pattern(Literal::Int(code));
        emitter.dispatchers.add(at, arity, code, |arguments| function.call(at, arguments));
    }
    let main = at.define(at.value("main", at.after(effects, at.unit())));
    let functions = emitter.functions.into_iter().chain(emitter.dispatchers.definitions(at));
    cells.into_iter().chain(runtime).chain(functions).chain([main]).collect()
}

struct Emitter<'a> {
    survey: &'a Survey,
    names: Names,
    /// For each name: its cell, and its function where it has one declaration that is one.
    globals: FxHashMap<&'a str, Global>,
    /// The names whose cells the code uses, by where they are first written.
    used_cells: BTreeMap<Span, &'a Name>,
    /// The names that are certain to be in the memory by now.
    declared: Scope<()>,
    /// Those of the function at hand, if there is one.
    parameters: Option<FxHashMap<Rc<str>, Rc<str>>>,
    declaration_count: i64,
    functions: Vec<Definition>,
    callables: Vec<Callable>,
    dispatchers: Dispatchers,
}

struct Global {
    first: usize,
    cell: Rc<str>,
    declarer: Option<Rc<str>>,
    function: Option<Function>,
}

#[derive(Clone)]
enum Function {
    Declared(Rc<str>),
    BuiltIn(Rc<str>),
}

/// A function that may be called as a value.
struct Callable {
    at: At,
    arity: usize,
    code: i64,
    function: Function,
}

impl Function {
    /// The call on `Value`s, as a `Value`.
    fn call(&self, at: At, arguments: Vec<ast::Expr>) -> ast::Expr {
        match self {
            Function::Declared(name) => at.call(name, arguments),
            Function::BuiltIn(name) => {
                let operands = arguments.into_iter().map(|argument| Kind::Any.of(argument));
                expressions::call_built_in(at, name, operands.collect()).value()
            }
        }
    }
}

impl<'a> Emitter<'a> {
    fn new(survey: &'a Survey, mut names: Names) -> Self {
        let mut declared = Scope::default();
        let mut globals = FxHashMap::default();
        for (first, (Name { text, .. }, usage)) in survey.names.iter().enumerate() {
            let is_pi = &**text == SPELT_PI;
            if is_built_in(text) || is_pi {
                declared.define(text, ());
            }
            let can_clash = !is_built_in(text) && usage.declarations + usize::from(is_pi) > 1;
            let function = match usage.arity {
                _ if is_built_in(text) => {
                    built_in_arity(text).map(|_| Function::BuiltIn(text.clone()))
                }
                Some(_) if !can_clash => Some(Function::Declared(names.claim(text))),
                _ => None,
            };
            let cell = names.claim(&format!("{text}_cell"));
            let declarer = can_clash.then(|| names.claim(&format!("{text}_declarer")));
            globals.insert(&**text, Global { first, cell, declarer, function });
        }
        Emitter {
            survey,
            names,
            globals,
            used_cells: BTreeMap::new(),
            declared,
            parameters: None,
            declaration_count: 0,
            functions: Vec::new(),
            callables: Vec::new(),
            dispatchers: Dispatchers::default(),
        }
    }

    fn cell(&mut self, name: &Name) -> ast::Expr {
        let global = &self.globals[&*name.text];
        let (first, _) = &self.survey.names[global.first];
        self.used_cells.insert(first.span, first);
        At(name.span).variable(&global.cell)
    }

    fn write(&mut self, name: &Name, value: ast::Expr) -> Binding {
        let at = At(name.span);
        at.effect(at.call("write", [self.cell(name), value]))
    }

    /// The cells' definitions, and the effects that start the memory afresh, as a host may run the
    /// program more than once.
    fn memory(&mut self) -> (Vec<Definition>, Vec<Binding>) {
        let (mut cells, mut effects) = (Vec::new(), Vec::new());
        for name in self.used_cells.clone().into_values() {
            let at = At(name.span);
            let undeclared = || at.construct("Undeclared", []);
            let initial = match built_in_arity(&name.text) {
                Some(arity) => {
                    self.function_value(name, arity, Function::BuiltIn(name.text.clone()))
                }
                None if [PI, SPELT_PI].contains(&&*name.text) => expressions::pi(at).value(),
                None => undeclared(),
            };
            effects.push(self.write(name, initial));
            let Global { cell, declarer, .. } = &self.globals[&*name.text];
            cells.push(at.define(at.value(cell, at.call("new_cell", [undeclared()]))));
            if let Some(declarer) = declarer {
                cells.push(at.define(at.value(declarer, at.call("new_cell", [at.int(0)]))));
                effects.push(at.effect(at.call("write", [at.variable(declarer), at.int(0)])));
            }
        }
        (cells, effects)
    }

    fn function_value(&mut self, name: &Name, arity: usize, function: Function) -> ast::Expr {
        let (at, code) = (At(name.span), self.callables.len() as i64);
        self.callables.push(Callable { at, arity, code, function });
        let header = at.record([("name", at.text(&name.text)), ("arity", at.int(arity as i64))]);
        at.construct("Function", [header, at.int(code)])
    }

    fn statements(&mut self, statements: &[Statement]) -> Vec<Binding> {
        statements.iter().flat_map(|statement| self.statement(statement)).collect()
    }

    fn statement(&mut self, statement: &Statement) -> Vec<Binding> {
        match statement {
            Statement::Let { variable, value } => {
                let value = self.expr(value).value();
                self.declare(&variable.name, 1, value)
            }
            Statement::Function { name, parameters, body } => {
                let value = self.function(name, parameters, body);
                self.declare(name, -1, value)
            }
            Statement::Assign { name, value } => {
                let value = self.expr(value).value();
                let check = self.check_writable(name);
                self.store(name, value, check)
            }
            Statement::Print(value) => {
                let (at, value) = (At(value.span), self.expr(value));
                let text = match value.kind {
                    Kind::Number => at.call("number_text", [value.expr]),
                    Kind::Bool => at.call("show", [value.expr]),
                    Kind::Any => at.call("value_text", [value.expr]),
                };
                vec![at.effect(at.call("print", [text]))]
            }
            Statement::While { test, body } => {
                let (at, test) = (At(test.span), self.test(test, "`while`"));
                // The body may not run, so what it declares is certain only inside it.
                let mark = self.declared.mark();
                let body = at.after(deep(|| self.statements(body)), at.call("again", []));
                self.declared.leave(mark);
                let again = at.recursive("again", &[""; 0], at.choose(test, body, at.unit()));
                vec![at.effect(at.after([again], at.call("again", [])))]
            }
        }
    }

    /// Evaluates `value`, then `check`, and then puts the value into the name's cell.
    fn store(&mut self, name: &Name, value: ast::Expr, check: Option<ast::Expr>) -> Vec<Binding> {
        let at = At(name.span);
        match check {
            Some(check) => {
                vec![
                    at.value("result", value),
                    at.effect(check),
                    self.write(name, at.variable("result")),
                ]
            }
            None => vec![self.write(name, value)],
        }
    }

    fn declare(&mut self, name: &Name, sign: i64, value: ast::Expr) -> Vec<Binding> {
        let at = At(name.span);
        self.declaration_count += 1;
        let number = || at.int(sign * self.declaration_count);
        let clash = at.fail(&format!("`{}` is already declared", name.text));
        let check = match &self.globals[&*name.text].declarer {
            Some(declarer) => {
                let is = |it| {
                    at.binary(BinaryOperator::Equal, at.call("read", [at.variable(declarer)]), it)
                };
                let is_free = at.binary(BinaryOperator::Or, is(at.int(0)), is(number()));
                Some(at.choose(is_free, at.call("write", [at.variable(declarer), number()]), clash))
            }
            None => is_built_in(&name.text).then_some(clash),
        };
        self.declared.define(&name.text, ());
        self.store(name, value, check)
    }

    fn check_writable(&mut self, name: &Name) -> Option<ast::Expr> {
        let at = At(name.span);
        let usage = self.survey.usage(&name.text);
        let exists = self.check_declared(name);
        let read_only = at.fail(&format!("`{}` is read-only", name.text));
        let refusal = match &self.globals[&*name.text].declarer {
            Some(declarer) => {
                let number = at.call("read", [at.variable(declarer)]);
                at.choose(
                    at.binary(BinaryOperator::Greater, number, at.int(0)),
                    at.unit(),
                    read_only,
                )
            }
            None if usage.declarations == 1
                && usage.arity.is_none()
                && !is_built_in(&name.text) =>
            {
                return exists;
            }
            None => read_only,
        };
        Some(at.after(Vec::from_iter(exists.map(|check| at.effect(check))), refusal))
    }

    /// Defines the function, and gives it as a value.
    fn function(&mut self, name: &Name, parameters: &[Declared], body: &Expr) -> ast::Expr {
        let at = At(name.span);
        let own_name = match &self.globals[&*name.text].function {
            Some(Function::Declared(own_name)) => own_name.clone(),
            _ => self.names.claim(&name.text),
        };
        let marks = (self.names.mark(), self.declared.mark());
        self.declared.define(&name.text, ());
        let names = parameters.iter().map(|parameter| &parameter.name);
        let locals: Vec<Rc<str>> = names.clone().map(|name| self.names.claim(&name.text)).collect();
        self.parameters =
            Some(names.clone().map(|it| it.text.clone()).zip(locals.clone()).collect());
        let mut body = self.expr(body).value();
        for (name, local) in names.zip(&locals) {
            if self.survey.usage(&name.text).is_dynamic() {
                body = self.in_memory(name, local, body);
            }
        }
        self.parameters = None;
        self.names.release(marks.0);
        self.declared.leave(marks.1);
        self.functions.push(at.define(at.recursive(&own_name, &locals, body)));
        self.function_value(name, parameters.len(), Function::Declared(own_name))
    }

    /// `body`, with the parameter in its name's cell meanwhile.
    fn in_memory(&mut self, name: &Name, local: &str, body: ast::Expr) -> ast::Expr {
        let at = At(name.span);
        let hidden = self.names.claim(&format!("outer_{}", name.text));
        let steps = [
            at.value(&hidden, at.call("read", [self.cell(name)])),
            self.write(name, at.variable(local)),
            at.value("result", body),
            self.write(name, at.variable(&hidden)),
        ];
        at.after(steps, at.variable("result"))
    }
}
