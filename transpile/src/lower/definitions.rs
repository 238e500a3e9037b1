//! The top level: functions, constants, exports and a program's entry.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::application::Argument;
use super::function::lambda_parts;
use super::mentions::{as_variable, free_variables, pattern_variables};
use super::{Destination, Flow, Global, Lowerer, Place};
use crate::core::{self, Binding, Entry, Expr, ExprKind, VariableId};
use crate::ir::{
    Atom, Collection, Constant, Exit, Export, ExportKind, FunctionId, Local, Origin, Value,
};
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::{Type, TypeKind};

/// What a definition becomes.
#[derive(Clone, Copy)]
enum Role {
    Function(VariableId),
    Global(Global),
    /// A literal, or another name for a function.
    Alias,
    /// A value that only the entry needs, which therefore holds it as a local.
    InEntry,
}

impl<'a> Lowerer<'a> {
    pub(super) fn definitions(&mut self) {
        let source = self.source;
        let shared = self.shared_variables();
        let roles: Vec<_> =
            source.definitions.iter().map(|each| self.role(each, &shared)).collect();
        for (definition, role) in source.definitions.iter().zip(&roles) {
            match *role {
                Role::Function(variable) => self.define_named(variable, &definition.value),
                Role::Global(global) => self.define_global(global, definition),
                Role::Alias | Role::InEntry => {}
            }
        }
        for export in &source.exports {
            self.export(export);
        }
        for &(ty, from_list) in &source.from_list {
            let to_list = self.wrapper(source.to_list[&ty]);
            let from_list = self.wrapper(from_list);
            self.program.collections.insert(ty, Collection { to_list, from_list });
        }
        self.entry(&roles);
    }

    /// The top-level variables that something other than the entry uses.
    fn shared_variables(&self) -> FxHashSet<VariableId> {
        let source = self.source;
        let mut shared: FxHashSet<_> = source.exports.iter().map(|each| each.variable).collect();
        shared.extend(source.to_list.values());
        shared.extend(source.from_list.iter().map(|(_, from_list)| from_list));
        let (functions, values): (Vec<_>, Vec<_>) =
            source.definitions.iter().partition(|definition| named_function(definition).is_some());
        if values.is_empty() {
            return shared;
        }
        shared.extend(functions.iter().flat_map(|function| free_variables(&function.value)));
        for value in values.into_iter().rev() {
            if pattern_variables(&value.pattern).iter().any(|each| shared.contains(each)) {
                shared.extend(free_variables(&value.value));
            }
        }
        shared
    }

    fn role(&mut self, definition: &'a Binding, shared: &FxHashSet<VariableId>) -> Role {
        if let Some(variable) = named_function(definition) {
            let name = self.qualified_name(variable);
            let known = self.declare_lambda(&name, Origin::Named, &definition.value, Vec::new());
            self.places[variable] = Place::Function(known);
            return Role::Function(variable);
        }
        if self.bind_alias(definition) {
            return Role::Alias;
        }
        let variables = pattern_variables(&definition.pattern);
        if !variables.iter().any(|variable| shared.contains(variable)) {
            return Role::InEntry;
        }
        let types: Vec<_> = variables.iter().map(|&each| self.source.variables[each].ty).collect();
        let ty = if let [only] = types[..] { only } else { self.program.types.vector(&types) };
        let names: Vec<_> = variables.iter().take(3).map(|&v| self.qualified_name(v)).collect();
        let name = names.join("_");
        let initialiser = self.declare(&name, Origin::Named, ty, definition.pattern.span);
        let global = if self.program.types.has_variables(ty) {
            Global::Computed(initialiser)
        } else {
            Global::Constant(
                self.program.constants.push(Constant { name: name.into(), initialiser }),
            )
        };
        for (index, &variable) in variables.iter().enumerate() {
            self.places[variable] = Place::Global(global, (variables.len() > 1).then_some(index));
        }
        Role::Global(global)
    }

    fn initialiser(&self, global: Global) -> FunctionId {
        match global {
            Global::Constant(constant) => self.program.constants[constant].initialiser,
            Global::Computed(function) => function,
        }
    }

    fn define_global(&mut self, global: Global, definition: &'a Binding) {
        let function = self.initialiser(global);
        let ty = self.program.functions[function].results[0];
        self.define(function, |this, _| {
            if as_variable(&definition.pattern).is_some() {
                return this.tail(&definition.value, Destination::Return);
            }
            let value = this.bind_pattern(&definition.pattern, &definition.value).map(|()| {
                let variables = pattern_variables(&definition.pattern);
                let mut fields: Vec<_> = variables.iter().map(|v| this.values[v].clone()).collect();
                match fields.len() {
                    1 => fields.remove(0),
                    _ => this.code.bind(ty, Value::Make { constructor: 0, fields }).into(),
                }
            });
            this.deliver(value, Destination::Return)
        });
    }

