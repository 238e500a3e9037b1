//! The primitives on arrays; see `helpers/arrays.js`.
//!
//! An array with one owner is written in place, so all of these keep their order. Items are read and
//! written here and not in a helper, which would meet every kind of item and be slow for all.

use swc_ecma_ast::{Expr, op};

use super::{Body, Code, Operation, join_codes};
use crate::ir::{Atom, Local};
use crate::js::helpers::Helper;
use crate::js::module::Item;
use crate::js::tree;
use crate::primitive::ArrayPrimitive as P;
use crate::types::{Type, TypeKind};

fn item(array: Expr, index: Expr) -> Expr {
    tree::element(tree::member(array, "items"), index)
}

impl Body<'_, '_> {
    pub(super) fn array_primitive(&mut self, result: Local, primitive: P, operation: Operation) {
        let helper = match primitive {
            P::At | P::Item => return self.read_item(result, operation),
            P::Set | P::SetInRow => return self.write_item(result, operation),
            P::Length => None,
            P::FromList => Some("$arrayOfList"),
            P::ToList => Some("$items"),
            P::Repeat => Some("$repeatItem"),
            P::Push => Some("$push"),
            P::Share => Some("$share"),
        };
        let (mut values, traits) = self.take_all(operation.operands);
        let ty = self.function.locals[result].ty;
        let makes_floats =
            primitive != P::Push && *self.module.types.kind(ty) == TypeKind::Array(Type::FLOAT);
        let mut expr = match helper {
            Some(helper) if makes_floats => {
                values.extend(operation.checked.then(|| self.module.position(operation.span)));
                let copy = self.module.need(Item::FloatHelper(Helper::named(helper)));
                tree::call_at(self.module.marks.at(operation.span), tree::name(&copy), values)
            }
            Some(helper) => self.call_for(operation, helper, values),
            None => tree::member(values.remove(0), "length"),
        };
        if primitive == P::ToList {
            expr = self.module.call_helper("$list", [expr]);
        }
        self.bind(result, Code { expr, traits: traits.wrapped(true) });
    }

    /// An operand in a form that can be written twice.
    fn repeatable(&mut self, operand: &Atom) -> Code {
        match operand {
            Atom::Local(local) => self.variable(*local, false),
            Atom::Literal(_) => self.take(operand, false),
        }
    }

    /// `array.items[index] ?? $item(array, index, position)`. For a float the index is tested first,
    /// since the engine would box the item for `??`.
    fn read_item(&mut self, result: Local, operation: Operation) {
        let codes = operation.operands.iter().map(|operand| self.repeatable(operand)).collect();
        let (values, traits) = join_codes(codes);
        let (array, index) = (values[0].clone(), values[1].clone());
        let at_once = item(array.clone(), index.clone());
        let otherwise = self.call_for(operation, "$item", values);
        let expr = if self.function.locals[result].ty == Type::FLOAT {
            let length = tree::member(tree::member(array, "items"), "length");
            let is_natural = tree::binary(index.clone(), op!(">="), tree::index(0));
            let is_there =
                tree::binary(is_natural, op!("&&"), tree::binary(index, op!("<"), length));
            tree::conditional(is_there, at_once, otherwise)
        } else {
            tree::binary(at_once, op!("??"), otherwise)
        };
        self.bind(result, Code { expr, traits: traits.wrapped(true) });
    }

    /// `const next = $writable(array, index, position); next.items[index] = value;`. For a write in a
    /// row, the second statement starts with `$writableRow(next, y, x, position)`.
    fn write_item(&mut self, result: Local, operation: Operation) {
        let [indices @ .., value, array] = operation.operands else { unreachable!("it has both") };
        let indices = Vec::from_iter(indices.iter().map(|index| self.repeatable(index).expr));
        self.flush();
        let (value, array) = (self.take(value, false).expr, self.take(array, false).expr);
        let writable = self.call_for(operation, "$writable", vec![array, indices[0].clone()]);
        self.declare(result, writable);
        let mut changed = self.read(result, false).expr;
        if let [y, x] = &indices[..] {
            changed = self.call_for(operation, "$writableRow", vec![changed, y.clone(), x.clone()]);
        }
        self.emit(tree::assign(item(changed, indices[indices.len() - 1].clone()), value));
    }
}
