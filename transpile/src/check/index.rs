//! What an editor asks of a checked program: what each name means, where else it is used, its type,
//! and what could be written at a place. It is recorded only on request, and in spite of errors.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::declarations::{MemberId, TypeId};
use super::library;
use super::modules::{ImportId, ModuleId};
use super::print::{Notation, Printer};
use super::scope::Namespace;
use super::terms::{Head, Term, Terms};
use crate::core::VariableId;
use crate::index::{Table, id};
use crate::source::{FileId, Span};
use crate::types::{DataId, DataKind, Types};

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
    notation: Notation,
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

/// What a name can refer to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Value(VariableId),
    Member(MemberId),
    Type(TypeId),
    Import(ImportId),
    Library(ModuleId),
}

/// What the checker notes as it goes.
#[derive(Debug, Default)]
pub struct Recorder {
    names: Vec<(Span, Target)>,
    shorthands: FxHashSet<Span>,
    typed: Vec<(Span, Term)>,
    scopes: FxHashMap<VariableId, (u32, u32)>,
}

impl Recorder {
    /// A recursive function enters twice: for its own body, and for what follows it.
    pub fn open_scope(&mut self, variable: VariableId, from: u32) {
        self.scopes.entry(variable).or_insert((from, 0)).1 = u32::MAX;
    }

    pub fn close_scope(&mut self, variable: VariableId, to: u32) {
        self.scopes.entry(variable).and_modify(|scope| scope.1 = to);
    }
}

/// Gives each target one symbol, when it is first asked for.
struct Symbols<'a, 'c> {
    checker: &'a Checker<'c>,
    table: Table<SymbolId, Symbol>,
    known: FxHashMap<Target, SymbolId>,
}

impl Checker<'_> {
    pub(super) fn note(&mut self, span: Span, target: Target) {
        if let Some(recorder) = &mut self.recorder {
            recorder.names.push((span, target));
        }
    }

    pub(super) fn note_shorthand(&mut self, span: Span) {
        if let Some(recorder) = &mut self.recorder {
            recorder.shorthands.insert(span);
        }
    }

    pub(super) fn note_type(&mut self, span: Span, ty: Term) {
        if let Some(recorder) = self.recorder.as_mut().filter(|_| self.importing.len() == 1) {
            recorder.typed.push((span, ty));
        }
    }

    pub(super) fn index(&mut self, recorder: Recorder) -> Index {
        let prelude = self.prelude();
        let root = self.modules[self.importing[0]].file;
        let mut symbols =
            Symbols { checker: self, table: Table::default(), known: FxHashMap::default() };
        let occurrence = |&(span, target): &(Span, Target)| Occurrence {
            span,
            symbol: symbols.of(target),
            shorthand: recorder.shorthands.contains(&span),
        };
        let mut occurrences: Vec<Occurrence> = recorder.names.iter().map(occurrence).collect();
        occurrences.sort_by_key(|occurrence| occurrence.span);

        let mut members = FxHashMap::default();
        let mut everywhere = symbols.of_all(&self.built_in);
        everywhere.extend(symbols.of_all(&self.modules[prelude].public));
        for library in &library::MODULES {
            let module = self.loaded_library_module(library);
            everywhere.push(match module {
                Some(module) => symbols.of(Target::Library(module)),
                None => symbols.table.push(Symbol::module(library.name.into(), None)),
            });
            let names = module.map(|module| symbols.of_all(&self.modules[module].public));
            members.insert(library.name.into(), names.unwrap_or_default());
        }
        for (name, &import) in &self.scope.imports {
            everywhere.push(symbols.of(Target::Import(import)));
            let names =
                self.imports[import].module.map(|it| symbols.of_all(&self.modules[it].public));
            members.insert(name.clone(), names.unwrap_or_default());
        }
        // The file's own values are visible only below their definitions.
        let mut outside = self.scope.top.clone();
        outside.values.retain(|_, &mut variable| self.variables[variable].span.file != root);
        everywhere.extend(symbols.of_all(&outside));
        let mut scopes: Vec<_> =
            everywhere.into_iter().map(|symbol| (0, u32::MAX, symbol)).collect();
        let mut own: Vec<_> = recorder.scopes.into_iter().collect();
        own.retain(|&(variable, _)| self.variables[variable].span.file == root);
        own.sort_unstable_by_key(|&(variable, (from, _))| (from, variable));
        scopes.extend(
            own.into_iter().map(|(it, (from, to))| (from, to, symbols.of(Target::Value(it)))),
        );

        let fields = symbols.fields();
        let mut records: Vec<&DataId> = self.scope.fields.values().flatten().collect();
        records.sort_unstable();
        records.dedup();
        Index {
            symbols: symbols.table,
            occurrences,
            typed: recorder.typed,
            scopes,
            members,
            visible_fields: records
                .iter()
                .rev()
                .flat_map(|&record| &fields[record])
                .copied()
                .collect(),
            fields,
            terms: self.terms.clone(),
            types: self.types.clone(),
            notation: self.notation(),
        }
    }
}

