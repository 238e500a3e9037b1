//! Random Mini-ML programs, which are well typed and always end.

use fastrand::Rng;

use super::{evaluate, pick, seeds};
use crate::support::Program;

#[test]
fn each_binding_is_reported_with_the_type_that_it_was_made_for() {
    let mut whole = 0;
    for seed in seeds(0..100) {
        let (program, types) = generate(seed);
        let end = evaluate(&program);
        let reported =
            Vec::from_iter(end.stdout.lines().map(|line| line.rsplit(" : ").next().unwrap()));
        let expected = if end.status == Some(3) { &types[..reported.len()] } else { &types };
        assert_eq!(reported, expected, "{}\n{end}", program.source);
        whole += usize::from(end.status == Some(0));
    }
    assert!(whole > 0);
}

pub fn program(seed: u64) -> Program {
    generate(seed).0
}

/// With the type of each binding.
fn generate(seed: u64) -> (Program, Vec<&'static str>) {
    let mut generator = Generator { random: Rng::with_seed(seed), scope: Vec::new() };
    let mut source = FOLD.to_owned();
    let mut types = vec!["('a -> 'b -> 'a) -> 'a -> 'b list -> 'a"];
    for _ in 0..6 {
        source += &generator.binding(3);
        source += pick(&mut generator.random, &["\n", ";\n"]);
        types.push(generator.scope.last().unwrap().1);
    }
    (Program::new("random.sml", &source), types)
}

const FOLD: &str = "fun fold f a xs = if null xs then a else fold f (f a (hd xs)) (tl xs)\n";

/// Some mean something in LambdaScript, or in translated code.
const NAMES: &[&str] = &["a", "x'", "Some", "left", "list", "main", "show", "fail", "bind", "_"];

/// Each type with the forms that give it. In a form, `{type}` stands for an expression.
#[rustfmt::skip]
const FORMS: &[(&str, &[&str])] = &[
    ("int", &[
        "7", "~3", "2147483648", "({int} + {int})", "({int} - {int})", "({int} * {int})",
        "({int} div {int})", "({int} mod {int})", "(~ {int})", "(abs {int})", "(length {string})",
        "(length {int list})", "(size {string})", "(hd {int list})", "({int -> int} {int})",
        "(fold (fn p => fn q => p - q) {int} {int list})",
    ]),
    ("bool", &[
        "true", "false", "({int} < {int})", "({int} >= {int})", "({string} = {string})",
        "({int list} <> {int list})", "({bool} andalso {bool})", "({bool} orelse {bool})",
        "(not {bool})", "(null {string list})",
    ]),
    ("string", &[
        r#""a - b""#, r#""\"\\\n\t\013\127é😀""#, r#""function, ""#, "({string} ^ {string})",
        "(hd {string list})", "(fold (fn p => fn q => q ^ p) {string} {string list})",
    ]),
    ("int list", &[
        "[1, ~2]", "[0]", "(tl [0])", "[{int}, {int}]", "({int} :: {int list})",
        "({int list} @ {int list})", "(append {int list} {int list})", "(tl {int list})",
    ]),
    ("string list", &[r#"["x"]"#, "({string} :: nil)", "({string} :: {string list})"]),
    ("int -> int", &["abs", "~", "(fn n => n * {int})", "(fn n => {int -> int} ({int -> int} n))"]),
];

struct Generator {
    random: Rng,
    scope: Vec<(&'static str, &'static str)>,
}

impl Generator {
    /// Leaves its name in scope.
    fn binding(&mut self, depth: u32) -> String {
        let (name, (ty, _)) = (pick(&mut self.random, NAMES), pick(&mut self.random, FORMS));
        let text = if ty == "int -> int" && self.random.bool() {
            self.scope.push((name, "hidden"));
            let [base, step] = [(); 2].map(|()| self.expression("int", depth));
            self.scope.pop();
            format!("fun {name} n = if n < 1 orelse n > 4 then {base} else {step} + {name} (n - 1)")
        } else {
            format!("val {name} = {}", self.expression(ty, depth))
        };
        self.scope.push((name, ty));
        text
    }

    fn expression(&mut self, ty: &str, depth: u32) -> String {
        let has_type = |name: &&&str| {
            self.scope.iter().rfind(|it| it.0 == **name).is_some_and(|it| it.1 == ty)
        };
        let variables = Vec::from_iter(NAMES.iter().filter(has_type));
        let (_, forms) = FORMS.iter().find(|(known, _)| *known == ty).unwrap();
        let forms = Vec::from_iter(forms.iter().filter(|form| depth > 0 || !form.contains('{')));
        let form = match self.random.u32(..10) {
            0..3 if !variables.is_empty() => return pick(&mut self.random, &variables).to_string(),
            3 if depth > 0 => format!("(if {{bool}} then {{{ty}}} else {{{ty}}})"),
            4 if depth > 0 => {
                let (binding, body) = (self.binding(depth - 1), self.expression(ty, depth - 1));
                self.scope.pop();
                return format!("let {binding} in {body} end");
            }
            _ => pick(&mut self.random, &forms).to_string(),
        };
        let fill = |(index, piece): (usize, &str)| {
            if index % 2 == 0 { piece.to_owned() } else { self.expression(piece, depth - 1) }
        };
        form.split(['{', '}']).enumerate().map(fill).collect()
    }
}
