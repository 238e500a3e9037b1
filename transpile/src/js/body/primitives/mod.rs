//! The primitives, but for integer arithmetic.

mod array;
mod float;
pub(in crate::js) mod scalar;
mod text;

use swc_ecma_ast::{BinaryOp, Expr, op};

use super::formula::{Bounds, helper_of};
use super::{Body, Code, Role, join_codes};
use crate::ir::{Atom, Local, Range};
use crate::js::formats::OUTPUT_ID;
use crate::js::helpers::is_low_text;
use crate::js::options::Format;
use crate::js::tree;
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::Type;

/// The parts of a `Value::Primitive`.
#[derive(Clone, Copy)]
pub struct Operation<'a> {
    pub primitive: Primitive,
    pub operands: &'a [Atom],
    pub ranges: [Range; 2],
    pub checked: bool,
    pub span: Span,
}

fn operator(primitive: Primitive) -> Option<BinaryOp> {
    Some(match primitive {
        Primitive::Add => op!(bin, "+"),
        Primitive::Subtract => op!(bin, "-"),
        Primitive::Multiply => op!("*"),
        Primitive::Divide => op!("/"),
        Primitive::Remainder => op!("%"),
        _ => return comparison(primitive),
    })
}

fn comparison(primitive: Primitive) -> Option<BinaryOp> {
    Some(match primitive {
        Primitive::Equal => op!("==="),
        Primitive::NotEqual => op!("!=="),
        Primitive::Less => op!("<"),
        Primitive::LessEqual => op!("<="),
        Primitive::Greater => op!(">"),
        Primitive::GreaterEqual => op!(">="),
        _ => return None,
    })
}

fn helper(primitive: Primitive, operand: Type) -> Option<&'static str> {
    Some(match (primitive, operand) {
        (Primitive::Compare, Type::FLOAT) => "$compareFloats",
        (Primitive::Compare, Type::STR) => "$compareStrings",
        (Primitive::Show, Type::FLOAT) => "$showFloat",
        (Primitive::Show, Type::STR) => "$showString",
        (Primitive::AddFails, _) => "$addFails",
        (Primitive::SubtractFails, _) => "$subtractFails",
        (Primitive::MultiplyFails, _) => "$multiplyFails",
        (Primitive::DivideFails, _) => "$divideFails",
        _ => return None,
    })
}

fn is_low_literal(atom: &Atom) -> bool {
    matches!(atom, Atom::Literal(Literal::Str(text)) if is_low_text(text))
}

impl Body<'_, '_> {
    pub(super) fn primitive(&mut self, result: Local, operation: Operation) {
        let Operation { primitive, operands, .. } = operation;
        if let Primitive::Array(primitive) = primitive {
            return self.array_primitive(result, primitive, operation);
        }
        let ty = match &operands[0] {
            Atom::Local(local) => self.function.locals[*local].ty,
            Atom::Literal(literal) => literal.ty(),
        };
        if ty == Type::INT && helper_of(primitive).is_some() {
            return self.arithmetic(result, operation);
        }
        if (primitive, ty) == (Primitive::Compare, Type::INT) {
            operands.iter().filter_map(Atom::local).for_each(|local| self.settle(local));
        }
        let codes = if matches!(primitive, Primitive::Text(it) if text::method(it).is_some()) {
            let (subject, others) = operands.split_last().expect("a method has a subject");
            self.take_each([subject].into_iter().chain(others), false)
        } else {
            self.take_each(operands.iter(), comparison(primitive).is_some())
        };
        // `console.log` gives `undefined`, and an assignment its right side, where `()` is `null`.
        let gives_unit =
            self.function.locals[result].ty == Type::UNIT && primitive != Primitive::SlotGet;
        let (values, traits) = join_codes(codes);
        let expr = self.operate(operation, ty, values);
        let code =
            Code { expr, traits: traits.wrapped(operation.checked || primitive.has_effect()) };
        if gives_unit {
            self.discard(code);
            return self.bind(result, Code::plain(tree::null()));
        }
        self.bind(result, code);
    }

    /// Calls a helper, with the operation's place as the last argument if it can fail.
    fn call_for(
        &mut self,
        operation: Operation,
        helper: &'static str,
        mut values: Vec<Expr>,
    ) -> Expr {
        values.extend(operation.checked.then(|| self.module.position(operation.span)));
        self.module.call_helper_at(operation.span, helper, values)
    }

    fn operate(&mut self, operation: Operation, ty: Type, mut values: Vec<Expr>) -> Expr {
        let Operation { primitive, operands, .. } = operation;
        if let Some(helper) = helper(primitive, ty) {
            return self.module.call_helper(helper, values);
        }
        let first = match primitive {
            Primitive::Text(primitive) => return self.text_primitive(primitive, operation, values),
            Primitive::Float(primitive) => return self.float_primitive(primitive, values),
            Primitive::Scalar(primitive) => {
                return self.scalar_primitive(primitive, operation, values);
            }
            _ => values.remove(0),
        };
        match (primitive, values.pop()) {
            (Primitive::Compare, Some(second)) => {
                let test = |op| tree::binary(first.clone(), op, second.clone());
                let unless_less = tree::conditional(test(op!(">")), tree::index(1), tree::index(0));
                tree::conditional(test(op!("<")), tree::number(-1.0), unless_less)
            }
            (Primitive::SlotSet, Some(value)) => {
                tree::assignment(tree::member(first, "value"), value)
            }
            (Primitive::Concat, Some(second)) => tree::concatenation(first, second),
            (_, Some(second)) => {
                let op = operator(primitive)
                    .expect("the other primitives of two operands are operators");
                let is_order = matches!(op, op!("<") | op!("<=") | op!(">") | op!(">="));
                if ty == Type::STR && is_order && !operands.iter().any(is_low_literal) {
                    let order = self.module.call_helper("$compareStrings", [first, second]);
                    return tree::binary(order, op, tree::index(0));
                }
                tree::binary(first, op, second)
            }
            (Primitive::Negate, _) => tree::unary(op!(unary, "-"), first),
            (Primitive::Not, _) => tree::not(first),
            (Primitive::Show, _) => tree::call(tree::name("String"), [first]),
            (Primitive::IntToFloat, _) if Bounds::SAFE.holds(self.bounds(operation, 0)) => first,
            (Primitive::IntToFloat, _) => tree::call(tree::name("Number"), [first]),
            (Primitive::FloatToInt, _) => self.call_for(operation, "$floatToInt", vec![first]),
            (Primitive::Print, _) if self.module.options.format == Format::Html => {
                self.module.call_helper("$display", [first, tree::string(OUTPUT_ID)])
            }
            (Primitive::Print, _) if self.role != Role::Main => {
                self.module.call_helper("$print", [first])
            }
            (Primitive::Print, _) => tree::method(tree::name("console"), "log", [first]),
            (Primitive::Trace, _) => tree::method(tree::name("console"), "error", [first]),
            (Primitive::SlotNew, _) => tree::object([("value", first)]),
            (Primitive::SlotGet, _) => tree::member(first, "value"),
            _ => unreachable!("`{}` is not in the IR", primitive.name()),
        }
    }
}
