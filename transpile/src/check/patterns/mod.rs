//! Patterns, and the variables that they bind.

pub mod coverage;

use rustc_hash::FxHashMap;

use crate::check::definitions::dependencies::each_name;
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
    variables: Vec<VariableId>,
}

impl<'p> Binder<'p> {
    fn new(pattern: &'p ast::Pattern, shared: Option<&'p Names<VariableId>>) -> Self {
        let mut rightmost = FxHashMap::default();
        if shared.is_some() || !matches!(*pattern.kind, Form::Variable(_)) {
            each_name(pattern, &mut |name| {
                rightmost.insert(&*name.text, name);
            });
        }
        Binder { rightmost, shared, variables: Vec::new() }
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
        let (checked, mut variables) = self.pattern(first, expected);
        let mut patterns = vec![checked];
        if others.is_empty() {
            return (patterns, variables);
        }
        let named =
            |&variable: &VariableId| (self.known.variables[variable].name.clone(), variable);
        let shared: Names<VariableId> = variables.iter().map(named).collect();
        for other in others {
            let mut binder = Binder::new(other, Some(&shared));
            patterns.push(self.subpattern(other, expected, &mut binder));
            let is_missing = |variable: &&VariableId| {
                !binder.rightmost.contains_key(&*self.known.variables[**variable].name)
            };
            // The binder has made variables only for the names that the first lacks.
            let odd = (variables[..shared.len()].iter().find(is_missing).map(|it| (it, other)))
                .or(binder.variables.first().map(|extra| (extra, first)));
            if let Some((&variable, lacking)) = odd {
                self.error(|it| {
                    errors::alternative_lacks(&it.known.variables[variable], lacking.span)
                });
            }
            variables.append(&mut binder.variables);
        }
        (patterns, variables)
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
        if let Some(&rightmost) = binder.rightmost.get(&*name.text)
            && !std::ptr::eq(name, rightmost)
        {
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
                binder.variables.push(self.known.variables.next_id());
                self.new_variable(name.text.clone(), ty, name.span)
            }
        };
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
        PatternKind::Nil | PatternKind::Cons { .. } | PatternKind::Construct { .. } => false,
    })
}
