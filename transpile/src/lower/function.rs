//! Lambda lifting: each `fn` becomes a closed function, whose first parameters are what it captures.

use std::rc::Rc;

use super::mentions::{as_variable, free_variables};
use super::monomorphise::Monomorphic;
use super::{Destination, Lowerer, Place};
use crate::core::{Expr, ExprKind, Extern, ExternId, Pattern, VariableId};
use crate::ir::{Atom, Exit, FunctionId, Origin, Value};
use crate::types::Type;

/// A function whose code is known where it is used, so that it can be called directly.
pub(super) struct Known<'a> {
    pub function: FunctionId,
    pub captures: Vec<VariableId>,
    /// One for each parameter; those of an extern have no pattern.
    pub patterns: Vec<Option<&'a Pattern>>,
    /// As the source has it, with one arrow for each parameter.
    pub ty: Type,
}

/// Who calls a function captures all that it captures. So that a long chain of local functions stays
/// linear, one that captures more than this is passed around as a value instead.
const CAPTURE_LIMIT: usize = 64;

impl Known<'_> {
    pub fn is_boxed(&self) -> bool {
        self.captures.len() > CAPTURE_LIMIT
    }

    pub fn parameter_names(&self, source: &Monomorphic) -> Vec<Option<Rc<str>>> {
        let name = |pattern: &Option<&Pattern>| {
            let name = &source.variables[as_variable((*pattern)?)?].name;
            (!name.is_empty()).then(|| name.clone())
        };
        self.patterns.iter().map(name).collect()
    }
}

/// `fn a -> fn b -> body` as `[a, b]` and `body`.
pub(super) fn lambda_parts(mut expr: &Expr) -> (Vec<&Pattern>, &Expr) {
    let mut parameters = Vec::new();
    while let ExprKind::Lambda { parameter, body } = &*expr.kind {
        parameters.push(parameter);
        expr = body;
    }
    (parameters, expr)
}

impl<'a> Lowerer<'a> {
    pub(super) fn declare_lambda(
        &mut self,
        name: &str,
        origin: Origin,
        lambda: &'a Expr,
        captures: Vec<VariableId>,
    ) -> Rc<Known<'a>> {
        let (parameters, body) = lambda_parts(lambda);
        let function = self.declare(name, origin, body.ty, lambda.span);
        let patterns = parameters.into_iter().map(Some).collect();
        Rc::new(Known { function, captures, patterns, ty: lambda.ty })
    }

    pub(super) fn anonymous(&mut self, lambda: &'a Expr) -> Rc<Known<'a>> {
        let (name, captures) = (format!("{}_fn", self.name), self.captures(lambda, None));
        let known = self.declare_lambda(&name, Origin::Anonymous, lambda, captures);
        self.define_lambda(&known, lambda);
        known
    }

    pub(super) fn local_function(&mut self, variable: VariableId, lambda: &'a Expr) {
        // It moves to the top level, where `go` or `each` alone would say little.
        let name = match &*self.source.variables[variable].name {
            name if name.is_empty() || &*self.name == "main" => self.qualified_name(variable),
            name => format!("{}_{name}", self.name),
        };
        let captures = self.captures(lambda, Some(variable));
        let known = self.declare_lambda(&name, Origin::Named, lambda, captures);
        self.places[variable] = Place::Function(known.clone());
        self.define_lambda(&known, lambda);
        if known.is_boxed() {
            let closure = self.partial(&known, Vec::new());
            self.assign(variable, closure);
        }
    }

    pub(super) fn define_named(&mut self, variable: VariableId, lambda: &'a Expr) {
        if let Place::Function(known) = self.places[variable].clone() {
            self.define_lambda(&known, lambda);
        }
    }

    fn captures(&self, lambda: &Expr, itself: Option<VariableId>) -> Vec<VariableId> {
        let mut captures = Vec::new();
        for variable in free_variables(lambda).into_iter().filter(|&each| Some(each) != itself) {
            match &self.places[variable] {
                Place::Function(known) if !known.is_boxed() => captures.extend(&known.captures),
                Place::Function(_) | Place::Local => captures.push(variable),
                Place::Literal(_) | Place::Global(..) => {}
            }
        }
        captures.sort_unstable();
        captures.dedup();
        captures
    }

    fn define_lambda(&mut self, known: &Known<'a>, lambda: &'a Expr) {
        let (patterns, body) = lambda_parts(lambda);
        self.define(known.function, |this, parameters| {
            parameters.extend(known.captures.iter().map(|&variable| this.local_for(variable)));
            parameters.extend(patterns.iter().map(|pattern| this.code.local(None, pattern.ty)));
            let mut given = patterns.iter().zip(&parameters[known.captures.len()..]);
            match given.try_for_each(|(pattern, &value)| this.destructure(pattern, value.into())) {
                Ok(()) => this.tail(body, Destination::Return),
                Err(exit) => exit,
            }
        });
    }

    pub(super) fn known_extern(&mut self, id: ExternId) -> Rc<Known<'a>> {
        if let Some(known) = self.externs.get(&id) {
            return known.clone();
        }
        let Extern { name, ty, span } = self.program.externs[id].clone();
        let (types, result) = self.arrows(ty, usize::MAX);
        let function = self.declare(&format!("call_{name}"), Origin::Named, result, span);
        self.define(function, |this, parameters| {
            parameters.extend(types.iter().map(|&ty| this.code.local(None, ty)));
            let arguments = parameters.iter().copied().map(Atom::from).collect();
            let value = this.code.bind(result, Value::Extern { function: id, arguments, span });
            Exit::Return(vec![value.into()])
        });
        let patterns = vec![None; types.len()];
        let known = Rc::new(Known { function, captures: Vec::new(), patterns, ty });
        self.externs.insert(id, known.clone());
        known
    }

    pub(super) fn captured(&mut self, known: &Known<'a>) -> Vec<Atom> {
        known.captures.iter().map(|&variable| self.variable(variable)).collect()
    }

    /// The function value that is left when `known` has been given too few `arguments`.
    pub(super) fn partial(&mut self, known: &Known<'a>, arguments: Vec<Atom>) -> Atom {
        let mut captures = self.captured(known);
        let given = arguments.len();
        captures.extend(arguments);
        let (function, ty) = (self.stage(known, given), self.arrows(known.ty, given).1);
        self.code.bind(ty, Value::Closure { function, captures }).into()
    }

    /// The code that takes the next argument of `known`, when it has been `given` so many.
    fn stage(&mut self, known: &Known<'a>, given: usize) -> FunctionId {
        if given + 1 == known.patterns.len() {
            return known.function;
        }
        if let Some(&stage) = self.stages.get(&(known.function, given)) {
            return stage;
        }
        let (types, result) = self.arrows(known.ty, given + 1);
        let whole = &self.program.functions[known.function];
        let (name, span) = (format!("{}_partial", whole.name), whole.span);
        let stage = self.declare(&name, Origin::Anonymous, result, span);
        self.stages.insert((known.function, given), stage);
        self.define(stage, |this, parameters| {
            parameters.extend(known.captures.iter().map(|&variable| this.local_for(variable)));
            let named = known.parameter_names(this.source).into_iter().zip(types);
            parameters.extend(named.map(|(name, ty)| this.code.local(name, ty)));
            let arguments: Vec<Atom> =
                parameters[known.captures.len()..].iter().map(|&each| each.into()).collect();
            let checked = this.check_argument(known.patterns[given], &arguments[given]);
            let value = checked.map(|()| this.partial(known, arguments));
            this.deliver(value, Destination::Return)
        });
        stage
    }
}
