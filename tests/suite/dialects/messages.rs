//! Mistakes are reported in each language's own terms, with what to write instead.

use crate::support::{Program, assert_no_faults};

/// Each source is refused, with a message that holds the text beside it.
#[track_caller]
fn assert_refusals(file: &str, refusals: &[(&str, &str)]) {
    let fault = |(source, wanted): &(&str, &str)| {
        let checked = Program::new(file, source).check();
        let is_right = checked.core.is_none() && checked.messages().contains(wanted);
        (!is_right).then(|| format!("{source}\n{}not: {wanted}", checked.messages()))
    };
    assert_no_faults(&Vec::from_iter(refusals.iter().filter_map(fault)));
}

#[test]
fn core_jam() {
    assert_refusals(
        "a.jam",
        &[
            ("", "expected an expression, but found the end of the file"),
            ("let x = 1; in x", "a definition is written `f := "),
            ("let x := 1 in x", "expected `;` to end the definition"),
            ("let rec f := 1; in f", "leave `rec` out"),
            ("let first := 1; in 2", "`first` is a reserved word"),
            ("1 + if true then 1 else 2", "`if` needs parentheses"),
            ("fn x => x", "a function is written `map x, y to body`"),
            ("1 == 2", "equality is written `=`"),
            ("if true then 1", "for this `if`"),
            ("(&)", "cannot be functions"),
            ("frist(empty)", "did you mean `first`?"),
            ("let a := 1; a := 2; in a", "`a` stands twice in one `let`"),
            ("9223372036854775808", "does not fit in 64 bits"),
            ("1 \u{200b}", "found `\\u{200b}`"),
        ],
    );
}

#[test]
fn bella() {
    assert_refusals(
        "a.bella",
        &[
            ("if x { print 1; }", "Bella has no `if`"),
            ("function f(x) { return x; }", "a function is written `function f(x) = x + 1;`"),
            ("function f(x, x) = x;", "`x` stands twice in one parameter list"),
            ("print 1 < 2 < 3;", "comparisons cannot be chained"),
            ("print .5;", "digits on both sides"),
            ("let a = [1]; a[0] = 2;", "an array cannot be changed"),
            ("print sqrt(4)(1);", "only a name can be called"),
            ("while true { print 1;", "for this `{`"),
            ("let x: int = 1;", "the types are `num`, `bool`"),
            ("let x: num = 1; let y = 2;", "this annotation makes the whole program typed"),
            ("let x: list num = [true];", "expected `list num`, but found `list bool`"),
            ("let total: num = 1; print totl;", "did you mean `total`?"),
            ("let x: num = 1; let x: num = 2;", "`x` is already declared"),
            ("let x: num = sqrt;", "`sqrt` is a function, not a value"),
            ("let x: num = hypot(1);", "`hypot` takes 2 arguments, but got 1"),
            ("let x: num = 1; π = x;", "`π` is read-only"),
        ],
    );
}

#[test]
fn mini_ml() {
    assert_refusals(
        "a.sml",
        &[
            ("x = 2", "to bind it, write `val x = ...`"),
            ("val f x = x", "a function is written `fun f x = body`"),
            ("val f = fn x => f x", "for recursion, write `fun f x = ...`"),
            ("fun f (a, b) = a", "no patterns or tuples"),
            ("val x = case 1 of 1 => 2", "no `case` or patterns"),
            ("val x = -1", "negation is written `~`"),
            ("val x = let val y = 1 in y", "for this `let`"),
            ("val x = \"a", "no closing quote"),
            ("val x = \"é\\256\"", "a.sml:1:11"),
            ("val x = 1 (* (* *)", "no closing `*)`"),
            ("val x = lenght []", "did you mean `length`?"),
            ("val x = show 1", "`show` is not defined"),
            ("val x = size [1]", "expected `string`, found `int list`"),
            ("val x = hd 1", "expected `'a list`, found `int`"),
            ("val x = 1 div true", "expected `int`, found `bool`"),
        ],
    );
}

