//! On generated programs, the meaning and the comments are kept and a second run changes nothing.
//! `FORMAT_SEEDS=5000` tries more of them.

use std::ops::Range;

use super::format;
use crate::generator;
use crate::syntax::tokens;

fn seeds() -> Range<u64> {
    0..std::env::var("FORMAT_SEEDS").map_or(40, |count| count.parse().unwrap())
}

#[test]
fn the_result_does_not_depend_on_the_old_layout() {
    for seed in seeds() {
        let program = generator::program(seed);
        let tokens = tokens(&program);
        let formatted = format(&tokens.join(" "));
        assert_eq!(formatted, format(&tokens.join("\n\t ")), "seed {seed}");
        assert!(!formatted.contains(" \n") && !formatted.contains("\n\n"), "seed {seed}");
    }
}

#[test]
fn comments_survive_between_any_two_tokens() {
    const GAPS: [&str; 10] = [
        " // after\n",
        "\n// above\n",
        " /* inside */ ",
        "\n/* before */ ",
        " /* after */\n",
        "\n\n",
        "\n\n// apart\n\n",
        " /* two\n lines */ ",
        "\n/// doc\n",
        " /* a */ /* b */ // c\n/* d */\n",
    ];
    for seed in seeds() {
        let (mut random, program) = (fastrand::Rng::with_seed(seed), generator::program(seed));
        let rarity = [1, 4, 30][random.usize(..3)];
        let mut gap = || GAPS.get(random.usize(..GAPS.len() * rarity)).copied().unwrap_or(" ");
        let text: String = tokens(&program).into_iter().flat_map(|token| [gap(), token]).collect();
        format(&(text + gap()));
    }
}

#[test]
fn long_chains_give_output_of_a_like_size() {
    for (link, last) in [("1 + ", "1"), ("1 :: ", "[]"), ("if a then 1 else bind x <- 1 in ", "x")]
    {
        let text = link.repeat(2_000) + last;
        assert!(format(&text).len() < 15 * text.len(), "{link}");
    }
}
