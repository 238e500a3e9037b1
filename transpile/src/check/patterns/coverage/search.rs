//! Splits the matrix of patterns, column by column.

use super::{Coverage, Form, MISSING_LIMIT, Missing};
use crate::check::Checker;
use crate::check::declarations::MemberId;
use crate::check::draft::{Pattern, PatternKind};
use crate::check::infer::terms::Head;
use crate::deep::deep;
use crate::literal::{Decimal, Literal};
use crate::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// The search may take this many steps, and `STEPS_PER_BYTE` more for each byte of the patterns.
const BASE_STEPS: usize = 200_000;
const STEPS_PER_BYTE: usize = 16;

impl Checker<'_> {
    /// The flags mark the guarded patterns.
    pub(super) fn search(&self, patterns: &[(&Pattern, bool)]) -> Option<Coverage> {
        if !self.wants_warnings() {
            return None;
        }
        let bytes: usize =
            patterns.iter().map(|(it, _)| (it.span.end - it.span.start) as usize).sum();
        let mut search = Search {
            checker: self,
            cells: Vec::new(),
            reached: vec![false; patterns.len()],
            steps_left: BASE_STEPS + STEPS_PER_BYTE * bytes,
            is_ill_typed: false,
            choices: Vec::new(),
            taken: FxHashSet::default(),
        };
        let rows = patterns.iter().enumerate().map(|(origin, &(pattern, is_guarded))| {
            let empty = Row {
                origin,
                is_guarded,
                is_studied: true,
                has_alternatives: pattern.subpatterns().any(|it| alternatives(it).is_some()),
                tests: 0,
                first: usize::MAX,
                choice: None,
            };
            search.push(empty, Some(pattern))
        });
        let rows = rows.collect();
        let missing = search.split(rows, 1, MISSING_LIMIT);
        let mut needless = Vec::new();
        if search.steps_left == 0 {
            search.reached.fill(true);
        } else {
            let reached = patterns.iter().zip(&search.reached).filter(|(_, reached)| **reached);
            reached.for_each(|((pattern, _), _)| search.find_untaken(pattern, &mut needless));
        }
        let missing = missing.into_iter().filter_map(|mut columns| columns.pop()).collect();
        (!search.is_ill_typed).then_some(Coverage { missing, reached: search.reached, needless })
    }
}

/// What is left of one pattern: a linked list of cells, one for each column.
#[derive(Clone, Copy)]
struct Row {
    origin: usize,
    is_guarded: bool,
    /// If not, it is here only to hide later rows: whether it is reached is settled elsewhere.
    is_studied: bool,
    has_alternatives: bool,
    /// The last alternative that it has chosen.
    choice: Option<usize>,
    /// How many of its cells are not wildcards.
    tests: usize,
    first: usize,
}

struct Search<'a, 'c> {
    checker: &'a Checker<'c>,
    /// A pattern, or None for a wildcard, and the next cell.
    cells: Vec<(Option<&'a Pattern>, usize)>,
    reached: Vec<bool>,
    steps_left: usize,
    is_ill_typed: bool,
    /// An alternative that some row has chosen, and that row's choice before it.
    choices: Vec<(Span, Option<usize>)>,
    /// The alternatives of the rows that were reached.
    taken: FxHashSet<Span>,
}

/// The rows of a matrix, by their position, under the forms in its first column.
#[derive(Default)]
struct Column {
    named: Vec<(Form, Vec<usize>)>,
    places: FxHashMap<Form, usize>,
    wildcards: Vec<usize>,
    prefixes: Vec<usize>,
}

/// A missing value for each column, the first column last.
type Gap = Vec<Missing>;

impl<'a> Search<'a, '_> {
    fn push(&mut self, row: Row, mut pattern: Option<&'a Pattern>) -> Row {
        while let Some(PatternKind::Named { pattern: inner, .. }) = pattern.map(|it| &*it.kind) {
            pattern = Some(inner);
        }
        let is_test =
            |it: &&Pattern| !matches!(*it.kind, PatternKind::Wildcard | PatternKind::Variable(_));
        let pattern = pattern.filter(is_test);
        self.cells.push((pattern, row.first));
        self.spend(1);
        Row {
            first: self.cells.len() - 1,
            tests: row.tests + usize::from(pattern.is_some()),
            ..row
        }
    }

