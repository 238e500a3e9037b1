//! Random Bella programs, against an interpreter.

mod equations;

use std::fmt::{self, Display};
use std::rc::Rc;

use fastrand::Rng;

use super::{evaluate, pick, seeds};
use crate::support::{Program, assert_no_faults};

#[test]
fn compiled_programs_agree_with_the_equations() {
    let samples: Vec<Sample> = seeds(0..600).filter_map(sample).collect();
    let whole = samples.iter().filter(|sample| sample.failure.is_none()).count();
    assert!(whole * 10 > samples.len() && whole < samples.len(), "{whole} of {}", samples.len());
    let fault = |Sample { program, output, failure }: &Sample| {
        let end = evaluate(program);
        let agrees = end.stdout == *output
            && end.status == Some(if failure.is_some() { 3 } else { 0 })
            && end.stderr.contains(failure.unwrap_or_default());
        (!agrees).then(|| format!("{}\n{end}\nnot {output:?}, {failure:?}", program.source))
    };
    let mut faults = Vec::from_iter(samples.iter().filter_map(fault));
    faults.sort_by_key(String::len);
    assert_no_faults(&faults[..faults.len().min(5)]);
}

pub struct Sample {
    pub program: Program,
    output: String,
    /// Words of the message.
    failure: Option<&'static str>,
}

/// None if the program does not soon end.
pub fn sample(seed: u64) -> Option<Sample> {
    let statements = Generator(Rng::with_seed(seed)).program();
    let (output, failure) = equations::run(&statements)?;
    let program = Program::new("random.bella", &joined(&statements, "\n"));
    Some(Sample { program, output, failure })
}

type Name = &'static str;

enum Statement {
    Let(Name, Expr),
    Function(Name, Rc<(Vec<Name>, Expr)>),
    Assign(Name, Expr),
    Print(Expr),
    While(Expr, Vec<Statement>),
}

enum Expr {
    Number(f64),
    Name(Name),
    Array(Vec<Expr>),
    Call(Name, Vec<Expr>),
    Subscript(Box<[Expr; 2]>),
    Binary(&'static str, Box<[Expr; 2]>),
    Conditional(Box<[Expr; 3]>),
}

fn joined(items: &[impl Display], separator: &str) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(separator)
}

impl Display for Statement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Statement::Let(name, value) => write!(out, "let {name} = {value};"),
            Statement::Function(name, it) => {
                write!(out, "function {name}({}) = {};", it.0.join(", "), it.1)
            }
            Statement::Assign(name, value) => write!(out, "{name} = {value};"),
            Statement::Print(value) => write!(out, "print {value};"),
            Statement::While(test, body) => write!(out, "while {test} {{ {} }}", joined(body, " ")),
        }
    }
}

impl Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Expr::Number(number) => write!(out, "{number}"),
            Expr::Name(name) => write!(out, "{name}"),
            Expr::Array(elements) => write!(out, "[{}]", joined(elements, ", ")),
            Expr::Call(name, arguments) => write!(out, "{name}({})", joined(arguments, ", ")),
            Expr::Subscript(parts) => write!(out, "{}[{}]", parts[0], parts[1]),
            Expr::Binary(operator, parts) => write!(out, "({} {operator} {})", parts[0], parts[1]),
            Expr::Conditional(parts) => write!(out, "({} ? {} : {})", parts[0], parts[1], parts[2]),
        }
    }
}

struct Generator(Rng);

const NUMBERS: &[Name] = &["x", "y", "result", "pi"];
const FUNCTIONS: &[Name] = &["f", "g", "values"];

impl Generator {
    fn program(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        for &name in NUMBERS {
            if self.0.u32(..8) > 0 {
                statements.push(Statement::Let(name, Expr::Number(self.0.u8(..9).into())));
            }
        }
        for (index, &name) in FUNCTIONS.iter().enumerate() {
            let declaration = self.function(name, &FUNCTIONS[..index]);
            statements.push(if self.0.u32(..6) == 0 {
                self.repeat(vec![declaration])
            } else {
                declaration
            });
        }
        statements.extend((0..4).map(|_| self.statement()));
        statements
    }

