//! The definitions of one file: imports, then types, then each `extern` and `let` in order.

pub mod dependencies;
mod modules;
mod tests;

use rustc_hash::FxHashSet;

use crate::check::attributes::{self, is_test};
use crate::check::definitions::dependencies::{Member, bound_name, dependencies};
use crate::check::draft::Extern;
use crate::check::expressions::is_function;
use crate::check::index::Target;
use crate::check::infer::annotations::Site;
use crate::check::infer::terms::Term;
use crate::check::names::scope::Meaning;
use crate::check::{Checker, Module, errors};
use crate::core::VariableId;
use crate::graph::components;
use crate::index::Id;
use crate::syntax::ast::{Binding, Definition, DefinitionKind, ExprKind, Name, Type};

/// A top-level `let`.
#[derive(Clone, Copy)]
struct Let<'t> {
    binding: &'t Binding,
    definition: &'t Definition,
    has_syntax_error: bool,
}

impl Checker<'_> {
    fn definitions(&mut self, module: &Module) {
        let (definitions, faults) = (module.tree.definitions(), &module.faults);
        for definition in definitions {
            match &definition.kind {
                DefinitionKind::Import { name, path_span, .. } => {
                    self.read_attributes(&definition.attributes, attributes::Site::Import);
                    self.import(name, module.imports.get(path_span).copied());
                }
                DefinitionKind::Let(binding) if is_test(definition) => self.name_test(binding),
                DefinitionKind::Let(binding) => binding.head.pattern.each_name(&mut |name| {
                    self.scope.all_definitions.insert(name.text.clone(), name.span);
                }),
                DefinitionKind::Type { .. } | DefinitionKind::Extern { .. } => {}
            }
        }
        let unfit = self.declare_types(definitions, &module.attributes);

        let mut run = Run::default();
        for (position, definition) in definitions.iter().enumerate() {
            let end = definitions.get(position + 1).map_or(u32::MAX, |next| next.span.start);
            let next_fault = faults.get(faults.partition_point(|&at| at <= definition.span.start));
            let has_syntax_error = next_fault.is_some_and(|&at| at <= end);
            match &definition.kind {
                DefinitionKind::Let(binding) if is_test(definition) => {
                    run.tests.push(Let { binding, definition, has_syntax_error });
                }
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
        self.refuse_unfit_defaults(unfit);
    }

    fn plain_let(&mut self, item: Let<'_>) {
        self.scope.muted = item.has_syntax_error;
        self.read_attributes(&item.definition.attributes, attributes::Site::Let);
        let (binding, variables) = self.plain_binding(item.binding);
        self.output.definitions.push(binding);
        for variable in variables {
            self.define(variable, item);
            self.scope.defined.push(variable);
        }
    }

    fn recursive_run(&mut self, run: Run<'_>) {
        if !run.members.is_empty() {
            self.recursive_groups(&run);
        }
        run.tests.into_iter().for_each(|test| self.test(test));
    }

    /// Checks each group of mutually recursive definitions after those that it uses.
    fn recursive_groups(&mut self, run: &Run<'_>) {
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
            for item in &items {
                self.read_attributes(&item.definition.attributes, attributes::Site::Let);
            }
            let bindings: Vec<&Binding> = items.iter().map(|item| item.binding).collect();
            for ((binding, variable), (item, member)) in
                self.recursive_bindings(&bindings).into_iter().zip(items.into_iter().zip(group))
            {
                self.output.definitions.push(binding);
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
        self.known.variables[variable].meaning =
            alias.map_or(Meaning::TopLevel, Meaning::Primitive);
        if self.is_library_module("Regex") && &*self.known.variables[variable].name == "new" {
            self.known.variables[variable].meaning = Meaning::NewRegex;
        }
        if item.has_syntax_error {
            self.known.variables[variable].ty = Term::ERROR;
        }
        self.publish(variable, item.definition);
    }

    fn publish(&mut self, variable: VariableId, definition: &Definition) {
        let bound = &mut self.known.variables[variable];
        (bound.module, bound.doc) = (self.scope.module.clone(), definition.doc.clone());
        bound.is_used |= definition.public || &*bound.name == "main";
        let (name, span) = (bound.name.clone(), bound.span);
        if definition.public {
            self.known.variables[variable].ty =
                self.within_written_limit(self.known.variables[variable].ty, span);
        }
        self.scope.top.values.insert(name.clone(), variable);
        if let Some(recorder) = &mut self.recorder {
            recorder.open_scope(variable, definition.span.end);
        }
        if definition.public
            && let Some(earlier) = self.scope.public.values.insert(name.clone(), variable)
        {
            let earlier = self.known.variables[earlier].span;
            self.warn(|_| errors::published_twice(&name, span, earlier));
        }
    }

    fn declare_extern(&mut self, name: &Name, ty: &Type, definition: &Definition) {
        self.scope.muted = false;
        self.read_attributes(&definition.attributes, attributes::Site::Extern);
        let mark = self.scope.type_variables.mark();
        let ty = self.written_type(ty, Site::Extern);
        self.scope.type_variables.forget(mark);

        // The host has one function of each name, so all files that declare it share it.
        let id = match self.known.extern_names.get(&name.text).copied() {
            Some(id) => {
                let Extern { ty: earlier_type, span: earlier, .. } = self.known.externs[id];
                if self.unify(ty, earlier_type).is_err() {
                    self.error(|_| errors::extern_differs(name, earlier));
                }
                id
            }
            None => {
                self.known.externs.push(Extern { name: name.text.clone(), ty, span: name.span })
            }
        };
        self.known.extern_names.insert(name.text.clone(), id);
        let variable = self.new_variable(name.text.clone(), ty, name.span);
        self.known.variables[variable].meaning = Meaning::Extern(id);
        self.note(name.span, Target::Value(variable));
        self.expect_use(variable);
        self.publish(variable, definition);
    }
}

/// Consecutive `let rec` definitions. A name that is defined again starts a new run.
#[derive(Default)]
struct Run<'t> {
    members: Vec<Let<'t>>,
    names: FxHashSet<&'t str>,
    /// Those among and after them. A test does not end a run, and sees all of it.
    tests: Vec<Let<'t>>,
}

pub fn defines_function(binding: &Binding) -> bool {
    !binding.parameters.is_empty() || is_function(&binding.value)
}
