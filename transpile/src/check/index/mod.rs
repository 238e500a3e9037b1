//! What an editor asks of a checked program: what each name means, where else it is used, its type,
//! and what could be written at a place. It is recorded only on request, and in spite of errors.

mod record;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::record::{Recorder, Target};
use crate::check::infer::print::{Notation, Printer};
use crate::check::infer::terms::{Head, Term, Terms};
use crate::index::{Table, id};
use crate::source::{FileId, Span};
use crate::types::{DataId, Types};

id!(SymbolId);

#[derive(Debug)]
pub struct Index {
    pub symbols: Table<SymbolId, Symbol>,
    /// In every file, sorted by place.
    occurrences: Vec<Occurrence>,
    /// The expressions and patterns of the root file.
    typed: Vec<(Span, Term)>,
    /// Each name of the root file, with the offsets between which it is visible, by the first.
    scopes: Vec<(u32, u32, SymbolId)>,
    members: FxHashMap<Rc<str>, Vec<SymbolId>>,
    fields: FxHashMap<DataId, Vec<SymbolId>>,
    visible_fields: Vec<SymbolId>,
    terms: Terms,
    types: Types,
    notation: &'static Notation,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: Rc<str>,
    pub kind: SymbolKind,
    /// The name where it is defined. What is built in has none.
    pub definition: Option<Span>,
    pub doc: Option<Rc<str>>,
    detail: Detail,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Value,
    Function,
    Constructor,
    Field,
    Type,
    Module,
}

#[derive(Clone, Debug)]
enum Detail {
    Typed(Term),
    /// A constructor's payload and its type.
    Function(Term, Term),
    /// A data type applied to its parameters.
    Data(Term),
    Alias {
        parameters: Vec<Term>,
        ty: Term,
    },
    Module,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub span: Span,
    pub symbol: SymbolId,
    /// It is the `name` of `{ name }`, which is an occurrence of a field and one of a value.
    pub shorthand: bool,
}

impl Index {
    /// The name that holds `offset` or ends there. Of `{ name }`, it is the value.
    pub fn occurrence_at(&self, file: FileId, offset: u32) -> Option<&Occurrence> {
        let started =
            self.occurrences.partition_point(|it| (it.span.file, it.span.start) <= (file, offset));
        self.occurrences[..started]
            .last()
            .filter(|it| it.span.file == file && offset <= it.span.end)
    }

    /// Its definition included.
    pub fn occurrences_of(&self, symbol: SymbolId) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter().filter(move |occurrence| occurrence.symbol == symbol)
    }

    /// `name : type`, or the head of a type's or module's definition.
    pub fn describe(&self, symbol: SymbolId) -> String {
        let Symbol { name, detail, .. } = &self.symbols[symbol];
        let mut printer = self.printer();
        match detail {
            Detail::Typed(ty) => format!("{name} : {}", printer.brief(*ty)),
            Detail::Function(from, to) => format!("{name} : {}", printer.function(*from, *to)),
            Detail::Data(ty) => format!("type {}", printer.brief(*ty)),
            Detail::Alias { parameters, ty } => {
                let parameters: String =
                    parameters.iter().map(|&it| format!(" {}", printer.brief(it))).collect();
                format!("type {name}{parameters} = {}", printer.brief(*ty))
            }
            Detail::Module => format!("module {name}"),
        }
    }

    /// The innermost expression or pattern of the root file that holds `offset`.
    pub fn type_at(&self, file: FileId, offset: u32) -> Option<(Span, String)> {
        let holds = |span: Span| span.file == file && (span.start..span.end).contains(&offset);
        let (span, ty) = self.innermost(holds)?;
        Some((span, self.printer().brief(ty)))
    }

    /// The values, constructors, types and modules that the root file can name at `offset`.
    pub fn names_in_scope(&self, offset: u32) -> Vec<SymbolId> {
        let mut seen = FxHashSet::default();
        let visible =
            self.scopes.iter().rev().filter(|(from, to, _)| (from..=to).contains(&&offset));
        let is_innermost = |&symbol: &SymbolId| {
            let Symbol { name, kind, .. } = &self.symbols[symbol];
            let kind = if *kind == SymbolKind::Function { SymbolKind::Value } else { *kind };
            !name.is_empty() && seen.insert((name, kind as u8))
        };
        visible.map(|&(_, _, symbol)| symbol).filter(is_innermost).collect()
    }

    /// The public names of the module that the root file calls `module`, if it imports it or
    /// mentions it.
    pub fn members_of(&self, module: &str) -> Vec<SymbolId> {
        self.members.get(module).cloned().unwrap_or_default()
    }

    /// The fields of the expression that ends at `dot`, or all visible ones if its type is open.
    pub fn fields_after(&self, dot: u32) -> Vec<SymbolId> {
        match self.innermost(|span| span.end == dot).and_then(|(_, ty)| self.terms.head(ty)) {
            None | Some(Head::Error) => self.visible_fields.clone(),
            Some(Head::Data(data)) => self.fields.get(&data).cloned().unwrap_or_default(),
            Some(_) => Vec::new(),
        }
    }

    fn innermost(&self, is_wanted: impl Fn(Span) -> bool) -> Option<(Span, Term)> {
        let wanted = self.typed.iter().filter(|(span, _)| is_wanted(*span));
        wanted.min_by_key(|(span, _)| span.end - span.start).copied()
    }

    fn printer(&self) -> Printer<'_> {
        Printer::new(&self.terms, &self.types, self.notation)
    }
}
