//! From rows of patterns to a decision tree, after Jules Jacobs, "How to compile pattern matching".
//!
//! A row is the list of tests that one alternative still needs. The first row's test that most rows
//! share is made next: for `([], _) -> a | (_, []) -> b` that is the first part, and where it is not
//! `[]`, the second. No value is tested twice, so a tree can grow exponentially. Past a budget the
//! rows are split into two halves, tried in turn.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::mentions::subpatterns;
use crate::core::{Pattern, PatternKind, VariableId};
use crate::deep::{Deep, deep};
use crate::index::{Table, id};
use crate::literal::Literal;
use crate::types::{Type, Types};

id!(
    /// A part of the value that is being matched.
    Occurrence
);

#[derive(Clone)]
pub enum Source {
    /// The subject itself, or a field that a `Decision::Test` gives.
    Given,
    /// A field of a value that has only one constructor.
    Field(Occurrence, usize),
    /// A vector that exists only as its parts, until a variable needs all of it.
    Parts(Vec<Occurrence>),
}

pub enum Decision {
    Leaf(Leaf),
    /// If the arm's guard is false, go on with the other decision.
    Guarded(Leaf, Deep<Decision>),
    Test {
        subject: Occurrence,
        branches: Vec<Branch>,
        default: Option<Deep<Decision>>,
    },
    /// The second runs where the first ends in `Miss`.
    Try(Deep<Decision>, Deep<Decision>),
    Miss,
}

#[derive(PartialEq, Eq, Hash, Clone)]
pub struct Leaf {
    pub arm: usize,
    pub bindings: Vec<(VariableId, Occurrence)>,
}

pub struct Branch {
    /// Several only if they are literals.
    pub heads: Vec<Head>,
    pub fields: Vec<Occurrence>,
    pub decision: Deep<Decision>,
}

#[derive(PartialEq, Eq, Hash, Clone)]
pub enum Head {
    Constructor(usize),
    Literal(Literal),
}

pub struct Alternative<'a> {
    pub pattern: &'a Pattern,
    pub arm: usize,
    pub is_guarded: bool,
}

#[derive(Clone)]
struct Row<'a> {
    tests: Vec<(Occurrence, &'a Pattern)>,
    leaf: Leaf,
    is_guarded: bool,
}

type Rows<'a> = VecDeque<Row<'a>>;

struct OverBudget;

/// Each arm that several leaves reach is a labelled block around them, and hosts limit nesting.
const SHARED_ARM_LIMIT: usize = 32;

pub struct Planner<'t> {
    types: &'t mut Types,
    pub occurrences: Table<Occurrence, (Source, Type)>,
    fields: FxHashMap<(Occurrence, usize), Vec<Occurrence>>,
    budget: usize,
}

impl Decision {
    pub fn children(&self) -> Vec<&Decision> {
        match self {
            Decision::Leaf(_) | Decision::Miss => Vec::new(),
            Decision::Guarded(_, otherwise) => vec![otherwise],
            Decision::Try(first, second) => vec![first, second],
            Decision::Test { branches, default, .. } => {
                branches.iter().map(|branch| &*branch.decision).chain(default.as_deref()).collect()
            }
        }
    }

    pub fn arm(&self) -> Option<usize> {
        match self {
            Decision::Leaf(leaf) | Decision::Guarded(leaf, _) => Some(leaf.arm),
            _ => None,
        }
    }

    /// The arms that more than one leaf reaches, each with the number of those leaves.
    pub fn shared_arms(&self) -> FxHashMap<usize, usize> {
        let mut counts = FxHashMap::default();
        let mut pending = vec![self];
        while let Some(decision) = pending.pop() {
            if let Some(arm) = decision.arm() {
                *counts.entry(arm).or_insert(0) += 1;
            }
            pending.extend(decision.children());
        }
        counts.retain(|_, count| *count > 1);
        counts
    }
}

/// Whether some value of its type does not match.
pub fn is_refutable(pattern: &Pattern, types: &Types) -> bool {
    subpatterns(pattern).any(|part| head(part, types).is_some())
}

