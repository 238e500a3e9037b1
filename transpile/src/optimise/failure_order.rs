//! Lets integer arithmetic run before a call that the source runs first.
//!
//! If both would fail, the call's failure must be the one that is seen. So a *forecast* asks whether the
//! arithmetic is about to fail, and only then is the call made, for the sake of its failure:
//!
//! ```text
//! if add_fails(a, b) { earlier(x) }
//! sum = a + b
//! ```

use super::fresh::Fresh;
use crate::ir::{Atom, Block, Exit, FunctionId, Local, Statement, Value};
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::Type;

/// Each operation, and the primitive that tells whether it would fail.
const FORECASTS: [(Primitive, Primitive); 4] = [
    (Primitive::Add, Primitive::AddFails),
    (Primitive::Subtract, Primitive::SubtractFails),
    (Primitive::Multiply, Primitive::MultiplyFails),
    (Primitive::Divide, Primitive::DivideFails),
];

/// The operation whose failure `primitive` forecasts, if it is a forecast.
pub fn forecast_operation(primitive: Primitive) -> Option<Primitive> {
    FORECASTS.iter().find(|pair| pair.1 == primitive).map(|pair| pair.0)
}

/// The test that is true exactly if `statement` would fail, where there is one.
pub fn forecast(statement: &Statement) -> Option<Value> {
    let Statement::Let(_, Value::Primitive { primitive, operands, checked: true, span, .. }) =
        statement
    else {
        return None;
    };
    let zero = Atom::Literal(Literal::Int(0));
    let (test, operands) = match primitive {
        Primitive::Negate => (Primitive::SubtractFails, vec![zero, operands[0].clone()]),
        Primitive::Remainder => (Primitive::Equal, vec![operands[1].clone(), zero]),
        _ => (FORECASTS.iter().find(|pair| pair.0 == *primitive)?.1, operands.clone()),
    };
    Some(Value::primitive(test, operands, Type::INT, *span))
}

/// A call that has been put off, and whose failure comes before any of the code at hand.
pub struct EarlierCall {
    pub function: FunctionId,
    pub arguments: Vec<Atom>,
    pub result: Type,
    pub span: Span,
}

impl EarlierCall {
    /// Makes the call, and drops its result.
    pub fn now(&self, fresh: &mut Fresh) -> Statement {
        let (results, arguments) = (vec![fresh.local(self.result)], self.arguments.clone());
        Statement::Call { results, function: self.function, arguments, span: self.span }
    }

    /// Makes the call if `forecast` is true.
    pub fn on(&self, forecast: Value, fresh: &mut Fresh) -> [Statement; 2] {
        let (condition, label) = (fresh.local(Type::BOOL), fresh.labels(1));
        let branch = |statements| Block::new(statements, Exit::Break(label, Vec::new()));
        let (then, otherwise) = (branch(vec![self.now(fresh)]), branch(Vec::new()));
        let body = Block::new(Vec::new(), Exit::If { condition, then, otherwise }).into();
        [Statement::Let(condition, forecast), Statement::Join { label, results: Vec::new(), body }]
    }
}

/// The condition, if `statement` does nothing at all unless that is true.
pub fn tested_by(statement: &Statement) -> Option<Local> {
    let Statement::Join { label, body, .. } = statement else { return None };
    let ([], Exit::If { condition, then, otherwise }) = (&body.statements[..], &*body.exit) else {
        return None;
    };
    let ends_here = |block: &Block| matches!(&*block.exit, Exit::Break(target, values) if target == label && values.is_empty());
    let is_call = |it: &Statement| matches!(it, Statement::Call { .. });
    let is_plain = then.statements.iter().all(is_call) && otherwise.statements.is_empty();
    (is_plain && ends_here(then) && ends_here(otherwise)).then_some(*condition)
}
