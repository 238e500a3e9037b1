//! From rows of patterns to decisions, after Jules Jacobs, "How to compile pattern matching".
//!
//! A row is the list of tests that one alternative still needs. The first row's test that most rows
//! share is made next: for `([], _) -> a | (_, []) -> b` that is the first part, and where it is not
//! `[]`, the second. No value is tested twice, so a tree can grow exponentially. Past a budget the
//! rows are split into two halves, tried in turn.
//!
//! A row with `a | b` inside it becomes two when that part is tested. If even one row alone grows too
//! much that way, each such part of it is matched on its own instead.

mod heads;

pub use self::heads::is_refutable;
use self::heads::{has_alternatives, has_many_ways, head, may_match};
use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::decision_graph::{Branch, Decision, Graph, Head, NestedId, Node, Occurrence};
use crate::core::{Pattern, PatternKind, VariableId};
use crate::deep::deep;
use crate::index::Table;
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
    /// The alternative that it comes from.
    origin: usize,
}

type Rows<'a> = VecDeque<Row<'a>>;

struct OverBudget;

/// Each shared node is a labelled block around the paths to it, and hosts limit nesting.
const SHARED_LIMIT: usize = 32;

pub struct Planner<'a, 't> {
    types: &'t mut Types,
    /// False if it matters only whether a pattern matches.
    binds: bool,
    pub nested: Table<NestedId, &'a Pattern>,
    nests_alternatives: bool,
    pub occurrences: Table<Occurrence, (Source, Type)>,
    fields: FxHashMap<(Occurrence, usize), Vec<Occurrence>>,
    pub graph: Graph,
    /// Where to go when no row is left.
    miss: Node,
    budget: usize,
}

fn weight(row: &Row) -> usize {
    1 + (row.tests.len() + row.bindings.len()) / 8
}

impl<'a> Row<'a> {
    /// The place among its tests of the one that it makes of `subject`, and that one's pattern.
    fn test_of(&self, subject: Occurrence) -> Option<(usize, &'a Pattern)> {
        let place = self.tests.iter().position(|test| test.0 == subject)?;
        Some((place, self.tests[place].1))
    }

    /// Puts the tests that `add` adds in the place of one.
    fn replace_test(&mut self, place: usize, add: impl FnOnce(&mut Self)) {
        let later = self.tests.split_off(place + 1);
        self.tests.pop();
        add(self);
        self.tests.extend(later);
    }
}

impl<'a, 't> Planner<'a, 't> {
    pub fn new(types: &'t mut Types, binds: bool) -> Self {
        let mut graph = Graph::default();
        let miss = graph.add(Decision::NoMatch, Vec::new());
        let (occurrences, fields, nested, nests_alternatives) = Default::default();
        Planner {
            types,
            binds,
            nested,
            nests_alternatives,
            occurrences,
            fields,
            graph,
            miss,
            budget: 0,
        }
    }

