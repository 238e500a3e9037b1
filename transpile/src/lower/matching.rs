//! From a decision tree to branches. An arm that several leaves reach is written once: the leaves
//! break out of a labelled block, which stands at the lowest node above them all, and the arm follows.

use rustc_hash::FxHashMap;

use super::decision::{
    Alternative, Branch, Decision, Head, Leaf, Occurrence, Planner, Source, is_refutable,
};
use super::mentions::{as_variable, pattern_variables};
use super::{Destination, Flow, Lowerer, data_local};
use crate::core::{self, Expr, ExprKind, Pattern, PatternKind, VariableId};
use crate::deep::deep;
use crate::index::Table;
use crate::ir::{Arm, Atom, Exit, Failure, Label};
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

struct Matcher<'a> {
    goal: Goal<'a>,
    span: Span,
    occurrences: Table<Occurrence, (Source, Type)>,
    given: FxHashMap<Occurrence, Atom>,
    /// The shared arms whose block stands at each node.
    joins: FxHashMap<*const Decision, Vec<usize>>,
    labels: FxHashMap<usize, Label>,
    on_miss: Option<Label>,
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
        Ok(self.run_match(subject, &alternatives, Goal::Arms(arms, destination), span))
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
        self.run_match(Subject::Whole(value), &[only], goal, pattern.span)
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
        span: Span,
    ) -> Exit {
        let mut planner = Planner::new(&mut self.program.types);
        let mut given = FxHashMap::default();
        let mut give = |value: Atom| {
            let occurrence = planner.occurrences.push((Source::Given, self.code.type_of(&value)));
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
        let tree = planner.decide(root, alternatives);
        let occurrences = planner.occurrences;
        let (mut joins, labels) = Default::default();
        place_joins(&tree, &tree.shared_arms(), &mut joins);
        let mut matcher = Matcher { goal, span, occurrences, given, joins, labels, on_miss: None };
        self.decision(&mut matcher, &tree)
    }

    fn decision(&mut self, matcher: &mut Matcher<'a>, decision: &Decision) -> Exit {
        let shared = matcher.joins.get_mut(&std::ptr::from_ref(decision)).and_then(Vec::pop);
        let Some(arm) = shared else { return deep(|| self.node(matcher, decision)) };
        let label = self.code.label();
        matcher.labels.insert(arm, label);
        let body = self.block(|this| this.decision(matcher, decision));
        let results = matcher.variables(arm).into_iter().map(|each| self.local_for(each)).collect();
        match self.code.join(label, results, body) {
            Ok(()) => self.arm_body(matcher, arm),
            Err(exit) => exit,
        }
    }

    fn node(&mut self, matcher: &mut Matcher<'a>, decision: &Decision) -> Exit {
        match decision {
            Decision::Leaf(leaf) => {
                self.bind_leaf(matcher, leaf);
                self.enter_arm(matcher, leaf.arm)
            }
            Decision::Guarded(leaf, otherwise) => self.guarded(matcher, leaf, otherwise),
            Decision::Test { subject, branches, default } => {
                let subject = self.occurrence(matcher, *subject);
                self.test(matcher, &subject, branches, default.as_deref())
            }
            Decision::Try(first, second) => {
                let label = self.code.label();
                let outer = matcher.on_miss.replace(label);
                let body = self.block(|this| this.decision(matcher, first));
                matcher.on_miss = outer;
                match self.code.join(label, Vec::new(), body) {
                    Ok(()) => self.decision(matcher, second),
                    Err(exit) => exit,
                }
            }
            Decision::Miss => match matcher.on_miss {
                Some(label) => self.code.break_to(label, Vec::new()),
                None => Exit::Fail(Failure::NoMatch, matcher.span),
            },
        }
    }

    fn guarded(&mut self, matcher: &mut Matcher<'a>, leaf: &Leaf, otherwise: &Decision) -> Exit {
        let Goal::Arms(arms, _) = matcher.goal else { unreachable!("only an arm has a guard") };
        self.bind_leaf(matcher, leaf);
        match self.value(arms[leaf.arm].guard.as_ref().expect("the arm is guarded")) {
            Err(exit) => exit,
            Ok(Atom::Literal(Literal::Bool(true))) => self.enter_arm(matcher, leaf.arm),
            Ok(Atom::Literal(_)) => self.decision(matcher, otherwise),
            Ok(Atom::Local(condition)) => Exit::If {
                condition,
                then: self.block(|this| this.enter_arm(matcher, leaf.arm)),
                otherwise: self.block(|this| this.decision(matcher, otherwise)),
            },
        }
    }

    fn test(
        &mut self,
        matcher: &mut Matcher<'a>,
        subject: &Atom,
        branches: &[Branch],
        default: Option<&Decision>,
    ) -> Exit {
        let branch_for = |literal: Literal| {
            let head = Head::Literal(literal);
            let branch = branches.iter().find(|branch| branch.heads.contains(&head));
            branch.map(|branch| &*branch.decision).or(default).expect("a test covers every value")
        };
        let subject = match subject {
            Atom::Literal(literal) => return self.decision(matcher, branch_for(literal.clone())),
            Atom::Local(local) => *local,
        };
        let mut block = |this: &mut Self, decision| this.block(|it| it.decision(matcher, decision));
        match branches[0].heads[0] {
            Head::Literal(Literal::Bool(_)) => Exit::If {
                condition: subject,
                then: block(self, branch_for(Literal::Bool(true))),
                otherwise: block(self, branch_for(Literal::Bool(false))),
            },
            Head::Literal(_) => {
                let cases = branches.iter().map(|it| (literals(it), block(self, &it.decision)));
                let cases = cases.collect();
                Exit::Switch {
                    subject,
                    cases,
                    default: block(self, default.expect("endless cases")),
                }
            }
            Head::Constructor(_) => {
                let arms = branches.iter().map(|branch| self.match_arm(matcher, branch)).collect();
                let default = default.map(|it| self.block(|this| this.decision(matcher, it)));
                Exit::Match { subject, arms, default }
            }
        }
    }

    fn match_arm(&mut self, matcher: &mut Matcher<'a>, branch: &Branch) -> Arm {
        let Head::Constructor(constructor) = branch.heads[0] else { unreachable!("one type") };
        let fields = branch.fields.iter().map(|&field| {
            let local = self.code.local(None, matcher.occurrences[field].1);
            matcher.given.insert(field, local.into());
            Some(local)
        });
        let fields = fields.collect();
        Arm { constructor, fields, body: self.block(|it| it.decision(matcher, &branch.decision)) }
    }

    fn occurrence(&mut self, matcher: &Matcher<'a>, occurrence: Occurrence) -> Atom {
        deep(|| match &matcher.occurrences[occurrence] {
            (Source::Given, _) => matcher.given[&occurrence].clone(),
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

    fn bind_leaf(&mut self, matcher: &Matcher<'a>, leaf: &Leaf) {
        // A checked pattern belongs to the callee, whose variables may be the caller's own.
        if !matches!(matcher.goal, Goal::Check(_)) {
            for &(variable, occurrence) in &leaf.bindings {
                let value = self.occurrence(matcher, occurrence);
                self.assign(variable, value);
            }
        }
    }

    fn enter_arm(&mut self, matcher: &Matcher<'a>, arm: usize) -> Exit {
        match matcher.labels.get(&arm) {
            Some(&label) => self.break_with(label, &matcher.variables(arm)),
            None => self.arm_body(matcher, arm),
        }
    }

    fn arm_body(&mut self, matcher: &Matcher<'a>, arm: usize) -> Exit {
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

impl Matcher<'_> {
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
        Head::Constructor(_) => None,
    };
    branch.heads.iter().filter_map(literal).collect()
}

/// Returns how many leaves below `decision` reach each shared arm that is not placed yet.
fn place_joins(
    decision: &Decision,
    totals: &FxHashMap<usize, usize>,
    joins: &mut FxHashMap<*const Decision, Vec<usize>>,
) -> FxHashMap<usize, usize> {
    let mut counts = FxHashMap::default();
    if totals.is_empty() {
        return counts;
    }
    counts.extend(decision.arm().filter(|arm| totals.contains_key(arm)).map(|arm| (arm, 1)));
    for child in decision.children() {
        for (arm, count) in deep(|| place_joins(child, totals, joins)) {
            *counts.entry(arm).or_insert(0) += count;
        }
    }
    let complete = counts.extract_if(|arm, count| *count == totals[arm]);
    let mut complete: Vec<usize> = complete.map(|(arm, _)| arm).collect();
    if !complete.is_empty() {
        complete.sort_unstable();
        joins.insert(std::ptr::from_ref(decision), complete);
    }
    counts
}