    /// Adds `row` to `rows`, once for each alternative in its first cell.
    fn spread(&mut self, row: Row, rows: &mut Vec<Row>) {
        let cell = self.cells.get(row.first).copied();
        let Some((all, next)) = cell.and_then(|(it, next)| Some((alternatives(it?)?, next))) else {
            return rows.push(row);
        };
        for alternative in all {
            self.choices.push((alternative.span, row.choice));
            let choice = Some(self.choices.len() - 1);
            let rest = Row { first: next, tests: row.tests - 1, choice, ..row };
            let chosen = self.push(rest, Some(alternative));
            deep(|| self.spread(chosen, rows));
        }
    }

    fn reach(&mut self, row: Row) {
        self.reached[row.origin] = true;
        let mut choice = row.choice;
        while let Some((span, earlier)) = choice.map(|choice| self.choices[choice]) {
            self.taken.insert(span);
            choice = earlier;
        }
    }

    fn find_untaken(&self, pattern: &Pattern, untaken: &mut Vec<Span>) {
        for part in pattern.parts() {
            if alternatives(pattern).is_some() && !self.taken.contains(&part.span) {
                untaken.push(part.span);
            } else {
                deep(|| self.find_untaken(part, untaken));
            }
        }
    }

    fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    /// Marks the rows that are reached, and finds up to `wanted` gaps.
    fn split(&mut self, mut rows: Vec<Row>, width: usize, wanted: usize) -> Vec<Gap> {
        if rows.iter().any(|row| row.has_alternatives) {
            std::mem::take(&mut rows).into_iter().for_each(|row| self.spread(row, &mut rows));
        }
        self.spend(rows.len() + 1);
        let catch_all = rows.iter().position(|row| row.tests == 0 && !row.is_guarded);
        rows.truncate(catch_all.map_or(rows.len(), |position| position + 1));
        let wanted = if catch_all.is_some() { 0 } else { wanted };
        let leading = rows.iter().take_while(|row| row.tests == 0).count();
        rows.drain(..leading).for_each(|row| self.reach(row));
        if wanted == 0 {
            let is_open =
                |row: &Row| row.is_studied && (row.has_alternatives || !self.reached[row.origin]);
            rows.truncate(rows.iter().rposition(is_open).map_or(0, |last| last + 1));
        }
        if self.steps_left == 0 || rows.is_empty() && wanted == 0 {
            return Vec::new();
        }
        if rows.is_empty() {
            self.spend(width);
            return vec![vec![Missing::any(); width]];
        }
        let cells = self.cells.len();
        let gaps = deep(|| self.split_column(&rows, width, wanted));
        self.cells.truncate(cells);
        gaps
    }

    fn split_column(&mut self, rows: &[Row], width: usize, wanted: usize) -> Vec<Gap> {
        let Some(column) = self.column(rows) else {
            (self.is_ill_typed, self.steps_left) = (true, 0);
            return Vec::new();
        };
        let absent = self.absent_forms(&column, wanted.max(1));
        let mut gaps = Vec::new();
        let mut wants_more = true;
        if !absent.is_empty() {
            let rest =
                column.wildcards.iter().map(|&row| self.open(rows[row], &Form::Any)).collect();
            let found = self.split(rest, width - 1, wanted);
            // What the wildcard rows cover, they cover under every form. And a gap for any other
            // number is written `_`, which takes in those under each number.
            wants_more = !found.is_empty() && !matches!(absent[0], Form::Any | Form::Other(_));
            if let [form] = &*absent {
                gaps = found;
                gaps.iter_mut().for_each(|gap| gap.push(self.unknown_inside(form)));
            } else {
                let pairs = absent.iter().flat_map(|form| found.iter().map(move |gap| (form, gap)));
                for (form, gap) in pairs.take(wanted) {
                    self.spend(gap.len());
                    gaps.push(gap.iter().cloned().chain([self.unknown_inside(form)]).collect());
                }
            }
        }
        for (form, own) in &column.named {
            if self.steps_left == 0 {
                break;
            }
            let arity = self.arity(form);
            let wanted = if wants_more { wanted - gaps.len() } else { 0 };
            let is_studied = absent.is_empty();
            // Later wildcard rows matter only if they are studied here, or could close a gap.
            let end = if is_studied || wanted > 0 { usize::MAX } else { own[own.len() - 1] };
            let wildcards = column.wildcards.iter().take_while(|&&row| row < end);
            let mut members: Vec<(usize, bool)> = own.iter().map(|&row| (row, true)).collect();
            members.extend(wildcards.map(|&row| (row, is_studied)));
            members
                .extend(self.rows_with_shorter_prefix(&column, rows, form).map(|it| (it, false)));
            self.spend(column.prefixes.len());
            members.sort();
            let inner = members.into_iter().map(|(row, is_studied)| {
                let row = Row { is_studied: is_studied && rows[row].is_studied, ..rows[row] };
                self.open(row, form)
            });
            let inner = inner.collect();
            for mut gap in self.split(inner, width - 1 + arity, wanted) {
                let parts = gap.drain(gap.len() - arity..).rev().collect();
                gap.push(Missing::of(form.clone(), parts));
                gaps.push(gap);
            }
        }
        gaps
    }

