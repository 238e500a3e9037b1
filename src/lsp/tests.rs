//! Running a `#[test]` from the editor, which is offered as a code lens and as a code action.
//!
//! The server runs the test itself, in the evaluator and on the text as the editor has it, so a
//! client needs no code of its own for this.

use lsp_server::{ErrorCode, Notification, RequestId, Response};
use lsp_types::notification::{LogMessage, Notification as _, ShowMessage};
use lsp_types::{CodeLens, CodeLensParams, Command, ExecuteCommandParams, MessageType, Range, Uri};
use serde_json::json;
use transpile::check::attributes::is_test;
use transpile::diagnostic::Diagnostic;
use transpile::source::{Sources, Span};
use transpile::syntax::ast::{DefinitionKind, Name, PatternKind};

use super::analysis::{Analysis, Texts};
use super::{Answer, Workspace, survive, transport};
use crate::system;
use crate::test::{self, Suite};

/// Its one argument is `{ uri, test }`. Without `test` it runs all of the document's.
pub const COMMAND: &str = "lambdascript.runTests";

pub fn lenses(workspace: &mut Workspace, asked: CodeLensParams) -> Answer<Option<Vec<CodeLens>>> {
    let uri = asked.text_document.uri;
    let analysis = workspace.analysis(&uri)?;
    let lens = |whole: Span, title: &str, test| CodeLens {
        range: analysis.range(Span { end: whole.start, ..whole }),
        command: Some(command(title.into(), &uri, test)),
        data: None,
    };
    let tests = Vec::from_iter(tests(&analysis));
    let each = tests.iter().map(|&(name, whole)| lens(whole, "Run test", Some(name)));
    let all = (tests.len() > 1).then(|| lens(tests[0].1, "Run all tests", None));
    Ok(Some(each.chain(all).collect()))
}

/// For editors that show no lenses: a command for each test on these lines.
pub fn actions(analysis: &Analysis, uri: &Uri, lines: Range) -> Vec<Command> {
    let is_near = |&(_, whole): &(&Name, Span)| {
        let whole = analysis.range(whole);
        whole.start.line <= lines.end.line && lines.start.line <= whole.end.line
    };
    let near = tests(analysis).filter(is_near);
    near.map(|(name, _)| command(format!("Run test `{}`", name.text), uri, Some(name))).collect()
}

/// The name of each test, and the place of its whole definition.
fn tests(analysis: &Analysis) -> impl Iterator<Item = (&Name, Span)> {
    analysis.definitions().iter().filter(|it| is_test(it)).filter_map(|definition| {
        let DefinitionKind::Let(binding) = &definition.kind else { return None };
        let PatternKind::Variable(name) = &*binding.head.pattern.kind else { return None };
        Some((name, definition.span))
    })
}

fn command(title: String, uri: &Uri, test: Option<&Name>) -> Command {
    let argument = json!({ "uri": uri, "test": test.map(|name| &*name.text) });
    Command { title, command: COMMAND.into(), arguments: Some(vec![argument]) }
}

/// Starts the tests, and answers request `id` when they end. Meanwhile the server goes on.
pub fn start(workspace: &mut Workspace, id: RequestId, asked: ExecuteCommandParams) -> Answer<()> {
    let argument = asked.arguments.first().filter(|_| asked.command == COMMAND);
    let uri = argument.and_then(|argument| argument["uri"].as_str()?.parse().ok());
    let uri: Uri = uri.ok_or_else(|| format!("the only command is `{COMMAND}`, with a `uri`"))?;
    let wanted = argument.and_then(|argument| argument["test"].as_str()).map(str::to_owned);
    let analysis = workspace.analysis(&uri)?;
    let (name, text) = (analysis.name().to_owned(), analysis.text().to_owned());
    // The compiler's data stays on one thread, so the document is checked again on the other.
    let texts = Vec::from_iter(workspace.texts().into_iter().map(|(id, it)| (id, it.to_string())));
    system::in_background(move || {
        let texts: Texts = texts.into_iter().map(|(id, text)| (id, text.into())).collect();
        let ran = survive(|| run(Analysis::new(&name, &text, &texts), wanted.as_deref()));
        answer(id, ran.unwrap_or_else(|| Err("the compiler failed".into())));
    });
    Ok(())
}

/// Whether each test passed, and its report.
fn run(analysis: Analysis, wanted: Option<&str>) -> Answer<Vec<(bool, String)>> {
    let Analysis { program, sources, diagnostics, .. } = analysis;
    let mut program = program.ok_or_else(|| first_error(&diagnostics, &sources))?;
    program.tests.retain(|test| wanted.is_none_or(|wanted| wanted == &*test.name));
    if program.tests.is_empty() {
        return Err("there is no such test".into());
    }
    let suite = Suite::new(program, sources, false);
    Ok(test::evaluate(&suite.map_err(|(errors, sources)| first_error(&errors, &sources))?, None))
}

fn first_error(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    let error = diagnostics.iter().find(|it| it.is_error()).expect("only an error stops a check");
    format!("an error must be mended first, at {}: {}", sources.locate(error.span), error.message)
}

fn answer(id: RequestId, ran: Answer<Vec<(bool, String)>>) {
    let results = match ran {
        Ok(results) => results,
        Err(why) => {
            return transport::send(Response::new_err(id, ErrorCode::RequestFailed as i32, why));
        }
    };
    let failures = Vec::from_iter(results.iter().filter(|it| !it.0).map(|it| it.1.as_str()));
    let (passed, failed) = (results.len() - failures.len(), failures.len());
    let message = match &results[..] {
        [(_, only)] => only.clone(),
        _ => [failures, vec![&format!("{passed} passed, {failed} failed")]].concat().join("\n\n"),
    };
    let kind = if failed == 0 { MessageType::INFO } else { MessageType::ERROR };
    // Some editors show a message on one line. Their log keeps its layout.
    for method in [ShowMessage::METHOD, LogMessage::METHOD] {
        transport::send(Notification::new(
            method.into(),
            json!({ "type": kind, "message": message }),
        ));
    }
    let result = json!({ "passed": passed, "failed": failed, "message": message });
    transport::send(Response::new_ok(id, result));
}
