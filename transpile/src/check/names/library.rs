//! Reaching the standard library and the primitives under it. Only the modules that some file needs
//! are checked, so a program pays only for those that it uses.

use std::slice::from_ref;

use rustc_hash::FxHashSet;

use super::scope::Namespace;
use crate::check::declarations::TypeId;
use crate::check::draft::{self, Expr};
use crate::check::infer::terms::{Class, Head, Term};
use crate::check::{Checker, ModuleId, Origin};
use crate::core::VariableId;
use crate::library::{self, LibraryModule, special_kind};
use crate::primitive::{Bound, Primitive, Ty};
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOperator, DefinitionKind, Path};
use crate::syntax::walk::Node;
use crate::types::DataId;

/// The library's modules that checking `tree` will look into, besides the prelude.
pub fn library_needs(tree: &ast::File) -> Vec<&'static LibraryModule> {
    let (mut imports, mut types) = (FxHashSet::default(), FxHashSet::default());
    for definition in tree.definitions() {
        match &definition.kind {
            DefinitionKind::Import { name, .. } => _ = imports.insert(&*name.text),
            DefinitionKind::Type { name, .. } => _ = types.insert(&*name.text),
            DefinitionKind::Extern { .. } | DefinitionKind::Let(_) => {}
        }
    }
    let mut needed: Vec<&'static LibraryModule> = Vec::new();
    for node in tree.nodes() {
        let name = match (node, node.path()) {
            (_, Some(Path { module: Some(module), .. })) if !imports.contains(&*module.text) => {
                &*module.text
            }
            (Node::Type(_), Some(Path { module: None, name }))
                if special_kind(&name.text).is_some() && !types.contains(&*name.text) =>
            {
                &name.text
            }
            (Node::Expr(expr), _) if calls_list_function(expr) => "List",
            _ => continue,
        };
        if needed.iter().all(|module| module.name != name) {
            needed.extend(library::named(name));
        }
    }
    needed
}

/// Whether this sugar can stand for a call of [`Checker::call_list_function`].
fn calls_list_function(expr: &ast::Expr) -> bool {
    match &*expr.kind {
        ast::ExprKind::Range { .. } => true,
        ast::ExprKind::Comprehension { qualifiers, .. } => qualifiers.len() > 1,
        ast::ExprKind::Operator(operator) | ast::ExprKind::Binary { operator, .. } => {
            *operator == BinaryOperator::Append
        }
        _ => false,
    }
}

impl Checker<'_> {
    /// Whether the file being checked is the library's module of this name.
    pub fn is_library_module(&self, name: &str) -> bool {
        matches!(self.scope.origin, Origin::Library(module) if module.name == name)
    }

    /// The names that are in scope everywhere. The prelude itself sees none.
    pub fn prelude(&self) -> Option<&Namespace> {
        Some(&self.known.modules[self.library_module(library::PRELUDE.name)?].public)
    }

    pub fn prelude_names(&self) -> impl Iterator<Item = &str> {
        self.prelude().into_iter().flat_map(|names| names.values.keys()).map(|name| &**name)
    }

    /// None also if no file needs it.
    pub fn library_module(&self, name: &str) -> Option<ModuleId> {
        self.known.library.get(name).copied()
    }

    /// `Map`, `Set` and `Regex`, which need no module name before them.
    pub fn library_type(&self, name: &str) -> Option<TypeId> {
        special_kind(name)?;
        let module = self.library_module(name)?;
        self.known.modules[module].public.types.get(name).copied()
    }

    /// A definition that sugar stands for, whatever the file itself calls `List`.
    pub fn library_value(&self, module: &str, name: &str) -> VariableId {
        let module = self.library_module(module).expect("`library_needs` has asked for it");
        self.known.modules[module].top.values[name]
    }

    /// `List.name arguments`, where the types are already known to fit.
    pub fn call_list_function(
        &mut self,
        name: &str,
        arguments: Vec<Expr>,
        result: Term,
        span: Span,
    ) -> Expr {
        let variable = self.library_value("List", name);
        let parameters = arguments.iter().rev().map(|argument| argument.ty);
        let ty = parameters.fold(result, |ty, parameter| self.terms.function(parameter, ty));
        let function = draft::Temporary { variable, ty, span }.read();
        draft::apply(function, arguments, result, span)
    }

    /// With a fresh variable, if it has one.
    pub fn primitive_type(&mut self, primitive: Primitive) -> Term {
        let (description, variable) = (primitive.description(), self.terms.fresh());
        let mut ty = self.signature_part(description.result, variable);
        for &operand in description.operands.iter().rev() {
            let operand = self.signature_part(operand, variable);
            ty = self.terms.function(operand, ty);
        }
        ty
    }

    fn signature_part(&mut self, ty: Ty, variable: Term) -> Term {
        let (head, parts) = match ty {
            Ty::Unit => return Term::UNIT,
            Ty::Bool => return Term::BOOL,
            Ty::Int => return Term::INT,
            Ty::Float => return Term::FLOAT,
            Ty::Str => return Term::STR,
            Ty::Scalar(scalar) => return Term::scalar(scalar),
            Ty::Variable(Bound::Any) => return variable,
            Ty::Variable(Bound::Comparable) => {
                return self.terms.restrict(variable, Class::Comparable);
            }
            Ty::Variable(Bound::Ordered) => return self.terms.restrict(variable, Class::Ordered),
            Ty::Variable(Bound::Numeric) => return self.terms.restrict(variable, Class::Numeric),
            Ty::List(element) => (Head::Data(DataId::LIST), from_ref(element)),
            Ty::Option(content) => (Head::Data(DataId::OPTION), from_ref(content)),
            Ty::Vector(parts) => (Head::Vector, parts),
            Ty::Array(element) => (Head::Array, from_ref(element)),
            Ty::Slot(content) => (Head::Slot, from_ref(content)),
        };
        let parts = Vec::from_iter(parts.iter().map(|&part| self.signature_part(part, variable)));
        self.terms.structure(head, &parts)
    }
}
