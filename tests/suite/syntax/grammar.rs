//! What is accepted, and how it groups.

use transpile::literal::{Float, Literal};
use transpile::syntax::ast::{DefinitionKind, Expr, ExprKind, File, TypeBody};
use transpile::syntax::parse_type;

use super::{parse, sources_of, tokens, tree};
use crate::generator;

fn expression(text: &str) -> Expr {
    let parsed = parse(text);
    assert_eq!(parsed.diagnostics, [], "{text}");
    let File::Expression(expression) = parsed.file else { panic!("{text} is no expression") };
    expression
}

/// The text with every operation in parentheses.
fn grouped(text: &str, expression: &Expr) -> String {
    let part = |part: &Expr| grouped(text, part);
    let before = |last: &Expr| &text[expression.span.start as usize..last.span.start as usize];
    match &*expression.kind {
        ExprKind::Binary { operator, left, right, .. } => {
            format!("({} {} {})", part(left), operator.spelling(), part(right))
        }
        ExprKind::Apply { function, arguments } => {
            format!(
                "({} {})",
                part(function),
                arguments.iter().map(part).collect::<Vec<_>>().join(" ")
            )
        }
        ExprKind::Unary { operand: last, .. }
        | ExprKind::Function { body: last, .. }
        | ExprKind::Bind { body: last, .. }
        | ExprKind::If { otherwise: last, .. } => format!("({}{})", before(last), part(last)),
        _ => text[expression.span.start as usize..expression.span.end as usize].to_owned(),
    }
}

#[track_caller]
fn assert_groups(examples: &[(&str, &str)]) {
    for (text, expected) in examples {
        assert_eq!(grouped(text, &expression(text)), *expected);
    }
}

#[test]
fn operators_group_by_precedence_and_direction() {
    assert_groups(&[
        (
            "a |> b :: c || d && e == f < g ++ h + i * j",
            "(a |> (b :: (c || (d && (e == (f < (g ++ (h + (i * j)))))))))",
        ),
        (
            "a * b + c ^ d < e == f && g || h :: i |> j",
            "(((((((((a * b) + c) ^ d) < e) == f) && g) || h) :: i) |> j)",
        ),
        ("a - b + c", "((a - b) + c)"),
        ("a / b % c * d", "(((a / b) % c) * d)"),
        ("a |> f |> g x", "((a |> f) |> (g x))"),
        ("a :: b :: c", "(a :: (b :: c))"),
        ("a ++ b ^ c", "(a ++ (b ^ c))"),
        ("a || b || c && d && e", "(a || (b || (c && (d && e))))"),
    ]);
}

#[test]
fn minus_is_looser_than_application_and_tilde_minus_tighter() {
    assert_groups(&[
        ("-f x", "(-(f x))"),
        ("f -1", "(f - 1)"),
        ("f ~-1 ~-r.x", "(f (~-1) (~-r.x))"),
        ("-a * b", "((-a) * b)"),
        ("a * - -b", "(a * (- (-b)))"),
        ("a --b", "(a - (-b))"),
        ("!f x && y", "((!(f x)) && y)"),
    ]);
}

#[test]
fn open_forms_reach_as_far_right_as_they_can() {
    assert_groups(&[
        ("1 + if c then 2 else 3 * 4 + 5", "(1 + (if c then 2 else ((3 * 4) + 5)))"),
        ("a * fn x -> x |> f", "(a * (fn x -> (x |> f)))"),
        ("-bind x <- 1 in x + 1", "(-(bind x <- 1 in (x + 1)))"),
        ("2 * switch n => | _ -> 1 end + 3", "((2 * switch n => | _ -> 1 end) + 3)"),
    ]);
}

