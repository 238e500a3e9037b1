//! A second opinion on the checker, for tests: is this Core well scoped and well typed?
//!
//! It infers nothing. It only compares the types that are written on neighbouring nodes.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Arm, Binding, Entry, Expr, ExprKind, Pattern, PatternKind, Program, VariableId};
use crate::deep::deep;
use crate::index::Table;
use crate::primitive::{Bound, Primitive, Ty};
use crate::source::Span;
use crate::types::{DataId, DataKind, Type, TypeKind, TypeVariable, Types};

/// A rule that Core breaks, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub rule: &'static str,
    pub span: Span,
}

type Verdict = Result<(), Fault>;

pub fn verify(program: &Program) -> Verdict {
    let states = program.variables.map(|_| State::Unseen);
    let mut verifier =
        Verifier { program, types: program.types.clone(), states, bound: Vec::new() };
    let (functions, constants): (Vec<_>, Vec<_>) =
        program.definitions.iter().partition(|it| is_function(it));
    for function in &functions {
        verifier.bind(&function.pattern, function.value.ty, State::Polymorphic)?;
    }
    constants.into_iter().try_for_each(|constant| verifier.binding(constant))?;
    functions.into_iter().try_for_each(|function| verifier.expr(&function.value))?;
    for export in &program.exports {
        let is_defined = verifier.states[export.variable] == State::Polymorphic;
        require(is_defined, "an export is defined", program.variables[export.variable].span)?;
    }
    program.tests.iter().try_for_each(|test| verifier.expr(&test.value))?;
    match &program.entry {
        Entry::Library => Ok(()),
        Entry::Value(body) | Entry::Script(body) => verifier.expr(body),
        Entry::Embedded { host_variables, body } => {
            host_variables.iter().for_each(|&it| verifier.states[it] = State::Monomorphic);
            verifier.expr(body)
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unseen,
    Monomorphic,
    Polymorphic,
    OutOfScope,
}

struct Verifier<'a> {
    program: &'a Program,
    types: Types,
    states: Table<VariableId, State>,
    /// The variables in scope, outermost first.
    bound: Vec<VariableId>,
}

fn require(holds: bool, rule: &'static str, span: Span) -> Verdict {
    if holds { Ok(()) } else { Err(Fault { rule, span }) }
}

fn is_function(binding: &Binding) -> bool {
    matches!(*binding.pattern.kind, PatternKind::Variable(_))
        && matches!(*binding.value.kind, ExprKind::Lambda { .. })
}

impl Verifier<'_> {
    fn binding(&mut self, binding: &Binding) -> Verdict {
        if is_function(binding) {
            self.bind(&binding.pattern, binding.value.ty, State::Polymorphic)?;
            return self.expr(&binding.value);
        }
        self.expr(&binding.value)?;
        self.bind(&binding.pattern, binding.value.ty, State::Polymorphic)
    }

    fn bind(&mut self, pattern: &Pattern, ty: Type, state: State) -> Verdict {
        self.pattern(pattern, ty)?;
        variables(pattern).into_iter().try_for_each(|variable| {
            self.bound.push(variable);
            let before = std::mem::replace(&mut self.states[variable], state);
            require(before == State::Unseen, "a variable is bound once", pattern.span)
        })
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self) -> Verdict) -> Verdict {
        let outer = self.bound.len();
        deep(|| inside(self))?;
        self.bound.drain(outer..).for_each(|variable| self.states[variable] = State::OutOfScope);
        Ok(())
    }

    fn expr(&mut self, expr: &Expr) -> Verdict {
        self.scoped(|verifier| verifier.form(expr))
    }

    fn typed(&mut self, expr: &Expr, ty: Type) -> Verdict {
        require(expr.ty == ty, "a part has the type that its place needs", expr.span)?;
        self.expr(expr)
    }

    fn form(&mut self, expr: &Expr) -> Verdict {
        let (ty, span) = (expr.ty, expr.span);
        let gives = |result: Type| require(result == ty, "an expression has its own type", span);
        match &*expr.kind {
            ExprKind::Literal(literal) => gives(literal.ty()),
            ExprKind::Extern(id) => gives(self.program.externs[*id].ty),
            ExprKind::Variable(variable) => self.variable(*variable, ty, span),
            ExprKind::Lambda { parameter, body } => {
                let (from, to) = self.function(ty, span)?;
                self.bind(parameter, from, State::Monomorphic)?;
                self.typed(body, to)
            }
            ExprKind::Apply { function, arguments } => {
                self.expr(function)?;
                gives(arguments.iter().try_fold(function.ty, |rest, argument| {
                    let (from, to) = self.function(rest, span)?;
                    self.typed(argument, from).map(|()| to)
                })?)
            }
            ExprKind::Primitive { primitive, operands, .. } => {
                require(
                    self.fits(*primitive, operands, ty),
                    "a primitive has its signature",
                    span,
                )?;
                operands.iter().try_for_each(|operand| self.expr(operand))
            }
            ExprKind::Let { bindings, body } => {
                bindings.iter().try_for_each(|binding| self.binding(binding))?;
                self.typed(body, ty)
            }
            ExprKind::If { condition, then, otherwise } => {
                self.typed(condition, Type::BOOL)?;
                [then, otherwise].into_iter().try_for_each(|branch| self.typed(branch, ty))
            }
            ExprKind::Match { subject, arms } => {
                self.expr(subject)?;
                arms.iter().try_for_each(|arm| self.scoped(|it| it.arm(arm, subject.ty, ty)))
            }
            ExprKind::Vector(parts) => {
                gives(self.types.vector(&parts.iter().map(|part| part.ty).collect::<Vec<_>>()))?;
                parts.iter().try_for_each(|part| self.expr(part))
            }
            ExprKind::List { items, tail } => {
                let element = self.element(ty, span)?;
                items.iter().try_for_each(|item| self.typed(item, element))?;
                tail.iter().try_for_each(|tail| self.typed(tail, ty))
            }
            ExprKind::Construct { constructor, payload } => {
                let carried = self.payload(ty, *constructor, payload.is_some(), span)?;
                payload.iter().try_for_each(|payload| self.typed(payload, carried))
            }
            ExprKind::Record { base, fields } => {
                base.iter().try_for_each(|base| self.typed(base, ty))?;
                let declared = self.fields(ty, fields, span)?;
                let is_whole = base.is_some() || fields.len() == declared.len();
                require(is_whole, "a record has all its fields", span)?;
                fields
                    .iter()
                    .try_for_each(|(position, value)| self.typed(value, declared[*position]))
            }
            ExprKind::Field { record, index } => {
                gives(self.fields(record.ty, &[(*index, ())], span)?[*index])?;
                self.expr(record)
            }
        }
    }

    fn variable(&self, variable: VariableId, ty: Type, span: Span) -> Verdict {
        let declared = self.program.variables[variable].ty;
        match self.states[variable] {
            State::Unseen | State::OutOfScope => require(false, "a variable is in scope", span),
            State::Monomorphic => require(ty == declared, "a parameter has one type", span),
            State::Polymorphic => require(
                self.is_instance(declared, ty),
                "a use is an instance of its variable",
                span,
            ),
        }
    }

    fn arm(&mut self, arm: &Arm, subject: Type, result: Type) -> Verdict {
        let first = &arm.alternatives[0];
        self.bind(first, subject, State::Monomorphic)?;
        for other in &arm.alternatives[1..] {
            self.pattern(other, subject)?;
            require(variables(other) == variables(first), "alternatives bind alike", other.span)?;
        }
        arm.guard.iter().try_for_each(|guard| self.typed(guard, Type::BOOL))?;
        self.typed(&arm.body, result)
    }

    fn pattern(&mut self, pattern: &Pattern, ty: Type) -> Verdict {
        let span = pattern.span;
        let has = |own: Type| require(own == ty, "a pattern has the type of its value", span);
        has(pattern.ty)?;
        deep(|| match &*pattern.kind {
            PatternKind::Wildcard => Ok(()),
            PatternKind::Variable(variable) => has(self.program.variables[*variable].ty),
            PatternKind::Literal(literal) => has(literal.ty()),
            PatternKind::Vector(parts) => {
                has(self.types.vector(&parts.iter().map(|part| part.ty).collect::<Vec<_>>()))?;
                parts.iter().try_for_each(|part| self.pattern(part, part.ty))
            }
            PatternKind::Alternatives(alternatives) => {
                let sorted = |pattern: &Pattern| BTreeSet::from_iter(pattern.variables());
                let first = sorted(&alternatives[0]);
                alternatives.iter().try_for_each(|other| {
                    require(sorted(other) == first, "alternatives bind the same variables", span)?;
                    self.pattern(other, ty)
                })
            }
            PatternKind::Named { variable, pattern } => {
                has(self.program.variables[*variable].ty)?;
                self.pattern(pattern, ty)
            }
            PatternKind::Prefix { rest, .. } => {
                has(Type::STR)?;
                self.pattern(rest, ty)
            }
            PatternKind::Nil => self.element(ty, span).map(drop),
            PatternKind::Cons { head, tail } => {
                self.pattern(head, self.element(ty, span)?)?;
                self.pattern(tail, ty)
            }
            PatternKind::Construct { constructor, payload } => {
                let carried = self.payload(ty, *constructor, payload.is_some(), span)?;
                payload.iter().try_for_each(|payload| self.pattern(payload, carried))
            }
            PatternKind::Record(fields) => {
                let declared = self.fields(ty, fields, span)?;
                fields
                    .iter()
                    .try_for_each(|(position, field)| self.pattern(field, declared[*position]))
            }
        })
    }

    fn function(&self, ty: Type, span: Span) -> Result<(Type, Type), Fault> {
        match self.types.kind(ty) {
            TypeKind::Function(parameters, result) if parameters.len() == 1 => {
                Ok((parameters[0], *result))
            }
            _ => Err(Fault { rule: "a function has a function's type", span }),
        }
    }

    fn element(&self, ty: Type, span: Span) -> Result<Type, Fault> {
        match self.types.kind(ty) {
            TypeKind::Data(DataId::LIST, arguments) => Ok(arguments[0]),
            _ => Err(Fault { rule: "a list has a list's type", span }),
        }
    }

    /// The type of what a constructor carries, or `ng`.
    fn payload(
        &mut self,
        ty: Type,
        constructor: usize,
        is_given: bool,
        span: Span,
    ) -> Result<Type, Fault> {
        let data = self.types.data_of(ty).filter(|data| data.kind != DataKind::Record);
        let exists = data.is_some_and(|data| constructor < data.constructors.len());
        require(exists, "a constructor is one of its type", span)?;
        let fields = self.types.fields(ty, constructor);
        require(is_given != fields.is_empty(), "a constructor has its payload", span)?;
        Ok(match *fields {
            [] => Type::UNIT,
            [only] => only,
            _ => self.types.vector(&fields),
        })
    }

    /// The types of all the fields of the record `ty`, of which `named` are some.
    fn fields<T>(
        &mut self,
        ty: Type,
        named: &[(usize, T)],
        span: Span,
    ) -> Result<Vec<Type>, Fault> {
        let is_record = self.types.data_of(ty).is_some_and(|data| data.kind == DataKind::Record);
        require(is_record, "only a record has fields", span)?;
        let declared = self.types.fields(ty, 0);
        let mut is_free = vec![true; declared.len()];
        let mut named = named.iter();
        let are_distinct =
            named.all(|(position, _)| is_free.get_mut(*position).is_some_and(std::mem::take));
        require(are_distinct, "each field is declared, and named once", span).map(|()| declared)
    }

    fn is_instance(&self, general: Type, special: Type) -> bool {
        let mut chosen: FxHashMap<TypeVariable, Type> = FxHashMap::default();
        let mut pending = Vec::from_iter((general != special).then_some((general, special)));
        let mut seen = FxHashSet::default();
        while let Some((general, special)) = pending.pop() {
            if !seen.insert((general, special)) {
                continue;
            }
            let (left, right) = (self.types.kind(general), self.types.kind(special));
            let agrees = match left {
                _ if !self.types.has_variables(general) => general == special,
                TypeKind::Variable(variable) => {
                    *chosen.entry(*variable).or_insert(special) == special
                }
                _ => {
                    pending.extend(left.parts().zip(right.parts()));
                    left.map_parts(|_| Type::UNIT) == right.map_parts(|_| Type::UNIT)
                }
            };
            if !agrees {
                return false;
            }
        }
        true
    }

    fn fits(&self, primitive: Primitive, operands: &[Expr], result: Type) -> bool {
        let (description, mut variable) = (primitive.description(), None);
        let given = operands.iter().map(|operand| operand.ty).chain([result]);
        let mut pairs = description.operands.iter().chain([&description.result]).zip(given);
        operands.len() == primitive.arity()
            && pairs.all(|(wanted, ty)| self.is_instance_of(wanted, ty, &mut variable))
    }

    fn is_instance_of(&self, wanted: &Ty, ty: Type, variable: &mut Option<Type>) -> bool {
        let kind = self.types.kind(ty);
        let parts = match (*wanted, kind) {
            (Ty::Variable(bound), _) => {
                let is_number = matches!(ty, Type::INT | Type::FLOAT | Type::DECIMAL);
                return (bound != Bound::Numeric || is_number) && *variable.get_or_insert(ty) == ty;
            }
            (Ty::Scalar(wanted), TypeKind::Scalar(given)) => return wanted == *given,
            (Ty::Unit, TypeKind::Unit)
            | (Ty::Bool, TypeKind::Bool)
            | (Ty::Int, TypeKind::Int)
            | (Ty::Float, TypeKind::Float)
            | (Ty::Str, TypeKind::Str) => return true,
            (Ty::List(part), TypeKind::Data(DataId::LIST, _))
            | (Ty::Option(part), TypeKind::Data(DataId::OPTION, _))
            | (Ty::Array(part), TypeKind::Array(_))
            | (Ty::Slot(part), TypeKind::Slot(_)) => std::slice::from_ref(part),
            (Ty::Vector(parts), TypeKind::Vector(given)) if parts.len() == given.len() => parts,
            _ => return false,
        };
        parts.iter().zip(kind.parts()).all(|(wanted, ty)| self.is_instance_of(wanted, ty, variable))
    }
}

/// In ascending order.
fn variables(pattern: &Pattern) -> Vec<VariableId> {
    let mut variables = Vec::new();
    pattern.each_variable(&mut |variable| variables.push(variable));
    variables.sort_unstable();
    variables
}
