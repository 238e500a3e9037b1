//! Short constructors for swc's syntax tree.
//!
//! swc prints no parentheses of its own, so each constructor adds those that its operands need.

mod statements;

pub use self::statements::*;
use swc_common::{DUMMY_SP, Span};
use swc_ecma_ast::{
    ArrayLit, ArrowExpr, ArrowFunctionBody, AssignExpr, AssignOp, AssignTarget, BigInt, BinExpr,
    BinaryOp, Bool, CallExpr, Callee, Class, ClassDecl, ComputedPropName, CondExpr, Constructor,
    Decl, Expr, ExprOrSpread, FnDecl, Function, FunctionBody, Ident, IdentName, KeyValuePatProp,
    KeyValueProp, Lit, MemberExpr, MemberProp, NewExpr, Null, Number, ObjectLit, ObjectPat,
    ObjectPatProp, Param, ParenExpr, Pat, Prop, PropName, ReturnStmt, Stmt, Str, ThisExpr,
    UnaryExpr, UnaryOp, YieldExpr, op,
};

use super::names::{Name, is_identifier};
use crate::literal::Literal;

/// The greatest integer that a JavaScript number holds with no neighbour rounding to it.
pub const MAX_SAFE: i64 = (1 << 53) - 1;

const LOOSEST: u8 = 0;
const UNARY: u8 = 20;
const PRIMARY: u8 = 21;

fn precedence(expr: &Expr) -> u8 {
    match expr {
        // An object is here so that no statement or arrow's body can start with its brace.
        Expr::Assign(_) | Expr::Arrow(_) | Expr::Cond(_) | Expr::Yield(_) | Expr::Object(_) => {
            LOOSEST
        }
        Expr::Bin(binary) => binary.op.precedence(),
        Expr::Unary(_) => UNARY,
        _ => PRIMARY,
    }
}

fn parenthesised(expr: Expr) -> Expr {
    ParenExpr { span: DUMMY_SP, expr: expr.into() }.into()
}

fn at_least(needed: u8, expr: Expr) -> Box<Expr> {
    Box::new(if precedence(&expr) < needed { parenthesised(expr) } else { expr })
}

fn not_a_block(expr: Expr) -> Box<Expr> {
    Box::new(if expr.is_object() { parenthesised(expr) } else { expr })
}

pub fn identifier(name: &str) -> Ident {
    Ident::new_no_ctxt(name.into(), DUMMY_SP)
}

pub fn name(name: &str) -> Expr {
    identifier(name).into()
}

pub fn null() -> Expr {
    Lit::Null(Null { span: DUMMY_SP }).into()
}

pub fn boolean(value: bool) -> Expr {
    Lit::Bool(Bool { span: DUMMY_SP, value }).into()
}

pub fn string_literal(text: &str) -> Str {
    Str { span: DUMMY_SP, value: text.into(), raw: None }
}

pub fn string(text: &str) -> Expr {
    Lit::Str(string_literal(text)).into()
}

pub fn number(value: f64) -> Expr {
    match value {
        _ if value.is_nan() => name("NaN"),
        _ if value.is_sign_negative() => unary(op!(unary, "-"), number(-value)),
        f64::INFINITY => name("Infinity"),
        _ => Lit::Num(Number { span: DUMMY_SP, value, raw: None }).into(),
    }
}

pub fn bigint(value: i128) -> Expr {
    let digits = Box::new(value.unsigned_abs().into());
    let size = Lit::BigInt(BigInt { span: DUMMY_SP, value: digits, raw: None }).into();
    if value < 0 { unary(op!(unary, "-"), size) } else { size }
}

pub fn index(value: usize) -> Expr {
    number(value as f64)
}

pub fn literal(literal: &Literal) -> Expr {
    match literal {
        Literal::Unit => null(),
        Literal::Bool(value) => boolean(*value),
        Literal::Int(value) if (-MAX_SAFE..=MAX_SAFE).contains(value) => number(*value as f64),
        Literal::Int(value) => bigint((*value).into()),
        Literal::Float(value) => number(value.0),
        Literal::Decimal(value) => super::body::primitives::scalar::decimal_literal(value),
        Literal::Str(text) => string(text),
    }
}

pub fn unary(op: UnaryOp, operand: Expr) -> Expr {
    UnaryExpr { span: DUMMY_SP, op, arg: at_least(PRIMARY, operand) }.into()
}

