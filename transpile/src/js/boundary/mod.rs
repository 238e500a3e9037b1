//! Where the host meets the program: exports and externs.
//!
//! Every value that crosses is copied, so neither side can change the other's data; an opaque one goes
//! as a handle. One that comes in is checked on the way. The host's code runs in two places, and what it
//! throws passes through both untouched:
//!
//! - Its getters run as the arguments are read, before the `try` that explains the engine's errors.
//! - Its callbacks and externs run inside that `try`, so each call notes what it throws as the host's.

mod callbacks;
mod converters;
mod crossing;
mod declarations;
mod definition;
mod recursion;
mod refusals;

use swc_ecma_ast::{Decl, Expr, Stmt, VarDeclKind};

pub use self::callbacks::Callbacks;
pub use self::converters::Converter;
use self::crossing::uncurried;
pub use self::recursion::Conversions;
pub use self::refusals::refusals;
use super::body::{self, Role};
use super::module::{Item, Module, droppable};
use super::names::{Name, Scope};
use super::tree;
use crate::ir::{ExportKind, ExternId};
use crate::source::Span;
use crate::types::Type;

impl Module<'_> {
    pub(super) fn define_export(&mut self, index: usize) -> Decl {
        let export = &self.program.exports[index];
        let function = &self.program.functions[export.function];
        self.conversions.span = Some(export.span);
        let mut scope = self.scope_of(export.function);
        let (parameters, statements) =
            body::translate_in(self, &mut scope, export.function, Role::Export);

        let mut body = Vec::new();
        for (place, (name, &local)) in parameters.iter().zip(&function.parameters).enumerate() {
            let local = &function.locals[local];
            let place = local.name.as_deref().map_or_else(|| argument(place), str::to_owned);
            body.extend(self.read_parameter(local.ty, name, &place));
        }
        if self.is_scalar(function.results[0]) && body::cannot_throw(self, function) {
            body.extend(statements);
        } else {
            body.push(self.explained(statements, &mut scope, export.span));
        }

        let name = &self.export_names[index];
        if export.kind == ExportKind::Function {
            return tree::function(name, &parameters, body, false);
        }
        let value = match &body[..] {
            [Stmt::Return(only)] if only.arg.as_ref().is_some_and(|value| value.is_lit()) => {
                tree::take_return(&mut body)
            }
            _ => None,
        };
        let value = value.unwrap_or_else(|| droppable(body));
        tree::declaration(VarDeclKind::Const, [(tree::pattern(name), Some(value))])
    }

    fn read_parameter(&mut self, ty: Type, name: &str, place: &str) -> Option<Stmt> {
        let read = self.read(ty, tree::name(name), tree::string(place));
        (!read.is_ident()).then(|| tree::assign(tree::name(name), read))
    }

    pub(super) fn call_extern(&mut self, id: ExternId, arguments: Vec<Expr>, span: Span) -> Expr {
        let callee = tree::name(&self.need(Item::ExternCall(id)));
        tree::call_at(self.marks.at(span), callee, arguments)
    }

    pub(super) fn define_extern_call(&mut self, id: ExternId, name: &str) -> Stmt {
        let declared = &self.program.externs[id];
        self.conversions.span = Some(declared.span);
        let (types, result) = uncurried(&self.types, declared.ty);
        let mut scope = self.scope();
        let parameters: Vec<_> = types.into_iter().map(|ty| (ty, scope.fresh(None))).collect();
        let host = tree::name(&self.need(Item::Extern(id)));
        let brackets = if parameters.is_empty() { "" } else { "()" };
        let place = tree::string(&format!("{}{brackets}", declared.name));
        let call = self.call_host(host, &parameters, result, place, &mut scope);
        let names: Vec<_> = parameters.into_iter().map(|(_, name)| name).collect();
        tree::function(name, &names, vec![call], false).into()
    }

    /// Returns what `host` gives for these arguments. With none, it is a value and no function.
    fn call_host(
        &mut self,
        host: Expr,
        arguments: &[(Type, Name)],
        result: Type,
        place: Expr,
        scope: &mut Scope,
    ) -> Stmt {
        let written: Vec<_> =
            arguments.iter().map(|(ty, name)| self.write(*ty, tree::name(name))).collect();
        let given = if written.is_empty() { host } else { tree::call(host, written) };
        let body = vec![tree::returning(self.read(result, given, place))];
        let error = scope.named("error");
        let noted = self.call_helper("$fromHost", [tree::name(&error)]);
        tree::try_catch(body, &error, tree::throw(noted))
    }

    /// Keeps the engine's own errors from reaching the host.
    fn explained(&mut self, body: Vec<Stmt>, scope: &mut Scope, span: Span) -> Stmt {
        let error = scope.named("error");
        let failure = self.explanation(&error, span);
        tree::try_catch(body, &error, tree::throw(failure))
    }

    /// What the host is to see in place of the error that was caught in this variable.
    pub(super) fn explanation(&mut self, error: &str, span: Span) -> Expr {
        let helper = if self.calls.calls_host { "$explainOwn" } else { "$explain" };
        self.call_helper_at(span, helper, [tree::name(error), self.position(span)])
    }

    fn is_scalar(&self, ty: Type) -> bool {
        self.types.kind(ty).parts().next().is_none() && self.types.data_of(ty).is_none()
    }
}

/// How a message names a parameter that has no name.
fn argument(index: usize) -> String {
    format!("argument {}", index + 1)
}
