//! Patterns, and the variables that they bind.

pub mod coverage;
mod guarded;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::draft::{Pattern, PatternKind};
use crate::check::index::Target;
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Head, Term};
use crate::check::names::scope::Names;
use crate::check::{Checker, draft, errors};
use crate::core::VariableId;
use crate::deep::deep;
use crate::literal::Literal;
use crate::source::Span;
use crate::syntax::ast::{self, Name, PatternKind as Form};
use crate::types::DataId;

/// The variables of the pattern being checked.
struct Binder<'p> {
    /// The rightmost place of each name, which is the one that binds it.
    rightmost: FxHashMap<&'p str, &'p Name>,
    /// For a later alternative, the variables of the first.
    shared: Option<&'p Names<VariableId>>,
    /// Those that it has made, and those of `shared` that it has bound again.
    variables: Vec<VariableId>,
    /// The names that a place further right binds, outside the alternatives that this is one of.
    hidden: FxHashMap<&'p str, &'p Name>,
}

impl<'p> Binder<'p> {
    fn new(pattern: &'p ast::Pattern, shared: Option<&'p Names<VariableId>>) -> Self {
        let mut rightmost = FxHashMap::default();
        if !matches!(*pattern.kind, Form::Variable(_)) {
            pattern.each_name(&mut |name| {
                rightmost.insert(&*name.text, name);
            });
        }
        Binder { rightmost, shared, variables: Vec::new(), hidden: FxHashMap::default() }
    }

    /// The place that binds `name`, if that is another one.
    fn later_place(&self, name: &Name) -> Option<&'p Name> {
        let place = self.hidden.get(&*name.text).or(self.rightmost.get(&*name.text));
        place.copied().filter(|&place| !std::ptr::eq(name, place))
    }
}

