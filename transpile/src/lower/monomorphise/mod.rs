//! Copies each polymorphic binding once for every type at which it is used.
//!
//! With `bind id x <- x in (id 1, id true)`, the body is copied first and asks for `id` at
//! `int -> int` and at `bool -> bool`; then the binding is copied once for each. A function that
//! nothing asks for disappears. A type variable that nothing decides becomes `ng`, and only those
//! of an export's signature stay.

mod conversion;
mod copy;
mod inspection;
mod library_failures;
mod type_limits;

use rustc_hash::{FxHashMap, FxHashSet};

use super::mentions::pattern_variables;
use crate::core::{Binding, Entry, Export, Expr, ExprKind, Program, Variable, VariableId};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::index::{Table, id};
use crate::source::Span;
use crate::types::{Type, TypeKind, TypeVariable, Types};

/// Core in which every variable has one type.
pub struct Monomorphic {
    pub variables: Table<VariableId, Variable>,
    pub definitions: Vec<Binding>,
    pub exports: Vec<Export>,
    pub entry: Entry,
    /// For each `Map` or `Set` type that is compared, shown or given to the host.
    pub to_list: FxHashMap<Type, VariableId>,
    /// For each one that the host sees.
    pub from_list: Vec<(Type, VariableId)>,
}

pub fn monomorphise(program: &Program) -> Result<(Monomorphic, Types), Diagnostic> {
    let mut copier = Copier::new(program);
    let templates: Vec<_> = program.definitions.iter().map(|each| copier.declare(each)).collect();
    copier.top_level = templates.len();

    let mut exports = Vec::new();
    for export in &program.exports {
        exports.push(copier.export(export)?);
        copier.copy_requested()?;
    }
    copier.cross_declarations()?;
    let entry = copier.entry()?;
    if !matches!(entry, Entry::Library) {
        for &template in templates.iter().rev() {
            copier.copy_requested()?;
            copier.keep_if_value(template);
        }
    }
    copier.copy_requested()?;

    let mut definitions = std::mem::take(&mut copier.converters.definitions);
    definitions.extend(templates.into_iter().flat_map(|each| copier.take_copies(each)));
    let Copier { variables, types, inspected, .. } = copier;
    let (to_list, from_list) = inspected.into_conversions();
    Ok((Monomorphic { variables, definitions, exports, entry, to_list, from_list }, types))
}

id!(TemplateId);

type Assignment = FxHashMap<TypeVariable, Type>;
type Renaming = FxHashMap<VariableId, VariableId>;

/// A binding, and the copies of it that have been asked for.
struct Template<'a> {
    binding: &'a Binding,
    generics: Vec<TypeVariable>,
    instances: Vec<Instance>,
    /// The copy of each of the pattern's variables at each type, and for each site.
    known: FxHashMap<(VariableId, Type, Option<Span>), VariableId>,
    /// The finished copies of the first so many instances, which can no longer change.
    copies: Vec<Binding>,
    started: usize,
    /// The variables of the first copy, if there can be a second.
    first: Option<Renaming>,
}

/// A use of `f` in `bind (f, g) <- ...` may decide only some generics, and leave the rest to `g`.
#[derive(Default)]
struct Instance {
    assignment: Assignment,
    variables: Renaming,
    site: Option<Span>,
}

#[derive(Clone, Copy)]
enum Meaning {
    Unseen,
    Copy(VariableId),
    Template(TemplateId),
}

struct Copier<'a> {
    program: &'a Program,
    types: Types,
    variables: Table<VariableId, Variable>,
    meanings: Table<VariableId, Meaning>,
    templates: Table<TemplateId, Template<'a>>,
    /// How many templates are definitions, and those of them that wait to be copied.
    top_level: usize,
    requested: Vec<TemplateId>,
    assignment: Assignment,
    substituted: FxHashMap<Type, Type>,
    /// Stand-ins for the host's types, shared by all exports so that their copies are shared too.
    rigid: Vec<Type>,
    /// The export that is being copied, which is to blame if a host's value is inspected.
    origin: Option<Span>,
    /// The library functions that are copied for each site: the place where a user's code names one.
    can_fail: FxHashSet<VariableId>,
    /// That of the function being copied, which is where its failures are placed.
    site: Option<Span>,
    inspected: inspection::Inspected,
    converters: conversion::Converters,
    measures: type_limits::TypeMeasures,
    /// Whether the code at hand has been copied before, and how much such code there has been.
    repeating: bool,
    repeated: usize,
}

const REPEATED_LIMIT: usize = 2_000_000;

type Copied<T> = Result<T, Diagnostic>;

