//! Running tests from the editor.

use serde_json::{Value, json};

use super::{Editor, range};

const TESTS: &str = "import Tax <- \"my tax é.ls\"\n#[test] let usual <- Tax.rate.percent == 20\n\
                     #[test]\nlet small n <- §n < 50";

fn execute(editor: &mut Editor, command: &Value) -> Result<Value, String> {
    editor.request("workspace/executeCommand", command.clone())
}

#[test]
fn a_lens_runs_one_test_or_all_on_the_unsaved_text() {
    let mut editor = Editor::editing(TESTS);
    let lenses = editor.ask("codeLens", json!({})).unwrap();
    let [usual, small, all] = &lenses.as_array().unwrap()[..] else { panic!("{lenses}") };
    assert_eq!((&usual["range"], &small["range"]), (&range(1, 0, 0), &range(2, 0, 0)));
    assert_eq!(execute(&mut editor, &usual["command"]).unwrap()["message"], "`usual` passed");
    let failed = execute(&mut editor, &small["command"]).unwrap();
    assert!(failed["message"].as_str().unwrap().contains("n = 50"), "{failed}");
    assert_eq!(editor.heard("window/showMessage")[1]["message"], failed["message"]);
    let both = execute(&mut editor, &all["command"]).unwrap();
    assert_eq!((&both["passed"], &both["failed"]), (&json!(1), &json!(1)));

    editor.open(super::TAX.0, &super::TAX.1.replace("20", "19"));
    assert_eq!(execute(&mut editor, &usual["command"]).unwrap()["failed"], 1);
    editor.open("main.ls", "#[test] let usual <- unknown");
    assert!(execute(&mut editor, &usual["command"]).unwrap_err().contains("main.ls:1:22"));
    editor.open("main.ls", "let usual <- 1");
    assert!(execute(&mut editor, &usual["command"]).unwrap_err().contains("no such test"));
}

#[test]
fn an_action_runs_the_test_at_the_cursor() {
    let mut editor = Editor::editing(TESTS);
    let asked = json!({ "range": range(3, 0, 0), "context": { "diagnostics": [] } });
    let actions = editor.ask("codeAction", asked).unwrap();
    assert_eq!(actions[0]["title"], "Run test `small`");
    assert_eq!(execute(&mut editor, &actions[0]).unwrap()["failed"], 1);
}

#[test]
fn the_server_answers_while_a_test_runs() {
    let mut editor = Editor::editing("let rec §spin n <- spin n\n#[test] let endless <- spin 1");
    let command = &editor.ask("codeLens", json!({})).unwrap()[0]["command"];
    let request = json!({ "id": 2, "method": "workspace/executeCommand", "params": command });
    editor.send_raw(&[request.to_string().into()]);
    assert!(editor.ask("hover", json!({})).unwrap()["contents"].is_object());
}

#[test]
fn what_a_back_end_or_the_runner_would_refuse_is_shown() {
    let mut editor = Editor::editing(
        "#[test] let applies f <- f 1\npub let nested x [Option (Option int)] <- x\n\
         pub let count m [Map float int] <- Map.size m",
    );
    let shown = editor.published("main.ls");
    let wanted = [
        (1, "values of `f` cannot be generated"),
        (4, "the JavaScript back end would refuse this: "),
        (4, "the Rust back end would refuse this: "),
    ];
    assert_eq!(shown.len(), wanted.len(), "{shown:?}");
    for (line, (found, (severity, start))) in shown.iter().zip(wanted).enumerate() {
        assert!(found["message"].as_str().unwrap().starts_with(start), "{found}");
        assert!(
            found["severity"] == severity && found["range"]["start"]["line"] == line,
            "{found}"
        );
    }
}
