//! Nesting and size are limited; chains are not.

use transpile::source::{MAX_FILE_BYTES, decode};

use super::{messages, parse};

#[test]
fn nesting_is_refused_past_500_levels() {
    for (before, opening, core, closing, after) in [
        ("", "(", "1", ")", ""),
        ("", "[", "1", "]", ""),
        ("", "{ a: ", "1", " }", ""),
        ("", "fn x -> ", "1", "", ""),
        ("", "f (fn x -> ", "1", ")", ""),
        ("", "if a then ", "1", " else 2", ""),
        ("", "bind x <- ", "1", " in x", ""),
        ("", "switch x => | _ -> ", "1", " end", ""),
        ("", "- ", "-1", "", ""),
        ("let ", "(Some ", "x", ")", " <- 1"),
        ("type T = ", "[", "int", "]", ""),
    ] {
        let nest = |levels| {
            [before, &opening.repeat(levels), core, &closing.repeat(levels), after].concat()
        };
        assert_eq!(messages(&nest(500)), "", "{opening}");
        for levels in [501, 5_000] {
            let diagnostics = parse(&nest(levels)).diagnostics;
            assert_eq!(diagnostics.len(), 1, "{opening}");
            assert_eq!(diagnostics[0].message, "the nesting here is over the limit of 500 levels");
        }
    }
}

#[test]
fn chains_have_no_limit_even_on_a_small_stack() {
    let parse_chains = || {
        for (before, link, after) in [
            ("", "bind x <- 1 in ", "x"),
            ("", "bind? x <- r in ", "x"),
            ("", "if a then 1 else ", "2"),
            ("", "1 :: ", "[]"),
            ("", "-1 + ", "1"),
            ("", "x |> ", "f"),
            ("x", ".field", ""),
            ("[", "(1), ", "]"),
            ("switch x => ", "| 1 -> 2 ", "end"),
            ("fn ", "_ :: ", "[] -> 1"),
            ("", "let x <- 1 ", ""),
        ] {
            assert_eq!(messages(&[before, &link.repeat(10_000), after].concat()), "", "{link}");
        }
    };
    std::thread::Builder::new().stack_size(256 * 1024).spawn(parse_chains).unwrap().join().unwrap();
}

#[test]
fn a_file_over_16_mib_is_refused() {
    let mut text = " ".repeat(MAX_FILE_BYTES);
    assert!(decode("big.ls", text.as_bytes()).is_ok());
    text.push('1');
    let refusal = decode("big.ls", text.as_bytes()).unwrap_err();
    assert_eq!(refusal.to_string(), "big.ls: the file is over the size limit of 16 MiB");
}

#[test]
fn errors_stop_after_fifty() {
    for mistake in ["let x = 1\n", "1 → "] {
        let diagnostics = parse(&mistake.repeat(10_000)).diagnostics;
        assert_eq!(diagnostics.len(), 51);
        assert_eq!(diagnostics[50].message, "stopped reading here, after 50 errors");
    }
}