    /// A loop that is likely to run `body` twice at most.
    fn repeat(&mut self, mut body: Vec<Statement>) -> Statement {
        let counter = pick(&mut self.0, NUMBERS);
        let with = |operator, number| {
            Expr::Binary(operator, [Expr::Name(counter), Expr::Number(number)].into())
        };
        body.push(Statement::Assign(counter, with("+", 4.0)));
        Statement::While(with("<", 8.0), body)
    }

    fn function(&mut self, name: Name, earlier: &[Name]) -> Statement {
        let mut parameters = self.0.choose_multiple(NUMBERS.iter().copied(), 2);
        if self.0.u32(..6) == 0 {
            parameters[1] = pick(&mut self.0, &["f", "g", "sqrt"]);
        }
        let callable = if self.0.u32(..6) == 0 { FUNCTIONS } else { earlier };
        Statement::Function(name, Rc::new((parameters, self.number(3, callable))))
    }

    fn statement(&mut self) -> Statement {
        let name = pick(&mut self.0, NUMBERS);
        match self.0.u32(..40) {
            0 => {
                Statement::Let(pick(&mut self.0, &["x", "pi", "sqrt", "f"]), self.any(1, FUNCTIONS))
            }
            1 => Statement::Assign(pick(&mut self.0, &["f", "sqrt", "z"]), self.any(1, FUNCTIONS)),
            2 => self.function(name, FUNCTIONS),
            3..9 => Statement::Assign(name, self.number(2, FUNCTIONS)),
            9..15 => {
                let body = vec![Statement::Let("z", self.any(2, FUNCTIONS)), self.statement()];
                self.repeat(body)
            }
            15 => Statement::Print(Expr::Name("z")),
            _ => Statement::Print(self.any(3, FUNCTIONS)),
        }
    }

    fn any(&mut self, depth: u32, callable: &[Name]) -> Expr {
        match self.0.u32(..12) {
            0 => Expr::Name(pick(&mut self.0, &["f", "g", "sqrt"])),
            1 | 2 => {
                Expr::Array((0..self.0.u32(..3)).map(|_| self.any(depth / 2, callable)).collect())
            }
            3 => self.test(depth / 2, callable),
            _ => self.number(depth, callable),
        }
    }

    fn test(&mut self, depth: u32, callable: &[Name]) -> Expr {
        match self.0.u32(..12) {
            0 => Expr::Binary("==", [(); 2].map(|()| self.any(depth, callable)).into()),
            1 | 2 => {
                let operands = [self.test(depth, callable), self.any(depth, callable)];
                Expr::Binary(pick(&mut self.0, &["&&", "||"]), operands.into())
            }
            _ => {
                let operands = [(); 2].map(|()| self.number(depth, callable));
                Expr::Binary(pick(&mut self.0, &["<", ">=", "==", "!="]), operands.into())
            }
        }
    }

    /// Mostly a number.
    fn number(&mut self, depth: u32, callable: &[Name]) -> Expr {
        let choice = if depth == 0 { self.0.u32(..30) } else { self.0.u32(..100) };
        let depth = depth.saturating_sub(1);
        let mut numbers = |count| Vec::from_iter((0..count).map(|_| self.number(depth, callable)));
        match choice {
            0..8 => Expr::Number(f64::from(choice) / 2.0),
            8..30 => Expr::Name(NUMBERS[choice as usize % NUMBERS.len()]),
            30 => self.any(depth, callable),
            31 => Expr::Call("f", numbers(1)),
            32..35 => Expr::Call("sqrt", numbers(1)),
            35..65 if !callable.is_empty() => {
                Expr::Call(callable[choice as usize % callable.len()], numbers(2))
            }
            65..68 => Expr::Call("g", vec![self.number(depth, callable), Expr::Name("f")]),
            68..73 => {
                let array = Expr::Array(numbers(5));
                Expr::Subscript(
                    [array, Expr::Number(pick(&mut self.0, &[0., 1., 2., 3., 4., 4., 5., 0.5]))]
                        .into(),
                )
            }
            73..82 => {
                let test = if self.0.bool() {
                    self.test(depth, callable)
                } else {
                    self.number(0, callable)
                };
                Expr::Conditional(
                    [test, self.number(depth, callable), self.number(depth, callable)].into(),
                )
            }
            _ => {
                let operands = [(); 2].map(|()| self.number(depth, callable));
                Expr::Binary(pick(&mut self.0, &["+", "+", "-", "*", "/", "%"]), operands.into())
            }
        }
    }
}
