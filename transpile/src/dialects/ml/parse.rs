//! Mini-ML's grammar. After a mistake, parsing goes on at the next binding outside any `let`.

use super::lacking::{self, PATTERNS, SEQUENCES};
use super::lexicon::{LEXICON, unescape};
use super::tree::{Binding, Expr, ExprKind};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::dialects::common::cursor::{Cursor, Parse, integer};
use crate::dialects::common::lexer::{Token, TokenKind};
use crate::literal::Literal;
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::{BinaryOperator, Name};

pub fn parse(sources: &Sources, file: FileId) -> Result<Vec<Binding>, Vec<Diagnostic>> {
    let text = &sources.files[file].text;
    let mut cursor = Cursor::new(&LEXICON, file, text);
    let mut bindings = Vec::new();
    while !cursor.at_end() {
        if cursor.eat(";") {
            continue;
        }
        match top_binding(&mut cursor) {
            Ok(binding) => bindings.push(binding),
            Err(error) => {
                let cause = lacking::symbol(&cursor).filter(|cause| cause.span == error.span);
                // How many `let`s are open is in doubt, so the layout decides.
                cursor.recover(cause.unwrap_or(error), |cursor| {
                    at_binding(cursor) && text[..cursor.peek().span.start as usize].ends_with('\n')
                });
            }
        }
    }
    cursor.finish(Ok(bindings))
}

fn at_binding(cursor: &Cursor) -> bool {
    cursor.at("val") || cursor.at("fun")
}

/// As in Standard ML, an expression alone binds `it`.
fn top_binding(cursor: &mut Cursor) -> Parse<Binding> {
    if at_binding(cursor) {
        return binding(cursor);
    }
    if !starts_atom(cursor) {
        return Err(cursor.expected("`val`, `fun` or an expression"));
    }
    let value = cursor.nested(expression)?;
    let name = Name { text: "it".into(), span: Span { end: value.span.start, ..value.span } };
    Ok(Binding { name, parameters: Vec::new(), span: value.span, value })
}

/// `val` may be missing.
fn binding(cursor: &mut Cursor) -> Parse<Binding> {
    let start = cursor.peek().span;
    let is_function = cursor.eat("fun");
    if !is_function {
        cursor.eat("val");
    }
    let name = bound_name(cursor, "a name to bind")?;
    let mut parameters = Vec::new();
    while is_function && (parameters.is_empty() || starts_pattern(cursor)) {
        parameters.push(bound_name(cursor, "a parameter")?);
    }
    cursor.expect("=", "before the value").map_err(|error| {
        match lacking::word(&name.text).map(|lack| lack.at(name.span)) {
            Some(cause) => cause,
            _ if cursor.at("::") || cursor.peek().text == "as" => PATTERNS.at(error.span),
            _ if cursor.peek().kind == TokenKind::Name && error.help.is_none() => {
                error.help(format!("a function is written `fun {} x = body`", name.text))
            }
            _ => error,
        }
    })?;
    let value = cursor.nested(expression)?;
    Ok(Binding { name, parameters, value, span: cursor.since(start) })
}

fn starts_pattern(cursor: &Cursor) -> bool {
    matches!(cursor.peek().kind, TokenKind::Name | TokenKind::Number | TokenKind::Text)
        || ["(", "[", "true", "false"].iter().any(|start| cursor.at(start))
}

/// A name, in any number of parentheses.
fn bound_name(cursor: &mut Cursor, what: &str) -> Parse<Name> {
    let start = cursor.peek();
    if !cursor.eat("(") {
        let is_pattern = start.kind != TokenKind::Name && starts_pattern(cursor);
        return if is_pattern { Err(PATTERNS.at(start.span)) } else { cursor.name(what) };
    }
    let name = cursor.nested(|cursor| bound_name(cursor, what))?;
    if cursor.at(",") || cursor.at("::") || starts_pattern(cursor) {
        return Err(PATTERNS.at(start.span));
    }
    cursor.close(")", start)?;
    Ok(name)
}

/// Takes the `closer` that ends the expression after `opener`.
fn close_expression(cursor: &mut Cursor, closer: &str, opener: Token) -> Parse<()> {
    let next = cursor.ahead(1);
    let goes_on = next.kind != TokenKind::End && !["val", "fun"].contains(&next.text);
    if cursor.at(";") && goes_on {
        return Err(SEQUENCES.at(cursor.peek().span));
    }
    cursor.close(closer, opener)
}

fn node(cursor: &Cursor, start: Span, kind: ExprKind) -> Expr {
    Expr { kind: kind.into(), span: cursor.since(start) }
}

fn expression(cursor: &mut Cursor) -> Parse<Expr> {
    let start = cursor.peek();
    let kind = if cursor.eat("fn") {
        let parameter = bound_name(cursor, "a parameter")?;
        if cursor.at("::") {
            return Err(PATTERNS.at(cursor.peek().span));
        }
        cursor.expect("=>", "after the parameter")?;
        ExprKind::Function { parameter, body: cursor.nested(expression)? }
    } else if cursor.eat("if") {
        let test = cursor.nested(expression)?;
        cursor.close("then", start)?;
        let then = cursor.nested(expression)?;
        cursor.close("else", start)?;
        ExprKind::If { test, then, otherwise: deep(|| expression(cursor))? }
    } else {
        return operators(cursor, 0);
    };
    Ok(node(cursor, start.span, kind))
}

