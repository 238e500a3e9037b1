//! The functions of `Str` on random Unicode, beside vectors of characters and Rust's own strings.
//!
//! Each result is the next step's text, so strings come to share buffers, and grow past the sizes at
//! which a back end changes its representation. A program has only some of the functions, since what
//! JavaScript measures depends on which of them there are.

use std::fmt::Write;

use fastrand::Rng;
use transpile::optimise::Passes;

use super::{Show, Trial, assert_answers, seeds};
use crate::support::Target;

const PIECES: [&str; 24] = [
    "", "a", "b", "ab", ",", " ", "\n", "\r\n", "7", "42", "Z", "é", "É", "e\u{301}", "ß", "€",
    "日本", "\u{85}", "\u{2003}", "\u{FEFF}", "\u{FFFD}", "😀", "𐐀", "a😀",
];

/// What a step works on.
struct Given<'a> {
    text: &'a str,
    old: &'a str,
    part: &'a str,
    i: i64,
    j: i64,
}

impl Given<'_> {
    fn length(&self) -> i64 {
        self.text.chars().count() as i64
    }

    fn slice(&self, from: i64, to: i64) -> String {
        self.text
            .chars()
            .zip(0..)
            .filter(|(_, at)| (from..to).contains(at))
            .map(|it| it.0)
            .collect()
    }

    fn get(&self, index: i64) -> Option<String> {
        Some(self.slice(index, index + 1)).filter(|found| !found.is_empty())
    }

    fn padding(&self) -> String {
        self.part.chars().cycle().take(self.i.max(0) as usize).collect()
    }

    fn pieces(&self) -> Vec<String> {
        match self.part {
            "" => self.text.chars().map(String::from).collect(),
            separator => self.text.split(separator).map(String::from).collect(),
        }
    }

    fn classes(&self) -> String {
        let tests: [fn(char) -> bool; 5] = [
            |it| it.is_ascii_digit(),
            char::is_alphabetic,
            char::is_whitespace,
            char::is_uppercase,
            char::is_lowercase,
        ];
        Vec::from(tests.map(|test| !self.part.is_empty() && self.part.chars().all(test))).show()
    }
}