/// What the outermost layer of `pattern` tests for, if anything.
fn head(pattern: &Pattern, types: &Types) -> Option<Head> {
    match &*pattern.kind {
        PatternKind::Literal(Literal::Unit) => None,
        PatternKind::Literal(literal) => Some(Head::Literal(literal.clone())),
        PatternKind::Nil => Some(Head::Constructor(0)),
        PatternKind::Cons { .. } => Some(Head::Constructor(1)),
        PatternKind::Construct { constructor, .. } => {
            let has_others = types.data_of(pattern.ty)?.constructors.len() > 1;
            has_others.then_some(Head::Constructor(*constructor))
        }
        _ => None,
    }
}

impl<'t> Planner<'t> {
    pub fn new(types: &'t mut Types) -> Self {
        Planner { types, occurrences: Table::default(), fields: FxHashMap::default(), budget: 0 }
    }

    pub fn decide(&mut self, subject: Occurrence, alternatives: &[Alternative]) -> Decision {
        let mut rows = Rows::new();
        let mut size = 0;
        for Alternative { pattern, arm, is_guarded } in alternatives {
            let leaf = Leaf { arm: *arm, bindings: Vec::new() };
            let mut row = Row { tests: Vec::new(), leaf, is_guarded: *is_guarded };
            self.add(&mut row, subject, pattern);
            rows.push_back(row);
            size += subpatterns(pattern).count();
        }
        self.budget = if let [_] = alternatives { usize::MAX } else { 2_000 + 24 * size };
        match self.tree(rows) {
            Ok(tree) if tree.shared_arms().len() <= SHARED_ARM_LIMIT => tree,
            _ => {
                let (first, second) = alternatives.split_at(alternatives.len() / 2);
                Decision::Try(
                    self.decide(subject, first).into(),
                    self.decide(subject, second).into(),
                )
            }
        }
    }

