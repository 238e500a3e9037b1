//! The standard library's source, which is part of the compiler.

use crate::types::DataKind;

#[derive(Debug)]
pub struct LibraryModule {
    /// Empty for the prelude, whose names are written without one.
    pub name: &'static str,
    pub path: &'static str,
    pub text: &'static str,
}

macro_rules! module {
    ($name:literal, $file:literal) => {
        LibraryModule {
            name: $name,
            path: concat!("<library>/", $file),
            text: include_str!(concat!("../library/", $file)),
        }
    };
}

pub const PRELUDE: LibraryModule = module!("", "prelude.ls");

/// What the code that runs tests is built on. No source can name it.
pub const TESTING: LibraryModule = module!("Testing", "testing.ls");

/// Those that source can name.
pub const MODULES: &[LibraryModule] = &[
    module!("List", "list.ls"),
    module!("Str", "str.ls"),
    module!("Regex", "regex.ls"),
    module!("Option", "option.ls"),
    module!("Result", "result.ls"),
    module!("Map", "map.ls"),
    module!("Set", "set.ls"),
    module!("Array", "array.ls"),
    module!("Math", "math.ls"),
    module!("Bits", "bits.ls"),
    module!("Decimal", "decimal.ls"),
    module!("Date", "date.ls"),
    module!("Instant", "instant.ls"),
];

pub fn named(name: &str) -> Option<&'static LibraryModule> {
    MODULES.iter().find(|module| module.name == name)
}

impl LibraryModule {
    /// Whether it has a `pub let` of this name, without the cost of checking it.
    pub fn defines(&self, name: &str) -> bool {
        let mut definitions = self.text.lines().filter_map(|line| line.strip_prefix("pub let "));
        definitions.any(|rest| rest.trim_start_matches("rec ").split(' ').next() == Some(name))
    }
}

/// The kind of a type that the library's module of the same name declares.
pub fn special_kind(name: &str) -> Option<DataKind> {
    match name {
        "Map" => Some(DataKind::Map),
        "Set" => Some(DataKind::Set),
        "Regex" => Some(DataKind::Regex),
        _ => None,
    }
}
