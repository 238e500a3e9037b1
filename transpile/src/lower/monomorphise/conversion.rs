//! Uses one computed value at several types, without computing it again.
//!
//! In `bind r <- Ok (slow 1) in ...`, `r` has the type `Result int 'e` for any `'e`. If it is used with
//! two error types, a copy of the binding for each would call `slow` twice. So only the first copy is
//! computed. The second is made from it by a generated function, `retype`, which takes the value apart
//! and builds it again at the other type: `| Ok n -> Ok n | Err _ -> unreachable`.
//!
//! `retype` never meets an `'e`: the code that made the value works for every `'e`, so it had no way
//! to make one (parametricity). A function inside the value can still be given an `'e` later, so a
//! binding that holds such a function is copied and computed again.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Copier, Instance, TemplateId};
use crate::core::{Arm, Binding, Expr, ExprKind, Pattern, PatternKind, Variable, VariableId};
use crate::deep::deep;
use crate::literal::Literal;
use crate::primitive::{ArrayPrimitive, Primitive};
use crate::source::Span;
use crate::types::{DataId, DataKind, Type, TypeKind, TypeVariable};

#[derive(Default)]
pub(super) struct Converters {
    by_types: FxHashMap<(Type, Type), VariableId>,
    pub definitions: Vec<Binding>,
}

