//! Functions, which are wrapped so that their arguments and results cross at each call.

use swc_ecma_ast::{Expr, Stmt, op};

use super::Definition;
use crate::js::boundary::argument;
use crate::js::boundary::crossing::uncurried;
use crate::js::depth::Caller;
use crate::js::names::Name;
use crate::js::tree;
use crate::types::{Type, TypeKind};

impl Definition<'_, '_> {
    /// The function's parameters, as the program passes them: a few at a time, with the type that takes them.
    fn stages(&mut self) -> Vec<(Type, Vec<(Type, Name)>)> {
        let mut stages = Vec::new();
        let mut ty = self.ty();
        while let TypeKind::Function(parameters, result) = self.module.types.kind(ty) {
            let named = parameters.iter().map(|&parameter| (parameter, self.scope.fresh(None)));
            stages.push((ty, named.collect()));
            ty = *result;
        }
        stages
    }

    pub(super) fn read_function(&mut self) -> Vec<Stmt> {
        let (stages, (_, result)) = (self.stages(), uncurried(&self.module.types, self.ty()));
        let arguments: Vec<_> = stages.iter().flat_map(|(_, stage)| stage.clone()).collect();
        // Inside an array it has no place of its own, and is called long after the array was read.
        let name = tree::binary(self.place(), op!("||"), tree::string("callback"));
        let place = tree::binary(name, op!(bin, "+"), tree::string("()"));
        let host = self.value();
        let mut body = self.module.call_host(host, &arguments, result, place, &mut self.scope);
        for (_, parameters) in stages.into_iter().rev() {
            let names: Vec<_> = parameters.into_iter().map(|(_, name)| name).collect();
            body = tree::returning(tree::arrow(&names, vec![body]));
        }
        vec![self.expect("$expectFunction", [self.value(), self.place()]), body]
    }

    pub(super) fn write_function(&mut self) -> Expr {
        let (stages, (_, result)) = (self.stages(), uncurried(&self.module.types, self.ty()));
        let span = self.module.conversions.span.expect("only exports and externs convert");
        let (mut names, mut body) = (Vec::new(), Vec::new());
        let mut applied = self.value();
        for (ty, parameters) in stages {
            let mut operands = vec![applied];
            for (parameter, name) in parameters {
                body.extend(self.module.read_parameter(parameter, &name, &argument(names.len())));
                operands.push(tree::name(&name));
                names.push(name);
            }
            applied = self.module.apply(Caller::default(), ty, operands, span);
        }
        let call = tree::returning(self.module.write(result, applied));
        body.push(self.module.explained(vec![call], &mut self.scope, span));
        tree::arrow(&names, body)
    }
}