impl Symbol {
    fn module(name: Rc<str>, definition: Option<Span>) -> Symbol {
        Symbol { name, kind: SymbolKind::Module, definition, doc: None, detail: Detail::Module }
    }
}

impl Symbols<'_, '_> {
    fn of(&mut self, target: Target) -> SymbolId {
        let Symbols { checker, table, known } = self;
        *known.entry(target).or_insert_with(|| table.push(symbol(checker, target)))
    }

    /// Sorted by name.
    fn of_all(&mut self, names: &Namespace) -> Vec<SymbolId> {
        let targets = (names.values.values().map(|&value| Target::Value(value)))
            .chain(names.constructors.values().map(|&constructor| Target::Member(constructor)))
            .chain(names.types.values().map(|&ty| Target::Type(ty)));
        let mut symbols: Vec<SymbolId> = targets.map(|target| self.of(target)).collect();
        symbols.sort_by_key(|&symbol| self.table[symbol].name.clone());
        symbols
    }

    fn fields(&mut self) -> FxHashMap<DataId, Vec<SymbolId>> {
        let checker = self.checker;
        let records = checker.types.data.iter().filter(|(_, data)| data.kind == DataKind::Record);
        let fields = |(data, _)| {
            let positions = 0..checker.declared[data].members.len();
            (
                data,
                positions
                    .map(|position| self.of(Target::Member(MemberId { data, position })))
                    .collect(),
            )
        };
        records.map(fields).collect()
    }
}

fn symbol(checker: &Checker<'_>, target: Target) -> Symbol {
    match target {
        Target::Value(variable) => {
            let bound = checker.variables[variable].clone();
            let is_function = checker.terms.as_function(bound.ty).is_some();
            let kind = if is_function { SymbolKind::Function } else { SymbolKind::Value };
            let (definition, detail) = (Some(bound.span), Detail::Typed(bound.ty));
            Symbol { name: bound.name, kind, definition, doc: bound.doc, detail }
        }
        Target::Member(id) => {
            let (member, owner) = (checker.member_of(id).clone(), checker.declared[id.data].ty);
            let (kind, detail) = match (checker.types.data[id.data].kind, member.ty) {
                (DataKind::Record, Some(ty)) => (SymbolKind::Field, Detail::Typed(ty)),
                (_, Some(payload)) => (SymbolKind::Constructor, Detail::Function(payload, owner)),
                (_, None) => (SymbolKind::Constructor, Detail::Typed(owner)),
            };
            Symbol { name: member.name, kind, definition: member.span, doc: member.doc, detail }
        }
        Target::Type(ty) => {
            let named = checker.named_types[ty].clone();
            let detail = match named.data {
                Some(_) => Detail::Data(named.ty),
                None => Detail::Alias { parameters: named.parameters, ty: named.ty },
            };
            let (kind, definition) = (SymbolKind::Type, named.span);
            Symbol { name: named.name, kind, definition, doc: named.doc, detail }
        }
        Target::Import(import) => {
            let name = &checker.imports[import].name;
            Symbol::module(name.text.clone(), Some(name.span))
        }
        Target::Library(module) => Symbol::module(checker.modules[module].name.clone(), None),
    }
}
