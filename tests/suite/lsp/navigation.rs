//! Hover, definitions, references and the outline.

use serde_json::{Value, json};

use super::{Editor, TAX, range};

const IMPORT: &str = "import Tax <- \"./my tax é.ls\"\n";

#[test]
fn hover_shows_types_and_docs() {
    let mut editor = Editor::new(&[TAX]);
    for (text, expected) in [
        ("let main <- (\"😀\", Tax.ra§te)", "Rule\n```\n\nThe usual rate."),
        ("let twice f §x <- f (f x) + 1", "x : int"),
        ("let main <- List.§map", "map : (t1 -> t2) -> [t1] -> [t2]\n```\n\n"),
        ("let main <- §[1.5]", "\n[float]\n"),
        (
            "let broken <- (1 +\nlet half x <- x / 2.0\nlet main <- if §half",
            "half : float -> float",
        ),
    ] {
        editor.open("main.ls", &format!("{IMPORT}{text}"));
        let hover = editor.ask("hover", json!({})).unwrap();
        assert!(
            hover["contents"]["value"].as_str().is_some_and(|shown| shown.contains(expected)),
            "{text}: {hover}"
        );
    }
    editor.open("main.ls", "1 + /* §here */ 2");
    assert_eq!(editor.ask("hover", json!({})), Ok(Value::Null));
}

#[test]
fn definitions_are_found_here_and_across_imports() {
    let mut editor = Editor::new(&[TAX]);
    for (text, file, place) in [
        ("let f (\"😀\", x) <- bind x <- §x in x", "main.ls", range(1, 13, 14)),
        ("let main <- Tax.rate§", TAX.0, range(2, 8, 12)),
        ("let main <- Tax.rate.§percent", TAX.0, range(0, 18, 25)),
        ("let f rule [Tax.§Rule] <- rule", TAX.0, range(0, 9, 13)),
        ("let main <- §Tax.rate", TAX.0, range(0, 0, 0)),
    ] {
        editor.open("main.ls", &format!("{IMPORT}{text}"));
        let expected = json!({ "uri": editor.uri(file), "range": place });
        assert_eq!(editor.ask("definition", json!({})), Ok(expected), "{text}");
    }
}

#[test]
fn references_reach_files_that_are_not_open() {
    let mut editor = Editor::new(&[TAX, ("user.ls", &format!("{IMPORT}let rate <- Tax.rate"))]);
    editor.open(TAX.0, &TAX.1.replace("let rate", "let §rate"));
    let found = editor.ask("references", json!({ "context": { "includeDeclaration": false } }));
    assert_eq!(found, Ok(json!([{ "uri": editor.uri("user.ls"), "range": range(1, 16, 20) }])));
    assert_eq!(
        editor.ask("documentHighlight", json!({})),
        Ok(json!([{ "range": range(2, 8, 12) }]))
    );
}

#[test]
fn the_outline_lists_what_a_half_typed_file_defines() {
    let mut editor =
        Editor::editing("type Light = | Red | Green\nlet (a, b) <- (1,\ntype\nlet next n <- n + 1");
    let outline = editor.ask("documentSymbol", json!({})).unwrap();
    let names = |symbols: &Value| {
        Value::from_iter(symbols.as_array().unwrap().iter().map(|symbol| symbol["name"].clone()))
    };
    assert_eq!(names(&outline), json!(["Light", "a", "b", "next"]));
    assert_eq!(names(&outline[0]["children"]), json!(["Red", "Green"]));
    assert_eq!(
        (&outline[3]["detail"], &outline[3]["range"]),
        (&json!("int -> int"), &range(3, 0, 19))
    );
}
