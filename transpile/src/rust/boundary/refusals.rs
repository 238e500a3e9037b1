//! Signatures and types that Rust cannot have.

use rustc_hash::FxHashMap;

use super::identifier;
use super::survey::{Mention, Survey, mentions, rust_attributes};
use crate::diagnostic::Diagnostic;
use crate::ir::Program;
use crate::source::Span;
use crate::types::{Data, DataKind, TypeKind};

/// The standard library implements its traits for tuples up to this length.
const LONGEST_TUPLE: usize = 12;

impl Survey<'_> {
    pub fn refusals(&self, program: &Program) -> Vec<Diagnostic> {
        let mut refusals: Vec<_> =
            mentions(program).iter().filter_map(|it| self.refusal(it, false)).collect();
        for &id in &self.visible {
            let (name, Some(span)) = (&*self.types.data[id].name, self.types.data[id].span) else {
                continue;
            };
            refusals.extend(unreadable_attributes(&self.types.data[id], span));
            refusals.extend(derived_for_handle(&self.types.data[id], span));
            refusals.extend(
                self.fields(id).filter_map(|ty| self.refusal(&Mention { ty, name, span }, true)),
            );
        }
        refusals.dedup();
        refusals.extend(self.name_clashes(program));
        refusals
    }

    /// A field needs the traits of its owner.
    fn refusal(&self, &Mention { ty, name, span }: &Mention, is_field: bool) -> Option<Diagnostic> {
        let mut keys = Vec::new();
        for kind in self.written([ty], |_| true) {
            let TypeKind::Data(id, arguments) = kind else { continue };
            if self.types.data[*id].kind == DataKind::Regex {
                return Some(regex(span, name));
            }
            let held = self.held(*id, arguments).into_iter();
            keys.extend(held.filter_map(|(argument, is_key)| is_key.then_some(argument)));
        }
        let in_keys = self.contents(keys.iter().copied());
        if in_keys.floats || in_keys.functions {
            return Some(unordered_key(span, name, "floats and functions"));
        }
        if in_keys.handles {
            return Some(unordered_key(span, name, "opaque types"));
        }
        let with_traits = keys.into_iter().chain(is_field.then_some(ty));
        self.written(with_traits, |_| true).into_iter().find_map(|kind| {
            let TypeKind::Vector(parts) = kind else { return None };
            (parts.len() > LONGEST_TUPLE).then(|| long_vector(span, name, parts.len()))
        })
    }

    /// `self` becomes `self_`, which the source may also have.
    fn name_clashes(&self, program: &Program) -> Vec<Diagnostic> {
        let mut scopes: Vec<Vec<(&str, Span)>> =
            vec![program.exports.iter().map(|export| (&*export.name, export.span)).collect()];
        for data in self.visible.iter().map(|&id| &self.types.data[id]).filter(|it| !it.host.opaque)
        {
            let fields = data.constructors.iter().flat_map(|constructor| &constructor.fields);
            let members = data.constructors.iter().map(|constructor| &*constructor.name);
            let members = members.chain(fields.filter_map(|field| field.name.as_deref()));
            scopes.push(members.filter_map(|name| Some((name, data.span?))).collect());
        }
        let mut clashes = Vec::new();
        for scope in scopes {
            let mut taken = FxHashMap::default();
            for (name, span) in scope {
                let rust = identifier(name).to_string();
                if let Some(first) = taken.insert((span.file, rust.clone()), name) {
                    clashes.push(same_rust_name(span, first, name, &rust));
                }
            }
        }
        clashes
    }
}

/// The contents of `#[rust(...)]` that do not have the form of a Rust attribute.
fn unreadable_attributes(data: &Data, span: Span) -> impl Iterator<Item = Diagnostic> {
    rust_attributes(data).filter(|text| syn::parse_str::<syn::Meta>(text).is_err()).map(
        move |text| {
            Diagnostic::error(span, format!("`#[{text}]` is not a Rust attribute"))
                .help("write what Rust has between `#[` and `]`, as in `#[rust(derive(Default))]`")
        },
    )
}

/// A standard trait that would have to look inside an opaque type.
fn derived_for_handle(data: &Data, span: Span) -> Option<Diagnostic> {
    const LOOKING_INSIDE: [&str; 9] = [
        "Copy",
        "Default",
        "PartialEq",
        "Eq",
        "PartialOrd",
        "Ord",
        "Hash",
        "Serialize",
        "Deserialize",
    ];
    let lists =
        data.host.rust_attributes.iter().filter(|it| data.host.opaque && it.starts_with("derive"));
    let mut words = lists.flat_map(|list| list.split(|it: char| !it.is_alphanumeric()));
    let name = words.find(|word| LOOKING_INSIDE.contains(word))?;
    let message = format!("`{}` is opaque, so Rust can't derive `{name}` for it", data.name);
    Some(
        Diagnostic::error(span, message)
            .help("export a function that does this, or remove `opaque`"),
    )
}

fn regex(span: Span, name: &str) -> Diagnostic {
    Diagnostic::error(span, format!("`{name}` can't cross into Rust: it holds a `Regex`")).help(
        "export a function that uses the pattern, or keep the pattern inside a `pub opaque type`",
    )
}

fn unordered_key(span: Span, name: &str, culprits: &str) -> Diagnostic {
    let message = format!(
        "`{name}` can't cross into Rust: the keys of a `BTreeMap` or `BTreeSet` need a total \
         order, which {culprits} lack"
    );
    Diagnostic::error(span, message)
        .help("pass a list instead, with `Map.to_list` and `Map.from_list` or their `Set` twins")
}

fn long_vector(span: Span, name: &str, length: usize) -> Diagnostic {
    let message = format!(
        "`{name}` can't cross into Rust: it holds a vector of {length} values, and Rust compares \
         and prints tuples of at most {LONGEST_TUPLE}"
    );
    Diagnostic::error(span, message).help("declare a record for these values")
}

fn same_rust_name(span: Span, first: &str, second: &str, rust: &str) -> Diagnostic {
    Diagnostic::error(span, format!("`{first}` and `{second}` would both be `{rust}` in Rust"))
        .help("rename one of them")
}
