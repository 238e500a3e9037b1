//! Rust expressions that know when they need parentheses, and when their type needs saying.

use proc_macro2::{Ident, Literal as Token, TokenStream};
use quote::{ToTokens, quote};

use crate::literal::Literal;

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    /// A jump, a block, a `match`, or a cast, which `<` could not follow.
    Open,
    If,
    Or,
    And,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Prefix,
    Postfix,
}

#[derive(Clone)]
pub(super) struct Expression {
    tokens: TokenStream,
    pub precedence: Precedence,
    /// Whether rustc finds its type without help from around it, as it does not for `1` or `None`.
    pub is_typed: bool,
    pub form: Form,
}

/// The few forms that the printer treats specially.
#[derive(Clone)]
pub(super) enum Form {
    /// A test, with one that says the opposite.
    Test(TokenStream, Precedence),
    Variable(Ident),
    Bool(bool),
    Int(i64),
    /// `()`, which a block need not end in.
    Nothing,
    /// It has the type `!`, so is written as a statement.
    Jump,
    Other,
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Expression {
    pub fn new(precedence: Precedence, tokens: TokenStream) -> Self {
        Expression { tokens, precedence, is_typed: true, form: Form::Other }
    }

    /// A call, a field, or anything in brackets.
    pub fn postfix(tokens: TokenStream) -> Self {
        Expression::new(Precedence::Postfix, tokens)
    }

    pub fn variable(name: &Ident) -> Self {
        Expression { form: Form::Variable(name.clone()), ..Expression::postfix(quote!(#name)) }
    }

    pub fn jump(tokens: TokenStream) -> Self {
        Expression {
            form: Form::Jump,
            is_typed: false,
            ..Expression::new(Precedence::Open, tokens)
        }
    }

    pub fn nothing() -> Self {
        Expression { form: Form::Nothing, ..Expression::postfix(quote!(())) }
    }

    pub fn typed_if(self, is_typed: bool) -> Self {
        Expression { is_typed, ..self }
    }

    pub fn literal(literal: &Literal) -> Self {
        match literal {
            Literal::Unit => Expression::nothing(),
            Literal::Bool(value) => {
                Expression { form: Form::Bool(*value), ..Expression::postfix(quote!(#value)) }
            }
            Literal::Int(value) => {
                let digits = Token::u64_unsuffixed(value.unsigned_abs());
                let signed = Expression::signed(*value < 0, quote!(#digits));
                Expression { form: Form::Int(*value), is_typed: false, ..signed }
            }
            Literal::Float(value) => Expression::float(value.0),
            Literal::Decimal(value) => super::primitives::scalar::decimal_literal(value),
            Literal::Str(text) => {
                let text = &**text;
                Expression::postfix(match text.is_ascii() {
                    true => quote!(Str::ascii(#text)),
                    false => quote!(Str::literal(#text)),
                })
            }
        }
    }

    /// A `&str`.
    pub fn plain_text(text: &str) -> Self {
        Expression::postfix(quote!(#text))
    }

    fn float(value: f64) -> Self {
        let magnitude = if value.is_nan() {
            quote!(f64::NAN)
        } else if value.is_infinite() {
            quote!(f64::INFINITY)
        } else {
            // Unlike `Literal::f64_unsuffixed`, this form has an exponent where one helps.
            format!("{:?}", value.abs()).parse().expect("a finite float prints as a Rust literal")
        };
        Expression::signed(value.is_sign_negative(), magnitude)
    }

    fn signed(is_negative: bool, magnitude: TokenStream) -> Self {
        match is_negative {
            true => Expression::new(Precedence::Prefix, quote!(-#magnitude)),
            false => Expression::postfix(magnitude),
        }
    }

    /// An integer literal with its suffix, and anything else as it is.
    pub fn suffixed(self) -> Self {
        let Form::Int(value) = self.form else { return self };
        let digits = syn::LitInt::new(
            &format!("{}_i64", value.unsigned_abs()),
            proc_macro2::Span::call_site(),
        );
        Expression::signed(value < 0, quote!(#digits))
    }

    /// In parentheses, if it is looser than `precedence`.
    pub fn at_least(&self, precedence: Precedence) -> TokenStream {
        if self.precedence < precedence { quote!((#self)) } else { self.tokens.clone() }
    }

    pub fn prefixed(&self, operator: TokenStream) -> Self {
        let operand = self.at_least(Precedence::Prefix);
        Expression::new(Precedence::Prefix, quote!(#operator #operand)).typed_if(self.is_typed)
    }

    /// `self.rest`.
    pub fn dot(&self, rest: TokenStream) -> Self {
        let receiver = self.at_least(Precedence::Postfix);
        Expression::postfix(quote!(#receiver.#rest))
    }

    pub fn binary(self, operator: TokenStream, precedence: Precedence, right: Self) -> Self {
        let needs_suffix = !right.is_typed || precedence == Precedence::Shift;
        let left = if needs_suffix { self.suffixed() } else { self };
        let left = match (precedence, left.precedence) {
            (Precedence::Comparison, Precedence::Comparison) => quote!((#left)),
            _ => left.at_least(precedence),
        };
        let is_associative = matches!(precedence, Precedence::And | Precedence::Or);
        let right = match right.precedence == precedence && !is_associative {
            true => quote!((#right)),
            false => right.at_least(precedence),
        };
        Expression::new(precedence, quote!(#left #operator #right))
    }

    pub fn comparison(
        self,
        operator: TokenStream,
        opposite: Option<TokenStream>,
        right: Self,
    ) -> Self {
        let form = opposite.map_or(Form::Other, |opposite| {
            let opposite = self.clone().binary(opposite, Precedence::Comparison, right.clone());
            Form::Test(opposite.tokens, opposite.precedence)
        });
        Expression { form, ..self.binary(operator, Precedence::Comparison, right) }
    }

    pub fn negated(self) -> Self {
        let opposite = match self.form {
            Form::Test(ref tokens, precedence) => Expression::new(precedence, tokens.clone()),
            _ => self.prefixed(quote!(!)),
        };
        Expression { form: Form::Test(self.tokens, self.precedence), ..opposite }
    }

    pub fn is_bool(&self, expected: bool) -> bool {
        matches!(self.form, Form::Bool(value) if value == expected)
    }

    /// One value as it is, and any other number as a tuple.
    pub fn bundle(mut parts: Vec<Expression>) -> Self {
        match parts.len() {
            0 => Expression::nothing(),
            1 => parts.remove(0),
            _ => Expression::postfix(quote!((#(#parts),*)))
                .typed_if(parts.iter().all(|part| part.is_typed)),
        }
    }
}

/// The inside of a Rust block.
pub(super) struct Sequence {
    pub statements: Vec<TokenStream>,
    pub last: Expression,
}

impl From<Expression> for Sequence {
    fn from(last: Expression) -> Self {
        Sequence { statements: Vec::new(), last }
    }
}

impl Sequence {
    pub fn is_empty(&self) -> bool {
        self.statements.is_empty() && matches!(self.last.form, Form::Nothing)
    }

    /// Its value, if it has no statements.
    pub fn as_expression(&self) -> Option<&Expression> {
        self.statements.is_empty().then_some(&self.last)
    }

    /// With braces only if it needs them.
    pub fn into_expression(self) -> Expression {
        match self.statements.is_empty() {
            true => self.last,
            false => {
                Expression::new(Precedence::Open, quote!({ #self })).typed_if(self.last.is_typed)
            }
        }
    }
}

impl ToTokens for Sequence {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.statements.iter().cloned());
        let last = &self.last;
        match last.form {
            Form::Nothing => {}
            Form::Jump => tokens.extend(quote!(#last;)),
            _ => last.to_tokens(tokens),
        }
    }
}
