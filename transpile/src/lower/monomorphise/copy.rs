//! Copying expressions and patterns under the current assignment of types.

use super::{Copied, Copier, Meaning, REPEATED_LIMIT, Renaming, TemplateId};
use crate::core::{Arm, Binding, Expr, ExprKind, Pattern, PatternKind, Variable, VariableId};
use crate::deep::deep;
use crate::lower::errors;
use crate::lower::mentions::pattern_variables;
use crate::primitive::Primitive;

impl<'a> Copier<'a> {
    /// `names` has the copies of the pattern's variables that uses have asked for so far.
    pub(super) fn binding(
        &mut self,
        template: TemplateId,
        binding: &'a Binding,
        mut names: Renaming,
    ) -> Copied<Binding> {
        let pattern = self.pattern(&binding.pattern, &mut names);
        for (&variable, &copy) in &names {
            let site = self.site.filter(|_| self.can_fail.contains(&variable));
            let key = (variable, self.variables[copy].ty, site);
            self.templates[template].known.entry(key).or_insert(copy);
        }
        if !self.templates[template].generics.is_empty() {
            self.templates[template].first.get_or_insert(names);
        }
        Ok(Binding { pattern, value: self.expression(&binding.value)? })
    }

    pub(super) fn expression(&mut self, expr: &'a Expr) -> Copied<Expr> {
        self.repeated += usize::from(self.repeating);
        if self.repeated > REPEATED_LIMIT {
            return Err(errors::too_many_copies(expr.span, REPEATED_LIMIT));
        }
        let ty = self.concrete(expr.ty);
        self.unfold(ty, expr.span)?;
        let kind = deep(|| self.expression_kind(expr))?;
        Ok(Expr { kind: kind.into(), ty, span: expr.span })
    }

    fn expression_kind(&mut self, expr: &'a Expr) -> Copied<ExprKind> {
        Ok(match &*expr.kind {
            ExprKind::Literal(literal) => ExprKind::Literal(literal.clone()),
            ExprKind::Extern(id) => ExprKind::Extern(*id),
            ExprKind::Variable(variable) => {
                let ty = self.concrete(expr.ty);
                ExprKind::Variable(self.use_at(*variable, ty, expr.span))
            }
            ExprKind::Lambda { parameter, body } => ExprKind::Lambda {
                parameter: self.binders(std::slice::from_ref(parameter)).remove(0),
                body: self.expression(body)?,
            },
            ExprKind::Apply { function, arguments } => ExprKind::Apply {
                function: self.expression(function)?,
                arguments: self.expressions(arguments)?,
            },
            ExprKind::Primitive { primitive, operands, at } => {
                let operands = self.expressions(operands)?;
                if looks_inside(*primitive) {
                    self.inspect(operands[0].ty, *at)?;
                }
                ExprKind::Primitive {
                    primitive: *primitive,
                    operands,
                    at: self.site.unwrap_or(*at),
                }
            }
            ExprKind::Let { bindings, body } => self.bindings(bindings, body)?,
            ExprKind::If { condition, then, otherwise } => ExprKind::If {
                condition: self.expression(condition)?,
                then: self.expression(then)?,
                otherwise: self.expression(otherwise)?,
            },
            ExprKind::Match { subject, arms } => ExprKind::Match {
                subject: self.expression(subject)?,
                arms: arms.iter().map(|arm| self.arm(arm)).collect::<Copied<_>>()?,
            },
            ExprKind::Vector(parts) => ExprKind::Vector(self.expressions(parts)?),
            ExprKind::List { items, tail } => {
                ExprKind::List { items: self.expressions(items)?, tail: self.optional(tail)? }
            }
            ExprKind::Construct { constructor, payload } => {
                ExprKind::Construct { constructor: *constructor, payload: self.optional(payload)? }
            }
            ExprKind::Record { base, fields } => ExprKind::Record {
                base: self.optional(base)?,
                fields: fields
                    .iter()
                    .map(|(index, value)| Ok((*index, self.expression(value)?)))
                    .collect::<Copied<_>>()?,
            },
            ExprKind::Field { record, index } => {
                ExprKind::Field { record: self.expression(record)?, index: *index }
            }
        })
    }

