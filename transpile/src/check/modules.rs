//! Files: the root, and those that it imports. Each is checked once, in a scope of its own.

use std::rc::Rc;

use super::Checker;
use super::errors;
use super::index::Target;
use super::scope::{Namespace, Role, Scope};
use super::terms::{Birth, Term};
use crate::core::Entry;
use crate::deep::deep;
use crate::dialects;
use crate::driver::{Language, Signature};
use crate::index::id;
use crate::source::{FileId, Span};
use crate::syntax::{self, ast};

id!(ModuleId);
id!(ImportId);

/// Past this much text, long types are cut: each of many definitions can name one huge type.
const SIGNATURE_BYTES: usize = 16 << 20;

#[derive(Debug)]
pub struct Module {
    pub file: FileId,
    pub name: Rc<str>,
    pub public: Namespace,
    /// With the private names, to tell one of those from an unknown one.
    pub all: Namespace,
    pub progress: Progress,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Checking,
    Checked,
    /// It has a syntax error, so its names may be incomplete.
    Damaged,
}

#[derive(Debug)]
pub struct Import {
    pub name: ast::Name,
    /// None if the import failed.
    pub module: Option<ModuleId>,
}

/// A syntax tree, with the offsets of its syntax errors in ascending order.
pub struct Tree {
    pub file: ast::File,
    pub faults: Vec<u32>,
}

