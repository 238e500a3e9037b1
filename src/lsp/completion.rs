//! Completion of names, keywords, fields and the members of modules.

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse, Documentation,
};
use transpile::check::{Index, SymbolId, SymbolKind};
use transpile::syntax::Parsed;
use transpile::syntax::token::{KEYWORDS, Kind, Token};

use super::analysis::Analysis;
use super::navigation::markdown;
use super::{Answer, Workspace};

const PLACEHOLDER: &str = "_placeholder";

/// Offers all that can stand at the cursor. The editor filters it by what has been typed.
pub fn complete(
    workspace: &mut Workspace,
    asked: CompletionParams,
) -> Answer<Option<CompletionResponse>> {
    let (mut analysis, offset) = workspace.at(&asked.text_document_position)?;
    // Scopes end with their last token, so a cursor after a space needs a name to stand on. And
    // `in` may be the start of `index`.
    let (before, after) = analysis.text().split_at(offset as usize);
    let word = before.rsplit(|letter: char| !letter.is_alphanumeric()).next().unwrap_or("");
    let needs_name = before.ends_with(char::is_whitespace)
        || KEYWORDS.iter().any(|(keyword, _)| *keyword == word);
    if needs_name && !after.starts_with(char::is_alphabetic) {
        let text = format!("{before}{PLACEHOLDER} {after}");
        analysis = Analysis::new(analysis.name(), &text, &workspace.texts()).into();
    }
    let (Some(index), Some(parsed)) = (&analysis.index, analysis.parsed()) else { return Ok(None) };
    let text = |token: &Token| &analysis.text()[token.start as usize..token.end as usize];
    let items = |symbols: Vec<SymbolId>| {
        symbols.into_iter().map(|symbol| item(index, symbol)).collect::<Vec<_>>()
    };
    let offered = match before_word(parsed, offset) {
        _ if is_in_comment(parsed, analysis.text(), offset) => Vec::new(),
        [.., last] if last.end > offset => Vec::new(),
        [.., last]
            if last.end == offset
                && matches!(last.kind, Kind::Invalid | Kind::Int | Kind::ThreeDots) =>
        {
            Vec::new()
        }
        [.., module @ Token { kind: Kind::Upper, .. }, Token { kind: Kind::Dot, .. }] => {
            items(index.members_of(text(module)))
        }
        [.., dot @ Token { kind: Kind::Dot, .. }] => items(index.fields_after(dot.start)),
        _ => items(index.names_in_scope(offset)).into_iter().chain(keywords()).collect(),
    };
    Ok(Some(CompletionResponse::Array(offered)))
}

/// The tokens that start before the cursor, but for the word that is being typed.
fn before_word(parsed: &Parsed, offset: u32) -> &[Token] {
    let before = &parsed.tokens[..parsed.tokens.partition_point(|token| token.start < offset)];
    let is_word = |kind: Kind| {
        matches!(kind, Kind::Lower | Kind::Upper | Kind::Underscore) || kind.is_keyword()
    };
    match before {
        [earlier @ .., last] if last.end >= offset && is_word(last.kind) => earlier,
        _ => before,
    }
}

fn is_in_comment(parsed: &Parsed, text: &str, offset: u32) -> bool {
    let last =
        parsed.comments[..parsed.comments.partition_point(|comment| comment.start < offset)].last();
    last.is_some_and(|comment| {
        offset < comment.end + u32::from(text[comment.start as usize..].starts_with("//"))
    })
}

fn item(index: &Index, id: SymbolId) -> CompletionItem {
    let symbol = &index.symbols[id];
    CompletionItem {
        label: symbol.name.to_string(),
        kind: Some(match symbol.kind {
            SymbolKind::Value => CompletionItemKind::VARIABLE,
            SymbolKind::Function => CompletionItemKind::FUNCTION,
            SymbolKind::Constructor => CompletionItemKind::ENUM_MEMBER,
            SymbolKind::Field => CompletionItemKind::FIELD,
            SymbolKind::Type => CompletionItemKind::STRUCT,
            SymbolKind::Module => CompletionItemKind::MODULE,
        }),
        detail: Some(index.describe(id)),
        documentation: symbol
            .doc
            .as_ref()
            .map(|doc| Documentation::MarkupContent(markdown(doc.to_string()))),
        ..Default::default()
    }
}

fn keywords() -> impl Iterator<Item = CompletionItem> {
    KEYWORDS.iter().map(|(word, _)| CompletionItem {
        label: (*word).into(),
        kind: Some(CompletionItemKind::KEYWORD),
        ..Default::default()
    })
}
