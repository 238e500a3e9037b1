//! The inferred types of a root file, as text.

use std::rc::Rc;

use super::Checker;
use super::draft::Entry;
use super::names::scope::Scope;
use crate::source::Span;

/// Past this much text, long types are cut: each of many definitions can name one huge type.
const SIGNATURE_BYTES: usize = 16 << 20;

/// One line of what `lambdascript check` prints.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// An expression has none.
    pub name: Option<Rc<str>>,
    pub ty: String,
    pub span: Span,
}

impl std::fmt::Display for Signature {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.name {
            Some(name) => write!(formatter, "{name} : {}", self.ty),
            None => formatter.write_str(&self.ty),
        }
    }
}

impl Checker<'_> {
    pub fn signatures(&self, root: &Scope) -> Vec<Signature> {
        let mut bytes = 0;
        let mut signature = |name, ty, span| {
            let mut printer = self.printer();
            let ty = if bytes < SIGNATURE_BYTES { printer.full(ty) } else { printer.brief(ty) };
            bytes += ty.len();
            Signature { name, ty, span }
        };
        match &self.output.entry {
            Entry::Value(body) | Entry::Embedded { body, .. } if root.defined.is_empty() => {
                vec![signature(None, body.ty, body.span)]
            }
            _ => (root.defined.iter().map(|&variable| &self.known.variables[variable]))
                .map(|bound| signature(Some(bound.name.clone()), bound.ty, bound.span))
                .collect(),
        }
    }
}
