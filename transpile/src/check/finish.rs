//! From drafts to a finished program: terms become interned types, and of the definitions outside
//! the root file only those that something uses are kept.

use std::rc::Rc;

use super::declarations::Declared;
use super::scope::Bound;
use super::terms::{Class, Head, SIZE_LIMIT, Shape, Term, Terms};
use super::{Checker, errors};
use crate::core::{
    Binding, Collection, Entry, Export, ExportedType, Expr, ExprKind, Pattern, PatternKind,
    Program, Variable, VariableId,
};
use crate::deep::deep;
use crate::index::Table;
use crate::source::Span;
use crate::types::{Constructor, DataId, DataKind, Field, Type, TypeKind, Types};

impl Checker<'_> {
    /// None if a type turns out to be too large.
    pub(super) fn finish(&mut self, mut entry: Entry) -> Option<Program> {
        let collections = self.collections();
        let exports = self.exports();
        let mut definitions = std::mem::take(&mut self.definitions);
        let first_of_root = definitions.len();
        definitions.append(&mut self.scope.definitions);

        let mut finisher = Finisher {
            terms: &self.terms,
            types: std::mem::take(&mut self.types),
            finished: self.terms.nodes.map(|_| None),
            too_large: None,
            owners: self.variables.map(|_| None),
            is_used: vec![false; definitions.len()],
            pending: Vec::new(),
            lengths: self.lengths.functions,
        };
        for (position, definition) in definitions.iter().enumerate() {
            definition.pattern.each_variable(&mut |it| finisher.owners[it] = Some(position));
        }
        for (data, declared) in self.declared.iter().filter(|(data, _)| *data > DataId::RESULT) {
            finisher.data(data, declared);
        }
        if let Entry::Value(body) | Entry::Script(body) | Entry::Embedded { body, .. } = &mut entry
        {
            finisher.expr(body);
        }
        for collection in &collections {
            finisher.use_variable(collection.to_list);
            finisher.use_variable(collection.from_list);
        }
        (first_of_root..definitions.len()).rev().for_each(|position| finisher.keep(position));
        while let Some(position) = finisher.pending.pop() {
            finisher.binding(&mut definitions[position]);
        }
        let mut is_used = finisher.is_used.iter();
        definitions.retain(|_| is_used.next() == Some(&true));

        let variables = self.variables.map(|bound| finisher.variable(bound));
        let mut externs = std::mem::take(&mut self.externs);
        externs.values_mut().for_each(|declared| finisher.draft(&mut declared.ty, declared.span));
        let exported_types = self.exported_types(&mut finisher);
        let Finisher { types, too_large, .. } = finisher;
        if let Some(span) = too_large {
            self.error(|_| errors::type_too_large(span));
            return None;
        }
        Some(Program {
            types,
            variables,
            definitions,
            externs,
            roots: vec![self.modules[self.importing[0]].file],
            exports,
            exported_types,
            collections,
            library_files: self.library_files(),
            entry,
            tests: Vec::new(),
            test_support: Default::default(),
        })
    }

    fn collections(&mut self) -> Vec<Collection> {
        let kinds = self.types.data.iter().filter_map(|(data, declared)| match declared.kind {
            DataKind::Map | DataKind::Set => Some((data, declared.name.clone())),
            DataKind::Variant | DataKind::Record | DataKind::Regex => None,
        });
        let kinds: Vec<(DataId, Rc<str>)> = kinds.collect();
        let collection = |(data, module): (DataId, Rc<str>)| Collection {
            data,
            to_list: self.library_value(&module, "to_list"),
            from_list: self.library_value(&module, "from_list"),
        };
        kinds.into_iter().map(collection).collect()
    }

    fn exports(&self) -> Vec<Export> {
        let export = |&variable: &VariableId| {
            let Bound { name, doc, .. } = &self.variables[variable];
            let is_public = self.scope.public.values.get(name) == Some(&variable);
            (is_public && &**name != "main").then(|| Export { variable, doc: doc.clone() })
        };
        self.scope.defined.iter().filter_map(export).collect()
    }

    fn exported_types(&self, finisher: &mut Finisher<'_>) -> Vec<ExportedType> {
        let mut public: Vec<_> = self.scope.public.types.values().copied().collect();
        public.sort_unstable();
        let export = |ty| {
            let named = &self.named_types[ty];
            if let Some(data) = named.data {
                return Some(ExportedType::Data(data));
            }
            Some(ExportedType::Alias {
                name: named.name.clone(),
                parameters: named.parameters.iter().map(|&term| finisher.term(term).0).collect(),
                ty: finisher.term(named.ty).0,
                doc: named.doc.clone(),
                span: named.span?,
            })
        };
        public.into_iter().filter_map(export).collect()
    }
}

