//! Visiting every expression, pattern and type of a syntax tree.

use super::ast::{
    Binding, Definition, DefinitionKind, Expr, ExprKind, File, Name, Parameter, Path, Pattern,
    PatternKind, Qualifier, Type, TypeBody, TypeKind,
};
use crate::deep::deep;

#[derive(Clone, Copy, Debug)]
pub enum Node<'t> {
    Expr(&'t Expr),
    Pattern(&'t Pattern),
    Type(&'t Type),
}

impl File {
    /// An expression has none.
    pub fn definitions(&self) -> &[Definition] {
        match self {
            File::Expression(_) => &[],
            File::Definitions(definitions) => definitions,
        }
    }

    /// All nodes in written order, each before its parts.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let mut pending = Parts::default();
        match self {
            File::Expression(expression) => pending.exprs([expression]),
            File::Definitions(all) => {
                all.iter().for_each(|definition| pending.definition(definition))
            }
        }
        pending.0.reverse();
        std::iter::from_fn(move || {
            let next = pending.0.pop()?;
            let others = pending.0.len();
            pending.of(next);
            pending.0[others..].reverse();
            Some(next)
        })
    }
}

impl Pattern {
    /// Calls `visit` on each name that it binds, left to right. Of alternatives, the first counts.
    pub fn each_name<'t>(&'t self, visit: &mut impl FnMut(&'t Name)) {
        deep(|| match &*self.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Error => {}
            PatternKind::Variable(name) => visit(name),
            PatternKind::Vector(parts) | PatternKind::List(parts) => {
                parts.iter().for_each(|part| part.each_name(visit));
            }
            PatternKind::Cons { head, tail } => {
                head.each_name(visit);
                tail.each_name(visit);
            }
            PatternKind::Constructor { payload, .. } => {
                payload.iter().for_each(|payload| payload.each_name(visit));
            }
            PatternKind::Record(fields) => {
                for (name, field) in fields {
                    match field {
                        Some(field) => field.each_name(visit),
                        None => visit(name),
                    }
                }
            }
            PatternKind::Alternatives(alternatives) => alternatives[0].each_name(visit),
            PatternKind::Named { name, pattern } => {
                visit(name);
                pattern.each_name(visit);
            }
            PatternKind::Prefix { rest, .. } => rest.each_name(visit),
        });
    }
}

impl<'t> Node<'t> {
    /// The value, constructor or type that it names.
    pub fn path(self) -> Option<&'t Path> {
        match self {
            Node::Expr(expr) => match &*expr.kind {
                ExprKind::Variable(path) | ExprKind::Constructor(path) => Some(path),
                _ => None,
            },
            Node::Pattern(pattern) => match &*pattern.kind {
                PatternKind::Constructor { path, .. } => Some(path),
                _ => None,
            },
            Node::Type(ty) => match &*ty.kind {
                TypeKind::Named { path, .. } => Some(path),
                _ => None,
            },
        }
    }

    /// The nodes directly inside it, in written order.
    pub fn parts(self) -> Vec<Node<'t>> {
        let mut parts = Parts::default();
        parts.of(self);
        parts.0
    }
}

#[derive(Default)]
struct Parts<'t>(Vec<Node<'t>>);

