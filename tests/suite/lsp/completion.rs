//! Completion, which nearly always happens in text that does not parse.

use serde_json::json;

use super::{Editor, TAX};

const ABOVE: &str = "import Tax <- \"./my tax é.ls\"\ntype Item = { name: str, price: int }\nlet pen <- { name: \"😀\", price: 1 }\n";

fn offered(editor: &mut Editor, text: &str) -> Vec<String> {
    editor.open("main.ls", &format!("{ABOVE}{text}\nlet later <- 0"));
    let items = editor.ask("completion", json!({})).unwrap();
    let mut labels: Vec<String> = items
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item["label"].as_str().unwrap().into())
        .collect();
    labels.sort();
    labels
}

#[test]
fn names_are_those_in_scope() {
    let mut editor = Editor::new(&[TAX]);
    for body in ["§", "in§", "1 + §", "(inner, §", "if inner then §"] {
        let names = offered(
            &mut editor,
            &format!("let f argument <- bind inner <- bind gone <- 1 in gone in {body}"),
        );
        let has = |name: &str| names.iter().any(|offered| offered == name);
        assert!(
            ["argument", "inner", "pen", "not", "Some", "List", "Tax", "switch"]
                .into_iter()
                .all(has),
            "{body}: {names:?}"
        );
        assert!(!["gone", "later", "hidden", "f"].into_iter().any(has), "{body}: {names:?}");
    }
}

#[test]
fn fields_follow_the_type_before_the_dot() {
    let mut editor = Editor::new(&[TAX]);
    for text in [
        "let a <- pen.§",
        "let a <- pen.pr§",
        "let a <- (\"😀\", pen.§, 1)",
        "let f item [Item] <- 1 + item.§ + 2",
        "let a <- if pen.§ then 1 else 2",
    ] {
        assert_eq!(offered(&mut editor, text), ["name", "price"], "{text}");
    }
    assert_eq!(offered(&mut editor, "let a <- Tax.rate.§"), ["percent"]);
}

#[test]
fn a_module_offers_its_public_members() {
    let mut editor = Editor::new(&[TAX]);
    assert_eq!(offered(&mut editor, "let a <- Tax.§"), ["Rule", "rate"]);
    for text in ["let a <- List.§", "let a <- [1] |> List.fi§ not"] {
        assert!(offered(&mut editor, text).contains(&"filter_map".to_owned()), "{text}");
    }
}

#[test]
fn nothing_is_offered_in_comments_strings_or_numbers() {
    let mut editor = Editor::new(&[TAX]);
    for text in ["// pen.§", "/* § */", "let a <- \"pen.§\"", "let a <- 1.§"] {
        assert_eq!(offered(&mut editor, text), [""; 0], "{text}");
    }
}