    pub(super) fn read_global(&mut self, global: Global) -> Local {
        let initialiser = &self.program.functions[self.initialiser(global)];
        let (ty, span) = (initialiser.results[0], initialiser.span);
        match global {
            Global::Constant(constant) => self.code.bind(ty, Value::Constant(constant)),
            Global::Computed(function) => self.code.call(function, Vec::new(), ty, span),
        }
    }

    fn export(&mut self, export: &core::Export) {
        let function = self.wrapper(export.variable);
        let is_constant = self.program.functions[function].parameters.is_empty();
        let variable = &self.source.variables[export.variable];
        self.program.exports.push(Export {
            name: variable.name.clone(),
            kind: if is_constant { ExportKind::Constant } else { ExportKind::Function },
            function,
            doc: export.doc.clone(),
            span: variable.span,
        });
    }

    /// A function that takes an argument for every arrow in the type of `variable`.
    fn wrapper(&mut self, variable: VariableId) -> FunctionId {
        let core::Variable { ty, span, .. } = self.source.variables[variable];
        let (types, result) = self.arrows(ty, usize::MAX);
        let function = self.declare(&self.qualified_name(variable), Origin::Named, result, span);
        let names = match &self.places[variable] {
            Place::Function(known) => known.parameter_names(self.source),
            _ => Vec::new(),
        };
        self.define(function, |this, parameters| {
            for (index, &ty) in types.iter().enumerate() {
                parameters.push(this.code.local(names.get(index).cloned().flatten(), ty));
            }
            let arguments = parameters.iter().map(|&each| Argument::Ready(each.into())).collect();
            let value = this.apply_variable(variable, arguments, span);
            this.deliver(value, Destination::Return)
        });
        function
    }

    /// The parameters of the first `limit` arrows of `ty`, and what is left.
    pub(super) fn arrows(&self, mut ty: Type, limit: usize) -> (Vec<Type>, Type) {
        let mut parameters = Vec::new();
        while parameters.len() < limit
            && let TypeKind::Function(parameter, result) = self.program.types.kind(ty)
        {
            parameters.push(parameter[0]);
            ty = *result;
        }
        (parameters, ty)
    }

    fn entry(&mut self, roles: &[Role]) {
        match &self.source.entry {
            Entry::Library => {}
            Entry::Value(body) => self.main(roles, body.span, |this| this.print(body)),
            Entry::Script(body) => self.main(roles, body.span, |this| this.value(body).map(drop)),
            Entry::Embedded { host_variables, body } => self.embedded(roles, host_variables, body),
        }
    }

    fn main(&mut self, roles: &[Role], span: Span, run: impl FnOnce(&mut Self) -> Flow<()>) {
        let function = self.declare("main", Origin::Named, Type::UNIT, span);
        self.define(function, |this, _| match this.evaluate(roles).and_then(|()| run(this)) {
            Ok(()) => Exit::Return(vec![Atom::Literal(Literal::Unit)]),
            Err(exit) => exit,
        });
        self.program.main = Some(function);
    }

    fn print(&mut self, body: &'a Expr) -> Flow<()> {
        let value = self.value(body)?;
        let text = self.show(value, body.span);
        self.code.primitive(Primitive::Print, vec![text], Type::UNIT, body.span);
        Ok(())
    }

    fn embedded(&mut self, roles: &[Role], host_variables: &[VariableId], body: &'a Expr) {
        let name: Rc<str> = "expression".into();
        let function = self.declare(&name, Origin::Named, body.ty, body.span);
        self.define(function, |this, parameters| {
            parameters.extend(host_variables.iter().map(|&variable| this.local_for(variable)));
            match this.evaluate(roles) {
                Ok(()) => this.tail(body, Destination::Return),
                Err(exit) => exit,
            }
        });
        let kind = ExportKind::Expression;
        self.program.exports.push(Export { name, kind, function, doc: None, span: body.span });
    }

    /// Evaluates the definitions in order.
    fn evaluate(&mut self, roles: &[Role]) -> Flow<()> {
        for (definition, role) in self.source.definitions.iter().zip(roles) {
            match *role {
                Role::Global(global) => drop(self.read_global(global)),
                Role::InEntry => self.bind_pattern(&definition.pattern, &definition.value)?,
                Role::Function(_) | Role::Alias => {}
            }
        }
        Ok(())
    }

    /// Binds a name to a literal or to a known function, neither of which needs any code.
    pub(super) fn bind_alias(&mut self, binding: &Binding) -> bool {
        let Some(variable) = as_variable(&binding.pattern) else { return false };
        self.places[variable] = match &*binding.value.kind {
            ExprKind::Literal(literal) if !matches!(literal, Literal::Str(_)) => {
                Place::Literal(literal.clone())
            }
            ExprKind::Variable(other) => match &self.places[*other] {
                Place::Function(known) if !known.is_boxed() => Place::Function(known.clone()),
                _ => return false,
            },
            _ => return false,
        };
        true
    }
}

pub(super) fn named_function(binding: &Binding) -> Option<VariableId> {
    as_variable(&binding.pattern).filter(|_| !lambda_parts(&binding.value).0.is_empty())
}
