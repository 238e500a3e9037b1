//! Random Core Jam programs: `steps` and the compiled program must end alike in all four modes.

use std::ops::ControlFlow;

use fastrand::Rng;
use transpile::dialects::jam::Mode;
use transpile::dialects::jam::steps::{Ending, steps};
use transpile::source::Sources;

use super::{evaluate, pick, seeds};
use crate::support::{Finished, Program, assert_no_faults};

#[test]
fn the_last_step_agrees_with_the_compiled_program() {
    let samples: Vec<Sample> = seeds(0..300).flat_map(samples).collect();
    let values = samples.iter().filter(|sample| sample.expected.is_ok()).count();
    assert!(values * 3 > samples.len() && values < samples.len(), "{values} of {}", samples.len());
    let fault = |Sample { program, expected, .. }: &Sample| {
        let end = evaluate(program);
        let Program { source, flags, .. } = program;
        (outcome(&end) != *expected)
            .then(|| format!("{source}\n{flags:?}\n{end}\nnot {expected:?}"))
    };
    let mut faults = Vec::from_iter(samples.iter().filter_map(fault));
    faults.sort_by_key(String::len);
    assert_no_faults(&faults[..faults.len().min(5)]);
}

#[test]
fn the_first_line_is_the_same_program() {
    for Sample { program, first_line, expected } in seeds(0..60).flat_map(samples) {
        let again = Program { source: first_line, ..program };
        let end = evaluate(&again);
        assert_eq!(outcome(&end), expected, "{}", again.source);
    }
}

/// The value, or the cause of the failure.
type Outcome = Result<String, String>;

pub struct Sample {
    pub program: Program,
    first_line: String,
    /// By `steps`.
    expected: Outcome,
}

fn outcome(end: &Finished) -> Outcome {
    match end.stderr.rsplit_once(" at ") {
        Some((message, _)) if end.status == Some(3) => Err(cause(message)),
        _ => Ok(end.stdout.trim_end().to_owned() + &end.stderr),
    }
}

/// One side shows the stuck expression as it was written, and the other as it has become, with its
/// names numbered.
fn cause(message: &str) -> String {
    let cause = message.split_once("`: ").map_or(message, |(_, cause)| cause);
    if cause.ends_with("is not finished") { "unfinished" } else { cause }.to_owned()
}

/// One program, in each mode in which it soon ends.
pub fn samples(seed: u64) -> Vec<Sample> {
    let source = Generator { random: Rng::with_seed(seed), scope: Vec::new() }.program();
    let sample = |(by_name, lazy_cons)| {
        let mut sources = Sources::default();
        let file = sources.add("random.jam", &source);
        let mut lines = Vec::new();
        let ending = steps(&sources, file, Mode { by_name, lazy_cons }, 120, &mut |line| {
            lines.push(line.text.clone());
            ControlFlow::Continue(())
        });
        let expected = match ending.unwrap_or_else(|errors| panic!("{source}\n{errors:?}")) {
            Ending::Value => Ok(lines.last()?.clone()),
            Ending::Failure(failure) => Err(cause(&failure.kind.to_string())),
            Ending::Unfinished => return None,
        };
        let flags = [by_name.then_some("--by-name"), lazy_cons.then_some("--lazy-cons")];
        let flags = flags.into_iter().flatten().map(str::to_owned).collect();
        let program = Program { flags, ..Program::new("random.jam", &source) };
        Some(Sample { program, first_line: lines.swap_remove(0), expected })
    };
    [(false, false), (false, true), (true, false), (true, true)]
        .into_iter()
        .filter_map(sample)
        .collect()
}

/// What an expression is meant to give. Now and then it gives something else.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Int,
    Bool,
    List,
    /// From one integer to an integer.
    Unary,
    /// From an integer and a list to a list.
    Builder,
}

const SORTS: &[Sort] = &[Sort::Int, Sort::Int, Sort::Bool, Sort::List, Sort::Unary, Sort::Builder];

/// Few, so that they hide each other, and some that translated code has its own use for.
const NAMES: &[&str] = &["a", "b", "f", "ok?", "left", "force", "call1", "a_cell", "_", "Main"];

struct Generator {
    random: Rng,
    /// Each name with its sort, and whether its definition is finished.
    scope: Vec<(&'static str, Sort, bool)>,
}

impl Generator {
    fn program(&mut self) -> String {
        let sort = pick(&mut self.random, &[Sort::Int, Sort::Bool, Sort::List, Sort::List]);
        self.definitions(sort, 4)
    }

    fn any(&mut self, depth: u32) -> String {
        let sort = pick(&mut self.random, SORTS);
        self.expression(sort, depth)
    }

    fn expression(&mut self, sort: Sort, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(sort) };
        match self.random.u32(..100) {
            0 => self.any(depth),
            1..20 => self.leaf(sort),
            20..30 => format!("({})", self.definitions(sort, depth)),
            30..38 => {
                let [test, then, otherwise] =
                    [Sort::Bool, sort, sort].map(|it| self.expression(it, depth));
                format!("(if {test} then {then} else {otherwise})")
            }
            38..50 => {
                let sorts = Vec::from_iter(
                    (0..self.random.u32(..3)).map(|_| pick(&mut self.random, SORTS)),
                );
                let arguments = Vec::from_iter(sorts.iter().map(|&it| self.expression(it, depth)));
                format!("({})({})", self.map(&sorts, sort, depth), arguments.join(", "))
            }
            _ => self.operation(sort, depth),
        }
    }

