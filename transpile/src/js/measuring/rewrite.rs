//! Carries out the plan: measures strings where they are made, and makes them plain where they are read.

use std::mem::{replace, take};

use super::flow::{
    Change, Node, Nodes, Route, Routes, end_compared_by, only_stores, read_at_offset, shares_parts,
};
use super::plan::{Plan, is_astral_literal};
use crate::ir::build::Builder;
use crate::ir::{
    Atom, Block, Constant, Exit, Failure, Function, FunctionId, Local, Origin, Program, Statement,
    Value,
};
use crate::literal::Literal;
use crate::primitive::{MeasuredPrimitive as M, Primitive, TextPrimitive as P};
use crate::source::Span;
use crate::types::Type;

/// In bytes. A longer literal is measured only once, as a constant.
const SHORT_LITERAL: usize = 32;

/// Changes `copy`, which starts as the same as `program`.
pub fn run(program: &Program, copy: &mut Program, plan: &Plan) {
    let exports = Vec::from_iter(program.exports.iter().map(|export| export.function));
    for (id, original) in program.functions.iter() {
        let mut function = original.clone();
        let mut code = Builder::default();
        code.locals = take(&mut function.locals);
        let (routes, span, is_export) =
            (&Routes::new(program, id), function.span, exports.contains(&id));
        let mut rewriter = Rewriter { plan, routes, copy, code, span, is_export };
        function.body.for_each_block_mut(&mut |block| rewriter.block(block));
        if is_export {
            function.parameters.iter_mut().for_each(|parameter| rewriter.given_by_host(parameter));
            function.body.statements.splice(..0, take(&mut rewriter.code.statements));
        }
        function.locals = rewriter.code.locals;
        copy.functions[id] = function;
    }
}

struct Rewriter<'a> {
    plan: &'a Plan,
    routes: &'a Routes<'a>,
    copy: &'a mut Program,
    code: Builder,
    span: Span,
    is_export: bool,
}

fn measured(primitive: M) -> Primitive {
    Primitive::Text(P::Measured(primitive))
}

