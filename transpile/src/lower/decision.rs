//! From rows of patterns to decisions, after Jules Jacobs, "How to compile pattern matching".
//!
//! A row is the list of tests that one alternative still needs. The first row's test that most rows
//! share is made next: for `([], _) -> a | (_, []) -> b` that is the first part, and where it is not
//! `[]`, the second. No value is tested twice, so a tree can grow exponentially. Past a budget the
//! rows are split into two halves, tried in turn.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::decision_graph::{Branch, Decision, Graph, Head, Node, Occurrence};
use super::mentions::subpatterns;
use crate::core::{Pattern, PatternKind, VariableId};
use crate::deep::deep;
use crate::index::Table;
use crate::literal::Literal;
use crate::types::{Type, Types};

#[derive(Clone)]
pub enum Source {
    /// The subject, or a part of a vector that is written there.
    Subject,
    /// A field that a `Decision::Test` gives.
    Tested,
    /// A field of a value that has only one constructor.
    Field(Occurrence, usize),
    /// A vector that exists only as its parts, until a variable needs all of it.
    Parts(Vec<Occurrence>),
}

pub struct Alternative<'a> {
    pub pattern: &'a Pattern,
    pub arm: usize,
    pub is_guarded: bool,
}

#[derive(Clone)]
struct Row<'a> {
    tests: Vec<(Occurrence, &'a Pattern)>,
    bindings: Vec<(VariableId, Occurrence)>,
    arm: usize,
    is_guarded: bool,
}

type Rows<'a> = VecDeque<Row<'a>>;

struct OverBudget;

/// Each shared node is a labelled block around the paths to it, and hosts limit nesting.
const SHARED_LIMIT: usize = 32;

pub struct Planner<'t> {
    types: &'t mut Types,
    pub occurrences: Table<Occurrence, (Source, Type)>,
    fields: FxHashMap<(Occurrence, usize), Vec<Occurrence>>,
    pub graph: Graph,
    /// Where to go when no row is left.
    miss: Node,
    budget: usize,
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
        let mut graph = Graph::default();
        let miss = graph.add(Decision::NoMatch, Vec::new());
        let (occurrences, fields) = Default::default();
        Planner { types, occurrences, fields, graph, miss, budget: 0 }
    }

    pub fn decide(&mut self, subject: Occurrence, alternatives: &[Alternative]) -> Node {
        // Later arms get lower ids, and so are written later.
        for alternative in alternatives.iter().rev() {
            self.graph.add(Decision::Arm(alternative.arm), Vec::new());
        }
        self.decide_or(subject, alternatives, self.miss)
    }

    fn decide_or(&mut self, subject: Occurrence, alternatives: &[Alternative], miss: Node) -> Node {
        let mut rows = Rows::new();
        let mut size = 0;
        for &Alternative { pattern, arm, is_guarded } in alternatives {
            let mut row = Row { tests: Vec::new(), bindings: Vec::new(), arm, is_guarded };
            self.add(&mut row, subject, pattern);
            rows.push_back(row);
            size += subpatterns(pattern).count();
        }
        self.budget = if let [_] = alternatives { usize::MAX } else { 4_000 + 24 * size };
        self.miss = miss;
        let is_flat = |graph: &Graph, tree| {
            let shared = graph.shared(tree, miss);
            alternatives.len() == 1 || shared.values().map(Vec::len).sum::<usize>() <= SHARED_LIMIT
        };
        match self.tree(rows) {
            Ok(tree) if is_flat(&self.graph, tree) => tree,
            _ => {
                let (first, second) = alternatives.split_at(alternatives.len() / 2);
                let second = self.decide_or(subject, second, miss);
                let first = self.decide_or(subject, first, second);
                self.graph.add(Decision::Sequence(first, second), Vec::new())
            }
        }
    }

    /// The tested fields that `occurrences` are read from.
    fn inputs(&self, occurrences: impl IntoIterator<Item = Occurrence>) -> Vec<Occurrence> {
        let mut pending = Vec::from_iter(occurrences);
        let mut inputs = Vec::new();
        while let Some(occurrence) = pending.pop() {
            match &self.occurrences[occurrence].0 {
                Source::Subject => {}
                Source::Tested => inputs.push(occurrence),
                Source::Field(whole, _) => pending.push(*whole),
                Source::Parts(parts) => pending.extend(parts),
            }
        }
        inputs
    }

    /// Adds to `row` what it takes for `pattern` to match `occurrence`.
    fn add<'a>(&mut self, row: &mut Row<'a>, occurrence: Occurrence, pattern: &'a Pattern) {
        match &*pattern.kind {
            PatternKind::Variable(variable) => row.bindings.push((*variable, occurrence)),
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
        let source = |index| if is_sum { Source::Tested } else { Source::Field(whole, index) };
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

    fn tree(&mut self, mut rows: Rows) -> Result<Node, OverBudget> {
        self.spend(8)?;
        if rows.front().is_some_and(|first| !first.tests.is_empty()) {
            let subject = self.choose(&rows)?;
            return deep(|| self.test(subject, rows));
        }
        let Some(Row { bindings, arm, is_guarded, .. }) = rows.pop_front() else {
            return Ok(self.miss);
        };
        let arm = self.graph.add(Decision::Arm(arm), Vec::new());
        let otherwise = is_guarded.then(|| deep(|| self.tree(rows))).transpose()?;
        let inputs = self.inputs(bindings.iter().map(|binding| binding.1));
        Ok(self.graph.add(Decision::Leaf { bindings, arm, otherwise }, inputs))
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

    fn test(&mut self, subject: Occurrence, rows: Rows) -> Result<Node, OverBudget> {
        let (groups, others) = self.distribute(subject, rows)?;
        let ty = self.occurrences[subject].1;
        let possible = match self.types.data_of(ty) {
            Some(data) => data.constructors.len(),
            None if ty == Type::BOOL => 2,
            None => usize::MAX,
        };
        let default = (groups.len() < possible).then(|| self.tree(others)).transpose()?;

        let mut branches: Vec<Branch> = Vec::new();
        let mut branch_to = FxHashMap::default();
        for (head, rows) in groups {
            let next = self.tree(rows)?;
            let (fields, index) = match head {
                Head::Constructor(constructor) => {
                    (self.fields(subject, constructor), branches.len())
                }
                Head::Literal(_) => (Vec::new(), *branch_to.entry(next).or_insert(branches.len())),
            };
            match branches.get_mut(index).filter(|_| ty != Type::BOOL) {
                Some(same) => same.heads.push(head),
                None => branches.push(Branch { heads: vec![head], fields, next }),
            }
        }
        let inputs = self.inputs([subject]);
        Ok(self.graph.add(Decision::Test { subject, branches, default }, inputs))
    }

    /// The rows that stay possible for each head that `subject` is tested for, and for any other.
    fn distribute<'a>(
        &mut self,
        subject: Occurrence,
        rows: Rows<'a>,
    ) -> Result<(Vec<(Head, Rows<'a>)>, Rows<'a>), OverBudget> {
        let is_settled =
            |rows: &Rows| rows.back().is_some_and(|row| row.tests.is_empty() && !row.is_guarded);
        let weight = |row: &Row| 1 + (row.tests.len() + row.bindings.len()) / 8;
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
