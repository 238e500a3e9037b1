//! Bella's grammar. After a mistake, parsing goes on with the next statement.

use super::tree::{Annotation, Declared, Expr, ExprKind, Operator, Statement};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::dialects::common::cursor::{Cursor, Parse};
use crate::dialects::common::lexer::{Lexicon, TokenKind, digits, line_comment};
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::BinaryOperator;

pub fn parse(sources: &Sources, file: FileId) -> Result<Vec<Statement>, Vec<Diagnostic>> {
    let mut cursor = Cursor::new(&LEXICON, file, &sources.files[file].text);
    let program = statements(&mut cursor);
    let rest = if cursor.at_end() { Ok(program) } else { Err(cursor.expected("a statement")) };
    cursor.finish(rest)
}

const NO_IF: &str = "Bella has no `if`; choose with `test ? a : b`, or use `while`";
const WRITE_LET: &str = "a variable is declared with `let`";
const WRITE_FUNCTION: &str = "a function is written `function f(x) = x + 1;`";

#[rustfmt::skip]
static LEXICON: Lexicon = Lexicon {
    keywords: &["let", "function", "print", "while", "true", "false"],
    symbols: &[
        "?", ":", "||", "&&", "<", "<=", "==", "!=", ">=", ">", "+", "-", "*", "/", "%", "!", "**",
        "=", "(", ")", "[", "]", "{", "}", ",", ";",
    ],
    advice: &[
        ("===", "equality is written `==`"),
        ("!==", "inequality is written `!=`"),
        ("&", "write `&&`"), ("and", "write `&&`"),
        ("|", "write `||`"), ("or", "write `||`"),
        ("^", "a power is written `**`"),
        ("+=", "write `x = x + 1;`"), ("-=", "write `x = x - 1;`"), ("++", "write `x = x + 1;`"),
        ("\"", "Bella has no strings"),
        (".", "a numeral needs digits on both sides of its point"),
        ("_", "a name starts with a letter"),
        ("/*", "a comment starts with `//`"), ("#", "a comment starts with `//`"),
        ("if", NO_IF), ("else", NO_IF),
        ("for", "Bella's only loop is `while`"),
        ("var", WRITE_LET), ("const", WRITE_LET),
        ("def", WRITE_FUNCTION), ("return", WRITE_FUNCTION), ("=>", WRITE_FUNCTION),
    ],
    starts_name: char::is_alphabetic,
    continues_name: |next| next.is_alphanumeric() || unicode_ident::is_xid_continue(next),
    comment_or_literal: |text| line_comment(text).or_else(|| numeral(text)),
};

fn numeral(text: &str) -> Option<(TokenKind, usize)> {
    let with_part = |length: usize, marks: &[&str]| {
        let after = marks.iter().find_map(|mark| text[length..].strip_prefix(mark));
        let after = after.filter(|after| digits(after) > 0);
        after.map_or(length, |after| text.len() - after.len() + digits(after))
    };
    let whole = Some(digits(text)).filter(|&count| count > 0)?;
    let length = with_part(with_part(whole, &["."]), &["e+", "e-", "E+", "E-", "e", "E"]);
    Some((TokenKind::Number, length))
}

fn statements(cursor: &mut Cursor) -> Vec<Statement> {
    let mut statements = Vec::new();
    while !cursor.at_end() && !cursor.at("}") {
        let start = cursor.peek().span;
        match statement(cursor) {
            Ok(statement) => statements.push(statement),
            Err(error) => skip_statement(cursor, start, error),
        }
    }
    statements
}

fn skip_statement(cursor: &mut Cursor, start: Span, error: Diagnostic) {
    let mut open_braces = 0_usize;
    let mut has_ended = false;
    cursor.recover(error, |cursor| {
        let is_keyword = ["let", "function", "print", "while"].iter().any(|word| cursor.at(word));
        let starts_next = is_keyword && cursor.peek().span != start && cursor.ahead(1).text != "=";
        if open_braces == 0 && (has_ended || starts_next || cursor.at("}")) {
            return true;
        }
        open_braces = open_braces + usize::from(cursor.at("{")) - usize::from(cursor.at("}"));
        has_ended = cursor.at(";") || cursor.at("}");
        false
    });
}

