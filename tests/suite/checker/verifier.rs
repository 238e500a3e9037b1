//! Every program that the tests check also goes through Core's verifier. This shows that it can fail.

use transpile::core::{self, Entry, Expr, ExprKind};
use transpile::types::Type;

use super::check;

fn broken_rule(source: &str, spoil: impl FnOnce(&mut Expr)) -> &'static str {
    let mut program = check(source).core.unwrap();
    let Entry::Value(body) = &mut program.entry else { panic!("not an expression") };
    spoil(body);
    core::verify(&program).unwrap_err().rule
}

#[test]
fn spoilt_core_is_caught() {
    assert_eq!(broken_rule("1 + 2", |sum| sum.ty = Type::STR), "a primitive has its signature");
    let without_binding = |expr: &mut Expr| match &mut *expr.kind {
        ExprKind::Let { bindings, .. } => bindings.clear(),
        _ => panic!("not a `bind`"),
    };
    assert_eq!(broken_rule("bind x <- 1 in x", without_binding), "a variable is in scope");
    let with_other_type = |expr: &mut Expr| match &mut *expr.kind {
        ExprKind::Let { body, .. } => (body.ty, expr.ty) = (Type::STR, Type::STR),
        _ => panic!("not a `bind`"),
    };
    let rule = broken_rule("bind x <- [] in x", with_other_type);
    assert_eq!(rule, "a use is an instance of its variable");
}
