//! How each type is laid out in Rust: which constructors keep their fields in a counted cell.
//!
//! Every instance of a declared type is a Rust type of its own. Fields stand inline unless the type
//! would contain itself, or would be costly to copy.

use proc_macro2::Ident;
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{Case, Names};
use crate::deep::deep;
use crate::graph::components;
use crate::index::{Id, Table};
use crate::ir::{Exit, Function, Program};
use crate::types::{Data, DataId, Type, TypeKind, TypeVariable, Types};

/// A constructor with more words of fields than this keeps them in a cell.
const INLINE_WORDS: usize = 8;
/// The same, where it would make the other constructors of its type that large.
const INLINE_WORDS_OF_VARIANT: usize = 5;
/// So does one that nests more deeply, which keeps rustc's queries within their limit.
const INLINE_DEPTH: usize = 24;
/// A type with more parts than this is written once, as an alias.
const SPELLED_PARTS: usize = 12;

/// What generated code has in scope, with the names of generic parameters besides.
const RESERVED: &[&str] = &[
    "Array", "Boundary", "Clone", "Constant", "Copy", "Date", "Decimal", "Err", "Func", "Host",
    "Instant", "List", "None", "Ok", "Option", "Result", "Shared", "Slot", "Some", "Spare", "Str",
    "VALUE",
];

pub(super) struct Layouts {
    pub types: Types,
    layouts: FxHashMap<Type, Layout>,
    variable_names: FxHashMap<TypeVariable, Ident>,
    /// The types that need a declaration or an alias.
    pub named: Vec<Type>,
}

#[derive(Default)]
pub(super) struct Layout {
    /// One for a vector or record; none for what has no fields to read.
    pub variants: Vec<Variant>,
    pub name: Option<Ident>,
    /// Its generic parameters: the variables that its values can hold.
    pub variables: Vec<TypeVariable>,
    pub is_copy: bool,
    /// It is a struct or an enum of its own, where a smaller type would be a tuple, a `Func` or a `Result`.
    pub is_nominal: bool,
    /// An extra variant, which stands in a hole if the type has no constructor without fields.
    pub pending: Option<Ident>,
    words: usize,
    depth: usize,
    parts: usize,
}

#[derive(Default)]
pub(super) struct Variant {
    pub name: Option<Ident>,
    pub fields: Vec<Type>,
    /// A record's; otherwise empty.
    pub field_names: Vec<Ident>,
    pub in_cell: bool,
}

impl Layout {
    /// Whether it has exactly one constructor. If that is in a cell, the type is a `Shared<_>`.
    pub fn is_product(&self) -> bool {
        self.variants.len() == 1
    }
}

impl Layouts {
    pub fn new(program: &Program) -> Self {
        let mut layouts = Layouts {
            types: program.types.clone(),
            layouts: FxHashMap::default(),
            variable_names: FxHashMap::default(),
            named: Vec::new(),
        };
        let all = layouts.discover(program);
        layouts.break_cycles(&all);
        layouts.make_huge_types_nominal(&all);
        let mut names = Names::reserving(RESERVED);
        for &ty in &all {
            layouts.measure(ty);
            layouts.find_variables(ty);
        }
        for &ty in &all {
            layouts.name(ty, &mut names);
        }
        layouts.add_pending_variants(program);
        layouts
    }

    pub fn of(&self, ty: Type) -> &Layout {
        &self.layouts[&ty]
    }

    pub fn variant(&self, ty: Type, constructor: usize) -> &Variant {
        &self.of(ty).variants[constructor]
    }

    pub fn is_copy(&self, ty: Type) -> bool {
        self.of(ty).is_copy
    }

    pub fn variable(&self, variable: TypeVariable) -> &Ident {
        &self.variable_names[&variable]
    }

    /// The declaration of a type that Rust's own or the runtime's cannot stand for.
    pub fn declaration(&self, ty: Type) -> Option<&Data> {
        match self.types.kind(ty) {
            TypeKind::Data(DataId::LIST, _) => None,
            TypeKind::Data(DataId::OPTION | DataId::RESULT, _)
                if !self.of(ty).is_nominal
                    && self.of(ty).variants.iter().all(|variant| !variant.in_cell) =>
            {
                None
            }
            _ => self.types.data_of(ty),
        }
    }

    fn edit(&mut self, ty: Type) -> &mut Layout {
        self.layouts.get_mut(&ty).expect("every type has been discovered")
    }

