//! All that the files checked so far have declared.

use rustc_hash::FxHashMap;

use super::scope::{Bound, Names, Namespace, Scope};
use crate::check::ModuleId;
use crate::check::declarations::{Declared, NamedType, TypeId};
use crate::check::draft::Extern;
use crate::core::{ExternId, VariableId};
use crate::index::{Table, id};
use crate::syntax::ast::Name;
use crate::types::{DataId, Types};

id!(ImportId);

#[derive(Debug, Default)]
pub struct Environment {
    /// The names and kinds of the data types. Their constructors are filled in by `finish`.
    pub types: Types,
    pub declared: Table<DataId, Declared>,
    pub named_types: Table<TypeId, NamedType>,
    pub variables: Table<VariableId, Bound>,
    pub externs: Table<ExternId, Extern>,
    pub extern_names: Names<ExternId>,
    pub built_in: Namespace,
    /// Each file's scope, as it was at the file's end.
    pub modules: Table<ModuleId, Scope>,
    /// The library's modules, by their names.
    pub library: FxHashMap<&'static str, ModuleId>,
    pub imports: Table<ImportId, Import>,
}

#[derive(Debug)]
pub struct Import {
    pub name: Name,
    /// None if the import failed.
    pub module: Option<ModuleId>,
}
