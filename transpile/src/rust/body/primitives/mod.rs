//! Primitives, as Rust's operators where those mean the same, and otherwise as calls to the runtime.

mod array;
mod float;
pub(super) mod scalar;
mod text;

use proc_macro2::TokenStream;
use quote::quote;

use super::Printer;
use super::expression::{Expression, Precedence};
use crate::ir::{Atom, Range};
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::Type;

impl Printer<'_, '_> {
    /// `checked` is where it fails, if it can.
    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        operands: &[Atom],
        ranges: [Range; 2],
        checked: Option<Span>,
    ) -> Expression {
        let ty = match primitive {
            Primitive::Text(primitive) => return self.text_primitive(primitive, operands, checked),
            Primitive::Float(primitive) => return self.float_primitive(primitive, operands),
            Primitive::Scalar(primitive) => {
                return self.scalar_primitive(primitive, operands, checked);
            }
            Primitive::Array(primitive) => {
                return self.array_primitive(primitive, operands, checked);
            }
            _ => self.atom_type(&operands[0]),
        };
        if let Some(span) = checked
            && let Some(function) = checked_function(primitive, ty)
        {
            return self.call_with_place(function, operands, false, Some(span));
        }
        // Rust's `%` panics on the one pair whose quotient overflows.
        let may_overflow =
            ranges[0].min == i64::MIN && (ranges[1].min..=ranges[1].max).contains(&-1);
        if primitive == Primitive::Remainder && ty == Type::INT && may_overflow {
            return self.call_runtime(quote!(i64::wrapping_rem), operands, false);
        }
        if let Some(attempt) = attempt(primitive) {
            return self.call_runtime(attempt, operands, false).dot(quote!(is_none()));
        }
        if let Some((operator, opposite)) = comparison(primitive) {
            return self.compare(primitive, operator, opposite, operands);
        }
        if let Some((operator, precedence)) = operator(primitive) {
            let [left, right] = [0, 1].map(|index| self.owned(&operands[index]));
            return left.binary(operator, precedence, right);
        }
        let cast = |value: Expression, target| {
            let value = value.suffixed().at_least(Precedence::Prefix);
            Expression::new(Precedence::Open, quote!(#value as #target))
        };
        match primitive {
            Primitive::Negate => self.owned(&operands[0]).suffixed().prefixed(quote!(-)),
            Primitive::Not => self.owned(&operands[0]).negated(),
            Primitive::IntToFloat => cast(self.owned(&operands[0]), quote!(f64)),
            Primitive::FloatToInt => cast(self.owned(&operands[0]), quote!(i64)),
            Primitive::SlotNew => {
                let (content, ty) = (self.owned(&operands[0]), self.spelling.ty(ty));
                Expression::postfix(quote!(Slot::<#ty>::new(#content)))
            }
            Primitive::Concat if self.can_move(&operands[0]) => {
                self.call_giving(quote!(text::append), operands, 0)
            }
            Primitive::SlotGet => self.receiver(&operands[0]).dot(quote!(get())),
            Primitive::SlotSet => {
                let (slot, content) = (self.receiver(&operands[0]), self.owned(&operands[1]));
                slot.dot(quote!(set(#content)))
            }
            _ => {
                self.call_runtime(function(primitive, ty), operands, primitive != Primitive::Concat)
            }
        }
    }

    fn compare(
        &mut self,
        primitive: Primitive,
        operator: TokenStream,
        opposite: TokenStream,
        operands: &[Atom],
    ) -> Expression {
        let ty = self.atom_type(&operands[0]);
        let is_equality = matches!(primitive, Primitive::Equal | Primitive::NotEqual);
        let has_literal = operands.iter().any(|operand| operand.local().is_none());
        let [left, right] = match ty {
            // rustc compares with a literal in line.
            Type::STR if is_equality && has_literal => {
                [0, 1].map(|index| self.plain_text(&operands[index]))
            }
            Type::STR if is_equality => {
                let equal = self.call_runtime(quote!(text::equal), operands, true);
                return if primitive == Primitive::Equal { equal } else { equal.negated() };
            }
            Type::STR => {
                let order = self.call_runtime(quote!(text::compare), operands, true);
                [order, Expression::literal(&Literal::Int(0))]
            }
            _ => [0, 1].map(|index| self.owned(&operands[index])),
        };
        // With `nan`, neither `<` nor `>=` holds.
        left.comparison(operator, (is_equality || ty != Type::FLOAT).then_some(opposite), right)
    }

    fn call_runtime(
        &mut self,
        function: TokenStream,
        operands: &[Atom],
        is_plain: bool,
    ) -> Expression {
        self.call_with_place(function, operands, is_plain, None)
    }

    /// Passes what is not `Copy` by reference, a string as `&str` if `is_plain`, and `checked` last.
    fn call_with_place(
        &mut self,
        function: TokenStream,
        operands: &[Atom],
        is_plain: bool,
        checked: Option<Span>,
    ) -> Expression {
        let place = checked.map(|span| self.location(span)).into_iter();
        let operands = operands.iter().map(|operand| match self.atom_type(operand) {
            Type::STR if is_plain => self.text(operand),
            ty => self.passed(operand, !self.layouts.is_copy(ty)),
        });
        Expression::postfix(quote!(#function(#(#operands),* #(, #place)*)))
    }

    fn atom_type(&self, atom: &Atom) -> Type {
        match atom {
            Atom::Local(local) => self.ty(*local),
            Atom::Literal(literal) => literal.ty(),
        }
    }

    /// A string as something that coerces to `&str`.
    pub(super) fn text(&mut self, atom: &Atom) -> Expression {
        match atom {
            Atom::Literal(Literal::Str(text)) => Expression::plain_text(text),
            _ => self.borrowed(atom),
        }
    }

    /// A string as exactly a `&str`.
    pub(super) fn plain_text(&mut self, atom: &Atom) -> Expression {
        match atom {
            Atom::Literal(Literal::Str(text)) => Expression::plain_text(text),
            _ => self.receiver(atom).dot(quote!(as_str())),
        }
    }
}

fn checked_function(primitive: Primitive, operand: Type) -> Option<TokenStream> {
    Some(match (primitive, operand) {
        (Primitive::Add, Type::INT) => quote!(int::add),
        (Primitive::Subtract, Type::INT) => quote!(int::sub),
        (Primitive::Multiply, Type::INT) => quote!(int::mul),
        (Primitive::Divide, Type::INT) => quote!(int::div),
        (Primitive::Remainder, Type::INT) => quote!(int::rem),
        (Primitive::Negate, Type::INT) => quote!(int::neg),
        (Primitive::FloatToInt, _) => quote!(float::to_int),
        _ => return None,
    })
}

/// The function that gives `None` where the primitive is true.
fn attempt(primitive: Primitive) -> Option<TokenStream> {
    Some(match primitive {
        Primitive::AddFails => quote!(i64::checked_add),
        Primitive::SubtractFails => quote!(i64::checked_sub),
        Primitive::MultiplyFails => quote!(i64::checked_mul),
        Primitive::DivideFails => quote!(i64::checked_div),
        _ => return None,
    })
}

/// The operator, and its opposite.
fn comparison(primitive: Primitive) -> Option<(TokenStream, TokenStream)> {
    Some(match primitive {
        Primitive::Equal => (quote!(==), quote!(!=)),
        Primitive::NotEqual => (quote!(!=), quote!(==)),
        Primitive::Less => (quote!(<), quote!(>=)),
        Primitive::LessEqual => (quote!(<=), quote!(>)),
        Primitive::Greater => (quote!(>), quote!(<=)),
        Primitive::GreaterEqual => (quote!(>=), quote!(<)),
        _ => return None,
    })
}

fn operator(primitive: Primitive) -> Option<(TokenStream, Precedence)> {
    Some(match primitive {
        Primitive::Add => (quote!(+), Precedence::Sum),
        Primitive::Subtract => (quote!(-), Precedence::Sum),
        Primitive::Multiply => (quote!(*), Precedence::Product),
        Primitive::Divide => (quote!(/), Precedence::Product),
        Primitive::Remainder => (quote!(%), Precedence::Product),

        Primitive::BitAnd => (quote!(&), Precedence::BitAnd),
        Primitive::BitOr => (quote!(|), Precedence::BitOr),
        Primitive::BitXor => (quote!(^), Precedence::BitXor),
        Primitive::ShiftLeft => (quote!(<<), Precedence::Shift),
        Primitive::ShiftRight => (quote!(>>), Precedence::Shift),
        _ => return None,
    })
}

fn function(primitive: Primitive, operand: Type) -> TokenStream {
    let module = match operand {
        Type::INT => quote!(int),
        Type::FLOAT => quote!(float),
        _ => quote!(text),
    };
    match primitive {
        Primitive::Compare => quote!(#module::compare),
        Primitive::Show => quote!(#module::show),
        Primitive::Concat => quote!(text::concat),
        Primitive::WrappingMultiply => quote!(i64::wrapping_mul),
        Primitive::WrappingAdd => quote!(i64::wrapping_add),
        Primitive::Trace => quote!(output::trace),
        Primitive::Print => quote!(output::print),
        _ => unreachable!("{primitive:?} is an operator, a method or an exit"),
    }
}