    /// Every type that the program mentions, and all their parts.
    fn discover(&mut self, program: &Program) -> Vec<Type> {
        // A literal can have a type that no local has.
        let mut waiting =
            vec![Type::UNIT, Type::BOOL, Type::INT, Type::FLOAT, Type::STR, Type::DECIMAL];
        waiting.extend(program.externs.values().map(|function| function.ty));
        for function in program.functions.values() {
            waiting.extend(function.locals.values().map(|local| local.ty));
            waiting.extend(&function.results);
        }
        let mut all = Vec::new();
        while let Some(ty) = waiting.pop() {
            if self.layouts.contains_key(&ty) {
                continue;
            }
            let count = match self.types.kind(ty) {
                TypeKind::Vector(_) => 1,
                _ => self.types.data_of(ty).map_or(0, |data| data.constructors.len()),
            };
            let variants: Vec<_> = (0..count)
                .map(|index| Variant { fields: self.types.fields(ty, index), ..Variant::default() })
                .collect();
            waiting.extend(variants.iter().flat_map(|variant| &variant.fields));
            waiting.extend(self.types.kind(ty).parts());
            self.layouts.insert(ty, Layout { variants, ..Layout::default() });
            all.push(ty);
        }
        all.sort_unstable();
        all
    }

    /// rustc unfolds aliases, so a type that doubles with each level would take all its memory. A struct
    /// ends the unfolding. Only a program with a type that is too large for the host needs any.
    fn make_huge_types_nominal(&mut self, all: &[Type]) {
        const HUGE: usize = 100_000;
        const LARGE: usize = 64;
        if !self.larger_than(HUGE, all).is_empty() {
            self.larger_than(LARGE, all).into_iter().for_each(|ty| self.edit(ty).is_nominal = true);
        }
    }

    /// The types that must be nominal for none to unfold past `limit` nodes.
    fn larger_than(&self, limit: usize, all: &[Type]) -> Vec<Type> {
        let (mut sizes, mut large) = (FxHashMap::default(), Vec::new());
        for &ty in all {
            let kind = self.types.kind(ty);
            let mut size = 1 + kind.parts().map(|part| sizes[&part]).sum::<usize>();
            let can_double = matches!(
                kind,
                TypeKind::Vector(_) | TypeKind::Function(..) | TypeKind::Data(DataId::RESULT, _)
            );
            if can_double && size > limit {
                large.push(ty);
                size = 1;
            }
            sizes.insert(ty, if self.declaration(ty).is_some() { 1 } else { size });
        }
        large
    }

    /// A list or a string: something that a function may well copy whole.
    pub fn is_sequence(&self, ty: Type) -> bool {
        ty == Type::STR || self.is_list(ty)
    }

    fn is_list(&self, ty: Type) -> bool {
        matches!(self.types.kind(ty), TypeKind::Data(DataId::LIST, _))
    }

    /// Gives a cell to each declared constructor through which a type contains itself. The other
    /// constructors of that type get one if they hold more than a word, so that the type, which
    /// fills its own cells, stays at two words.
    fn break_cycles(&mut self, all: &[Type]) {
        let count = all.last().map_or(0, |last| last.index() + 1);
        let mut contains: Table<Type, Vec<Type>> = (0..count).map(|_| Vec::new()).collect();
        for &ty in all {
            if self.is_list(ty) {
                self.edit(ty).variants[1].in_cell = true;
            } else {
                contains[ty].extend(self.of(ty).variants.iter().flat_map(|each| &each.fields));
            }
        }
        for component in components(&contains, all.iter().copied()) {
            let cycle: FxHashSet<Type> = component.iter().copied().collect();
            for &ty in &component {
                if self.declaration(ty).is_some() {
                    for variant in &mut self.edit(ty).variants {
                        variant.in_cell = variant.fields.iter().any(|field| cycle.contains(field));
                    }
                }
            }
        }
    }

    fn measure(&mut self, ty: Type) {
        if self.of(ty).words > 0 {
            return;
        }
        let (words, is_copy) = match self.types.kind(ty) {
            TypeKind::Unit | TypeKind::Bool | TypeKind::Int | TypeKind::Float => (1, true),
            TypeKind::Str => (3, false),
            TypeKind::Function(..) | TypeKind::Variable(_) => (2, false),
            TypeKind::Scalar(scalar) => (scalar.description().rust_words, true),
            TypeKind::Array(_) | TypeKind::Slot(_) => (1, false),
            TypeKind::Vector(_) | TypeKind::Data(..) => deep(|| self.measure_variants(ty)),
        };
        let layout = self.edit(ty);
        (layout.words, layout.is_copy) = (words, is_copy);
    }

