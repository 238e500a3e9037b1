//! From the roots to every module of the program: each is read and parsed once, however it is
//! reached, and stands after those that it needs.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Language, Loader, Options, messages};
use crate::check::{
    Inheritance, MESSAGE_LIMIT, Module, ModuleId, Origin, attributes, library_needs,
};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::index::Table;
use crate::library::{self, LibraryModule};
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::{self, DefinitionKind, Name};
use crate::{dialects, syntax};

/// A translation is about this many times the size of its source.
const TRANSLATION_GROWTH: usize = 8;

#[derive(Default)]
pub struct Modules {
    pub in_order: Table<ModuleId, Module>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn load(
    sources: &mut Sources,
    roots: &[FileId],
    loader: &mut dyn Loader,
    options: &Options,
) -> Modules {
    let (modules, files, importers, library) = Default::default();
    let mut search =
        Search { sources, loader, options, modules, files, importers, library, is_alone: true };
    search.library_module(&library::PRELUDE);

    let identify = |&root: &FileId| search.loader.identity(&search.sources.files[root].name);
    let identities: Vec<String> = roots.iter().map(identify).collect();
    for (identity, &root) in identities.iter().zip(roots) {
        if search.files.insert(identity.clone(), Progress::Waiting(root)).is_some() {
            search.error(messages::root_named_twice(Span { file: root, start: 0, end: 0 }));
        }
    }
    search.is_alone = search.files.len() == 1;
    for identity in identities {
        if let Progress::Waiting(root) = search.files[&identity] {
            search.root(identity, root);
        }
    }

    let has_tests = |module: &Module| {
        matches!(module.origin, Origin::Root)
            && module.tree.definitions().iter().any(attributes::is_test)
    };
    if options.tests && search.modules.in_order.values().any(has_tests) {
        search.library_module(&library::TESTING);
    }
    search.modules
}

struct Search<'a> {
    sources: &'a mut Sources,
    loader: &'a mut dyn Loader,
    options: &'a Options,
    modules: Modules,
    /// By the loader's identity.
    files: FxHashMap<String, Progress>,
    /// The chain of files from a root to the one being loaded.
    importers: Vec<FileId>,
    /// The paths of the library's modules that have been started.
    library: Vec<&'static str>,
    /// Whether there is only one root.
    is_alone: bool,
}

#[derive(Clone, Copy)]
enum Progress {
    /// A root, whose text the caller has read.
    Waiting(FileId),
    /// Its imports are being loaded, so to import it closes a cycle.
    Open(FileId),
    Loaded(ModuleId),
}

