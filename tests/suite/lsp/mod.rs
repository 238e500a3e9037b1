//! The language server, over its standard input and output.
//!
//! In the texts here `§` marks the cursor.

mod completion;
mod diagnostics;
mod hints;
mod navigation;
mod protocol;
mod rename;
mod testing;

use std::collections::HashMap;
use std::io::{BufReader, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use url::Url;

use crate::support::{Folder, lambdascript};

const TAX: (&str, &str) = (
    "my tax é.ls",
    "pub type Rule = { percent: int }\n/// The usual rate.\npub let rate <- { percent: 20 }\nlet hidden <- 0",
);

/// Plays the editor.
struct Editor {
    folder: Folder,
    server: Child,
    messages: Receiver<Message>,
    /// By URI, the last published.
    diagnostics: HashMap<String, Value>,
    /// The server's requests and notifications so far, each as its method and parameters.
    heard: Vec<(String, Value)>,
    texts: HashMap<String, String>,
    /// The document and the position, as requests name them.
    cursor: Value,
}

impl Editor {
    /// Starts a server on a folder that holds the `saved` files.
    fn new(saved: &[(&str, &str)]) -> Self {
        Editor::offering(json!({}), saved)
    }

    fn offering(capabilities: Value, saved: &[(&str, &str)]) -> Self {
        let mut server =
            lambdascript().arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            while let Ok(Some(message)) = Message::read(&mut output) {
                _ = sender.send(message);
            }
        });
        let (folder, diagnostics, texts) = (Folder::with(saved), HashMap::new(), HashMap::new());
        let mut editor = Editor {
            folder,
            server,
            messages,
            diagnostics,
            heard: Vec::new(),
            texts,
            cursor: Value::Null,
        };
        editor
            .request(
                "initialize",
                json!({ "rootUri": editor.uri(""), "capabilities": capabilities }),
            )
            .unwrap();
        editor.notify("initialized", json!({}));
        editor
    }

    /// With `text` open as `main.ls`, beside the saved file `TAX`.
    fn editing(text: &str) -> Self {
        let mut editor = Editor::new(&[TAX]);
        editor.open("main.ls", text);
        editor
    }

    fn uri(&self, name: &str) -> String {
        Url::from_file_path(self.folder.path().join(name)).unwrap().into()
    }

    fn open(&mut self, name: &str, marked: &str) {
        let (uri, text) = (self.uri(name), marked.replace('§', ""));
        let before = marked.split('§').next().unwrap();
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": character });
        self.cursor = json!({ "textDocument": { "uri": uri }, "position": position });
        let document =
            json!({ "uri": uri, "languageId": "lambdascript", "version": 1, "text": text });
        self.diagnostics.remove(&uri);
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.texts.insert(uri, text);
    }

    fn notify(&mut self, method: &str, parameters: Value) {
        let notification = Message::from(Notification::new(method.into(), parameters));
        notification.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn request(&mut self, method: &str, parameters: Value) -> Result<Value, String> {
        let request = Message::from(Request::new(1.into(), method.into(), parameters));
        request.write(self.server.stdin.as_mut().unwrap()).unwrap();
        loop {
            if let Message::Response(response) = self.receive() {
                return response.response_result.map_err(|error| error.message);
            }
        }
    }

    /// A request at the cursor, with `more` parameters.
    fn ask(&mut self, method: &str, mut more: Value) -> Result<Value, String> {
        more["textDocument"] = self.cursor["textDocument"].clone();
        more["position"] = self.cursor["position"].clone();
        self.request(&format!("textDocument/{method}"), more)
    }

    fn receive(&mut self) -> Message {
        let message =
            self.messages.recv_timeout(Duration::from_secs(120)).expect("the server fell silent");
        if let Message::Notification(Notification { method, params })
        | Message::Request(Request { method, params, .. }) = &message
        {
            self.heard.push((method.clone(), params.clone()));
            if let Some(uri) = params["uri"].as_str() {
                self.diagnostics.insert(uri.into(), params["diagnostics"].clone());
            }
        }
        message
    }

    fn heard(&self, wanted: &str) -> Vec<&Value> {
        self.heard.iter().filter(|(method, _)| method == wanted).map(|(_, said)| said).collect()
    }

    /// Sends these messages in one write, as they are.
    fn send_raw(&mut self, bodies: &[Vec<u8>]) {
        let frame = |body: &Vec<u8>| {
            [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
        };
        let frames: Vec<u8> = bodies.iter().flat_map(frame).collect();
        self.server.stdin.as_mut().unwrap().write_all(&frames).unwrap();
    }

    /// The next diagnostics that are published for a file.
    fn published(&mut self, name: &str) -> Vec<Value> {
        loop {
            match self.diagnostics.remove(&self.uri(name)) {
                Some(diagnostics) => return serde_json::from_value(diagnostics).unwrap(),
                None => self.receive(),
            };
        }
    }

    /// A file's text after `edits`, which count in UTF-16.
    fn edited(&self, name: &str, edits: &Value) -> String {
        let text =
            self.texts.get(&self.uri(name)).cloned().unwrap_or_else(|| self.folder.read(name));
        let offset = |position: &Value| {
            let lines =
                text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
            lines.flat_map(str::encode_utf16).count()
                + position["character"].as_u64().unwrap() as usize
        };
        let mut edits = edits.as_array().unwrap().clone();
        edits.sort_by_key(|edit| offset(&edit["range"]["start"]));
        let mut units: Vec<u16> = text.encode_utf16().collect();
        for edit in edits.iter().rev() {
            let replaced = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
            units.splice(replaced, edit["newText"].as_str().unwrap().encode_utf16());
        }
        String::from_utf16(&units).unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}
