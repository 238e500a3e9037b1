//! Copies drafts into Core, with a finished type for each term, and notes which definitions they use.

use std::rc::Rc;

use crate::check::declarations::Declared;
use crate::check::expressions::intrinsics::Overloads;
use crate::check::infer::terms::{Class, Head, SIZE_LIMIT, Shape, Term, Terms};
use crate::check::names::scope::{Bound, Meaning};
use crate::check::{Checker, draft};
use crate::core::{
    Arm, Binding, Entry, Expr, ExprKind, Extern, Pattern, PatternKind, Test, Variable, VariableId,
};
use crate::deep::deep;
use crate::index::Table;
use crate::source::Span;
use crate::types::{Constructor, DataId, DataKind, Field, HostMember, Type, TypeKind, Types};

pub struct Finisher<'a> {
    terms: &'a Terms,
    variables: &'a Table<VariableId, Bound>,
    overloads: &'a Overloads,
    pub types: Types,
    /// The type of each term that has been met, with its printed size.
    finished: Table<Term, Option<(Type, u32)>>,
    pub too_large: Option<Span>,
    /// The position of the definition that binds each top-level variable.
    owners: Table<VariableId, Option<usize>>,
    /// Each definition, until something uses it.
    unused: Vec<Option<draft::Binding>>,
    pending: Vec<(usize, draft::Binding)>,
}

impl<'a> Finisher<'a> {
    pub fn new(checker: &'a Checker<'_>, types: Types, definitions: Vec<draft::Binding>) -> Self {
        let mut owners = checker.known.variables.map(|_| None);
        for (position, definition) in definitions.iter().enumerate() {
            definition.pattern.each_variable(&mut |variable| owners[variable] = Some(position));
        }
        Finisher {
            terms: &checker.terms,
            variables: &checker.known.variables,
            overloads: &checker.overloads,
            types,
            finished: checker.terms.nodes.map(|_| None),
            too_large: None,
            owners,
            unused: definitions.into_iter().map(Some).collect(),
            pending: Vec::new(),
        }
    }

