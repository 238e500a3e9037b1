//! Functions that repeat.
//!
//! Recursion under a constructor builds its result from the front: `hole` is a `&mut` to the field that
//! the rest belongs in, which holds a constructor without fields until then.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Printer;
use super::control::Tail;
use super::expression::{Expression, Precedence, Sequence};
use crate::ir::{Atom, Cell, Exit, Local, MOST_WAITING_CELLS};
use crate::rust::data::bundle;
use crate::rust::layout::has_holes;
use crate::rust::names::Case;
use crate::types::{DataId, TypeKind};

#[derive(Default)]
pub(super) struct Loop {
    is_labelled: bool,
    building: Option<Building>,
    /// The variable that counts down the cells that may still be made.
    room: Option<Ident>,
    /// For a borrowed parameter, the variable that keeps a new value for it to refer to.
    holders: FxHashMap<Local, Ident>,
}

#[derive(Clone)]
struct Building {
    result: Ident,
    hole: Ident,
    placeholder: TokenStream,
}

impl Printer<'_, '_> {
    pub(super) fn changing_parameters(&self) -> FxHashSet<Local> {
        let mut changing = FxHashSet::default();
        self.function.body.for_each_block(&mut |block| {
            if let Exit::Repeat { arguments, .. } = &*block.exit {
                let pairs = self.function.parameters.iter().zip(arguments);
                changing.extend(
                    pairs.filter(|(old, new)| new.local() != Some(**old)).map(|(old, _)| old),
                );
            }
        });
        changing
    }

    pub(super) fn loop_body(&mut self) -> Sequence {
        let mut statements = Vec::new();
        for &parameter in &self.function.parameters {
            if self.borrowing.is_held(parameter) {
                let (name, ty) = (self.variable(parameter), self.spelling.ty(self.ty(parameter)));
                let holder = self.names.fresh(&format!("held_{}", quote!(#name)), Case::Lower);
                statements.push(quote!(let mut #holder: #ty; let mut #name = #name;));
                self.looping.holders.insert(parameter, holder);
            }
        }
        if let Some(placeholder) = self.placeholder() {
            let [result, hole] = ["result", "hole"].map(|name| self.names.fresh(name, Case::Lower));
            let ty = self.result_type();
            statements
                .push(quote!(let mut #result: #ty = #placeholder; let mut #hole = &mut #result;));
            self.looping.building = Some(Building { result, hole, placeholder });
        }
        if self.function.counts_cells {
            let room = self.names.fresh("room", Case::Lower);
            let most = proc_macro2::Literal::usize_unsuffixed(MOST_WAITING_CELLS);
            statements.push(quote!(let mut #room = #most;));
            self.looping.room = Some(room);
        }
        let body = &self.function.body;
        let body = self.scope(|printer| printer.block(body, Tail::Repeat));
        let label = self.looping.is_labelled.then(|| quote!('repeat:));
        Sequence {
            statements,
            last: Expression::new(Precedence::Open, quote!(#label loop { #body })),
        }
    }

    /// What stands in a hole, if the function has any. A type whose only constructor contains the
    /// type has no values, so such a function never returns and need build nothing.
    fn placeholder(&self) -> Option<TokenStream> {
        let ty = *self.function.results.first()?;
        let layout = self.layouts.of(ty);
        if !has_holes(self.function) || layout.is_product() {
            return None;
        }
        match layout.variants.iter().position(|variant| variant.fields.is_empty()) {
            Some(constructor) => Some(self.spelling.constructor(ty, constructor)),
            None => self.spelling.pending(ty),
        }
    }

    /// The function's result, given what a `Return` has computed.
    pub(super) fn fill_last_hole(&mut self, value: Expression) -> Expression {
        let Some(Building { result, hole, placeholder }) = self.looping.building.clone() else {
            return value;
        };
        let is_placeholder =
            !value.is_typed && value.to_token_stream().to_string() == placeholder.to_string();
        if !is_placeholder {
            self.emit(quote!(hole::fill(#hole, #value);));
        }
        Expression::variable(&result)
    }

    pub(super) fn repeat(&mut self, arguments: &[Atom], around: &[Cell], tail: Tail) -> Expression {
        if let Some(room) = self.looping.room.as_ref().filter(|_| !around.is_empty()) {
            let place = self.location(self.function.span);
            self.emit(quote!(#room = hole::count_down(#room, #place);));
        }
        around.iter().for_each(|cell| self.push_cell(cell));
        let (mut targets, mut values, mut references) = (Vec::new(), Vec::new(), Vec::new());
        self.lending(|printer| {
            for (&parameter, argument) in printer.function.parameters.iter().zip(arguments) {
                if argument.local() == Some(parameter) {
                    printer.lend(argument);
                } else if let Some(holder) = printer.looping.holders.get(&parameter)
                    && !printer.borrowing.outlives_call(argument)
                {
                    let name = printer.variable(parameter);
                    references.push(quote!(#name = &#holder;));
                    targets.push(Expression::variable(holder));
                    values.push(printer.owned(argument));
                } else {
                    targets.push(printer.variable(parameter));
                    values.push(printer.passed(argument, printer.borrowing.is_borrowed(parameter)));
                }
            }
        });
        if !targets.is_empty() {
            let (targets, values) = (bundle(&targets), bundle(&values));
            self.emit(quote!(#targets = #values; #(#references)*));
        }
        if tail == Tail::Repeat {
            Expression::nothing()
        } else if self.joins.is_empty() {
            Expression::jump(quote!(continue))
        } else {
            self.looping.is_labelled = true;
            Expression::jump(quote!(continue 'repeat))
        }
    }

    fn push_cell(&mut self, cell: &Cell) {
        let ty = self.function.results[0];
        let fields: Vec<_> =
            cell.fields.iter().map(|field| field.as_ref().map(|atom| self.owned(atom))).collect();
        let Some(Building { hole, placeholder, .. }) = self.looping.building.clone() else {
            let types = &self.layouts.variant(ty, cell.constructor).fields;
            for (field, &ty) in fields.iter().zip(types).filter(|(field, _)| field.is_some()) {
                let ty = self.spelling.ty(ty);
                self.emit(quote!(let _: #ty = #field;));
            }
            return;
        };
        if let (TypeKind::Data(DataId::LIST, _), Some(item)) =
            (self.layouts.types.kind(ty), &fields[0])
        {
            let push = match self.spare(ty, cell.constructor) {
                Some(spare) => quote!(push_in(#spare, #item)),
                None => quote!(push(#item)),
            };
            return self.emit(quote!(#hole = #hole.#push;));
        }
        let index = fields.iter().position(Option::is_none).expect("a cell has a hole");
        let member = (fields.len() > 1).then(|| syn::Index::from(index));
        let fill =
            |field: Option<_>| field.unwrap_or_else(|| Expression::postfix(placeholder.clone()));
        let value = self.make(ty, cell.constructor, fields.into_iter().map(fill).collect());
        let name = self.names.fresh("cell", Case::Lower);
        let pattern = self.spelling.around_cell(ty, cell.constructor, quote!(#name));
        let next = match member {
            Some(member) => quote!(&mut #name.unique().#member),
            None => quote!(#name.unique()),
        };
        self.emit(quote! {
            let #pattern = hole::fill(#hole, #value) else { failure::unreachable() };
            #hole = #next;
        });
    }
}
