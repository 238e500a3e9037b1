//! Renaming, and the renames that are refused.

use serde_json::json;

use super::{Editor, TAX};

fn renamed(editor: &mut Editor, text: &str, name: &str) -> Result<String, String> {
    editor.open("main.ls", text);
    let edit = editor.ask("rename", json!({ "newName": name }))?;
    Ok(editor.edited("main.ls", &edit["changes"][editor.uri("main.ls")]))
}

#[test]
fn only_the_one_meaning_of_a_name_changes() {
    let mut editor = Editor::new(&[]);
    for (text, name, expected) in [
        (
            "fn §x -> (\"😀 x\", x, bind x <- x in x)",
            "größe",
            "fn größe -> (\"😀 x\", größe, bind x <- größe in x)",
        ),
        (
            "switch [1] => | [a] | [_, a] -> §a | _ -> 0 end",
            "b",
            "switch [1] => | [b] | [_, b] -> b | _ -> 0 end",
        ),
        (
            "type T = | §T T\nlet f (T t) [T] <- T t",
            "Wrap",
            "type T = | Wrap T\nlet f (Wrap t) [T] <- Wrap t",
        ),
        (
            "type §T = | T T\nlet f (T t) [T] <- T t",
            "Loop",
            "type Loop = | T Loop\nlet f (T t) [Loop] <- T t",
        ),
        (
            "let rec §f n <- g n\nlet rec g n <- f n\nlet broken <- f (",
            "go",
            "let rec go n <- g n\nlet rec g n <- go n\nlet broken <- go (",
        ),
    ] {
        assert_eq!(renamed(&mut editor, text, name).as_deref(), Ok(expected));
    }
}

#[test]
fn a_shorthand_field_is_written_out() {
    let mut editor = Editor::new(&[]);
    let field = renamed(&mut editor, "type P = { §x: int }\nlet f { x } <- { x }.x", "left");
    assert_eq!(field.unwrap(), "type P = { left: int }\nlet f { left: x } <- { left: x }.left");
    let value = renamed(&mut editor, "type P = { x: int }\nlet f { x } <- { x }.x + §x", "left");
    assert_eq!(value.unwrap(), "type P = { x: int }\nlet f { x: left } <- { x: left }.x + left");
}

#[test]
fn a_public_name_changes_in_every_file_that_uses_it() {
    let mut editor =
        Editor::new(&[TAX, ("deep/user.ls", "import T <- \"../my tax é.ls\"\nlet rate <- T.rate")]);
    editor.open("main.ls", "import Tax <- \"./my tax é.ls\"\nlet main <- Tax.§rate");
    let edit = editor.ask("rename", json!({ "newName": "usual" })).unwrap();
    let after = |name| editor.edited(name, &edit["changes"][editor.uri(name)]);
    assert!(after("main.ls").ends_with("let main <- Tax.usual"));
    assert!(after("deep/user.ls").ends_with("let rate <- T.usual"));
    assert_eq!(after(TAX.0), TAX.1.replace("let rate", "let usual"));
}

#[test]
fn a_rename_that_would_change_the_program_is_refused() {
    let mut editor = Editor::new(&[]);
    for (text, name, why) in [
        ("fn a -> fn §b -> a - b", "a", "already means something"),
        ("fn §a -> fn b -> a - b", "b", "already means something"),
        ("fn a -> fn §b -> a", "a", "already means something"),
        ("fn §a -> abs a", "abs", "already means something"),
        ("type T = | §A | B", "B", "already means something"),
        ("fn §a -> a", "end", "no keyword"),
        ("fn §a -> a", "two words", "must be a name"),
        ("type §T = int", "t", "starts with a capital"),
        ("List.§map", "each", "standard library"),
        ("1 §+ 2", "plus", "no name here"),
    ] {
        let refusal = renamed(&mut editor, text, name).expect_err(text);
        assert!(refusal.contains(why), "{text}: {refusal}");
    }
}

#[test]
fn an_installed_package_is_never_edited() {
    let rate = "pub let rate <- 20";
    let mut editor = Editor::new(&[
        ("node_modules/tax/tax.ls", rate),
        ("vendor/tax/tax.ls", rate),
        ("vendor/tax/.cargo-checksum.json", "{}"),
        ("packages/own/tax.ls", rate),
    ]);
    let using = |folder| format!("import Tax <- \"./{folder}/tax.ls\"\nlet main <- Tax.§rate");
    for folder in ["node_modules/tax", "vendor/tax"] {
        let refusal = renamed(&mut editor, &using(folder), "vat").unwrap_err();
        assert!(refusal.contains("belongs to an installed package"), "{refusal}");
    }
    let link = editor.folder.path().join("node_modules/own");
    std::os::unix::fs::symlink("../packages/own", link).unwrap();
    editor.open("main.ls", &using("node_modules/own"));
    let edit = editor.ask("rename", json!({ "newName": "vat" })).unwrap();
    assert!(edit["changes"][editor.uri("packages/own/tax.ls")].is_array(), "{edit}");
}

#[test]
fn no_file_is_skipped_in_silence() {
    let user = "import T <- \"../main.ls\"\nlet main <- T.rate";
    let places = [".hidden/a.ls", "target/a.ls", "a|b^[c]/a.ls"];
    let mut editor = Editor::new(&places.map(|place| (place, user)));
    editor.open("main.ls", "pub let §rate <- 20");
    let rename = |editor: &mut Editor| editor.ask("rename", json!({ "newName": "vat" }));
    assert_eq!(rename(&mut editor).unwrap()["changes"].as_object().unwrap().len(), 4);
    assert!(editor.heard("window/showMessage").is_empty());

    editor.folder.write("src/host.rs", format!("lambdascript! {{ {user} }}"));
    rename(&mut editor).unwrap();
    assert!(editor.heard("window/showMessage")[0]["message"].to_string().contains("host.rs"));

    editor.folder.write("src/bad.ls", [user.as_bytes(), b" // caf\xE9"].concat());
    assert!(rename(&mut editor).unwrap_err().contains("bad.ls cannot be read"));
    editor.folder.write("src/bad.ls", user.replace("T.rate", "Tx.rate"));
    assert!(rename(&mut editor).unwrap_err().contains("bad.ls:2:16"));
}