impl<'a> Copier<'a> {
    fn new(program: &'a Program) -> Self {
        Copier {
            program,
            types: program.types.clone(),
            variables: Table::default(),
            meanings: program.variables.map(|_| Meaning::Unseen),
            templates: Table::default(),
            top_level: 0,
            requested: Vec::new(),
            assignment: Assignment::default(),
            substituted: FxHashMap::default(),
            rigid: Vec::new(),
            origin: None,
            can_fail: library_failures::functions_that_can_fail(program),
            site: None,
            inspected: inspection::Inspected::default(),
            converters: conversion::Converters::default(),
            measures: type_limits::TypeMeasures::default(),
            repeating: false,
            repeated: 0,
        }
    }

    fn export(&mut self, export: &Export) -> Copied<Export> {
        let Variable { ty, span, .. } = self.program.variables[export.variable];
        self.origin = Some(span);
        let assignment = self.rigid_assignment(&[ty]);
        let ty = self.assuming(assignment, |copier| copier.concrete(ty));
        self.cross(ty, span)?;
        Ok(Export { variable: self.use_at(export.variable, ty, span), doc: export.doc.clone() })
    }

    fn entry(&mut self) -> Copied<Entry> {
        Ok(match &self.program.entry {
            Entry::Library => Entry::Library,
            Entry::Value(body) => {
                let body = self.expression(body)?;
                self.inspect(body.ty, body.span)?;
                Entry::Value(body)
            }
            Entry::Script(body) => Entry::Script(self.expression(body)?),
            Entry::Embedded { host_variables, body } => self.embedded(host_variables, body)?,
        })
    }

    /// Rust can infer a type variable only from a `#name` or from an argument.
    fn embedded(&mut self, host_variables: &[VariableId], body: &'a Expr) -> Copied<Entry> {
        let mut given: Vec<_> =
            host_variables.iter().map(|&variable| self.program.variables[variable].ty).collect();
        let mut rest = body.ty;
        while let TypeKind::Function(parameters, result) = self.types.kind(rest) {
            given.extend(parameters.iter());
            rest = *result;
        }
        self.origin = Some(body.span);
        let assignment = self.rigid_assignment(&given);
        self.assuming(assignment, |copier| {
            let host_variables: Vec<_> =
                host_variables.iter().map(|&variable| copier.rename(variable)).collect();
            let body = copier.expression(body)?;
            for &variable in &host_variables {
                copier.cross(copier.variables[variable].ty, body.span)?;
            }
            copier.cross(body.ty, body.span)?;
            Ok(Entry::Embedded { host_variables, body })
        })
    }

    fn rigid_assignment(&mut self, types: &[Type]) -> Assignment {
        let variables = self.undecided(types);
        while self.rigid.len() < variables.len() {
            let variable = self.types.fresh_variable();
            self.rigid.push(self.types.intern(TypeKind::Variable(variable)));
        }
        variables.into_iter().zip(self.rigid.iter().copied()).collect()
    }

    /// The variables of `types` that have no assignment here, as they first appear.
    fn undecided(&self, types: &[Type]) -> Vec<TypeVariable> {
        let mut pending: Vec<Type> = types.iter().rev().copied().collect();
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        while let Some(ty) = pending.pop() {
            if !self.types.has_variables(ty) || !seen.insert(ty) {
                continue;
            }
            match self.types.kind(ty) {
                TypeKind::Variable(variable) if !self.assignment.contains_key(variable) => {
                    found.push(*variable);
                }
                kind => pending.extend(kind.parts().collect::<Vec<_>>().into_iter().rev()),
            }
        }
        found
    }

    fn assuming<R>(&mut self, more: Assignment, copy: impl FnOnce(&mut Self) -> R) -> R {
        if more.is_empty() {
            return copy(self);
        }
        self.assignment.extend(&more);
        let outer = std::mem::take(&mut self.substituted);
        let result = copy(self);
        self.substituted = outer;
        for variable in more.keys() {
            self.assignment.remove(variable);
        }
        result
    }

    fn concrete(&mut self, ty: Type) -> Type {
        let replace = |variable| Some(*self.assignment.get(&variable).unwrap_or(&Type::UNIT));
        self.types.substitute(ty, &replace, &mut self.substituted)
    }

    fn declare(&mut self, binding: &'a Binding) -> TemplateId {
        let template = self.templates.push(Template {
            binding,
            generics: self.undecided(&[binding.pattern.ty]),
            instances: Vec::new(),
            known: FxHashMap::default(),
            copies: Vec::new(),
            started: 0,
            first: None,
        });
        for variable in pattern_variables(&binding.pattern) {
            self.meanings[variable] = Meaning::Template(template);
        }
        template
    }

