//! Sources on which a careless checker is quadratic or exponential, and so would never finish.

use super::{assert_refused, check};

fn chain(count: usize, link: impl Fn(usize, usize) -> String) -> String {
    (1..=count).map(|number| link(number, number - 1) + "\n").collect()
}

#[test]
fn a_type_that_grows_at_every_line_is_not_walked_at_every_line() {
    let binds = chain(20_000, |this, last| format!("bind x{this} <- [x{last}] in"));
    let checked = check(&format!("fn x0 -> {binds} x20000"));
    assert_eq!(checked.types.matches('[').count(), 20_000);
}

#[test]
fn a_type_that_doubles_is_refused_once() {
    let values = chain(60, |this, last| format!("bind x{this} <- (x{last}, x{last}) in"));
    let functions = chain(60, |this, last| format!("bind f{this} x <- f{last} (f{last} x) in"));
    let aliases = chain(60, |this, last| format!("type T{this} 'a = T{last} (T{last} 'a)"));
    assert_refused(&[
        (&format!("bind x0 <- 1 in {values} x60"), "100,000 nodes"),
        (&format!("pub let all <- bind x0 <- 1 in {values} x60"), "100,000 nodes"),
        (&format!("bind f0 x <- (x, x) in {functions} 0"), "100,000 nodes"),
        (&format!("type T0 'a = ('a, 'a) {aliases}"), "100,000 nodes"),
        (&format!("bind f x <- (x, x) in 1 {}", "|> f ".repeat(60)), "100,000 nodes"),
    ]);
}

#[test]
fn a_part_that_a_type_shares_counts_once() {
    let values = chain(60, |this, last| format!("bind x{this} <- (x{last}, x{last}) in"));
    assert_eq!(check(&format!("bind x0 <- 1 in {values} 0")).types, "int\n");
    assert_eq!(check(&format!("bind id x <- x in {} 7", "id ".repeat(200))).types, "int\n");
}

#[test]
fn a_type_may_have_exactly_the_limit() {
    let vector = |parts: usize| format!("({})", "(), ".repeat(parts));
    assert!(check(&vector(99_999)).core.is_some());
    assert_refused(&[(&vector(100_000), "100,000 nodes")]);
}

#[test]
fn many_copies_of_a_large_type_are_refused() {
    let source = format!("bind v <- ({}) in [{}]", "[], ".repeat(20_000), "v, ".repeat(20_000));
    assert_refused(&[(&source, "too large in total")]);
}

#[test]
fn a_late_unreached_arm_is_found_among_20000() {
    let arms = chain(20_000, |number, _| format!("| ({number}, _) -> 0"));
    let checked = check(&format!("fn x -> switch x =>\n{arms}| (7, true) -> 1 end"));
    let lines = checked.diagnostics.iter().map(|it| checked.sources.locate(it.span).line);
    assert_eq!(lines.collect::<Vec<_>>(), [1, 20_002]);
}

fn wide_switch(rows: impl Iterator<Item = Vec<(usize, bool)>>) -> String {
    let arm = |tests: Vec<(usize, bool)>| {
        let mut cells = vec!["_".to_owned(); 60];
        tests.into_iter().for_each(|(column, truth)| cells[column] = truth.to_string());
        format!("| ({}) -> 0\n", cells.join(", "))
    };
    format!("fn x -> switch x =>\n{} end", rows.map(arm).collect::<String>())
}

#[test]
fn a_gap_is_found_in_vectors_that_are_60_wide() {
    let pairs = (0..30).map(|pair| vec![(2 * pair, true), (2 * pair + 1, true)]);
    let checked = check(&wide_switch(pairs));
    assert!(checked.diagnostics[0].message.contains("no arm for `(false, _, false, _"));
}

#[test]
fn a_match_that_is_a_hard_puzzle_still_compiles() {
    let mut random = fastrand::Rng::with_seed(1);
    let clauses = (0..400).map(|_| (0..3).map(|_| (random.usize(..60), random.bool())).collect());
    assert!(check(&wide_switch(clauses)).core.is_some());
}

#[test]
fn a_file_of_mistakes_gets_a_bounded_number_of_messages() {
    let source = chain(5_000, |number, _| format!("let name{number} <- nmae{number}"));
    assert_eq!(check(&source).diagnostics.len(), 100);
}
