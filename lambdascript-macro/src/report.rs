//! Diagnostics as rustc's own errors and warnings, at the tokens that they are about.

use std::fmt::Write;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use transpile::diagnostic::Diagnostic;
use transpile::source::{self, FileId, Sources};

use crate::tokens::Text;

/// The longest part of a source line that a message quotes on each side of its mark.
const CONTEXT: usize = 60;

pub struct Report<'a> {
    pub sources: &'a Sources,
    /// The file that was made from the macro's tokens, if there is one.
    pub inline: Option<(FileId, &'a Text)>,
    /// rustc cannot point into a file on disk, so it marks the token that names that root, or the first.
    pub roots: &'a [(FileId, Span)],
}

impl Report<'_> {
    /// One macro call that raises every error, and may stand as an item or as an expression.
    pub fn errors(&self, diagnostics: &[Diagnostic]) -> TokenStream {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let errors = errors.map(|error| compile_error(self.spans(error), &self.message(error)));
        // The outer call expands its argument first, and says nothing more once that has failed.
        quote!(::core::compile_error! { ::core::concat!(#(#errors),*) })
    }

    /// Items that raise the warnings. On stable Rust a macro can warn only by using something
    /// deprecated.
    pub fn warnings(&self, diagnostics: &[Diagnostic]) -> TokenStream {
        let warn = |warning: &Diagnostic| {
            let message = self.message(warning);
            let place = Span::call_site().located_at(self.spans(warning).0);
            let name = quote_spanned!(place=> lambdascript_warning);
            quote! {
                const _: () = {
                    #[deprecated = #message]
                    const fn lambdascript_warning() {}
                    #name();
                };
            }
        };
        diagnostics.iter().filter(|warning| !warning.is_lint).map(warn).collect()
    }

    fn tokens(&self, span: source::Span) -> Option<(Span, Span)> {
        let (_, text) = self.inline.filter(|(file, _)| *file == span.file)?;
        Some(text.spans(span.start..span.end))
    }

    fn spans(&self, diagnostic: &Diagnostic) -> (Span, Span) {
        let root = self.roots.iter().find(|(file, _)| *file == diagnostic.span.file);
        let &(_, path) = root.unwrap_or(&self.roots[0]);
        self.tokens(diagnostic.span).unwrap_or((path, path))
    }

    fn message(&self, diagnostic: &Diagnostic) -> String {
        let mut message = diagnostic.message.clone();
        if self.tokens(diagnostic.span).is_none() {
            message += &self.excerpt(diagnostic.span);
        }
        for (span, label) in &diagnostic.labels {
            let _ = write!(message, "\nnote: {label}");
            if *span != diagnostic.span {
                let _ = write!(message, " ({})", self.sources.locate(*span));
            }
        }
        if let Some(help) = &diagnostic.help {
            let _ = write!(message, "\nhelp: {help}");
        }
        message
    }

    /// The position of `span`, and its line with the place marked.
    fn excerpt(&self, span: source::Span) -> String {
        let (before, after) = self.sources.files[span.file].text.split_at(span.start as usize);
        let in_line = |character: &char| *character != '\n';
        let before: Vec<char> = before.chars().rev().take_while(in_line).take(CONTEXT).collect();
        let after: Vec<char> = after.chars().take_while(in_line).take(CONTEXT).collect();
        let width = self.sources.text(span).chars().take(after.len()).count().max(1);
        let line: String = before.iter().rev().chain(&after).collect();
        let (indent, mark) = (" ".repeat(before.len()), "^".repeat(width));
        let place = self.sources.locate(span);
        format!("\n --> {place}\n  | {}\n  | {indent}{mark}", line.replace('\t', " "))
    }
}

/// rustc marks a macro call from its first token to its last, which joins the two spans.
pub fn compile_error((first, last): (Span, Span), message: &str) -> TokenStream {
    let name = quote_spanned!(first=> ::core::compile_error!);
    let argument = quote_spanned!(last=> { #message });
    quote!(#name #argument)
}
