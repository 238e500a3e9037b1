//! Renaming a symbol in every file that uses it.
//!
//! The renamed files are checked before the edit is offered, and it is refused if the new name
//! would capture another, or be captured. So is an edit that is known to leave out a use, or that
//! would change an installed package.

use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;

use lsp_types::{
    PrepareRenameResponse, Range, RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};
use transpile::check::{Occurrence, Symbol, SymbolId, SymbolKind};
use transpile::syntax::{is_capital_name, is_value_name};

use super::analysis::{Analysis, Texts, identity};
use super::search::{Users, symbol_defined_at, users};
use super::{Answer, Workspace};

/// The edits to one file, by the offsets that they replace.
struct FileEdits {
    name: Rc<str>,
    text: Rc<str>,
    edits: BTreeMap<(usize, usize), (Range, String)>,
}

/// By the identity of the file.
type Edits = BTreeMap<String, FileEdits>;

pub fn prepare(
    workspace: &mut Workspace,
    asked: TextDocumentPositionParams,
) -> Answer<Option<PrepareRenameResponse>> {
    let (analysis, offset) = workspace.at(&asked)?;
    let (occurrence, _) = renamable(workspace, &analysis, offset)?;
    Ok(Some(PrepareRenameResponse::Range(analysis.range(occurrence.span))))
}

pub fn rename(workspace: &mut Workspace, asked: RenameParams) -> Answer<Option<WorkspaceEdit>> {
    let (analysis, offset) = workspace.at(&asked.text_document_position)?;
    let (occurrence, symbol) = renamable(workspace, &analysis, offset)?;
    let new = asked.new_name.as_str();
    check_spelling(symbol, new)?;
    let Users { found: users, obstacles, doubts } = users(workspace, &analysis, occurrence.symbol);
    if !obstacles.is_empty() {
        return Err(format!("`{}` cannot be renamed yet: {}", symbol.name, obstacles.join("; ")));
    }
    let edits = collect_edits(&users, symbol, new);
    if let Some(file) = edits.values().find(|file| is_installed(workspace, &file.name)) {
        return Err(format!("`{}` is used by an installed package, in {}", symbol.name, file.name));
    }
    let mut texts = workspace.texts();
    texts.extend(edits.iter().map(|(identity, file)| (identity.clone(), file.applied().into())));
    if !users.iter().all(|(user, id)| keeps_meaning(user, *id, &edits, &texts).unwrap_or(false)) {
        return Err(format!("`{new}` already means something where `{}` is used", symbol.name));
    }
    let changes = edits.into_values().map(|file| {
        let edits = file.edits.into_values().map(|(range, new_text)| TextEdit { range, new_text });
        let uri = workspace.uri_of(&own_name(&file.name));
        Ok((uri.ok_or_else(|| format!("{} cannot be edited", file.name))?, edits.collect()))
    });
    let edit = WorkspaceEdit::new(changes.collect::<Answer<_>>()?);
    if !doubts.is_empty() {
        workspace.warn(format!(
            "Some uses of `{}` may be left: {}",
            symbol.name,
            doubts.join("; ")
        ));
    }
    Ok(Some(edit))
}

fn renamable<'a>(
    workspace: &Workspace,
    analysis: &'a Analysis,
    offset: u32,
) -> Answer<(&'a Occurrence, &'a Symbol)> {
    let (index, occurrence) = analysis.occurrence_at(offset).ok_or("there is no name here")?;
    let symbol = &index.symbols[occurrence.symbol];
    let home = symbol.definition.map(|span| &*analysis.sources.files[span.file].name);
    match home.filter(|home| workspace.uri_of(home).is_some()) {
        None => Err(format!("`{}` belongs to the standard library", symbol.name)),
        Some(home) if is_installed(workspace, home) => {
            Err(format!("`{}` belongs to an installed package, in {home}", symbol.name))
        }
        Some(_) => Ok((occurrence, symbol)),
    }
}

