//! What the compiler says of a pattern that it cannot use.

use crate::support::Program;

/// The text that the one error points at, and its message.
fn refusal(source: &str) -> (String, String) {
    let checked = Program::new("pattern.ls", source).check();
    let [error] = &checked.diagnostics[..] else { panic!("{}", checked.messages()) };
    (checked.sources.text(error.span).to_owned(), checked.messages())
}

#[test]
fn an_error_points_into_the_literal() {
    for (literal, place, words) in [
        (r##"r#"(a)\1"#"##, r"\1", "backreferences"),
        (r##"r#"é(?=a)"#"##, "(?=", "look-around"),
        (r#""\u{e9}\t\\p{Nope}x""#, r"\\p{Nope}", "property"),
        (r#"("ab[z-a]")"#, "z-a", "range"),
        (r#""a\n(b""#, "(", "unclosed group"),
    ] {
        let (pointed, message) = refusal(&format!("Regex.new {literal}"));
        assert!(pointed == place && message.contains(words), "{message}");
    }
}

#[test]
fn a_huge_automaton_is_refused_with_the_limit() {
    for (pattern, limit) in [
        ("((a{1000}){1000}){1000}".to_owned(), "50000 states"),
        ("a{0,4000000000}".to_owned(), "50000 states"),
        ("(a)".repeat(1000), "1000000 states times groups"),
        (format!("{}a{}", "(".repeat(300), ")".repeat(300)), "250"),
    ] {
        let (_, message) = refusal(&format!("Regex.new \"{pattern}\""));
        assert!(message.contains(limit), "{message}");
    }
}

#[test]
fn a_pattern_must_be_a_literal() {
    for source in
        [r#"fn text -> Regex.new text"#, r#"Regex.new ("a" ^ "b")"#, r#"List.map Regex.new ["a"]"#]
    {
        let (_, message) = refusal(source);
        assert!(message.contains("string literal"), "{message}");
    }
}
