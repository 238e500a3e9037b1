//! The outline of a document.

use lsp_types::{DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, SymbolKind};
use transpile::source::Span;
use transpile::syntax::ast::{Binding, Definition, DefinitionKind, ExprKind, File, Name, TypeBody};

use super::analysis::Analysis;
use super::{Answer, Workspace};

pub fn outline(
    workspace: &mut Workspace,
    asked: DocumentSymbolParams,
) -> Answer<Option<DocumentSymbolResponse>> {
    let analysis = workspace.analysis(&asked.text_document.uri)?;
    let mut symbols = Vec::new();
    match analysis.parsed().map(|parsed| &parsed.file) {
        Some(File::Definitions(definitions)) => {
            symbols
                .extend(definitions.iter().flat_map(|definition| defined(&analysis, definition)));
        }
        Some(File::Expression(expression)) => {
            let mut rest = expression;
            while let ExprKind::Bind { binding, body } = &*rest.kind {
                symbols.extend(bound(&analysis, binding, rest.span.to(binding.value.span)));
                rest = body;
            }
        }
        None => {}
    }
    Ok(Some(DocumentSymbolResponse::Nested(symbols)))
}

fn defined(analysis: &Analysis, definition: &Definition) -> Vec<DocumentSymbol> {
    let member = |name: &Name, kind| symbol(analysis, name, kind, name.span);
    let (name, kind, children) = match &definition.kind {
        DefinitionKind::Let(binding) => return bound(analysis, binding, definition.span),
        DefinitionKind::Import { name, .. } => (name, SymbolKind::MODULE, None),
        DefinitionKind::Extern { name, .. } => (name, SymbolKind::FUNCTION, None),
        DefinitionKind::Type { name, body: TypeBody::Alias(_), .. } => {
            (name, SymbolKind::TYPE_PARAMETER, None)
        }
        DefinitionKind::Type { name, body: TypeBody::Variants(variants), .. } => {
            let variants = variants
                .iter()
                .filter_map(|variant| member(&variant.name, SymbolKind::ENUM_MEMBER));
            (name, SymbolKind::ENUM, Some(variants.collect()))
        }
        DefinitionKind::Type { name, body: TypeBody::Record(fields), .. } => {
            let fields = fields.iter().filter_map(|field| member(&field.name, SymbolKind::FIELD));
            (name, SymbolKind::STRUCT, Some(fields.collect()))
        }
    };
    Vec::from_iter(
        symbol(analysis, name, kind, definition.span)
            .map(|symbol| DocumentSymbol { children, ..symbol }),
    )
}

/// Each name in the head of a binding.
fn bound(analysis: &Analysis, binding: &Binding, whole: Span) -> Vec<DocumentSymbol> {
    let is_function = !binding.parameters.is_empty()
        || matches!(*binding.value.kind, ExprKind::Function { .. } | ExprKind::Selector(_));
    let kind = if is_function { SymbolKind::FUNCTION } else { SymbolKind::CONSTANT };
    let mut names = Vec::new();
    binding.head.pattern.each_name(&mut |name| names.push(name));
    names.into_iter().filter_map(|name| symbol(analysis, name, kind, whole)).collect()
}

/// None for a name that has not been typed yet: editors refuse an empty one.
#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn symbol(
    analysis: &Analysis,
    name: &Name,
    kind: SymbolKind,
    whole: Span,
) -> Option<DocumentSymbol> {
    (!name.text.is_empty()).then(|| DocumentSymbol {
        name: name.text.to_string(),
        detail: analysis.type_of_name_at(name.span.start),
        kind,
        tags: None,
        deprecated: None,
        range: analysis.range(whole),
        selection_range: analysis.range(name.span),
        children: None,
    })
}