struct Finisher<'a> {
    terms: &'a Terms,
    types: Types,
    /// The type of each term that has been met, with its printed size.
    finished: Table<Term, Option<(Type, u32)>>,
    too_large: Option<Span>,
    /// The position of the definition that binds each top-level variable.
    owners: Table<VariableId, Option<usize>>,
    is_used: Vec<bool>,
    pending: Vec<usize>,
    lengths: Option<(VariableId, VariableId)>,
}

impl Finisher<'_> {
    fn term(&mut self, term: Term) -> (Type, u32) {
        let term = self.terms.find(term);
        if let Some(finished) = self.finished[term] {
            return finished;
        }
        let mut size = 1u32;
        let kind = match self.terms.shape(term) {
            Shape::Variable(Class::Ordered | Class::Numeric) => TypeKind::Int,
            Shape::Variable(_) => TypeKind::Variable(self.types.fresh_variable()),
            Shape::Structure(head, _) => {
                let parts = self.terms.parts(term).iter().map(|&part| {
                    let (ty, part_size) = deep(|| self.term(part));
                    size = size.saturating_add(part_size);
                    ty
                });
                structure(head, parts.collect())
            }
        };
        let finished = (self.types.intern(kind), size);
        self.finished[term] = Some(finished);
        finished
    }

    fn draft(&mut self, ty: &mut Type, span: Span) {
        let size;
        (*ty, size) = self.term(Term::of(*ty));
        if size > SIZE_LIMIT {
            self.too_large.get_or_insert(span);
        }
    }

    fn data(&mut self, data: DataId, declared: &Declared) {
        let parameters = self.terms.parts(declared.ty).iter().map(|&parameter| {
            let (ty, _) = self.term(parameter);
            match *self.types.kind(ty) {
                TypeKind::Variable(variable) => variable,
                _ => unreachable!("a generic variable is never solved"),
            }
        });
        let parameters = parameters.collect();
        let constructors = if self.types.data[data].kind == DataKind::Record {
            let fields = declared.members.iter().map(|field| Field {
                host: Default::default(),
                name: Some(field.name.clone()),
                ty: self.term(field.ty.expect("a field has a type")).0,
                doc: field.doc.clone(),
            });
            let fields = fields.collect();
            vec![Constructor {
                name: self.types.data[data].name.clone(),
                fields,
                host: Default::default(),
                doc: None,
            }]
        } else {
            let constructors = declared.members.iter().map(|constructor| Constructor {
                host: Default::default(),
                name: constructor.name.clone(),
                fields: self.payload_fields(constructor.ty),
                doc: constructor.doc.clone(),
            });
            constructors.collect()
        };
        let finished = &mut self.types.data[data];
        (finished.parameters, finished.constructors) = (parameters, constructors);
    }

    fn payload_fields(&mut self, payload: Option<Term>) -> Vec<Field> {
        let parts = match payload {
            Some(vector) if self.terms.head(vector) == Some(Head::Vector) => {
                self.terms.parts(vector)
            }
            _ => payload.as_slice(),
        };
        parts.iter().map(|&part| Field::unnamed(self.term(part).0)).collect()
    }

    fn variable(&mut self, bound: &Bound) -> Variable {
        let Bound { name, module, ty, span, .. } = bound.clone();
        Variable { name, module, ty: self.term(ty).0, span }
    }

    fn keep(&mut self, position: usize) {
        if !std::mem::replace(&mut self.is_used[position], true) {
            self.pending.push(position);
        }
    }

    fn use_variable(&mut self, variable: VariableId) {
        if let Some(position) = self.owners[variable] {
            self.keep(position);
        }
    }

    fn binding(&mut self, binding: &mut Binding) {
        self.pattern(&mut binding.pattern);
        self.expr(&mut binding.value);
    }

    fn expr(&mut self, expr: &mut Expr) {
        if let ExprKind::Variable(variable) = &mut *expr.kind {
            if let Some((of_list, of_string)) = self.lengths
                && *variable == of_list
                && let Some((argument, _)) = self.terms.as_function(Term::of(expr.ty))
                && self.terms.head(argument) == Some(Head::Str)
            {
                *variable = of_string;
            }
            self.use_variable(*variable);
        }
        self.draft(&mut expr.ty, expr.span);
        deep(|| self.parts(&mut expr.kind));
    }

    fn all<'e>(&mut self, parts: impl IntoIterator<Item = &'e mut Expr>) {
        parts.into_iter().for_each(|part| self.expr(part));
    }

    fn parts(&mut self, kind: &mut ExprKind) {
        match kind {
            ExprKind::Literal(_) | ExprKind::Variable(_) | ExprKind::Extern(_) => {}
            ExprKind::Lambda { parameter, body } => {
                self.pattern(parameter);
                self.expr(body);
            }
            ExprKind::Apply { function, arguments } => {
                self.all([function].into_iter().chain(arguments));
            }
            ExprKind::Primitive { operands: parts, .. } | ExprKind::Vector(parts) => {
                self.all(parts)
            }
            ExprKind::Let { bindings, body } => {
                bindings.iter_mut().for_each(|binding| self.binding(binding));
                self.expr(body);
            }
            ExprKind::If { condition, then, otherwise } => self.all([condition, then, otherwise]),
            ExprKind::Match { subject, arms } => {
                self.expr(subject);
                for arm in arms {
                    arm.alternatives.iter_mut().for_each(|pattern| self.pattern(pattern));
                    self.all(arm.guard.iter_mut().chain([&mut arm.body]));
                }
            }
            ExprKind::List { items, tail } => self.all(items.iter_mut().chain(tail)),
            ExprKind::Construct { payload, .. } => self.all(payload),
            ExprKind::Record { base, fields } => {
                self.all(base.iter_mut().chain(fields.iter_mut().map(|(_, value)| value)));
            }
            ExprKind::Field { record, .. } => self.expr(record),
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        self.draft(&mut pattern.ty, pattern.span);
        deep(|| match &mut *pattern.kind {
            PatternKind::Wildcard
            | PatternKind::Variable(_)
            | PatternKind::Literal(_)
            | PatternKind::Nil => {}
            PatternKind::Vector(parts) => parts.iter_mut().for_each(|part| self.pattern(part)),
            PatternKind::Cons { head, tail } => {
                self.pattern(head);
                self.pattern(tail);
            }
            PatternKind::Construct { payload, .. } => {
                payload.iter_mut().for_each(|payload| self.pattern(payload));
            }
            PatternKind::Record(fields) => {
                fields.iter_mut().for_each(|(_, field)| self.pattern(field));
            }
        });
    }
}

fn structure(head: Head, parts: Rc<[Type]>) -> TypeKind {
    match head {
        Head::Unit => TypeKind::Unit,
        Head::Bool => TypeKind::Bool,
        Head::Int => TypeKind::Int,
        Head::Float => TypeKind::Float,
        Head::Str => TypeKind::Str,
        Head::Scalar(scalar) => TypeKind::Scalar(scalar),
        Head::Array => TypeKind::Array(parts[0]),
        Head::Vector => TypeKind::Vector(parts),
        Head::Function => TypeKind::Function([parts[0]].into(), parts[1]),
        Head::Slot => TypeKind::Slot(parts[0]),
        Head::Data(data) => TypeKind::Data(data, parts),
        Head::Error => unreachable!("a program with an error is not finished"),
    }
}
