//! A record of inference as it happens, for `lambdascript explain`. Only the root file is traced.

use std::rc::Rc;

use crate::check::Checker;
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::print::{Numbering, Printer};
use crate::check::infer::terms::{Class, Shape, Term};
use crate::core::VariableId;
use crate::source::Span;

/// The most steps that are recorded, apart from a first equation that fails.
const STEP_LIMIT: usize = 5_000;

/// One thing that inference did. Types are as they were known at that moment, and a variable has
/// one name throughout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// What stands at `span` has the type `found`, where `expected` is needed because of `role`.
    Equation {
        span: Span,
        role: Option<String>,
        found: String,
        expected: String,
        /// Each variable that it solves, with its value. None if the equation has no solution.
        solution: Option<Vec<(String, String)>>,
    },
    /// The step before has a variable that can stand only for such types.
    Restriction {
        variable: String,
        to: &'static str,
    },
    /// Nothing decided this operand type, so it is `int`.
    Default {
        variable: String,
    },
    Generalisation {
        name: Rc<str>,
        ty: String,
        variables: Vec<String>,
    },
    Instance {
        name: Rc<str>,
        span: Span,
        scheme: String,
        variables: Vec<String>,
        ty: String,
    },
    /// The steps from here on were not recorded.
    Cut,
}

#[derive(Debug, Default)]
pub struct Trace {
    pub steps: Vec<Step>,
    /// The variables that the current equation has solved.
    pub solved: Vec<Term>,
    numbering: Numbering,
    /// The variables shown so far that are still open, with the class last shown for each.
    open: Vec<(Term, Class)>,
    has_failed: bool,
}

/// An equation that is about to be solved.
pub struct Equation {
    span: Span,
    role: Option<String>,
    found: String,
    expected: String,
}

impl Checker<'_> {
    fn is_tracing(&mut self) -> bool {
        let Some(trace) = self.trace.as_mut().filter(|trace| !trace.has_failed) else {
            return false;
        };
        if trace.steps.len() >= STEP_LIMIT && trace.steps.last() != Some(&Step::Cut) {
            trace.steps.push(Step::Cut);
        }
        trace.steps.len() < STEP_LIMIT
    }

    fn traced<R>(&mut self, print: impl FnOnce(&mut Printer<'_>) -> R) -> R {
        let mut trace = self.trace.take().expect("the caller is tracing");
        let mut printer = self.printer();
        let known = trace.numbering.variables().len();
        (printer.numbering, printer.defaults) = (trace.numbering, false);
        let result = print(&mut printer);
        trace.numbering = printer.numbering;
        let new = &trace.numbering.variables()[known..];
        trace.open.extend(new.iter().map(|&variable| (variable, Class::Any)));
        self.trace = Some(trace);
        result
    }

    /// Adds `step`, and then what has changed for the variables shown so far.
    fn add_step(&mut self, step: Option<Step>) {
        let Some(Trace { steps, open, numbering, solved, .. }) = &mut self.trace else { return };
        steps.extend(step);
        open.retain_mut(|(term, shown)| {
            let variable = format!("t{}", numbering.number(*term));
            match self.terms.shape(*term) {
                _ if solved.contains(term) => return false,
                Shape::Variable(class) if class != *shown && !self.terms.is_generic(*term) => {
                    *shown = class;
                    steps.push(Step::Restriction { variable, to: class.description() });
                }
                Shape::Variable(_) => {}
                Shape::Structure(..) => {
                    steps.extend((*shown >= Class::Ordered).then_some(Step::Default { variable }));
                    return false;
                }
            }
            true
        });
        solved.clear();
    }

    pub fn trace_equation(
        &mut self,
        found: Term,
        expected: Expected,
        span: Span,
    ) -> Option<Equation> {
        self.trace.as_mut()?.solved.clear();
        if !self.is_tracing() || self.report.errors > 0 {
            return None;
        }
        // Forms hold their own type to the expected one twice, and a name's pattern just takes it.
        let is_simple = self.terms.head(found).is_some() && self.terms.parts(found).is_empty();
        let is_pattern = matches!(expected.reason, Reason::Subject(_) | Reason::Recursion(_));
        if self.terms.find(found) == self.terms.find(expected.ty) && (is_pattern || !is_simple) {
            return None;
        }
        let role = self.role(expected.reason).filter(|_| !expected.is_part);
        let [expected, found] = self.traced(|it| [expected.ty, found].map(|ty| it.brief(ty)));
        self.add_step(None);
        Some(Equation { span, role, found, expected })
    }

    /// An equation whose sides were already the same teaches nothing, and is left out.
    pub fn trace_solution(&mut self, equation: Option<Equation>, is_solved: bool) {
        let (Some(Equation { span, role, found, expected }), Some(trace)) =
            (equation, &mut self.trace)
        else {
            return;
        };
        trace.has_failed = !is_solved;
        if is_solved && trace.solved.is_empty() && role.is_none() {
            return;
        }
        let solved = trace.solved.clone();
        let solution = self.traced(|printer| {
            let solve = |&variable| {
                (format!("t{}", printer.numbering.number(variable)), printer.brief(variable))
            };
            is_solved.then(|| solved.iter().map(solve).collect())
        });
        self.add_step(Some(Step::Equation { span, role, found, expected, solution }));
    }

    /// The equation that fails when something of the type `ty` is applied.
    pub fn trace_not_a_function(&mut self, ty: Term, span: Span) {
        if self.is_tracing() {
            let (parameter, result) = (self.terms.fresh(), self.terms.fresh());
            let function = self.terms.function(parameter, result);
            let equation = self.trace_equation(ty, Reason::Applied.wants(function), span);
            self.trace_solution(equation, false);
        }
    }

    pub fn trace_generalisation(&mut self, variable: VariableId) {
        if self.is_tracing() && self.report.errors == 0 {
            self.add_step(None);
            let (ty, variables) = self.traced_scheme(self.known.variables[variable].ty);
            let name = self.known.variables[variable].name.clone();
            self.add_step(Some(Step::Generalisation { name, ty, variables }));
        }
    }

    /// Notes the defaults that the whole expression's generalisation has chosen.
    pub fn trace_defaults(&mut self) {
        if self.is_tracing() && self.report.errors == 0 {
            self.add_step(None);
        }
    }

    pub fn trace_instance(&mut self, variable: VariableId, ty: Term, span: Span) {
        let scheme = self.known.variables[variable].ty;
        if self.is_tracing() && self.report.errors == 0 && self.terms.is_generic(scheme) {
            let (scheme, variables) = self.traced_scheme(scheme);
            let ty = self.traced(|printer| printer.brief(ty));
            let name = self.known.variables[variable].name.clone();
            self.add_step(Some(Step::Instance { name, span, scheme, variables, ty }));
        }
    }

    /// A scheme's text, and its generic variables.
    fn traced_scheme(&mut self, scheme: Term) -> (String, Vec<String>) {
        let mut alone = self.printer();
        alone.brief(scheme);
        let mut generic = alone.numbering.variables().to_vec();
        generic.retain(|&variable| self.terms.is_generic(variable));
        self.traced(|it| (it.brief(scheme), generic.iter().map(|&term| it.brief(term)).collect()))
    }
}