    fn operation(&mut self, sort: Sort, depth: u32) -> String {
        use Sort::{Bool, Builder, Int, List, Unary};
        let other = pick(&mut self.random, SORTS);
        let (template, parts): (&str, &[Sort]) = match (sort, self.random.u32(..10)) {
            (Int, 0..3) => (
                pick(&mut self.random, &["($ + $)", "($ - $)", "($ * $)", "(+)($, $)"]),
                &[Int, Int],
            ),
            (Int, 3) => (pick(&mut self.random, &["($ / $)", "(-$ + +$)"]), &[Int, Int]),
            (Int, 4) => ("first(cons($, $))", &[Int, List]),
            (Int, 5) => {
                pick(&mut self.random, &[("first($)", &[List][..]), ("arity($)", &[Builder])])
            }
            (Int, _) => ("$($)", &[Unary, Int]),
            (Bool, 0..2) => {
                (pick(&mut self.random, &["($ < $)", "($ >= $)", "($ != $)"]), &[Int, Int])
            }
            (Bool, 2..4) => {
                (pick(&mut self.random, &["($ & $)", "($ | $)", "(~$ = $)"]), &[Bool, Bool])
            }
            (Bool, 4..6) => ("($ = $)", &[other, other]),
            (Bool, 6) => ("(map g to g = g)($)", &[other]),
            (Bool, 7) => ("(map g to g = g)($)", &[Unary]),
            (Bool, _) => {
                let tests = ["number?($)", "function?($)", "list?($)", "empty?($)", "cons?($)"];
                (pick(&mut self.random, &tests), &[other])
            }
            (List, 0..4) => ("cons($, $)", &[Int, List]),
            (List, 4..6) => ("cons($, $)", &[other, List]),
            (List, 6) => ("rest(cons($, $))", &[other, List]),
            (List, _) => ("$($, $)", &[Builder, Int, List]),
            (Unary | Builder, _) => return format!("({})", self.function(sort, depth)),
        };
        let mut fill = |text: String, &part| text.replacen('$', &self.expression(part, depth), 1);
        parts.iter().fold(template.to_owned(), &mut fill)
    }

    fn leaf(&mut self, sort: Sort) -> String {
        let may_be_early = self.random.u32(..8) == 0;
        let visible = |name| self.scope.iter().rfind(|(known, ..)| *known == name);
        let fits = |&&(_, known, finished): &&_| known == sort && (finished || may_be_early);
        let names =
            Vec::from_iter(NAMES.iter().filter(|&&name| visible(name).filter(fits).is_some()));
        if !names.is_empty() && self.random.u32(..5) > 0 {
            return pick(&mut self.random, &names).to_string();
        }
        let choices: &[&str] = match sort {
            Sort::Int if self.random.u32(..30) == 0 => &["0", "9223372036854775807", "4294967296"],
            Sort::Int => &["1", "2", "3", "7", "(-5)"],
            Sort::Bool => &["true", "false"],
            Sort::List => &["empty", "cons(1, null)", "cons(2, cons(3, empty))"],
            Sort::Unary => &["(map n to n + 1)", "(map n to n)"],
            Sort::Builder => &["cons", "(map h, t to t)"],
        };
        pick(&mut self.random, choices).to_owned()
    }

    fn names(&mut self, count: usize) -> Vec<&'static str> {
        self.random.choose_multiple(NAMES.iter().copied(), count)
    }

    fn function(&mut self, sort: Sort, depth: u32) -> String {
        match sort {
            Sort::Unary => self.map(&[Sort::Int], Sort::Int, depth),
            _ => self.map(&[Sort::Int, Sort::List], Sort::List, depth),
        }
    }

    fn map(&mut self, parameters: &[Sort], result: Sort, depth: u32) -> String {
        let (outer, names) = (self.scope.clone(), self.names(parameters.len()));
        // A body may run late enough to use a name that is not finished where it is written.
        let is_late = self.random.u32(..3) == 0;
        self.scope.iter_mut().for_each(|(_, _, finished)| *finished |= is_late);
        self.scope.extend(names.iter().zip(parameters).map(|(&name, &sort)| (name, sort, true)));
        let body = self.expression(result, depth);
        self.scope = outer;
        format!("map {} to {body}", names.join(", "))
    }

    fn definitions(&mut self, sort: Sort, depth: u32) -> String {
        let (first, count) = (self.scope.len(), self.random.usize(1..5));
        for name in self.names(count) {
            self.scope.push((name, pick(&mut self.random, SORTS), false));
        }
        let mut text = "let ".to_owned();
        for index in first..first + count {
            let (name, sort, _) = self.scope[index];
            let value = match sort {
                Sort::Unary | Sort::Builder if self.random.u32(..4) > 0 => {
                    self.function(sort, depth.min(2))
                }
                _ => self.expression(sort, depth.min(2)),
            };
            text += &format!("{name} := {value}; ");
            self.scope[index].2 = true;
        }
        let body = self.expression(sort, depth);
        self.scope.truncate(first);
        format!("{text}in {body}")
    }
}
