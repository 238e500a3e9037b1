//! `lambdascript lsp`: the Language Server Protocol, over standard input and output.
//!
//! Every answer comes from the compiler's own parser and checker, run on the whole file. A change
//! only marks a document; it is checked when a request needs it or the editor pauses, so a burst
//! of keystrokes costs one check.

mod analysis;
mod completion;
mod diagnostics;
mod inlay;
mod navigation;
mod position;
mod rename;
mod search;
mod signature;
mod symbols;
mod tests;
mod transport;
mod uris;
mod workspace;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use clap::Args;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request;
use lsp_types::{PublishDiagnosticsParams, Uri};
use serde_json::{Value, json};

use crate::report::{Outcome, Stop};
use transport::Transport;
use workspace::Workspace;

/// A pause this long ends a burst of changes. It is too short for anyone to see.
const PAUSE: Duration = Duration::from_millis(8);

/// Run the language server for an editor, over standard input and output
#[derive(Args, Debug)]
pub struct Lsp {
    /// Some clients pass this; it is the only transport
    #[arg(long, hide = true)]
    stdio: bool,
}

/// The result of a request, or a refusal for the editor to show.
type Answer<T> = Result<T, String>;

impl Lsp {
    pub fn run(&self) -> Outcome {
        let transport = Transport::standard_streams();
        let mut server = Server { transport, workspace: Workspace::default(), stage: Stage::New };
        server.serve();
        match server.stage {
            Stage::ShutDown => Ok(()),
            _ => Err(Stop::Problem("the editor's connection ended without `shutdown`".into())),
        }
    }
}

fn capabilities() -> Value {
    json!({
        "serverInfo": { "name": "lambdascript", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL, "save": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "completionProvider": { "triggerCharacters": ["."] },
            "documentSymbolProvider": true,
            "renameProvider": { "prepareProvider": true },
            "documentFormattingProvider": true,
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            "codeLensProvider": {},
            "executeCommandProvider": { "commands": [tests::COMMAND] },
            "inlayHintProvider": true,
            "signatureHelpProvider": { "triggerCharacters": [" ", "("] },
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        },
    })
}

struct Server {
    transport: Transport,
    workspace: Workspace,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    New,
    Running { can_watch_files: bool },
    ShutDown,
}

impl Server {
    fn serve(&mut self) {
        while let Some(message) = self.transport.receive() {
            match message {
                Message::Request(request) => {
                    let id = request.id.clone();
                    let response = survive(|| self.answer(request)).unwrap_or_else(|| {
                        let code = ErrorCode::InternalError as i32;
                        Some(Response::new_err(id, code, "the compiler failed".into()))
                    });
                    for message in self.workspace.take_warnings() {
                        let shown =
                            json!({ "type": lsp_types::MessageType::WARNING, "message": message });
                        self.send(Notification::new(
                            notification::ShowMessage::METHOD.into(),
                            shown,
                        ));
                    }
                    response.into_iter().for_each(|response| self.send(response));
                }
                Message::Notification(notice) if notice.method == notification::Exit::METHOD => {
                    return;
                }
                Message::Notification(notice) => _ = self.observe(notice),
                Message::Response(_) => {}
            }
            while self.stage != Stage::ShutDown
                && self.transport.stays_quiet(PAUSE)
                && let Some((uri, version)) = self.workspace.next_unpublished()
            {
                let diagnostics = survive(|| diagnostics::of_document(&mut self.workspace, &uri));
                self.publish(uri, diagnostics.unwrap_or_default(), Some(version));
            }
        }
    }

