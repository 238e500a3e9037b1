//! Inlay hints: the inferred type of each `let` and `bind`, spelt as the annotation would be.

use lsp_types::{InlayHint, InlayHintKind, InlayHintLabel, InlayHintParams};
use transpile::syntax::token::{Kind, Token};

use super::analysis::Analysis;
use super::{Answer, Workspace, position};

/// A longer type would push the code off the screen. Hovering shows all of it.
const MOST_CHARACTERS: usize = 60;

pub fn hints(workspace: &mut Workspace, asked: InlayHintParams) -> Answer<Option<Vec<InlayHint>>> {
    let analysis = workspace.analysis(&asked.text_document.uri)?;
    let [from, to] = [asked.range.start, asked.range.end]
        .map(|end| position::offset(analysis.text(), end) as u32);
    let names = analysis.tokens().windows(4).filter_map(|tokens| match tokens {
        [keyword, name, next, after] if (from..=to).contains(&name.end) => {
            let binds = matches!(keyword.kind, Kind::Let | Kind::Bind | Kind::Rec | Kind::Question);
            let is_annotated = next.kind == Kind::OpenBracket && after.kind != Kind::CloseBracket;
            let is_part = matches!(next.kind.spelling(), Some("::" | "@"));
            (binds && name.kind == Kind::Lower && !is_part && !is_annotated).then_some(name)
        }
        _ => None,
    });
    Ok(Some(names.filter_map(|name| hint(&analysis, name)).collect()))
}

fn hint(analysis: &Analysis, name: &Token) -> Option<InlayHint> {
    let ty = analysis.type_of_name_at(name.start)?;
    // What the checker could not work out is no type to show.
    if ty.contains('?') || ty == "_" {
        return None;
    }
    let end = analysis.range(analysis.span(name)).end;
    let shown = match ty.char_indices().nth(MOST_CHARACTERS) {
        Some((cut, _)) => format!("[{}…]", &ty[..cut]),
        None => format!("[{ty}]"),
    };
    Some(InlayHint {
        position: end,
        label: InlayHintLabel::String(shown),
        kind: Some(InlayHintKind::TYPE),
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: None,
        data: None,
    })
}
