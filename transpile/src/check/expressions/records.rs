//! Record expressions, and finding the record that some fields belong to.

use rustc_hash::FxHashMap;

use crate::check::declarations::MemberId;
use crate::check::draft::{Expr, ExprKind};
use crate::check::index::Target;
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Head, Term};
use crate::check::lints::Guess;
use crate::check::{Checker, draft, errors};
use crate::source::Span;
use crate::syntax::ast::{self, Name};
use crate::types::{DataId, DataKind};

/// A record type, and those of its fields that have been named so far.
pub struct Fields {
    /// None after an error.
    record: Option<DataId>,
    pub ty: Term,
    named: FxHashMap<usize, Span>,
}

impl Checker<'_> {
    pub fn record(
        &mut self,
        base: Option<&ast::Expr>,
        written: &[(Name, Option<ast::Expr>)],
        expected: Expected,
        span: Span,
    ) -> Expr {
        let names: Vec<&Name> = written.iter().map(|(name, _)| name).collect();
        let base = base.map(|base| match self.record_of(expected.ty) {
            Some(_) => self.check(base, expected),
            None => self.infer(base),
        });
        let mut fields = match &base {
            Some(base) => self.fields_of_value(base, &names),
            None => self.fields_of(expected, &names, true, span),
        };
        let errors = self.report.errors;
        let members: Vec<_> = names.iter().map(|name| self.name_field(&mut fields, name)).collect();
        if let Some(record) =
            fields.record.filter(|_| base.is_none() && errors == self.report.errors)
            && fields.named.len() < self.known.declared[record].members.len()
        {
            let is_given = |position| fields.named.contains_key(&position);
            self.error(|it| {
                it.blame_guess(it.missing_fields(record, is_given, span), &[fields.ty])
            });
        }

        let mut values = Vec::new();
        for ((name, value), (position, expected)) in written.iter().zip(members) {
            let value = match value {
                Some(value) => self.check(value, expected),
                None => self.shorthand(name, expected),
            };
            values.push((position, value));
        }
        self.agree(
            draft::expr(ExprKind::Record { base, fields: values }, fields.ty, span),
            expected,
        )
    }

    /// The value in `{ name }`.
    fn shorthand(&mut self, name: &Name, expected: Expected) -> Expr {
        self.note_shorthand(name.span);
        let variable = ast::ExprKind::Variable(ast::Path { module: None, name: name.clone() });
        self.check(&ast::Expr { kind: variable.into(), span: name.span }, expected)
    }

    pub fn field(
        &mut self,
        record: &ast::Expr,
        name: &Name,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let record = self.infer(record);
        let field = self.read_field(record, name, span);
        self.agree(field, expected)
    }

    /// `(.name)` is `fn record -> record.name`.
    pub fn selector(&mut self, names: &[Name], expected: Expected, span: Span) -> Expr {
        let function = self.shaped(Head::Function, 2, expected, span);
        let record = self.temporary("record", self.part(function, 0).ty, span);
        let body = self.read_fields(record.read(), names, span);
        let body = self.agree(body, self.part(function, 1));
        let selector = ExprKind::Lambda { parameter: record.pattern(), body };
        self.agree(draft::expr(selector, function.ty, span), expected)
    }

    pub fn read_fields(&mut self, record: Expr, names: &[Name], span: Span) -> Expr {
        names.iter().fold(record, |record, name| self.read_field(record, name, span))
    }

    fn read_field(&mut self, record: Expr, name: &Name, span: Span) -> Expr {
        let mut fields = self.fields_of_value(&record, &[name]);
        let (index, field) = self.name_field(&mut fields, name);
        draft::expr(ExprKind::Field { record, index }, field.ty, span)
    }

    pub fn record_of(&self, ty: Term) -> Option<DataId> {
        match self.terms.head(ty)? {
            Head::Data(data) if self.known.types.data[data].kind == DataKind::Record => Some(data),
            _ => None,
        }
    }

    fn is_hidden(&self, record: DataId) -> bool {
        self.known.types.data[record].host.opaque && !self.scope.top.records.contains(&record)
    }

    fn fields_of_value(&mut self, value: &Expr, names: &[&Name]) -> Fields {
        let ty = value.ty;
        if self.terms.head(ty).is_some() && self.record_of(ty).is_none() {
            let first = names.first().copied();
            if !self.terms.is_error(ty) && first.is_none_or(|name| !name.text.is_empty()) {
                self.error(|checker| checker.not_a_record(ty, first, value.span));
            }
            return Fields { record: None, ty: Term::ERROR, named: FxHashMap::default() };
        }
        let fields = self.fields_of(Reason::None.wants(ty), names, false, value.span);
        self.expect(ty, Reason::None.wants(fields.ty), value.span);
        fields
    }

    /// The expected record, or else the one that `names` suggest. `is_whole` says that they should
    /// be all of its fields.
    pub fn fields_of(
        &mut self,
        expected: Expected,
        names: &[&Name],
        is_whole: bool,
        span: Span,
    ) -> Fields {
        let mut rival = None;
        let record = match self.record_of(expected.ty) {
            None if self.terms.is_error(expected.ty) => None,
            None => self.record_with(names, is_whole, span).inspect(|&chosen| {
                rival = self.rival_record(chosen, names, is_whole).map(|other| (chosen, other));
            }),
            Some(record) if self.is_hidden(record) => {
                match names.first() {
                    Some(name) => {
                        self.error(|checker| checker.hidden_member("field", name, record))
                    }
                    None => {
                        return Fields {
                            record: None,
                            ty: expected.ty,
                            named: FxHashMap::default(),
                        };
                    }
                }
                None
            }
            known => known,
        };
        let ty = record.map_or(Term::ERROR, |record| {
            let count = self.known.declared[record].held.len();
            self.shaped(Head::Data(record), count, expected, span).ty
        });
        if let Some((chosen, other)) = rival {
            // A field is written after the value that it is read from.
            let span = Span { end: span.end.max(names[0].span.end), ..span };
            self.lints.guesses.push(Guess { span, chosen, other, ty });
        }
        Fields { record, ty, named: FxHashMap::default() }
    }

    /// Another visible record that `names` fit as well as they do the `chosen` one.
    fn rival_record(&self, chosen: DataId, names: &[&Name], is_whole: bool) -> Option<DataId> {
        let fits = |record: DataId| {
            let declared = &self.known.declared[record];
            names.iter().all(|name| declared.positions.contains_key(&name.text))
                && (!is_whole || declared.members.len() == names.len())
        };
        let data = &self.known.types.data;
        // In the REPL, a type that is declared again is meant to replace the old one.
        let is_replaced =
            |it: DataId| self.request.interactive && data[it].name == data[chosen].name;
        let owners = names.iter().filter_map(|name| self.scope.fields.get(&name.text));
        let mut others = owners.min_by_key(|records| records.len())?.iter().rev().copied();
        others.find(|&it| it != chosen && fits(it) && !is_replaced(it)).filter(|_| fits(chosen))
    }

    /// The last visible record that has all of `names`, preferring for a whole record one with no
    /// others. Failing that, the nearest one, so that the odd field can be pointed out.
    fn record_with(&mut self, names: &[&Name], is_whole: bool, span: Span) -> Option<DataId> {
        let owners = |name: &&Name| self.scope.fields.get(&name.text);
        let candidates = names.iter().filter_map(owners).min_by_key(|records| records.len());
        let mut best = None;
        for &record in candidates.into_iter().flatten().rev() {
            let declared = &self.known.declared;
            let has = |name: &&&Name| declared[record].positions.contains_key(&name.text);
            let shared = names.iter().filter(has).count();
            let fit = (shared, !is_whole || declared[record].members.len() == names.len());
            if fit == (names.len(), true) {
                return Some(record);
            }
            if best.is_none_or(|(_, best_fit)| fit > best_fit) {
                best = Some((record, fit));
            }
        }
        if let Some((record, _)) = best {
            return Some(record);
        }
        match names.first() {
            Some(_) if self.scope.lacks_records => self.report.errors += 1,
            Some(name) => drop(self.or_unknown(None::<()>, name, |it| it.unknown_field(name))),
            None => self.error(|_| errors::no_fields(span)),
        }
        None
    }

    /// The position of the field `name`, and what is expected of its value.
    pub fn name_field(&mut self, fields: &mut Fields, name: &Name) -> (usize, Expected) {
        let unknown = (0, Reason::None.wants(Term::ERROR));
        let Some(data) = fields.record else {
            self.report.errors += 1;
            return unknown;
        };
        let position = self.known.declared[data].positions.get(&name.text).copied();
        let word = |it: &Self| it.blame_guess(it.no_such_field(data, name), &[fields.ty]);
        let Some(position) = self.or_unknown(position, name, word) else {
            return unknown;
        };
        if let Some(earlier) = fields.named.insert(position, name.span) {
            self.error(|_| errors::field_named_twice(name, earlier));
        }
        let member = MemberId { data, position };
        self.note(name.span, Target::Member(member));
        if !self.has_room(name.span) {
            return unknown;
        }
        let ty = self.member_type(member, fields.ty).unwrap_or(Term::ERROR);
        (position, Reason::Member(self.member_of(member).span).wants(ty))
    }
}
