//! The constructors of statements.

use super::{assignment, binary, boolean, identifier, not, not_a_block, pattern};
use swc_common::DUMMY_SP;
use swc_ecma_ast::{
    BlockStmt, BreakStmt, CatchClause, ContinueStmt, Decl, Expr, ExprStmt, IfStmt, LabeledStmt,
    Pat, ReturnStmt, Stmt, SwitchCase, SwitchStmt, ThrowStmt, TryStmt, VarDecl, VarDeclKind,
    VarDeclarator, WhileStmt, op,
};

pub fn declaration(
    kind: VarDeclKind,
    variables: impl IntoIterator<Item = (Pat, Option<Expr>)>,
) -> Decl {
    let declarator = |(name, value): (Pat, Option<Expr>)| VarDeclarator {
        span: DUMMY_SP,
        name,
        init: value.map(Box::new),
        definite: false,
    };
    VarDecl { kind, decls: variables.into_iter().map(declarator).collect(), ..VarDecl::default() }
        .into()
}

pub fn destructure(pattern: Pat, value: Expr) -> Stmt {
    declaration(VarDeclKind::Const, [(pattern, Some(value))]).into()
}

pub fn constant(name: &str, value: Expr) -> Stmt {
    destructure(pattern(name), value)
}

pub fn variable(name: &str, value: Option<Expr>) -> Stmt {
    declaration(VarDeclKind::Let, [(pattern(name), value)]).into()
}

pub fn statement(expr: Expr) -> Stmt {
    ExprStmt { span: DUMMY_SP, expr: not_a_block(expr) }.into()
}

pub fn assign(target: Expr, value: Expr) -> Stmt {
    statement(assignment(target, value))
}

pub fn returning(value: Expr) -> Stmt {
    ReturnStmt { span: DUMMY_SP, arg: Some(value.into()) }.into()
}

pub fn throw(error: Expr) -> Stmt {
    ThrowStmt { span: DUMMY_SP, arg: error.into() }.into()
}

pub fn breaking(label: Option<&str>) -> Stmt {
    BreakStmt { span: DUMMY_SP, label: label.map(identifier) }.into()
}

pub fn continuing() -> Stmt {
    ContinueStmt { span: DUMMY_SP, label: None }.into()
}

pub fn block(stmts: Vec<Stmt>) -> BlockStmt {
    BlockStmt { stmts, ..BlockStmt::default() }
}

pub fn labelled(label: &str, body: Vec<Stmt>) -> Stmt {
    LabeledStmt { span: DUMMY_SP, label: identifier(label), body: Box::new(block(body).into()) }
        .into()
}

pub fn forever(body: Vec<Stmt>) -> Stmt {
    WhileStmt { span: DUMMY_SP, test: boolean(true).into(), body: Box::new(block(body).into()) }
        .into()
}

/// An empty `otherwise` is left out.
pub fn branch(test: Expr, mut then: Vec<Stmt>, mut otherwise: Vec<Stmt>) -> Stmt {
    if then.is_empty() && !otherwise.is_empty() {
        return branch(not(test), otherwise, then);
    }
    if let ([Stmt::If(inner @ IfStmt { alt: None, .. })], []) = (&mut then[..], &otherwise[..]) {
        *inner.test = binary(test, op!("&&"), std::mem::take(&mut inner.test));
        return then.remove(0);
    }
    let cons = match then.as_slice() {
        [Stmt::Return(_) | Stmt::Throw(_) | Stmt::Break(_) | Stmt::Continue(_)]
            if otherwise.is_empty() =>
        {
            then.remove(0)
        }
        _ => block(then).into(),
    };
    let alt = match otherwise.as_slice() {
        [] => None,
        [Stmt::If(_)] => otherwise.pop(),
        _ => Some(block(otherwise).into()),
    };
    IfStmt { span: DUMMY_SP, test: test.into(), cons: cons.into(), alt: alt.map(Box::new) }.into()
}

/// Each case has its values, or none if it is the default.
pub fn switch(subject: Expr, cases: Vec<(Vec<Expr>, Vec<Stmt>)>) -> Stmt {
    let case =
        |test: Option<Expr>, cons| SwitchCase { span: DUMMY_SP, test: test.map(Box::new), cons };
    let mut all = Vec::new();
    for (mut values, body) in cases {
        let last = values.pop();
        all.extend(values.into_iter().map(|value| case(Some(value), Vec::new())));
        let needs_scope = body.iter().any(Stmt::is_decl);
        all.push(case(last, if needs_scope { vec![block(body).into()] } else { body }));
    }
    SwitchStmt {
        span: DUMMY_SP,
        body_ctxt: Default::default(),
        discriminant: subject.into(),
        cases: all,
    }
    .into()
}

pub fn try_catch(body: Vec<Stmt>, error: &str, handler: Stmt) -> Stmt {
    let handler =
        CatchClause { span: DUMMY_SP, param: Some(pattern(error)), body: block(vec![handler]) };
    TryStmt { span: DUMMY_SP, block: block(body), handler: Some(handler), finalizer: None }.into()
}

pub fn try_finally(body: Stmt, last: Stmt) -> Stmt {
    let finalizer = Some(block(vec![last]));
    TryStmt { span: DUMMY_SP, block: block(vec![body]), handler: None, finalizer }.into()
}
