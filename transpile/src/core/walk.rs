//! The expressions directly inside an expression, in the order in which they are stored.

use super::{Expr, ExprKind};

/// One walk for both kinds of reference, so that the two cannot drift apart.
macro_rules! for_each_part {
    ($name:ident $(, $mutable:tt)?) => {
        pub fn $name<'e>(&'e $($mutable)? self, mut visit: impl FnMut(&'e $($mutable)? Expr)) {
            match & $($mutable)? *self.kind {
                ExprKind::Literal(_) | ExprKind::Variable(_) | ExprKind::Extern(_) => {}
                ExprKind::Lambda { body: part, .. } | ExprKind::Field { record: part, .. } => {
                    visit(part);
                }
                ExprKind::Apply { function, arguments } => {
                    [function].into_iter().chain(arguments).for_each(visit);
                }
                ExprKind::Primitive { operands: parts, .. } | ExprKind::Vector(parts) => {
                    for part in parts {
                        visit(part);
                    }
                }
                ExprKind::Let { bindings, body } => {
                    for binding in bindings {
                        visit(& $($mutable)? binding.value);
                    }
                    visit(body);
                }
                ExprKind::If { condition, then, otherwise } => {
                    [condition, then, otherwise].into_iter().for_each(visit);
                }
                ExprKind::Match { subject, arms } => {
                    visit(subject);
                    for arm in arms {
                        if let Some(guard) = & $($mutable)? arm.guard {
                            visit(guard);
                        }
                        visit(& $($mutable)? arm.body);
                    }
                }
                ExprKind::List { items, tail } => {
                    IntoIterator::into_iter(items).chain(tail).for_each(visit);
                }
                ExprKind::Construct { payload, .. } => {
                    if let Some(payload) = payload {
                        visit(payload);
                    }
                }
                ExprKind::Record { base, fields } => {
                    if let Some(base) = base {
                        visit(base);
                    }
                    for (_, value) in fields {
                        visit(value);
                    }
                }
            }
        }
    };
}

impl Expr {
    for_each_part!(for_each_part);
    for_each_part!(for_each_part_mut, mut);
}
