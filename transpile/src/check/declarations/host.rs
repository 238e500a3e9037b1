//! What `#[json(...)]` and `#[rust(...)]` say of a file's types.
//!
//! The file's defaults and every `rename_all` are applied here, once, so the back ends see only final
//! names and cannot disagree about them.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::{Given, Site};
use super::spelling::{SPELLINGS, Spelling};
use super::{Member, Written};
use crate::check::Checker;
use crate::check::errors::attributes as messages;
use crate::check::infer::terms::{Head, Term};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{Attribute, Name, TypeBody};
use crate::types::{DataId, DataKind, HostMember, Tagging};

/// A variant that cannot take its file's default `tag`. That is an error only if the host sees it.
pub struct Unfit {
    data: DataId,
    error: Diagnostic,
}

struct Defaults {
    fields: Option<Spelling>,
    constructors: Option<Spelling>,
    tagging: Option<(Tagging, Span)>,
}

impl Checker<'_> {
    pub(super) fn describe_to_host(
        &mut self,
        types: &[Written<'_>],
        file: &[Attribute],
    ) -> Vec<Unfit> {
        let given = self.read_attributes(file, Site::File);
        let defaults = Defaults {
            fields: self.spelling(&given, "rename_all_fields"),
            constructors: self.spelling(&given, "rename_all_variants"),
            tagging: self.tagging(&given),
        };
        // A tag is compared with the final names of the fields beside it, so those come first.
        let taggings: Vec<_> =
            types.iter().filter_map(|ty| self.describe_type(ty, &defaults)).collect();
        let mut unfit = Vec::new();
        for (data, own) in taggings {
            let is_own = own.is_some();
            let Some((tagging, at)) = own.or_else(|| defaults.tagging.clone()) else { continue };
            match self.tagging_fault(data, &tagging, at) {
                None => self.known.types.data[data].host.tagging = tagging,
                Some(error) if is_own => self.error(|_| error),
                Some(error) => unfit.push(Unfit { data, error }),
            }
        }
        unfit
    }

    /// For a variant that has JSON, gives the tagging that it asks for, which is not set yet.
    fn describe_type(
        &mut self,
        ty: &Written<'_>,
        defaults: &Defaults,
    ) -> Option<(DataId, Option<(Tagging, Span)>)> {
        let (site, member_site, spelling, members): (_, _, _, Vec<_>) = match ty.body {
            TypeBody::Alias(_) => (Site::Alias, Site::Alias, None, Vec::new()),
            TypeBody::Record(fields) => {
                let fields = fields.iter().map(|it| (&it.name, &it.attributes));
                (Site::Record, Site::Field, defaults.fields, fields.collect())
            }
            TypeBody::Variants(constructors) => {
                let constructors = constructors.iter().map(|it| (&it.name, &it.attributes));
                (Site::Variant, Site::Constructor, defaults.constructors, constructors.collect())
            }
        };
        let given = self.read_json(&ty.definition.attributes, site, ty);
        let data = self.known.named_types[ty.id].data?;
        let has_json = !ty.definition.opaque;
        let spelling = self.spelling(&given, "rename_all").or(spelling).filter(|_| has_json);

        let mut taken: FxHashMap<Rc<str>, &Name> = FxHashMap::default();
        for (name, attributes) in members {
            let given = self.read_json(attributes, member_site, ty);
            let respelt = spelling.map(|spelling| match site {
                Site::Record => spelling.of_field(&name.text).into(),
                _ => spelling.of_constructor(&name.text).into(),
            });
            let rename: Option<Rc<str>> =
                given.text("rename").map(|it| it.text.clone()).or(respelt);
            let key = rename.clone().unwrap_or_else(|| name.text.clone());
            if let Some(other) = taken.insert(key.clone(), name).filter(|it| it.text != name.text) {
                self.error(|_| messages::same_host_name(name, other, &key));
            }
            let position = self.known.declared[data].positions[&name.text];
            let member_type = self.known.declared[data].members[position].ty.unwrap_or(Term::ERROR);
            self.known.declared[data].members[position].host = HostMember {
                rename: rename.filter(|rename| *rename != name.text),
                default: self.flag(&given, "default", member_type, Self::has_default),
                skip_none: self.flag(&given, "skip_none", member_type, Self::is_option),
                object: self.flag(&given, "object", member_type, Self::holds_object),
                string: self.flag(&given, "string", member_type, |it, ty| {
                    it.holds_int(ty, given.get("object").is_some())
                }),
                rust_attributes: given.rust,
            };
        }
        let tagging = self.tagging(&given);
        let host = &mut self.known.types.data[data].host;
        host.deny_unknown_fields = given.get("deny_unknown_fields").is_some();
        host.rust_attributes = given.rust;
        (has_json && site == Site::Variant).then_some((data, tagging))
    }

    fn read_json<'t>(
        &mut self,
        attributes: &'t [Attribute],
        site: Site,
        owner: &Written<'_>,
    ) -> Given<'t> {
        let mut given = self.read_attributes(attributes, site);
        if let Some(option) = given.options.first().filter(|_| owner.definition.opaque) {
            self.error(|_| messages::json_of_opaque(option.key.span, owner.name));
            given.options.clear();
        }
        given
    }

    fn spelling(&mut self, given: &Given<'_>, key: &str) -> Option<Spelling> {
        let text = given.text(key)?;
        let found = SPELLINGS.iter().find(|(name, _)| *name == &*text.text);
        if found.is_none() {
            self.error(|_| messages::unknown_spelling(text));
        }
        found.map(|&(_, spelling)| spelling)
    }

    fn tagging(&mut self, given: &Given<'_>) -> Option<(Tagging, Span)> {
        let error = match (given.get("external"), given.text("tag"), given.text("content")) {
            (None, None, None) => return None,
            (Some(external), None, None) => return Some((Tagging::External, external.key.span)),
            (None, Some(tag), None) => {
                return Some((Tagging::Internal { tag: tag.text.clone() }, tag.span));
            }
            (None, Some(tag), Some(content)) if tag.text != content.text => {
                let tagging =
                    Tagging::Adjacent { tag: tag.text.clone(), content: content.text.clone() };
                return Some((tagging, tag.span));
            }
            (None, Some(tag), Some(content)) => messages::tag_is_content(tag, content),
            (None, None, Some(content)) => messages::content_without_tag(content.span),
            (Some(external), Some(other), _) | (Some(external), _, Some(other)) => {
                messages::external_with_tag(external.key.span, other.span)
            }
        };
        self.error(|_| error);
        None
    }

    /// A tag among the payload's fields needs a record there, with no field of that name.
    fn tagging_fault(&self, data: DataId, tagging: &Tagging, at: Span) -> Option<Diagnostic> {
        let Tagging::Internal { tag } = tagging else { return None };
        self.known.declared[data].members.iter().find_map(|constructor| {
            let (payload, span) =
                (constructor.ty.filter(|&ty| !self.terms.is_error(ty))?, constructor.span?);
            let record = self
                .record_of(payload)
                .filter(|&record| !self.known.types.data[record].host.opaque);
            let Some(record) = record else {
                return Some(messages::payload_is_no_record(&constructor.name, span, at));
            };
            let is_tag = |field: &&Member| field.host.rename.as_ref().unwrap_or(&field.name) == tag;
            let field = self.known.declared[record].members.iter().find(is_tag)?;
            Some(messages::field_is_tag(tag, span, field.span?, at))
        })
    }

    /// Whether a field has the option `key`, which its type must be `fit` for.
    fn flag(
        &mut self,
        given: &Given<'_>,
        key: &str,
        ty: Term,
        fit: impl Fn(&Self, Term) -> bool,
    ) -> bool {
        let Some(option) = given.get(key) else { return false };
        if !self.terms.is_error(ty) && !fit(self, ty) {
            self.error(|checker| messages::unfit_field(&option.key, &checker.printer().brief(ty)));
        }
        true
    }

    fn kind_of(&self, ty: Term) -> Option<DataKind> {
        match self.terms.head(ty)? {
            Head::Data(data) => Some(self.known.types.data[data].kind),
            _ => None,
        }
    }

    fn is_option(&self, ty: Term) -> bool {
        self.terms.head(ty) == Some(Head::Data(DataId::OPTION))
    }

    fn has_default(&self, ty: Term) -> bool {
        matches!(
            self.terms.head(ty),
            Some(Head::Bool | Head::Int | Head::Float | Head::DECIMAL | Head::Str)
        ) || self.is_container(ty)
            || matches!(self.kind_of(ty), Some(DataKind::Map | DataKind::Set))
    }

    /// Whether `object` and `string` reach through it.
    fn is_container(&self, ty: Term) -> bool {
        matches!(self.terms.head(ty), Some(Head::Array | Head::Data(DataId::LIST | DataId::OPTION)))
    }

    fn contents(&self, mut ty: Term) -> Term {
        while self.is_container(ty) {
            ty = self.terms.parts(ty)[0];
        }
        ty
    }

    fn holds_object(&self, ty: Term) -> bool {
        let map = self.contents(ty);
        self.kind_of(map) == Some(DataKind::Map)
            && self.terms.head(self.terms.parts(map)[0]) == Some(Head::Str)
    }

    /// With `object`, `string` also reaches the values of such a map.
    fn holds_int(&self, mut ty: Term, through_objects: bool) -> bool {
        while through_objects && self.holds_object(ty) {
            ty = self.terms.parts(self.contents(ty))[1];
        }
        self.terms.head(self.contents(ty)) == Some(Head::Int)
    }

    /// At a file's end: reports those of `unfit` that a `pub` definition or an `extern` leads to.
    pub fn refuse_unfit_defaults(&mut self, unfit: Vec<Unfit>) {
        if unfit.is_empty() {
            return;
        }
        let (known, public) = (&self.known, &self.scope.public);
        let mut pending: Vec<Term> = (public.values.values().map(|&it| known.variables[it].ty))
            .chain(public.types.values().map(|&it| known.named_types[it].ty))
            .chain(known.externs.values().map(|declared| declared.ty))
            .collect();
        let mut seen = FxHashSet::default();
        self.terms.begin_walk();
        while let Some(ty) = pending.pop() {
            if !self.terms.first_visit(self.terms.find(ty)) {
                continue;
            }
            pending.extend(self.terms.parts(ty));
            if let Some(Head::Data(data)) = self.terms.head(ty)
                && !known.types.data[data].host.opaque
                && seen.insert(data)
            {
                pending.extend(known.declared[data].members.iter().filter_map(|member| member.ty));
            }
        }
        for Unfit { error, .. } in unfit.into_iter().filter(|it| seen.contains(&it.data)) {
            self.error(|_| error);
        }
    }
}
