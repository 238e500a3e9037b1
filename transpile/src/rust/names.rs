//! Source names as Rust identifiers. This is the one place that escapes them.

use std::fmt::Write;

use proc_macro2::{Ident, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// Reserved in some edition, and allowed after `r#`.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// Not identifiers, even after `r#`.
const PATH_KEYWORDS: &[&str] = &["_", "crate", "self", "Self", "super"];

/// A name that the host sees: as the source has it, wherever Rust allows that.
pub(super) fn escape(name: &str) -> Ident {
    let mut text: String = name
        .chars()
        .map(|letter| if unicode_ident::is_xid_continue(letter) { letter } else { '_' })
        .collect();
    if !text.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first)) {
        text.insert(0, '_');
    }
    if KEYWORDS.contains(&&*text) {
        return Ident::new_raw(&text, Span::call_site());
    }
    if PATH_KEYWORDS.contains(&&*text) {
        text.push('_');
    }
    Ident::new(&text, Span::call_site())
}

/// Values start with a small letter and types with a capital, so a local is never read as a pattern.
#[derive(Clone, Copy)]
pub(super) enum Case {
    Lower,
    Upper,
}

/// Hands out private names, each different from all those that are still in use.
#[derive(Clone, Default)]
pub(super) struct Names {
    taken: FxHashSet<String>,
    /// How many names have been tried for each stem, so that the next is found at once.
    tried: FxHashMap<String, u32>,
    /// Each name in use with its stem, and the stem's count before it.
    history: Vec<(String, String, u32)>,
}

impl Names {
    pub fn reserving(names: &[&str]) -> Self {
        Names { taken: names.iter().map(|&name| name.into()).collect(), ..Names::default() }
    }

    pub fn reserve(&mut self, name: &Ident) {
        self.taken.insert(name.to_string());
    }

    pub fn fresh(&mut self, wanted: &str, case: Case) -> Ident {
        let stem = stem(wanted, case);
        let tried = self.tried.entry(stem.clone()).or_default();
        let before = *tried;
        loop {
            *tried += 1;
            let name = match (*tried, case) {
                (1, _) => stem.clone(),
                (number, Case::Lower) => format!("{}_{number}", stem.trim_end_matches('_')),
                (number, Case::Upper) => format!("{stem}{number}"),
            };
            if self.taken.insert(name.clone()) {
                let ident = Ident::new(&name, Span::call_site());
                self.history.push((name, stem, before));
                return ident;
            }
        }
    }

    /// Marks the start of a scope, for [`Names::release`].
    pub fn mark(&self) -> usize {
        self.history.len()
    }

    /// Frees the names handed out since `mark`.
    pub fn release(&mut self, mark: usize) {
        for (name, stem, tried) in self.history.drain(mark..).rev() {
            self.taken.remove(&name);
            self.tried.insert(stem, tried);
        }
    }
}

/// Letters beyond Latin-1 are spelled by number: rustc normalises some of them, and warns of others
/// with lints that only a whole crate can turn off.
fn stem(wanted: &str, case: Case) -> String {
    let mut stem = String::new();
    for letter in wanted.chars() {
        match letter {
            'a'..='z' | 'A'..='Z' | '0'..='9' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ' => {
                stem.push(letter);
            }
            _ if letter.is_ascii() => stem.push('_'),
            _ => write!(stem, "u{:x}", u32::from(letter)).expect("a string takes any text"),
        }
    }
    let mut stem = stem.trim_start_matches(|first: char| !first.is_alphabetic()).to_owned();
    if stem.is_empty() {
        stem.push_str("value");
    }
    let is_capital = stem.starts_with(char::is_uppercase);
    match (stem.get_mut(..1), case) {
        (Some(first), Case::Lower) => first.make_ascii_lowercase(),
        (Some(first), Case::Upper) => first.make_ascii_uppercase(),
        (None, Case::Lower) if is_capital => stem.insert(0, '_'),
        (None, Case::Upper) if !is_capital => stem.insert(0, 'T'),
        (None, _) => {}
    }
    if KEYWORDS.contains(&&*stem) || PATH_KEYWORDS.contains(&&*stem) {
        stem.push('_');
    }
    stem
}
