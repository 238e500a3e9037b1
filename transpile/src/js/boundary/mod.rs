//! Where the host meets the program: exports and externs.
//!
//! Every value that crosses is copied, so neither side can change the other's data. One that comes
//! in is checked on the way.

mod converters;
mod declarations;
mod definition;
mod recursion;
mod refusals;

use swc_ecma_ast::{Decl, Expr, Stmt, VarDeclKind};

pub use self::converters::Converter;
pub use self::recursion::Conversions;
use super::body::{self, Role};
use super::module::{Item, Module, droppable};
use super::names::Scope;
use super::tree;
use crate::ir::{ExportKind, ExternId};
use crate::source::Span;
use crate::types::{Type, TypeKind, Types};

impl Module<'_> {
    pub(super) fn define_export(&mut self, index: usize) -> Decl {
        let export = &self.program.exports[index];
        let function = &self.program.functions[export.function];
        self.conversions.span = Some(export.span);
        let mut scope = self.scope_of(export.function);
        let (parameters, statements) =
            body::translate_in(self, &mut scope, export.function, Role::Export);

        let mut body = Vec::new();
        let mut is_flat = self.is_scalar(function.results[0]);
        for (place, (name, &local)) in parameters.iter().zip(&function.parameters).enumerate() {
            let local = &function.locals[local];
            let place = local.name.as_deref().map_or_else(|| argument(place), str::to_owned);
            let read = self.read(local.ty, tree::name(name), tree::string(&place));
            body.extend((!read.is_ident()).then(|| tree::assign(tree::name(name), read)));
            is_flat &= self.is_scalar(local.ty);
        }
        body.extend(statements);
        if !(is_flat && body::cannot_throw(self, function)) {
            body = vec![self.explained(body, &mut scope, export.span)];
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

    pub(super) fn call_extern(&mut self, id: ExternId, arguments: Vec<Expr>, span: Span) -> Expr {
        let declared = &self.program.externs[id];
        self.conversions.span = Some(declared.span);
        let (parameters, result) = uncurried(&self.types, declared.ty);
        let host = tree::name(&self.need(Item::Extern(id)));
        if parameters.is_empty() {
            return self.read(result, host, tree::string(&declared.name));
        }
        let arguments: Vec<_> = parameters
            .into_iter()
            .zip(arguments)
            .map(|(ty, value)| self.write(ty, value))
            .collect();
        let call = tree::call_at(self.marks.at(span), host, arguments);
        self.read(result, call, tree::string(&format!("{}()", declared.name)))
    }

    /// Keeps the engine's own errors from reaching the host.
    fn explained(&mut self, body: Vec<Stmt>, scope: &mut Scope, span: Span) -> Stmt {
        let error = scope.named("error");
        let failure =
            self.call_helper_at(span, "$explain", [tree::name(&error), self.position(span)]);
        tree::try_catch(body, &error, tree::throw(failure))
    }

    fn is_scalar(&self, ty: Type) -> bool {
        self.types.kind(ty).parts().next().is_none() && self.types.data_of(ty).is_none()
    }
}

/// How a message names a parameter that has no name.
fn argument(index: usize) -> String {
    format!("argument {}", index + 1)
}

/// The host passes a function all its arguments at once.
fn uncurried(types: &Types, mut ty: Type) -> (Vec<Type>, Type) {
    let mut all = Vec::new();
    while let TypeKind::Function(parameters, result) = types.kind(ty) {
        all.extend(parameters.iter());
        ty = *result;
    }
    (all, ty)
}
