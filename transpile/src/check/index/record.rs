//! Making the index: notes that the checker takes as it goes, turned into symbols at its end.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Detail, Index, Occurrence, Symbol, SymbolId, SymbolKind};
use crate::check::declarations::{MemberId, TypeId};
use crate::check::infer::terms::Term;
use crate::check::names::environment::ImportId;
use crate::check::names::scope::{Namespace, Scope};
use crate::check::{Checker, ModuleId, Origin};
use crate::core::VariableId;
use crate::index::Table;
use crate::library;
use crate::source::Span;
use crate::types::{DataId, DataKind};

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
    pub fn note(&mut self, span: Span, target: Target) {
        if let Some(recorder) = &mut self.recorder {
            recorder.names.push((span, target));
        }
    }

    pub fn note_shorthand(&mut self, span: Span) {
        if let Some(recorder) = &mut self.recorder {
            recorder.shorthands.insert(span);
        }
    }

    pub fn note_type(&mut self, span: Span, ty: Term) {
        if let Some(recorder) =
            self.recorder.as_mut().filter(|_| matches!(self.scope.origin, Origin::Root))
        {
            recorder.typed.push((span, ty));
        }
    }

    pub fn index(&self, recorder: Recorder, root: &Scope) -> Index {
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
        let mut everywhere = symbols.of_all(&self.known.built_in);
        everywhere.extend(self.prelude().into_iter().flat_map(|prelude| symbols.of_all(prelude)));
        for library in library::MODULES {
            let module = self.library_module(library.name);
            everywhere.push(match module {
                Some(module) => symbols.of(Target::Library(module)),
                None => symbols.table.push(Symbol::module(library.name.into(), None)),
            });
            let names = module.map(|module| symbols.of_all(&self.known.modules[module].public));
            members.insert(library.name.into(), names.unwrap_or_default());
        }
        for (name, &import) in &root.imports {
            everywhere.push(symbols.of(Target::Import(import)));
            let names = self.known.imports[import]
                .module
                .map(|it| symbols.of_all(&self.known.modules[it].public));
            members.insert(name.clone(), names.unwrap_or_default());
        }
        // The file's own values are visible only below their definitions.
        let mut outside = root.top.clone();
        outside
            .values
            .retain(|_, &mut variable| Some(self.known.variables[variable].span.file) != root.file);
        everywhere.extend(symbols.of_all(&outside));
        let mut scopes: Vec<_> =
            everywhere.into_iter().map(|symbol| (0, u32::MAX, symbol)).collect();
        let mut own: Vec<_> = recorder.scopes.into_iter().collect();
        own.retain(|&(variable, _)| Some(self.known.variables[variable].span.file) == root.file);
        own.sort_unstable_by_key(|&(variable, (from, _))| (from, variable));
        scopes.extend(
            own.into_iter().map(|(it, (from, to))| (from, to, symbols.of(Target::Value(it)))),
        );

        let fields = symbols.fields();
        let mut records: Vec<&DataId> = root.fields.values().flatten().collect();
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
            types: self.known.types.clone(),
            notation: &self.rules.notation,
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
        let records =
            checker.known.types.data.iter().filter(|(_, data)| data.kind == DataKind::Record);
        let fields = |(data, _)| {
            let positions = 0..checker.known.declared[data].members.len();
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
            let bound = checker.known.variables[variable].clone();
            let is_function = checker.terms.as_function(bound.ty).is_some();
            let kind = if is_function { SymbolKind::Function } else { SymbolKind::Value };
            let (definition, detail) = (Some(bound.span), Detail::Typed(bound.ty));
            Symbol { name: bound.name, kind, definition, doc: bound.doc, detail }
        }
        Target::Member(id) => {
            let (member, owner) =
                (checker.member_of(id).clone(), checker.known.declared[id.data].ty);
            let (kind, detail) = match (checker.known.types.data[id.data].kind, member.ty) {
                (DataKind::Record, Some(ty)) => (SymbolKind::Field, Detail::Typed(ty)),
                (_, Some(payload)) => (SymbolKind::Constructor, Detail::Function(payload, owner)),
                (_, None) => (SymbolKind::Constructor, Detail::Typed(owner)),
            };
            Symbol { name: member.name, kind, definition: member.span, doc: member.doc, detail }
        }
        Target::Type(ty) => {
            let named = checker.known.named_types[ty].clone();
            let detail = match (named.data, named.span) {
                (None, Some(_)) => Detail::Alias { parameters: named.parameters, ty: named.ty },
                _ => Detail::Data(named.ty),
            };
            let (kind, definition) = (SymbolKind::Type, named.span);
            Symbol { name: named.name, kind, definition, doc: named.doc, detail }
        }
        Target::Import(import) => {
            let name = &checker.known.imports[import].name;
            Symbol::module(name.text.clone(), Some(name.span))
        }
        Target::Library(module) => {
            Symbol::module(checker.known.modules[module].module.clone().unwrap_or_default(), None)
        }
    }
}
