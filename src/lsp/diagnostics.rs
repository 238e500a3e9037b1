//! What is wrong with a document, and the edits that mend it: quick fixes and formatting.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, DiagnosticRelatedInformation,
    DiagnosticSeverity, DocumentFormattingParams, TextEdit, Uri, WorkspaceEdit,
};
use transpile::diagnostic::Diagnostic;
use transpile::source::Span;
use transpile::syntax::ast::DefinitionKind;
use transpile::testing;

use super::analysis::Analysis;
use super::navigation::location;
use super::{Answer, Workspace, tests};
use crate::back_end::{self, BackEnd};

/// More than anyone reads, and few enough to send at each keystroke.
const MOST_PUBLISHED: usize = 200;

pub fn of_document(workspace: &mut Workspace, uri: &Uri) -> Vec<lsp_types::Diagnostic> {
    let Ok(analysis) = workspace.analysis(uri) else { return Vec::new() };
    let (mut own, imported): (Vec<_>, Vec<_>) =
        analysis.diagnostics.iter().partition(|diagnostic| diagnostic.span.file == analysis.root);
    own.sort_by_key(|diagnostic| !diagnostic.is_error());
    let mut imported: Vec<_> =
        imported.into_iter().filter(|diagnostic| diagnostic.is_error()).collect();
    imported.dedup_by_key(|error| error.span.file);
    let imported = imported
        .into_iter()
        .map(|error| convert(workspace, &analysis, &at_import(&analysis, error)));
    let own = own.into_iter().map(|diagnostic| convert(workspace, &analysis, diagnostic));
    imported.chain(own).chain(refusals(workspace, &analysis)).take(MOST_PUBLISHED).collect()
}

/// What the checker accepts, but the test runner or a back end would not. The latter is only a hint,
/// as the file may be meant for the other back end, or only for importing.
fn refusals(workspace: &Workspace, analysis: &Analysis) -> Vec<lsp_types::Diagnostic> {
    let Some(program) = &analysis.program else { return Vec::new() };
    let of_tests = testing::refusals(program, &analysis.sources);
    let mut found = Vec::from_iter(of_tests.iter().map(|it| convert(workspace, analysis, it)));
    if program.exports.is_empty() && program.exported_types.is_empty() && program.externs.is_empty()
    {
        return found;
    }
    for (back_end, mut refusal) in back_end::refusals(program, &BackEnd::ALL) {
        if refusal.span.file == analysis.root {
            let who = back_end
                .map_or("each back end".into(), |it| format!("the {} back end", it.language()));
            refusal.message = format!("{who} would refuse this: {}", refusal.message);
            let severity = Some(DiagnosticSeverity::HINT);
            found
                .push(lsp_types::Diagnostic { severity, ..convert(workspace, analysis, &refusal) });
        }
    }
    found
}

/// An error in another file is shown on the `import` that leads to it, or else on the first one.
fn at_import(analysis: &Analysis, error: &Diagnostic) -> Diagnostic {
    let imports = analysis.definitions().iter().filter_map(|definition| match &definition.kind {
        DefinitionKind::Import { path, path_span, .. } => {
            Some((analysis.imported(path), *path_span))
        }
        _ => None,
    });
    let nearest = imports.min_by_key(|(file, _)| *file != Some(error.span.file));
    let span = nearest.map_or(Span { file: analysis.root, start: 0, end: 0 }, |(_, span)| span);
    let message = format!("{}: {}", analysis.sources.locate(error.span), error.message);
    Diagnostic::error(span, message).label(error.span, &error.message)
}

fn convert(
    workspace: &Workspace,
    analysis: &Analysis,
    diagnostic: &Diagnostic,
) -> lsp_types::Diagnostic {
    let (here, elsewhere): (Vec<_>, Vec<_>) =
        diagnostic.labels.iter().partition(|(span, _)| *span == diagnostic.span);
    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(here.into_iter().map(|(_, text)| text.clone()));
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    let related = elsewhere.into_iter().filter_map(|(span, text)| {
        Some(DiagnosticRelatedInformation {
            location: location(workspace, analysis, *span)?,
            message: text.clone(),
        })
    });
    lsp_types::Diagnostic {
        range: analysis.range(diagnostic.span),
        severity: Some(if diagnostic.is_error() {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        source: Some("lambdascript".into()),
        message: lines.join("\n"),
        related_information: Some(related.collect()),
        ..Default::default()
    }
}

/// The fixes of the diagnostics on the lines that the editor asks about, and the tests there.
pub fn actions(
    workspace: &mut Workspace,
    asked: CodeActionParams,
) -> Answer<Option<CodeActionResponse>> {
    let uri = asked.text_document.uri;
    let analysis = workspace.analysis(&uri)?;
    let actions = analysis.diagnostics.iter().filter_map(|diagnostic| {
        let fix = diagnostic.fix.as_ref().filter(|fix| fix.span.file == analysis.root)?;
        let (marked, edited) = (analysis.range(diagnostic.span), analysis.range(fix.span));
        let near = marked.start.line.min(edited.start.line) <= asked.range.end.line
            && asked.range.start.line <= marked.end.line.max(edited.end.line);
        let new_text = workspace.with_line_ends_of(&uri, &fix.replacement);
        let edit = TextEdit { range: edited, new_text };
        near.then(|| CodeAction {
            title: fix.title.clone(),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![convert(workspace, &analysis, diagnostic)]),
            edit: Some(WorkspaceEdit::new([(uri.clone(), vec![edit])].into())),
            ..Default::default()
        })
    });
    let tests = asked.context.only.is_none().then(|| tests::actions(&analysis, &uri, asked.range));
    let tests = tests.into_iter().flatten().map(Into::into);
    Ok(Some(actions.map(Into::into).chain(tests).take(MOST_PUBLISHED).collect()))
}

/// No edit for a document that does not parse, so that saving it raises no second complaint.
pub fn format(
    workspace: &mut Workspace,
    asked: DocumentFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
    let analysis = workspace.analysis(&asked.text_document.uri)?;
    let formatted = analysis
        .parsed()
        .and_then(|_| transpile::format::format(&analysis.sources, analysis.root).ok());
    let in_place = |edit: TextEdit| TextEdit {
        new_text: workspace.with_line_ends_of(&asked.text_document.uri, &edit.new_text),
        ..edit
    };
    Ok(formatted.map(|new| changed_lines(&analysis, &new).into_iter().map(in_place).collect()))
}

/// Leaves out the lines that stay at either end, which keeps the editor's cursor and marks there.
fn changed_lines(analysis: &Analysis, new: &str) -> Option<TextEdit> {
    fn common<'a>(old: impl Iterator<Item = &'a str>, new: impl Iterator<Item = &'a str>) -> usize {
        old.zip(new).take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
    }
    let old = analysis.text();
    let head = common(old.split_inclusive('\n'), new.split_inclusive('\n'));
    let tail =
        common(old[head..].split_inclusive('\n').rev(), new[head..].split_inclusive('\n').rev());
    let span = Span { file: analysis.root, start: head as u32, end: (old.len() - tail) as u32 };
    (old != new).then(|| TextEdit {
        range: analysis.range(span),
        new_text: new[head..new.len() - tail].into(),
    })
}
