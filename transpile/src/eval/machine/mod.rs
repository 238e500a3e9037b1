//! The rules of evaluation, as a machine that either evaluates an expression or returns a value
//! to the innermost frame that waits (Felleisen and Friedman's CEK machine).

mod immediate;
mod operands;

use std::mem::{replace, take};
use std::sync::atomic::{AtomicBool, Ordering};

use super::closure::tie;
use super::environment::Environment;
use super::pattern::{Bound, matches};
use super::stack::{Awaits, Frame, Stack};
use super::value::{Closure, Value};
use super::{Constants, Failure, FailureKind, Observer, Stream};
use crate::core::{Binding, Expr, ExprKind, Pattern, PatternKind, Program, VariableId};
use crate::index::Table;
use crate::types::{DataId, TypeKind};

pub(super) struct Machine<'a, 'p> {
    pub program: &'p Program,
    pub output: &'a mut dyn FnMut(Stream, &str),
    pub stack: Stack<'p>,
    interrupt: Option<&'a AtomicBool>,
    observer: Option<&'a mut dyn Observer<'p>>,
    places: Table<VariableId, Place<'p>>,
    /// What the last pattern bound; kept to save allocations.
    bound: Bound<'p>,
}

enum Place<'p> {
    Unbound,
    Global(Value<'p>),
    /// At this level of the environment.
    Local(u32),
}

enum State<'p> {
    Evaluate(&'p Expr, Environment<'p>),
    Return(Value<'p>),
}

type Next<'p> = Result<State<'p>, Failure>;

impl<'a, 'p> Machine<'a, 'p> {
    pub fn new(
        program: &'p Program,
        output: &'a mut dyn FnMut(Stream, &str),
        interrupt: Option<&'a AtomicBool>,
        observer: Option<&'a mut dyn Observer<'p>>,
    ) -> Self {
        let places = program.variables.map(|_| Place::Unbound);
        let (stack, bound) = Default::default();
        Machine { program, output, stack, interrupt, observer, places, bound }
    }

    /// Functions come first, since one may name a later one.
    pub fn define_all(&mut self, mut constants: Option<&mut Constants<'p>>) -> Result<(), Failure> {
        let definitions = self.program.definitions.iter();
        let (functions, others): (Vec<_>, Vec<_>) =
            definitions.partition(|definition| definition.function_name().is_some());
        let mut in_order = functions.into_iter().chain(others);
        in_order.try_for_each(|definition| self.define(definition, constants.as_deref_mut()))
    }

    pub fn define(
        &mut self,
        definition: &'p Binding,
        mut constants: Option<&mut Constants<'p>>,
    ) -> Result<(), Failure> {
        if let Some(known) = constants.as_ref().and_then(|known| known.recall(definition)) {
            for (variable, value) in known {
                self.places[variable] = Place::Global(value);
            }
            return Ok(());
        }
        let value = self.evaluate(&definition.value)?;
        if !matches(&definition.pattern, &value, &mut self.bound) {
            self.bound.clear();
            return Err(FailureKind::NoMatch.at(definition.pattern.span));
        }
        for (variable, value) in self.bound.drain(..) {
            if let Some(constants) = &mut constants {
                constants.keep(self.program, variable, &value);
            }
            self.places[variable] = Place::Global(value);
        }
        Ok(())
    }