fn statement(cursor: &mut Cursor) -> Parse<Statement> {
    let first = cursor.peek();
    let is_short_function =
        matches!(first.text, "func" | "fun") && cursor.ahead(1).kind == TokenKind::Name;
    let statement = if cursor.eat("while") {
        return while_loop(cursor);
    } else if cursor.eat("print") {
        Statement::Print(expression(cursor)?)
    } else if cursor.eat("let") {
        let variable = declared(cursor, "a name to declare")?;
        cursor.expect("=", "and the variable's value")?;
        Statement::Let { variable, value: expression(cursor)? }
    } else if cursor.at("function") || is_short_function {
        cursor.advance();
        function(cursor)?
    } else {
        let name = cursor.name("a statement")?;
        cursor.expect("=", "to assign to this name").map_err(|error| match error.help {
            None if cursor.at("(") => error.help("a call is not a statement; `print` its result"),
            None if cursor.at("[") => error.help("an array cannot be changed; make a new one"),
            _ => error,
        })?;
        Statement::Assign { name, value: expression(cursor)? }
    };
    cursor.expect(";", "to end the statement")?;
    Ok(statement)
}

fn while_loop(cursor: &mut Cursor) -> Parse<Statement> {
    let test = expression(cursor)?;
    let opener = cursor.peek();
    cursor.expect("{", "to start the loop's body")?;
    let body = cursor.nested(|cursor| Ok(statements(cursor)))?;
    cursor.close("}", opener)?;
    Ok(Statement::While { test, body: body.into() })
}

fn function(cursor: &mut Cursor) -> Parse<Statement> {
    let name = cursor.name("the function's name")?;
    if !cursor.at("(") {
        return Err(cursor.expected("`(` and the parameters").help(WRITE_FUNCTION));
    }
    let parameters = cursor.series(")", |cursor| declared(cursor, "a parameter"))?;
    cursor.expect("=", "and the function's body").map_err(|error| error.help(WRITE_FUNCTION))?;
    Ok(Statement::Function { name, parameters, body: expression(cursor)? })
}

fn declared(cursor: &mut Cursor, what: &str) -> Parse<Declared> {
    let name = cursor.name(what)?;
    if !cursor.eat(":") {
        return Ok(Declared { name, annotation: None });
    }
    let start = cursor.peek().span;
    Ok(Declared { name, annotation: Some((annotation(cursor)?, cursor.since(start))) })
}

fn annotation(cursor: &mut Cursor) -> Parse<Annotation> {
    let token = cursor.peek();
    if !["num", "bool", "list", "tuple", "("].contains(&token.text) {
        let help = "the types are `num`, `bool`, `list t` and `tuple t t`";
        return Err(cursor.expected("a type").help(help));
    }
    cursor.advance();
    let mut part = || cursor.nested(annotation);
    Ok(match token.text {
        "num" => Annotation::Num,
        "bool" => Annotation::Bool,
        "list" => Annotation::List(part()?.into()),
        "tuple" => Annotation::Tuple([part()?, part()?].into()),
        _ => {
            let inner = part()?;
            cursor.close(")", token)?;
            inner
        }
    })
}

fn node(cursor: &Cursor, start: Span, kind: ExprKind) -> Expr {
    Expr { kind: kind.into(), span: cursor.since(start) }
}

fn expression(cursor: &mut Cursor) -> Parse<Expr> {
    let start = cursor.peek().span;
    let test = operators(cursor, 0)?;
    let question = cursor.peek();
    if !cursor.eat("?") {
        return Ok(test);
    }
    let then = cursor.nested(expression)?;
    cursor.close(":", question)?;
    let otherwise = deep(|| expression(cursor))?;
    Ok(node(cursor, start, ExprKind::Conditional { test, then, otherwise }))
}