pub fn binary(left: Expr, op: BinaryOp, right: Expr) -> Expr {
    let level = op.precedence();
    // Few readers know where the bit operators stand, so their operands are always marked off.
    let is_bitwise =
        matches!(op, op!("&") | op!("|") | op!("^") | op!("<<") | op!(">>") | op!(">>>"));
    let regroups = matches!(op, op!("&&") | op!("||"));
    let left = at_least(if is_bitwise { UNARY } else { level }, left);
    let right = at_least(if is_bitwise { UNARY } else { level + u8::from(!regroups) }, right);
    BinExpr { span: DUMMY_SP, op, left, right }.into()
}

/// `typeof value === "name"`.
pub fn has_type(value: Expr, name: &str) -> Expr {
    binary(unary(op!("typeof"), value), op!("==="), string(name))
}

/// `<` has no opposite, because of `NaN`.
pub fn not(test: Expr) -> Expr {
    match test {
        Expr::Unary(UnaryExpr { op: op!("!"), arg, .. }) => match *arg {
            Expr::Paren(inner) => *inner.expr,
            inner => inner,
        },
        Expr::Bin(test @ BinExpr { op: op!("==="), .. }) => {
            BinExpr { op: op!("!=="), ..test }.into()
        }
        Expr::Bin(test @ BinExpr { op: op!("!=="), .. }) => {
            BinExpr { op: op!("==="), ..test }.into()
        }
        test => unary(op!("!"), test),
    }
}

/// The same as [`not`], for where no operand can be `NaN`.
pub fn opposite(test: Expr) -> Expr {
    let op = match test.as_bin().map(|comparison| comparison.op) {
        Some(op!("<")) => op!(">="),
        Some(op!("<=")) => op!(">"),
        Some(op!(">")) => op!("<="),
        Some(op!(">=")) => op!("<"),
        _ => return not(test),
    };
    BinExpr { op, ..test.expect_bin() }.into()
}

/// Joining strings gives the same however it is grouped, so it needs no parentheses.
pub fn concatenation(left: Expr, right: Expr) -> Expr {
    match right {
        Expr::Bin(BinExpr { op: op!(bin, "+"), left: middle, right, .. }) => {
            binary(concatenation(left, *middle), op!(bin, "+"), *right)
        }
        right => binary(left, op!(bin, "+"), right),
    }
}

pub fn as_boolean(expr: &Expr) -> Option<bool> {
    expr.as_lit()?.as_bool().map(|literal| literal.value)
}

/// `?:`, or `&&` or `||` where a branch is `true` or `false`.
pub fn choose(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    match (as_boolean(&then), as_boolean(&otherwise)) {
        (Some(true), Some(false)) => test,
        (Some(false), Some(true)) => not(test),
        (Some(true), _) => binary(test, op!("||"), otherwise),
        (Some(false), _) => binary(not(test), op!("&&"), otherwise),
        (_, Some(false)) => binary(test, op!("&&"), then),
        (_, Some(true)) => binary(not(test), op!("||"), then),
        _ => conditional(test, then, otherwise),
    }
}

pub fn conditional(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    let then = if then.is_cond() { parenthesised(then) } else { then };
    let test = at_least(LOOSEST + 1, test);
    CondExpr { span: DUMMY_SP, test, cons: then.into(), alt: otherwise.into() }.into()
}

fn items(values: impl IntoIterator<Item = Expr>) -> impl Iterator<Item = ExprOrSpread> {
    values.into_iter().map(|value| ExprOrSpread { spread: None, expr: value.into() })
}

pub fn call(callee: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    call_at(DUMMY_SP, callee, arguments)
}

pub fn call_at(span: Span, callee: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    let callee = Callee::Expr(at_least(PRIMARY, callee));
    CallExpr { span, callee, args: items(arguments).collect(), ..CallExpr::default() }.into()
}

pub fn new(class: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    let args = Some(items(arguments).collect());
    NewExpr { callee: name(class).into(), args, ..NewExpr::default() }.into()
}

pub fn method(object: Expr, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    call(member(object, name), arguments)
}

pub fn member(object: Expr, name: &str) -> Expr {
    if !is_identifier(name) {
        return element(object, string(name));
    }
    let prop = MemberProp::Ident(IdentName::new(name.into(), DUMMY_SP));
    MemberExpr { span: DUMMY_SP, obj: at_least(PRIMARY, object), prop }.into()
}

pub fn element(object: Expr, key: Expr) -> Expr {
    let prop = MemberProp::Computed(ComputedPropName { span: DUMMY_SP, expr: key.into() });
    MemberExpr { span: DUMMY_SP, obj: at_least(PRIMARY, object), prop }.into()
}

pub fn array(values: impl IntoIterator<Item = Expr>) -> Expr {
    ArrayLit { span: DUMMY_SP, elems: items(values).map(Some).collect() }.into()
}

