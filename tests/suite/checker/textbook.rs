//! The checker against Algorithm W as the textbooks give it (Damas and Milner, 1982), with a full
//! occurs check and a scan of the environment at each `bind`. On random expressions, most of them
//! ill typed, both must refuse the same ones and give the others the same type.

use fastrand::Rng;

use super::check;

const NAMES: [&str; 4] = ["a", "b", "c", "d"];

#[test]
fn random_expressions_get_the_types_of_algorithm_w() {
    let mut accepted = 0;
    for seed in 0..4000 {
        let expr = random_expr(&mut Rng::with_seed(seed), 2 + seed as u32 % 5, &[]);
        let mut inference = Inference::default();
        let expected = inference.infer(&expr, &[]).map(|ty| inference.print(&ty, &mut Vec::new()));
        let checked = check(&expr.source());
        let actual = checked.core.is_some().then(|| checked.types.trim_end().to_owned());
        assert_eq!(actual, expected, "{}", expr.source());
        accepted += usize::from(actual.is_some());
    }
    assert!((1000..3500).contains(&accepted), "{accepted} were accepted");
}

enum Expr {
    Name(&'static str),
    Function(&'static str, Box<Expr>),
    Bind {
        is_recursive: bool,
        name: &'static str,
        value: Box<Expr>,
        body: Box<Expr>,
    },
    /// Never of a `fn` or a `bind`, which would generalise as a `bind` does.
    Apply(Box<Expr>, Box<Expr>),
    /// A form with a fixed signature: its text with `$` for each operand, and the operands.
    Form(&'static str, Vec<Expr>),
}

fn random_expr(random: &mut Rng, depth: u32, scope: &[&'static str]) -> Expr {
    let name = random.choice(NAMES).unwrap();
    let wider = [scope, &[name]].concat();
    let choice = if depth == 0 { 0 } else { random.u8(..12) };
    let (is_recursive, form) = (random.u8(..4) == 0, random.usize(..8));
    let mut part = |scope: &[&'static str]| Box::new(random_expr(random, depth - 1, scope));
    match choice {
        0 | 1 if form < 6 && !scope.is_empty() => Expr::Name(scope[form % scope.len()]),
        0 | 1 => Expr::Form(["[]", "1", "true"][form % 3], Vec::new()),
        2..=4 => Expr::Function(name, part(&wider)),
        5..=7 => {
            let value = match is_recursive {
                true => Box::new(Expr::Function("x", part(&[&wider[..], &["x"]].concat()))),
                false => part(scope),
            };
            Expr::Bind { is_recursive, name, value, body: part(&wider) }
        }
        8 | 9 if !scope.is_empty() => {
            Expr::Apply(Box::new(Expr::Name(scope[form % scope.len()])), part(scope))
        }
        _ => {
            let text = ["($, $)", "($, $)", "$ :: $", "if true then $ else $", "$ == $", "$ + $"]
                [form % 6];
            Expr::Form(text, vec![*part(scope), *part(scope)])
        }
    }
}

impl Expr {
    fn source(&self) -> String {
        match self {
            Expr::Name(name) => name.to_string(),
            Expr::Function(name, body) => format!("(fn {name} -> {})", body.source()),
            Expr::Bind { is_recursive, name, value, body } => {
                let rec = if *is_recursive { "rec " } else { "" };
                format!("(bind {rec}{name} <- {} in {})", value.source(), body.source())
            }
            Expr::Apply(function, argument) => {
                format!("({} {})", function.source(), argument.source())
            }
            Expr::Form(text, parts) => {
                let fill = |text: String, part: &Expr| text.replacen('$', &part.source(), 1);
                parts.iter().fold(format!("({text})"), fill)
            }
        }
    }
}

#[derive(Clone, PartialEq)]
enum Type {
    Variable(usize),
    /// Its text with `$` for each part, and the parts.
    Made(&'static str, Vec<Type>),
}

const INT: Type = Type::Made("int", Vec::new());
const BOOL: Type = Type::Made("bool", Vec::new());
const ARROW: &str = "$ -> $";

/// With no float among the expressions, a number is always an `int`.
#[derive(Default)]
struct Inference {
    solutions: Vec<Option<Type>>,
    is_compared: Vec<bool>,
}

/// A name, its generalised variables, and its type.
type Assumption = (&'static str, Vec<usize>, Type);

impl Inference {
    fn fresh(&mut self, is_compared: bool) -> Type {
        self.solutions.push(None);
        self.is_compared.push(is_compared);
        Type::Variable(self.solutions.len() - 1)
    }

    fn infer(&mut self, expr: &Expr, scope: &[Assumption]) -> Option<Type> {
        let with = |assumption| [scope, &[assumption]].concat();
        match expr {
            Expr::Name(name) => {
                let (_, general, ty) = scope.iter().rfind(|(known, ..)| known == name)?;
                let fresh: Vec<_> =
                    general.iter().map(|&it| (it, self.fresh(self.is_compared[it]))).collect();
                Some(self.resolve(ty, &fresh))
            }
            Expr::Function(name, body) => {
                let parameter = self.fresh(false);
                let result = self.infer(body, &with((name, Vec::new(), parameter.clone())))?;
                Some(Type::Made(ARROW, vec![parameter, result]))
            }
            Expr::Bind { is_recursive, name, value, body } => {
                let own = self.fresh(false);
                let inside = with((name, Vec::new(), own.clone()));
                let ty = self.infer(value, if *is_recursive { &inside } else { scope })?;
                self.unify(&own, &ty)?;
                let held: Vec<usize> =
                    scope.iter().flat_map(|(_, _, ty)| self.variables(ty)).collect();
                let general = self.variables(&ty).into_iter().filter(|it| !held.contains(it));
                self.infer(body, &with((name, general.collect(), ty)))
            }
            Expr::Apply(function, argument) => {
                let (function, argument) =
                    (self.infer(function, scope)?, self.infer(argument, scope)?);
                let result = self.fresh(false);
                self.unify(&function, &Type::Made(ARROW, vec![argument, result.clone()]))?;
                Some(result)
            }
            Expr::Form(text, parts) => {
                let (one, other) = (self.fresh(*text == "$ == $"), self.fresh(false));
                let list = Type::Made("[$]", vec![one.clone()]);
                let (operands, result) = match *text {
                    "1" | "$ + $" => ([INT, INT], INT),
                    "true" | "$ == $" => ([one.clone(), one], BOOL),
                    "[]" | "$ :: $" => ([one, list.clone()], list),
                    "($, $)" => ([one.clone(), other.clone()], Type::Made(text, vec![one, other])),
                    _ => ([one.clone(), one.clone()], one),
                };
                for (part, operand) in parts.iter().zip(operands) {
                    let ty = self.infer(part, scope)?;
                    self.unify(&ty, &operand)?;
                }
                Some(result)
            }
        }
    }

    /// `ty` with every solved variable replaced, and those of `renamed` too.
    fn resolve(&self, ty: &Type, renamed: &[(usize, Type)]) -> Type {
        match ty {
            Type::Made(text, parts) => {
                Type::Made(text, parts.iter().map(|it| self.resolve(it, renamed)).collect())
            }
            Type::Variable(variable) => match &self.solutions[*variable] {
                Some(solution) => self.resolve(solution, renamed),
                None => renamed
                    .iter()
                    .find(|(old, _)| old == variable)
                    .map_or(ty, |(_, new)| new)
                    .clone(),
            },
        }
    }

    fn variables(&self, ty: &Type) -> Vec<usize> {
        match self.resolve(ty, &[]) {
            Type::Variable(variable) => vec![variable],
            Type::Made(_, parts) => parts.iter().flat_map(|part| self.variables(part)).collect(),
        }
    }

    fn unify(&mut self, left: &Type, right: &Type) -> Option<()> {
        match (self.resolve(left, &[]), self.resolve(right, &[])) {
            (left, right) if left == right => Some(()),
            (Type::Variable(variable), ty) | (ty, Type::Variable(variable)) => {
                let inside = self.variables(&ty);
                let is_compared = self.is_compared[variable];
                let has_function = self.print(&ty, &mut Vec::new()).contains("->");
                inside.iter().for_each(|&it| self.is_compared[it] |= is_compared);
                let is_refused = inside.contains(&variable) || is_compared && has_function;
                (!is_refused).then(|| self.solutions[variable] = Some(ty))
            }
            (Type::Made(left, lefts), Type::Made(right, rights)) if left == right => {
                lefts.iter().zip(&rights).try_for_each(|(left, right)| self.unify(left, right))
            }
            _ => None,
        }
    }

    fn print(&self, ty: &Type, seen: &mut Vec<usize>) -> String {
        match self.resolve(ty, &[]) {
            Type::Variable(variable) => {
                seen.extend((!seen.contains(&variable)).then_some(variable));
                format!("t{}", seen.iter().position(|&it| it == variable).unwrap() + 1)
            }
            Type::Made(text, parts) => {
                let takes_function = text == ARROW && matches!(parts[0], Type::Made(ARROW, _));
                let text = if takes_function { "($) -> $" } else { text }.to_owned();
                parts.iter().fold(text, |text, part| text.replacen('$', &self.print(part, seen), 1))
            }
        }
    }
}