    /// The copy of `variable` that has the concrete type `ty`.
    fn use_at(&mut self, variable: VariableId, ty: Type, span: Span) -> VariableId {
        let id = match self.meanings[variable] {
            Meaning::Copy(copy) => return copy,
            Meaning::Template(id) => id,
            Meaning::Unseen => unreachable!("Core binds a variable before it uses it"),
        };
        let site = match self.can_fail.contains(&variable) {
            true if self.program.is_library(span.file) => self.site,
            can_fail => can_fail.then_some(span),
        };
        if let Some(&copy) = self.templates[id].known.get(&(variable, ty, site)) {
            return copy;
        }
        let declared = &self.program.variables[variable];
        let mut wanted = Assignment::default();
        if !self.templates[id].generics.is_empty() {
            self.match_type(declared.ty, ty, &mut wanted, &mut FxHashSet::default());
            let generics: FxHashSet<_> = self.templates[id].generics.iter().collect();
            wanted.retain(|generic, _| generics.contains(generic));
        }
        let copy = self.variables.push(Variable { ty, ..declared.clone() });
        let instance = self.instance_for(id, variable, &wanted);
        instance.assignment.extend(wanted);
        instance.variables.insert(variable, copy);
        instance.site = site;
        self.templates[id].known.insert((variable, ty, site), copy);
        copy
    }

    fn instance_for(
        &mut self,
        id: TemplateId,
        variable: VariableId,
        wanted: &Assignment,
    ) -> &mut Instance {
        let template = &self.templates[id];
        let fits = |instance: &Instance| {
            let agrees = |(generic, ty)| instance.assignment.get(generic).is_none_or(|t| t == ty);
            !instance.variables.contains_key(&variable) && wanted.iter().all(agrees)
        };
        let open = template.started..template.instances.len();
        let found = open.rev().take(8).find(|&index| fits(&template.instances[index]));
        let index = found.unwrap_or_else(|| self.add_instance(id));
        &mut self.templates[id].instances[index]
    }

    fn add_instance(&mut self, id: TemplateId) -> usize {
        if (id.0 as usize) < self.top_level {
            self.requested.push(id);
        }
        self.templates[id].instances.push(Instance::default());
        self.templates[id].instances.len() - 1
    }

    fn match_type(
        &self,
        declared: Type,
        concrete: Type,
        found: &mut Assignment,
        seen: &mut FxHashSet<Type>,
    ) {
        if !self.types.has_variables(declared) || !seen.insert(declared) {
            return;
        }
        match self.types.kind(declared) {
            TypeKind::Variable(variable) => drop(found.insert(*variable, concrete)),
            kind => {
                for (declared, concrete) in kind.parts().zip(self.types.kind(concrete).parts()) {
                    deep(|| self.match_type(declared, concrete, found, seen));
                }
            }
        }
    }

    /// A value that nothing uses is still evaluated, since it may fail.
    fn keep_if_value(&mut self, id: TemplateId) {
        let template = &self.templates[id];
        let is_function = matches!(*template.binding.value.kind, ExprKind::Lambda { .. });
        if template.instances.is_empty() && !is_function {
            self.add_instance(id);
        }
    }

    fn copy_requested(&mut self) -> Copied<()> {
        while let Some(template) = self.requested.pop() {
            self.copy_instances(template)?;
        }
        Ok(())
    }

    fn copy_instances(&mut self, id: TemplateId) -> Copied<()> {
        while self.templates[id].started < self.templates[id].instances.len() {
            let template = &mut self.templates[id];
            let instance = std::mem::take(&mut template.instances[template.started]);
            let is_repeat = template.started > 0;
            template.started += 1;
            if let Some(bindings) = self.converted(id, &instance) {
                self.templates[id].copies.extend(bindings);
                continue;
            }
            let (template, Instance { mut assignment, variables, site }) =
                (&self.templates[id], instance);
            for &generic in &template.generics {
                assignment.entry(generic).or_insert(Type::UNIT);
            }
            let (binding, outer) = (template.binding, (self.repeating, self.site));
            self.site = site.or(self.site);
            self.repeating |= is_repeat;
            let copy =
                self.assuming(assignment, |copier| copier.binding(id, binding, variables))?;
            (self.repeating, self.site) = outer;
            self.templates[id].copies.push(copy);
        }
        Ok(())
    }

    fn take_copies(&mut self, id: TemplateId) -> Vec<Binding> {
        std::mem::take(&mut self.templates[id].copies)
    }
}