    pub fn term(&mut self, term: Term) -> (Type, u32) {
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

    /// For a type that gets spelt out.
    fn written_type(&mut self, term: Term, span: Span) -> Type {
        let (ty, size) = self.term(term);
        if size > SIZE_LIMIT {
            self.too_large.get_or_insert(span);
        }
        ty
    }

    pub fn data(&mut self, data: DataId, declared: &Declared) {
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
                host: field.host.clone(),
                name: Some(field.name.clone()),
                ty: self.term(field.ty.expect("a field has a type")).0,
                doc: field.doc.clone(),
            });
            let fields = fields.collect();
            vec![Constructor {
                name: self.types.data[data].name.clone(),
                fields,
                host: HostMember::default(),
                doc: None,
            }]
        } else {
            let constructors = declared.members.iter().map(|constructor| Constructor {
                host: constructor.host.clone(),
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

    pub fn variable(&mut self, bound: &Bound) -> Variable {
        let Bound { name, module, ty, span, .. } = bound.clone();
        Variable { name, module, ty: self.term(ty).0, span }
    }

    pub fn declared_extern(&mut self, declared: &draft::Extern) -> Extern {
        Extern {
            name: declared.name.clone(),
            ty: self.written_type(declared.ty, declared.span),
            span: declared.span,
        }
    }

    pub fn entry(&mut self, entry: draft::Entry) -> Entry {
        match entry {
            Entry::Library => Entry::Library,
            Entry::Value(body) => Entry::Value(self.result(body)),
            Entry::Script(body) => Entry::Script(self.expr(body)),
            Entry::Embedded { host_variables, body } => {
                Entry::Embedded { host_variables, body: self.result(body) }
            }
        }
    }

    fn result(&mut self, body: draft::Expr) -> Expr {
        self.written_type(body.ty, body.span);
        self.expr(body)
    }

    pub fn test(&mut self, Test { name, span, fails, parameters, value }: draft::Test) -> Test {
        Test { name, span, fails, parameters, value: self.expr(value) }
    }

    pub fn keep(&mut self, position: usize) {
        self.pending.extend(self.unused[position].take().map(|definition| (position, definition)));
    }

    pub fn use_variable(&mut self, variable: VariableId) {
        if let Some(position) = self.owners[variable] {
            self.keep(position);
        }
    }

    /// Those that have been kept and all that they use, in their first order.
    pub fn used_definitions(&mut self) -> Vec<Binding> {
        let mut used = Vec::new();
        while let Some((position, definition)) = self.pending.pop() {
            used.push((position, self.binding(definition)));
        }
        used.sort_unstable_by_key(|(position, _)| *position);
        used.into_iter().map(|(_, definition)| definition).collect()
    }

    fn binding(&mut self, Binding { pattern, value }: draft::Binding) -> Binding {
        Binding { pattern: self.pattern(pattern), value: self.expr(value) }
    }

    fn expr(&mut self, Expr { kind, ty, span }: draft::Expr) -> Expr {
        let (ty, _) = self.term(ty);
        Expr { kind: deep(|| self.form(kind.into_inner())).into(), ty, span }
    }

    fn all(&mut self, parts: Vec<draft::Expr>) -> Vec<Expr> {
        parts.into_iter().map(|part| self.expr(part)).collect()
    }

    fn optional(&mut self, part: Option<draft::Expr>) -> Option<Expr> {
        part.map(|part| self.expr(part))
    }

    fn form(&mut self, kind: draft::ExprKind) -> ExprKind {
        match kind {
            ExprKind::Literal(literal) => ExprKind::Literal(literal),
            ExprKind::Extern(id) => ExprKind::Extern(id),
            ExprKind::Variable(mut variable) => {
                if let Meaning::Overloaded(id) = self.variables[variable].meaning {
                    variable = self.overloads.uses[id].chosen;
                }
                self.use_variable(variable);
                ExprKind::Variable(variable)
            }
            ExprKind::Lambda { parameter, body } => {
                ExprKind::Lambda { parameter: self.pattern(parameter), body: self.expr(body) }
            }
            ExprKind::Apply { function, arguments } => {
                ExprKind::Apply { function: self.expr(function), arguments: self.all(arguments) }
            }
            ExprKind::Primitive { primitive, operands, at } => {
                ExprKind::Primitive { primitive, operands: self.all(operands), at }
            }
            ExprKind::Let { bindings, body } => ExprKind::Let {
                bindings: bindings.into_iter().map(|binding| self.binding(binding)).collect(),
                body: self.expr(body),
            },
            ExprKind::If { condition, then, otherwise } => ExprKind::If {
                condition: self.expr(condition),
                then: self.expr(then),
                otherwise: self.expr(otherwise),
            },
            ExprKind::Match { subject, arms } => ExprKind::Match {
                subject: self.expr(subject),
                arms: arms.into_iter().map(|arm| self.arm(arm)).collect(),
            },
            ExprKind::Vector(parts) => ExprKind::Vector(self.all(parts)),
            ExprKind::List { items, tail } => {
                ExprKind::List { items: self.all(items), tail: self.optional(tail) }
            }
            ExprKind::Construct { constructor, payload } => {
                ExprKind::Construct { constructor, payload: self.optional(payload) }
            }
            ExprKind::Record { base, fields } => ExprKind::Record {
                base: self.optional(base),
                fields: fields
                    .into_iter()
                    .map(|(index, value)| (index, self.expr(value)))
                    .collect(),
            },
            ExprKind::Field { record, index } => {
                ExprKind::Field { record: self.expr(record), index }
            }
        }
    }

    fn arm(&mut self, Arm { alternatives, guard, body }: draft::Arm) -> Arm {
        Arm {
            alternatives: self.patterns(alternatives),
            guard: self.optional(guard),
            body: self.expr(body),
        }
    }

    fn patterns(&mut self, patterns: Vec<draft::Pattern>) -> Vec<Pattern> {
        patterns.into_iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn pattern(&mut self, Pattern { kind, ty, span }: draft::Pattern) -> Pattern {
        let (ty, _) = self.term(ty);
        let kind = deep(|| match kind.into_inner() {
            PatternKind::Wildcard => PatternKind::Wildcard,
            PatternKind::Variable(variable) => PatternKind::Variable(variable),
            PatternKind::Literal(literal) => PatternKind::Literal(literal),
            PatternKind::Nil => PatternKind::Nil,
            PatternKind::Alternatives(all) => PatternKind::Alternatives(self.patterns(all)),
            PatternKind::Named { variable, pattern } => {
                PatternKind::Named { variable, pattern: self.pattern(pattern) }
            }
            PatternKind::Prefix { prefix, rest } => {
                PatternKind::Prefix { prefix, rest: self.pattern(rest) }
            }
            PatternKind::Vector(parts) => PatternKind::Vector(self.patterns(parts)),
            PatternKind::Cons { head, tail } => {
                PatternKind::Cons { head: self.pattern(head), tail: self.pattern(tail) }
            }
            PatternKind::Construct { constructor, payload } => {
                PatternKind::Construct { constructor, payload: payload.map(|it| self.pattern(it)) }
            }
            PatternKind::Record(fields) => PatternKind::Record(
                fields.into_iter().map(|(index, field)| (index, self.pattern(field))).collect(),
            ),
        });
        Pattern { kind: kind.into(), ty, span }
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