impl Search<'_> {
    fn root(&mut self, identity: String, file: FileId) -> ModuleId {
        self.tracked(identity, file, |search| {
            let is_foreign =
                Language::of_file(&search.sources.files[file].name) != Language::LambdaScript;
            if is_foreign && !search.is_alone {
                search.error(messages::other_language_among_roots(Span { file, start: 0, end: 0 }));
                search.add(empty(file, Origin::Root))
            } else if search.options.language == Language::LambdaScript {
                search.written_root(file)
            } else {
                search.translated_root(file)
            }
        })
    }

    fn written_root(&mut self, file: FileId) -> ModuleId {
        let mut inherits = None;
        for &earlier in &self.options.earlier {
            let input = Module { inherits, ..self.parse(earlier, Origin::Earlier) };
            inherits = Some(Inheritance::Scope(self.add(input)));
        }
        let root = Module { inherits, ..self.parse(file, Origin::Root) };
        if let Some(span) = sole_expression(&root).filter(|_| !self.is_alone) {
            self.error(messages::expression_among_roots(span));
        }
        self.add(root)
    }

    fn translated_root(&mut self, file: FileId) -> ModuleId {
        let translated = dialects::translate(self.options.language, self.sources, file);
        self.modules.diagnostics.extend(translated.diagnostics);
        let prelude = self.trusted("<prelude>", "Prelude", translated.prelude, Origin::Imported);
        self.add(Module {
            is_trusted: true,
            tree: translated.file,
            size: TRANSLATION_GROWTH * self.sources.files[file].text.len(),
            inherits: Some(Inheritance::Public(prelude)),
            ..empty(file, Origin::Root)
        })
    }

    /// Runs `load` for a file that others may import.
    fn tracked(
        &mut self,
        identity: String,
        file: FileId,
        load: impl FnOnce(&mut Self) -> ModuleId,
    ) -> ModuleId {
        self.files.insert(identity.clone(), Progress::Open(file));
        self.importers.push(file);
        let module = deep(|| load(self));
        self.importers.pop();
        self.files.insert(identity, Progress::Loaded(module));
        module
    }

    fn parse(&mut self, file: FileId, origin: Origin) -> Module {
        let parsed = syntax::parse(self.sources, file);
        let faults = parsed.diagnostics.iter().map(|error| error.span.start).collect();
        self.modules.diagnostics.extend(parsed.diagnostics);
        let size = self.sources.files[file].text.len();
        Module {
            tree: parsed.file,
            attributes: parsed.attributes,
            faults,
            size,
            ..empty(file, origin)
        }
    }

    /// Adds all that `module` needs, and then itself.
    fn add(&mut self, mut module: Module) -> ModuleId {
        let origin = match module.origin {
            Origin::Earlier => Origin::Earlier,
            Origin::Root | Origin::Imported | Origin::Library(_) => Origin::Imported,
        };
        for definition in module.tree.definitions() {
            if let DefinitionKind::Import { name, path, path_span } = &definition.kind
                && let Some(imported) = self.import(name, path, *path_span, origin)
            {
                module.imports.insert(*path_span, imported);
            }
        }
        library_needs(&module.tree).into_iter().for_each(|needed| self.library_module(needed));
        self.modules.in_order.push(module)
    }

    fn import(&mut self, name: &Name, path: &str, span: Span, origin: Origin) -> Option<ModuleId> {
        let file_name = self.loader.resolve(&self.sources.files[span.file].name, path);
        let identity = self.loader.identity(&file_name);
        let error = match self.files.get(&identity).copied() {
            Some(Progress::Loaded(module)) => return Some(module),
            Some(Progress::Waiting(root)) => return Some(self.root(identity, root)),
            Some(Progress::Open(file)) => {
                let cycle = self.importers.iter().skip_while(|&&link| link != file).chain([&file]);
                let names: Vec<&str> = cycle.map(|&link| &*self.sources.files[link].name).collect();
                messages::import_cycle(&names, span)
            }
            None if Language::of_file(&file_name) != Language::LambdaScript => {
                messages::import_of_other_language(path, span)
            }
            None => match self.loader.read(&file_name) {
                Err(cause) => messages::unreadable_import(path, &file_name, &cause, span),
                Ok(text) => {
                    let file = self.sources.add(&file_name, &text);
                    let module =
                        Module { name: Some(name.text.clone()), ..self.parse(file, origin) };
                    if sole_expression(&module).is_some() {
                        self.error(messages::import_of_expression(&file_name, span));
                    }
                    return Some(self.tracked(identity, file, |search| search.add(module)));
                }
            },
        };
        self.error(error);
        None
    }

    fn library_module(&mut self, module: &'static LibraryModule) {
        if !self.library.contains(&module.path) {
            self.library.push(module.path);
            self.trusted(module.path, module.name, module.text, Origin::Library(module));
        }
    }

    /// A module whose text is part of the compiler.
    fn trusted(&mut self, path: &str, name: &str, text: &str, origin: Origin) -> ModuleId {
        let file = self.sources.add(path, text);
        let name = (!name.is_empty()).then(|| Rc::from(name));
        let module = Module { name, is_trusted: true, ..self.parse(file, origin) };
        self.add(module)
    }

    fn error(&mut self, error: Diagnostic) {
        if self.modules.diagnostics.len() < MESSAGE_LIMIT {
            self.modules.diagnostics.push(error);
        }
    }
}

fn empty(file: FileId, origin: Origin) -> Module {
    Module {
        file,
        origin,
        name: None,
        is_trusted: false,
        tree: ast::File::Definitions(Vec::new()),
        attributes: Vec::new(),
        faults: Vec::new(),
        size: 0,
        imports: FxHashMap::default(),
        inherits: None,
    }
}

/// The place of the well-formed expression that is all of `module`.
fn sole_expression(module: &Module) -> Option<Span> {
    match &module.tree {
        ast::File::Expression(expression) if module.faults.is_empty() => Some(expression.span),
        ast::File::Expression(_) | ast::File::Definitions(_) => None,
    }
}
