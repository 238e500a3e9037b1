//! Makes generated code find the runtime in a crate that has renamed that dependency.
//!
//! A procedural macro has no `$crate`. But it runs inside rustc, which Cargo has told the name:
//! `--extern rules=target/debug/deps/liblambdascript-1f2e.rlib`. Reading `Cargo.toml` instead would
//! take a TOML parser, and Cargo's rules for workspaces and targets.

use std::env;
use std::path::Path;

use proc_macro2::{Group, TokenStream, TokenTree};
use transpile::deep::deep;
use transpile::rust::identifier;

/// The name of the runtime's library, by which generated code knows it.
const LIBRARY: &str = "lambdascript";

/// `code`, with each path that starts `::lambdascript` leading to the runtime.
pub fn renamed(code: TokenStream) -> TokenStream {
    match given_name() {
        Some(name) => replace(code, &name),
        None => code,
    }
}

/// The name that the crate has for the runtime, unless that is the library's own.
fn given_name() -> Option<String> {
    let arguments = env::args_os().filter_map(|argument| argument.into_string().ok());
    let names: Vec<_> = arguments.filter_map(|argument| name_of_runtime(&argument)).collect();
    names.first().filter(|_| names.iter().all(|name| name != LIBRARY)).cloned()
}

/// The `NAME` of an argument `NAME=PATH` whose path is that of the runtime.
fn name_of_runtime(argument: &str) -> Option<String> {
    let (name, path) = argument.trim_start_matches("--extern=").split_once('=')?;
    let library = Path::new(path).file_stem()?.to_str()?.strip_prefix("lib")?.split('-').next()?;
    // Cargo may put options in front of the name, as in `priv:rules`.
    (library == LIBRARY).then(|| name.rsplit(':').next().unwrap_or(name).to_owned())
}

fn replace(code: TokenStream, name: &str) -> TokenStream {
    let mut tokens: Vec<TokenTree> = code.into_iter().collect();
    for index in 0..tokens.len() {
        let is_separator = |at: Option<usize>| {
            let is_colon =
                |it: &TokenTree| matches!(it, TokenTree::Punct(it) if it.as_char() == ':');
            at.and_then(|at| tokens.get(at..at + 2)).is_some_and(|pair| pair.iter().all(is_colon))
        };
        let mut new: TokenTree = match &tokens[index] {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), deep(|| replace(group.stream(), name))).into()
            }
            TokenTree::Ident(word)
                if word == LIBRARY
                    && is_separator(index.checked_sub(2))
                    && is_separator(Some(index + 1)) =>
            {
                identifier(name).into()
            }
            _ => continue,
        };
        new.set_span(tokens[index].span());
        tokens[index] = new;
    }
    tokens.into_iter().collect()
}
