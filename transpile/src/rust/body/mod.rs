//! Prints a function.
//!
//! One walk over the body writes the code and keeps track of what each Rust variable holds: `control`,
//! `branches` and `loops` have the control flow, `matching` the patterns, `values` and `primitives`
//! the expressions, and `moves` chooses between moving, borrowing and cloning.

mod branches;
mod control;
mod expression;
mod loops;
mod matching;
mod moves;
mod nesting;
mod primitives;
mod releasing;
mod values;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rustc_hash::FxHashMap;

use self::control::{OpenJoin, Tail};
use self::expression::{Expression, Sequence};
use self::loops::Loop;
use self::moves::{Binding, Holdings};
use super::Backend;
use super::data::{Spelling, bundle};
use super::layout::Layouts;
use super::names::{Case, Names};
use super::ownership::{Borrowing, CellKind, Liveness, Place, Places, Point};
use crate::index::Table;
use crate::ir::{Function, FunctionId, Label, Local, Origin, Reference, Statement};
use crate::source::Span;
use crate::types::{DataId, Type, TypeKind};

/// A function with more statements than this may have a frame too large for the stack's reserve.
const LARGE_FUNCTION: usize = 500;
/// A generous bound on what a statement adds to a frame in a debug build.
const BYTES_PER_STATEMENT: usize = 400;

pub(super) fn function(backend: &Backend, id: FunctionId) -> TokenStream {
    let mut names = Names::default();
    reserve_callees(backend, id, &mut names);
    Printer::new(backend, id, &mut names).function()
}

/// Keeps locals from shadowing the functions that this one mentions, itself included.
fn reserve_callees(backend: &Backend, id: FunctionId, names: &mut Names) {
    // The stack check, which calls the function again, has only the parameters in scope.
    if !backend.program.functions[id].parameters.is_empty()
        || backend.spare_parameters[id].is_some()
    {
        names.reserve(&backend.signatures[id].name);
    }
    backend.program.functions[id].for_each_reference(|reference| match reference {
        Reference::Constant(constant) => {
            let initialiser = &backend.signatures[backend.program.target(reference)].name;
            names.reserve(backend.constant_names[constant].as_ref().unwrap_or(initialiser));
        }
        Reference::Closure(inner) if backend.signatures[inner].in_place.is_some() => {
            reserve_callees(backend, inner, names);
        }
        Reference::Call(other) | Reference::Closure(other) => {
            names.reserve(&backend.signatures[other].name);
        }
    });
}

struct Printer<'a, 'names> {
    backend: &'a Backend<'a>,
    layouts: &'a Layouts,
    spelling: Spelling<'a>,
    id: FunctionId,
    function: &'a Function,
    borrowing: &'a Borrowing,
    places: &'a Places,
    liveness: Liveness<'a>,
    uses: Table<Local, u32>,
    /// The results that are printed where they are used.
    nested: FxHashMap<Local, &'a Statement>,
    /// Shared with the closures inside the function.
    names: &'names mut Names,
    /// The variable of each local that is `Copy`, and of each parameter.
    variables: Table<Local, Option<Ident>>,
    holdings: Holdings<'a>,
    point: Point<'a>,
    /// The statements so far of the innermost Rust block.
    statements: Vec<TokenStream>,
    joins: FxHashMap<Label, OpenJoin<'a>>,
    looping: Loop,
    /// The arrays that wait for an item to be put back.
    vacated: Vec<Place>,
}

impl<'a, 'names> Printer<'a, 'names> {
    fn new(backend: &'a Backend<'a>, id: FunctionId, names: &'names mut Names) -> Self {
        let (function, borrowing) = (&backend.program.functions[id], &backend.borrowing[id]);
        let uses = function.use_counts();
        Printer {
            backend,
            layouts: &backend.layouts,
            spelling: backend.spelling(),
            id,
            function,
            borrowing,
            places: &borrowing.places,
            liveness: Liveness::new(
                function,
                id,
                &backend.layouts,
                &backend.borrowing,
                &backend.spare_parameters,
            ),
            nested: nesting::nested(backend, id, &uses),
            uses,
            names,
            variables: function.locals.map(|_| None),
            holdings: Holdings::new(&borrowing.places),
            point: Point { block: &function.body, position: 0 },
            statements: Vec::new(),
            joins: FxHashMap::default(),
            looping: Loop::default(),
            vacated: Vec::new(),
        }
    }

