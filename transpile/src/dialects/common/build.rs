//! Short ways to write LambdaScript syntax trees.

use crate::literal::{Float, Literal};
use crate::source::Span;
use crate::syntax::ast::{
    Arm, BinaryOperator, Binding, Definition, DefinitionKind, Expr, ExprKind, Member, Name,
    Parameter, Path, Pattern, PatternKind, Type, TypeBody, TypeKind, UnaryOperator,
};

/// Makes nodes that all stand at one place in the original file, where their failures will point.
#[derive(Clone, Copy)]
pub struct At(pub Span);

impl At {
    pub fn expr(self, kind: ExprKind) -> Expr {
        Expr { kind: kind.into(), span: self.0 }
    }

    fn name(self, text: &str) -> Name {
        Name { text: text.into(), span: self.0 }
    }

    fn path(self, text: &str) -> Path {
        Path { module: None, name: self.name(text) }
    }

    pub fn unit(self) -> Expr {
        self.expr(ExprKind::Literal(Literal::Unit))
    }

    pub fn bool(self, value: bool) -> Expr {
        self.expr(ExprKind::Literal(Literal::Bool(value)))
    }

    pub fn int(self, value: i64) -> Expr {
        self.expr(ExprKind::Literal(Literal::Int(value)))
    }

    pub fn float(self, value: f64) -> Expr {
        self.expr(ExprKind::Literal(Literal::Float(Float(value))))
    }

    pub fn text(self, value: &str) -> Expr {
        self.expr(ExprKind::Literal(Literal::Str(value.into())))
    }

    pub fn variable(self, name: &str) -> Expr {
        self.expr(ExprKind::Variable(self.path(name)))
    }

    /// A function of the standard library.
    pub fn library(self, module: &str, name: &str) -> Expr {
        self.expr(ExprKind::Variable(Path { module: Some(self.name(module)), ..self.path(name) }))
    }

    pub fn list(self, items: Vec<Expr>) -> Expr {
        self.expr(ExprKind::List(items))
    }

    /// With no arguments the function gets `()`.
    pub fn apply(self, function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let mut arguments: Vec<Expr> = arguments.into_iter().collect();
        if arguments.is_empty() {
            arguments.push(self.unit());
        }
        self.expr(ExprKind::Apply { function, arguments })
    }

