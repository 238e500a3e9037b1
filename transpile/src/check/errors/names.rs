//! Names that are not in scope, and what may have been meant.

use std::rc::Rc;

use super::foreign::{self, Instead};
use super::{code, did_you_mean, listed, replace};
use crate::check::names::Kind;
use crate::check::names::scope::{Names, Namespace};
use crate::check::{Checker, ModuleId};
use crate::diagnostic::{Diagnostic, suggest};
use crate::library;
use crate::source::Span;
use crate::syntax::ast::Name;

const SIMPLE_TYPES: [&str; 6] = ["int", "float", "decimal", "bool", "str", "ng"];

impl Checker<'_> {
    pub fn unknown_value(&self, name: &Name) -> Diagnostic {
        let error = unknown("name", name);
        let own = self.scope.locals.visible.keys().chain(self.scope.top.values.keys());
        let own = own.map(|name| &**name);
        if !self.rules.gives_hints {
            return misspelt(error, name, own);
        }
        let after = &self.sources.files[name.span.file].text[name.span.end as usize..];
        if let Some(instead) = foreign::string_prefix(&name.text).filter(|_| after.starts_with('"'))
        {
            return advise(error, instead);
        }
        if let Some(&(_, head)) = self.scope.defining.iter().rfind(|(it, _)| *it == name.text) {
            return missing_rec(error, name, head);
        }
        if let Some(&later) = self.scope.all_definitions.get(&name.text)
            && later.start > name.span.start
        {
            return defined_later(error, later);
        }
        if let Some(&test) = self.scope.tests.get(&name.text) {
            return error
                .label(test, "this is a test, which nothing can use")
                .help("move what is shared into a `let` of its own");
        }
        if let Some(qualified) = self.in_an_import(name, Kind::Value) {
            return did_you_mean(error, &qualified);
        }
        if let Some(instead) = foreign::value(&name.text) {
            return advise(error, instead);
        }
        let modules = library::MODULES.iter().filter(|module| module.defines(&name.text));
        let qualified: Vec<String> =
            modules.map(|it| format!("{}.{}", it.name, name.text)).collect();
        match &*qualified {
            [] => misspelt(error, name, own.chain(self.prelude_names())),
            [only] => did_you_mean(error, only),
            several => error.help(format!("the library has {}", listed(several))),
        }
    }

    pub fn unknown_constructor(&self, name: &Name) -> Diagnostic {
        let error = unknown("constructor", name);
        if let Some(qualified) = self.in_an_import(name, Kind::Constructor) {
            return did_you_mean(error, &qualified);
        }
        if let Some(&ty) = self.scope.top.types.get(&name.text) {
            return error.help(self.how_to_make(&name.text, self.known.named_types[ty].data));
        }
        if let Some(instead) = foreign::constructor(&name.text) {
            return advise(error, instead);
        }
        if self.module_names().any(|module| module == &*name.text) {
            return error.help(format!(
                "{0} is a module: write `{1}.name`",
                code(&name.text),
                name.text
            ));
        }
        let known =
            keys(&self.scope.top.constructors).chain(keys(&self.known.built_in.constructors));
        misspelt(error, name, known.chain(keys(&self.scope.locals.visible)))
    }

    pub fn unknown_type(&self, name: &Name) -> Diagnostic {
        let error = unknown("type", name);
        if let Some(qualified) = self.in_an_import(name, Kind::Type) {
            return did_you_mean(error, &qualified);
        }
        if let Some(instead) = foreign::ty(&name.text) {
            return advise(error, instead);
        }
        if name.text.len() == 1 {
            let variable = format!("'{}", name.text.to_lowercase());
            return replace(error, format!("a type variable is written `{variable}`"), &variable);
        }
        if let Some(constructor) = self.scope.top.constructors.get(&name.text) {
            let owner = code(&self.known.types.data[constructor.data].name);
            return error
                .help(format!("{} is a constructor of the type {owner}", code(&name.text)));
        }
        let known = keys(&self.scope.top.types).chain(keys(&self.known.built_in.types));
        misspelt(error, name, known.chain(SIMPLE_TYPES).chain(["Map", "Set", "Regex"]))
    }

    pub fn unknown_module(&self, name: &Name) -> Diagnostic {
        let error = unknown("module", name);
        if let Some(instead) = foreign::module(&name.text) {
            return advise(error, instead);
        }
        if self.scope.top.types.contains_key(&name.text) {
            let help = "is a type, and its constructors are written without it";
            return error.help(format!("{} {help}", code(&name.text)));
        }
        let import = format!("import {} <- \"./{}.ls\"", name.text, name.text.to_lowercase());
        misspelt(error.help(format!("import it first: `{import}`")), name, self.module_names())
    }

    pub fn unknown_member(
        &self,
        module: ModuleId,
        module_name: &Name,
        name: &Name,
        kind: Kind,
    ) -> Diagnostic {
        let (module, owner) = (&self.known.modules[module], code(&module_name.text));
        let is_imported = self.scope.imports.contains_key(&module_name.text);
        if let Some(constructor) =
            module.top.constructors.get(&name.text).filter(|_| kind == Kind::Constructor)
            && self.known.types.data[constructor.data].host.opaque
        {
            return self.hidden_member("constructor", name, constructor.data);
        }
        if let Some(definition) =
            self.definition_in(&module.top, name, kind).filter(|_| is_imported)
        {
            let keyword = if kind == Kind::Value { "let" } else { "type" };
            return Diagnostic::error(
                name.span,
                format!("{} is private to {owner}", code(&name.text)),
            )
            .label(definition, "it is defined here, without `pub`")
            .help(format!("write `pub {keyword}` there to let other files use it"));
        }
        let noun = match kind {
            Kind::Value => "",
            Kind::Constructor => "constructor ",
            Kind::Type => "type ",
        };
        let error =
            Diagnostic::error(name.span, format!("{owner} has no {noun}{}", code(&name.text)));
        let mut renamed = foreign::members(&name.text).iter();
        if let Some(&instead) = renamed.find(|&&it| module.public.values.contains_key(it)) {
            let help = format!("in LambdaScript this is `{}.{instead}`", module_name.text);
            return replace(error, help, instead);
        }
        let is_global = self.known.built_in.constructors.contains_key(&name.text)
            || library::PRELUDE.defines(&name.text);
        if is_global && !is_imported {
            return error.help(format!("write {} alone: it needs no module", code(&name.text)));
        }
        let mut members: Vec<&str> = match kind {
            Kind::Value => keys(&module.public.values).collect(),
            Kind::Constructor => keys(&module.public.constructors).collect(),
            Kind::Type => keys(&module.public.types).collect(),
        };
        members.sort_unstable();
        let error = if members.is_empty() {
            error
        } else {
            error.help(format!("it has {}", listed(&members)))
        };
        match suggest(&name.text, members) {
            Some(meant) => {
                replace(error, format!("did you mean `{}.{meant}`?", module_name.text), meant)
            }
            None => error,
        }
    }

    fn definition_in(&self, names: &Namespace, name: &Name, kind: Kind) -> Option<Span> {
        match kind {
            Kind::Value => Some(self.known.variables[*names.values.get(&name.text)?].span),
            Kind::Constructor => {
                self.known.types.data[names.constructors.get(&name.text)?.data].span
            }
            Kind::Type => self.known.named_types[*names.types.get(&name.text)?].span,
        }
    }

    /// `Module.name`, if an imported module has that name.
    fn in_an_import(&self, name: &Name, kind: Kind) -> Option<String> {
        let has_it =
            |module: ModuleId| self.definition_in(&self.known.modules[module].public, name, kind);
        let imports = self.scope.imports.iter();
        let owners = imports
            .filter(|(_, import)| self.known.imports[**import].module.and_then(has_it).is_some());
        let owner: &Rc<str> = owners.map(|(owner, _)| owner).min()?;
        Some(format!("{owner}.{}", name.text))
    }

    fn module_names(&self) -> impl Iterator<Item = &str> {
        keys(&self.scope.imports).chain(library::MODULES.iter().map(|module| module.name))
    }
}

