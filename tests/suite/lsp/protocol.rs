//! The life of the server, and a real client.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use super::Editor;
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
