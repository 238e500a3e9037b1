//! Expressions, in the order of their evaluation.

use super::definitions::named_function;
use super::{Destination, Flow, Lowerer, Place, data_local};
use crate::core::{Binding, Expr, ExprKind, VariableId};
use crate::deep::deep;
use crate::ir::{Atom, Exit, Failure, Value};
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::{Type, TypeKind};

impl<'a> Lowerer<'a> {
    /// Ends the open block by sending the value of `expr` to `destination`.
    pub(super) fn tail(&mut self, expr: &'a Expr, destination: Destination) -> Exit {
        let exit = deep(|| match &*expr.kind {
            ExprKind::Let { bindings, body } => {
                self.bindings(bindings)?;
                Ok(self.tail(body, destination))
            }
            ExprKind::If { condition, then, otherwise } => {
                let condition = self.value(condition)?;
                Ok(self.branch(
                    condition,
                    |this| this.tail(then, destination),
                    |this| this.tail(otherwise, destination),
                ))
            }
            ExprKind::Match { subject, arms } => self.switch(subject, arms, expr.span, destination),
            _ => {
                let value = self.value(expr);
                Ok(self.deliver(value, destination))
            }
        });
        exit.unwrap_or_else(|early| early)
    }

    pub(super) fn value(&mut self, expr: &'a Expr) -> Flow<Atom> {
        deep(|| match &*expr.kind {
            ExprKind::Literal(literal) => Ok(Atom::Literal(literal.clone())),
            ExprKind::Variable(variable) => Ok(self.variable(*variable)),
            ExprKind::Extern(_) | ExprKind::Lambda { .. } | ExprKind::Apply { .. } => {
                self.application(expr)
            }
            ExprKind::Primitive { primitive, operands, at } => {
                self.primitive(*primitive, operands, expr.ty, *at)
            }
            ExprKind::Let { bindings, body } => {
                self.bindings(bindings)?;
                self.value(body)
            }
            ExprKind::If { .. } | ExprKind::Match { .. } => {
                self.joined(expr.ty, |this, destination| this.tail(expr, destination))
            }
            ExprKind::Vector(parts) => {
                let fields = self.all(parts)?;
                Ok(self.make(expr.ty, 0, fields))
            }
            ExprKind::List { items, tail } => self.list(items, tail.as_ref(), expr.ty),
            ExprKind::Construct { constructor, payload } => {
                self.construct(*constructor, payload.as_ref(), expr.ty)
            }
            ExprKind::Record { base, fields } => self.record(base.as_ref(), fields, expr.ty),
            ExprKind::Field { record, index } => {
                let record = self.value(record)?;
                Ok(self.field(&record, *index, expr.ty))
            }
        })
    }

    pub(super) fn all(&mut self, exprs: &'a [Expr]) -> Flow<Vec<Atom>> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    pub(super) fn variable(&mut self, variable: VariableId) -> Atom {
        if let Some(value) = self.values.get(&variable) {
            return value.clone();
        }
        match self.places[variable].clone() {
            Place::Literal(literal) => Atom::Literal(literal),
            Place::Function(known) => self.partial(&known, Vec::new()),
            Place::Global(global, part) => {
                let whole = self.read_global(global).into();
                let ty = self.source.variables[variable].ty;
                part.map(|index| self.field(&whole, index, ty)).unwrap_or(whole)
            }
            Place::Local => unreachable!("a function captures every local that it uses"),
        }
    }

    fn bindings(&mut self, bindings: &'a [Binding]) -> Flow<()> {
        for binding in bindings {
            if let Some(variable) = named_function(binding) {
                self.local_function(variable, &binding.value);
            } else if !self.bind_alias(binding) {
                self.bind_pattern(&binding.pattern, &binding.value)?;
            }
        }
        Ok(())
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        operands: &'a [Expr],
        ty: Type,
        span: Span,
    ) -> Flow<Atom> {
        if primitive == Primitive::Concat {
            return self.concatenation(operands, span);
        }
        let mut values = self.all(operands)?;
        Ok(match primitive {
            Primitive::Fail => return Err(Exit::Fail(Failure::Message(values.remove(0)), span)),
            Primitive::Show => self.show(values.remove(0), span),
            Primitive::ToStr => self.plain_text(values.remove(0), span),
            Primitive::CanOverflow => values.remove(0),
            Primitive::Compare => self.compare(values, span),
            Primitive::Less
            | Primitive::LessEqual
            | Primitive::Greater
            | Primitive::GreaterEqual => self.ordered(primitive, values, span),
            Primitive::Equal => self.equal_operands(operands, values, span)?,
            Primitive::NotEqual
                if !matches!(operands[0].ty, Type::BOOL | Type::INT | Type::FLOAT | Type::STR) =>
            {
                let equal = self.equal_operands(operands, values, span)?;
                self.code.primitive(Primitive::Not, vec![equal], ty, span).into()
            }
            _ => self.code.primitive(self.operator_for(primitive, ty), values, ty, span).into(),
        })
    }

