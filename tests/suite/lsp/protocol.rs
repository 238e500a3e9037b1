//! The life of the server, and a real client.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use super::{Editor, range};
use crate::support::{Folder, root};

#[test]
fn bad_requests_are_refused_and_the_server_goes_on() {
    let mut editor = Editor::editing("§not");
    assert!(editor.request("no/such", json!({})).unwrap_err().contains("not supported"));
    assert!(editor.request("textDocument/hover", json!({ "position": 1 })).is_err());
    editor.notify("textDocument/didChange", json!("malformed"));
    let far = json!({ "line": 99, "character": 99 });
    let closed = json!({ "textDocument": { "uri": editor.uri("closed.ls") }, "position": far });
    assert!(editor.request("textDocument/hover", closed).unwrap_err().contains("not open"));
    let beyond = json!({ "textDocument": editor.cursor["textDocument"], "position": far });
    assert!(editor.request("textDocument/completion", beyond).is_ok());
    assert_ne!(editor.ask("hover", json!({})).unwrap(), Value::Null);
}

#[test]
fn the_exit_status_tells_whether_it_was_shut_down() {
    for (shut_down, status) in [(true, 0), (false, 1)] {
        let mut editor = Editor::new(&[]);
        if shut_down {
            editor.request("shutdown", Value::Null).unwrap();
        }
        editor.notify("exit", Value::Null);
        assert_eq!(editor.server.wait().unwrap().code(), Some(status));
    }
}

fn notification(method: &str, parameters: Value) -> Vec<u8> {
    json!({ "method": method, "params": parameters }).to_string().into_bytes()
}

