//! Which attributes there are, where each may stand, and reading those that are written.

use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};

pub use super::spelling::SPELLINGS;
use crate::check::Checker;
use crate::check::errors::attributes as messages;
use crate::syntax::ast::{self, Definition, Text};

/// What an attribute stands before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    /// `#![...]`.
    File,
    Record,
    Variant,
    Alias,
    Field,
    Constructor,
    Let,
    Extern,
    Import,
}

#[derive(Debug)]
pub struct Attribute {
    pub name: &'static str,
    pub sites: &'static [Site],
    pub options: &'static [AttributeOption],
    pub doc: &'static str,
}

#[derive(Debug)]
pub struct AttributeOption {
    pub key: &'static str,
    pub sites: &'static [Site],
    /// An example of its text, if it takes one.
    pub value: Option<&'static str>,
    pub doc: &'static str,
}

const fn option(
    key: &'static str,
    value: Option<&'static str>,
    sites: &'static [Site],
    doc: &'static str,
) -> AttributeOption {
    AttributeOption { key, sites, value, doc }
}

#[rustfmt::skip]
pub const ATTRIBUTES: &[Attribute] = {
    use Site::{Constructor, Field, File, Let, Record, Variant};
    const SPELLING: Option<&str> = Some("camelCase");
    &[
        Attribute {
            name: "json",
            sites: &[File, Record, Variant, Field, Constructor],
            doc: "Sets the shape of a type in JSON and in JavaScript.",
            options: &[
                option("rename_all", SPELLING, &[Record, Variant], "Respells all fields or constructors."),
                option("rename_all_fields", SPELLING, &[File], "Respells the fields of the file's records."),
                option("rename_all_variants", SPELLING, &[File], "Respells the constructors of the file's variants."),
                option("external", None, &[File, Variant], "A constructor is its name, or an object with that one key."),
                option("tag", Some("type"), &[File, Variant], "The key that holds the constructor's name."),
                option("content", Some("data"), &[File, Variant], "With `tag`, the key that holds the payload."),
                option("deny_unknown_fields", None, &[Record], "A key that is no field is an error."),
                option("rename", Some("name"), &[Field, Constructor], "The name that the host sees."),
                option("default", None, &[Field], "If absent, the field is zero, `false` or empty."),
                option("skip_none", None, &[Field], "`None` is left out."),
                option("object", None, &[Field], "A `Map` with `str` keys is an object."),
                option("string", None, &[Field], "An `int` is decimal text."),
            ],
        },
        Attribute {
            name: "rust",
            sites: &[Record, Variant, Field, Constructor],
            doc: "Puts its contents on the Rust type, field or variant as attributes.",
            options: &[],
        },
        Attribute {
            name: "test",
            sites: &[Let],
            doc: "A test: a `bool` that must be true. With parameters, it runs on generated values.",
            options: &[option("fails", Some("division by zero"), &[Let], "The failure that the test must end in.")],
        },
    ]
};

pub fn is_test(definition: &Definition) -> bool {
    definition.attributes.iter().any(|attribute| &*attribute.name.text == "test")
}

/// What the attributes at one site say, without what was wrong in them.
#[derive(Default)]
pub(in crate::check) struct Given<'t> {
    pub options: Vec<&'t ast::AttributeOption>,
    /// The contents of each attribute for Rust.
    pub rust: Vec<Rc<str>>,
}

impl<'t> Given<'t> {
    pub fn get(&self, key: &str) -> Option<&'t ast::AttributeOption> {
        self.options.iter().copied().find(|option| &*option.key.text == key)
    }

    pub fn text(&self, key: &str) -> Option<&'t Text> {
        self.get(key)?.value.as_ref()
    }
}

impl Checker<'_> {
    pub(in crate::check) fn read_attributes<'t>(
        &mut self,
        attributes: &'t [ast::Attribute],
        site: Site,
    ) -> Given<'t> {
        let mut given = Given::default();
        for written in attributes.iter().filter(|written| !written.name.text.is_empty()) {
            match ATTRIBUTES.iter().find(|known| known.name == &*written.name.text) {
                None => self.error(|checker| messages::unknown(written, checker.sources)),
                Some(known) if !known.sites.contains(&site) => {
                    self.error(|_| messages::misplaced(&written.name, site, known.sites));
                }
                Some(known) if known.name == "rust" => {
                    match written.rust.as_ref().and_then(rust_attributes) {
                        Some(contents) => given.rust.extend(contents),
                        None => self.error(|_| messages::not_rust(written)),
                    }
                }
                Some(known) if known.name == "json" && written.options.is_empty() => {
                    self.error(|_| messages::no_options(written, known, site));
                }
                Some(known) => {
                    for option in &written.options {
                        self.read_option(option, known, site, &mut given);
                    }
                }
            }
        }
        given
    }

    fn read_option<'t>(
        &mut self,
        written: &'t ast::AttributeOption,
        attribute: &Attribute,
        site: Site,
        given: &mut Given<'t>,
    ) {
        let key = &written.key;
        let Some(known) = attribute.options.iter().find(|known| known.key == &*key.text) else {
            return self.error(|_| messages::unknown_option(key, attribute, site));
        };
        if !known.sites.contains(&site) {
            self.error(|_| messages::misplaced(key, site, known.sites));
        } else if known.value.is_some() != written.value.is_some() {
            self.error(|_| messages::wrong_value(key, known));
        } else if let Some(earlier) = given.get(known.key) {
            self.error(|_| messages::given_twice(key, earlier.key.span));
        } else {
            given.options.push(written);
        }
    }
}

/// `derive(Default), non_exhaustive` as its two attributes, whose insides are rustc's to judge.
/// None unless there is one or more, and each starts as a path does.
fn rust_attributes(contents: &Text) -> Option<Vec<Rc<str>>> {
    let trees: Vec<TokenTree> = contents.text.parse::<TokenStream>().ok()?.into_iter().collect();
    let is =
        |tree: &TokenTree, mark| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark);
    let trees = match trees.split_last()? {
        (last, rest) if is(last, ',') => rest,
        _ => &trees,
    };
    let text = |attribute: &[TokenTree]| {
        attribute.first().filter(|first| matches!(first, TokenTree::Ident(_)) || is(first, ':'))?;
        Some(TokenStream::from_iter(attribute.iter().cloned()).to_string().into())
    };
    trees.split(|tree| is(tree, ',')).map(text).collect()
}