    fn measure_variants(&mut self, ty: Type) -> (usize, bool) {
        let may_use_cells = self.declaration(ty).is_some() || self.of(ty).is_product();
        let is_recursive = self.of(ty).variants.iter().any(|variant| variant.in_cell);
        let limit = match (is_recursive, self.of(ty).is_product()) {
            (true, _) => 1,
            (false, true) => INLINE_WORDS,
            (false, false) => INLINE_WORDS_OF_VARIANT,
        };
        let (mut widest, mut is_copy, mut with_fields) = (1, true, 0);
        for index in 0..self.of(ty).variants.len() {
            let fields = self.variant(ty, index).fields.clone();
            with_fields += usize::from(!fields.is_empty());
            if self.variant(ty, index).in_cell {
                is_copy = false;
                continue;
            }
            fields.iter().for_each(|&field| self.measure(field));
            let words: usize = fields.iter().map(|&field| self.of(field).words).sum();
            let depth = 1 + fields.iter().map(|&field| self.of(field).depth).max().unwrap_or(0);
            if (may_use_cells && words > limit) || depth > INLINE_DEPTH {
                self.edit(ty).variants[index].in_cell = true;
                is_copy = false;
            } else {
                widest = widest.max(words);
                is_copy &= fields.iter().all(|&field| self.is_copy(field));
                self.edit(ty).depth = self.of(ty).depth.max(depth);
            }
        }
        let tag_hides_in_pointer = with_fields == 1 && !is_copy;
        let has_tag = !self.of(ty).is_product() && with_fields > 0 && !tag_hides_in_pointer;
        (widest + usize::from(has_tag), is_copy)
    }

    /// The types that the Rust definition of `ty` mentions.
    fn mentions(&self, ty: Type) -> Vec<Type> {
        if self.declaration(ty).is_some() {
            self.of(ty).variants.iter().flat_map(|variant| &variant.fields).copied().collect()
        } else {
            self.types.kind(ty).parts().collect()
        }
    }

    fn find_variables(&mut self, ty: Type) {
        let (mut waiting, mut seen, mut found) = (vec![ty], FxHashSet::default(), Vec::new());
        while let Some(next) = waiting.pop() {
            if !self.types.has_variables(next) || !seen.insert(next) {
                continue;
            }
            match self.types.kind(next) {
                TypeKind::Variable(variable) => found.push(*variable),
                _ => waiting.extend(self.mentions(next)),
            }
        }
        found.sort_unstable();
        self.edit(ty).variables = found;
    }

    /// Types are interned after their parts, so those have been named already.
    fn name(&mut self, ty: Type, names: &mut Names) {
        let kind = self.types.kind(ty).clone();
        let parts = 1 + kind.parts().map(|part| self.of(part).parts).sum::<usize>();
        let wanted = match (self.declaration(ty).cloned(), kind) {
            (Some(data), _) => {
                self.name_variants(ty, &data);
                data.name.to_string()
            }
            (None, TypeKind::Variable(variable)) => {
                // The boundary also uses this name, where it must not hide a type of the host's.
                let is_free =
                    |name: &Ident| self.types.data.values().all(|data| name != &data.name);
                let name = std::iter::repeat_with(|| names.fresh("T", Case::Upper)).find(is_free);
                self.variable_names.insert(variable, name.expect("there is no end to the names"));
                return;
            }
            (None, _) if parts <= SPELLED_PARTS && !self.of(ty).is_nominal => {
                self.edit(ty).parts = parts;
                return;
            }
            (None, TypeKind::Function(..)) => "Function".into(),
            (None, TypeKind::Vector(_)) => "Vector".into(),
            (None, _) => "Nested".into(),
        };
        let layout = self.edit(ty);
        (layout.name, layout.parts) = (Some(names.fresh(&wanted, Case::Upper)), 1);
        self.named.push(ty);
    }

    fn name_variants(&mut self, ty: Type, data: &Data) {
        let mut names = Names::default();
        for (variant, declared) in self.edit(ty).variants.iter_mut().zip(&data.constructors) {
            variant.name = Some(names.fresh(&declared.name, Case::Upper));
            let named = declared.fields.iter().filter_map(|field| field.name.as_ref());
            variant.field_names = named.map(|name| names.fresh(name, Case::Lower)).collect();
        }
    }

    fn add_pending_variants(&mut self, program: &Program) {
        for function in program.functions.values() {
            if !has_holes(function) {
                continue;
            }
            let layout = self.edit(function.results[0]);
            if !layout.is_product() && layout.variants.iter().all(|each| !each.fields.is_empty()) {
                let mut names = Names::default();
                layout.variants.iter().flat_map(|each| &each.name).for_each(|n| names.reserve(n));
                layout.pending = Some(names.fresh("Pending", Case::Upper));
            }
        }
    }
}

/// Whether a function builds its result from the front.
pub(super) fn has_holes(function: &Function) -> bool {
    let mut found = false;
    function.body.for_each_block(&mut |block| {
        found |= matches!(&*block.exit, Exit::Repeat { around, .. } if !around.is_empty());
    });
    found
}
