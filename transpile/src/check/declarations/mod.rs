//! `type` definitions. All those of a file see each other, so they are named first and read after.

pub mod attributes;
mod host;
mod recursive_types;
mod spelling;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::host::Unfit;
use crate::check::index::Target;
use crate::check::infer::annotations::Site;
use crate::check::infer::terms::{Head, Term};
use crate::check::names::scope::Names;
use crate::check::{Checker, errors};
use crate::deep::deep;
use crate::graph::components;
use crate::index::{Table, id};
use crate::library;
use crate::source::Span;
use crate::syntax::ast::{self, Definition, DefinitionKind, Name, TypeBody, TypeKind};
use crate::types::{Data, DataId, DataKind, HostData, HostMember, Scalar};

id!(TypeId);
id!(
    /// A type's place among those of its file.
    Place
);

/// What a type's name means: `ty`, in terms of the generic variables `parameters`.
#[derive(Clone, Debug)]
pub struct NamedType {
    pub name: Rc<str>,
    pub parameters: Vec<Term>,
    pub ty: Term,
    /// None for an alias, a scalar and `Array`.
    pub data: Option<DataId>,
    pub span: Option<Span>,
    pub doc: Option<Rc<str>>,
}

/// A variant or record type.
#[derive(Clone, Debug)]
pub struct Declared {
    /// Applied to its own generic parameters.
    pub ty: Term,
    /// Its constructors or its fields.
    pub members: Vec<Member>,
    pub positions: Names<usize>,
    /// Whether a value can hold a function, whatever the type's arguments are.
    pub holds_function: bool,
    /// For each parameter, whether a value can hold a value of that type.
    pub held: Vec<bool>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub name: Rc<str>,
    /// None for a constructor that carries nothing.
    pub ty: Option<Term>,
    pub span: Option<Span>,
    pub doc: Option<Rc<str>>,
    pub host: HostMember,
}

/// A constructor or a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MemberId {
    pub data: DataId,
    pub position: usize,
}

struct Written<'t> {
    id: TypeId,
    name: &'t Name,
    parameters: &'t [Name],
    body: &'t TypeBody,
    definition: &'t Definition,
}