#[test]
fn literals_have_their_values() {
    for (text, value) in [
        ("1_000", Literal::Int(1000)),
        ("9223372036854775807", Literal::Int(i64::MAX)),
        ("-9223372036854775808", Literal::Int(i64::MIN)),
        ("~-9_223_372_036_854_775_808", Literal::Int(i64::MIN)),
        ("2.0e-3", Literal::Float(Float(0.002))),
        ("1e+21", Literal::Float(Float(1e21))),
        ("( )", Literal::Unit),
        (r#""\"\'\\\n\r\t\0\u{1F600}""#, Literal::Str("\"'\\\n\r\t\0😀".into())),
        ("\"two\n// lines\u{a0}\"", Literal::Str("two\n// lines\u{a0}".into())),
    ] {
        assert_eq!(*expression(text).kind, ExprKind::Literal(value), "{text}");
    }
}

#[test]
fn optional_punctuation_changes_nothing() {
    for (plain, dressed) in [
        ("([1, 2], { a: 1 }, [x | x <- l])", "([1, 2,], { a: 1, }, [x | x <- l,],)"),
        ("fn (a, ([b]), { c }) [(int, str)] -> a", "fn (a, ([b,]), { c, },) [((int), str,)] -> a"),
        ("[1...10]", "[1 ... 10]"),
        ("switch x => 1 -> 2 end", "switch x => | 1 -> 2 end"),
        ("type T = A | B int", "type T = | A | B (int)"),
        ("switch x => | -1 -> 2 end", "switch x => | ~-1 -> 2 end"),
        ("1 + 2", "1 /* a /* nested */ comment */ +\u{a0}\t2 // the end"),
    ] {
        assert_eq!(tree(plain), tree(dressed), "{dressed}");
    }
}

#[test]
fn words_of_other_languages_are_ordinary_names() {
    for text in [
        "bind fun match with <- match with in fun λ case of",
        "switch x => | fun if fun y -> when | when -> elif end",
        "let def x <- x\nlet data <- def\nconst function",
        "{ type: 1, end: r.in }.type",
        "(*) 1 2 -- x",
    ] {
        assert_eq!(parse(text).diagnostics, [], "{text}");
    }
}

#[test]
fn a_bracket_after_a_parameter_opens_its_type_unless_it_is_empty() {
    let ExprKind::Bind { binding, .. } =
        expression("bind f [int -> int] a [t1] [] ([b]) <- a in f").kind.into_inner()
    else {
        panic!("not a binding")
    };
    let annotated = binding.parameters.iter().map(|parameter| parameter.annotation.is_some());
    assert!(binding.head.annotation.is_some());
    assert_eq!(annotated.collect::<Vec<_>>(), [true, false, false]);
}

#[test]
fn doc_comments_belong_to_what_follows() {
    let text =
        "// no\n/// One.\n///\n///   Two.\n//// no\npub type T =\n/// A.\n| A | /// B.\n B | C";
    let File::Definitions(definitions) = parse(text).file else { panic!("no definitions") };
    let DefinitionKind::Type { body: TypeBody::Variants(variants), .. } = &definitions[0].kind
    else {
        panic!("no variants")
    };
    assert_eq!(definitions[0].doc.as_deref(), Some("One.\n\n  Two."));
    let docs: Vec<_> = variants.iter().map(|variant| variant.doc.as_deref()).collect();
    assert_eq!(docs, [Some("A."), Some("B."), None]);
}

#[test]
fn layout_has_no_meaning() {
    for seed in 0..30 {
        let text = generator::program(seed);
        let tokens = tokens(&text);
        assert_eq!(tree(&tokens.join(" ")), tree(&tokens.join("\n")), "seed {seed}");
    }
}

#[test]
fn a_lone_type_parses() {
    let parses = |text| {
        let (sources, file) = sources_of(text);
        parse_type(&sources, file).is_ok()
    };
    assert!(parses("Slot 'a -> 'a -> ng"));
    assert!(parses("Map.Map 'k [(t1, str)] -> ng"));
    assert!(!parses("int ->"));
    assert!(!parses("int )"));
}