    pub fn call(self, function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.variable(function), arguments)
    }

    pub fn construct(self, constructor: &str, fields: impl IntoIterator<Item = Expr>) -> Expr {
        let constructor = self.expr(ExprKind::Constructor(self.path(constructor)));
        match packed(fields, |parts| self.expr(ExprKind::Vector(parts))) {
            Some(payload) => self.apply(constructor, [payload]),
            None => constructor,
        }
    }

    pub fn record<const N: usize>(self, fields: [(&str, Expr); N]) -> Expr {
        let fields = fields.map(|(name, value)| (self.name(name), Some(value))).into();
        self.expr(ExprKind::Record { base: None, fields })
    }

    pub fn unary(self, operator: UnaryOperator, operand: Expr) -> Expr {
        self.expr(ExprKind::Unary { operator, operand })
    }

    pub fn binary(self, operator: BinaryOperator, left: Expr, right: Expr) -> Expr {
        self.expr(ExprKind::Binary { operator, operator_span: self.0, left, right })
    }

    pub fn choose(self, condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        self.expr(ExprKind::If { condition, then, otherwise })
    }

    pub fn switch(self, subject: Expr, arms: impl IntoIterator<Item = (Pattern, Expr)>) -> Expr {
        let arm = |(pattern, body)| Arm { alternatives: vec![pattern], guard: None, body };
        self.expr(ExprKind::Switch { subject, arms: arms.into_iter().map(arm).collect() })
    }

    pub fn fail(self, message: &str) -> Expr {
        self.call("fail", [self.text(message)])
    }

    /// Fails with `start` and then the text that `rest` gives.
    pub fn fail_with(self, start: &str, rest: Expr) -> Expr {
        self.call("fail", [self.binary(BinaryOperator::Concat, self.text(start), rest)])
    }

    /// `name <- value`.
    pub fn value(self, name: &str, value: Expr) -> Binding {
        Binding { recursive: false, head: plain(self.binder(name)), parameters: Vec::new(), value }
    }

    /// `() <- effect`.
    pub fn effect(self, effect: Expr) -> Binding {
        Binding { head: plain(self.literal_pattern(Literal::Unit)), ..self.value("_", effect) }
    }

    /// `rec name parameters <- body`. With no parameters it takes `()`.
    pub fn recursive(self, name: &str, parameters: &[impl AsRef<str>], body: Expr) -> Binding {
        let mut parameters: Vec<Parameter> =
            parameters.iter().map(|parameter| plain(self.binder(parameter.as_ref()))).collect();
        if parameters.is_empty() {
            parameters.push(plain(self.literal_pattern(Literal::Unit)));
        }
        Binding { recursive: true, parameters, ..self.value(name, body) }
    }

    /// Each of `bindings` in order, and then `body`.
    pub fn after(self, bindings: impl Into<Vec<Binding>>, body: Expr) -> Expr {
        let bind = |body, binding| self.expr(ExprKind::Bind { binding, body });
        bindings.into().into_iter().rev().fold(body, bind)
    }

    pub fn define(self, binding: Binding) -> Definition {
        self.definition(DefinitionKind::Let(binding))
    }

    fn definition(self, kind: DefinitionKind) -> Definition {
        Definition {
            kind,
            public: false,
            opaque: false,
            attributes: vec![],
            doc: None,
            span: self.0,
        }
    }

    /// A variant type, from the name and the field types of each constructor.
    pub fn variants(self, name: &str, constructors: Vec<(String, Vec<Type>)>) -> Definition {
        let vector = |parts| Type { kind: TypeKind::Vector(parts).into(), span: self.0 };
        let member = |(name, fields): (String, Vec<Type>)| Member {
            attributes: vec![],
            name: self.name(&name),
            ty: packed(fields, vector),
            doc: None,
        };
        let body = TypeBody::Variants(constructors.into_iter().map(member).collect());
        self.definition(DefinitionKind::Type { name: self.name(name), parameters: vec![], body })
    }

    pub fn named_type(self, name: &str, arguments: Vec<Type>) -> Type {
        Type { kind: TypeKind::Named { path: self.path(name), arguments }.into(), span: self.0 }
    }

    pub fn pattern(self, kind: PatternKind) -> Pattern {
        Pattern { kind: kind.into(), span: self.0 }
    }

    /// A variable, or the wildcard for `_`.
    pub fn binder(self, name: &str) -> Pattern {
        let variable = PatternKind::Variable(self.name(name));
        self.pattern(if name == "_" { PatternKind::Wildcard } else { variable })
    }

    pub fn literal_pattern(self, literal: Literal) -> Pattern {
        self.pattern(PatternKind::Literal(literal))
    }

    /// A record, by one of its fields.
    pub fn field_pattern(self, name: &str, content: Pattern) -> Pattern {
        self.pattern(PatternKind::Record(vec![(self.name(name), Some(content))]))
    }

    pub fn case(self, constructor: &str, fields: impl IntoIterator<Item = Pattern>) -> Pattern {
        let payload = packed(fields, |parts| self.pattern(PatternKind::Vector(parts)));
        self.pattern(PatternKind::Constructor { path: self.path(constructor), payload })
    }
}

fn plain(pattern: Pattern) -> Parameter {
    Parameter { pattern, annotation: None }
}

/// A constructor's payload: nothing, its one field, or a vector of them.
fn packed<T>(fields: impl IntoIterator<Item = T>, vector: impl FnOnce(Vec<T>) -> T) -> Option<T> {
    let mut fields: Vec<T> = fields.into_iter().collect();
    if fields.len() > 1 { Some(vector(fields)) } else { fields.pop() }
}
