//! The canonical style. Each snapshot shows the inputs above their results.

use super::format;

fn assert_formatted(snapshot: &str, examples: &[&str]) {
    let show = |text: &&str| format!("=== input\n{text}\n--- output\n{}\n", format(text));
    let results: String = examples.iter().map(show).collect();
    insta::assert_snapshot!(snapshot, results);
}

#[test]
fn definitions() {
    assert_formatted(
        "definitions",
        &[
            "\n\nimport   Tax<-\"./tax.ls\" extern rate[str->Option int]\n\n\n\npub let rec f[int->int]n<-f(n-1)",
            "type Light=Red|Green type Item={name:str,price:int,} type Pair 'a=('a,['a])",
            "type Shape = | Circle (Point, float) | Rectangle (Point, Point) | Polygon [Point] | Group [Shape] | Nothing",
            "type Customer = { name: str, street: str, postcode: str, country: Country, orders: [Order], notes: str }",
            "type Handler = Request Headers Body -> Session -> Configuration -> Map str [Middleware] -> Result Response Failure",
        ],
    );
}

#[test]
fn branches_and_bindings() {
    assert_formatted(
        "branches_and_bindings",
        &[
            "if a\nthen 1\nelse 2",
            "if a then 1 else if b then bind c <- 2 in c else 3",
            "bind? x<-read a in bind f y<-switch y=>|0|1->x|n if n<0->bind m<-0-n in m end in f x",
            "if the_first_condition_holds customer && the_second_condition_holds order || the_third_one_holds shop today then 1 else 2",
            "1 + switch x => | (a :: b) :: (c :: d) -> 1 | { name: Some (n), } -> 2 end",
        ],
    );
}

#[test]
fn calls_and_brackets() {
    assert_formatted(
        "calls_and_brackets",
        &[
            "( f ~-1 , - -x , ! y , ( + ) , [ 1...9 ] , [ ] , ( ) , { ..r , a } , r . a , List . map , #n )",
            "[1_000, 007, 1.50e+3, \"\\u{41}\"]",
            "items |> List.filter (fn item -> item.count > 0) |> List.map (fn item -> bind each <- item.price in each * item.count) |> List.sum",
            "List.fold (fn total -> fn line -> total + line.price * line.count - discount_of line) opening_balance order.lines",
            "let pen <- { name: \"a fountain pen with a long name\", price: 15000, count: 2, tags: [\"ink\"], offer: None }",
            "let product sku name price grams stock <- { sku, name, price, grams, stock, is_book: false, offer: None }",
            "[describe_the_pair first second | first <- all_the_candidates, second <- all_the_candidates, first < second]",
            &format!("{:?}", (1000..1040).collect::<Vec<_>>()),
        ],
    );
}

#[test]
fn comments() {
    assert_formatted(
        "comments",
        &[
            "// Heading.  \n\n\n/// Doc.\nlet a <- 1 // after\n/* block */ let b <- /* inner */ 2\n\n// The end.",
            "type T =\n/// First.\n| A // a\n/// Second.\n| B",
            "[1 // one\n, 2, // two\n// no more\n]",
            "switch x => // why\n// zero\n| 0 -> // none\n1\n\n// others\n| _ -> 2 end",
            "// first\nbind a <- 1 in // one\n\n// second\nitems\n// only these\n|> f (/* none */)",
        ],
    );
}

#[test]
fn text_without_code_stays_so() {
    assert_eq!(format(" \n"), "");
    assert_eq!(format("\n// alone"), "// alone\n");
}

#[test]
fn a_stray_doc_comment_does_not_move_to_the_next_field() {
    assert_eq!(
        format("type P = { a: int /// a\n, b: int }"),
        "type P = {\n  a: int /// a\n  ,\n  b: int,\n}\n"
    );
}

#[test]
fn a_last_line_that_is_commented_out_stays_in_its_definition() {
    for (written, expected) in [
        (
            "let total xs <-\n  xs\n  |> List.sum\n  // |> max 0\nlet fee <- 5",
            "let total xs <-\n  xs |> List.sum\n  // |> max 0\nlet fee <- 5\n",
        ),
        (
            "type T =\n  | A // a\n  | B\n  // | C\n\n// Heading.\nlet a <- 1",
            "type T =\n  | A // a\n  | B\n  // | C\n\n// Heading.\nlet a <- 1\n",
        ),
        ("type T =\n| A\n// | B", "type T =\n  | A\n  // | B\n"),
        ("let a <-\n  1\n  /* + 2 */", "let a <-\n  1\n  /* + 2 */\n"),
        ("  let a <- 1\n  // Heading.\n  let b <- 2", "let a <- 1\n// Heading.\nlet b <- 2\n"),
        ("let a <- 1\n  /// Doc.\nlet b <- 2", "let a <- 1\n/// Doc.\nlet b <- 2\n"),
    ] {
        assert_eq!(format(written), expected);
    }
}

#[test]
fn short_forms_and_patterns_keep_their_spelling() {
    for (written, expected) in [
        ("fn  a(b,c)[T]d->fn e->( . a . b ) 0xfF", "fn a (b, c) [T] d -> fn e -> (.a.b) 0xfF\n"),
        (
            "f  $\"{ a+1 /* b */ } {{\"  $r#\"{\"\"}\"#",
            "f $\"{ a+1 /* b */ } {{\" $r#\"{\"\"}\"#\n",
        ),
        (
            "fn (1|2,all@(_::_),\"0x\"^rest,{a:A|B},Some((x|x)))->1",
            "fn (1 | 2, all @ (_ :: _), \"0x\" ^ rest, { a: A | B }, Some ((x | x))) -> 1\n",
        ),
    ] {
        assert_eq!(format(written), expected);
    }
}
