//! Attributes that are unknown, out of place or at odds, and what `opaque` and `#[test]` refuse.

use super::{code, did_you_mean, listed, replace};
use crate::check::attributes::{ATTRIBUTES, Attribute, AttributeOption, SPELLINGS, Site};
use crate::diagnostic::{Diagnostic, suggest};
use crate::source::{Sources, Span};
use crate::syntax::ast::{self, Name, Text};

fn site_name(site: Site) -> &'static str {
    match site {
        Site::File => "a file",
        Site::Record => "a record",
        Site::Variant => "a variant type",
        Site::Alias => "an alias",
        Site::Field => "a field",
        Site::Constructor => "a constructor",
        Site::Let => "a `let`",
        Site::Extern => "an `extern`",
        Site::Import => "an `import`",
    }
}

fn options_at(attribute: &Attribute, site: Site) -> impl Iterator<Item = &'static str> {
    attribute
        .options
        .iter()
        .filter(move |option| option.sites.contains(&site))
        .map(|option| option.key)
}

pub fn unknown(attribute: &ast::Attribute, sources: &Sources) -> Diagnostic {
    let name = &attribute.name;
    let error = Diagnostic::error(name.span, format!("unknown attribute {}", code(&name.text)));
    let known = || ATTRIBUTES.iter().map(|known| known.name);
    if &*name.text == "serde" {
        return replace(error, "the shape of the JSON is set with `#[json(...)]`".into(), "json");
    }
    if let Some(meant) = suggest(&name.text, known()) {
        return did_you_mean(error, meant);
    }
    let contents =
        sources.text(Span { start: name.span.start, ..attribute.span }).trim_end_matches(']');
    let for_rust = code(&format!("#[rust({contents})]"));
    error.help(format!(
        "there are {}; to put this on a Rust type, write {for_rust}",
        listed(known())
    ))
}

/// For an attribute or one of its options.
pub fn misplaced(name: &Name, site: Site, allowed: &[Site]) -> Diagnostic {
    let error = Diagnostic::error(
        name.span,
        format!("{} does not apply to {}", code(&name.text), site_name(site)),
    );
    match (&*name.text, site) {
        ("rename_all", Site::File) => {
            error.help("write `rename_all_fields` or `rename_all_variants`")
        }
        ("rename_all_fields" | "rename_all_variants", Site::Record | Site::Variant) => {
            error.help("on a type, write `rename_all`; a payload's record has its own attributes")
        }
        _ => {
            let sites: Vec<&str> = allowed.iter().map(|&site| site_name(site)).collect();
            error.help(format!("it is for {}", sites.join(", or ")))
        }
    }
}

pub fn not_rust(attribute: &ast::Attribute) -> Diagnostic {
    Diagnostic::error(attribute.span, "`rust` takes Rust attributes, with commas between them")
        .help("write for instance `#[rust(derive(Default), non_exhaustive)]`")
}

pub fn no_options(written: &ast::Attribute, attribute: &Attribute, site: Site) -> Diagnostic {
    Diagnostic::error(written.span, format!("`{}` needs an option", attribute.name)).help(format!(
        "on {} it takes {}",
        site_name(site),
        listed(options_at(attribute, site))
    ))
}

pub fn unknown_option(key: &Name, attribute: &Attribute, site: Site) -> Diagnostic {
    let error = Diagnostic::error(
        key.span,
        format!("`{}` has no option {}", attribute.name, code(&key.text)),
    );
    let ours = match &*key.text {
        "skip_serializing_if" => Some("skip_none"),
        "should_panic" | "expected" => Some("fails"),
        _ => None,
    };
    match (ours, suggest(&key.text, options_at(attribute, site))) {
        (Some(ours), _) => error.help(format!("the nearest to it is `{ours}`")),
        (_, Some(meant)) => did_you_mean(error, meant),
        _ => error.help(format!(
            "on {} it takes {}",
            site_name(site),
            listed(options_at(attribute, site))
        )),
    }
}

pub fn wrong_value(key: &Name, option: &AttributeOption) -> Diagnostic {
    let name = option.key;
    match option.value {
        Some(example) => Diagnostic::error(key.span, format!("`{name}` needs a value"))
            .help(format!("write for instance `{name} = \"{example}\"`")),
        None => Diagnostic::error(key.span, format!("`{name}` takes no value"))
            .help(format!("write `{name}` alone")),
    }
}