impl Checker<'_> {
    pub fn declare_built_in_types(&mut self) {
        for data in [DataId::LIST, DataId::OPTION, DataId::RESULT] {
            let Data { name, parameters, constructors, .. } = self.known.types.data[data].clone();
            let parameters: Vec<Term> = parameters.iter().map(|_| self.terms.generic()).collect();
            let ty = self.new_declared(data, &parameters);
            if data == DataId::LIST {
                self.known.declared[data].held = vec![true];
                continue;
            }
            // Each constructor with a payload carries the next parameter.
            let mut payloads = parameters.iter().copied();
            for (position, constructor) in constructors.into_iter().enumerate() {
                let ty = constructor.fields.first().and_then(|_| payloads.next());
                let name = constructor.name;
                self.known.built_in.constructors.insert(name.clone(), MemberId { data, position });
                self.known.declared[data].members.push(Member {
                    name,
                    ty,
                    span: None,
                    doc: None,
                    host: HostMember::default(),
                });
            }
            self.known.declared[data].held.fill(true);
            self.name_built_in_type(name, parameters, ty, Some(data));
        }
        for scalar in [Scalar::Date, Scalar::Instant] {
            let name = scalar.description().name.into();
            self.name_built_in_type(name, Vec::new(), Term::scalar(scalar), None);
        }
        let element = self.terms.generic();
        let array = self.terms.structure(Head::Array, &[element]);
        self.name_built_in_type("Array".into(), vec![element], array, None);
    }

    fn name_built_in_type(
        &mut self,
        name: Rc<str>,
        parameters: Vec<Term>,
        ty: Term,
        data: Option<DataId>,
    ) {
        let named = NamedType { name: name.clone(), parameters, ty, data, span: None, doc: None };
        self.known.built_in.types.insert(name, self.known.named_types.push(named));
    }

    fn new_declared(&mut self, data: DataId, parameters: &[Term]) -> Term {
        let ty = self.terms.structure(Head::Data(data), parameters);
        let (members, positions) = Default::default();
        let held = vec![false; parameters.len()];
        self.known.declared.push(Declared { ty, members, positions, holds_function: false, held });
        ty
    }

    /// Gives the types that the defaults in `file_attributes` do not fit.
    pub fn declare_types(
        &mut self,
        definitions: &[Definition],
        file_attributes: &[ast::Attribute],
    ) -> Vec<Unfit> {
        let written: Table<Place, Written<'_>> =
            definitions.iter().filter_map(|definition| self.name_type(definition)).collect();
        self.expand_aliases(&written);
        for ty in written.values() {
            self.read_members(ty);
        }
        let data = written.values().filter_map(|ty| self.known.named_types[ty.id].data);
        self.analyse_recursion(&data.collect::<Vec<_>>());
        self.describe_to_host(written.values().as_slice(), file_attributes)
    }

    fn name_type<'t>(&mut self, definition: &'t Definition) -> Option<Written<'t>> {
        let DefinitionKind::Type { name, parameters: names, body } = &definition.kind else {
            return None;
        };
        let earlier =
            self.scope.top.types.get(&name.text).and_then(|&ty| self.known.named_types[ty].span);
        if let Some(earlier) = earlier.filter(|earlier| earlier.file == name.span.file) {
            self.error(|_| errors::defined_twice("type", name, earlier));
        }
        let parameters: Vec<Term> = names.iter().map(|_| self.terms.generic()).collect();
        let (text, span, doc) = (name.text.clone(), Some(name.span), definition.doc.clone());
        let data = self.data_kind(name, body).map(|kind| {
            let (parameters, constructors) = Default::default();
            let (name, doc) = (text.clone(), doc.clone());
            self.known.types.data.push(Data {
                name,
                kind,
                parameters,
                constructors,
                doc,
                span,
                host: HostData { opaque: definition.opaque, ..HostData::default() },
            })
        });
        if definition.opaque && data.is_none() {
            self.error(|_| errors::attributes::opaque_alias(name));
        }
        let ty = data.map_or(Term::ERROR, |data| self.new_declared(data, &parameters));
        let id =
            self.known.named_types.push(NamedType { name: text, parameters, ty, data, span, doc });
        self.note(name.span, Target::Type(id));
        self.scope.top.types.insert(name.text.clone(), id);
        if definition.public {
            self.scope.public.types.insert(name.text.clone(), id);
        }
        Some(Written { id, name, parameters: names, body, definition })
    }

    fn data_kind(&self, name: &Name, body: &TypeBody) -> Option<DataKind> {
        let special =
            library::special_kind(&name.text).filter(|_| self.is_library_module(&name.text));
        match body {
            TypeBody::Alias(_) => None,
            TypeBody::Record(_) => Some(DataKind::Record),
            TypeBody::Variants(_) => Some(special.unwrap_or(DataKind::Variant)),
        }
    }

    /// Reads each alias after those that it names.
    fn expand_aliases(&mut self, written: &Table<Place, Written<'_>>) {
        let aliases = written.iter().filter(|(_, ty)| matches!(ty.body, TypeBody::Alias(_)));
        let places: FxHashMap<&str, Place> =
            aliases.map(|(place, ty)| (&*ty.name.text, place)).collect();
        let edges = written.map(|ty| {
            let mut named = Vec::new();
            if let TypeBody::Alias(body) = ty.body {
                each_type_name(body, &mut |name| named.extend(places.get(name)));
            }
            named
        });
        for component in components(&edges, written.ids()) {
            let place = *component.iter().min().expect("a component is not empty");
            let alias = &written[place];
            if component.len() > 1 || edges[place].contains(&place) {
                self.error(|_| errors::recursive_alias(alias.name));
            } else if let TypeBody::Alias(body) = alias.body {
                self.known.named_types[alias.id].ty = self.with_parameters(alias, |checker| {
                    checker.written_type(body, Site::Declaration(alias.name))
                });
            }
        }
    }

    fn with_parameters<R>(&mut self, ty: &Written<'_>, read: impl FnOnce(&mut Self) -> R) -> R {
        let mark = self.scope.type_variables.mark();
        for (position, name) in ty.parameters.iter().enumerate() {
            if self.scope.type_variables.get(&name.text).is_some() {
                self.error(|_| {
                    let earlier = ty.parameters.iter().find(|earlier| earlier.text == name.text);
                    errors::defined_twice("type parameter", name, earlier.unwrap_or(name).span)
                });
            }
            self.scope
                .type_variables
                .add(&name.text, self.known.named_types[ty.id].parameters[position]);
        }
        let result = read(self);
        self.scope.type_variables.forget(mark);
        result
    }

    fn read_members(&mut self, ty: &Written<'_>) {
        let Some(data) = self.known.named_types[ty.id].data else { return };
        let is_open = ty.definition.public && !ty.definition.opaque;
        self.with_parameters(ty, |checker| match ty.body {
            TypeBody::Alias(_) => {}
            TypeBody::Variants(constructors) => {
                for ast::Member { name, ty: payload, doc, .. } in constructors {
                    let constructor = checker.add_member(data, ty, name, payload.as_ref(), doc);
                    checker.name_constructor(name, constructor, is_open);
                }
            }
            TypeBody::Record(fields) => {
                for ast::Member { name, ty: field, doc, .. } in fields {
                    if let Some(&earlier) = checker.known.declared[data].positions.get(&name.text) {
                        let earlier = checker.known.declared[data].members[earlier].span;
                        let earlier = earlier.unwrap_or(name.span);
                        checker.error(|_| errors::defined_twice("field", name, earlier));
                    } else {
                        checker.add_member(data, ty, name, Some(field), doc);
                    }
                }
                let fields = checker.known.declared[data].members.iter().map(|field| &field.name);
                checker.scope.add_record(data, fields);
                checker.scope.top.records.push(data);
                checker.scope.public.records.extend(is_open.then_some(data));
            }
        });
    }

    fn add_member(
        &mut self,
        data: DataId,
        owner: &Written<'_>,
        name: &Name,
        ty: Option<&ast::Type>,
        doc: &Option<Rc<str>>,
    ) -> MemberId {
        let ty = ty.map(|ty| self.written_type(ty, Site::Declaration(owner.name)));
        let declared = &mut self.known.declared[data];
        let position = declared.members.len();
        declared.positions.insert(name.text.clone(), position);
        let (span, doc) = (Some(name.span), doc.clone());
        declared.members.push(Member {
            name: name.text.clone(),
            ty,
            span,
            doc,
            host: HostMember::default(),
        });
        self.note(name.span, Target::Member(MemberId { data, position }));
        MemberId { data, position }
    }

    fn name_constructor(&mut self, name: &Name, constructor: MemberId, public: bool) {
        let earlier = self.scope.top.constructors.insert(name.text.clone(), constructor);
        let earlier = earlier.and_then(|earlier| self.member_of(earlier).span);
        if let Some(earlier) = earlier.filter(|earlier| earlier.file == name.span.file) {
            self.error(|_| errors::defined_twice("constructor", name, earlier));
        }
        if public && self.known.types.data[constructor.data].kind == DataKind::Variant {
            self.scope.public.constructors.insert(name.text.clone(), constructor);
        }
    }

    pub fn member_of(&self, member: MemberId) -> &Member {
        &self.known.declared[member.data].members[member.position]
    }

    /// The type that `member` has in `owner`, which is its data type with some arguments.
    pub fn member_type(&mut self, member: MemberId, owner: Term) -> Option<Term> {
        let scheme = self.member_of(member).ty?;
        if self.terms.is_error(owner) {
            return Some(Term::ERROR);
        }
        let parameters = self.terms.parts(self.known.declared[member.data].ty).to_vec();
        let arguments = self.terms.parts(owner).to_vec();
        Some(self.terms.substitute(scheme, &parameters, &arguments))
    }
}

fn each_type_name(ty: &ast::Type, visit: &mut impl FnMut(&str)) {
    deep(|| match &*ty.kind {
        TypeKind::Variable(_) | TypeKind::Error => {}
        TypeKind::Named { path, arguments } => {
            if path.module.is_none() {
                visit(&path.name.text);
            }
            arguments.iter().for_each(|argument| each_type_name(argument, visit));
        }
        TypeKind::List(element) => each_type_name(element, visit),
        TypeKind::Vector(parts) => parts.iter().for_each(|part| each_type_name(part, visit)),
        TypeKind::Function { parameter, result } => {
            each_type_name(parameter, visit);
            each_type_name(result, visit);
        }
    });
}
