//! The table of helpers, read once from the JavaScript files beside this one.
//!
//! A helper is a top-level `export` whose name starts with `$`, as no other name there does. Tags in
//! its doc comment say what the compiler must know about it:
//!
//! | Tag | Meaning |
//! | --- | --- |
//! | `@highText` | It can bring in a string that is not [`super::is_low_text`]. |
//! | `@lowText` | It makes strings from numbers, but only low ones. |
//! | `@forLowText $other` | `$other` takes its place in a program whose strings are all low. |
//!
//! `tests/web/helpers.test.mjs` checks that every helper that the compiler names is defined.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::index::{Table, id};

/// Helpers are written out in this order, so a constant may use only those before it.
const FILES: &[&str] = &[
    include_str!("failures.js"),
    include_str!("integers.js"),
    include_str!("values.js"),
    include_str!("floats/tables.js"),
    include_str!("floats/pair.js"),
    include_str!("floats/powers.js"),
    include_str!("floats/waves.js"),
    include_str!("floats/angles.js"),
    include_str!("floats/fixed.js"),
    include_str!("decimals.js"),
    include_str!("dates.js"),
    include_str!("arrays.js"),
    include_str!("strings.js"),
    include_str!("measured.js"),
    include_str!("regex.js"),
    include_str!("depth.js"),
    include_str!("boundary.js"),
    include_str!("containers.js"),
    include_str!("handles.js"),
];

id!(Helper);

pub struct Description {
    pub name: &'static str,
    /// From its keyword to the next `export`.
    pub source: &'static str,
    pub makes_high_text: bool,
    pub for_low_text: Option<&'static str>,
}

struct Index {
    descriptions: Table<Helper, Description>,
    by_name: FxHashMap<&'static str, Helper>,
}

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let descriptions: Table<Helper, _> = FILES.iter().flat_map(|file| describe(file)).collect();
    let by_name = descriptions.iter().map(|(helper, it)| (it.name, helper)).collect();
    Index { descriptions, by_name }
});

impl Helper {
    pub fn find(name: &str) -> Option<Helper> {
        INDEX.by_name.get(name).copied()
    }

    pub fn named(name: &str) -> Helper {
        Helper::find(name).unwrap_or_else(|| panic!("no file of helpers defines `{name}`"))
    }

    pub fn description(self) -> &'static Description {
        &INDEX.descriptions[self]
    }
}

fn describe(file: &'static str) -> impl Iterator<Item = Description> {
    let pieces = || file.split("\nexport ");
    pieces().zip(pieces().skip(1)).map(|(before, source)| {
        let doc = before.strip_suffix("*/").and_then(|text| text.rsplit("/**").next());
        let from_tag = |tag| doc.unwrap_or("").split_whitespace().skip_while(move |&it| it != tag);
        Description {
            name: source.split([' ', '(']).nth(1).expect("a name follows the keyword"),
            source,
            makes_high_text: from_tag("@highText").next().is_some(),
            for_low_text: from_tag("@forLowText").nth(1),
        }
    })
}