impl<'t> Parts<'t> {
    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'t Expr>) {
        self.0.extend(exprs.into_iter().map(Node::Expr));
    }

    fn patterns(&mut self, patterns: impl IntoIterator<Item = &'t Pattern>) {
        self.0.extend(patterns.into_iter().map(Node::Pattern));
    }

    fn types(&mut self, types: impl IntoIterator<Item = &'t Type>) {
        self.0.extend(types.into_iter().map(Node::Type));
    }

    fn parameter(&mut self, parameter: &'t Parameter) {
        self.patterns([&parameter.pattern]);
        self.types(&parameter.annotation);
    }

    fn binding(&mut self, binding: &'t Binding) {
        self.parameter(&binding.head);
        binding.parameters.iter().for_each(|parameter| self.parameter(parameter));
        self.exprs([&binding.value]);
    }

    fn definition(&mut self, definition: &'t Definition) {
        match &definition.kind {
            DefinitionKind::Import { .. } => {}
            DefinitionKind::Extern { ty, .. }
            | DefinitionKind::Type { body: TypeBody::Alias(ty), .. } => self.types([ty]),
            DefinitionKind::Type { body: TypeBody::Variants(constructors), .. } => {
                self.types(constructors.iter().flat_map(|constructor| &constructor.ty));
            }
            DefinitionKind::Type { body: TypeBody::Record(fields), .. } => {
                self.types(fields.iter().map(|field| &field.ty));
            }
            DefinitionKind::Let(binding) => self.binding(binding),
        }
    }

    fn of(&mut self, node: Node<'t>) {
        match node {
            Node::Expr(expr) => self.of_expr(expr),
            Node::Pattern(pattern) => self.of_pattern(pattern),
            Node::Type(ty) => match &*ty.kind {
                TypeKind::Variable(_) | TypeKind::Error => {}
                TypeKind::Named { arguments: parts, .. } | TypeKind::Vector(parts) => {
                    self.types(parts)
                }
                TypeKind::List(element) => self.types([element]),
                TypeKind::Function { parameter, result } => self.types([parameter, result]),
            },
        }
    }

    fn of_pattern(&mut self, pattern: &'t Pattern) {
        match &*pattern.kind {
            PatternKind::Wildcard
            | PatternKind::Variable(_)
            | PatternKind::Literal(_)
            | PatternKind::Error => {}
            PatternKind::Vector(parts)
            | PatternKind::List(parts)
            | PatternKind::Alternatives(parts) => self.patterns(parts),
            PatternKind::Named { pattern: part, .. } | PatternKind::Prefix { rest: part, .. } => {
                self.patterns([part])
            }
            PatternKind::Cons { head, tail } => self.patterns([head, tail]),
            PatternKind::Constructor { payload, .. } => self.patterns(payload),
            PatternKind::Record(fields) => {
                self.patterns(fields.iter().flat_map(|(_, field)| field))
            }
        }
    }

    fn of_expr(&mut self, expr: &'t Expr) {
        match &*expr.kind {
            ExprKind::Literal(_)
            | ExprKind::Variable(_)
            | ExprKind::Constructor(_)
            | ExprKind::HostVariable(_)
            | ExprKind::Operator(_)
            | ExprKind::Selector(_)
            | ExprKind::Error => {}
            ExprKind::Parenthesised(part)
            | ExprKind::Field { record: part, .. }
            | ExprKind::Unary { operand: part, .. } => self.exprs([part]),
            ExprKind::Vector(parts) | ExprKind::List(parts) | ExprKind::Interpolation(parts) => {
                self.exprs(parts)
            }
            ExprKind::Range { from: left, to: right }
            | ExprKind::Index { array: left, index: right }
            | ExprKind::Binary { left, right, .. } => self.exprs([left, right]),
            ExprKind::Comprehension { element, qualifiers } => {
                self.exprs([element]);
                for qualifier in qualifiers {
                    match qualifier {
                        Qualifier::Generator { pattern, list } => {
                            self.patterns([pattern]);
                            self.exprs([list]);
                        }
                        Qualifier::Filter(test) => self.exprs([test]),
                    }
                }
            }
            ExprKind::Record { base, fields } => {
                self.exprs(base.iter().chain(fields.iter().flat_map(|(_, value)| value)));
            }
            ExprKind::Function { parameter, body } => {
                self.parameter(parameter);
                self.exprs([body]);
            }
            ExprKind::Apply { function, arguments } => {
                self.exprs([function].into_iter().chain(arguments))
            }
            ExprKind::If { condition, then, otherwise } => self.exprs([condition, then, otherwise]),
            ExprKind::Bind { binding, body } => {
                self.binding(binding);
                self.exprs([body]);
            }
            ExprKind::BindOk { parameter, value, body } => {
                self.parameter(parameter);
                self.exprs([value, body]);
            }
            ExprKind::Switch { subject, arms } => {
                self.exprs([subject]);
                for arm in arms {
                    self.patterns(&arm.alternatives);
                    self.exprs(arm.guard.iter().chain([&arm.body]));
                }
            }
        }
    }
}
