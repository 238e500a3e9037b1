//! What a name means and where it stands: hover, definition, references and highlights.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use lsp_types::{
    DocumentHighlight, DocumentHighlightParams, GotoDefinitionParams, GotoDefinitionResponse,
    Hover, HoverContents, HoverParams, Location, MarkupContent, MarkupKind, ReferenceParams,
};
use transpile::check::{SymbolId, SymbolKind};
use transpile::driver::Loader;
use transpile::source::Span;
use transpile::syntax::ast::{Definition, DefinitionKind, File};

use super::analysis::{Analysis, Overlay, identity};
use super::{Answer, Workspace};

pub fn hover(workspace: &mut Workspace, asked: HoverParams) -> Answer<Option<Hover>> {
    let (analysis, offset) = workspace.at(&asked.text_document_position_params)?;
    let Some(index) = &analysis.index else { return Ok(None) };
    let code = |text: &str| format!("```lambdascript\n{text}\n```");
    let found = match index.occurrence_at(analysis.root, offset) {
        Some(occurrence) => {
            let doc = index.symbols[occurrence.symbol].doc.as_ref().map(|doc| format!("\n\n{doc}"));
            Some((
                occurrence.span,
                code(&index.describe(occurrence.symbol)) + &doc.unwrap_or_default(),
            ))
        }
        None if is_on_token(&analysis, offset) => {
            index.type_at(analysis.root, offset).map(|(span, ty)| (span, code(&ty)))
        }
        None => None,
    };
    Ok(found.map(|(span, text)| Hover {
        contents: HoverContents::Markup(markdown(text)),
        range: Some(analysis.range(span)),
    }))
}

fn is_on_token(analysis: &Analysis, offset: u32) -> bool {
    let tokens = analysis.parsed().map_or(&[][..], |parsed| &parsed.tokens);
    tokens
        .get(tokens.partition_point(|token| token.end <= offset))
        .is_some_and(|token| token.start <= offset)
}

pub fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

pub fn definition(
    workspace: &mut Workspace,
    asked: GotoDefinitionParams,
) -> Answer<Option<GotoDefinitionResponse>> {
    let (analysis, offset) = workspace.at(&asked.text_document_position_params)?;
    let declared = analysis
        .occurrence_at(offset)
        .and_then(|(index, found)| index.symbols[found.symbol].definition);
    let in_root =
        declared.filter(|span| span.file == analysis.root).map_or(offset, |span| span.start);
    let target = start_of_import_at(&analysis, in_root).or(declared);
    Ok(target
        .and_then(|span| location(workspace, &analysis, span))
        .map(GotoDefinitionResponse::Scalar))
}

/// The start of the file that the `import` at `offset` names.
fn start_of_import_at(analysis: &Analysis, offset: u32) -> Option<Span> {
    let DefinitionKind::Import { path, .. } = &definition_at(analysis, offset)?.kind else {
        return None;
    };
    Some(Span { file: analysis.imported(path)?, start: 0, end: 0 })
}

fn definition_at(analysis: &Analysis, offset: u32) -> Option<&Definition> {
    let File::Definitions(definitions) = &analysis.parsed()?.file else { return None };
    definitions
        .iter()
        .find(|definition| (definition.span.start..definition.span.end).contains(&offset))
}

pub fn location(workspace: &Workspace, analysis: &Analysis, span: Span) -> Option<Location> {
    Some(Location {
        uri: workspace.uri_of(&analysis.sources.files[span.file].name)?,
        range: analysis.range(span),
    })
}

pub fn highlights(
    workspace: &mut Workspace,
    asked: DocumentHighlightParams,
) -> Answer<Option<Vec<DocumentHighlight>>> {
    let (analysis, offset) = workspace.at(&asked.text_document_position_params)?;
    Ok(analysis.occurrence_at(offset).map(|(index, found)| {
        let spans = index.occurrences_of(found.symbol).map(|occurrence| occurrence.span);
        let here = spans.filter(|span| span.file == analysis.root);
        here.map(|span| DocumentHighlight { range: analysis.range(span), kind: None }).collect()
    }))
}

pub fn references(
    workspace: &mut Workspace,
    asked: ReferenceParams,
) -> Answer<Option<Vec<Location>>> {
    let (analysis, offset) = workspace.at(&asked.text_document_position)?;
    let Some((_, found)) = analysis.occurrence_at(offset) else { return Ok(None) };
    let mut locations = BTreeMap::new();
    for (user, symbol) in users(workspace, &analysis, found.symbol) {
        let Some(index) = &user.index else { continue };
        let unwanted =
            index.symbols[symbol].definition.filter(|_| !asked.context.include_declaration);
        let spans = index
            .occurrences_of(symbol)
            .map(|occurrence| occurrence.span)
            .filter(|span| Some(*span) != unwanted);
        for found in spans.filter_map(|span| location(workspace, &user, span)) {
            locations.insert((found.uri.to_string(), found.range.start), found);
        }
    }
    Ok(Some(locations.into_values().collect()))
}

/// `analysis` and those of the workspace's other files that may use `symbol`, each with its own id
/// for it. The definition's place is what they have in common.
pub fn users(
    workspace: &Workspace,
    analysis: &Rc<Analysis>,
    symbol: SymbolId,
) -> Vec<(Rc<Analysis>, SymbolId)> {
    let mut users = vec![(analysis.clone(), symbol)];
    let Some(wanted) = analysis.index.as_ref().map(|index| &index.symbols[symbol]) else {
        return users;
    };
    let Some(definition) = wanted.definition else { return users };
    let is_value = matches!(wanted.kind, SymbolKind::Value | SymbolKind::Function);
    if is_value && definition.file == analysis.root && !is_exported(analysis, definition) {
        return users;
    }
    let home = identity(&analysis.sources.files[definition.file].name);
    let texts = workspace.texts();
    let mut seen = BTreeSet::from([identity(analysis.name())]);
    for name in workspace.all_files().filter(|name| seen.insert(identity(name))) {
        let Ok(text) = Overlay::new(&texts).read(&name) else { continue };
        if text.contains(&*wanted.name) && text.contains("import") {
            let other = Analysis::new(&name, &text, &texts);
            let symbol = symbol_defined_at(&other, &home, definition.start, wanted.kind);
            users.extend(symbol.map(|symbol| (Rc::new(other), symbol)));
        }
    }
    users
}

/// Whether the value that the root file binds at `name` is `pub`.
fn is_exported(analysis: &Analysis, name: Span) -> bool {
    definition_at(analysis, name.start).is_some_and(|definition| match &definition.kind {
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
