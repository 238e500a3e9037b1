//! Random patterns on random texts, beside the `regex` crate.

use std::fmt::Write;

use fastrand::Rng;
use regex::{NoExpand, Regex};
use transpile::optimise::Passes;

use super::{Show, Trial, assert_answers, seeds};
use crate::support::Target;

const ASK: &str = r#"
let ask regex texts <- List.length [
  trace (Str.join " " [
    show (Regex.matches regex text), show (Regex.contains regex text), show (Regex.find regex text),
    show (Regex.captures regex text), show (Regex.captures_all regex text),
    show (Regex.find_all regex text), show (Regex.split regex text), show (Regex.replace regex "$0" text),
  ]) ()
  | text <- texts
]
"#;

const CHARACTERS: [char; 20] = [
    'a',
    'b',
    'a',
    'b',
    'c',
    'A',
    '1',
    ' ',
    '\n',
    '\r',
    '_',
    '-',
    'k',
    '\u{212A}',
    'é',
    'É',
    '١',
    '\u{A0}',
    '😀',
    '\u{10FFFF}',
];

/// These mean the same to the crate.
const SAME: [&str; 34] = [
    "a",
    "b",
    "c",
    "ab",
    "",
    ".",
    "[ab]",
    "[^a]",
    "A",
    "k",
    "é",
    "😀",
    " ",
    r"\n",
    r"\r",
    "1",
    "[a-k]",
    "[^é-😀]",
    "[a-z&&[^b]]",
    "[[:upper:]]",
    r"\x{10FFFF}",
    r"\p{Lu}",
    r"\P{Nd}",
    r"[\p{Greek}\-]",
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    "(?s:.)",
    "[a&&b]",
];

/// Ours, and how to say it to the crate.
const ASCII: [(&str, &str); 14] = [
    (r"\d", "[0-9]"),
    (r"\D", "[^0-9]"),
    (r"\w", "(?-u:[0-9A-Za-z_])"),
    (r"\W", "(?-i:[^0-9A-Za-z_])"),
    (r"\s", r"[\t-\r ]"),
    (r"\S", r"[^\t-\r ]"),
    (r"[\d\s]", r"[0-9\t-\r ]"),
    (r"[^\da]", "[^0-9a]"),
    (r"\b", r"(?-u:\b)"),
    (r"\B", r"(?-u:\B)"),
    (r"\b{start}", r"(?-u:\b{start})"),
    (r"\b{end}", r"(?-u:\b{end})"),
    (r"\b{start-half}", r"(?-u:\b{start-half})"),
    (r"\b{end-half}", r"(?-u:\b{end-half})"),
];

const COUNTS: [&str; 12] =
    ["*", "+", "?", "*", "+", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}"];

#[derive(Default)]
struct Pattern {
    ours: String,
    theirs: String,
}

impl Pattern {
    fn push(&mut self, text: &str) {
        self.ours += text;
        self.theirs += text;
    }

    fn grow(&mut self, random: &mut Rng, depth: u32) {
        match random.u32(..if depth == 0 { 10 } else { 30 }) {
            0..5 => self.push(SAME[random.usize(..8)]),
            5..8 => self.push(random.choice(SAME).unwrap()),
            8..10 => {
                let (ours, theirs) = random.choice(ASCII).unwrap();
                self.ours += ours;
                self.theirs += theirs;
            }
            10..17 => (0..random.u32(2..4)).for_each(|_| self.grow(random, depth - 1)),
            17..21 => {
                self.grow(random, depth - 1);
                self.push("|");
                self.grow(random, depth - 1);
            }
            choice => {
                self.push(random.choice(["(", "(", "(?:", "(?:", "(?i:", "(?U:"]).unwrap());
                self.grow(random, depth - 1);
                self.push(")");
                self.push(if choice < 28 { random.choice(COUNTS).unwrap() } else { "" });
            }
        }
    }
}

fn answer(regex: &Regex, whole: &Regex, text: &str) -> String {
    let groups = |found: regex::Captures| {
        Vec::from_iter(found.iter().map(|group| group.map(|it| it.as_str().to_owned())))
    };
    let answers = [
        whole.is_match(text).show(),
        regex.is_match(text).show(),
        regex.find(text).map(|found| found.as_str()).show(),
        regex.captures(text).map(groups).show(),
        Vec::from_iter(regex.captures_iter(text).map(groups)).show(),
        Vec::from_iter(regex.find_iter(text).map(|found| found.as_str())).show(),
        Vec::from_iter(regex.split(text)).show(),
        regex.replace_all(text, NoExpand("$0")).show(),
    ];
    answers.join(" ")
}

fn trial(questions: impl IntoIterator<Item = (Pattern, Vec<String>)>) -> Trial {
    let (mut source, mut answers) = (format!("{ASK}let main <- [\n"), Vec::new());
    for (Pattern { ours, theirs }, texts) in questions {
        writeln!(source, "ask (Regex.new {}) {},", ours.show(), texts.show()).unwrap();
        let [regex, whole] =
            [&theirs, &format!(r"\A(?:{theirs})\z")].map(|it| Regex::new(it).unwrap());
        for text in texts {
            answers.push((format!("{ours} on {}", text.show()), answer(&regex, &whole, &text)));
        }
    }
    Trial { source: source + "]", answers }
}

#[test]
fn random_patterns_agree_with_the_regex_crate() {
    let question = |&seed: &u64| {
        let (mut random, mut pattern) = (Rng::with_seed(seed), Pattern::default());
        let depth = random.u32(1..5);
        pattern.grow(&mut random, depth);
        let text = |variety: usize| {
            let length = random.usize(..9);
            String::from_iter((0..length).map(|_| CHARACTERS[random.usize(..variety)]))
        };
        (pattern, [2, 5, 10, 20, 20].map(text).into())
    };
    let seeds = Vec::from_iter(seeds(0..400));
    let trials = Vec::from_iter(seeds.chunks(200).map(|batch| trial(batch.iter().map(question))));
    assert_answers(&trials, &Target::USUAL);
}

/// The pattern has 65,536 deterministic states, so a machine must start afresh on the way.
#[test]
fn a_machine_that_forgets_its_steps_finds_the_same() {
    let (mut random, mut pattern) = (Rng::with_seed(1), Pattern::default());
    pattern.push("[ab]*(a[ab]{15})c");
    let mut text = String::from_iter((0..40_000).map(|_| random.choice(['a', 'b']).unwrap()));
    text += "abbabbbabbbbabbac";
    let regex = Regex::new(&pattern.theirs).unwrap();
    let group = regex.captures(&text).unwrap().get(1).map(|group| group.as_str());
    let source = format!(
        "bind (regex, text) <- (Regex.new {}, {}) in
        trace (show (Regex.matches regex text, Option.map (List.drop 1) (Regex.captures regex text))) 0",
        pattern.ours.show(),
        text.show()
    );
    let answers = vec![(pattern.ours, (true, Some(vec![group])).show())];
    assert_answers(
        &[Trial { source, answers }],
        &[Target::Node(Passes::ALL), Target::Rust(Passes::ALL)],
    );
}