impl Rewriter<'_> {
    fn block(&mut self, block: &mut Block) {
        for statement in take(&mut block.statements) {
            self.statement(statement);
        }
        match &mut *block.exit {
            Exit::Switch { subject, .. } => {
                let mut plain = Atom::Local(*subject);
                self.make_plain(&mut plain);
                *subject = plain.local().unwrap_or(*subject);
            }
            Exit::Fail(Failure::Message(message), _) => self.make_plain(message),
            Exit::Return(values) if self.is_export => {
                values.iter_mut().for_each(|value| self.give_to_host(value));
            }
            exit => self.routes.of_exit(exit, |atom, route| self.pass(atom, route)),
        }
        block.statements = take(&mut self.code.statements);
    }

    fn statement(&mut self, mut statement: Statement) {
        match &mut statement {
            Statement::Let(local, Value::Primitive { primitive, operands, .. })
                if !only_stores(*primitive) =>
            {
                let finish = self.choose(*local, primitive, operands);
                let wanted = *local;
                if finish.is_some() {
                    *local = self.code.local(None, self.routes.ty(wanted));
                }
                let made = *local;
                self.code.statements.push(statement);
                finish.into_iter().for_each(|finish| self.convert(wanted, finish, made));
            }
            Statement::Let(local, Value::Extern { arguments, .. }) => {
                arguments.iter_mut().for_each(|argument| self.give_to_host(argument));
                let at = self.code.statements.len();
                self.given_by_host(local);
                self.code.statements.insert(at, statement);
            }
            _ => {
                self.routes.of_statement(&mut statement, |atom, route| self.pass(atom, route));
                self.code.statements.push(statement);
            }
        }
    }

    /// Changes a primitive and its operands. Returns what must then be done to its result.
    fn choose(
        &mut self,
        result: Local,
        primitive: &mut Primitive,
        operands: &mut Vec<Atom>,
    ) -> Option<M> {
        let (node, ty) = (self.routes.holder(result), self.routes.ty(result));
        let is_measured = self.plan.measured.contains(&node);
        let last = operands.len() - 1;
        let text = &mut operands[last];
        let is_counted = matches!(primitive, Primitive::Text(P::Length | P::Slice))
            && (self.is_in(text, |plan| &plan.measured) || self.may_be_astral(text));
        if is_counted {
            self.measure(text);
            *primitive = measured(if ty == Type::INT { M::Length } else { M::Slice });
            return (ty == Type::STR && !is_measured).then_some(M::Plain);
        }
        let has_parts = self.has_parts(text);
        let must_measure = is_measured && self.plan.astral.contains(&node);
        if let Some(read) = read_at_offset(*primitive).filter(|_| has_parts) {
            *primitive = measured(read);
            return (must_measure && ty == Type::STR).then_some(M::Measure);
        }
        if let Some(end) = end_compared_by(*primitive).filter(|_| has_parts) {
            let taken = vec![self.size(operands[0].clone()), operands[1].clone()];
            operands[1] = self.code.primitive(measured(end), taken, Type::STR, self.span).into();
        }
        if is_measured && *primitive == Primitive::Concat {
            operands.iter_mut().for_each(|operand| self.measure(operand));
            *primitive =
                measured(if self.plan.growing.contains(&node) { M::Grow } else { M::Concat });
        } else if is_measured && shares_parts(*primitive) && *primitive != Primitive::Text(P::Slice)
        {
            self.as_cut(*primitive, operands);
            *primitive = measured(M::Cut);
        } else {
            use Primitive::{Concat, Equal, NotEqual, Text};
            let may_read = !matches!(primitive, Concat | Equal | NotEqual | Text(P::Size));
            for operand in operands {
                match may_read && self.has_parts(operand) {
                    true => *operand = apply(&mut self.code, M::Flat, operand.clone(), self.span),
                    false => self.make_plain(operand),
                }
            }
            return match primitive {
                Primitive::Text(P::Split | P::Chars) => must_measure.then_some(M::MeasureEach),
                _ => (must_measure && ty == Type::STR).then_some(M::Measure),
            };
        }
        None
    }

    /// Whether it may be an object that keeps its parts.
    fn has_parts(&self, atom: &Atom) -> bool {
        self.code.type_of(atom) == Type::STR
            && self.is_in(atom, |plan| &plan.grown)
            && self.is_in(atom, |plan| &plan.objects)
    }

    /// Turns the operands of `Cut`, `Rest` or `DropPrefix` into those of a measured `Cut`.
    fn as_cut(&mut self, primitive: Primitive, operands: &mut Vec<Atom>) {
        if primitive == Primitive::Text(P::DropPrefix) {
            operands[0] = self.size(operands[0].clone());
        }
        if primitive != Primitive::Text(P::Cut) {
            operands.insert(1, self.size(operands[1].clone()));
        }
        self.measure(&mut operands[2]);
    }

    fn size(&mut self, mut text: Atom) -> Atom {
        self.make_plain(&mut text);
        self.code.primitive(Primitive::Text(P::Size), vec![text], Type::INT, self.span).into()
    }

    fn is_in(&self, atom: &Atom, set: fn(&Plan) -> &Nodes) -> bool {
        atom.local().is_some_and(|local| set(self.plan).contains(&self.routes.node(local)))
    }

    fn may_be_astral(&self, text: &Atom) -> bool {
        is_astral_literal(text) || self.is_in(text, |plan| &plan.astral)
    }

    /// A local is what its route needs already, but a literal may have to be measured.
    fn pass(&mut self, atom: &mut Atom, route: Route) {
        let is_measured = |(node, _): (Node, Change)| self.plan.measured.contains(&node);
        if is_astral_literal(atom) && route.is_some_and(is_measured) {
            self.measure(atom);
        }
    }

    fn measure(&mut self, text: &mut Atom) {
        if self.is_in(text, |plan| &plan.measured) || !self.may_be_astral(text) {
            return;
        }
        self.make_plain(text);
        *text = match &*text {
            Atom::Literal(Literal::Str(literal)) if literal.len() > SHORT_LITERAL => {
                let initialiser = self.initialiser(text.clone());
                let constant =
                    self.copy.constants.push(Constant { name: "text".into(), initialiser });
                self.code.bind(Type::STR, Value::Constant(constant)).into()
            }
            _ => apply(&mut self.code, M::Measure, text.clone(), self.span),
        };
    }

    fn initialiser(&mut self, literal: Atom) -> FunctionId {
        let mut function =
            Function::declare("text".into(), Origin::Named, vec![Type::STR], self.span);
        let mut code = Builder::default();
        let result = apply(&mut code, M::Measure, literal, self.span);
        code.finish(&mut function, Vec::new(), Exit::Return(vec![result]));
        self.copy.functions.push(function)
    }

    fn make_plain(&mut self, atom: &mut Atom) {
        if self.code.type_of(atom) == Type::STR && self.is_in(atom, |plan| &plan.objects) {
            *atom = apply(&mut self.code, M::Plain, atom.clone(), self.span);
        }
    }

    fn give_to_host(&mut self, atom: &mut Atom) {
        if !self.plan.host_strings.make_plain {
            self.make_plain(atom);
        }
    }

    /// Puts a new local in the place of one that must be measured, unless the boundary does that.
    fn given_by_host(&mut self, local: &mut Local) {
        if self.is_in(&Atom::Local(*local), |plan| &plan.measured)
            && !self.plan.host_strings.measure
        {
            let given = self.code.locals.push(self.code.locals[*local].clone());
            let wanted = replace(local, given);
            self.convert(wanted, M::Measure, given);
        }
    }

    fn convert(&mut self, result: Local, conversion: M, operand: Local) {
        let ty = self.code.locals[operand].ty;
        let value = Value::primitive(measured(conversion), vec![operand.into()], ty, self.span);
        self.code.statements.push(Statement::Let(result, value));
    }
}

fn apply(code: &mut Builder, conversion: M, text: Atom, span: Span) -> Atom {
    code.primitive(measured(conversion), vec![text], Type::STR, span).into()
}
