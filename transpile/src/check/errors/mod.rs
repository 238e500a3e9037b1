//! The wording of the checker's errors and warnings: one small function for each.

pub mod attributes;
mod coverage;
mod foreign;
mod hints;
pub mod lints;
mod mismatch;
mod names;
mod records;

pub use self::records::{field_named_twice, no_fields};
use crate::check::Checker;
use crate::check::declarations::MemberId;
use crate::check::infer::terms::{SIZE_LIMIT, Term};
use crate::check::names::scope::Bound;
use crate::diagnostic::{Diagnostic, abridge};
use crate::source::Span;
use crate::syntax::ast::Name;

/// The most items that a message lists.
const LIST_LIMIT: usize = 8;

/// `text` as code, shortened if it is long.
fn code(text: &str) -> String {
    format!("`{}`", abridge(text))
}

/// "`a`, `b` and `c`".
fn listed<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> =
        items.by_ref().take(LIST_LIMIT).map(|it| code(it.as_ref())).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// "no arguments", "1 argument", "2 arguments".
fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// Offers `replacement` for the text at the diagnostic's own place.
fn replace(diagnostic: Diagnostic, help: String, replacement: &str) -> Diagnostic {
    let span = diagnostic.span;
    diagnostic.help(help).fix(format!("Change to {}", code(replacement)), span, replacement)
}

fn did_you_mean(diagnostic: Diagnostic, meant: &str) -> Diagnostic {
    replace(diagnostic, format!("did you mean {}?", code(meant)), meant)
}

pub fn defined_twice(kind: &str, name: &Name, earlier: Span) -> Diagnostic {
    Diagnostic::error(name.span, format!("the {kind} {} is defined twice", code(&name.text)))
        .label(earlier, "it is first defined here")
        .help("rename one of them")
}

pub fn published_twice(name: &str, span: Span, earlier: Span) -> Diagnostic {
    Diagnostic::warning(span, format!("{} is `pub` twice, and only this one is seen", code(name)))
        .label(earlier, "this one is hidden")
}

pub fn bound_twice(name: &Name, rightmost: Span) -> Diagnostic {
    Diagnostic::warning(name.span, format!("{} is bound twice in this pattern", code(&name.text)))
        .label(rightmost, "the rightmost one wins")
        .help("write `_` for a part that is not used; to require equal parts, use a guard")
}

pub fn alternative_lacks(variable: &Bound, alternative: Span) -> Diagnostic {
    let name = code(&variable.name);
    Diagnostic::error(alternative, format!("this alternative does not bind {name}"))
        .label(variable.span, "another one binds it here")
        .help("alternatives must bind the same names: write `_`, or two arms")
}

pub fn value_uses_itself(variable: &Bound, span: Span) -> Diagnostic {
    let name = code(&variable.name);
    Diagnostic::error(span, format!("{name} is needed for its own value"))
        .label(variable.span, "it is not a function, so `rec` does not let it use itself")
        .help("only a function can be recursive: give it a parameter, or start its value with `fn`")
}

pub fn no_host(name: &Name, is_in_macro: bool, span: Span) -> Diagnostic {
    let written = code(&format!("#{}", name.text));
    if is_in_macro {
        Diagnostic::error(span, format!("definitions cannot use the Rust variable {written}"))
            .help("they become Rust items, which capture nothing: make it a parameter")
    } else {
        Diagnostic::error(span, format!("{written} names a Rust variable, and there is none here"))
            .help("`#name` is for an expression inside `lambdascript!`")
    }
}

pub fn unknown_type_variable(variable: &Name, ty: &Name) -> Diagnostic {
    let (name, owner) = (code(&variable.text), code(&ty.text));
    Diagnostic::error(variable.span, format!("{name} is not a parameter of {owner}")).help(format!(
        "declare it after the type's name: `type {} {} = ...`",
        ty.text, variable.text
    ))
}

