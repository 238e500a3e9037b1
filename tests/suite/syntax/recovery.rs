//! What is left of text that has mistakes, or is not finished.

use transpile::syntax::ast::{DefinitionKind, ExprKind, File, PatternKind};

use super::{messages, parse, tokens};
use crate::generator;

fn defined_names(text: &str) -> Vec<String> {
    let File::Definitions(definitions) = parse(text).file else { return Vec::new() };
    let names = definitions.into_iter().filter_map(|definition| match definition.kind {
        DefinitionKind::Let(binding) => match binding.head.pattern.kind.into_inner() {
            PatternKind::Variable(name) => Some(name.text.to_string()),
            _ => None,
        },
        _ => None,
    });
    names.collect()
}

#[test]
fn a_half_typed_definition_gives_one_error_and_spares_its_neighbours() {
    let whole = "let middle ( a , b ) [ ( int , Item ) ] <- bind c <- [ x . price | x <- b , a > 0 ] in \
        switch List . map ( fn y -> { n : y } ) c => | { n } :: _ if n > 1 -> if a == 1 then \"s\" else \"t\" end";
    let words: Vec<&str> = whole.split(' ').collect();
    for typed in 2..words.len() {
        let text = format!("let first <- 1\n{}\nlet last <- 2", words[..typed].join(" "));
        assert_eq!(defined_names(&text), ["first", "middle", "last"], "{text}");
        assert!(parse(&text).diagnostics.len() <= 1, "{}", messages(&text));
    }
}

#[test]
fn a_dot_before_the_cursor_keeps_what_it_follows() {
    let File::Expression(field) = parse("item.").file else { panic!("no expression") };
    assert!(matches!(&*field.kind, ExprKind::Field { name, .. } if name.text.is_empty()));
    let File::Expression(member) = parse("List.").file else { panic!("no expression") };
    assert!(
        matches!(&*member.kind, ExprKind::Variable(path) if path.module.is_some() && path.name.text.is_empty())
    );
}

#[test]
fn text_is_incomplete_only_if_more_could_mend_it() {
    for text in [
        "1 +",
        "(1,",
        "bind x <- 1",
        "if a then b",
        "switch x => | _ -> 1",
        "let f x <-",
        "type T =",
        "f \"open",
        "1 /* open",
        "[/* open",
    ] {
        assert!(parse(text).incomplete, "{text}");
    }
    for text in
        ["", "1 + 2", "1 )", "(1 ]", "let x = (", "1 ) \"open", "→ +", "99999999999999999999"]
    {
        assert!(!parse(text).incomplete, "{text}");
    }
}

#[test]
fn damaged_programs_give_diagnostics_that_can_be_drawn() {
    const NOISE: [&str; 30] = [
        "let", "in", "end", "fn", "(", ")", "[", "}", "{", "|", "->", "=", ".", ";", "\"", "'",
        "\\", "λ", "😀", "/*", "(*", "\n", "\nlet ", "match", "with", "fun", "type", "pub",
        "\ndata T", "\nf x =",
    ];
    let mut refused = 0;
    for seed in 0..40 {
        let (mut random, program) = (fastrand::Rng::with_seed(seed), generator::program(seed));
        for _ in 0..15 {
            let mut damaged = tokens(&program);
            damaged.truncate(random.usize(1..200));
            for _ in 0..random.usize(1..6) {
                let place = random.usize(..damaged.len());
                damaged[place] = NOISE[random.usize(..NOISE.len())];
            }
            refused += usize::from(messages(&damaged.join(" ")).contains("--> test.ls:"));
        }
    }
    assert!(refused > 550, "only {refused} of 600 were refused");
}