    /// Those whose first cell is `"prefix" ^ _`, and so matches all the strings of another `form`.
    fn rows_with_shorter_prefix(
        &self,
        column: &Column,
        rows: &[Row],
        form: &Form,
    ) -> impl Iterator<Item = usize> {
        column.prefixes.iter().copied().filter(move |&row| {
            let Some(PatternKind::Prefix { prefix, rest }) =
                self.cells[rows[row].first].0.map(|it| &*it.kind)
            else {
                return false;
            };
            let is_longer = match form {
                Form::Literal(Literal::Str(text)) => text.starts_with(&**prefix),
                Form::Prefix(text) => text != prefix && text.starts_with(&**prefix),
                _ => false,
            };
            is_longer && matches!(*rest.kind, PatternKind::Wildcard | PatternKind::Variable(_))
        })
    }

    /// None if the patterns have different types, which an earlier error can cause.
    fn column(&self, rows: &[Row]) -> Option<Column> {
        let (mut column, mut fields) = (Column::default(), BTreeSet::new());
        for (position, row) in rows.iter().enumerate() {
            let Some(pattern) = self.cells[row.first].0 else {
                column.wildcards.push(position);
                continue;
            };
            if let PatternKind::Record(named) = &*pattern.kind {
                fields.extend(named.iter().map(|(position, _)| *position));
            }
            let form = self.form(pattern)?;
            column.prefixes.extend(matches!(form, Form::Prefix(_)).then_some(position));
            if column.named.first().is_some_and(|(first, _)| !have_one_type(first, &form)) {
                return None;
            }
            let place = *column.places.entry(form.clone()).or_insert(column.named.len());
            if place == column.named.len() {
                column.named.push((form, Vec::new()));
            }
            column.named[place].1.push(position);
        }
        if let Some((Form::Record(_, named), _)) = column.named.first_mut() {
            *named = fields.into_iter().collect();
        }
        Some(column)
    }

    fn form(&self, pattern: &Pattern) -> Option<Form> {
        Some(match (&*pattern.kind, self.checker.terms.head(pattern.ty)) {
            (PatternKind::Literal(literal), _) => Form::Literal(literal.clone()),
            (PatternKind::Vector(parts), _) => Form::Vector(parts.len()),
            (PatternKind::Prefix { prefix, .. }, _) => Form::Prefix(prefix.clone()),
            (PatternKind::Nil, _) => Form::Nil,
            (PatternKind::Cons { .. }, _) => Form::Cons,
            (PatternKind::Record(_), Some(Head::Data(data))) => Form::Record(data, [].into()),
            (&PatternKind::Construct { constructor: position, .. }, Some(Head::Data(data))) => {
                Form::Constructor(MemberId { data, position })
            }
            _ => return None,
        })
    }

    fn arity(&self, form: &Form) -> usize {
        match form {
            Form::Any | Form::Literal(_) | Form::Other(_) | Form::Nil => 0,
            Form::Vector(count) => *count,
            Form::Record(_, fields) => fields.len(),
            Form::Prefix(_) => 1,
            Form::Cons => 2,
            Form::Constructor(member) => usize::from(self.checker.member_of(*member).ty.is_some()),
        }
    }

