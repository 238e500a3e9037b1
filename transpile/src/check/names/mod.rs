//! Resolving names. Each function reports what it cannot find, so `None` needs no further message.

pub mod environment;
pub mod library;
pub mod scope;

use crate::check::declarations::{MemberId, TypeId};
use crate::check::index::Target;
use crate::check::names::scope::{Names, Namespace};
use crate::check::report::MESSAGE_LIMIT;
use crate::check::{Checker, ModuleId};
use crate::core::VariableId;
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{Name, Path};

/// The kinds of name that a module has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Value,
    Constructor,
    Type,
}

impl Checker<'_> {
    pub fn resolve_value(&mut self, path: &Path) -> Option<VariableId> {
        let variable = match &path.module {
            Some(module) => self.member(module, &path.name, Kind::Value, |names| &names.values),
            None => self.unqualified_value(&path.name),
        }?;
        self.note(path.name.span, Target::Value(variable));
        self.known.variables[variable].is_used = true;
        Some(variable)
    }

    pub fn value_in_scope(&self, name: &str) -> Option<VariableId> {
        (self.scope.locals.get(name))
            .or_else(|| self.scope.top.values.get(name).copied())
            .or_else(|| self.prelude()?.values.get(name).copied())
    }

    fn unqualified_value(&mut self, name: &Name) -> Option<VariableId> {
        let found = self.value_in_scope(&name.text);
        self.or_unknown(found, name, |checker| checker.unknown_value(name))
    }

    pub fn resolve_constructor(&mut self, path: &Path) -> Option<MemberId> {
        let name = &path.name;
        let constructor = match &path.module {
            Some(module) => {
                self.member(module, name, Kind::Constructor, |names| &names.constructors)
            }
            None => {
                let found = self.own_or_built_in(name, |names| &names.constructors);
                self.or_unknown(found, name, |checker| checker.unknown_constructor(name))
            }
        }?;
        self.note(name.span, Target::Member(constructor));
        Some(constructor)
    }

    pub fn resolve_type(&mut self, path: &Path) -> Option<TypeId> {
        let name = &path.name;
        let ty = match &path.module {
            Some(module) => self.member(module, name, Kind::Type, |names| &names.types),
            None => {
                let found = self.own_or_built_in(name, |names| &names.types);
                let found = found.or_else(|| self.library_type(&name.text));
                self.or_unknown(found, name, |checker| checker.unknown_type(name))
            }
        }?;
        self.note(name.span, Target::Type(ty));
        Some(ty)
    }

    fn own_or_built_in<T: Copy>(
        &self,
        name: &Name,
        kind: fn(&Namespace) -> &Names<T>,
    ) -> Option<T> {
        kind(&self.scope.top)
            .get(&name.text)
            .or(kind(&self.known.built_in).get(&name.text))
            .copied()
    }

    fn resolve_module(&mut self, name: &Name) -> Option<ModuleId> {
        if let Some(&import) = self.scope.imports.get(&name.text) {
            self.note(name.span, Target::Import(import));
            self.lints.used_imports.insert(import);
            return self.known.imports[import].module;
        }
        let found = crate::library::named(&name.text).and_then(|it| self.library_module(it.name));
        let module = self.or_unknown(found, name, |checker| checker.unknown_module(name))?;
        self.note(name.span, Target::Library(module));
        Some(module)
    }

    fn member<T: Copy>(
        &mut self,
        module_name: &Name,
        name: &Name,
        kind: Kind,
        names: fn(&Namespace) -> &Names<T>,
    ) -> Option<T> {
        let Some(module) = self.resolve_module(module_name) else {
            self.report.errors += 1;
            return None;
        };
        let found = names(&self.known.modules[module].public).get(&name.text).copied();
        if found.is_none() {
            if name.text.is_empty() || self.known.modules[module].damaged {
                self.report.errors += 1;
            } else {
                self.error(|checker| checker.unknown_member(module, module_name, name, kind));
            }
        }
        found
    }

    /// After a syntax error a name may be missing only because its definition was lost.
    pub fn or_unknown<T>(
        &mut self,
        found: Option<T>,
        name: &Name,
        word: impl FnOnce(&Self) -> Diagnostic,
    ) -> Option<T> {
        if found.is_none() {
            if name.text.is_empty() || self.scope.damaged && self.may_be_lost(name) {
                self.report.errors += 1;
            } else {
                self.error(word);
            }
        }
        found
    }

    /// Whether the file has this word anywhere else.
    fn may_be_lost(&self, name: &Name) -> bool {
        self.report.errors > MESSAGE_LIMIT
            || self.sources.files[name.span.file].text.matches(&*name.text).nth(1).is_some()
    }
}
