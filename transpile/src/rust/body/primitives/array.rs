//! The primitives on arrays, as functions of the runtime's `Array`.

use quote::quote;
use rustc_hash::FxHashSet;

use super::{Expression, Printer};
use crate::ir::{Atom, Local};
use crate::primitive::ArrayPrimitive as P;
use crate::source::Span;
use crate::types::{Type, TypeKind};

impl Printer<'_, '_> {
    pub(super) fn array_primitive(
        &mut self,
        primitive: P,
        operands: &[Atom],
        checked: Option<Span>,
    ) -> Expression {
        let last = self.atom_type(&operands[operands.len() - 1]);
        // A constructor names its type, since rustc cannot always infer that of `0` or of `None`.
        let (function, takes_operands) = match primitive {
            P::FromList => {
                let element = self.spelling.ty(self.layouts.variant(last, 1).fields[0]);
                (quote!(Array::<#element>::from_list), false)
            }
            P::Repeat => {
                let element = self.spelling.ty(last);
                (quote!(Array::<#element>::repeat), true)
            }
            P::ToList => (quote!(Array::to_list), false),
            P::Length => (quote!(Array::length), false),
            P::At => (quote!(Array::at), false),
            P::Item => (quote!(Array::item), false),
            P::Set if self.can_hold_itself(last) => (quote!(Array::set_or_copy), true),
            P::Push if self.can_hold_itself(last) => (quote!(Array::push_or_copy), true),
            P::Set => (quote!(Array::set), true),
            P::Push => (quote!(Array::push), true),
            P::Share | P::SetInRow => unreachable!("the counts tell Rust which arrays are shared"),
        };
        if !takes_operands {
            return self.call_with_place(function, operands, false, checked);
        }
        let place = self.location(checked.expect("no pass proves that these cannot fail"));
        let array = operands.last().and_then(|array| self.places.of(array.local()?));
        let operands: Vec<_> = operands.iter().map(|operand| self.owned(operand)).collect();
        let Some(index) = self.vacated.iter().position(|&vacated| Some(vacated) == array) else {
            return Expression::postfix(quote!(#function(#(#operands,)* #place)));
        };
        self.vacated.swap_remove(index);
        Expression::postfix(quote!(Array::put_back(#(#operands,)* #place, #function)))
    }

    /// If `item` is read only to be replaced, moves it out of its array. It then has one owner, so a
    /// row of a table is changed in place.
    pub(in super::super) fn take_out(
        &mut self,
        item: Local,
        operands: &[Atom],
        checked: Option<Span>,
    ) -> Option<Expression> {
        let array = operands.first()?.local().filter(|array| !self.nested.contains_key(array))?;
        let array = self.places.of(array)?;
        let is_worthwhile = checked.is_some()
            && !self.layouts.is_copy(self.ty(item))
            && self.liveness.is_only_replaced(item, array, self.point.block)
            && self.is_detachable(array);
        is_worthwhile.then(|| {
            self.vacated.push(array);
            self.call_with_place(quote!(Array::take_out), operands, false, checked)
        })
    }

    /// Whether an item of such an array could lead to an older version of the array. That version
    /// must then not point to the newer one, since counting never frees a cycle.
    fn can_hold_itself(&self, array: Type) -> bool {
        let types = &self.layouts.types;
        let (mut pending, mut seen) =
            (Vec::from_iter(types.kind(array).parts()), FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let is_unknown =
                matches!(types.kind(ty), TypeKind::Function(..) | TypeKind::Variable(_));
            if ty == array || is_unknown {
                return true;
            }
            let fields = self.layouts.of(ty).variants.iter().flat_map(|variant| &variant.fields);
            pending.extend(
                types.kind(ty).parts().chain(fields.copied()).filter(|&it| seen.insert(it)),
            );
        }
        false
    }
}
