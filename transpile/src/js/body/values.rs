//! Statements that bind a value: data, calls and closures.

use swc_common::DUMMY_SP;
use swc_common::source_map::PURE_SP;
use swc_ecma_ast::{Expr, Stmt};

use super::{Binding, Body, Code, Role, Traits};
use crate::ir::{Atom, Block, Exit, FunctionId, Local, Statement, Value};
use crate::js::depth::Caller;
use crate::js::module::Item;
use crate::js::names::Name;
use crate::js::shapes::positional;
use crate::js::tree;
use crate::types::Type;

/// A list up to this long is written cell by cell, which is faster than going through an array.
const SHORT_LIST: usize = 3;

impl<'a> Body<'_, 'a> {
    pub(super) fn statement(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Let(
                local,
                Value::Primitive { primitive, operands, ranges, checked, span },
            ) => {
                let operation = super::primitives::Operation {
                    primitive: *primitive,
                    operands,
                    ranges: *ranges,
                    checked: *checked,
                    span: *span,
                };
                self.primitive(*local, operation);
            }
            Statement::Let(local, value) => {
                let code = self.value(value, self.function.locals[*local].ty);
                self.bind(*local, code);
            }
            Statement::Call { results, function, arguments, span } => {
                let (arguments, traits) = self.take_all(arguments);
                let expr = self.module.call(self.caller, *function, arguments, *span);
                self.bind_results(results, Code { expr, traits: traits.wrapped(true) });
            }
            Statement::Join { label, results, body } => self.join(*label, results, body),
        }
    }

    fn bind_results(&mut self, results: &[Local], code: Code) {
        if let [only] = results {
            return self.bind(*only, code);
        }
        self.flush();
        let mut fields = Vec::new();
        for (index, &local) in results.iter().enumerate() {
            if self.facts.uses[local].count > 0 {
                fields.push((positional(index), self.name(local)));
            }
        }
        self.out.push(tree::destructure(tree::object_pattern(fields), code.expr));
    }

    fn value(&mut self, value: &Value, ty: Type) -> Code {
        let (expr, traits) = match value {
            Value::Make { constructor, fields } => {
                let (fields, traits) = self.take_all(fields);
                let mut made = self.module.make(ty, *constructor, fields);
                if let (Expr::New(made), Role::Static) = (&mut made, self.role) {
                    made.span = PURE_SP;
                }
                (made, traits.wrapped(false))
            }
            Value::List { items, tail } if items.len() <= SHORT_LIST => {
                let (mut parts, mut traits) = self.take_all(items.iter().chain(tail));
                let mut list = parts.split_off(items.len()).pop().unwrap_or_else(tree::null);
                for item in parts.into_iter().rev() {
                    (list, traits) =
                        (self.module.make(ty, 1, vec![item, list]), traits.wrapped(false));
                }
                (list, traits)
            }
            Value::List { items, tail } => {
                let (mut parts, traits) = self.take_all(items.iter().chain(tail));
                let tail = parts.split_off(items.len());
                let span = if self.role == Role::Static { PURE_SP } else { DUMMY_SP };
                let arguments = [tree::array(parts)].into_iter().chain(tail);
                (tree::call_at(span, self.module.helper("$list"), arguments), traits.wrapped(false))
            }
            Value::Field { of, index } => {
                let Code { expr, traits } = self.take(&Atom::Local(*of), false);
                (
                    self.module.field(self.function.locals[*of].ty, expr, *index),
                    traits.wrapped(false),
                )
            }
            Value::Closure { function, captures } => {
                (self.closure(*function, captures, ty), Traits::default())
            }
            Value::Apply { function, arguments, span } => {
                let callee = Atom::Local(*function);
                let (operands, traits) = self.take_all([&callee].into_iter().chain(arguments));
                let ty = self.function.locals[*function].ty;
                (self.module.apply(self.caller, ty, operands, *span), traits.wrapped(true))
            }
            Value::Extern { function, arguments, span } => {
                let (arguments, traits) = self.take_all(arguments);
                (self.module.call_extern(*function, arguments, *span), traits.wrapped(true))
            }
            Value::Constant(constant) => {
                let initialiser = self.module.program.constants[*constant].initialiser;
                let is_ordered = !self.module.is_static(*constant)
                    && self.module.program.functions[initialiser].can_fail;
                (
                    self.module.constant(self.caller, *constant),
                    Traits { is_ordered, ..Traits::default() },
                )
            }
            Value::Primitive { .. } => unreachable!("a primitive binds its own result"),
        };
        Code { expr, traits }
    }

    fn closure(&mut self, function: FunctionId, captures: &[Atom], ty: Type) -> Expr {
        let captures: Vec<Expr> = (captures.iter())
            .map(|capture| match capture {
                Atom::Local(local) if self.shares_variables() => {
                    let value = self.variable(*local, false).expr;
                    self.captured_copy(value)
                }
                Atom::Local(local) => self.variable(*local, true).expr,
                Atom::Literal(_) => self.take(capture, false).expr,
            })
            .collect();
        let cycle = self.module.calls.cycle_of_type(ty);
        let can_defer = cycle.is_some() && cycle == self.module.calls.cycle_of(function);
        let is_in_place = self.module.is_in_place(function, self.arrow_nesting);
        if captures.is_empty() && !is_in_place && !can_defer {
            return self.module.callee(Caller::default(), function);
        }
        let mark = self.scope.mark();
        let (mut parameters, mut body) = if is_in_place {
            let mut inner = Body::new(self.module, self.scope, function, Role::Plain);
            inner.arrow_nesting = self.arrow_nesting + 1;
            inner.block_nesting = self.block_nesting;
            inner.run(captures.clone())
        } else {
            self.forward(function, &captures, can_defer)
        };
        if can_defer {
            let defer = self.scope.named("defer");
            let deep = tree::name(&self.module.need(Item::Deep(function)));
            let arguments =
                captures.into_iter().chain(parameters.iter().map(|name| tree::name(name)));
            let deferred = tree::call(tree::name(&defer), [tree::call(deep, arguments)]);
            body.insert(
                0,
                tree::branch(tree::name(&defer), vec![tree::returning(deferred)], Vec::new()),
            );
            parameters.push(defer);
        }
        self.scope.release(mark);
        tree::arrow(&parameters, body)
    }

    /// An arrow function that only passes `captures` and its own arguments on.
    fn forward(
        &mut self,
        id: FunctionId,
        captures: &[Expr],
        is_in_cycle: bool,
    ) -> (Vec<Name>, Vec<Stmt>) {
        let function = &self.module.program.functions[id];
        let parameters: Vec<_> = (function.parameters[captures.len()..].iter())
            .map(|&local| self.scope.fresh(function.locals[local].name.as_deref()))
            .collect();
        let arguments =
            captures.iter().cloned().chain(parameters.iter().map(|name| tree::name(name)));
        let caller = Caller {
            cycle: self.module.calls.cycle_of(id).filter(|_| is_in_cycle),
            is_deep: false,
        };
        let call = self.module.call(caller, id, arguments.collect(), function.span);
        (parameters, vec![tree::returning(call)])
    }

    /// Binds the fields of `subject`, which has the type `ty`, that an arm uses.
    pub(super) fn bind_fields(
        &mut self,
        ty: Type,
        subject: &Code,
        fields: &[Option<Local>],
        block: &Block,
    ) {
        let most = if matches!(*block.exit, Exit::Break(..)) { 2 } else { 1 };
        let is_tiny = self.facts.of(block).size <= most;
        let mut named = Vec::new();
        for (index, &field) in fields.iter().enumerate() {
            let Some(local) = field.filter(|&local| self.facts.uses[local].count > 0) else {
                continue;
            };
            // A name is not worth a line if it is at once returned or exchanged for another.
            let uses = self.facts.uses[local];
            let is_named =
                self.is_named(local) && uses.count > uses.breaks && !(is_tiny && uses.count == 1);
            match self.module.key(ty, index) {
                Some(key) if is_named => named.push((key, self.name(local))),
                None if is_named
                    && subject.expr.as_ident().is_none_or(|name| name.sym.starts_with('$')) =>
                {
                    self.declare(local, subject.expr.clone())
                }
                _ => {
                    let expr = self.module.field(ty, subject.expr.clone(), index);
                    self.bindings[local] = Binding::Path(Code { expr, traits: subject.traits });
                }
            }
        }
        match &named[..] {
            [] => {}
            [(key, name)] => {
                self.out.push(tree::constant(name, tree::member(subject.expr.clone(), key)))
            }
            _ => {
                self.out.push(tree::destructure(tree::object_pattern(named), subject.expr.clone()))
            }
        }
    }
}