    /// Adds to `row` what it takes for `pattern` to match `occurrence`.
    fn add<'a>(&mut self, row: &mut Row<'a>, occurrence: Occurrence, pattern: &'a Pattern) {
        match &*pattern.kind {
            PatternKind::Variable(variable) => row.leaf.bindings.push((*variable, occurrence)),
            _ if head(pattern, self.types).is_some() => row.tests.push((occurrence, pattern)),
            _ => deep(|| self.add_fields(row, occurrence, pattern)),
        }
    }

    /// The same, once the constructor is known to be the pattern's.
    fn add_fields<'a>(&mut self, row: &mut Row<'a>, whole: Occurrence, pattern: &'a Pattern) {
        let parts: Vec<(Occurrence, &Pattern)> = match &*pattern.kind {
            PatternKind::Vector(parts) => self.fields(whole, 0).into_iter().zip(parts).collect(),
            PatternKind::Cons { head, tail } => {
                self.fields(whole, 1).into_iter().zip([head, tail]).collect()
            }
            PatternKind::Record(parts) => {
                let fields = self.fields(whole, 0);
                parts.iter().map(|(index, part)| (fields[*index], part)).collect()
            }
            PatternKind::Construct { constructor, payload: Some(payload) } => {
                let occurrence = match self.fields(whole, *constructor) {
                    fields if fields.len() == 1 => fields[0],
                    fields => self.occurrences.push((Source::Parts(fields), payload.ty)),
                };
                vec![(occurrence, payload)]
            }
            _ => Vec::new(),
        };
        parts.into_iter().for_each(|(occurrence, part)| self.add(row, occurrence, part));
    }

    fn fields(&mut self, whole: Occurrence, constructor: usize) -> Vec<Occurrence> {
        let (source, ty) = &self.occurrences[whole];
        if let Source::Parts(parts) = source {
            return parts.clone();
        }
        let ty = *ty;
        let is_sum = self.types.data_of(ty).is_some_and(|data| data.constructors.len() > 1);
        let source = |index| if is_sum { Source::Given } else { Source::Field(whole, index) };
        let fields = self.fields.entry((whole, constructor)).or_insert_with(|| {
            let types = self.types.fields(ty, constructor).into_iter().enumerate();
            types.map(|(index, ty)| self.occurrences.push((source(index), ty))).collect()
        });
        fields.clone()
    }

    fn spend(&mut self, work: usize) -> Result<(), OverBudget> {
        self.budget = self.budget.checked_sub(work).ok_or(OverBudget)?;
        Ok(())
    }

    fn tree(&mut self, mut rows: Rows) -> Result<Decision, OverBudget> {
        self.spend(8)?;
        if rows.front().is_some_and(|first| !first.tests.is_empty()) {
            let subject = self.choose(&rows)?;
            return deep(|| self.test(subject, rows));
        }
        Ok(match rows.pop_front() {
            None => Decision::Miss,
            Some(Row { leaf, is_guarded: false, .. }) => Decision::Leaf(leaf),
            Some(Row { leaf, .. }) => Decision::Guarded(leaf, deep(|| self.tree(rows))?.into()),
        })
    }

    /// The first row's test that the longest run of rows after it needs too.
    fn choose(&mut self, rows: &Rows) -> Result<Occurrence, OverBudget> {
        let mut candidates: Vec<_> = rows[0].tests.iter().take(8).map(|test| test.0).collect();
        for row in rows.iter().skip(1) {
            if candidates.len() == 1 {
                break;
            }
            self.spend(1)?;
            let needs = |candidate: &Occurrence| row.tests.iter().any(|test| test.0 == *candidate);
            if !candidates.iter().any(needs) {
                break;
            }
            candidates.retain(needs);
        }
        Ok(candidates[0])
    }

    fn test(&mut self, subject: Occurrence, rows: Rows) -> Result<Decision, OverBudget> {
        let (groups, others) = self.distribute(subject, rows)?;
        let ty = self.occurrences[subject].1;
        let possible = match self.types.data_of(ty) {
            Some(data) => data.constructors.len(),
            None if ty == Type::BOOL => 2,
            None => usize::MAX,
        };
        let default = (groups.len() < possible).then(|| self.tree(others)).transpose()?;

        let mut branches: Vec<Branch> = Vec::new();
        let mut branch_of_leaf: FxHashMap<Leaf, usize> = FxHashMap::default();
        for (head, rows) in groups {
            let decision = self.tree(rows)?;
            if let (Head::Literal(Literal::Int(_) | Literal::Str(_)), Decision::Leaf(leaf)) =
                (&head, &decision)
                && let index = *branch_of_leaf.entry(leaf.clone()).or_insert(branches.len())
                && let Some(same) = branches.get_mut(index)
            {
                same.heads.push(head);
                continue;
            }
            let fields = match head {
                Head::Constructor(constructor) => self.fields(subject, constructor),
                Head::Literal(_) => Vec::new(),
            };
            branches.push(Branch { heads: vec![head], fields, decision: decision.into() });
        }
        Ok(Decision::Test { subject, branches, default: default.map(Deep::new) })
    }

    /// The rows that stay possible for each head that `subject` is tested for, and for any other.
    fn distribute<'a>(
        &mut self,
        subject: Occurrence,
        rows: Rows<'a>,
    ) -> Result<(Vec<(Head, Rows<'a>)>, Rows<'a>), OverBudget> {
        let is_settled =
            |rows: &Rows| rows.back().is_some_and(|row| row.tests.is_empty() && !row.is_guarded);
        let weight = |row: &Row| 1 + (row.tests.len() + row.leaf.bindings.len()) / 8;
        let mut groups: Vec<(Head, Rows)> = Vec::new();
        let mut group_of_head = FxHashMap::default();
        let mut others = Rows::new();
        for mut row in rows {
            if is_settled(&others) {
                break;
            }
            let Some(place) = row.tests.iter().position(|test| test.0 == subject) else {
                self.spend(weight(&row) * (1 + groups.len()))?;
                for (_, rows) in groups.iter_mut().filter(|(_, rows)| !is_settled(rows)) {
                    rows.push_back(row.clone());
                }
                others.push_back(row);
                continue;
            };
            let later = row.tests.split_off(place + 1);
            let (_, pattern) = row.tests.pop().expect("the test was just found");
            self.add_fields(&mut row, subject, pattern);
            row.tests.extend(later);

            let head = head(pattern, self.types).expect("only a pattern with a head is a test");
            let index = *group_of_head.entry(head.clone()).or_insert(groups.len());
            if index == groups.len() {
                self.spend(others.iter().map(weight).sum())?;
                groups.push((head, others.clone()));
            }
            if !is_settled(&groups[index].1) {
                groups[index].1.push_back(row);
            }
        }
        Ok((groups, others))
    }
}
