//! Imports, `pub`, and paying only for what is used.

use transpile::diagnostic::Severity;

use super::{check, check_with, report};
use crate::support::Checked;

const FILES: [(&str, &str); 9] = [
    (
        "tax.ls",
        "pub type Region = | North | South\npub type Rate = { percent: int }\ntype Secret = | Key\n\
         let base <- 20\npub let rate region <- { percent: if region == North then base else 5 }\n\
         pub let unused <- fail \"never evaluated\"",
    ),
    ("rules/north.ls", "import Tax <- \"../tax.ls\" pub let region <- Tax.North"),
    ("other.ls", "pub type Region = | North\nextern today [int]"),
    ("a.ls", "import B <- \"./b.ls\""),
    ("b.ls", "import A <- \"./a.ls\""),
    ("wrong.ls", "pub let x <- 1\npub let y <- x + true"),
    ("unfinished.ls", "pub let x <- (1 +"),
    ("value.ls", "1 + 2"),
    ("list.ls", "pub let range <- \"mine\""),
];

fn importing(source: &str) -> Checked {
    check_with(source, &FILES)
}

#[track_caller]
fn value(source: &str) -> String {
    importing(source).evaluate(Default::default()).success()
}

#[test]
fn a_file_that_is_reached_twice_has_one_set_of_types() {
    let source = "import Tax <- \"./tax.ls\" import Rules <- \"rules/north.ls\"
        let percent r <- r.percent
        let main <- (percent (Tax.rate Rules.region), Tax.rate Tax.South)";
    assert_eq!(value(source), "(20, { percent: 5 })\n");
}

#[test]
fn a_record_of_the_file_is_preferred_to_an_imported_one() {
    let source = "type Own = { percent: str } import Tax <- \"tax.ls\" let f r <- r.percent";
    assert_eq!(importing(source).types, "f : Own -> str\n");
}

#[test]
fn an_import_named_like_a_library_module_leaves_the_sugar_alone() {
    let source = "import List <- \"list.ls\" let main <- (List.range, [1 ... 2] ++ [3])";
    assert_eq!(value(source), "(\"mine\", [1, 2, 3])\n");
}

#[test]
fn only_the_modules_and_definitions_that_are_used_are_paid_for() {
    let read = |checked: &Checked| -> Vec<String> {
        checked.sources.files.values().map(|file| file.name.to_string()).collect()
    };
    assert_eq!(read(&check("1 + 2")), ["main.ls", "<library>/prelude.ls"]);
    let checked = check("List.is_empty [1]");
    assert!(
        !read(&checked).iter().any(|name| name.ends_with("map.ls") || name.ends_with("str.ls"))
    );
    assert_eq!(checked.core.unwrap().definitions.len(), 1);
}

#[test]
fn a_mistake_about_an_import_names_the_fix() {
    let tax = "import Tax <- \"./tax.ls\"\n";
    let sources = [
        format!("{tax}let x <- Tax.base"),
        format!("{tax}let x <- Tax.Key"),
        format!("{tax}let x <- Tax.rat"),
        format!("{tax}let x <- North"),
        format!("{tax}let x <- Tux.rate"),
        format!("{tax}{tax}"),
        format!("{tax}import Other <- \"other.ls\"\nlet x <- Tax.rate Other.North"),
        "import Other <- \"other.ls\"\nextern today [str]".into(),
        "import Gone <- \"./gone.ls\"\nlet x r <- Gone.f r.field".into(),
        "import Tax <- \"./tax\"".into(),
        "import A <- \"./a.ls\"".into(),
        "import Me <- \"./main.ls\"".into(),
        "import Wrong <- \"./wrong.ls\"\nlet x <- Wrong.x + 1".into(),
        "import Part <- \"./unfinished.ls\"\nlet x <- Part.x + Part.y".into(),
        "import Value <- \"./value.ls\"".into(),
        "import Sieve <- \"./sieve.jam\"".into(),
    ];
    insta::assert_snapshot!(report(
        Severity::Error,
        sources.iter().map(|source| importing(source))
    ));
}

#[test]
fn a_missing_constructor_is_named_as_the_file_would_write_it() {
    let checked = importing("import T <- \"tax.ls\" let f r <- switch r => | T.North -> 0 end");
    assert_eq!(checked.diagnostics[0].message, "this `switch` has no arm for `T.South`");
}
