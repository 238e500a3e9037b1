//! From decisions to branches. A node that several paths reach is written once: the paths break
//! out of a labelled block, which stands at the last node that is on them all, and the node follows
//! (Ramsey, "Beyond Relooper", 2022).

mod lone_heads;

use rustc_hash::FxHashMap;

use super::decision::{Alternative, Planner, Source, is_refutable};
use super::decision_graph::{Branch, Decision, Graph, Head, NestedId, Node, Occurrence};
use super::mentions::{as_variable, pattern_variables};
use super::{Destination, Flow, Lowerer, data_local};
use crate::core::{self, Expr, ExprKind, Pattern, PatternKind, VariableId};
use crate::deep::deep;
use crate::index::Table;
use crate::ir::{Arm, Atom, Exit, Failure, Label, Local};
use crate::literal::Literal;
use crate::source::Span;
use crate::types::Type;

/// The value that is matched.
enum Subject {
    Whole(Atom),
    /// `switch (a, b)` need not build its vector.
    Parts(Vec<Atom>, Type),
}

/// What happens at the leaves.
#[derive(Clone, Copy)]
enum Goal<'a> {
    Arms(&'a [core::Arm], Destination),
    /// Break with the pattern's variables.
    Bind(Label, &'a Pattern),
    /// Break with nothing.
    Check(Label),
}

/// What happens if nothing matches.
#[derive(Clone, Copy)]
enum Miss {
    Fail,
    Break(Label),
}

struct Matcher<'a, 'g> {
    goal: Goal<'a>,
    miss: Miss,
    span: Span,
    graph: &'g Graph,
    nested: Table<NestedId, &'a Pattern>,
    occurrences: Table<Occurrence, (Source, Type)>,
    given: FxHashMap<Occurrence, Atom>,
    /// The shared nodes whose blocks are still to be opened at each node, and those that are open.
    shared: FxHashMap<Node, Vec<Node>>,
    labels: FxHashMap<Node, Label>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn switch(
        &mut self,
        subject: &'a Expr,
        arms: &'a [core::Arm],
        span: Span,
        destination: Destination,
    ) -> Flow<Exit> {
        let subject = self.subject(subject)?;
        let alternatives = arms.iter().enumerate().flat_map(|(index, arm)| {
            let is_guarded = arm.guard.is_some();
            arm.alternatives.iter().map(move |pattern| Alternative {
                pattern,
                arm: index,
                is_guarded,
            })
        });
        let alternatives: Vec<_> = alternatives.collect();
        Ok(self.run_match(subject, &alternatives, Goal::Arms(arms, destination), Miss::Fail, span))
    }

    pub(super) fn bind_pattern(&mut self, pattern: &'a Pattern, value: &'a Expr) -> Flow<()> {
        let value = self.value(value)?;
        self.destructure(pattern, value)
    }

    /// Brings the variables of `pattern` into scope, or fails.
    pub(super) fn destructure(&mut self, pattern: &'a Pattern, value: Atom) -> Flow<()> {
        if let Some(variable) = as_variable(pattern) {
            self.assign(variable, value);
            return Ok(());
        }
        if matches!(*pattern.kind, PatternKind::Wildcard | PatternKind::Literal(Literal::Unit)) {
            return Ok(());
        }
        let label = self.code.label();
        let body = self.block(|this| this.match_one(pattern, value, Goal::Bind(label, pattern)));
        let results = pattern_variables(pattern).into_iter().map(|each| self.local_for(each));
        let results = results.collect();
        self.code.join(label, results, body)
    }

    /// Fails if `value` does not match the parameter's pattern.
    pub(super) fn check_argument(
        &mut self,
        pattern: Option<&'a Pattern>,
        value: &Atom,
    ) -> Flow<()> {
        let Some(pattern) = pattern.filter(|each| is_refutable(each, &self.program.types)) else {
            return Ok(());
        };
        let label = self.code.label();
        let body = self.block(|this| this.match_one(pattern, value.clone(), Goal::Check(label)));
        self.code.join(label, Vec::new(), body)
    }

    fn match_one(&mut self, pattern: &'a Pattern, value: Atom, goal: Goal<'a>) -> Exit {
        let only = Alternative { pattern, arm: 0, is_guarded: false };
        self.run_match(Subject::Whole(value), &[only], goal, Miss::Fail, pattern.span)
    }

    fn subject(&mut self, expr: &'a Expr) -> Flow<Subject> {
        Ok(match &*expr.kind {
            ExprKind::Vector(parts) => Subject::Parts(self.all(parts)?, expr.ty),
            _ => Subject::Whole(self.value(expr)?),
        })
    }

    fn run_match(
        &mut self,
        subject: Subject,
        alternatives: &[Alternative<'a>],
        goal: Goal<'a>,
        miss: Miss,
        span: Span,
    ) -> Exit {
        // A checked pattern belongs to the callee, whose variables may be the caller's own.
        let binds = !matches!(goal, Goal::Check(_));
        let mut planner = Planner::new(&mut self.program.types, binds);
        let mut given = FxHashMap::default();
        let mut give = |value: Atom| {
            let occurrence = planner.occurrences.push((Source::Subject, self.code.type_of(&value)));
            given.insert(occurrence, value);
            occurrence
        };
        let root = match subject {
            Subject::Whole(value) => give(value),
            Subject::Parts(parts, ty) => {
                let parts = parts.into_iter().map(give).collect();
                planner.occurrences.push((Source::Parts(parts), ty))
            }
        };
        let start = planner.decide(root, alternatives);
        let Planner { occurrences, graph, nested, .. } = planner;
        let graph = &graph;
        let (shared, labels) = (graph.shared(start, Node::NO_MATCH), FxHashMap::default());
        self.go_to(
            &mut Matcher { goal, miss, span, graph, nested, occurrences, given, shared, labels },
            start,
        )
    }

    fn go_to(&mut self, matcher: &mut Matcher<'a, '_>, node: Node) -> Exit {
        match (matcher.labels.get(&node), &matcher.graph.decisions[node]) {
            (None, _) => self.write(matcher, node),
            (Some(&label), Decision::Arm(arm)) => self.break_with(label, &matcher.variables(*arm)),
            (Some(&label), _) => {
                let values = matcher.inputs(node).iter().map(|it| matcher.given[it].clone());
                self.code.break_to(label, values.collect())
            }
        }
    }

    /// Writes `node`, inside the blocks of the shared nodes that follow it.
    fn write(&mut self, matcher: &mut Matcher<'a, '_>, node: Node) -> Exit {
        let Some(later) = matcher.shared.get_mut(&node).and_then(Vec::pop) else {
            return deep(|| self.decision(matcher, &matcher.graph.decisions[node]));
        };
        let label = self.code.label();
        matcher.labels.insert(later, label);
        let outer = matcher
            .inputs(later)
            .iter()
            .filter_map(|it| Some((*it, matcher.given.get(it)?.clone())));
        let outer: Vec<_> = outer.collect();
        let body = self.block(|this| this.write(matcher, node));
        let results = match matcher.graph.decisions[later] {
            Decision::Arm(arm) => {
                matcher.variables(arm).into_iter().map(|it| self.local_for(it)).collect()
            }
            _ => self.give(matcher, matcher.inputs(later)),
        };
        let exit = match self.code.join(label, results, body) {
            Ok(()) => self.write(matcher, later),
            Err(exit) => exit,
        };
        matcher.given.extend(outer);
        exit
    }

    /// New locals for `fields`.
    fn give(&mut self, matcher: &mut Matcher<'a, '_>, fields: &[Occurrence]) -> Vec<Local> {
        let locals = fields.iter().map(|&field| {
            let local = self.code.local(None, matcher.occurrences[field].1);
            matcher.given.insert(field, local.into());
            local
        });
        locals.collect()
    }

    fn decision(&mut self, matcher: &mut Matcher<'a, '_>, decision: &Decision) -> Exit {
        match decision {
            Decision::Arm(arm) => self.arm_body(matcher, *arm),
            Decision::NoMatch => match matcher.miss {
                Miss::Fail => Exit::Fail(Failure::NoMatch, matcher.span),
                Miss::Break(label) => self.code.break_to(label, Vec::new()),
            },
            Decision::Sequence(first, _) => self.go_to(matcher, *first),
            Decision::Leaf { bindings, arm, otherwise } => {
                self.bind_leaf(matcher, bindings);
                match otherwise {
                    Some(otherwise) => self.guarded(matcher, *arm, *otherwise),
                    None => self.go_to(matcher, *arm),
                }
            }
            Decision::Test { subject, branches, default } => {
                let subject = self.occurrence(matcher, *subject);
                // A value may be tested again, for a pattern that was inside alternatives.
                let fields = branches.iter().flat_map(|branch| &branch.fields);
                let outer = fields.filter_map(|it| Some((*it, matcher.given.get(it)?.clone())));
                let outer: Vec<_> = outer.collect();
                let exit = match (&branches[..], *default) {
                    ([only], Some(default)) if only.heads[0].stands_alone() => {
                        self.ask(matcher, subject, only, default)
                    }
                    _ => self.test(matcher, &subject, branches, *default),
                };
                matcher.given.extend(outer);
                exit
            }
        }
    }

    fn guarded(&mut self, matcher: &mut Matcher<'a, '_>, arm: Node, otherwise: Node) -> Exit {
        let (Goal::Arms(arms, _), &Decision::Arm(index)) =
            (matcher.goal, &matcher.graph.decisions[arm])
        else {
            unreachable!("only an arm has a guard")
        };
        match self.value(arms[index].guard.as_ref().expect("the arm is guarded")) {
            Err(exit) => exit,
            Ok(Atom::Literal(Literal::Bool(true))) => self.go_to(matcher, arm),
            Ok(Atom::Literal(_)) => self.go_to(matcher, otherwise),
            Ok(Atom::Local(condition)) => Exit::If {
                condition,
                then: self.block(|this| this.go_to(matcher, arm)),
                otherwise: self.block(|this| this.go_to(matcher, otherwise)),
            },
        }
    }

    fn test(
        &mut self,
        matcher: &mut Matcher<'a, '_>,
        subject: &Atom,
        branches: &[Branch],
        default: Option<Node>,
    ) -> Exit {
        let branch_for = |literal: Literal| {
            let head = Head::Literal(literal);
            let branch = branches.iter().find(|branch| branch.heads.contains(&head));
            branch.map(|branch| branch.next).or(default).expect("a test covers every value")
        };
        let subject = match subject {
            Atom::Literal(literal) => return self.go_to(matcher, branch_for(literal.clone())),
            Atom::Local(local) => *local,
        };
        let mut block = |this: &mut Self, node| this.block(|it| it.go_to(matcher, node));
        match branches[0].heads[0] {
            Head::Literal(Literal::Bool(_)) => Exit::If {
                condition: subject,
                then: block(self, branch_for(Literal::Bool(true))),
                otherwise: block(self, branch_for(Literal::Bool(false))),
            },
            Head::Literal(_) => {
                let cases = branches.iter().map(|it| (literals(it), block(self, it.next)));
                let cases = cases.collect();
                Exit::Switch {
                    subject,
                    cases,
                    default: block(self, default.expect("endless cases")),
                }
            }
            _ => {
                let arms = branches.iter().map(|branch| self.match_arm(matcher, branch)).collect();
                let default = default.map(|it| self.block(|this| this.go_to(matcher, it)));
                Exit::Match { subject, arms, default }
            }
        }
    }

    fn match_arm(&mut self, matcher: &mut Matcher<'a, '_>, branch: &Branch) -> Arm {
        let Head::Constructor(constructor) = branch.heads[0] else { unreachable!("one type") };
        let fields = self.give(matcher, &branch.fields).into_iter().map(Some).collect();
        Arm { constructor, fields, body: self.block(|this| this.go_to(matcher, branch.next)) }
    }

    fn occurrence(&mut self, matcher: &Matcher<'a, '_>, occurrence: Occurrence) -> Atom {
        deep(|| match &matcher.occurrences[occurrence] {
            (Source::Subject | Source::Tested, _) => matcher.given[&occurrence].clone(),
            (Source::Field(whole, index), ty) => {
                let whole = self.occurrence(matcher, *whole);
                self.field(&whole, *index, *ty)
            }
            (Source::Parts(parts), ty) => {
                let fields = parts.iter().map(|&part| self.occurrence(matcher, part)).collect();
                self.make(*ty, 0, fields)
            }
        })
    }

    fn bind_leaf(&mut self, matcher: &Matcher<'a, '_>, bindings: &[(VariableId, Occurrence)]) {
        for &(variable, occurrence) in bindings {
            let value = self.occurrence(matcher, occurrence);
            self.assign(variable, value);
        }
    }

    fn arm_body(&mut self, matcher: &Matcher<'a, '_>, arm: usize) -> Exit {
        match matcher.goal {
            Goal::Arms(arms, destination) => self.tail(&arms[arm].body, destination),
            Goal::Bind(label, _) | Goal::Check(label) => {
                self.break_with(label, &matcher.variables(arm))
            }
        }
    }

    fn break_with(&mut self, label: Label, variables: &[VariableId]) -> Exit {
        let values = variables.iter().map(|variable| self.values[variable].clone()).collect();
        self.code.break_to(label, values)
    }

    /// Whether `value` was made by `constructor`.
    pub(super) fn has_constructor(&mut self, value: &Atom, constructor: usize) -> Flow<Atom> {
        let answer = |holds| Ok(Atom::Literal(Literal::Bool(holds)));
        let ty = self.code.type_of(value);
        if self.constructor_count(ty) == 1 {
            return answer(true);
        }
        self.joined(Type::BOOL, |this, destination| {
            let fields = vec![None; this.field_count(ty, constructor)];
            let body = this.block(|this| this.deliver(answer(true), destination));
            let default = Some(this.block(|this| this.deliver(answer(false), destination)));
            let arms = vec![Arm { constructor, fields, body }];
            Exit::Match { subject: data_local(value), arms, default }
        })
    }
}

impl<'g> Matcher<'_, 'g> {
    fn inputs(&self, shared: Node) -> &'g [Occurrence] {
        self.graph.inputs[shared].as_deref().unwrap_or_default()
    }

    fn variables(&self, arm: usize) -> Vec<VariableId> {
        match self.goal {
            Goal::Arms(arms, _) => pattern_variables(&arms[arm].alternatives[0]),
            Goal::Bind(_, pattern) => pattern_variables(pattern),
            Goal::Check(_) => Vec::new(),
        }
    }
}

fn literals(branch: &Branch) -> Vec<Literal> {
    let literal = |head: &Head| match head {
        Head::Literal(literal) => Some(literal.clone()),
        _ => None,
    };
    branch.heads.iter().filter_map(literal).collect()
}
