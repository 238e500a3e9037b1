//! One run of the checker on a file and its imports.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use transpile::check::{Index, Occurrence};
use transpile::core::Program;
use transpile::diagnostic::Diagnostic;
use transpile::driver::{self, Language, Loader};
use transpile::source::{FileId, Sources, Span};
use transpile::syntax::ast::{Definition, File};
use transpile::syntax::token::Token;
use transpile::syntax::{self, Parsed};

use super::position;
use crate::files::Files;

/// Text that stands in for what is saved, by the identity of its file.
pub type Texts = HashMap<String, Rc<str>>;

pub struct Analysis {
    pub sources: Sources,
    pub root: FileId,
    pub diagnostics: Vec<Diagnostic>,
    /// None after an error.
    pub program: Option<Program>,
    /// Only LambdaScript has one; the other languages get diagnostics alone.
    pub index: Option<Index>,
    parsed: OnceCell<Parsed>,
    /// The identities of the imports, also of those that could not be read.
    imports: Vec<String>,
    saved: Files,
}

impl Analysis {
    pub fn new(name: &str, text: &str, texts: &Texts) -> Self {
        let mut sources = Sources::default();
        let root = sources.add(name, text);
        let language = Language::of_file(name);
        let options = driver::Options {
            language,
            index: language == Language::LambdaScript,
            tests: true,
            ..Default::default()
        };
        let mut overlay = Overlay::new(texts);
        let checked = driver::check(&mut sources, root, &mut overlay, &options);
        Analysis {
            sources,
            root,
            diagnostics: checked.diagnostics,
            program: checked.program,
            index: checked.index,
            parsed: OnceCell::new(),
            imports: overlay.asked_for,
            saved: overlay.saved,
        }
    }

    pub fn name(&self) -> &str {
        &self.sources.files[self.root].name
    }

    pub fn text(&self) -> &str {
        &self.sources.files[self.root].text
    }

    pub fn parsed(&self) -> Option<&Parsed> {
        let parse = || self.parsed.get_or_init(|| syntax::parse(&self.sources, self.root));
        (Language::of_file(self.name()) == Language::LambdaScript).then(parse)
    }

    pub fn tokens(&self) -> &[Token] {
        self.parsed().map_or(&[], |parsed| &parsed.tokens)
    }

    pub fn span(&self, token: &Token) -> Span {
        Span { file: self.root, start: token.start, end: token.end }
    }

    pub fn definitions(&self) -> &[Definition] {
        match self.parsed().map(|parsed| &parsed.file) {
            Some(File::Definitions(definitions)) => definitions,
            _ => &[],
        }
    }

    pub fn definition_at(&self, offset: u32) -> Option<&Definition> {
        self.definitions().iter().find(|it| (it.span.start..it.span.end).contains(&offset))
    }

    /// The type of the value, constructor or field that is named at `offset`.
    pub fn type_of_name_at(&self, offset: u32) -> Option<String> {
        let (index, found) = self.occurrence_at(offset)?;
        Some(index.describe(found.symbol).split_once(" : ")?.1.to_owned())
    }

    pub fn range(&self, span: Span) -> lsp_types::Range {
        position::range(&self.sources, span)
    }

    /// The name under the cursor, or right before it.
    pub fn occurrence_at(&self, offset: u32) -> Option<(&Index, &Occurrence)> {
        let index = self.index.as_ref()?;
        Some((index, index.occurrence_at(self.root, offset)?))
    }

    /// The file that the root imports as `path`.
    pub fn imported(&self, path: &str) -> Option<FileId> {
        self.file(&identity(&Files::default().resolve(self.name(), path)))
    }

    pub fn file(&self, wanted: &str) -> Option<FileId> {
        self.sources.files.iter().find(|(_, file)| identity(&file.name) == wanted).map(|(id, _)| id)
    }

    pub fn has_read(&self, identity: &str) -> bool {
        self.imports.iter().any(|import| import == identity)
    }

    /// Whether an import that is not open has changed on disk.
    pub fn is_stale(&self) -> bool {
        self.saved.have_changed()
    }
}

/// Equal for all names of one file.
pub fn identity(name: &str) -> String {
    Files::default().identity(name)
}

/// Reads a file as the editor has it, or else as it is saved.
pub struct Overlay<'a> {
    texts: &'a Texts,
    saved: Files,
    asked_for: Vec<String>,
}

impl<'a> Overlay<'a> {
    pub fn new(texts: &'a Texts) -> Self {
        Overlay { texts, saved: Files::default(), asked_for: Vec::new() }
    }
}

impl Loader for Overlay<'_> {
    fn read(&mut self, name: &str) -> Result<String, String> {
        let identity = identity(name);
        let open = self.texts.get(&identity);
        self.asked_for.push(identity);
        open.map_or_else(|| self.saved.read(name), |text| Ok(text.to_string()))
    }

    fn identity(&mut self, name: &str) -> String {
        identity(name)
    }
}
