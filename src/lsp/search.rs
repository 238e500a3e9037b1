//! Finding every file that uses a symbol, and saying where the search cannot be sure.

use std::collections::BTreeSet;
use std::path::Path;
use std::rc::Rc;

use transpile::check::{Symbol, SymbolId, SymbolKind};
use transpile::driver::Loader;
use transpile::source::Span;
use transpile::syntax::ast::DefinitionKind;

use super::Workspace;
use super::analysis::{Analysis, Overlay, Texts, identity};
use crate::report::reason;
use crate::system::{self, Kind};

#[derive(Default)]
pub struct Users {
    /// Each with its own id for the symbol. The definition's place is what they have in common.
    pub found: Vec<(Rc<Analysis>, SymbolId)>,
    /// Files that hold the name, but must be mended before it is known what it means there.
    pub obstacles: Vec<String>,
    /// Where else uses may be.
    pub doubts: Vec<String>,
}

/// `analysis`, and those of the workspace's other files that use `symbol`.
pub fn users(workspace: &Workspace, analysis: &Rc<Analysis>, symbol: SymbolId) -> Users {
    let users = Users { found: vec![(analysis.clone(), symbol)], ..Users::default() };
    let Some(wanted) = analysis.index.as_ref().map(|index| &index.symbols[symbol]) else {
        return users;
    };
    let Some(definition) = wanted.definition else { return users };
    let is_value = matches!(wanted.kind, SymbolKind::Value | SymbolKind::Function);
    let is_private = definition.file == analysis.root && !is_exported(analysis, definition);
    if wanted.kind == SymbolKind::Module || is_value && is_private {
        return users;
    }
    let home = identity(&analysis.sources.files[definition.file].name);
    let seen = BTreeSet::from([identity(analysis.name())]);
    let texts = workspace.texts();
    let mut search = Search { wanted, home: &home, offset: definition.start, texts, seen, users };
    search.note_unknown_uses(analysis);
    workspace.open_files().for_each(|name| search.source(name));
    workspace.roots().iter().for_each(|root| search.folder(root, usize::MAX));
    if !is_private
        && workspace.root_of(Path::new(&home)).is_none()
        && let Some(folder) = Path::new(&home).parent().filter(|folder| folder.has_root())
    {
        search.folder(folder, 1);
        search.users.doubts.push(format!(
            "{home} is outside the editor's folders, where only the files beside it were searched"
        ));
    }
    search.users
}

struct Search<'a> {
    wanted: &'a Symbol,
    /// The identity of the file that defines the symbol, and where it does.
    home: &'a str,
    offset: u32,
    texts: Texts,
    /// The identities of the files and folders that have been searched.
    seen: BTreeSet<String>,
    users: Users,
}

impl Search<'_> {
    /// Unlike the commands, this looks in hidden folders and behind links: a use may be anywhere.
    fn folder(&mut self, folder: &Path, depth: usize) {
        if !self.seen.insert(identity(&folder.to_string_lossy())) {
            return;
        }
        let mut entries = system::list_folder(folder).unwrap_or_else(|error| {
            let message = format!("{} cannot be read: {}", folder.display(), reason(&error));
            self.users.doubts.push(message);
            Vec::new()
        });
        entries.sort_by(|(a, _), (b, _)| a.cmp(b));
        for (path, listed) in entries {
            let behind_link = || system::metadata(&path).map_or(Kind::Other, |found| found.kind);
            let kind = if listed == Kind::Other { behind_link() } else { listed };
            match (kind, path.extension().and_then(|extension| extension.to_str())) {
                (Kind::File, Some("ls")) => self.source(&path.to_string_lossy()),
                (Kind::File, Some("rs")) => self.rust_source(&path),
                (Kind::Folder, _) if depth > 1 && !is_foreign(&path) => {
                    self.folder(&path, depth - 1)
                }
                _ => {}
            }
        }
    }

    fn source(&mut self, name: &str) {
        if !self.seen.insert(identity(name)) {
            return;
        }
        match Overlay::new(&self.texts).read(name) {
            Ok(text) if self.may_use(&text) => {
                let other = Analysis::new(name, &text, &self.texts);
                self.note_unknown_uses(&other);
                let symbol = symbol_defined_at(&other, self.home, self.offset, self.wanted.kind);
                self.users.found.extend(symbol.map(|symbol| (Rc::new(other), symbol)));
            }
            Ok(_) => {}
            Err(reason) => {
                let message = format!("{name} cannot be read: {reason}");
                match read_anyhow(Path::new(name)).map(|text| self.may_use(&text)) {
                    Ok(true) => self.users.obstacles.push(message),
                    Ok(false) => {}
                    Err(_) => self.users.doubts.push(message),
                }
            }
        }
    }

    fn rust_source(&mut self, path: &Path) {
        let text = read_anyhow(path).unwrap_or_default();
        if text.contains("lambdascript!") && self.names_home(&text) && self.may_use(&text) {
            self.users.doubts.push(format!("{} may use it in a macro", path.display()));
        }
    }

    fn may_use(&self, text: &str) -> bool {
        text.contains(&*self.wanted.name) && (text.contains("import") || self.names_home(text))
    }

    fn names_home(&self, text: &str) -> bool {
        Path::new(self.home).file_name().is_some_and(|name| text.contains(&*name.to_string_lossy()))
    }

    /// After an error, the checker may not have found out what a name means.
    fn note_unknown_uses(&mut self, user: &Analysis) {
        let is_related = user.file(self.home).is_some() || self.names_home(user.text());
        if !is_related || !user.diagnostics.iter().any(|found| found.is_error()) {
            return;
        }
        let is_unknown = |span: &Span| {
            user.sources.text(*span) == &*self.wanted.name
                && user.occurrence_at(span.start).is_none_or(|(_, found)| found.span != *span)
        };
        if let Some(span) = user.tokens().iter().map(|token| user.span(token)).find(is_unknown) {
            let place = user.sources.locate(span);
            self.users.obstacles.push(format!("an error hides what it means at {place}"));
        }
    }
}

/// Whether a tool, and not the user, fills this folder.
fn is_foreign(folder: &Path) -> bool {
    folder.ends_with("node_modules")
        || folder.ends_with(".git")
        || system::is_file(&folder.join("CACHEDIR.TAG"))
}

/// The text of a file, whatever its size and however broken its encoding.
fn read_anyhow(path: &Path) -> std::io::Result<String> {
    system::read_file(path, usize::MAX).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

/// Whether the definition of the root file that declares `name` is `pub`.
fn is_exported(analysis: &Analysis, name: Span) -> bool {
    analysis.definition_at(name.start).is_some_and(|definition| match &definition.kind {
        DefinitionKind::Let(binding) => {
            definition.public && name.end <= binding.head.pattern.span.end
        }
        _ => definition.public,
    })
}

pub fn symbol_defined_at(
    analysis: &Analysis,
    file: &str,
    offset: u32,
    kind: SymbolKind,
) -> Option<SymbolId> {
    let file = analysis.file(file)?;
    let mut symbols = analysis.index.as_ref()?.symbols.iter();
    let found = symbols.find(|(_, symbol)| {
        symbol.kind == kind
            && symbol.definition.is_some_and(|span| (span.file, span.start) == (file, offset))
    });
    found.map(|(id, _)| id)
}
