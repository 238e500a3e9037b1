//! Small generators for large functions.
//!
//! A suspended generator has a place for every `const` of every branch, so a `switch` of many arms
//! would fill the heap long before a million calls. Here the branches share numbered `var`s instead.

use swc_ecma_ast::{Decl, Expr, Stmt, VarDeclKind};

use super::{Body, Role};
use crate::deep::deep;
use crate::js::tree;

/// Starts the name of a copy that a closure captures, which must stay a `const`.
const CAPTURED: &str = "$captured";

impl Body<'_, '_> {
    pub(super) fn shares_variables(&self) -> bool {
        self.role == Role::Deep
            && self.caller.cycle.is_some_and(|id| self.module.calls.cycles[id].shares_variables())
    }

    /// `value` under a name that no other branch or round assigns.
    pub(super) fn captured_copy(&mut self, value: Expr) -> Expr {
        self.captured_copies += 1;
        let name = format!("{CAPTURED}{}", self.captured_copies);
        self.out.push(tree::constant(&name, value));
        tree::name(&name)
    }
}

pub fn declare_with_var(statement: &mut Stmt) {
    deep(|| match statement {
        Stmt::Decl(Decl::Var(declaration)) => {
            let name = declaration.decls[0].name.as_ident();
            if !name.is_some_and(|name| name.sym.starts_with(CAPTURED)) {
                declaration.kind = VarDeclKind::Var;
            }
        }
        Stmt::Block(block) => block.stmts.iter_mut().for_each(declare_with_var),
        Stmt::Labeled(labelled) => declare_with_var(&mut labelled.body),
        Stmt::While(repeated) => declare_with_var(&mut repeated.body),
        Stmt::If(branch) => {
            let branches = [&mut branch.cons].into_iter().chain(&mut branch.alt);
            branches.for_each(|branch| declare_with_var(branch));
        }
        Stmt::Switch(switch) => {
            switch.cases.iter_mut().flat_map(|case| &mut case.cons).for_each(declare_with_var);
        }
        _ => {}
    });
}