    fn function(mut self) -> TokenStream {
        let (function, signature) = (self.function, &self.backend.signatures[self.id]);
        let changing = self.changing_parameters();
        // One borrowed parameter may come to refer to a part of another.
        let borrowed =
            || function.parameters.iter().filter(|&&each| self.borrowing.is_borrowed(each));
        let lifetime = (borrowed().count() > 1 && borrowed().any(|each| changing.contains(each)))
            .then(|| quote!('a));
        let mut parameters = Vec::new();
        let mut names = Vec::new();
        for &parameter in &function.parameters {
            let (name, ty) = (self.declare(parameter), self.spelling.ty(self.ty(parameter)));
            let mutable = (changing.contains(&parameter) && !self.borrowing.is_held(parameter))
                .then(|| quote!(mut));
            let reference = self.borrowing.is_borrowed(parameter).then(|| quote!(&#lifetime));
            parameters.push(quote!(#mutable #name: #reference #ty));
            names.push(name);
        }
        if let Some((ty, constructor)) = self.backend.spare_parameters[self.id] {
            let (name, content) = (
                self.names.fresh("spare", Case::Lower),
                self.spelling.cell_content(ty, constructor),
            );
            parameters.push(quote!(#name: Spare<#content>));
            self.holdings.spares.extend(
                CellKind::of(self.layouts, ty, constructor).map(|kind| (kind, name.clone())),
            );
            names.push(name);
        }
        let generics: Vec<_> =
            lifetime.into_iter().chain(self.spelling.parameters(&signature.variables)).collect();
        let generics = (!generics.is_empty()).then(|| quote!(<#(#generics),*>));
        let result = self.result_type();
        let arrow = (function.results != [Type::UNIT]).then(|| quote!(-> #result));
        let body = self.guarded_body(&names);
        let name = &signature.name;
        let is_root = self.backend.roots.contains(&self.id);
        let visibility = is_root.then(|| quote!(#[inline] pub));
        quote!(#visibility fn #name #generics (#(#parameters),*) #arrow { #body })
    }

    fn guarded_body(&mut self, parameters: &[Ident]) -> TokenStream {
        let body = self.body();
        let place = self.location(self.function.span);
        let size = self.function.body.size();
        if size > LARGE_FUNCTION && self.function.origin != Origin::Derived {
            let bytes = proc_macro2::Literal::usize_unsuffixed(size * BYTES_PER_STATEMENT);
            let result = self.result_type();
            return quote!(stack::with_room(#bytes, #place, move || -> #result { #body }));
        }
        if !self.backend.signatures[self.id].checks_stack {
            return quote!(#body);
        }
        let callee = self.callee(self.id);
        let again = quote!(move || #callee(#(#parameters),*));
        let grow = match self.function.origin {
            Origin::Derived => quote!(stack::grow_without_limit(#again)),
            // The runtime's limit has room for two.
            _ if self.function.frames_per_call > 2 => {
                let frames = proc_macro2::Literal::u32_unsuffixed(self.function.frames_per_call);
                quote!(stack::grow_with_tail_calls(#frames, #place, #again))
            }
            _ => quote!(stack::grow(#place, #again)),
        };
        quote!(if stack::is_low() { return #grow; } #body)
    }

    fn body(&mut self) -> Sequence {
        if self.function.is_loop() {
            return self.loop_body();
        }
        let body = &self.function.body;
        self.scope(|printer| printer.block(body, Tail::Return))
    }

    fn result_type(&self) -> TokenStream {
        bundle(&self.function.results.iter().map(|&ty| self.spelling.ty(ty)).collect::<Vec<_>>())
    }

    fn ty(&self, local: Local) -> Type {
        self.function.locals[local].ty
    }

    /// A function's name, with its generic arguments: they are the caller's own variables.
    fn callee(&self, id: FunctionId) -> TokenStream {
        let signature = &self.backend.signatures[id];
        let name = &signature.name;
        let variables = signature.variables.iter().map(|&variable| self.layouts.variable(variable));
        match signature.variables.is_empty() {
            true => quote!(#name),
            false => quote!(#name::<#(#variables),*>),
        }
    }

    fn location(&self, span: Span) -> String {
        self.backend.sources.locate(span).to_string()
    }

    /// A new name for a local: its own, or one that tells its type.
    fn name_for(&mut self, local: Local) -> Ident {
        let info = &self.function.locals[local];
        let types = &self.layouts.types;
        let by_type = match types.kind(info.ty) {
            TypeKind::Bool => "holds",
            TypeKind::Int | TypeKind::Float => "number",
            TypeKind::Str => "text",
            TypeKind::Vector(_) => "parts",
            TypeKind::Function(..) => "function",
            TypeKind::Scalar(scalar) => scalar.description().name,
            TypeKind::Array(_) => "array",
            TypeKind::Slot(_) => "slot",
            TypeKind::Data(DataId::LIST, _) => "list",
            TypeKind::Data(data, _) => &types.data[*data].name,
            TypeKind::Unit | TypeKind::Variable(_) => "value",
        };
        self.names.fresh(info.name.as_deref().unwrap_or(by_type), Case::Lower)
    }

    /// Names a local that is about to be bound, as a value or as a reference to what outlives the call.
    fn declare(&mut self, local: Local) -> Ident {
        let name = self.name_for(local);
        let binding = match self.borrowing.is_borrowed(local) {
            true => Binding::Borrowed(name.clone()),
            false => Binding::Owned(name.clone()),
        };
        self.assign(local, name.clone(), binding);
        name
    }

    fn assign(&mut self, local: Local, name: Ident, binding: Binding) {
        self.variables[local] = Some(name);
        if let Some(place) = self.places.of(local) {
            self.bind(place, binding);
        }
    }

    fn variable(&self, local: Local) -> Expression {
        Expression::variable(
            self.variables[local].as_ref().expect("a local is bound before its use"),
        )
    }

    fn emit(&mut self, statement: TokenStream) {
        self.statements.push(statement);
    }

    /// Prints a Rust block. Whatever is bound, moved or learned inside it is forgotten after.
    fn scope(&mut self, print: impl FnOnce(&mut Self) -> Expression) -> Sequence {
        let outer = std::mem::take(&mut self.statements);
        let (names, holdings, point) = (self.names.mark(), self.holdings.mark(), self.point);
        let last = crate::deep::deep(|| print(self));
        self.names.release(names);
        self.holdings.restore(holdings);
        self.point = point;
        Sequence { statements: std::mem::replace(&mut self.statements, outer), last }
    }
}
