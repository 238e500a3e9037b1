//! Builds typed Core that has no source of its own. All of it is placed at the test's name.

use crate::core::{
    Arm, Binding, Expr, ExprKind, Pattern, PatternKind, Program, Variable, VariableId,
};
use crate::literal::Literal;
use crate::source::Span;
use crate::types::Type;

pub struct Builder<'a> {
    pub program: &'a mut Program,
    pub span: Span,
}

pub fn expr(kind: ExprKind, ty: Type, span: Span) -> Expr {
    Expr { kind: kind.into(), ty, span }
}

pub fn pattern(kind: PatternKind, ty: Type, span: Span) -> Pattern {
    Pattern { kind: kind.into(), ty, span }
}

impl Builder<'_> {
    pub fn declare(&mut self, name: &str, ty: Type) -> VariableId {
        let variable = Variable { name: name.into(), module: None, ty, span: self.span };
        self.program.variables.push(variable)
    }

    pub fn define(&mut self, variable: VariableId, value: Expr) {
        let pattern = self.name(variable);
        self.program.definitions.push(Binding { pattern, value });
    }

    /// The pattern that binds `variable`.
    pub fn name(&self, variable: VariableId) -> Pattern {
        pattern(PatternKind::Variable(variable), self.program.variables[variable].ty, self.span)
    }

    pub fn read(&self, variable: VariableId) -> Expr {
        expr(ExprKind::Variable(variable), self.program.variables[variable].ty, self.span)
    }

    pub fn literal(&self, literal: Literal) -> Expr {
        let ty = literal.ty();
        expr(ExprKind::Literal(literal), ty, self.span)
    }

    pub fn vector(&mut self, parts: Vec<Expr>) -> Expr {
        let ty = self.program.types.vector(&Vec::from_iter(parts.iter().map(|part| part.ty)));
        expr(ExprKind::Vector(parts), ty, self.span)
    }

    pub fn lambda(&mut self, parameter: Pattern, body: Expr) -> Expr {
        let ty = self.program.types.function(&[parameter.ty], body.ty);
        expr(ExprKind::Lambda { parameter, body }, ty, self.span)
    }

    /// `function` is used at the type that its arguments and `result` make.
    pub fn call(&mut self, function: VariableId, arguments: Vec<Expr>, result: Type) -> Expr {
        let types = &mut self.program.types;
        let ty = arguments.iter().rfold(result, |rest, it| types.function(&[it.ty], rest));
        let function = expr(ExprKind::Variable(function), ty, self.span);
        expr(ExprKind::Apply { function, arguments }, result, self.span)
    }

    /// Calls a function of `library/testing.ls`.
    pub fn support(&mut self, name: &str, arguments: Vec<Expr>, result: Type) -> Expr {
        self.call(self.program.test_support[name], arguments, result)
    }

    pub fn switch(&self, subject: Expr, arms: Vec<(Pattern, Expr)>) -> Expr {
        let ty = arms[0].1.ty;
        let arm = |(pattern, body)| Arm { alternatives: vec![pattern], guard: None, body };
        expr(ExprKind::Match { subject, arms: arms.into_iter().map(arm).collect() }, ty, self.span)
    }

    /// Names the two parts of `pair` in `body`.
    pub fn unpack(&self, pair: Expr, names: [VariableId; 2], body: Expr) -> Expr {
        let parts = PatternKind::Vector(names.map(|name| self.name(name)).into());
        let both = pattern(parts, pair.ty, self.span);
        self.switch(pair, vec![(both, body)])
    }
}
