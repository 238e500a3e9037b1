//! Shorter ways to write statements that have just been written.

use swc_ecma_ast::{AssignExpr, AssignTarget, Expr, ExprStmt, IfStmt, Stmt};

use crate::js::names::Scope;
use crate::js::tree;

pub fn assigned(statement: &Stmt) -> Option<&str> {
    let Stmt::Expr(ExprStmt { expr, .. }) = statement else { return None };
    match &**expr {
        Expr::Assign(AssignExpr { left: AssignTarget::Simple(target), .. }) => {
            Some(&target.as_ident()?.id.sym)
        }
        _ => None,
    }
}

pub fn assigned_value(statement: Stmt) -> Option<Expr> {
    Some(*statement.expr()?.expr.assign()?.right)
}

/// `x = c ? a : b` if both branches only assign to `x`.
pub fn if_else(test: Expr, mut then: Vec<Stmt>, mut otherwise: Vec<Stmt>) -> Stmt {
    if let ([one], [other]) = (&then[..], &otherwise[..])
        && let Some(target) =
            assigned(one).filter(|&target| Some(target) == assigned(other)).map(tree::name)
        && let (Some(one), Some(other)) =
            (then.pop().and_then(assigned_value), otherwise.pop().and_then(assigned_value))
    {
        return tree::assign(target, tree::choose(test, one, other));
    }
    tree::branch(test, then, otherwise)
}

/// Turns a closing `if (a) return true; return b;` into `return a || b;`, and so on.
pub fn merge_returns(statements: &mut Vec<Stmt>) {
    const MOST_MERGED: usize = 6;
    fn returned(statement: &mut Stmt) -> Option<&mut Expr> {
        statement.as_mut_return_stmt()?.arg.as_deref_mut()
    }
    for _ in 0..MOST_MERGED {
        let [.., Stmt::If(IfStmt { test, cons, alt: None, .. }), last] = &mut statements[..] else {
            return;
        };
        let (Some(then), Some(otherwise)) = (returned(cons), returned(last)) else { return };
        let is_logic = tree::as_boolean(then).or(tree::as_boolean(otherwise)).is_some();
        let is_short = tree::is_path(then) && tree::is_path(otherwise);
        if !(is_logic || is_short) {
            return;
        }
        *otherwise =
            tree::choose(std::mem::take(test), std::mem::take(then), std::mem::take(otherwise));
        statements.swap_remove(statements.len() - 2);
    }
}

/// Takes the steps such as `list = rest` with which both branches end, to be written once after them.
/// One branch keeps a statement, for the test's sake.
pub fn common_ending(then: &mut Vec<Stmt>, otherwise: &mut Vec<Stmt>, outer: &Scope) -> Vec<Stmt> {
    let can_move = |statement: &Stmt| {
        let value = statement.as_expr().and_then(|it| it.expr.as_assign()?.right.as_ident());
        assigned(statement).is_some() && value.is_some_and(|value| outer.has(&value.sym))
    };
    let pairs = then.iter().rev().zip(otherwise.iter().rev());
    let same = pairs.take_while(|(one, other)| can_move(one) && one == other).count();
    let count = same.min(then.len().max(otherwise.len()).saturating_sub(1));
    otherwise.truncate(otherwise.len() - count);
    then.split_off(then.len() - count)
}
