//! Names the host's types, and with several root files, the module of each file.

use std::collections::BTreeMap;
use std::path::Path;

use proc_macro2::Ident;
use rustc_hash::FxHashSet;

use super::identifier;
use super::survey::Survey;
use crate::ir::{ExportedType, Program};
use crate::source::{FileId, Sources};

/// The private module of a file of its own, which no file's module may be named.
pub const COMPILED: &str = "compiled";

impl Survey<'_> {
    /// A type keeps its name. If it shares a module with another that has taken that name, its file's
    /// name goes in front: `TaxRegion`.
    pub fn choose_names(&mut self, program: &Program, sources: &Sources, roots: &[FileId]) {
        let mut public = Vec::new();
        let mut files = roots.to_vec();
        let mut taken = FxHashSet::default();
        let home = |file| (roots.len() > 1).then_some(file);
        for exported in &program.exported_types {
            match exported {
                ExportedType::Data(data) => public.push(*data),
                ExportedType::Alias { name, span, .. } => {
                    taken.insert((home(span.file), identifier(name).to_string()));
                }
            }
        }
        let mut named = FxHashSet::default();
        for &id in public.iter().chain(&self.visible).filter(|&&id| named.insert(id)) {
            let (name, file) = (&self.types.data[id].name, self.file_of(id));
            let words = stem(Path::new(&*sources.files[file].name));
            let prefix: String = words.split(['_', '-', '.', ' ']).flat_map(capitalise).collect();
            let wanted = candidates(name.to_string(), format!("{prefix}{name}"));
            let name = { wanted }.find(|name| taken.insert((home(file), name.clone())));
            self.facts[id].name = name.expect("there is no end to the numbers");
            files.push(file);
        }
        self.names = taken.into_iter().map(|(_, name)| name).collect();
        if roots.len() > 1 {
            self.modules = module_names(sources, files);
        }
    }
}

/// The name of a file's module, unless another has taken it.
pub fn module_of_file(path: &Path) -> Ident {
    identifier(&stem(path).to_lowercase())
}

/// A module is named after its file. If an earlier one has that name, the folder's goes in front.
pub fn module_names(sources: &Sources, files: Vec<FileId>) -> BTreeMap<FileId, Ident> {
    let (mut modules, mut taken) = (BTreeMap::new(), FxHashSet::from_iter([COMPILED.to_owned()]));
    for file in files {
        modules.entry(file).or_insert_with(|| {
            let path = Path::new(&*sources.files[file].name);
            let [name, folder] =
                [path, path.parent().unwrap_or(path)].map(|it| stem(it).to_lowercase());
            let qualified =
                if folder.is_empty() { name.clone() } else { format!("{folder}_{name}") };
            let name = candidates(name, qualified).find(|name| taken.insert(name.clone()));
            identifier(name.expect("there is no end to the numbers").trim_start_matches("r#"))
        });
    }
    modules
}

/// `plain`, `qualified`, `qualified2` and so on, as Rust spells them.
fn candidates(plain: String, qualified: String) -> impl Iterator<Item = String> {
    let first = [plain, qualified.clone()];
    let numbered = (2..).map(move |number| format!("{qualified}{number}"));
    first.into_iter().chain(numbered).map(|name| identifier(&name).to_string())
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn capitalise(word: &str) -> impl Iterator<Item = char> {
    word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1))
}