    fn expressions(&mut self, exprs: &'a [Expr]) -> Copied<Vec<Expr>> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    fn optional(&mut self, expr: &'a Option<Expr>) -> Copied<Option<Expr>> {
        expr.as_ref().map(|expr| self.expression(expr)).transpose()
    }

    /// Last to first, so that all the uses of a binding are known when its turn comes.
    fn bindings(&mut self, bindings: &'a [Binding], body: &'a Expr) -> Copied<ExprKind> {
        let templates: Vec<_> = bindings.iter().map(|binding| self.declare(binding)).collect();
        let body = self.expression(body)?;
        for &template in templates.iter().rev() {
            self.keep_if_value(template);
            self.copy_instances(template)?;
        }
        let bindings = templates.into_iter().flat_map(|each| self.take_copies(each)).collect();
        Ok(ExprKind::Let { bindings, body })
    }

    fn arm(&mut self, arm: &'a Arm) -> Copied<Arm> {
        Ok(Arm {
            alternatives: self.binders(&arm.alternatives),
            guard: self.optional(&arm.guard)?,
            body: self.expression(&arm.body)?,
        })
    }

    /// Copies patterns that all bind the same variables, and brings those into scope.
    fn binders(&mut self, patterns: &[Pattern]) -> Vec<Pattern> {
        let variables = pattern_variables(&patterns[0]).into_iter();
        let mut names = variables.map(|variable| (variable, self.rename(variable))).collect();
        patterns.iter().map(|pattern| self.pattern(pattern, &mut names)).collect()
    }

    pub(super) fn rename(&mut self, variable: VariableId) -> VariableId {
        let copy = self.fresh(variable);
        self.meanings[variable] = Meaning::Copy(copy);
        copy
    }

    fn fresh(&mut self, variable: VariableId) -> VariableId {
        let declared = &self.program.variables[variable];
        let ty = self.concrete(declared.ty);
        self.variables.push(Variable { ty, ..declared.clone() })
    }

    fn pattern(&mut self, pattern: &Pattern, names: &mut Renaming) -> Pattern {
        let mut part = |part: &Pattern| deep(|| self.pattern(part, names));
        let kind = match &*pattern.kind {
            PatternKind::Vector(parts) => PatternKind::Vector(parts.iter().map(part).collect()),
            PatternKind::Cons { head, tail } => {
                PatternKind::Cons { head: part(head), tail: part(tail) }
            }
            PatternKind::Construct { constructor, payload } => PatternKind::Construct {
                constructor: *constructor,
                payload: payload.as_ref().map(part),
            },
            PatternKind::Record(fields) => PatternKind::Record(
                fields.iter().map(|(index, field)| (*index, part(field))).collect(),
            ),
            PatternKind::Variable(variable) => PatternKind::Variable(
                *names.entry(*variable).or_insert_with(|| self.fresh(*variable)),
            ),
            PatternKind::Alternatives(all) => {
                PatternKind::Alternatives(all.iter().map(part).collect())
            }
            PatternKind::Named { variable, pattern } => PatternKind::Named {
                pattern: part(pattern),
                variable: *names.entry(*variable).or_insert_with(|| self.fresh(*variable)),
            },
            PatternKind::Prefix { prefix, rest } => {
                PatternKind::Prefix { prefix: prefix.clone(), rest: part(rest) }
            }
            leaf @ (PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Nil) => {
                leaf.clone()
            }
        };
        Pattern { kind: kind.into(), ty: self.concrete(pattern.ty), span: pattern.span }
    }
}

/// Whether the primitive compares or shows its operands, whatever their type.
fn looks_inside(primitive: Primitive) -> bool {
    use Primitive::{
        Compare, Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual, Show, ToStr,
    };
    matches!(
        primitive,
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual | Compare | Show | ToStr
    )
}
