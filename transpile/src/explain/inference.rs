//! The steps of inference, as a table: each part of the source, its equation, and what that solves.

use super::excerpt;
use crate::check::Step;
use crate::source::{Sources, Span};

const PART_WIDTH: usize = 30;
/// A longer equation pushes its own solution to the right, and not the whole column.
const EQUATION_WIDTH: usize = 40;

enum Line {
    Row([String; 4]),
    Note(String),
}

pub fn inference(steps: &[Step], sources: &Sources) -> String {
    let heading = Line::Row(["at", "part", "equation", "solution"].map(str::to_owned));
    let lines: Vec<Line> =
        [heading].into_iter().chain(steps.iter().map(|step| line(step, sources))).collect();
    let width = |column: usize| {
        let cells = lines.iter().filter_map(|line| match line {
            Line::Row(cells) => Some(cells[column].chars().count()),
            Line::Note(_) => None,
        });
        cells.max().unwrap_or(0)
    };
    let (places, parts, equations) = (width(0), width(1), width(2).min(EQUATION_WIDTH));
    let write = |line: &Line| match line {
        Line::Row([place, part, equation, solution]) => {
            format!("  {place:places$}  {part:parts$}  {equation:equations$}  {solution}\n")
        }
        Line::Note(note) => format!("  {:places$}  -- {note}\n", ""),
    };
    lines.iter().map(write).collect()
}

fn line(step: &Step, sources: &Sources) -> Line {
    Line::Note(match step {
        Step::Equation { span, role, found, expected, solution } => {
            let mut outcome = match solution.as_deref() {
                None => "FAILS".to_owned(),
                Some([]) => "holds".to_owned(),
                Some(solved) => {
                    let solved = solved.iter().map(|(variable, ty)| format!("{variable} := {ty}"));
                    solved.collect::<Vec<_>>().join(", ")
                }
            };
            outcome.extend(role.iter().map(|role| format!("  ({role})")));
            let part = excerpt(sources.text(*span), PART_WIDTH);
            return Line::Row([
                place(*span, sources),
                part,
                format!("{found} = {expected}"),
                outcome,
            ]);
        }
        Step::Restriction { variable, to } => format!("{variable} must be {to}"),
        Step::Default { variable } => format!("nothing decides {variable}, so {variable} := int"),
        Step::Generalisation { name, ty, variables } if variables.is_empty() => {
            format!("{name} : {ty}, with nothing to generalise")
        }
        Step::Generalisation { name, ty, variables } => {
            format!("generalise {name} : {}", scheme(variables, ty))
        }
        Step::Instance { name, span, scheme: general, variables, ty } => {
            let (general, place) = (scheme(variables, general), place(*span, sources));
            format!("instantiate {name} : {general} as {ty}, at {place}")
        }
        Step::Cut => "the later steps are left out".to_owned(),
    })
}

fn scheme(variables: &[String], ty: &str) -> String {
    format!("forall {}. {ty}", variables.join(" "))
}

fn place(span: Span, sources: &Sources) -> String {
    let location = sources.locate(span);
    format!("{}:{}", location.line, location.column)
}