#[test]
fn a_burst_of_changes_is_checked_as_one_and_a_cancelled_request_not_at_all() {
    let mut editor = Editor::editing(&format!("§0\n{}", "+ 1\n".repeat(2000)));
    editor.published("main.ls");
    let uri = editor.uri("main.ls");
    let change = |version| {
        let (document, edit) = (
            json!({ "uri": uri, "version": version }),
            json!({ "range": range(0, 0, 0), "text": "1" }),
        );
        let parameters = json!({ "textDocument": document, "contentChanges": [edit] });
        notification("textDocument/didChange", parameters)
    };
    editor.send_raw(&(2..=200).map(change).collect::<Vec<_>>());
    while editor.heard.last().unwrap().1["version"] != 200 {
        editor.receive();
    }
    let checks = editor.heard("textDocument/publishDiagnostics").len();
    assert!(checks < 20, "{checks} checks");

    // The first request keeps the server busy while the rest arrives.
    let hover = |id| json!({ "id": id, "method": "textDocument/hover", "params": editor.cursor });
    let [first, second] = [7, 8].map(|id| hover(id).to_string().into_bytes());
    let cancel = notification("$/cancelRequest", json!({ "id": 8 }));
    editor.send_raw(&[change(201), first, second, cancel]);
    let answers = std::iter::repeat_with(|| editor.receive()).filter_map(|message| match message {
        lsp_server::Message::Response(response) => Some(response.response_result.is_ok()),
        _ => None,
    });
    assert_eq!(answers.take(2).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn a_uri_comes_back_as_the_editor_spelt_it() {
    let folder = "[id] {é} 100% #1 a|b^c";
    let mut editor = Editor::new(&[(&format!("{folder}/tax.ls"), "pub let rate <- 20")]);
    let uri = format!("file://{}/{folder}/main.ls", editor.folder.path().display());
    let text = "import Tax <- \"./tax.ls\"\nlet main <- Tax.rate";
    let document = json!({ "uri": uri, "languageId": "lambdascript", "version": 1, "text": text });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    editor.receive();
    assert_eq!(editor.diagnostics[&uri], json!([]));
    let position = json!({ "line": 1, "character": 17 });
    editor.cursor = json!({ "textDocument": { "uri": uri }, "position": position });
    let edit = editor.ask("rename", json!({ "newName": "vat" })).unwrap();
    let changes = edit["changes"].as_object().unwrap();
    assert!(changes.len() == 2 && changes.contains_key(&uri), "{edit}");
}

#[test]
fn text_that_is_not_unicode_keeps_its_positions() {
    let mut editor = Editor::new(&[]);
    let text = "(\"HALF\", unknown)";
    let document =
        json!({ "uri": editor.uri("a.ls"), "languageId": "", "version": 1, "text": text });
    let opened = notification("textDocument/didOpen", json!({ "textDocument": document }));
    let (before, after) = str::from_utf8(&opened).unwrap().split_once("HALF").unwrap();
    for (half, units) in [
        (&b"\\ud83d"[..], 1),
        (b"\\ude00\\ud83d\\ude00\\ud83d", 4),
        (b"\\\\\\\\ud83d", 7),
        (b"\xED\xA0\xBD", 1),
        (b"\xFF", 1),
    ] {
        editor.send_raw(&[[before.as_bytes(), half, after.as_bytes()].concat()]);
        assert_eq!(editor.published("a.ls")[0]["range"], range(0, 5 + units, 12 + units));
    }
}

#[test]
fn formatting_keeps_the_line_ends() {
    let mut editor = Editor::editing("§let a<-1\r\nlet b<-2\r\n");
    let options = json!({ "options": { "tabSize": 2, "insertSpaces": true } });
    let edits = editor.ask("formatting", options).unwrap();
    assert_eq!(editor.edited("main.ls", &edits), "let a <- 1\r\nlet b <- 2\r\n");
}

#[test]
fn files_are_watched_where_the_editor_offers_it() {
    for offered in [true, false] {
        let watching = json!({ "didChangeWatchedFiles": { "dynamicRegistration": offered } });
        let mut editor = Editor::offering(json!({ "workspace": watching }), &[]);
        editor.open("main.ls", "import Tax <- \"./tax.ls\"\nlet main <- Tax.rate");
        assert_eq!(editor.published("main.ls").len(), 1);
        assert_eq!(editor.heard("client/registerCapability").len(), usize::from(offered));
        editor.folder.write("tax.ls", "pub let rate <- 20");
        editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
        assert_eq!(editor.published("main.ls").len(), 0);
    }
}

const NEOVIM_SESSION: &str = r#"
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), "no diagnostics")
vim.api.nvim_win_set_cursor(0, { 1, 4 })
local function ask(method, parameters)
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 60000)[1].result
end
local at_cursor = vim.lsp.util.make_position_params(0, "utf-16")
io.stdout:write(ask("hover", at_cursor).contents.value, "\n", vim.diagnostic.get(0)[1].col, "\n")
at_cursor.newName = "twice"
vim.lsp.util.apply_workspace_edit(ask("rename", at_cursor), "utf-16")
vim.lsp.util.apply_text_edits(ask("formatting", vim.lsp.util.make_formatting_params()), 0, "utf-16")
vim.cmd("write")
"#;

#[test]
fn neovim_works_with_the_set_up_in_the_docs() {
    let docs = std::fs::read_to_string(root().join("docs/editors.md")).unwrap();
    let set_up = docs.split("```lua\n").nth(1).unwrap().split("```").next().unwrap();
    let text = "let double n<-n*2\nlet main <- (\"😀\", double 1, unknown)\n";
    let folder =
        Folder::with(&[("init.lua", set_up), ("session.lua", NEOVIM_SESSION), ("a.ls", text)]);
    let commands = Path::new(env!("CARGO_BIN_EXE_lambdascript")).parent().unwrap();
    let mut neovim = Command::new("nvim");
    neovim.env("PATH", format!("{}:{}", commands.display(), std::env::var("PATH").unwrap()));
    neovim.env("HOME", folder.path());
    let arguments =
        ["--headless", "-n", "-u", "init.lua", "a.ls", "+luafile session.lua", "+qall!"];
    let finished = folder.run(neovim, &arguments);
    assert_eq!(
        finished.stdout, "```lambdascript\ndouble : int -> int\n```\n31\n",
        "{}",
        finished.stderr
    );
    assert_eq!(
        folder.read("a.ls"),
        "let twice n <- n * 2\nlet main <- (\"😀\", twice 1, unknown)\n"
    );
}
