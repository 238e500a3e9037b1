//! The open documents, and the latest analysis of each.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use lsp_types::{
    DidChangeTextDocumentParams, DidOpenTextDocumentParams, TextDocumentPositionParams, Uri,
};
use serde_json::Value;
use url::Url;

use super::analysis::{Analysis, Texts, identity};
use super::{Answer, position};
use crate::files::sources_under;

pub struct Workspace {
    /// The folders that the editor has open.
    roots: Vec<PathBuf>,
    documents: BTreeMap<Uri, Document>,
}

struct Document {
    name: String,
    identity: String,
    version: i32,
    text: Rc<str>,
    analysis: Option<Rc<Analysis>>,
    published: bool,
}

impl Workspace {
    /// From the parameters of `initialize`.
    pub fn new(parameters: &Value) -> Self {
        let folders = parameters["workspaceFolders"].as_array().into_iter().flatten();
        let uris = folders.map(|folder| &folder["uri"]).chain([&parameters["rootUri"]]);
        let mut roots: Vec<_> = uris.filter_map(|uri| path_of(uri.as_str()?)).collect();
        roots.sort();
        roots.dedup();
        Workspace { roots, documents: BTreeMap::new() }
    }

    pub fn open(&mut self, opened: DidOpenTextDocumentParams) {
        let lsp_types::TextDocumentItem { uri, version, text, .. } = opened.text_document;
        let name = path_of(uri.as_str())
            .map_or_else(|| uri.to_string(), |path| path.to_string_lossy().into_owned());
        let (identity, text) = (identity(&name), unify_line_ends(&text).into());
        self.forget_readers_of(&identity);
        self.documents.insert(
            uri,
            Document { name, identity, version, text, analysis: None, published: false },
        );
    }

    pub fn change(&mut self, changed: DidChangeTextDocumentParams) {
        let Some(document) = self.documents.get_mut(&changed.text_document.uri) else { return };
        let mut text = document.text.to_string();
        for change in changed.content_changes {
            let (start, end) = change.range.map_or((0, text.len()), |range| {
                (position::offset(&text, range.start), position::offset(&text, range.end))
            });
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

    /// The names of the open documents, and of the sources in the editor's folders.
    pub fn all_files(&self) -> impl Iterator<Item = String> {
        let saved = self.roots.iter().flat_map(|root| sources_under(root)).flatten();
        let open = self.documents.values().map(|document| document.name.clone());
        open.chain(saved.map(|path| path.to_string_lossy().into_owned()))
    }

    /// The editor's own spelling if the file is open. The standard library's files have none.
    pub fn uri_of(&self, name: &str) -> Option<Uri> {
        let identity = identity(name);
        match self.documents.iter().find(|(_, document)| document.identity == identity) {
            Some((uri, _)) => Some(uri.clone()),
            None => Url::from_file_path(name)
                .ok()?
                .as_str()
                .replace('[', "%5B")
                .replace(']', "%5D")
                .parse()
                .ok(),
        }
    }
}

impl Document {
    fn forget(&mut self) {
        self.analysis = None;
        self.published = false;
    }
}

fn path_of(uri: &str) -> Option<PathBuf> {
    Url::parse(uri).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok()
}

/// Unlike `source::clean` this keeps a byte-order mark, which an editor that sends one counts.
fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
