//! Inlay hints and signature help.

use serde_json::{Value, json};

use super::Editor;

#[test]
fn a_name_without_an_annotation_shows_its_type() {
    let text = "let rec size list <- bind one <- 1 in one\nlet half [float] <- 0.5\n\
                let wrong <- unknown\nlet pair a <- bind? b <- Ok \"😀\" in bind c <- b in Ok (a, c)";
    let mut editor = Editor::editing(text);
    let mut hinted = |first: u32, last: u32| {
        let start = json!({ "line": first, "character": 0 });
        let range = json!({ "start": start, "end": { "line": last, "character": 99 } });
        let hints = editor.ask("inlayHint", json!({ "range": range })).unwrap();
        let edits = hints.as_array().unwrap().iter().map(|hint| {
            let range = json!({ "start": hint["position"], "end": hint["position"] });
            json!({ "range": range, "newText": format!(" {}", hint["label"].as_str().unwrap()) })
        });
        editor.edited("main.ls", &edits.collect())
    };
    assert_eq!(hinted(1, 2), text);
    assert_eq!(
        hinted(0, 9),
        "let rec size [t1 -> int] list <- bind one [int] <- 1 in one\nlet half [float] <- 0.5\n\
         let wrong <- unknown\nlet pair [t1 -> Result (t1, str) t2] a <- \
         bind? b [str] <- Ok \"😀\" in bind c [str] <- b in Ok (a, c)"
    );
}

#[test]
fn signature_help_marks_the_argument_at_the_cursor() {
    let mut editor = Editor::new(&[]);
    for (call, expected) in [
        ("cost §", Some("item [Item]")),
        ("cost p§", Some("item [Item]")),
        ("cost { price: 1 } §", Some("count [int]")),
        ("fn i -> cost i i.price§", Some("count [int]")),
        ("fn i -> cost i (1 + §", Some("count [int]")),
        ("fn i -> cost i (abs §)", Some("number [int]")),
        ("[1] |> List.map §", Some("convert [(t1 -> t2)]")),
        ("List.map (fn x -> abs x) [1, §]", Some("list [[t1]]")),
        ("Some §", Some("t1")),
        ("fn i -> cost i 1 §", None),
        ("cost§", None),
        ("1 + §", None),
    ] {
        let rules = "type Item = { price: int }\nlet cost item [Item] count <- item.price * count";
        editor.open("main.ls", &format!("{rules}\nlet main <- {call}"));
        let help = editor.ask("signatureHelp", json!({})).unwrap();
        let marked = help["activeParameter"].as_u64().map(|active| {
            let signature = &help["signatures"][0];
            let ends = &signature["parameters"][active as usize]["label"];
            let offset = |end: &Value| end.as_u64().unwrap() as usize;
            &signature["label"].as_str().unwrap()[offset(&ends[0])..offset(&ends[1])]
        });
        assert_eq!(marked, expected, "{call}");
    }
}
