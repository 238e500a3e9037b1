//! One macro call, from its input to its output.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Ident, LitStr, Token};
use transpile::diagnostic::Diagnostic;
use transpile::driver::{self, Language, Loader};
use transpile::optimise::Passes;
use transpile::rust::{self, MacroCall};
use transpile::source::{self, FileId, Sources};
use transpile::syntax::{self, ast};

use crate::files::Files;
use crate::report::{Report, compile_error};
use crate::tests::{self, Build};
use crate::tokens::Text;
use crate::{runtime, stubs};

pub fn inline(input: TokenStream, build: Build) -> TokenStream {
    let text = match Text::new(input.clone()) {
        Ok(text) => text,
        Err(error) => return wrong_call(&error),
    };
    let mut sources = Sources::default();
    let root = sources.add("lambdascript!", &text.text);
    if build == Build::Unknown && tests::any_in(&sources, root) {
        return runtime::renamed(tests::for_each_build("inline", &input));
    }
    sources.files[root].origins = text.origins();
    let tokens = text.tokens.iter().map(|token| {
        (source::Span { file: root, start: token.bytes.start, end: token.bytes.end }, token.span)
    });
    let call = MacroCall { host_variables: text.host_variables.clone(), tokens: tokens.collect() };
    let options =
        driver::Options { embedded: true, tests: build == Build::Tests, ..Default::default() };
    let roots = vec![(root, Span::call_site())];
    Compilation { sources, roots, files: Files::new(), options }.expand(call, Some(&text))
}

pub fn include(input: TokenStream, build: Build) -> TokenStream {
    let (paths, language) = match arguments.parse2(input.clone()) {
        Ok(arguments) => arguments,
        Err(error) => return wrong_call(&error),
    };
    let (mut files, mut sources, mut roots) = (Files::new(), Sources::default(), Vec::new());
    for path in &paths {
        let name = files.resolve("", &path.value());
        match files.read(&name) {
            Ok(text) => roots.push((sources.add(&name, &text), path.span())),
            Err(reason) => {
                let message = format!(
                    "can't read `{name}`: {reason}\nnote: the path is relative to the package's `Cargo.toml`"
                );
                return wrong_call(&syn::Error::new(path.span(), message));
            }
        }
    }
    if build == Build::Unknown && roots.iter().any(|&(root, _)| tests::any_in(&sources, root)) {
        return runtime::renamed(tests::for_each_build("include", &input));
    }
    let options = driver::Options { language, tests: build == Build::Tests, ..Default::default() };
    Compilation { sources, roots, files, options }.expand(MacroCall::default(), None)
}

/// One `"path"` or more, and for Core Jam any of its modes.
fn arguments(input: ParseStream) -> syn::Result<(Vec<LitStr>, Language)> {
    let expected = "expected a path in quotes, as in `include_lambdascript!(\"rules.ls\")`";
    let mut paths: Vec<LitStr> = Vec::new();
    while paths.is_empty() || input.peek(LitStr) {
        paths.push(input.parse().map_err(|error| syn::Error::new(error.span(), expected))?);
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    // Of several files, the driver refuses those in another language.
    let mut language = match &paths[..] {
        [only] => Language::of_file(&only.value()),
        _ => Language::LambdaScript,
    };
    for mode in Punctuated::<Ident, Token![,]>::parse_terminated(input)? {
        match &mut language {
            Language::Jam { by_name, .. } if mode == "by_name" => *by_name = true,
            Language::Jam { lazy_cons, .. } if mode == "lazy_cons" => *lazy_cons = true,
            _ => {
                let message =
                    "only a `.jam` file has modes, and they are `by_name` and `lazy_cons`";
                return Err(syn::Error::new(mode.span(), message));
            }
        }
    }
    Ok((paths, language))
}

fn wrong_call(error: &syn::Error) -> TokenStream {
    compile_error((error.span(), error.span()), &error.to_string())
}

struct Compilation {
    sources: Sources,
    /// Each with the token that names it.
    roots: Vec<(FileId, Span)>,
    files: Files,
    options: driver::Options,
}

impl Compilation {
    /// `text` is the source if it stands in the macro.
    fn expand(mut self, call: MacroCall, text: Option<&Text>) -> TokenStream {
        let roots: Vec<FileId> = self.roots.iter().map(|&(file, _)| file).collect();
        let checked = driver::check_all(&mut self.sources, &roots, &mut self.files, &self.options);
        let inline = text.map(|text| (roots[0], text));
        let report = Report { sources: &self.sources, inline, roots: &self.roots };
        let Some(mut program) = checked.program else {
            return self.with_stubs(report.errors(&checked.diagnostics));
        };
        let output = match self.generate(&mut program, call) {
            Ok(output) => output,
            Err(diagnostics) => return self.with_stubs(report.errors(&diagnostics)),
        };
        let (warnings, dependencies) =
            (report.warnings(&checked.diagnostics), self.files.dependencies());
        match program.entry {
            transpile::core::Entry::Embedded { .. } if !warnings.is_empty() => {
                quote!({ #warnings #output })
            }
            _ => quote!(#warnings #dependencies #output),
        }
    }

    fn generate(
        &self,
        program: &mut transpile::core::Program,
        call: MacroCall,
    ) -> Result<TokenStream, Vec<Diagnostic>> {
        let tests = match self.options.tests {
            true => tests::modules(program, &self.sources, self.options.embedded)?,
            false => TokenStream::new(),
        };
        let options = rust::Options { macro_call: Some(call), roots: program.roots.clone() };
        let program = transpile::compile(program, Passes::ALL).map_err(|error| vec![error])?;
        let output = rust::generate(&program, &self.sources, &options)?;
        Ok(runtime::renamed(quote!(#output #tests)))
    }

    fn with_stubs(&self, errors: TokenStream) -> TokenStream {
        let [(root, _)] = self.roots[..] else {
            return stubs::modules(&errors, self.files.names());
        };
        let is_lambdascript = self.options.language == Language::LambdaScript;
        match is_lambdascript.then(|| syntax::parse(&self.sources, root).file) {
            Some(ast::File::Definitions(definitions)) => stubs::around(&errors, &definitions),
            _ if self.options.embedded => errors,
            _ => errors.into_iter().chain(stubs::program()).collect(),
        }
    }
}
