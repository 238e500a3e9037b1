//! Written types, as terms. Aliases are expanded here.

use crate::check::Checker;
use crate::check::errors;
use crate::check::infer::expected::{Expected, Reason};
use crate::check::infer::terms::{Head, Term};
use crate::deep::deep;
use crate::source::Span;
use crate::syntax::ast::{Name, Parameter, Path, Type, TypeKind};

/// Where a type is written, which decides what a new type variable means.
#[derive(Clone, Copy, Debug)]
pub enum Site<'a> {
    /// It stands for a type to be inferred.
    Annotation,
    /// It is an error: only the parameters of this type are allowed.
    Declaration(&'a Name),
    /// It is an error: the host supplies one function.
    Extern,
}

impl Checker<'_> {
    /// The type that a parameter's annotation asks for, or a fresh one.
    pub fn annotated(&mut self, parameter: &Parameter) -> Expected {
        match &parameter.annotation {
            Some(ty) => Reason::Annotation(ty.span).wants(self.written_type(ty, Site::Annotation)),
            None => self.anything(),
        }
    }

    pub fn written_type(&mut self, ty: &Type, site: Site<'_>) -> Term {
        let term = deep(|| match &*ty.kind {
            TypeKind::Variable(name) => self.type_variable(name, site),
            TypeKind::Named { path, arguments } => self.named_type(path, arguments, ty.span, site),
            TypeKind::List(element) => {
                let element = self.written_type(element, site);
                self.terms.list(element)
            }
            TypeKind::Vector(parts) => {
                let parts = self.written_types(parts, site);
                self.terms.structure(Head::Vector, &parts)
            }
            TypeKind::Function { parameter, result } => {
                let parameter = self.written_type(parameter, site);
                let result = self.written_type(result, site);
                self.terms.function(parameter, result)
            }
            TypeKind::Error => Term::ERROR,
        });
        self.within_written_limit(term, ty.span)
    }

    fn written_types(&mut self, types: &[Type], site: Site<'_>) -> Vec<Term> {
        types.iter().map(|ty| self.written_type(ty, site)).collect()
    }

    fn type_variable(&mut self, name: &Name, site: Site<'_>) -> Term {
        if let Some(known) = self.scope.type_variables.get(&name.text) {
            return known;
        }
        let term = match site {
            Site::Annotation => self.terms.fresh(),
            Site::Declaration(ty) => {
                self.error(|_| errors::unknown_type_variable(name, ty));
                Term::ERROR
            }
            Site::Extern => {
                self.error(|_| errors::polymorphic_extern(name));
                Term::ERROR
            }
        };
        self.scope.type_variables.add(&name.text, term);
        term
    }

    fn named_type(&mut self, path: &Path, arguments: &[Type], span: Span, site: Site<'_>) -> Term {
        let arguments = self.written_types(arguments, site);
        let bare = if path.module.is_none() { &*path.name.text } else { "" };
        if let ("Slot", true, [_]) = (bare, self.scope.is_trusted, &*arguments) {
            return self.terms.structure(Head::Slot, &arguments);
        }
        let (scheme, parameters) = match Term::simple(bare) {
            Some(simple) => (simple, Vec::new()),
            None => match self.resolve_type(path) {
                Some(ty) => {
                    (self.known.named_types[ty].ty, self.known.named_types[ty].parameters.clone())
                }
                None => return Term::ERROR,
            },
        };
        if parameters.len() != arguments.len() {
            let counts = (parameters.len(), arguments.len());
            self.error(|_| errors::type_argument_count(&path.name, counts, span));
            return Term::ERROR;
        }
        if !self.has_room(span) {
            return Term::ERROR;
        }
        self.terms.substitute(scheme, &parameters, &arguments)
    }
}
