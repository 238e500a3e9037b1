//! Core Jam's grammar. All binary operators share one level and group to the left.

use super::tree::{Constant, Expr, ExprKind, OPERATORS, PREFIXES, PRIMITIVES, Prefix, Primitive};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::dialects::common::cursor::{Cursor, Parse, integer};
use crate::dialects::common::lexer::{Lexicon, TokenKind, digits, line_comment};
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::{BinaryOperator, Name};

pub fn parse(sources: &Sources, file: FileId) -> Result<Expr, Vec<Diagnostic>> {
    let mut cursor = Cursor::new(&LEXICON, file, &sources.files[file].text);
    let program = expression(&mut cursor).and_then(|program| {
        if cursor.at_end() {
            Ok(program)
        } else {
            Err(cursor.expected("an operator or the end of the program"))
        }
    });
    cursor.finish(program)
}

const WRITE_MAP: &str = "a function is written `map x, y to body`";

#[rustfmt::skip]
static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "if", "then", "else", "let", "in", "map", "to", "true", "false", "empty", "null", "number?",
        "function?", "list?", "empty?", "null?", "cons?", "cons", "first", "rest", "arity",
    ],
    symbols: &[
        "+", "-", "*", "/", "=", "!=", "<", "<=", ">", ">=", "&", "|", "~", "(", ")", ",", ";", ":=",
    ],
    advice: &[
        ("==", "equality is written `=`"),
        ("<>", "inequality is written `!=`"),
        ("&&", "write `&`"),
        ("||", "write `|`"),
        ("!", "negation is written `~`"),
        ("%", "Core Jam has no remainder; write `a - (a / b * b)`"),
        ("[", "a list is written `cons(1, cons(2, empty))`"),
        ("\"", "Core Jam has no strings"),
        (".", "Core Jam's only numbers are integers"),
        ("/*", "a comment starts with `//`"),
        ("->", WRITE_MAP), ("=>", WRITE_MAP), ("\\", WRITE_MAP),
        ("fn", WRITE_MAP), ("fun", WRITE_MAP), ("lambda", WRITE_MAP),
        ("rec", "every `let` is recursive, so leave `rec` out"),
    ],
    starts_name: |next| next.is_ascii_alphabetic() || next == '_' || next == '?',
    continues_name: |next| next.is_ascii_alphanumeric() || next == '_' || next == '?',
    comment_or_literal: |text| {
        line_comment(text).or_else(|| (digits(text) > 0).then(|| (TokenKind::Number, digits(text))))
    },
};

const CONSTANTS: &[(&str, Constant)] = &[
    ("true", Constant::Bool(true)),
    ("false", Constant::Bool(false)),
    ("empty", Constant::Empty),
    ("null", Constant::Empty),
];

fn node(cursor: &Cursor, start: Span, kind: ExprKind) -> Expr {
    Expr { kind: kind.into(), span: cursor.since(start) }
}

fn expression(cursor: &mut Cursor) -> Parse<Expr> {
    let start = cursor.peek();
    let kind = if cursor.eat("if") {
        let test = cursor.nested(expression)?;
        cursor.close("then", start)?;
        let then = cursor.nested(expression)?;
        cursor.close("else", start)?;
        ExprKind::If { test, then, otherwise: deep(|| expression(cursor))? }
    } else if cursor.eat("let") {
        let definitions = definitions(cursor)?;
        cursor.close("in", start)?;
        ExprKind::Let { definitions, body: deep(|| expression(cursor))? }
    } else if cursor.eat("map") {
        let mut parameters = Vec::new();
        while (parameters.is_empty() && !cursor.at("to")) || cursor.eat(",") {
            parameters.push(cursor.name("a parameter")?);
        }
        cursor.expect("to", "after the parameters")?;
        ExprKind::Map { parameters, body: cursor.nested(expression)? }
    } else {
        return operators(cursor);
    };
    Ok(node(cursor, start.span, kind))
}

