//! Which definitions of a `let rec` run each one really uses. A name that is bound again inside a
//! definition is not a use of its neighbour.

use rustc_hash::FxHashMap;

use crate::deep::deep;
use crate::index::{Id, Table, id};
use crate::syntax::ast::{Binding, Expr, ExprKind, Name, Pattern, PatternKind, Qualifier};

id!(
    /// A definition's place in its run.
    Member
);

/// For each binding of `run`, those that it names.
pub fn dependencies(run: &[&Binding]) -> Table<Member, Vec<Member>> {
    let named = run.iter().enumerate().filter_map(|(position, binding)| {
        Some((&*bound_name(binding)?.text, (Member::from_index(position), 0)))
    });
    let mut search = Search { members: named.collect(), hidden: Vec::new(), found: Vec::new() };
    let uses = |binding: &&'_ Binding| {
        search.definition(binding);
        std::mem::take(&mut search.found)
    };
    run.iter().map(uses).collect()
}

/// The name that a binding defines, unless it binds some other pattern.
pub fn bound_name(binding: &Binding) -> Option<&Name> {
    match &*binding.head.pattern.kind {
        PatternKind::Variable(name) => Some(name),
        _ => None,
    }
}

struct Search<'a> {
    /// Each member, with the number of inner names that hide it here.
    members: FxHashMap<&'a str, (Member, u32)>,
    hidden: Vec<&'a str>,
    found: Vec<Member>,
}

impl<'a> Search<'a> {
    fn hide(&mut self, pattern: &Pattern) {
        pattern.each_name(&mut |name| {
            if let Some((&text, &(member, hiders))) = self.members.get_key_value(&*name.text) {
                self.members.insert(text, (member, hiders + 1));
                self.hidden.push(text);
            }
        });
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.hidden.len();
        deep(|| inside(self));
        for name in self.hidden.drain(outer..) {
            self.members.entry(name).and_modify(|(_, hiders)| *hiders -= 1);
        }
    }

    fn name(&mut self, name: &Name) {
        if let Some(&(member, 0)) = self.members.get(&*name.text) {
            self.found.push(member);
        }
    }

    fn definition(&mut self, binding: &Binding) {
        self.scoped(|search| {
            binding.parameters.iter().for_each(|parameter| search.hide(&parameter.pattern));
            search.expr(&binding.value);
        });
    }

    fn all<'e>(&mut self, parts: impl IntoIterator<Item = &'e Expr>) {
        parts.into_iter().for_each(|part| self.expr(part));
    }

    fn expr(&mut self, expr: &Expr) {
        self.scoped(|search| search.parts(expr));
    }

    fn parts(&mut self, expr: &Expr) {
        match &*expr.kind {
            ExprKind::Variable(path) if path.module.is_none() => self.name(&path.name),
            ExprKind::Literal(_)
            | ExprKind::Variable(_)
            | ExprKind::Constructor(_)
            | ExprKind::HostVariable(_)
            | ExprKind::Operator(_)
            | ExprKind::Selector(_)
            | ExprKind::Error => {}
            ExprKind::Parenthesised(operand)
            | ExprKind::Field { record: operand, .. }
            | ExprKind::Unary { operand, .. } => self.expr(operand),
            ExprKind::Vector(parts) | ExprKind::List(parts) | ExprKind::Interpolation(parts) => {
                self.all(parts)
            }
            ExprKind::Range { from: left, to: right }
            | ExprKind::Index { array: left, index: right }
            | ExprKind::Binary { left, right, .. } => {
                self.all([left, right]);
            }
            ExprKind::If { condition, then, otherwise } => self.all([condition, then, otherwise]),
            ExprKind::Apply { function, arguments } => {
                self.expr(function);
                self.all(arguments);
            }
            ExprKind::Comprehension { element, qualifiers } => {
                for qualifier in qualifiers {
                    match qualifier {
                        Qualifier::Filter(condition) => self.expr(condition),
                        Qualifier::Generator { pattern, list } => {
                            self.expr(list);
                            self.hide(pattern);
                        }
                    }
                }
                self.expr(element);
            }
            ExprKind::Record { base, fields } => {
                self.all(base);
                for (name, value) in fields {
                    match value {
                        Some(value) => self.expr(value),
                        None => self.name(name),
                    }
                }
            }
            ExprKind::Function { parameter, body } => {
                self.hide(&parameter.pattern);
                self.expr(body);
            }
            ExprKind::Bind { binding, body } => {
                if binding.recursive {
                    self.hide(&binding.head.pattern);
                }
                self.definition(binding);
                self.hide(&binding.head.pattern);
                self.expr(body);
            }
            ExprKind::BindOk { parameter, value, body } => {
                self.expr(value);
                self.hide(&parameter.pattern);
                self.expr(body);
            }
            ExprKind::Switch { subject, arms } => {
                self.expr(subject);
                for arm in arms {
                    self.scoped(|search| {
                        arm.alternatives.iter().for_each(|pattern| search.hide(pattern));
                        search.all(arm.guard.iter().chain([&arm.body]));
                    });
                }
            }
        }
    }
}