    pub fn decide(&mut self, subject: Occurrence, alternatives: &[Alternative<'a>]) -> Node {
        // Later arms get lower ids, and so are written later.
        for alternative in alternatives.iter().rev() {
            self.graph.add(Decision::Arm(alternative.arm), Vec::new());
        }
        self.decide_or(subject, alternatives, self.miss)
    }

    fn decide_or(
        &mut self,
        subject: Occurrence,
        alternatives: &[Alternative<'a>],
        miss: Node,
    ) -> Node {
        let mut rows = Rows::new();
        let (mut size, mut can_grow) = (0, alternatives.len() > 1);
        for (origin, &Alternative { pattern, arm, is_guarded }) in alternatives.iter().enumerate() {
            let mut row = Row { tests: Vec::new(), bindings: Vec::new(), arm, is_guarded, origin };
            self.add(&mut row, subject, pattern);
            rows.push_back(row);
            size += pattern.subpatterns().count();
            can_grow = can_grow || pattern.subpatterns().any(has_alternatives);
        }
        self.budget = if can_grow { 4_000 + 24 * size } else { usize::MAX };
        self.miss = miss;
        let is_flat = |graph: &Graph, tree| {
            graph.shared(tree, miss).values().map(Vec::len).sum::<usize>() <= SHARED_LIMIT
        };
        let only = (alternatives.len() == 1).then(|| rows.clone());
        if !alternatives.iter().any(|it| has_many_ways(it.pattern))
            && let Ok(tree) = self.tree(rows)
            && (!can_grow || is_flat(&self.graph, tree))
        {
            return tree;
        }
        if let Some(only) = only {
            (self.budget, self.nests_alternatives) = (usize::MAX, true);
            let tree = self.tree(only).ok().expect("the budget is endless");
            self.nests_alternatives = false;
            return tree;
        }
        let (first, second) = alternatives.split_at(alternatives.len() / 2);
        let second = self.decide_or(subject, second, miss);
        let first = self.decide_or(subject, first, second);
        self.graph.add(Decision::Sequence(first, second), Vec::new())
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
    fn add(&mut self, row: &mut Row<'a>, occurrence: Occurrence, pattern: &'a Pattern) {
        match &*pattern.kind {
            PatternKind::Variable(variable) => {
                row.bindings.extend(self.binds.then_some((*variable, occurrence)));
            }
            PatternKind::Named { variable, pattern } => {
                row.bindings.extend(self.binds.then_some((*variable, occurrence)));
                deep(|| self.add(row, occurrence, pattern));
            }
            PatternKind::Alternatives(_) => row.tests.push((occurrence, pattern)),
            _ if head(pattern, self.types).is_some() => row.tests.push((occurrence, pattern)),
            _ => deep(|| self.add_fields(row, occurrence, pattern)),
        }
    }

    /// The same, once the constructor is known to be the pattern's.
    fn add_fields(&mut self, row: &mut Row<'a>, whole: Occurrence, pattern: &'a Pattern) {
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

    fn tree(&mut self, mut rows: Rows<'a>) -> Result<Node, OverBudget> {
        self.spend(8)?;
        if rows.front().is_some_and(|first| !first.tests.is_empty()) {
            let subject = self.choose(&rows)?;
            return deep(|| self.test(subject, rows));
        }
        let Some(Row { bindings, arm, is_guarded, origin, .. }) = rows.pop_front() else {
            return Ok(self.miss);
        };
        while rows.front().is_some_and(|next| next.origin == origin) {
            rows.pop_front();
        }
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

    /// Makes a row of each alternative that `subject` is tested for.
    fn spread(&mut self, subject: Occurrence, rows: Rows<'a>) -> Result<Rows<'a>, OverBudget> {
        let mut spread = Rows::new();
        for row in rows {
            let Some((place, pattern)) = row.test_of(subject).filter(|it| has_alternatives(it.1))
            else {
                spread.push_back(row);
                continue;
            };
            for alternative in pattern.parts() {
                self.spend(weight(&row))?;
                let mut row = row.clone();
                row.replace_test(place, |row| self.add(row, subject, alternative));
                spread.push_back(row);
            }
        }
        Ok(spread)
    }

    /// Matches the alternatives in the only row on their own.
    fn nest(&mut self, subject: Occurrence, mut row: Row<'a>) -> Result<Node, OverBudget> {
        let (place, pattern) = row.test_of(subject).expect("the row's test was chosen");
        row.tests.remove(place);
        let type_of = |part: &Pattern| match *part.kind {
            PatternKind::Variable(variable) | PatternKind::Named { variable, .. } => {
                Some((variable, part.ty))
            }
            _ => None,
        };
        let types: FxHashMap<_, _> = pattern.subpatterns().filter_map(type_of).collect();
        let mut fields = Vec::new();
        for variable in pattern.variables().into_iter().filter(|_| self.binds) {
            let field = self.occurrences.push((Source::Tested, types[&variable]));
            row.bindings.push((variable, field));
            fields.push(field);
        }
        let heads = vec![Head::Nested(self.nested.push(pattern))];
        let branch = Branch { heads, fields, next: self.tree([row].into())? };
        Ok(self.add_test(subject, vec![branch], Some(self.miss)))
    }

    /// Tests for a head that stands alone.
    fn ask(
        &mut self,
        subject: Occurrence,
        tested: Head,
        rows: Rows<'a>,
    ) -> Result<Node, OverBudget> {
        let is_prefix = matches!(tested, Head::Prefix(_));
        let rest = is_prefix.then(|| self.occurrences.push((Source::Tested, Type::STR)));
        let (mut yes, mut no) = (Rows::new(), Rows::new());
        for mut row in rows {
            self.spend(weight(&row))?;
            let test = row.test_of(subject);
            let (if_yes, if_no) = test.map_or((true, true), |it| may_match(it.1, &tested));
            no.extend(if_no.then(|| row.clone()));
            if let Some((place, pattern)) = test
                && head(pattern, self.types).as_ref() == Some(&tested)
            {
                let parts = rest.into_iter().zip(pattern.parts());
                row.replace_test(place, |row| parts.for_each(|(it, part)| self.add(row, it, part)));
            }
            yes.extend(if_yes.then_some(row));
        }
        let default = self.tree(no)?;
        let (heads, fields) = (vec![tested], Vec::from_iter(rest));
        let branch = Branch { heads, fields, next: self.tree(yes)? };
        Ok(self.add_test(subject, vec![branch], Some(default)))
    }

    fn add_test(
        &mut self,
        subject: Occurrence,
        branches: Vec<Branch>,
        default: Option<Node>,
    ) -> Node {
        let inputs = self.inputs([subject]);
        self.graph.add(Decision::Test { subject, branches, default }, inputs)
    }

    fn test(&mut self, subject: Occurrence, mut rows: Rows<'a>) -> Result<Node, OverBudget> {
        if rows.iter().any(|row| row.test_of(subject).is_some_and(|it| has_alternatives(it.1))) {
            if self.nests_alternatives {
                return self.nest(subject, rows.pop_front().expect("there is one row"));
            }
            let rows = self.spread(subject, rows)?;
            return self.tree(rows);
        }
        let first = rows[0].test_of(subject).and_then(|(_, pattern)| head(pattern, self.types));
        if let Some(tested) = first.filter(Head::stands_alone) {
            return self.ask(subject, tested, rows);
        }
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
                _ => (Vec::new(), *branch_to.entry(next).or_insert(branches.len())),
            };
            match branches.get_mut(index).filter(|_| ty != Type::BOOL) {
                Some(same) => same.heads.push(head),
                None => branches.push(Branch { heads: vec![head], fields, next }),
            }
        }
        Ok(self.add_test(subject, branches, default))
    }

    /// The rows that stay possible for each head that `subject` is tested for, and for any other.
    fn distribute(
        &mut self,
        subject: Occurrence,
        rows: Rows<'a>,
    ) -> Result<(Vec<(Head, Rows<'a>)>, Rows<'a>), OverBudget> {
        let is_settled =
            |rows: &Rows| rows.back().is_some_and(|row| row.tests.is_empty() && !row.is_guarded);
        let mut groups: Vec<(Head, Rows)> = Vec::new();
        let mut group_of_head = FxHashMap::default();
        let mut others = Rows::new();
        for mut row in rows {
            if is_settled(&others) {
                break;
            }
            let is_prefix = |pattern: &Pattern| matches!(*pattern.kind, PatternKind::Prefix { .. });
            let Some((place, pattern)) = row.test_of(subject).filter(|it| !is_prefix(it.1)) else {
                self.spend(weight(&row) * (1 + groups.len()))?;
                for (_, rows) in groups.iter_mut().filter(|(_, rows)| !is_settled(rows)) {
                    rows.push_back(row.clone());
                }
                others.push_back(row);
                continue;
            };
            row.replace_test(place, |row| self.add_fields(row, subject, pattern));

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