    /// None if the answer will be sent later.
    fn answer(&mut self, request: Request) -> Option<Response> {
        use request::*;
        let refuse = |code: ErrorCode, why: &str| {
            Response::new_err(request.id.clone(), code as i32, why.into())
        };
        Some(match request.method.as_str() {
            _ if self.stage == Stage::ShutDown => {
                refuse(ErrorCode::InvalidRequest, "the server has been shut down")
            }
            Initialize::METHOD => {
                let watching =
                    &request.params["capabilities"]["workspace"]["didChangeWatchedFiles"];
                self.stage =
                    Stage::Running { can_watch_files: watching["dynamicRegistration"] == true };
                self.workspace = Workspace::new(&request.params);
                Response::new_ok(request.id, capabilities())
            }
            _ if self.stage == Stage::New => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            _ if self.transport.is_cancelled(&request.id) => {
                refuse(ErrorCode::RequestCanceled, "the editor took the request back")
            }
            Shutdown::METHOD => {
                self.stage = Stage::ShutDown;
                Response::new_ok(request.id, ())
            }
            HoverRequest::METHOD => self.with::<HoverRequest>(request, navigation::hover),
            GotoDefinition::METHOD => self.with::<GotoDefinition>(request, navigation::definition),
            References::METHOD => self.with::<References>(request, navigation::references),
            DocumentHighlightRequest::METHOD => {
                self.with::<DocumentHighlightRequest>(request, navigation::highlights)
            }
            Completion::METHOD => self.with::<Completion>(request, completion::complete),
            DocumentSymbolRequest::METHOD => {
                self.with::<DocumentSymbolRequest>(request, symbols::outline)
            }
            PrepareRenameRequest::METHOD => {
                self.with::<PrepareRenameRequest>(request, rename::prepare)
            }
            Rename::METHOD => self.with::<Rename>(request, rename::rename),
            Formatting::METHOD => self.with::<Formatting>(request, diagnostics::format),
            CodeActionRequest::METHOD => {
                self.with::<CodeActionRequest>(request, diagnostics::actions)
            }
            InlayHintRequest::METHOD => self.with::<InlayHintRequest>(request, inlay::hints),
            SignatureHelpRequest::METHOD => {
                self.with::<SignatureHelpRequest>(request, signature::help)
            }
            CodeLensRequest::METHOD => self.with::<CodeLensRequest>(request, tests::lenses),
            ExecuteCommand::METHOD => match serde_json::from_value(request.params) {
                Ok(asked) => match tests::start(&mut self.workspace, request.id.clone(), asked) {
                    Ok(()) => return None,
                    Err(why) => refuse(ErrorCode::RequestFailed, &why),
                },
                Err(error) => refuse(ErrorCode::InvalidParams, &error.to_string()),
            },
            method => refuse(ErrorCode::MethodNotFound, &format!("`{method}` is not supported")),
        })
    }

    fn with<R: request::Request>(
        &mut self,
        request: Request,
        handler: fn(&mut Workspace, R::Params) -> Answer<R::Result>,
    ) -> Response {
        let parameters = serde_json::from_value(request.params);
        match parameters.map(|parameters| handler(&mut self.workspace, parameters)) {
            Ok(Ok(result)) => Response::new_ok(request.id, result),
            Ok(Err(refusal)) => {
                Response::new_err(request.id, ErrorCode::RequestFailed as i32, refusal)
            }
            Err(error) => {
                Response::new_err(request.id, ErrorCode::InvalidParams as i32, error.to_string())
            }
        }
    }

    /// A notification has no reply, so a malformed one is dropped.
    fn observe(&mut self, notice: Notification) -> serde_json::Result<()> {
        use notification::*;
        match notice.method.as_str() {
            Initialized::METHOD if self.stage == (Stage::Running { can_watch_files: true }) => {
                self.watch_files()
            }
            DidChangeWorkspaceFolders::METHOD => {
                self.workspace.change_roots(&notice.params["event"])
            }
            DidOpenTextDocument::METHOD => {
                self.workspace.open(serde_json::from_value(notice.params)?)
            }
            DidChangeTextDocument::METHOD => {
                self.workspace.change(serde_json::from_value(notice.params)?)
            }
            DidCloseTextDocument::METHOD => {
                let closed: lsp_types::DidCloseTextDocumentParams =
                    serde_json::from_value(notice.params)?;
                self.workspace.close(&closed.text_document.uri);
                self.publish(closed.text_document.uri, Vec::new(), None);
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                self.workspace.notice_saved_files()
            }
            _ => {}
        }
        Ok(())
    }

    /// Asks to be told when a file that may be imported changes outside the editor.
    fn watch_files(&self) {
        let registrations = json!({ "registrations": [{
            "id": "sources",
            "method": notification::DidChangeWatchedFiles::METHOD,
            "registerOptions": { "watchers": [{ "globPattern": "**/*.ls" }] },
        }] });
        let method = <request::RegisterCapability as request::Request>::METHOD;
        self.send(Request::new(0.into(), method.into(), registrations));
    }

    fn publish(&self, uri: Uri, diagnostics: Vec<lsp_types::Diagnostic>, version: Option<i32>) {
        let parameters = PublishDiagnosticsParams { uri, diagnostics, version };
        self.send(Notification::new(notification::PublishDiagnostics::METHOD.into(), parameters));
    }

    fn send(&self, message: impl Into<Message>) {
        self.transport.send(message);
    }
}

/// A bug in the compiler costs one answer and a line in the editor's log, not the server.
fn survive<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