fn keys<T>(names: &Names<T>) -> impl Iterator<Item = &str> {
    names.keys().map(|name| &**name)
}

fn unknown(kind: &str, name: &Name) -> Diagnostic {
    Diagnostic::error(name.span, format!("unknown {kind} {}", code(&name.text)))
}

/// Adds the nearest of `known` to the message, if one is near.
pub fn misspelt<'n>(
    error: Diagnostic,
    name: &Name,
    known: impl Iterator<Item = &'n str>,
) -> Diagnostic {
    // Sorted, so that a tie does not depend on the order of a hash table.
    let mut known: Vec<&str> = known.filter(|known| !known.is_empty()).collect();
    known.sort_unstable();
    match suggest(&name.text, known) {
        Some(meant) => did_you_mean(error, meant),
        None => error,
    }
}

fn advise(error: Diagnostic, instead: Instead) -> Diagnostic {
    match instead {
        Instead::Name(name) => replace(error, format!("in LambdaScript this is `{name}`"), name),
        Instead::Advice(advice) => error.help(advice),
    }
}

fn missing_rec(error: Diagnostic, name: &Name, head: Span) -> Diagnostic {
    error
        .label(head, "without `rec`, a function does not see itself")
        .help(format!("write `rec {}` in its definition", name.text))
        .fix("Add `rec`", Span { end: head.start, ..head }, "rec ")
}

fn defined_later(error: Diagnostic, later: Span) -> Diagnostic {
    error.label(later, "it is defined here, but a definition sees only those above it").help(
        "move it up; if the two use each other, put them side by side and start each with `let rec`",
    )
}
