//! The definitions of one file: imports, then types, then each `extern` and `let` in order.

use rustc_hash::FxHashSet;

use super::annotations::Site;
use super::dependencies::{Member, bound_name, dependencies, each_name};
use super::expressions::is_function;
use super::index::Target;
use super::scope::{Meaning, Role};
use super::terms::Term;
use super::{Checker, errors};
use crate::core::{Extern, VariableId};
use crate::graph::components;
use crate::index::Id;
use crate::primitive::Primitive;
use crate::syntax::ast::{Binding, Definition, DefinitionKind, ExprKind, Name, Path, Type};

/// A top-level `let`.
#[derive(Clone, Copy)]
struct Let<'t> {
    binding: &'t Binding,
    definition: &'t Definition,
    has_syntax_error: bool,
}

impl Checker<'_> {
    /// `faults` are the offsets of the file's syntax errors, ascending.
    pub(super) fn definitions(&mut self, definitions: &[Definition], faults: &[u32]) {
        self.scope.damaged = !faults.is_empty();
        self.scope.all_definitions.clear();
        for definition in definitions {
            match &definition.kind {
                DefinitionKind::Import { name, path, path_span } => {
                    self.import(name, path, *path_span);
                }
                DefinitionKind::Let(binding) => each_name(&binding.head.pattern, &mut |name| {
                    self.scope.all_definitions.insert(name.text.clone(), name.span);
                }),
                DefinitionKind::Type { .. } | DefinitionKind::Extern { .. } => {}
            }
        }
        self.declare_types(definitions);

        let mut run = Run::default();
        for (position, definition) in definitions.iter().enumerate() {
            let end = definitions.get(position + 1).map_or(u32::MAX, |next| next.span.start);
            let next_fault = faults.get(faults.partition_point(|&at| at <= definition.span.start));
            let has_syntax_error = next_fault.is_some_and(|&at| at <= end);
            match &definition.kind {
                DefinitionKind::Let(binding) if binding.recursive => {
                    let name = bound_name(binding).map_or("", |name| &name.text);
                    if run.names.contains(name) {
                        self.recursive_run(std::mem::take(&mut run));
                    }
                    run.names.insert(name);
                    run.members.push(Let { binding, definition, has_syntax_error });
                }
                DefinitionKind::Let(binding) => {
                    self.recursive_run(std::mem::take(&mut run));
                    self.plain_let(Let { binding, definition, has_syntax_error });
                }
                DefinitionKind::Extern { name, ty } => {
                    self.recursive_run(std::mem::take(&mut run));
                    self.declare_extern(name, ty, definition);
                }
                // These are seen by the whole file, so they do not stand between two `let rec`.
                DefinitionKind::Import { .. } | DefinitionKind::Type { .. } => {}
            }
        }
        self.recursive_run(run);
        self.scope.muted = false;
    }

    fn plain_let(&mut self, item: Let<'_>) {
        self.scope.muted = item.has_syntax_error;
        let (binding, variables) = self.plain_binding(item.binding);
        self.scope.definitions.push(binding);
        for variable in variables {
            self.define(variable, item);
            self.scope.defined.push(variable);
        }
    }

    /// Checks each group of mutually recursive definitions after those that it uses.
    fn recursive_run(&mut self, run: Run<'_>) {
        if run.members.is_empty() {
            return;
        }
        let bindings: Vec<&Binding> = run.members.iter().map(|item| item.binding).collect();
        let edges = dependencies(&bindings);
        // Constants first, so that they are evaluated in order unless one needs a later one.
        let (functions, constants): (Vec<Member>, Vec<Member>) =
            edges.ids().partition(|member| defines_function(bindings[member.index()]));
        let mut defined = Vec::new();
        for mut group in components(&edges, constants.into_iter().chain(functions)) {
            group.sort_unstable();
            let items: Vec<Let<'_>> =
                group.iter().map(|member| run.members[member.index()]).collect();
            self.scope.muted = items.iter().any(|item| item.has_syntax_error);
            let bindings: Vec<&Binding> = items.iter().map(|item| item.binding).collect();
            for ((binding, variable), (item, member)) in
                self.recursive_bindings(&bindings).into_iter().zip(items.into_iter().zip(group))
            {
                self.scope.definitions.push(binding);
                self.define(variable, item);
                defined.push((member, variable));
            }
        }
        defined.sort_unstable();
        self.scope.defined.extend(defined.into_iter().map(|(_, variable)| variable));
    }

    fn define(&mut self, variable: VariableId, item: Let<'_>) {
        let alias = match &*item.binding.value.kind {
            ExprKind::Variable(path) if item.binding.parameters.is_empty() => self.primitive(path),
            _ => None,
        };
        self.variables[variable].meaning = alias.map_or(Meaning::TopLevel, Meaning::Primitive);
        if self.is_library_module("Regex") && &*self.variables[variable].name == "new" {
            self.variables[variable].meaning = Meaning::NewRegex;
        }
        if item.has_syntax_error {
            self.variables[variable].ty = Term::ERROR;
        }
        self.publish(variable, item.definition);
    }

    fn publish(&mut self, variable: VariableId, definition: &Definition) {
        let bound = &mut self.variables[variable];
        (bound.module, bound.doc) = (self.scope.module.clone(), definition.doc.clone());
        let (name, span) = (bound.name.clone(), bound.span);
        self.scope.top.values.insert(name.clone(), variable);
        if let Some(recorder) = &mut self.recorder {
            recorder.open_scope(variable, definition.span.end);
        }
        if definition.public
            && let Some(earlier) = self.scope.public.values.insert(name.clone(), variable)
        {
            let earlier = self.variables[earlier].span;
            self.warn(|_| errors::published_twice(&name, span, earlier));
        }
    }

    fn declare_extern(&mut self, name: &Name, ty: &Type, definition: &Definition) {
        self.scope.muted = false;
        let mark = self.scope.type_variables.mark();
        let ty = self.written_type(ty, Site::Extern);
        self.scope.type_variables.forget(mark);

        // The host has one function of each name, so all files that declare it share it.
        let id = match self.extern_names.get(&name.text).copied() {
            Some(id) => {
                let Extern { ty: earlier_type, span: earlier, .. } = self.externs[id];
                if self.unify(ty, Term::of(earlier_type)).is_err() {
                    self.error(|_| errors::extern_differs(name, earlier));
                }
                id
            }
            None => self.externs.push(Extern {
                name: name.text.clone(),
                ty: ty.draft(),
                span: name.span,
            }),
        };
        self.extern_names.insert(name.text.clone(), id);
        let variable = self.new_variable(name.text.clone(), ty, name.span);
        self.variables[variable].meaning = Meaning::Extern(id);
        self.note(name.span, Target::Value(variable));
        self.publish(variable, definition);
    }

    /// The primitive that `path` names, in a file that may use them.
    pub(super) fn primitive(&self, path: &Path) -> Option<Primitive> {
        Primitive::named(self.intrinsic(path)?)
    }

    /// The `name` of `Primitive.name`, in a file that may write that.
    pub(super) fn intrinsic<'p>(&self, path: &'p Path) -> Option<&'p str> {
        let module = path.module.as_ref().filter(|_| self.scope.role == Role::Trusted)?;
        (&*module.text == "Primitive").then_some(&path.name.text)
    }
}

/// Consecutive `let rec` definitions. A name that is defined again starts a new run.
#[derive(Default)]
struct Run<'t> {
    members: Vec<Let<'t>>,
    names: FxHashSet<&'t str>,
}

pub fn defines_function(binding: &Binding) -> bool {
    !binding.parameters.is_empty() || is_function(&binding.value)
}