impl Checker<'_> {
    /// The Core for `pattern`, and its variables, which are not yet in scope.
    pub fn pattern(
        &mut self,
        pattern: &ast::Pattern,
        expected: Expected,
    ) -> (Pattern, Vec<VariableId>) {
        let mut binder = Binder::new(pattern, None);
        (self.subpattern(pattern, expected, &mut binder), binder.variables)
    }

    /// A pattern with no other to fall back on: that of a `fn` or a `bind`.
    pub fn sole_pattern(
        &mut self,
        pattern: &ast::Pattern,
        expected: Expected,
    ) -> (Pattern, Vec<VariableId>) {
        let errors = self.report.errors;
        let (pattern, variables) = self.pattern(pattern, expected);
        if self.report.errors == errors && !is_irrefutable(&pattern) {
            self.cover_pattern(&pattern);
        }
        (pattern, variables)
    }

    /// The patterns of one arm, which must bind the same names at the same types.
    pub fn alternatives(
        &mut self,
        alternatives: &[ast::Pattern],
        expected: Expected,
    ) -> (Vec<Pattern>, Vec<VariableId>) {
        let Some((first, others)) = alternatives.split_first() else { return Default::default() };
        let mut binder = Binder::new(first, None);
        (self.each_alternative(first, others, expected, &mut binder), binder.variables)
    }

    /// `first` is a part of what `binder` binds, and the `others` must bind what it does.
    fn each_alternative(
        &mut self,
        first: &ast::Pattern,
        others: &[ast::Pattern],
        expected: Expected,
        binder: &mut Binder<'_>,
    ) -> Vec<Pattern> {
        let before = binder.variables.len();
        let mut patterns = vec![self.subpattern(first, expected, binder)];
        if others.is_empty() {
            return patterns;
        }
        let own = binder.variables[before..].to_vec();
        let named =
            |&variable: &VariableId| (self.known.variables[variable].name.clone(), variable);
        let shared: Names<VariableId> = own.iter().map(named).collect();
        let mut hidden = FxHashMap::default();
        first.each_name(&mut |name| {
            if !shared.contains_key(&name.text) {
                hidden.extend(binder.later_place(name).map(|place| (&*place.text, place)));
            }
        });
        for other in others {
            let mut inner = Binder { hidden: hidden.clone(), ..Binder::new(other, Some(&shared)) };
            patterns.push(self.subpattern(other, expected, &mut inner));
            let bound: FxHashSet<VariableId> = inner.variables.iter().copied().collect();
            inner.variables.retain(|&it| !shared.contains_key(&self.known.variables[it].name));
            let missing = own.iter().find(|variable| !bound.contains(variable));
            let odd =
                missing.map(|it| (it, other)).or(inner.variables.first().map(|it| (it, first)));
            if let Some((&variable, lacking)) = odd {
                self.error(|it| {
                    errors::alternative_lacks(&it.known.variables[variable], lacking.span)
                });
            }
            binder.variables.append(&mut inner.variables);
        }
        patterns
    }

    fn subpattern(
        &mut self,
        pattern: &ast::Pattern,
        expected: Expected,
        binder: &mut Binder<'_>,
    ) -> Pattern {
        let span = pattern.span;
        let (kind, ty) = deep(|| match &*pattern.kind {
            Form::Wildcard => (PatternKind::Wildcard, expected.ty),
            Form::Variable(name) => (self.pattern_variable(name, expected.ty, binder), expected.ty),
            Form::Literal(literal) => (PatternKind::Literal(literal.clone()), Term::of(literal)),
            Form::Vector(parts) => {
                let vector = self.shaped(Head::Vector, parts.len(), expected, span);
                let parts = (parts.iter().enumerate())
                    .map(|(index, part)| self.subpattern(part, self.part(vector, index), binder));
                (PatternKind::Vector(parts.collect()), vector.ty)
            }
            Form::List(items) => self.list_pattern(items, expected, binder, span),
            Form::Cons { head, tail } => {
                let list = self.shaped(Head::Data(DataId::LIST), 1, expected, span);
                let head = self.subpattern(head, self.part(list, 0), binder);
                (PatternKind::Cons { head, tail: self.subpattern(tail, list, binder) }, list.ty)
            }
            Form::Constructor { path, payload } => {
                self.constructor_pattern(path, payload.as_ref(), expected, binder, span)
            }
            Form::Record(fields) => self.record_pattern(fields, expected, binder, span),
            Form::Alternatives(all) => {
                let all = self.each_alternative(&all[0], &all[1..], expected, binder);
                (PatternKind::Alternatives(all), expected.ty)
            }
            Form::Named { name, pattern } => {
                let whole = self.pattern_variable(name, expected.ty, binder);
                let pattern = self.subpattern(pattern, expected, binder);
                match whole {
                    PatternKind::Variable(variable) => {
                        (PatternKind::Named { variable, pattern }, expected.ty)
                    }
                    _ => (pattern.kind.into_inner(), expected.ty),
                }
            }
            Form::Prefix { prefix, rest } => {
                let rest = self.subpattern(rest, Reason::AfterPrefix.wants(Term::STR), binder);
                match &*prefix.text {
                    "" => (rest.kind.into_inner(), Term::STR),
                    _ => (PatternKind::Prefix { prefix: prefix.text.clone(), rest }, Term::STR),
                }
            }
            Form::Error => {
                self.report.errors += 1;
                (PatternKind::Wildcard, Term::ERROR)
            }
        });
        self.expect(ty, expected, span);
        self.note_type(span, ty);
        draft::pattern(kind, ty, span)
    }

    fn pattern_variable(&mut self, name: &Name, ty: Term, binder: &mut Binder<'_>) -> PatternKind {
        if let Some(rightmost) = binder.later_place(name) {
            self.warn(|_| errors::bound_twice(name, rightmost.span));
            return PatternKind::Wildcard;
        }
        let variable = match binder.shared.and_then(|shared| shared.get(&name.text)) {
            Some(&variable) => {
                let first = &self.known.variables[variable];
                self.expect(ty, Reason::EarlierAlternative(first.span).wants(first.ty), name.span);
                variable
            }
            None => {
                let variable = self.new_variable(name.text.clone(), ty, name.span);
                self.expect_use(variable);
                variable
            }
        };
        binder.variables.push(variable);
        self.note(name.span, Target::Value(variable));
        PatternKind::Variable(variable)
    }

    fn list_pattern(
        &mut self,
        items: &[ast::Pattern],
        expected: Expected,
        binder: &mut Binder<'_>,
        span: Span,
    ) -> (PatternKind, Term) {
        let list = self.shaped(Head::Data(DataId::LIST), 1, expected, span);
        let element = self.part(list, 0);
        let items: Vec<Pattern> =
            items.iter().map(|item| self.subpattern(item, element, binder)).collect();
        let cons =
            |tail, head| PatternKind::Cons { head, tail: draft::pattern(tail, list.ty, span) };
        (items.into_iter().rev().fold(PatternKind::Nil, cons), list.ty)
    }

    fn constructor_pattern(
        &mut self,
        path: &ast::Path,
        payload: Option<&ast::Pattern>,
        expected: Expected,
        binder: &mut Binder<'_>,
        span: Span,
    ) -> (PatternKind, Term) {
        let unknown = Reason::None.wants(Term::ERROR);
        let Some(member) = self.resolve_constructor(path).filter(|_| self.has_room(span)) else {
            // Its names are still bound, so that their uses are not reported as well.
            if let Some(payload) = payload {
                self.subpattern(payload, unknown, binder);
            }
            return (PatternKind::Wildcard, Term::ERROR);
        };
        let count = self.known.declared[member.data].held.len();
        let variant = self.shaped(Head::Data(member.data), count, expected, span);
        let carried = self.member_type(member, variant.ty);
        if carried.is_some() != payload.is_some() {
            self.error(|checker| checker.wrong_payload(member, span));
        }
        let reason = match self.member_of(member).span {
            None => variant.reason,
            declared => Reason::Member(declared),
        };
        let carried = carried.map_or(unknown, |ty| reason.wants(ty));
        let payload = payload.map(|payload| self.subpattern(payload, carried, binder));
        (PatternKind::Construct { constructor: member.position, payload }, variant.ty)
    }

    fn record_pattern(
        &mut self,
        written: &[(Name, Option<ast::Pattern>)],
        expected: Expected,
        binder: &mut Binder<'_>,
        span: Span,
    ) -> (PatternKind, Term) {
        let names: Vec<&Name> = written.iter().map(|(name, _)| name).collect();
        let mut fields = self.fields_of(expected, &names, false, span);
        let mut checked = Vec::new();
        for (name, pattern) in written {
            let (position, field) = self.name_field(&mut fields, name);
            let pattern = match pattern {
                Some(pattern) => self.subpattern(pattern, field, binder),
                None => {
                    self.note_shorthand(name.span);
                    let kind = self.pattern_variable(name, field.ty, binder);
                    draft::pattern(kind, field.ty, name.span)
                }
            };
            checked.push((position, pattern));
        }
        (PatternKind::Record(checked), fields.ty)
    }
}

/// Whether `pattern` plainly matches every value. It may do so without this being true.
pub fn is_irrefutable(pattern: &Pattern) -> bool {
    deep(|| match &*pattern.kind {
        PatternKind::Wildcard | PatternKind::Variable(_) => true,
        PatternKind::Literal(literal) => *literal == Literal::Unit,
        PatternKind::Vector(parts) => parts.iter().all(is_irrefutable),
        PatternKind::Record(fields) => fields.iter().all(|(_, field)| is_irrefutable(field)),
        PatternKind::Alternatives(alternatives) => alternatives.iter().any(is_irrefutable),
        PatternKind::Named { pattern, .. } => is_irrefutable(pattern),
        PatternKind::Nil
        | PatternKind::Cons { .. }
        | PatternKind::Construct { .. }
        | PatternKind::Prefix { .. } => false,
    })
}