impl Checker<'_> {
    /// Checks the root file, whose scope stays in `self.scope`.
    pub(super) fn root(&mut self, root: FileId) -> Entry {
        let identity = self.loader.identity(&self.sources.files[root].name);
        let module = self.begin_module(identity, root, "".into());
        self.importing.push(module);
        if self.options.language != Language::LambdaScript {
            return self.translated_root(root);
        }
        if self.options.library {
            self.scope.role = Role::Trusted;
        }
        for &earlier in &self.options.earlier {
            self.earlier_input(earlier);
        }
        let tree = self.parse(root);
        match (self.entry(&tree), &tree.file) {
            (Entry::Value(body), ast::File::Expression(_)) if self.options.embedded => {
                Entry::Embedded { host_variables: self.host_variables.clone(), body }
            }
            (entry, _) => entry,
        }
    }

    fn translated_root(&mut self, root: FileId) -> Entry {
        // A translation is several times the size of its source.
        self.source_bytes += 8 * self.sources.files[root].text.len();
        let translated = dialects::translate(self.options.language, self.sources, root);
        if self.adopt(translated.diagnostics) {
            return Entry::Library;
        }
        if let Some(prelude) = translated.prelude {
            let module = self.trusted_module("<prelude>", "Prelude", prelude);
            self.scope.top = self.modules[module].public.clone();
            self.see_records_of(module);
        }
        self.scope.role = Role::Trusted;
        match self.entry(&Tree { file: translated.file, faults: Vec::new() }) {
            Entry::Value(body) if translated.script => Entry::Script(body),
            entry => entry,
        }
    }

    /// Its definitions stay in scope, but are evaluated only if the root uses them.
    fn earlier_input(&mut self, file: FileId) {
        let (reported, warnings) = (self.diagnostics.len(), self.warnings);
        let tree = self.parse(file);
        if let ast::File::Definitions(definitions) = &tree.file {
            self.definitions(definitions, &tree.faults);
        }
        self.definitions.append(&mut self.scope.definitions);
        self.scope.defined.clear();
        self.scope.public = Namespace::default();
        if self.errors == 0 {
            self.diagnostics.truncate(reported);
            self.warnings = warnings;
        }
    }

    fn entry(&mut self, tree: &Tree) -> Entry {
        match &tree.file {
            ast::File::Expression(expression) => {
                self.scope.damaged = !tree.faults.is_empty();
                self.scope.muted = self.scope.damaged;
                self.scope.has_host = self.options.embedded;
                let body = self.infer(expression);
                self.settle_lengths(0, Birth::OUTERMOST);
                self.terms.generalise(Term::of(body.ty), Birth::OUTERMOST);
                self.trace_defaults();
                Entry::Value(body)
            }
            ast::File::Definitions(definitions) => {
                self.definitions(definitions, &tree.faults);
                let mut defined = self.scope.defined.iter().copied();
                match defined.rfind(|&variable| &*self.variables[variable].name == "main") {
                    Some(main) => Entry::Value(self.instance(main, self.variables[main].span)),
                    None => Entry::Library,
                }
            }
        }
    }

    pub(super) fn signatures(&self, entry: &Entry) -> Vec<Signature> {
        let mut bytes = 0;
        let mut signature = |name, ty, span| {
            let mut printer = self.printer();
            let ty = if bytes < SIGNATURE_BYTES { printer.full(ty) } else { printer.brief(ty) };
            bytes += ty.len();
            Signature { name, ty, span }
        };
        // A translation adds `main`, and only Mini-ML's other definitions are the program's own.
        let defined = match (self.options.language, &self.scope.defined[..]) {
            (Language::LambdaScript, all) | (Language::MiniMl, [all @ .., _]) => all,
            _ => &[],
        };
        match entry {
            Entry::Value(body) | Entry::Embedded { body, .. } if defined.is_empty() => {
                vec![signature(None, Term::of(body.ty), body.span)]
            }
            _ => (defined.iter().map(|&variable| &self.variables[variable]))
                .map(|bound| signature(Some(bound.name.clone()), bound.ty, bound.span))
                .collect(),
        }
    }

    fn parse(&mut self, file: FileId) -> Tree {
        self.source_bytes += self.sources.files[file].text.len();
        let parsed = syntax::parse(self.sources, file);
        let errors = parsed.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let mut faults: Vec<u32> = errors.map(|error| error.span.start).collect();
        faults.sort_unstable();
        self.adopt(parsed.diagnostics);
        Tree { file: parsed.file, faults }
    }

    pub(super) fn import(&mut self, name: &ast::Name, path: &str, path_span: Span) {
        if let Some(&earlier) = self.scope.imports.get(&name.text) {
            let earlier = self.imports[earlier].name.span;
            if earlier.file == name.span.file {
                self.error(|_| errors::defined_twice("module", name, earlier));
            }
        }
        let module = self.imported_module(name, path, path_span);
        let import = self.imports.push(Import { name: name.clone(), module });
        self.note(name.span, Target::Import(import));
        self.scope.imports.insert(name.text.clone(), import);
        match module {
            Some(module) => self.see_records_of(module),
            None => self.scope.lacks_records = true,
        }
    }

    fn see_records_of(&mut self, module: ModuleId) {
        self.scope.lacks_records |= self.modules[module].progress == Progress::Damaged;
        for &record in &self.modules[module].public.records {
            let fields = self.declared[record].members.iter().map(|field| &field.name);
            self.scope.add_record(record, fields);
        }
    }

    fn imported_module(&mut self, name: &ast::Name, path: &str, span: Span) -> Option<ModuleId> {
        let file_name = self.loader.resolve(&self.sources.files[span.file].name, path);
        let identity = self.loader.identity(&file_name);
        if let Some(&module) = self.loaded.get(&identity) {
            if self.modules[module].progress == Progress::Checking {
                self.error(|checker| checker.import_cycle(module, span));
                return None;
            }
            return Some(module);
        }
        if Language::of_file(&file_name) != Language::LambdaScript {
            self.error(|_| errors::import_of_other_language(path, span));
            return None;
        }
        let text = match self.loader.read(&file_name) {
            Ok(text) => text,
            Err(cause) => {
                self.error(|_| errors::unreadable_import(path, &file_name, &cause, span));
                return None;
            }
        };
        let file = self.sources.add(&file_name, &text);
        let module = self.begin_module(identity, file, name.text.clone());
        if !deep(|| self.check_module(module, Role::User)) {
            self.error(|_| errors::import_of_expression(&file_name, span));
        }
        Some(module)
    }

    /// A module whose text is part of the compiler, checked now unless it has been already.
    pub(super) fn trusted_module(&mut self, path: &str, name: &str, text: &str) -> ModuleId {
        if let Some(&module) = self.loaded.get(path) {
            return module;
        }
        let file = self.sources.add(path, text);
        let module = self.begin_module(path.to_owned(), file, name.into());
        deep(|| self.check_module(module, Role::Trusted));
        module
    }

    fn begin_module(&mut self, identity: String, file: FileId, name: Rc<str>) -> ModuleId {
        let (public, all) = Default::default();
        let progress = Progress::Checking;
        let module = self.modules.push(Module { file, name, public, all, progress });
        self.loaded.insert(identity, module);
        module
    }

    /// Answers false if the file is a well-formed expression, which has nothing to import.
    fn check_module(&mut self, module: ModuleId, role: Role) -> bool {
        let name = Some(self.modules[module].name.clone()).filter(|name| !name.is_empty());
        let outer = std::mem::replace(&mut self.scope, Scope::new(role, name));
        let trace = self.trace.take();
        self.importing.push(module);
        let tree = self.parse(self.modules[module].file);
        let is_definitions = matches!(tree.file, ast::File::Definitions(_));
        if let ast::File::Definitions(definitions) = &tree.file {
            self.definitions(definitions, &tree.faults);
        }
        self.importing.pop();
        self.trace = trace;

        let mut scope = std::mem::replace(&mut self.scope, outer);
        self.definitions.append(&mut scope.definitions);
        let is_whole = is_definitions && tree.faults.is_empty();
        let module = &mut self.modules[module];
        (module.public, module.all) = (scope.public, scope.top);
        module.progress = if is_whole { Progress::Checked } else { Progress::Damaged };
        is_definitions || !tree.faults.is_empty()
    }
}
