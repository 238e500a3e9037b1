//! Code that is valid but probably not meant, and the hints that teach a form.

use transpile::diagnostic::Severity;

use super::{check, check_with_lints, report};

const RECORDS: &str =
    "type Line = { net: int, note: str }\ntype Totals = { net: int, note: int, vat: int }\n";

/// The text that each warning points at. All must be lints, which the macros do not show.
#[track_caller]
fn marked(source: &str, imports: &[(&str, &str)]) -> Vec<String> {
    let checked = check_with_lints(source, imports);
    assert!(checked.diagnostics.iter().all(|it| it.is_lint), "{}", checked.messages());
    checked.diagnostics.iter().map(|it| checked.sources.text(it.span).to_owned()).collect()
}

#[test]
fn each_lint_says_what_to_do() {
    let sources = [
        &format!("{RECORDS}pub let net line <- line.net"),
        "bind _ <- Err 1 in 2",
        "bind checked <- Err 1 in 2",
        "fn price count -> price * price",
        "let helper <- 1\nlet main <- 2",
        "bind name <- 1 in \"${name}\"",
    ];
    let checked = sources.map(|source| check_with_lints(source, &[]));
    insta::assert_snapshot!(report(Severity::Warning, checked));
}

#[test]
fn unused_names() {
    let imports = [("a.ls", "pub let a <- 1"), ("r.ls", "pub type R = { r: int }")];
    for (source, expected) in [
        ("bind x <- 1 in bind x <- 2 in x", &["x"][..]),
        ("fn _a (b, all @ (c, _)) -> [1 | d <- c]", &["b", "all", "d"]),
        ("fn (Ok x | Err x) y -> $\"{y}\"", &["x"]),
        ("let rec go n <- go n\nextern rate [int]\nlet main <- 1", &["go", "rate"]),
        ("let rec a n <- b n\nlet rec b n <- a n\npub let c <- a", &[]),
        ("let sketch x <- 1", &["x"]),
        ("let own <- 1\n#[test] let is_one <- own == 1\npub let other <- 2", &[]),
        ("import A <- \"a.ls\"\nimport B <- \"a.ls\"\nlet main <- B.a", &["A"]),
        ("import R <- \"r.ls\"\nlet main <- { r: 1 }", &[]),
        ("type P = { x: int }\nlet main <- bind x <- 1 in { x }", &[]),
    ] {
        assert_eq!(marked(source, &imports), expected, "{source}");
    }
}

#[test]
fn dropped_results() {
    for (source, count) in [
        ("bind (_, n) <- (Ok 1, 2) in n", 1),
        ("fn r -> bind _ <- r in Result.to_option r", 1),
        ("bind? _ <- Ok (Err 1) in Ok 2", 1),
        ("bind? _ <- Ok 1 in bind _ignored <- Err 1 in bind _ <- Some 1 in Ok 2", 0),
    ] {
        assert_eq!(marked(source, &[]), vec!["_"; count], "{source}");
    }
}

#[test]
fn only_a_real_guess_is_a_lint() {
    for (definition, expected) in [
        ("f x <- x.net + x.vat", &["x.net"][..]),
        ("f { net } <- net", &["{ net }"]),
        ("f x <- { ..x, net: 1 }.net", &["x, net"]),
        ("f <- List.map (.net)", &["(.net)"]),
        ("f x <- x.vat + x.net", &[]),
        ("f x [Line] <- x.net", &[]),
        ("f <- List.map (.net) [{ net: 1, note: \"\" }]", &[]),
    ] {
        assert_eq!(
            marked(&format!("{RECORDS}pub let {definition}"), &[]),
            expected,
            "{definition}"
        );
    }
}

#[test]
fn an_error_points_at_the_guess_behind_it() {
    for (definitions, guess) in [
        ("let f a <- a.net\nlet g b <- b.net\nlet main <- f { net: 1, note: \"\" }", "a.net"),
        ("let f a <- a.net\nlet g b <- b.net\nlet h line [Line] <- f line", "a.net"),
        ("let f a <- a.note ^ \"!\"", "a.note"),
    ] {
        let checked = check(&format!("{RECORDS}{definitions}"));
        let labels = checked.diagnostics[0].labels.iter().filter(|it| it.1.contains("guess"));
        let marked: Vec<_> = labels.map(|it| checked.sources.text(it.0)).collect();
        assert_eq!(marked, [guess], "{}", checked.messages());
    }
}

#[test]
fn a_hole_of_another_language_has_a_fix() {
    let lint = check_with_lints(r#"fn a -> "{\u{e9}} ${a}""#, &[]).diagnostics.remove(0);
    assert_eq!(lint.fix.unwrap().replacement, r#"$"{{\u{e9}}} {a}""#);
    assert_eq!(marked(r##"fn a -> (r#"${a}"#, $"${a}", "${", "${1}")"##, &[]), [""; 0]);
}

#[test]
fn errors_teach_the_form() {
    for (source, help) in [
        ("bind xs <- [1] in xs[0]", "List.nth"),
        ("bind xs <- Array.repeat 1 1 in xs[0]", "items.[1]"),
        ("bind xs <- [1] in show xs[0]", "List.nth"),
        ("bind xs <- [1] in abs xs[0]", "List.nth"),
        ("fn xs -> xs[0] + List.length xs", "List.nth"),
        ("Map.empty[\"a\"]", "Map.get"),
        ("fn a -> f\"{a}\"", "`$`"),
        ("Regex.new r\"a\"", "r#\""),
        ("19.99d * 1.2", "write `1.2d`"),
        ("2 * 19.99d", "write `2d`"),
        ("fn n [int] -> 1.5d * n", "Decimal.from_int"),
        ("fn o -> bind? x <- o in Some x", "[Option 'a]"),
    ] {
        let messages = check(source).messages();
        assert!(messages.contains(help), "{source}\n{messages}");
    }
}

#[test]
fn an_imported_file_gets_the_messages_of_a_root() {
    for source in [
        "pub let double x <- x * 2\ndouble 21",
        "pub let a <- b\npub let b <- 1",
        "pub let f n <- f n",
        "pub let f xs <- fold_left xs",
        "let helper <- 1\npub let f (Some x) y <- x",
    ] {
        let messages = check_with_lints(source, &[]).messages().replace("main.ls", "part.ls");
        let mut imported = check_with_lints("import P <- \"part.ls\"", &[("part.ls", source)]);
        let sources = &imported.sources;
        imported.diagnostics.retain(|it| &*sources.locate(it.span).file == "part.ls");
        assert!(!messages.is_empty() && imported.messages() == messages, "{messages}");
    }
}
