//! What a name means and where it stands: hover, definition, references and highlights.

use std::collections::BTreeMap;

use lsp_types::{
    DocumentHighlight, DocumentHighlightParams, GotoDefinitionParams, GotoDefinitionResponse,
    Hover, HoverContents, HoverParams, Location, MarkupContent, MarkupKind, ReferenceParams,
};
use transpile::source::Span;
use transpile::syntax::ast::DefinitionKind;

use super::analysis::Analysis;
use super::search::users;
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
    let tokens = analysis.tokens();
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
    let DefinitionKind::Import { path, .. } = &analysis.definition_at(offset)?.kind else {
        return None;
    };
    Some(Span { file: analysis.imported(path)?, start: 0, end: 0 })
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
    for (user, symbol) in users(workspace, &analysis, found.symbol).found {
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
