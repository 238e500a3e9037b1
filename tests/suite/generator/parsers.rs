//! Programs that take a text apart from the front, and pass its rest through loops, data and closures.

use fastrand::Rng;

use super::loops::CHARACTER_TESTS;
use super::template::fill;

const PRELUDE: &str = "type Reply 'a = | Got ('a, str) | Lost str
type Input = { left: str, seen: int }
let through steps t <- List.fold (fn t -> fn step -> step t) t steps
";

const TEXTS: [&str; 6] = [
    r#""""#,
    r#""ab, 12,😀é a\n-7""#,
    r#""😀😀a\u{FF5E},b😀\r\n,, 3.5""#,
    r#""aaab 42,""#,
    r#"Str.repeat 12 "aé,1 😀""#,
    r#"show 1234 ^ " ,ab""#,
];

/// Of the text `t`, which is often the rest of another.
const RESTS: [&str; 22] = [
    "Str.drop 1 #r",
    "Str.drop 3 #r",
    "Str.drop x #r",
    "Str.slice 1 6 #r",
    "Str.trim_start #r",
    "snd (Str.span (fn c -> #c) #r)",
    "Option.with_default #r (Str.strip_prefix \"a\" #r)",
    "Option.with_default t (Str.strip_prefix #r #r)",
    "Option.with_default t (Str.strip_prefix (Str.take 2 t) t)",
    "switch Str.uncons #r => | Some (c, t) if #c -> #r | Some (_, t) -> t | None -> #r end",
    "switch #r => | \"a\" ^ t | \"😀\" ^ t | \"é,\" ^ t -> #r | \"\" -> t | t -> Str.drop 1 t end",
    "switch Str.split_once \",\" #r => | Some (_, t) -> #r | None -> #r end",
    "switch Str.split_once #r #r => | Some (before, t) -> if #b then before else t | None -> t end",
    "if #b then #r else #r",
    "#r ^ \"b\"",
    "#t",
    "(advance x { left: #r, seen: 0 }).left",
    "switch reply (x - 1) #r => | Got (_, t) | Lost t -> #r end",
    "switch pair (x - 1) #r => | Ok (_, t) -> t | Err t -> #r end",
    "through [fn t -> #r, Str.drop 1] #r",
    "bind u <- #r in through [fn t -> if #b then u else #r, identity] t",
    "(Array.repeat 2 #r).[1]",
];

const VIEWS: [&str; 18] = [
    "#r",
    "Str.take 2 #r",
    "Str.slice 2 4 #r",
    "Str.trim #r",
    "fst (Str.span (fn c -> #c) #r)",
    "show (Str.length #r)",
    "show (Str.lines #r)",
    "show (Str.words #r)",
    "show (Str.to_int #r, Str.is_letter #r)",
    "show (Str.index_of \"😀\" #r, Str.get 1 #r)",
    "show (Str.strip_suffix \",\" #r)",
    "show (List.count (fn c -> #c) (Str.chars #r))",
    "show (Regex.find_all (Regex.new \"^a|\\\\b1\") #r)",
    "show (compare #r #r)",
    "show (reply (x - 1) #r)",
    "show (pair (x - 1) #r == pair (x - 1) t)",
    "switch #r => | \"\" -> \"0\" | \",\" | \"b\" -> \"1\" | \"7\" -> fail t | other -> other end",
    "bind t <- #r in switch Regex.find (Regex.new \"\\\\d+\") t => | Some digits -> digits | None -> t end",
];

const TESTS: [&str; 5] =
    ["x % 2 == 0", "#r == \"\"", "#r != \"\"", "Str.starts_with \"a\" #r", "Str.starts_with #r t"];

const PROGRAM: &str = "let rec advance x input <-
  bind t <- input.left in
  if x <= 0 then input else advance (x - 2) { left: Str.drop 1 t, seen: input.seen + 1 }
let rec reply x t <-
  if x <= 0 then Got (x, Str.drop 1 t) else if #b then Lost #r else reply (x - 2) #r
let rec pair x t <-
  if x <= 0 then Ok (Str.span Str.is_letter t)
  else if #b then Err #r
  else bind? (seen, t) <- pair (x - 2) #r in Ok (seen ^ #v, #r)
let rec parse x t <- if x <= 0 || t == \"\" then [#v] else #v :: parse (x - 1) #r
let main <- [parse 3 t | t <- [#t, #t]]
";

pub fn program(seed: u64) -> String {
    let choices = |hole: &str, is_plain| -> &'static [&'static str] {
        match hole {
            "r" if is_plain => &["t"],
            "r" => &RESTS,
            "v" => &VIEWS,
            "b" => &TESTS,
            "c" => &CHARACTER_TESTS,
            "t" => &TEXTS,
            _ => &["1"],
        }
    };
    PRELUDE.to_owned() + &fill(&mut Rng::with_seed(seed), PROGRAM, 3, choices)
}
