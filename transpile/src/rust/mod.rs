//! The Rust back end: the IR as a private module of plain, safe Rust, which `boundary` wraps in the
//! items that the host sees.

mod body;
mod boundary;
mod constants;
mod data;
mod inside;
mod layout;
mod names;
mod ownership;
mod signature;

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub use self::boundary::{MacroCall, identifier, module_names, module_of_file, refusals};
use self::data::Spelling;
use self::layout::Layouts;
use self::names::{Case, Names};
use self::ownership::{Borrowing, SpareParameters};
use self::signature::Signature;
use crate::diagnostic::Diagnostic;
use crate::index::Table;
use crate::ir::{CallGraph, ConstantId, ExternId, FunctionId, Program, Statement, Value};
use crate::source::{FileId, Sources};

/// Build it with `..Options::default()`.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Without one, the output is a file of its own.
    pub macro_call: Option<MacroCall>,
    /// The program's root files. If there are several, each file's items stand in a module of its own.
    pub roots: Vec<FileId>,
}

/// Items, or one expression if the program's export is an `ExportKind::Expression`.
pub fn generate(
    program: &Program,
    sources: &Sources,
    options: &Options,
) -> Result<TokenStream, Vec<Diagnostic>> {
    boundary::wrap(&Backend::new(program, sources, options))
}

/// The items that [`generate`] gave, as formatted source.
#[cfg(feature = "tools")]
pub fn pretty(items: TokenStream) -> String {
    // Neither library checks the stack. Nesting is bounded by the limit on the source's own.
    const STACK: usize = 256 * 1024 * 1024;
    stacker::grow(STACK, || {
        prettyplease::unparse(&syn::parse2(items).expect("the back end generates valid items"))
    })
}

/// What has been decided about the whole program, before any of it is printed.
struct Backend<'a> {
    program: &'a Program,
    sources: &'a Sources,
    options: &'a Options,
    layouts: Layouts,
    signatures: Table<FunctionId, Signature>,
    borrowing: Table<FunctionId, Borrowing>,
    spare_parameters: SpareParameters,
    roots: BTreeSet<FunctionId>,
    /// `None` for one that is built at each use.
    constant_names: Table<ConstantId, Option<Ident>>,
    extern_names: Table<ExternId, Ident>,
}

impl<'a> Backend<'a> {
    fn new(program: &'a Program, sources: &'a Sources, options: &'a Options) -> Self {
        let layouts = Layouts::new(program);
        let mut names = Names::default();
        let constant_names = program.constants.map(|each| {
            (!constants::is_trivial(program, &layouts, each))
                .then(|| names.fresh(&each.name, Case::Lower))
        });
        let graph = CallGraph::of(program);
        let signatures = signature::signatures(program, &graph, &layouts, &mut names);
        let spare_parameters = ownership::spare_parameters(program, &graph, &layouts);
        let borrowing = ownership::infer(program, &graph, &layouts, &signatures, &spare_parameters);
        let roots = program.roots().into_iter().collect();
        let mut names = Names::default();
        let extern_names = program.externs.map(|each| names.fresh(&each.name, Case::Lower));
        Backend {
            program,
            sources,
            options,
            layouts,
            signatures,
            borrowing,
            spare_parameters,
            roots,
            constant_names,
            extern_names,
        }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling { layouts: &self.layouts, module: None }
    }

    /// Whether a function takes the parameter at this position by reference.
    fn borrows(&self, function: FunctionId, position: usize) -> bool {
        self.borrowing[function].is_borrowed(self.program.functions[function].parameters[position])
    }

    fn items(&self) -> TokenStream {
        let types = self.layouts.named.iter().map(|&ty| self.spelling().declare(ty));
        let host = (!self.called_externs().is_empty()).then(|| {
            quote!(
                pub struct Host;
            )
        });
        let constants = self.program.constants.ids().filter_map(|id| self.constant(id));
        let functions = (self.program.functions.ids())
            .filter(|&id| self.signatures[id].in_place.is_none())
            .map(|id| body::function(self, id));
        quote!(#host #(#types)* #(#constants)* #(#functions)*)
    }

    /// The private module around the items. No name of the host's is in scope there.
    fn module(&self, name: &Ident, items: &TokenStream) -> TokenStream {
        // An `allow` is an error under a `forbid`, and most lints pass over a macro's output anyway.
        let further = match self.options.macro_call {
            Some(_) => quote!(clippy::integer_division, clippy::modulo_arithmetic),
            None => quote!(clippy::restriction, warnings, unreachable_pub, unused, unused_results),
        };
        let visibility = (self.options.roots.len() > 1).then(|| quote!(pub(crate)));
        quote! {
            #[allow(
                arithmetic_overflow,
                unconditional_panic,
                clippy::all,
                clippy::pedantic,
                clippy::nursery,
                #further
            )]
            #visibility mod #name {
                use ::lambdascript::internal::*;
                #items
            }
        }
    }

    fn called_externs(&self) -> Vec<ExternId> {
        let mut called = BTreeSet::new();
        for function in self.program.functions.values() {
            function.body.for_each_statement(|statement| {
                if let Statement::Let(_, Value::Extern { function, .. }) = statement {
                    called.insert(*function);
                }
            });
        }
        called.into_iter().collect()
    }
}
