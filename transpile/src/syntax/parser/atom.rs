//! The expressions that can be an argument: literals, names, fields, and whatever has brackets.

use super::Parser;
use crate::literal::{Decimal, Float, Literal};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Name, Path, Qualifier, UnaryOperator};
use crate::syntax::lexer::{radix_and_digits, string_value};
use crate::syntax::messages::{self, Form};
use crate::syntax::token::Kind;

impl Parser<'_> {
    pub(super) fn starts_atom(&self) -> bool {
        use Kind::*;
        matches!(self.peek(), Lower | Upper | Invalid | TightMinus | Hash | OpenText)
            || self.peek().is_literal()
            || self.peek().is_opening()
    }

    pub(super) fn atom(&mut self) -> Expr {
        let start = self.span();
        let kind = match self.peek() {
            Kind::MINUS | Kind::TightMinus if self.at_least_integer() => {
                self.advance();
                self.advance();
                ExprKind::Literal(Literal::Int(i64::MIN))
            }
            Kind::TightMinus => self.tight_minus(),
            kind if kind.is_literal() => {
                self.literal(false).map_or(ExprKind::Error, ExprKind::Literal)
            }
            Kind::Lower => ExprKind::Variable(Path { module: None, name: self.take_name() }),
            Kind::Upper => match self.path() {
                path if path.name.text.starts_with(char::is_uppercase) => {
                    ExprKind::Constructor(path)
                }
                path => ExprKind::Variable(path),
            },
            Kind::OpenText => self.nested(Self::interpolation),
            Kind::Hash => self.host_variable(),
            Kind::OpenParenthesis => self.nested(Self::parenthesised),
            Kind::OpenBracket => self.nested(Self::list),
            Kind::OpenBrace if self.guessing && self.at_block() => {
                let updates = self.text_of(self.span_at(self.position + 2)) == "with";
                self.complain(if updates {
                    messages::record_update(start)
                } else {
                    messages::block(start)
                });
                return self.skip_block(start);
            }
            Kind::OpenBrace => self.nested(Self::record),
            Kind::Attribute if !self.is_outdented(self.position, self.definition_start) => {
                self.refuse_attributes();
                return self.nested(Self::expression);
            }
            _ => return self.missing_expression(),
        };
        let mut atom = Expr { kind: kind.into(), span: self.since(start) };
        while self.eat(Kind::Dot) {
            let kind = if self.at(Kind::OpenBracket) {
                ExprKind::Index { array: atom, index: self.nested(Self::index) }
            } else {
                ExprKind::Field { record: atom, name: self.name_after_dot() }
            };
            atom = Expr { kind: kind.into(), span: self.since(start) };
        }
        atom
    }

    fn index(&mut self) -> Expr {
        let (opening, index) = (self.advance(), self.expression());
        self.close(opening, Kind::CloseBracket);
        index
    }

    fn missing_expression(&mut self) -> Expr {
        let start = self.span();
        let error = self.expected("an expression");
        self.complain(match (self.previous(), self.peek()) {
            (Some(Kind::OpenParenthesis), Kind::Operator(operator))
            | (Some(Kind::Operator(operator)), Kind::CloseParenthesis) => {
                messages::operator_section(start, operator.spelling())
            }
            (_, Kind::Dot) => error.help("a function that reads a field is written `(.name)`"),
            (_, Kind::Underscore) => error.help("`_` stands only in patterns"),
            (_, Kind::TypeVariable) => error.help("a string stands between double quotes"),
            (_, Kind::ThreeDots | Kind::TwoDots) => error.help("lists are joined with `++`"),
            _ => error,
        });
        let misplaced =
            matches!(self.peek(), Kind::Invalid | Kind::Underscore | Kind::TypeVariable);
        let span = if misplaced { self.advance() } else { self.gap() };
        Expr { kind: ExprKind::Error.into(), span }
    }

    fn tight_minus(&mut self) -> ExprKind {
        let rule = |parser: &mut Self| {
            parser.advance();
            ExprKind::Unary { operator: UnaryOperator::TightMinus, operand: parser.atom() }
        };
        if self.peek_at(1) == Kind::TightMinus { self.nested(rule) } else { rule(self) }
    }

    fn host_variable(&mut self) -> ExprKind {
        self.advance();
        if self.peek().is_word() {
            return ExprKind::HostVariable(self.take_name());
        }
        self.complain(self.expected("the name of a Rust variable after `#`"));
        ExprKind::Error
    }

    /// At the sign of the one `int` whose digits alone are out of range.
    pub(super) fn at_least_integer(&self) -> bool {
        self.peek_at(1) == Kind::Int
            && magnitude(self.text_of(self.span_at(self.position + 1)))
                == Some(i64::MIN.unsigned_abs())
    }

    /// Reads a literal token, or reports that it is out of range.
    pub(super) fn literal(&mut self, negative: bool) -> Option<Literal> {
        let (kind, text, span) = (self.peek(), self.text(), self.span());
        let literal = match kind {
            Kind::Int if radix_and_digits(text).0 != 10 => magnitude(text)
                .map(|bits| if negative { bits.wrapping_neg() } else { bits })
                .map(|bits| Literal::Int(bits.cast_signed()))
                .ok_or_else(|| messages::too_many_bits(span)),
            Kind::Int => magnitude(text)
                .and_then(|size| {
                    if negative { 0_i64.checked_sub_unsigned(size) } else { size.try_into().ok() }
                })
                .map(Literal::Int)
                .ok_or_else(|| messages::integer_too_large(span)),
            Kind::Float => match text.replace('_', "").parse::<f64>() {
                Ok(value) if value.is_finite() => Ok(Literal::Float(Float(value))),
                _ => Err(messages::float_too_large(span)),
            },
            Kind::Decimal => Decimal::parse(&text[..text.len() - 1])
                .map(|size| Literal::Decimal(if negative { size.negated() } else { size }.into()))
                .map_err(|cause| messages::bad_decimal(span, cause)),
            Kind::Str => Ok(Literal::Str(string_value(text).into())),
            _ => Ok(Literal::Bool(kind == Kind::True)),
        };
        let literal = literal.map_err(|error| self.report(error)).ok();
        self.advance();
        literal
    }

    /// `Name` or `Module.name`.
    pub(super) fn path(&mut self) -> Path {
        let first = self.take_name();
        if self.eat(Kind::Dot) {
            Path { module: Some(first), name: self.name_after_dot() }
        } else {
            Path { module: None, name: first }
        }
    }

    fn name_after_dot(&mut self) -> Name {
        // In `item.` at the end of a half-typed line, the next keyword is not the field.
        let detached = self.guessing && self.gap().end != self.span().start;
        if matches!(self.peek(), Kind::Lower | Kind::Upper)
            || (self.peek().is_keyword() && !detached)
        {
            return self.take_name();
        }
        let mut error = self.expected("a name after `.`");
        error.span = self.span_at(self.position - 1);
        self.complain(error);
        self.missing_name()
    }

    fn parenthesised(&mut self) -> ExprKind {
        let opening = self.advance();
        if self.eat(Kind::CloseParenthesis) {
            return ExprKind::Literal(Literal::Unit);
        }
        if let (Kind::Operator(operator), Kind::CloseParenthesis) = (self.peek(), self.peek_at(1)) {
            self.position += 2;
            return ExprKind::Operator(operator);
        }
        if self.at(Kind::Dot) {
            let mut names = Vec::new();
            while self.eat(Kind::Dot) {
                names.push(self.name_after_dot());
            }
            self.close(opening, Kind::CloseParenthesis);
            return ExprKind::Selector(names);
        }
        let items = self.series(opening, Kind::CloseParenthesis, Self::expression);
        match <[Expr; 1]>::try_from(items) {
            Ok([only]) => ExprKind::Parenthesised(only),
            Err(items) => ExprKind::Vector(items),
        }
    }

    fn list(&mut self) -> ExprKind {
        let opening = self.advance();
        if self.eat(Kind::CloseBracket) {
            return ExprKind::List(Vec::new());
        }
        let first = self.expression();
        if self.at(Kind::TwoDots) {
            self.report(messages::respell(self.span(), "..", "..."));
        }
        if self.eat(Kind::ThreeDots) || self.eat(Kind::TwoDots) {
            let to = self.expression();
            self.close(opening, Kind::CloseBracket);
            return ExprKind::Range { from: first, to };
        }
        if self.eat(Kind::Bar) {
            let qualifier = self.qualifier();
            let qualifiers =
                self.series_from(qualifier, opening, Kind::CloseBracket, Self::qualifier);
            return ExprKind::Comprehension { element: first, qualifiers };
        }
        ExprKind::List(self.series_from(first, opening, Kind::CloseBracket, Self::expression))
    }

    fn qualifier(&mut self) -> Qualifier {
        if self.at(Kind::Lower) && self.peek_at(1) == Kind::In {
            let pattern = self.pattern();
            self.report(messages::respell(self.span(), "in", "<-"));
            self.advance();
            return Qualifier::Generator { pattern, list: self.expression() };
        }
        if !self.at_generator() {
            return Qualifier::Filter(self.expression());
        }
        let pattern = self.pattern();
        if !self.eat(Kind::LeftArrow) {
            self.complain(self.expected("`<-`"));
            self.skip_past(Kind::LeftArrow);
        }
        Qualifier::Generator { pattern, list: self.expression() }
    }

    /// Whether `<-` comes after nothing but the tokens of a pattern.
    fn at_generator(&self) -> bool {
        let mut depth = 0_usize;
        for token in &self.tokens[self.position..] {
            match token.kind {
                Kind::LeftArrow => return depth == 0,
                kind if kind.is_opening() => depth += 1,
                kind if kind.is_closing() && depth > 0 => depth -= 1,
                kind if depth == 0 && (kind == Kind::Comma || kind.is_closing()) => break,
                Kind::Bar | Kind::Bind | Kind::Let if depth == 0 => break,
                _ => {}
            }
        }
        false
    }

    fn record(&mut self) -> ExprKind {
        let opening = self.open_record();
        if self.at(Kind::ThreeDots) {
            self.report(messages::respell(self.span(), "...", ".."));
        }
        let base =
            (self.eat(Kind::TwoDots) || self.eat(Kind::ThreeDots)).then(|| self.expression());
        if base.is_some() && !self.comma(Kind::CloseBrace) {
            self.close(opening, Kind::CloseBrace);
            return ExprKind::Record { base, fields: Vec::new() };
        }
        let fields = self.fields(opening, Self::expression);
        if base.is_none() && fields.is_empty() {
            ExprKind::Error
        } else {
            ExprKind::Record { base, fields }
        }
    }

    pub(super) fn open_record(&mut self) -> Span {
        if self.peek_at(1) == Kind::CloseBrace {
            self.report(messages::empty_record(self.span().to(self.span_at(self.position + 1))));
        }
        self.advance()
    }

    /// The fields of a record or a record pattern, and its closing brace.
    pub(super) fn fields<T>(
        &mut self,
        opening: Span,
        value: fn(&mut Self) -> T,
    ) -> Vec<(Name, Option<T>)> {
        let mut fields = self.series(opening, Kind::CloseBrace, |parser| {
            let name = parser.field_name(Form::Record);
            if parser.stands_for(Kind::Colon) {
                parser.expect(Kind::Colon, Form::Record, opening);
            } else if !parser.eat(Kind::Colon) {
                return (name, None);
            }
            (name, Some(value(parser)))
        });
        fields.retain(|(name, _)| !name.text.is_empty());
        fields
    }

    pub(super) fn field_name(&mut self, form: Form) -> Name {
        if self.at(Kind::Lower) || (self.peek().is_keyword() && self.peek_at(1) == Kind::Colon) {
            return self.take_name();
        }
        if self.peek().is_keyword()
            && form == Form::Record
            && matches!(self.peek_at(1), Kind::Comma | Kind::CloseBrace)
        {
            self.report(messages::keyword_as_field(self.span(), self.text()));
            self.advance();
            // Its uses would be mistakes too.
            self.quiet_before = self.next_definition();
            return self.missing_name();
        }
        if self.at(Kind::Upper) {
            let name = self.take_name();
            self.report(messages::wrong_case(name.span, "a field", &name.text, false));
            return name;
        }
        self.complain(self.expected("the name of a field").help(form.help()));
        self.missing_name()
    }
}

fn magnitude(token: &str) -> Option<u64> {
    let (radix, digits) = radix_and_digits(token);
    let mut digits = digits.chars().filter_map(|digit| digit.to_digit(radix));
    digits
        .try_fold(0_u64, |value, digit| value.checked_mul(radix.into())?.checked_add(digit.into()))
}