/// Whether npm or Cargo put this file there. A package that the editor has open as a folder, or
/// that is only a link to a place in one, is the user's own.
fn is_installed(workspace: &Workspace, name: &str) -> bool {
    let real = identity(name);
    let root = workspace.root_of(Path::new(&real));
    let mut folders = Path::new(&real).ancestors().take_while(|&it| Some(it) != root.as_deref());
    let is_package_folder = |folder: &Path| {
        folder.ends_with("node_modules")
            || [".cargo-ok", ".cargo-checksum.json"]
                .iter()
                .any(|mark| crate::system::is_file(&folder.join(mark)))
    };
    folders.any(is_package_folder) || root.is_none() && is_in_node_modules(name)
}

fn is_in_node_modules(name: &str) -> bool {
    Path::new(name).ancestors().any(|folder| folder.ends_with("node_modules"))
}

/// The name under which the user knows a file of their own that is imported as a package.
fn own_name(name: &str) -> String {
    if is_in_node_modules(name) { identity(name) } else { name.to_owned() }
}

fn check_spelling(symbol: &Symbol, new: &str) -> Answer<()> {
    match symbol.kind {
        SymbolKind::Constructor | SymbolKind::Type | SymbolKind::Module
            if !is_capital_name(new) =>
        {
            Err(format!("`{new}` must be a name that starts with a capital"))
        }
        SymbolKind::Value | SymbolKind::Function | SymbolKind::Field if !is_value_name(new) => {
            Err(format!("`{new}` must be a name that is no keyword and starts with no capital"))
        }
        _ => Ok(()),
    }
}

fn collect_edits(users: &[(Rc<Analysis>, SymbolId)], symbol: &Symbol, new: &str) -> Edits {
    let mut edits = Edits::new();
    for (user, id) in users {
        for occurrence in user.index.iter().flat_map(|index| index.occurrences_of(*id)) {
            let replacement = match (occurrence.shorthand, symbol.kind) {
                (false, _) => new.to_owned(),
                (true, SymbolKind::Field) => format!("{new}: {}", symbol.name),
                (true, _) => format!("{}: {new}", symbol.name),
            };
            let (span, file) = (occurrence.span, &user.sources.files[occurrence.span.file]);
            let empty = || FileEdits {
                name: file.name.clone(),
                text: file.text.clone(),
                edits: BTreeMap::new(),
            };
            let file = edits.entry(identity(&file.name)).or_insert_with(empty);
            file.edits
                .insert((span.start as usize, span.end as usize), (user.range(span), replacement));
        }
    }
    edits
}

/// Whether, after the edits, the symbol has as many uses as before and there is no new error.
fn keeps_meaning(
    before: &Analysis,
    symbol: SymbolId,
    edits: &Edits,
    texts: &Texts,
) -> Option<bool> {
    let old_index = before.index.as_ref()?;
    let Symbol { definition, kind, name, .. } = &old_index.symbols[symbol];
    let definition = (*definition)?;
    let home = identity(&before.sources.files[definition.file].name);
    let offset = edits.get(&home)?.moved(definition.start as usize, name, *kind);
    let text = texts.get(&identity(before.name())).map_or(before.text(), |text| text);
    let after = Analysis::new(before.name(), text, texts);
    let renamed = symbol_defined_at(&after, &home, offset as u32, *kind)?;
    let errors =
        |analysis: &Analysis| analysis.diagnostics.iter().filter(|found| found.is_error()).count();
    let same_uses = after.index.as_ref()?.occurrences_of(renamed).count()
        == old_index.occurrences_of(symbol).count();
    Some(same_uses && errors(&after) <= errors(before))
}

impl FileEdits {
    fn applied(&self) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for (&(start, end), (_, replacement)) in &self.edits {
            text.extend([&self.text[done..start], replacement]);
            done = end;
        }
        text + &self.text[done..]
    }

    /// Where the new name stands that replaces the `old` one at `offset`.
    fn moved(&self, offset: usize, old: &str, kind: SymbolKind) -> usize {
        let earlier = self.edits.range(..(offset, 0));
        let start = earlier
            .fold(offset, |moved, ((start, end), (_, new))| moved + new.len() - (end - start));
        let own = self.edits.range((offset, 0)..).next();
        let expands_shorthand =
            kind != SymbolKind::Field && own.is_some_and(|(_, (_, new))| new.contains(':'));
        if expands_shorthand { start + old.len() + ": ".len() } else { start }
    }
}
