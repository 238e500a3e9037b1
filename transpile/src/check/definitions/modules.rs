//! One file, checked in a scope of its own.

use crate::check::draft::Entry;
use crate::check::index::Target;
use crate::check::infer::terms::Birth;
use crate::check::names::environment::Import;
use crate::check::names::scope::{Names, Namespace, Scope};
use crate::check::{Checker, Inheritance, Module, ModuleId, Origin, errors};
use crate::syntax::ast;

impl Checker<'_> {
    pub fn module(&mut self, module: &Module) {
        self.begin_scope(module);
        let is_root = matches!(module.origin, Origin::Root);
        let paused_trace = self.trace.take_if(|_| !is_root);
        let (first, errors) = (self.output.definitions.len(), self.report.errors);
        self.definitions(module);
        match &module.tree {
            ast::File::Expression(expression) if is_root => self.root_expression(expression),
            // It has been refused, so what its importer lacks needs no message.
            ast::File::Expression(_) => self.scope.damaged = true,
            ast::File::Definitions(_) if is_root && self.output.roots.len() == 1 => self.main(),
            ast::File::Definitions(_) => {}
        }
        self.judge_lints(errors);
        if is_root {
            self.output.of_roots.push(first..self.output.definitions.len());
        }
        self.trace = self.trace.take().or(paused_trace);
        let id = self.known.modules.push(std::mem::take(&mut self.scope));
        if let Origin::Library(library) = module.origin {
            self.known.library.insert(library.name, id);
        }
    }

    fn begin_scope(&mut self, module: &Module) {
        match module.inherits {
            None => {}
            Some(Inheritance::Public(prelude)) => {
                self.scope.top = self.known.modules[prelude].public.clone();
                self.see_records_of(prelude);
            }
            Some(Inheritance::Scope(earlier)) => {
                self.scope = Scope {
                    public: Namespace::default(),
                    defined: Vec::new(),
                    all_definitions: Names::default(),
                    tests: Names::default(),
                    ..std::mem::take(&mut self.known.modules[earlier])
                };
            }
        }
        let scope = &mut self.scope;
        (scope.origin, scope.file, scope.module) =
            (module.origin, Some(module.file), module.name.clone());
        (scope.is_trusted, scope.damaged) = (module.is_trusted, !module.faults.is_empty());
    }

    fn root_expression(&mut self, expression: &ast::Expr) {
        self.scope.muted = self.scope.damaged;
        self.scope.has_host = self.request.embedded;
        let body = self.infer(expression);
        self.terms.generalise(body.ty, Birth::OUTERMOST);
        self.trace_defaults();
        self.within_written_limit(body.ty, body.span);
        self.output.entry = if self.request.embedded {
            Entry::Embedded { host_variables: self.scope.host_variables.clone(), body }
        } else {
            Entry::Value(body)
        };
    }

    fn main(&mut self) {
        let mut defined = self.scope.defined.iter().copied();
        if let Some(main) =
            defined.rfind(|&variable| &*self.known.variables[variable].name == "main")
        {
            let main = self.instance(main, self.known.variables[main].span);
            self.within_written_limit(main.ty, main.span);
            self.output.entry = Entry::Value(main);
        }
    }

    /// `module` is none if the import has failed.
    pub fn import(&mut self, name: &ast::Name, module: Option<ModuleId>) {
        if let Some(&earlier) = self.scope.imports.get(&name.text) {
            let earlier = self.known.imports[earlier].name.span;
            if earlier.file == name.span.file {
                self.error(|_| errors::defined_twice("module", name, earlier));
            }
        }
        let import = self.known.imports.push(Import { name: name.clone(), module });
        self.note(name.span, Target::Import(import));
        self.expect_use_of_import(import);
        self.scope.imports.insert(name.text.clone(), import);
        match module {
            Some(module) => self.see_records_of(module),
            None => self.scope.lacks_records = true,
        }
    }

    fn see_records_of(&mut self, module: ModuleId) {
        let module = &self.known.modules[module];
        self.scope.lacks_records |= module.damaged;
        for &record in &module.public.records {
            let fields = self.known.declared[record].members.iter().map(|field| &field.name);
            self.scope.add_record(record, fields);
        }
    }
}