fn definitions(cursor: &mut Cursor) -> Parse<Vec<(Name, Expr)>> {
    let starts_definition =
        |cursor: &Cursor| cursor.peek().kind == TokenKind::Name && cursor.ahead(1).text == ":=";
    let mut definitions = Vec::new();
    loop {
        let name = cursor.name("a name to define")?;
        cursor.expect(":=", "after the name that is defined").map_err(|error| {
            match error.help {
                None => error.help("a definition is written `f := map x to x + 1;`"),
                Some(_) => error,
            }
        })?;
        definitions.push((name, cursor.nested(expression)?));
        if let Err(error) = cursor.expect(";", "to end the definition") {
            if !(cursor.at("in") || starts_definition(cursor)) {
                return Err(error);
            }
            cursor.recover(error, |_| true);
        }
        if cursor.peek().kind != TokenKind::Name && cursor.ahead(1).text != ":=" {
            return Ok(definitions);
        }
    }
}

fn operators(cursor: &mut Cursor) -> Parse<Expr> {
    let start = cursor.peek().span;
    let mut left = operand(cursor)?;
    while let Some((operator, at)) = cursor.eat_from(OPERATORS) {
        let right = operand(cursor)?;
        left = node(cursor, start, ExprKind::Binary { operator, at, left, right });
    }
    Ok(left)
}

fn operand(cursor: &mut Cursor) -> Parse<Expr> {
    let start = cursor.peek().span;
    if let Some((prefix, _)) = cursor.eat_from(PREFIXES) {
        let is_literal = cursor.peek().kind == TokenKind::Number && cursor.ahead(1).text != "(";
        let kind = if prefix == Prefix::Minus && is_literal {
            let digits = cursor.advance();
            ExprKind::Constant(Constant::Int(integer(true, digits.text, digits.span)?))
        } else {
            ExprKind::Prefix(prefix, cursor.nested(operand)?)
        };
        return Ok(node(cursor, start, kind));
    }
    let mut callee = atom(cursor)?;
    while cursor.at("(") {
        let arguments = cursor.series(")", expression)?;
        callee = node(cursor, start, ExprKind::Call { callee, arguments });
    }
    Ok(callee)
}

fn atom(cursor: &mut Cursor) -> Parse<Expr> {
    let token = cursor.peek();
    let kind = if let Some((constant, _)) = cursor.eat_from(CONSTANTS) {
        ExprKind::Constant(constant)
    } else if let Some((primitive, _)) = cursor.eat_from(PRIMITIVES) {
        ExprKind::Primitive(primitive)
    } else if token.kind == TokenKind::Number {
        cursor.advance();
        ExprKind::Constant(Constant::Int(integer(false, token.text, token.span)?))
    } else if token.kind == TokenKind::Name {
        ExprKind::Name(cursor.name("a name")?)
    } else if cursor.eat("(") {
        let Some(operator) = lone_operator(cursor)? else {
            let inner = cursor.nested(expression)?;
            cursor.close(")", token)?;
            return Ok(inner);
        };
        ExprKind::Primitive(Primitive::Operator(operator))
    } else if ["if", "let", "map"].contains(&token.text) {
        let help = format!("as an operand, `{}` needs parentheses around it", token.text);
        return Err(cursor.expected("an operand").help(help));
    } else {
        return Err(cursor.expected("an expression"));
    };
    Ok(node(cursor, token.span, kind))
}

/// The rest of `(+)`.
fn lone_operator(cursor: &mut Cursor) -> Parse<Option<BinaryOperator>> {
    if cursor.ahead(1).text != ")" {
        return Ok(None);
    }
    match cursor.eat_from(OPERATORS) {
        Some((BinaryOperator::And | BinaryOperator::Or, span)) => Err(Diagnostic::error(
            span,
            "`&` and `|` cannot be functions, as they may skip an operand",
        )
        .help("write a map, such as `map a, b to a & b`")),
        Some((operator, _)) => {
            cursor.advance();
            Ok(Some(operator))
        }
        None => Ok(None),
    }
}
