//! Mini-ML's grammar. After a mistake, parsing goes on at the next binding outside any `let`.

use super::lexicon::{LEXICON, NO_PATTERNS, unescape};
use super::tree::{Binding, Expr, ExprKind};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::dialects::common::cursor::{Cursor, Parse, integer};
use crate::dialects::common::lexer::TokenKind;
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
        match top_binding(&mut cursor, bindings.is_empty()) {
            Ok(binding) => bindings.push(binding),
            // How many `let`s are open is in doubt, so the layout decides.
            Err(error) => cursor.recover(error, |cursor| {
                at_binding(cursor) && text[..cursor.peek().span.start as usize].ends_with('\n')
            }),
        }
    }
    cursor.finish(Ok(bindings))
}

fn at_binding(cursor: &Cursor) -> bool {
    cursor.at("val") || cursor.at("fun")
}

fn top_binding(cursor: &mut Cursor, is_first: bool) -> Parse<Binding> {
    if at_binding(cursor) {
        return binding(cursor);
    }
    let error = cursor.expected("`val` or `fun`");
    if cursor.at("=>") {
        return Err(error.help(NO_PATTERNS));
    }
    let is_expression = is_first || starts_atom(cursor);
    Err(match error.help {
        None if is_expression => {
            error.help("a program is a series of bindings, such as `val x = 1`")
        }
        _ => error,
    })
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
    while is_function && (parameters.is_empty() || cursor.peek().kind == TokenKind::Name) {
        parameters.push(bound_name(cursor, "a parameter")?);
    }
    cursor.expect("=", "before the value").map_err(|error| match cursor.peek().kind {
        TokenKind::Name if error.help.is_none() => {
            error.help(format!("a function is written `fun {} x = body`", name.text))
        }
        _ => error,
    })?;
    let value = cursor.nested(expression)?;
    Ok(Binding { name, parameters, value, span: cursor.since(start) })
}

fn bound_name(cursor: &mut Cursor, what: &str) -> Parse<Name> {
    let is_pattern = cursor.at("(") || cursor.at("[") || cursor.peek().kind == TokenKind::Number;
    cursor.name(what).map_err(|error| {
        if is_pattern {
            error.help("Mini-ML has no patterns or tuples; write a plain name")
        } else {
            error
        }
    })
}

fn node(cursor: &Cursor, start: Span, kind: ExprKind) -> Expr {
    Expr { kind: kind.into(), span: cursor.since(start) }
}

fn expression(cursor: &mut Cursor) -> Parse<Expr> {
    let start = cursor.peek();
    let kind = if cursor.eat("fn") {
        let parameter = bound_name(cursor, "a parameter")?;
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
            cursor.close(")", token)?;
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
    cursor.close("end", opener)?;
    Ok(ExprKind::Let { bindings, body })
}