#[test]
fn what_mini_ml_lacks_of_standard_ml_is_named_as_the_cause() {
    let lacks = [
        ("fun f (n : int) = n", "type annotations"),
        ("fun f n : int = n", "type annotations"),
        ("val x : int = 1", "type annotations"),
        ("val x = (1 : int)", "type annotations"),
        ("val f = fn (n : int) => n", "type annotations"),
        ("datatype t = A | B", "`datatype`"),
        ("val x = 1\ndatatype 'a t = A of 'a", "`datatype`"),
        ("val x = let datatype t = A in 1 end", "`datatype`"),
        ("type t = int", "`type` declarations"),
        ("val x = 1\nexception Empty", "`exception` declarations"),
        ("val x = let exception E in 1 end", "`exception` declarations"),
        ("fun f x = raise Empty", "exceptions, and so no `raise`"),
        ("val x = hd [] handle Empty => 0", "exceptions, and so no `handle`"),
        ("fun f xs = case xs of [] => 0 | _ => 1", "`case` or patterns"),
        ("fun f 0 = 1 | f n = n", "patterns or tuples"),
        ("fun f n [] = 1", "patterns or tuples"),
        ("fun f (x :: xs) = x", "patterns or tuples"),
        ("fun f (SOME x) = x", "patterns or tuples"),
        ("val (a, b) = (1, 2)", "patterns or tuples"),
        ("val x :: xs = [1]", "patterns or tuples"),
        ("fun f nil = 0\n  | f xs = 1", "clauses or patterns"),
        ("fun f x = g x\nand g x = f x", "`and` between bindings"),
        ("val rec f = fn x => x", "`val rec`"),
        ("local val a = 1 in val b = a end", "`local`"),
        ("structure S = struct end", "`structure`"),
        ("val x = List.length []", "structures"),
        ("val add = op +", "`op`"),
        ("infix 5 ++", "`infix` declarations"),
        ("val x = while true do 1", "`while` loops"),
        ("val x = (1, 2)", "tuples"),
        ("fun f p = #1 p", "tuples or records"),
        ("val x = { a = 1 }", "records"),
        ("val x = 1.5", "reals"),
        ("val x = #\"a\"", "characters"),
        ("fun f () = 1", "unit value"),
        ("val x = (1; 2)", "sequences"),
        ("fun f r = r := 1", "references"),
        ("val x = SOME 1", "`option` type"),
        ("val x = rev [1]", "library function of this name"),
    ];
    let wanted = lacks.map(|(source, lack)| (source, format!("Mini-ML has no {lack}")));
    assert_refusals("a.sml", &Vec::from_iter(wanted.iter().map(|(source, it)| (*source, &**it))));
}

#[test]
fn several_mistakes_are_reported_in_one_run_and_each_once() {
    for (file, source, lines) in [
        ("a.jam", "let a := 1\n b := 2\n in a", vec![1, 2]),
        ("a.jam", "let a := x;\n in y", vec![1, 2]),
        (
            "a.bella",
            "let a = 1\nwhile a { print +; print 1; }\nif a { a = 1; }\nprint (;",
            vec![1, 2, 3, 4],
        ),
        ("a.sml", "val a = let val b = +\n  val c = 1 in c end\nfun = 1\nval d = 1", vec![1, 3]),
    ] {
        let checked = Program::new(file, source).check();
        let found = checked.diagnostics.iter().map(|error| checked.sources.locate(error.span).line);
        assert_eq!(Vec::from_iter(found), lines, "{}", checked.messages());
    }
}

#[test]
fn damaged_programs_are_translated_or_refused_without_a_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut refused = 0;
    for path in crate::support::files_under("examples", &["jam", "bella", "sml"]) {
        let text = std::fs::read_to_string(&path).unwrap();
        for _ in 0..super::seeds(0..40).count() {
            let mut characters = Vec::from_iter(text.chars());
            let [start, from] = [(); 2].map(|()| random.usize(..characters.len() - 8));
            let piece = characters[from..from + random.usize(..4)].to_vec();
            characters.splice(start..start + random.usize(..8), piece);
            let checked =
                Program::new(path.to_str().unwrap(), &String::from_iter(characters)).check();
            assert_eq!(checked.core.is_none(), checked.messages().contains("error: "));
            refused += usize::from(checked.core.is_none());
        }
    }
    assert!(refused > 0);
}