    /// Arithmetic on a scalar is a primitive of that scalar's own.
    fn operator_for(&self, primitive: Primitive, ty: Type) -> Primitive {
        let TypeKind::Scalar(scalar) = self.program.types.kind(ty) else { return primitive };
        scalar.arithmetic(primitive).map_or(primitive, Primitive::Scalar)
    }

    /// `a ^ b ^ c` as `(a ^ b) ^ c`, which adds to one text and copies no part twice.
    fn concatenation(&mut self, operands: &'a [Expr], span: Span) -> Flow<Atom> {
        let mut text = self.value(&operands[0])?;
        let mut rest = Some(&operands[1]);
        while let Some(next) = rest.take() {
            let part = match &*next.kind {
                ExprKind::Primitive { primitive: Primitive::Concat, operands, .. } => {
                    rest = Some(&operands[1]);
                    &operands[0]
                }
                _ => next,
            };
            let pair = vec![text, self.value(part)?];
            text = self.code.primitive(Primitive::Concat, pair, Type::STR, span).into();
        }
        Ok(text)
    }

    /// `xs == []` and `colour == Red` need only a look at the constructor.
    fn equal_operands(&mut self, operands: &[Expr], values: Vec<Atom>, span: Span) -> Flow<Atom> {
        let bare_constructor = |expr: &Expr| match &*expr.kind {
            ExprKind::Construct { constructor, payload: None } => Some(*constructor),
            ExprKind::List { items, tail: None } if items.is_empty() => Some(0),
            _ => None,
        };
        match (bare_constructor(&operands[0]), bare_constructor(&operands[1])) {
            (_, Some(constructor)) => self.has_constructor(&values[0], constructor),
            (Some(constructor), _) => self.has_constructor(&values[1], constructor),
            _ => Ok(self.equal(values, span)),
        }
    }

    pub(super) fn make(&mut self, ty: Type, constructor: usize, fields: Vec<Atom>) -> Atom {
        self.code.bind(ty, Value::Make { constructor, fields }).into()
    }

    pub(super) fn field(&mut self, of: &Atom, index: usize, ty: Type) -> Atom {
        self.code.bind(ty, Value::Field { of: data_local(of), index }).into()
    }

    /// The fields of a vector, a record, or a variant with one constructor.
    pub(super) fn spread(&mut self, value: &Atom) -> Vec<Atom> {
        let types = self.program.types.fields(self.code.type_of(value), 0);
        types.into_iter().enumerate().map(|(index, ty)| self.field(value, index, ty)).collect()
    }

    fn list(&mut self, items: &'a [Expr], tail: Option<&'a Expr>, ty: Type) -> Flow<Atom> {
        let mut items = self.all(items)?;
        let tail = tail.map(|tail| self.value(tail)).transpose()?;
        if items.len() > 1 {
            return Ok(self.code.bind(ty, Value::List { items, tail }).into());
        }
        let tail = tail.unwrap_or_else(|| self.make(ty, 0, Vec::new()));
        Ok(match items.pop() {
            Some(head) => self.make(ty, 1, vec![head, tail]),
            None => tail,
        })
    }

    fn construct(&mut self, constructor: usize, payload: Option<&'a Expr>, ty: Type) -> Flow<Atom> {
        let is_spread = self.field_count(ty, constructor) > 1;
        let fields = match payload.map(|payload| (payload, &*payload.kind)) {
            None => Vec::new(),
            Some((_, ExprKind::Vector(parts))) if is_spread => self.all(parts)?,
            Some((payload, _)) => {
                let value = self.value(payload)?;
                if is_spread { self.spread(&value) } else { vec![value] }
            }
        };
        Ok(self.make(ty, constructor, fields))
    }

    pub(super) fn field_count(&self, ty: Type, constructor: usize) -> usize {
        self.program.types.data_of(ty).map_or(0, |data| data.constructors[constructor].fields.len())
    }

    pub(super) fn constructor_count(&self, ty: Type) -> usize {
        self.program.types.data_of(ty).map_or(1, |data| data.constructors.len())
    }

    fn record(
        &mut self,
        base: Option<&'a Expr>,
        written: &'a [(usize, Expr)],
        ty: Type,
    ) -> Flow<Atom> {
        let base = base.map(|base| self.value(base)).transpose()?;
        let types = self.program.types.fields(ty, 0);
        let mut given = vec![None; types.len()];
        for (index, value) in written {
            given[*index] = Some(self.value(value)?);
        }
        let fields = given.into_iter().zip(types).enumerate().map(|(index, (given, ty))| {
            given.unwrap_or_else(|| {
                self.field(base.as_ref().expect("without a base, every field is given"), index, ty)
            })
        });
        let fields = fields.collect();
        Ok(self.make(ty, 0, fields))
    }
}
