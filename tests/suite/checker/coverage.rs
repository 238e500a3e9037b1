//! Matches that can fail, and patterns that are never reached.

use fastrand::Rng;
use transpile::diagnostic::Severity;

use super::{check, fixed, report};

#[track_caller]
fn warnings(sources: &[&str]) -> String {
    report(Severity::Warning, sources.iter().map(|source| check(source)))
}

#[test]
fn a_match_that_can_fail_shows_an_unmatched_value() {
    insta::assert_snapshot!(warnings(&[
        "fn x -> switch x => | 0 | 1 -> 0 end",
        "fn x -> switch x => | \"\" -> 0 end",
        "fn x -> switch x => | (true, _) -> 0 | (_, false) -> 1 end",
        "fn x -> switch x => | [] -> 0 | [_, _] -> 1 end",
        "fn x -> switch x => | Some (Ok []) -> 0 | None -> 1 end",
        "fn x -> switch x => | Some n if n > 0 -> 0 | None -> 1 end",
        "type P = { on: bool, n: int }\nlet f x <- switch x => | { on: true } -> 0 end",
        "type P = { a: bool, n: int, b: bool }\nlet f x <- switch x => | { b: true } -> 0 | { b: _, a: false } -> 1 end",
        "fn (Some x) -> x",
        "bind first :: _ <- [1] in first",
        "bind? [x] <- Ok [1] in Ok x",
    ]));
}

#[test]
fn a_pattern_that_is_never_reached_is_shown() {
    insta::assert_snapshot!(warnings(&[
        "fn x -> switch x => | _ -> 0 | 1 -> 1 end",
        "fn x -> switch x => | true -> 0 | false -> 1 | _ -> 2 end",
        "fn x -> switch x => | 1 | 2 -> 0 | 3 | 1 -> 1 | _ -> 2 end",
        "fn x -> switch x => | [] -> 0 | _ :: _ -> 1 | [a] if a -> 2 end",
        "fn (x, x) -> x",
        "pub let x <- 1\npub let x <- 2",
    ]));
}

#[test]
fn a_complete_match_and_a_generator_get_no_warning() {
    for source in [
        "fn x -> switch x => | () -> 0 end",
        "fn x -> switch x => | n if n > 0 -> 0 | n if n < 0 -> 1 | _ -> 2 end",
        "type Id = | Id int let f (Id n) <- n",
        "[n | Some n <- [None, Some 1]]",
    ] {
        assert_eq!(check(source).messages(), "", "{source}");
    }
}

#[test]
fn the_fix_adds_the_missing_arms_in_the_style_of_the_others() {
    let source = "type T = | A | B int | C\nlet f t <-\n  switch t =>\n  | B 1 -> 1\n  end";
    let arms = "  | B 1 -> 1\n  | A -> fail \"to do\"\n  | C -> fail \"to do\"\n  | B _ -> fail \"to do\"\n  end";
    assert!(fixed(source).ends_with(arms), "{}", fixed(source));

    let constructors: String = (0..100).map(|number| format!("| C{number} ")).collect();
    let many = format!("type T = {constructors} let f t <- switch t => | C0 -> 0 end");
    assert_eq!(check(&fixed(&many)).messages(), "");
}

/// A pattern for `(bool, Option bool, [bool])`, with the test that it stands for.
type Sample = (String, Box<dyn Fn(&Value) -> bool>);
type Value = (bool, Option<bool>, Vec<bool>);

fn random_pattern(random: &mut Rng) -> Sample {
    let mut truth = || [None, None, Some(true), Some(false)][random.usize(..4)];
    let (first, inner, head) = (truth(), truth(), truth());
    let text = |truth: Option<bool>| truth.map_or("_".to_owned(), |truth| truth.to_string());
    let fits = |wanted: Option<bool>, truth: bool| wanted.is_none_or(|wanted| wanted == truth);
    let (option, list) = (random.usize(..3), random.usize(..5).saturating_sub(1));
    let options = ["_".to_owned(), "None".to_owned(), format!("Some {}", text(inner))];
    let lists =
        ["_".to_owned(), "[]".into(), format!("[{}]", text(head)), format!("{} :: _", text(head))];
    let matches = move |value: &Value| {
        let has_head = value.2.first().is_some_and(|&truth| fits(head, truth));
        fits(first, value.0)
            && [true, value.1.is_none(), value.1.is_some_and(|truth| fits(inner, truth))][option]
            && [true, value.2.is_empty(), has_head && value.2.len() == 1, has_head][list]
    };
    (format!("({}, {}, {})", text(first), options[option], lists[list]), Box::new(matches))
}

#[test]
fn the_warnings_agree_with_trying_every_value() {
    let lists = [vec![], vec![true], vec![false], vec![true, true], vec![false, true]];
    let pairs = [true, false].map(|first| [None, Some(true), Some(false)].map(|it| (first, it)));
    let values =
        pairs.iter().flatten().flat_map(|&(a, b)| lists.iter().map(move |c| (a, b, c.clone())));
    let mut complete = 0;
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let mut left: Vec<Value> = values.clone().collect();
        let (mut source, mut expected) = ("fn x -> switch x =>\n".to_owned(), Vec::new());
        for line in 2..random.u32(3..16) {
            let ((pattern, matches), is_guarded) =
                (random_pattern(&mut random), random.u8(..6) == 0);
            source += &format!("| {pattern} {} -> 0\n", if is_guarded { "if true" } else { "" });
            expected.extend((!left.iter().any(&matches)).then_some(line));
            left.retain(|value| is_guarded || !matches(value));
        }
        source += "end";
        let lines = |source: &str| -> Vec<u32> {
            let checked = check(source);
            checked.diagnostics.iter().map(|it| checked.sources.locate(it.span).line).collect()
        };
        if left.is_empty() {
            complete += 1;
            assert_eq!(lines(&source), expected, "{source}");
        } else {
            assert_eq!(lines(&source), [&[1], &*expected].concat(), "{source}");
            assert_eq!(lines(&fixed(&source)), expected, "{}", fixed(&source));
        }
    }
    assert!((40..360).contains(&complete), "{complete} of the matches are complete");
}