pub fn polymorphic_extern(variable: &Name) -> Diagnostic {
    let message = format!("an `extern` cannot have the type variable {}", code(&variable.text));
    Diagnostic::error(variable.span, message)
        .help("the host supplies one function: declare an `extern` for each type that you need")
}

pub fn extern_differs(name: &Name, earlier: Span) -> Diagnostic {
    let message = format!("the extern {} is declared with two types", code(&name.text));
    Diagnostic::error(name.span, message).label(earlier, "this is the other declaration")
}

pub fn type_argument_count(name: &Name, (wanted, given): (usize, usize), span: Span) -> Diagnostic {
    let (text, takes) = (code(&name.text), counted(wanted, "type argument"));
    let error = Diagnostic::error(span, format!("{text} takes {takes}, but has {given} here"));
    if given > wanted {
        return error;
    }
    let example = format!("{}{}", name.text, " int".repeat(wanted.min(LIST_LIMIT)));
    error
        .help(format!("write for instance `{example}`, in parentheses if it is itself an argument"))
}

pub fn recursive_alias(name: &Name) -> Diagnostic {
    Diagnostic::error(name.span, format!("the alias {} contains itself", code(&name.text))).help(
        format!("only a variant or a record can be recursive: `type {0} = | {0} (...)`", name.text),
    )
}

pub fn type_too_large(span: Span) -> Diagnostic {
    let thousands = SIZE_LIMIT / 1000;
    Diagnostic::error(span, format!("this type is over the limit of {thousands},000 nodes"))
        .help("a declared type counts as one node: use a record, a variant or a list")
}

pub fn types_too_large(span: Span) -> Diagnostic {
    let thousands = SIZE_LIMIT / 1000;
    Diagnostic::error(span, "the types of this program are too large in total").help(format!(
        "it makes many copies of types that are near the limit of {thousands},000 nodes"
    ))
}

impl Checker<'_> {
    pub fn changed_arguments(&self, member: MemberId, ty: Term) -> Diagnostic {
        let owner = &self.known.types.data[member.data];
        let span = self.member_of(member).span.expect("a built-in type keeps its arguments");
        let mut printer = self.printer();
        let (own, changed) =
            (printer.brief(self.known.declared[member.data].ty), printer.brief(ty));
        let message = format!("the recursive type {} changes its own arguments", code(&owner.name));
        Diagnostic::error(span, message)
            .label(span, format!("inside `{own}`, this has `{changed}`"))
            .help("a type that refers to itself must pass on its parameters as they are")
    }

    pub fn wrong_payload(&self, constructor: MemberId, span: Span) -> Diagnostic {
        let member = self.member_of(constructor);
        let name = code(&member.name);
        let Some(payload) = member.ty else {
            let error = Diagnostic::error(span, format!("the constructor {name} carries no value"));
            return error.help(format!("write {name} alone"));
        };
        let payload = self.printer().brief(payload);
        Diagnostic::error(
            span,
            format!("the constructor {name} carries a value, of type `{payload}`"),
        )
        .help(format!("match it too, as in `{0} _`; as a parameter, write `({0} _)`", member.name))
    }

    pub fn curried_constructor(&self, name: Span, count: usize, span: Span) -> Diagnostic {
        let name = abridge(self.sources.text(name));
        Diagnostic::error(span, format!("`{name}` carries one vector, not {count} arguments"))
            .help(format!("write its parts in parentheses, with commas: `{name} (a, b, ...)`"))
    }

    /// The source at `span` as code, if it is short enough to quote in a sentence.
    fn quoted(&self, span: Span) -> Option<String> {
        let text =
            self.sources.files[span.file].text.get(span.start as usize..span.end as usize)?;
        (!text.is_empty() && text.len() <= 30 && !text.contains('\n')).then(|| format!("`{text}`"))
    }
}

pub fn too_many_ways(span: Span, limit: usize) -> Diagnostic {
    let message = format!("the guard could be tried in more than {limit} ways with this pattern");
    Diagnostic::error(span, message).help(
        "each choice among alternatives that overlap and bind names is one way: match some in an inner `switch`",
    )
}