pub fn given_twice(key: &Name, earlier: Span) -> Diagnostic {
    Diagnostic::error(key.span, format!("the option {} is given twice", code(&key.text)))
        .label(earlier, "it is first given here")
}

pub fn unknown_spelling(text: &Text) -> Diagnostic {
    let error = Diagnostic::error(text.span, format!("unknown spelling {}", code(&text.text)));
    let names = SPELLINGS.map(|(name, _)| name);
    match suggest(&text.text, names) {
        Some(meant) => did_you_mean(error, &format!("\"{meant}\"")),
        None => error.help(format!("there are {}", listed(names))),
    }
}

pub fn same_host_name(name: &Name, other: &Name, key: &str) -> Diagnostic {
    let (first, second, key) = (code(&other.text), code(&name.text), code(key));
    Diagnostic::error(name.span, format!("{first} and {second} would both be {key} in JSON"))
        .label(other.span, "this is the other one")
        .help("give one of them its own `#[json(rename = \"...\")]`")
}

pub fn tag_is_content(tag: &Text, content: &Text) -> Diagnostic {
    Diagnostic::error(content.span, format!("`tag` and `content` are both {}", code(&tag.text)))
        .help("they are two keys of one object, so they must differ")
}

pub fn content_without_tag(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`content` needs a `tag`")
        .help("write for instance `tag = \"kind\", content = \"data\"`")
}

pub fn external_with_tag(external: Span, other: Span) -> Diagnostic {
    Diagnostic::error(external, "`external` clashes with `tag` and `content`")
        .label(other, "an external variant has no such key")
        .help("keep one of the two forms")
}

const TAG_AMONG_FIELDS: &str = "`tag` alone puts this key among the payload's fields";

pub fn payload_is_no_record(constructor: &str, span: Span, tag: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        format!("{} must carry a record that is not opaque, or nothing", code(constructor)),
    )
    .label(tag, TAG_AMONG_FIELDS)
    .help("declare a record for it, or give this type `#[json(tag = \"...\", content = \"...\")]`")
}

pub fn field_is_tag(key: &str, constructor: Span, field: Span, tag: Span) -> Diagnostic {
    Diagnostic::error(
        constructor,
        format!("{} would be both this constructor's tag and a field", code(key)),
    )
    .label(field, "this is the field")
    .label(tag, TAG_AMONG_FIELDS)
    .help("rename one of them")
}

pub fn unfit_field(option: &Name, ty: &str) -> Diagnostic {
    let needed = match &*option.text {
        "default" => "a number, `bool`, `str`, `Option`, list, `Array`, `Map` or `Set`",
        "skip_none" => "an `Option`",
        "object" => "a `Map` with `str` keys, which may be inside `Option`s and lists",
        _ => "an `int`, which may be inside `Option`s and lists",
    };
    Diagnostic::error(
        option.span,
        format!("{} does not apply to a field of type `{ty}`", code(&option.text)),
    )
    .help(format!("it is for {needed}"))
}

pub fn json_of_opaque(option: Span, ty: &Name) -> Diagnostic {
    Diagnostic::error(option, format!("{} is opaque, so it has no JSON", code(&ty.text)))
        .help("the host gets a handle: remove the option, or remove `opaque`")
}

pub fn opaque_alias(name: &Name) -> Diagnostic {
    Diagnostic::error(name.span, "an alias cannot be `opaque`").help(format!(
        "give it a constructor to hide: `pub opaque type {0} = | {0} ...`",
        name.text
    ))
}

pub fn unnamed_test(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a test needs a plain name")
        .help("write `#[test] let name <- condition`")
}

pub fn public_test(name: &Name) -> Diagnostic {
    Diagnostic::error(name.span, "a test cannot be `pub`")
        .help("no output holds a test: delete `pub`")
}

pub fn recursive_test(name: &Name) -> Diagnostic {
    Diagnostic::error(name.span, "a test cannot be recursive")
        .help("define the function with a `let rec` of its own, and call it in the test")
}

pub fn test_is_function(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this test is a function that is never called, so it cannot fail")
        .help("give it its missing arguments, or write them as parameters of the test")
}