    fn unknown_inside(&self, form: &Form) -> Missing {
        Missing::of(form.clone(), vec![Missing::any(); self.arity(form)])
    }

    /// Up to `limit` of the forms that the column's type has and the column lacks.
    fn absent_forms(&self, column: &Column, limit: usize) -> Vec<Form> {
        let absent = |forms: &mut dyn Iterator<Item = Form>| -> Vec<Form> {
            forms.filter(|form| !column.places.contains_key(form)).take(limit).collect()
        };
        let other = |samples: &mut dyn Iterator<Item = Literal>| {
            let is_free = |it: &Literal| !column.places.contains_key(&Form::Literal(it.clone()));
            samples.filter(is_free).take(1).map(Form::Other).collect()
        };
        match column.named.first().map(|(form, _)| form) {
            None => vec![Form::Any],
            Some(Form::Literal(Literal::Bool(_))) => {
                absent(&mut [false, true].into_iter().map(|it| Form::Literal(Literal::Bool(it))))
            }
            Some(Form::Literal(Literal::Int(_))) => other(&mut (0..).map(Literal::Int)),
            Some(Form::Literal(Literal::Decimal(_))) => {
                let whole = |number: u32| Decimal::parse(&number.to_string()).ok();
                other(&mut (0..).map_while(whole).map(|it| Literal::Decimal(it.into())))
            }
            Some(Form::Literal(Literal::Str(_)) | Form::Prefix(_)) => {
                let initial = |(form, _): &(Form, _)| match form {
                    Form::Prefix(prefix) => prefix.chars().next(),
                    _ => None,
                };
                let initials: FxHashSet<char> = column.named.iter().filter_map(initial).collect();
                let letter = ('a'..=char::MAX).find(|it| !initials.contains(it)).unwrap_or('a');
                other(
                    &mut (0..).map(|length| Literal::Str(letter.to_string().repeat(length).into())),
                )
            }
            Some(Form::Nil | Form::Cons) => absent(&mut [Form::Nil, Form::Cons].into_iter()),
            Some(&Form::Constructor(MemberId { data, .. })) => {
                let positions = 0..self.checker.known.declared[data].members.len();
                absent(
                    &mut positions.map(|position| Form::Constructor(MemberId { data, position })),
                )
            }
            Some(_) => Vec::new(),
        }
    }

    /// Replaces a row's first cell by the parts that `form` has.
    fn open(&mut self, row: Row, form: &Form) -> Row {
        let (pattern, next) = self.cells[row.first];
        let mut parts = vec![None; self.arity(form)];
        match pattern.map(|pattern| &*pattern.kind) {
            Some(PatternKind::Vector(inner)) => parts = inner.iter().map(Some).collect(),
            Some(PatternKind::Cons { head, tail }) => parts = vec![Some(head), Some(tail)],
            Some(PatternKind::Prefix { rest, .. }) => parts.fill(Some(rest)),
            Some(PatternKind::Construct { payload, .. }) => parts.fill(payload.as_ref()),
            Some(PatternKind::Record(fields)) => {
                let Form::Record(_, named) = form else {
                    unreachable!("a row is opened at its own form")
                };
                for (position, field) in fields {
                    parts[named.partition_point(|other| other < position)] = Some(field);
                }
            }
            _ => {}
        }
        let rest = Row { first: next, tests: row.tests - usize::from(pattern.is_some()), ..row };
        parts.into_iter().rev().fold(rest, |row, part| self.push(row, part))
    }
}

fn alternatives(pattern: &Pattern) -> Option<&[Pattern]> {
    match &*pattern.kind {
        PatternKind::Alternatives(alternatives) => Some(alternatives),
        _ => None,
    }
}

fn have_one_type(left: &Form, right: &Form) -> bool {
    match (left, right) {
        (Form::Literal(left), Form::Literal(right)) => left.ty() == right.ty(),
        (Form::Constructor(left), Form::Constructor(right)) => left.data == right.data,
        (Form::Prefix(_), other) | (other, Form::Prefix(_)) => {
            matches!(other, Form::Prefix(_) | Form::Literal(Literal::Str(_)))
        }
        (Form::Nil | Form::Cons, Form::Nil | Form::Cons) => true,
        _ => left == right,
    }
}