const COMPARISONS: &[BinaryOperator] = &[
    BinaryOperator::Less,
    BinaryOperator::LessEqual,
    BinaryOperator::Equal,
    BinaryOperator::NotEqual,
    BinaryOperator::GreaterEqual,
    BinaryOperator::Greater,
];

/// Loosest first.
const LEVELS: &[&[BinaryOperator]] = &[
    &[BinaryOperator::Or],
    &[BinaryOperator::And],
    COMPARISONS,
    &[BinaryOperator::Add, BinaryOperator::Subtract],
    &[BinaryOperator::Multiply, BinaryOperator::Divide, BinaryOperator::Remainder],
];

fn operators(cursor: &mut Cursor, level: usize) -> Parse<Expr> {
    let Some(&table) = LEVELS.get(level) else { return prefixed(cursor) };
    let next = |cursor: &Cursor| table.iter().find(|operator| cursor.at(operator.spelling()));
    let start = cursor.peek().span;
    let mut left = operators(cursor, level + 1)?;
    while let Some(&operator) = next(cursor) {
        let at = cursor.advance().span;
        let operands = [left, operators(cursor, level + 1)?];
        let operator = Operator::Shared(operator);
        left = node(cursor, start, ExprKind::Binary { operator, at, operands });
        if table == COMPARISONS && next(cursor).is_some() {
            return Err(Diagnostic::error(cursor.peek().span, "comparisons cannot be chained")
                .help("join them with `&&`, as in `a < b && b < c`"));
        }
    }
    Ok(left)
}

fn prefixed(cursor: &mut Cursor) -> Parse<Expr> {
    let start = cursor.peek().span;
    let kind = if cursor.eat("-") {
        ExprKind::Negate(cursor.nested(prefixed)?)
    } else if cursor.eat("!") {
        ExprKind::Not(cursor.nested(prefixed)?)
    } else {
        let base = subscripted(cursor)?;
        let at = cursor.peek().span;
        if !cursor.eat("**") {
            return Ok(base);
        }
        let operands = [base, deep(|| prefixed(cursor))?];
        ExprKind::Binary { operator: Operator::Power, at, operands }
    };
    Ok(node(cursor, start, kind))
}

fn subscripted(cursor: &mut Cursor) -> Parse<Expr> {
    let start = cursor.peek().span;
    let mut subject = atom(cursor)?;
    while cursor.at("[") {
        let opener = cursor.advance();
        let index = cursor.nested(expression)?;
        cursor.close("]", opener)?;
        subject = node(cursor, start, ExprKind::Subscript { subject, index });
    }
    if cursor.at("(") {
        return Err(Diagnostic::error(cursor.peek().span, "only a name can be called")
            .help("give the function a name with `let`, or write an operator before the `(`"));
    }
    Ok(subject)
}

fn atom(cursor: &mut Cursor) -> Parse<Expr> {
    let token = cursor.peek();
    let kind = match (token.kind, token.text) {
        (TokenKind::Number, _) => {
            ExprKind::Number(cursor.advance().text.parse().expect("Rust reads every numeral"))
        }
        (TokenKind::Fixed, "true" | "false") => ExprKind::Bool(cursor.advance().text == "true"),
        (TokenKind::Fixed, "[") => ExprKind::Array(cursor.series("]", expression)?),
        (TokenKind::Fixed, "(") => {
            cursor.advance();
            let first = cursor.nested(expression)?;
            let second = cursor.eat(",").then(|| cursor.nested(expression)).transpose()?;
            cursor.close(")", token)?;
            let Some(second) = second else { return Ok(first) };
            ExprKind::Pair([first, second])
        }
        (TokenKind::Name, _) => {
            let name = cursor.name("a name")?;
            if cursor.at("(") {
                ExprKind::Call { callee: name, arguments: cursor.series(")", expression)? }
            } else {
                ExprKind::Name(name)
            }
        }
        _ => return Err(cursor.expected("an expression")),
    };
    Ok(node(cursor, token.span, kind))
}