type Step = (&'static str, fn(&Given) -> String);

/// Each gives the next text. Those before [`GROWING`] are in every program.
const CHANGES: &[Step] = &[
    ("text ^ part", |it| it.text.to_owned() + it.part),
    ("part ^ text", |it| it.part.to_owned() + it.text),
    ("text ^ Str.repeat j part", |it| it.text.to_owned() + &it.part.repeat(it.j as usize)),
    ("Str.repeat j part ^ text", |it| it.part.repeat(it.j as usize) + it.text),
    ("old", |it| it.old.to_owned()),
    ("text ^ Str.take j old", |it| {
        it.text.chars().chain(it.old.chars().take(it.j as usize)).collect()
    }),
    ("Str.drop i text", |it| it.slice(it.i, i64::MAX)),
    ("Str.take (Str.length text - i) text", |it| it.slice(0, it.length() - it.i)),
    ("Str.slice j (Str.length text - i) text", |it| it.slice(it.j, it.length() - it.i)),
    ("switch Str.uncons text => | Some (c, rest) -> rest ^ c | None -> \"\" end", |it| {
        it.slice(1, i64::MAX) + &it.slice(0, 1)
    }),
    (
        "switch text => | \"a\" ^ rest | \"😀\" ^ rest -> \"é\" ^ rest | _ -> \"😀\" ^ text end",
        |it| {
            it.text
                .strip_prefix(['a', '😀'])
                .map_or(format!("😀{}", it.text), |rest| format!("é{rest}"))
        },
    ),
    ("Option.with_default text (Str.strip_prefix part text)", |it| {
        it.text.strip_prefix(it.part).unwrap_or(it.text).to_owned()
    }),
    ("Option.with_default text (Str.strip_suffix part text)", |it| {
        it.text.strip_suffix(it.part).unwrap_or(it.text).to_owned()
    }),
    ("switch Str.split_once part text => | Some (a, b) -> b ^ a | None -> text end", |it| {
        it.text.split_once(it.part).map_or(it.text.to_owned(), |(a, b)| b.to_owned() + a)
    }),
    ("bind (a, b) <- Str.span (fn c -> c != part) text in b ^ a", |it| {
        let stop = it.text.find(|c| String::from(c) == it.part).unwrap_or(it.text.len());
        it.text[stop..].to_owned() + &it.text[..stop]
    }),
    ("Str.trim text", |it| it.text.trim().to_owned()),
    ("Str.trim_start text", |it| it.text.trim_start().to_owned()),
    ("Str.trim_end text", |it| it.text.trim_end().to_owned()),
    ("Str.pad_start (Str.length text + i) part text", |it| it.padding() + it.text),
    ("Str.pad_end (Str.length text + i) part text", |it| it.text.to_owned() + &it.padding()),
    ("Str.reverse text", |it| it.text.chars().rev().collect()),
    ("Str.to_upper text", |it| it.text.to_uppercase()),
    ("Str.to_lower text", |it| it.text.to_lowercase()),
    ("Str.replace part \"😀\" text", |it| {
        if it.part.is_empty() { it.text.to_owned() } else { it.text.replace(it.part, "😀") }
    }),
    ("Str.concat (List.reverse (Str.split part text))", |it| {
        it.pieces().into_iter().rev().collect()
    }),
    ("Str.join part (Str.lines text)", |it| Vec::from_iter(it.text.lines()).join(it.part)),
    ("Str.join part (Str.words text)", |it| {
        Vec::from_iter(it.text.split_whitespace()).join(it.part)
    }),
];

const GROWING: usize = 4;

/// Each is traced, and is short.
const QUESTIONS: &[Step] = &[
    ("Str.length text", |it| it.length().to_string()),
    ("Str.get j text", |it| it.get(it.j).show()),
    ("Str.get (Str.length text - i) text", |it| it.get(it.length() - it.i).show()),
    ("bind at <- Str.length text / 2 + j in Str.slice at (at + i) text", |it| {
        let at = it.length() / 2 + it.j;
        it.slice(at, at + it.i).show()
    }),
    ("Str.starts_with part text", |it| it.text.starts_with(it.part).show()),
    ("Str.ends_with part text", |it| it.text.ends_with(it.part).show()),
    ("(Str.starts_with old text, Str.ends_with old text)", |it| {
        (it.text.starts_with(it.old), it.text.ends_with(it.old)).show()
    }),
    ("Option.map fst (Str.uncons text)", |it| it.get(0).show()),
    ("Str.contains (part ^ part) text", |it| it.text.contains(&it.part.repeat(2)).show()),
    ("Str.index_of part text", |it| {
        it.text.find(it.part).map(|at| it.text[..at].chars().count()).show()
    }),
    ("(text == old, text < old)", |it| (it.text == it.old, it.text < it.old).show()),
    ("List.map Str.length (List.take 3 (Str.split part text))", |it| {
        Vec::from_iter(it.pieces().iter().take(3).map(|piece| piece.chars().count())).show()
    }),
    ("Str.codes (Str.take 3 text)", |it| {
        Vec::from_iter(it.text.chars().take(3).map(|c| c as usize)).show()
    }),
    (
        "[Str.is_digit part, Str.is_letter part, Str.is_space part, Str.is_upper part, Str.is_lower part]",
        |it| it.classes(),
    ),
];

const STEPS: usize = 80;

fn arms(steps: &[Step], wrap: &str) -> String {
    let arm = |(number, (source, _)): (usize, &Step)| match number + 1 == steps.len() {
        true => format!("| _ -> {wrap}({source})\n"),
        false => format!("| {number} -> {wrap}({source})\n"),
    };
    steps.iter().enumerate().map(arm).collect()
}

fn trial(seed: u64) -> Trial {
    let mut random = Rng::with_seed(seed);
    let mut changes = CHANGES[..GROWING].to_vec();
    changes.extend(random.choose_multiple(CHANGES[GROWING..].iter().copied(), 7));
    let count = random.usize(1..6);
    let questions = random.choose_multiple(QUESTIONS.iter().copied(), count);
    let pieces = &PIECES[..random.choice([11, 21, PIECES.len(), PIECES.len()]).unwrap()];
    let mut source = format!(
        "let rec go steps text old <- switch steps =>
        | [] -> trace (show text) 0
        | (change, question, part, i, j) :: steps ->
          bind next <- switch change =>\n{}end in
          bind (text, old) <- (next, if j % 3 == 0 then text else old) in
          go (trace (switch question =>\n{}end) steps) text old
        end
        let main <- go [\n",
        arms(&changes, ""),
        arms(&questions, "show ")
    );
    let (mut text, mut old, mut answers) = (String::new(), String::new(), Vec::new());
    for step in 0..STEPS {
        let (change, question) = (random.usize(..changes.len()), random.usize(..questions.len()));
        let part =
            String::from_iter((0..random.usize(1..3)).map(|_| *random.choice(pieces).unwrap()));
        let (part, i) = (&*part, random.i64(-1..6));
        let j = random.i64(0..if step < 12 { 500 } else { 90 });
        writeln!(source, "({change}, {question}, {}, {i}, {j}),", part.show()).unwrap();
        let next = changes[change].1(&Given { text: &text, old: &old, part, i, j });
        let previous = std::mem::replace(&mut text, next);
        old = if j % 3 == 0 { previous } else { old };
        let asked = format!(
            "seed {seed}, step {step}: `{}` after `{}`",
            questions[question].0, changes[change].0
        );
        answers.push((asked, questions[question].1(&Given { text: &text, old: &old, part, i, j })));
    }
    answers.push((format!("seed {seed}: the last text"), text.show()));
    Trial { source: source + "] \"\" \"\"", answers }
}

#[test]
fn agree_with_a_plain_model() {
    let trials = Vec::from_iter(seeds(0..40).map(trial));
    assert_answers(&trials, &[Target::Node(Passes::ALL)]);
    // These cost more, or depend less on which functions a program has.
    let slower = [Target::Eval, Target::Node(Passes::NONE), Target::Rust(Passes::ALL)];
    assert_answers(&trials[..trials.len().div_ceil(4)], &slower);
}