/// Loosest first.
const LEVELS: &[&[(&str, BinaryOperator)]] = &[
    &[("orelse", BinaryOperator::Or)],
    &[("andalso", BinaryOperator::And)],
    &[
        ("=", BinaryOperator::Equal),
        ("<>", BinaryOperator::NotEqual),
        ("<", BinaryOperator::Less),
        ("<=", BinaryOperator::LessEqual),
        (">", BinaryOperator::Greater),
        (">=", BinaryOperator::GreaterEqual),
    ],
    &[("::", BinaryOperator::Cons), ("@", BinaryOperator::Append)],
    &[("+", BinaryOperator::Add), ("-", BinaryOperator::Subtract), ("^", BinaryOperator::Concat)],
    &[
        ("*", BinaryOperator::Multiply),
        ("/", BinaryOperator::Divide),
        ("div", BinaryOperator::Divide),
        ("mod", BinaryOperator::Remainder),
    ],
];

fn operators(cursor: &mut Cursor, level: usize) -> Parse<Expr> {
    let Some(table) = LEVELS.get(level) else { return application(cursor) };
    let start = cursor.peek().span;
    let mut left = operators(cursor, level + 1)?;
    while let Some((operator, at)) = cursor.eat_from(table) {
        let right = deep(|| match operator {
            BinaryOperator::Or | BinaryOperator::And if cursor.at("if") => expression(cursor),
            BinaryOperator::Or | BinaryOperator::And => operators(cursor, level),
            BinaryOperator::Cons | BinaryOperator::Append => operators(cursor, level),
            _ => operators(cursor, level + 1),
        })?;
        left = node(cursor, start, ExprKind::Binary { operator, at, left, right });
    }
    Ok(left)
}

fn starts_atom(cursor: &Cursor) -> bool {
    matches!(cursor.peek().kind, TokenKind::Name | TokenKind::Number | TokenKind::Text)
        || ["true", "false", "~", "(", "[", "let", "fn", "if"].iter().any(|word| cursor.at(word))
}

fn application(cursor: &mut Cursor) -> Parse<Expr> {
    let start = cursor.peek().span;
    let function = atom(cursor)?;
    let mut arguments = Vec::new();
    while starts_atom(cursor) {
        arguments.push(atom(cursor)?);
    }
    if arguments.is_empty() {
        return Ok(function);
    }
    Ok(node(cursor, start, ExprKind::Apply { function, arguments }))
}

fn atom(cursor: &mut Cursor) -> Parse<Expr> {
    let token = cursor.peek();
    let kind = match (token.kind, token.text) {
        (TokenKind::Fixed, "[") => ExprKind::List(cursor.series("]", expression)?),
        (TokenKind::Fixed, "(") => {
            cursor.advance();
            let inner = cursor.nested(expression)?;
            close_expression(cursor, ")", token)?;
            return Ok(inner);
        }
        (TokenKind::Fixed, "let") => let_expression(cursor)?,
        (TokenKind::Fixed, "fn" | "if") => {
            let help = format!("here `{}` needs parentheses around it", token.text);
            return Err(cursor.expected("an operand").help(help));
        }
        _ => {
            let kind = single_token(cursor)?;
            cursor.advance();
            kind
        }
    };
    Ok(node(cursor, token.span, kind))
}

fn single_token(cursor: &Cursor) -> Parse<ExprKind> {
    let token = cursor.peek();
    if let Some(lack) = lacking::word(token.text).filter(|_| !cursor.names.contains(token.text)) {
        return Err(lack.at(token.span));
    }
    Ok(ExprKind::Literal(match (token.kind, token.text) {
        (TokenKind::Name, text) | (TokenKind::Fixed, text @ "~") => {
            return Ok(ExprKind::Name(Name { text: text.into(), span: token.span }));
        }
        (TokenKind::Fixed, truth @ ("true" | "false")) => Literal::Bool(truth == "true"),
        (TokenKind::Number, text) => {
            Literal::Int(integer(text.starts_with('~'), text.trim_start_matches('~'), token.span)?)
        }
        (TokenKind::Text, _) => Literal::Str(unescape(token)?.into()),
        _ => return Err(cursor.expected("an expression")),
    }))
}

fn let_expression(cursor: &mut Cursor) -> Parse<ExprKind> {
    let opener = cursor.advance();
    let mut bindings = Vec::new();
    let mut may_be_bare = true;
    loop {
        if cursor.eat(";") {
            may_be_bare = true;
        } else if at_binding(cursor) || (may_be_bare && cursor.peek().kind == TokenKind::Name) {
            bindings.push(binding(cursor)?);
            may_be_bare = false;
        } else {
            break;
        }
    }
    cursor.close("in", opener)?;
    let body = cursor.nested(expression)?;
    close_expression(cursor, "end", opener)?;
    Ok(ExprKind::Let { bindings, body })
}