    /// Applies a top-level function.
    pub fn call(
        &mut self,
        function: VariableId,
        arguments: impl IntoIterator<Item = Value<'p>>,
    ) -> Result<Value<'p>, Failure> {
        let Place::Global(function) = &self.places[function] else { unreachable!("not defined") };
        arguments.into_iter().try_fold(function.clone(), |function, argument| {
            let Value::Closure(closure) = function else { unreachable!("not a function") };
            let inside = self.bind(closure.parameter, argument, closure.environment.clone())?;
            self.evaluate_in(closure.body, inside)
        })
    }

    pub fn evaluate(&mut self, expr: &'p Expr) -> Result<Value<'p>, Failure> {
        self.evaluate_in(expr, Environment::default())
    }

    fn evaluate_in(
        &mut self,
        expr: &'p Expr,
        environment: Environment<'p>,
    ) -> Result<Value<'p>, Failure> {
        self.stack.site = None;
        self.run(expr, environment).map_err(|failure| match self.stack.site {
            Some(site) if self.program.is_library(failure.span.file) => failure.kind.at(site.span),
            _ => failure,
        })
    }

    /// The ascending list of a `Map` or `Set`, from the library's own `to_list`.
    pub fn list_of(&mut self, data: DataId, collection: &Value<'p>) -> Result<Value<'p>, Failure> {
        let found = self.program.collections.iter().find(|known| known.data == data);
        let to_list = found.expect("a program lists the collections that it mentions").to_list;
        let Place::Global(Value::Closure(closure)) = &self.places[to_list] else {
            unreachable!("`to_list` is a top-level function")
        };
        let closure = closure.clone();
        let outer = (self.observer.take(), self.stack.site);
        let list = self
            .bind(closure.parameter, collection.clone(), closure.environment.clone())
            .and_then(|environment| self.run(closure.body, environment));
        (self.observer, self.stack.site) = outer;
        list
    }

    fn run(
        &mut self,
        mut expr: &'p Expr,
        mut environment: Environment<'p>,
    ) -> Result<Value<'p>, Failure> {
        let floor = self.stack.height();
        // One loop over a `State` would be shorter, but spends a third of its time on copying that.
        loop {
            let mut value = loop {
                match self.start(expr, environment)? {
                    State::Evaluate(next, inside) => (expr, environment) = (next, inside),
                    State::Return(value) => break value,
                }
            };
            (expr, environment) = loop {
                if self.stack.height() == floor {
                    return Ok(value);
                }
                let frame = self.stack.pop();
                match self.resume(frame, value)? {
                    State::Evaluate(next, inside) => break (next, inside),
                    State::Return(result) => value = result,
                }
            };
        }
    }

    #[inline(always)]
    fn start(&mut self, expr: &'p Expr, environment: Environment<'p>) -> Next<'p> {
        if self.observer.is_some()
            && let Some(observer) = self.observer.take()
        {
            if observer.enter(expr, &environment, self) {
                self.stack.push(expr, Awaits::Result, Environment::default());
            }
            self.observer = Some(observer);
        }
        match &*expr.kind {
            ExprKind::Literal(_) | ExprKind::Variable(_) | ExprKind::Lambda { .. } => {
                match self.leaf(expr, &environment) {
                    Some(value) => Ok(State::Return(value)),
                    None => Err(self.no_host(expr)),
                }
            }
            ExprKind::Extern(id) => match self.program.types.kind(expr.ty) {
                TypeKind::Function(..) => Ok(State::Return(Value::Extern(*id))),
                _ => Err(self.no_host(expr)),
            },
            ExprKind::Apply { function, .. } => match self.at_once(function, &environment) {
                Some(function) => self.apply(expr, 0, function, None, environment),
                None => Ok(self.wait(expr, Awaits::Function(0), function, environment)),
            },
            ExprKind::Let { .. } => Ok(self.next_binding(expr, 0, environment)),
            ExprKind::If { condition, then, otherwise } => {
                Ok(match self.at_once(condition, &environment) {
                    Some(Value::Bool(true)) => State::Evaluate(then, environment),
                    Some(_) => State::Evaluate(otherwise, environment),
                    None => self.wait(expr, Awaits::Condition, condition, environment),
                })
            }
            ExprKind::Match { subject, .. } => match self.at_once(subject, &environment) {
                Some(subject) => self.next_arm(expr, (0, 0), false, subject, environment),
                None => Ok(self.wait(expr, Awaits::Subject, subject, environment)),
            },
            _ => self.next_operand(expr, 0, environment),
        }
    }

    #[inline(always)]
    fn resume(&mut self, frame: Frame<'p>, value: Value<'p>) -> Next<'p> {
        let Frame { expr, awaits, environment, .. } = frame;
        match (awaits, &*expr.kind) {
            (Awaits::Operand(index), _) => {
                if let Some(result) = self.with_last_int(expr, index, &value) {
                    return Ok(State::Return(result));
                }
                self.stack.operands.push(value);
                self.next_operand(expr, index + 1, environment)
            }
            (Awaits::Function(index), _) => self.apply(expr, index, value, None, environment),
            (Awaits::Argument(index), _) => {
                let function = self.stack.pop_operand();
                self.apply(expr, index, function, Some(value), environment)
            }
            (Awaits::Binding(index), ExprKind::Let { bindings, .. }) => {
                let binding = &bindings[index as usize];
                let environment = self.bind(&binding.pattern, tie(binding, value), environment)?;
                Ok(self.next_binding(expr, index + 1, environment))
            }
            (Awaits::Condition, ExprKind::If { then, otherwise, .. }) => {
                let branch = if matches!(value, Value::Bool(true)) { then } else { otherwise };
                Ok(State::Evaluate(branch, environment))
            }
            (Awaits::Subject, _) => self.next_arm(expr, (0, 0), false, value, environment),
            (Awaits::Guard { arm, alternative }, _) => {
                let subject = self.stack.pop_operand();
                let holds = matches!(value, Value::Bool(true));
                let from = (arm as usize, alternative as usize + usize::from(!holds));
                self.next_arm(expr, from, holds, subject, environment)
            }
            (Awaits::Result, _) => {
                if let Some(observer) = self.observer.take() {
                    observer.leave(expr, &value, self);
                    self.observer = Some(observer);
                }
                Ok(State::Return(value))
            }
            _ => unreachable!("a frame waits for a part of its own expression"),
        }
    }

    fn wait(
        &mut self,
        whole: &'p Expr,
        awaits: Awaits,
        part: &'p Expr,
        environment: Environment<'p>,
    ) -> State<'p> {
        self.stack.push(whole, awaits, environment.clone());
        State::Evaluate(part, environment)
    }

    fn no_host(&self, expr: &Expr) -> Failure {
        let name = match *expr.kind {
            ExprKind::Extern(id) => &self.program.externs[id].name,
            ExprKind::Variable(variable) => &self.program.variables[variable].name,
            _ => unreachable!("only a name can be the host's"),
        };
        FailureKind::NoHost(name.clone()).at(expr.span)
    }

    /// Applies `function` to the arguments of `call` from `index` on. `argument` is the value of
    /// the first of them, if that is known.
    #[inline(always)]
    fn apply(
        &mut self,
        call: &'p Expr,
        mut index: u32,
        mut function: Value<'p>,
        mut argument: Option<Value<'p>>,
        environment: Environment<'p>,
    ) -> Next<'p> {
        let ExprKind::Apply { arguments, .. } = &*call.kind else { unreachable!("not a call") };
        loop {
            let part = &arguments[index as usize];
            let Some(value) = argument.take().or_else(|| self.at_once(part, &environment)) else {
                self.stack.operands.push(function);
                return Ok(self.wait(call, Awaits::Argument(index), part, environment));
            };
            let (body, inside, site) = self.open(call, function, value)?;
            index += 1;
            if (index as usize) < arguments.len() {
                let outer = replace(&mut self.stack.site, site);
                let result = self.at_once(body, &inside);
                self.stack.site = outer;
                if let Some(result) = result {
                    function = result;
                    continue;
                }
                self.stack.push(call, Awaits::Function(index), environment);
            }
            if self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
                return Err(FailureKind::Interrupted.at(call.span));
            }
            self.stack.enter_call(call, self.program)?;
            self.stack.site = site;
            return Ok(State::Evaluate(body, inside));
        }
    }

    /// The body of `function`, the environment in which it sees `argument`, and its site.
    #[inline(always)]
    fn open(
        &mut self,
        call: &Expr,
        function: Value<'p>,
        argument: Value<'p>,
    ) -> Result<(&'p Expr, Environment<'p>, Option<&'p Expr>), Failure> {
        let closure = match function {
            Value::Closure(closure) => closure,
            Value::Extern(id) => {
                let name = self.program.externs[id].name.clone();
                return Err(FailureKind::NoHost(name).at(call.span));
            }
            _ => unreachable!("only a function is applied"),
        };
        let Closure { parameter, body, site, .. } = *closure;
        let mut environment = closure.environment.clone();
        if let Some(itself) = closure.itself {
            environment = environment.with(itself, Value::Closure(closure));
        }
        Ok((body, self.bind(parameter, argument, environment)?, site))
    }

    #[inline(always)]
    fn bind(
        &mut self,
        pattern: &Pattern,
        value: Value<'p>,
        environment: Environment<'p>,
    ) -> Result<Environment<'p>, Failure> {
        if let PatternKind::Variable(variable) = *pattern.kind {
            return Ok(self.extend(environment, variable, value));
        }
        match matches(pattern, &value, &mut self.bound) {
            true => Ok(self.extend_by_bound(environment)),
            false => {
                self.bound.clear();
                Err(FailureKind::NoMatch.at(pattern.span))
            }
        }
    }

    #[inline(always)]
    fn extend(
        &mut self,
        environment: Environment<'p>,
        variable: VariableId,
        value: Value<'p>,
    ) -> Environment<'p> {
        self.places[variable] = Place::Local(environment.level() + 1);
        environment.with(variable, value)
    }

    fn extend_by_bound(&mut self, mut environment: Environment<'p>) -> Environment<'p> {
        let mut bound = take(&mut self.bound);
        for (variable, value) in bound.drain(..) {
            environment = self.extend(environment, variable, value);
        }
        self.bound = bound;
        environment
    }

    fn next_binding(
        &mut self,
        expr: &'p Expr,
        index: u32,
        environment: Environment<'p>,
    ) -> State<'p> {
        let ExprKind::Let { bindings, body } = &*expr.kind else { unreachable!("not a `bind`") };
        match bindings.get(index as usize) {
            Some(binding) => self.wait(expr, Awaits::Binding(index), &binding.value, environment),
            None => State::Evaluate(body, environment),
        }
    }

    /// Tries the alternatives in order, from the given one, whose guard may be known to hold.
    fn next_arm(
        &mut self,
        expr: &'p Expr,
        (first_arm, mut skipped): (usize, usize),
        guard_holds: bool,
        subject: Value<'p>,
        environment: Environment<'p>,
    ) -> Next<'p> {
        let ExprKind::Match { arms, .. } = &*expr.kind else { unreachable!("not a `switch`") };
        for (index, arm) in arms.iter().enumerate().skip(first_arm) {
            for alternative in take(&mut skipped)..arm.alternatives.len() {
                if !matches(&arm.alternatives[alternative], &subject, &mut self.bound) {
                    self.bound.clear();
                    continue;
                }
                if arm.alternatives.len() > 1 {
                    // A variable has one level, whichever alternative binds it.
                    self.bound.sort_unstable_by_key(|(variable, _)| *variable);
                }
                let inside = self.extend_by_bound(environment.clone());
                let Some(guard) = arm.guard.as_ref().filter(|_| !guard_holds) else {
                    return Ok(State::Evaluate(&arm.body, inside));
                };
                let awaits = Awaits::Guard { arm: index as u32, alternative: alternative as u32 };
                self.stack.operands.push(subject);
                self.stack.push(expr, awaits, environment);
                return Ok(State::Evaluate(guard, inside));
            }
        }
        Err(FailureKind::NoMatch.at(expr.span))
    }
}
