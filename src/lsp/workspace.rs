//! The open documents, and the latest analysis of each.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::{
    DidChangeTextDocumentParams, DidOpenTextDocumentParams, TextDocumentPositionParams, Uri,
};
use serde_json::Value;

use super::analysis::{Analysis, Texts, identity};
use super::uris::{self, path_of};
use super::{Answer, position};
use crate::files::real_path;

#[derive(Default)]
pub struct Workspace {
    /// The folders that the editor has open.
    roots: Vec<PathBuf>,
    documents: BTreeMap<Uri, Document>,
    /// For the editor to show, with the answer to the current request.
    warnings: Vec<String>,
}

struct Document {
    name: String,
    identity: String,
    version: i32,
    /// With `\n` for each line end, whatever `line_end` the editor has.
    text: Rc<str>,
    line_end: &'static str,
    analysis: Option<Rc<Analysis>>,
    published: bool,
}

impl Workspace {
    /// From the parameters of `initialize`.
    pub fn new(parameters: &Value) -> Self {
        let mut roots = paths_of(&parameters["workspaceFolders"]);
        roots.extend(parameters["rootUri"].as_str().and_then(path_of));
        roots.sort();
        roots.dedup();
        Workspace { roots, ..Workspace::default() }
    }

    pub fn change_roots(&mut self, event: &Value) {
        let removed = paths_of(&event["removed"]);
        self.roots.retain(|root| !removed.contains(root));
        self.roots.extend(paths_of(&event["added"]));
    }

    pub fn roots(&self) -> &[PathBuf] {
        &self.roots
    }

    /// The innermost of the editor's folders that holds the file with this real path.
    pub fn root_of(&self, file: &Path) -> Option<PathBuf> {
        self.roots.iter().map(|root| real_path(root)).filter(|root| file.starts_with(root)).max()
    }

    pub fn warn(&mut self, message: String) {
        self.warnings.push(message);
    }

    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    pub fn open(&mut self, opened: DidOpenTextDocumentParams) {
        let lsp_types::TextDocumentItem { uri, version, text, .. } = opened.text_document;
        let name = path_of(uri.as_str())
            .map_or_else(|| uri.to_string(), |path| path.to_string_lossy().into_owned());
        let line_end = first_line_end(&text).unwrap_or("\n");
        let (identity, text) = (identity(&name), unify_line_ends(&text).into());
        self.forget_readers_of(&identity);
        self.documents.insert(
            uri,
            Document { name, identity, version, text, line_end, analysis: None, published: false },
        );
    }

    pub fn change(&mut self, changed: DidChangeTextDocumentParams) {
        let Some(document) = self.documents.get_mut(&changed.text_document.uri) else { return };
        let mut text = document.text.to_string();
        for change in changed.content_changes {
            let (start, end) = change.range.map_or((0, text.len()), |range| {
                (position::offset(&text, range.start), position::offset(&text, range.end))
            });
            if !text[..start].contains('\n') && !text[end.max(start)..].contains('\n') {
                document.line_end = first_line_end(&change.text).unwrap_or(document.line_end);
            }
            text.replace_range(start..end.max(start), &unify_line_ends(&change.text));
        }
        document.text = text.into();
        document.version = changed.text_document.version;
        document.forget();
        let identity = document.identity.clone();
        self.forget_readers_of(&identity);
    }

    pub fn close(&mut self, uri: &Uri) {
        if let Some(document) = self.documents.remove(uri) {
            self.forget_readers_of(&document.identity);
        }
    }

    pub fn notice_saved_files(&mut self) {
        self.forget_where(Analysis::is_stale);
    }

    fn forget_readers_of(&mut self, identity: &str) {
        self.forget_where(|analysis| analysis.has_read(identity));
    }

    fn forget_where(&mut self, outdated: impl Fn(&Analysis) -> bool) {
        for document in self.documents.values_mut() {
            if document.analysis.as_deref().is_some_and(&outdated) {
                document.forget();
            }
        }
    }

    /// A document whose diagnostics the editor has not seen, and its version.
    pub fn next_unpublished(&mut self) -> Option<(Uri, i32)> {
        let (uri, document) =
            self.documents.iter_mut().find(|(_, document)| !document.published)?;
        document.published = true;
        Some((uri.clone(), document.version))
    }

    pub fn analysis(&mut self, uri: &Uri) -> Answer<Rc<Analysis>> {
        self.notice_saved_files();
        let texts = self.texts();
        let document =
            self.documents.get_mut(uri).ok_or_else(|| format!("{} is not open", uri.as_str()))?;
        let analyse = || Rc::new(Analysis::new(&document.name, &document.text, &texts));
        Ok(document.analysis.get_or_insert_with(analyse).clone())
    }

    /// The analysis of a document, and the offset of the cursor in it.
    pub fn at(&mut self, place: &TextDocumentPositionParams) -> Answer<(Rc<Analysis>, u32)> {
        let analysis = self.analysis(&place.text_document.uri)?;
        let offset = position::offset(analysis.text(), place.position);
        Ok((analysis, offset as u32))
    }

    pub fn texts(&self) -> Texts {
        self.documents
            .values()
            .map(|document| (document.identity.clone(), document.text.clone()))
            .collect()
    }

    pub fn open_files(&self) -> impl Iterator<Item = &str> {
        self.documents.values().map(|document| document.name.as_str())
    }

    /// `text`, to be put into a document.
    pub fn with_line_ends_of(&self, uri: &Uri, text: &str) -> String {
        text.replace('\n', self.documents.get(uri).map_or("\n", |document| document.line_end))
    }

    /// The editor's own spelling if the file is open. The standard library's files have none.
    pub fn uri_of(&self, name: &str) -> Option<Uri> {
        let identity = identity(name);
        match self.documents.iter().find(|(_, document)| document.identity == identity) {
            Some((uri, _)) => Some(uri.clone()),
            None => uris::of_path(name),
        }
    }
}

impl Document {
    fn forget(&mut self) {
        self.analysis = None;
        self.published = false;
    }
}

fn paths_of(folders: &Value) -> Vec<PathBuf> {
    let folders = folders.as_array().into_iter().flatten();
    folders.filter_map(|folder| path_of(folder["uri"].as_str()?)).collect()
}

fn first_line_end(text: &str) -> Option<&'static str> {
    let rest = &text[text.find(['\r', '\n'])?..];
    ["\r\n", "\r", "\n"].into_iter().find(|end| rest.starts_with(end))
}

/// Unlike `source::clean` this keeps a byte-order mark, which an editor that sends one counts.
fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
