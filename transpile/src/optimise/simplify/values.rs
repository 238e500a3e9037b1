//! Values and calls.

use super::characters::CHAR_AT;
use super::folding::{fold, is_test};
use super::knowledge::{Computation, Fact};
use super::{Continuation, Flow, FrameId, Simplifier};
use crate::ir::{Atom, ConstantId, FunctionId, Local, LocalInfo, Statement, Value};
use crate::literal::Literal;
use crate::primitive::{ArrayPrimitive, Primitive, TextPrimitive};
use crate::source::Span;
use crate::types::{Type, TypeKind};

const AT: Primitive = Primitive::Array(ArrayPrimitive::At);
const SHIFT: Primitive = Primitive::Text(TextPrimitive::Shift);
const DISTANCE: Primitive = Primitive::Text(TextPrimitive::Distance);

impl<'a> Simplifier<'a, '_> {
    pub(super) fn value(
        &mut self,
        frame: FrameId,
        old: Local,
        value: &'a Value,
        rest: Continuation<'a>,
    ) -> Flow {
        let atoms = |atoms| self.atoms(frame, atoms);
        match value {
            Value::Primitive { primitive, operands, span, .. } => {
                self.primitive(frame, old, *primitive, atoms(operands), *span);
            }
            Value::Make { constructor, fields } => {
                let (constructor, fields) = (*constructor, atoms(fields));
                let new =
                    self.emit(frame, old, Value::Make { constructor, fields: fields.clone() });
                self.knowledge.learn(new, Fact::Made(constructor, fields));
            }
            Value::Closure { function, captures } => {
                let (function, captures) = (*function, atoms(captures));
                let closure = Value::Closure { function, captures: captures.clone() };
                let new = self.emit(frame, old, closure);
                self.knowledge.learn(new, Fact::Closure(function, captures));
            }
            Value::List { items, tail } => {
                let tail = tail.as_ref().map(|tail| self.atom(frame, tail));
                self.emit(frame, old, Value::List { items: atoms(items), tail });
            }
            Value::Extern { function, arguments, span } => {
                let (function, arguments, span) = (*function, atoms(arguments), *span);
                self.emit(frame, old, Value::Extern { function, arguments, span });
            }
            Value::Field { of, index } => self.field(frame, old, *of, *index),
            Value::Apply { function, arguments, span } => {
                let (function, arguments) = (self.local(frame, *function), atoms(arguments));
                if let Some(Fact::Closure(callee, captures)) = self.knowledge.fact(&function) {
                    let all = [&captures[..], &arguments].concat();
                    return self.call(frame, *callee, all, *span, rest);
                }
                let function = function.local().expect("a function is not a literal");
                self.emit(frame, old, Value::Apply { function, arguments, span: *span });
            }
            Value::Constant(constant) => return self.constant(frame, old, *constant, rest),
        }
        Ok(())
    }

    fn emit(&mut self, frame: FrameId, old: Local, value: Value) -> Local {
        let new = self.copy_local(frame, old);
        self.code.statements.push(Statement::Let(new, value));
        new
    }

    /// Returns the new local, unless an earlier one serves.
    fn emit_once(
        &mut self,
        frame: FrameId,
        old: Local,
        computation: Computation,
        value: Value,
    ) -> Option<Local> {
        // A row of a table that is read only in passing must not be kept: it would have a second owner
        // when the table changes it.
        let is_passing_row = |&local: &Local| {
            let LocalInfo { name, ty, .. } = &self.code.locals[local];
            matches!(computation, Computation::Primitive(AT, _))
                && matches!(self.types.kind(*ty), TypeKind::Array(_))
                && name.is_none()
        };
        if let Some(earlier) = self.knowledge.recall(&computation).filter(|it| !is_passing_row(it))
        {
            self.assign(frame, old, earlier.into());
            return None;
        }
        let new = self.emit(frame, old, value);
        self.knowledge.remember(computation, new);
        Some(new)
    }

    fn field(&mut self, frame: FrameId, old: Local, of: Local, index: usize) {
        let whole = self.local(frame, of);
        if let Some(Fact::Made(_, fields)) = self.knowledge.fact(&whole) {
            return self.assign(frame, old, fields[index].clone());
        }
        let of = whole.local().expect("data is not a literal");
        self.emit_once(frame, old, Computation::Field(of, index), Value::Field { of, index });
    }

    fn primitive(
        &mut self,
        frame: FrameId,
        old: Local,
        primitive: Primitive,
        mut operands: Vec<Atom>,
        span: Span,
    ) {
        match (self.knowledge.fact(&operands[0]), &operands[1..]) {
            (Some(Fact::From(Primitive::Not, inner)), []) if primitive == Primitive::Not => {
                return self.assign(frame, old, inner[0].clone());
            }
            // `compare a b < 0` is `a < b`. Not so on floats, and on strings it compares again.
            (Some(Fact::From(Primitive::Compare, pair)), [Atom::Literal(Literal::Int(0))])
                if is_test(primitive) && self.code.type_of(&pair[0]) == Type::INT =>
            {
                operands = pair.clone();
            }
            // `start + (offset - start)` is `offset`.
            (_, [distance]) if primitive == SHIFT => {
                if let Some(Fact::From(DISTANCE, pair)) = self.knowledge.fact(distance)
                    && pair[1] == operands[0]
                {
                    return self.assign(frame, old, pair[0].clone());
                }
            }
            _ => {}
        }
        let known = self.on_characters(primitive, &mut operands, span);
        if let Some(result) = known.or_else(|| fold(primitive, &operands)) {
            return self.assign(frame, old, result);
        }
        let operand = self.code.type_of(&operands[0]);
        let value = Value::primitive(primitive, operands.clone(), operand, span);
        if primitive.has_effect() {
            self.emit(frame, old, value);
            return;
        }
        let computation = Computation::Primitive(primitive, operands.clone());
        if let Some(new) = self.emit_once(frame, old, computation, value)
            && matches!(primitive, Primitive::Not | Primitive::Compare | CHAR_AT | DISTANCE)
        {
            self.knowledge.learn(new, Fact::From(primitive, operands));
        }
    }

    fn constant(
        &mut self,
        frame: FrameId,
        old: Local,
        constant: ConstantId,
        rest: Continuation<'a>,
    ) -> Flow {
        let initialiser = self.constants[constant].initialiser;
        if self.inliner.is_simple_constant(self.functions, initialiser)
            && self.is_new(frame, initialiser)
        {
            return self.inline(frame, initialiser, Vec::new(), rest);
        }
        self.emit_once(frame, old, Computation::Constant(constant), Value::Constant(constant));
        Ok(())
    }

    pub(super) fn call(
        &mut self,
        frame: FrameId,
        function: FunctionId,
        arguments: Vec<Atom>,
        span: Span,
        rest: Continuation<'a>,
    ) -> Flow {
        if self.should_inline(frame, function, &arguments, rest) {
            return self.inline(frame, function, arguments, rest);
        }
        let results = self.copy_locals(frame, rest.results);
        self.code.statements.push(Statement::Call { results, function, arguments, span });
        Ok(())
    }
}
