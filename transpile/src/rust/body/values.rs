//! The expression that a statement computes: calls, data and closures.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::Printer;
use super::expression::{Expression, Form, Precedence, Sequence};
use super::moves::Binding;
use crate::ir::{Atom, FunctionId, Local, Statement, Value};
use crate::literal::Literal;
use crate::rust::data::bundle;
use crate::rust::names::Case;
use crate::rust::ownership::CellKind;
use crate::types::{DataId, Type, TypeKind};

/// A longer list is built in batches: rustc takes quadratic time over one function's temporaries.
const BATCH: usize = 64;

impl Printer<'_, '_> {
    /// Not for a join.
    pub(super) fn computation(&mut self, statement: &Statement) -> Expression {
        self.lending(|printer| match statement {
            Statement::Call { function, arguments, .. } => printer.call(*function, arguments),
            Statement::Let(local, value) => match printer.places.source(statement) {
                Some(field) => printer.take(field),
                None => printer.value(*local, value),
            },
            Statement::Join { .. } => unreachable!("a join is never nested"),
        })
    }

    fn call(&mut self, function: FunctionId, arguments: &[Atom]) -> Expression {
        let callee = self.callee(function);
        let mut arguments: Vec<_> = (arguments.iter().enumerate())
            .map(|(index, argument)| self.passed(argument, self.backend.borrows(function, index)))
            .collect();
        if let Some((ty, constructor)) = self.backend.spare_parameters[function] {
            let spare = self
                .spare(ty, constructor)
                .map_or_else(|| quote!(Spare::NONE), |name| quote!(#name));
            arguments.push(Expression::postfix(spare));
        }
        Expression::postfix(quote!(#callee(#(#arguments),*)))
    }

    fn all_owned(&mut self, atoms: &[Atom]) -> Vec<Expression> {
        atoms.iter().map(|atom| self.owned(atom)).collect()
    }

    fn value(&mut self, local: Local, value: &Value) -> Expression {
        let ty = self.ty(local);
        match value {
            Value::Primitive { primitive, operands, ranges, checked, span } => {
                let checked = checked.then_some(*span);
                self.take_out(local, operands, checked)
                    .unwrap_or_else(|| self.primitive(*primitive, operands, *ranges, checked))
            }
            Value::Make { constructor, fields } => {
                let fields = self.all_owned(fields);
                self.make(ty, *constructor, fields)
            }
            Value::List { items, tail } => self.list(ty, items, tail.as_ref()),
            Value::Field { of, index } => {
                self.variable(*of).dot(self.spelling.member(self.ty(*of), *index))
            }
            Value::Closure { function, captures } => self.closure(ty, *function, captures),
            Value::Apply { function, arguments, span } => {
                let callee = self.receiver(&(*function).into());
                let (arguments, place) = (bundle(&self.all_owned(arguments)), self.location(*span));
                let inside =
                    self.backend.layouts.of(self.ty(*function)).is_nominal.then(|| quote!(0 .));
                callee.dot(quote!(#inside apply(#arguments, #place)))
            }
            Value::Extern { function, arguments, .. } => {
                let (name, arguments) =
                    (&self.backend.extern_names[*function], self.all_owned(arguments));
                Expression::postfix(quote!(Host::#name(#(#arguments),*)))
            }
            Value::Constant(constant) => {
                let name = self.backend.constant_callee(*constant);
                Expression::postfix(quote!(#name()))
            }
        }
    }

    /// Takes the latest spare cell that fits a constructor.
    pub(super) fn spare(&mut self, ty: Type, constructor: usize) -> Option<Ident> {
        let wanted = CellKind::of(self.layouts, ty, constructor)?;
        let index = self.holdings.spares.iter().rposition(|(kind, _)| *kind == wanted)?;
        Some(self.holdings.spares.remove(index).1)
    }

    pub(super) fn make(
        &mut self,
        ty: Type,
        constructor: usize,
        fields: Vec<Expression>,
    ) -> Expression {
        let is_typed = match self.layouts.types.kind(ty) {
            TypeKind::Vector(_) => fields.iter().all(|field| field.is_typed),
            TypeKind::Data(DataId::LIST | DataId::OPTION, _) => {
                fields.iter().any(|field| field.is_typed)
            }
            TypeKind::Data(DataId::RESULT, _) => false,
            _ => self.layouts.of(ty).variables.is_empty(),
        };
        let fields: Vec<_> = fields.iter().map(ToTokens::to_token_stream).collect();
        let tokens = match self.spare(ty, constructor) {
            Some(spare) => {
                let content = self.spelling.content(ty, constructor, &fields);
                self.spelling.around_cell(ty, constructor, quote!(#spare.fill(#content)))
            }
            None => self.spelling.make(ty, constructor, &fields),
        };
        Expression::postfix(tokens).typed_if(is_typed)
    }

    fn list(&mut self, ty: Type, items: &[Atom], tail: Option<&Atom>) -> Expression {
        let is_scalar =
            |item: &Atom| matches!(item, Atom::Literal(each) if !matches!(each, Literal::Str(_)));
        let is_static = items.iter().all(is_scalar);
        let items = self.all_owned(items);
        let tail = tail.map(|tail| self.owned(tail));
        let is_typed = items.iter().chain(&tail).any(|part| part.is_typed);
        let source = match (items.len() > BATCH, is_static) {
            (false, _) => quote!([#(#items),*]),
            (true, true) => quote!([#(#items),*].iter().copied()),
            (true, false) => return self.batched_list(ty, &items, tail),
        };
        let tokens = match tail {
            Some(tail) => quote!(List::chain(#source, #tail)),
            None => quote!(List::of(#source)),
        };
        Expression::postfix(tokens).typed_if(is_typed)
    }

    fn batched_list(
        &mut self,
        ty: Type,
        items: &[Expression],
        tail: Option<Expression>,
    ) -> Expression {
        let [list, end] = ["list", "end"].map(|name| self.names.fresh(name, Case::Lower));
        let ty = self.spelling.ty(ty);
        let batches = items.chunks(BATCH).map(|batch| quote!(|| [#(#batch),*]));
        let tail = tail.into_iter();
        let tokens = quote!({
            let mut #list: #ty = List::Nil;
            let mut #end = &mut #list;
            #(#end = #end.push_batch(#batches);)*
            #(hole::fill(#end, #tail);)*
            #list
        });
        Expression::new(Precedence::Open, tokens)
    }

    fn closure(&mut self, ty: Type, id: FunctionId, captures: &[Atom]) -> Expression {
        let names = self.names.mark();
        let mut statements = Vec::new();
        let parameters = &self.backend.program.functions[id].parameters;
        let values = self.all_owned(captures);
        let mut inner = Printer::new(self.backend, id, self.names);
        for (value, &parameter) in values.into_iter().zip(parameters) {
            let name = if let Form::Variable(name) = value.form {
                name
            } else {
                let (name, value) = (inner.name_for(parameter), value.suffixed());
                statements.push(quote!(let #name = #value;));
                name
            };
            inner.assign(parameter, name.clone(), Binding::Captured(name));
        }
        let pointer = self.backend.signatures[id].is_behind_pointer.then(|| {
            let (name, callee) = (inner.names.fresh("code", Case::Lower), inner.callee(id));
            let references =
                parameters.iter().map(|&each| inner.borrowing.is_borrowed(each).then(|| quote!(&)));
            statements.push(quote!(let #name: fn(#(#references _),*) -> _ = #callee;));
            name
        });
        let closure = inner.into_closure(captures.len(), pointer);
        self.names.release(names);
        let last = Expression::postfix(self.spelling.function(ty, quote!(Func::new(#closure))));
        Sequence { statements, last }.into_expression()
    }

    /// This function as a Rust closure, once its captures have been bound.
    fn into_closure(mut self, captures: usize, pointer: Option<Ident>) -> TokenStream {
        let (captured, own) = self.function.parameters.split_at(captures);
        let names: Vec<_> = own.iter().map(|&parameter| self.declare(parameter)).collect();
        let types: Vec<_> =
            own.iter().map(|&parameter| self.spelling.ty(self.ty(parameter))).collect();
        let body = if self.backend.signatures[self.id].in_place.is_some() {
            self.body()
        } else {
            let pass = |parameter: Local, is_captured: bool| {
                let name = self.variable(parameter);
                match self.places.of(parameter) {
                    Some(_) if self.borrowing.is_borrowed(parameter) => quote!(&#name),
                    Some(_) if is_captured => quote!(#name.clone()),
                    _ => quote!(#name),
                }
            };
            let arguments = (captured.iter().map(|&parameter| pass(parameter, true)))
                .chain(own.iter().map(|&parameter| pass(parameter, false)));
            let callee =
                pointer.as_ref().map_or_else(|| self.callee(self.id), |name| quote!(#name));
            Expression::postfix(quote!(#callee(#(#arguments),*))).into()
        };
        let (names, types) = (bundle(&names), bundle(&types));
        let keyword = (captures > 0 || pointer.is_some()).then(|| quote!(move));
        match body.as_expression() {
            Some(value) if value.is_typed && !matches!(value.form, Form::Jump) => {
                quote!(#keyword |#names: #types| #value)
            }
            _ => {
                let result = self.result_type();
                quote!(#keyword |#names: #types| -> #result { #body })
            }
        }
    }
}
