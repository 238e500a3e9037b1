//! `lambdascript lsp`: the Language Server Protocol, over standard input and output.
//!
//! Every answer comes from the compiler's own parser and checker, run on the whole file. A change
//! only marks a document; it is checked when a request needs it or no message is waiting, so a burst
//! of keystrokes costs one check.

mod analysis;
mod completion;
mod diagnostics;
mod navigation;
mod position;
mod rename;
mod symbols;
mod workspace;

use std::panic::{AssertUnwindSafe, catch_unwind};

use clap::Args;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request;
use lsp_types::{PublishDiagnosticsParams, Uri};
use serde_json::{Value, json};

use crate::report::{Outcome, Stop};
use workspace::Workspace;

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
        let broken = |error: &dyn std::fmt::Display| {
            Stop::Problem(format!("the editor's connection broke: {error}"))
        };
        let (connection, threads) = Connection::stdio();
        let (id, parameters) = connection.initialize_start().map_err(|error| broken(&error))?;
        let mut server =
            Server { connection, workspace: Workspace::new(&parameters), shut_down: false };
        server.send(Response::new_ok(id, capabilities()));
        server.serve();
        let Server { shut_down, .. } = { server };
        threads.join().map_err(|error| broken(&error))?;
        if shut_down { Ok(()) } else { Err(broken(&"it ended without `shutdown`")) }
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
        },
    })
}

struct Server {
    connection: Connection,
    workspace: Workspace,
    shut_down: bool,
}

impl Server {
    fn serve(&mut self) {
        while let Ok(message) = self.connection.receiver.recv() {
            match message {
                Message::Request(request) => {
                    let id = request.id.clone();
                    let response = survive(|| self.answer(request)).unwrap_or_else(|| {
                        Response::new_err(
                            id,
                            ErrorCode::InternalError as i32,
                            "the compiler failed".into(),
                        )
                    });
                    self.send(response);
                }
                Message::Notification(notice) if notice.method == notification::Exit::METHOD => {
                    return;
                }
                Message::Notification(notice) => _ = self.observe(notice),
                Message::Response(_) => {}
            }
            while self.connection.receiver.is_empty()
                && !self.shut_down
                && let Some((uri, version)) = self.workspace.next_unpublished()
            {
                let diagnostics = survive(|| diagnostics::of_document(&mut self.workspace, &uri));
                self.publish(uri, diagnostics.unwrap_or_default(), Some(version));
            }
        }
    }

    fn answer(&mut self, request: Request) -> Response {
        use request::*;
        let refuse = |code: ErrorCode, why: &str| {
            Response::new_err(request.id.clone(), code as i32, why.into())
        };
        match request.method.as_str() {
            _ if self.shut_down => {
                refuse(ErrorCode::InvalidRequest, "the server has been shut down")
            }
            Shutdown::METHOD => {
                self.shut_down = true;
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
                self.with::<CodeActionRequest>(request, diagnostics::fixes)
            }
            method => refuse(ErrorCode::MethodNotFound, &format!("`{method}` is not supported")),
        }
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

    fn publish(&self, uri: Uri, diagnostics: Vec<lsp_types::Diagnostic>, version: Option<i32>) {
        let parameters = PublishDiagnosticsParams { uri, diagnostics, version };
        self.send(Notification::new(notification::PublishDiagnostics::METHOD.into(), parameters));
    }

    /// If the editor has gone, the next read ends the server.
    fn send(&self, message: impl Into<Message>) {
        _ = self.connection.sender.send(message.into());
    }
}

/// A bug in the compiler costs one answer and a line in the editor's log, not the server.
fn survive<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
