//! From drafts to a finished program: terms become interned types, and of the definitions outside
//! the roots only those that something uses are kept.

mod trees;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::trees::Finisher;
use crate::check::names::scope::{Bound, Scope};
use crate::check::{Checker, ModuleId, Origin, draft, errors};
use crate::core::{Collection, Export, ExportedType, Import, Program, VariableId};
use crate::library;
use crate::types::{DataId, DataKind};

/// The drafts of all files so far.
#[derive(Debug)]
pub struct Output {
    pub roots: Vec<ModuleId>,
    pub definitions: Vec<draft::Binding>,
    /// Where the roots' own stand among `definitions`.
    pub of_roots: Vec<Range<usize>>,
    pub tests: Vec<draft::Test>,
    pub entry: draft::Entry,
}

impl Output {
    pub fn new(roots: Vec<ModuleId>) -> Output {
        let (definitions, of_roots, tests) = Default::default();
        Output { roots, definitions, of_roots, tests, entry: draft::Entry::Library }
    }
}

impl Checker<'_> {
    /// None if a type turns out to be too large.
    pub fn finish(&mut self) -> Option<Program> {
        let (collections, test_support) = (self.collections(), self.test_support());
        let exports = self.roots().flat_map(|root| self.exports(root)).collect();
        let drafts = std::mem::take(&mut self.output.definitions);
        let tests = std::mem::take(&mut self.output.tests);
        let entry = std::mem::replace(&mut self.output.entry, draft::Entry::Library);
        let types = std::mem::take(&mut self.known.types);

        let mut finisher = Finisher::new(self, types, drafts);
        for (data, declared) in
            self.known.declared.iter().filter(|(data, _)| *data > DataId::RESULT)
        {
            finisher.data(data, declared);
        }
        let entry = finisher.entry(entry);
        let tests = tests.into_iter().map(|test| finisher.test(test)).collect();
        let conversions = collections.iter().flat_map(|it| [it.to_list, it.from_list]);
        conversions.chain(test_support.values().copied()).for_each(|it| finisher.use_variable(it));
        self.output
            .of_roots
            .iter()
            .cloned()
            .flatten()
            .rev()
            .for_each(|position| finisher.keep(position));
        let definitions = finisher.used_definitions();

        let variables = self.known.variables.map(|bound| finisher.variable(bound));
        let externs = self.known.externs.map(|declared| finisher.declared_extern(declared));
        let exported_types =
            self.roots().flat_map(|root| self.exported_types(root, &mut finisher)).collect();
        let Finisher { types, too_large, .. } = finisher;
        if let Some(span) = too_large {
            self.error(|_| errors::type_too_large(span));
            return None;
        }
        let library =
            self.known.modules.values().filter(|it| matches!(it.origin, Origin::Library(_)));
        Some(Program {
            types,
            variables,
            definitions,
            externs,
            roots: self.roots().filter_map(|root| root.file).collect(),
            imports: self.imports(),
            exports,
            exported_types,
            collections,
            library_files: library.filter_map(|module| module.file).collect(),
            entry,
            tests,
            test_support,
        })
    }

    fn roots(&self) -> impl Iterator<Item = &Scope> {
        self.output.roots.iter().map(|&root| &self.known.modules[root])
    }

    fn imports(&self) -> Vec<Import> {
        let imports = self.known.imports.values().filter_map(|import| {
            let imported = self.known.modules[import.module?].file?;
            Some(Import {
                importer: import.name.span.file,
                name: import.name.text.clone(),
                imported,
            })
        });
        imports.collect()
    }

    fn collections(&self) -> Vec<Collection> {
        let collections =
            self.known.types.data.iter().filter_map(|(data, declared)| match declared.kind {
                DataKind::Map | DataKind::Set => Some(Collection {
                    data,
                    to_list: self.library_value(&declared.name, "to_list"),
                    from_list: self.library_value(&declared.name, "from_list"),
                }),
                DataKind::Variant | DataKind::Record | DataKind::Regex => None,
            });
        collections.collect()
    }

    fn test_support(&self) -> FxHashMap<Rc<str>, VariableId> {
        let module = self.library_module(library::TESTING.name);
        module.map(|module| self.known.modules[module].public.values.clone()).unwrap_or_default()
    }

    fn exports(&self, root: &Scope) -> Vec<Export> {
        let export = |&variable: &VariableId| {
            let Bound { name, doc, .. } = &self.known.variables[variable];
            let is_public = root.public.values.get(name) == Some(&variable);
            let is_entry = &**name == "main" && self.output.roots.len() == 1;
            (is_public && !is_entry).then(|| Export { variable, doc: doc.clone() })
        };
        root.defined.iter().filter_map(export).collect()
    }

    fn exported_types(&self, root: &Scope, finisher: &mut Finisher<'_>) -> Vec<ExportedType> {
        let mut public: Vec<_> = root.public.types.values().copied().collect();
        public.sort_unstable();
        let export = |ty| {
            let named = &self.known.named_types[ty];
            if let Some(data) = named.data {
                return Some(ExportedType::Data(data));
            }
            Some(ExportedType::Alias {
                name: named.name.clone(),
                parameters: named.parameters.iter().map(|&term| finisher.term(term).0).collect(),
                ty: finisher.term(named.ty).0,
                doc: named.doc.clone(),
                span: named.span?,
            })
        };
        public.into_iter().filter_map(export).collect()
    }
}
