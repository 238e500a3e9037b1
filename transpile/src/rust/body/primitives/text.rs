//! The primitives on strings.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Expression, Printer};
use crate::ir::Atom;
use crate::primitive::TextPrimitive as P;
use crate::source::Span;
use crate::types::Type;

impl Printer<'_, '_> {
    pub(super) fn text_primitive(
        &mut self,
        primitive: P,
        operands: &[Atom],
        checked: Option<Span>,
    ) -> Expression {
        // A `&str` will not do for one that shares its operand's buffer, or needs to know more of it.
        let (plain, whole) = (|function| (function, true), |function| (function, false));
        let last = operands.len() - 1;
        let (function, is_plain) = match primitive {
            P::Length => whole(quote!(text::length)),
            P::Slice => return self.slice(operands),
            P::Size => plain(quote!(text::size)),
            P::CodeAt => plain(quote!(text::code_at)),
            P::CharAt => whole(quote!(text::char_at)),
            P::Next => plain(quote!(text::next)),
            P::Previous => plain(quote!(text::previous)),
            P::Skip => plain(quote!(text::skip)),
            P::Shift => plain(quote!(i64::wrapping_add)),
            P::Distance => plain(quote!(i64::wrapping_sub)),
            P::Cut => return self.call_giving(quote!(text::cut), operands, last),
            P::Rest => return self.call_giving(quote!(text::rest), operands, last),
            P::DropPrefix => return self.call_giving(quote!(text::drop_prefix), operands, last),
            P::Find => plain(quote!(text::find)),
            P::StandsAt => plain(quote!(text::stands_at)),
            P::Codes => plain(quote!(text::codes)),
            P::Chars => whole(quote!(text::chars)),
            P::FromCodes => plain(quote!(text::from_codes)),
            P::Split => whole(quote!(text::split)),
            P::Contains => plain(quote!(text::contains)),
            P::StartsWith => plain(quote!(text::starts_with)),
            P::EndsWith => plain(quote!(text::ends_with)),
            P::ToUpper => plain(quote!(text::to_upper)),
            P::ToLower => plain(quote!(text::to_lower)),
            P::ToNfc => whole(quote!(text::to_nfc)),
            P::ToNfd => whole(quote!(text::to_nfd)),
            P::ToFloat => plain(quote!(text::to_float)),
            P::IsAlphabetic => plain(quote!(text::is_alphabetic)),
            P::IsUppercase => plain(quote!(text::is_uppercase)),
            P::IsLowercase => plain(quote!(text::is_lowercase)),
            P::RegexMatches => whole(quote!(text::regex::matches)),
            P::RegexContains => whole(quote!(text::regex::contains)),
            P::RegexFind => whole(quote!(text::regex::find)),
            P::RegexCaptures => whole(quote!(text::regex::captures)),
            P::Measured(_) => unreachable!("only the JavaScript back end measures strings"),
        };
        self.call_with_place(function, operands, is_plain, checked)
    }

    /// The indices come first, since they often read the text's length.
    fn slice(&mut self, operands: &[Atom]) -> Expression {
        let [from, to] = [0, 1].map(|index| self.owned(&operands[index]));
        let is_given = self.can_move(&operands[2]);
        let function = if is_given { quote!(text::into_slice) } else { quote!(text::slice) };
        let text = self.passed(&operands[2], !is_given);
        Expression::postfix(quote!(#function(#from, #to, #text)))
    }

    /// Hands over the string with the index `given`, so that the result can have its buffer alone.
    pub(super) fn call_giving(
        &mut self,
        function: TokenStream,
        operands: &[Atom],
        given: usize,
    ) -> Expression {
        let operands = operands.iter().enumerate().map(|(index, operand)| {
            self.passed(operand, index != given && self.atom_type(operand) == Type::STR)
        });
        Expression::postfix(quote!(#function(#(#operands),*)))
    }
}