fn key(name: &str) -> PropName {
    match name {
        // Written any other way, it would set the object's prototype.
        "__proto__" => {
            PropName::Computed(ComputedPropName { span: DUMMY_SP, expr: string(name).into() })
        }
        _ if is_identifier(name) => PropName::Ident(IdentName::new(name.into(), DUMMY_SP)),
        _ => PropName::Str(string_literal(name)),
    }
}

pub fn object<K: AsRef<str>>(fields: impl IntoIterator<Item = (K, Expr)>) -> Expr {
    let property = |(name, value): (K, Expr)| match value {
        Expr::Ident(value) if value.sym == name.as_ref() => Prop::Shorthand(value).into(),
        value => {
            Prop::KeyValue(KeyValueProp { key: key(name.as_ref()), value: value.into() }).into()
        }
    };
    ObjectLit { span: DUMMY_SP, props: fields.into_iter().map(property).collect() }.into()
}

/// `target` is a name or a member.
pub fn update(target: Expr, op: AssignOp, value: Expr) -> Expr {
    let left = AssignTarget::try_from(Box::new(target)).expect("a name or a member");
    AssignExpr { span: DUMMY_SP, op, left, right: value.into() }.into()
}

pub fn assignment(target: Expr, value: Expr) -> Expr {
    update(target, op!("="), value)
}

pub fn yielding(value: Expr, delegate: bool) -> Expr {
    YieldExpr { span: DUMMY_SP, arg: Some(value.into()), delegate }.into()
}

pub fn pattern(name: &str) -> Pat {
    identifier(name).into()
}

pub fn object_pattern(fields: impl IntoIterator<Item = (Name, Name)>) -> Pat {
    let property = |(field, variable): (Name, Name)| {
        if field == variable {
            let key = identifier(&field).into();
            ObjectPatProp::Assign(swc_ecma_ast::AssignPatProp { span: DUMMY_SP, key, value: None })
        } else {
            let value = pattern(&variable).into();
            ObjectPatProp::KeyValue(KeyValuePatProp { key: key(&field), value })
        }
    };
    let props = fields.into_iter().map(property).collect();
    ObjectPat { span: DUMMY_SP, props, optional: false, type_ann: None }.into()
}

pub fn arrow(parameters: &[Name], mut body: Vec<Stmt>) -> Expr {
    let body = match take_return(&mut body) {
        Some(value) => ArrowFunctionBody::Expr(not_a_block(value)),
        None => ArrowFunctionBody::FunctionBody(FunctionBody { span: DUMMY_SP, stmts: body }),
    };
    let params = parameters.iter().map(|name| pattern(name)).collect();
    ArrowExpr { params, body: body.into(), ..ArrowExpr::default() }.into()
}

/// The value, if all that `body` does is return it.
pub fn take_return(body: &mut Vec<Stmt>) -> Option<Expr> {
    let [Stmt::Return(ReturnStmt { arg, .. })] = body.as_mut_slice() else { return None };
    let value = *arg.take()?;
    body.clear();
    Some(value)
}

pub fn function(name: &str, parameters: &[Name], body: Vec<Stmt>, is_generator: bool) -> Decl {
    let function = Function {
        params: parameters.iter().map(|name| pattern(name).into()).collect(),
        body: Some(FunctionBody { span: DUMMY_SP, stmts: body }),
        is_generator,
        ..Function::default()
    };
    FnDecl { ident: identifier(name), declare: false, function: function.into() }.into()
}

/// A class whose constructor stores each argument under its own name.
pub fn class(class_name: &str, fields: &[Name]) -> Stmt {
    let store =
        |field: &Name| assign(member(ThisExpr { span: DUMMY_SP }.into(), field), name(field));
    let constructor = Constructor {
        key: key("constructor"),
        params: fields.iter().map(|field| Param::from(pattern(field)).into()).collect(),
        body: Some(FunctionBody { span: DUMMY_SP, stmts: fields.iter().map(store).collect() }),
        ..Constructor::default()
    };
    let class = Box::new(Class { body: vec![constructor.into()], ..Class::default() });
    Decl::from(ClassDecl { ident: identifier(class_name), declare: false, class }).into()
}

/// Whether it is a literal, a name, or a few fields of a name: cheap, and safe to write twice.
pub fn is_path(expr: &Expr) -> bool {
    fn within(expr: &Expr, steps: u8) -> bool {
        match expr {
            Expr::Ident(_) | Expr::Lit(_) => true,
            Expr::Unary(UnaryExpr { op: op!(unary, "-"), arg, .. }) => arg.is_lit(),
            Expr::Member(member) => steps > 0 && within(&member.obj, steps - 1),
            _ => false,
        }
    }
    within(expr, 2)
}
