//! Diagnostics as one types, quick fixes and formatting.

use serde_json::{Value, json};

use super::{Editor, TAX, range};

fn change(editor: &mut Editor, name: &str, change: Value) {
    let document = json!({ "uri": editor.uri(name), "version": 2 });
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": [change] }),
    );
}

#[test]
fn an_error_past_an_emoji_is_placed_and_goes_when_it_is_mended() {
    let mut editor = Editor::editing("let length <- 1\r\nlet main <- (\"😀\", lenght)");
    let published = editor.published("main.ls");
    assert_eq!((published.len(), &published[0]["range"]), (1, &range(1, 19, 25)));
    assert!(published[0]["message"].as_str().unwrap().contains("`length`"), "{published:?}");
    change(&mut editor, "main.ls", json!({ "range": range(1, 23, 25), "text": "th" }));
    assert_eq!(editor.published("main.ls"), [] as [Value; 0]);
}

#[test]
fn an_importer_follows_the_unsaved_text_of_its_import() {
    let mut editor = Editor::editing("import Tax <- \"./my tax é.ls\"\nlet main <- Tax.rate");
    assert_eq!(editor.published("main.ls").len(), 0);
    editor.open(TAX.0, "pub let rate <- 1 + true");
    let published = editor.published("main.ls");
    assert_eq!(published[0]["range"], range(0, 14, 29));
    assert_eq!(published[0]["relatedInformation"][0]["location"]["uri"], editor.uri(TAX.0));
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri(TAX.0) } }));
    assert_eq!(editor.published("main.ls").len(), 0);
}

#[test]
fn a_missing_import_is_noticed_when_it_appears() {
    let mut editor = Editor::editing("import New <- \"./new.ls\"\npub let b <- New.a");
    assert_eq!(editor.published("main.ls").len(), 1);
    editor.folder.write("new.ls", "pub let a <- 1");
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(editor.published("main.ls").len(), 0);
}

#[test]
fn the_other_languages_are_checked_as_what_they_are() {
    let mut editor = Editor::new(&[]);
    editor.open("a.jam", "let x := 1; in x + 1");
    assert_eq!(editor.published("a.jam").len(), 0);
    editor.open("a.jam", "let x := 1; in y");
    assert_eq!(editor.published("a.jam").len(), 1);
}

#[test]
fn a_quick_fix_adds_the_missing_arms() {
    let mut editor = Editor::editing(
        "type Light = | Red | Amber | Blink int\nlet go light <-\n  switch light =>\n  | Red -> \"😀\"\n  end\n",
    );
    assert_eq!(editor.published("main.ls")[0]["severity"], 2);
    let asked = json!({ "range": range(2, 4, 4), "context": { "diagnostics": [] } });
    let actions = editor.ask("codeAction", asked).unwrap();
    let fixed = editor.edited("main.ls", &actions[0]["edit"]["changes"][editor.uri("main.ls")]);
    assert!(fixed.contains("\n  | Amber -> ") && fixed.contains("\n  | Blink _ -> "), "{fixed}");
    editor.open("main.ls", &fixed);
    assert_eq!(editor.published("main.ls"), [] as [Value; 0]);
}

#[test]
fn formatting_edits_only_a_file_that_parses() {
    let options = json!({ "options": { "tabSize": 2, "insertSpaces": true } });
    let mut editor = Editor::editing("let a <- 1\nlet b<-\"😀\"\nlet c <- 3\n");
    let edits = editor.ask("formatting", options.clone()).unwrap();
    assert_eq!(edits[0]["newText"], "let b <- \"😀\"\n");
    assert_eq!(editor.edited("main.ls", &edits), "let a <- 1\nlet b <- \"😀\"\nlet c <- 3\n");
    editor.open("main.ls", "let b<-");
    assert_eq!(editor.ask("formatting", options), Ok(Value::Null));
}