impl Copier<'_> {
    /// The variables of `instance`, each made from the template's first copy. `None` if the value is
    /// as cheap to make again, or holds a function that must itself be copied.
    pub(super) fn converted(
        &mut self,
        id: TemplateId,
        instance: &Instance,
    ) -> Option<Vec<Binding>> {
        let template = &self.templates[id];
        let first = template.first.as_ref().filter(|_| computes(&template.binding.value))?;
        let (generics, span) = (template.generics.clone(), template.binding.pattern.span);
        let mut pairs: Vec<_> =
            instance.variables.iter().map(|(name, &copy)| (*name, first[name], copy)).collect();
        pairs.sort_unstable();
        let is_convertible = |&(name, from, to): &(VariableId, VariableId, VariableId)| {
            self.variables[from].ty == self.variables[to].ty
                || !self.has_generic_function(self.program.variables[name].ty, &generics)
        };
        if !pairs.iter().all(is_convertible) {
            return None;
        }
        let bind = |(_, from, to): (_, VariableId, VariableId)| Binding {
            pattern: self.binder(to, span),
            value: self.convert(from, self.variables[to].ty, span),
        };
        Some(pairs.into_iter().map(bind).collect())
    }

    fn has_generic_function(&mut self, ty: Type, generics: &[TypeVariable]) -> bool {
        let (mut pending, mut seen) = (vec![(ty, false)], FxHashSet::default());
        while let Some(next @ (ty, in_function)) = pending.pop() {
            if !self.types.has_variables(ty) || !seen.insert(next) {
                continue;
            }
            match self.types.kind(ty).clone() {
                TypeKind::Variable(variable) if in_function && generics.contains(&variable) => {
                    return true;
                }
                TypeKind::Data(data, _) if !in_function => {
                    for constructor in 0..self.types.data[data].constructors.len() {
                        let fields = self.types.fields(ty, constructor);
                        pending.extend(fields.into_iter().map(|field| (field, false)));
                    }
                }
                kind => {
                    let hides = matches!(kind, TypeKind::Function(..) | TypeKind::Slot(_));
                    pending.extend(kind.parts().map(|part| (part, in_function || hides)));
                }
            }
        }
        false
    }

    fn convert(&mut self, variable: VariableId, to: Type, span: Span) -> Expr {
        let from = self.variables[variable].ty;
        if from == to {
            return self.reading(variable, span);
        }
        // Where the two types differ in kind, the value would be an `'e`.
        let constructors = match (self.types.kind(from), self.types.kind(to)) {
            (TypeKind::Vector(one), TypeKind::Vector(other)) if one.len() == other.len() => 1,
            (TypeKind::Data(one, _), TypeKind::Data(other, _)) if one == other => {
                self.types.data[*one].constructors.len()
            }
            (&TypeKind::Array(one), &TypeKind::Array(other)) => {
                return self.convert_array(variable, [one, other], to, span);
            }
            (
                TypeKind::Unit
                | TypeKind::Bool
                | TypeKind::Int
                | TypeKind::Float
                | TypeKind::Str
                | TypeKind::Scalar(_)
                | TypeKind::Array(_)
                | TypeKind::Vector(_)
                | TypeKind::Function(..)
                | TypeKind::Data(..)
                | TypeKind::Slot(_)
                | TypeKind::Variable(_),
                _,
            ) => return unreachable(to, span),
        };
        let converter = deep(|| self.converter(from, to, constructors, span));
        let (function, value) = (self.reading(converter, span), self.reading(variable, span));
        expr(ExprKind::Apply { function, arguments: vec![value] }, to, span)
    }

    /// By way of its list. `elements` are the old and the new type of its items.
    fn convert_array(
        &mut self,
        array: VariableId,
        elements: [Type; 2],
        to: Type,
        span: Span,
    ) -> Expr {
        let [old, new] = elements.map(|element| self.types.list(element));
        let apply = |primitive, operand, ty| {
            let primitive = Primitive::Array(primitive);
            expr(ExprKind::Primitive { primitive, operands: vec![operand], at: span }, ty, span)
        };
        let list = self.invent("", old, span);
        let value = apply(ArrayPrimitive::ToList, self.reading(array, span), old);
        let bindings = vec![Binding { pattern: self.binder(list, span), value }];
        let body = apply(ArrayPrimitive::FromList, self.convert(list, new, span), to);
        expr(ExprKind::Let { bindings, body }, to, span)
    }

    fn converter(&mut self, from: Type, to: Type, constructors: usize, span: Span) -> VariableId {
        if let Some(&known) = self.converters.by_types.get(&(from, to)) {
            return known;
        }
        let ty = self.types.function(&[from], to);
        let (function, value) = (self.invent("retype", ty, span), self.invent("value", from, span));
        self.converters.by_types.insert((from, to), function);
        let arms = (0..constructors).map(|each| self.rebuild(from, to, each, span)).collect();
        let body = expr(ExprKind::Match { subject: self.reading(value, span), arms }, to, span);
        let value = expr(ExprKind::Lambda { parameter: self.binder(value, span), body }, ty, span);
        self.converters.definitions.push(Binding { pattern: self.binder(function, span), value });
        function
    }

    /// Takes one constructor of `from` apart, and makes the same one of `to`.
    fn rebuild(&mut self, from: Type, to: Type, constructor: usize, span: Span) -> Arm {
        let (old, new) = (self.types.fields(from, constructor), self.types.fields(to, constructor));
        let (mut patterns, mut parts) = (Vec::new(), Vec::new());
        for (&old, &new) in old.iter().zip(&new) {
            let field = self.invent("", old, span);
            patterns.push(self.binder(field, span));
            parts.push(self.convert(field, new, span));
        }
        let is_record = self.types.data_of(to).is_some_and(|data| data.kind == DataKind::Record);
        let (pattern, value) = match self.types.kind(to) {
            TypeKind::Vector(_) => (PatternKind::Vector(patterns), ExprKind::Vector(parts)),
            TypeKind::Data(DataId::LIST, _) => {
                let halves = patterns.pop().zip(patterns.pop());
                let tail = parts.pop();
                let cell = halves.map(|(tail, head)| PatternKind::Cons { head, tail });
                (cell.unwrap_or(PatternKind::Nil), ExprKind::List { items: parts, tail })
            }
            _ if is_record => (
                PatternKind::Record(patterns.into_iter().enumerate().collect()),
                ExprKind::Record { base: None, fields: parts.into_iter().enumerate().collect() },
            ),
            _ => {
                if parts.len() > 1 {
                    let (kind, ty) =
                        (PatternKind::Vector(patterns).into(), self.types.vector(&old));
                    patterns = vec![Pattern { kind, ty, span }];
                    parts = vec![expr(ExprKind::Vector(parts), self.types.vector(&new), span)];
                }
                (
                    PatternKind::Construct { constructor, payload: patterns.pop() },
                    ExprKind::Construct { constructor, payload: parts.pop() },
                )
            }
        };
        let alternatives = vec![Pattern { kind: pattern.into(), ty: from, span }];
        Arm { alternatives, guard: None, body: expr(value, to, span) }
    }

    fn invent(&mut self, name: &str, ty: Type, span: Span) -> VariableId {
        self.variables.push(Variable { name: name.into(), module: None, ty, span })
    }

    fn binder(&self, variable: VariableId, span: Span) -> Pattern {
        Pattern {
            kind: PatternKind::Variable(variable).into(),
            ty: self.variables[variable].ty,
            span,
        }
    }

    fn reading(&self, variable: VariableId, span: Span) -> Expr {
        expr(ExprKind::Variable(variable), self.variables[variable].ty, span)
    }
}

fn expr(kind: ExprKind, ty: Type, span: Span) -> Expr {
    Expr { kind: kind.into(), ty, span }
}

/// Stands where the value would hold an `'e`.
fn unreachable(ty: Type, span: Span) -> Expr {
    let message = expr(ExprKind::Literal(Literal::Str("unreachable".into())), Type::STR, span);
    expr(
        ExprKind::Primitive { primitive: Primitive::Fail, operands: vec![message], at: span },
        ty,
        span,
    )
}

/// Whether it does more than put names, literals and functions together.
fn computes(value: &Expr) -> bool {
    deep(|| match &*value.kind {
        ExprKind::Literal(_) | ExprKind::Variable(_) | ExprKind::Lambda { .. } => false,
        ExprKind::Vector(parts)
        | ExprKind::Primitive {
            primitive: Primitive::Array(ArrayPrimitive::FromList),
            operands: parts,
            ..
        } => parts.iter().any(computes),
        ExprKind::List { items, tail } => items.iter().chain(tail).any(computes),
        ExprKind::Construct { payload, .. } => payload.iter().any(computes),
        _ => true,
    })
}
